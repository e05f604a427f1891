//! The repository's `generated/` is what its `chips/` gives, and no more.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::project::{repository, vinka_in};
use crate::support::parts;

fn entries(folder: &Path) -> BTreeSet<PathBuf> {
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect()
}

fn files_below(path: PathBuf) -> Vec<PathBuf> {
    match path.is_dir() {
        true => entries(&path).into_iter().flat_map(files_below).collect(),
        false => vec![path],
    }
}

#[test]
fn no_crate_is_stale() {
    let run = vinka_in(&repository(), "generate --check");
    assert!(
        run.status == Some(0),
        "run `cargo run -- generate`:\n{}",
        run.err
    );
}

#[test]
fn no_folder_or_file_is_an_orphan() {
    let generated = repository().join("generated");
    let crates: BTreeSet<_> = parts().map(|(name, _)| generated.join(name)).collect();
    assert_eq!(entries(&generated), crates);
    for folder in crates {
        let record = fs::read_to_string(folder.join(".vinka-files")).unwrap();
        let names = record.lines().skip(1).chain([".vinka-files"]);
        let written: Vec<_> = names.map(|name| folder.join(name)).collect();
        for file in files_below(folder) {
            assert!(
                written.contains(&file),
                "vinka did not write {}",
                file.display()
            );
        }
    }
}

/// Git on Windows checks a link out as a text file, and `cargo vendor` copies that.
#[test]
fn the_repository_holds_no_symbolic_link() {
    let mut paths = Vec::from_iter(entries(&repository()));
    while let Some(path) = paths.pop() {
        if path.ends_with("target") || path.ends_with(".git") {
            continue;
        }
        assert!(!path.is_symlink(), "{} is a link", path.display());
        paths.extend(path.is_dir().then(|| entries(&path)).into_iter().flatten());
    }
}
