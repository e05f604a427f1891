//! `vinka show` and `vinka decode` on real glasses, against their projects' byte strings.

mod support;

use std::fs;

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

/// A glass that users brought, as they wrote it.
fn brought(name: &str) -> String {
    format!("tests/glasses/{name}.toml")
}

fn hex(path: &str, words: &[&str]) -> String {
    let run = vinka(&[&["show", path, "--hex"], words].concat());
    run.clean().trim_end().to_owned()
}

/// A glass with lines added, in a folder that lives as long as the result.
fn with_lines(name: &str, lines: &str) -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("glass.toml");
    fs::write(&path, fs::read_to_string(brought(name)).unwrap() + lines).unwrap();
    (folder, path.display().to_string())
}

#[test]
fn a_colon_may_be_an_upper_dot_and_the_point() {
    let (glass, bits) = (
        brought("degree"),
        "101 000000 0110 1111 1011 0110 0100 0001 0111 0111",
    );
    assert_eq!(hex(&glass, &["digits=12:34", "degree=on"]), bits);
    let shows = &decode_json(&[&glass], bits).json()["shows"];
    assert_eq!(*shows, json!({ "digits": "12:34", "degree": "on" }));
}

#[test]
fn half_digits_show_what_their_cells_can_make() {
    let clock = brought("adeg");
    for (hours, bytes) in [
        ("hours=1", "00 06 00"),
        ("hours=11", "00 66 00"),
        ("hours=21", "00 C6 00"),
    ] {
        assert_eq!(hex(&clock, &[hours]), bytes);
    }
    vinka(&["show", &clock, "hours=31"]).assert_refused("shows only 1, 2");
    assert_eq!(hex(&brought("meter"), &["volts=1.999"]), "0B 6F 6F 6F 60");
    assert_eq!(hex(&brought("lead2"), &["v=17"]), "00 CE 00");
}

#[test]
fn a_row_of_the_chips_outputs_is_a_remark_or_else_the_wiring() {
    assert_eq!(hex(&brought("icrow"), &["a=on"]), "00 80");
    let (_folder, path) = with_lines("icrow", "");
    let wiring = "[wiring]\nSEG0 = \"5\"\n\"COM0-COM3\" = \"1-4\"\n";
    let text = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    assert!(text.contains(wiring));
    fs::write(&path, text.replace(wiring, "").replace("S0", "S3")).unwrap();
    assert_eq!(hex(&path, &["a=on"]), "03 80");
}

#[test]
fn values_that_differ_in_letter_case_get_a_warning_and_stay_apart() {
    for (value, bytes) in [("unit=mV", "00 80\n"), ("unit=MV", "00 40\n")] {
        let run = vinka(&["show", &brought("mvs"), value, "--hex"]);
        assert_eq!((run.status, &*run.out), (Some(0), bytes));
        assert!(
            run.err.starts_with("warning: `mV` becomes `MV` in Rust"),
            "{}",
            run.err
        );
    }
}

#[test]
fn a_transmitters_dot_character_takes_the_built_in_font() {
    vinka(&["check", &brought("dots_5x7")]).clean();
    let readout = "[readouts.text]\ndigits = '1'\nshape = '5x7'\n[shapes.5x7]\nletters = 'V1-Z7'\n";
    let (_folder, path) = with_lines("dots_5x7", readout);
    let report = decode_json(&[&path], hex(&path, &["text=T"])).json();
    // The top row is on COM0, and the middle column on SEG24 and SEG31.
    let lit = json!([
        [22, 0],
        [23, 0],
        [24, 0],
        [24, 1],
        [24, 2],
        [24, 3],
        [25, 0],
        [26, 0],
        [31, 1],
        [31, 2],
        [31, 3]
    ]);
    assert_eq!(
        (&report["lit"], &report["shows"]["text"]),
        (&lit, &json!("T"))
    );
}

#[test]
fn a_capture_that_starts_late_gives_one_answer() {
    let report = decode_json(&[&brought("one")], "00 60").json();
    assert_eq!(
        json!([
            report["display_on"],
            report["visible"],
            report["shows"]["v"]
        ]),
        json!([true, [[0, 1], [0, 2]], "1"])
    );
    let listing = decode(&[&brought("one")], "00 60").clean();
    assert!(
        listing.contains("display: on, if") && listing.contains("visible: 2 cells"),
        "{listing}"
    );
}

