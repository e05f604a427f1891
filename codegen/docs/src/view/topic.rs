//! The one kind of subsection that both forms of the docs render, and where its facts come from.

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::DataTable;

use super::flag::Flag;
use super::gallery::Figure;
use super::prose::title;
use super::table::{Format, Table};
use crate::escape::slug;
use crate::units::and_list;

#[derive(Debug, Default, Serialize)]
pub struct Topic {
    pub id: String,
    pub title: String,
    /// See [`origin`].
    pub origin: String,
    /// What a reader must not overlook.
    pub caution: String,
    pub paragraphs: Vec<String>,
    /// Each driver's names for it.
    pub rust: Vec<String>,
    pub c: Vec<String>,
    pub flags: Vec<Flag>,
    pub figure: Option<Figure>,
    pub tables: Vec<Table>,
}

impl Topic {
    pub fn new(id: impl Into<String>, title: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            title: title.into(),
            ..Self::default()
        }
    }

    pub fn of_table(chip: &Chip, table: &DataTable) -> Self {
        let columns = table
            .columns
            .iter()
            .map(|heading| (heading.as_str(), Format::Prose));
        Self {
            origin: origin(chip, &["tables", &table.name]),
            paragraphs: vec![table.doc.clone()],
            tables: vec![Table::verbatim(&columns.collect::<Vec<_>>(), &table.rows)],
            ..Self::new(format!("table-{}", slug(&table.name)), title(&table.name))
        }
    }
}

/// What the entry at `keys` cites and what it is inherited from, such as `§7.12; from the vkl
/// family`. It is empty for an entry of the part's own that cites nothing.
pub fn origin(chip: &Chip, keys: &[&str]) -> String {
    let provenance = chip.lineage.of(keys);
    let ancestors = and_list(
        provenance
            .inherited_from
            .iter()
            .map(|name| ancestor(chip, name)),
    );
    let inheritance = match provenance.is_changed {
        _ if ancestors.is_empty() => String::new(),
        true => format!("inherited from {ancestors}, with changes"),
        false => format!("inherited from {ancestors}"),
    };
    let mut pieces = vec![provenance.source.as_str(), &inheritance];
    pieces.retain(|piece| !piece.is_empty());
    pieces.join("; ")
}

/// As it stands in a sentence.
pub fn ancestor(chip: &Chip, name: &str) -> String {
    let mut ancestors = chip.lineage.ancestors.iter();
    match ancestors.any(|ancestor| ancestor.name == name && ancestor.is_family) {
        true => format!("the {name} family"),
        false => format!("the {name}"),
    }
}
