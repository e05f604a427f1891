//! Where each element's cells are in the driver's picture.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_model::Glass;
use vinka_model::glass::{Cell, Element, ElementKind, Readout};

use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::tokens::{Unsigned, count, decimal, hex, ident};

pub(super) fn module(glass: &Glass) -> Module {
    let doc = Doc::new("Each element's cells, as positions among the bits of a full redraw.");
    Module::new("cells", Scope::Private, doc).with_all(glass.elements.iter().map(|element| {
        match &element.kind {
            ElementKind::Readout(readout) => readout_table(glass, element, readout),
            ElementKind::Icon(cells) | ElementKind::Bars(cells) => list(glass, element, cells),
            ElementKind::Choice(choice) => list(glass, element, &choice.cells),
        }
    }))
}

/// The greatest value of the type must lie past the picture, since it stands for "no cell".
pub(super) fn position_type(glass: &Glass) -> Unsigned {
    let bytes = glass.map.window_bits().div_ceil(8);
    if bytes < 32 {
        Unsigned::U8
    } else {
        Unsigned::U16
    }
}

pub(super) fn table_name(element: &Element) -> Ident {
    ident(&format!("{}_CELLS", element.name.constant()))
}

pub(super) fn font_name(element: &Element) -> Ident {
    ident(&format!("{}_FONT", element.name.constant()))
}

fn list(glass: &Glass, element: &Element, cells: &[Cell]) -> TokenStream {
    let (name, position) = (table_name(element), position_type(glass));
    let positions = cells.iter().map(|cell| decimal(glass.position(*cell)));
    quote!(pub const #name: &[#position] = &[#(#positions),*];)
}

fn readout_table(glass: &Glass, element: &Element, readout: &Readout) -> TokenStream {
    let (name, font_name, position) = (
        table_name(element),
        font_name(element),
        position_type(glass),
    );
    let cells = readout
        .cells_from_the_right()
        .into_iter()
        .map(|cell| match cell {
            Some(cell) => decimal(glass.position(cell)),
            None => hex(position.all_ones()),
        });
    let numerals = readout.shape.numerals().map(|glyph| hex(glyph.into()));
    let (digits, segments, decimals) = (
        count(readout.digits.len()),
        count(readout.shape.segments.len()),
        decimal(readout.decimals),
    );
    let has_sign = readout.sign.is_some();
    let font = match readout.shape.builtin_font.map(ident) {
        Some(builtin) => quote!(vinka_runtime::engine::font::#builtin),
        None => {
            let characters = readout.shape.font.iter().map(|glyph| glyph.character);
            let segments = readout
                .shape
                .font
                .iter()
                .map(|glyph| hex(glyph.segments.into()));
            quote!(&[#(vinka_runtime::engine::Glyph { character: #characters, segments: #segments }),*])
        }
    };
    quote! {
        pub const #name: &vinka_runtime::engine::Readout<'static, #position> = &vinka_runtime::engine::Readout {
            cells: &[#(#cells),*],
            numerals: &[#(#numerals),*],
            digits: #digits,
            segments: #segments,
            decimals: #decimals,
            has_sign: #has_sign,
        };
        pub const #font_name: &vinka_runtime::engine::Font = #font;
    }
}
