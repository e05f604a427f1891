//! Readouts, icons, choices and bar graphs have all their cells, and names that Rust can take.

use super::labels::{Labels, key};
use super::shapes;
use crate::check::{Namespace, optional};
use crate::diagnostic::{Errors, counted};
use crate::format::{Text, glass as format, text_of};
use crate::glass::{Cell, Choice, ChoiceValue, Digit, Element, ElementKind, Readout, Shape};
use crate::notation::{expand_names, list_items};
use crate::read::{Key, Span, Table};
use crate::{Name, Problem, suggestion, variant_name};

/// The methods that every generated glass has, some through the prelude's traits.
const METHODS: [&str; 19] = [
    "chip",
    "chip_mut",
    "clear",
    "flush",
    "init",
    "init_with",
    "init_with_bus_delay",
    "into",
    "new",
    "recover",
    "recover_with_bus_delay",
    "redraw",
    "release",
    "set_display",
    "sleep",
    "try_into",
    "wake",
    "with_max_transfer",
    "with_supply",
];

const MOST_DIGITS: usize = 32;

struct Checker<'a> {
    labels: &'a mut Labels,
    errors: &'a mut Errors,
    methods: Namespace,
    types: Namespace,
}

pub(super) fn check(
    raw: &format::Glass,
    glass: Option<&Name>,
    labels: &mut Labels,
    errors: &mut Errors,
) -> Option<Vec<Element>> {
    let glass_span = raw.name.as_ref().map(|name| name.span);
    let custom: Vec<_> = (raw.shapes.0.iter())
        .map(|(name, shape)| {
            (
                name.text.as_str(),
                shape
                    .get()
                    .and_then(|shape| shapes::check(name, shape, errors)),
            )
        })
        .collect();
    let mut checker = Checker {
        labels,
        errors,
        methods: Namespace::reserving(METHODS, glass_span),
        types: Namespace::crate_root(glass, glass_span),
    };
    let readouts = raw.readouts.check_all(|key, raw| {
        let readout = checker.readout(raw, &custom).map(ElementKind::Readout);
        checker.element(key, &raw.doc, readout)
    });
    let mut group = |table: &Table<crate::read::Short<format::Labels>>,
                     kind: fn(Vec<Cell>) -> ElementKind| {
        table.check_all(|key, raw| {
            let cells = checker.cells(&raw.0.labels).map(kind);
            checker.element(key, &raw.0.doc, cells)
        })
    };
    let (icons, bars) = (
        group(&raw.icons, ElementKind::Icon),
        group(&raw.bars, ElementKind::Bars),
    );
    let choices = raw.choices.check_all(|key, raw| {
        let choice = checker.choice(key, raw).map(ElementKind::Choice);
        checker.element(key, &raw.doc, choice)
    });
    Some([readouts?, choices?, bars?, icons?].concat())
}

