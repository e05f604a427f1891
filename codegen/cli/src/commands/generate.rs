use std::io::Write;
use std::path::PathBuf;

use vinka_model::Description;
use vinka_rust::{Library, Runtime, manifest};

use crate::failure::{Failure, Outcome};
use crate::output::{Change, Folder};
use crate::{inputs, runtime};

#[derive(clap::Args)]
pub struct Args {
    /// Descriptions of parts or glasses, folders of them or built-in names [default: chips]
    paths: Vec<PathBuf>,
    /// The folder that gets a crate for each description
    #[arg(long, value_name = "DIR", default_value = "generated")]
    out: PathBuf,
    /// Write nothing, and fail if the folder is out of date
    #[arg(long)]
    check: bool,
    /// Leave out the register docs
    #[arg(long)]
    no_docs: bool,
    /// Take vinka-runtime from this git URL or folder, instead of copying it into DIR
    #[arg(long, value_name = "URL|PATH")]
    runtime: Option<String>,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let descriptions = inputs::load_all(&inputs::expand(&args.paths)?)?;
    inputs::check_names_differ(descriptions.iter().map(Description::name))?;
    let (runtime, runtime_copy) = runtime::locate(&args.out, args.runtime.as_deref())?;
    let crates = descriptions
        .iter()
        .map(|description| args.folder(description, &runtime));
    let changes = Failure::gather(crates.chain(runtime_copy).map(Folder::changes))?;

    if args.check {
        let stale = changes.iter().flatten().map(|change| -> Outcome {
            Err(Failure::new(
                format!("{} is out of date", change.path().display()),
                "run `vinka generate` without `--check`",
            ))
        });
        Failure::gather(stale)?;
    }
    changes.iter().flatten().try_for_each(Change::apply)?;
    for (description, changes) in descriptions.iter().zip(&changes) {
        let state = if changes.is_empty() {
            "up to date"
        } else {
            "written"
        };
        writeln!(
            out,
            "{}: {state}",
            args.out.join(description.name().words()).display()
        )?;
    }
    Ok(())
}

impl Args {
    fn folder(&self, description: &Description, runtime: &Runtime) -> Folder {
        let mut files = Library::new(description).files();
        files.push(("Cargo.toml".into(), manifest(description, runtime)));
        if let (Description::Chip(chip), false) = (description, self.no_docs) {
            files.extend(vinka_docs::markdown(chip));
        }
        Folder::new(&self.out, description.name().words(), files)
    }
}
