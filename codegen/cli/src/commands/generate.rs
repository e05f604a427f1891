use std::io::Write;
use std::path::{Path, PathBuf};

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
    let folders: Vec<Folder> = crates.chain(runtime_copy).collect();
    let roots: Vec<PathBuf> = folders.iter().map(Folder::root).collect();
    let changes = Failure::gather(folders.into_iter().map(Folder::changes))?;

    if args.check {
        let folders = roots.iter().zip(&changes);
        Failure::gather(folders.map(|(root, changes)| expect_none(root, changes)))?;
    }
    changes.iter().flatten().try_for_each(Change::apply)?;
    for (root, changes) in roots.iter().zip(&changes).take(descriptions.len()) {
        let state = if changes.is_empty() {
            "up to date"
        } else {
            "written"
        };
        writeln!(out, "{}: {state}", root.display())?;
    }
    Ok(())
}

fn expect_none(root: &Path, changes: &[Change]) -> Outcome {
    const MOST_NAMED: usize = 3;
    let name = |change: &Change| {
        let path = change.path();
        path.strip_prefix(root)
            .unwrap_or(path)
            .display()
            .to_string()
    };
    let names: Vec<_> = changes.iter().take(MOST_NAMED).map(name).collect();
    let rest = match changes.len() {
        0 => return Ok(()),
        1..=MOST_NAMED => String::new(),
        count => format!(" and {} more", count - MOST_NAMED),
    };
    Err(Failure::new(
        format!(
            "{} is out of date: {}{rest}",
            root.display(),
            names.join(", ")
        ),
        "run the same command without `--check`",
    ))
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
