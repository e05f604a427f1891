//! The picture of a glass that has no drawing: its elements one below the other.

use vinka_model::glass::{Cell, Digit, Element, ElementKind, Figure, Matrix, Readout, Separator};

use super::Screen;

const MARGIN: f32 = 18.0;
/// One step of the strokes' grid.
const STEP: (f32, f32) = (18.0, 32.0);
const PITCH: f32 = 60.0;
const LINE: f32 = 24.0;
/// From one dot or pixel to the next.
const DOT: f32 = 9.0;
/// The width of a caption's character, which the font size below gives in any monospace font.
const CHARACTER: f32 = 8.6;
const INK: &str =
    "fill=\"#18201a\" stroke-linecap=\"round\" font-family=\"monospace\" font-size=\"14\"";

struct Sheet<'a> {
    screen: &'a Screen,
    body: String,
    width: f32,
    /// The top of the next row.
    y: f32,
}

pub(super) fn draw(screen: &Screen) -> String {
    let mut sheet = Sheet {
        screen,
        body: String::new(),
        width: 0.0,
        y: MARGIN,
    };
    let elements = &screen.glass.elements;
    elements.iter().for_each(|element| sheet.element(element));
    let used: Vec<Cell> = elements.iter().flat_map(Element::cells).collect();
    let cells = screen.glass.labels.iter().map(|(_, cell)| *cell);
    let unused: Vec<Cell> = cells.filter(|cell| !used.contains(cell)).collect();
    for row in unused.chunks(6) {
        sheet.labelled_boxes(MARGIN, row);
        sheet.y += LINE;
    }
    let (width, height) = ((sheet.width + MARGIN).ceil(), sheet.y + MARGIN / 2.0);
    let body = format!(
        "<rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"#c5d1b8\"/>\n<g {INK}>\n{}</g>\n",
        sheet.body
    );
    let [width, height] = [width, height].map(f64::from);
    document(screen, [width, height], [0.0, 0.0, width, height], &body)
}

pub(super) fn document(screen: &Screen, size: [f64; 2], view_box: [f64; 4], body: &str) -> String {
    let values = screen
        .values()
        .map(|(name, value)| format!("{name} {value}"));
    let title = escape(&format!(
        "{}: {}",
        screen.glass.name,
        values.collect::<Vec<_>>().join(", ")
    ));
    let ([width, height], view_box) = (
        size.map(f64::ceil),
        view_box.map(|n| n.to_string()).join(" "),
    );
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"{view_box}\" role=\"img\">\n<title>{title}</title>\n{body}</svg>\n"
    )
}

/// The attributes of a shape that a cell lights.
pub(super) fn state(screen: &Screen, cell: Cell) -> String {
    let label = escape(screen.glass.label(cell).unwrap_or_default());
    match screen.is_lit(cell) {
        true => format!(" data-label=\"{label}\" class=\"on\""),
        false => format!(" data-label=\"{label}\" class=\"off\" opacity=\".09\""),
    }
}

