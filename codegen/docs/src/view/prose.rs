//! Notes and free-form tables.

use serde::Serialize;
use vinka_model::chip::{DataTable, Note};

use super::table::{Format, Table};

const ACRONYMS: [&str; 12] = [
    "com", "i2c", "irq", "lcd", "lqfp", "qfn", "ram", "seg", "ssop", "tssop", "vdd", "vlcd",
];

/// Makes a heading of a key: `lcd_voltage` gives "LCD voltage". Other texts stay as they are.
pub fn title(key: &str) -> String {
    if !key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        return key.into();
    }
    let words = key.split('_').map(|word| match ACRONYMS.contains(&word) {
        true => word.to_uppercase(),
        false => word.into(),
    });
    let mut title = words.collect::<Vec<_>>().join(" ");
    if let Some(first) = title.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    title
}

#[derive(Debug, Serialize)]
pub struct NoteView {
    title: String,
    text: String,
    standing: &'static str,
}

impl NoteView {
    pub fn new(note: &Note) -> Self {
        Self {
            title: title(&note.name),
            text: note.text.clone(),
            standing: note.standing.as_str(),
        }
    }
}

#[derive(Debug, Serialize)]
pub struct TableView {
    title: String,
    doc: String,
    table: Table,
}

impl TableView {
    pub fn new(table: &DataTable) -> Self {
        let columns: Vec<_> = table
            .columns
            .iter()
            .map(|heading| (heading.as_str(), Format::Prose))
            .collect();
        Self {
            title: title(&table.name),
            doc: table.doc.clone(),
            table: Table::verbatim(&columns, &table.rows),
        }
    }
}
