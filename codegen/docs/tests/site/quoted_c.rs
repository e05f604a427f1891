//! The C that the site quotes compiles against the generated library, and sends what the site says.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use serde_json::json;
use vinka_c::{Library, Spelling};
use vinka_model::{Chip, Description, Fraction};
use vinka_plan::Plan;
use vinka_wave::Traffic;

use crate::documented::{
    GLASSES, PARTS, Part, between, cases, decode, decode_described, duty_for, html, page_of,
    unescaped,
};

/// Each piece of code on a page, in a sentence or in a table.
fn quotes(html: &str) -> impl Iterator<Item = String> {
    let is_code = |tag: &str| tag.starts_with("code") || tag.starts_with("td class=\"code\"");
    let pieces = html.split('<').filter_map(|piece| piece.split_once('>'));
    pieces
        .filter(move |(tag, _)| is_code(tag))
        .map(|(_, text)| unescaped(text))
}

/// A page's example as the function `example`, and a function that uses each C name on the page.
struct Page {
    prefix: String,
    source: String,
}

impl Page {
    fn new(html: &str) -> Self {
        let example = unescaped(between(html, "class=\"c-example\">", "<").unwrap());
        let prefix = between(&example, "#include \"", ".h").unwrap().to_owned();
        let state_type = between(&example, "static ", " ").unwrap();
        let (mut uses, mut answer) = (String::new(), String::new());
        let mut quotes = quotes(html)
            .filter(|quote| !quote.contains('\n'))
            .peekable();
        while let Some(quote) = quotes.next() {
            if quote.ends_with("(&display, &answer)") {
                answer = format!("{} answer;", quotes.peek().unwrap());
            }
            let is_constant = quote.starts_with(&format!("{}_", prefix.to_uppercase()));
            if is_constant || quote.contains("(&display") || quote.starts_with("config.") {
                uses += &format!("{{ {answer} (void){}; }}\n", quote.replace('…', "0"));
            }
        }
        assert!(uses.contains("(&display"), "{prefix}");
        let config = between(html, "class=\"config-type\">", "<").unwrap_or("int");
        let source = format!(
            "#include <stdio.h>\n{}\nstatic {state_type} display;\n\
             void uses({config} config, int value, int index, int character, const char *text, int on, int level, int x, int y) {{\n{uses}}}\n",
            example.replace("main(", "example(")
        );
        Self { prefix, source }
    }

    /// The traffic of the example, and then that of each call after an `init`. Each must succeed.
    fn run(&self, library: &Library, calls: &[&str], switch: Option<&str>) -> Vec<String> {
        let folder = tempfile::tempdir().unwrap();
        let mut gcc = Command::new("gcc");
        gcc.args(["-std=c89", "-pedantic-errors", "-I.", "page.c"])
            .args(switch.map(|switch| format!("-D{switch}=1")));
        for (path, text) in library.files() {
            let name = path.rsplit('/').next().unwrap();
            fs::write(folder.path().join(name), text).unwrap();
            gcc.args(Some(name).filter(|name| name.ends_with(".c") && *name != "main.c"));
        }
        let prefix = &self.prefix;
        let calls = calls.iter().map(|call| {
            format!("if ({prefix}_init(&display)) return 1; puts(\"<\"); if ({call}) return 1; puts(\">\");\n")
        });
        let main = format!(
            "int main(void) {{\nputs(\"<\"); if (example()) return 1; puts(\">\");\n{}return 0;\n}}\n",
            String::from_iter(calls)
        );
        fs::write(folder.path().join("page.c"), self.source.clone() + &main).unwrap();
        let compiled = gcc
            .current_dir(&folder)
            .output()
            .expect("gcc is not on PATH");
        assert!(
            compiled.status.success(),
            "{}",
            String::from_utf8_lossy(&compiled.stderr)
        );
        let ran = Command::new(folder.path().join("a.out")).output().unwrap();
        let printed = String::from_utf8(ran.stdout).unwrap();
        assert!(ran.status.success(), "{prefix}: {printed}");
        let traffic = printed.split('<').filter_map(|piece| piece.split_once('>'));
        traffic.map(|(traffic, _)| traffic.trim().into()).collect()
    }
}

