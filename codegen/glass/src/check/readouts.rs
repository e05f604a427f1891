//! A readout has its digits, the marks between them, and shares labels only where it says so.

use std::collections::HashMap;
use std::sync::Arc;

use vinka_read::notation::{expand_names, list_items};
use vinka_read::{Errors, Key, Problem, Scalar, Span, Table, Text, counted, given, optional};

use super::digits::Digits;
use super::labels::{Labels, User, key};
use super::shapes::Shapes;
use crate::format;
use crate::glass::{Cell, Digit, Readout, Separator, Shape};

pub(super) const MOST_DIGITS: usize = 32;

/// One for each entry of `[readouts]`, and `None` if it has errors.
pub(super) fn check(
    raw: &format::Glass,
    labels: &mut Labels,
    errors: &mut Errors,
) -> Vec<Option<Readout>> {
    let shapes = Shapes::check(&raw.shapes, errors);
    let families = families(&raw.readouts, errors);
    let entries = raw.readouts.0.iter().zip(&families);
    let readouts = entries.map(|((name, raw), family)| {
        let user = User {
            family: (*family)?,
            ..User::alone(name.span)
        };
        let mut checker = Checker {
            raw: raw.get()?,
            shapes: &shapes,
            user,
            labels,
            errors,
        };
        checker.readout()
    });
    let mut readouts: Vec<_> = readouts.collect();
    // Only those of one family have cells in common.
    let mut members = HashMap::<_, Vec<Readout>>::new();
    for (readout, family) in readouts.iter().zip(&families) {
        members.entry(family).or_default().extend(readout.clone());
    }
    for ((readout, family), (_, raw)) in readouts.iter_mut().zip(&families).zip(&raw.readouts.0) {
        if let (Some(readout), Some(raw)) = (readout, raw.get()) {
            readout.blanked = blanked(readout, &members[&family]);
            warn_if_mirrored(readout, raw, &members[&family], errors);
        }
    }
    readouts
}

/// For each readout, the name of one that stands for all that `shares` links it with.
fn families(readouts: &Table<format::Readout>, errors: &mut Errors) -> Vec<Option<Span>> {
    let mut families: Vec<_> = readouts.0.iter().map(|(name, _)| Some(name.span)).collect();
    for (index, (name, raw)) in readouts.0.iter().enumerate() {
        let Some(shares) = raw.get().and_then(|raw| raw.shares.as_ref()) else {
            continue;
        };
        let other = shares.parse(errors, |wanted| {
            let mut names = readouts.names();
            let found = names.position(|other| other == wanted.trim() && other != name.text);
            found.ok_or_else(|| {
                let others = readouts.names().filter(|other| *other != name.text);
                let message = format!("no other readout is named `{wanted}`");
                Problem::new(message, vinka_read::suggestion(wanted, others))
            })
        });
        let (former, joined) = (families[index], other.and_then(|other| families[other]));
        for family in families.iter_mut().filter(|family| **family == former) {
            *family = joined;
        }
    }
    families
}

/// A value replaces all of a readout whose digits it covers, and else the separators within it.
fn blanked(readout: &Readout, all: &[Readout]) -> Vec<Cell> {
    let covered = readout.cells();
    let is_covered = |digit: &Digit| digit.cells().iter().any(|cell| covered.contains(cell));
    let mut cells = Vec::new();
    for other in all {
        if other.digits.iter().all(is_covered) {
            cells.extend(other.cells());
        }
        let pairs = other.digits.windows(2);
        for pair in pairs.filter(|pair| pair.iter().all(is_covered)) {
            cells.extend(pair[0].separators.iter().flat_map(|mark| &mark.cells));
        }
    }
    cells.retain(|cell| !covered.contains(cell));
    cells.sort_unstable();
    cells.dedup();
    cells
}

