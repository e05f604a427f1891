//! The reports of typical changes to a part.

use vinka_diff::{Facts, Impact, report};
use vinka_model::Chip;

use crate::{FIRMWARE, OTHER, PROSE, WIRE, compare, load};

fn heir(parent: &str, body: &str) -> Chip {
    load(&format!(
        "format = 1\nname = 'mine'\nextends = '{parent}'\n{body}"
    ))
    .unwrap()
}

/// The report's lines, but for its title, blank ones, and the citations that an edit outdates.
#[track_caller]
fn assert_report(parent: &str, body: &str, expected: &[&str]) {
    let mut differences = compare(&heir(parent, ""), &heir(parent, body));
    differences.retain(|difference| !difference.name().ends_with("source"));
    let text = report("a", "b", &differences);
    let lines: Vec<_> = text
        .lines()
        .skip(1)
        .filter(|line| !line.is_empty())
        .collect();
    assert_eq!(lines, expected, "\n{text}");
}

#[test]
fn a_reset_state_shows_with_the_traffic_that_it_changes() {
    assert_report(
        "vkl128",
        "commands.mode_set.fields.bias.reset = '1/2'",
        &[
            WIRE,
            "- command mode_set, field bias, reset: `1/3` → `1/2`",
            "- sequence init, sends: `wait 1000 us; EA; 00 ×17; FC; F0; A2; C8` → `wait 1000 us; EA; 00 ×17; FC; F0; A2; CC`",
            "- sequence sleep, sends: `C0` → `C4`",
            "- sequence wake, sends: `C8` → `CC`",
        ],
    );
}

#[test]
fn a_new_command_breaks_firmware_only_if_it_adds_to_config() {
    let command = |field| {
        format!(
            "commands.extra = {{ bits = 'C 111 010 G', fields.go = {{ bits = 'G', {field} }} }}"
        )
    };
    assert_report(
        "vkl128",
        &command("role = 'action'"),
        &[
            OTHER,
            "- command extra: added, `C 1 1 1 0 1 0 G`",
            "  - field go: `G; takes: on or off; on is: 1; role: action`",
        ],
    );
    let differences = compare(
        &heir("vkl128", ""),
        &heir("vkl128", &command("reset = false")),
    );
    let differences: Vec<_> = differences
        .iter()
        .map(|difference| (difference.impact, difference.name()))
        .collect();
    assert_eq!(
        differences,
        [
            (Impact::Wire, "sequence init, sends".into()),
            (Impact::Firmware, "command extra".into())
        ]
    );
}

#[test]
fn fewer_segs_break_firmware_and_more_do_not() {
    assert_report(
        "vkl092q",
        "ram.segs = '0-8, 18-30'",
        &[
            FIRMWARE,
            "- RAM at 1/4 duty: `SEG0–SEG9, SEG18–SEG30` → `SEG0–SEG8, SEG18–SEG30`",
        ],
    );
    assert_report(
        "vkl092q",
        "ram.segs = '0-30'",
        &[
            OTHER,
            "- RAM at 1/4 duty: `SEG0–SEG9, SEG18–SEG30` → `SEG0–SEG30`",
        ],
    );
}

#[test]
fn cells_that_all_move_take_few_lines() {
    assert_report(
        "vk2c24b",
        "ram.maps.'1/4'.anchor = { seg = 0, address = 0 }",
        &[
            WIRE,
            "- sequence init, sends: `wait 1000 us; 84 00; 82 00; 86 00; 88 00; 8A 30; 80 01 00 ×28; 84 03` → \
         `wait 1000 us; 84 00; 82 00; 86 00; 88 00; 8A 30; 80 00 ×29; 84 03`",
            "- RAM at 1/4 duty, a redraw writes: `0x01–0x1C` → `0x00–0x1B`",
            "- RAM at 1/4 duty, SEG0: `0x01 D4–D7` → `0x00 D0–D3`",
            "- RAM at 1/4 duty, SEG1: `0x02 D0–D3` → `0x00 D4–D7`",
            "- RAM at 1/4 duty, SEG2: `0x02 D4–D7` → `0x01 D0–D3`",
            "- RAM at 1/4 duty, SEG3 to SEG54: 52 more differ",
            OTHER,
            "- RAM at 1/4 duty, last address: `0x25` → `0x23`",
        ],
    );
}