/// By the duty of the driver: each call that a command's calculator starts with or shows later, as
/// `calculators` finds, and its traffic.
fn sends(chip: &Chip, html: &str, c: &Spelling) -> BTreeMap<Option<String>, Vec<(String, String)>> {
    let (plan, mut sends) = (Plan::new(chip), BTreeMap::<_, Vec<_>>::new());
    let calculators = Vec::from_iter(html.split("<dl class=\"calls\"").skip(1));
    assert_eq!(calculators.len(), chip.commands.len());
    let initial = chip
        .display
        .as_ref()
        .map(|display| display.initial_map().duty.to_string());
    sends.insert(initial.clone(), Vec::new());
    for ((index, command), calculator) in chip.commands.iter().enumerate().zip(calculators) {
        let calculator = calculator.split("</dl>").next().unwrap();
        let shown =
            |class| between(calculator, &format!("<code class=\"{class}\">"), "<").map(unescaped);
        let duty = shown("duty-flag").map(|flag| flag.replace("--duty ", ""));
        sends
            .entry(duty.or(initial.clone()))
            .or_default()
            .push((shown("c").unwrap(), shown("traffic").unwrap()));
        for case in cases(command) {
            let bits = command.encode(&case).bits;
            let duty = duty_for(chip, command, bits).map(|duty| duty.to_string());
            let traffic = Traffic::command(&plan, index, &case).to_string();
            sends
                .entry(duty.or(initial.clone()))
                .or_default()
                .push((c.command(command, bits), traffic.trim().into()));
        }
    }
    sends
}

fn check_part(Part { chip, page }: &Part) {
    let (html, description) = (html(page), Description::Chip(chip.clone().into()));
    let (page, switch) = (
        Page::new(html),
        between(html, "class=\"reads-switch\">", "<"),
    );
    let c = Spelling::new(Library::new(&description, None).unwrap());
    for (duty, sends) in sends(chip, html, &c) {
        let duty: Option<Fraction> = duty.map(|duty| duty.parse().unwrap());
        let mut calls = Vec::from_iter(sends.iter().map(|(call, _)| call.as_str()));
        let cell = duty.and_then(|duty| chip.map(duty).unwrap().cells().last());
        let lighting = cell.map(|(seg, com)| {
            let call = unescaped(between(html, "data-c=\"", "\"").unwrap());
            let call = call
                .replace("#seg", &seg.to_string())
                .replace("#com", &com.to_string());
            let prefix = &page.prefix;
            format!("{prefix}_init(&display) || {call} || {prefix}_flush(&display)")
        });
        calls.extend(lighting.as_deref());
        let sent = page.run(&Library::new(&description, duty).unwrap(), &calls, switch);
        assert_eq!(decode(chip, &sent[0])["problems"], 0, "{}", sent[0]);
        for ((call, told), sent) in sends.iter().zip(&sent[1..]) {
            // Where the command is the I2C address, an odd one must be followed by a read.
            assert_eq!(sent.trim_end_matches(" read 00"), told, "{call}");
        }
        if let Some(cell) = cell {
            assert_eq!(
                decode(chip, &sent[calls.len()])["visible"],
                json!([cell]),
                "{lighting:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs gcc"]
fn a_parts_calls_send_what_its_page_says() {
    for (index, part) in PARTS.iter().enumerate() {
        // Parts that differ only in their pins and their RAM's size have the same calls.
        let is_alike = |Part { chip, .. }: &Part| {
            chip.commands == part.chip.commands && chip.registers == part.chip.registers
        };
        if !PARTS[..index].iter().any(is_alike) {
            check_part(part);
        }
    }
}

#[test]
#[ignore = "needs gcc"]
fn a_glasss_calls_compile_and_its_example_shows_something() {
    for name in [
        "alarm_clock",
        "lktmzl02",
        "matrix_shield",
        "oddities",
        "timer",
    ] {
        let glass = crate::documented::glass(name);
        let description = Description::Glass(glass.clone().into());
        let library = Library::new(&description, None).unwrap();
        let sent = Page::new(html(&page_of(glass))).run(&library, &[], None);
        let report = decode_described(description, &sent[0]);
        assert_eq!(report["problems"], 0, "{name}");
        assert_ne!(report["visible"], json!([]), "{name}");
    }
}

#[test]
fn a_page_says_why_there_is_no_c() {
    for glass in GLASSES.iter() {
        let html = html(&page_of(glass));
        let is_refused = html.contains("No C is shown, since ") && html.contains("several chips");
        assert_eq!(is_refused, !glass.chips.is_empty(), "{}", glass.name);
        assert_eq!(html.contains("&amp;display"), !is_refused, "{}", glass.name);
    }
}
