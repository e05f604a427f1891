//! Differences as Markdown, which reads well in a terminal too.

use crate::compare::Difference;
use crate::entry::{Form, Impact, join};

/// How many of a series are written out.
const MOST_OF_A_SERIES: usize = 3;
/// Longer values are cut down to the words that differ, and this many on each side.
const LONG_VALUE: usize = 80;
const CONTEXT_WORDS: usize = 4;

const HEADINGS: [(Impact, &str); 4] = [
    (Impact::Wire, "Changes the bits on the wire"),
    (Impact::Firmware, "Breaks firmware that compiles today"),
    (Impact::Other, "Changes pins, limits or other facts"),
    (Impact::Prose, "Changes only prose"),
];

/// `old` and `new` say what was compared.
pub fn report(old: &str, new: &str, differences: &[Difference]) -> String {
    let (old, new) = (code(old), code(new));
    if differences.is_empty() {
        return format!("No differences between {old} and {new}.\n");
    }
    let mut text = format!("## From {old} to {new}\n");
    for (impact, heading) in HEADINGS {
        let mut group: Vec<_> = differences
            .iter()
            .filter(|difference| difference.impact == impact)
            .collect();
        group.sort_by_key(|difference| difference.form == Form::Citation);
        if !group.is_empty() {
            let items = group.chunk_by(|a, b| are_one_series(a, b)).map(series);
            text += &format!("\n### {heading}\n\n{}", join(items, ""));
        }
    }
    text
}

fn are_one_series(a: &Difference, b: &Difference) -> bool {
    match (a.form, b.form) {
        (Form::Series, Form::Series) => a.path[..a.path.len() - 1] == b.path[..b.path.len() - 1],
        (Form::Citation, Form::Citation) => true,
        _ => false,
    }
}

fn series(differences: &[&Difference]) -> String {
    let (shown, rest) = match differences.len() {
        count if count > MOST_OF_A_SERIES + 1 => differences.split_at(MOST_OF_A_SERIES),
        _ => (differences, &[][..]),
    };
    let mut text = join(shown.iter().map(|difference| item(difference)), "");
    if let [first, .., last] = rest {
        let names = match first.form {
            Form::Citation => "other sources".into(),
            _ => format!("{} to {}", first.name(), last.path[last.path.len() - 1]),
        };
        text += &format!("- {}: {} more differ\n", escape(&names), rest.len());
    }
    text
}

fn item(difference: &Difference) -> String {
    let one_sided = |verb: &str, value: &str| match value {
        "" | "yes" => verb.to_owned(),
        _ => format!("{verb}, {}", code(value)),
    };
    let change = match (&difference.old, &difference.new) {
        (Some(old), Some(new)) => join(excerpts(old, new).map(|value| code(&value)), " → "),
        (Some(old), None) => one_sided("removed", old),
        (None, new) => one_sided("added", new.as_deref().unwrap_or("")),
    };
    // What is gone can be looked up in the old docs.
    let details = difference
        .details
        .iter()
        .filter(|_| difference.new.is_some());
    let details = details.map(|(name, value)| format!("  - {}: {}\n", escape(name), code(value)));
    format!(
        "- {}: {change}\n{}",
        escape(&difference.name()),
        join(details, "")
    )
}

fn excerpts(old: &str, new: &str) -> [String; 2] {
    if old.len().max(new.len()) <= LONG_VALUE {
        return [old.into(), new.into()];
    }
    let [old, new] = [old, new].map(|text| text.split(' ').collect::<Vec<_>>());
    let head = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let ends = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail = ends.take_while(|(a, b)| a == b).count();
    let [head, tail] = [head, tail].map(|same| same.saturating_sub(CONTEXT_WORDS));
    [old, new].map(|words| {
        let [before, after] = [head, tail].map(|cut| (cut > 0).then_some(&"…"));
        let kept = &words[head..words.len() - tail];
        join(before.into_iter().chain(kept).chain(after), " ")
    })
}

/// A code span, in which nothing is taken for markup.
fn code(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    match (text, longest_run) {
        ("", _) => "none".into(),
        (_, 0) => format!("`{text}`"),
        _ => format!("{fence} {text} {fence}"),
    }
}

fn escape(name: &str) -> String {
    match name.contains(['`', '*', '<', '[', '@', '#', '~', '&', '\\']) {
        true => code(name),
        false => name.into(),
    }
}
