//! A folder with generated C drivers, in which to run tools.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::support::{Run, run_in, vinka};

pub const STRICT: &str = "-std=c89 -pedantic -Wall -Wextra -Wconversion -Werror";

pub fn repository(path: &str) -> String {
    format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"))
}

pub fn example(name: &str) -> String {
    repository(&format!("examples/glass/{name}.toml"))
}

pub struct Libraries(TempDir);

impl Libraries {
    pub fn of(descriptions: &[&str]) -> Self {
        let libraries = Self(TempDir::new().unwrap());
        let run = libraries.generate(descriptions);
        assert_eq!(run.status, Some(0), "{}", run.err);
        libraries
    }

    pub fn generate(&self, arguments: &[&str]) -> Run {
        vinka(
            &[
                &[
                    "generate",
                    "--lang",
                    "c",
                    "--out",
                    self.0.path().to_str().unwrap(),
                ],
                arguments,
            ]
            .concat(),
        )
    }

    pub fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    pub fn write(&self, path: &str, text: &str) {
        fs::write(self.path(path), text).unwrap();
    }

    /// The output of a shell's commands, which must succeed with nothing on standard error. `$P` is the
    /// folder of the tests' programs, and `$E` that of the examples.
    #[track_caller]
    pub fn sh(&self, commands: &str) -> String {
        let (programs, examples) = (
            repository("codegen/cli/tests/c/programs"),
            repository("examples/c"),
        );
        let script = format!("P='{programs}'; E='{examples}'; {commands}");
        let run = run_in(self.0.path(), "sh", &["-ec", &script], "");
        assert!(
            run.status == Some(0) && run.err.is_empty(),
            "{commands}\n{}{}",
            run.out,
            run.err
        );
        run.out
    }

    /// The block of C in a README that holds `mark`.
    pub fn port(&self, name: &str, mark: &str) -> String {
        let readme = self.read(&format!("{name}/README.md"));
        let mut blocks = readme
            .split("```")
            .filter_map(|block| block.strip_prefix("c\n"));
        blocks.find(|block| block.contains(mark)).unwrap().into()
    }
}
