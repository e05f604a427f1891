//! `vinka show` and `vinka decode` on real glasses, against their projects' byte strings.

mod support;

use serde_json::json;
use support::{Run, decode, decode_json, vinka};

fn example(name: &str) -> String {
    format!("../../examples/glass/{name}.toml")
}

fn show(glass: &str, words: &[&str]) -> Run {
    vinka(&[&["show", &example(glass)], words].concat())
}

#[test]
fn hex_gives_each_projects_bytes() {
    assert_eq!(
        show("gdc04212", &["digits=HELO", "--hex"]).clean(),
        "00 F5 85 97 67\n"
    );
    let reading = [
        "temperature=23.4",
        "unit=celsius",
        "humidity=56",
        "percent=on",
        "--hex",
    ];
    assert_eq!(
        show("lktmzl02", &reading).clean(),
        "0B 00 D6 9E E2 EB CF D0\n"
    );
    for (value, data) in [
        ("digits=123456", 0x5F_5B_63_7A_3E_60_u64),
        ("digits=123.456", 0x5F_5B_E3_7A_3E_60),
    ] {
        let bits = show("six-digit", &[value, "--hex"])
            .clean()
            .replace(' ', "");
        assert_eq!(bits, format!("101000000{data:048b}\n"));
    }
}

#[test]
fn decode_tells_what_a_capture_showed() {
    let glass = example("lktmzl02");
    let capture = "0B 00 D6 9E E2 EB CF D0\n12 BC\n12 BC\nC0\n";
    let report = decode_json(&[&glass], capture).json();
    let events = report["events"].as_array().unwrap().iter();
    let screens: Vec<_> = events.filter_map(|event| event.get("shows")).collect();
    // The repeated frame changes nothing, and the last turns the display off.
    let temperatures: Vec<_> = screens.iter().map(|shows| &shows["temperature"]).collect();
    assert_eq!(temperatures, ["23.4", "23.5", ""]);
    assert_eq!(
        *screens[0],
        json!({
            "temperature": "23.4", "unit": "celsius", "humidity": "56", "percent": "on",
            "battery": "0", "battery_outline": "off", "link": "off",
        })
    );
    assert_eq!(report["shows"], *screens[2]);
}

#[test]
fn decode_ends_with_the_picture_that_show_draws() {
    for (glass, value) in [
        ("gdc04212", "digits=12:34"),
        ("six-digit", "digits=-1.234"),
        ("starburst", "text=KWH 4.2"),
    ] {
        let traffic = show(glass, &[value, "--hex"]).clean();
        let listing = decode(&[&example(glass)], traffic).clean();
        assert!(
            listing.ends_with(&show(glass, &[value]).clean()),
            "{listing}"
        );
    }
}

#[test]
fn segments_that_spell_nothing_are_marked() {
    // Only 4A and 4D.
    let report = decode_json(&[&example("gdc04212")], "00 90\n").json();
    assert_eq!(report["shows"]["digits"], "\u{FFFD}");
}

#[test]
fn svg_differs_by_what_is_lit() {
    let [one, seven] =
        ["digits=1", "digits=7"].map(|value| show("gdc04212", &[value, "--svg"]).clean());
    assert!(one.starts_with("<svg") && one.trim_end().ends_with("</svg>"));
    let strokes = |svg: &str| svg.matches("class=\"on\"").count();
    assert_eq!(strokes(&seven), strokes(&one) + 1);
}

#[test]
fn one_run_refuses_every_value_that_cannot_show() {
    let run = show(
        "lktmzl02",
        &[
            "temprature=1",
            "battery=9",
            "unit=kelvin",
            "humidity=123",
            "temperature=1k",
            "link",
        ],
    );
    assert_eq!(run.out, "");
    for complaint in [
        "did you mean `temperature`",
        "from 0 to 3",
        "`celsius`",
        "has 2 digits",
        "lacks a character",
        "NAME=VALUE",
    ] {
        run.assert_refused(complaint);
    }
    show("lktmzl02", &["link=on", "link=off"]).assert_refused("twice");
    vinka(&["show", "vkl060"]).assert_refused("glass");
}