pub(super) fn escape(text: &str) -> String {
    let text = text.replace(char::is_control, " ").replace('&', "&amp;");
    text.replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

impl Sheet<'_> {
    fn element(&mut self, element: &Element) {
        let name = element.name.as_str();
        match &element.kind {
            ElementKind::Readout(readout) => {
                self.text(MARGIN, name);
                self.y += LINE + 4.0;
                self.readout(readout);
            }
            ElementKind::Matrix(matrix) => {
                self.text(MARGIN, name);
                self.y += LINE;
                self.matrix(matrix);
            }
            ElementKind::Icon(_) | ElementKind::Bars(_) => {
                let x = self.boxes(MARGIN, &element.cells());
                self.text(x, name);
            }
            ElementKind::Choice(choice) => {
                let x = self.text(MARGIN, &format!("{name}:"));
                self.labelled_boxes(x + DOT, &choice.cells);
            }
        }
        self.y += LINE;
    }

    fn labelled_boxes(&mut self, mut x: f32, cells: &[Cell]) {
        for cell in cells {
            x = self.boxes(x, &[*cell]);
            x = self.text(x, self.screen.glass.label(*cell).unwrap_or_default()) + DOT;
        }
    }

    fn matrix(&mut self, matrix: &Matrix) {
        for row in matrix.pixels.chunks(matrix.width) {
            for (column, cell) in row.iter().enumerate() {
                let x = MARGIN + (2 * column + 1) as f32 * DOT;
                cell.iter()
                    .for_each(|cell| self.circle(x, self.y + DOT, 0.8 * DOT, *cell));
            }
            self.y += 2.0 * DOT;
        }
        self.y -= LINE / 2.0;
    }

    fn readout(&mut self, readout: &Readout) {
        let mut x = MARGIN + 3.0;
        for cell in &readout.sign {
            self.stroke(x - 5.0, [(0, 1), (1, 1)], 5.0, *cell);
            x += STEP.0 + 4.0;
        }
        let mut rows_below = 0;
        for digit in &readout.digits {
            rows_below = rows_below.max(self.digit(x, digit));
            self.separators(x + STEP.0 + PITCH / 2.0, digit);
            x += PITCH;
        }
        self.width = self.width.max(x - 12.0);
        self.y += 2.0 * STEP.1 - 4.0 + rows_below as f32 * 2.0 * DOT;
    }

    /// Gives how many rows it takes below the digit, for the segments whose places nothing says.
    fn digit(&mut self, x: f32, digit: &Digit) -> usize {
        let weight = if digit.segments.len() > 7 { 3.5 } else { 5.0 };
        let mut others = Vec::new();
        for (segment, cell) in digit.shape.segments.iter().zip(&digit.segments) {
            let Some(cell) = *cell else { continue };
            match segment.figure {
                Some(Figure::Stroke(ends)) => self.stroke(x, ends, weight, cell),
                Some(Figure::Dot(column, row)) => {
                    let y = self.y + (f32::from(row) + 0.5) * DOT;
                    self.circle(x + f32::from(column) * DOT, y, 0.45 * DOT, cell);
                }
                None => others.push(cell),
            }
        }
        let top = self.y;
        self.y += 2.0 * STEP.1 + 6.0;
        for row in others.chunks(4) {
            self.boxes(x - 3.0, row);
            self.y += 2.0 * DOT;
        }
        self.y = top;
        others.len().div_ceil(4)
    }

    fn separators(&mut self, x: f32, digit: &Digit) {
        let point = digit.separator('.').map_or(&[][..], |point| &point.cells);
        for Separator { character, cells } in &digit.separators {
            // A cell that the point shares is drawn as the point.
            let to_draw = cells
                .iter()
                .filter(|cell| *character == '.' || !point.contains(cell));
            let to_draw: Vec<Cell> = to_draw.copied().collect();
            let (Some(&first), Some(&last)) = (to_draw.first(), to_draw.last()) else {
                continue;
            };
            match character {
                '.' => to_draw
                    .iter()
                    .for_each(|cell| self.circle(x, self.y + 2.0 * STEP.1, 3.5, *cell)),
                ':' => {
                    self.circle(x, self.y + 0.6 * STEP.1, 3.5, first);
                    if to_draw.len() == cells.len() {
                        self.circle(x, self.y + 1.4 * STEP.1, 3.5, last);
                    }
                }
                _ => {
                    let (y, state) = (self.y + 1.2 * STEP.1, state(self.screen, first));
                    let mark = escape(&character.to_string());
                    self.body += &format!(
                        "<text x=\"{x}\" y=\"{y:.1}\" font-size=\"24\" text-anchor=\"middle\"{state}>{mark}</text>\n"
                    );
                }
            }
        }
    }

    fn circle(&mut self, x: f32, y: f32, radius: f32, cell: Cell) {
        let state = state(self.screen, cell);
        self.body += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"{state}/>\n");
        self.width = self.width.max(x + radius);
    }

    fn stroke(&mut self, x: f32, ends: [(u8, u8); 2], weight: f32, cell: Cell) {
        let [(x1, y1), (x2, y2)] =
            ends.map(|(i, j)| (x + f32::from(i) * STEP.0, self.y + f32::from(j) * STEP.1));
        // Segments stop short of their neighbours, and slanted ones of the corners.
        let gap = if x1 == x2 || y1 == y2 {
            weight
        } else {
            2.6 * weight
        };
        let share = gap / (x2 - x1).hypot(y2 - y1);
        let (dx, dy) = ((x2 - x1) * share, (y2 - y1) * share);
        self.body += &format!(
            "<line x1=\"{:.1}\" y1=\"{:.1}\" x2=\"{:.1}\" y2=\"{:.1}\" stroke=\"#18201a\" stroke-width=\"{weight}\"{}/>\n",
            x1 + dx,
            y1 + dy,
            x2 - dx,
            y2 - dy,
            state(self.screen, cell)
        );
    }

    /// Gives where they end.
    fn boxes(&mut self, mut x: f32, cells: &[Cell]) -> f32 {
        for cell in cells {
            let (y, state) = (self.y + 2.0, state(self.screen, *cell));
            self.body +=
                &format!("<rect x=\"{x:.1}\" y=\"{y}\" width=\"9\" height=\"13\"{state}/>\n");
            x += 12.0;
        }
        x + 5.0
    }

    /// Gives where it ends.
    fn text(&mut self, x: f32, text: &str) -> f32 {
        let (y, end) = (self.y + 13.0, x + CHARACTER * text.chars().count() as f32);
        self.body += &format!("<text x=\"{x:.1}\" y=\"{y}\">{}</text>\n", escape(text));
        self.width = self.width.max(end);
        end
    }
}
