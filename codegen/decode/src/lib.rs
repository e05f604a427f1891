//! Explains captured bus traffic: readers find frames, the decoder runs them through the
//! simulator's chip logic, and a report prints what that made of them.
//!
//! This crate is internal to vinka: its API follows the command's needs from release to release.

mod capture;
mod decoder;
mod report;
mod transport;

use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::Arc;

use vinka_model::{Description, Glass, Problem};
use vinka_sim::engine::State;

use decoder::Decoder;
use report::{Json, Listing, Report};

#[derive(clap::Args)]
#[group(skip)]
pub struct Options {
    /// Print one JSON document
    #[arg(long)]
    json: bool,
    /// The duty in force when the capture starts, such as 1/8 [default: the glass's, or the one that the driver starts with]
    #[arg(long)]
    duty: Option<String>,
    #[command(flatten)]
    capture: capture::Options,
}

#[derive(Debug)]
pub enum Error {
    Input(Problem),
    Io(io::Error),
}

type Outcome<T = ()> = Result<T, Error>;

pub fn decode(
    subject: Description,
    bytes: Box<dyn Read>,
    path: &Path,
    options: &Options,
    out: &mut impl Write,
) -> Outcome {
    let (chip, glass) = match subject {
        Description::Chip(chip) => (Arc::from(chip), None),
        Description::Glass(glass) => (
            Arc::new(glass.chip.clone()),
            Some(Arc::<Glass>::from(glass)),
        ),
    };
    let mut state = State::assumed(Arc::clone(&chip));
    if let Some(glass) = &glass {
        state.assume_duty(&glass.map);
    }
    if let Some(duty) = &options.duty {
        state.assume_duty(chip.map(duty.parse()?)?);
    }
    let capture = capture::open(bytes, path, &chip, &options.capture)?;
    let mut report: Box<dyn Report> = match options.json {
        true => Box::new(Json::new(out)),
        false => Box::new(Listing::new(out)),
    };
    let mut decoder = Decoder::new(state, glass, path, report.as_mut());
    capture.feed(&mut decoder)?;
    decoder.finish()
}

impl Error {
    fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Input(Problem::new(message, help))
    }

    fn reading(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| {
            Self::Io(io::Error::other(format!(
                "cannot read {}: {error}",
                path.display()
            )))
        }
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::Input(problem)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}
