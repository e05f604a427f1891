//! A drawing has a shape for each label, and nothing in it can run or fetch anything.
//!
//! The file is not cleaned but copied: only the elements, attributes and characters that are listed
//! here reach the model.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use roxmltree::{Document, Node, ParsingOptions};

use super::labels::{Labels, key};
use crate::Problem;
use crate::diagnostic::Errors;
use crate::format::Text;
use crate::glass::{Cell, Drawing, DrawingNode};
use crate::read::{Sources, Span};

const MOST_DEPTH: usize = 64;
/// Counts each copy that `use` makes.
const MOST_NODES: usize = 100_000;
const MOST_LISTED: usize = 12;

const TAGS: &str = "g path rect circle ellipse line polyline polygon text tspan";
/// These draw nothing themselves, so nobody misses them.
const UNSEEN_TAGS: &str = "defs symbol metadata title desc";
const GEOMETRY: &str = "d x y dx dy width height rx ry r cx cy x1 y1 x2 y2 points transform";
/// These may also stand in `style`.
const PAINT: &str = "fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap \
    stroke-linejoin stroke-miterlimit stroke-dasharray opacity color display visibility \
    font-family font-size font-style font-weight letter-spacing text-anchor";
/// What a value may call. `url` is not among them.
const FUNCTIONS: &str = "matrix translate scale rotate skewX skewY rgb rgba hsl hsla";
/// Editors number these to give every element an id.
const MADE_UP_IDS: &str =
    "svg g layer path rect circle ellipse line polyline polygon text tspan use";
const SVG: &str = "http://www.w3.org/2000/svg";

