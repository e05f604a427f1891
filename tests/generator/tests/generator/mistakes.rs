//! A mistake fails the build, with the place in the TOML file.

use vinka_scratch::Project;

use crate::SCRATCH;

fn project(name: &str) -> Project {
    let project = Project::inline(SCRATCH, name, 2024);
    let part = "format = 1\nname = 'mine'\nextends = 'base.toml'\nbus.address = 0x7C\n";
    project.write("chips/mine.toml", part);
    let base = "format = 1\nextends = 'vkl060'\n\n\n\nsumary = 'A slip.'\n";
    project.write("chips/base.toml", base);
    let glass = "format = 1\nname = 'meter'\nchip = 'vkl060'\nduty = '1/4'\nbias = '1/3'\n\
        map.SEG11 = 'S1 - - -'\nicons.link = 'S2'\n";
    project.write("meter.toml", glass);
    project.write("src/lib.rs", "");
    project
}

const PART_MISTAKES: [&str; 4] = [
    "mine.toml:4:15",
    "write 0x3E",
    "base.toml:6:1",
    "did you mean `summary`?",
];

#[track_caller]
fn assert_reports(project: &Project, expected: &[&str]) {
    let error = project.cargo_error("check --quiet");
    for expected in expected {
        assert!(error.contains(expected), "no {expected} in\n{error}");
    }
    assert!(!error.contains("panicked"), "{error}");
}

#[test]
fn the_macros_name_the_file_and_line() {
    let project = project("macro_mistakes");
    for (call, expected) in [
        (r#"chip!("chips/mine.toml")"#, &PART_MISTAKES[..]),
        (
            r#"glass!("meter.toml")"#,
            &["meter.toml:7:14", "src/lib.rs:1:22"],
        ),
        (r#"chip!("meter.toml")"#, &["describes a glass, not a part"]),
        (r#"glass!("vkl060")"#, &["describes a part, not a glass"]),
        (
            r#"chip!("chips/none.toml")"#,
            &["none.toml: there is no such file"],
        ),
        (r#"chip!("vkl06")"#, &["did you mean `vkl060`"]),
        ("chip!(vkl060)", &["expected string literal"]),
    ] {
        project.write("src/lib.rs", &format!("vinka_macros::{call};"));
        assert_reports(&project, expected);
    }
}

#[test]
fn build_rs_names_the_file_and_line() {
    let project = project("script_mistakes");
    project.build_script(&["chips/mine.toml"]);
    assert_reports(&project, &PART_MISTAKES);
    project.build_script(&["chips/none.toml"]);
    assert_reports(&project, &["none.toml: there is no such file"]);
}

#[test]
fn build_rs_refuses_two_descriptions_of_one_name() {
    let project = project("script_twins");
    project.write(
        "twin.toml",
        "format = 1\nname = 'VKL060'\nextends = 'vkl076'\n",
    );
    project.build_script(&["vkl060", "vkl060"]);
    project.cargo("check --quiet");
    project.build_script(&["vkl060", "twin.toml"]);
    assert_reports(&project, &["vkl060 and twin.toml both become `vkl060`"]);
}

#[test]
fn the_macros_and_build_rs_show_warnings_and_can_deny_them() {
    let project = project("warnings");
    let part = "format = 1\nname = 'mine'\nextends = 'vkl060'\nsequences.sleep.steps = ['mode_set display=true']";
    project.write("chips/mine.toml", part);
    project.edit("meter.toml", "'vkl060'", "'chips/mine.toml'");
    project.edit("meter.toml", "'S2'", "'S1'");
    let expected = ["`sleep` turns `display` on", "mine.toml:4:26"];
    let assert_warns = |args: &str| {
        let output = project.try_cargo(args);
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success() && error.contains("warning: "),
            "{error}"
        );
        assert!(expected.iter().all(|text| error.contains(text)), "{error}");
    };
    for call in [r#"chip!("chips/mine.toml")"#, r#"glass!("meter.toml")"#] {
        // These projects are built with `-D warnings`.
        project.write("src/lib.rs", &format!("vinka_macros::{call};"));
        assert_reports(&project, &expected);
        project.write(
            "src/lib.rs",
            &format!("#![warn(warnings)]\nvinka_macros::{call};"),
        );
        assert_warns("check");
    }

    project.write("src/lib.rs", "");
    project.build_script(&["chips/mine.toml"]);
    assert_warns("check");
    project.edit(
        "build.rs",
        "::generate(",
        "::Options::new().deny_warnings(true).generate(",
    );
    assert_reports(&project, &["has warnings, which are denied", expected[1]]);
}
