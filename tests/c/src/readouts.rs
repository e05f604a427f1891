//! Random values on every readout, in C and in the Rust runtime with the plan's tables.

use fastrand::Rng;
use vinka_model::Glass;
use vinka_plan::glass::{CellRole, ElementPlan, GlassPlan, Values};
use vinka_runtime::engine::drawing::{AreaCell, Role, draw_digit};
use vinka_runtime::{Align, Area, Number, ReadoutError, Text};
use vinka_wave::ReadoutDrawer;

use crate::Verdict;
use crate::program::{Program, same};

type Outcome = Result<(), ReadoutError>;

/// As large as any in C.
type Picture = [u8; 2048];

/// The picture of the C driver must be blank. Gives how many values it tried.
pub fn compare(
    program: &mut Program,
    glass: &Glass,
    values: usize,
    random: &mut Rng,
) -> Verdict<usize> {
    let (plan, mut picture) = (GlassPlan::new(glass), [0; 2048]);
    let readouts = Vec::from_iter(plan.elements.iter().filter_map(
        |element| match &element.values {
            Values::Readout(readout) => Some((
                ReadoutDrawer::new(&plan, readout, &element.writes),
                area(element),
            )),
            _ => None,
        },
    ));
    for (index, (drawer, area)) in readouts.iter().enumerate() {
        for _ in 0..values {
            let (value, text) = (integer(random), text(random));
            let (name, [first, second], outcome) =
                draw(drawer, *area, &mut picture, value, &text, random);
            let numbers = [value as u32, first, second].into_iter();
            let arguments = Vec::from_iter(numbers.chain(text.bytes().map(u32::from)).chain([0]));
            let call = format!("{name} {index}");
            let expected = (as_in_c(outcome), picture[..plan.picture_bytes].to_vec());
            same(&call, program.call(&call, &arguments), expected).map_err(|complaint| {
                format!("{complaint}\n  with {value}, {first}, {second} and {text:?}")
            })?;
        }
    }
    Ok(readouts.len() * values)
}

fn area(element: &ElementPlan<'_>) -> Area {
    let cells = element.area.iter().map(|cell| {
        let role = match cell.role {
            CellRole::Segment(_) => Role::OtherSegment,
            CellRole::Separator(mark) => Role::Separator(mark as u8),
            CellRole::Sign | CellRole::Plain => Role::Sign,
        };
        AreaCell(cell.place.position, cell.digit as u8, role)
    });
    Area::new(Vec::from_iter(cells).leak())
}

/// Draws with the value or the text in some way. Gives the C call that does the same, with its two
/// other arguments.
fn draw(
    drawer: &ReadoutDrawer<'_>,
    area: Area,
    picture: &mut Picture,
    value: i32,
    text: &str,
    random: &mut Rng,
) -> (&'static str, [u32; 2], Outcome) {
    let scale = random.u8(..5) * random.u8(1..4);
    let (number, options) = with_options(Number::fixed(value, scale), random);
    let align = [Align::Right, Align::Left][options as usize & 1];
    let first = random.usize(..6);
    let (scaled, placed) = ([scale.into(), options], [first as u32, 0]);
    match random.u8(..21) {
        0..3 => ("integer", scaled, drawer.draw(picture, value)),
        3..5 => (
            "fit",
            scaled,
            drawer.draw(picture, Number::new(value).fit()),
        ),
        5..10 => ("fixed", scaled, drawer.draw(picture, number)),
        10 => (
            "suffixed",
            scaled,
            drawer.draw(picture, number.suffix(text)),
        ),
        11 => {
            let hex = Number::hex(value as u32).align(align);
            let hex = if options & 2 == 0 {
                hex
            } else {
                hex.zero_padded()
            };
            ("hex", scaled, drawer.draw(picture, hex))
        }
        12 => ("text", scaled, drawer.draw(picture, text)),
        13..16 => (
            "aligned",
            scaled,
            drawer.draw(picture, Text::new(text).align(align)),
        ),
        16 => (
            "window",
            placed,
            drawer.draw(picture, Text::new(text).window(first)),
        ),
        17 => {
            let shown = text
                .chars()
                .find(|shown| *shown < '\u{FFFF}')
                .unwrap_or('8');
            let outcome = draw_digit(picture, area, first, shown, |copy, digit| {
                drawer.draw(copy, digit)
            });
            ("digit", [first as u32, shown.into()], outcome)
        }
        18 | 19 => {
            let digits = area.digits(first..first + 2);
            let (names, part, area) = match random
                .choice([None, Some('\0'), Some('.'), Some(':')])
                .unwrap()
            {
                None => (["light", "blank_if"], '\0', area),
                Some('\0') => (["light_digits", "blank_digits_if"], '\0', digits),
                Some(mark) => (
                    ["light_digits", "blank_digits_if"],
                    mark,
                    digits.separator(mark),
                ),
            };
            let way = random.usize(..2);
            let on = [Some(value != 0), (value != 0).then_some(false)][way];
            (
                names[way],
                [first as u32, part.into()],
                area.draw(picture, on),
            )
        }
        _ => ("dashes", scaled, drawer.draw(picture, None::<u8>)),
    }
}

/// Often one that is about to round up, or to need another digit.
fn integer(random: &mut Rng) -> i32 {
    let most = random.u32(1..=10);
    let power = 10_i32.pow(random.u32(..most));
    let magnitude = match random.u8(..20) {
        0 => return [i32::MIN, i32::MAX, 65536][random.usize(..3)],
        1..7 => power * random.i32(1..=2) - [0, 1, 5, 6, 50, 51][random.usize(..6)],
        _ => random.i32(0..2 * power),
    };
    if random.u8(..3) == 0 {
        -magnitude
    } else {
        magnitude
    }
}

fn text(random: &mut Rng) -> String {
    let characters = Vec::from_iter("0001158--...::  aAbCcEkZ'/°−😀".chars());
    let start = ["", "", "", "-", "-0.", "0.", "-."][random.usize(..7)];
    let most = random.usize(1..12);
    let rest = (0..random.usize(..=most)).map(|_| characters[random.usize(..characters.len())]);
    start.chars().chain(rest).collect()
}

/// The options have the header's bits.
fn with_options(mut number: Number, random: &mut Rng) -> (Number, u32) {
    let (options, decimals) = (random.u32(..64) & random.u32(..64), random.u8(..5));
    let left = |number: Number| number.align(Align::Left);
    let methods = [
        left,
        Number::zero_padded,
        Number::fit,
        Number::truncate,
        Number::roll_over,
    ];
    for (bit, method) in methods.into_iter().enumerate() {
        number = if options >> bit & 1 == 1 {
            method(number)
        } else {
            number
        };
    }
    match options & 0x20 {
        0 => (number, options),
        _ => (
            number.decimals(decimals),
            options | u32::from(decimals) << 8,
        ),
    }
}

fn as_in_c(outcome: Outcome) -> u16 {
    match outcome {
        Ok(()) => 0,
        Err(ReadoutError::Overflow) => 5,
        Err(ReadoutError::NoGlyph) => 6,
        Err(ReadoutError::NoSeparator) => 7,
        Err(_) => 8,
    }
}
