//! The pictures put the datasheets' facts in the right places.

mod support;

use support::{builtin, described, every_part, file, svg_texts};
use vinka_model::chip::Section;
use vinka_plan::Plan;
use vinka_wave::{Subject, Waveform};

fn picture(part: &str, name: &str) -> String {
    file(
        &vinka_docs::markdown(&builtin(part)),
        &format!("docs/{name}.svg"),
    )
    .into()
}

fn waveform(part: &str, name: &str, words: &[&str]) -> String {
    let chip = builtin(part);
    let traffic = Subject::parse(&Plan::new(&chip), name, words).unwrap();
    vinka_docs::waveform_svg(&Waveform::new(&chip, &traffic, 0), "A <title>")
}

fn assert_has_run(svg: &str, run: &[&str]) {
    let texts = svg_texts(svg);
    assert!(
        texts.windows(run.len()).any(|window| window == run),
        "{run:?} is not in {texts:?}"
    );
}

/// Where a name is anchored, whether it lies or stands.
fn position(svg: &str, name: &str) -> (i32, i32) {
    let document = roxmltree::Document::parse(svg).unwrap();
    let node = document
        .descendants()
        .find(|node| node.text() == Some(name))
        .unwrap();
    let numbers = match node.attribute("transform") {
        Some(transform) => transform.split(['(', ')']).nth(1).unwrap().split_once(' '),
        None => node.attribute("x").zip(node.attribute("y")),
    };
    numbers
        .map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()))
        .unwrap()
}

#[test]
fn every_waveform_fits_a_page() {
    for chip in every_part() {
        for subject in Subject::all(&Plan::new(&chip)) {
            let svg = vinka_docs::waveform_svg(
                &Waveform::new(&chip, &subject.traffic(&Plan::new(&chip)), 0),
                "",
            );
            let document = roxmltree::Document::parse(&svg).unwrap();
            let width: u32 = document
                .root_element()
                .attribute("width")
                .unwrap()
                .parse()
                .unwrap();
            assert!(
                width < 900,
                "{} {}: {width}",
                chip.name,
                subject.name(&chip)
            );
        }
    }
}

#[test]
fn an_i2c_waveform_shows_its_bytes_and_the_bits_at_each_clock() {
    let svg = waveform("vkl060", "mode_set", &["display=true"]);
    let bits = ["01111100", "0", "11001000", "0"].concat();
    assert_has_run(
        &svg,
        &[
            "A <title>",
            "START",
            "0x3E W",
            "ACK",
            "C8",
            "ACK",
            "STOP",
            &bits,
        ],
    );
}

#[test]
fn a_three_wire_waveform_samples_on_both_clocks() {
    let svg = waveform("vk1128c", "ram_read", &["address=5", "data=A"]);
    assert_has_run(
        &svg,
        &["ID", "address", "read", &["110", "000101", "1010"].concat()],
    );
}

#[test]
fn a_wait_is_named_and_equal_words_are_folded() {
    let texts = svg_texts(&waveform("vkl144", "init", &[]));
    assert!(texts.contains(&"wait 1 ms".into()));
    // Address 0 and the 18 bytes of 36 SEGs are all 00. The first and the last are drawn.
    assert!(
        texts.contains(&"the same, 17 more times".into()),
        "{texts:?}"
    );
}

#[test]
fn a_split_field_names_each_of_its_bits() {
    let svg = picture("vk2c24b", "command-mode_set");
    let names = [
        "bias[0]", "duty[0]", "bias[1]", "duty[1]", "ignored", "duty[2]", "ignored", "fixed",
    ];
    assert_has_run(&svg, &names);
}

#[test]
fn ram_is_drawn_in_wire_order() {
    let low_first = picture("vkl060", "ram-4com");
    assert_has_run(&low_first, &["0x0B", "SEG11", "0x0C", "SEG12"]);
    assert_has_run(&low_first, &["SEG18", &"0123".repeat(8)]);

    let high_first = picture("vk2c24b", "ram-4com");
    assert_has_run(
        &high_first,
        &["0x01", "SEG0", "unused", "0x02", "SEG2", "SEG1"],
    );

    let sixteen = picture("vk2c24b", "ram-16com");
    let coms = "7654321015141312111098".repeat(2);
    assert_has_run(
        &sixteen,
        &[
            "0x00", "SEG12", "0x01", "SEG12", "0x02", "SEG13", "0x03", "SEG13", &coms,
        ],
    );
    assert_has_run(&sixteen, &["0x55", "SEG54", "0x56", "SEG55 (no pin)"]);
    assert_has_run(&sixteen, &["0x77", "SEG71 (no pin)"]);
}

