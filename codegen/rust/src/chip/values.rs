//! An enum or a bounded number for each field that is no switch.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Chip;
use vinka_model::chip::{Field, FieldKind, Value};

use super::field;
use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::source::{Source, source};
use crate::tokens::{allow_constructor_names, decimal, derives, hex, ident};

pub(super) fn module(chip: &Chip) -> Option<Module<'_>> {
    let fields = chip
        .fields()
        .map(|(_, field)| field)
        .filter(|field| field.has_own_type());
    let module = Module::new(
        "values",
        Scope::Flattened,
        Doc::new("The values that the commands' fields can take."),
    );
    let module = fields.fold(module, |module, field| match field.kind {
        FieldKind::Number { min, max } => module
            .with(move || number(field, min, max))
            .with(move || number_methods(field, min, max)),
        _ => module.with(|| choice(field)).with(|| choice_methods(field)),
    });
    (!module.recipes.is_empty()).then_some(module)
}

fn choice(field: &Field) -> TokenStream {
    let (name, derives) = (field::type_name(field), derives(true));
    let doc = field::doc(field).and(field::initial_note(field));
    let variants = field.values().iter().map(|value| {
        let doc = Doc::described(&value.doc, || Doc::naming(&value.name));
        let default = value.matches(field.initial).then(|| quote!(#[default]));
        let (variant, code) = (ident(&value.variant), decimal(value.code));
        quote!(#doc #default #variant = #code)
    });
    quote! {
        #doc #derives
        pub enum #name { #(#variants),* }
    }
}

fn choice_methods(field: &Field) -> Source {
    let (name, code_type) = (field::type_name(field), field::code_type(field));
    let arm = |value: &Value| {
        let (variant, code) = (&value.variant, decimal(value.code));
        let pattern = match value.ignored {
            0 => code.to_string(),
            ignored => format!(
                "_ if code & {} == {code}",
                hex(code_type.all_ones() & !ignored)
            ),
        };
        source!("            {pattern} => Some(Self::{variant}),\n")
    };
    let has_gaps = field.values().len() <= code_type.all_ones() as usize;
    let rest = has_gaps.then(|| source!("            _ => None,\n"));
    let arms: Source = field.values().iter().map(arm).chain(rest).collect();
    let allowed = allow_constructor_names(&name, &["FromCode"]);
    source!(
        "\
{allowed}impl {name} {{
    /// The field's bits for this value.
    pub const fn code(self) -> {code_type} {{
        self as {code_type}
    }}

    /// The value that the chip takes these bits for, if any.
    pub const fn from_code(code: {code_type}) -> Option<Self> {{
        match code {{
{arms}        }}
    }}
}}
"
    )
}

fn number(field: &Field, min: u32, max: u32) -> TokenStream {
    let (name, code_type) = (field::type_name(field), field::code_type(field));
    let mut doc = field::doc(field).and(format!("A number from {min} to {max}."));
    if field.has_reset || field.is_setting() {
        doc = doc.and(field::initial_note(field));
    }
    let derives = derives(field.initial == 0);
    let initial = decimal(field.initial);
    let default = (field.initial != 0).then(|| {
        quote! {
            impl Default for #name {
                fn default() -> Self {
                    Self(#initial)
                }
            }
        }
    });
    quote! {
        #doc #derives
        pub struct #name(#code_type);

        #default
    }
}

fn number_methods(field: &Field, min: u32, max: u32) -> Source {
    let (name, code_type) = (field::type_name(field), field::code_type(field));
    let checked = if (min, max) == (0, code_type.all_ones()) {
        "Some(Self(value))"
    } else {
        "match value {
            Self::MIN..=Self::MAX => Some(Self(value)),
            _ => None,
        }"
    };
    let (min, max) = (decimal(min), decimal(max));
    let allowed = allow_constructor_names(&name, &["New", "Of"]);
    source!(
        "\
{allowed}impl {name} {{
    /// The least value.
    pub const MIN: {code_type} = {min};

    /// The greatest value.
    pub const MAX: {code_type} = {max};

    /// `value`, if the chip has it.
    pub const fn new(value: {code_type}) -> Option<Self> {{
        {checked}
    }}

    /// The value `N`. One that the chip lacks does not compile.
    pub const fn of<const N: {code_type}>() -> Self {{
        const {{ Self::new(N).expect(\"the chip has no such value\") }}
    }}

    /// The plain number.
    pub const fn get(self) -> {code_type} {{
        self.0
    }}
}}
"
    )
}
