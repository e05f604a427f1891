//! Moves a complaint about an inherited entry to the line of the heir that caused it.
//!
//! No check has to know about this. The heir's changes are undone one at a time, and the checks
//! run again: the change without which the complaint goes away is its cause.

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::document::{Document, KeyPath, Node, Origin, merge};
use crate::{Errors, Span};

/// Each trial is a run of all the checks.
const MOST_TRIALS: usize = 64;

/// Runs `check`, and moves what it reports. `trial` runs the same checks without side effects.
pub fn with_causes<T>(
    document: &Document,
    errors: &mut Errors,
    check: impl FnOnce(&mut Errors) -> Option<T>,
    trial: impl Fn(&Document, &mut Errors),
) -> Option<T> {
    let mut found = Errors::default();
    let value = check(&mut found);
    let mut search = Search {
        document,
        trial: &trial,
        before: found.clone(),
        inherited: HashMap::new(),
        trials: HashMap::new(),
    };
    let is_refused = found.count() > 0;
    for diagnostic in found.shown_mut() {
        search.relocate(diagnostic, is_refused);
    }
    errors.append(found);
    value
}

struct Search<'a> {
    document: &'a Document,
    trial: &'a dyn Fn(&Document, &mut Errors),
    before: Errors,
    /// What the layers from each index on say together.
    inherited: HashMap<usize, Node>,
    /// What the checks report with one path as those layers have it.
    trials: HashMap<(usize, KeyPath), Errors>,
}

impl Search<'_> {
    fn relocate(&mut self, diagnostic: &mut Diagnostic, is_error: bool) -> Option<()> {
        let Document { root, layers } = self.document;
        let place = diagnostic.primary()?;
        let holder = self.document.layer_of(place)?;
        // Users cannot mend a built-in file, so all of those count as one.
        let built_in = layers
            .iter()
            .position(|layer| matches!(layer.origin, Origin::Builtin(_)));
        let base = built_in.map_or(holder, |built_in| built_in.min(holder));
        let is_nearer = |span| {
            self.document
                .layer_of(span)
                .is_some_and(|layer| layer < base)
        };
        if base == 0 || diagnostic.related().any(is_nearer) {
            return None;
        }
        // Undoing a change can bring other errors, which may only hide this one.
        let certain = self.narrow(base, &KeyPath::default(), diagnostic, true);
        let cause = certain
            .clone()
            .or_else(|| self.narrow(base, &KeyPath::default(), diagnostic, false));
        let removal = cause.as_ref().and_then(|cause| {
            let mut removals = layers[..base].iter().flat_map(|layer| &layer.removals);
            removals.find(|(_, removed)| cause.starts_with(removed) || removed.starts_with(cause))
        });
        let written = cause
            .as_ref()
            .and_then(|cause| root.at(cause))
            .map(|node| node.span);
        let written = written.filter(|span| {
            self.document
                .layer_of(*span)
                .is_some_and(|layer| layer < base)
        });
        let line: Span = match (written, removal) {
            (Some(span), _) | (_, Some(&(span, _))) => span,
            _ if built_in == Some(base) => layers[base - 1].extends?,
            _ => return None,
        };
        let (heir, ancestor) = (layers[0].label(), layers[holder].label());
        diagnostic.move_to(line, format!("{heir} inherits this from {ancestor}"));

        let mut entry = root.path_to(place).filter(|_| is_error)?;
        if let (None, Some((_, removed))) = (written, removal)
            && !["errata", "packages"].contains(&&*entry.0[0])
            && self.is_settled_without(&entry, diagnostic)
        {
            diagnostic.replace_help(format!(
                "the inherited `{entry}` needs `{removed}`: add \"{entry}\" to `remove` too"
            ));
            return None;
        }
        entry.0.truncate(2);
        // A check's own help is for the author of a pinout or a pattern, not for an heir.
        match certain.filter(|_| written.is_none()) {
            Some(needed) if needed.0[0] == "errata" => diagnostic.replace_help(format!(
                "the inherited `{entry}` needs `{needed}`: remove the other errata by name"
            )),
            _ if entry.0[0] == "packages" => diagnostic.replace_help(format!(
                "the inherited pinout no longer fits: drop it with `{}`",
                KeyPath::remove_line([&entry])
            )),
            _ => {}
        }
        None
    }

    fn is_settled_without(&self, entry: &KeyPath, diagnostic: &Diagnostic) -> bool {
        let (mut without, mut after) = (self.document.clone(), Errors::default());
        without.root.put(&entry.0, None);
        (self.trial)(&without, &mut after);
        !after.has(diagnostic) && after.errors().all(|error| self.before.has(error))
    }

    /// The deepest change below `path` without which the diagnostic goes away.
    fn narrow(
        &mut self,
        base: usize,
        path: &KeyPath,
        diagnostic: &Diagnostic,
        cleanly: bool,
    ) -> Option<KeyPath> {
        let layers = &self.document.layers;
        let inherited = self
            .inherited
            .entry(base)
            .or_insert_with(|| merge(&layers[base..], &mut Errors::default()));
        let (old, new) = (inherited.at(path)?, self.document.root.at(path));
        let is_changed = |name: &&String| match (old.get(name), new.and_then(|new| new.get(name))) {
            (Some(old), Some(new)) => !old.same_as(new),
            _ => true,
        };
        let names = new
            .into_iter()
            .chain([old])
            .flat_map(Node::entries)
            .map(|(key, _)| &key.text);
        let changes: Vec<_> = names
            .filter(is_changed)
            .take(MOST_TRIALS)
            .map(|name| path.child(name))
            .collect();
        let cause = changes
            .into_iter()
            .find(|change| self.is_cause(base, change, diagnostic, cleanly))?;
        self.narrow(base, &cause, diagnostic, cleanly)
            .or(Some(cause))
    }

    fn is_cause(
        &mut self,
        base: usize,
        change: &KeyPath,
        diagnostic: &Diagnostic,
        cleanly: bool,
    ) -> bool {
        let key = (base, change.clone());
        if !self.trials.contains_key(&key) && self.trials.len() < MOST_TRIALS {
            let (mut undone, mut errors) = (self.document.clone(), Errors::default());
            undone
                .root
                .put(&change.0, self.inherited[&base].at(change).cloned());
            (self.trial)(&undone, &mut errors);
            self.trials.insert(key.clone(), errors);
        }
        self.trials.get(&key).is_some_and(|after| {
            !after.has(diagnostic)
                && (!cleanly || after.errors().all(|error| self.before.has(error)))
        })
    }
}
