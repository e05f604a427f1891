//! Exit statuses, and which stream gets what.

use std::io;
use std::process::Command;

use crate::project::Project;

#[test]
fn bad_usage_exits_with_2() {
    let project = Project::new();
    for line in [
        "",
        "chek",
        "check --all",
        "list vkl060 vkl076",
        "new mine",
        "encode vkl060",
        "generate --out",
        "schema --chip",
    ] {
        let run = project.vinka(line);
        assert_eq!((run.status, &*run.out), (Some(2), ""), "{line}");
        assert!(run.err.contains("--help"), "{line}: {}", run.err);
    }
    assert!(project.contents().is_empty());
}

#[test]
fn bad_input_exits_with_1() {
    let project = Project::new();
    for line in [
        "check absent.toml",
        "generate absent.toml",
        "encode absent.toml init",
        "new mine --like absent.toml",
    ] {
        project.assert_refused_untouched(
            line,
            "cannot read absent.toml: there is no such file\n  = help: ",
        );
    }
}

#[test]
fn help_and_version_are_results() {
    let project = Project::new();
    assert!(
        project
            .vinka("--help")
            .clean()
            .contains("0 fine, 1 bad input, 2 bad usage")
    );
    assert_eq!(
        project.vinka("--version").clean(),
        concat!("vinka ", env!("CARGO_PKG_VERSION"), "\n")
    );
}

#[test]
fn a_reader_that_went_away_is_no_error() {
    for name in ["schema", "list"] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_vinka"));
        let output = command.arg(name).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}
