//! How frames are built. All that differs between buses here is data.

use vinka_model::Chip;
use vinka_model::chip::{BitOrder, BitString, Bus, Display, FieldId, Role, ThreeWire};

use crate::settings::Settings;

#[derive(Debug, Clone, PartialEq)]
pub struct Framing {
    /// Whether every frame is whole bytes.
    pub whole_bytes: bool,
    /// What the bus itself adds to each frame, such as a device's address.
    pub overhead_bits: u8,
    /// The longest frame, if the bus or the RAM has a limit.
    pub most_bytes: Option<u8>,
    /// What goes before a command.
    pub command_id: Option<BitString>,
    /// Whether the chip answers in a frame of its own.
    pub answers_apart: bool,
    /// Whether a frame's first byte goes to an I2C peripheral as its address and direction. A
    /// command that is only sent, but whose byte says "read", reads a byte and drops it.
    pub command_is_address: bool,
}

/// How the frames that reach a display's RAM are built.
#[derive(Debug, Clone, PartialEq)]
pub struct RamFraming {
    pub write: Header,
    /// `None` if RAM cannot be read.
    pub read: Option<Header>,
    /// Whether a frame with the `write` header can read each word before it writes it.
    pub has_read_modify_write: bool,
    /// Whether a raw access gives each word with its first bit lowest, as the datasheet does.
    pub reverses_elements: bool,
    pub page: Option<Page>,
    /// The slot that sets the chip up for RAM writes, and must go first if that may have changed.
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
    pub slot: usize,
    pub shift: u8,
    pub command_width: u8,
}

impl Framing {
    pub(crate) fn new(chip: &Chip) -> Self {
        let mut framing = Self::of_bus(&chip.bus);
        if chip.maps().iter().any(|map| !map.auto_increment) {
            let header = [Role::RamPage, Role::RamPointer]
                .into_iter()
                .filter_map(|role| chip.role(role));
            let header_bits: u8 = header.map(|id| chip.commands[id.command].width()).sum();
            framing.most_bytes = Some(header_bits / 8 + 1);
        }
        framing
    }

    fn of_bus(bus: &Bus) -> Self {
        let plain_bytes = Self {
            whole_bytes: true,
            overhead_bits: 0,
            most_bytes: None,
            command_id: None,
            answers_apart: false,
            command_is_address: false,
        };
        match bus {
            // Many I2C peripherals count a transfer's bytes in eight bits.
            Bus::I2c(_) if bus.command_is_address() => Self {
                most_bytes: Some(u8::MAX),
                command_is_address: true,
                ..plain_bytes
            },
            Bus::I2c(_) => Self {
                overhead_bits: 8,
                most_bytes: Some(u8::MAX),
                answers_apart: true,
                ..plain_bytes
            },
            Bus::ThreeWire(wires) => Self {
                whole_bytes: false,
                command_id: Some(wires.command_id),
                ..plain_bytes
            },
            Bus::TwoWire(_) | Bus::Strobe(_) => plain_bytes,
        }
    }
}

impl RamFraming {
    pub(crate) fn new(chip: &Chip, display: &Display, settings: &Settings) -> Self {
        let (write, read, reverses_elements) = match &chip.bus {
            Bus::ThreeWire(wires) => (
                Header::of_id(wires, wires.write_id),
                wires.read_id.map(|id| Header::of_id(wires, id)),
                display.initial_map().bit_order == BitOrder::LowFirst,
            ),
            Bus::I2c(_) | Bus::TwoWire(_) | Bus::Strobe(_) => {
                let header = Header::of_pointer_command(chip);
                (header, chip.bus.is_readable().then_some(header), false)
            }
        };
        let held = chip.fields().find(|(_, field)| field.is_held());
        Self {
            write,
            read,
            has_read_modify_write: chip.bus.has_read_modify_write(),
            reverses_elements,
            page: chip.role(Role::RamPage).map(|id| Page {
                slot: settings.setting(chip, id).slot,
                shift: shift_of(chip, id),
                command_width: chip.commands[id.command].width(),
            }),
            write_mode: held.and_then(|(id, _)| settings.slot_of(id.command)),
        }
    }

    /// In bits, with the page's command.
    pub(crate) fn longest_header(&self) -> usize {
        usize::from(self.write.word.width + self.page.map_or(0, |page| page.command_width))
    }
}

fn shift_of(chip: &Chip, id: FieldId) -> u8 {
    chip.field(id).mask().trailing_zeros() as u8
}

impl Header {
    fn of_pointer_command(chip: &Chip) -> Self {
        let pointer = (chip.role(Role::RamPointer)).expect("RAM on a bus of bytes has a pointer");
        let command = &chip.commands[pointer.command];
        Self {
            lead: Lead::Command(pointer.command),
            word: command.word(command.base_bits()),
            address_shift: shift_of(chip, pointer),
            address_bits: chip.field(pointer).width(),
        }
    }

    fn of_id(wires: &ThreeWire, id: BitString) -> Self {
        Self {
            lead: Lead::Id(id),
            word: BitString {
                bits: id.bits << wires.address_bits,
                width: id.width + wires.address_bits,
            },
            address_shift: 0,
            address_bits: wires.address_bits,
        }
    }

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
