//! A register can be selected and read on its bus, and no two of its fields and keys share a bit.

use vinka_read::notation::{Dimension, Quantity, expand_numbers};
use vinka_read::{Errors, Problem, Scalar, Span, Text, given, optional, suggestion, text_of};

use super::commands::{is_sound, words};
use super::fields::{KindKeys, name_of};
use super::ram::up_to;
use super::{fields, keys};
use crate::chip::{
    Bus, BusKind, Command, Field, Interrupt, KeyReading, Register, RegisterField, Role, Selection,
    fields_of, invocation,
};
use crate::format;

const MOST_BYTES: u32 = 32;

pub(super) fn check(
    raw: &format::Chip,
    commands: &[Command],
    bus: Option<BusKind>,
    may_dangle: impl Fn(Span) -> bool,
    errors: &mut Errors,
) -> Option<Vec<Register>> {
    let acknowledges = (raw.bus.as_ref()).and_then(|bus| given(&bus.get()?.acknowledge));
    let mut registers = raw.registers.check_all(|key, raw_register| {
        if let Some(bus @ (BusKind::ThreeWire | BusKind::TwoWire)) = bus && acknowledges != Some(true) {
            errors
                .at(
                    key.span,
                    format!("no register can be read on a {} bus", bus.name()),
                )
                .help("registers need a bus of the kind `i2c` or `strobe`, or `two_wire` with `acknowledge`");
            return None;
        }
        register(key, raw_register, commands, &may_dangle, errors)
    })?;
    qualify_shared_names(&mut registers, commands);
    for (index, ((key, _), register)) in raw.registers.0.iter().zip(&registers).enumerate() {
        let selection = |register: &Register| {
            let select = register.select.as_ref()?;
            let bits = commands[select.command].encode(&select.assignments);
            Some((select.command, bits))
        };
        for ((other_key, _), other) in raw.registers.0.iter().zip(&registers[..index]) {
            let (message, help) =
                if other.select.is_some() && selection(other) == selection(register) {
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

/// Only on I2C does a read need no command, and only if there is nothing to choose between.
pub(super) fn check_selects(raw: &format::Chip, bus: &Bus, errors: &mut Errors) {
    let has_choice = raw.registers.0.len() > 1 || raw.ram.is_some() && bus.is_readable();
    let help = match bus {
        Bus::I2c(bus) if !has_choice && bus.address.is_some() => return,
        Bus::I2c(bus) if bus.address.is_some() => {
            "the part has more than this to read: add the command that goes first"
        }
        _ => "on this bus a read starts with a command: add it",
    };
    for (key, register) in raw.registers.readable() {
        if register.select.is_none() {
            let message = format!("the register `{}` has no `select`", key.text);
            errors.at(key.span, message).help(help);
        }
    }
}

fn register(
    key: &vinka_read::Key,
    raw: &format::Register,
    commands: &[Command],
    may_dangle: &dyn Fn(Span) -> bool,
    errors: &mut Errors,
) -> Option<Register> {
    let name = name_of(key, errors);
    let select = match commands.iter().all(is_sound) {
        true => optional(&raw.select, errors, |text| select(text, commands)),
        false => None,
    };
    let nanoseconds = |text: &String| Quantity::parse_as(text, Dimension::Time)?.nanoseconds();
    let wait = optional(&raw.wait, errors, nanoseconds);
    let scan = optional(&raw.scan_time, errors, nanoseconds);
    let bytes = raw.bytes.parse(errors, |value| match value.number()? {
        bytes @ 1..=MOST_BYTES => Ok(bytes),
        bytes => Err(Problem::new(
            format!("a register cannot have {bytes} bytes"),
            format!("give 1 to {MOST_BYTES}"),
        )),
    })?;
    let keys = keys::check(raw, bytes, errors);
    let taken = keys.iter().flatten().flat_map(|(key, span)| {
        let numbers = match key.reading {
            KeyReading::Bit { byte, bit } => 8 * byte + bit..=8 * byte + bit,
            KeyReading::Codes(_) => 0..=7,
        };
        numbers.map(|number| (u32::from(number), *span))
    });
    let mut taken: Vec<(u32, Span)> = taken.collect();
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
    let no_key = keys::no_key(raw, &keys, errors);
    let select = select?;
    let pointer = reference(&raw.pointer, may_dangle, errors, |name| {
        pointer(name, select.as_ref(), commands)
    });
    let interrupt = match &raw.interrupt {
        Some(entry) => interrupt(entry.get()?, commands, may_dangle, errors)?,
        None => None,
    };
    Some(Register {
        name,
        doc: text_of(&raw.doc),
        select,
        pointer: pointer?,
        wait_ns: wait?.unwrap_or(0),
        bytes: bytes as u8,
        fields,
        keys: keys.into_iter().map(|(key, _)| key).collect(),
        no_key: no_key?,
        latches: given(&raw.latches).unwrap_or(false),
        scan_ns: scan?,
        interrupt,
    })
}

/// An inherited reference to what the heir has removed is dropped.
fn reference<T>(
    entry: &Option<Text>,
    may_dangle: &dyn Fn(Span) -> bool,
    errors: &mut Errors,
    resolve: impl Fn(&str) -> Result<T, Problem>,
) -> Option<Option<T>> {
    match entry {
        Some(text) if may_dangle(text.span) => Some(resolve(text.get()?).ok()),
        _ => optional(entry, errors, |text| resolve(text)),
    }
}

fn pointer(name: &str, select: Option<&Selection>, commands: &[Command]) -> Result<usize, Problem> {
    let fields = select.map_or(&[][..], |select| &commands[select.command].fields);
    let found = fields.iter().position(|field| field.name.matches(name));
    let index = found.ok_or_else(|| {
        let known = fields.iter().map(|field| field.name.as_str());
        let message = format!("the command in `select` has no field `{name}`");
        Problem::new(message, suggestion(name, known))
    })?;
    let bits = select.map(|select| commands[select.command].encode(&select.assignments).bits);
    match bits.map(|bits| fields[index].extract(bits)) {
        Some(0) => Ok(index),
        _ => Err(Problem::new(
            "the driver reads a register from its byte 0",
            format!("write `{name}=0` in `select`"),
        )),
    }
}

/// A pin that an heir can no longer switch on is dropped.
fn interrupt(
    raw: &format::Interrupt,
    commands: &[Command],
    may_dangle: &dyn Fn(Span) -> bool,
    errors: &mut Errors,
) -> Option<Option<Interrupt>> {
    let [when, high_when] = [&raw.when, &raw.high_when]
        .map(|entry| reference(entry, may_dangle, errors, |text| selection(text, commands)));
    let [seg, input] = [&raw.seg, &raw.input].map(|entry| optional(entry, errors, up_to(255)));
    let pin = Interrupt {
        when: when?,
        high_when: high_when?,
        seg: seg?.map(|seg| seg as u8),
        input: input?.map(|input| input as u8),
    };
    Some((pin.when.is_some() == raw.when.is_some()).then_some(pin))
}

fn selection(text: &str, commands: &[Command]) -> Result<Selection, Problem> {
    let words = words(text);
    let (name, values) = words.split_first().unwrap_or((&"", &[]));
    let (command, assignments) = invocation(commands, name, values)?;
    Ok(Selection {
        command,
        assignments,
    })
}

fn select(text: &str, commands: &[Command]) -> Result<Selection, Problem> {
    let select = selection(text, commands)?;
    let command = &commands[select.command];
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
    if command.is_remembered() && command.encode(&select.assignments).bits == command.initial_bits()
    {
        return Err(Problem::new(
            "this is the command as RAM writes need it",
            "add the FIELD=VALUE that turns it into a read",
        ));
    }
    Ok(select)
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
