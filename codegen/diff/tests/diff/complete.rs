//! No change of meaning goes unreported, and none is made out to be milder than it is.

use std::collections::{HashMap, HashSet};

use vinka_diff::{Difference, Facts, Impact};
use vinka_model::{Builtin, Chip, Input};
use vinka_plan::Plan;
use vinka_rust::Library;
use vinka_wave::Subject;

use crate::{compare, load};

fn resolved(input: &Input) -> String {
    input.resolved().unwrap().value
}

#[test]
fn a_resolved_description_is_no_different_from_its_part() {
    for part in Builtin::parts() {
        let input = Input::builtin(part);
        let (chip, copy) = (
            input.load_chip().unwrap().value,
            load(&resolved(&input)).unwrap(),
        );
        assert_eq!(compare(&chip, &copy), [], "{}", part.name);

        let facts = Facts::of_part(&chip).list();
        let paths: HashSet<_> = facts.iter().map(|fact| &fact.path).collect();
        assert_eq!(paths.len(), facts.len(), "{} names a fact twice", part.name);
    }
}

/// The line without it, and with each of its first few values a little different.
fn edits(line: &str) -> Vec<String> {
    const SWAPS: [(&str, &str); 16] = [
        ("true", "false"),
        ("false", "true"),
        ("\"input\"", "\"output\""),
        ("\"high_first\"", "\"low_first\""),
        ("\"confirmed\"", "\"inferred\""),
        ("\"wrap\"", "\"drop\""),
        ("role = \"", "doc = \""),
        ("reset =", "default ="),
        ("min =", "typ ="),
        (" X", " 0"),
        ("SDA", "SCL"),
        (" ms", " us"),
        (" =", "x ="),
        ("\" }", " x\" }"),
        ("\", ", " x\", "),
        (".\"", " x.\""),
    ];
    let mut edits = vec![String::new()];
    edits.extend(SWAPS.map(|(old, new)| line.replacen(old, new, 1)));
    edits.extend(line.strip_suffix('"').map(|start| format!("{start} x\"")));
    let digits: Vec<_> = line.match_indices(|c: char| c.is_ascii_digit()).collect();
    for (at, digit) in digits
        .iter()
        .take(1)
        .chain(digits.iter().skip(1).rev().take(2))
    {
        let other = digit.parse::<u8>().unwrap() ^ 1;
        edits.push(format!("{}{other}{}", &line[..*at], &line[at + 1..]));
    }
    edits.retain(|edit| edit != line);
    edits
}

/// Lines of one kind have the same keys of the format, whatever the author has named.
fn kind(heading: &str, line: &str) -> String {
    let table = heading.split(['.', ']']).next().unwrap();
    let keys = line
        .rsplit(" = ")
        .skip(1)
        .filter_map(|before| before.rsplit(' ').next());
    let keys: Vec<_> = keys
        .filter(|key| key.chars().all(|c| c.is_lowercase() || c == '_'))
        .collect();
    format!("{table} {} {keys:?}", heading.matches('.').count())
}

/// Generated code without its docs.
fn code(chip: &Chip) -> Vec<String> {
    let text = Library::chip(chip).tokens().to_string();
    let text = text.replace("\\\\", "").replace("\\\"", "");
    let outside_quotes: String = text.split('"').step_by(2).collect();
    let words = outside_quotes
        .replace("# [doc = ]", "")
        .replace("# ! [doc = ]", "");
    words.split_whitespace().map(str::to_owned).collect()
}

fn public_names(code: &[String]) -> HashSet<&str> {
    let is_keyword =
        |word: &&String| ["const", "async", "fn", "struct", "enum"].contains(&word.as_str());
    let modules = code.split(|word| word == "mod");
    let public = modules.filter(|module| module[0] != "protocol");
    let declarations = public.flat_map(|module| module.split(|word| word == "pub").skip(1));
    let names = declarations.filter_map(|words| words.iter().find(|word| !is_keyword(word)));
    names.map(String::as_str).collect()
}

fn traffic(chip: &Chip) -> HashMap<String, String> {
    let plan = Plan::new(chip);
    let subjects = Subject::all(&plan);
    subjects
        .map(|entry| (entry.name(chip).into(), entry.traffic(&plan).to_string()))
        .collect()
}

/// A part before an edit, with what is made from it.
struct Original {
    chip: Chip,
    facts: Facts,
    traffic: HashMap<String, String>,
    code: Vec<String>,
}

impl Original {
    fn new(chip: Chip) -> Self {
        Self {
            facts: Facts::of_part(&chip),
            traffic: traffic(&chip),
            code: code(&chip),
            chip,
        }
    }

    fn assert_reported(&self, new: &Chip, edit: &str) {
        let differences = self.facts.compare(&Facts::of_part(new));
        let has = |impact| {
            differences
                .iter()
                .any(|difference| difference.impact == impact)
        };
        assert_eq!(differences.is_empty(), self.chip == *new, "{edit}");

        let is_same =
            |(name, sent): (String, String)| self.traffic.get(&name).is_none_or(|old| *old == sent);
        assert!(
            has(Impact::Wire) || traffic(new).into_iter().all(is_same),
            "{edit}"
        );
        // Notes and figures take most lines, and generating code takes most of the time.
        let can_reach_code =
            |difference: &Difference| !["Notes", "Limits"].contains(&difference.topic);
        if !has(Impact::Firmware) && differences.iter().any(can_reach_code) {
            let code = code(new);
            assert!(
                public_names(&self.code).is_subset(&public_names(&code)),
                "{edit}"
            );
            assert!(
                has(Impact::Wire) || has(Impact::Other) || self.code == code,
                "{edit}"
            );
        }
    }
}

#[test]
fn sweep_every_edit_that_changes_the_model_is_reported_with_its_impact() {
    let invented = Input::file("../../tests/release/parts/every_key.toml");
    let parts = ["vk1640", "vk1628", "vk16k33", "vk1622", "vk1621", "vkl060"];
    let parts = parts.map(|name| Input::builtin(Builtin::find(name).unwrap()));
    let (mut kinds, mut accepted) = (HashSet::new(), 0);
    for text in [invented].iter().chain(&parts).map(resolved) {
        let (old, lines) = (
            Original::new(load(&text).unwrap()),
            text.lines().collect::<Vec<_>>(),
        );
        let (mut heading, bus) = ("", old.chip.bus.kind());
        for (index, line) in lines.iter().enumerate() {
            if line.starts_with('[') {
                heading = line;
            }
            let bus =
                (heading.starts_with("[bus") || heading.starts_with("[timing")).then_some(bus);
            if !kinds.insert((kind(heading, line), bus)) {
                continue;
            }
            for edit in edits(line) {
                let edited = [&lines[..index], &[&*edit], &lines[index + 1..]].concat();
                if let Some(new) = load(&edited.join("\n")) {
                    old.assert_reported(
                        &new,
                        &format!("{}: {heading} {line} → {edit}", old.chip.name),
                    );
                    accepted += 1;
                }
            }
        }
    }
    assert!(accepted > 200, "only {accepted} edits are valid");
}
