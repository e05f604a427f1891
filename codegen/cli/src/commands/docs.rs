use std::io::Write;
use std::path::{Path, PathBuf};

use vinka_model::{Builtin, Input};

use crate::failure::{Failure, Outcome};
use crate::output::Folder;
use crate::{inputs, warnings};

#[derive(clap::Args)]
pub struct Args {
    /// Descriptions, folders of them or built-in names [default: chips, or else the built-in parts]
    paths: Vec<PathBuf>,
    /// The folder to write the site into
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let inputs = if args.paths.is_empty() && !Path::new(inputs::DEFAULT_FOLDER).is_dir() {
        Builtin::parts().map(Input::builtin).collect()
    } else {
        inputs::expand(&args.paths)?
    };
    let chips = Failure::gather(
        inputs
            .iter()
            .map(|input| warnings::show(input.load_chip()?)),
    )?;
    inputs::check_names_differ(chips.iter().map(|chip| &chip.name))?;
    let changes = Folder::new(&args.out, "", vinka_docs::site(&chips)).changes()?;
    changes.iter().try_for_each(|change| change.apply(out))?;
    Ok(writeln!(out, "{}", args.out.join("index.html").display())?)
}
