//! The `vinka` command.

mod commands;
mod drafts;
mod failure;
mod inputs;
mod output;
mod runtime;
mod toml_edits;
mod warnings;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

/// Drivers, register docs and waveforms for Vinka's LCD, LED and touch chips, from TOML.
///
/// PART is a built-in name, in any letter case, or the path of a description.
/// Exit status: 0 fine, 1 bad input, 2 bad usage.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Fail, with status 1, if there is a warning
    #[arg(long, global = true)]
    deny_warnings: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Write a driver for each description: a Rust crate with its register docs, or C
    Generate(commands::generate::Args),
    /// Check descriptions, and report their mistakes
    Check(commands::check::Args),
    /// Tell how two parts, two versions of a part or two glasses differ
    Diff(commands::diff::Args),
    /// Write the register docs as a static site
    Docs(commands::docs::Args),
    /// List the built-in parts and families, or print one
    List(commands::list::Args),
    /// Start a description from the closest part
    New(commands::new::Args),
    /// Print the JSON Schema of descriptions, for editors
    Schema(commands::schema::Args),
    /// Print the bytes or bits of a command, a RAM access or a sequence
    Encode(commands::encode::Args),
    /// Write the bus waveform of a command, a RAM access or a sequence
    Wave(commands::wave::Args),
    /// Print the COM and SEG levels that drive the glass, and their RMS voltages
    Drive(commands::drive::Args),
    /// Explain captured traffic, and the state that it leaves the chip in
    Decode(Box<commands::decode::Args>),
    /// Draw a glass with values on it, or print the traffic that shows them
    Show(commands::show::Args),
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    warnings::deny(arguments.deny_warnings);
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match arguments.command {
        Command::Generate(args) => commands::generate::run(&args, &mut out),
        Command::List(args) => commands::list::run(&args, &mut out),
        Command::New(args) => commands::new::run(&args, &mut out),
        Command::Schema(args) => commands::schema::run(&args, &mut out),
        Command::Check(args) => commands::check::run(&args, &mut out),
        Command::Diff(args) => commands::diff::run(&args, &mut out),
        Command::Docs(args) => commands::docs::run(&args, &mut out),
        Command::Encode(args) => commands::encode::run(&args, &mut out),
        Command::Wave(args) => commands::wave::run(&args, &mut out),
        Command::Drive(args) => commands::drive::run(&args, &mut out),
        Command::Decode(args) => commands::decode::run(&args, &mut out),
        Command::Show(args) => commands::show::run(&args, &mut out),
    };
    let flushed = out.flush().map_err(Failure::from);
    outcome
        .and(flushed)
        .map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
