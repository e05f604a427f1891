//! A marker type for each duty, which carries its RAM layout.

use std::sync::Arc;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use vinka_model::chip::{BitOrder, RamMap, Role, Target};
use vinka_model::{summarize, variant_name};

use super::{Part, field, protocol, with_errata};
use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::tokens::{count, decimal, derives, hex, ident};

pub(crate) fn marker(map: &RamMap) -> Ident {
    ident(&variant_name(&map.duty.to_string()).expect("a fraction has a name"))
}

pub(super) fn module<'a>(part: &Arc<Part<'a>>) -> Module<'a> {
    let part = Arc::clone(part);
    let doc = Doc::new(
        "The part's duties. Each decides the RAM layout, the buffer's size and which pins are SEGs.",
    );
    Module::new("duty", Scope::Public, doc).with(move || {
        let (slot_type, slots) = (part.slot_type, count(part.start_up.slots.len()));
        let items = part.chip.role(Role::Duty).map(|id| {
            let code_type = field::code_type(part.chip.field(id));
            let ignored =
                has_ignored_bits(&part).then(|| quote!(#[doc(hidden)] const IGNORED: #code_type;));
            quote! {
                /// The duty field's bits for this duty.
                const CODE: #code_type;
                /// The marker's only value.
                const VALUE: Self;
                #ignored
            }
        });
        let layouts = part.chip.ram.maps.iter().map(|map| layout(&part, map));
        quote! {
            use core::ops::RangeInclusive;
            use vinka_runtime::{Layout, engine};

            /// A duty that this part has.
            pub trait Duty: Layout<Settings = [#slot_type; #slots]> { #items }

            #(#layouts)*
        }
    })
}

fn has_ignored_bits(part: &Part<'_>) -> bool {
    let duty = part.chip.role(Role::Duty);
    duty.is_some_and(|id| {
        part.chip
            .field(id)
            .values()
            .iter()
            .any(|value| value.ignored != 0)
    })
}

fn layout(part: &Part<'_>, map: &RamMap) -> TokenStream {
    let chip = part.chip;
    let (name, derives) = (marker(map), derives(true));
    let coms: Vec<u8> = (0..map.coms()).collect();
    let doc = Doc::new(format!(
        "{} duty: {} on {}.",
        map.duty,
        summarize("SEG", &map.segs),
        summarize("COM", &coms)
    ));
    let doc = with_errata(doc, chip, &Target::Map(map.duty));
    let duty_items = chip.role(Role::Duty).and_then(|id| {
        let field = chip.field(id);
        let (value, code_type) = (field.value(map.duty_code?)?, field::code_type(field));
        let (code, ignored) = (decimal(value.code), decimal(value.ignored));
        let ignored = has_ignored_bits(part).then(|| quote!(const IGNORED: #code_type = #ignored;));
        Some(quote!(const CODE: #code_type = #code; const VALUE: Self = Self; #ignored))
    });
    let runs = map.segs.chunk_by(|a, b| a + 1 == *b).map(|run| {
        let (first, last) = (decimal(run[0]), decimal(run[run.len() - 1]));
        quote!(#first..=#last)
    });
    let word_bits = usize::from(map.word_bits);
    let picture = count(map.window_bits().div_ceil(8));
    let frame =
        count((protocol::longest_header(chip) + usize::from(map.end) * word_bits).div_ceil(8));
    let bit_of = |seg: u8| {
        let place = map.place(seg, map.com_numbers().start);
        i32::from(place.address - map.window.start) * i32::from(map.word_bits)
            + i32::from(place.bit)
    };
    let stride = match map.segs[..] {
        [first, second, ..] => (bit_of(second) - bit_of(first)) / i32::from(second - first),
        _ => 0,
    };
    let origin = Literal::i32_unsuffixed(bit_of(map.segs[0]) - i32::from(map.segs[0]) * stride);
    let (coms, word_bits, low_first) = (
        decimal(map.coms()),
        count(word_bits),
        map.bit_order == BitOrder::LowFirst,
    );
    let (words_per_write, bits_per_seg) = (
        decimal(map.words_per_write),
        Literal::i32_unsuffixed(stride),
    );
    let (first, words, end) = (
        hex(map.window.start.into()),
        count(map.window.len()),
        hex(map.end.into()),
    );
    let (slot_type, slots) = (part.slot_type, count(part.start_up.slots.len()));
    quote! {
        #doc #derives
        pub struct #name;

        impl Duty for #name { #duty_items }

        impl Layout for #name {
            const SEGS: &'static [RangeInclusive<u8>] = &[#(#runs),*];
            const COMS: u8 = #coms;
            const MAP: engine::Map = engine::Map {
                word_bits: #word_bits,
                low_first: #low_first,
                words_per_write: #words_per_write,
                first: #first,
                words: #words,
                end: #end,
                origin: #origin,
                bits_per_seg: #bits_per_seg,
            };
            const PROTOCOL: engine::Protocol = super::protocol::FRAMES;
            type Picture = [u8; #picture];
            type Frame = [u8; #frame];
            type Settings = [#slot_type; #slots];
        }
    }
}
