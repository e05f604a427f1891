//! The built-in descriptions are the files of `chips/`, and each part resolves to its snapshot.

use vinka_model::chip::Standing;
use vinka_model::{Builtin, Input};

use super::outline::outline;
use crate::support::{GLASSES, file, files_in, warnings};

const SNAPSHOTS: &str = "tests/resolved";

fn stems(folder: &str, extension: &str) -> Vec<String> {
    let paths = files_in(folder, extension).into_iter();
    paths
        .map(|path| path.file_stem().unwrap().to_str().unwrap().to_owned())
        .collect()
}

#[test]
fn each_part_resolves_to_its_snapshot() {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../../resolved");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    for part in Builtin::parts() {
        let chip = Input::builtin(part).load_chip().unwrap().value;
        settings.bind(|| insta::assert_snapshot!(part.name, outline(&chip)));
    }
}

#[test]
fn no_snapshot_outlives_its_part() {
    for name in stems(SNAPSHOTS, "snap") {
        assert!(Builtin::parts().any(|part| part.name == name), "{name}");
    }
}

#[test]
fn every_file_of_chips_is_built_in() {
    let files = [
        stems("../../chips", "toml"),
        stems("../../chips/families", "toml"),
    ];
    let names: Vec<_> = Builtin::all().map(|builtin| builtin.name).collect();
    assert_eq!(names, files.concat());
}

#[test]
fn a_part_is_named_as_its_file_and_reads_the_same_from_it() {
    for part in Builtin::parts() {
        let embedded = Input::builtin(part).load_chip().unwrap().value;
        let on_disk = Input::file(format!("../../chips/{}.toml", part.name));
        assert_eq!(embedded.name.words(), part.name);
        assert!(
            on_disk.load_chip().unwrap().value == embedded,
            "{}",
            part.name
        );
    }
}

#[test]
fn the_built_in_parts_and_the_example_glasses_have_no_warnings() {
    let glasses = files_in(GLASSES, "toml").into_iter().map(file);
    for input in Builtin::parts().map(Input::builtin).chain(glasses) {
        assert_eq!(warnings(&input), "");
    }
}

#[test]
fn the_parts_with_a_datasheet_cite_it_throughout() {
    for name in ["vk1128c", "vk2c24b", "vkl060", "vkl076", "vkl144"] {
        let chip = Input::builtin(Builtin::find(name).unwrap())
            .load_chip()
            .unwrap()
            .value;
        let duties: Vec<_> = chip.maps().iter().map(|map| map.duty.to_string()).collect();
        let mut entries = vec![vec!["bus"], vec!["ram"]];
        entries.extend(duties.iter().map(|duty| vec!["ram", "maps", duty]));
        entries.extend(
            chip.commands
                .iter()
                .map(|command| vec!["commands", command.name.as_str()]),
        );
        entries.extend(
            chip.packages
                .iter()
                .map(|package| vec!["packages", package.name.as_str()]),
        );
        entries.extend(
            chip.limits
                .iter()
                .map(|limit| vec![limit.section.key(), &limit.symbol]),
        );
        entries.extend(
            chip.errata
                .iter()
                .map(|erratum| vec!["errata", &erratum.name]),
        );
        for keys in entries {
            assert!(
                chip.lineage.of(&keys).source.contains('§'),
                "{name}: {keys:?}"
            );
        }
        for erratum in chip
            .errata
            .iter()
            .filter(|erratum| erratum.standing == Standing::Confirmed)
        {
            assert!(!erratum.references.is_empty(), "{name}: {}", erratum.name);
        }
    }
}
