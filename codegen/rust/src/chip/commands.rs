//! A plain value for each command, with `const fn` encode and decode.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Chip;
use vinka_model::chip::{Command, Role, Target};
use vinka_plan::{ConfigMember, Plan};

use super::{config, duty, field, protocol};
use crate::bits::Bits;
use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::{Unsigned, allow_constructor_names, decimal, derives, hex, ident};

pub(super) fn module(plan: &Plan<'_>) -> Module {
    let chip = plan.chip;
    let mut notation =
        "Its bits are shown as the datasheet has them. X is ignored and sent as 0.".to_owned();
    if chip.has_continuation_bit() {
        notation += " C is 1, except before RAM data.";
    }
    if let Some(id) = plan.framing.command_id {
        notation += &format!(" The driver sends the ID `{id}` first.");
    }
    let doc = Doc::new("The chip's commands as plain values, for the driver's `send`.").and(
        format!("A command's `Default` is its reset state. {notation}"),
    );
    let allowed = field::allow_placeholders(chip);
    let imports = match plan.display {
        Some(_) => quote!(
            use super::{duty, protocol};
        ),
        None => quote!(
            use super::protocol;
        ),
    };
    Module::new("commands", Scope::Public, doc)
        .with(quote! {
            #allowed
            #imports
            use vinka_runtime::engine;
        })
        .with_all((0..chip.commands.len()).map(|index| command(plan, index)))
}

fn command(plan: &Plan<'_>, index: usize) -> TokenStream {
    let chip = plan.chip;
    let command = &chip.commands[index];
    let name = ident(&command.name.type_name());
    let word = Unsigned::holding(command.width());
    let has_duty = command.has_role(Role::Duty);
    let (generics, bounded) = if has_duty {
        (quote!(<D>), quote!(<D: duty::Duty>))
    } else {
        Default::default()
    };

    let doc = Doc::described(&command.doc, || {
        format!("The command {}.", escape(command.name.as_str()))
    });
    let doc = doc
        .and(format!("Bits: {}", escape(&command.pattern())))
        .and_errata(chip, &Target::Command(index));
    let mut aliases: Vec<&str> = command
        .aliases
        .iter()
        .map(|alias| alias.name.as_str())
        .collect();
    aliases.retain(|alias| name != alias);
    aliases.sort_unstable();
    aliases.dedup();
    let is_derivable = command.fields.iter().all(field::is_default);
    let derives = derives(is_derivable);
    let members = command.fields.iter().map(|field| {
        let doc = field::doc(field);
        let member = field::member(field);
        let rust_type = field::rust_type(field, &quote!(super));
        quote!(#doc pub #member: #rust_type)
    });
    let body = if command.fields.is_empty() {
        quote!(;)
    } else {
        quote!({ #(#members),* })
    };
    let default = (!is_derivable).then(|| default(plan, command));
    let (encode, decode) = (encode(command, word), decode(chip, command, word));
    let (for_any_duty, part) = match plan.display {
        Some(_) => (quote!(<D: duty::Duty>), quote!(D)),
        None => (quote!(), quote!(protocol::Part)),
    };
    let sendable = sendable(plan, index, word, &part);
    let allowed = allow_constructor_names(&name, &["Decode"]);
    quote! {
        #doc
        #(#[doc(alias = #aliases)])*
        #derives
        pub struct #name #generics #body

        #allowed
        impl #bounded #name #generics {
            /// The command's bits.
            pub const fn encode(self) -> #word {
                #encode
            }

            /// The command, if the chip takes `bits` for it.
            pub const fn decode(bits: #word) -> Option<Self> {
                #decode
            }
        }

        #default

        impl #for_any_duty engine::Command<#part> for #name #generics {
            #sendable
        }
    }
}

