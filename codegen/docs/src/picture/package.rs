//! Draws a package or a die from above, with its pins named.

use vinka_model::Chip;
use vinka_model::chip::{Die, Direction, Package, Pin, Shape};

use super::canvas::{Canvas, Point, text_width};
use super::style::Style::{self, *};

const PITCH: i32 = 22;
const LEAD_LENGTH: i32 = 28;
const LEAD_WIDTH: i32 = 16;
const ERRATUM_SIGN: &str = "†";

#[derive(Debug, Clone, Copy)]
enum Side {
    Left,
    Bottom,
    Right,
    Top,
}

fn fill(pin: &Pin) -> Style {
    match (pin.seg(), pin.com(), pin.direction) {
        (Some(_), None, _) => Blue,
        (None, Some(_), _) => Green,
        (Some(_), Some(_), _) => Teal,
        (.., Direction::Power | Direction::Ground) => Rose,
        (.., Direction::None) => Hollow,
        _ => Amber,
    }
}

struct Drawing<'a> {
    canvas: Canvas,
    package: &'a Package,
    /// By pin: whether an erratum or a note touches it.
    flagged: &'a [bool],
}

pub fn draw(chip: &Chip, package: &Package, flagged: &[bool]) -> Canvas {
    let mut drawing = Drawing {
        canvas: Canvas::default(),
        package,
        flagged,
    };
    let part = [&package.twin, &package.part]
        .into_iter()
        .find(|name| !name.is_empty());
    let part = part.map_or(chip.name.as_str(), String::as_str);
    let caption = [part, package.name.as_str(), "top view"];
    let caption_width = caption
        .map(|line| text_width(line, &[]))
        .into_iter()
        .fold(0, i32::max);
    let (width, height) = match (package.die, package.shape) {
        (Some(die), _) => drawing.die(die),
        (None, Shape::Quad) => drawing.quad(caption_width),
        (None, _) => drawing.dual(caption_width),
    };
    let mut canvas = drawing.canvas;
    for (line, (text, style)) in (-1..).zip(caption.into_iter().zip([Strong, Muted, Muted])) {
        canvas.text((width / 2, height / 2 + 18 * line), text, &[Middle, style]);
    }

    // Without a display, no pin has the colours that these name.
    let outputs = chip.display.as_ref().map(|display| &display.outputs);
    let (seg, com) = outputs.map_or(("", ""), |outputs| (&outputs.seg, &outputs.com));
    let both = format!("{com} or {seg}");
    let kinds = [
        (Blue, seg),
        (Green, com),
        (Teal, &both),
        (Amber, "signal"),
        (Rose, "supply"),
        (Hollow, "unconnected"),
    ];
    let used = kinds
        .into_iter()
        .filter(|(style, _)| package.pins.iter().any(|pin| fill(pin) == *style));
    let used: Vec<_> = used
        .map(|(style, meaning)| ([Line, style], meaning))
        .collect();
    let mut legend: Vec<_> = used
        .iter()
        .map(|(swatch, meaning)| (&swatch[..], *meaning))
        .collect();
    let sign = format!("{ERRATUM_SIGN} erratum or note");
    if flagged.contains(&true) {
        legend.push((&[], &sign));
    }
    canvas.legend(&legend);
    canvas
}

