use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use vinka_model::{Builtin, Description, Input, Problem};
use vinka_rust::{Library, Runtime, is_manifest_of_glass, manifest};

use crate::failure::{Failure, Outcome};
use crate::output::{self, Change, Folder};
use crate::{inputs, runtime, warnings};

#[derive(clap::Args)]
pub struct Args {
    /// Descriptions of parts or glasses, folders of them or built-in names [default: chips]
    paths: Vec<PathBuf>,
    /// The folder that gets a driver for each description
    #[arg(long, value_name = "DIR", default_value = "generated")]
    out: PathBuf,
    /// The language of the drivers
    #[arg(long, value_enum, default_value_t = Language::Rust)]
    lang: Language,
    /// The duty of a part's C driver, such as 1/8 [default: the one that the chip starts with]
    #[arg(long, value_name = "1/N")]
    duty: Option<String>,
    /// Write nothing, and fail if the folder is out of date
    #[arg(long)]
    check: bool,
    /// Leave out the docs
    #[arg(long)]
    no_docs: bool,
    /// Take vinka-runtime from this git URL or folder, instead of copying it into DIR
    #[arg(long, value_name = "URL|PATH")]
    runtime: Option<String>,
    /// The licence of your own descriptions' crates, such as "MIT OR Apache-2.0" [default: none]
    #[arg(long, value_name = "SPDX", value_parser = spdx)]
    license: Option<String>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Language {
    /// A no_std crate
    Rust,
    /// C89, in a folder that is also an Arduino library and a CMake target
    C,
}

fn spdx(text: &str) -> Result<String, &'static str> {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || " .-+():".contains(c);
    match text.chars().all(is_allowed) && !text.trim().is_empty() {
        true => Ok(text.trim().to_owned()),
        false => Err("write an SPDX expression, such as MIT or \"MIT OR Apache-2.0\""),
    }
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    args.check_language()?;
    let sources = inputs::expand(&args.paths)?;
    let descriptions = inputs::load_all(&sources)?;
    inputs::check_names_differ(descriptions.iter().map(Description::name))?;
    let folders = match args.lang {
        Language::Rust => args.crates(&descriptions)?,
        Language::C => {
            let both = sources.iter().zip(&descriptions);
            Failure::gather(both.map(|(source, one)| args.c_library(source, one)))?
        }
    };
    let roots: Vec<PathBuf> = folders.iter().map(Folder::root).collect();
    let changes = Failure::gather(folders.into_iter().map(Folder::changes))?;

    let others = output::crates_in(&args.out)
        .into_iter()
        .filter(|_| args.lang == Language::Rust)
        .filter(|root| !roots.contains(root) && !root.ends_with(runtime::NAME));
    let leftovers = others.map(|root| args.report_leftover(&root, &descriptions));
    let checked = roots.iter().zip(&changes).filter(|_| args.check);
    Failure::gather(
        checked
            .map(|(root, changes)| expect_none(root, changes))
            .chain(leftovers),
    )?;
    changes
        .iter()
        .flatten()
        .try_for_each(|change| change.apply(out))?;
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
    fn check_language(&self) -> Outcome {
        let (flag, language) = match self.lang {
            Language::Rust if self.duty.is_some() => ("--duty", "c"),
            Language::C if self.runtime.is_some() => ("--runtime", "rust"),
            Language::C if self.license.is_some() => ("--license", "rust"),
            _ => return Ok(()),
        };
        let message = format!("`{flag}` is only for `--lang {language}`");
        Err(Failure::usage(message, "leave it out"))
    }

    /// A crate for each description, and then the copy of the runtime, if there is to be one.
    fn crates(&self, descriptions: &[Description]) -> Outcome<Vec<Folder>> {
        let (runtime, runtime_copy) = runtime::locate(&self.out, self.runtime.as_deref())?;
        let crates = descriptions.iter().map(|one| self.folder(one, &runtime));
        Ok(crates.chain(runtime_copy).collect())
    }

    fn c_library(&self, source: &Input, description: &Description) -> Outcome<Folder> {
        let duty = self.duty.as_deref().map(str::parse).transpose()?;
        let library = vinka_c::Library::new(description, duty);
        let library = library.map_err(|refusal| source.report_at(&refusal.keys, refusal.problem));
        let files = library?.files();
        Ok(Folder::new(&self.out, description.name().words(), files))
    }

    /// A built-in part's crate is vinka's own work, and any other is the user's.
    fn license(&self, description: &Description) -> Option<&str> {
        let built_in = Builtin::parts().find(|part| part.name == description.name().words());
        let built_in = built_in.and_then(|part| Input::builtin(part).load_chip().ok());
        match (description, built_in) {
            (Description::Chip(chip), Some(built_in)) if **chip == built_in.value => {
                Some(env!("CARGO_PKG_LICENSE"))
            }
            _ => self.license.as_deref(),
        }
    }

    /// Reports a crate that this run does not generate, since its description may have been renamed.
    /// It may as well come from another run, unless this one has whole folders of its kind.
    fn report_leftover(&self, root: &Path, descriptions: &[Description]) -> Outcome {
        let manifest = fs::read_to_string(root.join("Cargo.toml")).unwrap_or_default();
        let is_glass = is_manifest_of_glass(&manifest);
        let is_its_kind =
            |description: &Description| matches!(description, Description::Glass(_)) == is_glass;
        let is_whole_folders = self.paths.iter().all(|path| path.is_dir());
        let problem = Problem::new(
            format!(
                "{} was generated from none of these descriptions",
                root.display()
            ),
            "delete it if its description was renamed or removed, or else name that description too",
        );
        match (
            descriptions.iter().any(is_its_kind),
            is_whole_folders,
            self.check,
        ) {
            (false, ..) | (_, false, false) => Ok(()),
            (_, true, true) => Err(problem.into()),
            _ => warnings::show_problem(&problem),
        }
    }

    fn folder(&self, description: &Description, runtime: &Runtime) -> Folder {
        let mut files = Library::new(description).files();
        files.push((
            "Cargo.toml".into(),
            manifest(description, runtime, self.license(description)),
        ));
        match description {
            _ if self.no_docs => {}
            Description::Chip(chip) => files.extend(vinka_docs::markdown(chip)),
            Description::Glass(glass) => files.extend(vinka_docs::glass_markdown(glass)),
        }
        Folder::new(&self.out, description.name().words(), files)
    }
}
