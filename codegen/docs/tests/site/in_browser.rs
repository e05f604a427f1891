//! The site in headless Chromium. Every test also fails on console output or a network request.

use std::collections::{BTreeMap, HashSet};

use serde_json::{Value, json};
use vinka_model::chip::{Command, Field, FieldKind};
use vinka_wave::Subject;

use crate::browser::Site;
use crate::documented::{HOSTILE, ODD_PAGE, assert_compiles, encodes_to};

const NONE: [&str; 0] = [];

fn strings(value: Value) -> Vec<String> {
    serde_json::from_value(value).unwrap()
}

fn calculate(site: &mut Site, command: &str, action: Value) -> Value {
    let script = include_str!("browser/calculate.js");
    site.evaluate(&format!("({script})('command-{command}', {action})"))
}

/// Every choice, or a number's ends and middle.
fn samples(field: &Field) -> Vec<String> {
    let codes = match field.kind {
        FieldKind::Switch { .. } => vec![0, 1],
        FieldKind::Choice(ref values) => values.iter().map(|value| value.code).collect(),
        FieldKind::Number { min, max } => vec![min, min.midpoint(max), max],
    };
    codes
        .into_iter()
        .map(|code| field.describe(code).unwrap())
        .collect()
}

/// Every combination of the fields' samples.
fn cases(command: &Command) -> Vec<BTreeMap<String, String>> {
    let mut cases = vec![BTreeMap::new()];
    for field in &command.fields {
        let before = std::mem::take(&mut cases);
        for value in samples(field) {
            for mut case in before.clone() {
                case.insert(field.name.to_string(), value.clone());
                cases.push(case);
            }
        }
    }
    cases
}

