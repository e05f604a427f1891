//! No source files import each other in a circle, so each can be read after those that it uses.
//!
//! A folder's `mod.rs` or `lib.rs` holds what its files share, such as a trait that they implement.
//! Their use of that is part of being in the folder, and does not count.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Item, UseTree, Visibility};

/// The names between a path's `::`.
type Names = Vec<String>;

#[derive(Default)]
struct Module {
    file: PathBuf,
    defined: BTreeSet<String>,
    imported: BTreeMap<String, Names>,
    globs: Vec<Names>,
    /// The paths in its code. A re-export alone is no use of an item.
    used: Vec<Names>,
}

/// Its modules, by their paths from the root.
#[derive(Default)]
struct Crate(BTreeMap<Names, Module>);

impl Crate {
    fn read(&mut self, path: Names, file: PathBuf, folder: &Path) {
        let mut module = Module::default();
        let mut items = syn::parse_file(&fs::read_to_string(&file).unwrap())
            .unwrap()
            .items;
        while let Some(item) = items.pop() {
            let name = match &item {
                Item::Mod(child) if child.content.is_none() => {
                    let name = child.ident.to_string();
                    let folder = folder.join(&name);
                    let files = [folder.with_extension("rs"), folder.join("mod.rs")];
                    let file = files.into_iter().find(|file| file.exists()).unwrap();
                    self.read([&path[..], &[name]].concat(), file, &folder);
                    continue;
                }
                // Unit tests, and seals.
                Item::Mod(_) => continue,
                Item::Use(import) => {
                    let is_private = matches!(import.vis, Visibility::Inherited);
                    module.import(&import.tree, Vec::new(), is_private);
                    continue;
                }
                // Items inside a macro such as `if_async!` count as the file's.
                Item::Macro(call) if call.ident.is_none() => {
                    match syn::parse2::<syn::File>(call.mac.tokens.clone()) {
                        Ok(inside) => items.extend(inside.items),
                        Err(_) => module.scan(item.to_token_stream()),
                    }
                    continue;
                }
                Item::Const(item) => Some(&item.ident),
                Item::Enum(item) => Some(&item.ident),
                Item::Fn(item) => Some(&item.sig.ident),
                Item::Macro(item) => item.ident.as_ref(),
                Item::Static(item) => Some(&item.ident),
                Item::Struct(item) => Some(&item.ident),
                Item::Trait(item) => Some(&item.ident),
                Item::Type(item) => Some(&item.ident),
                _ => None,
            };
            module.defined.extend(name.map(ToString::to_string));
            module.scan(item.to_token_stream());
        }
        self.0.insert(path, Module { file, ..module });
    }

    /// The module that `path` names or whose item it names, and that item, as seen from `here`.
    fn resolve(&self, here: &[String], path: &[String]) -> Option<(Names, Option<String>)> {
        let Some((name, rest)) = path.split_first() else {
            return Some((here.to_vec(), None));
        };
        let module = &self.0[here];
        let child = [here, &path[..1]].concat();
        let is_child = self.0.contains_key(&child);
        match name.as_str() {
            "crate" => self.resolve(&[], rest),
            "self" => self.resolve(here, rest),
            "super" => self.resolve(here.split_last()?.1, rest),
            // A function may have the name of a module.
            _ if is_child && !rest.is_empty() => self.resolve(&child, rest),
            _ if module.defined.contains(name) => Some((here.to_vec(), Some(name.clone()))),
            _ => match module.imported.get(name) {
                Some(import) if import[0] == *name && !is_child => None,
                Some(import) => self.resolve(here, &[import, rest].concat()),
                None if is_child => Some((child, None)),
                None => (module.globs.iter())
                    .filter(|glob| self.0.contains_key(&[here, glob].concat()))
                    .find_map(|glob| self.resolve(here, &[glob, path].concat())),
            },
        }
    }

    /// For each module, the others that it uses, and which of their items.
    fn imports(&self) -> BTreeMap<&Names, BTreeMap<Names, BTreeSet<String>>> {
        let mut imports = BTreeMap::new();
        for (here, module) in &self.0 {
            let items: &mut BTreeMap<_, BTreeSet<_>> = imports.entry(here).or_default();
            for path in &module.used {
                if let Some((there, Some(item))) = self.resolve(here, path)
                    && !here.starts_with(&there)
                {
                    items.entry(there).or_default().insert(item);
                }
            }
        }
        imports
    }

