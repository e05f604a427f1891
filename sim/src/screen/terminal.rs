//! The picture in box-drawing characters.

use std::fmt;

use vinka_model::glass::{Digit, ElementKind, Readout};

use super::Screen;
use super::strokes::{self, Stroke};

const HEIGHT: usize = 5;
/// A digit is five columns wide. Its point and colon stand in the sixth, and a gap follows.
const PITCH: usize = 7;

type Block = [[char; PITCH]; HEIGHT];

pub(super) fn draw(screen: &Screen, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    for element in &screen.glass.elements {
        let value = screen.value(element);
        write!(f, "{}", format!("{}: {value}", element.name).trim_end())?;
        match &element.kind {
            ElementKind::Readout(readout) => draw_readout(screen, readout, f)?,
            ElementKind::Bars(cells) => {
                let bar = |cell: &_| if screen.is_lit(*cell) { '■' } else { '□' };
                writeln!(f, " {}", cells.iter().map(bar).collect::<String>())?;
            }
            ElementKind::Icon(_) | ElementKind::Choice(_) => writeln!(f)?,
        }
    }
    match &screen.strays()[..] {
        [] => Ok(()),
        strays => writeln!(f, "also lit: {}", strays.join(" ")),
    }
}

fn draw_readout(screen: &Screen, readout: &Readout, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let digits = readout.digits.iter();
    let blocks: Vec<Block> = digits.map(|digit| block(screen, readout, digit)).collect();
    let rows = (0..HEIGHT).map(|row| {
        let mark = |cell: Option<_>, is_in_row: bool, text: &str| match cell {
            None => String::new(),
            Some(_) if is_in_row && screen.is_lit(cell) => text.into(),
            Some(_) => " ".repeat(text.chars().count()),
        };
        let sign = mark(readout.sign, row == 2, "━━ ");
        let one = mark(readout.leading_one, row % 2 == 1, "┃ ");
        let digits: String = blocks.iter().flat_map(|block| block[row]).collect();
        format!(" {sign}{one}{digits}")
    });
    let rows: Vec<String> = rows.collect();
    let border = "─".repeat(rows[0].chars().count());
    writeln!(f, "\n┌{border}┐")?;
    rows.iter().try_for_each(|row| writeln!(f, "│{row}│"))?;
    writeln!(f, "└{border}┘")
}

fn block(screen: &Screen, readout: &Readout, digit: &Digit) -> Block {
    let mut block = [[' '; PITCH]; HEIGHT];
    match strokes::of(&readout.shape) {
        Some(strokes) => {
            let strokes = strokes.into_iter().zip(&digit.segments);
            for (stroke, _) in strokes.filter(|(_, cell)| screen.is_lit(**cell)) {
                draw_stroke(&mut block, stroke);
            }
        }
        None => block[2][2] = screen.character(&readout.shape, digit),
    }
    for row in &mut block {
        if row[1] == '━' && row[3] == '━' {
            row[2] = '━';
        }
    }
    if screen.is_lit(digit.point) {
        block[4][5] = '•';
    }
    if screen.is_lit(digit.colon) {
        (block[1][5], block[3][5]) = ('•', '•');
    }
    block
}

/// Grid points fall on even rows and columns, and strokes fill what lies between.
fn draw_stroke(block: &mut Block, stroke: Stroke) {
    let [(x1, y1), (x2, y2)] = stroke.map(|(x, y)| (usize::from(x), usize::from(y)));
    let row = &mut block[y1 + y2];
    if y1 == y2 {
        row[2 * x1 + 1..2 * x2].fill('━');
    } else if x1 == x2 {
        row[2 * x1] = '┃';
    } else {
        row[x1 + x2] = if x1 < x2 { '╲' } else { '╱' };
    }
}
