//! The `vinka` command.

mod commands;
mod failure;
mod inputs;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use failure::Failure;

/// Drivers, register docs and waveforms for Vinka's segment-LCD chips, from TOML.
///
/// PART is a built-in name, in any letter case, or the path of a description.
/// Exit status: 0 fine, 1 bad input, 2 bad usage.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Report every mistake in descriptions
    Check(commands::check::Args),
    /// Write the register docs as a static site
    Docs(commands::docs::Args),
    /// Print the bytes or bits of a command, a RAM access or a sequence
    Encode(commands::encode::Args),
    /// Write the bus waveform of a command, a RAM access or a sequence
    Wave(commands::wave::Args),
    /// Print the COM and SEG levels that drive the glass, and their RMS voltages
    Drive(commands::drive::Args),
    /// Explain captured traffic, and the state that it leaves the chip in
    Decode(commands::decode::Args),
}

fn main() -> ExitCode {
    let command = Command::parse();
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match command {
        Command::Check(args) => commands::check::run(&args, &mut out),
        Command::Docs(args) => commands::docs::run(&args, &mut out),
        Command::Encode(args) => commands::encode::run(&args, &mut out),
        Command::Wave(args) => commands::wave::run(&args, &mut out),
        Command::Drive(args) => commands::drive::run(&args, &mut out),
        Command::Decode(args) => commands::decode::run(&args, &mut out),
    };
    let flushed = out.flush().map_err(Failure::from);
    outcome
        .and(flushed)
        .map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
