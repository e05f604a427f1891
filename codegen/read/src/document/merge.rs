//! Merges the files of a chain of `extends` into one tree.

use std::path::Path;
use std::rc::Rc;

use super::leftovers::Change;
use super::tree::{Node, Value};
use super::{At, KeyPath, Origin, deserialize, leftovers};
use crate::{Errors, Span};

/// What is true of one part or glass only. A family, which has no `name`, can hand these down.
const NEVER_INHERITED: &[&str] = &["summary|datasheet", "packages.*.part"];

/// The entries that can have a `source`.
pub const CITED: &[&str] = &[
    "bus|ram",
    "ram.maps.*",
    "commands|registers|sequences|packages|absolute|dc|ac|timing|tables|notes|errata.*",
];

/// Stands between an inherited citation and the name of the part that gave it.
pub const CITED_FOR: &str = ", for the ";

/// One file of a chain of `extends`.
#[derive(Debug)]
pub struct Layer {
    pub origin: Origin,
    /// What the file says, without `format`, `extends` and `remove`.
    pub written: Node,
    pub extends: Option<Span>,
    pub removals: Vec<(Span, KeyPath)>,
}

impl Layer {
    pub(super) fn new(origin: Origin, mut written: Node, errors: &mut Errors) -> Self {
        written.take("format");
        let extends = written.take("extends").map(|link| link.span);
        let listed = written
            .take("remove")
            .and_then(|list| deserialize::<Vec<At<String>>>(&list, errors).value);
        let removals = listed.iter().flatten();
        let removals = removals.filter_map(|path| Some((path.span, KeyPath::parse(path.get()?))));
        Self {
            origin,
            written,
            extends,
            removals: removals.collect(),
        }
    }

    pub fn file(&self) -> usize {
        self.written.span.file
    }

    /// The name of the part or glass. A family has none.
    pub fn name(&self) -> Option<&str> {
        Some(self.written.get("name")?.text()?.trim())
    }

    /// What to call the file in a sentence.
    pub fn label(&self) -> String {
        self.name()
            .map_or_else(|| self.origin.stem(), str::to_owned)
    }
}

/// A description with all that it inherits.
#[derive(Debug, Clone)]
pub struct Document {
    pub root: Node,
    /// The description's own file, then the one that it extends, and so on.
    pub layers: Rc<[Layer]>,
}

impl Document {
    /// Any of these keys will do, so that a glass that lacks `chip` is told so.
    pub fn is_glass(&self) -> bool {
        let keys = [
            "chip", "chips", "table", "wiring", "map", "readouts", "icons",
        ];
        self.root.get("bus").is_none() && keys.iter().any(|key| self.root.get(key).is_some())
    }

    /// The index of the layer that holds `span`.
    pub fn layer_of(&self, span: Span) -> Option<usize> {
        self.layers
            .iter()
            .position(|layer| layer.file() == span.file)
    }

    /// The folder that a path written at `span` starts from.
    pub fn folder_of(&self, span: Span) -> &Path {
        self.layers[self.layer_of(span).unwrap_or(0)]
            .origin
            .folder()
    }
}

/// `layers` is not empty.
pub fn merge(layers: &[Layer], errors: &mut Errors) -> Node {
    let mut root = Node::empty(layers[0].written.span);
    // These are dropped last, since a later file may remove them or write them again.
    let mut outdated = Vec::new();
    for (index, layer) in layers.iter().enumerate().rev() {
        // A child that forgot its name would overwrite its parent's crate.
        root.take("name");
        for key in ["sources", "order_codes", "compatible"] {
            root.take(key);
        }
        let mut removed_fields = Vec::new();
        for (span, path) in &layer.removals {
            let fields = root
                .find("commands.*.fields.*")
                .into_iter()
                .map(|(field, _)| field);
            removed_fields.extend(
                fields
                    .filter(|field| field.starts_with(path))
                    .map(|field| (*span, field)),
            );
            errors.accept(*span, root.remove(&path.0));
        }
        let change = Change {
            inherited: &root,
            written: &layer.written,
        };
        leftovers::warn(change, &layer.removals, &removed_fields, errors);
        outdated.extend(outdated_by(change));
        root.overlay(layer.written.clone());
        apply_sources(&mut root, layer, errors);
        if index > 0 && layer.name().is_some() {
            let found = NEVER_INHERITED
                .iter()
                .flat_map(|pattern| layer.written.find(pattern));
            outdated.extend(found.map(|(path, node)| (path, node.span)));
        }
    }
    for (path, span) in outdated {
        if root.at(&path).is_some_and(|node| node.span == span) {
            root.put(&path.0, None);
        }
    }
    name_whose_sources(&mut root, &layers[1..]);
    root
}