/// Turned digits in their upright order would show every number backwards.
fn warn_if_mirrored(
    readout: &Readout,
    raw: &format::Readout,
    all: &[Readout],
    errors: &mut Errors,
) {
    let is_turned_in_place = |(digit, other): (&Digit, &Digit)| {
        digit.cells() == other.cells() && digit.segments != other.segments
    };
    let runs_alike = |other: &Readout| {
        readout.digits.windows(2).any(|neighbours| {
            let mut pairs = other.digits.windows(2);
            pairs.any(|pair| neighbours.iter().zip(pair).all(is_turned_in_place))
        })
    };
    if given(&raw.upside_down) == Some(true) && all.iter().any(runs_alike) {
        errors
            .warn(raw.digits.span, "these digits are in their upright order")
            .help("list them from the left as they stand upside down, as in \"4-1\"");
    }
}

struct Checker<'a> {
    raw: &'a format::Readout,
    shapes: &'a Shapes<'a>,
    user: User,
    labels: &'a mut Labels,
    errors: &'a mut Errors,
}

impl Checker<'_> {
    fn readout(&mut self) -> Option<Readout> {
        let raw = self.raw;
        let names = raw.digits.parse(self.errors, digit_names);
        let spelling = optional(&raw.spelling, self.errors, |text| {
            let problem = Problem::new(
                "a spelling needs {digit} and {segment}",
                "write, say, \"{segment}{digit}\"",
            );
            let is_sound = text.contains("{digit}") && text.contains("{segment}");
            is_sound.then_some(text.as_str()).ok_or(problem)
        });
        let sign = raw.sign.as_ref().map(|list| self.mark(list));
        let leading_one = raw.leading_one.as_ref().map(|list| self.leading_one(list));
        let shapes = self.shapes(names.as_deref().unwrap_or_default());
        let names = names?;
        let separators = self.separators(&names);
        let digits = Digits {
            raw,
            spelling: spelling?.unwrap_or("{digit}{segment}"),
            user: self.user,
            labels: self.labels,
            errors: self.errors,
        };
        let shaped: Vec<_> = names.into_iter().zip(shapes?).collect();
        let digits = digits.check(&shaped);
        let separators = separators?;
        let has_point_glyph = shaped.iter().all(|(_, shape)| shape.glyph('.').is_some());
        let decimals = optional(&raw.decimals, self.errors, |value| {
            decimals(value.number()? as usize, &separators, has_point_glyph)
        });
        let mut digits = digits?;
        for (digit, separators) in digits.iter_mut().zip(separators) {
            digit.separators = separators;
        }
        if let Some(one) = leading_one {
            digits.insert(0, one?);
        }
        Some(Readout {
            digits,
            sign: sign.unwrap_or(Some(Vec::new()))?,
            floating_minus: given(&raw.floating_minus).unwrap_or(false),
            decimals: decimals?.unwrap_or(0),
            blanked: Vec::new(),
        })
    }

    fn mark(&mut self, list: &Text) -> Option<Vec<Cell>> {
        let user = User {
            is_mark: true,
            ..self.user
        };
        let mut cells = self.labels.claim_list(list, user, self.errors)?;
        cells.sort_unstable();
        cells.dedup();
        Some(cells)
    }

    /// It is a digit that has only the segments B and C.
    fn leading_one(&mut self, list: &Text) -> Option<Digit> {
        let cells = self.labels.claim_list(list, self.user, self.errors)?;
        let ([upper, lower] | [upper @ lower]) = cells[..] else {
            self.errors
                .at(list.span, "a leading 1 has one cell or two")
                .help("for a digit with more, add it to `digits`");
            return None;
        };
        let shape = Shape::built_in("7")?;
        let segments = shape.segments.iter().map(|segment| match &*segment.name {
            "B" => Some(upper),
            "C" => Some(lower),
            _ => None,
        });
        Some(Digit {
            name: list.text(),
            segments: segments.collect(),
            shape: Arc::new(shape),
            separators: Vec::new(),
        })
    }

    fn shapes(&mut self, digits: &[String]) -> Option<Vec<Arc<Shape>>> {
        let (raw, shapes) = (self.raw, self.shapes);
        let usual = optional(&raw.shape, self.errors, |name| shapes.find(&name.text));
        let usual = usual?.unwrap_or_else(|| shapes.find("7").ok().flatten())?;
        let mut all = vec![usual; digits.len()];
        let others = raw.shapes.0.iter().map(|(digit, name)| {
            let shape = name.parse(self.errors, |name| shapes.find(&name.text));
            all[self.digit_index(digit, digits)?] = shape??;
            Some(())
        });
        let failures = others.filter(Option::is_none).count();
        (failures == 0).then_some(all)
    }

    fn digit_index(&mut self, digit: &Key, digits: &[String]) -> Option<usize> {
        let index = digits
            .iter()
            .position(|listed| key(listed) == key(&digit.text));
        // Without digits, their list has an error already.
        if index.is_none() && !digits.is_empty() {
            let message = format!("the readout has no digit `{}`", digit.text);
            let error = self.errors.at(digit.span, message);
            error.suggest("", digits.iter().map(String::as_str));
        }
        index
    }

    /// The separators after each digit.
    fn separators(&mut self, digits: &[String]) -> Option<Vec<Vec<Separator>>> {
        let (raw, before) = (self.raw, self.errors.count());
        let mut kinds = vec![('.', &raw.points), (':', &raw.colons)];
        for (typed, table) in raw.separators.readable() {
            let character = self
                .errors
                .accept(typed.span, separator_character(&typed.text));
            kinds.extend(character.map(|character| (character, table)));
        }
        let mut all: Vec<Vec<Separator>> = vec![Vec::new(); digits.len()];
        let mut seen: Vec<(Vec<Cell>, Span)> = Vec::new();
        let mut is_whole = true;
        for (character, table) in kinds {
            is_whole &= !table.is_broken();
            for (digit, list) in &table.0 {
                let found = self.mark(list).zip(self.digit_index(digit, digits));
                let Some((cells, index)) = found else {
                    is_whole = false;
                    continue;
                };
                if let Some((_, twin)) = seen.iter().find(|(other, _)| *other == cells) {
                    self.errors
                        .at(list.span, "two separators have the same labels")
                        .also(*twin, "the other one")
                        .help("they may overlap, but each must look different");
                }
                seen.push((cells.clone(), list.span));
                all[index].retain(|separator| separator.character != character);
                all[index].push(Separator { character, cells });
            }
        }
        (is_whole && self.errors.count() == before).then_some(all)
    }
}

