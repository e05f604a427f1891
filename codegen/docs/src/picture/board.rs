//! Draws how a chip is connected: the host on its left, and the display and the rest on its right.

use vinka_model::chip::{Connection, Net};

use super::canvas::{Canvas, Point, text_width};
use super::style::Style::*;

const PITCH: i32 = 30;
const RESISTOR: i32 = 26;
const HOST_WIDTH: i32 = 52;

pub struct Board<'a> {
    pub chip: &'a str,
    pub bus: &'a [&'a str],
    /// What the chip drives, and through which outputs, such as `SEG0-SEG31`.
    pub display: Option<(&'a str, [String; 2])>,
    /// The name of the positive supply.
    pub supply: &'a str,
    pub connections: &'a [Connection],
}

pub fn draw(board: &Board<'_>) -> Canvas {
    let mut canvas = Canvas::default();
    let wires = board.connections.iter().flat_map(|connection| {
        connection
            .pins
            .iter()
            .map(move |pin| (pin.as_str(), connection))
    });
    let bus_row = |(pin, connection): &(&str, &Connection)| {
        board
            .bus
            .iter()
            .position(|line| line == pin)
            .filter(|_| connection.to == Net::Supply)
    };
    let (pull_ups, others): (Vec<_>, Vec<_>) = wires.partition(|wire| bus_row(wire).is_some());
    let y = |row: usize| 44 + row as i32 * PITCH;
    let widest = |texts: &mut dyn Iterator<Item = &str>| {
        texts.map(|text| text_width(text, &[])).max().unwrap_or(0)
    };

    let pull_up_pitch = widest(
        &mut pull_ups
            .iter()
            .map(|(_, connection)| connection.through.as_str()),
    ) + 26;
    let left = HOST_WIDTH + 40 + pull_ups.len() as i32 * pull_up_pitch;
    let outputs = board
        .display
        .as_ref()
        .map_or(&[][..], |(_, outputs)| outputs);
    let right_names = outputs
        .iter()
        .map(String::as_str)
        .chain(others.iter().map(|(pin, _)| *pin));
    let names_width = widest(&mut board.bus.iter().copied()) + widest(&mut right_names.clone());
    let right = left + 30 + names_width.max(text_width(board.chip, &[]));
    let rows = board.bus.len().max(outputs.len() + others.len());
    canvas.rect((left, 0), (right - left, y(rows) - 10), &[Line, Grey]);
    canvas.text(((left + right) / 2, 15), board.chip, &[Middle, Strong]);

    let block = |canvas: &mut Canvas, x: i32, name: &str, rows: usize| {
        let height = rows as i32 * PITCH - 4;
        canvas.rect((x, y(0) - 13), (HOST_WIDTH, height), &[Line, Blue]);
        canvas.text(
            (x + HOST_WIDTH / 2, y(0) - 13 + height / 2),
            name,
            &[Middle, Strong],
        );
    };
    block(&mut canvas, 0, "MCU", board.bus.len());
    for (row, line) in board.bus.iter().enumerate() {
        canvas.line(&[(HOST_WIDTH, y(row)), (left, y(row))], &[Trace]);
        canvas.text((left + 6, y(row)), line, &[]);
    }
    for (wire, x) in pull_ups
        .iter()
        .zip((HOST_WIDTH + 26..).step_by(pull_up_pitch as usize))
    {
        let joint = (x, y(bus_row(wire).unwrap_or(0)));
        canvas.line(&[joint, (x, -18)], &[Trace]);
        canvas.dot(joint, 3, &[]);
        if !wire.1.through.is_empty() {
            canvas.rect((x - 5, -4), (10, RESISTOR), &[Line, Amber]);
            canvas.text((x + 10, RESISTOR / 2 - 4), &wire.1.through, &[]);
        }
        canvas.line(&[(x - 8, -18), (x + 8, -18)], &[Trace]);
        canvas.text((x, -28), board.supply, &[Middle]);
    }

    let end = right
        + 64.max(
            widest(
                &mut others
                    .iter()
                    .map(|(_, connection)| connection.through.as_str()),
            ) + 8,
        );
    if let Some((name, _)) = board.display {
        block(&mut canvas, end, name, outputs.len());
    }
    for (row, name) in right_names.enumerate() {
        canvas.text((right - 6, y(row)), name, &[End]);
    }
    for row in 0..outputs.len() {
        let (x, y) = ((right + end) / 2, y(row));
        canvas.lines(
            [[(right, y), (end, y)], [(x - 4, y + 6), (x + 4, y - 6)]],
            &[Trace],
        );
    }
    for (row, (_, connection)) in (outputs.len()..).zip(&others) {
        draw_wire(&mut canvas, connection, board.supply, (right, y(row)), end);
    }
    canvas
}

fn draw_wire(canvas: &mut Canvas, connection: &Connection, supply: &str, (x, y): Point, end: i32) {
    let bar = |x: i32, half: i32| vec![(x, y - half), (x, y + half)];
    let wire = vec![(x, y), (end, y)];
    let (lines, name) = match connection.to {
        Net::Supply => (vec![wire, bar(end, 8)], supply),
        Net::Ground => (
            vec![wire, bar(end, 8), bar(end + 4, 5), bar(end + 8, 2)],
            "ground",
        ),
        Net::Open => (vec![vec![(x, y), (x + 14, y)]], "open"),
    };
    canvas.lines(lines, &[Trace]);
    canvas.text(
        (
            if connection.to == Net::Open {
                x + 20
            } else {
                end + 14
            },
            y,
        ),
        name,
        &[],
    );
    if !connection.through.is_empty() {
        let middle = (x + end) / 2;
        canvas.rect(
            (middle - RESISTOR / 2, y - 5),
            (RESISTOR, 10),
            &[Line, Amber],
        );
        canvas.text((middle, y - 14), &connection.through, &[Middle]);
    }
}
