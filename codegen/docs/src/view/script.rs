//! What the page's scripts know of a part. Bits are strings of `0` and `1`, highest first, so that
//! no width overflows in JavaScript.

use serde_json::{Value, json};
use vinka_c::Spelling;
use vinka_model::Chip;
use vinka_model::chip::{
    AfterLast, Bit, Bus, Command, Field, FieldKind, KeyReading, RamMap, Register, Role,
};
use vinka_rust::spelling;

use super::anchor;
use super::commands::{code_pattern, example, value_name};
use super::in_c::duty_flag;

pub fn part(chip: &Chip, c: Option<&Spelling>) -> Value {
    let display = chip.display.as_ref();
    let (addresses, frames) = match &chip.bus {
        Bus::I2c(i2c) => (json!(i2c.address.map(|_| &i2c.addresses)), Value::Null),
        Bus::ThreeWire(wires) => (
            Value::Null,
            json!({
                "command": wires.command_id.to_string(),
                "write": wires.write_id.to_string(),
                "read": wires.read_id.map(|id| id.to_string()),
                "addressBits": wires.address_bits,
                "modifies": wires.read_modify_write,
            }),
        ),
        Bus::TwoWire(_) | Bus::Strobe(_) => (Value::Null, Value::Null),
    };
    json!({
        "addresses": addresses,
        "frames": frames,
        "isI2c": matches!(chip.bus, Bus::I2c(_)),
        "hasOneCommandAFrame": chip.bus.has_single_commands(),
        "answersInSameFrame": chip.bus.answers_in_same_frame(),
        "hasNumberedRegisters": chip.bus.has_numbered_registers(),
        "seg": display.map(|display| &display.outputs.seg),
        "com": display.map(|display| &display.outputs.com),
        "wordBits": display.map(|display| display.initial_map().word_bits),
        "standbyIgnores": chip.standby.ignores_writes,
        "commands": Value::from_iter(chip.commands.iter().map(|command| command_facts(chip, command, c))),
        "registers": Value::from_iter(chip.registers.iter().map(|register| register_facts(chip, register))),
        "maps": Value::from_iter(chip.maps().iter().map(map)),
    })
}

fn command_facts(chip: &Chip, command: &Command, c: Option<&Spelling>) -> Value {
    let fixed = |bit: &Bit| match bit {
        Bit::Fixed(_) => bit.symbol().to_owned(),
        _ => "X".into(),
    };
    let aliases = command.aliases.iter().map(|alias| {
        let codes = alias
            .assignments
            .iter()
            .map(|assignment| (assignment.field, assignment.code));
        json!({ "name": alias.name, "codes": codes.collect::<Vec<_>>() })
    });
    json!({
        "id": anchor::command(command),
        "name": command.name.as_str(),
        "doc": command.doc,
        "aliases": Value::from_iter(aliases),
        "rust": spelling::command_type(command),
        "c": c.map(|c| c.send(command, "#")),
        "base": command.word(command.base_bits()).to_string(),
        "pattern": command.bits.iter().map(fixed).collect::<String>(),
        "continuation": command.bits.iter().position(|bit| *bit == Bit::Continuation),
        "losesTo": command.loses_to,
        "fields": Value::from_iter(command.fields.iter().map(|field| field_facts(chip, field, command.width(), c))),
    })
}

/// `width` is that of the word that holds it.
fn field_facts(chip: &Chip, field: &Field, width: u8, c: Option<&Spelling>) -> Value {
    let choice = |code, ignored| {
        json!({
            "name": value_name(field, code),
            "code": code,
            "pattern": code_pattern(field, code, ignored),
            "rust": spelling::value(field, code),
            "c": c.and_then(|c| c.value(field, code)),
            "dutyFlag": duty_flag(chip, field, code),
        })
    };
    let (choices, number) = match field.kind {
        FieldKind::Switch { on } => (vec![choice(on ^ 1, 0), choice(on, 0)], Value::Null),
        FieldKind::Choice(ref values) => (
            values
                .iter()
                .map(|value| choice(value.code, value.ignored))
                .collect(),
            Value::Null,
        ),
        FieldKind::Number { min, max } => (
            Vec::new(),
            json!({ "min": min, "max": max, "rust": spelling::number(field, "#") }),
        ),
    };
    let role = field.role.and_then(|role| match role {
        Role::Duty => Some("duty"),
        Role::RamPointer => Some("pointer"),
        Role::RamPage => Some("page"),
        Role::Reset => Some("reset"),
        Role::FixedAddress => Some("fixed"),
        Role::WriteMode => Some("mode"),
        Role::OscillatorOn => Some("oscillator"),
        _ => None,
    });
    json!({
        "name": field.name.as_str(),
        "member": spelling::member(field),
        "role": role,
        "indices": Value::from_iter(field.positions.iter().map(|position| width - 1 - position)),
        "initial": field.initial,
        "hasReset": field.has_reset,
        "example": example(chip, field),
        "choices": choices,
        "number": number,
    })
}

fn register_facts(chip: &Chip, register: &Register) -> Value {
    let keys = register.keys.iter().map(|key| match &key.reading {
        KeyReading::Bit { byte, bit } => json!({ "name": key.name, "byte": byte, "bit": bit }),
        KeyReading::Codes(codes) => json!({ "name": key.name, "codes": codes }),
    });
    let select = register.select.as_ref();
    let assignments = select.into_iter().flat_map(|select| &select.assignments);
    let assignments = assignments.filter(|given| Some(given.field) != register.pointer);
    let fields = register
        .fields
        .iter()
        .map(|placed| json!([placed.byte, field_facts(chip, &placed.field, 8, None)]));
    json!({
        "id": anchor::register(register),
        "name": register.name.as_str(),
        "command": select.map(|select| select.command),
        "pointer": register.pointer,
        "bytes": register.bytes,
        "codes": Value::from_iter(assignments.map(|assignment| json!([assignment.field, assignment.code]))),
        "keys": Value::from_iter(keys),
        "fields": Value::from_iter(fields),
    })
}

fn map(map: &RamMap) -> Value {
    // By address and then by place in the frame's word.
    let mut cells = vec![vec![Value::Null; map.word_bits.into()]; map.end.into()];
    for (seg, com) in map.cells() {
        let place = map.place(seg, com);
        cells[usize::from(place.address)][usize::from(place.wire_index)] = json!([seg, com]);
    }
    json!({
        "duty": map.duty.to_string(),
        "code": map.duty_code,
        "steps": map.auto_increment,
        "wraps": map.after_last == AfterLast::Wrap,
        "drops": map.after_last == AfterLast::Drop,
        "cells": cells,
    })
}
