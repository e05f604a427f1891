//! `Config`: the settings that `init` takes.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_plan::{ConfigMember, Plan};

use super::field;
use crate::bits::Bits;
use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::{Unsigned, count, derives, ident};

/// A part that is only read has nothing to configure.
pub(super) fn is_needed(plan: &Plan<'_>) -> bool {
    !plan.chip.commands.is_empty() || plan.start_up.is_some()
}

pub(super) fn module(plan: &Plan<'_>) -> Module {
    let (chip, settings) = (plan.chip, &plan.settings);
    let members = settings.config.iter().map(|member| {
        let (field, default) = (chip.field(member.field), member.default);
        let mut doc = field::doc(field).and(field::initial_note(field));
        if let Some(value) = field.describe(default).filter(|_| default != field.initial) {
            doc = doc.and(format!(
                "The default is {}, which the start-up sequence names.",
                escape(&value)
            ));
        }
        let member = ident(&field.unique_name.member());
        let kind = field::rust_type(field, &quote!(super));
        quote!(#doc pub #member: #kind)
    });
    let (allowed, derives) = (field::allow_placeholders(chip), derives(false));
    let default = literal(plan, |member| member.default, &quote!(Self));
    let generics = has_duty(plan).then(|| quote!(<D: super::duty::Duty>));
    let (slot_type, slots_type) = (slot_type(plan), slots_type(plan));
    let (commands, slots): (Vec<_>, Vec<_>) = (settings.slots.iter())
        .map(|slot| {
            let name = ident(&chip.commands[slot.word.command].name.member());
            let command = field::word(chip, &slot.word, &quote!(commands));
            let bits = Bits::new(quote!(#name.encode()), Unsigned::holding(slot.width));
            (quote!(let #name = #command;), bits.cast(slot_type))
        })
        .unzip();
    let import = (!slots.is_empty()).then(|| {
        quote!(
            use super::commands;
        )
    });
    Module::new(
        "config",
        Scope::Flattened,
        Doc::new("The settings that `init` takes."),
    )
    .with(quote! {
        #allowed
        #import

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
                #(#commands)*
                [#(#slots),*]
            }
        }
    })
}

fn has_duty(plan: &Plan<'_>) -> bool {
    (plan.display.as_ref()).is_some_and(|display| display.duty.is_some())
}

/// The struct at `path`, with this code for each member.
pub(super) fn literal(
    plan: &Plan<'_>,
    code: fn(&ConfigMember) -> u32,
    path: &TokenStream,
) -> TokenStream {
    let members = plan.settings.config.iter().map(|member| {
        let field = plan.chip.field(member.field);
        let name = ident(&field.unique_name.member());
        let value = field::literal(field, code(member), &quote!(super));
        quote!(#name: #value)
    });
    quote!(#path { #(#members),* })
}

fn slot_type(plan: &Plan<'_>) -> Unsigned {
    let widths = plan.settings.slots.iter().map(|slot| slot.width);
    Unsigned::holding(widths.max().unwrap_or(0))
}

/// The array that holds the remembered commands.
pub(super) fn slots_type(plan: &Plan<'_>) -> TokenStream {
    let (slot, length) = (slot_type(plan), count(plan.settings.slots.len()));
    quote!([#slot; #length])
}

/// The remembered commands for `config`, where `D` is the duty.
pub(super) fn slots_of(plan: &Plan<'_>, config: &TokenStream) -> TokenStream {
    let generics = has_duty(plan).then(|| quote!(::<D>));
    quote!(#config.slots #generics())
}
