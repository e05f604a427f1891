use std::io::Write;
use std::path::PathBuf;

use crate::failure::Outcome;
use crate::inputs;

#[derive(clap::Args)]
pub struct Args {
    /// Descriptions, folders of them or built-in names [default: chips]
    paths: Vec<PathBuf>,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    for description in inputs::load_all(&inputs::expand(&args.paths)?)? {
        writeln!(out, "{}: ok", description.name())?;
    }
    Ok(())
}
