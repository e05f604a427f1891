//! A register can be selected and read on its bus, and no two of its fields and keys share a bit.

use vinka_read::notation::{Dimension, Quantity, expand_numbers};
use vinka_read::{Errors, Problem, Scalar, Span, given, optional, text_of};

use super::commands::{is_sound, words};
use super::fields::{KindKeys, name_of};
use super::ram::up_to;
use super::{bit_lists, fields};
use crate::chip::{
    Assignment, BusKind, Command, Field, Key, Register, RegisterField, Role, fields_of, invocation,
};
use crate::format;

const MOST_BYTES: u32 = 32;

pub(super) fn check(
    raw: &format::Chip,
    commands: &[Command],
    bus: Option<BusKind>,
    errors: &mut Errors,
) -> Option<Vec<Register>> {
    let mut registers = raw.registers.check_all(|key, raw_register| {
        if let Some(bus @ (BusKind::ThreeWire | BusKind::TwoWire)) = bus {
            errors
                .at(
                    key.span,
                    format!("no register can be read on a {} bus", bus.name()),
                )
                .help("registers need a bus of the kind `i2c` or `strobe`");
            return None;
        }
        register(key, raw_register, commands, errors)
    })?;
    qualify_shared_names(&mut registers, commands);
    for (index, ((key, _), register)) in raw.registers.0.iter().zip(&registers).enumerate() {
        let selection = |register: &Register| {
            (
                register.command,
                commands[register.command].encode(&register.assignments),
            )
        };
        for ((other_key, _), other) in raw.registers.0.iter().zip(&registers[..index]) {
            let (message, help) = if selection(other) == selection(register) {
                (
                    "one command selects two registers",
                    "give each its own `select`, or merge them",
                )
            } else if !other.keys.is_empty() && !register.keys.is_empty() {
                (
                    "two registers have keys",
                    "list all keys in one, which is read at once",
                )
            } else {
                continue;
            };
            errors
                .at(key.span, message)
                .also(other_key.span, "the other one")
                .help(help);
        }
    }
    Some(registers)
}

fn register(
    key: &vinka_read::Key,
    raw: &format::Register,
    commands: &[Command],
    errors: &mut Errors,
) -> Option<Register> {
    let name = name_of(key, errors);
    let selection = match commands.iter().all(is_sound) {
        true => raw.select.parse(errors, |text| select(text, commands)),
        false => None,
    };
    let wait = optional(&raw.wait, errors, |text| {
        Quantity::parse_as(text, Dimension::Time)?.nanoseconds()
    });
    let bytes = raw.bytes.parse(errors, |value| match value.number()? {
        bytes @ 1..=MOST_BYTES => Ok(bytes),
        bytes => Err(Problem::new(
            format!("a register cannot have {bytes} bytes"),
            format!("give 1 to {MOST_BYTES}"),
        )),
    })?;
    let keys = bit_lists::check(&raw.keys, 8, bytes, key_lines, errors);
    let mut taken: Vec<(u32, Span)> = keys
        .iter()
        .flatten()
        .map(|key| (key.number, key.span))
        .collect();
    let fields = raw.fields.check_all(|key, raw_field| {
        let field = field(key, raw_field, bytes, errors)?;
        let bits = (0..8).filter(|bit| field.mask >> bit & 1 == 1);
        let numbers: Vec<u32> = bits.map(|bit| 8 * u32::from(field.byte) + bit).collect();
        if let Some((_, first)) = taken.iter().find(|(number, _)| numbers.contains(number)) {
            errors
                .at(
                    raw_field.bits.span,
                    format!("`{}` takes a bit that is taken", key.text),
                )
                .also(*first, "first taken here")
                .help("give each bit to one field or key");
        }
        taken.extend(
            numbers
                .into_iter()
                .map(|number| (number, raw_field.bits.span)),
        );
        Some(field)
    });
    let (keys, fields) = (keys?, fields?);
    if keys.is_empty() && fields.is_empty() {
        errors
            .at(
                key.span,
                format!("the register `{}` holds nothing", key.text),
            )
            .help("add `fields` or `keys`");
    }
    let key = |bit: bit_lists::NamedBit<KeyLines>| Key {
        name: format!(
            "{}{}/{}{}",
            bit.item[0].0, bit.item[0].1, bit.item[1].0, bit.item[1].1
        ),
        scan: bit.item[0].1,
        input: bit.item[1].1,
        byte: (bit.number / 8) as u8,
        bit: (bit.number % 8) as u8,
    };
    let stems = |lines: &KeyLines| lines.clone().map(|(stem, _)| stem);
    if let Some(odd) = keys
        .iter()
        .find(|bit| stems(&bit.item) != stems(&keys[0].item))
    {
        errors
            .at(odd.span, "these keys are not named like the first")
            .also(keys[0].span, "the first")
            .help("write every key as its scan line and then its input, such as KS0/K1");
    }
    let (command, assignments) = selection?;
    Some(Register {
        name,
        doc: text_of(&raw.doc),
        command,
        assignments,
        wait_ns: wait?.unwrap_or(0),
        bytes: bytes as u8,
        fields,
        keys: keys.into_iter().map(key).collect(),
        latches: given(&raw.latches).unwrap_or(false),
    })
}

