//! A plain value for each command, with `const fn` encode and decode.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use vinka_model::Chip;
use vinka_model::chip::{Assignment, Bus, Command, Role, Target};

use super::{config, field, protocol, with_errata};
use crate::bits::Bits;
use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::tokens::{Unsigned, allow_constructor_names, decimal, derives, hex, ident};

pub(super) fn module(chip: &Chip) -> Module<'_> {
    let notation = match &chip.bus {
        Bus::I2c(_) if chip.has_continuation_bit() => {
            "X is ignored and sent as 0. C is 1, except before RAM data.".into()
        }
        Bus::I2c(_) => "X is ignored and sent as 0.".into(),
        Bus::TwoWire(_) | Bus::Strobe(_) => unreachable!("no part has this bus yet"),
        Bus::ThreeWire(wires) => format!(
            "X is ignored and sent as 0. The driver sends the ID `{}` first.",
            wires.command_id
        ),
    };
    let doc =
        Doc::new("The chip's commands as plain values, for the driver's `send`.").and(format!(
            "A command's `Default` is its reset state. Its bits are shown in wire order. {notation}"
        ));
    let module = Module::new("commands", Scope::Public, doc).with(|| {
        let allowed = field::allow_placeholders(chip);
        quote! {
            #allowed
            use super::{duty, protocol};
            use vinka_runtime::engine;
        }
    });
    module.with_each(0..chip.commands.len(), |index| command(chip, index))
}

fn command(chip: &Chip, index: usize) -> TokenStream {
    let command = &chip.commands[index];
    let (name, word) = (
        ident(&command.name.type_name()),
        Unsigned::holding(command.width()),
    );
    let has_duty = command.has_role(Role::Duty);
    let (generics, bounded) = if has_duty {
        (quote!(<D>), quote!(<D: duty::Duty>))
    } else {
        Default::default()
    };

    let doc = Doc::described(&command.doc, || {
        format!("The command {}.", escape(command.name.as_str()))
    });
    let doc = with_errata(
        doc.and(format!("Bits: {}", escape(&command.pattern()))),
        chip,
        &Target::Command(index),
    );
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
        let (doc, member, rust_type) = (
            field::doc(field),
            field::member(field),
            field::rust_type(field),
        );
        quote!(#doc pub #member: #rust_type)
    });
    let body = if command.fields.is_empty() {
        quote!(;)
    } else {
        quote!({ #(#members),* })
    };
    let default = (!is_derivable).then(|| default(chip, command));
    let (encode, decode) = (encode(command, word), decode(chip, command, word));
    let sendable = sendable(chip, index, word);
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

        impl<D: duty::Duty> engine::Command<D> for #name #generics {
            #sendable
        }
    }
}

fn default(chip: &Chip, command: &Command) -> TokenStream {
    let name = ident(&command.name.type_name());
    let marker = super::marker(chip.initial_map());
    let generics = command
        .has_role(Role::Duty)
        .then(|| quote!(<duty::#marker>));
    let value = literal(command, &[], &quote!(Self), &quote!(duty::#marker));
    quote! {
        impl Default for #name #generics {
            fn default() -> Self {
                #value
            }
        }
    }
}

/// The command as the struct at `path`, with its initial values but for `assignments`.
pub(super) fn literal(
    command: &Command,
    assignments: &[Assignment],
    path: &TokenStream,
    duty: &TokenStream,
) -> TokenStream {
    let bits = command.encode(assignments).bits;
    let members = command.fields.iter().map(field::member);
    let values = command
        .fields
        .iter()
        .map(|field| match field::is_duty(field) {
            true => duty.clone(),
            false => field::literal(field, field.extract(bits), "super").into_token_stream(),
        });
    if command.fields.is_empty() {
        path.clone()
    } else {
        quote!(#path { #(#members: #values),* })
    }
}

fn encode(command: &Command, word: Unsigned) -> Bits {
    let base = hex(command.base_bits());
    let base =
        (command.base_bits() != 0 || command.fields.is_empty()).then(|| Bits::new(base, word));
    let fields = command.fields.iter().flat_map(|field| {
        let member = field::member(field);
        field::place(field, &format!("self.{member}"), word)
    });
    Bits::any_of(base.into_iter().chain(fields).collect())
}

fn decode(chip: &Chip, command: &Command, word: Unsigned) -> TokenStream {
    let unused = word.all_ones() & !(u32::MAX >> (32 - command.width()));
    let fixed =
        |command: &Command, mask: u32| (Bits::new("bits", word).and(mask), hex(command.fixed_bits));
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
    let members = command.fields.iter().map(field::member);
    let values = command
        .fields
        .iter()
        .map(|field| field::decode(field, word));
    let value = if command.fields.is_empty() {
        quote!(Self)
    } else {
        quote!(Self { #(#members: #values),* })
    };
    quote!(#refusal Some(#value))
}

fn sendable(chip: &Chip, index: usize, word: Unsigned) -> TokenStream {
    let command = &chip.commands[index];
    let settings = command.fields.iter().filter(|field| field.is_setting());
    let mask = settings.fold(0, |mask, field| mask | field.mask());
    let kept = (mask != 0).then(|| {
        let (slot, mask) = (protocol::slot_constant(command), hex(mask));
        quote!(const KEPT: Option<engine::Setting> = Some(engine::Setting::new(protocol::#slot, #mask));)
    });
    let mut effects = Vec::new();
    for field in &command.fields {
        let member = field::member(field);
        let effect = match (field.role, field.clears) {
            (Some(Role::Reset), _) => {
                // The chip returns to its reset duty, which may not be the driver's.
                let is_exact = chip.role(Role::Duty).is_none()
                    && chip.fields().all(|(_, f)| f.has_reset || !f.is_setting());
                let doubt = (!is_exact).then(|| quote!(memory.doubt_settings();));
                let settings = config::settings_of(chip, &quote!(super::Config::default()));
                quote!(memory.replace_settings(#settings); #doubt)
            }
            (_, Some(cleared)) => protocol::turn_off(chip, cleared, "memory").into_token_stream(),
            _ => continue,
        };
        effects.push(quote!(if self.#member { #effect }));
    }
    effects.extend(
        command
            .has_role(Role::RamPage)
            .then(|| quote!(memory.doubt_page();)),
    );
    let effects = (!effects.is_empty()).then(|| {
        quote! {
            fn side_effects(self, memory: &mut engine::Memory<D>) {
                #(#effects)*
            }
        }
    });
    let (bits, width) = (
        Bits::new("self.encode()", word).cast(Unsigned::U32),
        decimal(command.width()),
    );
    quote! {
        #kept

        fn word(self) -> engine::Word {
            engine::Word::new(#bits, #width)
        }

        #effects
    }
}
