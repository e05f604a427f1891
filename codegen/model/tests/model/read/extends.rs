//! What a description inherits, overrides and removes.

use vinka_model::chip::{Bus, RamMap, Role, Step};
use vinka_model::{Builtin, Chip, Input};

use crate::support::{Folder, assert_refused, demo, heir, refusal, warnings};

fn loaded(input: &Input) -> Chip {
    input.load_chip().unwrap().value
}

fn address(chip: &Chip) -> u8 {
    match &chip.bus {
        Bus::I2c(i2c) => i2c.address.unwrap(),
        _ => panic!("{} has no I2C address", chip.name),
    }
}

fn command_names(chip: &Chip) -> Vec<&str> {
    chip.commands
        .iter()
        .map(|command| command.name.as_str())
        .collect()
}

#[test]
fn an_heir_of_a_part_has_its_facts_but_not_its_identity() {
    for part in Builtin::parts() {
        let input = heir(part.name, "");
        assert_eq!(warnings(&input), "");
        let (parent, heir) = (loaded(&Input::builtin(part)), loaded(&input));
        assert_eq!((heir.name.as_str(), &*heir.summary), ("demo", ""));
        assert!(heir.packages.iter().all(|package| package.part.is_empty()));
        let cells = |chip: &Chip| -> Vec<_> {
            let places = |map| RamMap::cells(map).map(move |(seg, com)| map.place(seg, com));
            chip.maps().iter().flat_map(places).collect()
        };
        assert!(
            (&heir.bus, &heir.commands, &heir.registers)
                == (&parent.bus, &parent.commands, &parent.registers)
                && heir.sequences().eq(parent.sequences())
                && cells(&heir) == cells(&parent),
            "{}",
            part.name
        );
    }
}

#[test]
fn what_holds_for_one_part_alone_cannot_clash_with_an_heir() {
    let supply = "dc.Vdd = { role = 'supply', min = '3 V', max = '5 V' }";
    let chip = loaded(&heir("vk1024b", supply));
    assert_eq!(
        chip.limits
            .iter()
            .filter(|limit| limit.symbol == "VDD")
            .count(),
        0
    );
    assert!(
        loaded(&heir("vk1622", "ram.segs = '0-39'\nbus.address_bits = 7"))
            .packages
            .is_empty()
    );
}

#[test]
fn a_reset_state_that_became_a_default_can_still_be_replaced() {
    let field = "commands.display_control.fields.brightness";
    for (body, has_reset) in [
        (format!("{field}.reset = 3"), true),
        (
            format!("remove = ['{field}.reset']\n{field}.default = 3"),
            false,
        ),
    ] {
        let chip = loaded(&heir("vk1640", &body));
        let brightness = chip.field(chip.role(Role::Brightness).unwrap());
        assert_eq!((brightness.initial, brightness.has_reset), (3, has_reset));
    }
}

#[test]
fn a_family_needs_only_the_segs() {
    let chip = loaded(&heir("vkl", "ram.segs = '2-4'"));
    assert_eq!(address(&chip), 0x3E);
    assert_eq!(chip.maps()[0].segs, [2, 3, 4]);
    assert_eq!(chip.commands[0].pattern(), "C 1 0 X E M0 X X");
    assert!(chip.packages.is_empty());
}

#[test]
fn each_path_starts_from_the_file_that_holds_it() {
    let folder = Folder::new();
    folder.write(
        "common/base.toml",
        "extends = 'vkl060'\nbus.address = 0x20\nsummary = 'Base'",
    );
    folder.write(
        "common/deep/middle.toml",
        "extends = '../base.toml'\nbus.address = 0x21",
    );
    for path in ["../common/deep/middle.toml", r"..\common\deep\middle.toml"] {
        let top = folder.write(
            "board/top.toml",
            format!("format = 1\nname = 'top'\nextends = '{path}'"),
        );
        let top = top.load_chip().unwrap();
        assert_eq!((address(&top.value), &*top.value.summary), (0x21, "Base"));
        let files: Vec<_> = top
            .files
            .iter()
            .map(|file| file.file_name().unwrap())
            .collect();
        assert_eq!(files, ["top.toml", "middle.toml", "base.toml"]);
    }
}