#[test]
fn pins_run_anticlockwise_from_the_top_left() {
    let dual = picture("vkl060", "package-ssop24");
    let [pin1, pin12, pin13, pin24] =
        ["GND", "SEG19", "SEG20", "VDD"].map(|name| position(&dual, name));
    assert!(pin1.0 == pin12.0 && pin1.1 < pin12.1 && pin12.0 < pin13.0);
    assert_eq!((pin12.1, pin1.1), (pin13.1, pin24.1));

    let quad = picture("vk2c24b", "package-lqfp64");
    let corners = [
        "VDD",
        "COM11/SEG7",
        "COM12/SEG8",
        "SEG23",
        "SEG24",
        "SEG39",
        "SEG40",
        "VLCD",
    ];
    let corners = corners.map(|name| position(&quad, name));
    let direction = |side: &[(i32, i32)]| {
        (
            (side[1].0 - side[0].0).signum(),
            (side[1].1 - side[0].1).signum(),
        )
    };
    let directions: Vec<_> = corners.chunks(2).map(direction).collect();
    assert_eq!(directions, [(0, 1), (1, 0), (0, -1), (-1, 0)]);
}

#[test]
fn a_die_has_its_origin_at_the_lower_left() {
    let die = picture("vk2c24b", "package-die");
    let [top_left, bottom_left, bottom_right] =
        ["VDD", "SEG14", "SEG31"].map(|name| position(&die, name));
    assert!(top_left.1 < bottom_left.1 && bottom_left.0 < bottom_right.0);
    assert_eq!(bottom_left.1, bottom_right.1);
}

#[test]
fn only_the_pins_that_an_erratum_touches_are_marked() {
    let mut marked = svg_texts(&picture("vkl144", "package-tssop48"));
    marked.retain(|text| text.ends_with('†'));
    assert_eq!(
        marked,
        [
            "SEG31†",
            "SEG32†",
            "SEG33†",
            "SEG34†",
            "SEG35†",
            "NC/TEST2†"
        ]
    );
}

#[test]
fn the_timing_diagram_marks_every_symbol_of_the_timing_table() {
    for chip in every_part() {
        if chip
            .limits
            .iter()
            .all(|limit| limit.section != Section::Timing)
        {
            continue;
        }
        let texts = svg_texts(file(&vinka_docs::markdown(&chip), "docs/timing.svg"));
        for limit in chip
            .limits
            .iter()
            .filter(|limit| limit.section == Section::Timing)
        {
            let is_marked = texts
                .iter()
                .any(|text| text.trim_start_matches("1/") == limit.symbol);
            assert!(is_marked, "{}: {}", chip.name, limit.symbol);
        }
    }
}

#[test]
fn the_connection_diagram_has_the_resistors_and_the_tied_pins() {
    let board = picture("vkl144", "board");
    let is_level = |a, b| (position(&board, a).1 - position(&board, b).1).abs() < 15;
    assert_has_run(&board, &["4.7 kΩ", "VDD", "4.7 kΩ", "VDD"]);
    assert!(is_level("VLCD", "up to 1 MΩ") && is_level("VLCD", "ground"));
    assert_has_run(&board, &["VLCD", "NC/TEST2", "TEST1", "OSCIN", "VSS"]);

    // Its pull-ups are internal, and the small parts have no /RD.
    let three_wires = svg_texts(&picture("vk1128c", "board"));
    assert!(
        !three_wires
            .iter()
            .any(|text| text.contains("pull-up") || text.contains('Ω'))
    );
    assert!(three_wires.contains(&"/RD".into()));
    assert!(!svg_texts(&picture("vk1024b", "board")).contains(&"/RD".into()));
    assert_has_run(
        &picture("vk2c21a", "board"),
        &["pull-up", "VDD", "pull-up", "VDD"],
    );
}

#[test]
fn an_heir_draws_no_wiring_that_it_has_reworded_or_has_no_pin_for() {
    let heir = described(
        r#"format = 1
        name = "heir"
        extends = "vkl144"
        remove = ["packages.QFN48L", "errata.qfn_seg_pins"]
        packages.TSSOP48.pins.13 = "VSS"
        notes.contrast.text = "Feed VLCD from a DAC.""#,
    );
    let board = file(&vinka_docs::markdown(&heir), "docs/board.svg").to_owned();
    assert_has_run(&board, &["VDD", "NC/TEST2", "OSCIN", "VSS"]);
}

#[test]
fn only_what_the_chip_sends_is_green() {
    let green = |part, name| {
        let svg = waveform(part, name, &[]);
        let document = roxmltree::Document::parse(&svg).unwrap();
        let boxes = document
            .descendants()
            .filter(|node| node.attribute("class") == Some("line green"));
        let labels = boxes.map(|node| node.next_sibling_element().unwrap().text().unwrap());
        labels.collect::<Vec<_>>().join(" ")
    };
    // The last is the host's NACK.
    assert_eq!(green("vkl060", "ram_read"), "ACK ACK ACK 8D");
    assert_eq!(green("vk1628", "keys"), "00 00 00 00 00");
    assert_eq!(green("vk1640", "ram_write"), "");
}

#[test]
fn the_led_buses_are_sampled_low_bit_first() {
    let svg = waveform("vk1640", "display_control", &["display=on", "brightness=3"]);
    assert_has_run(&svg, &["START", "8B", "STOP", "11010001"]);
}
