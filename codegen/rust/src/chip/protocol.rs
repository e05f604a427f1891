//! The constants that tell the engine how frames look and where each setting is remembered.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use vinka_model::chip::{BitString, FieldKind};
use vinka_plan::{Change, Display, Header, Plan, Setting, Step, Switch, Trigger};

use super::config;
use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::{binary, count, decimal, hex, ident, optional};

pub(super) fn module(plan: &Plan<'_>) -> Module {
    let slots = (0..plan.settings.slots.len()).map(|index| {
        let (name, index) = (slot(plan, index), count(index));
        quote!(pub const #name: usize = #index;)
    });
    let named = named_values(plan);
    let mut fields = plan.settings.setters.clone();
    fields.extend(named.values().map(|(field, _)| field));
    fields.extend((plan.settings.effects.iter()).map(|effect| effect.trigger.cause()));
    fields.sort_by_key(|setting| (setting.field.command, setting.field.field));
    fields.dedup();
    let imports = match fields.is_empty() {
        true => quote!(
            use vinka_runtime::engine;
        ),
        false => quote!(
            use vinka_runtime::engine::{self, Setting};
        ),
    };
    let fields = fields.into_iter().map(|field| {
        let (name, slot, mask) = (
            setting(plan, field),
            slot(plan, field.slot),
            hex(field.mask),
        );
        quote!(pub const #name: Setting = Setting::new(#slot, #mask);)
    });
    let values = named.iter().map(|(name, (setting, bits))| {
        let field = plan.chip.field(setting.field);
        let choice = field.value(field.extract(*bits));
        let doc = choice.map(|choice| Doc::new(format!("The value {}.", escape(&choice.name))));
        let bits = hex(*bits);
        quote!(#doc pub const #name: u32 = #bits;)
    });
    let doc = Doc::new("How frames look, and where the driver remembers each setting.");
    Module::new("protocol", Scope::Private, doc).with_all([
        imports,
        commands(plan),
        match &plan.display {
            Some(display) => display_constants(plan, display),
            None => part_without_display(plan),
        },
        slots.collect(),
        fields.collect(),
        values.collect(),
    ])
}

/// The values that the driver's code names, each with its field and its bits in their place.
fn named_values(plan: &Plan<'_>) -> BTreeMap<Ident, (Setting, u32)> {
    let settings = &plan.settings;
    let steps = plan.procedures().flat_map(|procedure| &procedure.steps);
    let changes = steps.filter_map(|step| match step {
        Step::Remember(change) | Step::ResendWith(change) => Some(change),
        _ => None,
    });
    let changed = changes.chain(&settings.running).flat_map(|change| {
        let fields = change.fields.iter();
        fields.map(|field| (*field, change.bits & field.mask))
    });
    let effects = settings.effects.iter();
    let triggers = effects.clone().filter_map(|effect| match effect.trigger {
        Trigger::SentOn(switch) => Some(switch),
        Trigger::Changed(_) => None,
    });
    let switches = (plan.display.iter().map(|display| display.switch))
        .chain(settings.awake)
        .chain(effects.map(|effect| effect.turns_off))
        .chain(triggers);
    let values = changed.chain(switches.map(|switch| (switch.setting, switch.off)));
    let named = values.map(|(field, bits)| (value(plan, field, bits), (field, bits)));
    named.collect()
}

/// The constant for a remembered command.
pub(super) fn slot(plan: &Plan<'_>, slot: usize) -> Ident {
    let command = &plan.chip.commands[plan.settings.slots[slot].word.command];
    ident(&format!("{}_SLOT", command.name.constant()))
}

/// The constant for a field of a remembered command.
pub(super) fn setting(plan: &Plan<'_>, setting: Setting) -> Ident {
    let field = plan.chip.field(setting.field);
    ident(&format!("{}_BITS", field.unique_name.constant()))
}

/// The constant for a field's `bits`. With a value's name for its end, it could clash.
fn value(plan: &Plan<'_>, setting: Setting, bits: u32) -> Ident {
    let field = plan.chip.field(setting.field);
    let (name, code) = (field.unique_name.constant(), field.extract(bits));
    ident(&match field.kind {
        FieldKind::Switch { on } if code == on => format!("{name}_ON"),
        FieldKind::Switch { .. } => format!("{name}_OFF"),
        _ => format!("{name}_CODE_{code}"),
    })
}

/// The engine's two arguments for a change, after the statements that they need.
pub(super) fn arguments(plan: &Plan<'_>, change: &Change) -> (TokenStream, TokenStream) {
    let (slot, fields) = (slot(plan, change.slot), change.fields.iter());
    let names = fields.clone().map(|field| setting(plan, *field));
    let values = fields.map(|field| value(plan, *field, change.bits));
    match change.fields.len() {
        0 => (
            quote!(),
            quote!(engine::Setting::new(protocol::#slot, 0), 0),
        ),
        1 => (quote!(), quote!(#(protocol::#names, protocol::#values)*)),
        _ => (
            quote! {
                let mask = #(protocol::#names.mask)|*;
                let fields = engine::Setting::new(protocol::#slot, mask);
                let values = #(protocol::#values)|*;
            },
            quote!(fields, values),
        ),
    }
}

/// As a datasheet for its bus prints it.
pub(super) fn bits(plan: &Plan<'_>, word: BitString) -> TokenStream {
    let value = match plan.framing.whole_bytes {
        true => hex(word.bits),
        false => binary(word.bits, word.width),
    };
    let width = decimal(word.width);
    quote!(engine::Bits::new(#value, #width))
}

fn header(plan: &Plan<'_>, header: Header) -> TokenStream {
    let bits = bits(plan, header.word);
    let [shift, width] = [header.address_shift, header.address_bits].map(decimal);
    quote!(engine::Header { bits: #bits, address_shift: #shift, address_bits: #width })
}

fn switch(plan: &Plan<'_>, switch: Switch) -> TokenStream {
    let (name, off) = (
        setting(plan, switch.setting),
        value(plan, switch.setting, switch.off),
    );
    quote!(engine::Switch::new(#name, #off))
}

fn commands(plan: &Plan<'_>) -> TokenStream {
    let (framing, settings) = (&plan.framing, &plan.settings);
    let whole_bytes = framing.whole_bytes;
    let prefix = (framing.command_id).map_or(quote!(engine::Bits::EMPTY), |id| bits(plan, id));
    let mut widths: Vec<u8> = settings.slots.iter().map(|slot| slot.width).collect();
    if widths.iter().all(|width| *width == widths[0]) {
        widths.truncate(1);
    }
    let widths = widths.into_iter().map(decimal);
    let effects = settings.effects.iter().map(|effect| {
        let (kind, cause) = match effect.trigger {
            Trigger::SentOn(cause) => (quote!(SentOn), switch(plan, cause)),
            Trigger::Changed(cause) => (quote!(Changed), setting(plan, cause).into_token_stream()),
        };
        let turns_off = switch(plan, effect.turns_off);
        quote!(engine::Effect { trigger: engine::Trigger::#kind(#cause), turns_off: #turns_off })
    });
    let awake = optional(settings.awake.map(|awake| switch(plan, awake)));
    quote! {
        pub const COMMANDS: engine::Commands = engine::Commands {
            whole_bytes: #whole_bytes,
            prefix: #prefix,
            widths: &[#(#widths),*],
            awake: #awake,
            effects: &[#(#effects),*],
        };
    }
}

fn part_without_display(plan: &Plan<'_>) -> TokenStream {
    let part = part_impl(plan, &quote!(Part), &quote!(COMMANDS), &quote!(()));
    quote! {
        #[derive(Clone, Copy)]
        pub struct Part;

        #part
    }
}

/// Makes the type `name` stand for the part in the engine.
pub(super) fn part_impl(
    plan: &Plan<'_>,
    name: &TokenStream,
    commands: &TokenStream,
    display: &TokenStream,
) -> TokenStream {
    let slots = config::slots_type(plan);
    let standby = (plan.settings.awake).map_or(quote!(()), |_| quote!(engine::Standby));
    quote! {
        impl engine::Part for #name {
            const COMMANDS: engine::Commands = #commands;
            type Slots = #slots;
            type Display = #display;
            type Standby = #standby;
        }
    }
}

fn display_constants(plan: &Plan<'_>, display: &Display<'_>) -> TokenStream {
    let (framing, ram, slots) = (&plan.framing, &display.ram, plan.settings.slots.len());
    let overhead_bits = decimal(framing.overhead_bits);
    let most_bytes = optional(framing.most_bytes.map(decimal));
    let [write, read] = [ram.write, ram.read.unwrap_or(ram.write)].map(|lead| header(plan, lead));
    let page = optional(ram.page.map(|page| {
        let slot = slot(plan, page.slot);
        let [shift, width] = [page.shift, page.command_width].map(decimal);
        quote!(engine::Page { slot: #slot, shift: #shift, command_width: #width })
    }));
    let write_mode = optional(ram.write_mode.map(|index| slot(plan, index)));
    let [before, after] = [display.before_picture, display.after_picture].map(|index| {
        let name = slot(plan, index.min(slots - 1));
        let past_last = (index == slots).then(|| quote!(+ 1));
        quote!(#name #past_last)
    });
    let switch = switch(plan, display.switch);
    quote! {
        pub const FRAMING: engine::Framing = engine::Framing {
            overhead_bits: #overhead_bits,
            most_bytes: #most_bytes,
            write: #write,
            read: #read,
            page: #page,
            write_mode: #write_mode,
        };

        pub const DISPLAY: engine::DisplaySettings = engine::DisplaySettings {
            switch: #switch,
            before_picture: #before,
            after_picture: #after,
        };
    }
}
