//! Where a digit's segments lie, which both pictures draw from.

use vinka_model::glass::Shape;

/// From one point to another of a grid that is two steps wide and two high, as `(x, y)`.
pub(super) type Stroke = [(u8, u8); 2];

const STROKES: [(&str, Stroke); 19] = [
    ("A", [(0, 0), (2, 0)]),
    ("A1", [(0, 0), (1, 0)]),
    ("A2", [(1, 0), (2, 0)]),
    ("B", [(2, 0), (2, 1)]),
    ("C", [(2, 1), (2, 2)]),
    ("D", [(0, 2), (2, 2)]),
    ("D1", [(0, 2), (1, 2)]),
    ("D2", [(1, 2), (2, 2)]),
    ("E", [(0, 1), (0, 2)]),
    ("F", [(0, 0), (0, 1)]),
    ("G", [(0, 1), (2, 1)]),
    ("G1", [(0, 1), (1, 1)]),
    ("G2", [(1, 1), (2, 1)]),
    ("H", [(0, 0), (1, 1)]),
    ("J", [(1, 0), (1, 1)]),
    ("K", [(2, 0), (1, 1)]),
    ("L", [(1, 1), (2, 2)]),
    ("M", [(1, 1), (1, 2)]),
    ("N", [(1, 1), (0, 2)]),
];

/// One for each segment, or `None` if the shape names any that the built-in shapes lack.
pub(super) fn of(shape: &Shape) -> Option<Vec<Stroke>> {
    let find = |segment: &String| STROKES.iter().find(|(name, _)| name == segment);
    let found = shape.segments.iter().map(find);
    found.map(|entry| Some(entry?.1)).collect()
}
