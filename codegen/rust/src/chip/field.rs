//! A field as Rust sees it: its type, its values, and the way in and out of a command's bits.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use vinka_model::Chip;
use vinka_model::chip::{Command, Field, FieldKind, Role};
use vinka_plan::{Run, Source, Word, runs};

use crate::bits::Bits;
use crate::doc::{Doc, escape};
use crate::naming::{self, RustName};
use crate::tokens::{Unsigned, decimal, hex, ident};

pub(crate) fn member(field: &Field) -> Ident {
    ident(&field.name.member())
}

/// For a module whose variables, or those of defmt's derive, would have clippy's placeholder names.
pub(super) fn allow_placeholders(chip: &Chip) -> Option<TokenStream> {
    let fields = chip.fields().map(|(_, field)| field.name.words());
    let mut names = fields.chain(chip.commands.iter().map(|command| command.name.words()));
    let has_one = names.any(|name| ["foo", "baz", "quux"].contains(&name));
    has_one.then(|| quote!(#![allow(clippy::disallowed_names)]))
}

pub(crate) fn type_name(field: &Field) -> Ident {
    ident(&field.unique_name.type_name())
}

pub(super) fn code_type(field: &Field) -> Unsigned {
    Unsigned::holding(field.width())
}

pub(crate) fn is_duty(field: &Field) -> bool {
    field.role == Some(Role::Duty)
}

/// Whether it has an enum or a bounded number.
pub(crate) fn has_named_type(field: &Field) -> bool {
    !matches!(field.kind, FieldKind::Switch { .. }) && !is_duty(field)
}

pub(crate) fn setter_name(field: &Field) -> Ident {
    ident(&format!("set_{}", field.unique_name.words()))
}

/// The name of a setter's parameter.
pub(crate) fn parameter(field: &Field) -> TokenStream {
    match field.kind {
        FieldKind::Switch { .. } => quote!(on),
        _ => quote!(value),
    }
}

/// `root` is the path of the part's crate.
pub(crate) fn rust_type(field: &Field, root: &TokenStream) -> TokenStream {
    let name = type_name(field);
    match field.kind {
        FieldKind::Switch { .. } => quote!(bool),
        _ if is_duty(field) => quote!(D),
        _ => quote!(#root::#name),
    }
}

pub(super) fn doc(field: &Field) -> Doc {
    Doc::described(&field.doc, || {
        format!("The field {}.", escape(field.name.as_str()))
    })
}

/// Says what the field starts as.
pub(super) fn initial_note(field: &Field) -> String {
    let value = escape(&field.describe(field.initial).unwrap_or_default());
    match field.has_reset {
        true => format!("After reset: {value}."),
        false => format!("The datasheet gives no reset state; the default is {value}."),
    }
}

/// The value for `code`. `root` is the path of the part's crate.
pub(crate) fn literal(field: &Field, code: u32, root: &TokenStream) -> TokenStream {
    let name = type_name(field);
    match field.value(code) {
        Some(value) => {
            let variant = naming::variant(&value.variant);
            quote!(#root::#name::#variant)
        }
        None if has_named_type(field) => {
            let code = decimal(code);
            quote!(#root::#name::of::<#code>())
        }
        None => field.is_on(code).into_token_stream(),
    }
}

/// A command as the struct at `path`, with a value for each field.
pub(super) fn struct_literal(
    command: &Command,
    path: &TokenStream,
    values: impl Iterator<Item = TokenStream>,
) -> TokenStream {
    let members = command.fields.iter().map(member);
    match command.fields.is_empty() {
        true => path.clone(),
        false => quote!(#path { #(#members: #values),* }),
    }
}

/// A word as its command's struct, in a module `commands` at `path`. `D` is the duty, and `self`
/// the configuration.
pub(super) fn word(chip: &Chip, word: &Word, path: &TokenStream) -> TokenStream {
    let command = &chip.commands[word.command];
    let values = (command.fields.iter().zip(&word.sources)).map(|(field, source)| match source {
        Source::Fixed(code) => literal(field, *code, &quote!(super)),
        Source::Duty => quote!(D::VALUE),
        Source::Config => {
            let member = ident(&field.unique_name.member());
            quote!(self.#member)
        }
    });
    let name = ident(&command.name.type_name());
    struct_literal(command, &quote!(#path::#name), values)
}

/// The terms that put `value` in its place in a word.
pub(super) fn place(field: &Field, value: &TokenStream, word: Unsigned) -> Vec<Bits> {
    let code = match field.kind {
        FieldKind::Switch { on: 1 } => Bits::from_bool(value.clone()),
        FieldKind::Switch { .. } => Bits::from_bool(quote!(!#value)),
        _ if is_duty(field) => Bits::new(quote!(D::CODE), code_type(field)),
        FieldKind::Choice(_) => Bits::new(quote!(#value.code()), code_type(field)),
        FieldKind::Number { .. } => Bits::new(quote!(#value.get()), code_type(field)),
    };
    let (code, runs) = (code.cast(word), runs(field));
    let term = |Run { mask, shift }: &Run| {
        let code = if runs.len() == 1 {
            code.clone()
        } else {
            code.clone().and(*mask)
        };
        code.shift_left(*shift)
    };
    runs.iter().map(term).collect()
}

/// The field's code in the variable `bits`.
pub(super) fn extract(field: &Field, word: Unsigned) -> Bits {
    let terms = runs(field)
        .into_iter()
        .map(|Run { mask, shift }| Bits::new(quote!(bits), word).shift_left(-shift).and(mask));
    Bits::any_of(terms.collect()).cast(code_type(field))
}

/// The field's value in the variable `bits`; it returns `None` if the chip has no such value.
pub(super) fn decode(field: &Field, word: Unsigned) -> TokenStream {
    let constructor = match field.kind {
        FieldKind::Switch { on } => {
            let mask = hex(field.mask());
            return if on == 1 {
                quote!(bits & #mask != 0)
            } else {
                quote!(bits & #mask == 0)
            };
        }
        _ if is_duty(field) => return quote!(D::VALUE),
        FieldKind::Choice(_) => quote!(from_code),
        FieldKind::Number { .. } => quote!(new),
    };
    let (name, code) = (type_name(field), extract(field, word));
    quote! {
        match super::#name::#constructor(#code) {
            Some(value) => value,
            None => return None,
        }
    }
}

/// Whether `Default::default()` of its type is its initial value.
pub(super) fn is_default(field: &Field) -> bool {
    !is_duty(field) && !field.is_on(field.initial)
}
