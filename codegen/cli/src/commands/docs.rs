use std::collections::HashSet;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use vinka_model::{Builtin, Chip, Input};

use crate::failure::{Failure, Outcome};
use crate::inputs;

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
    let chips = Failure::gather(inputs.iter().map(|input| Ok(input.load_chip()?.value)))?;
    check_names_differ(&chips)?;
    write_files(&args.out, &vinka_docs::site(&chips))?;
    Ok(writeln!(out, "{}", args.out.join("index.html").display())?)
}

/// A part's name is its page's name.
fn check_names_differ(chips: &[Chip]) -> Outcome {
    let mut seen = HashSet::new();
    match chips.iter().find(|chip| !seen.insert(chip.name.words())) {
        None => Ok(()),
        Some(chip) => Err(Failure::new(
            format!("two parts are named {}", chip.name),
            "give each description its own `name`, and list it once",
        )),
    }
}

fn write_files(folder: &Path, files: &[(String, String)]) -> Outcome {
    for (name, text) in files {
        let path = folder.join(name);
        let parent = path.parent().unwrap_or(folder);
        fs::create_dir_all(parent).map_err(Failure::on_file("create", parent))?;
        fs::write(&path, text).map_err(Failure::on_file("write", &path))?;
    }
    Ok(())
}
