//! Reads a drawing's XML within limits, and finds its size.

use roxmltree::{Document, Node, ParsingOptions};
use vinka_read::Problem;

pub(super) const MOST_DEPTH: usize = 64;
/// Counts each copy that `use` makes.
pub(super) const MOST_NODES: usize = 100_000;
/// How many user units each of SVG's units is.
const UNITS: [(&str, f64); 6] = [
    ("px", 1.0),
    ("mm", 96.0 / 25.4),
    ("cm", 96.0 / 2.54),
    ("in", 96.0),
    ("pt", 96.0 / 72.0),
    ("", 1.0),
];

pub(super) fn too_large() -> Problem {
    Problem::new(
        format!("the drawing is past the limit of {MOST_NODES} elements or {MOST_DEPTH} levels"),
        "ungroup its shapes, and check that no clone holds itself",
    )
}

pub(super) fn parse(text: &str) -> Result<Document<'_>, Problem> {
    if is_too_deep(text) {
        return Err(too_large());
    }
    let options = ParsingOptions {
        // Illustrator writes a DOCTYPE. The parser opens nothing that one names.
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    let fail = |why: String| {
        let message = format!("the drawing is not SVG: {why}");
        Problem::new(message, "save it as plain SVG, not compressed")
    };
    let document = Document::parse_with_options(text, options);
    let document = document.map_err(|error| fail(error.to_string()))?;
    match document.root_element().tag_name().name() {
        "svg" => Ok(document),
        other => Err(fail(format!("it starts with <{other}>"))),
    }
}

/// The parser recurses, so a deep file must not reach it.
fn is_too_deep(mut rest: &str) -> bool {
    const SKIPPED: [(&str, &str); 3] = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
    let mut depth = 0_usize;
    while let Some((_, tag)) = rest.split_once('<').filter(|_| depth <= MOST_DEPTH) {
        rest = tag;
        if let Some((start, end)) = SKIPPED.iter().find(|(start, _)| tag.starts_with(start)) {
            rest = tag[start.len()..]
                .split_once(end)
                .map_or("", |(_, after)| after);
        } else if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with('!') {
            depth += usize::from(!closes_itself(tag));
        }
    }
    depth > MOST_DEPTH
}

fn closes_itself(tag: &str) -> bool {
    let mut quote = None;
    let end = tag.find(|c: char| {
        match quote {
            Some(open) if open == c => quote = None,
            None if "'\"".contains(c) => quote = Some(c),
            _ => {}
        }
        c == '<' || c == '>' && quote.is_none()
    });
    end.is_some_and(|end| tag[..end].ends_with('/'))
}

fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// An attribute, in user units.
pub(super) fn length(node: Node<'_, '_>, name: &str) -> Option<f64> {
    let text = node.attribute(name)?.trim();
    (UNITS.iter()).find_map(|(unit, size)| Some(number(text.strip_suffix(unit)?)? * size))
}

pub(super) fn view_box(svg: Node<'_, '_>) -> Result<[f64; 4], Problem> {
    let length = |name| length(svg, name);
    let numbers = match svg.attribute("viewBox") {
        Some(text) => {
            let words = text.split([' ', ',']).filter(|word| !word.is_empty());
            words.map(number).collect()
        }
        None => vec![Some(0.0), Some(0.0), length("width"), length("height")],
    };
    match numbers[..] {
        [Some(x), Some(y), Some(width), Some(height)] if width > 0.0 && height > 0.0 => {
            Ok([x, y, width, height])
        }
        _ => Err(Problem::new(
            "the drawing does not say its size",
            "give its `svg` element a `viewBox`, such as \"0 0 200 100\"",
        )),
    }
}
