//! Everything about a part that has a waveform.

use vinka_model::chip::{FieldId, Register};
use vinka_model::{Chip, Problem, parse_number, suggestion};
use vinka_plan::{Plan, Procedure};

use crate::traffic::Traffic;

/// The bits that sample RAM accesses carry. Neither nibble reads the same backwards.
const SAMPLE: [bool; 8] = [true, false, false, false, true, true, false, true];

#[derive(Debug, Clone, Copy)]
pub enum Subject<'a> {
    /// By index.
    Command(usize),
    RamWrite,
    RamRead,
    ReadModifyWrite,
    Register(&'a Register),
    Sequence(&'a Procedure<'a>),
}

impl<'a> Subject<'a> {
    /// Commands, then the RAM accesses that the bus has, then registers and sequences.
    pub fn all(plan: &'a Plan<'a>) -> impl Iterator<Item = Self> {
        let chip = plan.chip;
        let accesses = plan.display.iter().flat_map(|display| {
            [
                Some(Self::RamWrite),
                display.ram.read.map(|_| Self::RamRead),
                (display.ram.has_read_modify_write).then_some(Self::ReadModifyWrite),
            ]
        });
        (0..chip.commands.len())
            .map(Self::Command)
            .chain(accesses.flatten())
            .chain(chip.registers.iter().map(Self::Register))
            .chain(plan.procedures().map(Self::Sequence))
    }

    /// In `snake_case`. A command may share its name with a subject of another kind.
    pub fn name(self, chip: &'a Chip) -> &'a str {
        match self {
            Self::Command(index) => chip.commands[index].name.words(),
            Self::RamWrite => "ram_write",
            Self::RamRead => "ram_read",
            Self::ReadModifyWrite => "read_modify_write",
            Self::Register(register) => register.name.words(),
            Self::Sequence(procedure) => procedure.sequence.name.words(),
        }
    }

    /// A command at its initial values, an access to the first RAM address with the bits
    /// `1000 1101`, or a register that reads as zeros, or as its code for no key.
    pub fn traffic(self, plan: &Plan<'_>) -> Traffic {
        match self {
            Self::Command(index) => Traffic::command(plan, index, &[]),
            Self::RamWrite | Self::RamRead | Self::ReadModifyWrite => {
                let first = plan.expect_display().initial_map.window.start;
                self.ram_access(plan, first, &SAMPLE)
            }
            Self::Register(register) => {
                let mut bits = vec![false; 8 * usize::from(register.bytes)];
                for (bit, shift) in bits.iter_mut().zip((0..8).rev()) {
                    *bit = register.no_key.unwrap_or(0) >> shift & 1 == 1;
                }
                Traffic::register_read(plan, register, &bits)
            }
            Self::Sequence(procedure) => Traffic::procedure(plan, procedure, &[]),
        }
    }

    fn ram_access(self, plan: &Plan<'_>, address: u16, bits: &[bool]) -> Traffic {
        let map = plan.expect_display().initial_map;
        let room = usize::from(map.end - address) * usize::from(map.word_bits);
        let bits = &bits[..bits.len().min(room)];
        match self {
            Self::RamRead => Traffic::ram_read(plan, map, address, bits),
            Self::ReadModifyWrite => {
                let old: Vec<bool> = bits.iter().map(|bit| !bit).collect();
                Traffic::read_modify_write(plan, map, address, &old, bits)
            }
            _ => Traffic::ram_write(plan, map, address, bits),
        }
    }

    /// Reads a name and `FIELD=VALUE` words as a user types them. A sequence takes settings. A RAM
    /// access takes `address`, and `data` as hex digits in wire order or the driver's `elements`.
    pub fn parse(plan: &'a Plan<'a>, name: &str, words: &[&str]) -> Result<Traffic, Problem> {
        let chip = plan.chip;
        if chip.invocation(name, &[]).is_ok() {
            let (command, assignments) = chip.invocation(name, words)?;
            return Ok(Traffic::command(plan, command, &assignments));
        }
        let loose = name.to_lowercase().replace(['-', ' '], "_");
        let subject = Self::all(plan)
            .find(|subject| subject.name(chip) == loose)
            .ok_or_else(|| {
                let known = Self::all(plan).map(|subject| subject.name(chip));
                Problem::new(
                    format!("the {} has no command or sequence `{name}`", chip.name),
                    suggestion(name, known),
                )
            })?;
        match (subject, words) {
            (_, []) => Ok(subject.traffic(plan)),
            (Self::Sequence(procedure), _) => {
                Ok(Traffic::procedure(plan, procedure, &settings(plan, words)?))
            }
            (Self::Register(_), _) => Err(Problem::new(
                "a register takes no values",
                "give its name alone",
            )),
            _ => {
                let (address, bits) = access(plan, words)?;
                Ok(subject.ram_access(plan, address, &bits))
            }
        }
    }
}

/// What a driver is given: its duty and its configuration.
fn settings(plan: &Plan<'_>, words: &[&str]) -> Result<Vec<(FieldId, u32)>, Problem> {
    let inputs = plan.default_inputs();
    let is_input = |id: FieldId| inputs.iter().any(|(input, _)| *input == id);
    let fields = || plan.chip.fields().filter(|(id, _)| is_input(*id));
    let mut settings = Vec::new();
    for word in words {
        let no_value = || Problem::new(format!("`{word}` gives no value"), "write SETTING=VALUE");
        let (name, value) = word.split_once('=').ok_or_else(no_value)?;
        let found = fields().find(|(_, field)| field.unique_name.matches(name.trim()));
        let (id, field) = found.ok_or_else(|| {
            let known = fields().map(|(_, field)| field.unique_name.as_str());
            Problem::new(
                format!("a sequence takes no setting `{name}`"),
                suggestion(name, known),
            )
        })?;
        if settings.iter().any(|(earlier, _)| *earlier == id) {
            return Err(Problem::new(format!("`{name}` is given twice"), "keep one"));
        }
        settings.push((id, field.parse(value.trim())?));
    }
    Ok(settings)
}

fn access(plan: &Plan<'_>, words: &[&str]) -> Result<(u16, Vec<bool>), Problem> {
    let display = plan.expect_display();
    let map = display.initial_map;
    let step = usize::from(map.word_bits * map.words_per_write);
    let (mut address, mut bits) = (u32::from(map.window.start), SAMPLE.to_vec());
    for word in words {
        match word.split_once('=') {
            Some(("address", number)) => address = parse_number(number)?,
            Some(("data", digits)) => bits = hex_bits(digits)?,
            Some(("elements", list)) => {
                bits = element_bits(list, step, display.ram.reverses_elements)?
            }
            _ => {
                return Err(Problem::new(
                    format!("cannot read `{word}`"),
                    "write address=NUMBER, and data=HEX or elements=NUMBER,…",
                ));
            }
        }
    }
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

/// The bits of the numbers that a driver's `write_ram` would be given.
fn element_bits(list: &str, width: usize, is_reversed: bool) -> Result<Vec<bool>, Problem> {
    let mut bits = Vec::new();
    for typed in list
        .split([',', ' ', '[', ']'])
        .filter(|typed| !typed.is_empty())
    {
        let element = parse_number(typed)?;
        if element >> width != 0 {
            let help = format!("an element has {width} bits");
            return Err(Problem::new(format!("{typed} is too large"), help));
        }
        let order = (0..width).map(|bit| if is_reversed { bit } else { width - 1 - bit });
        bits.extend(order.map(|bit| element >> bit & 1 == 1));
    }
    Ok(bits)
}
