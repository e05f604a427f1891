//! Traffic as text, and what the decoder makes of frames in any format.

use std::collections::BTreeSet;

use serde_json::json;

use crate::support::{decode, decode_json, lit, meaning, with_description};

/// The cells of a digit, given for each of its SEGs which segment is on each COM.
fn digit(columns: [(u8, &str); 2], segments: &str) -> Vec<(u8, u8)> {
    let cells = columns.iter().flat_map(|(seg, names)| {
        (0..)
            .zip(names.chars())
            .map(|(com, name)| (*seg, com, name))
    });
    cells
        .filter(|(.., name)| segments.contains(*name))
        .map(|(seg, com, _)| (seg, com))
        .collect()
}

#[test]
fn a_gdc04212_on_a_vkl144_reads_helo() {
    // SEG0 is the last digit's right column, and COM0 the glass's last COM.
    let letters = [(6, "bcefg"), (4, "adefg"), (2, "def"), (0, "abcdef")];
    let cells = letters
        .iter()
        .flat_map(|(seg, segments)| digit([(*seg, "dcba"), (seg + 1, "pegf")], segments));
    assert_eq!(lit(&["vkl144"], "00 F5 85 97 67"), cells.collect());
}

#[test]
fn the_tuya_thermometer_reads_23_4_celsius_and_56_percent() {
    let digits = [
        (13, "abdeg"),
        (15, "abcdg"),
        (18, "bcfg"),
        (20, "acdfg"),
        (22, "acdefgx"),
    ];
    let digits = digits
        .iter()
        .flat_map(|(seg, segments)| digit([(*seg, "defa"), (seg + 1, "cgbx")], segments));
    let point_and_unit = [(17, 0), (17, 1), (17, 2)];
    assert_eq!(
        lit(&["vkl060"], "0B 00 D6 9E E2 EB CF D0"),
        digits.chain(point_and_unit).collect()
    );
}

#[test]
fn the_six_digit_module_reads_123456_with_and_without_its_point() {
    let digits = [
        (10, "bc"),
        (8, "abdeg"),
        (6, "abcdg"),
        (4, "bcfg"),
        (2, "acdfg"),
        (0, "acdefg"),
    ];
    let digits = digits
        .iter()
        .flat_map(|(seg, segments)| digit([(*seg, "xcba"), (seg + 1, "degf")], segments));
    let frame = |bytes: [u8; 6]| {
        format!(
            "101 000000 {}",
            bytes.map(|byte| format!("{byte:08b}")).join(" ")
        )
    };
    let mut cells: BTreeSet<_> = digits.collect();
    assert_eq!(
        lit(&["vk1128c"], &frame([0x5F, 0x5B, 0x63, 0x7A, 0x3E, 0x60])),
        cells
    );
    cells.insert((4, 0));
    assert_eq!(
        lit(&["vk1128c"], &frame([0x5F, 0x5B, 0xE3, 0x7A, 0x3E, 0x60])),
        cells
    );
}

#[test]
fn published_start_ups_turn_the_display_on_at_low_power() {
    for start_up in ["EA BC C8", "EA C8 BC 0C 00 00 00 00 00 00"] {
        let state = meaning(&["vkl060"], start_up);
        assert_eq!(state["display_on"], true);
        assert_eq!(state["settings"]["power_mode"], "low_power_1");
        assert_eq!(state["settings"]["frame_rate"], "53 Hz");
        assert_eq!(state["lit"], json!([]));
    }
}

#[test]
fn the_page_bit_reaches_seg34() {
    assert_eq!(lit(&["vkl144"], "EC 02 81"), [(34, 0), (35, 3)].into());
}

#[test]
fn a_pointer_that_wraps_goes_on_at_seg0() {
    let cells = (0..2).flat_map(|seg| (0..4).map(move |com| (seg, com)));
    assert_eq!(lit(&["vkl144"], "EC 02 00 FF"), cells.collect());
}

