use std::io::Write;
use std::path::PathBuf;

use crate::failure::{Failure, Outcome};
use crate::inputs;

#[derive(clap::Args)]
pub struct Args {
    /// Descriptions, folders of them or built-in names [default: chips]
    paths: Vec<PathBuf>,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let inputs = inputs::expand(&args.paths)?;
    for loaded in Failure::gather(inputs.iter().map(|input| Ok(input.load_chip()?)))? {
        writeln!(out, "{}: ok", loaded.value.name)?;
    }
    Ok(())
}
