//! `vinka drive`.

mod support;

use serde_json::json;
use support::{parts, vinka};

#[test]
fn json_has_the_published_rms_voltages() {
    for (duty, bias, off, on) in [
        ("1/2", "1/2", 0.354, 0.791),
        ("1/3", "1/3", 0.333, 0.638),
        ("1/4", "1/3", 0.333, 0.577),
    ] {
        let drive = vinka(&["drive", "vk1128c", "--duty", duty, "--bias", bias, "--json"]).json();
        for (key, expected) in [("off_rms", off), ("on_rms", on)] {
            assert!(
                (drive[key].as_f64().unwrap() - expected).abs() < 5e-4,
                "{drive}"
            );
        }
    }
}

#[test]
fn a_part_with_both_inversions_gets_both_tables() {
    let drive = vinka(&["drive", "vkl060", "--json"]).json();
    assert_eq!(
        (&drive["duty"], &drive["bias"]),
        (&json!("1/4"), &json!("1/3"))
    );
    assert_eq!(
        drive["tables"][0]["seg_on"],
        json!([0, 3, 0, 3, 0, 3, 0, 3])
    );
    assert_eq!(
        drive["tables"][1]["seg_on"],
        json!([0, 0, 0, 0, 3, 3, 3, 3])
    );
}

#[test]
fn every_part_prints_a_row_for_each_com_and_says_where_the_levels_come_from() {
    for (part, chip) in parts() {
        let Some(display) = &chip.display else {
            vinka(&["drive", part]).assert_refused("has no display");
            continue;
        };
        if display.drives == vinka_model::chip::Drives::Led {
            vinka(&["drive", part]).assert_refused("has no LCD drive levels");
            continue;
        }
        for map in chip.maps() {
            let text = vinka(&["drive", part, "--duty", &map.duty.to_string()]).clean();
            assert!(
                text.contains(&format!("\nCOM{} ", map.coms() - 1)),
                "{text}"
            );
            assert!(text.contains("standard multiplex scheme"));
        }
    }
}

#[test]
fn a_duty_or_bias_that_the_part_lacks_is_refused() {
    vinka(&["drive", "vkl060", "--duty", "1/8"]).assert_refused("it has 1/4");
    vinka(&["drive", "vkl060", "--bias", "1/4"]).assert_refused("no 1/4 bias");
    vinka(&["drive", "vkl060", "--bias", "third"]).assert_refused("is no duty or bias");
}
