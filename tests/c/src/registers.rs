//! What the C makes of a register's bytes: its fields and keys against the model, and their events
//! against the Rust runtime.

use fastrand::Rng;
use vinka_model::Chip;
use vinka_model::chip::{FieldKind, KeyReading, Register, RegisterField};
use vinka_runtime::{KeyEvent, KeyEvents};

use crate::Verdict;
use crate::program::{Program, same};

/// Gives how many answers it tried.
pub fn compare(
    program: &mut Program,
    chip: &Chip,
    answers: usize,
    random: &mut Rng,
) -> Verdict<usize> {
    for (index, register) in chip.registers.iter().enumerate() {
        let mut bytes = vec![0; register.bytes.into()];
        let (mut events, mut now_ms) = (KeyEvents::new(), u32::MAX - 5000);
        for _ in 0..answers {
            change(&mut bytes, register, random);
            now_ms = now_ms.wrapping_add(random.u32(..150));
            let arguments = Vec::from_iter(bytes.iter().copied().map(u32::from).chain([now_ms]));
            let mut expect = |name: &str, expected| {
                same(
                    &format!("{name} of {bytes:02X?}"),
                    program.call(name, &arguments),
                    expected,
                )
            };
            let fields = register.fields.iter().map(|field| value(field, &bytes));
            expect(&format!("fields {index}"), (0, fields.collect()))?;
            if register.keys.is_empty() {
                continue;
            }
            let pressed = register.pressed(0, &bytes);
            let pressed = Vec::from_iter(
                register
                    .keys
                    .iter()
                    .map(|key| u8::from(pressed.contains(&key))),
            );
            let keys = (0..pressed.len()).filter(|key| pressed[*key] == 1);
            let happened = events.update(now_ms, keys).flat_map(as_in_c).collect();
            expect("pressed", (0, pressed))?;
            expect("events", (events.is_idle().into(), happened))?;
        }
    }
    Ok(chip.registers.len() * answers)
}

/// Mostly nothing changes, so that keys are held for long.
fn change(bytes: &mut [u8], register: &Register, random: &mut Rng) {
    match (random.u8(..40), random.choice(&register.keys)) {
        (0 | 1, _) => bytes.fill(register.no_key.unwrap_or(0)),
        (2, _) | (_, None) => random.fill(bytes),
        (3..10, Some(key)) => match &key.reading {
            KeyReading::Bit { byte, bit } => bytes[usize::from(*byte)] ^= 1 << bit,
            KeyReading::Codes(codes) => bytes[0] = *random.choice(codes).unwrap(),
        },
        _ => {}
    }
}

fn value(located: &RegisterField, bytes: &[u8]) -> u8 {
    let byte = bytes[usize::from(located.byte)];
    match located.field.kind {
        FieldKind::Switch { on } => (u32::from(byte & located.mask != 0) == on).into(),
        _ => located.field.extract(byte.into()) as u8,
    }
}

fn as_in_c(event: KeyEvent<usize>) -> [u8; 2] {
    match event {
        KeyEvent::Press(key) => [0, key as u8],
        KeyEvent::LongPress(key) => [1, key as u8],
        KeyEvent::Repeat(key) => [2, key as u8],
        KeyEvent::Release(key) => [3, key as u8],
        _ => unreachable!("there are no other events"),
    }
}
