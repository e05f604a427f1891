//! The glass's own drawing, with each shape lit or unlit.

use vinka_model::glass::{Drawing, DrawingNode};

use super::Screen;
use super::svg::{self, document, escape, state};

/// The longer side, in pixels, of a picture that nothing else gives a size.
const SIZE: f64 = 360.0;

impl Screen {
    /// The picture as an SVG document: the glass's drawing if it has one, and else its elements one
    /// below the other. Each shape that a cell lights has the class `on` or `off`, and the cell's label
    /// in `data-label`.
    pub fn svg(&self) -> String {
        match &self.glass.drawing {
            Some(drawing) => draw(self, drawing),
            None => svg::draw(self),
        }
    }
}

fn draw(screen: &Screen, drawing: &Drawing) -> String {
    let [x, y, width, height] = drawing.view_box;
    let mut body = format!(
        "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"{:.2}\" fill=\"#c5d1b8\"/>\n",
        width.min(height) / 25.0
    );
    write(screen, &drawing.root, &mut body);
    let scale = SIZE / width.max(height);
    document(
        screen,
        [width * scale, height * scale],
        drawing.view_box,
        &body,
    )
}

fn write(screen: &Screen, node: &DrawingNode, out: &mut String) {
    let (name, attributes, cell, children) = match node {
        DrawingNode::Text(text) => return out.push_str(&escape(text)),
        DrawingNode::Tag {
            name,
            attributes,
            cell,
            children,
        } => (name, attributes, cell, children),
    };
    *out += &format!("<{name}");
    // The state decides the opacity of a segment.
    for (name, value) in attributes
        .iter()
        .filter(|(name, _)| cell.is_none() || *name != "opacity")
    {
        *out += &format!(" {name}=\"{value}\"");
    }
    out.extend(cell.map(|cell| state(screen, cell)));
    *out += if *name == "g" { ">\n" } else { ">" };
    children.iter().for_each(|child| write(screen, child, out));
    *out += &format!("</{name}>{}", if *name == "tspan" { "" } else { "\n" });
}
