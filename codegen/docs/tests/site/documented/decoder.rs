//! `vinka decode`, as the judge of what a text of frames does.

use clap::Parser;
use serde_json::Value;
use vinka_model::{Chip, Description};

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    options: vinka_decode::Options,
}

/// The report of `--json`.
pub fn decode(chip: &Chip, text: &str) -> Value {
    decode_described(Description::Chip(chip.clone().into()), text)
}

pub fn decode_described(subject: Description, text: &str) -> Value {
    let flags = Flags::parse_from(["decode", "--json", "--force"]);
    let (mut out, mut messages) = (Vec::new(), Vec::new());
    let streams = vinka_decode::Streams {
        out: &mut out,
        err: &mut messages,
        out_is_terminal: false,
        err_is_terminal: false,
    };
    let bytes = vinka_decode::Bytes::Stream(Box::new(std::io::Cursor::new(text.to_owned())));
    // It fails on a line that it cannot read, but only after its report.
    _ = vinka_decode::decode(subject, bytes, "text", &flags.options, streams);
    serde_json::from_slice(&out).unwrap_or_else(|_| panic!("{text}"))
}