#[test]
fn an_inherited_chip_path_starts_from_the_glass_that_holds_it() {
    let folder = Folder::new();
    folder.write(
        "shared/part.toml",
        "format = 1\nname = 'part'\nextends = 'vkl060'",
    );
    folder.write(
        "shared/glass.toml",
        "chip = 'part.toml'\nduty = '1/4'\nbias = '1/3'\nmap.SEG11 = 'A B C D'",
    );
    let top = folder.write(
        "top.toml",
        "format = 1\nname = 'top'\nextends = 'shared/glass.toml'\nbias = '1/2'",
    );
    let top = top.load_glass().unwrap();
    assert_eq!(
        (top.value.chip.name.as_str(), top.value.bias.unwrap().0),
        ("part", 2)
    );
    assert_eq!(top.files.len(), 3);
}

#[test]
fn files_beside_a_families_folder_win_over_built_in_ones() {
    let folder = Folder::new();
    let text = "format = 1\nname = 'mine'\nextends = 'vkl060'";
    let mine = folder.write("mine.toml", text);
    folder.write("vkl060.toml", "extends = 'vkl060'\nbus.address = 0x20");
    assert_eq!(address(&loaded(&mine)), 0x3E);

    folder.write("families/own.toml", "extends = 'vkl060'\nsummary = 'Own'");
    assert_eq!(address(&loaded(&mine)), 0x20);
    let other = loaded(&folder.write("other.toml", text.replace("vkl060", "OWN")));
    assert_eq!(other.summary, "Own");
}

#[test]
fn tables_merge_key_by_key_and_keep_their_order() {
    let parent = loaded(&heir("vkl060", ""));
    let chip = loaded(&heir(
        "vkl060",
        "commands.test.bits = 'C 1 1 1 0 1 0 0'\ncommands.mode_set.fields.bias.reset = '1/2'",
    ));
    assert_eq!(
        command_names(&chip),
        [command_names(&parent), vec!["test"]].concat()
    );
    assert_eq!(chip.commands[0].initial_bits(), 0xC4);
    assert_eq!(
        chip.commands[0].fields[1].values(),
        parent.commands[0].fields[1].values()
    );
}

#[test]
fn a_list_is_replaced_whole() {
    let chip = loaded(&heir(
        "vkl060",
        "sequences.sleep.steps = ['blink_control blink=off']",
    ));
    let [Step::Send { command, .. }] = chip.sleep.as_ref().unwrap().steps[..] else {
        panic!("{:?}", chip.sleep.as_ref().unwrap().steps);
    };
    assert_eq!(command_names(&chip)[command], "blink_control");
}

#[test]
fn remove_drops_entries_at_any_depth() {
    let paths = r#"'commands.blink_control', 'packages', 'commands.display_control.fields.frame_rate.values."53 Hz"'"#;
    let chip = loaded(&heir("vkl060", &format!("remove = [{paths}]")));
    assert!(!command_names(&chip).contains(&"blink_control"));
    assert!(chip.packages.is_empty());
    let rates = chip.commands.last().unwrap().fields[0].values();
    let rates: Vec<_> = rates.iter().map(|value| &value.name).collect();
    assert_eq!(rates, ["80 Hz", "71 Hz", "64 Hz"]);
}

#[test]
fn what_is_removed_can_be_written_afresh() {
    let afresh = "commands.blink_control.bits = 'C 1 1 1 0 0 0 0'";
    assert_refused(&heir("vkl060", afresh), "the pattern has no bit `BK1`");
    let chip = loaded(&heir(
        "vkl060",
        &format!("remove = ['commands.blink_control']\n{afresh}"),
    ));
    let blink = chip.commands.last().unwrap();
    assert_eq!((blink.initial_bits(), blink.fields.len()), (0xF0, 0));
}

