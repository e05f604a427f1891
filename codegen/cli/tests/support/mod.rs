//! Runs programs as a user would.

#![allow(dead_code, reason = "each test file uses its own share")]

use std::io::{Seek, Write};
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use vinka_model::{Builtin, Chip, Input};

pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    /// Standard output, of a run that had nothing to complain of.
    #[track_caller]
    pub fn clean(self) -> String {
        assert_eq!((self.status, &*self.err), (Some(0), ""));
        self.out
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {}", self.err))
    }

    #[track_caller]
    pub fn assert_refused(&self, complaint: &str) {
        assert_eq!(self.status, Some(1), "{}", self.err);
        assert!(self.err.contains(complaint), "{}", self.err);
    }
}

pub fn run(program: &str, args: &[&str], input: impl AsRef<[u8]>) -> Run {
    run_in(Path::new("."), program, args, input)
}

pub fn run_in(folder: &Path, program: &str, args: &[&str], input: impl AsRef<[u8]>) -> Run {
    // A file, because a pipe would block on long input while the output is unread.
    let mut stdin = tempfile::tempfile().unwrap();
    stdin.write_all(input.as_ref()).unwrap();
    stdin.rewind().unwrap();
    let output = Command::new(program)
        .args(args)
        .current_dir(folder)
        .stdin(stdin)
        .output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    Run {
        status: output.status.code(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn vinka(args: &[&str]) -> Run {
    run(env!("CARGO_BIN_EXE_vinka"), args, "")
}

/// `args` start with the part.
pub fn decode(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(
        env!("CARGO_BIN_EXE_vinka"),
        &[&["decode"], args].concat(),
        input,
    )
}

pub fn decode_json(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    decode(&[args, &["--json"]].concat(), input)
}

/// What a capture says, without where it says it.
#[track_caller]
pub fn meaning(args: &[&str], input: impl AsRef<[u8]>) -> Value {
    let run = decode_json(args, input);
    let mut document = run.json();
    run.clean();
    for event in document["events"].as_array_mut().unwrap() {
        event
            .as_object_mut()
            .unwrap()
            .retain(|key, _| key != "line" && key != "seconds");
    }
    document
}

pub fn parts() -> impl Iterator<Item = (&'static str, Chip)> {
    Builtin::parts().map(|part| (part.name, Input::builtin(part).load_chip().unwrap().value))
}
