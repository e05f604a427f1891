//! The public API of each built-in part and example glass, which firmware relies on.

use std::collections::HashMap;
use std::fs;

use syn::Item;
use vinka_model::{Builtin, Description, Input};
use vinka_rust::Library;
use vinka_scratch::{Project, repository, syntax};

use crate::signatures::listing;
use crate::{SCRATCH, crates, load};

/// Parts whose API differs from another's only in sizes, and so needs no snapshot.
const NEAR_COPIES: &[&str] = &[
    "vk0192", "vk1056b", "vk1621", "vk1623", "vk1625", "vk2c21c", "vk2c22b", "vk2c23", "vk2c24",
    "vk2c24a", "vk0256", "vk1616", "vk1618", "vk1620", "vk1624", "vk1629a", "vk1640b", "vk2c21b",
    "vk6932",
];

/// The parts that are built here too. CI builds and lints the committed crates of all.
const ONE_OF_EACH_KIND: &[&str] = &[
    "vkl144", "vk2c24b", "vk1128c", "vk16k33", "vk1640", "vk1628", "vk36n16i",
];

/// These parts' names and the example glasses' paths.
fn references(parts: &[&str]) -> Vec<String> {
    let glasses = fs::read_dir(repository().join("examples/glass")).unwrap();
    let glasses = glasses.map(|entry| entry.unwrap().path().display().to_string());
    let glasses = glasses.filter(|path| path.ends_with(".toml"));
    let parts = parts.iter().map(|part| part.to_string());
    parts.chain(glasses).collect()
}

fn inputs(parts: &[&str]) -> Vec<Input> {
    let locate = |reference: &String| Input::locate(reference, repository()).unwrap();
    references(parts).iter().map(locate).collect()
}

#[test]
fn signatures() {
    let parts = Builtin::parts().map(|part| part.name);
    let parts: Vec<_> = parts.filter(|part| !NEAR_COPIES.contains(part)).collect();
    for description in inputs(&parts).into_iter().map(load) {
        let files: HashMap<_, _> = Library::new(&description).files().into_iter().collect();
        let mut items = syntax::whole_crate(&|path| files[path].clone()).items;
        // A glass holds its part's crate, which has a snapshot of its own.
        items.retain(|item| !matches!(item, Item::Mod(module) if module.ident == "chip"));
        let api = listing(items).join("\n");
        insta::with_settings!({ omit_expression => true }, {
            insta::assert_snapshot!(description.name().words(), api);
        });
    }
}

/// Each load has hash maps with new keys.
#[test]
fn output_is_the_same_on_every_run() {
    let mut large = crate::ROOMY.to_owned();
    for index in 0..100 {
        large += &format!("[commands.c{index}]\nbits = '1 {index:07b}'\n");
    }
    for input in inputs(ONE_OF_EACH_KIND)
        .into_iter()
        .chain([Input::text("large.toml", &large)])
    {
        let [first, second] = [(); 2].map(|()| {
            let description = load(input.clone());
            let library = Library::new(&description);
            (
                library.files(),
                library.inline_text(),
                library.tokens().to_string(),
            )
        });
        assert!(first == second, "{input:?}");
    }
}

fn shipped(name: &str) -> Project {
    let descriptions: Vec<Description> = inputs(ONE_OF_EACH_KIND).into_iter().map(load).collect();
    let project = Project::new(SCRATCH, name);
    crates::workspace(&project, &descriptions);
    project
}

#[test]
fn each_kind_of_part_and_every_example_glass_builds() {
    shipped("shipped").cargo_both_ways("build --quiet --workspace");
}

#[test]
#[ignore = "needs clippy"]
fn inline_they_are_clean_under_clippy_and_rustdoc() {
    let project = Project::inline(SCRATCH, "shipped_inline", 2024);
    let (mut built, mut expanded) = (String::new(), String::new());
    let references = references(ONE_OF_EACH_KIND);
    for (reference, input) in references.iter().zip(inputs(ONE_OF_EACH_KIND)) {
        let description = load(input);
        built += &crates::include(&description);
        expanded += &crates::macro_call(&description, reference);
    }
    project.build_script(&references.iter().map(String::as_str).collect::<Vec<_>>());
    project.write(
        "src/lib.rs",
        &format!("{built}mod private {{\n{expanded}}}\n"),
    );
    project.cargo_both_ways("clippy --quiet");
    project.assert_clean_docs("--document-private-items");
    project.assert_clean_docs("--document-private-items --all-features");
}

#[test]
#[ignore = "needs clippy"]
fn as_crates_they_are_clean_under_clippy_and_rustdoc() {
    let project = shipped("shipped_linted");
    project.cargo_both_ways("clippy --quiet --workspace");
    project.assert_clean_docs("--workspace");
    project.assert_clean_docs("--workspace --all-features");
}
