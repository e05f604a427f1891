//! Warns where a file changes something, and inherits what only fitted the old value.

use std::collections::HashSet;

use Trigger::{Added, Changed, Resized, Written};

use super::KeyPath;
use super::tree::{Node, Value};
use crate::diagnostic::Diagnostic;
use crate::notation::{parse_pattern, plain};
use crate::{Errors, Span};

/// What a file must do to a key for a rule to apply.
#[derive(Clone, Copy)]
enum Trigger {
    /// It gives the key, so the entry looks complete.
    Written,
    /// It gives the key, and none is inherited.
    Added,
    /// It gives a value other than the inherited one.
    Changed,
    /// It gives a pattern of another width.
    Resized,
}

const FIELDS: &str = "commands|registers.*.fields.*";
const FIGURES: &str = "absolute|dc|ac|timing.*";

/// In these tables, if the file does this to these keys, then those others need a second look.
#[rustfmt::skip]
const RULES: &[(&str, Trigger, &str, &[&str])] = &[
    ("", Changed, "bus.kind", &["bus.doc", "timing|packages.*"]),
    ("", Changed, "drives", &["notes|tables.*"]),
    (FIELDS, Written, "bits", &["active_low|clears|min|max"]),
    (FIELDS, Resized, "bits", &["values.*"]),
    ("ram", Changed, "word_bits", &["anchor|last_address", "maps.*.anchor|cells"]),
    ("ram", Changed, "segs", &["unbonded|last_address", "maps.*.segs"]),
    ("ram", Changed, "maps.*.segs", &["unbonded", "maps.*.segs"]),
    ("ram", Changed, "anchor", &["maps.*.anchor|cells"]),
    ("ram", Changed, "bits_per_seg", &["maps.*.bits_per_seg|cells"]),
    ("ram", Changed, "bits_per_com", &["maps.*.bits_per_com|cells"]),
    (FIGURES, Added, "min|typ|max", &["at|formula"]),
    (FIGURES, Added, "at|formula", &["min|typ|max"]),
    // The driver takes `typ` only where it finds no bound.
    ("timing.*", Added, "typ", &["min|max"]),
    ("timing.*.at.*", Added, "typ", &["min|max"]),
    ("errata.*", Changed, "holds", &["evidence|standing|references"]),
    ("notes.*", Changed, "text", &["standing|references"]),
    ("tables.*", Changed, "columns", &["rows"]),
    ("readouts.*", Changed, "digits", &["points|colons|sign|leading_one|decimals"]),
    ("readouts.*", Changed, "shape|spelling", &["rename"]),
];

/// The keys that describe a fact without being one.
const PROSE_KEYS: &[&str] = &[
    "doc",
    "source",
    "when",
    "evidence",
    "standing",
    "references",
];

/// One table, as it is inherited and as a file writes it.
#[derive(Clone, Copy)]
pub(super) struct Change<'a> {
    pub inherited: &'a Node,
    pub written: &'a Node,
}

impl<'a> Change<'a> {
    /// The entries that match and that are both inherited and written.
    pub fn find(self, pattern: &str) -> Vec<(KeyPath, Self)> {
        let found = self.written.find(pattern).into_iter();
        found
            .filter_map(|(path, _)| Some((path.clone(), self.at(&path)?)))
            .collect()
    }

    fn at(self, path: &KeyPath) -> Option<Self> {
        Some(Self {
            inherited: self.inherited.at(path)?,
            written: self.written.at(path)?,
        })
    }

    pub fn changes(self, key: &str) -> bool {
        self.written
            .get(key)
            .is_some_and(|new| Changed.applies(self.inherited.get(key), new))
    }

    /// Each value that is new or different, prose aside.
    pub fn changed_facts(self) -> Vec<(KeyPath, &'a Node)> {
        let mut leaves = self.written.leaves();
        leaves.retain(|(path, new)| {
            !PROSE_KEYS.contains(&path.last()) && Changed.applies(self.inherited.at(path), new)
        });
        leaves
    }

    /// Where the file gives another I2C address, and the old one as prose would have it.
    pub fn replaced_address(self) -> Option<(Span, String)> {
        let address = self.at(&KeyPath::of(["bus", "address"]))?;
        let old = code(address.inherited)?;
        (code(address.written) != Some(old)).then(|| (address.written.span, format!("0x{old:02X}")))
    }

    /// The inherited entries that match, and that the file leaves as they are.
    fn untouched(self, pattern: &str) -> Vec<(KeyPath, &'a Node)> {
        let mut found = self.inherited.find(pattern);
        found.retain(|(path, _)| self.written.at(path).is_none());
        found
    }
}

impl Trigger {
    fn applies(self, old: Option<&Node>, new: &Node) -> bool {
        let width = |node: &Node| Some(parse_pattern(node.text()?, &[]).ok()?.len());
        match self {
            Written => true,
            Added => old.is_none(),
            Changed => old.is_none_or(|old| !old.same_as(new)),
            Resized => old.is_some_and(|old| width(old) != width(new)),
        }
    }
}

