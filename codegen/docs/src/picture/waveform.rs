//! Draws bus signals over time, wrapped into rows.

use serde_json::{Value, json};
use vinka_model::Chip;
use vinka_wave::LabelKind::*;
use vinka_wave::{Event, Traffic, Waveform};

use super::blocks::{Block, Piece, PieceKind, Slice, blocks};
use super::canvas::{Canvas, Point};
use super::style::Style::*;
use crate::units::duration;

const ROW_WIDTH: i32 = 800;
const LABEL_HEIGHT: i32 = 18;
const SWING: i32 = 16;
const WAIT_GAP: i32 = 8;
/// Shows the levels before a row's first edge.
const LEAD_IN: i32 = 8;
const SIGNAL_PITCH: i32 = 26;

/// What a picture needs to be redrawn for other values of its command.
#[derive(Default)]
struct Following {
    /// By step: the index of the command's bit that the data line carries.
    bits: Vec<Option<usize>>,
    has_byte_labels: bool,
}

pub fn draw(wave: &Waveform, title: &str) -> Canvas {
    draw_following(wave, title, &Following::default())
}

/// The picture of one command, which follows its calculator. No bus's timing depends on the
/// bits, so the steps that carry a bit are those that change with it.
pub fn draw_command(chip: &Chip, traffic: &Traffic, width: usize) -> Canvas {
    let wave = Waveform::new(chip, traffic, 0);
    let mut bits = vec![None; wave.steps.len()];
    for bit in 0..width {
        let mut flipped = traffic.clone();
        if let [Event::Frame(frame)] = &mut flipped.events[..]
            && let Some(command) = frame.chunks.last_mut()
        {
            command.bits[bit] ^= true;
        }
        let steps = Waveform::new(chip, &flipped, 0)
            .steps
            .into_iter()
            .zip(&wave.steps);
        for (index, _) in steps.enumerate().filter(|(_, (new, old))| new != *old) {
            bits[index] = Some(bit);
        }
    }
    let has_byte_labels = traffic.whole_bytes;
    draw_following(
        &wave,
        "",
        &Following {
            bits,
            has_byte_labels,
        },
    )
}

fn draw_following(wave: &Waveform, title: &str, following: &Following) -> Canvas {
    let mut canvas = Canvas::default();
    if !title.is_empty() {
        canvas.text((0, 0), title, &[Strong]);
    }
    let mut before = Slice {
        levels: u8::MAX,
        width: 0,
        bit: None,
    };
    for row in rows(blocks(wave, &following.bits)) {
        let top = canvas.bottom() + if canvas.bottom() == 0 { 0 } else { 14 };
        before = draw_row(&mut canvas, wave, following, &row, top, before);
    }
    let caption = format!(
        "{} in all. Bits are to scale; starts, stops and waits are not.",
        duration(wave.total_ns())
    );
    canvas.text((0, canvas.bottom() + 14), &caption, &[Small, Muted]);
    canvas
}

/// A frame that does not fit in the rest of a row starts a new one.
fn rows(blocks: Vec<Block>) -> Vec<Vec<Piece>> {
    let mut rows: Vec<Vec<Piece>> = Vec::new();
    let mut room = 0;
    for frame in blocks.split_inclusive(|block| block.ends_frame) {
        if frame.iter().map(Block::width).sum::<i32>() > room {
            room = 0;
        }
        for block in frame {
            match rows.last_mut() {
                Some(row) if block.width() <= room => row.extend_from_slice(&block.pieces),
                _ => {
                    rows.push(block.pieces.clone());
                    room = ROW_WIDTH;
                }
            }
            room -= block.width();
        }
    }
    rows
}

