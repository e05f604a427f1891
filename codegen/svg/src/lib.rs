//! Reads a glass's SVG drawing. It has a shape for each label, and nothing in it can run or fetch anything.
//!
//! The file is not cleaned but copied: only the elements, attributes and characters that are listed
//! here reach the model.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod file;
mod style;

use std::collections::{BTreeSet, HashMap};

use roxmltree::Node;
use vinka_glass::glass::{Cell, Drawing, DrawingNode};
use vinka_glass::{DrawingFile, label_key};
use vinka_read::{Errors, Problem, Span};

use file::{MOST_DEPTH, MOST_NODES, length, parse, too_large, view_box};
use style::{Classes, PAINT, listed};

const MOST_LISTED: usize = 12;

const TAGS: &str = "g path rect circle ellipse line polyline polygon text tspan";
/// These draw nothing themselves, so nobody misses them.
const UNSEEN_TAGS: &str = "defs symbol metadata title desc style";
/// Editors number these to give every element an id.
const MADE_UP_IDS: &str = "svg g layer path rect circle ellipse line polyline polygon text tspan use group vector rectangle";
const SVG: &str = "http://www.w3.org/2000/svg";

/// Give this to `Input::with_drawing_reader`.
pub fn read(file: &DrawingFile<'_>, errors: &mut Errors) -> Option<Drawing> {
    let document = errors.accept(file.named_at, parse(file.text))?;
    let root = document.root_element();
    let view_box = errors.accept(file.named_at, view_box(root))?;
    let wired = &file.wired;
    let mut dropped = BTreeSet::new();
    let mut reader = Reader {
        classes: Classes::read(&document, &mut dropped),
        cells: file
            .labels
            .iter()
            .map(|label| (label_key(label), None))
            .collect(),
        by_id: (document.descendants())
            .filter_map(|node| Some((node.attribute("id")?, node)))
            .collect(),
        drawn: BTreeSet::new(),
        unknown: BTreeSet::new(),
        twice_named: Vec::new(),
        dropped,
        nodes: 0,
    };
    (reader.cells).extend(
        wired
            .iter()
            .map(|(label, cell)| (label_key(label), Some(*cell))),
    );
    let root = errors.accept(file.named_at, reader.copy(root, Place::TOP))??;

    let undrawn = wired
        .iter()
        .filter(|(_, cell)| !reader.drawn.contains(cell));
    let undrawn: Vec<&str> = undrawn.map(|(label, _)| label.as_str()).collect();
    if !undrawn.is_empty() {
        errors
            .warn(
                file.named_at,
                format!("the drawing has no shape for {}", list(&undrawn)),
            )
            .help("give each segment's shape or group its label as the id, and do not hide it");
    }
    for (offset, id) in reader.unknown.iter().take(MOST_LISTED) {
        let message = format!("the glass has no label `{id}`, so this shape never goes out");
        let warning = errors.warn(Span::new(file.number, *offset..offset + 1), message);
        if !undrawn.is_empty() {
            warning.suggest(id, undrawn.iter().copied());
        }
        warning.help("a shape that is only printed on the glass needs no id");
    }
    for (offset, [first, second]) in reader.twice_named.iter().take(MOST_LISTED) {
        let message = format!("this shape is named both `{first}` and `{second}`");
        errors
            .warn(Span::new(file.number, *offset..offset + 1), message)
            .help(format!(
                "it shows `{first}`; make its id, its label and its title agree"
            ));
    }
    if !reader.dropped.is_empty() {
        let dropped: Vec<&str> = reader.dropped.iter().map(String::as_str).collect();
        errors
            .warn(
                file.named_at,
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
    /// The shapes that go by two labels.
    twice_named: Vec<(usize, [&'a str; 2])>,
    classes: Classes<'a>,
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
        let mut attributes = self.classes.attributes(node, &mut self.dropped);
        // What is hidden, such as the photo that was traced, is not missed.
        if place.depth > 0 && attributes.contains(&("display", "none".into())) {
            return Ok(None);
        }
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
        let (mut children, named_before) = (Vec::new(), self.named());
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
        // A group may be named for the shapes in it, as a layer or a digit is.
        if place.reads_ids && place.depth > 0 && label.is_none() && self.named() == named_before {
            let chosen = names(node).find(|name| !is_made_up(name));
            self.unknown
                .extend(chosen.map(|name| (node.range().start, name)));
        }
        self.drawn.extend(label.flatten());
        Ok(Some(DrawingNode::Tag {
            name,
            attributes,
            cell: label.flatten(),
            children,
        }))
    }

    /// How many shapes with a name have been met, whether the glass has that label or not.
    fn named(&self) -> usize {
        self.drawn.len() + self.unknown.len()
    }

    /// The cell of the label that an element goes by; `Some(None)` if that label is not wired.
    fn label(&mut self, node: Node<'a, 'a>) -> Option<Option<Cell>> {
        let mut found = names(node).filter_map(|name| {
            // An XML name cannot start with a digit, so editors write `_1A` or `_x31_A`.
            let escaped = name
                .strip_prefix("_x3")
                .map(|rest| rest.replacen('_', "", 1));
            let spellings = [Some(name), name.strip_prefix('_'), escaped.as_deref()];
            let mut spellings = spellings.into_iter().flatten();
            Some((
                name,
                *spellings.find_map(|name| self.cells.get(&label_key(name)))?,
            ))
        });
        let (first, cell) = found.next()?;
        if let Some((second, _)) = found.find(|(_, other)| *other != cell) {
            self.twice_named.push((node.range().start, [first, second]));
        }
        Some(cell)
    }

    /// What a `use` shows, if that is in this file.
    fn clone_of(
        &mut self,
        node: Node<'a, 'a>,
        place: Place,
    ) -> Result<Option<DrawingNode>, Problem> {
        let link = node
            .attributes()
            .find(|attribute| attribute.name() == "href");
        let target = link.and_then(|link| self.by_id.get(link.value().strip_prefix('#')?));
        let Some(&target) = target else {
            self.dropped.insert("<use>".into());
            return Ok(None);
        };
        Ok(Some(DrawingNode::Tag {
            name: "g",
            attributes: vec![("transform", placement(node, target))],
            cell: None,
            children: self.copy(target, place)?.into_iter().collect(),
        }))
    }
}

/// Its id, its label in Inkscape and its title.
fn names<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = &'a str> {
    let in_inkscape = node
        .attributes()
        .find(|attribute| attribute.name() == "label");
    let title = node.children().find(|child| child.has_tag_name("title"));
    let names = [
        node.attribute("id"),
        in_inkscape.map(|attribute| attribute.value()),
        title.and_then(|title| title.text()),
    ];
    names.into_iter().flatten()
}

fn is_made_up(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || "-_ ".contains(c));
    listed(MADE_UP_IDS, &stem.to_lowercase()).is_some()
}

/// The transform that puts a clone in its place. A symbol is also fitted to the clone's size.
fn placement(clone: Node<'_, '_>, target: Node<'_, '_>) -> String {
    let [x, y] = ["x", "y"].map(|name| length(clone, name).unwrap_or(0.0));
    let size = length(clone, "width").zip(length(clone, "height"));
    let symbol_box = view_box(target)
        .ok()
        .filter(|_| target.has_tag_name("symbol"));
    let Some(((width, height), [left, top, symbol_width, symbol_height])) = size.zip(symbol_box)
    else {
        return format!("translate({x} {y})");
    };
    let scale = (width / symbol_width).min(height / symbol_height);
    let x = x + width / 2.0 - scale * (left + symbol_width / 2.0);
    let y = y + height / 2.0 - scale * (top + symbol_height / 2.0);
    format!("matrix({scale},0,0,{scale},{x},{y})")
}
