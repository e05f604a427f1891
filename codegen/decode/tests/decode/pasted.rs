//! Traffic as it stands in firmware's source, in a datasheet or in a vendor's demo.

use serde_json::json;

use crate::pasted_cases::CASES;
use crate::support::{decode, decode_json, meaning};

#[test]
fn pasted_text_says_what_its_plain_frames_say_and_what_cannot_be_read_is_named() {
    for (part, pasted, plain, unreadable) in CASES {
        let (run, mut expected) = (decode_json(&[part], pasted), meaning(&[part], plain));
        let mut found = run.meaning();
        if unreadable.is_empty() {
            run.clean();
        } else {
            run.assert_refused(&format!("`{unreadable}` is not"));
            expected["problems"] = 1.into();
        }
        for document in [&mut found, &mut expected] {
            document["frames"].take();
            let events = document["events"].as_array_mut().unwrap();
            events.retain(|event| event["kind"] != "problem");
            events
                .iter_mut()
                .for_each(|event| _ = event["frame"].take());
        }
        assert_eq!(found, expected, "{pasted}");
    }
}

#[test]
fn what_cannot_be_read_is_placed() {
    for line in ["send(0x0B, level);", "for (;;) {", "/* open"] {
        let run = decode_json(&["vkl060"], format!("EA\n{line}\nsend(0xC8);"));
        assert_eq!(run.problems(), json!([["unreadable", 2]]), "{line}");
    }
}

#[test]
fn a_missing_id_is_assumed_aloud_but_never_for_a_frame_that_is_cut_short() {
    let listing = decode(&["vk1128c"], "01\n03").clean();
    assert_eq!(listing.matches("first eight bits").count(), 1, "{listing}");
    // Its nine bits are also those of a command.
    let cut_short = decode_json(&["vk1128c"], "101 000000");
    assert_eq!(cut_short.problems(), json!([["truncated", 1]]));
}

#[test]
fn a_frame_of_codes_may_be_longer_than_the_words_that_tell_of_it() {
    let state = meaning(&["vk1128c"], "01 ".repeat(200) + "03");
    assert_eq!(state["events"].as_array().unwrap().len(), 201);
}

#[test]
fn calls_that_address_another_device_are_skipped() {
    let text = "Wire.beginTransmission(0x68);\nWire.write(0xC8);\nWire.endTransmission();\n\
        i2c_start(); put(0x68 << 1); put(0xC8); i2c_stop();\nsend(0xEA);";
    let state = meaning(&["vkl060"], text);
    assert_eq!(state["events"], meaning(&["vkl060"], "EA")["events"]);
    assert_eq!(state["skipped"], 2);
}

#[test]
fn comments_with_addresses_keep_the_chips_of_a_part_apart() {
    let text = "# hours, at 0x70\n00 01\n# dates, at 0x71\n# digit, at 0x00\n00 02\n# hours\n01 01";
    let chips = meaning(&["vk16k33"], text)["chips"].take();
    let chips = chips.as_array().unwrap().iter();
    assert_eq!(
        json!(Vec::from_iter(
            chips.map(|chip| [&chip["name"], &chip["lit"]])
        )),
        json!([["hours", [[0, 0], [8, 0]]], ["dates", [[1, 0]]]])
    );
}

#[test]
fn a_source_file_is_explained_though_most_of_it_cannot_be() {
    let run = decode_json(&["vkl060"], "while (busy());\n".repeat(9) + "send(0xC8);");
    assert_eq!(run.meaning()["display_on"], true);
}
