//! Reads generated Rust back.

use syn::{File, Item};

/// The crate whose files `read` gives by path, with each module's file in place of its `mod` line.
pub fn whole_crate(read: &dyn Fn(&str) -> String) -> File {
    whole_module("src/lib.rs", "src", read)
}

fn whole_module(path: &str, folder: &str, read: &dyn Fn(&str) -> String) -> File {
    let mut file = syn::parse_file(&read(path)).unwrap();
    for item in &mut file.items {
        if let Item::Mod(module) = item {
            let folder = format!("{folder}/{}", module.ident);
            let inner = whole_module(&format!("{folder}.rs"), &folder, read);
            module.attrs.extend(inner.attrs);
            module.content = Some((Default::default(), inner.items));
            module.semi = None;
        }
    }
    file
}

pub fn print(items: impl IntoIterator<Item = Item>) -> String {
    let mut file = syn::parse_file("").unwrap();
    file.items.extend(items);
    prettyplease::unparse(&file)
}
