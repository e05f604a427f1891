//! The picture as SVG: a row for each readout, then a row for each other element.

use vinka_model::glass::{Cell, Digit, Element, ElementKind, Readout};

use super::Screen;
use super::strokes::{self, Stroke};

const MARGIN: f32 = 18.0;
/// One step of the strokes' grid.
const STEP: (f32, f32) = (18.0, 32.0);
const PITCH: f32 = 60.0;
const LINE: f32 = 24.0;
/// The width of a caption's character, which the font size below gives in any monospace font.
const CHARACTER: f32 = 8.6;
const STYLE: &str = "line{stroke:#18201a;stroke-linecap:round}circle,text,.bar{fill:#18201a}\
    text{font:14px monospace}.off{opacity:.09}text.off{opacity:.35}";

struct Drawing<'a> {
    screen: &'a Screen,
    body: String,
    width: f32,
    /// The top of the next row.
    y: f32,
}

pub(super) fn draw(screen: &Screen) -> String {
    let mut drawing = Drawing {
        screen,
        body: String::new(),
        width: 0.0,
        y: MARGIN,
    };
    for element in &screen.glass.elements {
        drawing.element(element);
    }
    let strays = screen.strays();
    if !strays.is_empty() {
        drawing.text(MARGIN, &format!("also lit: {}", strays.join(" ")), true);
        drawing.y += LINE;
    }
    let values = screen
        .values()
        .map(|(name, value)| format!("{name} {value}"));
    let title = escape(&format!(
        "{}: {}",
        screen.glass.name,
        values.collect::<Vec<_>>().join(", ")
    ));
    let (width, height) = ((drawing.width + MARGIN).ceil(), drawing.y + MARGIN / 2.0);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\">\n<title>{title}</title>\n<style>{STYLE}</style>\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"#c5d1b8\"/>\n{}</svg>\n",
        drawing.body
    )
}

impl Drawing<'_> {
    fn element(&mut self, element: &Element) {
        let name = element.name.as_str();
        match &element.kind {
            ElementKind::Readout(readout) => {
                self.text(MARGIN, name, true);
                self.y += LINE + 4.0;
                self.readout(readout);
                self.y += 2.0 * STEP.1 - 4.0;
            }
            ElementKind::Icon(cells) => {
                let x = self.boxes(MARGIN, cells);
                self.text(x, name, cells.iter().any(|cell| self.screen.is_lit(*cell)));
            }
            ElementKind::Bars(cells) => {
                let x = self.boxes(MARGIN, cells);
                self.text(x, name, true);
            }
            ElementKind::Choice(_) => {
                let value = self.screen.value(element);
                self.text(MARGIN, &format!("{name}: {value}"), true);
            }
        }
        self.y += LINE;
    }

    fn readout(&mut self, readout: &Readout) {
        let mut x = MARGIN + 3.0;
        if let Some(sign) = readout.sign {
            self.stroke(x - 5.0, [(0, 1), (1, 1)], 5.0, sign);
            x += STEP.0 + 4.0;
        }
        if let Some(one) = readout.leading_one {
            self.stroke(x, [(0, 0), (0, 1)], 5.0, one);
            self.stroke(x, [(0, 1), (0, 2)], 5.0, one);
            x += STEP.0;
        }
        for digit in &readout.digits {
            self.digit(x, readout, digit);
            x += PITCH;
        }
        self.width = self.width.max(x - 12.0);
    }

    fn digit(&mut self, x: f32, readout: &Readout, digit: &Digit) {
        let weight = if digit.segments.len() > 7 { 3.5 } else { 5.0 };
        match strokes::of(&readout.shape) {
            Some(strokes) => {
                for (stroke, cell) in strokes.into_iter().zip(&digit.segments) {
                    self.stroke(x, stroke, weight, *cell);
                }
            }
            None => {
                let character = escape(&self.screen.character(&readout.shape, digit).to_string());
                let y = self.y + 1.7 * STEP.1;
                self.body += &format!(
                    "<text x=\"{x}\" y=\"{y:.1}\" style=\"font-size:60px\">{character}</text>\n"
                );
            }
        }
        let dots = [(digit.point, 2.0), (digit.colon, 0.6), (digit.colon, 1.4)];
        for (cell, height) in dots {
            if let Some(cell) = cell {
                let (cx, cy) = (x + STEP.0 + PITCH / 2.0, self.y + height * STEP.1);
                let class = self.class(cell);
                self.body +=
                    &format!("<circle cx=\"{cx}\" cy=\"{cy:.1}\" r=\"3.5\" class=\"{class}\"/>\n");
            }
        }
    }

    fn stroke(&mut self, x: f32, stroke: Stroke, weight: f32, cell: Cell) {
        let [(x1, y1), (x2, y2)] =
            stroke.map(|(i, j)| (x + f32::from(i) * STEP.0, self.y + f32::from(j) * STEP.1));
        // Segments stop short of their neighbours, and slanted ones of the corners.
        let gap = if x1 == x2 || y1 == y2 {
            weight
        } else {
            2.6 * weight
        };
        let share = gap / (x2 - x1).hypot(y2 - y1);
        let (dx, dy) = ((x2 - x1) * share, (y2 - y1) * share);
        self.body += &format!(
            "<line x1=\"{:.1}\" y1=\"{:.1}\" x2=\"{:.1}\" y2=\"{:.1}\" stroke-width=\"{weight}\" class=\"{}\"/>\n",
            x1 + dx,
            y1 + dy,
            x2 - dx,
            y2 - dy,
            self.class(cell)
        );
    }

    /// Returns where they end.
    fn boxes(&mut self, mut x: f32, cells: &[Cell]) -> f32 {
        for cell in cells {
            let (y, class) = (self.y + 2.0, self.class(*cell));
            self.body += &format!(
                "<rect x=\"{x}\" y=\"{y}\" width=\"9\" height=\"13\" class=\"bar {class}\"/>\n"
            );
            x += 12.0;
        }
        x + 5.0
    }

    fn text(&mut self, x: f32, text: &str, is_on: bool) {
        let (y, class) = (self.y + 13.0, if is_on { "on" } else { "off" });
        self.body += &format!(
            "<text x=\"{x}\" y=\"{y}\" class=\"{class}\">{}</text>\n",
            escape(text)
        );
        self.width = self.width.max(x + CHARACTER * text.chars().count() as f32);
    }

    fn class(&self, cell: Cell) -> &'static str {
        if self.screen.is_lit(cell) {
            "on"
        } else {
            "off"
        }
    }
}

fn escape(text: &str) -> String {
    let text = text.replace(char::is_control, " ").replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}
