//! `build.rs` and the macros run again when any file that they read changes, and only then.

use std::fs;

use vinka_scratch::Project;

use crate::SCRATCH;

/// A glass that extends another, on a part that extends a family.
const FILES: [(&str, &str); 4] = [
    (
        "glass/meter.toml",
        "name = 'meter'\nextends = 'base.toml'\n\
         choices.unit.values = { volt = 'S1', ohm = 'S2' }",
    ),
    (
        "glass/base.toml",
        "chip = '../chips/mine.toml'\nduty = '1/4'\nbias = '1/3'\nmap.SEG11 = 'S1 S2 S3 S4'\n\
         choices.mode.values = { flow = 'S3', total = 'S4' }",
    ),
    (
        "chips/mine.toml",
        "name = 'mine'\nextends = 'shared'\nbus.address = 32",
    ),
    (
        "chips/families/shared.toml",
        "extends = 'vkl060'\ntiming.tBUF.min = '1500 ns'",
    ),
];

const SHOW_GLASS: &str = r#"fn main() {
    use meter::{Mode, Unit, chip::{I2C_ADDRESS, timing::BUS_FREE_NS}};
    print!("{} {} {I2C_ADDRESS} {BUS_FREE_NS}", Unit::Volt as u8, Mode::Flow as u8);
}"#;

fn project(name: &str, main: &str) -> Project {
    let project = Project::inline(SCRATCH, name, 2024);
    for (path, text) in FILES {
        project.write(path, &format!("format = 1\n{text}\n"));
    }
    project.write("src/main.rs", main);
    project
}

fn with_build_script(name: &str) -> Project {
    let include = r#"include!(concat!(env!("OUT_DIR"), "/meter.rs"));"#;
    let project = project(name, &format!("{include}\n{SHOW_GLASS}"));
    project.build_script(&["glass/meter.toml"]);
    project
}

fn assert_follows_each_file(project: &Project) {
    assert_eq!(project.cargo("run --quiet"), "0 0 32 1500");
    let edits = [
        (
            "volt = 'S1', ohm = 'S2'",
            "ohm = 'S2', volt = 'S1'",
            "1 0 32 1500",
        ),
        (
            "flow = 'S3', total = 'S4'",
            "total = 'S4', flow = 'S3'",
            "1 1 32 1500",
        ),
        ("32", "33", "1 1 33 1500"),
        ("1500", "1600", "1 1 33 1600"),
    ];
    for ((path, _), (old, new, shown)) in FILES.iter().zip(edits) {
        project.edit(path, old, new);
        assert_eq!(
            project.cargo("run --quiet"),
            shown,
            "after an edit to {path}"
        );
    }
    project.write("chips/unrelated.toml", "");
    let messages = project.cargo("build --message-format json");
    let program = messages.lines().find(|line| line.contains("src/main.rs"));
    assert!(program.unwrap().contains(r#""fresh":true"#), "{messages}");
}

/// A build script that does nothing else would run again on any change, and so hide a stale macro.
fn without_build_script(project: Project) -> Project {
    fs::remove_file(project.root.join("build.rs")).unwrap();
    project
}

#[test]
fn build_rs_follows_each_file() {
    assert_follows_each_file(&with_build_script("stale_script"));
}

#[test]
fn the_glass_macro_follows_each_file() {
    let main = format!("vinka_macros::glass!(\"glass/meter.toml\");\n{SHOW_GLASS}");
    assert_follows_each_file(&without_build_script(project("stale_glass", &main)));
}

#[test]
fn the_chip_macro_follows_a_part_and_its_family() {
    let main = r#"vinka_macros::chip!("chips/mine.toml");
        fn main() { print!("{} {}", mine::I2C_ADDRESS, mine::timing::BUS_FREE_NS); }"#;
    let project = without_build_script(project("stale_chip", main));
    assert_eq!(project.cargo("run --quiet"), "32 1500");
    project.edit("chips/mine.toml", "32", "33");
    assert_eq!(project.cargo("run --quiet"), "33 1500");
    project.edit("chips/families/shared.toml", "1500", "1600");
    assert_eq!(project.cargo("run --quiet"), "33 1600");
}

#[test]
fn build_rs_names_every_file_that_it_read() {
    let printed = with_build_script("listed_files").cargo("build -vv");
    let listed = printed
        .lines()
        .filter_map(|line| line.split_once("cargo::rerun-if-changed="));
    let listed: Vec<String> = listed.map(|(_, path)| path.replace('\\', "/")).collect();
    assert_eq!(
        listed,
        [
            "glass/meter.toml",
            "glass/base.toml",
            "glass/../chips/mine.toml",
            "glass/../chips/families/shared.toml",
        ]
    );
}

#[test]
fn build_rs_leaves_no_code_under_an_old_name() {
    let project = with_build_script("renamed");
    project.cargo("build --quiet");
    project.edit("glass/meter.toml", "'meter'", "'gauge'");
    let error = project.cargo_error("build --quiet");
    assert!(error.contains("meter.rs"), "{error}");
}