#[test]
#[ignore = "needs chromium"]
fn the_calculator_agrees_with_encode_both_ways_on_every_command() {
    let mut site = Site::new();
    for part in std::mem::take(&mut site.parts) {
        site.open(&part.page);
        for command in &part.chip.commands {
            let name = command.name.words();
            let encode = |case: &BTreeMap<String, String>| {
                let words: Vec<_> = case
                    .iter()
                    .map(|(field, value)| format!("{field}={value}"))
                    .collect();
                let words: Vec<&str> = words.iter().map(String::as_str).collect();
                let traffic =
                    Subject::parse(&vinka_plan::Plan::new(&part.chip), name, &words).unwrap();
                traffic.to_string().trim_end().to_owned()
            };
            let untouched = calculate(&mut site, name, json!({}));
            assert_eq!(
                untouched["traffic"],
                encode(&BTreeMap::new()),
                "{} {name}",
                part.page
            );

            let mut shown = Vec::new();
            for case in cases(command) {
                let picked = calculate(&mut site, name, json!({ "values": case }));
                assert_eq!(
                    picked["traffic"],
                    encode(&case),
                    "{} {name} {case:?}",
                    part.page
                );
                shown.push(picked);
            }
            for picked in shown {
                let typed = calculate(&mut site, name, json!({ "traffic": picked["traffic"] }));
                assert_eq!(typed, picked, "{} {name}", part.page);
            }
        }
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_calculators_rust_compiles_and_encodes_to_its_bytes() {
    let mut site = Site::new();
    let parts = std::mem::take(&mut site.parts);
    let mut source = String::new();
    for part in &parts {
        site.open(&part.page);
        source += &format!("fn {0}() {{\nuse {0}::*;\n", part.chip.name.words());
        for command in &part.chip.commands {
            for case in cases(command) {
                let shown = calculate(&mut site, command.name.words(), json!({ "values": case }));
                let [rust, traffic] = ["rust", "traffic"].map(|key| shown[key].as_str().unwrap());
                source += &encodes_to(&part.chip, rust, traffic);
            }
        }
        source += "}\n";
    }
    assert_compiles("quoted_in_calculators", &parts, &source);
}

#[test]
#[ignore = "needs chromium"]
fn the_calculator_writes_rust_and_explains_odd_traffic() {
    let mut site = Site::new();
    let mut check = |page, command, traffic: &str, rust: &str, remark: &str| {
        site.open(page);
        let shown = calculate(&mut site, command, json!({ "traffic": traffic }));
        assert_eq!(
            [&shown["rust"], &shown["remark"]],
            [rust, remark],
            "{traffic}"
        );
    };
    let page = "vk2c24b.html";
    let mode = "commands::ModeSet { duty: duty::OneSixteenth, bias: Bias::OneFifth }";
    check(page, "mode_set", "0x82, 0x0c", mode, "");
    check(
        page,
        "mode_set",
        "82 CC",
        mode,
        "Only ignored bits differ. The driver sends 82 0C.",
    );
    check(page, "mode_set", "82 0A", "", "duty has no code 011.");
    check(
        page,
        "mode_set",
        "84 03",
        "",
        "That is another command: system_set",
    );
    check(page, "mode_set", "82", "", "mode_set has 4 hex digits.");
    check(page, "mode_set", "8g", "", "Type hex bytes.");
    check(
        page,
        "display_data",
        "80 78",
        "",
        "address has no code 1111000.",
    );

    let address = "commands::AddressSet { address: Address::of::<11>() }";
    check("vkl060.html", "address_set", "0B", address, "");
    check(
        "vkl060.html",
        "address_set",
        "8B",
        address,
        "C is 1, so a command follows. The driver sends 0B.",
    );

    let page = "vk1128c.html";
    check(
        page,
        "clear_timer",
        "0000-1100-0",
        "commands::ClearTimer",
        "",
    );
    check(
        page,
        "clear_timer",
        "100 0000 1110 0",
        "",
        "That is another command: clear_watchdog",
    );
    check(
        page,
        "clear_timer",
        "101 0000 1100 0",
        "",
        "A command's frame starts with the ID 100.",
    );

    site.open("vk2c24b.html");
    for number in ["16", "-1", "1.5", ""] {
        let shown = calculate(
            &mut site,
            "voltage_adjust",
            json!({ "values": { "voltage_level": number } }),
        );
        assert_eq!(
            shown["remark"],
            "voltage_level is a whole number from 0 to 15."
        );
        assert_eq!(shown["traffic"], "");
    }
}

#[test]
#[ignore = "needs chromium"]
fn no_link_is_broken_and_every_command_and_field_has_one() {
    let mut site = Site::new();
    let (mut targets, mut links) = (HashSet::new(), HashSet::new());
    for page in site.pages() {
        site.open(&page);
        for id in strings(site.evaluate("all('[id]').map(own => own.id)")) {
            assert!(
                targets.insert(format!("{page}#{id}")),
                "{page} has two of {id}"
            );
        }
        links.extend(strings(
            site.evaluate("all('a').map(link => link.href.split('/').pop())"),
        ));
        targets.insert(page);
    }
    for part in &site.parts {
        for command in &part.chip.commands {
            let name = command.name.words();
            assert!(links.contains(&format!("{}#command-{name}", part.page)));
            for field in &command.fields {
                assert!(links.contains(&format!(
                    "{}#field-{name}-{}",
                    part.page,
                    field.name.words()
                )));
            }
        }
    }
    links.extend(strings(
        site.evaluate("SEARCH_INDEX.map(entry => entry.link)"),
    ));
    assert_eq!(Vec::from_iter(links.difference(&targets)), NONE);
}

#[test]
#[ignore = "needs chromium"]
fn a_ram_cell_gives_its_address_and_bit_by_mouse_and_by_keyboard() {
    let mut site = Site::new();
    site.set_width(1280);
    site.open("vk2c24b.html");
    let readout = |site: &mut Site| site.evaluate("all('.readout')[2].textContent");
    site.click("[aria-label='RAM at 1/16 duty'] [title^='SEG13, COM9:']");
    assert_eq!(
        readout(&mut site),
        "SEG13, COM9: address 0x03, bit D1, mask 0x02 in a byte sent there. lcd.set(13, 9, true)"
    );
    for (key, expected) in [
        (
            "ArrowRight",
            "SEG13, COM8: address 0x03, bit D0, mask 0x01 in a byte sent there. lcd.set(13, 8, true)",
        ),
        (
            "ArrowDown",
            "SEG15, COM8: address 0x07, bit D0, mask 0x01 in a byte sent there. lcd.set(15, 8, true)",
        ),
        (
            "End",
            "SEG71, COM8: address 0x77, bit D0, mask 0x01 in a byte sent there. It is unbonded.",
        ),
    ] {
        site.press(key);
        assert_eq!(readout(&mut site), expected);
    }
    site.press("Tab");
    assert_eq!(
        site.evaluate("document.activeElement.closest('.ram') === null"),
        true
    );
}

#[test]
#[ignore = "needs chromium"]
fn a_ram_cells_mask_follows_the_wire_and_only_i2c_has_one() {
    let mut site = Site::new();
    for (page, expected) in [
        (
            "vkl060.html",
            "SEG11, COM0: address 0x0B, bit D0, mask 0x80 in a byte sent there. lcd.set(11, 0, true)",
        ),
        (
            "vk1128c.html",
            "SEG0, COM0: address 0x00, bit D0. lcd.set(0, 0, true)",
        ),
    ] {
        site.open(page);
        site.click(".ram button");
        assert_eq!(site.evaluate("all('.readout')[0].textContent"), expected);
    }
}

#[test]
#[ignore = "needs chromium"]
fn search_finds_parts_commands_fields_and_pins_by_keyboard() {
    let mut site = Site::new();
    for (query, expected) in [
        ("vkl144b", "vkl144.html#content"),
        ("CLR WDT", "vk1128c.html#command-clear_watchdog"),
        (
            "vkl076 Power Mode",
            "vkl076.html#field-display_control-power_mode",
        ),
        ("vkl060 seg12", "vkl060.html#pin-ssop24-4"),
    ] {
        site.open("index.html");
        site.press("/");
        site.type_text(query);
        site.press("ArrowDown");
        site.navigate(|site| site.press("Enter"));
        assert_eq!(site.evaluate("location.href.split('/').pop()"), expected);
    }
    site.press("/");
    site.type_text("no such thing anywhere");
    assert_eq!(
        site.evaluate("all('.results')[0].innerText"),
        "Nothing found"
    );
    site.press("Escape");
    assert_eq!(site.evaluate("all('.results')[0].hidden"), true);
}

#[test]
#[ignore = "needs chromium"]
fn hostile_text_shows_as_typed() {
    let mut site = Site::new();
    site.open(ODD_PAGE);
    site.press("/");
    site.type_text("index </script>");
    for selector in [".lead", ".erratum pre", ".erratum dd", ".results small"] {
        let texts =
            strings(site.evaluate(&format!("all('{selector}').map(own => own.textContent)")));
        assert!(texts.contains(&HOSTILE.into()), "{selector}: {texts:?}");
    }
    assert_eq!(site.evaluate("all('body img, body script, n').length"), 0);
}

#[test]
#[ignore = "needs chromium"]
fn no_page_is_wider_than_a_phone() {
    let mut site = Site::new();
    site.set_width(360);
    for page in site.pages() {
        site.open(&page);
        let excess = "document.documentElement.scrollWidth - document.documentElement.clientWidth";
        assert_eq!(site.evaluate(excess), 0, "{page}");
        let cut_off =
            "all('.stacks').filter(table => table.scrollWidth > table.parentNode.clientWidth)";
        assert_eq!(site.evaluate(&format!("{cut_off}.length")), 0, "{page}");
    }
}

#[test]
#[ignore = "needs chromium"]
fn no_texts_in_a_picture_overlap_or_leave_it() {
    let mut site = Site::new();
    for width in [1280, 360] {
        site.set_width(width);
        for page in site.pages() {
            site.open(&page);
            let clashes = site.evaluate(&format!("({})()", include_str!("browser/clashes.js")));
            assert_eq!(strings(clashes), NONE, "{page} at {width}");
        }
    }
}

#[test]
#[ignore = "needs chromium"]
fn without_scripts_and_in_print_only_the_controls_are_gone() {
    let mut site = Site::new();
    site.set_width(1280);
    let visible = |site: &mut Site| {
        site.open("vkl060.html");
        let selectors = [
            ".search",
            ".calculator",
            ".readout",
            ".command svg",
            ".field table",
            ".ram button",
        ];
        selectors.map(|selector| {
            site.evaluate(&format!("all('{selector}')[0].checkVisibility()")) == true
        })
    };
    let content_only = [false, false, false, true, true, true];
    assert_eq!(visible(&mut site), [true; 6]);
    site.call("Emulation.setEmulatedMedia", json!({ "media": "print" }));
    assert_eq!(visible(&mut site), content_only);
    site.call("Emulation.setEmulatedMedia", json!({ "media": "screen" }));
    site.call(
        "Emulation.setScriptExecutionDisabled",
        json!({ "value": true }),
    );
    assert_eq!(visible(&mut site), content_only);
}

#[test]
#[ignore = "needs chromium"]
fn dark_mode_turns_pages_and_pictures_but_not_print() {
    let mut site = Site::new();
    site.open("vkl060.html");
    for (media, scheme, is_dark) in [
        ("screen", "light", false),
        ("screen", "dark", true),
        ("print", "dark", false),
    ] {
        let features = json!([{ "name": "prefers-color-scheme", "value": scheme }]);
        site.call(
            "Emulation.setEmulatedMedia",
            json!({ "media": media, "features": features }),
        );
        let are_dark = site.evaluate(
            "[getComputedStyle(document.body).backgroundColor, getComputedStyle(all('svg')[0]).fill]
                .map(colour => colour.match(/\\d+/)[0] < 128)",
        );
        assert_eq!(are_dark, json!([is_dark, !is_dark]), "{media} {scheme}");
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_harness_hears_the_console() {
    let mut site = Site::new();
    site.open("index.html");
    site.evaluate("console.error('heard')");
    let complaints = site.take_complaints();
    assert!(
        matches!(&complaints[..], [only] if only.contains("heard")),
        "{complaints:?}"
    );
}
