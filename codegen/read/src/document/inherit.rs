//! Follows `extends` from file to file.

use std::rc::Rc;

use super::tree::{HEADER_KEYS, Node, Value};
use super::{Document, Layer, Origin, deserialize, merge};
use crate::{Builtin, Errors, FILL_IN, FORMAT, Sources, Span, closest};

const MOST_DEPTH: usize = 32;

/// `asked_at` is where another description names this one.
pub fn read_document(
    origin: Origin,
    mut asked_at: Option<Span>,
    sources: &mut Sources,
    errors: &mut Errors,
) -> Option<Document> {
    if let Origin::Builtin(
        family @ Builtin {
            is_family: true, ..
        },
    ) = &origin
    {
        let name = family.name;
        match family.is_incomplete() {
            true => errors
                .add(asked_at, format!("no source has all that a driver for the {} needs", name.to_uppercase()))
                .help(format!("run `vinka new {name}`, fill in what it marks from your datasheet, and name that file")),
            false => errors
                .add(asked_at, format!("`{name}` is a family, not a part"))
                .help("name a part from `vinka list`; a family can only be extended"),
        };
        return None;
    }
    let mut chain: Vec<(Origin, Node)> = Vec::new();
    let mut next = Some(origin);
    while let Some(origin) = next.take() {
        if chain.iter().any(|(earlier, _)| earlier.is(&origin)) {
            let error = errors.add(asked_at, "`extends` goes round in a cycle");
            error.help("move what these files share into a file that extends none of them");
            for (_, node) in &chain[..chain.len() - 1] {
                if let Some(link) = node.get("extends") {
                    error.also(link.span, "reached through this");
                }
            }
            return None;
        }
        // Built-in files do not count, so that splitting one breaks nobody's description.
        if chain.len() == MOST_DEPTH && !matches!(origin, Origin::Builtin(_)) {
            let message = format!("`extends` goes deeper than the limit of {MOST_DEPTH} files");
            errors
                .add(asked_at, message)
                .help("merge some of the files");
            return None;
        }
        let file = match origin.read() {
            Ok(source) => sources.add(source),
            Err(problem) => {
                errors.add(asked_at, problem.message).help(problem.help);
                return None;
            }
        };
        let mut node = Node::parse(file, &sources.get(file).text, errors)?;
        if node.entries().is_empty() && asked_at.is_none() {
            let error = errors.add(None, format!("{} is empty", sources.get(file).name));
            error.help("start a description with `vinka new NAME --like PART`");
            return None;
        }
        respell_header(&mut node, errors);
        warn_of_difference(&origin, &node, asked_at, errors);
        check_format(&node, chain.is_empty(), errors)?;
        if let Some(link) = node.get("extends") {
            let reference = deserialize::<String>(link, errors).value?;
            next = Some(errors.accept(link.span, origin.locate_parent(&reference))?);
            asked_at = Some(link.span);
        }
        chain.push((origin, node));
    }
    let layers = chain.into_iter();
    let layers: Rc<[Layer]> = layers
        .map(|(origin, node)| Layer::new(origin, node, errors))
        .collect();
    let root = merge(&layers, errors);
    is_filled_in(&root, errors).then_some(Document { root, layers })
}

/// The checks would only complain of each gap in words that do not fit.
fn is_filled_in(root: &Node, errors: &mut Errors) -> bool {
    let mut gaps = root.leaves();
    gaps.retain(|(_, node)| node.text() == Some(FILL_IN));
    for (path, gap) in &gaps {
        let error = errors.at(gap.span, format!("`{path}` is not filled in"));
        error.help("take it from your datasheet; docs/chip-format.md says how to write it");
    }
    gaps.is_empty()
}

/// Whoever names another maker's part gets ours, and must learn where the two differ.
fn warn_of_difference(origin: &Origin, root: &Node, asked_at: Option<Span>, errors: &mut Errors) {
    if let Origin::Builtin(
        builtin @ Builtin {
            found_as: Some(index),
            ..
        },
    ) = origin
        && let Some((theirs, difference)) = root
            .get("compatible")
            .and_then(|all| all.entries().get(*index))
        && let Value::Text(difference) = &difference.value
        && !difference.is_empty()
    {
        let message = format!(
            "the {} is taken for `{}`, which differs",
            theirs.text, builtin.name
        );
        errors
            .warn(asked_at.unwrap_or(theirs.span), message)
            .help(difference);
    }
}

/// Reads a misspelled `extends` as what was meant, or all that it brings would seem missing.
fn respell_header(root: &mut Node, errors: &mut Errors) {
    let Value::Table(entries) = &mut root.value else {
        return;
    };
    for meant in HEADER_KEYS {
        if entries.iter().all(|(key, _)| key.text != meant)
            && let Some((key, _)) = entries
                .iter_mut()
                .find(|(key, _)| closest(&key.text, [meant]).is_some())
        {
            let error = errors.at(key.span, format!("unknown key `{}`", key.text));
            error.suggest(&key.text, [meant]);
            key.text = meant.into();
        }
    }
}

fn check_format(root: &Node, is_required: bool, errors: &mut Errors) -> Option<()> {
    let advice = format!("start the file with `format = {FORMAT}`");
    match root.get("format") {
        None if !is_required => {}
        None => {
            _ = errors
                .at(root.span, "the file has no `format`")
                .help(advice)
        }
        Some(node) => match node.value {
            Value::Integer(1..=FORMAT) => {}
            Value::Integer(newer) if newer > FORMAT => {
                let message =
                    format!("format {newer} is newer than this vinka, which reads format {FORMAT}");
                errors.at(node.span, message).help("update vinka");
                return None;
            }
            _ => {
                _ = errors
                    .at(
                        node.span,
                        "the format's version is a whole number, without quotes",
                    )
                    .help(advice)
            }
        },
    }
    Some(())
}
