//! The site in headless Chromium. Every test also fails on console output or a network request.

use serde_json::json;

use crate::browser::{NONE, Site, strings};
use crate::documented::{HOSTILE, ODD_PAGE};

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
        "SEG13, COM9: address 0x03, bit D1. To light it, send 80 03 02 after the set-up (…), or call lcd.set(13, 9, true) in Rust, or vk2c24b_set(&display, 13, 9, 1) in C."
    );
    for (key, expected) in [
        (
            "ArrowRight",
            "SEG13, COM8: address 0x03, bit D0. To light it, send 80 03 01 after the set-up (…), or call lcd.set(13, 8, true) in Rust, or vk2c24b_set(&display, 13, 8, 1) in C.",
        ),
        (
            "ArrowDown",
            "SEG15, COM8: address 0x07, bit D0. To light it, send 80 07 01 after the set-up (…), or call lcd.set(15, 8, true) in Rust, or vk2c24b_set(&display, 15, 8, 1) in C.",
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
    site.open("index.html");
    site.press("/");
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
        ("vkl060_set_blink", "vkl060.html#field-blink_control-blink"),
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
        site.evaluate("all('.search input')[0].select()");
        site.type_text(query);
        site.press("ArrowDown");
        assert_eq!(
            site.evaluate("document.activeElement.getAttribute('href')"),
            expected
        );
        site.press("ArrowUp");
    }
    site.press("ArrowDown");
    site.navigate(|site| site.press("Enter"));
    assert_eq!(
        site.evaluate("location.hash"),
        "#field-display_control-brightness"
    );
    let place = site.evaluate("scrollY");
    site.press("/");
    site.type_text("I²C");
    assert_eq!(site.evaluate("scrollY"), place);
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
fn on_a_phone_the_contents_stay_within_reach() {
    let mut site = Site::new();
    site.set_width(360);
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
    site.set_width(1280);
    site.open("index.html");
    // The odd part's row is wider than any real one.
    site.evaluate(&format!(
        "all('.parts [href=\"{ODD_PAGE}\"]')[0].closest('tr').hidden = true"
    ));
    let table = "all('.parts')[0]";
    assert_eq!(
        site.evaluate(&format!(
            "{table}.scrollWidth <= {table}.parentNode.clientWidth"
        )),
        true
    );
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
        "after reset | 0x0B | unknown; the driver's default is 0x00",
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
    let segs = Vec::from_iter(differing.iter().filter(|row| row.starts_with("SEG")));
    assert_eq!(
        segs,
        [
            "SEG9–SEG10 | none | 0x09 D0–D3 … 0x0A D0–D3",
            "SEG26–SEG27 | none | 0x1A D0–D3 … 0x1B D0–D3"
        ]
    );
    let is_internal = |row: &&String| {
        ["role ", "dc ", "timing ", "alias "]
            .iter()
            .any(|key| row.starts_with(key))
    };
    assert_eq!(differing.iter().find(is_internal), None);

    site.open("compare-parts.html?a=vkl060&b=vk1621");
    let differing = rows(&mut site);
    assert!(!differing.iter().any(|row| row.starts_with("bias |")));
    let sleep = differing
        .iter()
        .find(|row| row.starts_with("sequence sleep"));
    assert_eq!(
        sleep.unwrap(),
        "sequence sleep | Send mode_set with display off. | \
         Send lcd_control with display off.\nSend system_control with oscillator off."
    );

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
