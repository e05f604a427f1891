//! What a description inherits, overrides and removes.

use vinka_model::chip::{Bus, Step};
use vinka_model::{Builtin, Chip, Input};

use crate::support::{Folder, assert_refused, heir};

fn loaded(input: &Input) -> Chip {
    input.load_chip().unwrap().value
}

fn address(chip: &Chip) -> u8 {
    match &chip.bus {
        Bus::I2c(i2c) => i2c.address,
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
fn an_heir_of_a_part_differs_only_in_its_name() {
    for part in Builtin::parts() {
        let (parent, mut heir) = (loaded(&Input::builtin(part)), loaded(&heir(part.name, "")));
        assert_eq!(heir.name.as_str(), "demo");
        heir.name = parent.name.clone();
        assert!(heir == parent, "{}", part.name);
    }
}

#[test]
fn a_family_needs_only_the_segs() {
    let chip = loaded(&heir("vkl", "ram.segs = '2-4'"));
    assert_eq!(address(&chip), 0x3E);
    assert_eq!(chip.ram.maps[0].segs, [2, 3, 4]);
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
    let [Step::Send { command, .. }] = chip.sleep.steps[..] else {
        panic!("{:?}", chip.sleep.steps);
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
