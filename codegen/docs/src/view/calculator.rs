//! What `calculator.js` knows of a command. Bits are strings, so no width overflows in JavaScript.

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::{Bit, Bus, Command, Field, FieldKind};
use vinka_rust::RustName;

use super::anchor;
use super::commands::code_pattern;
use vinka_rust::spelling as rust;

#[derive(Debug, Serialize)]
pub struct Calculator {
    id: String,
    name: String,
    rust: String,
    /// The three-wire ID before the command; `None` on I2C.
    frame_id: Option<String>,
    /// The bits to send before the fields go in.
    base: String,
    /// `X` for every bit that is not fixed.
    pattern: String,
    /// The index of the bit that announces another command.
    continuation: Option<usize>,
    /// The IDs of the commands that the chip takes instead where both patterns match.
    loses_to: Vec<String>,
    fields: Vec<Input>,
}

#[derive(Debug, Serialize)]
struct Input {
    name: String,
    member: String,
    /// Where its bits are among the command's, highest first; 0 is the first on the wire.
    indices: Vec<u8>,
    initial: String,
    /// Empty for a number.
    choices: Vec<Choice>,
    number: Option<Number>,
}

#[derive(Debug, Serialize)]
struct Choice {
    name: String,
    pattern: String,
    rust: String,
}

#[derive(Debug, Serialize)]
struct Number {
    min: u32,
    max: u32,
    /// With `#` in place of the value.
    rust: String,
}

impl Calculator {
    pub fn new(chip: &Chip, command: &Command) -> Self {
        let fixed = |bit: &Bit| match bit {
            Bit::Fixed(false) => '0',
            Bit::Fixed(true) => '1',
            _ => 'X',
        };
        Self {
            id: anchor::command(command),
            name: command.name.to_string(),
            rust: rust::command_type(command),
            frame_id: match &chip.bus {
                Bus::I2c(_) | Bus::TwoWire(_) | Bus::Strobe(_) => None,
                Bus::ThreeWire(wires) => Some(wires.command_id.to_string()),
            },
            base: command.word(command.base_bits()).to_string(),
            pattern: command.bits.iter().map(fixed).collect(),
            continuation: command
                .bits
                .iter()
                .position(|bit| *bit == Bit::Continuation),
            loses_to: command
                .loses_to
                .iter()
                .map(|index| anchor::command(&chip.commands[*index]))
                .collect(),
            fields: command
                .fields
                .iter()
                .map(|field| Input::new(command, field))
                .collect(),
        }
    }
}

impl Input {
    fn new(command: &Command, field: &Field) -> Self {
        let choice = |code, ignored| Choice {
            name: field.describe(code).unwrap_or_default(),
            pattern: code_pattern(field, code, ignored),
            rust: rust::value(field, code),
        };
        let (choices, number) = match field.kind {
            FieldKind::Switch { on } => (vec![choice(on ^ 1, 0), choice(on, 0)], None),
            FieldKind::Choice(ref values) => (
                values
                    .iter()
                    .map(|value| choice(value.code, value.ignored))
                    .collect(),
                None,
            ),
            FieldKind::Number { min, max } => (
                Vec::new(),
                Some(Number {
                    min,
                    max,
                    rust: rust::number(field, "#"),
                }),
            ),
        };
        Self {
            name: field.name.to_string(),
            member: field.name.member(),
            indices: field
                .positions
                .iter()
                .map(|position| command.width() - 1 - position)
                .collect(),
            initial: field.describe(field.initial).unwrap_or_default(),
            choices,
            number,
        }
    }
}
