//! What the command writes, and what it refuses. None of this needs a C compiler.

use crate::library::{Libraries, example};
use crate::support::vinka;

/// The files that differ most between kinds of part and of glass.
#[test]
fn one_part_and_one_glass_of_each_kind_read_as_they_did() {
    let glasses = ["lktmzl02", "six-digit", "mini_matrix", "scale"].map(example);
    let parts = ["vkl144", "vk1622", "vk1640", "vk1628", "vk36n16i"];
    let libraries = Libraries::of(&[&glasses.each_ref().map(String::as_str)[..], &parts].concat());
    let of_parts = parts.map(|name| (name, [".h", ".c", "_pins.c"]));
    let glasses = ["lktmzl02", "six_digit", "mini_matrix", "scale"];
    let of_glasses = glasses.map(|name| (name, [".h", "_readouts.c", "_elements.c"]));
    for (name, endings) in of_parts.into_iter().chain(of_glasses) {
        let paths = endings.map(|ending| format!("{name}/src/{name}{ending}"));
        let present = paths.iter().filter(|path| libraries.path(path).exists());
        insta::assert_snapshot!(
            name,
            String::from_iter(present.map(|path| libraries.read(path)))
        );
    }
}

#[test]
fn check_finds_a_file_that_was_edited_and_a_second_run_restores_it() {
    let libraries = Libraries::of(&["vk1640"]);
    libraries.generate(&["vk1640", "--check"]).clean();
    let source = libraries.read("vk1640/src/vk1640.c");
    libraries.write("vk1640/src/vk1640.c", &format!("{source}\n"));
    (libraries.generate(&["vk1640", "--check"])).assert_refused("out of date: src/vk1640.c");
    libraries.generate(&["vk1640"]).clean();
    assert_eq!(libraries.read("vk1640/src/vk1640.c"), source);
}

#[test]
fn a_crate_does_not_take_the_place_of_a_c_driver() {
    let libraries = Libraries::of(&["vk1640"]);
    let run = vinka(&[
        "generate",
        "vk1640",
        "--out",
        libraries.path("").to_str().unwrap(),
    ]);
    run.assert_refused("holds the files of `vinka generate --lang c`");
}

#[test]
fn a_part_takes_a_duty_and_a_glass_keeps_its_own() {
    let libraries = Libraries::of(&["vk2c21a", "--duty", "1/8"]);
    assert!(
        libraries
            .read("vk2c21a/src/vk2c21a.h")
            .contains("on COM0–COM7")
    );
    (libraries.generate(&["vk2c21a", "--duty", "1/3"])).assert_refused("has no 1/3 duty");
    (libraries.generate(&[&example("lktmzl02"), "--duty", "1/8"])).assert_refused("is at 1/4 duty");
    assert_eq!(
        vinka(&["generate", "vk2c21a", "--duty", "1/8"]).status,
        Some(2)
    );
}

#[test]
fn a_glass_on_several_chips_is_refused_and_nothing_is_written() {
    let libraries = Libraries::of(&["vk1640"]);
    (libraries.generate(&[&example("alphanumeric_pair")])).assert_refused("has several chips");
    assert!(!libraries.path("alphanumeric_pair").exists());
}
