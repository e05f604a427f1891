//! What a glass shows, as values and as pictures.

mod drawing;
mod reading;
mod remarks;
mod svg;
mod terminal;

use std::collections::BTreeSet;
use std::sync::Arc;

use vinka_model::Glass;
use vinka_model::glass::{Cell, ElementKind};

/// A glass at one moment. `Display` draws it for a terminal or a snapshot test.
#[derive(Clone)]
pub struct Screen {
    glass: Arc<Glass>,
    lit: BTreeSet<Cell>,
    /// Lit cells that have no label, and so show nothing.
    lit_in_vain: BTreeSet<Cell>,
    /// Whether someone else's firmware drew it, in a font that may differ from ours.
    is_captured: bool,
}

impl Screen {
    #[doc(hidden)]
    pub fn new(glass: Arc<Glass>, lit: impl IntoIterator<Item = Cell>) -> Self {
        let wired: BTreeSet<Cell> = glass.labels.iter().map(|(_, cell)| *cell).collect();
        let (lit, lit_in_vain) = lit.into_iter().partition(|cell| wired.contains(cell));
        Self {
            glass,
            lit,
            lit_in_vain,
            is_captured: false,
        }
    }

    /// Like `new`, but among numerals it reads a b as a 6 without its tail, and a q as such a 9.
    #[doc(hidden)]
    pub fn captured(glass: Arc<Glass>, lit: impl IntoIterator<Item = Cell>) -> Self {
        Self {
            is_captured: true,
            ..Self::new(glass, lit)
        }
    }

    /// What an element shows, as `vinka show` takes it.
    ///
    /// A readout gives its text without the blanks around it, an icon `on` or `off`, a choice its
    /// value's name or `none`, bars their number, and a matrix rows such as `#./.#`. Cells that spell nothing give `�`. Of two
    /// characters that look alike, such as 0 and O, it gives the digit; [`shows`](Self::shows) takes either.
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

    /// Whether an element shows this value. Unlike a comparison with [`read`](Self::read), it takes any
    /// characters that look the same, so seven segments show both `OFF` and `0FF`.
    ///
    /// # Panics
    ///
    /// If the glass has no such element.
    #[track_caller]
    pub fn shows(&self, name: &str, value: &str) -> bool {
        match self.glass.element(name).map(|element| &element.kind) {
            Ok(ElementKind::Readout(readout)) => self.looks_like(readout, value),
            _ => self.read(name) == value,
        }
    }

    /// What a readout shows, with a space for each blank digit, so that a test can tell `"234 "` from
    /// `" 234"`. A sign and a leading 1 each have a place of their own. Separators take none.
    ///
    /// # Panics
    ///
    /// If the glass has no such readout.
    #[track_caller]
    pub fn read_digits(&self, name: &str) -> String {
        match self.glass.element(name).map(|element| &element.kind) {
            Ok(ElementKind::Readout(readout)) => {
                let sign = if self.are_lit(&readout.sign) {
                    "-"
                } else {
                    " "
                };
                sign.repeat(usize::from(!readout.sign.is_empty())) + &self.digits(readout)
            }
            Ok(_) => panic!("`{name}` is no readout"),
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

    fn is_lit(&self, cell: impl Into<Option<Cell>>) -> bool {
        cell.into().is_some_and(|cell| self.lit.contains(&cell))
    }

    /// Whether there are any, and all are lit.
    fn are_lit(&self, cells: &[Cell]) -> bool {
        !cells.is_empty() && cells.iter().all(|cell| self.is_lit(*cell))
    }
}

impl PartialEq for Screen {
    fn eq(&self, other: &Self) -> bool {
        self.lit == other.lit
            && (Arc::ptr_eq(&self.glass, &other.glass) || self.glass == other.glass)
    }
}