/// Gives each entry the `source` that the file's `[sources]` has for it, or else for its table.
fn apply_sources(root: &mut Node, layer: &Layer, errors: &mut Errors) {
    let Some(sources) = layer.written.get("sources") else {
        return;
    };
    let entries = CITED.iter().flat_map(|pattern| root.find(pattern));
    let (mut known, mut cited) = (Vec::new(), Vec::new());
    for (path, entry) in entries {
        let names = [path.0.join("."), path.0[..path.0.len() - 1].join(".")];
        let is_cited = entry
            .get("source")
            .is_some_and(|cited| cited.span.file == layer.file());
        let source = names
            .iter()
            .find_map(|name| sources.get(name))
            .filter(|_| !is_cited);
        cited.extend(source.map(|source| (path.child("source"), source.clone())));
        known.extend(names.into_iter().filter(|name| !name.is_empty()));
    }
    for (key, source) in sources.entries() {
        if source.text().is_none() {
            let error = errors.at(source.span, "a source is text");
            error.help("put a key with dots in quotes, as in \"dc.VDD\" = \"§6.2\"");
            cited.retain(|(_, other)| other.span != source.span);
        } else if !known.contains(&key.text) {
            let error = errors.at(key.span, format!("the part has no `{}` to cite", key.text));
            error.suggest(&key.text, known.iter().map(String::as_str));
        }
    }
    for (path, source) in cited {
        root.put(&path.0, Some(source));
    }
    // Anything else is left for the checks to report.
    if matches!(sources.value, Value::Table(_)) {
        root.take("sources");
    }
}

/// The inherited text that cannot be true once the change is made.
fn outdated_by(change: Change<'_>) -> Vec<(KeyPath, Span)> {
    let mut outdated = Vec::new();
    for (path, entry) in change.find("sequences.*") {
        if entry.changes("steps") {
            outdated.push(path.child("doc"));
        }
    }
    for (path, entry) in change.find("notes.*") {
        if entry.changes("text") {
            outdated.push(path.child("connect"));
        }
    }
    for (path, entry) in CITED.iter().flat_map(|pattern| change.find(pattern)) {
        if !entry.changed_facts().is_empty() {
            outdated.push(path.child("source"));
        }
    }
    for (path, bus) in change.find("bus") {
        if bus.changes("kind") {
            outdated.push(path.child("readable"));
        }
    }
    if let Some((_, address)) = change.replaced_address() {
        for (path, erratum) in change.inherited.find("errata.*") {
            let holds = erratum.get("holds").and_then(Node::text).unwrap_or("");
            if leftovers::mentions(holds, &address) && erratum.get("overlap").is_none() {
                outdated.push(path);
            }
        }
    }
    if change
        .written
        .find("bus.readable")
        .iter()
        .any(|(_, flag)| !matches!(flag.value, Value::Boolean(true)))
    {
        let errata = change
            .inherited
            .find("errata.*")
            .into_iter()
            .map(|(path, _)| path);
        outdated.extend(errata.filter(|path| leftovers::mentions(path.last(), "read")));
    }
    let located = outdated.into_iter().filter_map(|path| {
        let span = change.inherited.at(&path)?.span;
        Some((path, span))
    });
    located.collect()
}

/// A section number means nothing in the heir's own datasheet.
fn name_whose_sources(root: &mut Node, ancestors: &[Layer]) {
    let mut named = Vec::new();
    for (path, entry) in CITED.iter().flat_map(|pattern| root.find(pattern)) {
        if let Some(source) = entry.get("source")
            && let Some(layer) = ancestors
                .iter()
                .find(|layer| layer.file() == source.span.file)
            && let (Some(text), Some(part)) = (source.text(), layer.name())
        {
            let value = Value::Text(format!("{}{CITED_FOR}{part}", text.trim()));
            named.push((
                path.child("source"),
                Node {
                    value,
                    span: source.span,
                },
            ));
        }
    }
    for (path, source) in named {
        root.put(&path.0, Some(source));
    }
}
