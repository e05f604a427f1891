//! Explains captured bus traffic.
//!
//! `read` has a reader for each file format. `capture` works out what the file leaves unsaid, such
//! as which channel is which. A `transport` finds the frames of one kind of bus, the `decoder` runs
//! them through the simulator's chip logic, and a `report` prints what that made of them.
//!
//! A capture is read twice. The first pass keeps its start in memory, where silent trial decodes
//! find out how to read it and whether it suits the part. The second keeps only the chip's state.
//!
//! This crate is internal to vinka: its API follows the command's needs from release to release.

mod capture;
mod console;
mod decoder;
mod diagnosis;
mod mismatch;
mod options;
mod parts;
mod place;
mod read;
mod report;
mod source;
mod tally;
mod timing;
mod transport;

use std::io;
use std::sync::Arc;

use vinka_model::{Description, Glass, Problem};

use capture::{Capture, Export, Levels, Text};
pub use console::Streams;
use console::{Console, Form};
use decoder::{Decoder, Reporter, Target};
pub use options::Options;
use read::Reader;
pub use source::Bytes;
use source::Source;

#[derive(Debug)]
pub enum Error {
    /// The capture or an option is at fault.
    Input(Problem),
    Io(io::Error),
}

type Outcome<T = ()> = Result<T, Error>;

/// Decodes the capture that messages call `name`. Returns whether it printed a warning.
pub fn decode(
    subject: Description,
    bytes: Bytes,
    name: &str,
    options: &Options,
    streams: Streams,
) -> Result<bool, Error> {
    let (chip, glass) = match subject {
        Description::Chip(chip) if options.svg => {
            return Err(Error::new(
                format!("`--svg` draws a glass, and {} is a part", chip.name),
                "give the path of a glass's description",
            ));
        }
        Description::Chip(chip) => (Arc::from(chip), None),
        Description::Glass(glass) => (Arc::new(glass.chip.clone()), Some(Arc::from(glass))),
    };
    let target = Target::new(chip, glass.as_deref(), options)?;
    let form = match (options.json, options.svg) {
        (true, _) => Form::Json,
        (_, true) => Form::Picture,
        _ => Form::Listing,
    };
    let console = Console::new(streams, name, form);
    let outcome = read(bytes, target, glass, &console);
    console.erase_progress();
    outcome.map(|()| console.has_warned())
}

fn read<'a>(
    bytes: Bytes,
    target: Target<'a>,
    glass: Option<Arc<Glass>>,
    console: &'a Console<'a>,
) -> Outcome {
    let mut source = Source::open(bytes, console, target.options)?;
    let reader = read::detect(&mut source, target.options.format)?;
    if let Some(glass) = glass.as_ref().filter(|glass| glass.has_several_buses())
        && !matches!(reader, Reader::Text)
    {
        return Err(Error::new(
            format!("no address tells the chips of {} apart", glass.name),
            "decode one chip's channels at a time, and name its part or its module",
        ));
    }
    match reader {
        Reader::Text => run(Text::preview(&mut source)?, source, target, glass),
        Reader::Levels(read) => run(
            Levels::preview(read, &mut source, &target)?,
            source,
            target,
            glass,
        ),
        Reader::Export(read) => run(
            Export::preview(read, &mut source, &target)?,
            source,
            target,
            glass,
        ),
    }
}

fn run<'a>(
    capture: impl Capture,
    mut source: Source<'a>,
    mut target: Target<'a>,
    glass: Option<Arc<Glass>>,
) -> Outcome {
    let console = source.console;
    let mut choice = mismatch::choose(&capture, &target)?;
    choice.assumed.extend(capture::choose_address(
        &capture,
        &choice.reading,
        &mut target,
    )?);
    let advice = mismatch::check(&capture, &choice.reading, &target, console.name)?;
    let mut decoder = Decoder::new(&target, Some(Reporter::new(console, glass, target.options)));
    for assumption in &choice.assumed {
        decoder.assume(assumption)?;
        if !choice.is_sure {
            console.repeat(format_args!("note: {assumption}"))?;
        }
    }
    source.start_last_pass();
    capture.feed(&choice.reading, &mut source, &mut decoder)?;
    let outcome = decoder.finish();
    if let Some(advice) = advice {
        console.tell(format_args!("note: {advice}"))?;
    }
    outcome
}

impl Error {
    fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Input(Problem::new(message, help))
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
