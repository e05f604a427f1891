//! Reads a drawing's XML within limits, and finds its size.

use std::cell::Cell;

use roxmltree::{Document, Node, ParsingOptions};
use vinka_read::Problem;

pub(super) const MOST_DEPTH: usize = 64;
/// Counts each copy that `use` makes.
pub(super) const MOST_NODES: usize = 100_000;
pub(super) const MOST_MEBIBYTES: usize = 16;
/// How many user units each of SVG's units is.
const UNITS: [(&str, f64); 7] = [
    ("px", 1.0),
    ("mm", 96.0 / 25.4),
    ("cm", 96.0 / 2.54),
    ("in", 96.0),
    ("pt", 96.0 / 72.0),
    ("pc", 16.0),
    ("", 1.0),
];

/// How many bytes have been read. Clones and style rules can make that far more than the file has.
#[derive(Default)]
pub(super) struct Budget(Cell<usize>);

impl Budget {
    /// Returns whether that is still within the limit.
    pub fn spend(&self, bytes: usize) -> bool {
        self.0.set(self.0.get().saturating_add(bytes));
        !self.is_spent()
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() > MOST_MEBIBYTES << 20
    }
}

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

pub(super) fn numbers(text: &str) -> Option<Vec<f64>> {
    let words = text.split([' ', ',']).filter(|word| !word.is_empty());
    words.map(number).collect()
}

/// An attribute in user units, or 0 if there is none.
pub(super) fn length(node: Node<'_, '_>, name: &str) -> Option<f64> {
    let text = node.attribute(name).unwrap_or("0").trim();
    (UNITS.iter()).find_map(|(unit, size)| Some(number(text.strip_suffix(unit)?)? * size))
}

pub(super) fn view_box(svg: Node<'_, '_>) -> Result<[f64; 4], Problem> {
    let size = || {
        Some(vec![
            0.0,
            0.0,
            length(svg, "width")?,
            length(svg, "height")?,
        ])
    };
    match svg
        .attribute("viewBox")
        .map_or_else(size, numbers)
        .as_deref()
    {
        Some(&[x, y, width, height]) if width > 0.0 && height > 0.0 => Ok([x, y, width, height]),
        _ => Err(Problem::new(
            "the drawing does not say its size",
            "give its `svg` element a `viewBox`, such as \"0 0 200 100\"",
        )),
    }
}
