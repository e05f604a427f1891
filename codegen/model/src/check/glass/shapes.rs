//! A digit's shape has a font in which every numeral looks different.

use vinka_runtime::engine::font;

use super::labels::key;
use crate::check::optional;
use crate::diagnostic::Errors;
use crate::format::glass as format;
use crate::glass::{Glyph, Shape};
use crate::notation::list_items;
use crate::read::Key;
use crate::{Problem, suggestion};

pub(super) const BUILT_IN: [&str; 3] = ["7", "14", "16"];

pub(super) fn built_in(name: &str) -> Option<Shape> {
    let (segments, font, constant) = match name {
        "7" => ("A B C D E F G", font::SEVEN, "SEVEN"),
        "14" => ("A B C D E F G1 G2 H J K L M N", font::FOURTEEN, "FOURTEEN"),
        "16" => (
            "A1 A2 B C D1 D2 E F G1 G2 H J K L M N",
            font::SIXTEEN,
            "SIXTEEN",
        ),
        _ => return None,
    };
    Some(Shape {
        segments: segments.split(' ').map(str::to_owned).collect(),
        font: font.to_vec(),
        builtin_font: Some(constant),
    })
}

pub(super) fn check(name: &Key, raw: &format::Shape, errors: &mut Errors) -> Option<Shape> {
    let segments = raw.segments.parse(errors, |text| {
        let names: Vec<String> = list_items(text).iter().map(|name| key(name)).collect();
        let is_distinct =
            (0..names.len().min(16)).all(|index| !names[..index].contains(&names[index]));
        let problem = Problem::new(
            "a shape has 1 to 16 different segments",
            "list them like \"A B C D E F G\"",
        );
        (is_distinct && (1..=16).contains(&names.len()))
            .then_some(names)
            .ok_or(problem)
    })?;
    let model = optional(&raw.like, errors, |value| {
        built_in(&value.text)
            .ok_or_else(|| Problem::new("no such font is built in", suggestion("", BUILT_IN)))
    });
    let own = raw.font.check_all(|character, strokes| {
        errors.accept(character.span, glyph(&character.text, strokes, &segments))
    });
    let mut glyphs = own?;
    for borrowed in model?.iter().flat_map(|model| {
        model
            .font
            .iter()
            .filter_map(|glyph| borrow(glyph, model, &segments))
    }) {
        if glyphs
            .iter()
            .all(|glyph| glyph.character != borrowed.character)
        {
            glyphs.push(borrowed);
        }
    }
    // Reading a glass back prefers the first of equal glyphs, and a 0 matters more than an O.
    glyphs.sort_by_key(|glyph| !glyph.character.is_ascii_digit());
    let shape = Shape {
        segments,
        font: glyphs,
        builtin_font: None,
    };
    let numerals = &shape.numerals()[..10];
    if let Some(digit) = (0..10)
        .find(|digit| numerals[*digit] == 0 || numerals[..*digit].contains(&numerals[*digit]))
    {
        let error = errors.at(
            name.span,
            format!("the font has no glyph of its own for {digit}"),
        );
        error.help(format!("give each numeral its own segments, as in `font.{digit} = \"A B\"`, or borrow a font with `like`"));
        return None;
    }
    Some(shape)
}

fn glyph(typed: &str, strokes: &str, segments: &[String]) -> Result<Glyph, Problem> {
    let character = typed
        .parse::<char>()
        .ok()
        .filter(|character| !" .:".contains(*character));
    let character = character.ok_or_else(|| {
        Problem::new(
            format!("`{typed}` cannot have a glyph"),
            "name one character; spaces, points and colons need none",
        )
    })?;
    let mut glyph = Glyph {
        character,
        segments: 0,
    };
    for stroke in &list_items(strokes) {
        let index = segments
            .iter()
            .position(|segment| *segment == key(stroke))
            .ok_or_else(|| {
                Problem::new(
                    format!("the shape has no segment `{stroke}`"),
                    suggestion(stroke, segments.iter().map(String::as_str)),
                )
            })?;
        glyph.segments |= 1 << index;
    }
    Ok(glyph)
}

/// A built-in glyph in another shape, if that has all its segments.
fn borrow(glyph: &Glyph, model: &Shape, segments: &[String]) -> Option<Glyph> {
    let mut lit = 0;
    for (_, name) in model
        .segments
        .iter()
        .enumerate()
        .filter(|(bit, _)| glyph.segments >> bit & 1 == 1)
    {
        let find = |wanted: &str| segments.iter().position(|segment| segment == wanted);
        lit |= 1 << find(name).or(find(name.trim_end_matches(['1', '2'])))?;
    }
    Some(Glyph {
        character: glyph.character,
        segments: lit,
    })
}
