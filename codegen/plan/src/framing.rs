//! How frames are built. All that differs between buses here is data.

use vinka_model::Chip;
use vinka_model::chip::{BitOrder, BitString, Bus, FieldId, Role, ThreeWire};

#[derive(Debug, Clone, PartialEq)]
pub struct Framing {
    /// Whether every frame is whole bytes.
    pub whole_bytes: bool,
    /// What the bus itself adds to each frame, such as a device's address.
    pub overhead_bits: u8,
    /// The longest frame, if the bus has a limit.
    pub most_bytes: Option<u8>,
    /// What goes before a command.
    pub command_id: Option<BitString>,
    pub write: Header,
    pub read: Header,
    /// Whether the chip answers in a frame of its own.
    pub answers_apart: bool,
    /// Whether a raw access gives each word with its first bit lowest, as the datasheet does.
    pub reverses_elements: bool,
    pub page: Option<Page>,
    /// A command that sets the chip up for RAM writes, and must go first if that may have changed.
    pub write_mode: Option<usize>,
}

/// What goes before RAM data.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Header {
    pub lead: Lead,
    /// With the address as 0.
    pub word: BitString,
    pub address_shift: u8,
    pub address_bits: u8,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Lead {
    /// The header is this command.
    Command(usize),
    /// The header is this ID, and the address after it.
    Id(BitString),
}

/// The address bits above the header's. Their command goes before the header if the page is not 0,
/// or if the chip's may not be.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Page {
    pub command: usize,
    pub shift: u8,
    pub command_width: u8,
}

impl Framing {
    pub(crate) fn new(chip: &Chip) -> Self {
        match &chip.bus {
            // Many I2C peripherals count a transfer's bytes in eight bits.
            Bus::I2c(_) => Self {
                overhead_bits: 8,
                most_bytes: Some(u8::MAX),
                answers_apart: true,
                ..Self::after_pointer_command(chip)
            },
            Bus::ThreeWire(wires) => Self::after_id(chip, wires),
            Bus::TwoWire(_) | Bus::Strobe(_) => Self::after_pointer_command(chip),
        }
    }

    fn after_pointer_command(chip: &Chip) -> Self {
        let shift = |id: FieldId| chip.field(id).mask().trailing_zeros() as u8;
        let pointer = chip
            .role(Role::RamPointer)
            .expect("a bus of bytes has a pointer");
        let command = &chip.commands[pointer.command];
        let header = Header {
            lead: Lead::Command(pointer.command),
            word: command.word(command.base_bits()),
            address_shift: shift(pointer),
            address_bits: chip.field(pointer).width(),
        };
        Self {
            whole_bytes: true,
            overhead_bits: 0,
            most_bytes: None,
            command_id: None,
            write: header,
            read: header,
            answers_apart: false,
            reverses_elements: false,
            page: chip.role(Role::RamPage).map(|id| Page {
                command: id.command,
                shift: shift(id),
                command_width: chip.commands[id.command].width(),
            }),
            write_mode: write_mode(chip),
        }
    }

    fn after_id(chip: &Chip, wires: &ThreeWire) -> Self {
        let header = |id: BitString| Header {
            lead: Lead::Id(id),
            word: BitString {
                bits: id.bits << wires.address_bits,
                width: id.width + wires.address_bits,
            },
            address_shift: 0,
            address_bits: wires.address_bits,
        };
        Self {
            whole_bytes: false,
            overhead_bits: 0,
            most_bytes: None,
            command_id: Some(wires.command_id),
            write: header(wires.write_id),
            read: header(wires.read_id.unwrap_or(wires.write_id)),
            answers_apart: false,
            reverses_elements: chip.initial_map().bit_order == BitOrder::LowFirst,
            page: None,
            write_mode: write_mode(chip),
        }
    }

    /// In bits, with the page's command.
    pub(crate) fn longest_header(&self) -> usize {
        usize::from(self.write.word.width + self.page.map_or(0, |page| page.command_width))
    }
}

fn write_mode(chip: &Chip) -> Option<usize> {
    let held = chip.fields().find(|(_, field)| field.is_held());
    held.map(|(id, _)| id.command)
}

impl Header {
    /// The header for `address`, and the page that it is on.
    pub fn at(self, address: u16) -> (BitString, u32) {
        let address = u32::from(address);
        let low_bits = address & ((1 << self.address_bits) - 1);
        let bits = self.word.bits | low_bits << self.address_shift;
        (
            BitString { bits, ..self.word },
            address >> self.address_bits,
        )
    }
}
