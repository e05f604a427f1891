//! The methods that draw a glass's elements, in memory only.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_model::Glass;
use vinka_model::glass::{Element, ElementKind};

use super::cells::{font_name, position_type, table_name};
use crate::doc::{Doc, escape};
use crate::tokens::{hex, ident};

pub(super) fn drawing(glass: &Glass, name: &Ident, bus: &Ident) -> TokenStream {
    let methods = glass.elements.iter().map(|element| method(glass, element));
    let needs_pen = |element: &Element| !matches!(element.kind, ElementKind::Readout(_));
    let pen = glass.elements.iter().any(needs_pen).then(|| {
        quote!(
            use vinka_runtime::engine::Pen as _;
        )
    });
    quote! {
        #pen

        // The names come from the glass's description.
        #[allow(clippy::wrong_self_convention, clippy::should_implement_trait)]
        impl<#bus> #name<#bus> { #(#methods)* }
    }
}

fn method(glass: &Glass, element: &Element) -> TokenStream {
    let (name, table) = (ident(&element.name.member()), table_name(element));
    let (pen, table) = (
        quote!(self.chip.picture_mut()),
        quote!(super::cells::#table),
    );
    let doc = |summary: String| Doc::new(summary).and_text(&element.doc);
    let shown = escape(element.name.as_str());
    match &element.kind {
        ElementKind::Readout(readout) => {
            let step = match readout.decimals {
                0 => String::new(),
                decimals => format!(
                    " An integer counts steps of 0.{}1.",
                    "0".repeat(usize::from(decimals) - 1)
                ),
            };
            let doc = doc(format!(
                "Shows an integer, a [`Number`](super::Number) or text on {shown}.{step}"
            ))
            .and("If the value cannot be shown, the readout shows dashes.");
            let (writer, font, position) = (
                ident(&format!("{}_writer", element.name.words())),
                font_name(element),
                position_type(glass),
            );
            let writer_doc = Doc::new(format!("The readout {shown}, as the target of `write!`."));
            quote! {
                #doc
                pub fn #name(&mut self, value: impl vinka_runtime::Value) -> Result<(), super::ReadoutError> {
                    value.draw(#pen, #table, super::cells::#font)
                }

                #writer_doc
                pub fn #writer(&mut self) -> vinka_runtime::ReadoutWriter<'_, #position> {
                    vinka_runtime::ReadoutWriter::new(#pen, #table, super::cells::#font)
                }
            }
        }
        ElementKind::Icon(_) => {
            let doc = doc(format!("Turns the icon {shown} on or off."));
            quote! {
                #doc
                pub fn #name(&mut self, on: bool) {
                    #pen.put(#table, if on { u32::MAX } else { 0 });
                }
            }
        }
        ElementKind::Choice(choice) => {
            let (doc, kind) = (
                doc(format!("Shows one value of {shown}, or with `None` none.")),
                ident(&element.name.type_name()),
            );
            let variants = choice.values.iter().map(|value| ident(&value.variant));
            let patterns = choice.values.iter().map(|value| hex(value.pattern));
            quote! {
                #doc
                pub fn #name(&mut self, value: impl Into<Option<super::#kind>>) {
                    let pattern = match value.into() {
                        #(Some(super::#kind::#variants) => #patterns,)*
                        None => 0,
                    };
                    #pen.put(#table, pattern);
                }
            }
        }
        ElementKind::Bars(cells) => {
            let doc = doc(format!(
                "Lights 0 to {} bars of {shown}. A higher level is an error and changes nothing.",
                cells.len()
            ));
            quote! {
                #doc
                pub fn #name(&mut self, level: u8) -> Result<(), super::ReadoutError> {
                    #pen.bars(#table, level)
                }
            }
        }
    }
}
