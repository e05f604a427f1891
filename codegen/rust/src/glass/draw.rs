//! The module `draw`: a function for each element, which puts a value into the picture.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use vinka_model::glass::Element;
use vinka_plan::glass::{ElementPlan, GlassPlan, ICON_ON, Values, label_row};

use super::readout;
use super::writes::{unsigned, wide_hex, writes};
use crate::comment;
use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::naming::{self, RustName};
use crate::tokens::{count, hex, ident};

pub(super) fn module(plan: &GlassPlan<'_>, labels: &[Ident]) -> Module {
    let doc =
        Doc::new("Puts each element's value into the picture, which is the data of a full redraw.");
    let writes = (plan.elements.iter().any(|plan| !plan.writes.is_empty())).then(|| {
        let legend = [
            "`put(picture, byte, mask, …)` replaces the bits of `mask`, which comments name from the highest.",
            "`bits(value, shift, mask)` moves a value right, or left if the shift is negative.",
        ];
        let legend = legend.map(comment::above);
        quote!(#(#legend)* use vinka_runtime::engine::drawing::{bits, put};)
    });
    let readouts = (!plan.glyphs.is_empty()).then(|| {
        quote! {
            use vinka_runtime::engine::drawing::{Font, Fonts, Numerals, Readout, render};
            use vinka_runtime::{ReadoutError, Value};
        }
    });
    Module::new("draw", Scope::Private, doc)
        .with(quote!(#readouts #writes))
        .with_all((plan.elements.iter()).map(|element| function(plan, element, labels)))
        .with_all((0..plan.glyphs.len()).map(|kind| readout::glyph_tables(plan, kind)))
}

/// The path of an element's function, from a sibling module.
pub(super) fn path(element: &Element) -> TokenStream {
    let name = function_name(element);
    quote!(super::draw::#name)
}

fn function_name(element: &Element) -> Ident {
    ident(&format!("draw_{}", element.name.words()))
}

fn function(glass: &GlassPlan<'_>, plan: &ElementPlan<'_>, labels: &[Ident]) -> TokenStream {
    let name = function_name(plan.element);
    let writes = || writes(&plan.writes, |_| quote!(pattern));
    match &plan.values {
        Values::Readout(tables) => readout::function(glass, &name, tables, &plan.writes),
        Values::Icon => {
            let (on, writes) = (hex(ICON_ON.into()), writes());
            quote! {
                pub fn #name(picture: &mut [u8], on: bool) {
                    let pattern: u8 = if on { #on } else { 0 };
                    #writes
                }
            }
        }
        Values::Choice(choice) => {
            let kind = ident(&plan.element.name.type_name());
            let (width, writes) = (unsigned(choice.pattern_bits), writes());
            let arms = choice.values.iter().map(|arm| {
                let (variant, pattern) =
                    (naming::variant(&arm.value.variant), wide_hex(arm.pattern));
                let lit = (!arm.lit.is_empty()).then(|| comment::beside(&label_row(&arm.lit)));
                quote!(#lit Some(super::#kind::#variant) => #pattern,)
            });
            quote! {
                pub fn #name(picture: &mut [u8], value: Option<super::#kind>) {
                    let pattern: #width = match value { #(#arms)* None => 0, };
                    #writes
                }
            }
        }
        Values::Bars(bars) => {
            let (most, writes) = (count(bars.bars.len()), writes());
            let width = unsigned(bars.pattern_bits.max(32));
            let labels = bars.bars.iter().map(|bar| label_row(bar).replace(' ', "+"));
            let labels = comment::list("The bars, from the pattern's lowest bit:", labels);
            let only_the_top =
                (!bars.fills).then(|| quote!(let pattern = pattern ^ (pattern >> 1);));
            quote! {
                pub fn #name(picture: &mut [u8], level: u8) -> Result<(), vinka_runtime::ReadoutError> {
                    if level > #most {
                        return Err(vinka_runtime::ReadoutError::Overflow);
                    }
                    #labels
                    let pattern = !#width::MAX.unbounded_shl(level.into());
                    #only_the_top
                    #writes
                    Ok(())
                }
            }
        }
        Values::Matrix(rows) => {
            let (width, height) = (count(rows[0].len()), count(rows.len()));
            let rows = rows.iter().map(|row| {
                let pixels = row.iter().map(|pixel| match pixel {
                    Some(place) => labels[place.index].to_token_stream(),
                    None => quote!(u16::MAX),
                });
                quote!([#(#pixels),*])
            });
            quote! {
                pub fn #name(picture: &mut [u8]) -> vinka_runtime::Matrix<'_> {
                    use super::cell::*;
                    let rows = &[#(#rows),*];
                    vinka_runtime::Matrix::new(picture, rows.as_flattened(), #width, #height)
                }
            }
        }
    }
}
