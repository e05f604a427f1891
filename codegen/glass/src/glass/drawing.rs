//! A glass as it looks. It holds only the plain SVG that the check let through.

use super::Cell;

#[derive(Debug, Clone, PartialEq)]
pub struct Drawing {
    /// Left, top, width and height; the last two are above 0.
    pub view_box: [f64; 4],
    /// A group, with what the file's `svg` element says of colours and strokes.
    pub root: DrawingNode,
}

#[derive(Debug, Clone, PartialEq)]
pub enum DrawingNode {
    Tag {
        name: &'static str,
        /// No value holds a character that XML would need escaped.
        attributes: Vec<(&'static str, String)>,
        /// The cell that lights it and all within it. Without one it is always there.
        cell: Option<Cell>,
        children: Vec<DrawingNode>,
    },
    /// Not yet escaped.
    Text(String),
}
