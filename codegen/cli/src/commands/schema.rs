use std::io::{self, Write};

use crate::failure::Outcome;

#[derive(clap::Args)]
pub struct Args {
    /// Print the schema of a glass's description, not a part's
    #[arg(long)]
    glass: bool,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let schema = if args.glass {
        vinka_model::glass_schema()
    } else {
        vinka_model::chip_schema()
    };
    serde_json::to_writer_pretty(&mut *out, &schema).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}
