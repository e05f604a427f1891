//! The frozen command lines of `tests/release*` give what they gave in their release.

use std::fs;
use std::path::Path;

use serde_json::Value;
use toml::de::{DeTable, DeValue};

use crate::project::{Project, repository};
use crate::support::run_in;

fn copy(from: &Path, project: &Project, to: &str) {
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let to = format!("{to}/{}", entry.file_name().display());
        match entry.path().is_dir() {
            true => copy(&entry.path(), project, &to),
            false => project.write(&to, fs::read(entry.path()).unwrap()),
        }
    }
}

/// Objects and lists of objects may have grown.
fn holds(found: &Value, expected: &Value) -> bool {
    match (found, expected) {
        (_, Value::Object(keys)) => (keys.iter())
            .all(|(key, value)| found.get(key).is_some_and(|found| holds(found, value))),
        (Value::Array(found), Value::Array(items)) if items.iter().any(Value::is_object) => {
            (items.iter()).all(|item| found.iter().any(|found| holds(found, item)))
        }
        _ => found == expected,
    }
}

#[test]
fn the_command_lines_of_a6a934e_give_their_results() {
    run_command_lines("tests/release");
}

#[test]
fn the_command_lines_of_d7c2d92_give_their_results() {
    run_command_lines("tests/release-d7c2d92");
}

fn run_command_lines(folder: &str) {
    let project = Project::new();
    copy(&repository().join(folder), &project, ".");
    let script = project.read("command.toml");
    let script = DeTable::parse(&script).unwrap().into_inner();
    let mut last_output = String::new();
    for case in script["run"].get_ref().as_array().unwrap() {
        let value = |key| case.get_ref().get(key).map(|value| value.get_ref());
        let text = |key| value(key).and_then(DeValue::as_str);
        let list = |key| {
            let items = value(key).and_then(DeValue::as_array).into_iter().flatten();
            items.map(|item| item.get_ref().as_str().unwrap())
        };
        let line = text("line").unwrap();
        let input = value("pipe").map_or(text("input").unwrap_or(""), |_| &last_output);
        let args: Vec<&str> = line.split(' ').collect();
        let run = run_in(&project.path(""), env!("CARGO_BIN_EXE_vinka"), &args, input);

        let context = format!("vinka {line}\n{}{}", run.out, run.err);
        let status = value("status").and_then(DeValue::as_integer);
        let status = status.map_or(0, |status| status.as_str().parse().unwrap());
        assert_eq!(run.status, Some(status), "{context}");
        assert!(text("out").is_none_or(|out| out == run.out), "{context}");
        assert!(list("has").all(|part| run.out.contains(part)), "{context}");
        assert!(
            list("files").all(|file| project.path(file).is_file()),
            "{context}"
        );
        if let Some(json) = text("json") {
            let expected = serde_json::from_str(json).unwrap();
            assert!(holds(&run.json(), &expected), "{context}");
        }
        last_output = run.out;
    }
}
