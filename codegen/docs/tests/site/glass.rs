//! A glass's page in headless Chromium.

use std::sync::Arc;

use serde_json::json;
use vinka_sim::Screen;

use crate::browser::Site;
use crate::documented;

fn text(site: &mut Site, class: &str) -> String {
    let text = site.evaluate(&format!("all('.glass .{class}')[0].textContent"));
    text.as_str().unwrap().into()
}

fn enter(site: &mut Site, element: &str, value: &str) {
    site.evaluate(&format!(
        "(input => (input.value = {}, input.dispatchEvent(new Event('input'))))(all('.glass [data-element={element}]')[0])",
        json!(value)
    ));
}

#[test]
#[ignore = "needs chromium"]
fn pointing_tells_a_segments_bit_and_typing_tells_the_bytes() {
    let mut site = Site::new();
    site.open("lktmzl02.html");
    site.click("[data-label=POINT]");
    assert_eq!(
        text(&mut site, "readout"),
        "POINT: SEG17 COM0, RAM address 0x11, bit D0"
    );
    assert_eq!(text(&mut site, "traffic"), "0B 00 00 00 80 00 00 00");

    site.click("[data-element=temperature]");
    site.type_text("23.4");
    for (element, value) in [("unit", "celsius"), ("humidity", "56"), ("percent", "on")] {
        enter(&mut site, element, value);
    }
    assert_eq!(text(&mut site, "traffic"), "0B 00 D6 9E E2 EB CF D0");
    enter(&mut site, "humidity", "100");
    assert_eq!(
        text(&mut site, "remark"),
        "humidity: the value does not fit."
    );

    // The fault is told for as long as it holds.
    enter(&mut site, "percent", "off");
    assert_eq!(
        text(&mut site, "remark"),
        "humidity: the value does not fit."
    );

    site.open("lktmzl02.html?lamp-test=off");
    let is_lit = "all('[data-label=POINT]')[0].matches('.on')";
    site.tap("[data-label=POINT]");
    site.wait_until("document.activeElement.dataset.label == 'POINT'");
    assert!(text(&mut site, "readout").starts_with("POINT: "));
    assert_eq!(site.evaluate(is_lit), false);
    site.press(" ");
    assert_eq!(site.evaluate(is_lit), true);
    site.wait_until("location.search == '?also-switch=POINT&lamp-test=off'");
    site.tap(".glass button");
    site.wait_until(&format!("!{is_lit}"));
    site.click("[data-label=POINT]");
    site.press("Home");
    assert!(!text(&mut site, "readout").starts_with("POINT: "));

    site.set_width(360);
    assert_eq!(
        site.evaluate("document.documentElement.scrollWidth <= innerWidth"),
        true
    );
}

#[test]
#[ignore = "needs chromium"]
fn the_simulator_reads_what_was_typed_from_the_picture() {
    let odd = [
        ("hours", "23:", "23:"),
        ("hours", "30", "-"),
        ("volts", "-1.999", "-1.999"),
        ("volts", "0.500", ".500"),
        ("volts", "-1", "-1"),
        ("volts", "2000", "---"),
        ("turned", "71", "71"),
        ("date", "w/3", "W/3"),
        ("date", "33/", "--"),
        ("wheel", "3", "3"),
    ];
    let dots = [("line", "1:0µ", "1:0µ"), ("line", "12.34", "----")];
    let mut site = Site::new();
    for (name, cases) in [("oddities", &odd[..]), ("dots", &dots)] {
        let glass = Arc::new(documented::glass(name).clone());
        site.open(&documented::page_of(&glass));
        for (element, typed, shown) in cases {
            enter(&mut site, element, typed);
            let lit = site.evaluate("all('.glass .on').map(shape => shape.dataset.label)");
            let lit: Vec<String> = serde_json::from_value(lit).unwrap();
            let cells = glass.labels.iter().filter(|(label, _)| lit.contains(label));
            let screen = Screen::new(Arc::clone(&glass), cells.map(|(_, cell)| *cell));
            assert_eq!(screen.read(element), *shown, "{element}={typed}");
        }
    }
}
