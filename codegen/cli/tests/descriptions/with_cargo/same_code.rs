//! The command, `build.rs` and the macros give the same code.

use std::fs;

use syn::{Item, parse_quote};
use vinka_model::{Builtin, Input};
use vinka_rust::RustName;
use vinka_scratch::{Project, repository, syntax};

use crate::support::vinka;

/// Inline code is the argument of the runtime's `items!`. This stand-in keeps it as text.
const TEXT_RUNTIME: &str = "extern crate self as vinka_runtime;
#[macro_export]
macro_rules! items {
    ($($item:tt)*) => { pub const CODE: &str = stringify!($($item)*); };
}
";

/// Each description with its macro and its module.
fn descriptions() -> Vec<(String, &'static str, String)> {
    let parts = Builtin::parts().map(|part| (part.name.to_owned(), "chip"));
    let glasses = fs::read_dir(repository().join("examples/glass")).unwrap();
    let glasses = glasses.map(|entry| (entry.unwrap().path().display().to_string(), "glass"));
    let glasses = glasses.filter(|(path, _)| path.ends_with(".toml"));
    let named = |(reference, kind): (String, _)| {
        let loaded = Input::locate(&reference, repository()).unwrap().load();
        (reference, kind, loaded.unwrap().value.name().member())
    };
    parts.chain(glasses).map(named).collect()
}

/// Leaves out the differences of form: how the features gate items, and where re-exports stand.
fn normal(items: Vec<Item>) -> Vec<Item> {
    let gate: syn::Attribute = parse_quote!(#[cfg(feature = "async")]);
    let mut plain = Vec::new();
    for item in items {
        let Item::Macro(call) = item else {
            plain.push(item);
            continue;
        };
        let inner = || {
            call.mac
                .parse_body::<syn::File>()
                .unwrap()
                .items
                .into_iter()
        };
        match &*call.mac.path.segments.last().unwrap().ident.to_string() {
            "if_async" => plain.extend(inner().map(|item| parse_quote!(#gate #item))),
            "vinka_with_defmt" => plain.extend(inner().map(with_defmt)),
            name => assert_eq!(name, "macro_rules"),
        }
    }
    for item in &mut plain {
        if let Item::Mod(module) = item {
            let (_, items) = module.content.as_mut().unwrap();
            *items = normal(std::mem::take(items));
        }
    }
    plain.sort_by_key(|item| !matches!(item, Item::Mod(_)));
    plain
}

fn with_defmt(mut item: Item) -> Item {
    let (Item::Struct(syn::ItemStruct { attrs, .. }) | Item::Enum(syn::ItemEnum { attrs, .. })) =
        &mut item
    else {
        panic!("only types derive");
    };
    attrs.push(parse_quote!(#[cfg_attr(feature = "defmt", derive(defmt::Format))]));
    item
}

#[test]
fn for_every_part_and_example_glass() {
    let project = Project::inline(env!("CARGO_TARGET_TMPDIR"), "same_code", 2024);
    let descriptions = descriptions();
    let references: Vec<&str> = descriptions.iter().map(|(path, ..)| &**path).collect();
    let out = project.root.join("gen").display().to_string();
    vinka(&[&["generate", "--no-docs", "--out", &out], &references[..]].concat()).clean();

    project.build_script(&references);
    let (mut built, mut expanded, mut main) = (String::new(), String::new(), String::new());
    for (reference, kind, name) in &descriptions {
        built += &format!("include!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\"));\n");
        expanded += &format!("vinka_macros::{kind}!({reference:?});\n");
        for way in ["built", "expanded"] {
            main += &format!("std::fs::write(\"{name}.{way}\", {way}::{name}::CODE).unwrap();\n");
        }
    }
    project.edit(
        "Cargo.toml",
        "vinka-runtime.path",
        "unused.package = 'vinka-runtime'\nunused.path",
    );
    project.edit("Cargo.toml", "vinka-runtime/", "unused/");
    let modules = format!("mod built {{\n{built}}}\nmod expanded {{\n{expanded}}}\n");
    project.write(
        "src/main.rs",
        &format!("{TEXT_RUNTIME}{modules}fn main() {{\n{main}}}\n"),
    );
    project.cargo("run --quiet");

    for (_, _, name) in &descriptions {
        let generated = syntax::whole_crate(&|path| project.read(&format!("gen/{name}/{path}")));
        let generated = syntax::print(normal(generated.items));
        assert!(generated.contains("pub async fn "), "{name}");
        for way in ["built", "expanded"] {
            let inline = syn::parse_file(&project.read(&format!("{name}.{way}"))).unwrap();
            let inline = syntax::print(normal(inline.items));
            for (inline, generated) in inline.lines().zip(generated.lines()) {
                assert_eq!(inline, generated, "{name}, {way}");
            }
            assert_eq!(inline.len(), generated.len(), "{name}, {way}");
        }
    }
}
