//! `Config`: the settings that `init` takes.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Chip;
use vinka_model::chip::{Field, FieldId, Role};
use vinka_plan::Plan;

use super::field;
use crate::bits::Bits;
use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::{Unsigned, count, derives, ident};

pub(super) fn module(plan: &Plan<'_>) -> Module {
    let (chip, settings) = (plan.chip, &plan.settings);
    let members = configurable(chip).map(|(id, field)| {
        let mut doc = field::doc(field).and(field::initial_note(field));
        let default = field.extract(settings.defaults[id.command]);
        if let Some(value) = field.describe(default).filter(|_| default != field.initial) {
            doc = doc.and(format!(
                "The default is {}, which the start-up sequence names.",
                escape(&value)
            ));
        }
        let (member, kind) = (
            ident(&field.unique_name.member()),
            field::rust_type(field, &quote!(super)),
        );
        quote!(#doc pub #member: #kind)
    });
    let (allowed, derives) = (field::allow_placeholders(chip), derives(false));
    let default = literal(chip, &settings.defaults, &quote!(Self));
    let generics = chip
        .role(Role::Duty)
        .map(|_| quote!(<D: super::duty::Duty>));
    let (slot_type, slots_type) = (slot_type(plan), slots_type(plan));
    let slots = settings
        .slots
        .iter()
        .map(|command| slot_value(plan, *command).cast(slot_type));
    Module::new(
        "config",
        Scope::Flattened,
        Doc::new("The settings that `init` takes."),
    )
    .with(quote! {
        #allowed
        use super::commands;

        /// The settings that `init` sends. The default is the chip's reset state.
        #derives
        pub struct Config { #(#members),* }

        impl Default for Config {
            fn default() -> Self {
                Self::DEFAULT
            }
        }

        impl Config {
            /// The default, for use in constants.
            pub const DEFAULT: Self = #default;

            /// The commands that the driver remembers, in the order that it sends them.
            // Inlined, a constant configuration needs no code.
            #[inline(always)]
            pub(super) const fn slots #generics(self) -> #slots_type {
                [#(#slots),*]
            }
        }
    })
}

fn configurable(chip: &Chip) -> impl Iterator<Item = (FieldId, &Field)> {
    chip.fields().filter(|(_, field)| field.is_configurable())
}

/// The struct at `path`, with the values in `bits`, which is by command.
pub(super) fn literal(chip: &Chip, bits: &[u32], path: &TokenStream) -> TokenStream {
    let members = configurable(chip).map(|(id, field)| {
        let member = ident(&field.unique_name.member());
        let value = field::literal(field, field.extract(bits[id.command]), &quote!(super));
        quote!(#member: #value)
    });
    quote!(#path { #(#members),* })
}

fn slot_type(plan: &Plan<'_>) -> Unsigned {
    let widths = plan
        .settings
        .slots
        .iter()
        .map(|command| plan.chip.commands[*command].width());
    Unsigned::holding(widths.max().unwrap_or(0))
}

/// The array that holds the remembered commands.
pub(super) fn slots_type(plan: &Plan<'_>) -> TokenStream {
    let (slot, length) = (slot_type(plan), count(plan.settings.slots.len()));
    quote!([#slot; #length])
}

fn slot_value(plan: &Plan<'_>, index: usize) -> Bits {
    let command = &plan.chip.commands[index];
    let members = command.fields.iter().map(|field| {
        let (member, own) = (field::member(field), ident(&field.unique_name.member()));
        let value = match field.is_configurable() {
            true => quote!(self.#own),
            false if field::is_duty(field) => quote!(D::VALUE),
            false => field::literal(
                field,
                field.extract(plan.settings.after_reset[index]),
                &quote!(super),
            ),
        };
        quote!(#member: #value)
    });
    let name = ident(&command.name.type_name());
    Bits::new(
        quote!(commands::#name { #(#members),* }.encode()),
        Unsigned::holding(command.width()),
    )
}

/// The remembered commands for `config`, where `D` is the duty.
pub(super) fn slots_of(chip: &Chip, config: &TokenStream) -> TokenStream {
    let generics = chip.role(Role::Duty).map(|_| quote!(::<D>));
    quote!(#config.slots #generics())
}
