//! Draws a command's bits, highest first, each run with its name underneath.

use vinka_model::chip::{Bit, Bus, Command};

use super::canvas::{Canvas, text_width};
use super::style::Style::{self, *};

const CELL_HEIGHT: i32 = 32;

const TIER_PITCH: i32 = 17;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Wide,
    /// For a phone: a byte a row.
    Narrow,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Meaning {
    FrameId,
    Fixed,
    Ignored,
    Continuation,
    /// `rank` is the bit's number in the field's code.
    Field {
        index: usize,
        rank: usize,
    },
}

struct BitBox<'a> {
    symbol: &'a str,
    /// Its number in the command; a frame's ID has none.
    position: Option<u8>,
    meaning: Meaning,
    layout: Layout,
}

impl BitBox<'_> {
    fn width(&self) -> i32 {
        let least = match self.layout {
            Layout::Wide => 52,
            Layout::Narrow => 45,
        };
        least.max(text_width(self.symbol, &[]) + 10)
    }

    fn runs_into(&self, next: &Self) -> bool {
        match (self.meaning, next.meaning) {
            (
                Meaning::Field { index, rank },
                Meaning::Field {
                    index: other,
                    rank: lower,
                },
            ) => index == other && rank == lower + 1,
            (meaning, other) => meaning == other,
        }
    }
}

/// The fill of a bit, in the diagram and in the site's tables.
pub fn fill(bit: &Bit) -> Style {
    match bit {
        Bit::Fixed(_) => Grey,
        Bit::Ignored | Bit::Continuation => Hollow,
        Bit::Field { field, .. } => Style::of_field(*field),
    }
}

/// With `values`, each bit of a field also shows its level in that word, and follows the calculator.
pub fn draw(bus: &Bus, command: &Command, layout: Layout, values: Option<u32>) -> Canvas {
    let cells = cells(bus, command, layout);
    let id_width = cells.len() - command.bits.len();
    // Rows start at whole bytes, but a ninth bit is not worth a row.
    let (first_length, length) = match layout {
        Layout::Wide => (cells.len().min(id_width + 16), 16),
        Layout::Narrow if command.width() == 9 => (id_width, 9),
        Layout::Narrow => (id_width, 8),
    };
    let (first, rest) = cells.split_at(first_length);
    let rows = [first].into_iter().chain(rest.chunks(length));
    let mut canvas = Canvas::default();
    let mut top = 0;
    for row in rows.filter(|row| !row.is_empty()) {
        draw_row(&mut canvas, command, row, top, values);
        top = canvas.bottom() + 22;
    }
    canvas
}

fn cells<'a>(bus: &Bus, command: &'a Command, layout: Layout) -> Vec<BitBox<'a>> {
    let mut cells = Vec::new();
    if let Bus::ThreeWire(wires) = bus {
        cells.extend(wires.command_id.wire_bits().map(|bit| BitBox {
            symbol: if bit { "1" } else { "0" },
            position: None,
            meaning: Meaning::FrameId,
            layout,
        }));
    }
    for (bit, position) in command.bits.iter().zip((0..command.width()).rev()) {
        let meaning = match *bit {
            Bit::Fixed(_) => Meaning::Fixed,
            Bit::Ignored => Meaning::Ignored,
            Bit::Continuation => Meaning::Continuation,
            Bit::Field { field: index, .. } => {
                let lowest_first = command.fields[index].positions.iter().rev();
                let rank = lowest_first.take_while(|lower| **lower != position).count();
                Meaning::Field { index, rank }
            }
        };
        cells.push(BitBox {
            symbol: bit.symbol(),
            position: Some(position),
            meaning,
            layout,
        });
    }
    cells
}

