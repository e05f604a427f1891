//! Draws a sketch of some signals, and marks the span of each timing figure on it.

use vinka_model::chip::{Limit, LimitRole};

use super::canvas::{Canvas, Point, text_width};
use super::style::Style::*;

/// Half the width of an edge.
pub const SLOPE: i32 = 8;
const SWING: i32 = 24;
const LANE_PITCH: i32 = 16;

/// A signal's index, and an `x` on it.
type Moment = (usize, i32);

#[derive(Default)]
pub struct Sketch {
    /// Each starts high, and changes at the given `x`s. One that no figure concerns is left out.
    pub signals: Vec<(&'static str, &'static [i32])>,
    pub spans: Vec<(LimitRole, Moment, Moment)>,
    /// Words to put under the signals, each at its `x`.
    pub captions: &'static [(i32, &'static str)],
}

struct Mark {
    label: String,
    ends: [Moment; 2],
    /// Counted upwards from the lower of its two signals.
    lane: i32,
}

impl Mark {
    fn signal(&self) -> usize {
        self.ends[0].0.max(self.ends[1].0)
    }

    /// A label that does not fit between the arrows stands after them.
    fn label_span(&self) -> (i32, i32) {
        let ([(_, from), (_, to)], width) = (self.ends, text_width(&self.label, &[Small]) + 4);
        let left = if width + 12 <= to - from {
            (from + to - width) / 2
        } else {
            to + 2
        };
        (left, left + width)
    }

    fn right(&self) -> i32 {
        self.ends[1].1.max(self.label_span().1 + 2)
    }

    fn overlaps(&self, other: &Self) -> bool {
        (self.signal(), self.lane) == (other.signal(), other.lane)
            && self.ends[0].1 < other.right()
            && other.ends[0].1 < self.right()
    }
}

/// `None` if no figure has a span in the sketch.
pub fn draw(sketch: &Sketch, limits: &[Limit]) -> Option<Canvas> {
    let marks = marks(sketch, limits);
    let right = sketch.signals.iter().flat_map(|(_, edges)| *edges).max()? + 30;
    let mut canvas = Canvas::default();
    let (mut tops, mut bottom) = (Vec::new(), 0);
    for (index, (name, edges)) in sketch.signals.iter().enumerate() {
        let on_signal = marks.iter().filter(|mark| mark.signal() == index);
        let lanes = on_signal.map(|mark| mark.lane + 1).max().unwrap_or(0);
        let top = bottom + 12 + lanes * LANE_PITCH;
        tops.push(top);
        if marks
            .iter()
            .flat_map(|mark| mark.ends)
            .any(|(signal, _)| signal == index)
        {
            canvas.text((-10, top + SWING / 2), name, &[End]);
            canvas.line(&trace(edges, top, right), &[Trace]);
            bottom = top + SWING;
        }
    }
    let lane = |mark: &Mark| tops[mark.signal()] - 12 - mark.lane * LANE_PITCH;
    let guides = marks.iter().flat_map(|mark| {
        mark.ends
            .map(|(signal, x)| [(x, tops[signal] + SWING / 2), (x, lane(mark))])
    });
    canvas.lines(guides, &[Line, Dashed]);
    for mark in &marks {
        let ([(_, from), (_, to)], y) = (mark.ends, lane(mark));
        let head = |x: i32, back: i32| vec![(x + back, y - 3), (x, y), (x + back, y + 3)];
        canvas.lines(
            [vec![(from, y), (to, y)], head(from, 4), head(to, -4)],
            &[Line],
        );
        let (left, right) = mark.label_span();
        canvas.rect((left, y - 6), (right - left, 12), &[Hollow]);
        canvas.text(
            ((left + right) / 2, y),
            &mark.label,
            &[Small, Middle, Strong],
        );
    }
    for (x, caption) in sketch.captions {
        canvas.text((*x, bottom + 14), caption, &[Small, Middle, Muted]);
    }
    (!marks.is_empty()).then_some(canvas)
}

fn marks(sketch: &Sketch, limits: &[Limit]) -> Vec<Mark> {
    let mut marks: Vec<Mark> = Vec::new();
    for &(role, from, to) in &sketch.spans {
        let Some(limit) = limits.iter().find(|limit| limit.role == Some(role)) else {
            continue;
        };
        let label = match role {
            LimitRole::Clock | LimitRole::ReadClock => format!("1/{}", limit.symbol),
            _ => limit.symbol.clone(),
        };
        let mut mark = Mark {
            label,
            ends: [from, to],
            lane: 0,
        };
        while marks.iter().any(|other| mark.overlaps(other)) {
            mark.lane += 1;
        }
        marks.push(mark);
    }
    marks
}

fn trace(edges: &[i32], top: i32, right: i32) -> Vec<Point> {
    let y = |edges_passed: usize| top + SWING * (edges_passed % 2) as i32;
    let mut points = vec![(0, top)];
    for (index, x) in edges.iter().enumerate() {
        points.extend([(x - SLOPE, y(index)), (x + SLOPE, y(index + 1))]);
    }
    points.push((right, y(edges.len())));
    points
}
