//! Type-checks Rust against freshly generated crates.

use std::fs;
use std::path::Path;

use tempfile::TempDir;
use vinka_model::Chip;
use vinka_model::chip::BusKind;

use super::Part;
use crate::support::run;

pub struct Crates<'a> {
    parts: &'a [Part],
    folder: TempDir,
}

impl<'a> Crates<'a> {
    pub fn generate(parts: &'a [Part]) -> Self {
        let folder = TempDir::new().unwrap();
        super::write("generate", parts, folder.path());
        Self { parts, folder }
    }

    pub fn readme(&self, part: &Part) -> String {
        let folder = self.folder.path().join(part.chip.name.words());
        fs::read_to_string(folder.join("README.md")).unwrap()
    }

    /// `source` may use every part's crate, their runtime and embedded-hal.
    pub fn assert_compiles(&self, source: &str) {
        let mut manifest = String::from(
            r#"workspace = {}
            package = { name = "quoted", edition = "2024" }
            lib.path = "quoted.rs"
            [dependencies]
            embedded-hal = "1"
            vinka-runtime.path = "vinka-runtime"
            "#,
        );
        for name in self.parts.iter().map(|part| part.chip.name.words()) {
            manifest += &format!("{name} = {{ path = '{name}', features = ['async'] }}\n");
        }
        let folder = self.folder.path();
        fs::write(folder.join("quoted.rs"), source).unwrap();
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        // The workspace's versions, so that no newer one is wanted.
        let lock = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../Cargo.lock");
        fs::copy(lock, folder.join("Cargo.lock")).unwrap();

        let [manifest, target] = ["Cargo.toml", "target"].map(|name| folder.join(name));
        let paths = [
            format!("--manifest-path={}", manifest.display()),
            format!("--target-dir={}", target.display()),
        ];
        let check = run(
            env!("CARGO"),
            &["check", "--quiet", &paths[0], &paths[1]],
            "",
        );
        assert_eq!(check.status, Some(0), "{}", check.err);
    }
}

/// An item that compiles only if the command `expression` has the bits of `traffic`.
pub fn encodes_to(chip: &Chip, expression: &str, traffic: &str) -> String {
    let literal = match chip.bus.kind() {
        BusKind::I2c | BusKind::TwoWire | BusKind::Strobe => {
            format!("0x{}", traffic.replace(' ', ""))
        }
        BusKind::ThreeWire => format!("0b{}", traffic.split_once(' ').unwrap().1),
    };
    format!("const _: () = assert!({expression}.encode() == {literal});\n")
}
