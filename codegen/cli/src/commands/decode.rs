use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use vinka_decode::Error;

use crate::failure::{Failure, Outcome};
use crate::inputs;

#[derive(clap::Args)]
pub struct Args {
    /// A built-in name, or the path of a part's or a glass's description
    #[arg(value_name = "PART|GLASS")]
    part: String,
    /// Traffic as text, a VCD, sigrok-cli's I2C annotations or a Saleae I2C export [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    options: vinka_decode::Options,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let subject = inputs::part_or_glass(&args.part)?;
    let (path, bytes): (_, Box<dyn Read>) = match args.file.as_deref() {
        Some(path) if path != Path::new("-") => (
            path,
            Box::new(File::open(path).map_err(Failure::on_file("read", path))?),
        ),
        _ => (Path::new("standard input"), Box::new(io::stdin().lock())),
    };
    vinka_decode::decode(subject, bytes, path, &args.options, out).map_err(|error| match error {
        Error::Input(problem) => problem.into(),
        Error::Io(error) => error.into(),
    })
}
