//! Lists a crate's public items, one a line.

use std::collections::HashMap;

use quote::{ToTokens, quote};
use syn::{Attribute, Fields, ImplItem, Item, TraitItem, Visibility};
use vinka_scratch::syntax;

const WIDTH: usize = 110;

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn is_hidden(attributes: &[Attribute]) -> bool {
    let hides = |list: &syn::MetaList| list.tokens.to_string() == "hidden";
    (attributes.iter()).any(|attribute| attribute.meta.require_list().is_ok_and(hides))
}

/// The item on one line, without docs and attributes other than `derive`.
fn line(item: impl ToTokens) -> String {
    let text = syntax::print([syn::parse_quote!(#item)]);
    let lines = text.lines().map(str::trim).filter(|line| {
        line.starts_with("#[derive") || !(line.starts_with("///") || line.starts_with("#["))
    });
    let line = lines.collect::<Vec<_>>().join(" ");
    let tidy = [
        (
            "#[derive(Debug, Clone, Copy, PartialEq, Eq",
            "#[derive(PLAIN",
        ),
        ("( ", "("),
        (", )", ")"),
        (", }", " }"),
        ("pub ", ""),
        ("super::", ""),
    ];
    let line = tidy
        .iter()
        .fold(line, |line, (old, new)| line.replace(old, new));
    line.trim_end_matches(" {}").to_owned()
}

pub fn listing(items: Vec<Item>) -> Vec<String> {
    let modules = items.iter().filter_map(|item| match item {
        Item::Mod(module) => Some(&module.content.as_ref()?.1),
        _ => None,
    });
    let macros = modules.flatten().filter_map(shared_methods).collect();
    listing_with(items, &macros)
}

/// The name of a macro that gives several types the same methods, and those methods.
fn shared_methods(item: &Item) -> Option<(String, Vec<ImplItem>)> {
    let Item::Macro(definition) = item else {
        return None;
    };
    let methods = definition.mac.tokens.clone().into_iter().nth(3)?;
    let block: syn::ItemImpl = syn::parse_quote!(impl T #methods);
    Some((definition.ident.as_ref()?.to_string(), block.items))
}

fn listing_with(items: Vec<Item>, macros: &HashMap<String, Vec<ImplItem>>) -> Vec<String> {
    let is_glob = |line: &str| line.ends_with("::*;");
    let globs: Vec<String> = (items.iter())
        .filter(|item| matches!(item, Item::Use(_)))
        .map(line)
        .collect();
    let mut lines = Vec::new();
    for item in items {
        match item {
            Item::Mod(module) => {
                let (name, inner) = (
                    module.ident,
                    listing_with(module.content.unwrap().1, macros),
                );
                if is_public(&module.vis) {
                    lines.push(format!("mod {name}"));
                    lines.extend(inner.iter().map(|line| format!("    {line}")));
                } else if globs.contains(&format!("use {name}::*;")) {
                    lines.extend(inner);
                }
            }
            Item::Use(import) if is_public(&import.vis) => {
                lines.extend(Some(line(import)).filter(|line| !is_glob(line)));
            }
            Item::Const(mut constant) if is_public(&constant.vis) => {
                constant.expr = syn::parse_quote!(_);
                add_constant(&mut lines, &line(constant));
            }
            Item::Struct(mut plain) if is_public(&plain.vis) => {
                if plain.fields.iter().any(|field| !is_public(&field.vis)) {
                    plain.fields = Fields::Unnamed(syn::parse_quote!((_)));
                }
                lines.push(line(plain));
            }
            Item::Enum(choice) if is_public(&choice.vis) => lines.push(line(choice)),
            Item::Trait(mut declared) if is_public(&declared.vis) => {
                (declared.items).retain(
                    |item| !matches!(item, TraitItem::Const(item) if is_hidden(&item.attrs)),
                );
                lines.push(line(declared));
            }
            Item::Impl(mut block) => {
                let members = std::mem::take(&mut block.items).into_iter();
                let members = members.flat_map(|item| match item {
                    ImplItem::Macro(call) => {
                        macros[&call.mac.path.to_token_stream().to_string()].clone()
                    }
                    item => vec![item],
                });
                let members: Vec<_> = members.filter_map(member).collect();
                if block.trait_.is_some() || !members.is_empty() {
                    lines.push(line(block));
                    lines.extend(members.iter().map(|line| format!("    {line}")));
                }
            }
            _ => {}
        }
    }
    lines
}

fn member(item: ImplItem) -> Option<String> {
    match item {
        ImplItem::Fn(method) if is_public(&method.vis) && !is_hidden(&method.attrs) => {
            let signature = method.sig;
            Some(line(quote!(#signature {})))
        }
        ImplItem::Const(constant) if is_public(&constant.vis) => {
            let (name, kind, value) = (constant.ident, constant.ty, constant.expr);
            Some(line(quote!(const #name: #kind = #value;)))
        }
        _ => None,
    }
}

/// Lets constants of one type share a line.
fn add_constant(lines: &mut Vec<String>, constant: &str) {
    let constant = constant.trim_end_matches(" = _;");
    let (name, kind) = constant["const ".len()..].split_once(": ").unwrap();
    let earlier = lines
        .last()
        .and_then(|last| last.strip_suffix(&format!(": {kind}")));
    match earlier.filter(|earlier| earlier.len() + constant.len() < WIDTH) {
        Some(earlier) => *lines.last_mut().unwrap() = format!("{earlier}, {name}: {kind}"),
        None => lines.push(constant.into()),
    }
}
