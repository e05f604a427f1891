//! Draws RAM as a frame has it: left to right, then down.

use vinka_model::chip::{Outputs, RamMap};

use super::canvas::{Canvas, Point, text_width};
use super::style::Style::{self, *};
use crate::ram_layout::{self, RamWord, Run, RunKind};

const ROW_BITS: usize = 32;
const CELL_WIDTH: i32 = 23;
const WORD_GAP: i32 = 8;
const WORD_HEIGHT: i32 = 34;
const ROW_PITCH: i32 = 56;

fn frame(kind: RunKind) -> &'static [Style] {
    match kind {
        RunKind::Even => &[Line, Blue],
        RunKind::Odd => &[Line, Teal],
        RunKind::Unbonded => &[Line, Dashed],
        RunKind::Unused => &[Line, Grey],
    }
}

pub fn draw(map: &RamMap, words: &[RamWord], outputs: &Outputs) -> Canvas {
    let mut canvas = Canvas::default();
    let per_row = ROW_BITS / usize::from(map.word_bits);
    let left = |column: usize| column as i32 * (i32::from(map.word_bits) * CELL_WIDTH + WORD_GAP);

    let mut heading = Vec::new();
    for column in 0..per_row.min(words.len()) {
        let bits = ram_layout::bit_numbers(map).into_iter().enumerate();
        heading.extend(bits.map(|(index, bit)| (centre(left(column), index), format!("D{bit}"))));
    }
    canvas.words(0, &heading, &[Small, Muted]);

    for (row, top) in words
        .chunks(per_row)
        .zip((30..).step_by(ROW_PITCH as usize))
    {
        let mut coms = Vec::new();
        for (column, word) in row.iter().enumerate() {
            let mut x = left(column);
            canvas.text((x, top - 9), &word.address, &[Strong]);
            for run in &word.runs {
                draw_run(&mut canvas, run, &outputs.seg, (x, top));
                let cells = run.cells.iter().enumerate();
                coms.extend(
                    cells.filter_map(|(index, cell)| {
                        Some((centre(x, index), cell.com?.to_string()))
                    }),
                );
                x += run.cells.len() as i32 * CELL_WIDTH;
            }
        }
        canvas.words(top + 25, &coms, &[Small]);
    }

    let has = |kind| {
        words
            .iter()
            .flat_map(|word| &word.runs)
            .any(|run| run.kind == kind)
    };
    let marked = [
        (RunKind::Unbonded, "unbonded: RAM without a pin"),
        (RunKind::Unused, "unused"),
    ];
    let meaning = format!("a {}, above the {} of each bit", outputs.seg, outputs.com);
    let mut legend = vec![(frame(RunKind::Even), meaning.as_str())];
    legend.extend(
        marked
            .into_iter()
            .filter(|(kind, _)| has(*kind))
            .map(|(kind, meaning)| (frame(kind), meaning)),
    );
    canvas.legend(&legend);
    canvas
}

fn centre(left: i32, cell: usize) -> i32 {
    left + cell as i32 * CELL_WIDTH + CELL_WIDTH / 2
}

fn draw_run(canvas: &mut Canvas, run: &Run, name: &str, (x, top): Point) {
    let width = run.cells.len() as i32 * CELL_WIDTH;
    canvas.rect((x, top), (width, WORD_HEIGHT), frame(run.kind));
    let Some(seg) = run.seg else {
        if text_width("unused", &[Small]) < width {
            canvas.text(
                (x + width / 2, top + WORD_HEIGHT / 2),
                "unused",
                &[Middle, Small, Muted],
            );
        }
        return;
    };
    let (names, styles): (_, &[_]) = match run.kind {
        RunKind::Unbonded => (
            [format!("{name}{seg} (no pin)"), format!("{name}{seg}")],
            &[Middle, Muted],
        ),
        _ => (
            [format!("{name}{seg}"), format!("{name:.1}{seg}")],
            &[Middle],
        ),
    };
    let fitting = names
        .into_iter()
        .find(|name| text_width(name, styles) + 4 < width);
    canvas.text(
        (x + width / 2, top + 10),
        &fitting.unwrap_or(seg.to_string()),
        styles,
    );
}
