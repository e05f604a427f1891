//! Draws one frame of an LED part's scan, as the times in which each output is active.

use vinka_model::chip::Display;

use super::canvas::Canvas;
use super::style::Style::*;

const WIDTH: i32 = 612;
const PITCH: i32 = 18;

/// `share` is how much of its slot a lit cell is on, if that is known.
pub fn draw(display: &Display, share: Option<f64>) -> Canvas {
    let mut canvas = Canvas::default();
    let (map, outputs) = (display.initial_map(), &display.outputs);
    let (coms, key_slots) = (i32::from(map.coms()), i32::from(display.scan.key_slots));
    let slot = WIDTH / (coms + key_slots);
    let rows = coms + key_slots.min(1) + 1;
    let bounds =
        (0..=coms + key_slots).map(|index| [(index * slot, -8), (index * slot, rows * PITCH - 10)]);
    canvas.lines(bounds, &[Grid]);

    let mut row = 0;
    let mut draw_row = |name: &str, spans: &[(i32, i32)], fill| {
        canvas.text((-10, row * PITCH), name, &[End]);
        for &(x, width) in spans {
            canvas.rect((x, row * PITCH - 6), (width, 12), &[Line, fill]);
        }
        row += 1;
    };
    for (index, com) in (0..).zip(map.com_numbers()) {
        draw_row(
            &format!("{}{com}", outputs.com),
            &[(index * slot, slot)],
            Green,
        );
    }
    if key_slots > 0 {
        draw_row("keys", &[(coms * slot, key_slots * slot)], Grey);
    }
    let on = ((f64::from(slot) * share.unwrap_or(1.0)).round() as i32).max(1);
    let lit: Vec<_> = (0..coms)
        .step_by(2)
        .map(|index| (index * slot, on))
        .collect();
    draw_row(&format!("{}{}", outputs.seg, map.segs[0]), &lit, Amber);
    let length = share.map_or(
        "for a time that is not known",
        |_| "at the default brightness",
    );
    let caption = format!(
        "A bar is an active output. This {} lights its LED on every other {}, {length}.",
        outputs.seg, outputs.com
    );
    canvas.text((0, canvas.bottom() + 16), &caption, &[Small, Muted]);
    canvas
}