#[test]
fn an_inherited_erratum_outlives_what_it_touches() {
    let chip = loaded(&heir(
        "vk1128c",
        "remove = ['commands.clear_watchdog', 'packages']",
    ));
    let erratum = chip
        .errata
        .iter()
        .find(|erratum| erratum.name == "clear_timer");
    assert_eq!(erratum.unwrap().touches.len(), 1);
    assert!(
        chip.commands
            .iter()
            .all(|command| command.loses_to.is_empty())
    );
}

#[test]
fn an_error_in_an_inherited_value_points_into_its_file() {
    let folder = Folder::new();
    folder.write("base.toml", "extends = 'vkl060'\n\nbus.address = 0x7C");
    let header = "format = 1\nname = 'top'\nextends = 'base.toml'\n";
    assert_refused(&folder.write("top.toml", header), "base.toml:3:15");
    assert_refused(
        &heir("vkl060", "dc.VDD.max = '2 V'"),
        "<built-in>/vkl.toml:",
    );

    let mended = folder.write("top.toml", format!("{header}bus.address = 0x3E"));
    assert_eq!(address(&loaded(&mended)), 0x3E);
}

#[test]
fn a_smaller_heir_keeps_nothing_of_what_it_lacks() {
    let input = heir("vk1128c", "remove = ['packages']\nram.segs = '19-24'");
    let chip = loaded(&input);
    assert_eq!((&*chip.summary, &*chip.datasheet), ("", ""));
    assert!(chip.errata.iter().all(|erratum| erratum.name != "seg_pins"));
    let output = warnings(&input);
    assert!(output.contains("`seg_pins` is left out"), "{output}");
    assert!(output.contains("--> demo.toml:4:11"), "{output}");
}

#[test]
fn an_error_in_a_built_in_file_points_at_the_line_that_caused_it() {
    for (body, place, help) in [
        ("remove = ['errata']", "4:11", "needs `errata.clear_timer`"),
        (
            "bus.doc = 'Mine'\nram.segs = '19-24'",
            "5:12",
            r#"remove = ["packages.QFN48L"]"#,
        ),
    ] {
        let output = refusal(&heir("vk1128c", body));
        let first_place = output.lines().nth(1).unwrap().trim();
        assert_eq!(first_place, format!("--> demo.toml:{place}"), "{output}");
        assert!(
            output.contains("demo inherits this from") && output.contains(help),
            "{output}"
        );
    }
}

#[test]
fn text_about_a_replaced_value_is_left_out() {
    let body = "bus.address = 0x3B\nsequences.sleep.steps = ['QUIET']\ncommands.blink.fields.rate.reset = 'slow'";
    let chip = loaded(&demo("demo_rich", body));
    assert!(chip.errata.iter().all(|erratum| erratum.name != "address"));
    assert_eq!(chip.sleep.as_ref().unwrap().doc, "");
    assert_eq!(chip.lineage.of(&["commands", "blink"]).source, "");

    let has_read_erratum = |body| {
        let errata = loaded(&heir("vkl060", body)).errata;
        errata.iter().any(|erratum| erratum.name == "read")
    };
    assert!(has_read_erratum("") && !has_read_erratum("bus.readable = false"));
}

#[test]
fn what_would_be_left_out_can_still_be_removed_or_kept() {
    let folder = Folder::new();
    folder.write(
        "middle.toml",
        "name = 'middle'\nextends = 'vkl060'\nbus.address = 0x20",
    );
    let top = "format = 1\nname = 'top'\nextends = 'middle.toml'\nremove = ['summary']\nerrata.address.standing = 'inferred'";
    let chip = loaded(&folder.write("top.toml", top));
    assert!(chip.errata.iter().any(|erratum| erratum.name == "address"));
}

