//! The way into the pipeline.

use std::path::{Path, PathBuf};

use vinka_glass::DrawingReader;
use vinka_read::{Builtin, Document, Errors, Origin, Problem, Report, Sources, read_document};

use crate::{Chip, Description, Glass, NameRules, resolved};

/// A description that has not been read yet.
#[derive(Debug, Clone)]
pub struct Input {
    origin: Origin,
    name_rules: NameRules,
    drawing_reader: Option<DrawingReader>,
}

/// A checked description, the files on disk that it came from, and its warnings.
#[derive(Debug, Clone)]
pub struct Loaded<T> {
    pub value: T,
    pub files: Vec<PathBuf>,
    pub warnings: Report,
}

impl Input {
    fn new(origin: Origin) -> Self {
        Self {
            origin,
            name_rules: |_, _| Vec::new(),
            drawing_reader: None,
        }
    }

    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self::new(Origin::File(path.into()))
    }

    pub fn builtin(builtin: Builtin) -> Self {
        Self::new(Origin::Builtin(builtin))
    }

    /// `name` stands for the file in errors.
    pub fn text(name: &str, text: &str) -> Self {
        Self::new(Origin::Text {
            name: name.into(),
            text: text.into(),
        })
    }

    /// A built-in name in any letter case, or a path from `folder`.
    pub fn locate(reference: &str, folder: &Path) -> Result<Self, Problem> {
        let path = folder.join(reference);
        let located = Origin::locate(reference, folder).map(Self::new);
        located.or_else(|problem| path.is_file().then(|| Self::file(path)).ok_or(problem))
    }

    /// What a back end objects to is reported among the description's other errors.
    pub fn with_name_rules(self, name_rules: NameRules) -> Self {
        Self { name_rules, ..self }
    }

    /// Without a reader, such as `vinka_svg::read`, a glass's drawing is not opened.
    pub fn with_drawing_reader(mut self, reader: DrawingReader) -> Self {
        self.drawing_reader = Some(reader);
        self
    }

    pub fn load_chip(&self) -> Result<Loaded<Chip>, Report> {
        self.load_with(|document, _, errors| {
            if document.is_glass() {
                let error = errors.at(document.root.span, "this describes a glass, not a part");
                error.help("name the part that drives it");
                return None;
            }
            vinka_part::check(&document, self.name_rules, errors)
        })
    }

    pub fn load_glass(&self) -> Result<Loaded<Glass>, Report> {
        self.load_with(|document, sources, errors| {
            if document.root.get("bus").is_some() {
                let error = errors.at(document.root.span, "this describes a part, not a glass");
                error.help("a glass's description names its part with `chip = \"…\"`");
                return None;
            }
            self.check_glass(&document, sources, errors)
        })
    }

    pub fn load(&self) -> Result<Loaded<Description>, Report> {
        self.load_with(|document, sources, errors| self.describe(&document, sources, errors))
    }

    /// The description with all that it inherits, as the text of one file that means the same.
    pub fn resolved(&self) -> Result<Loaded<String>, Report> {
        self.load_with(|document, sources, errors| {
            let description = self.describe(&document, sources, errors)?;
            Some(resolved::text(document, &description, sources))
        })
    }

    /// Draws a back end's `problem` at the first of these dotted keys that the description has. A `*`
    /// stands for any name.
    pub fn report_at(&self, keys: &[String], problem: Problem) -> Report {
        let (mut sources, mut errors) = (Sources::default(), Errors::default());
        let origin = self.origin.clone();
        let document = read_document(origin, None, &mut sources, &mut Errors::default());
        let span = document.and_then(|document| {
            let mut found = keys.iter().flat_map(|key| document.root.find(key));
            found.next().map(|(_, node)| node.span)
        });
        errors.add(span, problem.message).help(problem.help);
        errors.into_report(sources)
    }

    fn load_with<T>(
        &self,
        check: impl FnOnce(Document, &mut Sources, &mut Errors) -> Option<T>,
    ) -> Result<Loaded<T>, Report> {
        let (mut sources, mut errors) = (Sources::default(), Errors::default());
        let document = read_document(self.origin.clone(), None, &mut sources, &mut errors);
        match document.and_then(|document| check(document, &mut sources, &mut errors)) {
            Some(value) if errors.count() == 0 => Ok(Loaded {
                value,
                files: sources.files(),
                warnings: errors.into_report(sources),
            }),
            _ => Err(errors.into_report(sources)),
        }
    }

    fn check_glass(
        &self,
        document: &Document,
        sources: &mut Sources,
        errors: &mut Errors,
    ) -> Option<Glass> {
        vinka_glass::check(
            document,
            self.name_rules,
            self.drawing_reader,
            sources,
            errors,
        )
    }

    fn describe(
        &self,
        document: &Document,
        sources: &mut Sources,
        errors: &mut Errors,
    ) -> Option<Description> {
        Some(match document.is_glass() {
            true => Description::Glass(self.check_glass(document, sources, errors)?.into()),
            false => {
                Description::Chip(vinka_part::check(document, self.name_rules, errors)?.into())
            }
        })
    }
}
