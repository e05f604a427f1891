//! `Config`: the settings that `init` takes.

use std::sync::Arc;

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Chip;
use vinka_model::chip::{Command, Role};

use super::{Part, field};
use crate::bits::Bits;
use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::source::{Source, source};
use crate::tokens::{Unsigned, count, derives, ident};

pub(super) fn module<'a>(part: &Arc<Part<'a>>) -> Module<'a> {
    let (chip, part) = (part.chip, Arc::clone(part));
    Module::new(
        "config",
        Scope::Flattened,
        Doc::new("The settings that `init` takes."),
    )
    .with(|| {
        let allowed = field::allow_placeholders(chip);
        quote!(#allowed use super::commands;)
    })
    .with(move || {
        let fields: Vec<_> = chip
            .fields()
            .map(|(_, field)| field)
            .filter(|field| field.is_configurable())
            .collect();
        let is_derivable = fields.iter().all(|field| field::is_default(field));
        let derives = derives(is_derivable);
        let members: Vec<_> = fields
            .iter()
            .map(|field| ident(&field.unique_name.member()))
            .collect();
        let docs = fields
            .iter()
            .map(|field| field::doc(field).and(field::initial_note(field)));
        let types = fields.iter().map(|field| field::rust_type(field));
        let default = (!is_derivable).then(|| {
            let values = fields
                .iter()
                .map(|field| field::literal(field, field.initial, "super"));
            quote! {
                impl Default for Config {
                    fn default() -> Self {
                        Self { #(#members: #values),* }
                    }
                }
            }
        });
        quote! {
            /// The settings that `init` sends. The default is the chip's reset state.
            #derives
            pub struct Config { #(#docs pub #members: #types),* }

            #default
        }
    })
    .with(move || {
        let (slot_type, slots) = (part.slot_type, count(part.start_up.slots.len()));
        let words = part
            .start_up
            .slots
            .iter()
            .map(|command| word(&chip.commands[*command], slot_type));
        let words: Source = words.map(|word| source!("            {word},\n")).collect();
        let generics = chip
            .role(Role::Duty)
            .map_or("", |_| "<D: super::duty::Duty>");
        source!(
            "\
impl Config {{
    /// The commands that the driver remembers, in the order that it sends them.
    pub(super) const fn settings{generics}(self) -> [{slot_type}; {slots}] {{
        [
{words}        ]
    }}
}}
"
        )
    })
}

fn word(command: &Command, slot_type: Unsigned) -> Bits {
    let members = command.fields.iter().map(|field| {
        let value = match field.is_configurable() {
            true => source!("self.{}", field.unique_name.member()),
            false if field::is_duty(field) => source!("D::VALUE"),
            false => field::literal(field, field.initial, "super"),
        };
        source!("                {}: {value},\n", field::member(field))
    });
    let (name, members) = (command.name.type_name(), members.collect::<Source>());
    let encoded = source!("commands::{name} {{\n{members}            }}\n            .encode()");
    Bits::new(encoded, Unsigned::holding(command.width())).cast(slot_type)
}

/// Calls `Config::settings` on `config`, where `D` is the duty.
pub(super) fn settings_of(chip: &Chip, config: &TokenStream) -> TokenStream {
    let generics = chip.role(Role::Duty).map(|_| quote!(::<D>));
    quote!(#config.settings #generics())
}
