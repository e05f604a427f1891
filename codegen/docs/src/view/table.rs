//! The one kind of table that both forms of the docs render.

use serde::Serialize;

use super::flag::Flag;

/// A longer table can be folded, and starts so on a phone.
const LONG: usize = 8;
/// A longer table starts folded anywhere.
const VERY_LONG: usize = 48;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Format {
    Prose,
    /// Prose in small type.
    Aside,
    /// A short text that must not wrap.
    Term,
    Code,
    /// Set flush right.
    Figure,
}

#[derive(Debug, Serialize)]
pub struct Table {
    columns: Vec<TableCell>,
    rows: Vec<Rendered>,
    /// The index of the column that shows each row's flags after its text.
    flag_column: usize,
    /// Prose among several short columns is too wide for a phone, which stacks each row's cells.
    stacks: bool,
    /// What stands for it while it is folded; empty if it never is.
    fold: String,
    starts_folded: bool,
}

#[derive(Debug, Serialize)]
struct TableCell {
    text: String,
    format: Format,
}

#[derive(Debug, Default)]
pub struct Row {
    /// Its anchor, or empty.
    pub id: String,
    /// The anchor that its first cell links to, or empty.
    pub link: String,
    /// More words that find it in a search.
    pub also: String,
    pub cells: Vec<String>,
    pub flags: Vec<Flag>,
}

#[derive(Debug, Serialize)]
struct Rendered {
    id: String,
    link: String,
    also: String,
    cells: Vec<TableCell>,
    flags: Vec<Flag>,
}

impl From<Vec<String>> for Row {
    fn from(cells: Vec<String>) -> Self {
        Self {
            cells,
            ..Self::default()
        }
    }
}

impl Table {
    /// Leaves out the columns that no row fills.
    pub fn new(columns: &[(&str, Format)], rows: impl IntoIterator<Item = impl Into<Row>>) -> Self {
        let rows: Vec<Row> = rows.into_iter().map(Into::into).collect();
        let is_filled =
            |column: usize| column == 0 || rows.iter().any(|row| !row.cells[column].is_empty());
        let kept: Vec<bool> = (0..columns.len()).map(is_filled).collect();
        Self::of_columns(columns, &kept, rows)
    }

    /// Keeps every column.
    pub fn verbatim(columns: &[(&str, Format)], rows: &[Vec<String>]) -> Self {
        let rows = rows.iter().cloned().map(Row::from).collect();
        Self::of_columns(columns, &vec![true; columns.len()], rows)
    }

    /// For one that is too wide for a phone even without prose.
    pub fn stacking(self) -> Self {
        Self {
            stacks: true,
            ..self
        }
    }

    pub fn folded(self, title: &str) -> Self {
        Self {
            fold: title.into(),
            starts_folded: true,
            ..self
        }
    }

    fn of_columns(columns: &[(&str, Format)], kept: &[bool], rows: Vec<Row>) -> Self {
        let cells = |texts: Vec<String>| {
            let cells = texts
                .into_iter()
                .zip(columns)
                .zip(kept)
                .filter(|(_, kept)| **kept);
            cells
                .map(|((text, &(_, format)), _)| TableCell { text, format })
                .collect()
        };
        let render = |row: Row| Rendered {
            id: row.id,
            link: row.link,
            also: row.also,
            cells: cells(row.cells),
            flags: row.flags,
        };
        let columns: Vec<TableCell> = cells(
            columns
                .iter()
                .map(|(heading, _)| (*heading).into())
                .collect(),
        );
        let first_prose = columns
            .iter()
            .position(|column| column.format == Format::Prose);
        let short = columns
            .iter()
            .filter(|column| !matches!(column.format, Format::Prose | Format::Aside));
        Self {
            flag_column: first_prose.unwrap_or(0),
            stacks: first_prose.is_some() && short.count() > 1,
            columns,
            fold: match rows.len() > LONG {
                true => format!("{} rows", rows.len()),
                false => String::new(),
            },
            starts_folded: rows.len() > VERY_LONG,
            rows: rows.into_iter().map(render).collect(),
        }
    }
}
