//! `vinka docs` picks its parts and writes their pages.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::support::{self, Run};

/// Runs inside `folder`, since the default parts depend on what is there.
fn docs(folder: &Path, args: &[&str]) -> Run {
    let args = [&["docs"], args].concat();
    support::run_in(folder, env!("CARGO_BIN_EXE_vinka"), &args, "")
}

/// The pages that a run into `site` writes, sorted.
fn pages(folder: &Path, paths: &[&str]) -> Vec<String> {
    docs(folder, &[paths, &["--out", "site"]].concat()).clean();
    let entries = fs::read_dir(folder.join("site")).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut pages: Vec<_> = names.filter(|name| name.ends_with(".html")).collect();
    pages.sort();
    pages
}

fn with_part(name: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("chips")).unwrap();
    let text = format!("format = 1\nname = \"{name}\"\nextends = \"vkl060\"\n");
    fs::write(folder.path().join("chips/mine.toml"), text).unwrap();
    folder
}

#[test]
fn without_a_chips_folder_it_documents_the_built_in_parts() {
    let folder = TempDir::new().unwrap();
    let mut expected: Vec<_> = support::parts()
        .map(|(name, _)| format!("{name}.html"))
        .collect();
    expected.extend(
        vinka_model::Builtin::modules()
            .map(|module| format!("{}.html", module.name.replace('-', "_"))),
    );
    expected.extend(["compare-parts.html".into(), "index.html".into()]);
    expected.sort();
    assert_eq!(pages(folder.path(), &[]), expected);
    // A part whose SEGs are unknown has no page, but it is listed and can be found.
    for file in ["index.html", "assets/search-index.js"] {
        let text = fs::read_to_string(folder.path().join("site").join(file)).unwrap();
        assert!(text.contains("VK1072D"), "{file}");
    }
}

#[test]
fn a_chips_folder_is_the_default() {
    assert_eq!(
        pages(with_part("Mine").path(), &[]),
        ["compare-parts.html", "index.html", "mine.html"]
    );
}

#[test]
fn a_part_named_index_leaves_the_index_alone() {
    let folder = with_part("INDEX");
    assert_eq!(
        pages(folder.path(), &[]),
        ["compare-parts.html", "index-part.html", "index.html"]
    );
    let index = fs::read_to_string(folder.path().join("site/index.html")).unwrap();
    assert!(index.contains("<a href=\"index-part.html\""));
}

#[test]
fn the_index_compares_the_parts() {
    let folder = TempDir::new().unwrap();
    pages(folder.path(), &["vk2c24b"]);
    let index = fs::read_to_string(folder.path().join("site/index.html")).unwrap();
    for fact in [
        "I2C 0x3D",
        "55 × 4",
        "43 × 16",
        "1/2, 1/3, 1/4, 1/5",
        "LQFP64",
        "2.4 V to 5.5 V",
    ] {
        assert!(index.contains(fact), "{fact}");
    }
}

#[test]
fn two_parts_of_one_name_are_an_error_and_nothing_is_written() {
    let folder = with_part("vkl076");
    docs(folder.path(), &["chips", "VKL076", "--out", "site"])
        .assert_refused("two descriptions are named VKL076");
    assert!(!folder.path().join("site").exists());
}

#[test]
fn a_file_in_the_folders_place_is_an_error() {
    let folder = with_part("Mine");
    docs(folder.path(), &["--out", "chips/mine.toml"]).assert_refused("mine.toml");
}