#[test]
fn a_line_that_starts_with_the_chips_address_gets_a_warning() {
    let run = decode(&["vkl060"], "7C EA BC C8");
    assert_eq!(run.status, 0);
    assert!(
        run.err.contains("looks like the chip's address"),
        "{}",
        run.err
    );
}

#[test]
fn a_byte_may_be_written_in_binary() {
    assert_eq!(
        meaning(&["vkl144"], "0b11001000"),
        meaning(&["vkl144"], "C8")
    );
}

#[test]
fn mode_bytes_name_their_duty_and_bias() {
    for (byte, duty, bias) in [
        ("00", "1/4", "1/3"),
        ("03", "1/8", "1/4"),
        ("0C", "1/16", "1/5"),
        ("05", "1/4", "1/2"),
    ] {
        let state = meaning(&["vk2c24b"], format!("82 {byte}"));
        assert_eq!(state["settings"], json!({ "duty": duty, "bias": bias }));
    }
}

#[test]
fn overlapping_commands_go_to_the_winner() {
    let state = meaning(&["vk1128c"], "100 0000-1100-X 0000-1110-X 0000-1111-X");
    let names = [0, 1, 2].map(|index| &state["events"][index]["alias"]);
    assert_eq!(names, ["CLR TIMER", "CLR WDT", "CLR WDT"]);
}

#[test]
fn duty_says_which_map_a_capture_starts_in() {
    assert_eq!(lit(&["vk2c24b"], "80 03 01"), [(3, 0)].into());
    assert_eq!(
        lit(&["vk2c24b", "--duty", "1/8"], "80 03 01"),
        [(7, 0)].into()
    );
    assert_eq!(
        lit(&["vk2c24b", "--duty", "1/16"], "80 03 01"),
        [(13, 8)].into()
    );
    decode(&["vkl060", "--duty", "1/8"], "").assert_refused("no 1/8 duty");
}

#[test]
fn lit_is_ram_and_visible_is_the_glass() {
    let state = meaning(&["vkl060"], "0B 80");
    assert_eq!(
        [&state["display_on"], &state["lit"], &state["visible"]],
        [&json!(false), &json!([[11, 0]]), &json!([])]
    );
}

#[test]
fn an_oscillator_counts_as_running_until_it_is_seen_to_stop() {
    assert_eq!(meaning(&["vk1128c"], "100 000000110")["display_on"], true);
    assert_eq!(
        meaning(&["vk1128c"], "100 000000110 000000000")["display_on"],
        false
    );
}

#[test]
fn the_listing_names_commands_writes_and_the_final_state() {
    let expected = "\
line 1    C8  mode_set display=true bias=1/3
line 2    0B  address_set address=0x0B
line 2    ram_write address=0x0B data=C1  (SEG11–SEG12)

display: on
settings:
  display = true
  bias = 1/3
set in RAM, at 1/4 duty: 3 cells
  SEG11  COM 0 1
  SEG12  COM 3
visible: 3 cells
";
    assert_eq!(decode(&["vkl060"], "C8\n0B C1").clean(), expected);
}

#[test]
fn a_read_modify_write_is_a_read_and_a_write() {
    let state = meaning(&["vk1128c"], "101 000010 r1111 1000 r1111 0001");
    assert_eq!(
        [&state["events"][0]["data"], &state["events"][1]["data"]],
        ["FF", "81"]
    );
    assert_eq!(state["lit"], json!([[2, 0], [3, 3]]));
}

#[test]
fn text_is_read_however_it_was_typed() {
    let expected = meaning(&["vkl060"], "0B C8");
    for text in [
        "0bc8",
        "0x0B, 0Xc8,",
        "{0xB,0xC8}; // data",
        "# note\n\n\t0BH\u{A0}C8H # more",
    ] {
        assert_eq!(meaning(&["vkl060"], text), expected, "{text}");
    }
    let expected = meaning(&["vk1128c"], "101 000000 1010");
    for text in [
        "1010000001010",
        "0b101, 0b000_000, 0b1010",
        "1 0 1 0 0 0 0 0 0 1 0 1 0",
    ] {
        assert_eq!(meaning(&["vk1128c"], text), expected, "{text}");
    }
}

