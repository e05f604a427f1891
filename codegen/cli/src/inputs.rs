//! From the words on the command line to descriptions.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use vinka_model::{Builtin, Chip, Description, Glass, Input, Name};
use vinka_rust::with_naming_rules;

use crate::failure::{Failure, Outcome};
use crate::warnings;

pub const DEFAULT_FOLDER: &str = "chips";

/// A built-in name or a description's path.
pub fn locate(reference: &str) -> Outcome<Input> {
    Ok(with_every_check(Input::locate(reference, Path::new(""))?))
}

fn file(path: &Path) -> Input {
    with_every_check(Input::file(path))
}

fn with_every_check(input: Input) -> Input {
    with_naming_rules(input).with_drawing_reader(vinka_svg::read)
}

pub fn part(reference: &str) -> Outcome<Chip> {
    warnings::show(locate(reference)?.load_chip()?)
}

pub fn glass(reference: &str) -> Outcome<Glass> {
    warnings::show(locate(reference)?.load_glass()?)
}

pub fn part_or_glass(reference: &str) -> Outcome<Description> {
    warnings::show(locate(reference)?.load()?)
}

/// Reads them all, so that one run reports every mistake.
pub fn load_all(inputs: &[Input]) -> Outcome<Vec<Description>> {
    Failure::gather(inputs.iter().map(|input| warnings::show(input.load()?)))
}

/// A description's name is the name of its crate and of its page.
pub fn check_names_differ<'a>(mut names: impl Iterator<Item = &'a Name>) -> Outcome {
    let mut seen = HashSet::new();
    match names.find(|name| !seen.insert(name.words())) {
        None => Ok(()),
        Some(name) => Err(Failure::new(
            format!("two descriptions are named {name}"),
            "give each its own `name`, and list it once",
        )),
    }
}

/// Each path is a description, a folder of them or a built-in name. None at all means `chips/`.
pub fn expand(paths: &[PathBuf]) -> Outcome<Vec<Input>> {
    if paths.is_empty() {
        if !Path::new(DEFAULT_FOLDER).is_dir() {
            let help = "name a description, a folder of them, or a part from `vinka list`";
            return Err(Failure::new(
                format!("there is no `{DEFAULT_FOLDER}` folder here"),
                help,
            ));
        }
        return in_folder(Path::new(DEFAULT_FOLDER));
    }
    let expanded = paths.iter().map(|path| match path.to_str() {
        Some(name) if Builtin::find(name).is_some() => Ok(vec![locate(name)?]),
        _ if path.is_dir() => in_folder(path),
        Some(reference) if !path.exists() => Ok(vec![locate(reference)?]),
        _ => Ok(vec![file(path)]),
    });
    Ok(Failure::gather(expanded)?.concat())
}

fn in_folder(folder: &Path) -> Outcome<Vec<Input>> {
    let entries = fs::read_dir(folder).and_then(|entries| entries.collect::<Result<Vec<_>, _>>());
    let mut paths: Vec<_> = entries
        .map_err(Failure::on_file("read", folder))?
        .iter()
        .map(fs::DirEntry::path)
        .collect();
    paths.retain(|path| {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        name.ends_with(".toml") && !name.starts_with('.') && name != "cargo.toml"
    });
    paths.sort();
    if paths.is_empty() {
        let help = "write one with `vinka new NAME --like PART`";
        return Err(Failure::new(
            format!("{} holds no description", folder.display()),
            help,
        ));
    }
    Ok(paths.iter().map(|path| file(path)).collect())
}
