//! Records which file gives each entry of a part, and what it cites.

use std::collections::BTreeSet;

use vinka_read::notation::plain;
use vinka_read::{CITED, Document, KeyPath, Layer, Node};

use crate::chip::{Ancestor, Lineage, Provenance};

pub(super) fn lineage(document: &Document) -> Lineage {
    let text = |node: &Node, key| {
        node.get(key)
            .and_then(Node::text)
            .unwrap_or("")
            .trim()
            .to_owned()
    };
    let ancestor = |layer: &Layer| Ancestor {
        name: layer.label(),
        is_family: layer.name().is_none(),
        datasheet: text(&layer.written, "datasheet"),
    };
    let mut lineage = Lineage {
        ancestors: document.layers[1..].iter().map(ancestor).collect(),
        ..Lineage::default()
    };
    let cited = CITED.iter().flat_map(|pattern| document.root.find(pattern));
    let cited = cited.map(|(path, entry)| (path, entry, text(entry, "source")));
    let others =
        ["commands|registers.*.fields.*", "signals.*"].map(|pattern| document.root.find(pattern));
    let others = others
        .into_iter()
        .flatten()
        .map(|(path, entry)| (path, entry, String::new()));
    for (path, entry, source) in cited.chain(others) {
        let layers = givers(document, &path, entry);
        let inherited = layers.iter().filter(|layer| **layer > 0);
        let inherited_from: Vec<_> = inherited
            .map(|layer| document.layers[*layer].label())
            .collect();
        let is_cut = document.layers[0]
            .removals
            .iter()
            .any(|(_, removed)| removed.starts_with(&path));
        let provenance = Provenance {
            source,
            is_changed: !inherited_from.is_empty() && (layers.contains(&0) || is_cut),
            inherited_from,
        };
        lineage
            .entries
            .insert(path.0.iter().map(|key| plain(key)).collect(), provenance);
    }
    lineage
}

/// The layers that give any of the entry. Citing a source for it gives nothing.
fn givers(document: &Document, path: &KeyPath, entry: &Node) -> BTreeSet<usize> {
    let leaves = entry
        .leaves()
        .into_iter()
        .filter(|(key, _)| key.last() != "source");
    let mut layers: BTreeSet<_> = leaves
        .filter_map(|(_, leaf)| document.layer_of(leaf.span))
        .collect();
    if layers.is_empty() {
        layers.extend(
            document
                .layers
                .iter()
                .rposition(|layer| layer.written.at(path).is_some()),
        );
    }
    layers
}
