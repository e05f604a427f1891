use std::io::Write;
use std::path::{Path, PathBuf};

use vinka_model::{Builtin, Description, Input};

use crate::failure::Outcome;
use crate::inputs;
use crate::output::Folder;

#[derive(clap::Args)]
pub struct Args {
    /// Descriptions, folders of them or built-in names [default: chips, or else the built-in parts and modules]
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
    let (mut chips, mut glasses) = (Vec::new(), Vec::new());
    for description in inputs::load_all(&inputs)? {
        match description {
            Description::Chip(chip) => chips.push(*chip),
            Description::Glass(glass) => glasses.push(*glass),
        }
    }
    // A site of the whole catalogue has the ready modules too.
    if Builtin::parts().all(|part| chips.iter().any(|chip| chip.name.matches(part.name))) {
        for module in Builtin::modules() {
            let module = Input::builtin(module).load_glass()?.value;
            let mut names = (chips.iter().map(|chip| &chip.name))
                .chain(glasses.iter().map(|glass| &glass.name));
            if chips.contains(&module.chip) && names.all(|name| name.words() != module.name.words())
            {
                glasses.push(module);
            }
        }
    }
    // A glass's page links to its part's.
    for glass in &glasses {
        if !chips.contains(&glass.chip) {
            chips.push(glass.chip.clone());
        }
    }
    let names = chips.iter().map(|chip| &chip.name);
    inputs::check_names_differ(names.chain(glasses.iter().map(|glass| &glass.name)))?;
    let changes = Folder::new(&args.out, "", vinka_docs::site(&chips, &glasses)).changes()?;
    changes.iter().try_for_each(|change| change.apply(out))?;
    Ok(writeln!(out, "{}", args.out.join("index.html").display())?)
}
