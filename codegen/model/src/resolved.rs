//! Writes a description with all that it inherits, as one file that stands alone.

use vinka_part::trim_prose;
use vinka_read::{Document, FORMAT, Node, Origin, Sources, Value, print};

use crate::Description;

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

/// A path starts from the folder of the file that gave it, and the new file may be saved anywhere.
fn rebase_paths(root: &mut Node, document: &Document) {
    let references = ["chip|drawing", "chips.*.glass"].map(|keys| document.root.find(keys));
    for (path, node) in references.into_iter().flatten() {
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
