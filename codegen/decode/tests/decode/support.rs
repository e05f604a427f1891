//! Runs the decoder as the command does.

use std::collections::{BTreeSet, HashMap};
use std::io::{Cursor, Read};
use std::path::Path;
use std::sync::{LazyLock, Mutex, PoisonError};

use clap::Parser;
use serde_json::{Value, json};
use vinka_decode::{Bytes, Error, Options, Streams};
use vinka_model::{Description, Input};

#[derive(Parser)]
struct Command {
    part: String,
    #[command(flatten)]
    options: Options,
}

pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    /// Standard output, of a run that had nothing to complain of.
    #[track_caller]
    pub fn clean(self) -> String {
        assert_eq!((self.status, &*self.err), (0, ""));
        self.out
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {}", self.err))
    }

    /// What a capture says, without where it says it or how it was read.
    #[track_caller]
    pub fn meaning(&self) -> Value {
        let mut document = self.json();
        document["assumed"].take();
        for event in document["events"].as_array_mut().unwrap() {
            let event = event.as_object_mut().unwrap();
            event.retain(|key, _| key != "line" && key != "seconds");
        }
        document
    }

    #[track_caller]
    pub fn problem_events(&self) -> Vec<Value> {
        let mut events: Vec<Value> = serde_json::from_value(self.json()["events"].take()).unwrap();
        events.retain(|event| event["kind"] == "problem");
        events
    }

    /// Each problem's kind and line.
    #[track_caller]
    pub fn problems(&self) -> Value {
        let problems = self.problem_events().into_iter();
        problems
            .map(|event| json!([event["problem"], event["line"]]))
            .collect()
    }

    #[track_caller]
    pub fn assert_refused(&self, complaint: &str) {
        assert_eq!(self.status, 1, "{}", self.err);
        assert!(self.err.contains(complaint), "{}", self.err);
    }
}

/// `args` start with the part.
pub fn run(args: &[&str], input: impl Read + 'static, streams: Streams) -> Result<bool, Error> {
    static LOADED: LazyLock<Mutex<HashMap<String, Description>>> = LazyLock::new(Mutex::default);
    let Command { part, options } = Command::try_parse_from([&["decode"], args].concat()).unwrap();
    let load = |part: &String| {
        Input::locate(part, Path::new(""))
            .unwrap()
            .load()
            .unwrap()
            .value
    };
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    let subject = loaded.entry(part).or_insert_with_key(load).clone();
    drop(loaded);
    vinka_decode::decode(
        subject,
        Bytes::Stream(Box::new(input)),
        "standard input",
        &options,
        streams,
    )
}

pub fn decode(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    let (mut out, mut err) = (Vec::new(), Vec::new());
    let streams = Streams {
        out: &mut out,
        err: &mut err,
        out_is_terminal: false,
        err_is_terminal: false,
    };
    let outcome = run(args, Cursor::new(input.as_ref().to_vec()), streams);
    let [out, mut err] = [out, err].map(|bytes| String::from_utf8(bytes).unwrap());
    match &outcome {
        Ok(_) => {}
        Err(Error::Input(problem)) => err += &format!("error: {problem}\n"),
        Err(Error::Io(error)) => err += &format!("error: {error}\n"),
    }
    Run {
        status: outcome.is_err().into(),
        out,
        err,
    }
}

pub fn decode_json(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    decode(&[args, &["--json"]].concat(), input)
}

/// Of a run that had nothing to complain of.
#[track_caller]
pub fn meaning(args: &[&str], input: impl AsRef<[u8]>) -> Value {
    let run = decode_json(args, input);
    let meaning = run.meaning();
    run.clean();
    meaning
}

#[track_caller]
pub fn lit(args: &[&str], text: &str) -> BTreeSet<(u8, u8)> {
    serde_json::from_value(meaning(args, text)["lit"].take()).unwrap()
}

/// Gives `test` the path of a file with this text.
pub fn with_description(text: &str, test: impl FnOnce(&str)) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("description.toml");
    std::fs::write(&path, text).unwrap();
    test(path.to_str().unwrap());
}
