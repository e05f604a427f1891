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
fn what_c_cannot_do_is_refused_at_its_line_and_nothing_is_written() {
    let part = |parent: &str, line: &str| format!("extends = '{parent}'\n{line}");
    let digit = "chip = 'vkl144'\nduty = '1/4'\nbias = '1/3'\nreadouts.one = { digits = '1', shape = 'odd' }\n\
        map = { SEG0 = '1A 1B 1C 1D', SEG1 = '1E 1F 1G -' }\n[shapes.odd]\nsegments = 'A B C D E F G'\nlike = 7";
    let modules = "left = { glass = 'adafruit-7-segment', address = 0x70 }, \
        right = { glass = 'adafruit-7-segment', address = 0x71 }";
    let libraries = Libraries::of(&["vk1640"]);
    for (text, complaint) in [
        (
            format!("chips = {{ {modules} }}"),
            "a glass on several chips",
        ),
        (
            format!("{digit}\nfont.'😀' = 'A D'"),
            "a character above U+FFFE",
        ),
        (
            part("vk1628", "registers.keys.wait = '66 ms'"),
            "a wait above 65 ms",
        ),
        (
            part("vk1640", "timing.tPW.min = '200 ms'"),
            "a wait above 65 ms",
        ),
    ] {
        let text = format!("format = 1\nname = 'much'\n{text}");
        libraries.write("much.toml", &text);
        let run = libraries.generate(&[libraries.path("much.toml").to_str().unwrap()]);
        run.assert_refused(complaint);
        run.assert_refused(&format!("much.toml:{}:", text.lines().count()));
        assert!(!libraries.path("much").exists());
    }
}

#[test]
fn a_name_that_is_taken_gets_the_one_that_the_manual_gives() {
    let libraries = Libraries::of(&["vk1640"]);
    for (name, file, declaration) in [
        (
            "timer",
            "timer.h",
            "int timer_init(timer_display_t *display);",
        ),
        (
            "time",
            "time_display.h",
            "int time_display_init(time_display_t *display);",
        ),
        ("hal", "hal_display.h", "HAL_DISPLAY_OK"),
        ("a0", "a0_arduino.h", "class A0Display {"),
    ] {
        libraries.write(
            "named.toml",
            &format!("format = 1\nname = '{name}'\nextends = 'vk1640'"),
        );
        libraries
            .generate(&[libraries.path("named.toml").to_str().unwrap()])
            .clean();
        assert!(
            libraries
                .read(&format!("{name}/src/{file}"))
                .contains(declaration),
            "{name}"
        );
    }
}
