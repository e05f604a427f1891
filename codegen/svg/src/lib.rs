//! Reads a glass's SVG drawing. It has a shape for each label, and nothing in it can run or fetch anything.
//!
//! The file is not cleaned but copied: only the elements, attributes and characters that are listed
//! here reach the model.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod file;
mod names;
mod sheet;
mod style;

use std::collections::{BTreeSet, HashMap};

use roxmltree::Node;
use vinka_glass::glass::{Cell, Drawing, DrawingNode};
use vinka_glass::{DrawingFile, label_key};
use vinka_read::{Errors, Problem, Span};

use file::{Budget, MOST_DEPTH, MOST_MEBIBYTES, MOST_NODES, length, parse, too_large, view_box};
use names::{DRAW_IO_ID, is_made_up, names, spellings};
use sheet::Sheet;
use style::{GEOMETRY, Styles, listed, set};

const MOST_LISTED: usize = 12;

const TAGS: &str = "svg g path rect circle ellipse line polyline polygon text tspan";
/// These draw nothing themselves, so nobody misses them.
const UNSEEN_TAGS: &str = "defs symbol metadata title desc style clipPath mask filter marker pattern \
    linearGradient radialGradient";
const SVG: &str = "http://www.w3.org/2000/svg";

/// Give this to `Input::with_drawing_reader`.
pub fn read(file: &DrawingFile<'_>, errors: &mut Errors) -> Option<Drawing> {
    let document = errors.accept(file.named_at, parse(file.text))?;
    let root = document.root_element();
    let view_box = errors.accept(file.named_at, view_box(root))?;
    let wired = &file.wired;
    let mut dropped = BTreeSet::new();
    let css = sheet::text(&document);
    let mut by_id = HashMap::new();
    for node in document.descendants() {
        // As in a browser, the first with an id has it.
        if let Some(id) = node.attribute("id") {
            by_id.entry(id).or_insert(node);
        }
    }
    let mut reader = Reader {
        styles: Styles {
            sheet: Sheet::read(&css, &mut dropped),
            by_id,
            budget: Budget::default(),
        },
        cells: file
            .labels
            .iter()
            .map(|label| (label_key(label), None))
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
    let root = errors.accept(file.named_at, reader.copy(root, Place::TOP))?;
    // Only a warning, since a release had no such limit.
    if reader.styles.budget.is_spent() {
        let message = format!(
            "the drawing is left out: with each clone and style written out, it is past the limit of {MOST_MEBIBYTES} MiB"
        );
        let warning = errors.warn(file.named_at, message);
        warning.help("simplify the paths that it clones, or use fewer clones and style rules");
        return None;
    }
    let root = root?;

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
    /// Whether a `use` names this very element.
    is_cloned: bool,
}

impl Place {
    const TOP: Self = Self {
        depth: 0,
        reads_ids: true,
        is_cloned: false,
    };
}

struct Reader<'a> {
    /// By label. One that is not wired has none.
    cells: HashMap<String, Option<Cell>>,
    drawn: BTreeSet<Cell>,
    /// The shapes whose ids are no labels, by their places in the file.
    unknown: BTreeSet<(usize, &'a str)>,
    /// The shapes that go by two labels.
    twice_named: Vec<(usize, [&'a str; 2])>,
    styles: Styles<'a>,
    dropped: BTreeSet<String>,
    nodes: usize,
}

impl<'a> Reader<'a> {
    fn copy(&mut self, node: Node<'a, 'a>, place: Place) -> Result<Option<DrawingNode>, Problem> {
        self.nodes += 1;
        if self.nodes > MOST_NODES || place.depth > MOST_DEPTH {
            return Err(too_large());
        }
        if !self.styles.budget.spend(size(node)) {
            return Ok(None);
        }
        let tag = node.tag_name().name();
        let mut dropped = BTreeSet::new();
        let mut attributes = self.styles.attributes(node, &mut dropped);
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
            "symbol" if place.is_cloned => "svg",
            "a" if node.ancestors().any(|outer| outer.has_tag_name("text")) => "tspan",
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
        self.dropped.extend(dropped);
        let inner = Place {
            is_cloned: false,
            depth: place.depth + 1,
            reads_ids: place.reads_ids && label.is_none() && tag != "use",
        };
        let (mut children, named_before) = (Vec::new(), self.named());
        if name == "g" {
            attributes.retain(|(name, _)| listed(GEOMETRY, name).is_none());
        }
        if tag == "use" {
            children.extend(self.clone_of(node, inner)?);
        }
        let only_child = (tag == "switch").then(|| node.children().find(is_unconditional));
        for child in node.children() {
            if child.is_element() && only_child.is_none_or(|only| only == Some(child)) {
                children.extend(self.copy(child, inner)?);
            } else if child.is_text() && ["text", "tspan"].contains(&name) {
                children.push(DrawingNode::Text(spaced_text(child)));
            }
        }
        // A group may be named for the shapes in it, as a layer or a digit is.
        if place.reads_ids && place.depth > 0 && label.is_none() && self.named() == named_before {
            let chosen = names(node)
                .find(|name| !is_made_up(name) && Some(*name) != node.attribute(DRAW_IO_ID));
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
            let cell = |spelling: &String| self.cells.get(&label_key(spelling));
            Some((name, *spellings(name).iter().find_map(cell)?))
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
        let offset = length(node, "x").zip(length(node, "y"));
        let (Some(target), Some((x, y))) = (self.styles.target(node), offset) else {
            self.dropped.insert("<use>".into());
            return Ok(None);
        };
        let is_cloned = true;
        let mut copy = self.copy(target, Place { is_cloned, ..place })?;
        // A symbol is fitted to the clone's size.
        if let Some(DrawingNode::Tag {
            name: "svg",
            attributes,
            ..
        }) = &mut copy
        {
            for (name, value) in self.styles.attributes(node, &mut self.dropped) {
                if ["width", "height"].contains(&name) {
                    set(attributes, name, value);
                }
            }
        }
        Ok(Some(DrawingNode::Tag {
            name: "g",
            attributes: vec![("transform", format!("translate({x} {y})"))],
            cell: None,
            children: copy.into_iter().collect(),
        }))
    }
}

/// What it takes to read an element, without those in it. An image's data is never read.
fn size(node: Node<'_, '_>) -> usize {
    let attributes = node.attributes().filter(|_| !node.has_tag_name("image"));
    let texts = node.children().map(|child| child.text().unwrap_or(""));
    let texts = attributes.map(|attribute| attribute.value()).chain(texts);
    texts.map(|text| text.len() + 1).sum()
}

/// Whether any browser would take this child of a `switch`. Illustrator's own data comes before it.
fn is_unconditional(child: &Node<'_, '_>) -> bool {
    child.is_element()
        && listed(UNSEEN_TAGS, child.tag_name().name()).is_none()
        && !child.has_tag_name("foreignObject")
        && !child.has_attribute("requiredExtensions")
        && !child.has_attribute("systemLanguage")
}

/// Spaces that the file preserves become no-break spaces, which no renderer collapses.
fn spaced_text(node: Node<'_, '_>) -> String {
    let mut around = node.ancestors().filter(|outer| outer.has_tag_name("text"));
    let text = node.text().unwrap_or("");
    match around.find_map(|outer| outer.attribute((roxmltree::NS_XML_URI, "space"))) {
        Some("preserve") => text.replace([' ', '\t', '\n'], "\u{A0}"),
        _ => text.into(),
    }
}
