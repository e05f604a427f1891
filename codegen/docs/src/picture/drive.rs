//! Draws one full cycle of the LCD outputs, and the voltage across a lit and a dark cell.

use vinka_wave::Drive;

use super::canvas::{Canvas, Point};
use super::style::Style::{self, *};

const LEFT: i32 = 150;
const WIDTH: i32 = 576;
/// The least distance between two levels that both have a label.
const LABEL_PITCH: i32 = 11;

struct Plot {
    name: String,
    remark: String,
    /// By phase, in steps of the bias.
    levels: Vec<i16>,
    /// A voltage across a cell swings both ways, and is shaded.
    shade: Option<Style>,
}

pub fn draw(drive: &Drive) -> Canvas {
    let mut canvas = Canvas::default();
    let phase_width = WIDTH / drive.selected.len() as i32;
    let mut x = LEFT;
    let mut selected = Vec::new();
    for run in drive.selected.chunk_by(u8::eq) {
        let width = run.len() as i32 * phase_width;
        canvas.rect((x, -8), (width, 16), &[Line, Grey]);
        selected.push((x + width / 2, run[0].to_string()));
        x += width;
    }
    canvas.text((0, 0), "Selected COM", &[Muted]);
    canvas.words(0, &selected, &[Small]);
    for plot in plots(drive) {
        let top = canvas.bottom() + 14;
        plot.draw(&mut canvas, i32::from(drive.bias.0), phase_width, top);
    }
    let caption = "Levels are fractions of the LCD voltage. The SEG lights its cell on COM0 only.";
    canvas.text((0, canvas.bottom() + 16), caption, &[Small, Muted]);
    canvas
}

fn plots(drive: &Drive) -> Vec<Plot> {
    let output = |name: &str, levels: &[u8]| Plot {
        name: name.into(),
        remark: String::new(),
        levels: levels.iter().copied().map(i16::from).collect(),
        shade: None,
    };
    let cell = |name: &str, levels, rms: f64, shade| Plot {
        name: name.into(),
        remark: format!("RMS {rms:.3}"),
        levels,
        shade: Some(shade),
    };
    let seg = drive.seg(|com| com == 0);
    let coms = drive.coms.iter().take(2).enumerate();
    let mut plots: Vec<_> = coms
        .map(|(com, levels)| output(&format!("COM{com}"), levels))
        .collect();
    plots.push(output("SEG", &seg));
    plots.push(cell(
        "COM0 − SEG: on",
        drive.across(0, &seg),
        drive.on_rms(),
        Amber,
    ));
    if drive.coms.len() > 1 {
        plots.push(cell(
            "COM1 − SEG: off",
            drive.across(1, &seg),
            drive.off_rms(),
            Grey,
        ));
    }
    plots
}

impl Plot {
    fn draw(&self, canvas: &mut Canvas, steps: i32, phase_width: i32, top: i32) {
        let pitch = (60 / steps).clamp(2, 13);
        let lowest = if self.shade.is_some() { -steps } else { 0 };
        let y = |level: i32| top + (steps - level) * pitch;
        let right = LEFT + self.levels.len() as i32 * phase_width;

        let mut trace: Vec<Point> = Vec::new();
        let mut x = LEFT;
        for run in self.levels.chunk_by(i16::eq) {
            let (level, width) = (y(run[0].into()), run.len() as i32 * phase_width);
            trace.extend([(x, level), (x + width, level)]);
            x += width;
        }
        if let Some(shade) = self.shade {
            canvas.line(
                &[&[(LEFT, y(0))], &trace[..], &[(right, y(0))]].concat(),
                &[shade],
            );
        }
        canvas.lines(
            (lowest..=steps).map(|level| [(LEFT, y(level)), (right, y(level))]),
            &[Grid],
        );
        canvas.line(&trace, &[Trace]);

        for level in lowest..=steps {
            let sign = if level < 0 { "−" } else { "" };
            let label = match level.abs() {
                0 => "0".into(),
                size if size == steps => format!("{sign}1"),
                size if pitch >= LABEL_PITCH => format!("{sign}{size}/{steps}"),
                _ => continue,
            };
            canvas.text((right + 34, y(level)), &label, &[Small, Muted, End]);
        }
        let middle = (y(steps) + y(lowest)) / 2;
        if self.remark.is_empty() {
            canvas.text((0, middle), &self.name, &[Strong]);
        } else {
            canvas.text((0, middle - 8), &self.name, &[Strong]);
            canvas.text((0, middle + 9), &self.remark, &[]);
        }
    }
}
