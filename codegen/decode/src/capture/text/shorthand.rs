//! Three-wire commands without their ID, as a datasheet or a vendor's demo gives them.
//!
//! The site's `explainer.js` follows the same rules.

use vinka_model::Chip;
use vinka_model::chip::{Bus, Command, ThreeWire};

use crate::transport::{hex_bytes, text_bits};

/// How many of a frame's words settle how it is written.
pub const TELLING_WORDS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shorthand {
    /// One command's bits, such as `0000-0011-X`.
    Bits,
    /// The first eight bits of each command, such as `01 03 29`.
    Codes,
}

impl Shorthand {
    /// The one that a frame with these first words is in, if any, and the ID that it leaves out.
    pub fn of(chip: &Chip, words: &[&str]) -> Option<(Self, String)> {
        let Bus::ThreeWire(bus) = &chip.bus else {
            return None;
        };
        let as_bits = words
            .iter()
            .map_while(|word| text_bits(word.strip_prefix('r').unwrap_or(word)));
        let as_bits = Vec::from_iter(as_bits);
        let codes = Vec::from_iter(words.iter().map_while(|word| code(chip, word)));
        let (bits, id_width) = (as_bits.concat(), usize::from(bus.command_id.width));
        // `00 01` is either, but as bits it is no frame.
        let is_codes = codes.len() > as_bits.len()
            || codes.len() == as_bits.len() && !starts_with_id(bus, &bits);
        let shorthand = if is_codes && is_command(chip, codes.first()?) {
            Self::Codes
        } else if as_bits.len() == words.len()
            && as_bits.first()?.len() != id_width
            && is_command(chip, &bits)
        {
            Self::Bits
        } else {
            return None;
        };
        Some((shorthand, bus.command_id.to_string()))
    }

    pub fn assumption(self) -> &'static str {
        match self {
            Self::Bits => "a command's bits alone are taken to follow the ID of a command",
            Self::Codes => "codes such as `29` are taken as the first eight bits of commands",
        }
    }
}

/// The whole command that a code starts.
pub fn code(chip: &Chip, word: &str) -> Option<Vec<bool>> {
    let width = chip
        .commands
        .first()
        .map(Command::width)
        .filter(|width| *width >= 8)?;
    let [byte] = hex_bytes(word)?[..] else {
        return None;
    };
    Some(
        (0..width)
            .map(|at| at < 8 && byte << at & 0x80 != 0)
            .collect(),
    )
}

fn starts_with_id(bus: &ThreeWire, bits: &[bool]) -> bool {
    let mut ids = [bus.command_id, bus.write_id]
        .into_iter()
        .chain(bus.read_id);
    ids.any(|id| bits.starts_with(&Vec::from_iter(id.wire_bits())))
}

fn is_command(chip: &Chip, bits: &[bool]) -> bool {
    let word = bits.iter().fold(0, |word, bit| word << 1 | u32::from(*bit));
    chip.commands.iter().any(|command| {
        usize::from(command.width()) == bits.len()
            && word & command.fixed_mask == command.fixed_bits
    })
}
