//! Writes generated files without harming anyone else's.
//!
//! A file is vinka's to overwrite if it starts with the marker. It is vinka's to remove only if the
//! folder's record lists it too, since a user's copy of a generated file has the marker as well.

use std::collections::{BTreeSet, HashSet};
use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use vinka_rust::MARKER;

use crate::drafts;
use crate::failure::{Failure, Outcome};

const RECORD: &str = ".vinka-files";
/// The file that tells which command wrote a folder. None may take over another's.
const OWNERS: [(&str, &str); 3] = [
    ("Cargo.toml", "generate"),
    ("CMakeLists.txt", "generate --lang c"),
    ("index.html", "docs"),
];
const MARKER_WITHIN: usize = 200;

/// All the files that one folder should hold.
pub struct Folder {
    /// What the user named; it alone may be a link.
    out: PathBuf,
    name: PathBuf,
    files: Vec<(String, String)>,
}

pub enum Change {
    Write(PathBuf, String),
    Remove(PathBuf),
}

impl Folder {
    /// `name` is a folder in `out`, or empty for `out` itself.
    pub fn new(out: &Path, name: &str, mut files: Vec<(String, String)>) -> Self {
        files.sort();
        let names: String = files.iter().map(|(name, _)| format!("{name}\n")).collect();
        files.push((
            RECORD.into(),
            format!("# {MARKER}: the files that it wrote here.\n{names}"),
        ));
        Self {
            out: out.into(),
            name: name.into(),
            files,
        }
    }

    pub fn root(&self) -> PathBuf {
        self.out.join(&self.name)
    }

    /// What it takes to bring the folder up to date. It changes nothing itself.
    pub fn changes(mut self) -> Outcome<Vec<Change>> {
        if let Some(file) = self.out.ancestors().find(|path| path.is_file()) {
            let message = format!("{} is not a folder", file.display());
            return Err(Failure::new(message, "choose another `--out`"));
        }
        let files = std::mem::take(&mut self.files);
        let record = self.existing(RECORD)?.unwrap_or_default();
        let wanted: HashSet<&str> = files.iter().map(|(name, _)| name.as_str()).collect();
        let record = String::from_utf8_lossy(&record);
        let recorded: Vec<&str> = record.lines().skip(1).collect();
        for (mark, command) in OWNERS {
            if recorded.contains(&mark) && !wanted.contains(mark) && self.path(mark).exists() {
                let message = format!(
                    "{} holds the files of `vinka {command}`",
                    self.root().display()
                );
                return Err(Failure::new(
                    message,
                    "choose another `--out`, or delete that folder",
                ));
            }
        }
        let mut changes = self.left_drafts(recorded.iter().chain(&wanted).copied());
        for name in recorded.into_iter().filter(|name| !wanted.contains(name)) {
            if stays_inside(Path::new(name))
                && self
                    .existing(name)
                    .is_ok_and(|bytes| bytes.is_some_and(|bytes| has_marker(&bytes)))
            {
                changes.push(Change::Remove(self.path(name)));
            }
        }
        let writes = files
            .into_iter()
            .map(|(name, text)| match self.existing(&name)? {
                Some(bytes) if is_same(&bytes, &text) => Ok(None),
                Some(bytes) if !has_marker(&bytes) => Err(Failure::new(
                    format!(
                        "{} is in the way, and vinka did not write it",
                        self.path(&name).display()
                    ),
                    "move or delete it, or choose another `--out`",
                )),
                _ => Ok(Some(Change::Write(self.path(&name), text))),
            });
        changes.extend(Failure::gather(writes)?.into_iter().flatten());
        Ok(changes)
    }

    /// Removes the drafts that killed runs left beside these files.
    fn left_drafts<'a>(&self, names: impl Iterator<Item = &'a str>) -> Vec<Change> {
        let folders: BTreeSet<_> = names.filter_map(|name| Path::new(name).parent()).collect();
        let mut changes = Vec::new();
        for folder in folders.into_iter().filter(|folder| stays_inside(folder)) {
            for draft in drafts::left_in(&self.root().join(folder)) {
                let name = folder.join(draft).display().to_string();
                if self.existing(&name).is_ok_and(|bytes| bytes.is_some()) {
                    changes.push(Change::Remove(self.path(&name)));
                }
            }
        }
        changes
    }

    fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    /// The file's bytes if it exists. A link on the way could lead out of the output folder.
    fn existing(&self, name: &str) -> Outcome<Option<Vec<u8>>> {
        let (whole, mut path) = (self.path(name), self.out.clone());
        for part in self.name.join(name).components() {
            path.push(part);
            let kind = match fs::symlink_metadata(&path) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
                found => found.map_err(Failure::on_file("read", &path))?.file_type(),
            };
            let fits = if path == whole {
                kind.is_file()
            } else {
                kind.is_dir()
            };
            if !fits {
                let what = if kind.is_symlink() {
                    "a link"
                } else {
                    "in the way"
                };
                return Err(Failure::new(
                    format!("{} is {what}", path.display()),
                    "move or delete it, or choose another `--out`",
                ));
            }
        }
        fs::read(&whole)
            .map(Some)
            .map_err(Failure::on_file("read", &whole))
    }
}

/// The crates that vinka has written into `out`.
pub fn crates_in(out: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(out).into_iter().flatten().flatten();
    let mut roots: Vec<_> = entries.map(|entry| entry.path()).collect();
    roots.retain(|root| root.join(RECORD).is_file() && root.join("Cargo.toml").is_file());
    roots.sort();
    roots
}

fn stays_inside(path: &Path) -> bool {
    (path.components()).all(|part| matches!(part, Component::Normal(_)))
}

fn has_marker(bytes: &[u8]) -> bool {
    String::from_utf8_lossy(&bytes[..bytes.len().min(MARKER_WITHIN)]).contains(MARKER)
}

/// Git on Windows may have changed the line ends.
fn is_same(bytes: &[u8], text: &str) -> bool {
    bytes
        .iter()
        .filter(|byte| **byte != b'\r')
        .eq(text.as_bytes())
}

impl Change {
    pub fn path(&self) -> &Path {
        match self {
            Self::Write(path, _) | Self::Remove(path) => path,
        }
    }

    /// Prints each removal to `out`.
    pub fn apply(&self, out: &mut impl Write) -> Outcome {
        match self {
            Self::Write(path, text) => replace(path, text).map_err(Failure::on_file("write", path)),
            Self::Remove(path) => {
                remove(path).map_err(Failure::on_file("remove", path))?;
                // A reader that has gone away must not stop the changes half way.
                _ = writeln!(out, "{}: removed", path.display());
                Ok(())
            }
        }
    }
}

fn remove(path: &Path) -> io::Result<()> {
    fs::remove_file(path)?;
    // This fails, as it should, while the folder holds anything else.
    _ = path.parent().map(fs::remove_dir);
    Ok(())
}

/// Through a rename, so that a full disk or a kill leaves the old file whole.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    if let Some(parent) = path.parent() {
        fs::create_dir_all(parent)?;
    }
    let draft = drafts::path_for(path);
    let mut file = OpenOptions::new()
        .write(true)
        .create_new(true)
        .open(&draft)?;
    let written = file.write_all(text.as_bytes());
    drop(file);
    written
        .and_then(|()| fs::rename(&draft, path))
        .inspect_err(|_| _ = fs::remove_file(&draft))
}
