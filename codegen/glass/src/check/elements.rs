//! Elements have all their cells.

use std::collections::HashMap;

use vinka_read::notation::list_items;
use vinka_read::{
    Errors, Key, Name, Problem, Span, Text, counted, given, optional, text_of, variant_name,
};

use super::labels::{Labels, User, check_length, expand_block, is_empty, key};
use super::readouts;
use crate::format;
use crate::glass::{Bars, Cell, Choice, ChoiceValue, Element, ElementKind, Matrix};

struct Checker<'a> {
    labels: &'a mut Labels,
    errors: &'a mut Errors,
}

pub(super) fn check(
    raw: &format::Glass,
    labels: &mut Labels,
    errors: &mut Errors,
) -> Option<Vec<Element>> {
    let readouts = readouts::check(raw, labels, errors);
    let mut checker = Checker { labels, errors };
    let readouts = raw
        .readouts
        .0
        .iter()
        .zip(readouts)
        .map(|((key, raw), readout)| {
            checker.element(key, &raw.get()?.doc, readout.map(ElementKind::Readout))
        });
    let readouts: Option<Vec<_>> = readouts.collect::<Vec<_>>().into_iter().collect();
    let icons = raw.icons.check_all(|key, raw| {
        let cells = checker
            .labels
            .claim_list(&raw.0.labels, User::alone(key.span), checker.errors);
        checker.element(key, &raw.0.doc, cells.map(ElementKind::Icon))
    });
    let bars = raw.bars.check_all(|key, raw| {
        let steps = checker.steps(key, &raw.0.labels);
        let fills = given(&raw.0.fill).unwrap_or(true);
        let bars = steps.map(|steps| ElementKind::Bars(Bars { steps, fills }));
        checker.element(key, &raw.0.doc, bars)
    });
    let choices = raw.choices.check_all(|key, raw| {
        let choice = checker.choice(key, raw).map(ElementKind::Choice);
        checker.element(key, &raw.doc, choice)
    });
    let matrices = raw.matrices.check_all(|key, raw| {
        let matrix = checker.matrix(key, &raw.0.labels).map(ElementKind::Matrix);
        checker.element(key, &raw.0.doc, matrix)
    });
    Some([readouts?, matrices?, choices?, bars?, icons?].concat())
}

impl Checker<'_> {
    fn element(
        &mut self,
        key: &Key,
        doc: &Option<Text>,
        kind: Option<ElementKind>,
    ) -> Option<Element> {
        let name = self.errors.accept(key.span, Name::new(&key.text))?;
        Some(Element {
            name,
            doc: text_of(doc),
            kind: kind?,
        })
    }

    fn steps(&mut self, bars: &Key, list: &Text) -> Option<Vec<Vec<Cell>>> {
        let steps = list.parse(self.errors, |text| bar_steps(text, self.labels))?;
        let names = Vec::from_iter(steps.iter().flatten().map(|name| (name.clone(), list.span)));
        let user = User::alone(bars.span);
        let cells = self
            .labels
            .claim_all(&names, list.span, user, self.errors)?;
        let mut cells = cells.into_iter();
        let steps = steps
            .iter()
            .map(|step| cells.by_ref().take(step.len()).collect());
        Some(steps.collect())
    }

    fn choice(&mut self, choice: &Key, raw: &format::Choice) -> Option<Choice> {
        if raw.values.0.is_empty() {
            if !raw.values.is_broken() {
                let error = self.errors.at(choice.span, "the choice has no values");
                error.help("add them, as in `values = { celsius = \"S1\", fahrenheit = \"S2\" }`");
            }
            return None;
        }
        let mut names: Vec<(String, Span)> = Vec::new();
        let (mut places, mut count) = (HashMap::new(), 0);
        let mut values: Vec<(&Key, Option<String>, Vec<usize>)> = Vec::new();
        for (value, entry) in &raw.values.0 {
            let entry = &entry.get()?.0;
            let variant = self.variant(value, entry, raw);
            let list = &entry.labels;
            let mut place = |label: String| {
                *places.entry(key(&label)).or_insert_with(|| {
                    names.push((label, list.span));
                    names.len() - 1
                })
            };
            let lit = self.labels.split(list.get()?, list.span, self.errors)?;
            count += lit.len();
            self.errors.accept(choice.span, check_length(count))?;
            values.push((value, variant, lit.into_iter().map(&mut place).collect()));
        }
        let user = User::alone(choice.span);
        let cells = self
            .labels
            .claim_all(&names, choice.span, user, self.errors)?;
        let mut checked: Vec<ChoiceValue> = Vec::new();
        for (value, variant, places) in values {
            let lit = (0..cells.len()).filter(|place| places.contains(place));
            let lit: Vec<_> = lit.map(|place| cells[place]).collect();
            if let Some(twin) = checked.iter().find(|earlier| earlier.lit == lit) {
                let error = self.errors.at(
                    value.span,
                    format!("`{}` looks the same as `{}`", value.text, twin.name),
                );
                error.help("give each value its own set of labels");
            }
            checked.push(ChoiceValue {
                name: value.text.clone(),
                variant: variant?,
                lit,
            });
        }
        Some(Choice {
            cells,
            values: checked,
        })
    }

    fn variant(
        &mut self,
        value: &Key,
        raw: &format::ChoiceValue,
        choice: &format::Choice,
    ) -> Option<String> {
        if let Some(given) = optional(&raw.rust_name, self.errors, |name| rust_name(name))? {
            return Some(given);
        }
        let name = &value.text;
        let variant = self.errors.accept(value.span, variant_name(name))?;
        // In a unit the letter case is the meaning: mV is not MV.
        let is_milli =
            (name.strip_prefix('m')).is_some_and(|unit| unit.starts_with(char::is_uppercase));
        let mut others = choice.values.names().filter(|other| other != name);
        if variant != *name && (is_milli || others.any(|other| other.eq_ignore_ascii_case(name))) {
            let message = format!("`{name}` becomes `{variant}` in Rust, which can be misread");
            let help = format!(
                "name it yourself: `{name} = {{ labels = \"{}\", rust_name = \"…\" }}`",
                raw.labels.text()
            );
            self.errors.warn(value.span, message).help(help);
        }
        Some(variant)
    }

    fn matrix(&mut self, name: &Key, list: &Text) -> Option<Matrix> {
        let rows = list.parse(self.errors, |text| matrix_rows(text, self.labels))?;
        let user = User::alone(name.span);
        let pixels = rows.iter().flatten().map(|label| match is_empty(label) {
            true => Some(None),
            false => self
                .labels
                .claim(label, list.span, user, self.errors)
                .map(Some),
        });
        Some(Matrix {
            width: rows[0].len(),
            pixels: pixels.collect::<Option<_>>()?,
        })
    }
}