/// Takes the step before the row, and returns its last.
fn draw_row(
    canvas: &mut Canvas,
    wave: &Waveform,
    following: &Following,
    row: &[Piece],
    top: i32,
    mut before: Slice,
) -> Slice {
    const LEFT: i32 = 36;
    let data = wave.signals.len() - 1;
    let high = |signal: usize| top + LABEL_HEIGHT + 10 + signal as i32 * SIGNAL_PITCH;
    let y = |signal: usize, step: Slice| {
        high(signal) + SWING * i32::from(step.levels >> signal & 1 == 0)
    };
    let bottom = high(data) + SWING;
    let digit = |step: Slice| (step.levels >> data & 1).to_string();
    let source = |step: Slice| step.bit.map_or(json!(digit(step)), Value::from);
    let follows = !following.bits.is_empty();

    let mut traces: Vec<Vec<Point>> = (0..=data)
        .map(|signal| vec![(LEFT, y(signal, before))])
        .collect();
    let mut changes = vec![(LEFT, source(before))];
    let (mut samples, mut sampled, mut gaps) = (Vec::new(), Vec::new(), Vec::new());
    let mut x = LEFT + LEAD_IN;
    for piece in row {
        let is_byte =
            following.has_byte_labels && matches!(piece.kind, PieceKind::Labelled(Bits { .. }));
        let last_bit = piece
            .steps
            .last()
            .and_then(|step| step.bit)
            .filter(|_| is_byte);
        draw_label(canvas, piece, (x, top), last_bit.map(|bit| bit / 8));
        match piece.kind {
            PieceKind::Labelled(Wait) => gaps.push((x + (piece.width() - WAIT_GAP) / 2, WAIT_GAP)),
            PieceKind::Fold => gaps.push((x + 6, piece.width() - 12)),
            _ => {}
        }
        for &step in &piece.steps {
            if piece.kind.has_bits() && step.levels & !before.levels & wave.clocks != 0 {
                samples.push((x, digit(step)));
                sampled.push(source(step));
            }
            for (signal, trace) in traces.iter_mut().enumerate() {
                if y(signal, before) != y(signal, step) {
                    trace.extend([(x, y(signal, before)), (x, y(signal, step))]);
                }
            }
            if source(step) != source(before) {
                changes.push((x, source(step)));
            }
            (x, before) = (x + step.width, step);
        }
    }

    let guides = samples
        .iter()
        .map(|(x, _)| [(*x, high(0)), (*x, bottom + 4)]);
    canvas.lines(guides, &[Grid]);
    if follows && !samples.is_empty() {
        canvas.follow(json!({ "digits": sampled }));
    }
    canvas.words(bottom + 12, &samples, &[]);
    for (signal, mut trace) in traces.into_iter().enumerate() {
        trace.push((x, y(signal, before)));
        if follows && signal == data {
            canvas.follow(json!({ "changes": changes, "heights": [bottom, high(data)], "end": x }));
        }
        canvas.line(&trace, &[Trace]);
        canvas.text((0, high(signal) + SWING / 2), wave.signals[signal], &[]);
    }
    for (x, width) in gaps {
        let (from, to) = (high(0) - 5, bottom + 5);
        canvas.rect((x, from), (width, to - from), &[Hollow]);
        if width > WAIT_GAP {
            canvas.text((x + width / 2, (from + to) / 2), "· · ·", &[Middle, Strong]);
        }
        canvas.lines(
            [x, x + width].map(|x| [(x, from), (x, to)]),
            &[Line, Dashed],
        );
    }
    canvas.cover((x, bottom + 19));
    before
}

/// `byte` is the index of the command's byte that the label follows.
fn draw_label(canvas: &mut Canvas, piece: &Piece, (x, top): Point, byte: Option<usize>) {
    let (fill, text): (&[_], &[_]) = match piece.kind {
        PieceKind::Idle => return,
        PieceKind::Labelled(Bits { from_chip: false }) => (&[Line, Blue], &[Middle]),
        PieceKind::Labelled(Bits { from_chip: true }) => (&[Line, Green], &[Middle]),
        PieceKind::Labelled(Acknowledge { from_chip: true }) => (&[Line, Green], &[Middle, Small]),
        PieceKind::Labelled(Acknowledge { .. } | Condition) => (&[Line, Grey], &[Middle, Small]),
        PieceKind::Labelled(Wait) | PieceKind::Fold => (&[Line, Dashed], &[Middle]),
    };
    canvas.rect((x, top), (piece.width(), LABEL_HEIGHT), fill);
    let centre = (x + piece.width() / 2, top + LABEL_HEIGHT / 2);
    if let Some(byte) = byte {
        canvas.follow(json!({ "byte": byte }));
    }
    canvas.text(centre, &piece.text, text);
}
