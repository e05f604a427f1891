//! The statements that move a value's bits into the picture.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use vinka_plan::glass::{ByteWrite, Source};

use crate::comment;
use crate::tokens::{count, hex, ident};

pub(super) fn writes(writes: &[ByteWrite], value: impl Fn(Source) -> TokenStream) -> TokenStream {
    let statements = writes.iter().map(|write| {
        let moves = write.moves.iter().map(|step| {
            let (shift, mask) = (Literal::i8_unsuffixed(step.shift), hex(step.mask.into()));
            let value = value(step.source);
            quote!(bits(#value, #shift, #mask))
        });
        let blank = write.moves.is_empty().then(|| quote!(0));
        let (index, mask) = (count(write.index), hex(write.mask.into()));
        let runs = (write.runs.iter()).map(|run| comment::above(&run.to_string()));
        quote!(#(#runs)* put(picture, #index, #mask, #blank #(#moves)|*);)
    });
    statements.collect()
}

pub(super) fn unsigned(bits: u8) -> Ident {
    ident(&format!("u{bits}"))
}

pub(super) fn wide_hex(value: u128) -> Literal {
    let wide = || format!("0x{value:X}").parse().expect("it is a number");
    u32::try_from(value).map_or_else(|_| wide(), hex)
}
