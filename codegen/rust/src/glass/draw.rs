//! The module `draw`: a function for each element, which puts a value into the picture.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use vinka_model::glass::{Choice, Element, ElementKind};
use vinka_plan::glass::{ByteWrite, ElementPlan, GlassPlan, Glyphs, ReadoutPlan, Source, Values};

use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::naming::{self, RustName};
use crate::tokens::{count, decimal, hex, ident};

pub(super) fn module(plan: &GlassPlan<'_>) -> Module {
    let doc =
        Doc::new("Puts each element's value into the picture, which is the data of a full redraw.");
    let glyph = unsigned(plan.glyph_bits.into());
    let tables = (0..).zip(&plan.glyphs);
    Module::new("draw", Scope::Private, doc)
        .with(imports(plan))
        .with_all(tables.map(|(kind, glyphs)| glyph_tables(kind, glyphs, &glyph)))
        .with_all(
            plan.elements
                .iter()
                .map(|element| function(element, &glyph)),
        )
}

/// The path of an element's function, from a sibling module.
pub(super) fn path(element: &Element) -> TokenStream {
    let name = function_name(element);
    quote!(super::draw::#name)
}

fn function_name(element: &Element) -> Ident {
    ident(&format!("draw_{}", element.name.words()))
}

fn unsigned(bits: usize) -> Ident {
    ident(&format!("u{}", bits.next_power_of_two().max(8)))
}

fn imports(plan: &GlassPlan<'_>) -> TokenStream {
    let writes = plan.elements.iter().any(|own| !own.writes.is_empty());
    let writes = writes.then(|| {
        quote!(
            use vinka_runtime::engine::drawing::{bits, put};
        )
    });
    let readouts = (!plan.glyphs.is_empty()).then(|| {
        quote! {
            use vinka_runtime::engine::drawing::{Font, Fonts, Numerals, Readout, render};
            use vinka_runtime::{ReadoutError, Value};
        }
    });
    quote!(#writes #readouts)
}

fn glyph_tables(kind: usize, glyphs: &Glyphs, glyph: &Ident) -> TokenStream {
    let (numerals_name, font_name) = table_names(kind);
    let numerals = glyphs.numerals.map(wide_hex);
    let characters: String = glyphs.font.iter().map(|(character, _)| character).collect();
    let font = glyphs.font.iter().map(|(_, glyph)| wide_hex(*glyph));
    quote! {
        const #numerals_name: &Numerals<#glyph> = &[#(#numerals),*];
        const #font_name: &Font<'static, #glyph> = &Font { characters: #characters, glyphs: &[#(#font),*] };
    }
}

fn table_names(kind: usize) -> (Ident, Ident) {
    (
        ident(&format!("NUMERALS_{kind}")),
        ident(&format!("FONT_{kind}")),
    )
}

fn wide_hex(value: impl Into<u128>) -> Literal {
    let value = value.into();
    let wide = || {
        format!("0x{value:X}")
            .parse()
            .expect("the text is a number")
    };
    u32::try_from(value).map_or_else(|_| wide(), hex)
}

fn function(plan: &ElementPlan<'_>, glyph: &Ident) -> TokenStream {
    let name = function_name(plan.element);
    let writes: TokenStream = plan.writes.iter().map(write).collect();
    match (&plan.values, &plan.element.kind) {
        (Values::Readout(readout), _) => readout_function(&name, readout, &plan.writes, glyph),
        (Values::Choice(patterns), ElementKind::Choice(choice)) => {
            let (kind, pattern) = choice_pattern(plan.element, choice, patterns);
            quote!(pub fn #name(picture: &mut [u8], value: Option<super::#kind>) { #pattern #writes })
        }
        (&Values::Bars { count: most, fills }, _) => {
            let (kind, most) = (unsigned(most.max(32)), count(most));
            let only_the_top = (!fills).then(|| quote!(let pattern = pattern ^ (pattern >> 1);));
            quote! {
                pub fn #name(picture: &mut [u8], level: u8) -> Result<(), vinka_runtime::ReadoutError> {
                    if level > #most {
                        return Err(vinka_runtime::ReadoutError::Overflow);
                    }
                    let pattern = !#kind::MAX.unbounded_shl(level.into());
                    #only_the_top
                    #writes
                    Ok(())
                }
            }
        }
        (Values::Matrix { width, positions }, _) => {
            let (width, height) = (count(*width), count(positions.len() / width));
            let positions =
                (positions.iter()).map(|position| position.map_or(hex(0xFFFF), decimal));
            quote! {
                pub fn #name(picture: &mut [u8]) -> vinka_runtime::Matrix<'_> {
                    vinka_runtime::Matrix::new(picture, &[#(#positions),*], #width, #height)
                }
            }
        }
        _ => quote! {
            pub fn #name(picture: &mut [u8], on: bool) {
                let pattern: u8 = if on { 0xFF } else { 0 };
                #writes
            }
        },
    }
}

fn choice_pattern(element: &Element, choice: &Choice, patterns: &[u128]) -> (Ident, TokenStream) {
    let kind = ident(&element.name.type_name());
    let width = patterns.iter().map(|own| 128 - own.leading_zeros()).max();
    let width = unsigned(width.unwrap_or(0) as usize);
    let variants = choice
        .values
        .iter()
        .map(|value| naming::variant(&value.variant));
    let patterns = patterns.iter().copied().map(wide_hex);
    let pattern = quote! {
        let pattern: #width = match value {
            #(Some(super::#kind::#variants) => #patterns,)*
            None => 0,
        };
    };
    (kind, pattern)
}