impl Checker<'_> {
    fn element(
        &mut self,
        key: &Key,
        doc: &Option<Text>,
        kind: Option<ElementKind>,
    ) -> Option<Element> {
        let name = self.errors.accept(key.span, Name::new(&key.text))?;
        if self.methods.claim(name.member(), key.span, self.errors) {
            match kind {
                Some(ElementKind::Readout(_)) => {
                    self.methods
                        .claim(format!("{}_writer", name.words()), key.span, self.errors)
                }
                Some(ElementKind::Choice(_)) => {
                    self.types.claim(name.type_name(), key.span, self.errors)
                }
                _ => true,
            };
        }
        Some(Element {
            name,
            doc: text_of(doc),
            kind: kind?,
        })
    }

    fn cells(&mut self, list: &Text) -> Option<Vec<Cell>> {
        let names = self.labels.split(list.get()?, list.span, self.errors)?;
        let names: Vec<_> = names.into_iter().map(|name| (name, list.span)).collect();
        self.labels.claim_all(&names, list.span, self.errors)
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
        let mut variants = Namespace::default();
        let mut values: Vec<(&Key, Option<String>, Vec<usize>)> = Vec::new();
        for (value, list) in &raw.values.0 {
            let variant = self.errors.accept(value.span, variant_name(&value.text));
            let variant =
                variant.filter(|variant| variants.claim(variant.clone(), value.span, self.errors));
            let mut place = |label: String| {
                names
                    .iter()
                    .position(|(own, _)| key(own) == key(&label))
                    .unwrap_or_else(|| {
                        names.push((label, list.span));
                        names.len() - 1
                    })
            };
            let lit = self.labels.split(list.get()?, list.span, self.errors)?;
            values.push((value, variant, lit.into_iter().map(&mut place).collect()));
        }
        let cells = self.labels.claim_all(&names, choice.span, self.errors)?;
        let mut checked: Vec<ChoiceValue> = Vec::new();
        for (value, variant, lit) in values {
            let pattern = lit.iter().fold(0, |pattern, index| pattern | 1 << index);
            if let Some(twin) = checked.iter().find(|earlier| earlier.pattern == pattern) {
                let error = self.errors.at(
                    value.span,
                    format!("`{}` looks the same as `{}`", value.text, twin.name),
                );
                error.help("give each value its own set of labels");
            }
            checked.push(ChoiceValue {
                name: value.text.clone(),
                variant: variant?,
                pattern,
            });
        }
        Some(Choice {
            cells,
            values: checked,
        })
    }

    fn readout(
        &mut self,
        raw: &format::Readout,
        custom: &[(&str, Option<Shape>)],
    ) -> Option<Readout> {
        let shape = optional(&raw.shape, self.errors, |value| {
            let own = custom
                .iter()
                .find(|(name, _)| *name == value.text)
                .map(|(_, shape)| shape.clone());
            own.or(shapes::built_in(&value.text).map(Some))
                .ok_or_else(|| {
                    let known = shapes::BUILT_IN
                        .into_iter()
                        .chain(custom.iter().map(|(name, _)| *name));
                    Problem::new(
                        format!("no shape is named `{}`", value.text),
                        suggestion(&value.text, known),
                    )
                })
        });
        let names = raw.digits.parse(self.errors, |value| {
            let words = list_items(&value.text);
            let names = words.iter().map(|word| expand_names(word)).collect::<Result<Vec<_>, _>>()?.concat();
            if !value.is_quoted || !(1..=MOST_DIGITS).contains(&names.len()) {
                let help = format!("name 1 to {MOST_DIGITS} digits in quotes, from the left: \"1-4\" for the labels 1A to 4G");
                return Err(Problem::new("this is no list of digits", help));
            }
            Ok(names)
        });
        let spelling = optional(&raw.spelling, self.errors, |text| {
            let problem = Problem::new(
                "a spelling needs {digit} and {segment}",
                "write, say, \"{segment}{digit}\"",
            );
            (text.contains("{digit}") && text.contains("{segment}"))
                .then_some(text.as_str())
                .ok_or(problem)
        });
        let mut single = |label: &Option<Text>| match label {
            Some(label) => self
                .labels
                .claim(label.get()?, label.span, self.errors)
                .map(Some),
            None => Some(None),
        };
        let (sign, leading_one) = (single(&raw.sign), single(&raw.leading_one));
        let names = names?;
        let (points, colons) = (
            self.separators(&raw.points, &names),
            self.separators(&raw.colons, &names),
        );
        let shape = shape?.unwrap_or_else(|| shapes::built_in("7"))?;
        let segments = self.segments(raw, &names, spelling?.unwrap_or("{digit}{segment}"), &shape);
        let (points, colons) = (points?, colons?);
        let decimals = optional(&raw.decimals, self.errors, |value| {
            match value.number()? as usize {
                0 => Ok(0),
                count if count < names.len() && points[names.len() - 1 - count].is_some() => {
                    Ok(count as u8)
                }
                count => Err(Problem::new(
                    format!(
                        "the readout has no point with {} to its right",
                        counted(count, "digit")
                    ),
                    "add it to `points`, under the digit that it follows",
                )),
            }
        });
        let digits = segments?.into_iter().zip(points).zip(colons);
        Some(Readout {
            digits: digits
                .map(|((segments, point), colon)| Digit {
                    segments,
                    point,
                    colon,
                })
                .collect(),
            shape,
            sign: sign?,
            leading_one: leading_one?,
            decimals: decimals?.unwrap_or(0),
        })
    }

    /// The point or colon after each digit.
    fn separators(&mut self, raw: &Table<String>, digits: &[String]) -> Option<Vec<Option<Cell>>> {
        let mut cells = vec![None; digits.len()];
        let before = self.errors.count();
        let mut is_whole = !raw.is_broken();
        for (digit, label) in &raw.0 {
            let cell = self.labels.claim(label.get()?, label.span, self.errors);
            is_whole &= cell.is_some();
            match digits.iter().position(|own| key(own) == key(&digit.text)) {
                Some(index) => cells[index] = cell,
                None => {
                    let error = self.errors.at(
                        digit.span,
                        format!("the readout has no digit `{}`", digit.text),
                    );
                    error.suggest("", digits.iter().map(String::as_str));
                }
            }
        }
        (is_whole && self.errors.count() == before).then_some(cells)
    }

    fn segments(
        &mut self,
        raw: &format::Readout,
        digits: &[String],
        spelling: &str,
        shape: &Shape,
    ) -> Option<Vec<Vec<Cell>>> {
        let spell = |digit: &str, segment: &str| {
            spelling
                .replace("{digit}", digit)
                .replace("{segment}", segment)
        };
        let usual: Vec<String> = digits
            .iter()
            .flat_map(|digit| shape.segments.iter().map(|segment| spell(digit, segment)))
            .collect();
        for (from, _) in raw
            .rename
            .0
            .iter()
            .filter(|(from, _)| usual.iter().all(|own| key(own) != key(&from.text)))
        {
            let error = self.errors.at(
                from.span,
                format!("no segment of this readout is spelled `{}`", from.text),
            );
            error.suggest(&from.text, usual.iter().map(String::as_str));
        }
        if !raw.rename.is_whole() {
            return None;
        }
        if !usual.iter().any(|label| self.labels.has(label)) && raw.rename.0.is_empty() {
            let message = format!(
                "the glass has none of these digits' labels, such as `{}`",
                usual[0]
            );
            let error = self.errors.at(raw.digits.span, message);
            error.help("name the digits as the labels do, or add a `spelling`, such as \"{segment}{digit}\"");
            return None;
        }
        let mut checked = Vec::new();
        for (digit, usual) in digits.iter().zip(usual.chunks(shape.segments.len())) {
            let renamed = |label: &'_ String| -> Option<(String, Span)> {
                let (_, to) = raw
                    .rename
                    .0
                    .iter()
                    .find(|(from, _)| key(&from.text) == key(label))?;
                Some((to.get()?.clone(), to.span))
            };
            let lacking: Vec<&str> = usual
                .iter()
                .filter(|label| renamed(label).is_none() && !self.labels.has(label))
                .map(String::as_str)
                .collect();
            if let Some(first) = lacking.first() {
                let error = self.errors.at(
                    raw.digits.span,
                    format!(
                        "digit {digit} lacks a segment: the glass has no `{}`",
                        lacking.join("`, `")
                    ),
                );
                error.help(format!("if the glass calls it otherwise, add `rename.\"{first}\" = \"…\"`; if the digit has other segments, set `shape`"));
                checked.push(None);
                continue;
            }
            let cells = usual.iter().map(|label| {
                let (label, span) = renamed(label).unwrap_or((label.clone(), raw.digits.span));
                self.labels.claim(&label, span, self.errors)
            });
            // One wrong label stands for the rest of its digit.
            checked.push(cells.collect());
        }
        checked.into_iter().collect()
    }
}
