//! Each limit that the manual states admits its own figure and refuses the next.

use vinka_model::Input;

use crate::support::{Folder, assert_refused, demo, heir};

/// `build` gives a description that holds so many of the thing.
#[track_caller]
fn assert_limit(most: usize, complaint: &str, build: impl Fn(usize) -> Input) {
    build(most).load().unwrap();
    assert_refused(&build(most + 1), complaint);
}

#[test]
fn a_file_has_up_to_16_mebibytes() {
    let folder = Folder::new();
    assert_limit(16 << 20, "larger than the limit of 16 MiB", |size| {
        let start = "format = 1\nname = 'demo'\nextends = 'vkl060'\n#";
        folder.write(
            "big.toml",
            start.to_owned() + &"-".repeat(size - start.len()),
        )
    });
}

#[test]
fn extends_chains_up_to_32_files() {
    let folder = Folder::new();
    let link = |count: usize| {
        let parent = match count {
            1 => "vk1128c".into(),
            _ => format!("{}.toml", count - 1),
        };
        folder.write(
            &format!("{count}.toml"),
            format!("format = 1\nname = 'demo'\nextends = '{parent}'"),
        )
    };
    assert_limit(32, "deeper than the limit of 32 files", |count| {
        (1..count).for_each(|below| _ = link(below));
        link(count)
    });
}

#[test]
fn a_range_past_4096_items_is_refused_before_it_is_expanded() {
    let pins = |names: &str| demo("demo_i2c", &format!("packages.SOP8.pins.1-8 = '{names}'"));
    assert_refused(&pins("SEG1-SEG4096"), "4096 names for 8 pins");
    for names in ["SEG0-SEG4096", "SEG4294967295-SEG0", "SEG1-SEG4096, VDD"] {
        assert_refused(&pins(names), "longer than the limit of 4096 items");
    }
}

#[test]
fn segs_run_up_to_255() {
    assert_limit(255, "past the limit of SEG255", |last| {
        demo(
            "demo_wires",
            &format!("bus.address_bits = 8\nram.segs = '0-{last}'"),
        )
    });
}

#[test]
fn a_duty_has_up_to_32_coms() {
    assert_limit(32, "is no duty or bias", |coms| {
        demo(
            "demo_wires",
            &format!("remove = ['ram.maps']\nram.maps.'1/{coms}' = {{}}"),
        )
    });
}

#[test]
fn a_three_wire_address_has_up_to_12_bits() {
    assert_limit(12, "an address cannot have 13 bits", |bits| {
        demo("demo_wires", &format!("bus.address_bits = {bits}"))
    });
}

#[test]
fn a_field_has_up_to_16_bits() {
    assert_limit(16, "a field has 1 to 16 bits", |width| {
        let (padding, bits) = ("X".repeat(23 - width), format!("L{width}-L1"));
        let field = format!("fields.level = {{ bits = '{bits}', reset = 0 }}");
        let command = format!("[commands.wide]\nbits = '1 {padding} {bits}'\n{field}");
        demo(
            "demo_wires",
            &format!("bus.command_bits = [9, 24]\n{command}"),
        )
    });
}

#[test]
fn a_package_has_up_to_1024_pins() {
    assert_limit(1024, "1025 is no pin number", |count| {
        let pins = format!("1-8 = 'SEG0-SEG7', 9-12 = 'COM0-COM3', 13-{count} = 'VSS'");
        demo("demo_i2c", &format!("packages.wide.pins = {{ {pins} }}"))
    });
}

#[test]
fn a_group_has_up_to_128_labels() {
    assert_limit(128, "this group has 129 labels", |count| {
        let row = |seg| {
            let labels = [1, 2, 3, 4].map(|com| format!("B{}", 4 * seg + com));
            format!("map.SEG{seg} = '{}'\n", labels.join(" "))
        };
        let rows: String = (0..36).map(row).collect();
        let header = "format = 1\nname = 'demo'\nchip = 'vkl144'\nduty = '1/4'\nbias = '1/3'";
        Input::text(
            "demo.toml",
            &format!("{header}\n{rows}bars.level = 'B1-B{count}'"),
        )
    });
}

#[test]
fn a_matrix_has_up_to_65536_pixels() {
    assert_limit(65_536, "limit of 65536 labels", |count| {
        let gaps = " -".repeat(count - 1);
        demo("demo_glass", &format!("matrices.wide = 'S1{gaps}'"))
    });
}

#[test]
fn thousands_of_ranges_are_refused_before_they_fill_the_memory() {
    let (ranges, joined) = ("S1-S4096 ".repeat(12_000), ["S1-S4096"; 12_000].join("+"));
    for (key, list, complaint) in [
        ("matrices.many", &ranges, "limit of 65536 labels"),
        ("icons.many", &ranges, "limit of 65536 labels"),
        ("bars.many", &ranges, "limit of 65536 labels"),
        ("bars.many", &joined, "limit of 65536 labels"),
        ("choices.many.values.all", &ranges, "limit of 65536 labels"),
        ("readouts.many.digits", &ranges, "name 1 to 32 digits"),
    ] {
        assert_refused(&demo("demo_glass", &format!("{key} = '{list}'")), complaint);
    }
}

#[test]
fn a_readout_has_up_to_32_digits() {
    assert_limit(32, "name 1 to 32 digits", |count| {
        let row = |digit| {
            format!("map.SEG{digit} = '#A #B #C #D #E #F #G -'\n").replace('#', &format!("{digit}"))
        };
        let rows: String = (4..4 + count).map(row).collect();
        let header = "format = 1\nname = 'demo'\nchip = 'vk2c24b'\nduty = '1/8'\nbias = '1/4'";
        let readout = format!("readouts.long.digits = '4-{}'", 3 + count);
        Input::text("demo.toml", &format!("{header}\n{rows}{readout}"))
    });
}

#[test]
fn a_shape_has_up_to_64_segments() {
    assert_limit(64, "a shape has 1 to 64", |count| {
        let extra: String = (7..count).map(|index| format!(" Z{index}")).collect();
        demo(
            "demo_glass",
            &format!("shapes.own = {{ like = 7, segments = 'A B C D E F G{extra}' }}"),
        )
    });
}

#[test]
fn a_three_wire_command_has_up_to_24_bits_after_an_id_of_up_to_8() {
    assert_limit(24, "a command cannot have 25 bits", |bits| {
        demo("demo_wires", &format!("bus.command_bits = [9, {bits}]"))
    });
    assert_limit(8, "is no frame ID", |bits| {
        let (zeros, ones) = ("0".repeat(bits), "1".repeat(bits));
        demo(
            "demo_wires",
            &format!("bus = {{ command_id = '{zeros}', write_id = '{ones}' }}"),
        )
    });
}

#[test]
fn a_time_with_a_role_lasts_up_to_a_second() {
    assert_limit(1000, "out of range for a delay", |milliseconds| {
        demo(
            "demo_wires",
            &format!("timing.tCS.min = '{milliseconds} ms'"),
        )
    });
}

#[test]
fn deep_nesting_is_refused_without_exhausting_the_stack() {
    let depth = 20_000;
    for value in [
        format!("notes = {}{}", "[".repeat(depth), "]".repeat(depth)),
        format!("notes = {}1{}", "{a=".repeat(depth), "}".repeat(depth)),
        format!("{}a = 1", "a.".repeat(depth)),
    ] {
        assert_refused(&heir("vkl060", &value), "this is not valid TOML");
    }
}
