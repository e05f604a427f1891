//! Three-wire commands without their ID, as a datasheet or a vendor's demo gives them.
//!
//! The site's `explainer.js` follows the same rules.

use vinka_model::Chip;
use vinka_model::chip::{Bit, Bus, Command, ThreeWire};

use crate::transport::{hex_bytes, text_bits};

/// How many of a frame's words settle how it is written.
pub const TELLING_WORDS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shorthand {
    /// One command's bits, such as `0000-0011-X`.
    Bits,
    /// Eight bits of each command, such as `01 03 29`.
    Codes,
}

/// Which bits of a nine-bit command its code is. Firmware has both: `0010-1001-X` is 0x29 or 0x52.
#[derive(Clone, Copy)]
pub enum CodeBits {
    First,
    Last,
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
        let codes = Vec::from_iter(
            words
                .iter()
                .map_while(|word| CodeBits::First.command(chip, word)),
        );
        let (bits, id_width) = (as_bits.concat(), usize::from(bus.command_id.width));
        // `00 01` is either, but as bits it is no frame.
        let is_codes = codes.len() > as_bits.len()
            || codes.len() == as_bits.len() && !starts_with_id(bus, &bits);
        let shorthand = if is_codes
            && (is_command(chip, codes.first()?) || CodeBits::Last.is_exact(chip, words[0]))
        {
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

    pub fn assumption(self, code_bits: CodeBits) -> &'static str {
        match (self, code_bits) {
            (Self::Bits, _) => "a command's bits alone are taken to follow the ID of a command",
            (Self::Codes, CodeBits::First) => {
                "codes such as `29` are taken as the first eight bits of commands"
            }
            (Self::Codes, CodeBits::Last) => {
                "codes such as `52` are taken as the last eight bits of commands"
            }
        }
    }
}

impl CodeBits {
    /// The whole command that a code stands for.
    pub fn command(self, chip: &Chip, word: &str) -> Option<Vec<bool>> {
        let width = chip.commands.first().map(Command::width)?;
        let padding = vec![false; width.checked_sub(8)?.into()];
        let [byte] = hex_bytes(word)?[..] else {
            return None;
        };
        let code = Vec::from_iter((0..8).map(|at| byte << at & 0x80 != 0));
        Some(match self {
            Self::First => [code, padding].concat(),
            Self::Last => [padding, code].concat(),
        })
    }

    /// Whether the code is a command with 0 for each ignored bit, as firmware writes them.
    pub fn is_exact(self, chip: &Chip, word: &str) -> bool {
        let bits = self.command(chip, word).unwrap_or_default();
        let is_clear = |(kind, bit): (&Bit, &bool)| *kind != Bit::Ignored || !bit;
        commands(chip, &bits).any(|command| command.bits.iter().zip(&bits).all(is_clear))
    }
}

fn starts_with_id(bus: &ThreeWire, bits: &[bool]) -> bool {
    let mut ids = [bus.command_id, bus.write_id]
        .into_iter()
        .chain(bus.read_id);
    ids.any(|id| bits.starts_with(&Vec::from_iter(id.wire_bits())))
}

fn is_command(chip: &Chip, bits: &[bool]) -> bool {
    commands(chip, bits).next().is_some()
}

fn commands<'a>(chip: &'a Chip, bits: &[bool]) -> impl Iterator<Item = &'a Command> {
    let word = bits.iter().fold(0, |word, bit| word << 1 | u32::from(*bit));
    chip.commands.iter().filter(move |command| {
        usize::from(command.width()) == bits.len()
            && word & command.fixed_mask == command.fixed_bits
    })
}
