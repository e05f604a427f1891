//! Cuts inherited errata and notes to fit the part, so that its description can stand alone.

use vinka_read::{Node, Value};

use crate::Chip;

/// Only an inherited erratum or note may name what the part lacks.
pub fn trim_prose(root: &mut Node, chip: &Chip) {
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
    kept.retain(|path| touched.iter().any(|target| path.text() == Some(target)));
    Some(Node {
        value: Value::Array(kept),
        span: touches.span,
    })
}