fn digit_names(value: &Scalar) -> Result<Vec<String>, Problem> {
    let mut names = Vec::new();
    for word in list_items(&value.text).iter().take(MOST_DIGITS + 1) {
        names.extend(expand_names(word)?);
    }
    if value.is_quoted && (1..=MOST_DIGITS).contains(&names.len()) {
        return Ok(names);
    }
    Err(Problem::new(
        "this is no list of digits",
        format!(
            "name 1 to {MOST_DIGITS} digits in quotes, from the left: \"1-4\" for the labels 1A to 4G"
        ),
    ))
}

fn separator_character(typed: &str) -> Result<char, Problem> {
    let character = typed.parse::<char>().ok();
    let is_mark = |c: &char| c.is_ascii_punctuation() && !".:".contains(*c) || "°·".contains(*c);
    character.filter(is_mark).ok_or_else(|| {
        Problem::new(
            format!("`{typed}` cannot be a separator"),
            "name one mark, such as \"/\"; points and colons have keys of their own",
        )
    })
}

fn decimals(
    count: usize,
    separators: &[Vec<Separator>],
    has_point_glyph: bool,
) -> Result<u8, Problem> {
    let has_point = |marks: &Vec<Separator>| marks.iter().any(|mark| mark.character == '.');
    let is_possible = match separators.iter().any(has_point) {
        true => separators.iter().nth_back(count).is_some_and(has_point),
        false => has_point_glyph && count < separators.len() - 1,
    };
    if count == 0 || is_possible {
        return Ok(count as u8);
    }
    Err(Problem::new(
        format!(
            "the readout has no point with {} to its right",
            counted(count, "digit")
        ),
        "add it to `points`, under the digit that it follows",
    ))
}
