//! Capture readers find frames, the decoder runs them through the simulator's chip logic, and a
//! report prints what that made of them. Nothing is kept but the chip's state.

mod capture;
mod decoder;
mod report;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use vinka_sim::engine::State;

use crate::failure::{Failure, Outcome};
use crate::inputs;
use decoder::Decoder;
use report::{Json, Listing, Report};

#[derive(clap::Args)]
pub struct Args {
    /// A built-in name or a description's path
    part: String,
    /// Traffic as text, a VCD, sigrok-cli's I2C annotations or a Saleae I2C export [default: standard input]
    file: Option<PathBuf>,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
    /// The duty in force when the capture starts, such as 1/8 [default: the one that the driver starts with]
    #[arg(long)]
    duty: Option<String>,
    #[command(flatten)]
    capture: capture::Options,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let chip = Arc::new(inputs::part(&args.part)?);
    let mut state = State::assumed(Arc::clone(&chip));
    if let Some(duty) = &args.duty {
        state.assume_duty(chip.map(duty.parse()?)?);
    }
    let (path, bytes): (_, Box<dyn Read>) = match args.file.as_deref() {
        Some(path) if path != Path::new("-") => (
            path,
            Box::new(File::open(path).map_err(Failure::on_file("read", path))?),
        ),
        _ => (Path::new("standard input"), Box::new(io::stdin().lock())),
    };
    let capture = capture::open(bytes, path, &chip, &args.capture)?;
    let mut report: Box<dyn Report> = match args.json {
        true => Box::new(Json::new(out)),
        false => Box::new(Listing::new(out)),
    };
    let mut decoder = Decoder::new(state, path, report.as_mut());
    capture.feed(&mut decoder)?;
    decoder.finish()
}
