//! The site in headless Chromium. Every test also fails on console output or a network request.

use std::collections::{BTreeMap, HashSet};

use serde_json::{Value, json};
use vinka_model::chip::{Assignment, Bit, Command, Field, FieldKind};
use vinka_plan::Plan;
use vinka_wave::{Traffic, Waveform};

use crate::browser::Site;
use crate::documented::{HOSTILE, ODD_PAGE, Part, assert_compiles, encodes_to};

const NONE: [&str; 0] = [];

fn strings(value: Value) -> Vec<String> {
    serde_json::from_value(value).unwrap()
}

fn calculate(site: &mut Site, command: &str, action: Value) -> Value {
    let script = include_str!("browser/calculate.js");
    let mut shown = site.evaluate(&format!("({script})('command-{command}', {action})"));
    let paths = strings(shown["traces"].take());
    shown["traces"] = json!(Vec::from_iter(paths.iter().map(|path| corners(path))));
    shown
}

/// Every choice, or a number's ends and middle.
fn samples(field: &Field) -> Vec<u32> {
    match field.kind {
        FieldKind::Switch { .. } => vec![0, 1],
        FieldKind::Choice(ref values) => values.iter().map(|value| value.code).collect(),
        FieldKind::Number { min, max } => vec![min, min.midpoint(max), max],
    }
}

/// Every combination of the fields' samples.
fn cases(command: &Command) -> Vec<Vec<Assignment>> {
    let mut cases = vec![Vec::new()];
    for (index, field) in command.fields.iter().enumerate() {
        let extend = |case: Vec<Assignment>| {
            samples(field)
                .into_iter()
                .map(move |code| [&case[..], &[Assignment { field: index, code }]].concat())
        };
        cases = cases.into_iter().flat_map(extend).collect();
    }
    cases
}

fn pick(site: &mut Site, command: &Command, case: &[Assignment]) -> Value {
    let values = case.iter().map(|assignment| {
        (
            command.fields[assignment.field].name.as_str(),
            assignment.code,
        )
    });
    calculate(
        site,
        command.name.words(),
        json!({ "values": BTreeMap::from_iter(values) }),
    )
}

/// The corners of a path that only goes across, up and down.
fn corners(path: &str) -> Vec<(i32, i32)> {
    let mut numbers = path
        .split(['M', 'H', 'V', ' '])
        .filter_map(|number| number.parse().ok());
    let mut points = vec![(numbers.next().unwrap(), numbers.next().unwrap())];
    for (letter, number) in path.matches(['H', 'V']).zip(numbers) {
        let (x, y) = points[points.len() - 1];
        points.push(if letter == "H" {
            (number, y)
        } else {
            (x, number)
        });
    }
    points.dedup();
    points
        .chunk_by(|a, b| a.1 == b.1)
        .map(|level| level[level.len() - 1])
        .collect()
}