fn listed(list: &'static str, name: &str) -> Option<&'static str> {
    list.split_whitespace().find(|word| *word == name)
}

pub(super) fn check(
    path: &Text,
    folder: &Path,
    labels: &Labels,
    sources: &mut Sources,
    errors: &mut Errors,
) -> Option<Drawing> {
    let file = folder.join(path.get()?.trim().replace('\\', "/"));
    // The driver does not need the drawing, so a description that was copied without it still opens.
    let file = sources.read(&file).map_err(|problem| {
        errors.warn(path.span, problem.message).help(problem.help);
    });
    let file = file.ok()?;
    let document = errors.accept(path.span, parse(&sources.get(file).text))?;
    let root = document.root_element();
    let view_box = errors.accept(path.span, view_box(root))?;
    let wired = labels.wired();
    let mut reader = Reader {
        cells: labels.names().map(|label| (key(label), None)).collect(),
        by_id: (document.descendants())
            .filter_map(|node| Some((node.attribute("id")?, node)))
            .collect(),
        drawn: BTreeSet::new(),
        unknown: BTreeSet::new(),
        dropped: BTreeSet::new(),
        nodes: 0,
    };
    (reader.cells).extend(wired.iter().map(|(label, cell)| (key(label), Some(*cell))));
    let root = errors.accept(path.span, reader.copy(root, Place::TOP))??;

    let undrawn = wired
        .iter()
        .filter(|(_, cell)| !reader.drawn.contains(cell));
    let undrawn: Vec<&str> = undrawn.map(|(label, _)| label.as_str()).collect();
    if !undrawn.is_empty() {
        errors
            .warn(
                path.span,
                format!("the drawing has no shape for {}", list(&undrawn)),
            )
            .help("give each segment's shape or group its label as the id");
    }
    for (offset, id) in reader.unknown.iter().take(MOST_LISTED) {
        errors
            .warn(
                Span::new(file, *offset..offset + 1),
                format!("the glass has no label `{id}`, so this shape never goes out"),
            )
            .suggest(id, undrawn.iter().copied())
            .help("a shape that is only printed on the glass needs no id");
    }
    if !reader.dropped.is_empty() {
        let dropped: Vec<&str> = reader.dropped.iter().map(String::as_str).collect();
        errors
            .warn(
                path.span,
                format!("the drawing is shown without its {}", list(&dropped)),
            )
            .help(
                "only shapes, text, groups and clones in plain colours are kept; remove the rest",
            );
    }
    Some(Drawing { view_box, root })
}

fn list(names: &[&str]) -> String {
    let shown = &names[..names.len().min(MOST_LISTED)];
    let more = if shown.len() < names.len() {
        ", …"
    } else {
        ""
    };
    format!("`{}`{more}", shown.join("`, `"))
}

fn too_large() -> Problem {
    Problem::new(
        format!("the drawing is past the limit of {MOST_NODES} elements or {MOST_DEPTH} levels"),
        "ungroup its shapes, and check that no clone holds itself",
    )
}

fn parse(text: &str) -> Result<Document<'_>, Problem> {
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

fn view_box(svg: Node<'_, '_>) -> Result<[f64; 4], Problem> {
    let number = |text: &str| text.parse::<f64>().ok().filter(|number| number.is_finite());
    let length = |name| number(svg.attribute(name)?.trim().trim_end_matches("px"));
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

/// What lies around an element.
#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    /// Within a label's shape or a clone, ids are not read.
    reads_ids: bool,
}

impl Place {
    const TOP: Self = Self {
        depth: 0,
        reads_ids: true,
    };
}

struct Reader<'a> {
    /// By label. One that is not wired has none.
    cells: HashMap<String, Option<Cell>>,
    by_id: HashMap<&'a str, Node<'a, 'a>>,
    drawn: BTreeSet<Cell>,
    /// The shapes whose ids are no labels, by their places in the file.
    unknown: BTreeSet<(usize, &'a str)>,
    dropped: BTreeSet<String>,
    nodes: usize,
}

impl<'a> Reader<'a> {
    fn copy(&mut self, node: Node<'a, 'a>, place: Place) -> Result<Option<DrawingNode>, Problem> {
        self.nodes += 1;
        if self.nodes > MOST_NODES || place.depth > MOST_DEPTH {
            return Err(too_large());
        }
        let tag = node.tag_name().name();
        // Other namespaces hold an editor's own notes.
        if node
            .tag_name()
            .namespace()
            .is_some_and(|space| space != SVG)
        {
            return Ok(None);
        }
        let name = match tag {
            "svg" if place.depth == 0 => "g",
            "symbol" if !place.reads_ids => "g",
            "use" | "a" | "switch" => "g",
            _ => match listed(TAGS, tag) {
                Some(name) => name,
                None => {
                    let is_missed = listed(UNSEEN_TAGS, tag).is_none();
                    self.dropped.extend(is_missed.then(|| format!("<{tag}>")));
                    return Ok(None);
                }
            },
        };
        let label = (place.reads_ids && place.depth > 0)
            .then(|| self.label(node))
            .flatten();
        if label == Some(None) {
            return Ok(None);
        }
        let inner = Place {
            depth: place.depth + 1,
            reads_ids: place.reads_ids && label.is_none() && tag != "use",
        };
        let mut attributes = self.attributes(node);
        let mut children = Vec::new();
        if name == "g" {
            attributes.retain(|(name, _)| *name == "transform" || listed(PAINT, name).is_some());
        }
        if tag == "use" {
            children.extend(self.clone_of(node, inner)?);
        }
        for child in node.children() {
            if child.is_element() {
                children.extend(self.copy(child, inner)?);
            } else if child.is_text() && ["text", "tspan"].contains(&name) {
                children.extend(child.text().map(|text| DrawingNode::Text(text.into())));
            }
        }
        self.drawn.extend(label.flatten());
        Ok(Some(DrawingNode::Tag {
            name,
            attributes,
            cell: label.flatten(),
            children,
        }))
    }

    /// The cell of the label that an element goes by; `Some(None)` if that label is not wired.
    fn label(&mut self, node: Node<'a, 'a>) -> Option<Option<Cell>> {
        let id = node.attribute("id");
        let in_inkscape = node.attributes().find(|own| own.name() == "label");
        let title = node.children().find(|child| child.has_tag_name("title"));
        let names = [
            id,
            in_inkscape.map(|own| own.value()),
            title.and_then(|title| title.text()),
        ];
        let found = names.into_iter().flatten().find_map(|name| {
            // An XML name cannot start with a digit, so editors write `_1A` or `_x31_A`.
            let escaped = name
                .strip_prefix("_x3")
                .map(|rest| rest.replacen('_', "", 1));
            let spellings = [Some(name), name.strip_prefix('_'), escaped.as_deref()];
            spellings
                .into_iter()
                .flatten()
                .find_map(|name| self.cells.get(&key(name)).copied())
        });
        let is_chosen = |id: &&str| {
            let stem = id.trim_end_matches(|c: char| c.is_ascii_digit() || "-_".contains(c));
            listed(MADE_UP_IDS, &stem.to_lowercase()).is_none()
        };
        if found.is_none() && !node.has_tag_name("g") {
            self.unknown
                .extend(id.filter(is_chosen).map(|id| (node.range().start, id)));
        }
        found
    }

    /// What a `use` shows, if that is in this file.
    fn clone_of(
        &mut self,
        node: Node<'a, 'a>,
        place: Place,
    ) -> Result<Option<DrawingNode>, Problem> {
        let link = node.attributes().find(|own| own.name() == "href");
        let target = link.and_then(|link| self.by_id.get(link.value().strip_prefix('#')?));
        let Some(&target) = target else {
            self.dropped.insert("<use>".into());
            return Ok(None);
        };
        let offset = |name| node.attribute(name).and_then(|text| text.parse().ok());
        let [x, y]: [f64; 2] = ["x", "y"].map(|name| offset(name).unwrap_or(0.0));
        Ok(Some(DrawingNode::Tag {
            name: "g",
            attributes: vec![("transform", format!("translate({x} {y})"))],
            cell: None,
            children: self.copy(target, place)?.into_iter().collect(),
        }))
    }

    fn attributes(&mut self, node: Node<'_, '_>) -> Vec<(&'static str, String)> {
        let plain = node.attributes().filter(|own| own.namespace().is_none());
        let plain = plain.map(|own| (own.name(), own.value()));
        let style = node.attribute("style").unwrap_or("").split(';');
        let style = style.filter_map(|rule| rule.split_once(':'));
        let mut kept: Vec<(&'static str, String)> = Vec::new();
        // As in a browser, `style` wins.
        for (name, value) in plain.chain(style) {
            let name = name.trim();
            let Some(name) = listed(GEOMETRY, name).or(listed(PAINT, name)) else {
                continue;
            };
            let words: Vec<&str> = value.split_whitespace().collect();
            let value = words.join(" ").replace(['\'', '"'], "");
            if is_inert(&value) {
                kept.retain(|(own, _)| *own != name);
                kept.push((name, value));
            } else {
                self.dropped.insert(name.into());
            }
        }
        kept
    }
}

/// Whether a value is made of numbers, words, colours and the listed functions alone.
fn is_inert(value: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || " .,+-#%()".contains(c);
    let mut calls = value.match_indices('(').map(|(index, _)| {
        let mut words = value[..index].trim_end().rsplit([' ', ',', '(', ')']);
        words.next().unwrap_or("")
    });
    value.chars().all(is_plain) && calls.all(|name| listed(FUNCTIONS, name).is_some())
}