fn draw_row(
    canvas: &mut Canvas,
    command: &Command,
    row: &[BitBox<'_>],
    top: i32,
    values: Option<u32>,
) {
    let mut x = 0;
    let (mut levels, mut indices) = (Vec::new(), Vec::new());
    let (mut numbers, mut labels) = (Vec::new(), Vec::new());
    for run in row.chunk_by(BitBox::runs_into) {
        let width = run.iter().map(BitBox::width).sum();
        let (frame, ink): (&[_], &[_]) = match run[0].meaning {
            Meaning::FrameId | Meaning::Fixed => (&[Line, Grey], &[Middle, Strong]),
            Meaning::Ignored => (&[Line, Dashed], &[Middle, Muted]),
            Meaning::Continuation => (&[Line], &[Middle, Strong]),
            Meaning::Field { index, .. } => (&[Line, Style::of_field(index)], &[Middle, Strong]),
        };
        canvas.rect((x, top), (width, CELL_HEIGHT), frame);
        labels.push(Label::new(command, run, x, width));
        let mut ticks = Vec::new();
        for cell in run {
            let centre = x + cell.width() / 2;
            match (cell.meaning, cell.position.zip(values)) {
                (Meaning::Field { .. }, Some((position, bits))) => {
                    canvas.text((centre, top + 9), cell.symbol, &[Middle, Small]);
                    levels.push((centre, (bits >> position & 1).to_string()));
                    indices.push(command.width() - 1 - position);
                }
                _ => canvas.text((centre, top + CELL_HEIGHT / 2), cell.symbol, ink),
            }
            numbers.extend(cell.position.map(|position| (centre, position.to_string())));
            ticks.push([(x, top + CELL_HEIGHT - 5), (x, top + CELL_HEIGHT)]);
            x += cell.width();
        }
        canvas.lines(&ticks[1..], &[Line]);
    }
    if !levels.is_empty() {
        canvas.follow(serde_json::json!({ "digits": indices }));
        canvas.words(top + 23, &levels, &[Strong]);
    }
    canvas.words(top - 9, &numbers, &[Small, Muted]);
    draw_labels(canvas, &labels, top + CELL_HEIGHT);
}

struct Label {
    text: String,
    styles: &'static [Style],
    left: i32,
    width: i32,
}

impl Label {
    fn new(command: &Command, run: &[BitBox<'_>], left: i32, width: i32) -> Self {
        let aside = |text: &str| (text.to_owned(), &[Small, Muted][..]);
        let (text, styles) = match run[0].meaning {
            Meaning::FrameId => aside("ID"),
            Meaning::Fixed => aside("fixed"),
            Meaning::Ignored => aside("ignored"),
            Meaning::Continuation => aside("more"),
            Meaning::Field { index, rank } => {
                let field = &command.fields[index];
                let text = match run.len() {
                    whole if whole == field.positions.len() => field.name.to_string(),
                    1 => format!("{}[{rank}]", field.name),
                    length => format!("{}[{rank}:{}]", field.name, rank + 1 - length),
                };
                (text, &[Small, Strong][..])
            }
        };
        Self {
            text,
            styles,
            left,
            width,
        }
    }
}

/// A name too wide for its run hangs from a leader, below every name that it passes on the right.
fn draw_labels(canvas: &mut Canvas, labels: &[Label], top: i32) {
    let mut taken: Vec<(i32, i32)> = Vec::new();
    for label in labels.iter().rev() {
        let centre = label.left + label.width / 2;
        let width = text_width(&label.text, label.styles);
        if width + 2 <= label.width {
            canvas.text(
                (centre, top + 12),
                &label.text,
                &[label.styles, &[Middle]].concat(),
            );
            taken.push((label.left, 0));
            continue;
        }
        let passed = taken.iter().filter(|(left, _)| *left < centre + width + 16);
        let tier = passed.map(|(_, tier)| tier + 1).max().unwrap_or(0);
        let y = top + 12 + tier * TIER_PITCH;
        canvas.line(&[(centre, top), (centre, y), (centre + 6, y)], &[Line]);
        canvas.text((centre + 9, y), &label.text, label.styles);
        taken.push((centre, tier));
    }
}