fn select(text: &str, commands: &[Command]) -> Result<(usize, Vec<Assignment>), Problem> {
    let words = words(text);
    let (name, values) = words.split_first().unwrap_or((&"", &[]));
    let (index, assignments) = invocation(commands, name, values)?;
    let command = &commands[index];
    let is_disturbed = |field: &&Field| {
        field.is_setting()
            || matches!(
                field.role,
                Some(Role::RamPointer | Role::RamPage | Role::Reset)
            )
    };
    if let Some(field) = command.fields.iter().find(is_disturbed) {
        return Err(Problem::new(
            format!("reading the register would change `{}`", field.name),
            "a field of this command takes the role `write_mode`, `fixed_address` or `action`",
        ));
    }
    if command.is_remembered() && command.encode(&assignments).bits == command.initial_bits() {
        return Err(Problem::new(
            "this is the command as RAM writes need it",
            "add the FIELD=VALUE that turns it into a read",
        ));
    }
    Ok((index, assignments))
}

/// The name and the number of a key's scan line, then those of its input.
type KeyLines = [(String, u8); 2];

fn key_lines(name: &str) -> Result<KeyLines, Problem> {
    let line = |text: &str| {
        let (stem, number) = text
            .trim()
            .split_at(text.trim().find(|c: char| !c.is_ascii_alphabetic())?);
        Some((stem.to_uppercase(), number.parse().ok()?)).filter(|_| !stem.is_empty())
    };
    let lines = name
        .split_once('/')
        .and_then(|(scan, input)| Some([line(scan)?, line(input)?]));
    lines.ok_or_else(|| {
        Problem::new(
            format!("`{name}` is no key"),
            "write its scan line and then its input, such as KS0/K1",
        )
    })
}

fn field(
    key: &vinka_read::Key,
    raw: &format::RegisterField,
    bytes: u32,
    errors: &mut Errors,
) -> Option<RegisterField> {
    let name = name_of(key, errors);
    let byte = optional(&raw.byte, errors, up_to(bytes - 1));
    let mut positions = raw.bits.parse(errors, bit_numbers)?;
    let mask = positions.iter().fold(0, |mask, bit| mask | 1 << bit);
    let is_key_flag = given(&raw.key_flag).unwrap_or(false);
    if is_key_flag {
        positions.drain(..positions.len() - 1);
        if let Some((value, _)) = raw.values.0.first() {
            errors
                .at(value.span, "a key flag is a switch")
                .help("remove its `values`");
            return None;
        }
    }
    let keys = KindKeys {
        values: &raw.values,
        min: &raw.min,
        max: &raw.max,
        active_low: &raw.active_low,
    };
    let kind = fields::kind(&keys, positions.len(), errors)?;
    Some(RegisterField {
        byte: byte?.unwrap_or(0) as u8,
        mask,
        is_key_flag,
        field: fields::at_rest(name, text_of(&raw.doc), positions, kind),
    })
}

fn bit_numbers(value: &Scalar) -> Result<Vec<u8>, Problem> {
    let numbers = expand_numbers(&value.text, "D")?;
    match numbers[0] < 8 && numbers.is_sorted_by(|a, b| a > b) {
        true => Ok(numbers.into_iter().map(|bit| bit as u8).collect()),
        false => Err(Problem::new(
            format!("`{}` is no list of a byte's bits", value.text),
            "write numbers from 7 down to 0, highest first, such as \"3-0\"",
        )),
    }
}

/// Commands' fields keep their names, so a register's field gives way.
fn qualify_shared_names(registers: &mut [Register], commands: &[Command]) {
    let in_registers = registers.iter().flat_map(|register| &register.fields);
    let names: Vec<String> = fields_of(commands)
        .map(|(_, field)| field)
        .chain(in_registers.map(|member| &member.field))
        .map(|field| field.name.words().to_owned())
        .collect();
    for register in registers {
        for RegisterField { field, .. } in &mut register.fields {
            if names
                .iter()
                .filter(|name| *name == field.name.words())
                .count()
                > 1
            {
                field.unique_name = field.name.within(&register.name);
            }
        }
    }
}
