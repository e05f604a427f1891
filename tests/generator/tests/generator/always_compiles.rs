//! What `check` accepts always compiles.
//!
//! `VINKA_SEED` and `VINKA_CASES` choose other cases, or more. Each stays in the scratch folder.

use std::collections::HashSet;
use std::env;

use vinka_model::chip::{BusKind, FieldKind, Role};
use vinka_model::glass::ElementKind;
use vinka_model::{Builtin, Chip, Description, Input};
use vinka_scratch::Project;

use crate::random::{self, Dice};
use crate::{SCRATCH, crates};

pub struct Case {
    pub path: String,
    description: Description,
}

pub fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().unwrap())
}

/// Writes random descriptions into `project`, and gives those that are accepted.
pub fn accepted(project: &Project) -> Vec<Case> {
    let (seed, count) = (setting("VINKA_SEED", 0), setting("VINKA_CASES", 48));
    let (mut cases, mut refusals) = (Vec::new(), String::new());
    let mut names = HashSet::new();
    let builtin = Builtin::find("vk2c24b").unwrap();
    let mut latest = (
        builtin.name.to_owned(),
        Input::builtin(builtin).load_chip().unwrap().value,
    );
    for index in 0..count {
        let mut dice = Dice::new(seed << 32 | index);
        let name = std::iter::repeat_with(|| dice.part_name())
            .find(|name| names.insert(name.to_lowercase().replace(['-', '_', ' '], "")))
            .unwrap();
        let text = match index % 3 {
            2 => random::glass(&mut dice, &name, &latest.0, &latest.1),
            _ => random::chip(&mut dice, &name),
        };
        let path = format!("cases/{index}.toml");
        project.write(&path, &text);
        match vinka_rust::with_naming_rules(Input::file(project.root.join(&path))).load() {
            Ok(loaded) => {
                let description = loaded.value;
                if let Description::Chip(chip) = &description {
                    latest = (format!("{index}.toml"), Chip::clone(chip));
                }
                cases.push(Case { path, description });
            }
            Err(report) => refusals += &format!("{report}\n\n"),
        }
    }
    project.write("cases/refusals.txt", &refusals);
    println!("{} of {count} accepted", cases.len());
    assert!(cases.len() as u64 * 2 > count, "{refusals}");
    cases
}

fn as_crates(name: &str) -> Project {
    let project = Project::new(SCRATCH, name);
    let cases = accepted(&project);
    crates::workspace(&project, cases.iter().map(|case| &case.description));
    project
}

/// Takes the cases in through the macros and `build.rs` by turns, in the edition before ours.
fn inline(name: &str) -> Project {
    // Some cases have warnings, which a macro gives as deprecations.
    const HEAD: &str = "#![no_std]\n#![allow(deprecated)]\n";
    let project = Project::inline(SCRATCH, name, 2021);
    let cases = accepted(&project);
    let (mut source, mut built) = (String::from(HEAD), Vec::new());
    for (index, Case { path, description }) in cases.iter().enumerate() {
        let call = if index % 2 == 0 {
            built.push(path.as_str());
            crates::include(description)
        } else {
            crates::macro_call(description, path)
        };
        // Lints treat what a crate exports differently from what it keeps.
        let visibility = if index % 4 < 2 { "pub" } else { "" };
        source += &format!("{visibility} mod case_{index} {{ {call} }}\n");
    }
    project.build_script(&built);
    project.write("src/lib.rs", &source);
    project
}

#[test]
fn crates_build_with_and_without_features() {
    as_crates("random_crates").cargo_both_ways("build --quiet --workspace --keep-going");
}

#[test]
fn inline_code_builds_and_has_clean_docs_without_doctests() {
    let project = inline("random_inline");
    project.cargo_both_ways("check --quiet");
    project.assert_clean_docs("--all-features --document-private-items");
    let doctests = project.cargo("test --doc --all-features -- --list");
    assert_eq!(doctests.trim(), "0 tests, 0 benchmarks");
}

#[test]
#[ignore = "needs clippy"]
fn crates_are_clean_under_clippy_and_rustdoc() {
    let project = as_crates("random_crates_linted");
    project.cargo_both_ways("clippy --quiet --workspace --keep-going");
    project.assert_clean_docs("--workspace --all-features");
}

#[test]
#[ignore = "needs clippy"]
fn inline_code_is_clean_under_clippy() {
    inline("random_inline_linted").cargo_both_ways("clippy --quiet");
}

#[test]
fn the_accepted_cases_have_every_shape() {
    let (mut chips, mut elements) = (Vec::new(), Vec::new());
    for case in accepted(&Project::new(SCRATCH, "random_shapes")) {
        match case.description {
            Description::Chip(chip) => chips.push(chip),
            Description::Glass(glass) => elements.extend(glass.elements),
        }
    }
    let mixed = |what: &str, has: &dyn Fn(&Chip) -> bool| {
        let count = chips.iter().filter(|chip| has(chip)).count();
        assert!(0 < count && count < chips.len(), "{what}: {count}");
    };
    for bus in [BusKind::ThreeWire, BusKind::TwoWire, BusKind::Strobe] {
        mixed(bus.name(), &|chip| chip.bus.kind() == bus);
    }
    mixed("no bias", &|chip| chip.biases().is_empty());
    mixed("registers", &|chip| !chip.registers.is_empty());
    mixed("a standby", &|chip| chip.standby.ignores_writes);
    mixed("cells in no order", &|chip| {
        let map = chip.display.as_ref().unwrap().initial_map();
        let addresses = |com| map.segs.iter().map(move |seg| map.place(*seg, com).address);
        map.com_numbers().any(|com| !addresses(com).is_sorted())
    });
    mixed("a continuation bit", &Chip::has_continuation_bit);
    mixed("plain I2C", &|chip| {
        chip.bus.kind() == BusKind::I2c && !chip.has_continuation_bit()
    });
    mixed("readable", &|chip| chip.bus.is_readable());
    mixed("several duties", &|chip| chip.maps().len() > 1);
    mixed("gaps", &|chip| {
        let segs = &chip.display.as_ref().unwrap().initial_map().segs;
        segs.windows(2).any(|pair| pair[0] + 1 < pair[1])
    });
    mixed("packages", &|chip| !chip.packages.is_empty());
    mixed("more sequences", &|chip| !chip.other_sequences.is_empty());
    mixed("an overlap", &|chip| {
        let mut commands = chip.commands.iter();
        commands.any(|command| !command.loses_to.is_empty())
    });
    mixed("a split number", &|chip| {
        chip.fields().any(|(_, field)| {
            matches!(field.kind, FieldKind::Number { .. })
                && field
                    .positions
                    .windows(2)
                    .any(|bits| bits[0] != bits[1] + 1)
        })
    });
    mixed("`clears`", &|chip| {
        chip.fields().any(|(_, field)| field.clears.is_some())
    });
    use Role::*;
    for role in [
        OscillatorOn,
        Bias,
        Duty,
        RamPage,
        Reset,
        AllPixels,
        Inversion,
        Action,
        Brightness,
        WriteMode,
    ] {
        mixed(&format!("{role:?}"), &|chip| chip.role(role).is_some());
    }
    let has = |kind: fn(&ElementKind) -> bool| elements.iter().any(|element| kind(&element.kind));
    assert!(has(|kind| matches!(kind, ElementKind::Readout(_))));
    assert!(has(|kind| matches!(kind, ElementKind::Icon(_))));
    assert!(has(|kind| matches!(kind, ElementKind::Choice(_))));
    assert!(has(|kind| matches!(kind, ElementKind::Bars(_))));
}
