//! Finds the label of each segment of a readout's digits.

use std::sync::Arc;

use vinka_read::{Errors, Span, closest, given};

use super::labels::{Labels, User, is_empty, key};
use crate::format;
use crate::glass::{Cell, Digit, Shape};

/// What lights a segment.
#[derive(Clone)]
enum Source {
    Label(String, Span),
    /// The description says that there is no such segment.
    Absent,
    /// The glass has no label of the usual spelling.
    Lacking(String),
}

pub(super) struct Digits<'a> {
    pub raw: &'a format::Readout,
    pub spelling: &'a str,
    pub user: User,
    pub labels: &'a mut Labels,
    pub errors: &'a mut Errors,
}

impl Digits<'_> {
    /// Takes each digit's name and shape, from the left.
    pub fn check(mut self, digits: &[(String, Arc<Shape>)]) -> Option<Vec<Digit>> {
        let are_renames_sound = self.check_renames(digits);
        let sources = digits.iter().map(|(name, shape)| self.sources(name, shape));
        let mut sources: Vec<Vec<Source>> = sources.collect();
        if let (Some((_, shape)), Some(first)) = (digits.first(), sources.first_mut()) {
            self.give_up_sign(shape, first);
        }
        if !are_renames_sound || !self.check_complete(digits, &sources) {
            return None;
        }
        let checked = digits.iter().zip(sources);
        let checked = checked.map(|((name, shape), sources)| self.digit(name, shape, &sources));
        checked.collect::<Vec<_>>().into_iter().collect()
    }

    /// The minus of a half digit may be labelled as one of its segments, such as `1G`.
    fn give_up_sign(&self, shape: &Shape, sources: &mut [Source]) {
        let sign = self.raw.sign.as_ref().and_then(|sign| sign.get());
        let without_sign = sources.iter().map(|source| match source {
            Source::Label(label, _) if sign.is_some_and(|sign| key(sign) == key(label)) => {
                Source::Lacking(label.clone())
            }
            other => other.clone(),
        });
        let without_sign: Vec<Source> = without_sign.collect();
        if is_half_digit(shape, &without_sign) {
            sources.clone_from_slice(&without_sign);
        }
    }

    fn spell(&self, digit: &str, letter: &str) -> String {
        (self.spelling.replace("{digit}", digit)).replace("{segment}", letter)
    }

    fn check_renames(&mut self, digits: &[(String, Arc<Shape>)]) -> bool {
        let usual = digits.iter().flat_map(|(digit, shape)| {
            (shape.segments.iter()).map(|segment| self.spell(digit, &segment.letter))
        });
        let usual: Vec<String> = usual.collect();
        let before = self.errors.count();
        for (from, _) in &self.raw.rename.0 {
            if usual.iter().all(|label| key(label) != key(&from.text)) {
                let message = format!("no segment of this readout is spelled `{}`", from.text);
                let error = self.errors.at(from.span, message);
                error.suggest(&from.text, usual.iter().map(String::as_str));
            }
        }
        self.raw.rename.is_whole() && self.errors.count() == before
    }

    fn sources(&self, digit: &str, shape: &Shape) -> Vec<Source> {
        let span = self.raw.digits.span;
        let sources = shape.segments.iter().map(|segment| {
            let usual = self.spell(digit, &segment.letter);
            let mut renames = self.raw.rename.0.iter();
            match renames.find(|(from, _)| key(&from.text) == key(&usual)) {
                Some((_, to)) if is_empty(&to.text()) => Source::Absent,
                Some((_, to)) => Source::Label(to.text(), to.span),
                None if self.labels.has(&usual) => Source::Label(usual, span),
                None => Source::Lacking(usual),
            }
        });
        let mut sources: Vec<Source> = sources.collect();
        if !sources
            .iter()
            .any(|source| matches!(source, Source::Lacking(_)))
        {
            return sources;
        }
        let spelling = self.spelling.replace("{digit}", digit);
        let (head, tail) = spelling.split_once("{segment}").unwrap_or_default();
        let (head, tail) = (key(head), key(tail));
        for label in self.labels.framed_by(&head, &tail) {
            let tied = tied_segments(&key(label), &head, &tail, shape).unwrap_or_default();
            if (tied.iter()).all(|index| matches!(sources[*index], Source::Lacking(_))) {
                for index in tied {
                    sources[index] = Source::Label(label.into(), span);
                }
            }
        }
        sources
    }

    /// Only the first digit may lack labels unasked, and only as a half digit does.
    fn check_complete(&mut self, digits: &[(String, Arc<Shape>)], sources: &[Vec<Source>]) -> bool {
        let span = self.raw.digits.span;
        let mut faulty = Vec::new();
        for (index, ((digit, shape), sources)) in digits.iter().zip(sources).enumerate() {
            let lacking = sources.iter().filter_map(|source| match source {
                Source::Lacking(label) => Some(label.as_str()),
                _ => None,
            });
            let lacking: Vec<&str> = lacking.collect();
            if index == 0 && is_half_digit(shape, sources) {
                self.warn_of_slip(digit, &lacking, digits);
            } else if !lacking.is_empty() {
                faulty.push((digit, lacking, shape.segments.len()));
            }
        }
        let Some((digit, lacking, _)) = faulty.first().filter(|_| !self.labels.may_lack_some)
        else {
            return faulty.is_empty();
        };
        let (first, all) = (lacking[0], lacking.join("`, `"));
        let is_in_all = faulty.len() == digits.len();
        if is_in_all
            && faulty
                .iter()
                .all(|(_, lacking, count)| lacking.len() == *count)
        {
            let message = format!("the glass has none of these digits' labels, such as `{first}`");
            let error = self.errors.at(span, message);
            error.help("name the digits as the labels do, or add a `spelling`, such as \"{segment}{digit}\"");
            if digits[0].1.segments.len() > 7 {
                error.help("if the vendor names the segments otherwise, give its `letters`, as in `shapes.5x7.letters = \"V1-Z7\"`");
            }
        } else if is_in_all && digits[0].1.segments.len() > 7 {
            // Other letters also give the same letters to other segments, which no rename would mend.
            let message = format!("every digit lacks segments: the glass has no `{all}`");
            let error = self.errors.at(span, message);
            error.help("if the vendor names the segments otherwise, give all its `letters` in a table such as `[shapes.14]`");
        } else {
            let others = match faulty.len() {
                1 => String::new(),
                count => format!(" ({count} digits lack some)"),
            };
            let message =
                format!("digit {digit} lacks a segment: the glass has no `{all}`{others}");
            let stray = self.stray_label(first, digits);
            let error = self.errors.at(span, message);
            if let Some((label, place)) = stray {
                error.also(place, format!("is `{label}` a slip for `{first}`?"));
            }
            error.help(format!("if the glass calls it otherwise, add `rename.\"{first}\" = \"…\"`, or `\"-\"` if it has none; if the digit has other segments, set `shape`"));
        }
        false
    }

    /// A label that is close to the lacking one and is no digit's segment, with its place.
    fn stray_label(
        &self,
        lacking: &str,
        digits: &[(String, Arc<Shape>)],
    ) -> Option<(String, Span)> {
        let segments = digits.iter().flat_map(|(digit, shape)| {
            (shape.segments.iter()).map(|segment| key(&self.spell(digit, &segment.letter)))
        });
        let segments: Vec<String> = segments.collect();
        // The F of another readout's digit has a B beside it, and so on.
        let letters = || digits[0].1.segments.iter().map(|segment| &segment.letter);
        let has_sibling = |label: &str| {
            letters()
                .filter(|letter| label.contains(*letter))
                .any(|letter| {
                    let mut others = letters().filter(|other| *other != letter);
                    others.any(|other| self.labels.has(&label.replace(letter, other)))
                })
        };
        let is_stray = |label: &&str| {
            closest(lacking, [*label]).is_some()
                && !segments.contains(&key(label))
                && !has_sibling(&key(label))
        };
        let label = closest(lacking, self.labels.unused().filter(is_stray))?;
        Some((label.into(), self.labels.span(label)?))
    }

    /// A whole digit with one label mistyped can look like the tens of a clock.
    fn warn_of_slip(&mut self, digit: &str, lacking: &[&str], digits: &[(String, Arc<Shape>)]) {
        let [lacking] = lacking else { return };
        if let Some((slip, place)) = self.stray_label(lacking, digits) {
            let message =
                format!("digit {digit} cannot show every numeral: the glass has no `{lacking}`");
            let help = format!(
                "if `{slip}` is meant, correct it; if not, add `rename.\"{lacking}\" = \"-\"`"
            );
            let warning = self.errors.warn(self.raw.digits.span, message);
            warning.also(place, "no digit has this label").help(help);
        }
    }

    fn digit(&mut self, name: &str, shape: &Arc<Shape>, sources: &[Source]) -> Option<Digit> {
        let mut claimed: Vec<((String, bool), Cell)> = Vec::new();
        let mut segments = Vec::new();
        for source in sources {
            let Source::Label(label, span) = source else {
                segments.push(None);
                continue;
            };
            // A rename to another segment's usual label is a slip, not a tie.
            let tie = (key(label), *span == self.raw.digits.span);
            let cell = match claimed.iter().find(|(earlier, _)| *earlier == tie) {
                Some((_, tied)) => *tied,
                // One wrong label stands for the rest of its digit.
                None => self.labels.claim(label, *span, self.user, self.errors)?,
            };
            claimed.push((tie, cell));
            segments.push(Some(cell));
        }
        if given(&self.raw.upside_down) == Some(true) {
            segments = self.turned(shape, &segments)?;
        }
        let digit = Digit {
            name: name.into(),
            shape: Arc::clone(shape),
            segments,
            separators: Vec::new(),
        };
        if digit.numerals().is_empty() {
            let message = format!("digit {name} can show no numeral");
            let error = self.errors.at(self.raw.digits.span, message);
            error.help("check which segments its labels tie together, or leave it out of `digits`");
            return None;
        }
        Some(digit)
    }

    fn turned(&mut self, shape: &Shape, cells: &[Option<Cell>]) -> Option<Vec<Option<Cell>>> {
        let turned = shape.segments.iter().map(|segment| {
            let figure = segment.figure.map(|figure| figure.turned());
            let mut others = shape.segments.iter();
            let opposite = others.position(|other| figure.is_some() && other.figure == figure);
            if opposite.is_none() {
                let message = format!("segment {} has none opposite it", segment.letter);
                let error = self.errors.at(self.raw.upside_down.as_ref()?.span, message);
                error.help("describe the turned digits as a shape of their own, with `letters`");
            }
            Some(cells[opposite?])
        });
        turned.collect()
    }
}

