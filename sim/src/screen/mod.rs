//! What a glass shows, as values and as pictures.

mod reading;
mod strokes;
mod svg;
mod terminal;

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use vinka_model::Glass;
use vinka_model::glass::Cell;

/// A glass at one moment. `Display` draws it for a terminal or a snapshot test.
#[derive(Clone)]
pub struct Screen {
    glass: Arc<Glass>,
    lit: BTreeSet<Cell>,
}

impl Screen {
    #[doc(hidden)]
    pub fn new(glass: Arc<Glass>, lit: impl IntoIterator<Item = Cell>) -> Self {
        let wired: BTreeSet<Cell> = glass.labels.iter().map(|(_, cell)| *cell).collect();
        let lit = lit
            .into_iter()
            .filter(|cell| wired.contains(cell))
            .collect();
        Self { glass, lit }
    }

    /// What an element shows, as `vinka show` takes it.
    ///
    /// A readout gives its text without the blanks around it, an icon `on` or `off`, a choice its
    /// value's name or `none`, and bars their number. Cells that spell nothing give `�`. Of two
    /// characters that look alike, such as 0 and O, it gives the digit.
    ///
    /// # Panics
    ///
    /// If the glass has no such element.
    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        match self.glass.element(name) {
            Ok(element) => self.value(element),
            Err(problem) => panic!("{problem}"),
        }
    }

    /// Each element's name, with what [`read`](Self::read) gives for it.
    pub fn values(&self) -> impl Iterator<Item = (&str, String)> {
        let elements = self.glass.elements.iter();
        elements.map(|element| (element.name.as_str(), self.value(element)))
    }

    /// The labels of the vendor's table that are lit.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        let labels = self.glass.labels.iter();
        labels.filter_map(|(label, cell)| self.is_lit(*cell).then_some(label.as_str()))
    }

    /// The picture as an SVG document.
    pub fn svg(&self) -> String {
        svg::draw(self)
    }

    fn is_lit(&self, cell: impl Into<Option<Cell>>) -> bool {
        cell.into().is_some_and(|cell| self.lit.contains(&cell))
    }

    /// Lit labels that belong to no element, which a picture would otherwise hide.
    fn strays(&self) -> Vec<&str> {
        let elements = self.glass.elements.iter();
        let used: BTreeSet<Cell> = elements.flat_map(|element| element.cells()).collect();
        let labels = self.glass.labels.iter();
        let strays = labels.filter(|(_, cell)| self.is_lit(*cell) && !used.contains(cell));
        strays.map(|(label, _)| label.as_str()).collect()
    }
}

impl PartialEq for Screen {
    fn eq(&self, other: &Self) -> bool {
        self.lit == other.lit
            && (Arc::ptr_eq(&self.glass, &other.glass) || self.glass == other.glass)
    }
}

impl fmt::Display for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        terminal::draw(self, f)
    }
}

// A failed `assert_eq!` should show the two pictures.
impl fmt::Debug for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}