#[test]
fn pins_and_limits_are_neither_wire_nor_prose() {
    assert_report(
        "vkl060",
        "packages.SSOP24.pins = { 2 = 'SDA', 3 = 'SCL' }\ndc.VDD.max = '3.6 V'",
        &[
            OTHER,
            "- package SSOP24, pin 2: `SCL` → `SDA`",
            "- package SSOP24, pin 3: `SDA` → `SCL`",
            "- dc VDD: `min 2.5 V, max 5.5 V` → `min 2.5 V, max 3.6 V`",
        ],
    );
}

#[test]
fn a_longer_pulse_changes_the_wire_of_a_driver_that_times_it() {
    let differences = compare(
        &heir("vk1128c", ""),
        &heir("vk1128c", "timing.'tCLK write'.at.'3 V'.min = '5 us'"),
    );
    let first = &differences[0];
    assert_eq!(
        (first.impact, &*first.name()),
        (
            Impact::Wire,
            "bus, the driver's timing at 3 V, each level of /WR"
        )
    );
    assert_eq!(
        [&first.old, &first.new].map(Option::as_deref),
        [Some("3340 ns"), Some("5 µs")]
    );
}

#[test]
fn another_spelling_of_the_same_fact_is_prose() {
    let body = "timing.tPOR.min = '1000 us'\n[commands.mode_set]\nbits = 'C 1 0 X E B X X'\nfields.bias.bits = 'B'";
    assert_report(
        "vkl128",
        body,
        &[
            PROSE,
            "- command mode_set: `C 1 0 X E M0 X X` → `C 1 0 X E B X X`",
            "- command mode_set, field bias: `M0` → `B`",
            "- timing tPOR: `min 1 ms` → `min 1000 µs`",
        ],
    );
}

#[test]
fn long_prose_is_cut_to_what_changed_and_holds_no_markup() {
    let text = |word: &str| {
        format!(
            "notes.a.text = '{0}{word} {0}'",
            "one two three four five six seven eight nine ten "
        )
    };
    let differences = compare(
        &heir("vkl128", &text("old")),
        &heir("vkl128", &text("`@new`")),
    );
    assert_eq!(
        report("a", "b", &differences),
        "## From `a` to `b`\n\n### Changes only prose\n\n- note a: \
         `… seven eight nine ten old one two three four …` → \
         `` … seven eight nine ten `@new` one two three four … ``\n"
    );
}

#[test]
fn the_flat_list_names_each_fact_in_the_datasheets_terms() {
    let facts = Facts::of_part(&heir("vkl060", "")).list();
    for (topic, name, value) in [
        ("Bus", "bus, address", "0x3E"),
        ("Commands", "command mode_set, field bias, value 1/2", "1"),
        ("Commands", "command mode_set, field bias, reset", "1/3"),
        ("RAM", "RAM at 1/4 duty", "SEG11–SEG25"),
        ("Pins", "package SSOP24, pin 4", "SEG11"),
    ] {
        let fact = facts
            .iter()
            .find(|fact| fact.path.join(", ") == name)
            .unwrap();
        assert_eq!(
            (fact.topic, &*fact.value, fact.is_prose),
            (topic, value, false)
        );
    }
}

#[test]
fn a_twins_pins_are_named_as_such_and_a_part_without_rd_has_no_time_for_it() {
    let names = |part| -> Vec<_> {
        let facts = Facts::of_part(&heir(part, "")).list();
        facts.iter().map(|fact| fact.path.join(", ")).collect()
    };
    let pin = "package SOP28 of the compatible TM1640, pin 1".to_owned();
    assert!(names("vk1640").contains(&pin));
    let has_rd = |part| {
        names(part)
            .iter()
            .any(|name| name.ends_with("each level of /RD"))
    };
    assert!(has_rd("vk1128c") && !has_rd("vk1024b"));
}
