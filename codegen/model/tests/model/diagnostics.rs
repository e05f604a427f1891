//! Each description in `tests/diagnostics/` gets the output in the `.snap` file beside it. One whose
//! name starts with `warn_` is accepted with warnings, and the others are refused.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};
use vinka_model::{Input, decode_text};

use crate::support::{CASES, demo, file, files_in, refusal, warnings};

fn assert_beside_cases(name: &str, output: &str) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../diagnostics");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, output));
}

#[test]
fn each_case_gets_its_expected_errors() {
    for path in files_in(CASES, "toml") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let output = match name.starts_with("warn_") {
            true => warnings(&file(&path)),
            false => refusal(&file(&path)),
        };
        assert!(!output.is_empty(), "{name} gets no warning");
        let output = match cfg!(windows) {
            true => output.replace("s\\", "s/"),
            false => output,
        };
        assert_beside_cases(name, &output);
    }
}

/// These cannot be committed as text, or are too large for it.
#[test]
fn unreadable_files_get_their_expected_errors() {
    let undecodable: [(&str, &[u8]); 3] = [
        // "液晶" in GBK.
        ("gbk.toml", b"format = 1\nsummary = \"\xD2\xBA\xBE\xA7\"\n"),
        ("utf32.toml", b"\xFF\xFE\0\0f\0\0\0"),
        ("cut.toml", b"\xFF\xFEf\0o"),
    ];
    let mut outputs = undecodable
        .map(|(name, bytes)| format!("error: {}", decode_text(name, bytes).unwrap_err()))
        .to_vec();

    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| folder.path().join(name);
    let huge = fs::File::create(file("huge.toml")).unwrap();
    huge.set_len((16 << 20) + 1).unwrap();
    for link in 0..40 {
        let text = format!("format = 1\nextends = '{}.toml'\n", link + 1);
        fs::write(file(&format!("{link}.toml")), text).unwrap();
    }
    for name in ["huge.toml", "0.toml"] {
        let output = refusal(&Input::file(file(name)));
        outputs.push(output.replace(file("").to_str().unwrap(), ""));
    }
    assert_beside_cases("unreadable_files", &outputs.join("\n\n"));
}

#[test]
fn a_part_and_a_glass_are_not_taken_for_each_other() {
    let part = Input::text("part.toml", "format = 1\nextends = 'vkl060'");
    let glass = Input::text("glass.toml", "format = 1\nchip = 'vkl060'");
    let (as_glass, as_part) = (
        part.load_glass().unwrap_err(),
        glass.load_chip().unwrap_err(),
    );
    assert_beside_cases("wrong_kind_of_file", &format!("{as_glass}\n\n{as_part}"));
}

#[test]
fn a_flood_of_errors_is_counted() {
    let keys: String = (0..250).map(|n| format!("key{n} = 1\n")).collect();
    let report = demo("demo_i2c", &keys).load().unwrap_err();
    let messages = report.messages(false);
    assert_eq!(messages.len(), 201);
    assert_eq!(messages[200], "error: and 50 more errors");
}

#[test]
fn no_expected_output_lacks_its_case() {
    let made_in_code = ["unreadable_files.snap", "wrong_kind_of_file.snap"];
    for path in files_in(CASES, "snap") {
        let is_used = path.with_extension("toml").exists()
            || made_in_code.iter().any(|name| path.ends_with(name));
        assert!(is_used, "{}", path.display());
    }
}

/// A new check needs a new case: each phrase of the checking code must be in some expected output.
#[test]
fn every_message_and_help_is_reached() {
    let outputs: String = files_in(CASES, "snap")
        .iter()
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    let is_wording = |line: &&str| !line.trim_start().starts_with(|c: char| c.is_ascii_digit());
    let wordings: HashSet<&str> = outputs.lines().filter(is_wording).collect();
    let folders = [
        "read/src/document",
        "read/src/notation",
        "part/src/check",
        "part/src/check/bus",
        "part/src/check/ram",
        "glass/src/check",
        "svg/src",
    ];
    let others = [
        "read/src/cause.rs",
        "read/src/format.rs",
        "read/src/names.rs",
        "read/src/source.rs",
        "part/src/chip/mod.rs",
        "part/src/chip/command.rs",
        "part/src/declaration.rs",
        "model/src/load.rs",
    ];
    let in_codegen = |path: &str| Path::new("..").join(path);
    let sources = folders
        .iter()
        .flat_map(|folder| files_in(in_codegen(folder), "rs"));
    let (mut count, mut unreached) = (0, Vec::new());
    let writes_toml = |path: &PathBuf| path.ends_with("print.rs");
    for path in sources
        .filter(|path| !writes_toml(path))
        .chain(others.map(in_codegen))
    {
        let mut literals = Vec::new();
        collect_literals(
            fs::read_to_string(&path).unwrap().parse().unwrap(),
            &mut literals,
        );
        for phrase in literals.iter().filter(|text| is_phrase(text)) {
            count += 1;
            let pieces = between_placeholders(phrase);
            if !wordings.iter().any(|line| holds_in_order(line, &pieces)) {
                unreached.push(format!("{}: {phrase}", path.display()));
            }
        }
    }
    assert!(count > 200, "only {count} phrases were found");
    assert!(unreached.is_empty(), "{}", unreached.join("\n"));
}

/// Leaves out attributes, which hold doc comments, and constants, which hold lists of words.
fn collect_literals(tokens: TokenStream, literals: &mut Vec<String>) {
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Punct(sign) if sign.as_char() == '#' => {
                tokens.find(|token| matches!(token, TokenTree::Group(_)));
            }
            TokenTree::Ident(word) if word == "const" => {
                tokens.find(|token| token.to_string() == ";");
            }
            TokenTree::Group(group) => collect_literals(group.stream(), literals),
            TokenTree::Literal(literal) => {
                if let syn::Lit::Str(text) = syn::Lit::new(literal) {
                    literals.push(text.value());
                }
            }
            _ => {}
        }
    }
}

fn is_phrase(text: &str) -> bool {
    text.split(' ').count() >= 3 && text.contains(|c: char| c.is_ascii_lowercase())
}

fn between_placeholders(phrase: &str) -> Vec<String> {
    let phrase = phrase.replace("{{", "{}").replace("}}", "{}");
    phrase
        .split(['{', '}'])
        .step_by(2)
        .map(str::to_owned)
        .collect()
}

fn holds_in_order(line: &str, pieces: &[String]) -> bool {
    let rest = pieces
        .iter()
        .try_fold(line, |rest, piece| Some(rest.split_once(piece)?.1));
    rest.is_some()
}