#[test]
fn bad_frames_are_placed_and_decoding_goes_on() {
    let run = decode_json(&["vk2c24b"], "84\n90 00\n80 26 00\n84 03");
    assert_eq!(
        run.problems(),
        json!([["truncated", 1], ["unknown", 2], ["past_ram_end", 3]])
    );
    assert_eq!((run.status, &run.json()["display_on"]), (0, &json!(true)));
    assert!(
        run.err.contains("line 2: unknown command 90 00"),
        "{}",
        run.err
    );
}

#[test]
fn a_second_command_is_reported_where_each_needs_its_own_transaction() {
    for (part, first, display_on) in [("vk16k33", "21", "81"), ("vk2c22a", "C0", "8C")] {
        let apart = decode_json(&[part], format!("{first}\n{display_on}"));
        assert_eq!(apart.problems(), json!([]), "{part}");
        assert_eq!(apart.json()["display_on"], true, "{part}");

        let together = decode_json(&[part], format!("{first} {display_on}"));
        assert!(together.err.contains("holds one command"), "{part}");
        assert_ne!(together.json()["display_on"], true, "{part}");
    }
}

#[test]
fn a_word_longer_than_any_buffer_loses_no_byte() {
    let state = meaning(&["vkl060"], "F0".repeat(5000) + "C8");
    assert_eq!(state["events"].as_array().unwrap().len(), 5001);
    assert_eq!(state["display_on"], true);
}

#[test]
fn smbuss_spare_byte_gets_one_remark() {
    let run = decode_json(&["vk16k33"], "21 00\n81 00\nEF 00\n00 06 00");
    assert_eq!(run.meaning(), meaning(&["vk16k33"], "21\n81\nEF\n00 06 00"));
    assert_eq!(run.json()["assumed"].as_array().unwrap().len(), 1);
    assert!(run.clean().contains("SMBus"));
    let two = decode_json(&["vk16k33"], "21 00 00");
    assert_eq!(two.problems(), json!([["protocol", 1]]));
}

#[test]
fn another_duty_or_bias_than_the_glasss_is_the_diagnosis() {
    let glass = "format = 1\nname = 'demo'\nchip = 'vk2c24b'\nduty = '1/4'\nbias = '1/3'\n\
        map.SEG0 = 'BELL - - -'\nicons.bell = 'BELL'";
    with_description(glass, |glass| {
        let diagnosis =
            |mode| meaning(&[glass], format!("82 {mode}\n84 03\n80 01 FF"))["diagnosis"].take();
        let bias = |set| format!("wrong bias: the capture sets {set}, and the glass needs 1/3");
        let duty = "wrong duty: the capture sets 1/8, and the glass needs 1/4";
        assert_eq!(diagnosis("00"), json!(null));
        assert_eq!(diagnosis("05"), bias("1/2"));
        assert_eq!(diagnosis("03"), format!("{duty}; {}", bias("1/4")));
    });
}

#[test]
fn each_screens_cells_are_listed_on_request() {
    let (args, text) = (["vkl060", "--screens"], "0B 80\n0B 80\nC8\n0B 01");
    let mut events = meaning(&args, text)["events"].as_array().unwrap().clone();
    events.retain(|event| event["kind"] == "screen");
    let screens = Vec::from_iter(events.iter().map(|event| &event["lit"]));
    assert_eq!(screens, [&json!([[11, 0]]), &json!([[12, 3]])]);
    let listing = decode(&args, text).clean();
    assert!(
        listing.contains("line 1    set in RAM: 1 cell\n  SEG11  COM 0\nline 2"),
        "{listing}"
    );
}
