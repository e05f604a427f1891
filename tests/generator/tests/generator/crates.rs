//! Puts many descriptions' code where one run of cargo compiles it all.

use vinka_model::Description;
use vinka_rust::{Library, Runtime, manifest};
use vinka_scratch::{Project, repository};

/// Makes `project` a workspace of generated crates, and of one that holds their docs' examples.
pub fn workspace<'a>(project: &Project, descriptions: impl IntoIterator<Item = &'a Description>) {
    let runtime = Runtime::Path(repository().join("runtime").display().to_string());
    let folder = project.name();
    let (mut dependencies, mut examples) = (String::new(), String::new());
    for description in descriptions {
        let name = description.name().words();
        let mut files = Library::new(description).files();
        examples += &format!("const _: () = {{\n{}}};\n", example(&files));
        files.push(("Cargo.toml".into(), manifest(description, &runtime, None)));
        for (path, text) in files {
            project.write(&format!("{folder}/{name}/{path}"), &text);
        }
        dependencies += &format!("{name}.path = '{folder}/{name}'\n");
    }
    let manifest = format!(
        "workspace = {{}}\npackage = {{ name = '{folder}', edition = '2024' }}\n\
         [dependencies]\nembedded-hal = '1'\n{dependencies}"
    );
    project.write("Cargo.toml", &manifest);
    project.write("src/lib.rs", &format!("#![allow(dead_code)]\n{examples}"));
}

/// The doctest at the top of a generated crate.
pub fn example(files: &[(String, String)]) -> String {
    let (_, root) = files.iter().find(|(path, _)| path == "src/lib.rs").unwrap();
    let example = root.split("//! ```\n").nth(1).unwrap();
    example.replace("//!", "")
}

pub fn include(description: &Description) -> String {
    let file = description.name().words();
    format!("include!(concat!(env!(\"OUT_DIR\"), \"/{file}.rs\"));\n")
}

pub fn macro_call(description: &Description, reference: &str) -> String {
    match description {
        Description::Chip(_) => format!("vinka_macros::chip!({reference:?});\n"),
        Description::Glass(_) => format!("vinka_macros::glass!({reference:?});\n"),
    }
}
