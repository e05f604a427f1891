//! A digit's shape has a font in which every numeral looks different.

use std::sync::Arc;

use vinka_read::notation::list_items;
use vinka_read::{Errors, Key, Problem, Table, counted, optional, suggestion};

use super::labels::{expand_block, key};
use crate::format;
use crate::glass::{Figure, Glyph, Segment, Shape};

const MOST_SEGMENTS: usize = 64;

/// The description's own shapes. One that has errors is `None`.
pub(super) struct Shapes<'a>(Vec<(&'a str, Option<Arc<Shape>>)>);

impl<'a> Shapes<'a> {
    pub fn check(raw: &'a Table<format::Shape>, errors: &mut Errors) -> Self {
        let shapes = raw.0.iter().map(|(name, shape)| {
            let shape = shape.get().and_then(|shape| check(name, shape, errors));
            (name.text.as_str(), shape.map(Arc::new))
        });
        Self(shapes.collect())
    }

    /// The description's own shape of that name, or else the built-in one.
    pub fn find(&self, name: &str) -> Result<Option<Arc<Shape>>, Problem> {
        let described = self.0.iter().find(|(described, _)| *described == name);
        let described = described.map(|(_, shape)| shape.clone());
        let built_in = || Shape::built_in(name).map(|shape| Some(Arc::new(shape)));
        described.or_else(built_in).ok_or_else(|| {
            let known = Shape::BUILT_IN.into_iter();
            Problem::new(
                format!("no shape is named `{name}`"),
                suggestion(
                    name,
                    known.chain(self.0.iter().map(|(described, _)| *described)),
                ),
            )
        })
    }
}

fn check(name: &Key, raw: &format::Shape, errors: &mut Errors) -> Option<Shape> {
    let like = optional(&raw.like, errors, |value| {
        let help = suggestion("", Shape::BUILT_IN);
        Shape::built_in(&value.text).ok_or_else(|| Problem::new("no such font is built in", help))
    });
    let names = optional(&raw.segments, errors, |text| distinct_names(text))?;
    let like = like?.or_else(|| Shape::built_in(&name.text).filter(|_| names.is_none()));
    let mut segments = match (names, &like) {
        (Some(names), _) => {
            let segment = |name: &String| Segment::new(name, figure(name, like.as_ref()));
            names.iter().map(segment).collect()
        }
        (None, Some(like)) => like.segments.clone(),
        (None, None) => {
            errors
                .at(name.span, "the shape has no segments")
                .help("add `like = 7` for those of a built-in shape, or list them in `segments`");
            return None;
        }
    };
    let letters = optional(&raw.letters, errors, |text| letters(text, &segments))?;
    for (segment, letter) in segments.iter_mut().zip(letters.unwrap_or_default()) {
        segment.letter = letter;
    }

    let mut font = raw.font.check_all(|character, lit| {
        errors.accept(character.span, glyph(&character.text, lit, &segments))
    })?;
    for like in like.iter() {
        for borrowed in (like.font.iter()).filter_map(|glyph| borrow(glyph, like, &segments)) {
            if font
                .iter()
                .all(|present| present.character != borrowed.character)
            {
                font.push(borrowed);
            }
        }
    }
    // Reading a glass back prefers the first of equal glyphs, and a 0 matters more than an O.
    font.sort_by_key(|glyph| !glyph.character.is_ascii_digit());
    let shape = Shape { segments, font };
    let is_own = |digit: char| {
        let glyph = shape.glyph(digit).filter(|glyph| *glyph != 0);
        glyph.is_some() && ('0'..digit).all(|lower| shape.glyph(lower) != glyph)
    };
    if let Some(digit) = ('0'..='9').find(|digit| !is_own(*digit)) {
        let error = errors.at(
            name.span,
            format!("the font has no glyph of its own for {digit}"),
        );
        error.help(format!("give each numeral its own segments, as in `font.{digit} = \"A B\"`, or borrow a font with `like`"));
        return None;
    }
    Some(shape)
}

fn is_distinct(names: &[String]) -> bool {
    (0..names.len()).all(|index| !names[..index].contains(&names[index]))
}

fn distinct_names(text: &str) -> Result<Vec<String>, Problem> {
    let names: Vec<String> = list_items(text).iter().map(|name| key(name)).collect();
    if (1..=MOST_SEGMENTS).contains(&names.len()) && is_distinct(&names) {
        return Ok(names);
    }
    Err(Problem::new(
        format!("a shape has 1 to {MOST_SEGMENTS} different segments"),
        "list them like \"A B C D E F G\"",
    ))
}

/// Dots and strokes have some names in common, so `like` tells which are meant.
fn figure(name: &str, like: Option<&Shape>) -> Option<Figure> {
    let dots = like.filter(|like| matches!(like.segments[0].figure, Some(Figure::Dot(..))));
    match dots {
        Some(dots) => dots.segments.iter().find(|dot| dot.name == name)?.figure,
        None => Figure::stroke(name),
    }
}

fn letters(text: &str, segments: &[Segment]) -> Result<Vec<String>, Problem> {
    let mut letters = Vec::new();
    for word in list_items(text) {
        letters.extend(expand_block(&word)?.concat().iter().map(|name| key(name)));
        if letters.len() > MOST_SEGMENTS {
            break;
        }
    }
    if letters.len() == segments.len() && is_distinct(&letters) {
        return Ok(letters);
    }
    let names: Vec<&str> = segments
        .iter()
        .map(|segment| segment.name.as_str())
        .collect();
    Err(Problem::new(
        format!(
            "the shape needs {}",
            counted(names.len(), "different letter")
        ),
        format!("give the vendor's letters for {}", names.join(" ")),
    ))
}

fn glyph(typed: &str, lit: &str, segments: &[Segment]) -> Result<Glyph, Problem> {
    let character = typed.parse::<char>().ok();
    let character = character.filter(|character| !" .:".contains(*character));
    let character = character.ok_or_else(|| {
        Problem::new(
            format!("`{typed}` cannot have a glyph"),
            "name one character; spaces, points and colons need none",
        )
    })?;
    let letters = || segments.iter().map(|segment| segment.letter.as_str());
    let mut glyph = Glyph {
        character,
        segments: 0,
    };
    for letter in &list_items(lit) {
        let index = letters()
            .position(|listed| listed == key(letter))
            .ok_or_else(|| {
                Problem::new(
                    format!("the shape has no segment `{letter}`"),
                    suggestion(letter, letters()),
                )
            })?;
        glyph.segments |= 1 << index;
    }
    Ok(glyph)
}

/// A built-in glyph in another shape, if that has all its segments.
fn borrow(glyph: &Glyph, like: &Shape, segments: &[Segment]) -> Option<Glyph> {
    let find = |wanted: &str| segments.iter().position(|segment| segment.name == wanted);
    let mut lit = 0;
    for (bit, Segment { name, .. }) in like.segments.iter().enumerate() {
        if glyph.segments >> bit & 1 == 1 {
            lit |= 1 << find(name).or(find(name.trim_end_matches(['1', '2'])))?;
        }
    }
    Some(Glyph {
        character: glyph.character,
        segments: lit,
    })
}
