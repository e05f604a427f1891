//! The constants that tell the engine how frames look and where each setting is remembered.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_model::Chip;
use vinka_model::chip::{Assignment, BitString, Command, Field, FieldId, FieldKind};
use vinka_plan::{Change, Header, Plan};

use super::field;
use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::{count, decimal, hex, ident, optional};

pub(super) fn module(plan: &Plan<'_>) -> Module {
    let chip = plan.chip;
    let slots = plan
        .settings
        .slots
        .iter()
        .enumerate()
        .map(|(index, command)| {
            let (name, index) = (slot(&chip.commands[*command]), count(index));
            quote!(pub const #name: usize = #index;)
        });
    let fields = chip.fields().filter(|(_, field)| field::has_setter(field));
    let constants = fields.map(|(id, field)| {
        let (name, slot, mask) = (
            setting(field),
            slot(&chip.commands[id.command]),
            hex(field.mask()),
        );
        quote!(pub const #name: Setting = Setting::new(#slot, #mask);)
    });
    let doc = Doc::new("How frames look, and where the driver remembers each setting.");
    Module::new("protocol", Scope::Private, doc).with_all([
        quote!(
            use vinka_runtime::engine::{self, Setting};
        ),
        framing(plan),
        settings(plan),
        slots.collect(),
        constants.collect(),
    ])
}

/// The constant for a field that has a setter.
pub(super) fn setting(field: &Field) -> Ident {
    ident(&format!("{}_BITS", field.unique_name.constant()))
}

/// The constant for a remembered command.
pub(super) fn slot(command: &Command) -> Ident {
    ident(&format!("{}_SLOT", command.name.constant()))
}

/// The engine's two arguments for some fields of a remembered command and their values.
pub(super) fn setting_and_bits(command: &Command, assignments: &[Assignment]) -> TokenStream {
    let fields: Vec<&Field> = assignments
        .iter()
        .map(|own| &command.fields[own.field])
        .collect();
    let bits = hex(command.assign(0, assignments));
    match fields[..] {
        [field] if field::has_setter(field) => {
            let setting = setting(field);
            quote!(protocol::#setting, #bits)
        }
        _ => {
            let (slot, mask) = (
                slot(command),
                hex(fields.iter().fold(0, |mask, field| mask | field.mask())),
            );
            quote!(engine::Setting::new(protocol::#slot, #mask), #bits)
        }
    }
}

pub(super) fn remember(chip: &Chip, change: &Change) -> TokenStream {
    let arguments = setting_and_bits(&chip.commands[change.command], &change.assignments);
    quote!(self.driver.state.remember(#arguments);)
}

pub(super) fn bits(word: BitString) -> TokenStream {
    let (value, width) = (hex(word.bits), decimal(word.width));
    quote!(engine::Bits::new(#value, #width))
}

fn header(header: Header) -> TokenStream {
    let (bits, shift, width) = (
        bits(header.word),
        decimal(header.address_shift),
        decimal(header.address_bits),
    );
    quote!(engine::Header { bits: #bits, address_shift: #shift, address_bits: #width })
}

fn framing(plan: &Plan<'_>) -> TokenStream {
    let (framing, commands) = (&plan.framing, &plan.chip.commands);
    let (whole_bytes, overhead_bits) = (framing.whole_bytes, decimal(framing.overhead_bits));
    let most_bytes = optional(framing.most_bytes.map(decimal));
    let prefix = framing.command_id.map_or(quote!(engine::Bits::EMPTY), bits);
    let (write, read) = (header(framing.write), header(framing.read));
    let page = optional(framing.page.map(|page| {
        let (slot, shift, width) = (
            slot(&commands[page.command]),
            decimal(page.shift),
            decimal(page.command_width),
        );
        quote!(engine::Page { slot: #slot, shift: #shift, command_width: #width })
    }));
    let write_mode = optional(framing.write_mode.map(|command| slot(&commands[command])));
    quote! {
        pub const FRAMING: engine::Framing = engine::Framing {
            whole_bytes: #whole_bytes,
            overhead_bits: #overhead_bits,
            most_bytes: #most_bytes,
            command_prefix: #prefix,
            write: #write,
            read: #read,
            page: #page,
            write_mode: #write_mode,
        };
    }
}

fn settings(plan: &Plan<'_>) -> TokenStream {
    let (chip, settings) = (plan.chip, &plan.settings);
    let mut widths: Vec<u8> = settings
        .slots
        .iter()
        .map(|command| chip.commands[*command].width())
        .collect();
    if widths.iter().all(|width| *width == widths[0]) {
        widths.truncate(1);
    }
    let widths = widths.into_iter().map(decimal);
    let switch = |id: FieldId| {
        let field = chip.field(id);
        let (setting, off) = (setting(field), hex(field.place(field.off_code())));
        quote!(engine::Switch::new(#setting, #off))
    };
    let effects = settings.effects.iter().map(|effect| {
        let (field, turns_off) = (chip.field(effect.cause), switch(effect.turns_off));
        let (slot, mask) = (
            slot(&chip.commands[effect.cause.command]),
            hex(field.mask()),
        );
        let trigger = match field.kind {
            FieldKind::Switch { .. } => {
                let cause = switch(effect.cause);
                quote!(SentOn(#cause))
            }
            _ => quote!(Changed(Setting::new(#slot, #mask))),
        };
        quote!(engine::Effect { trigger: engine::Trigger::#trigger, turns_off: #turns_off })
    });
    let [before_picture, after_picture] =
        [settings.before_picture, settings.after_picture].map(count);
    let (display, awake) = (
        switch(settings.display),
        optional(settings.awake.map(switch)),
    );
    quote! {
        pub const SETTINGS: engine::Settings = engine::Settings {
            widths: &[#(#widths),*],
            before_picture: #before_picture,
            after_picture: #after_picture,
            display: #display,
            awake: #awake,
            effects: &[#(#effects),*],
        };
    }
}
