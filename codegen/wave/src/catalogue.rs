//! Everything about a part that has a waveform.

use vinka_model::chip::Sequence;
use vinka_model::{Chip, Problem, parse_number, suggestion};

use crate::Traffic;

/// The bits that sample RAM accesses carry. Neither nibble reads the same backwards.
const SAMPLE: [bool; 8] = [true, false, false, false, true, true, false, true];

#[derive(Debug, Clone, Copy)]
pub enum Subject<'a> {
    /// By index.
    Command(usize),
    RamWrite,
    RamRead,
    ReadModifyWrite,
    Sequence(&'a Sequence),
}

impl<'a> Subject<'a> {
    /// Commands, then the RAM accesses that the bus has, then sequences.
    pub fn all(chip: &'a Chip) -> impl Iterator<Item = Self> {
        let modifies = chip.bus.has_read_modify_write();
        (0..chip.commands.len())
            .map(Self::Command)
            .chain([Self::RamWrite])
            .chain(chip.bus.is_readable().then_some(Self::RamRead))
            .chain(modifies.then_some(Self::ReadModifyWrite))
            .chain(chip.sequences().map(Self::Sequence))
    }

    /// In `snake_case`. A command may share its name with a subject of another kind.
    pub fn name(self, chip: &'a Chip) -> &'a str {
        match self {
            Self::Command(index) => chip.commands[index].name.words(),
            Self::RamWrite => "ram_write",
            Self::RamRead => "ram_read",
            Self::ReadModifyWrite => "read_modify_write",
            Self::Sequence(sequence) => sequence.name.words(),
        }
    }

    /// A command at its initial values, or an access to the first RAM address with the bits `1000 1101`.
    pub fn traffic(self, chip: &Chip) -> Traffic {
        self.traffic_at(chip, chip.initial_map().window.start, &SAMPLE)
    }

    fn traffic_at(self, chip: &Chip, address: u16, bits: &[bool]) -> Traffic {
        let map = chip.initial_map();
        let bits = &bits[..bits
            .len()
            .min(usize::from(map.end - address) * usize::from(map.word_bits))];
        match self {
            Self::Command(index) => Traffic::command(chip, index, &[]),
            Self::RamWrite => Traffic::ram_write(chip, map, address, bits),
            Self::RamRead => Traffic::ram_read(chip, map, address, bits),
            Self::ReadModifyWrite => {
                let old: Vec<bool> = bits.iter().map(|bit| !bit).collect();
                Traffic::read_modify_write(chip, map, address, &old, bits)
            }
            Self::Sequence(sequence) => Traffic::sequence(chip, sequence),
        }
    }

    /// Reads a name and `FIELD=VALUE` words as a user types them. RAM accesses take `address` and
    /// `data`, which is hex digits in wire order.
    pub fn parse(chip: &'a Chip, name: &str, words: &[&str]) -> Result<Traffic, Problem> {
        if chip.invocation(name, &[]).is_ok() {
            let (command, assignments) = chip.invocation(name, words)?;
            return Ok(Traffic::command(chip, command, &assignments));
        }
        let loose = name.to_lowercase().replace(['-', ' '], "_");
        let subject = Self::all(chip)
            .find(|subject| subject.name(chip) == loose)
            .ok_or_else(|| {
                let known = Self::all(chip).map(|subject| subject.name(chip));
                Problem::new(
                    format!("the {} has no command or sequence `{name}`", chip.name),
                    suggestion(name, known),
                )
            })?;
        match (subject, words) {
            (_, []) => Ok(subject.traffic(chip)),
            (Self::Sequence(_), _) => Err(Problem::new(
                "a sequence takes no values",
                "give its name alone",
            )),
            _ => {
                let (address, bits) = access(chip, words)?;
                Ok(subject.traffic_at(chip, address, &bits))
            }
        }
    }
}

fn access(chip: &Chip, words: &[&str]) -> Result<(u16, Vec<bool>), Problem> {
    let map = chip.initial_map();
    let (mut address, mut bits) = (u32::from(map.window.start), SAMPLE.to_vec());
    for word in words {
        match word.split_once('=') {
            Some(("address", number)) => address = parse_number(number)?,
            Some(("data", digits)) => bits = hex_bits(digits)?,
            _ => {
                return Err(Problem::new(
                    format!("cannot read `{word}`"),
                    "write address=NUMBER or data=HEX",
                ));
            }
        }
    }
    let step = usize::from(map.word_bits * map.words_per_write);
    if bits.is_empty() || !bits.len().is_multiple_of(step) {
        return Err(Problem::new(
            "the data does not fill whole words",
            format!("give a multiple of {step} bits"),
        ));
    }
    if address as usize + bits.len() / usize::from(map.word_bits) > usize::from(map.end) {
        let help = format!(
            "at {} duty its last address is 0x{:02X}",
            map.duty,
            map.end - 1
        );
        return Err(Problem::new("the data runs past the end of RAM", help));
    }
    Ok((address as u16, bits))
}

fn hex_bits(text: &str) -> Result<Vec<bool>, Problem> {
    let digits = text
        .trim_start_matches("0x")
        .chars()
        .filter(|c| !" _,".contains(*c));
    let nibbles: Option<Vec<u32>> = digits.map(|digit| digit.to_digit(16)).collect();
    let nibbles = nibbles
        .ok_or_else(|| Problem::new(format!("`{text}` is not hex"), "write, say, data=F585"))?;
    Ok(nibbles
        .iter()
        .flat_map(|nibble| (0..4).rev().map(move |bit| nibble >> bit & 1 == 1))
        .collect())
}
