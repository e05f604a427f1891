//! The picture in box-drawing characters.

use std::fmt;

use vinka_model::glass::{Digit, ElementKind, Figure, Matrix, Readout};

use super::Screen;

/// A digit is five columns wide. Its separators stand in the sixth, and a gap follows.
const PITCH: usize = 7;

/// Rows of characters, all equally long.
type Block = Vec<Vec<char>>;

impl fmt::Display for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        draw(self, f)
    }
}

// A failed `assert_eq!` should show the two pictures.
impl fmt::Debug for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

fn draw(screen: &Screen, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    for element in &screen.glass.elements {
        let line = format!("{}: {}", element.name, screen.value(element));
        let line = line.trim_end();
        match &element.kind {
            ElementKind::Readout(readout) => framed(line, &readout_rows(screen, readout), f)?,
            ElementKind::Matrix(matrix) => framed(
                &format!("{}:", element.name),
                &matrix_rows(screen, matrix),
                f,
            )?,
            ElementKind::Bars(bars) => {
                let marks = bars.steps.iter().map(|step| mark(screen.are_lit(step)));
                let marks: String = marks.collect();
                writeln!(f, "{line} {marks}")?;
            }
            ElementKind::Icon(_) | ElementKind::Choice(_) => writeln!(f, "{line}")?,
        }
    }
    screen
        .remarks()
        .iter()
        .try_for_each(|remark| writeln!(f, "{remark}"))
}

fn mark(is_lit: bool) -> char {
    if is_lit { '■' } else { '□' }
}

fn framed(heading: &str, rows: &[String], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let border = "─".repeat(rows[0].chars().count() + 1);
    writeln!(f, "{heading}\n┌{border}┐")?;
    rows.iter().try_for_each(|row| writeln!(f, "│ {row}│"))?;
    writeln!(f, "└{border}┘")
}

fn matrix_rows(screen: &Screen, matrix: &Matrix) -> Vec<String> {
    let pixel = |cell: &Option<_>| match cell {
        None => "  ",
        Some(_) if screen.is_lit(*cell) => "● ",
        Some(_) => "· ",
    };
    let rows = matrix.pixels.chunks(matrix.width);
    rows.map(|row| row.iter().map(pixel).collect()).collect()
}

fn readout_rows(screen: &Screen, readout: &Readout) -> Vec<String> {
    let mut blocks = Vec::new();
    if !readout.sign.is_empty() {
        let stroke = if screen.are_lit(&readout.sign) {
            '━'
        } else {
            ' '
        };
        blocks.push(vec![vec![' '; 3], vec![' '; 3], vec![stroke, stroke, ' ']]);
    }
    blocks.extend(
        readout
            .digits
            .iter()
            .map(|digit| block(screen, readout, digit)),
    );
    let height = blocks.iter().map(Vec::len).max().unwrap_or(0);
    let row = |row: usize| {
        let pieces = blocks.iter().flat_map(|block| {
            let blank = || vec![' '; block[0].len()];
            block.get(row).cloned().unwrap_or_else(blank)
        });
        pieces.collect()
    };
    (0..height).map(row).collect()
}

fn block(screen: &Screen, readout: &Readout, digit: &Digit) -> Block {
    let segments = digit.shape.segments.iter().zip(&digit.segments);
    let segments =
        segments.filter_map(|(segment, cell)| Some((segment.figure, screen.is_lit((*cell)?))));
    let segments: Vec<(Option<Figure>, bool)> = segments.collect();
    let has_dots = segments
        .iter()
        .any(|(figure, _)| matches!(figure, Some(Figure::Dot(..))));
    let mut block = vec![vec![' '; PITCH]; if has_dots { 7 } else { 5 }];
    let mut others = Vec::new();
    for &(figure, is_lit) in &segments {
        match figure {
            Some(Figure::Dot(x, y)) => {
                block[usize::from(y)][usize::from(x)] = if is_lit { '●' } else { '·' }
            }
            Some(Figure::Stroke(ends)) if is_lit => draw_stroke(&mut block, ends),
            Some(Figure::Stroke(_)) => {}
            None => others.push(mark(is_lit)),
        }
    }
    for row in &mut block {
        if row[1] == '━' && row[3] == '━' {
            row[2] = '━';
        }
    }
    let bottom = block.len() - 1;
    for separator in screen.separators(readout, digit) {
        match separator.character {
            '.' => block[bottom][5] = '•',
            ':' => (block[1][5], block[bottom - 1][5]) = ('•', '•'),
            other => block[bottom / 2][5] = other,
        }
    }
    // Nothing says where these segments lie, so they stand in a row below their digit.
    for row in others.chunks(5) {
        block.push(
            row.iter()
                .copied()
                .chain([' '; PITCH])
                .take(PITCH)
                .collect(),
        );
    }
    // A digit that is only a 1 needs no room on its left.
    let is_on_the_right =
        |figure: &Option<Figure>| matches!(figure, Some(Figure::Stroke([(2, _), (2, _)])));
    if segments.iter().all(|(figure, _)| is_on_the_right(figure)) {
        let end = if digit.separators.is_empty() {
            6
        } else {
            PITCH
        };
        return block.iter().map(|row| row[4..end].to_vec()).collect();
    }
    block
}

/// Grid points fall on even rows and columns, and strokes fill what lies between.
fn draw_stroke(block: &mut Block, ends: [(u8, u8); 2]) {
    let [(x1, y1), (x2, y2)] = ends.map(|(x, y)| (usize::from(x), usize::from(y)));
    let row = &mut block[y1 + y2];
    if y1 == y2 {
        row[2 * x1 + 1..2 * x2].fill('━');
    } else if x1 == x2 {
        row[2 * x1] = '┃';
    } else {
        row[x1 + x2] = if x1 < x2 { '╲' } else { '╱' };
    }
}