#[test]
fn decode_names_what_is_lit_but_in_no_value() {
    let in_vain = "lit, but not on the glass: SEG2 COM0 COM1 COM2 COM3, SEG3 COM0 COM1 COM2 COM3";
    for (glass, capture, remark) in [
        (brought("one"), "C8\n00 60 FF", in_vain),
        (brought("one"), "C8\n00 60\n02 FF", in_vain),
        (brought("one"), "C8\n00 61", "also lit: X"),
        (
            example("lktmzl02"),
            "C8\n11 40",
            "no value of unit lights just C_FOOT",
        ),
    ] {
        assert_eq!(
            decode_json(&[&glass], capture).json()["remarks"],
            json!([remark])
        );
        assert!(
            decode(&[&glass], capture)
                .clean()
                .ends_with(&format!("{remark}\n"))
        );
    }
}

#[test]
fn decode_reads_the_numerals_of_other_fonts() {
    for (capture, numeral) in [("00 3E", "6"), ("00 E6", "9"), ("00 E4", "7")] {
        assert_eq!(
            decode_json(&[&brought("one")], capture).json()["shows"]["v"],
            numeral
        );
    }
    // Among letters it is a b.
    let glass = example("gdc04212");
    let report = decode_json(&[&glass], hex(&glass, &["digits=bAt"])).json();
    assert_eq!(report["shows"]["digits"], "bAt");
}

#[test]
fn decode_reads_the_letters_of_other_fonts() {
    // Adafruit's glyphs, low byte first.
    for (glyph, read) in [
        ("F9 00", "E"),
        ("69 20", "5"),
        ("58 10", "a"),
        ("50 00", "r"),
        ("21 21", "�"),
    ] {
        let capture = format!("21\n81\n00 {glyph}\n");
        let report = decode_json(&[&brought("quad14")], &capture).json();
        let last = report["events"].as_array().unwrap().last().unwrap();
        assert_eq!(last["shows"]["text"], read);
    }
}

#[test]
fn a_yellow_bar_is_a_red_and_a_green_one() {
    assert_eq!(hex(&brought("bicolor"), &["level=2"]).trim(), "00 02 03");
}

#[test]
fn a_glass_may_have_fewer_coms_than_the_duty() {
    let run = vinka(&["show", &brought("six_coms"), "value=8"]);
    assert!(run.clean().starts_with("value: 8\n"));
}

#[test]
fn show_and_decode_draw_the_picture_of_the_readme() {
    let reading =
        "temperature=23.4 unit=celsius humidity=56 percent=on battery=2 battery_outline=on";
    let (glass, words): (_, Vec<_>) = (example("lktmzl02"), reading.split(' ').collect());
    let picture = fs::read_to_string("../../docs/thermometer.svg")
        .unwrap()
        .replace("\r\n", "\n");
    assert!(
        show("lktmzl02", &[&words[..], &["--svg"]].concat()).clean() == picture,
        "run `vinka show examples/glass/lktmzl02.toml {reading} --svg > docs/thermometer.svg`"
    );
    assert!(decode(&[&glass, "--svg"], hex(&glass, &words)).clean() == picture);
    for shape in [
        r#"data-label="BAR2" class="on""#,
        r#"data-label="BAR3" class="off""#,
    ] {
        assert!(picture.contains(shape), "{shape}");
    }
    decode(&["vkl060", "--svg"], "C8").assert_refused("is a part");
}

#[test]
fn generate_and_docs_write_a_glasss_docs() {
    let folder = tempfile::tempdir().unwrap();
    let (glass, out) = (example("gdc04212"), folder.path().to_str().unwrap());
    let read = |path: &str| fs::read_to_string(folder.path().join(path)).unwrap();
    vinka(&["generate", &glass, "--out", out]).clean();
    vinka(&["generate", &glass, "--out", out, "--check"]).clean();
    let readme = read("gdc04212/README.md");
    for piece in [
        "(docs/glass.svg)",
        "`digits(value)`",
        "| SEG0 | 4D | 4C | 4B | 4A |",
        "| SEG0 | 12 |",
    ] {
        assert!(readme.contains(piece), "{piece}: {readme}");
    }
    assert!(read("gdc04212/docs/glass.svg").contains("data-label=\"4A\""));

    vinka(&["docs", &glass, "--out", &format!("{out}/site")]).clean();
    assert!(read("site/index.html").contains("href=\"gdc04212.html\""));
    assert!(read("site/gdc04212.html").contains("href=\"vkl144.html\""));
    assert!(read("site/vkl144.html").contains("VKL144"));
}
