//! Draws with the runtime's own code, so the picture is the one that firmware would make.

use std::collections::HashSet;
use std::io::Write;
use std::sync::Arc;

use vinka_model::glass::{Cell, Choice, Element, ElementKind, Readout};
use vinka_model::{Glass, suggestion};
use vinka_runtime::engine::{self, Pen};
use vinka_runtime::{ReadoutError, Value};
use vinka_sim::Screen;
use vinka_wave::Traffic;

use crate::failure::{Failure, Outcome};
use crate::inputs;

#[derive(clap::Args)]
pub struct Args {
    /// The path of a glass's description
    glass: String,
    /// Text for a readout, on or off for an icon, a value's name for a choice, a number for bars
    #[arg(value_name = "NAME=VALUE")]
    values: Vec<String>,
    /// Print the traffic of a full redraw instead
    #[arg(long)]
    hex: bool,
    /// Draw as SVG
    #[arg(long, conflicts_with = "hex")]
    svg: bool,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let glass = Arc::new(inputs::glass(&args.glass)?);
    let mut picture = Picture::blank(&glass);
    let mut seen = HashSet::new();
    Failure::gather(args.values.iter().map(|word| {
        let (name, value) = word
            .split_once('=')
            .ok_or_else(|| Failure::new(format!("`{word}` gives no value"), "write NAME=VALUE"))?;
        let element = glass.element(name)?;
        if !seen.insert(&element.name) {
            return Err(Failure::new(format!("`{name}` is given twice"), "keep one"));
        }
        picture.draw(element, value)
    }))?;
    if args.hex {
        return Ok(write!(out, "{}", picture.redraw())?);
    }
    let cells = glass.labels.iter().map(|(_, cell)| *cell);
    let lit = cells.filter(|cell| picture.bit(glass.position(*cell)));
    let screen = Screen::new(Arc::clone(&glass), lit);
    let text = if args.svg {
        screen.svg()
    } else {
        screen.to_string()
    };
    Ok(write!(out, "{text}")?)
}

/// What a driver keeps in memory.
struct Picture<'a> {
    glass: &'a Glass,
    bytes: Vec<u8>,
}

impl<'a> Picture<'a> {
    fn blank(glass: &'a Glass) -> Self {
        Self {
            glass,
            bytes: vec![0; glass.map.window_bits().div_ceil(8)],
        }
    }

    fn bit(&self, position: u16) -> bool {
        self.bytes[usize::from(position / 8)] & 0x80 >> (position % 8) != 0
    }

    fn redraw(&self) -> Traffic {
        let Glass { chip, map, .. } = self.glass;
        let (words, width) = (self.glass.words(), u16::from(map.word_bits));
        let positions = words.start * width..words.end * width;
        let bits: Vec<bool> = positions.map(|position| self.bit(position)).collect();
        Traffic::ram_write(
            &vinka_plan::Plan::new(chip),
            map,
            map.window.start + words.start,
            &bits,
        )
    }

    fn draw(&mut self, element: &Element, value: &str) -> Outcome {
        let drawn = match &element.kind {
            ElementKind::Readout(readout) => self.text(readout, value),
            ElementKind::Icon(cells) => switch(value).map(|pattern| self.put(cells, pattern)),
            ElementKind::Choice(choice) => {
                choose(choice, value).map(|pattern| self.put(&choice.cells, pattern))
            }
            ElementKind::Bars(cells) => {
                let positions = self.positions(cells);
                let level = value.parse().ok();
                let drawn = level.and_then(|level| self.bytes.bars(&positions, level).ok());
                drawn.ok_or_else(|| format!("give a number from 0 to {}", cells.len()))
            }
        };
        drawn.map_err(|help| Failure::new(format!("{} cannot show `{value}`", element.name), help))
    }

    fn text(&mut self, readout: &Readout, text: &str) -> Result<(), String> {
        let cells = readout.cells_from_the_right().into_iter();
        let position = |cell: Option<Cell>| cell.map_or(u16::MAX, |cell| self.glass.position(cell));
        let table = engine::Readout {
            cells: &cells.map(position).collect::<Vec<_>>(),
            numerals: &readout.shape.numerals(),
            digits: readout.digits.len() as u8,
            segments: readout.shape.segments.len() as u8,
            decimals: readout.decimals,
            has_sign: readout.sign.is_some(),
        };
        let font = &readout.shape.font;
        text.draw(&mut self.bytes, &table, font)
            .map_err(|error| match error {
                ReadoutError::Overflow => {
                    format!("{error}: the readout has {} digits", table.digits)
                }
                ReadoutError::NoGlyph => {
                    let known: String = font.iter().map(|glyph| glyph.character).collect();
                    format!("{error}; it has {known}")
                }
                _ => error.to_string(),
            })
    }

    fn put(&mut self, cells: &[Cell], pattern: u32) {
        let positions = self.positions(cells);
        self.bytes.put(&positions, pattern);
    }

    fn positions(&self, cells: &[Cell]) -> Vec<u16> {
        cells
            .iter()
            .map(|cell| self.glass.position(*cell))
            .collect()
    }
}

fn switch(value: &str) -> Result<u32, String> {
    match &*value.to_lowercase() {
        "on" | "true" | "1" => Ok(u32::MAX),
        "off" | "false" | "0" => Ok(0),
        _ => Err("give `on` or `off`".into()),
    }
}

fn choose(choice: &Choice, wanted: &str) -> Result<u32, String> {
    let values = || choice.values.iter();
    let exact = values().find(|value| value.name == wanted);
    let found = exact.or_else(|| {
        values().find(|value| {
            [&value.name, &value.variant]
                .iter()
                .any(|name| name.eq_ignore_ascii_case(wanted))
        })
    });
    let pattern = found.map(|value| value.pattern);
    pattern
        .or(wanted.eq_ignore_ascii_case("none").then_some(0))
        .ok_or_else(|| {
            suggestion(
                wanted,
                values().map(|value| value.name.as_str()).chain(["none"]),
            )
        })
}
