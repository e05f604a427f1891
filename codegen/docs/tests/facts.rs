//! The docs tell where each fact comes from, and word none so that it misleads. The expected values
//! are the datasheets'.

mod support;

use support::{builtin, every_part, file, readme, svg_texts};

/// From the heading that ends with `title` to the next of its level or above.
fn section(part: &str, title: &str) -> String {
    let text = readme(&builtin(part));
    let level = |line: &str| Some(line.find(|c| c != '#')?).filter(|level| *level > 0);
    let mut lines = text
        .lines()
        .skip_while(|line| level(line).is_none() || !line.ends_with(title));
    let title_level = level(
        lines
            .next()
            .unwrap_or_else(|| panic!("{part} has no {title}")),
    );
    let inside = lines.take_while(|line| level(line).is_none() || level(line) > title_level);
    inside.collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn assert_says(part: &str, title: &str, phrases: &[&str]) {
    let text = section(part, title);
    for phrase in phrases {
        assert!(text.contains(phrase), "{phrase} is not in:\n{text}");
    }
}

#[test]
fn the_frame_for_the_last_seg_does_not_wrap_onto_the_first() {
    assert_says(
        "vkl144",
        "# RAM",
        &[
            "SEG35/COM3, send EC 02 01 after the set-up.",
            "After 0x23 the pointer goes on from 0x00.",
        ],
    );
}

#[test]
fn a_command_is_not_shown_with_a_code_that_does_the_opposite() {
    let commands = section("vkl060", " Commands");
    let (overview, _) = commands.split_once("###").unwrap();
    assert!(
        !overview.contains("E8") && !overview.contains("F0"),
        "{overview}"
    );
    assert_says(
        "vkl060",
        "`system_set`",
        &[
            "reset: true }` sends `EA`",
            "| `0` | off | `false` | `E8` | Does nothing. |",
        ],
    );
    assert!(!commands.contains("(reset)"));
}

#[test]
fn the_clr_timer_erratum_has_nine_bit_codes() {
    let erratum = section("vk1128c", "Clear timer (confirmed)");
    assert!(erratum.contains("0000-1100-X") && erratum.contains("0000-1110-X"));
    assert!(!erratum.contains("0x0"), "{erratum}");
}

#[test]
fn the_address_ranges_are_the_datasheets() {
    assert_says("vkl060", "`address`", &["| `01011 … 11001` | 0x0B–0x19 |"]);
    assert_says("vkl076", "`address`", &["| `01001 … 11011` | 0x09–0x1B |"]);
    assert_says("vkl076", " Codes", &["| `09 … 1B` | address=0x09–0x1B"]);
}

#[test]
fn the_power_on_reset_pin_is_an_input_to_tie_low() {
    assert_says(
        "vkl144",
        "TSSOP48 (VKL144A)",
        &["| `NC/TEST2` | 17 | input | Tie it to VSS"],
    );
    assert!(!section("vkl144", " Packages").contains("unconnected"));
}

#[test]
fn a_gap_in_what_was_read_is_not_blamed_on_the_datasheet() {
    for part in [
        "vkl060", "vkl076", "vkl144", "vk1128c", "vk2c24b", "vk2c24", "vk2c24a",
    ] {
        let text = readme(&builtin(part));
        let (head, _) = text.split_once("## Example").unwrap();
        assert!(head.contains("read as text without its figures"), "{part}");
    }
    let gaps = [
        ("vk1128c", "Frames (confirmed)"),
        ("vk2c24b", "Read (inferred)"),
        ("vk2c24b", "Address (confirmed)"),
    ];
    for (part, erratum) in gaps {
        assert_says(part, erratum, &["text was available"]);
    }
    assert_says(
        "vkl076",
        "Read (confirmed)",
        &["whether a repeated START may"],
    );
}

#[test]
fn outside_evidence_is_named_and_linked() {
    let demo = "[Vinka's demo code](<https://github.com/qiuzhijiejie/LCM>)";
    assert_says(
        "vkl060",
        "Data bit order (confirmed)",
        &[demo, "BU9795", "(<https://github.com/pvvx/ZigbeeTLc>)"],
    );
    for sibling in ["vkl128", "vkl092q", "vk2c21a", "vk2c23a", "vk2c23b"] {
        assert_says(sibling, " Notes", &["the I2C address and the SEGs", demo]);
    }
    for chip in every_part() {
        let text = readme(&chip);
        for vague in ["outside source agrees", "Reasoning only", "(GitHub "] {
            assert!(!text.contains(vague), "{}: {vague}", chip.name);
        }
    }
}

#[test]
fn each_fact_cites_its_section_and_says_where_it_is_inherited_from() {
    assert_says(
        "vkl076",
        "`address_set`",
        &["Source: §7.12; inherited from the vkl family<"],
    );
    assert_says(
        "vkl144",
        "`system_set`",
        &["Source: §3.6.3.2; inherited from the vkl family, with changes<"],
    );
    assert_says("vkl144", "`clock_source`", &["Source: this part's own<"]);
    assert_says("vkl060", "SSOP24", &["Source: §2.2, §7.1<"]);
    assert_says(
        "vk2c24a",
        "`blink_control`",
        &["Source: §10.5, for the VK2C24B; inherited from the vk2c family<"],
    );
    // In a table, only the exceptions have a source of their own.
    assert_says(
        "vkl060",
        "Timing",
        &[
            "Source: §6.3; inherited from the i2c family<",
            "| 0.05 V/ms |  |  | §3.5 |",
        ],
    );
}

#[test]
fn what_the_board_needs_is_known_and_shown() {
    let rule = "If VLCD is tied to VDD, set the level to 0.";
    assert_eq!(section("vk2c24b", "Bias source").matches(rule).count(), 2);
    assert_says("vk1128c", " Board", &["have internal pull-ups"]);
    assert_says("vk2c24b", "die (VK2C24)", &["each pad 70 × 70 µm"]);
    assert_says(
        "vkl128",
        "Order codes",
        &["| VKL128 | LQFP44 | not known |"],
    );
    assert_says(
        "vkl060",
        " Board",
        &["4.7 kΩ", "1 MΩ trimmer", "0.05 V/ms", "100 ms"],
    );
    assert_says(
        "vkl144",
        " Board",
        &["within 1 ms", "3.0 V in the high-power mode"],
    );
}

#[test]
fn a_doubt_stands_at_the_head_and_beside_its_subject_but_not_over_the_figures() {
    for (part, subject, note) in [
        ("vk1056b", "# RAM", "#note-seg_range"),
        ("vk1628", "# RAM", "#note-shared_outputs"),
        ("vk16k33", "# Commands", "#note-held_keys"),
        ("vkl144", "# Bus", "#note-settings_read_back"),
    ] {
        let text = readme(&builtin(part));
        assert!(text.split("\n## ").next().unwrap().contains(note), "{part}");
        assert_says(part, subject, &[note]);
        assert!(!section(part, "# Characteristics").contains(note), "{part}");
    }
}

#[test]
fn the_headline_current_and_the_bus_speed_link_to_their_conditions() {
    let row = |title, start| {
        let table = section("vkl060", title);
        table
            .lines()
            .find(|line| line.starts_with(start))
            .unwrap()
            .to_owned()
    };
    assert!(row("DC characteristics", "| IDD1 |").contains("(#note-supply_current)"));
    assert!(row("Timing", "| fSCL |").contains("(#note-low_supply)"));
    assert_says(
        "vkl060",
        " Notes",
        &["LP1 and frame inversion", "about twice as much"],
    );
    for part in ["vkl060", "vk1128c", "vk2c24b"] {
        assert_says(part, " Board", &["on a coin cell"]);
    }
}

#[test]
fn the_overview_and_the_codes_have_the_datasheets_names() {
    let commands = section("vk1128c", " Commands");
    let (overview, _) = commands.split_once("###").unwrap();
    for name in ["SYS EN", "LCD ON", "BIAS 1/3", "CLR WDT", "F128"] {
        assert!(overview.contains(name), "{name}");
    }
    let lcd_on =
        "| [LCD ON](#command-lcd_control) | `0000-0011-X` | `100 000000110` | display=on |";
    let bias =
        "| [BIAS 1/3](#command-mode_set) | `0010-10X1-X` | `100 001010010` | duty=1/4, bias=1/3 |";
    assert_says("vk1128c", " Codes", &[lcd_on, bias]);
    assert_says(
        "vkl060",
        " Codes",
        &["| `C011 1100` | `BC` | frame_rate=53 Hz, inversion=frame, power_mode=low_power_1 |"],
    );
    assert_eq!(
        section("vkl060", " Codes")
            .matches("[Display Control]")
            .count(),
        4 * 2 * 4
    );
}

#[test]
fn one_table_has_every_reset_state() {
    let rows = [
        ") | off | on | `lcd_control` | §9 |",
        ") | 128 Hz | 128 Hz |",
        "[`duty`](#field-mode_set-duty) | not documented | 1/4 |",
    ];
    assert_says("vk1128c", " Reset states", &rows);
    assert_says(
        "vkl060",
        " Reset states",
        &["[`address`](#field-address_set-address) | 0x0B |"],
    );
}

#[test]
fn each_erratum_stands_once_after_the_facts() {
    for part in ["vkl144", "vk1128c", "vk2c24b"] {
        let chip = builtin(part);
        let site = vinka_docs::site(std::slice::from_ref(&chip), &[]);
        let page = file(&site, &format!("{part}.html")).replace("&quot;", "\"");
        for (text, heading) in [(readme(&chip), "## Errata"), (page, "id=\"errata\"")] {
            let (facts, errata) = text.split_once(heading).unwrap();
            for erratum in &chip.errata {
                assert!(
                    !facts.contains(&erratum.printed),
                    "{part}: {}",
                    erratum.name
                );
                assert_eq!(
                    errata.matches(&erratum.evidence).count(),
                    1,
                    "{part}: {}",
                    erratum.name
                );
                assert!(
                    facts.contains(&format!("#erratum-{}", erratum.name)),
                    "{part}: {}",
                    erratum.name
                );
            }
        }
    }
}

#[test]
fn an_led_part_speaks_of_its_own_outputs_and_shows_its_scan() {
    for (part, foreign) in [("vk16k33", "SEG"), ("vk1640", "COM"), ("vk1628", "COM")] {
        for (path, text) in vinka_docs::markdown(&builtin(part)) {
            for word in [foreign, "LCD", "RMS"] {
                assert!(!text.contains(word), "{part}: {word} in {path}");
            }
        }
    }
    assert_says(
        "vk16k33",
        " Scan",
        &["9 slots, 1 of them for the keys", "| 0 | 64/1056 | 64 µs |"],
    );
    assert_says("vk1640", " Scan", &["| 3 | 10/16 |"]);
    assert_says(
        "vk1628",
        "1/4 duty",
        &["SEG14/GRID4, send C7 20 after the set-up."],
    );
}

#[test]
fn keys_straps_standby_and_spi_are_documented() {
    assert_says(
        "vk16k33",
        "Keys",
        &[
            "`lcd.read_keys()`",
            "| 1 |  |  |  | `KS0/K13` | `KS0/K12` |",
        ],
    );
    assert_says(
        "vk16k33",
        " Bus",
        &[
            "0x70–0x77",
            "after a repeated START",
            "ignores everything but system_setup",
            "A key press",
        ],
    );
    // Each level of /WR lasts at least 3.34 µs at 3 V, and on the VK1622 at most 125 µs.
    assert_says(
        "vk1128c",
        " Bus",
        &["mode 3", "at most 149 kHz at 3 V and 299 kHz at 5 V |"],
    );
    assert_says("vk1622", " Bus", &["at least 4000 Hz"]);
}

#[test]
fn a_twins_pinout_is_shown_only_as_such() {
    assert_says(
        "vk1621",
        "SSOP48 of the compatible HT1621B",
        &["That of the VK1621 is not known"],
    );
    assert_says(
        "vk1621",
        " Packages",
        &["No pinout is known for this part."],
    );
    let files = vinka_docs::markdown(&builtin("vk1621"));
    let texts = svg_texts(file(&files, "docs/package-ssop48.svg"));
    assert!(texts.contains(&"HT1621B".into()) && !texts.contains(&"VK1621".into()));
    let (head, _) = files[0].1.split_once("## Example").unwrap();
    assert!(!head.contains("SSOP48"), "{head}");
    assert_says(
        "vk2c24",
        "Compatible parts",
        &["| HT16C24 | At 1/4 duty Holtek puts SEG0 at nibble 0"],
    );
}

/// The Markdown and the site's page of a glass with one segment.
fn glass_pages(chip: &str, settings: &str) -> [String; 2] {
    let text = format!("format = 1\nname = 'lamp'\nchip = '{chip}'\n{settings}");
    let glass = vinka_model::Input::text("lamp.toml", &text)
        .load_glass()
        .unwrap()
        .value;
    let markdown = vinka_docs::glass_markdown(&glass).swap_remove(0).1;
    let site = vinka_docs::site(&[], &[glass]);
    [markdown, support::file(&site, "lamp.html").into()]
}

#[test]
fn a_glass_says_when_no_pinout_is_known_or_its_ram_map_is_in_doubt() {
    for page in glass_pages(
        "vk1623",
        "duty = '1/8'\nbias = '1/4'\nmap.SEG0 = 'L - - - - - - -'",
    ) {
        assert!(page.contains("No pinout is known for the VK1623"), "{page}");
    }
    let [markdown, site] = glass_pages("vk1628", "duty = '1/4'\nmap.SEG1 = 'L - - -'");
    assert!(
        markdown.contains("“Shared outputs” (inferred)"),
        "{markdown}"
    );
    assert!(
        site.contains("href=\"vk1628.html#note-shared_outputs\""),
        "{site}"
    );
}

#[test]
fn a_glass_says_when_the_pins_are_a_twins() {
    let [page, site] = glass_pages("vk1621", "duty = '1/4'\nbias = '1/3'\nmap.SEG0 = 'L - - -'");
    for page in [&page, &site] {
        assert!(page.contains("do not lay out a board from it"), "{page}");
    }
    assert!(
        page.contains("Pin of the SSOP48 of the compatible HT1621B"),
        "{page}"
    );
}

#[test]
fn a_part_without_a_display_has_no_section_about_one() {
    let chip = builtin("vk36n16i");
    let (text, site) = (readme(&chip), vinka_docs::site(&[chip], &[]));
    let page = file(&site, "vk36n16i.html");
    for id in ["example", "registers", "board"] {
        assert!(text.contains(&format!("(#{id})")), "{id}");
        assert!(page.contains(&format!("id=\"{id}\"")), "{id}");
    }
    for id in ["commands", "sequences", "ram", "scan", "lcd-drive"] {
        assert!(!text.contains(&format!("(#{id})")), "{id}");
        assert!(!page.contains(&format!("#{id}\"")), "{id}");
    }
}

#[test]
fn nothing_is_said_of_a_brightness_that_the_description_does_not_say() {
    let unknown = "The pulse width or the current at each value of brightness is not known.";
    assert_says("vk1650", "# Scan", &[unknown]);
    assert!(!section("vk1650", "# Scan").contains("Share of a slot"));
    let currents = ["| 0 | 4.4 mA |", "| 1 | unknown |", "| 7 | 35 mA |"];
    assert_says("vk16d32", "# Scan", &currents);
}

#[test]
fn the_vk16k33s_board_can_be_drawn_and_cites_its_pages() {
    let facts = [
        "4.7 kΩ from SCL and from SDA to VDD",
        "through a diode, its anode at AD, and then through 39 kΩ",
        "A key joins one of KS0 to KS2 to a K input",
        "top ROW is INT",
        "Source: pp. 21, 30",
        "<b>LEDs</b>",
    ];
    assert_says("vk16k33", "# Board", &facts);
}

#[test]
fn the_segs_without_a_pin_are_among_those_that_the_addresses_hold() {
    let text = "The cells of SEG4–SEG71 on COM0–COM7 are at 0x00–0x43. \
        The packaged part has no pin for SEG55–SEG71.";
    assert_says("vk2c24b", "# RAM", &[text]);
}