#[test]
fn writing_an_inherited_key_again_settles_its_warning() {
    let field =
        "remove = ['errata.blink']\ncommands.blink.fields.buzzer = { bits = 'Z', reset = false";
    assert_ne!(warnings(&demo("demo_rich", &format!("{field} }}"))), "");
    assert_eq!(
        warnings(&demo(
            "demo_rich",
            &format!("{field}, active_low = true }}")
        )),
        ""
    );
    let afresh = "remove = ['commands.blink', 'notes']\ncommands.blink.bits = 'C 1 1 1 0 0 0 0'";
    assert!(warnings(&demo("demo_rich", afresh)).contains("`errata.blink` is inherited"));
    let order = "ram.bit_order = 'high_first'";
    assert_ne!(warnings(&demo("demo_rich", order)), "");
    assert_eq!(
        warnings(&demo(
            "demo_rich",
            &format!("{order}\nerrata.order.standing = 'inferred'")
        )),
        ""
    );
}

#[test]
fn maps_that_keep_the_parents_segs_get_a_warning() {
    for (parent, body, left) in [
        (
            "vk2c21a",
            "ram.maps.'1/4'.segs = '0-9'",
            r#"'ram.maps."1/8".segs'"#,
        ),
        (
            "vk1128c",
            "ram.maps.'1/4' = {}",
            r#"'ram.maps."1/2"', 'ram.maps."1/3"'"#,
        ),
    ] {
        let output = warnings(&heir(parent, body));
        assert!(output.contains(left), "{output}");
    }
}

#[test]
fn a_glass_that_reorders_its_digits_is_warned_of_the_inherited_points() {
    let input = heir(
        "../../examples/glass/six-digit.toml",
        "readouts.digits.digits = '6-1'",
    );
    assert!(warnings(&input).contains(r#"remove = ["readouts.digits.points"]"#));
    assert_eq!(input.load_glass().unwrap().value.summary, "");
}

#[test]
fn the_model_knows_where_each_entry_comes_from() {
    let body = "commands.mode.doc = 'Mine'\ncommands.point.source = '§2'\nnotes.mine.text = 'Mine'\nsources.timing = '§9'\ntiming.tBUF.source = '§8'";
    let lineage = loaded(&demo("demo_rich", body)).lineage;
    let ancestors = lineage
        .ancestors
        .iter()
        .map(|found| (&*found.name, found.is_family, &*found.datasheet));
    assert!(ancestors.eq([
        ("RICH", false, "The RICH datasheet"),
        ("demo_i2c", true, "")
    ]));
    for (keys, source, from, is_changed) in [
        (&["commands", "mode"][..], "", "demo_i2c", true),
        (&["commands", "point"], "§2", "demo_i2c", false),
        (&["commands", "blink"], "§4, for the RICH", "RICH", false),
        (&["ram"], "", "RICH demo_i2c", false),
        (&["ram", "maps", "1/4"], "", "demo_i2c", false),
        (&["timing", "tLOW"], "§9", "demo_i2c", false),
        (&["timing", "tBUF"], "§8", "demo_i2c", false),
        (&["notes", "mine"], "", "", false),
    ] {
        let found = lineage.of(keys);
        assert_eq!(
            (
                &*found.source,
                &*found.inherited_from.join(" "),
                found.is_changed
            ),
            (source, from, is_changed),
            "{keys:?}"
        );
    }
}

#[test]
fn a_resolved_description_stands_alone_and_means_the_same() {
    let cut = heir(
        "vk1128c",
        "remove = ['commands.clear_watchdog', 'packages']\nsummary = \"A \\\\ \\\"b\\\"\\nc\"",
    );
    for input in Builtin::parts().map(Input::builtin).chain([cut]) {
        let text = input.resolved().unwrap().value;
        let alone = Input::text("alone.toml", &text);
        assert_eq!(warnings(&alone), "");
        let (mut original, alone) = (loaded(&input), loaded(&alone));
        assert!(alone.lineage.ancestors.is_empty());
        for command in &original.commands {
            let source = |chip: &Chip| {
                chip.lineage
                    .of(&["commands", command.name.as_str()])
                    .source
                    .clone()
            };
            assert_eq!(source(&alone), source(&original));
        }
        original.lineage = alone.lineage.clone();
        assert!(original == alone, "{text}");
    }
}
