//! Errors and warnings that point into descriptions, drawn as rustc draws its own.

use std::collections::{BTreeMap, HashSet};
use std::fmt;
use std::path::PathBuf;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::{Problem, Sources, Span, suggestion};

/// Drawing an error costs a pass over its file, so a flood is counted, not drawn.
const MOST_DRAWN: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Severity {
    Error,
    Warning,
}

impl Severity {
    fn word(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

#[derive(Debug, Clone)]
pub struct Diagnostic {
    message: String,
    primary: Option<Span>,
    related: Vec<(Span, String)>,
    help: Vec<String>,
}

impl Diagnostic {
    fn new(primary: Option<Span>, message: String) -> Self {
        Self {
            message,
            primary,
            related: Vec::new(),
            help: Vec::new(),
        }
    }

    pub fn help(&mut self, text: impl Into<String>) -> &mut Self {
        self.help.push(text.into());
        self
    }

    pub fn also(&mut self, span: Span, label: impl Into<String>) -> &mut Self {
        // One range can clash with itself.
        if Some(span) != self.primary {
            self.related.push((span, label.into()));
        }
        self
    }

    pub fn suggest<'a>(
        &mut self,
        typed: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> &mut Self {
        self.help(suggestion(typed, known))
    }

    pub fn primary(&self) -> Option<Span> {
        self.primary
    }

    pub fn related(&self) -> impl Iterator<Item = Span> {
        self.related.iter().map(|(span, _)| *span)
    }

    /// Points at `span` instead, and keeps the old place under `label`.
    pub fn move_to(&mut self, span: Span, label: String) {
        if let Some(old) = self.primary.replace(span) {
            self.also(old, label);
        }
    }

    pub fn replace_help(&mut self, text: String) {
        self.help = vec![text];
    }

    fn draw(&self, severity: Severity, sources: &Sources, renderer: &Renderer) -> String {
        // With no source to show, the renderer would draw an empty margin.
        if self.primary.is_none() {
            let problem = Problem::new(&self.message, self.help.join("; "));
            return format!("{}: {problem}", severity.word());
        }
        let mut by_file = BTreeMap::<_, Vec<_>>::new();
        let primary_file = self.primary.map(|span| span.file);
        let mut add = |span: Span, annotation| {
            let order = (Some(span.file) != primary_file, span.file);
            by_file.entry(order).or_default().push(annotation);
        };
        if let Some(span) = self.primary {
            add(span, AnnotationKind::Primary.span(span.range()));
        }
        for (span, label) in &self.related {
            add(
                *span,
                AnnotationKind::Context.span(span.range()).label(label),
            );
        }
        let snippets = by_file.into_iter().map(|((_, file), annotations)| {
            let source = sources.get(file);
            Snippet::source(&source.text)
                .path(&source.name)
                .annotations(annotations)
        });
        let level = match severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let group = Group::with_title(level.primary_title(&self.message))
            .elements(snippets)
            .elements(self.help.iter().map(|text| Level::HELP.message(text)));
        renderer.render(&[group])
    }
}

/// Collects every error of one run, and its warnings.
#[derive(Debug, Clone, Default)]
pub struct Errors {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Errors {
    pub fn at(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Some(span), message)
    }

    pub fn add(&mut self, primary: Option<Span>, message: impl Into<String>) -> &mut Diagnostic {
        push(&mut self.errors, Diagnostic::new(primary, message.into()))
    }

    /// For what is probably a mistake, but leaves the description usable.
    pub fn warn(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        push(
            &mut self.warnings,
            Diagnostic::new(Some(span), message.into()),
        )
    }

    /// Reports a notation's complaint at the text that caused it.
    pub fn accept<T>(&mut self, span: Span, parsed: Result<T, Problem>) -> Option<T> {
        parsed
            .map_err(|problem| {
                self.at(span, problem.message).help(problem.help);
            })
            .ok()
    }

    /// The number of errors so far. Warnings do not count.
    pub fn count(&self) -> usize {
        self.errors.len()
    }

    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.errors.iter()
    }

    pub fn has(&self, wanted: &Diagnostic) -> bool {
        let mut all = self.errors.iter().chain(&self.warnings);
        all.any(|found| found.primary == wanted.primary && found.message == wanted.message)
    }

    /// As many as a report draws, of the kind that it draws.
    pub fn shown_mut(&mut self) -> impl Iterator<Item = &mut Diagnostic> {
        let shown = if self.errors.is_empty() {
            &mut self.warnings
        } else {
            &mut self.errors
        };
        shown.iter_mut().take(MOST_DRAWN)
    }

    pub fn append(&mut self, other: Self) {
        self.errors.extend(other.errors);
        self.warnings.extend(other.warnings);
    }

    /// The errors if there are any, since they can cause false warnings. Otherwise the warnings.
    pub fn into_report(self, sources: Sources) -> Report {
        let (severity, mut diagnostics) = match self.errors.is_empty() {
            true => (Severity::Warning, self.warnings),
            false => (Severity::Error, self.errors),
        };
        diagnostics.sort_by_key(|diagnostic| diagnostic.primary);
        // What several maps or supplies share is checked once for each.
        let mut seen = HashSet::new();
        diagnostics
            .retain(|diagnostic| seen.insert((diagnostic.primary, diagnostic.message.clone())));
        Report {
            severity,
            diagnostics,
            sources,
        }
    }
}

fn push(list: &mut Vec<Diagnostic>, diagnostic: Diagnostic) -> &mut Diagnostic {
    let index = list.len();
    list.push(diagnostic);
    &mut list[index]
}

/// The errors of a description that is refused, or the warnings of one that is accepted.
#[derive(Clone)]
pub struct Report {
    severity: Severity,
    diagnostics: Vec<Diagnostic>,
    sources: Sources,
}

impl Report {
    pub fn is_empty(&self) -> bool {
        self.diagnostics.is_empty()
    }

    /// Each one, drawn with its source lines. It starts with `error` or `warning`.
    pub fn messages(&self, colour: bool) -> Vec<String> {
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        let draw = |found: &Diagnostic| found.draw(self.severity, &self.sources, &renderer);
        let mut messages: Vec<_> = self.diagnostics.iter().take(MOST_DRAWN).map(draw).collect();
        if self.diagnostics.len() > MOST_DRAWN {
            let (word, rest) = (self.severity.word(), self.diagnostics.len() - MOST_DRAWN);
            messages.push(format!("{word}: and {rest} more {word}s"));
        }
        messages
    }

    /// The files that were read on the way.
    pub fn files(&self) -> Vec<PathBuf> {
        self.sources.files()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.messages(false).join("\n\n"))
    }
}

// `unwrap` and `main` print with `Debug`, and people need to read that too.
impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Report {}