    /// A line for each import that leads back to the file that makes it.
    fn circles(&self) -> Vec<String> {
        let imports = self.imports();
        let reaches = |from: &Names, to: &Names| {
            let (mut seen, mut next) = (BTreeSet::new(), vec![from]);
            while let Some(module) = next.pop() {
                next.extend(imports[module].keys().filter(|used| seen.insert(*used)));
            }
            seen.contains(to)
        };
        let file = |module: &Names| self.0[module].file.display();
        let mut lines = Vec::new();
        for (here, used) in &imports {
            for (there, items) in used.iter().filter(|(there, _)| reaches(there, here)) {
                lines.push(format!("{} uses {items:?} of {}", file(here), file(there)));
            }
        }
        lines
    }
}

impl Module {
    fn import(&mut self, tree: &UseTree, mut path: Names, is_private: bool) {
        let (name, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(&step.tree, path, is_private);
            }
            UseTree::Group(group) => {
                let trees = group.items.iter();
                return trees.for_each(|tree| self.import(tree, path.clone(), is_private));
            }
            UseTree::Glob(_) => {
                self.used.push(path.clone());
                return self.globs.push(path);
            }
            UseTree::Name(leaf) => (&leaf.ident, None),
            UseTree::Rename(leaf) => (&leaf.ident, Some(leaf.rename.to_string())),
        };
        path.extend((name != "self").then(|| name.to_string()));
        self.used.extend(is_private.then(|| path.clone()));
        let name = alias.unwrap_or_else(|| path[path.len() - 1].clone());
        self.imported.insert(name, path);
    }

    /// By tokens, so that paths in the arguments of macros count.
    fn scan(&mut self, tokens: TokenStream) {
        let mut before = [String::new(), String::new()];
        for token in tokens {
            let text = match &token {
                TokenTree::Group(_) => String::new(),
                other => other.to_string(),
            };
            match (token, before.each_ref().map(String::as_str)) {
                // Generated code, and the names of fields and methods.
                (TokenTree::Group(_), ["quote", "!"]) => {}
                (TokenTree::Ident(_), [first, "." | "fn"]) if first != "." => {}
                (TokenTree::Group(group), _) => self.scan(group.stream()),
                (TokenTree::Ident(_), [":", ":"]) => {
                    let path = self.used.last_mut();
                    path.into_iter().for_each(|path| path.push(text.clone()));
                }
                (TokenTree::Ident(_), _) => self.used.push(vec![text.clone()]),
                _ => {}
            }
            before.rotate_left(1);
            before[1] = text;
        }
    }
}

/// In every crate below `folder` that is written by hand.
fn circles(folder: &Path) -> Vec<String> {
    let mut lines = Vec::new();
    for path in fs::read_dir(folder).unwrap() {
        let path = path.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if matches!(name, "lib.rs" | "main.rs") && folder.ends_with("src") {
            let mut source = Crate::default();
            source.read(Vec::new(), path, folder);
            lines.extend(source.circles());
        } else if path.is_dir() && !name.starts_with('.') && !matches!(name, "generated" | "target")
        {
            lines.extend(circles(&path));
        }
    }
    lines
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let lines = circles(Path::new("../..")).join("\n").replace("../../", "");
    assert!(lines.is_empty(), "move what these share down:\n{lines}");
}

#[test]
fn a_circle_is_found_through_a_re_export() {
    let folder = tempfile::tempdir().unwrap();
    let src = folder.path().join("src");
    fs::create_dir(&src).unwrap();
    for (name, text) in [
        ("lib.rs", "mod a; mod b; mod c; pub use a::A as First;"),
        ("a.rs", "use crate::b; pub struct A(b::B);"),
        ("b.rs", "pub struct B; fn f() { dbg!(super::First); }"),
        ("c.rs", "use crate::{a::A, b::B};"),
    ] {
        fs::write(src.join(name), text).unwrap();
    }
    let inside = src.join("").display().to_string();
    assert_eq!(
        circles(&src).join("\n").replace(&inside, ""),
        "a.rs uses {\"B\"} of b.rs\nb.rs uses {\"A\"} of a.rs"
    );
}
