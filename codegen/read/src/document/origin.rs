//! Finds the file that a name or a path stands for.

use std::path::{Path, PathBuf};

use crate::notation::plain;
use crate::source::{Source, decode_text, read_bytes};
use crate::{Builtin, Problem, suggestion};

/// Where a description comes from.
#[derive(Debug, Clone)]
pub enum Origin {
    Builtin(Builtin),
    File(PathBuf),
    Text { name: String, text: String },
}

impl Origin {
    /// Reads `reference` as a path from `folder` if it looks like one, else as a built-in name.
    pub fn locate(reference: &str, folder: &Path) -> Result<Self, Problem> {
        let reference = reference.trim();
        let is_path =
            reference.contains(['/', '\\']) || reference.to_lowercase().ends_with(".toml");
        if is_path {
            return Ok(Self::File(folder.join(reference.replace('\\', "/"))));
        }
        if let Some(module) = Builtin::find_module(reference) {
            // A new module must not take the place of somebody's file.
            let file = Some(folder.join(reference)).filter(|file| file.is_file());
            return Ok(file.map_or(Self::Builtin(module), Self::File));
        }
        Builtin::find(reference).map(Self::Builtin).ok_or_else(|| {
            let file = format!("{reference}.toml");
            let help = if folder.join(&file).is_file() {
                format!("for the file, write `{file}`")
            } else {
                let hint = suggestion(reference, Builtin::known_names().iter().map(String::as_str));
                format!("{hint} (a file's path ends in `.toml`)")
            };
            Problem::new(
                format!("no built-in part or family is named `{reference}`"),
                help,
            )
        })
    }

    pub fn folder(&self) -> &Path {
        match self {
            Self::File(path) => path.parent().unwrap_or(Path::new("")),
            _ => Path::new(""),
        }
    }

    /// The file's name without its folder and `.toml`.
    pub fn stem(&self) -> String {
        let path = match self {
            Self::Builtin(builtin) => return builtin.name.into(),
            Self::File(path) => path.as_path(),
            Self::Text { name, .. } => Path::new(name),
        };
        path.file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into()
    }

    /// Inside a `chips/` folder the files on disk win over the embedded copies of them.
    pub(super) fn locate_parent(&self, reference: &str) -> Result<Self, Problem> {
        if let Self::File(path) = self {
            let file = format!("{}.toml", plain(reference).to_lowercase());
            let folder = self.folder();
            let is_sibling = |found: &PathBuf| found.is_file() && !same_file(found, path);
            let family = Some(folder.join("families").join(&file)).filter(is_sibling);
            let in_collection = folder.join("families").is_dir() || folder.ends_with("families");
            let part = Some(folder.join(&file)).filter(|found| in_collection && is_sibling(found));
            if let Some(found) = family.or(part) {
                return Ok(Self::File(found));
            }
        }
        Self::locate(reference, self.folder())
    }

    pub(super) fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Builtin(a), Self::Builtin(b)) => a.name == b.name,
            (Self::File(a), Self::File(b)) => same_file(a, b),
            _ => false,
        }
    }

    pub(super) fn read(&self) -> Result<Source, Problem> {
        let (name, path, bytes) = match self {
            Self::Builtin(builtin) => {
                let name = format!("<built-in>/{}.toml", builtin.name);
                (name, None, builtin.bytes.to_vec())
            }
            Self::File(path) => (
                path.display().to_string(),
                Some(path.clone()),
                read_bytes(path)?,
            ),
            Self::Text { name, text } => (name.clone(), None, text.clone().into_bytes()),
        };
        let text = decode_text(&name, &bytes)?;
        Ok(Source { name, path, text })
    }
}

fn same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}
