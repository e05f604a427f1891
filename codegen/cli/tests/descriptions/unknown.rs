//! A part with half a datasheet has a driver, and docs that say what nobody knows.

use crate::project::Project;

const HALF_KNOWN: &str = r#"
format = 1
name = "half"
extends = "i2c_bus"
drives = "led"
bus = { address = 0x42, command_bits = 8 }
ram = { word_bits = 8, bit_order = "high_first", segs = "0-7", bits_per_com = 8, maps."1/4" = {} }

[commands]
point = { bits = "0000 A3-A0", fields.address = { bits = "A3-A0", role = "ram_pointer" } }
control = { bits = "1000 000D", fields.display = { bits = "D", role = "display_on", default = false } }

[sequences]
init.steps = ["control display=false", "configure", "clear_ram", "control display=true"]
sleep.steps = ["control display=false"]
wake.steps = ["control display=true"]
"#;

fn project(text: &str) -> Project {
    let project = Project::new();
    project.write("half.toml", text);
    project.vinka("generate half.toml --out gen").clean();
    project
}

#[test]
fn it_starts_with_no_fact_that_it_did_not_state() {
    let project = project(HALF_KNOWN);
    let init = project.vinka("encode half.toml init").clean();
    assert_eq!(init, "80\n00 00 00 00 00\n81\n");
    let files = project.contents().into_iter();
    let all: String = files
        .filter(|(path, _)| path.starts_with(project.path("gen/half")))
        .filter_map(|(_, bytes)| String::from_utf8(bytes?).ok())
        .collect();
    for invented in ["6.5 V", "1 ms", "400 kHz", "fn read_ram", "CLOCK_MAX_HZ"] {
        assert!(!all.contains(invented), "{invented}");
    }
    assert!(all.contains(
        "Not known: the supply range, the absolute maximum ratings, how fast the bus may run, \
         any wait after power-on, whether RAM can be read back and the pinout."
    ));
}

#[test]
fn pins_without_figures_move_slowly() {
    let on_pins = HALF_KNOWN
        .replace("extends = \"i2c_bus\"", "")
        .replace("address = 0x42", "kind = \"strobe\"")
        .replace("bit_order = \"high_first\",", "");
    let project = project(&on_pins);
    let diff = project.vinka("diff vk1628 half.toml").clean();
    assert!(
        diff.contains("each level of CLK: `500 ns` → `10 µs`"),
        "{diff}"
    );
    assert!(diff.contains("STB high: `1 µs` → `10 µs`"), "{diff}");
    assert!(project.read("gen/half/README.md").contains("is a guess"));
}

#[test]
fn a_diff_tells_unknown_from_absent() {
    let project = project(HALF_KNOWN);
    let diff = project.vinka("diff vkl060 half.toml --json").json();
    let new = |name: &str| {
        let mut differences = diff["differences"].as_array().unwrap().iter();
        let found = differences.find(|difference| difference["name"] == name);
        found.expect(name)["new"].as_str()
    };
    for name in [
        "signal VDD",
        "package SSOP24",
        "dc VDD",
        "bus, reading RAM back",
    ] {
        assert_eq!(new(name), Some("unknown"), "{name}");
    }
    assert_eq!(new("command blink_control"), None);
    // Only another maker's pinout is known of it.
    let text = project.vinka("diff vk1621 vk1622").clean();
    assert!(text.contains("signal OSCO: `output` → `unknown`"), "{text}");
}
