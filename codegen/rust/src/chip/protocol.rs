//! The constants that tell the runtime how frames look and where each setting is remembered.

use std::sync::Arc;

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Chip;
use vinka_model::chip::{Bus, Command, Field, FieldId, Role, Word};

use super::{Part, field};
use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::source::{Source, source};
use crate::tokens::{count, decimal, hex, ident};

pub(super) fn module<'a>(part: &Arc<Part<'a>>) -> Module<'a> {
    let (chip, for_frames, part) = (part.chip, Arc::clone(part), Arc::clone(part));
    Module::new(
        "protocol",
        Scope::Private,
        Doc::new("How frames look, and where the driver remembers each setting."),
    )
    .with(|| {
        quote!(
            use vinka_runtime::engine::{self, Setting};
        )
    })
    .with(move || frames(&for_frames))
    .with(move || {
        let slots = part
            .start_up
            .slots
            .iter()
            .enumerate()
            .map(|(slot, command)| {
                let (name, slot) = (slot_constant(&part.chip.commands[*command]), count(slot));
                source!("pub const {name}: usize = {slot};\n")
            });
        slots.collect::<Source>()
    })
    .with(move || {
        let constants = chip
            .fields()
            .filter(|(_, field)| has_setter(field))
            .map(|(id, field)| {
                let (name, slot, mask) = (
                    constant(field),
                    slot_constant(&chip.commands[id.command]),
                    hex(field.mask()),
                );
                source!("pub const {name}: Setting = Setting::new({slot}, {mask});\n")
            });
        constants.collect::<Source>()
    })
}

pub(super) fn has_setter(field: &Field) -> bool {
    field.is_setting() && !field::is_duty(field)
}

fn constant(field: &Field) -> proc_macro2::Ident {
    ident(&format!("{}_BITS", field.unique_name.constant()))
}

pub(super) fn slot_constant(command: &Command) -> proc_macro2::Ident {
    ident(&format!("{}_SLOT", command.name.constant()))
}

/// The `Setting` of a field that has a setter.
pub(super) fn setting(field: &Field) -> Source {
    source!("protocol::{}", constant(field))
}

/// Notes in `memory` that a field now has `code`.
pub(super) fn store(field: &Field, code: u32, memory: &str) -> Source {
    let (setting, bits) = (setting(field), hex(field.place(code)));
    source!("{memory}.store({setting}, {bits});")
}

pub(super) fn turn_off(chip: &Chip, switch: FieldId, memory: &str) -> Source {
    let field = chip.field(switch);
    store(field, field.off_code(), memory)
}

/// In bits, with the page command.
pub(super) fn longest_header(chip: &Chip) -> usize {
    let width = |role| {
        chip.role(role)
            .map_or(0, |id| chip.commands[id.command].width())
    };
    usize::from(match &chip.bus {
        Bus::I2c(_) => width(Role::RamPointer) + width(Role::RamPage),
        Bus::TwoWire(_) | Bus::Strobe(_) => unreachable!("no part has this bus yet"),
        Bus::ThreeWire(wires) => wires.write_id.width + wires.address_bits,
    })
}

fn word(word: Word) -> TokenStream {
    let (bits, width) = (hex(word.bits), decimal(word.width));
    quote!(engine::Word::new(#bits, #width))
}

fn header(frame: Word, address_shift: u8, address_bits: u8) -> TokenStream {
    let (word, shift, bits) = (word(frame), decimal(address_shift), decimal(address_bits));
    quote!(engine::Header { word: #word, address_shift: #shift, address_bits: #bits })
}

fn frames(part: &Part<'_>) -> TokenStream {
    let chip = part.chip;
    let lowest_bit = |field: &Field| field.mask().trailing_zeros() as u8;
    let (address, command_id, write, read) = match &chip.bus {
        Bus::I2c(_) => {
            let id = chip
                .role(Role::RamPointer)
                .expect("an I2C part has a pointer");
            let (command, pointer) = (&chip.commands[id.command], chip.field(id));
            let header = header(
                command.word(command.base_bits()),
                lowest_bit(pointer),
                pointer.width(),
            );
            (
                quote!(Some(super::I2C_ADDRESS)),
                quote!(engine::Word::EMPTY),
                header.clone(),
                header,
            )
        }
        Bus::TwoWire(_) | Bus::Strobe(_) => unreachable!("no part has this bus yet"),
        Bus::ThreeWire(wires) => {
            let with_address = |id: Word| {
                let frame = Word {
                    bits: id.bits << wires.address_bits,
                    width: id.width + wires.address_bits,
                };
                header(frame, 0, wires.address_bits)
            };
            let read_id = wires.read_id.unwrap_or(wires.write_id);
            (
                quote!(None),
                word(wires.command_id),
                with_address(wires.write_id),
                with_address(read_id),
            )
        }
    };
    let page = chip.role(Role::RamPage).map(|id| {
        let (slot, shift) = (
            slot_constant(&chip.commands[id.command]),
            decimal(lowest_bit(chip.field(id))),
        );
        let width = decimal(chip.commands[id.command].width());
        quote!(Some(engine::Page { slot: #slot, shift: #shift, width: #width }))
    });
    let page = page.unwrap_or(quote!(None));
    let mut widths: Vec<u8> = part
        .start_up
        .slots
        .iter()
        .map(|command| chip.commands[*command].width())
        .collect();
    if widths.iter().all(|width| *width == widths[0]) {
        widths.truncate(1);
    }
    let widths = widths.into_iter().map(decimal);
    quote! {
        pub const FRAMES: engine::Protocol = engine::Protocol {
            i2c_address: #address,
            command_id: #command_id,
            setting_widths: &[#(#widths),*],
            write: #write,
            read: #read,
            page: #page,
        };
    }
}
