//! What can be read besides RAM, such as keys.

use vinka_c::Spelling;
use vinka_model::chip::{FieldKind, Key, KeyReading, Register, RegisterField};
use vinka_plan::Plan;
use vinka_rust::spelling;
use vinka_wave::Subject;

use super::commands::{code_pattern, positions};
use super::gallery::Gallery;
use super::table::{Format, Table};
use super::topic::{Topic, origin};
use super::{anchor, prose, traffic};
use crate::units::{and_list, duration, hex, list};

pub fn topic(
    plan: &Plan<'_>,
    register: &Register,
    c: Option<&Spelling>,
    gallery: &mut Gallery,
) -> Topic {
    let name = register.name.as_str();
    let topic = Topic::new(anchor::register(register), prose::title(name));
    let mut topic = traffic::explained(
        plan.chip,
        topic,
        &Subject::Register(register).traffic(plan),
        Some(gallery),
    );
    let remarks = [
        (register.wait_ns > 0).then(|| {
            format!(
                "The read may start {} after the command.",
                duration(register.wait_ns.into())
            )
        }),
        register
            .latches
            .then(|| "Presses add up until a read of every byte clears them.".into()),
        register
            .select
            .is_none()
            .then(|| "No command goes before the read.".into()),
        register
            .pointer
            .map(|_| "A read may start at any byte, and byte 0 follows the last.".into()),
        register.scan_ns.map(|ns| {
            format!(
                "The chip takes up to {} to count a press.",
                duration(ns.into())
            )
        }),
        register.keys.first().map(|key| naming(register, key)),
    ];
    let remarks: Vec<String> = remarks.into_iter().flatten().collect();
    topic.paragraphs = vec![register.doc.clone(), remarks.join(" ")];
    topic.origin = origin(plan.chip, &["registers", name]);
    topic.rust = spelling::register(plan.chip, register).into();
    topic
        .c
        .extend(c.and_then(|c| c.register(register)).into_iter().flatten());
    topic
        .tables
        .extend((!register.keys.is_empty()).then(|| keys(register)));
    topic
        .tables
        .extend((!register.fields.is_empty()).then(|| fields(register, c)));
    topic
}

fn naming(register: &Register, key: &Key) -> String {
    let named_after = key
        .lines
        .map_or("its pin", |_| "its scan line and its input");
    match register.no_key {
        None => format!("A key is named after {named_after}, and its bit is 1 if it is pressed."),
        Some(code) => format!(
            "A key is named after {named_after}. Any code that is not listed, such as {}, means that none is pressed.",
            hex(code)
        ),
    }
}

fn key_codes(register: &Register) -> Table {
    let row = |(code, keys): (u8, Vec<usize>)| {
        let names = keys.into_iter().map(|key| &register.keys[key].name);
        vec![hex(code), and_list(names)]
    };
    let columns = [("Code", Format::Code), ("Pressed", Format::Term)];
    Table::new(&columns, register.key_codes().into_iter().map(row))
}

fn keys(register: &Register) -> Table {
    if register.no_key.is_some() {
        return key_codes(register);
    }
    let bits = || (0..8).rev();
    let row = |byte| {
        let key = |bit| {
            register
                .keys
                .iter()
                .find(|key| key.reading == KeyReading::Bit { byte, bit })
        };
        let names = bits().map(|bit| key(bit).map(|key| key.name.clone()).unwrap_or_default());
        [byte.to_string()]
            .into_iter()
            .chain(names)
            .collect::<Vec<_>>()
    };
    let headings: Vec<_> = bits().map(|bit| format!("Bit {bit}")).collect();
    let columns = headings
        .iter()
        .map(|heading| (heading.as_str(), Format::Code));
    let columns: Vec<_> = [("Byte", Format::Term)]
        .into_iter()
        .chain(columns)
        .collect();
    Table::new(&columns, (0..register.bytes).map(row))
}

fn fields(register: &Register, c: Option<&Spelling>) -> Table {
    let row = |placed: &RegisterField| {
        let (field, bits) = (
            &placed.field,
            (0..8).rev().filter(|bit| placed.mask >> bit & 1 == 1),
        );
        let values = match &field.kind {
            FieldKind::Switch { on } => format!("{on} is on"),
            FieldKind::Number { min, max } => format!("{min} to {max}"),
            FieldKind::Choice(values) => list(values.iter().map(|value| {
                format!(
                    "{} is {}",
                    code_pattern(field, value.code, value.ignored),
                    value.name
                )
            })),
        };
        let place = format!(
            "byte {}, {}",
            placed.byte,
            positions(&bits.collect::<Vec<_>>())
        );
        let getter = c
            .and_then(|c| c.getter(register, field))
            .unwrap_or_default();
        vec![
            spelling::member(field),
            getter,
            place,
            values,
            field.doc.clone(),
        ]
    };
    let columns = [
        ("Field", Format::Code),
        ("C", Format::Code),
        ("Place", Format::Term),
        ("Values", Format::Prose),
        ("Meaning", Format::Prose),
    ];
    Table::new(&columns, register.fields.iter().map(row))
}
