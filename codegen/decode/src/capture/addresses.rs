//! Analyzers print an I2C address with or without its read/write bit, and do not say which.

use vinka_model::Chip;
use vinka_model::chip::Bus;

/// I2C reserves the 7-bit addresses from here on, so no device has one.
const FIRST_RESERVED: u8 = 0x78;
/// Those below this one start 10-bit addresses, so they can still be seen on a bus.
const FIRST_UNSEEN: u8 = 0x7C;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum AddressBits {
    /// The address alone
    #[value(name = "7")]
    Seven,
    /// The address, then the read/write bit
    #[value(name = "8")]
    Eight,
}

pub struct Addresses {
    own: u8,
    bits: Option<AddressBits>,
}

impl Addresses {
    /// `None` if the part is not on I2C.
    pub fn new(chip: &Chip, bits: Option<AddressBits>) -> Option<Self> {
        match &chip.bus {
            Bus::I2c(bus) => Some(Self {
                own: bus.address,
                bits,
            }),
            _ => None,
        }
    }

    /// One address that can only have eight bits settles it for the rest of the capture.
    pub fn seven_bit(&mut self, printed: u8) -> u8 {
        if printed >= FIRST_UNSEEN || (printed >= FIRST_RESERVED && printed >> 1 == self.own) {
            self.bits.get_or_insert(AddressBits::Eight);
        }
        match self.bits {
            Some(AddressBits::Eight) => printed >> 1,
            _ => printed,
        }
    }
}
