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
    /// What the file says, without `format`, `extends`, `remove` and `not_inherited`.
    pub written: Node,
    pub extends: Option<Span>,
    pub removals: Vec<(Span, KeyPath)>,
    /// What of `written` its heirs do not get.
    not_inherited: Vec<KeyPath>,
}

impl Layer {
    pub(super) fn new(origin: Origin, mut written: Node, errors: &mut Errors) -> Self {
        written.take("format");
        let extends = written.take("extends").map(|link| link.span);
        let removals = take_paths(&mut written, "remove", errors);
        let not_inherited = take_paths(&mut written, "not_inherited", errors);
        for (span, path) in not_inherited
            .iter()
            .filter(|(_, path)| written.at(path).is_none())
        {
            let error = errors.at(*span, format!("this file has no `{path}`"));
            error.help("name an entry that it gives, such as \"packages\"");
        }
        Self {
            origin,
            written,
            extends,
            removals,
            not_inherited: not_inherited.into_iter().map(|(_, path)| path).collect(),
        }
    }

    /// What the file says to those that extend it.
    fn handed_down(&self) -> Node {
        let mut node = self.written.clone();
        for path in &self.not_inherited {
            node.put(&path.0, None);
        }
        node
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

fn take_paths(written: &mut Node, key: &str, errors: &mut Errors) -> Vec<(Span, KeyPath)> {
    let list = written.take(key);
    let listed = list.and_then(|list| deserialize::<Vec<At<String>>>(&list, errors).value);
    let paths = listed.iter().flatten();
    paths
        .filter_map(|path| Some((path.span, KeyPath::parse(path.get()?))))
        .collect()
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
            errors.accept(*span, root.remove(&removed(&root, path).0));
        }
        let written = match index {
            0 => layer.written.clone(),
            _ => layer.handed_down(),
        };
        let change = Change {
            inherited: &root,
            written: &written,
        };
        leftovers::warn(change, &layer.removals, &removed_fields, errors);
        outdated.extend(outdated_by(change));
        root.overlay(written);
        apply_sources(&mut root, layer, index > 0, errors);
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
    weaken_evidence(&mut root, layers);
    root
}

/// A parent that learns that a reset state is only a default must not break the heirs that remove it.
fn removed(root: &Node, path: &KeyPath) -> KeyPath {
    let mut default = path.clone();
    default.0.pop();
    let default = default.child("default");
    match path.last() == "reset" && root.at(&default).is_some() {
        true => default,
        false => path.clone(),
    }
}

/// What confirms a fact of one part confirms nothing of another, unless one datasheet covers both.
fn weaken_evidence(root: &mut Node, layers: &[Layer]) {
    fn datasheet(layer: &Layer) -> Option<&str> {
        layer.written.get("datasheet")?.text()
    }
    let is_other_part = |layer: &&Layer| {
        layer.name().is_some()
            && datasheet(layer).is_none_or(|theirs| Some(theirs) != datasheet(&layers[0]))
    };
    let others: Vec<_> = layers[1..]
        .iter()
        .filter(is_other_part)
        .map(Layer::file)
        .collect();
    let mut confirmed = root.find("notes|errata.*.standing");
    confirmed
        .retain(|(_, node)| node.text() == Some("confirmed") && others.contains(&node.span.file));
    let places: Vec<_> = confirmed
        .into_iter()
        .map(|(path, node)| (path, node.span))
        .collect();
    for (path, span) in places {
        let value = Value::Text("inferred".into());
        root.put(&path.0, Some(Node { value, span }));
    }
}

/// Gives each entry the `source` that the file's `[sources]` has for it, or else for its table.
fn apply_sources(root: &mut Node, layer: &Layer, is_ancestor: bool, errors: &mut Errors) {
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
    let is_kept_back = |name: &str| {
        let mut paths = layer.not_inherited.iter();
        is_ancestor && paths.any(|path| KeyPath::parse(name).starts_with(path))
    };
    for (key, source) in sources.entries() {
        if source.text().is_none() {
            let error = errors.at(source.span, "a source is text");
            error.help("put a key with dots in quotes, as in \"dc.VDD\" = \"§6.2\"");
            cited.retain(|(_, other)| other.span != source.span);
        } else if !known.contains(&key.text) && !is_kept_back(&key.text) {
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
    for (path, field) in change.find("commands.*.fields.*") {
        if field.changes("reset") {
            outdated.push(path.child("default"));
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