impl Drawing<'_> {
    /// Each of the three shapes returns the size of its body.
    fn dual(&mut self, caption_width: i32) -> Point {
        let per_side = self.package.pins.len().div_ceil(2) as i32;
        let (width, height) = (150.max(caption_width + 24), (per_side.max(3) + 1) * PITCH);
        self.body((width, height));
        for index in 0..self.package.pins.len() {
            match index as i32 {
                place if place < per_side => self.lead(index, Side::Left, (0, (place + 1) * PITCH)),
                place => self.lead(index, Side::Right, (width, (2 * per_side - place) * PITCH)),
            }
        }
        (width, height)
    }

    fn quad(&mut self, caption_width: i32) -> Point {
        let per_side = self.package.pins.len() / 4;
        let row = (per_side as i32 - 1) * PITCH;
        let size = (row + 2 * PITCH).max(caption_width + 48);
        self.body((size, size));
        for index in 0..self.package.pins.len() {
            let along = (size - row) / 2 + (index % per_side) as i32 * PITCH;
            match index / per_side {
                0 => self.lead(index, Side::Left, (0, along)),
                1 => self.lead(index, Side::Bottom, (along, size)),
                2 => self.lead(index, Side::Right, (size, size - along)),
                _ => self.lead(index, Side::Top, (size - along, 0)),
            }
        }
        (size, size)
    }

    fn die(&mut self, die: Die) -> Point {
        let pads: Vec<_> = self
            .package
            .pins
            .iter()
            .filter_map(|pin| pin.position)
            .collect();
        let scale = die_scale(die, &pads);
        let pixels = |micrometres: f64| (micrometres * scale).round() as i32;
        let (width, height, pad) = (
            pixels(die.width),
            pixels(die.height),
            pixels(die.pad_size).max(4),
        );
        self.canvas.rect((0, 0), (width, height), &[Line, Grey]);
        for (index, (x, y)) in pads.into_iter().enumerate() {
            let (x, y) = (pixels(x), height - pixels(y));
            self.terminal(index, (x, y), (pad, pad));
            let edges = [
                (x, Side::Left, (0, y)),
                (width - x, Side::Right, (width, y)),
                (y, Side::Top, (x, 0)),
                (height - y, Side::Bottom, (x, height)),
            ];
            let nearest = edges.into_iter().min_by_key(|(distance, ..)| *distance);
            match nearest.filter(|(distance, ..)| *distance <= 2 * pad.max(PITCH)) {
                Some((_, side, edge)) => self.name(index, side, edge),
                None => self.name(index, Side::Right, (x + pad / 2, y)),
            }
        }
        let size = format!(
            "{} × {} µm, with pads of {2} × {2} µm; the origin is the lower left corner",
            die.width, die.height, die.pad_size
        );
        let below = (self.canvas.left(), self.canvas.bottom() + 20);
        self.canvas.text(below, &size, &[Muted]);
        (width, height)
    }

    fn body(&mut self, size: Point) {
        self.canvas.rect((0, 0), size, &[Line, Grey]);
        self.canvas.dot((16, 18), 5, &[Muted]);
    }

    /// `(x, y)` is where the lead meets the body.
    fn lead(&mut self, index: usize, side: Side, (x, y): Point) {
        let ((dx, dy), size) = match side {
            Side::Left => ((-LEAD_LENGTH, 0), (LEAD_LENGTH, LEAD_WIDTH)),
            Side::Right => ((LEAD_LENGTH, 0), (LEAD_LENGTH, LEAD_WIDTH)),
            Side::Top => ((0, -LEAD_LENGTH), (LEAD_WIDTH + 2, LEAD_LENGTH)),
            Side::Bottom => ((0, LEAD_LENGTH), (LEAD_WIDTH + 2, LEAD_LENGTH)),
        };
        self.terminal(index, (x + dx / 2, y + dy / 2), size);
        self.name(index, side, (x + dx, y + dy));
    }

    fn terminal(&mut self, index: usize, (x, y): Point, (width, height): Point) {
        let pin = &self.package.pins[index];
        self.canvas.rect(
            (x - width / 2, y - height / 2),
            (width, height),
            &[Line, fill(pin)],
        );
        self.canvas
            .text((x, y), &pin.number.to_string(), &[Small, Middle]);
    }

    /// Writes a pin's name outwards from `(x, y)`.
    fn name(&mut self, index: usize, side: Side, (x, y): Point) {
        const GAP: i32 = 6;
        let mut name = self.package.pins[index].name.clone();
        if self.flagged[index] {
            name += ERRATUM_SIGN;
        }
        match side {
            Side::Left => self.canvas.text((x - GAP, y), &name, &[End]),
            Side::Right => self.canvas.text((x + GAP, y), &name, &[]),
            Side::Top => self.canvas.upright_text((x, y - GAP), &name, &[]),
            Side::Bottom => self.canvas.upright_text((x, y + GAP), &name, &[End]),
        }
    }
}

/// Pixels a micrometre: enough to keep the closest pads' names apart, within reason.
fn die_scale(die: Die, pads: &[(f64, f64)]) -> f64 {
    let pairs = pads
        .iter()
        .enumerate()
        .flat_map(|(index, a)| pads[..index].iter().map(move |b| (a, b)));
    let gaps = pairs.map(|(a, b)| (a.0 - b.0).abs().max((a.1 - b.1).abs()));
    let closest = gaps.fold(f64::INFINITY, f64::min);
    let longest = die.width.max(die.height).max(die.pad_size);
    (f64::from(PITCH) / closest).clamp(480.0 / longest, 2400.0 / longest)
}