/// `removed_fields` are those that the file's `removals` took out of `change.inherited`.
pub(super) fn warn(
    change: Change<'_>,
    removals: &[(Span, KeyPath)],
    removed_fields: &[(Span, KeyPath)],
    errors: &mut Errors,
) {
    if change.inherited.entries().is_empty() {
        return;
    }
    dependent_keys(change, errors);
    lists_that_look_whole(change, errors);
    respelled_keys(change, errors);
    errata_about_old_facts(change, removals, errors);
    prose_about_what_is_gone(change, removed_fields, errors);
}

fn dependent_keys(change: Change<'_>, errors: &mut Errors) {
    for &(tables, trigger, keys, dependents) in RULES {
        for (table, entry) in change.find(tables) {
            let mut written = entry.written.find(keys).into_iter();
            if let Some((key, new)) =
                written.find(|(key, new)| trigger.applies(entry.inherited.at(key), new))
            {
                let left = dependents
                    .iter()
                    .flat_map(|pattern| entry.untouched(pattern));
                let message = format!("this `{key}` may not fit what is still inherited");
                report(new.span, message, &table, left.collect(), errors);
            }
        }
    }
}

/// Nobody repeats an inherited entry as it is, or writes `{}`, unless they mean "just these".
fn lists_that_look_whole(change: Change<'_>, errors: &mut Errors) {
    let lists = [
        "*",
        "ram.maps",
        "commands.*.aliases",
        &format!("{FIELDS}.values"),
        "choices.*.values",
        "readouts.*.points|colons|rename",
    ];
    for (table, list) in lists.iter().flat_map(|pattern| change.find(pattern)) {
        let repeats = |(_, entry): &(KeyPath, Change<'_>)| match table.last() {
            "values" => {
                entry.written.get("doc").is_none()
                    && (entry.written.same_as(entry.inherited)
                        || code(entry.written)
                            .is_some_and(|written| code(entry.inherited) == Some(written)))
            }
            "maps" => is_empty_table(entry.written),
            _ => false,
        };
        // A bare `[heading]` is longer than `{}` or `{ }`, and may only be there for what follows it.
        let is_cleared = is_empty_table(list.written) && list.written.span.range().len() <= 3;
        if is_cleared || list.find("*").iter().any(repeats) {
            let message = format!(
                "`{}` adds to the inherited table, and does not replace it",
                table.last()
            );
            report(
                list.written.span,
                message,
                &table,
                list.untouched("*"),
                errors,
            );
        }
    }
}

fn respelled_keys(change: Change<'_>, errors: &mut Errors) {
    let loose = |name: &str| {
        plain(name)
            .to_lowercase()
            .replace(|c: char| !c.is_alphanumeric() && c != '/', "")
    };
    // Datasheets differ on which of these two tables holds the bus timing.
    let table = |path: &KeyPath| path.0[0].replace("timing", "ac");
    let is_meant = |inherited: &KeyPath, new_path: &KeyPath| {
        // One symbol of a datasheet may be two figures here, such as `tCLK write` and `tCLK read`.
        let symbol = inherited
            .last()
            .split(' ')
            .next()
            .filter(|_| table(new_path) == "ac");
        let mut names = [inherited.last()].into_iter().chain(symbol);
        table(inherited) == table(new_path)
            && names.any(|name| loose(name) == loose(new_path.last()))
    };
    let pattern = "absolute|dc|ac|timing|tables|notes|errata|packages|signals.*";
    let left = change.untouched(pattern);
    for (path, new) in change.written.find(pattern) {
        if change.inherited.at(&path).is_none()
            && let Some((other, old)) = left.iter().find(|(other, _)| is_meant(other, &path))
        {
            let warning = errors.warn(
                new.span,
                format!("`{path}` does not replace the inherited `{other}`"),
            );
            warning.also(old.span, "this stays").help(format!(
                "write `{other}` to change it, or add `{}`",
                KeyPath::remove_line([other])
            ));
        }
    }
}

