//! A user's cargo workspace, in a scratch folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub fn repository() -> &'static Path {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    package.ancestors().nth(2).unwrap()
}

/// It stays on disk after the test, for a look at what failed.
pub struct Project {
    pub root: PathBuf,
    /// Shared by all projects. Cargo tells their packages apart only by name and relative path.
    pub target: PathBuf,
    name: String,
}

impl Project {
    /// A folder that the test has filled itself.
    pub fn at(scratch: &str, root: PathBuf) -> Self {
        Self {
            name: root.file_name().unwrap().display().to_string(),
            target: Path::new(scratch).join("target"),
            root,
        }
    }

    /// An empty folder. `scratch` is the test's `CARGO_TARGET_TMPDIR`, and `name` is its own.
    pub fn new(scratch: &str, name: &str) -> Self {
        let root = Path::new(scratch).join("projects").join(name);
        let project = Self::at(scratch, root);
        if project.root.exists() {
            fs::remove_dir_all(&project.root).unwrap();
        }
        project.lock("Cargo.lock");
        project
    }

    /// The folder as an earlier run left it, so that cargo builds only what has changed.
    pub fn kept(scratch: &str, name: &str) -> Self {
        let project = Self::at(scratch, Path::new(scratch).join("projects").join(name));
        project.lock("Cargo.lock");
        project
    }

    /// Writes the workspace's lock file, so that no newer version of a crate is wanted.
    pub fn lock(&self, path: &str) {
        let lock = fs::read_to_string(repository().join("Cargo.lock")).unwrap();
        self.write(path, &lock);
    }

    /// A crate that can use `build.rs` and the macros. With both, cargo builds their dependencies
    /// once for all projects.
    pub fn inline(scratch: &str, name: &str, edition: u16) -> Self {
        let project = Self::new(scratch, name);
        let repository = repository().display();
        let manifest = format!(
            r#"[package]
name = "{name}"
edition = "{edition}"

[features]
async = ["vinka-runtime/async"]
defmt = ["dep:defmt", "vinka-runtime/defmt"]

[dependencies]
defmt = {{ version = "1", optional = true }}
embedded-hal = "1"
vinka-macros.path = '{repository}/macros'
vinka-runtime.path = '{repository}/runtime'

[build-dependencies]
vinka-build.path = '{repository}/codegen/build'

[workspace]
"#
        );
        project.write("Cargo.toml", &manifest);
        project.build_script(&[]);
        project
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.root.join(path)).unwrap()
    }

    /// A file that has this text already keeps its time.
    pub fn write(&self, path: &str, text: &str) {
        let path = self.root.join(path);
        if fs::read_to_string(&path).is_ok_and(|old| old == text) {
            return;
        }
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    #[track_caller]
    pub fn edit(&self, path: &str, old: &str, new: &str) {
        let text = self.read(path);
        assert!(text.contains(old), "{path} has no {old}");
        self.write(path, &text.replace(old, new));
    }

    pub fn build_script(&self, descriptions: &[&str]) {
        let calls: String = (descriptions.iter())
            .map(|path| format!("vinka_build::generate({path:?})?;\n"))
            .collect();
        let script = format!("fn main() -> Result<(), vinka_build::Error> {{\n{calls}Ok(())\n}}\n");
        self.write("build.rs", &script);
    }

    /// Runs cargo with warnings denied. `args` are split at spaces.
    pub fn try_cargo(&self, args: &str) -> Output {
        Command::new(env!("CARGO"))
            .args(args.split_whitespace())
            .current_dir(&self.root)
            .env("CARGO_TARGET_DIR", &self.target)
            .env("CARGO_ENCODED_RUSTFLAGS", "-Dwarnings")
            .env("CARGO_ENCODED_RUSTDOCFLAGS", "-Dwarnings")
            .env("CARGO_INCREMENTAL", "0")
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .env("CARGO_TERM_COLOR", "never")
            .output()
            .unwrap()
    }

    /// Standard output of a run that succeeds.
    #[track_caller]
    pub fn cargo(&self, args: &str) -> String {
        let output = self.try_cargo(args);
        let [out, err] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
        let root = self.root.display();
        assert!(
            output.status.success(),
            "cargo {args} in {root}\n{out}{err}"
        );
        out.into()
    }

    /// Standard error of a run that fails.
    #[track_caller]
    pub fn cargo_error(&self, args: &str) -> String {
        let output = self.try_cargo(args);
        assert!(!output.status.success(), "cargo {args} succeeded");
        String::from_utf8_lossy(&output.stderr).into()
    }

    /// Runs `cargo doc`, whose pages stay for as long as the guard is held.
    ///
    /// It starts from no pages, since rustdoc rewrites the index of all earlier ones for each crate.
    #[track_caller]
    pub fn doc(&self, args: &str) -> MutexGuard<'static, ()> {
        static PAGES: Mutex<()> = Mutex::new(());
        let guard = PAGES.lock().unwrap_or_else(PoisonError::into_inner);
        let pages = self.target.join("doc");
        if pages.exists() {
            fs::remove_dir_all(pages).unwrap();
        }
        self.cargo(&format!("doc --quiet --no-deps --keep-going {args}"));
        guard
    }

    #[track_caller]
    pub fn assert_clean_docs(&self, args: &str) {
        drop(self.doc(args));
    }

    /// Runs cargo without the features, then with all.
    #[track_caller]
    pub fn cargo_both_ways(&self, args: &str) {
        self.cargo(args);
        self.cargo(&format!("{args} --all-features"));
    }
}
