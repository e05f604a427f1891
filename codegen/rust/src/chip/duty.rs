//! A marker type for each duty, which carries its RAM layout.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use vinka_model::chip::{Field, RamMap, Target};
use vinka_model::{Chip, summarize, variant_name};
use vinka_plan::{Display, Layout, Plan, Positions};

use super::{config, field, protocol};
use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::tokens::{count, decimal, derives, hex, ident};

pub(crate) fn marker(map: &RamMap) -> Ident {
    ident(&variant_name(&map.duty.to_string()).expect("a fraction has a name"))
}

pub(super) fn module(plan: &Plan<'_>, display: &Display<'_>) -> Module {
    let chip = plan.chip;
    let items = display.duty.map(|id| {
        let field = chip.field(id);
        let code_type = field::code_type(field);
        let ignored =
            has_ignored_bits(field).then(|| quote!(#[doc(hidden)] const IGNORED: #code_type;));
        quote! {
            /// The duty field's bits for this duty.
            const CODE: #code_type;
            /// The marker's only value.
            const VALUE: Self;
            #ignored
        }
    });
    let slots = config::slots_type(plan);
    let doc = Doc::new(
        "The part's duties. Each decides the RAM layout, the buffer's size and which pins are SEGs.",
    );
    Module::new("duty", Scope::Public, doc)
        .with(quote! {
            use core::ops::RangeInclusive;
            use vinka_runtime::{Layout, engine};

            /// A duty that this part has.
            pub trait Duty: Layout<Slots = #slots> { #items }
        })
        .with_all(display.layouts.iter().flat_map(|layout| {
            [
                definition(chip, display, layout.map),
                layout_impl(plan, display, layout),
            ]
        }))
}

fn has_ignored_bits(duty: &Field) -> bool {
    duty.values().iter().any(|value| value.ignored != 0)
}

fn definition(chip: &Chip, display: &Display<'_>, map: &RamMap) -> TokenStream {
    let (name, derives) = (marker(map), derives(true));
    let coms: Vec<u8> = map.com_numbers().collect();
    let (segs, coms) = (
        summarize(&display.outputs.seg, &map.segs),
        summarize(&display.outputs.com, &coms),
    );
    let doc = Doc::new(format!("{} duty: {segs} on {coms}.", map.duty))
        .and_errata(chip, &Target::Map(map.duty));
    let items = display.duty.and_then(|id| {
        let field = chip.field(id);
        let (value, code_type) = (field.value(map.duty_code?)?, field::code_type(field));
        let (code, ignored) = (decimal(value.code), decimal(value.ignored));
        let ignored =
            has_ignored_bits(field).then(|| quote!(const IGNORED: #code_type = #ignored;));
        Some(quote!(const CODE: #code_type = #code; const VALUE: Self = Self; #ignored))
    });
    quote! {
        #doc #derives
        pub struct #name;

        impl Duty for #name { #items }
    }
}

fn layout_impl(plan: &Plan<'_>, display: &Display<'_>, layout: &Layout<'_>) -> TokenStream {
    let map = layout.map;
    let runs = layout.segs.iter().map(|run| {
        let (first, last) = (decimal(*run.start()), decimal(*run.end()));
        quote!(#first..=#last)
    });
    let first_com = Some(map.com_numbers().start)
        .filter(|first| *first != 0)
        .map(decimal);
    let first_com = first_com.map(|first| quote!(const FIRST_COM: u8 = #first;));
    let [coms, word_bits, words_per_write] =
        [map.coms(), map.word_bits, map.words_per_write].map(decimal);
    let [first, end] = [map.window.start, map.end].map(|address| hex(address.into()));
    // The engine compares four bytes at a time.
    let picture_bytes = layout.picture_bytes.next_multiple_of(4);
    let [words, picture, frame] = [map.window.len(), picture_bytes, layout.frame_bytes].map(count);
    let (name, positions) = (marker(map), positions(layout));
    let reverses_elements = display.ram.reverses_elements;
    let (commands, buffer) = (
        quote!(super::protocol::COMMANDS),
        quote!(engine::FrameBuffer<Self>),
    );
    let part = protocol::part_impl(plan, &quote!(#name), &commands, &buffer);
    quote! {
        #part

        impl Layout for #name {
            const SEGS: &'static [RangeInclusive<u8>] = &[#(#runs),*];
            const COMS: u8 = #coms;
            #first_com
            const RAM: engine::Ram = engine::Ram {
                word_bits: #word_bits,
                words_per_write: #words_per_write,
                first: #first,
                words: #words,
                end: #end,
                reverses_elements: #reverses_elements,
                positions: engine::Positions::#positions,
            };
            const FRAMING: engine::Framing = super::protocol::FRAMING;
            const DISPLAY: engine::DisplaySettings = super::protocol::DISPLAY;
            type Picture = [u8; #picture];
            type Frame = [u8; #frame];
        }
    }
}

fn positions(layout: &Layout<'_>) -> TokenStream {
    match &layout.positions {
        Positions::Formula {
            origin,
            per_seg,
            per_com,
            flip,
        } => {
            let [origin, per_seg, per_com] =
                [*origin, *per_seg, *per_com].map(Literal::i32_unsuffixed);
            let flip = decimal(*flip);
            quote!(Formula { origin: #origin, per_seg: #per_seg, per_com: #per_com, flip: #flip })
        }
        Positions::Table(positions) => {
            let (first_seg, positions) = (
                decimal(layout.map.segs[0]),
                positions.iter().copied().map(decimal),
            );
            quote!(Table { first_seg: #first_seg, positions: &[#(#positions),*] })
        }
    }
}