fn errata_about_old_facts(change: Change<'_>, removals: &[(Span, KeyPath)], errors: &mut Errors) {
    let mut by_change: Vec<(Span, Vec<_>)> = Vec::new();
    for (path, erratum) in change.untouched("errata.*") {
        let written_in = erratum.get("holds").unwrap_or(erratum).span.file;
        let touches = erratum.get("touches").map_or(&[][..], Node::items).iter();
        let mut replaced = touches.filter_map(|touched| {
            let (table, name) = touched
                .text()?
                .split_once('.')
                .unwrap_or((touched.text()?, ""));
            let touched = match (table, name.trim_matches('"')) {
                // Steps are the driver's choice, and no fact about the chip. Pins are checked by name.
                ("sequences" | "packages", _) => return None,
                (_, "") => KeyPath::of([table]),
                ("ram", duty) => KeyPath::of([table, "maps", duty]),
                (_, name) => KeyPath::of([table, name]),
            };
            if removals
                .iter()
                .any(|(_, removed)| touched.starts_with(removed))
            {
                return Some(change.written.at(&touched)?.span);
            }
            let entry = change.at(&touched)?;
            let mut facts = entry.changed_facts().into_iter();
            let (_, new) = facts.find(|(key, _)| {
                // Files are numbered from the heir on: a fact newer than the erratum is not its subject.
                let is_older = entry
                    .inherited
                    .at(key)
                    .is_some_and(|old| old.span.file >= written_in);
                let is_subject = match key.0.iter().any(|name| name == "anchor") {
                    // An erratum with an example asks for such a change.
                    true => !name.is_empty() && erratum.get("example").is_none(),
                    false if table == "bus" => key.last() == "kind",
                    // One about a single map is about where its cells are, however many there are.
                    false => name.is_empty() || key.last() != "segs",
                };
                is_older && is_subject
            })?;
            Some(new.span)
        });
        if let Some(new) = replaced.next() {
            match by_change.iter_mut().find(|(span, _)| *span == new) {
                Some((_, errata)) => errata.push((path, erratum)),
                None => by_change.push((new, vec![(path, erratum)])),
            }
        }
    }
    for (span, errata) in by_change {
        let message = "an inherited erratum is about the value that this replaces".into();
        if let Some(warning) = point_at(span, message, &errata, errors) {
            let remove = KeyPath::remove_line(errata.iter().map(|(path, _)| path));
            warning.help(format!(
                "add `{remove}`, or give each that still holds its `standing` for this part"
            ));
        }
    }
}

fn prose_about_what_is_gone(
    change: Change<'_>,
    removed_fields: &[(Span, KeyPath)],
    errors: &mut Errors,
) {
    let fields = [change.inherited, change.written].map(|tree| tree.find("commands.*.fields.*"));
    let kept: HashSet<&str> = fields
        .iter()
        .flatten()
        .map(|(path, _)| path.last())
        .collect();
    let gone = removed_fields
        .iter()
        .filter(|(_, field)| !kept.contains(field.last()));
    let gone = gone.map(|(span, field)| (*span, field.last().to_owned()));
    for (span, name) in gone.chain(change.replaced_address()) {
        let prose = ["bus.doc", "commands|sequences|tables.*.doc", "notes.*.text"];
        let mut left: Vec<_> = prose
            .iter()
            .flat_map(|pattern| change.untouched(pattern))
            .collect();
        left.retain(|(_, node)| node.text().is_some_and(|text| mentions(text, &name)));
        for (path, _) in left
            .iter_mut()
            .filter(|(path, _)| matches!(&*path.0[0], "notes" | "tables"))
        {
            path.0.pop();
        }
        let message = format!("inherited text still speaks of `{name}`");
        report(span, message, &KeyPath::default(), left, errors);
    }
}

/// Whether `text` has the words of `name`, in any letter case.
pub(super) fn mentions(text: &str, name: &str) -> bool {
    let words = |text: &str| {
        format!(
            " {} ",
            text.to_lowercase()
                .replace(|c: char| !c.is_alphanumeric(), " ")
        )
    };
    words(text).contains(&words(name))
}

/// Warns, if anything is `left` in `table`.
fn report(
    span: Span,
    message: String,
    table: &KeyPath,
    left: Vec<(KeyPath, &Node)>,
    errors: &mut Errors,
) {
    if let Some(warning) = point_at(span, message, &left, errors) {
        let is_required = |path: &KeyPath| ["evidence", "standing", "rows"].contains(&path.last());
        let paths: Vec<_> = left.iter().map(|(path, _)| table.join(path)).collect();
        let remove = KeyPath::remove_line(&paths);
        warning.help(match paths.iter().any(is_required) {
            true => "write that here too, even if it stays the same".into(),
            false => {
                format!("write here again what still holds, and drop the rest with `{remove}`")
            }
        });
    }
}

fn point_at<'a>(
    span: Span,
    message: String,
    left: &[(KeyPath, &Node)],
    errors: &'a mut Errors,
) -> Option<&'a mut Diagnostic> {
    const MOST_SHOWN: usize = 3;
    left.first()?;
    let warning = errors.warn(span, message);
    for (path, node) in left.iter().take(MOST_SHOWN) {
        warning.also(node.span, format!("`{path}` is inherited"));
    }
    Some(warning)
}

fn is_empty_table(node: &Node) -> bool {
    matches!(&node.value, Value::Table(entries) if entries.is_empty())
}

/// A value's code or an address, however it is written.
fn code(node: &Node) -> Option<i64> {
    match &node.get("code").unwrap_or(node).value {
        Value::Integer(number) => Some(*number),
        Value::Text(text) => (i64::from_str_radix(text, 2).ok())
            .or_else(|| Some(crate::notation::parse_number(text).ok()?.into())),
        _ => None,
    }
}
