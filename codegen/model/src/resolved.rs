//! Writes a description with all that it inherits, as one file that stands alone.

use crate::read::{Document, Node, Origin, Sources, Value, print};
use crate::{Chip, Description, FORMAT};

pub(crate) fn text(document: Document, description: &Description, sources: &Sources) -> String {
    let mut root = document.root.clone();
    match description {
        Description::Chip(chip) => trim_prose(&mut root, chip),
        Description::Glass(_) => rebase_paths(&mut root, &document),
    }
    if let Value::Table(entries) = &mut root.value {
        // Only the order within each table has a meaning.
        entries
            .sort_by_key(|(key, node)| (key.text != "name", matches!(node.value, Value::Table(_))));
    }
    let ancestors: Vec<_> = document.layers[1..]
        .iter()
        .map(|layer| layer.label())
        .collect();
    let heading = match ancestors.is_empty() {
        true => String::new(),
        false => format!(
            "# {}, with all that it inherits from {}.\n",
            description.name(),
            ancestors.join(", ")
        ),
    };
    format!(
        "{heading}format = {FORMAT}\n{}",
        print::document(&root, sources)
    )
}

/// Only an inherited erratum or note may name what the part lacks.
fn trim_prose(root: &mut Node, chip: &Chip) {
    let is_command = |name: &Node| {
        chip.commands
            .iter()
            .any(|command| name.text().is_some_and(|name| command.name.matches(name)))
    };
    let mut trimmed = Vec::new();
    for (path, raw) in root.find("errata.*") {
        let Some(erratum) = chip
            .errata
            .iter()
            .find(|erratum| erratum.name == path.last())
        else {
            trimmed.push((path, None));
            continue;
        };
        trimmed.push((path.child("touches"), kept_touches(raw, &erratum.touched)));
        if !raw
            .find("overlap.*")
            .iter()
            .all(|(_, name)| is_command(name))
        {
            trimmed.push((path.child("overlap"), None));
        }
    }
    for ((path, raw), note) in root.find("notes.*").into_iter().zip(&chip.notes) {
        trimmed.push((path.child("touches"), kept_touches(raw, &note.touched)));
        trimmed.extend(
            note.connection
                .is_none()
                .then(|| (path.child("connect"), None)),
        );
    }
    for (path, node) in trimmed {
        root.put(&path.0, node);
    }
}

fn kept_touches(entry: &Node, touched: &[String]) -> Option<Node> {
    let touches = entry.get("touches")?;
    let mut kept = touches.items().to_vec();
    kept.retain(|path| touched.iter().any(|own| path.text() == Some(own)));
    Some(Node {
        value: Value::Array(kept),
        span: touches.span,
    })
}

/// A path starts from the folder of the file that gave it, and the new file may be saved anywhere.
fn rebase_paths(root: &mut Node, document: &Document) {
    for (path, node) in document.root.find("chip|drawing") {
        if let Some(Ok(Origin::File(file))) = node
            .text()
            .map(|text| Origin::locate(text, document.folder_of(node.span)))
        {
            let file = std::path::absolute(&file).unwrap_or(file);
            let value = Value::Text(file.to_string_lossy().replace('\\', "/"));
            root.put(
                &path.0,
                Some(Node {
                    value,
                    span: node.span,
                }),
            );
        }
    }
}
