//! A readout's function in the module `draw`, and the tables of glyphs.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_plan::glass::{ByteWrite, GlassPlan, ReadoutPlan, Source};

use super::cell::constant_names;
use super::writes::{unsigned, wide_hex, writes};
use crate::comment;
use crate::tokens::{count, decimal, ident};

/// For each kind of digit, the name of a table.
fn table_names(plan: &GlassPlan<'_>, table: &str) -> Vec<Ident> {
    let kinds = plan.glyphs.iter();
    constant_names(kinds.map(|kind| format!("{table} of digit {}", kind.digits[0])))
}

pub(super) fn glyph_tables(plan: &GlassPlan<'_>, kind: usize) -> TokenStream {
    let (glyph, glyphs) = (unsigned(plan.glyph_bits), &plan.glyphs[kind]);
    let numerals_name = &table_names(plan, "numerals")[kind];
    let font_name = &table_names(plan, "font")[kind];
    let entry = |name: &str, glyph: u64| {
        let comment = comment::beside(&format!("{name}: {}", glyphs.lit(glyph)));
        let glyph = wide_hex(glyph.into());
        quote!(#comment #glyph)
    };
    let numerals = glyphs.numerals.map(|(name, glyph)| entry(name, glyph));
    let characters: String = glyphs.font.iter().map(|(character, _)| character).collect();
    let font = (glyphs.font.iter()).map(|(shown, glyph)| entry(&format!("'{shown}'"), *glyph));
    let digits = comment::list("The digits that have these glyphs:", glyphs.digits.iter());
    let bits = (glyphs.segments.iter()).map(|(name, bit)| format!("{name} = {bit}"));
    let bits = comment::list("Each segment's bit in a glyph:", bits);
    quote! {
        #digits #bits
        const #numerals_name: &Numerals<#glyph> = &[#(#numerals),*];
        const #font_name: &Font<'static, #glyph> = &Font { characters: #characters, glyphs: &[#(#font),*] };
    }
}

/// A bit for each digit of `set`, by the digit's name.
fn digit_set(set: u32, digits: &[Ident]) -> TokenStream {
    let members = (0..32).zip(digits).filter(|(bit, _)| set >> bit & 1 == 1);
    match &members.map(|(_, name)| name).collect::<Vec<_>>()[..] {
        [] => quote!(0),
        [name] => quote!(1 << #name),
        names => quote!(#((1 << #names))|*),
    }
}

pub(super) fn function(
    plan: &GlassPlan<'_>,
    name: &Ident,
    readout: &ReadoutPlan<'_>,
    byte_writes: &[ByteWrite],
) -> TokenStream {
    let [numerals, fonts] = ["numerals", "font"].map(|table| {
        let names = table_names(plan, table);
        Vec::from_iter(readout.digits.iter().map(|digit| names[digit.kind].clone()))
    });
    let digit_names = (readout.digits.iter()).map(|digit| format!("digit {}", digit.name));
    let (digit_names, digit_indices) = (constant_names(digit_names), (0..fonts.len()).map(count));
    let separator_names = readout.separators.iter().map(|(mark, _)| match mark {
        '.' => "points".to_owned(),
        ':' => "colons".to_owned(),
        other => format!("separators {other}"),
    });
    let separator_names = constant_names(separator_names);
    let (mut separators, mut separator_indices) = (Vec::new(), Vec::new());
    for (index, (character, follows)) in readout.separators.iter().enumerate() {
        let (name, digits) = (&separator_names[index], digit_set(*follows, &digit_names));
        separators.push(quote!((#character, #digits)));
        let index = count(index);
        separator_indices.extend((*follows != 0).then(|| quote!(const #name: usize = #index;)));
    }
    let (digits, kinds) = (count(fonts.len()), count(separators.len()));
    let (whole_digits, decimals) = (decimal(readout.whole_digits), decimal(readout.decimals));
    let (has_sign, minus_takes_digit) = (readout.has_sign, readout.minus_takes_digit);
    let points = digit_set(readout.points().unwrap_or(0), &digit_names);
    let (glyph, point_takes_digit) = (unsigned(plan.glyph_bits), readout.points().is_none());
    let parameter = |name, is_used| ident(if is_used { name } else { "_" });
    let separators_name = parameter("separators", !separator_indices.is_empty());
    let sign_name = parameter("sign", has_sign);
    let writes = writes(byte_writes, |source| {
        let (array, index) = match source {
            Source::Glyph(index) => (quote!(glyphs), &digit_names[index]),
            Source::Separator(index) => (quote!(separators), &separator_names[index]),
            Source::Sign | Source::Pattern => return quote!(sign),
        };
        quote!(#array[#index])
    });
    let from_the_right = comment::above("Digits count from the right.");
    quote! {
        pub fn #name(picture: &mut [u8], value: impl Value) -> Result<(), ReadoutError> {
            #from_the_right
            #(const #digit_names: usize = #digit_indices;)*
            #(#separator_indices)*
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
            fn write(picture: &mut [u8], glyphs: &[#glyph; #digits], #separators_name: &[u32; #kinds], #sign_name: bool) {
                #writes
            }
            let (mut glyphs, mut separators) = ([0; #digits], [0; #kinds]);
            let (sign, outcome) = render(value, READOUT, FONTS, &mut glyphs, &mut separators);
            write(picture, &glyphs, &separators, sign);
            outcome
        }
    }
}