fn rust_name(name: &str) -> Result<String, Problem> {
    let is_sound = name.starts_with(|c: char| c.is_ascii_uppercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric());
    is_sound.then(|| name.to_owned()).ok_or_else(|| {
        Problem::new(
            format!("`{name}` cannot name a variant of an enum"),
            "write it like \"Millivolts\": a capital, then ASCII letters and digits",
        )
    })
}

/// The labels of each bar. `R1+G1` is one bar, and `R1-R4+G1-G4` is four.
fn bar_steps(text: &str, labels: &Labels) -> Result<Vec<Vec<String>>, Problem> {
    let words = match (labels.has(text), labels.has("+")) {
        (true, _) => vec![text.into()],
        (_, true) => list_items(text),
        _ => list_items(&text.replace(" + ", "+")),
    };
    let (mut steps, mut count) = (Vec::new(), 0);
    for word in words {
        // A label may have a plus of its own.
        let lists = match labels.expand(&word) {
            Ok(names) if names.iter().all(|name| labels.has(name)) => vec![names],
            _ => {
                let lists = word.split('+').map(|list| {
                    let names = labels.expand(list)?;
                    count += names.len();
                    check_length(count).map(|()| names)
                });
                Result::from_iter(lists)?
            }
        };
        check_length(steps.len())?;
        if lists.iter().any(|list| list.len() != lists[0].len()) {
            return Err(Problem::new(
                format!("the ranges in `{word}` differ in length"),
                "join labels as in \"R1+G1\", or equal ranges as in \"R1-R4+G1-G4\"",
            ));
        }
        let step = |index: usize| lists.iter().map(|list| list[index].clone()).collect();
        steps.extend((0..lists[0].len()).map(step));
    }
    Ok(steps)
}

/// Each line is a row, or a block of rows. There is at least one, and all are equally long.
fn matrix_rows(text: &str, labels: &Labels) -> Result<Vec<Vec<String>>, Problem> {
    let mut rows: Vec<Vec<String>> = Vec::new();
    let mut pixels = 0;
    for line in text.lines() {
        let mut band: Vec<Vec<String>> = Vec::new();
        for word in line.split_whitespace().flat_map(list_items) {
            let block = match labels.has(&word) {
                true => vec![vec![word]],
                false => expand_block(&word)?,
            };
            pixels += block.iter().map(Vec::len).sum::<usize>();
            check_length(pixels)?;
            band.resize(band.len().max(block.len()), Vec::new());
            band.iter_mut()
                .zip(block)
                .for_each(|(row, more)| row.extend(more));
        }
        rows.extend(band);
    }
    let help = "give a line of labels for each row, with `-` where a pixel is missing, or a block such as \"A1-H8\"";
    if rows.iter().flatten().all(|label| is_empty(label)) {
        return Err(Problem::new("the matrix has no pixels", help));
    }
    match rows.iter().position(|row| row.len() != rows[0].len()) {
        None => Ok(rows),
        Some(odd) => {
            let (length, first) = (counted(rows[odd].len(), "pixel"), rows[0].len());
            let message = format!("row {} has {length}, but the first has {first}", odd + 1);
            Err(Problem::new(message, help))
        }
    }
}
