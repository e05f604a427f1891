use super::{parse_number, plain};
use crate::Problem;

const MOST_ITEMS: usize = 4096;
/// A range holds a copy of its name for each item.
const LONGEST_NAME: usize = 256;

/// Expands `SEG0-SEG7`, `SEG7~SEG0`, `SEG0-7`, `COM4/SEG0-COM7/SEG3` and lists of them.
pub fn expand_names(text: &str) -> Result<Vec<String>, Problem> {
    expand_list(text, |item| match ends(item) {
        Some((first, last)) => expand(item, first, last),
        None => Ok(vec![item.to_owned()]),
    })
}

fn expand_list<T>(
    text: &str,
    expand_item: impl Fn(&str) -> Result<Vec<T>, Problem>,
) -> Result<Vec<T>, Problem> {
    let mut names = Vec::new();
    for item in plain(text).split(',').map(str::trim) {
        if item.is_empty() {
            return Err(Problem::new(
                "the list is empty, or has a stray comma",
                "write a list like \"SEG0-SEG7, SEG9\" or \"0-7, 9\"",
            ));
        }
        names.extend(expand_item(item)?);
        if names.len() > MOST_ITEMS {
            return Err(too_long());
        }
    }
    Ok(names)
}

/// Expands `11-25` or `0-9, 18-30`. Each number may carry `prefix`, in any letter case.
pub fn expand_numbers(text: &str, prefix: &str) -> Result<Vec<u32>, Problem> {
    let number = |name: &str| numbered(name, prefix).map_or_else(|| parse_number(name), Ok);
    expand_list(text, |item| {
        let (first, last) = ends(item).unwrap_or((item, item));
        count(number(first)?, number(last)?)
    })
}

/// From `first` to `last`, up or down.
fn count(first: u32, last: u32) -> Result<Vec<u32>, Problem> {
    if first.abs_diff(last) as usize >= MOST_ITEMS {
        return Err(too_long());
    }
    Ok(match first <= last {
        true => (first..=last).collect(),
        false => (last..=first).rev().collect(),
    })
}

/// The 7 of `SEG7`.
pub fn numbered(name: &str, prefix: &str) -> Option<u32> {
    let (head, digits) = name.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix)
        .then(|| digits.trim().parse().ok())?
}

/// Writes sorted numbers as `SEG0–SEG9, SEG18`.
pub fn summarize<N: Copy + Into<u32>>(prefix: &str, numbers: &[N]) -> String {
    let runs = numbers.chunk_by(|a, b| (*a).into().checked_add(1) == Some((*b).into()));
    let runs = runs.map(|run| match (run[0].into(), run[run.len() - 1].into()) {
        (first, last) if first == last => format!("{prefix}{first}"),
        (first, last) => format!("{prefix}{first}–{prefix}{last}"),
    });
    runs.collect::<Vec<_>>().join(", ")
}

fn ends(item: &str) -> Option<(&str, &str)> {
    let (first, last) = (item.split_once(".."))
        .or(item.split_once(" to "))
        .or(item.split_once(['-', '~']))?;
    let last = last.trim_start_matches(['.', '-']);
    let has_digit = |end: &str| end.contains(|c: char| c.is_ascii_digit());
    (has_digit(first) && has_digit(last)).then(|| (first.trim(), last.trim()))
}

/// Splits a name into its runs of digits and its runs of anything else.
fn pieces(name: &str) -> Vec<&[u8]> {
    let same_kind = |a: &u8, b: &u8| a.is_ascii_digit() == b.is_ascii_digit();
    name.as_bytes().chunk_by(same_kind).collect()
}

fn expand(item: &str, first: &str, last: &str) -> Result<Vec<String>, Problem> {
    let mismatch = || {
        Problem::new(
            format!("the two ends of `{item}` do not match"),
            "write a range like \"SEG0-SEG7\": the same name, with numbers that count in step",
        )
    };
    let (from, mut to) = (pieces(first), pieces(last));
    if let ([stem, _], [_]) = (&from[..], &to[..]) {
        to.insert(0, stem);
    }
    if from.len() != to.len() || first.len() > LONGEST_NAME {
        return Err(mismatch());
    }
    let mut columns: Vec<Vec<String>> = Vec::new();
    for (a, b) in from.iter().zip(&to) {
        let (a, b) = (String::from_utf8_lossy(a), String::from_utf8_lossy(b));
        columns.push(match (a.parse::<u32>(), b.parse::<u32>()) {
            _ if a.eq_ignore_ascii_case(&b) => vec![a.into_owned()],
            (Ok(first), Ok(last)) => {
                // `S01-S12` keeps its zeros.
                let width = a.len().min(b.len());
                let numbers = count(first, last)?.into_iter();
                numbers.map(|n| format!("{n:0width$}")).collect()
            }
            _ => return Err(mismatch()),
        });
    }
    let count = columns.iter().map(Vec::len).max().unwrap_or(1);
    if columns
        .iter()
        .any(|column| column.len() != 1 && column.len() != count)
    {
        return Err(mismatch());
    }
    let name = |row: usize| columns.iter().map(|c| c[row % c.len()].as_str()).collect();
    Ok((0..count).map(name).collect())
}

fn too_long() -> Problem {
    Problem::new(
        format!("the range is longer than the limit of {MOST_ITEMS} items"),
        "check the numbers at its ends",
    )
}