fn default(plan: &Plan<'_>, command: &Command) -> TokenStream {
    let name = ident(&command.name.type_name());
    let marker = (plan.display.as_ref()).map(|display| duty::marker(display.initial_map));
    let generics = command
        .has_role(Role::Duty)
        .then(|| quote!(<duty::#marker>));
    let values = command
        .fields
        .iter()
        .map(|field| match field::is_duty(field) {
            true => quote!(duty::#marker),
            false => field::literal(field, field.initial, &quote!(super)),
        });
    let value = field::struct_literal(command, &quote!(Self), values);
    quote! {
        impl Default for #name #generics {
            fn default() -> Self {
                #value
            }
        }
    }
}

fn encode(command: &Command, word: Unsigned) -> Bits {
    let base = hex(command.base_bits());
    let base = (command.base_bits() != 0 || command.fields.is_empty())
        .then(|| Bits::new(quote!(#base), word));
    let fields = command.fields.iter().flat_map(|field| {
        let member = field::member(field);
        field::place(field, &quote!(self.#member), word)
    });
    Bits::any_of(base.into_iter().chain(fields).collect())
}

fn decode(chip: &Chip, command: &Command, word: Unsigned) -> TokenStream {
    let unused = word.all_ones() & !(u32::MAX >> (32 - command.width()));
    let fixed = |command: &Command, mask: u32| {
        (
            Bits::new(quote!(bits), word).and(mask),
            hex(command.fixed_bits),
        )
    };
    let mut refusals = Vec::new();
    if command.fixed_mask | unused != 0 {
        let (masked, expected) = fixed(command, command.fixed_mask | unused);
        refusals.push(quote!(#masked != #expected));
    }
    for winner in command
        .loses_to
        .iter()
        .map(|winner| &chip.commands[*winner])
    {
        let (masked, expected) = fixed(winner, winner.fixed_mask);
        refusals.push(quote!(#masked == #expected));
    }
    for duty in command.fields.iter().filter(|field| field::is_duty(field)) {
        let code = field::extract(duty, word).operand();
        let is_exact = duty.values().iter().all(|value| value.ignored == 0);
        refusals.push(if is_exact {
            quote!(#code != D::CODE)
        } else {
            quote!(#code & !D::IGNORED != D::CODE)
        });
    }
    let refusal = (!refusals.is_empty()).then(|| quote!(if #(#refusals)||* { return None; }));
    let values = (command.fields.iter()).map(|field| field::decode(field, word));
    let value = field::struct_literal(command, &quote!(Self), values);
    quote!(#refusal Some(#value))
}

fn sendable(plan: &Plan<'_>, index: usize, word: Unsigned, part: &TokenStream) -> TokenStream {
    let (chip, settings) = (plan.chip, &plan.settings);
    let command = &chip.commands[index];
    let kept = settings.slot_of(index).map(|slot| {
        let (slot, mask) = (protocol::slot(plan, slot), hex(settings.slots[slot].kept_mask));
        quote!(const KEPT: Option<engine::Setting> = Some(engine::Setting::new(protocol::#slot, #mask));)
    });
    let reset = settings.reset.filter(|reset| reset.switch.command == index);
    let reset = reset.map(|reset| {
        let is_default = |member: &ConfigMember| member.after_reset == member.default;
        let config = match settings.config.iter().all(is_default) {
            true => quote!(super::Config::DEFAULT),
            false => config::literal(plan, |member| member.after_reset, &quote!(super::Config)),
        };
        let member = field::member(chip.field(reset.switch));
        let slots = config::slots_of(plan, &config);
        let forget = (!reset.is_exact).then(|| quote!(state.forget_settings();));
        quote! {
            fn note_reset(self, state: &mut engine::State<#part>) {
                if self.#member {
                    state.replace_settings(#slots);
                    #forget
                }
            }
        }
    });
    let bits = Bits::new(quote!(self.encode()), word).cast(Unsigned::U32);
    let width = decimal(command.width());
    quote! {
        #kept

        fn bits(self) -> engine::Bits {
            engine::Bits::new(#bits, #width)
        }

        #reset
    }
}
