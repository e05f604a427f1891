//! What is lit, but shows in no element's value.

use std::collections::BTreeSet;

use vinka_model::glass::{Cell, Element, ElementKind, Output, Readout};

use super::Screen;
use super::reading::UNREADABLE;

impl Screen {
    /// A line for all the lit labels that no value accounts for, one for each icon, choice or bar graph
    /// that matches none of its values and, in a capture, one for the lit cells that the glass lacks.
    pub fn remarks(&self) -> Vec<String> {
        let elements = || self.glass.elements.iter();
        let read: BTreeSet<Cell> = elements()
            .flat_map(|element| self.cells_read(element))
            .collect();
        let strays: Vec<Cell> = self.lit.difference(&read).copied().collect();
        let mut remarks = Vec::new();
        if !strays.is_empty() {
            remarks.push(format!("also lit: {}", self.labels_of(&strays)));
        }
        for element in elements().filter(|element| !matches!(element.kind, ElementKind::Readout(_)))
        {
            if self.value(element).starts_with(UNREADABLE) {
                let lit = self.labels_of(&self.lit_of(&element.cells()));
                remarks.push(format!("no value of {} lights just {lit}", element.name));
            }
        }
        if self.is_captured && !self.lit_in_vain.is_empty() {
            let cells: Vec<Cell> = self.lit_in_vain.iter().copied().collect();
            let segs = cells.chunk_by(|a, b| a.0 == b.0).map(|cells| {
                let coms = cells.iter().map(|cell| Output::Com(cell.1));
                let outputs = [Output::Seg(cells[0].0)].into_iter().chain(coms);
                Vec::from_iter(outputs.map(|output| self.glass.output_name(output))).join(" ")
            });
            let segs = Vec::from_iter(segs).join(", ");
            remarks.push(format!("lit, but not on the glass: {segs}"));
        }
        remarks
    }

    fn cells_read(&self, element: &Element) -> Vec<Cell> {
        match &element.kind {
            ElementKind::Readout(readout) => self.cells_in_text(readout),
            _ => element.cells(),
        }
    }

    /// Half of a colon is in no text.
    fn cells_in_text(&self, readout: &Readout) -> Vec<Cell> {
        let mut cells = Vec::new();
        for digit in &readout.digits {
            cells.extend(digit.cells());
            cells.extend(
                self.separators(readout, digit)
                    .flat_map(|separator| &separator.cells),
            );
        }
        cells.extend(readout.sign.iter().filter(|_| self.are_lit(&readout.sign)));
        cells
    }

    /// In the description's order.
    fn labels_of(&self, cells: &[Cell]) -> String {
        let labels = self
            .glass
            .labels
            .iter()
            .filter(|(_, cell)| cells.contains(cell));
        let labels: Vec<&str> = labels.map(|(label, _)| label.as_str()).collect();
        labels.join(" ")
    }
}
