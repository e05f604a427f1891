use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use vinka_decode::{Bytes, Error, Streams};

use crate::failure::{Failure, Outcome};
use crate::{inputs, warnings};

#[derive(clap::Args)]
pub struct Args {
    /// A built-in name, or the path of a part's or a glass's description
    #[arg(value_name = "PART|GLASS")]
    part: String,
    /// Traffic as text, a sigrok session, a VCD or CSV file of the channels, or an I2C or SPI analyzer's export [default: standard input]
    file: Option<PathBuf>,
    #[command(flatten)]
    options: vinka_decode::Options,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let subject = inputs::part_or_glass(&args.part)?;
    let (name, bytes) = match args.file.as_deref() {
        Some(path) if path != Path::new("-") => (
            path.display().to_string(),
            Bytes::File(File::open(path).map_err(Failure::on_file("read", path))?),
        ),
        _ => (
            "standard input".into(),
            Bytes::Stream(Box::new(io::stdin().lock())),
        ),
    };
    let streams = Streams {
        out,
        err: &mut io::stderr(),
        out_is_terminal: io::stdout().is_terminal(),
        err_is_terminal: io::stderr().is_terminal(),
    };
    match vinka_decode::decode(subject, bytes, &name, &args.options, streams) {
        Ok(false) => Ok(()),
        Ok(true) => warnings::fail_if_denied(),
        Err(Error::Input(problem)) => Err(problem.into()),
        Err(Error::Io(error)) => Err(error.into()),
    }
}
