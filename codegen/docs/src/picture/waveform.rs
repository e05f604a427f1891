//! Draws bus signals over time, wrapped into rows.

use vinka_wave::Waveform;

use super::blocks::{Block, Piece, PieceKind, Signals, blocks};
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

pub fn draw(wave: &Waveform, title: &str) -> Canvas {
    let mut canvas = Canvas::default();
    let signals = Signals::of(wave);
    if !title.is_empty() {
        canvas.text((0, 0), title, &[Strong]);
    }
    let mut levels = u8::MAX;
    for row in rows(blocks(wave)) {
        let top = canvas.bottom() + if canvas.bottom() == 0 { 0 } else { 14 };
        levels = draw_row(&mut canvas, wave, signals, &row, top, levels);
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

/// Takes the levels before the row, and returns those after it.
fn draw_row(
    canvas: &mut Canvas,
    wave: &Waveform,
    signals: Signals,
    row: &[Piece],
    top: i32,
    mut levels: u8,
) -> u8 {
    const LEFT: i32 = 36;
    let high = |signal: usize| top + LABEL_HEIGHT + 10 + signal as i32 * SIGNAL_PITCH;
    let y = |signal: usize, levels: u8| high(signal) + SWING * i32::from(levels >> signal & 1 == 0);
    let bottom = high(wave.signals.len() - 1) + SWING;

    let mut traces: Vec<Vec<Point>> = (0..wave.signals.len())
        .map(|signal| vec![(LEFT, y(signal, levels))])
        .collect();
    let (mut samples, mut gaps) = (Vec::new(), Vec::new());
    let mut x = LEFT + LEAD_IN;
    for piece in row {
        draw_label(canvas, piece, (x, top));
        match piece.kind {
            PieceKind::Wait => gaps.push((x + (piece.width() - WAIT_GAP) / 2, WAIT_GAP)),
            PieceKind::Fold => gaps.push((x + 6, piece.width() - 12)),
            _ => {}
        }
        for &(next, width) in &piece.steps {
            if piece.kind.has_bits() && next & !levels & signals.clocks != 0 {
                samples.push((x, (next >> signals.data & 1).to_string()));
            }
            for (signal, trace) in traces.iter_mut().enumerate() {
                if y(signal, levels) != y(signal, next) {
                    trace.extend([(x, y(signal, levels)), (x, y(signal, next))]);
                }
            }
            (x, levels) = (x + width, next);
        }
    }

    let guides = samples
        .iter()
        .map(|(x, _)| [(*x, high(0)), (*x, bottom + 4)]);
    canvas.lines(guides, &[Grid]);
    canvas.words(bottom + 12, &samples, &[]);
    for (signal, mut trace) in traces.into_iter().enumerate() {
        trace.push((x, y(signal, levels)));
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
    levels
}

fn draw_label(canvas: &mut Canvas, piece: &Piece, (x, top): Point) {
    let (fill, text): (&[_], &[_]) = match piece.kind {
        PieceKind::Idle => return,
        PieceKind::Sent => (&[Line, Blue], &[Middle]),
        PieceKind::Received => (&[Line, Green], &[Middle]),
        PieceKind::Acknowledge | PieceKind::Condition => (&[Line, Grey], &[Middle, Small]),
        PieceKind::Wait | PieceKind::Fold => (&[Line, Dashed], &[Middle]),
    };
    canvas.rect((x, top), (piece.width(), LABEL_HEIGHT), fill);
    let centre = (x + piece.width() / 2, top + LABEL_HEIGHT / 2);
    canvas.text(centre, &piece.text, text);
}
