//! Where an heir's cells are, and which addresses its driver writes.

use serde_json::json;

use super::{heir, init};
use crate::project::Project;

fn lit(project: &Project, traffic: &str) -> serde_json::Value {
    project.write("traffic.txt", traffic);
    project.vinka("decode mine.toml traffic.txt --json").json()["lit"].take()
}

#[test]
fn an_anchor_with_a_seg_and_an_address_inherits_no_bit() {
    let project = heir(
        "vk2c24b",
        "ram.maps.'1/4'.anchor = { seg = 0, address = 0 }",
    );
    assert_eq!(lit(&project, "80 00 01"), json!([[0, 0]]));
}

#[test]
fn an_anchor_in_ram_holds_at_every_duty_and_one_in_a_map_gets_a_warning() {
    let smaller = "remove = ['packages', 'errata.seg_pins']\nram.segs = '0-5'";
    let project = heir(
        "vk1128c",
        &format!("{smaller}\nram.anchor = {{ seg = 0, address = 19 }}"),
    );
    for duty in ["1/2", "1/3", "1/4"] {
        let (frames, warnings) = init(&project, &format!("duty={duty}"));
        assert!(
            frames.contains(&format!("101 010011{}", " 0000".repeat(6))),
            "{frames:?}"
        );
        assert_eq!(warnings, [""; 0]);
    }
    let project = heir(
        "vk1128c",
        &format!("{smaller}\nram.maps.'1/4'.anchor = {{ seg = 0, address = 19 }}"),
    );
    let warning = "this anchor does not hold at 1/2 or 1/3 duty, which has the same `segs`";
    assert_eq!(init(&project, "").1, [warning]);
}

#[test]
fn init_writes_nothing_past_the_pointers_max() {
    let (frames, _) = init(
        &heir("vkl060", "commands.address_set.fields.address.max = 25"),
        "",
    );
    // Eight bytes fill addresses 10 to 25.
    assert_eq!(frames[1], "0A 00 00 00 00 00 00 00 00");
}

#[test]
fn static_drive_is_accepted_with_the_bias_that_the_help_offers() {
    let body = "remove = ['fixed_bias', 'ram.maps']\nfixed_bias = '1/1'\nram.segs = '0-117'\nram.maps.'1/1' = {}";
    let project = heir("three_wire_8com", &format!("{body}\nbus.address_bits = 7"));
    assert_eq!(lit(&project, "101 1110101 1000"), json!([[117, 0]]));
    for options in ["", "--duty 1/1 --bias 1/1"] {
        let levels = project
            .vinka(&format!("drive mine.toml --json {options}"))
            .json();
        assert_eq!([&levels["on_rms"], &levels["off_rms"]], [1.0, 0.0]);
    }
    project.assert_refused_untouched("drive vk1640", "drives LEDs");
}

#[test]
fn ram_write_has_a_spelling_for_the_drivers_order() {
    let project = heir("vk1128c", "");
    for (value, com) in [("elements=1", 0), ("data=1", 3)] {
        let traffic = project
            .vinka(&format!("encode mine.toml ram_write address=0 {value}"))
            .clean();
        // The first frame picks 1/4 duty.
        assert_eq!(
            lit(&project, &format!("100 001010010\n{traffic}")),
            json!([[0, com]])
        );
    }
    assert!(
        project
            .vinka("encode --help")
            .clean()
            .contains("data=1 lights COM3")
    );
}
