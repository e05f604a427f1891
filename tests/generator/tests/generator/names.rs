//! Any name gives valid Rust, or an error at that name.

use std::collections::{BTreeMap, BTreeSet};

use heck::ToSnakeCase;
use vinka_model::{Description, Input};
use vinka_rust::{Library, with_naming_rules};
use vinka_scratch::Project;

use crate::{ROOMY, SCRATCH, crates, load};

/// Those that users report, then what the language, its prelude and clippy have a use for.
const KNOWN: &str = "type gen self 2khz 1/3 abstract become box do final macro override priv try \
    typeof union unsized virtual yield u8 u16 u32 i2c str bool char AsMut AsRef AsyncFn Box Clone Copy \
    Debug Drop Eq Fn FnOnce Format Future Hash Into IntoFuture Iterator Ord PartialEq PartialOrd Send \
    String Sync TryInto Unpin Vec I I2c N New Of WithDuty foo baz quux add as_ref from_str into_inner is_empty len next to_string";

/// Writes a small glass with every kind of element, on a part of the same name.
fn glass_named(project: &Project, name: &str) -> Input {
    project.write(
        "part.toml",
        &ROOMY.replace("\"roomy\"", &format!("'{name}'")),
    );
    let glass = format!(
        "format = 1\nname = '{name}'\nchip = 'part.toml'\nduty = '1/16'\nbias = '1/4'\n\
         map.SEG0 = '1A 1B 1C 1D 1E 1F 1G S1 S2 S3 - - - - - -'\nreadouts.own_digits.digits = '1'\n\
         choices.own_unit.values.on = 'S1'\nicons.own_icon = 'S2'\nbars.own_bar = 'S3'\n"
    );
    project.write("glass.toml", &glass);
    with_naming_rules(Input::file(project.root.join("glass.toml")))
}

/// Between them they have the other buses, straps, registers and keys.
const OTHER_PARTS: [&str; 3] = ["vk16k33", "vk1628", "vk1640"];

fn heir_named(parent: &str, name: &str) -> Input {
    let text = format!("format = 1\nname = '{name}'\nextends = '{parent}'\nremove = ['packages']");
    with_naming_rules(Input::text("part.toml", &text))
}

fn candidates(project: &Project) -> BTreeSet<String> {
    let parts = OTHER_PARTS.map(|parent| heir_named(parent, "own"));
    let inputs = parts.into_iter().chain([glass_named(project, "own")]);
    inputs.flat_map(words).collect()
}

/// Every word in generated code and its example, but for constants.
fn words(input: Input) -> BTreeSet<String> {
    let files = Library::new(&load(input)).files();
    let example = crates::example(&files);
    let sources = files.iter().filter(|(path, _)| path.ends_with(".rs"));
    let code = sources
        .flat_map(|(_, code)| code.lines())
        .filter(|line| !line.trim_start().starts_with(['/', '#']) && !line.contains('"'));
    let words = code
        .chain(example.lines())
        .flat_map(|line| line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
    let words = words.filter(|word| {
        let is_constant = word.len() > 1 && *word == word.to_uppercase();
        word.starts_with(char::is_alphabetic)
            && !is_constant
            && !word.to_lowercase().contains("own")
    });
    words.chain(KNOWN.split(' ')).map(str::to_owned).collect()
}

/// Loads `head` and a line for each name, without the lines that errors point at.
fn without_refused(
    project: &Project,
    name: &str,
    head: &str,
    line: impl Fn(usize, &str) -> String,
) -> Description {
    let snake = |name: String| match name.contains('/') {
        true => name,
        false => name.to_snake_case(),
    };
    let names: BTreeSet<String> = candidates(project).into_iter().map(snake).collect();
    let names = names.iter().enumerate();
    let mut lines: Vec<String> = names.map(|(index, name)| line(index, name)).collect();
    let (path, all) = (format!("{name}.toml"), lines.len());
    let head = format!("format = 1\nname = '{name}'\n{head}\n");
    loop {
        project.write(&path, &(head.clone() + &lines.join("\n")));
        let report = match with_naming_rules(Input::file(project.root.join(&path))).load() {
            Ok(loaded) if lines.len() * 10 > all * 8 => return loaded.value,
            Ok(_) => panic!("{name}: only {} of {all} names are accepted", lines.len()),
            Err(report) => report,
        };
        for message in report.messages(false) {
            let place = message.split(&format!("{path}:")).nth(1);
            let number = place.and_then(|place| place.split(':').next()?.parse::<usize>().ok());
            let index = number.and_then(|number| number.checked_sub(head.lines().count() + 1));
            lines[index.unwrap_or_else(|| panic!("not at a name:\n{message}"))].clear();
        }
        lines.retain(|line| !line.is_empty());
    }
}

fn names_within(name: &str) -> Project {
    let project = Project::new(SCRATCH, name);
    project.write("roomy.toml", ROOMY);
    let part = |name, table: &str, line: &dyn Fn(usize, &str) -> String| {
        let head = format!("extends = 'roomy.toml'\n{table}");
        without_refused(&project, name, &head, line)
    };
    let field = |rest: &'static str| {
        move |index: usize, name: &str| {
            let field = format!("fields.'{name}' = {{ bits = 'A1 A0', reset = 1{rest} }}");
            format!("c{index} = {{ bits = '1 {index:013b} A1 A0', {field} }}")
        }
    };
    let rows = (0..=255).map(|seg| {
        let labels = (seg * 16..seg * 16 + 16)
            .map(|cell| format!("L{}{}", cell / 7, b"ABCDEFG"[cell % 7] as char));
        format!("SEG{seg} = '{}'\n", labels.collect::<Vec<_>>().join(" "))
    });
    let map: String = rows.collect();
    let glass = |name, table: &str, rest: fn(usize) -> String| {
        let head = format!("chip = 'roomy.toml'\nduty = '1/16'\nbias = '1/4'\n[map]\n{map}{table}");
        without_refused(&project, name, &head, |index, name| {
            format!("'{name}' = {}", rest(index))
        })
    };
    let choice = "[commands.one]\nbits = '1 00000 A9-A0'\n[commands.one.fields.one]\n\
        bits = 'A9-A0'\nreset = 'first1'\nvalues.first1 = 1023";
    let register = |name, line: &dyn Fn(usize, &str) -> String| {
        let head = "extends = 'vk16k33'\nbus.command_bits = [8, 16]\n\
            commands.own = { bits = '1111 XX N9-N0', fields.own = { bits = 'N9-N0', role = 'action' } }\n[registers]";
        without_refused(&project, name, head, line)
    };
    let select = |index| format!("select = 'own own={index}', bytes = 1");
    let descriptions = [
        register("named_registers", &|index, name| {
            format!(
                "'{name}_' = {{ {}, fields.own_bit.bits = 0 }}",
                select(index)
            )
        }),
        register("named_getters", &|index, name| {
            format!(
                "r{index} = {{ {}, fields.'{name}' = {{ bits = 0, values.a = 1 }} }}",
                select(index)
            )
        }),
        part("named_commands", "[commands]", &|index, name| {
            format!("'{name}'.bits = '1 {index:015b}'")
        }),
        part("named_numbers", "[commands]", &field("")),
        part("named_enums", "[commands]", &field(", values.a = 1")),
        part("named_values", choice, &|index, name| {
            format!("values.'{name}' = {index}")
        }),
        // The `_` drops out in Rust, and keeps `init` from replacing the inherited one.
        part("named_sequences", "[sequences]", &|_, name| {
            format!("'{name}_'.steps = ['own_mode']")
        }),
        glass("named_icons", "[icons]", |index| format!("'L{index}A'")),
        glass("named_readouts", "[readouts]", |index| {
            format!("{{ digits = 'L{index}' }}")
        }),
        glass("named_choices", "[choices]", |index| {
            format!("{{ values.on = 'L{index}A' }}")
        }),
    ];
    crates::workspace(&project, &descriptions);
    project
}

