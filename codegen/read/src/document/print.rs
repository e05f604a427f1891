//! Writes a tree as TOML, laid out as a person would.

use std::fmt::Write;

use super::KeyPath;
use super::path::{escaped, key};
use super::tree::{Node, Value};
use crate::Sources;

/// A table that takes more columns than this on one line gets a heading.
const WIDEST_LINE: usize = 120;

/// `sources` tells how each number was written, so that an address stays in hex.
pub fn document(root: &Node, sources: &Sources) -> String {
    let mut text = String::new();
    table(&KeyPath::default(), root, sources, &mut text);
    text
}

fn table(path: &KeyPath, node: &Node, sources: &Sources, text: &mut String) {
    let mut lines = Vec::new();
    for (name, node) in node.entries() {
        lines.push((
            name,
            node,
            format!("{} = {}", key(&name.text), value(node, sources)),
        ));
    }
    let needs_heading = |node: &Node, line: &str| {
        matches!(node.value, Value::Table(_))
            && (path.0.is_empty() || line.chars().count() > WIDEST_LINE)
    };
    // The order of commands, fields and values matters, so no table may overtake one with a heading.
    let first_heading = lines
        .iter()
        .position(|(_, node, line)| needs_heading(node, line));
    let (mut plain, mut headed) = (String::new(), Vec::new());
    let mixes_forms = lines
        .iter()
        .skip(first_heading.unwrap_or(lines.len()))
        .any(|(_, node, _)| !matches!(node.value, Value::Table(_)))
        && matches!(path.last(), "values" | "icons" | "bars" | "pins");
    for (place, (name, node, line)) in lines.into_iter().enumerate() {
        let is_late = first_heading.is_some_and(|first| place >= first) && !mixes_forms;
        match &node.value {
            Value::Table(_) if is_late => headed.push((path.child(&name.text), node)),
            Value::Array(items) if line.chars().count() > WIDEST_LINE => {
                let rows: String = items
                    .iter()
                    .map(|item| format!("    {},\n", value(item, sources)))
                    .collect();
                _ = writeln!(plain, "{} = [\n{rows}]", key(&name.text));
            }
            _ => _ = writeln!(plain, "{line}"),
        }
    }
    if !path.0.is_empty() && (!plain.is_empty() || headed.is_empty()) {
        _ = writeln!(text, "\n[{path}]");
    }
    text.push_str(&plain);
    for (path, node) in headed {
        table(&path, node, sources, text);
    }
}

fn value(node: &Node, sources: &Sources) -> String {
    match &node.value {
        Value::Text(text) if text.contains('\n') => {
            let lines: Vec<_> = text.split('\n').map(escaped).collect();
            format!("\"\"\"\n{}\"\"\"", lines.join("\n"))
        }
        Value::Text(text) => format!("\"{}\"", escaped(text)),
        Value::Integer(_) | Value::Float(_) | Value::Boolean(_) => {
            sources.get(node.span.file).text[node.span.range()].to_owned()
        }
        Value::Array(items) => {
            let items: Vec<_> = items.iter().map(|item| value(item, sources)).collect();
            format!("[{}]", items.join(", "))
        }
        Value::Table(entries) if entries.is_empty() => "{}".into(),
        Value::Table(entries) => {
            let pairs = entries
                .iter()
                .map(|(name, node)| format!("{} = {}", key(&name.text), value(node, sources)));
            format!("{{ {} }}", pairs.collect::<Vec<_>>().join(", "))
        }
    }
}