/// The segments that a label such as `1BC`, `1B/C` or `1B,1C` names.
fn tied_segments(label: &str, head: &str, tail: &str, shape: &Shape) -> Option<Vec<usize>> {
    let mut rest = label.strip_prefix(head)?.strip_suffix(tail)?;
    let mut tied = Vec::new();
    while !rest.is_empty() {
        let segments = shape.segments.iter().enumerate();
        let found = segments.filter(|(_, segment)| rest.starts_with(&segment.letter));
        rest = match found.max_by_key(|(_, segment)| segment.letter.len()) {
            Some((index, segment)) => {
                tied.push(index);
                &rest[segment.letter.len()..]
            }
            None => {
                let joints = ["/", "+", "&", ",", head, tail].into_iter();
                let mut joints = joints.filter(|joint| !joint.is_empty());
                joints.find_map(|joint| rest.strip_prefix(joint))?
            }
        };
    }
    (tied.len() > 1).then_some(tied)
}

/// Whether it has just the segments that the numerals from 1 up to some other need, and perhaps a minus.
fn is_half_digit(shape: &Shape, sources: &[Source]) -> bool {
    let present = sources.iter().rev().fold(0, |bits, source| {
        bits << 1 | u64::from(!matches!(source, Source::Lacking(_)))
    });
    let mut needed = 0;
    ('1'..='9').any(|numeral| {
        needed |= shape.glyph(numeral).unwrap_or(0);
        needed == present || needed | shape.glyph('-').unwrap_or(0) == present
    })
}