/// A glass on a part of the same name, for each name that could be taken for a type.
fn names_of_crates(name: &str) -> Project {
    let project = Project::inline(SCRATCH, name, 2024);
    let mut source = String::from("#![no_std]\n");
    let types = |input| {
        let types = words(input)
            .into_iter()
            .filter(|name| name.starts_with(char::is_uppercase));
        types.map(|name| name.to_snake_case())
    };
    let others = ["chip", "display", "duty", "lcd", "show", "u8"].map(str::to_owned);
    let on_glass = types(glass_named(&project, "own"))
        .chain(others)
        .map(|name| (name, None));
    // A word that only another part's code has names an heir of that part.
    let on_parts = OTHER_PARTS
        .map(|parent| types(heir_named(parent, "own")).map(move |name| (name, Some(parent))));
    let names: BTreeMap<_, _> = on_parts.into_iter().flatten().chain(on_glass).collect();
    for (name, parent) in names {
        let input = parent.map_or_else(
            || glass_named(&project, &name),
            |parent| heir_named(parent, &name),
        );
        match input.load() {
            Ok(loaded) => {
                let files = Library::new(&loaded.value).files();
                for (path, code) in &files {
                    let path = path.replace("src/", "").replace("lib.rs", "mod.rs");
                    project.write(
                        &format!("src/{name}1/{path}"),
                        &code.replace("#![no_std]", ""),
                    );
                }
                source += &format!(
                    "pub mod {name}1;\n#[allow(dead_code)]\nmod {name}2 {{\nuse crate::{name}1 as {name};\n{}}}\n",
                    crates::example(&files)
                );
            }
            Err(report) => assert!(report.to_string().contains(".toml:2:8"), "{report}"),
        }
    }
    project.write("src/lib.rs", &source);
    project
}

#[test]
fn any_name_within_a_description_compiles_or_is_refused() {
    names_within("names").cargo("check --quiet --workspace --keep-going");
}

#[test]
fn any_name_of_a_part_or_glass_compiles_or_is_refused() {
    names_of_crates("crate_names").cargo("check --quiet --features async");
}

#[test]
#[ignore = "needs clippy"]
fn no_name_trips_a_lint() {
    for project in [
        names_within("names_linted"),
        names_of_crates("crate_names_linted"),
    ] {
        project.cargo("clippy --quiet --workspace --keep-going --all-features");
        project.assert_clean_docs("--workspace");
    }
}

#[test]
fn keywords_and_numbers_get_readable_names() {
    let part = "format = 1\nname = 'mine'\nextends = 'vkl060'\n[commands.self]\nbits = 'C 111 01 A B'\n\
        fields.type = { bits = 'A', reset = false }\n\
        fields.gen = { bits = 'B', reset = '2khz', values = { 2khz = 0, '1/3' = 1 } }";
    let code = Library::new(&load(Input::text("mine.toml", part))).inline_text();
    for expected in [
        "pub struct Self_ {",
        "pub type_: bool,",
        "pub gen_: super::Gen,",
        "pub fn set_type(",
        "Khz2 = 0,",
        "OneThird = 1,",
    ] {
        assert!(code.contains(expected), "{expected}");
    }
}
