//! Hands a glass's drawing to a reader. A driver needs no drawing, so its build has no reader.

use std::path::Path;

use vinka_read::{Errors, Sources, Span, Text};

use super::labels::Labels;
use crate::glass::{Cell, Drawing};

pub type DrawingReader = fn(&DrawingFile<'_>, &mut Errors) -> Option<Drawing>;

pub struct DrawingFile<'a> {
    pub text: &'a str,
    /// The `file` of a span within it.
    pub number: usize,
    /// Where the description gives its path.
    pub named_at: Span,
    /// All of the glass's labels, wired or not.
    pub labels: Vec<&'a str>,
    pub wired: Vec<(String, Cell)>,
}

pub(super) fn check(
    reader: DrawingReader,
    path: &Text,
    folder: &Path,
    labels: &Labels,
    sources: &mut Sources,
    errors: &mut Errors,
) -> Option<Drawing> {
    let file = folder.join(path.get()?.trim().replace('\\', "/"));
    // The driver does not need the drawing, so a description that was copied without it still opens.
    let number = sources.read(&file).map_err(|problem| {
        errors.warn(path.span, problem.message).help(problem.help);
    });
    let number = number.ok()?;
    let file = DrawingFile {
        text: &sources.get(number).text,
        number,
        named_at: path.span,
        labels: labels.names().collect(),
        wired: labels.wired(),
    };
    reader(&file, errors)
}
