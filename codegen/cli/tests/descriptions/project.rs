//! A folder that a user works in.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::support::Run;

pub struct Project(TempDir);

impl Project {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    /// Writes a part that is the VKL060 but for `body`, and is named as its file.
    pub fn part(&self, file: &str, body: &str) {
        let name = Path::new(file).file_stem().unwrap().display();
        self.write(
            file,
            format!("format = 1\nname = '{name}'\nextends = 'vkl060'\n{body}"),
        );
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `line` is split at spaces.
    pub fn vinka(&self, line: &str) -> Run {
        vinka_in(self.0.path(), line)
    }

    /// Every file's bytes, and every folder and link.
    pub fn contents(&self) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
        let (mut found, mut folders) = (BTreeMap::new(), vec![self.path("")]);
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
                if entry.file_type().unwrap().is_dir() {
                    folders.push(entry.path());
                }
                found.insert(entry.path(), fs::read(entry.path()).ok());
            }
        }
        found
    }

    #[track_caller]
    pub fn assert_refused_untouched(&self, line: &str, complaint: &str) {
        let before = self.contents();
        let run = self.vinka(line);
        run.assert_refused(complaint);
        assert_eq!(run.out, "");
        assert!(self.contents() == before, "`{line}` changed a file");
    }
}

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub fn vinka_in(folder: &Path, line: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_vinka"));
    let output = command
        .args(line.split_whitespace())
        .current_dir(folder)
        .output()
        .unwrap();
    // Paths in messages, as on Unix.
    let text = |bytes| {
        String::from_utf8(bytes)
            .unwrap()
            .replace(std::path::MAIN_SEPARATOR, "/")
    };
    Run {
        status: output.status.code(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}