fn readout_function(
    name: &Ident,
    readout: &ReadoutPlan,
    writes: &[ByteWrite],
    glyph: &Ident,
) -> TokenStream {
    let ReadoutPlan {
        has_sign,
        minus_takes_digit,
        ..
    } = readout;
    let (numerals, fonts): (Vec<_>, Vec<_>) =
        readout.digits.iter().copied().map(table_names).unzip();
    let (digits, kinds) = (count(numerals.len()), count(readout.separators.len()));
    let (whole_digits, decimals) = (decimal(readout.whole_digits), decimal(readout.decimals));
    let (points, point_takes_digit) = (
        hex(readout.points().unwrap_or(0)),
        readout.points().is_none(),
    );
    let separators = readout.separators.iter().map(|(character, follows)| {
        let follows = hex(*follows);
        quote!((#character, #follows))
    });
    let has_separators = readout.separators.iter().any(|(_, follows)| *follows != 0);
    let separators_name = ident(if has_separators { "separators" } else { "_" });
    let sign_name = ident(if *has_sign { "sign" } else { "_" });
    let writes = writes.iter().map(write);
    quote! {
        pub fn #name(picture: &mut [u8], value: impl Value) -> Result<(), ReadoutError> {
            const READOUT: &Readout<'static, #glyph> = &Readout {
                numerals: &[#(#numerals),*],
                points: #points,
                whole_digits: #whole_digits,
                decimals: #decimals,
                has_sign: #has_sign,
                minus_takes_digit: #minus_takes_digit,
                point_takes_digit: #point_takes_digit,
            };
            const FONTS: &Fonts<'static, #glyph> = &Fonts {
                digits: &[#(#fonts),*],
                separators: &[#(#separators),*],
            };
            /// Digits count from the right.
            fn write(picture: &mut [u8], glyphs: &[#glyph; #digits], #separators_name: &[u32; #kinds], #sign_name: bool) {
                #(#writes)*
            }
            let (mut glyphs, mut separators) = ([0; #digits], [0; #kinds]);
            let (sign, outcome) = render(value, READOUT, FONTS, &mut glyphs, &mut separators);
            write(picture, &glyphs, &separators, sign);
            outcome
        }
    }
}

fn write(write: &ByteWrite) -> TokenStream {
    let moves = write.moves.iter().map(|step| {
        let source = match step.source {
            Source::Pattern => quote!(pattern),
            Source::Sign => quote!(sign),
            Source::Glyph(index) => {
                let index = count(index);
                quote!(glyphs[#index])
            }
            Source::Separator(index) => {
                let index = count(index);
                quote!(separators[#index])
            }
        };
        let (shift, mask) = (Literal::i8_unsuffixed(step.shift), hex(step.mask.into()));
        quote!(bits(#source, #shift, #mask))
    });
    let blank = write.moves.is_empty().then(|| quote!(0));
    let (index, mask) = (count(write.index), hex(write.mask.into()));
    quote!(put(picture, #index, #mask, #blank #(#moves)|*);)
}
