//! `vinka decode` as a process. The decoder's own tests are in its crate.

mod support;

use serde_json::json;
use support::{decode, meaning, parts, vinka};

#[test]
fn every_parts_init_turns_a_blank_display_on_as_text_and_as_a_table() {
    for (part, _) in parts().filter(|(_, chip)| chip.display.is_some()) {
        for args in [
            &["encode", part, "init"][..],
            &["wave", part, "init", "--format", "csv"],
        ] {
            let state = meaning(&[part], vinka(args).clean());
            assert_eq!(
                [&state["display_on"], &state["lit"]],
                [&json!(true), &json!([])],
                "{part}"
            );
        }
    }
}

#[test]
fn a_file_is_read_as_standard_input_is() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("capture.txt");
    std::fs::write(&path, "C8\n0B 81").unwrap();
    let from_file = decode(&["vkl060", path.to_str().unwrap()], "").clean();
    assert_eq!(from_file, decode(&["vkl060", "-"], "C8\n0B 81").clean());
    assert!(from_file.contains("visible: 2 cells"), "{from_file}");
    decode(&["vkl060", "missing.vcd"], "").assert_refused("cannot read missing.vcd");
    decode(&["vkl060", folder.path().to_str().unwrap()], "").assert_refused("cannot read");
}

#[test]
fn a_warning_fails_the_run_only_if_warnings_are_denied() {
    assert_eq!(decode(&["vkl060"], "F4").status, Some(0));
    decode(&["vkl060", "--deny-warnings"], "F4").assert_refused("--deny-warnings");
    decode(&["vkl060", "--deny-warnings"], "C8").clean();
}

/// The HT16C21's datasheet, p. 19: at 1/4 duty the pointer returns to 0 after 0x09.
#[test]
fn data_past_the_vk2c21s_last_address_lands_on_seg0_and_seg1() {
    for part in ["vk2c21a", "vk2c21b", "vk2c21c"] {
        let out = decode(&[part], "84 03\n80 09 00 FF").clean();
        assert!(
            out.contains("SEG0   COM 0 1 2 3\n  SEG1   COM 0 1 2 3\nvisible: 8"),
            "{out}"
        );
    }
}