#[test]
#[ignore = "needs chromium"]
fn the_calculator_and_its_pictures_follow_the_values_picked_or_pasted() {
    let mut site = Site::new();
    for Part { chip, page } in std::mem::take(&mut site.parts) {
        site.open(&page);
        let plan = Plan::new(&chip);
        for (index, command) in chip.commands.iter().enumerate() {
            let mut shown = Vec::new();
            for case in cases(command) {
                let (picked, place) = (
                    pick(&mut site, command, &case),
                    format!("{page} {} {case:?}", command.name),
                );
                let traffic = Traffic::command(&plan, index, &case);
                assert_eq!(picked["traffic"], traffic.to_string().trim_end(), "{place}");

                let bits = command.encode(&case).to_string();
                let of_fields = bits
                    .chars()
                    .zip(&command.bits)
                    .filter(|(_, bit)| matches!(bit, Bit::Field { .. }));
                assert_eq!(
                    picked["fieldBits"],
                    String::from_iter(of_fields.map(|(digit, _)| digit)),
                    "{place}"
                );

                let drawn = vinka_docs::waveform_svg(&Waveform::new(&chip, &traffic, 0), "");
                let drawn = roxmltree::Document::parse(&drawn).unwrap();
                let texts = drawn.descendants().filter(|node| node.has_tag_name("text"));
                assert_eq!(
                    picked["texts"],
                    Value::from_iter(texts.map(|node| node.text())),
                    "{place}"
                );
                let traces = drawn
                    .descendants()
                    .filter(|node| node.attribute("class") == Some("trace"));
                let traces: Vec<_> = traces
                    .map(|node| corners(node.attribute("d").unwrap()))
                    .collect();
                assert_eq!(picked["traces"], json!(traces), "{place}");
                shown.push(picked);
            }
            for picked in shown {
                let typed = calculate(
                    &mut site,
                    command.name.words(),
                    json!({ "traffic": picked["traffic"] }),
                );
                assert_eq!(typed, picked, "{page} {}", command.name);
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
    for part in parts.iter().filter(|part| !part.chip.commands.is_empty()) {
        site.open(&part.page);
        source += &format!("pub fn {0}() {{\nuse {0}::*;\n", part.chip.name.words());
        for command in &part.chip.commands {
            for case in cases(command) {
                let shown = pick(&mut site, command, &case);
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
fn the_calculator_refuses_a_number_out_of_range() {
    let mut site = Site::new();
    site.open("vk2c24b.html");
    for number in ["16", "0x10", "1e1", "-1", "1.5", ""] {
        let shown = calculate(
            &mut site,
            "voltage_adjust",
            json!({ "values": { "voltage_level": number } }),
        );
        assert_eq!(
            shown["remark"],
            "voltage_level is a whole number from 0 to 15. Hex starts with 0x."
        );
        assert_eq!(
            site.evaluate("all('#command-voltage_adjust .traffic')[0].checkVisibility()"),
            false
        );
    }
}

#[test]
#[ignore = "needs chromium"]
fn no_link_is_broken_and_every_command_and_field_has_one() {
    let mut site = Site::new();
    let (mut targets, mut links) = (HashSet::new(), HashSet::new());
    for page in site.pages() {
        site.open(&page);
        for id in strings(site.evaluate("all('[id]').map(target => target.id)")) {
            assert!(
                targets.insert(format!("{page}#{id}")),
                "{page} has two of {id}"
            );
        }
        links.extend(strings(
            site.evaluate("all('a').filter(link => link.protocol == 'file:').map(link => link.pathname.split('/').pop() + link.hash)"),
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
        site.evaluate("SEARCH_INDEX.passages.flatMap(passage => passage.at(-1).map(page => `${SEARCH_INDEX.pages[page][0]}#${passage[0]}`))"),
    ));
    assert_eq!(Vec::from_iter(links.difference(&targets)), NONE);
}

#[test]
#[ignore = "needs chromium"]
fn a_ram_cell_gives_its_address_and_bit_by_mouse_and_by_keyboard() {
    let mut site = Site::new();
    site.set_width(1280);
    site.open("vk2c24b.html");
    let readout = |site: &mut Site| {
        site.evaluate(
            "all('.readout')[2].textContent.replace(` (${all('.ram')[2].dataset.setUp})`, ' (…)')",
        )
    };
    site.click("[aria-label='RAM at 1/16 duty'] [title^='SEG13, COM9:']");
    assert_eq!(
        readout(&mut site),
        "SEG13, COM9: address 0x03, bit D1. To light it, send 80 03 02 after the set-up (…), or call lcd.set(13, 9, true)."
    );
    for (key, expected) in [
        (
            "ArrowRight",
            "SEG13, COM8: address 0x03, bit D0. To light it, send 80 03 01 after the set-up (…), or call lcd.set(13, 8, true).",
        ),
        (
            "ArrowDown",
            "SEG15, COM8: address 0x07, bit D0. To light it, send 80 07 01 after the set-up (…), or call lcd.set(15, 8, true).",
        ),
        ("End", "SEG71, COM8: address 0x77, bit D0. It is unbonded."),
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
fn a_ram_cell_gives_a_frame_that_stays_inside_ram() {
    let mut site = Site::new();
    site.set_width(1280);
    for (page, cell, frame) in [
        ("vkl060.html", "SEG11, COM0", "0B 80"),
        ("vkl144.html", "SEG35, COM0", "EC 02 08"),
        ("vk1128c.html", "SEG1, COM0", "101 000001 1000"),
        ("vk16k33.html", "ROW9, COM2", "05 02"),
    ] {
        site.open(page);
        site.click(&format!(".ram [title^='{cell}:']"));
        let readout = site.evaluate("all('.readout')[0].textContent").to_string();
        assert!(
            readout.contains(&format!("send {frame} after")),
            "{readout}"
        );
    }
}

#[test]
#[ignore = "needs chromium"]
fn search_finds_names_symbols_codes_and_text_by_keyboard() {
    let mut site = Site::new();
    for (query, expected) in [
        ("vkl144b", "vkl144.html#content"),
        ("vk1128c CLR WDT", "vk1128c.html#command-clear_watchdog"),
        (
            "vkl076 Power Mode",
            "vkl076.html#field-display_control-power_mode",
        ),
        ("ht1621", "vk1621.html#content"),
        ("vkl060 tBUF", "vkl060.html#figure-timing-tBUF"),
        ("vkl060 0xEA", "vkl060.html#code-system_set-ea"),
        ("vk2c24b 82H 0CH", "vk2c24b.html#code-mode_set-820c"),
        ("vkl060 sleep", "vkl060.html#sequence-sleep"),
        ("vkl060 set_blink", "vkl060.html#field-blink_control-blink"),
        ("vkl060 4.7k", "vkl060.html#note-pull-2d-ups"),
        ("vkl060 seg12", "vkl060.html#pin-ssop24-4"),
        ("vkl060 4k7", "vkl060.html#note-pull-2d-ups"),
        ("HT1612", "vk1621.html#content"),
        ("vkl144a tBUF", "vkl144.html#figure-timing-tBUF"),
        (
            "vk1628 brigthness",
            "vk1628.html#field-display_control-brightness",
        ),
    ] {
        site.open("index.html");
        site.press("/");
        site.type_text(query);
        site.press("ArrowDown");
        site.navigate(|site| site.press("Enter"));
        assert_eq!(site.evaluate("location.href.split('/').pop()"), expected);
    }
    site.press("/");
    site.type_text("I²C");
    let status = "all('.results p')[0].textContent";
    let with_superscript = site.evaluate(status);
    site.evaluate("all('.search input')[0].select()");
    site.type_text("i2c");
    assert_eq!(site.evaluate(status), with_superscript);

    site.evaluate("all('.search input')[0].select()");
    site.type_text("tBUF");
    site.evaluate("all('.results button').forEach(button => button.click())");
    let unreachable = "SEARCH_INDEX.passages.filter(([id]) => id == 'figure-timing-tBUF')
        .flatMap(passage => passage.at(-1).map(page => `/${SEARCH_INDEX.pages[page][0]}#${passage[0]}`))
        .filter(end => !all('.results a').some(link => link.href.replace(/\\?.*#/, '#').endsWith(end) && link.checkVisibility()))";
    assert_eq!(strings(site.evaluate(unreachable)), NONE);

    site.evaluate("all('.search input')[0].select()");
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
    for selector in [".lead", ".erratum pre", ".erratum dd", ".results b"] {
        let texts =
            strings(site.evaluate(&format!("all('{selector}').map(node => node.textContent)")));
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
        site.evaluate("all('main details').forEach(details => details.open = true)");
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
            ".explainer",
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

#[test]
#[ignore = "needs chromium"]
fn on_a_phone_a_page_is_short_and_its_contents_stay_within_reach() {
    let mut site = Site::new();
    site.set_width(360);
    for page in site.pages() {
        site.open(&page);
        let height = site.evaluate("document.documentElement.scrollHeight");
        assert!(height.as_u64().unwrap() < 16_000, "{page}: {height}");
    }
    site.open("vk2c24b.html");
    site.evaluate("scrollTo(0, 9000)");
    assert_eq!(
        site.evaluate("all('.menu')[0].getBoundingClientRect().top > 0"),
        true
    );
    site.click(".menu summary");
    site.click(".menu [href='#command-mode_set']");
    let state = "[all('.menu')[0].open, all('#field-mode_set-bias')[0].checkVisibility(), all('#field-system_set-display')[0].checkVisibility()]";
    assert_eq!(site.evaluate(state), json!([false, true, false]));
}

#[test]
#[ignore = "needs chromium"]
fn the_catalogue_narrows_to_the_parts_that_fit_a_display() {
    let mut site = Site::new();
    site.open("index.html");
    for (name, count) in [("segs", "60"), ("coms", "16")] {
        site.click(&format!("[name={name}]"));
        site.type_text(count);
    }
    let shown = site
        .evaluate("all('.parts tbody tr:not([hidden]) th').map(heading => heading.textContent)");
    assert_eq!(strings(shown), ["VK2C24"]);

    site.open("index.html?drives=lcd&bus=i2c&segs=18&coms=4");
    let rows = strings(site.evaluate(
        "all('.parts tbody tr:not([hidden])').map(row => `${row.cells[0].textContent} ${row.querySelector('.remark').textContent}`.trim())",
    ));
    let place = |row: &str| rows.iter().position(|shown| shown == row).expect(row);
    assert_eq!(rows[0], "VKL076");
    assert!(place("VKL128") < place("VKL144"));
    assert!(place("VK2C24") < place("VK2C23B Fits at 1/8 duty, not at 1/4"));
}

#[test]
#[ignore = "needs chromium"]
fn two_parts_stand_side_by_side_with_what_differs() {
    let mut site = Site::new();
    let rows = |site: &mut Site| {
        site.wait_until("all('.comparison tr').length");
        strings(site.evaluate("all('.comparison tr').map(row => [...row.cells].map(cell => cell.textContent).join(' | '))"))
    };
    site.open("compare-parts.html?a=vkl060&b=vkl144");
    let differing = rows(&mut site);
    assert_eq!(differing[0], "Fact | VKL060 | VKL144");
    for row in [
        "command system_set | C 1 1 0 1 0 R 0 | C 1 1 0 1 A5 R CLKS",
        "field clock_source | none | CLKS",
    ] {
        assert!(differing.contains(&row.into()), "{differing:#?}");
    }
    let has_blink = |rows: &[String]| {
        rows.iter()
            .any(|row| row.starts_with("command blink_control"))
    };
    assert!(!has_blink(&differing));
    site.click("[name=same]");
    assert!(has_blink(&rows(&mut site)));

    site.wait_until("location.search == '?a=vkl060&b=vkl144&same=on'");

    site.open("compare-parts.html?a=VKL060&b=vkl076");
    let differing = rows(&mut site);
    assert_eq!(
        differing[1],
        "Size | 15 × 4 (SEG × COM) | 19 × 4 (SEG × COM)"
    );
    let is_internal = |row: &&String| {
        ["role ", "dc ", "timing ", "alias "]
            .iter()
            .any(|key| row.starts_with(key))
    };
    assert_eq!(differing.iter().find(is_internal), None);

    site.open("compare-parts.html?a=HT1621&b=vk1623&same=on");
    let every = rows(&mut site);
    assert_eq!(every[0], "Fact | VK1621 | VK1623");
    assert!(every.contains(&"signal VDD | power | unknown".into()));
    let is_denied = |row: &&String| row.starts_with("pin ") && row.ends_with("| none");
    assert_eq!(every.iter().find(is_denied), None);

    site.open("compare-parts.html?a=vkl060&b=vkl060");
    rows(&mut site);
    assert_eq!(site.evaluate("all('.differs').length"), 0);

    site.open("compare-parts.html?a=vk9999");
    assert_eq!(
        site.evaluate("all('.remark')[0].textContent"),
        "The address asks for \"vk9999\", which this page does not have."
    );
}
