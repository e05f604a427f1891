//! The commands on a glass with several chips, or with an address.

use crate::project::{Project, repository};

const PAIR: &str = "[chips]
left = { glass = 'adafruit-7-segment' }
right = { glass = 'adafruit-7-segment', address = 0x71 }
";

fn with_glass(body: &str) -> Project {
    let project = Project::new();
    project.write("glass.toml", format!("format = 1\nname = 'glass'\n{body}"));
    for name in ["alphanumeric_pair.toml", "kortlinje.toml"] {
        let example = repository().join("examples/glass").join(name);
        project.write(name, std::fs::read(example).unwrap());
    }
    project
}

#[test]
fn the_pair_gives_the_bytes_of_its_modules() {
    let project = with_glass(PAIR);
    let hex = |arguments: &str| project.vinka(&format!("show {arguments} --hex")).clean();
    let [left, right] =
        ["Milk", "12:34"].map(|text| hex(&format!("sparkfun-alphanumeric text={text}")));
    assert_eq!(
        hex("alphanumeric_pair.toml text=Milk12:34"),
        format!("# left, at 0x70\n{left}# right, at 0x71\n{right}")
    );
}

#[test]
fn the_clock_gives_the_bytes_of_its_thirds() {
    let row = format!("#{0}##{0}.{0}.#", ".".repeat(12));
    let line = format!("show kortlinje.toml pixels={row} pm=on --hex");
    let third = |first, tenth, last| {
        format!("C0 {first} 00 00 00 00 00 00 00 00 {tenth} 00 00 00 00 00 {last}")
    };
    let (left, middle, right) = (
        third("01", "20", "80"),
        third("01", "00", "00"),
        third("00", "20", "00"),
    );
    assert_eq!(
        with_glass(PAIR).vinka(&line).clean(),
        format!("# left\n{left}\n# middle\n{middle}\n# right\n{right}\n")
    );
}

#[test]
fn an_element_of_the_file_replaces_those_that_use_its_labels() {
    let project = with_glass(&format!("{PAIR}[readouts.hours]\ndigits = 'left.3-left.4'"));
    let out = project
        .vinka("show glass.toml hours=12 digits=3456")
        .clean();
    assert!(
        out.contains("hours: 12") && out.contains("digits: 3456"),
        "{out}"
    );
    project
        .vinka("show glass.toml digits=12345")
        .assert_refused("has 4 digits");
}

#[test]
fn diff_tells_an_address_and_the_order_of_the_chips() {
    let project = with_glass(PAIR);
    let diff = |other: String| {
        project.write("other.toml", format!("format = 1\nname = 'glass'\n{other}"));
        project.vinka("diff glass.toml other.toml --json").json()["differences"].clone()
    };
    assert_eq!(diff(PAIR.into()), serde_json::json!([]));
    let moved = diff(PAIR.replace("0x71", "0x72"));
    assert_eq!(moved.as_array().unwrap().len(), 1, "{moved}");
    assert_eq!(
        [&moved[0]["impact"], &moved[0]["new"]],
        ["wire", "0x70, 0x72"]
    );
    let lines: Vec<_> = PAIR.lines().collect();
    let swapped = diff([lines[0], lines[2], lines[1]].join("\n")).to_string();
    assert!(swapped.contains("right, left"), "{swapped}");
}

#[test]
fn the_docs_name_each_chip_and_its_outputs() {
    let project = with_glass(PAIR);
    project
        .vinka("generate alphanumeric_pair.toml kortlinje.toml")
        .clean();
    let readme = project.read("generated/alphanumeric_pair/README.md");
    for text in ["right, at 0x71", "right.ROW8", "right.COLON"] {
        assert!(readme.contains(text), "{readme}");
    }
    assert!(
        project
            .read("generated/kortlinje/README.md")
            .contains("buses: [I; 3]")
    );
    project
        .vinka("docs alphanumeric_pair.toml --out site")
        .clean();
    assert!(
        project
            .read("site/alphanumeric_pair.html")
            .contains("# right, at 0x71")
    );
}

/// sigrok's annotations of I2C writes, each with its address and whether that is acknowledged.
fn annotations(writes: &[(u8, bool, &str)]) -> String {
    let mut lines = Vec::new();
    for (address, is_acked, bytes) in writes {
        let answer = if *is_acked { "ACK" } else { "NACK" };
        lines.extend([
            "Start".into(),
            format!("Address write: {address:02X}"),
            answer.into(),
        ]);
        for byte in bytes.split_whitespace() {
            lines.extend([format!("Data write: {byte}"), "ACK".into()]);
        }
        lines.push("Stop".into());
    }
    String::from_iter(lines.iter().map(|line| format!("i2c-1: {line}\n")))
}

const TWELVE: &str = "00 00 00 00 00 00 00 06 00 5B";
const THIRTY_FOUR: &str = "00 4F 00 66";

#[test]
fn decode_follows_each_chip_by_its_address() {
    let project = with_glass(PAIR);
    let writes = [
        (0x70, true, "21"),
        (0x71, true, "21"),
        (0x71, true, THIRTY_FOUR),
        (0x72, true, "00 FF"),
        (0x70, true, TWELVE),
        (0x71, true, "E3"),
        (0x70, true, "81"),
        (0x71, true, "81"),
    ];
    project.write("capture.txt", annotations(&writes));
    let json = project.vinka("decode glass.toml capture.txt --json").json();
    assert_eq!(
        [
            &json["shows"]["digits"],
            &json["chips"][1]["settings"]["brightness"]
        ],
        ["1234", "3"]
    );
    assert!(json["chips"][0]["settings"]["brightness"].is_null());
    assert_eq!([&json["skipped"], &json["problems"]], [1, 0]);
    let listing = project.vinka("decode glass.toml capture.txt").clean();
    assert!(
        listing.contains("\nchip right, at 0x71\ndisplay: on"),
        "{listing}"
    );

    project.write(
        "capture.txt",
        annotations(&[writes[0], writes[4], writes[6], (0x71, false, "")]),
    );
    let json = project.vinka("decode glass.toml capture.txt --json").json();
    assert!(json["chips"][0]["diagnosis"].is_null());
    assert!(
        json["chips"][1]["diagnosis"]
            .as_str()
            .unwrap()
            .starts_with("no answer")
    );

    let refused = |line, complaint| project.vinka(line).assert_refused(complaint);
    refused(
        "decode glass.toml capture.txt --address 0x71",
        "has several chips",
    );
    refused(
        "decode kortlinje.toml capture.txt",
        "no address tells the chips",
    );
}

#[test]
fn decode_takes_a_glasss_address() {
    let project = with_glass("extends = 'adafruit-7-segment'\naddress = 0x71");
    project.write(
        "capture.txt",
        annotations(&[(0x70, true, TWELVE), (0x71, true, THIRTY_FOUR)]),
    );
    for (flags, shown) in [("", "34"), ("--address 0x70", "12")] {
        let line = format!("decode glass.toml capture.txt --json {flags}");
        assert_eq!(project.vinka(&line).json()["shows"]["digits"], shown);
    }
}

#[test]
fn decode_reads_what_show_prints() {
    let project = with_glass(PAIR);
    for (glass, name, value) in [
        ("alphanumeric_pair.toml", "text", "MILK12:34"),
        ("kortlinje.toml", "status", "on"),
    ] {
        let traffic = project
            .vinka(&format!("show {glass} {name}={value} --hex"))
            .clean();
        project.write("traffic.txt", traffic);
        let json = project
            .vinka(&format!("decode {glass} traffic.txt --json"))
            .json();
        assert_eq!(json["shows"][name], value);
    }
}
