//! Errors that point into descriptions, drawn as rustc draws its own.

use std::collections::{BTreeMap, HashSet};
use std::fmt;
use std::path::PathBuf;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::read::{Sources, Span};

/// Drawing an error costs a pass over its file, so a flood is counted, not drawn.
const MOST_DRAWN: usize = 200;
const MOST_GUESSED: usize = 4;

#[derive(Debug)]
pub(crate) struct Diagnostic {
    message: String,
    primary: Option<Span>,
    related: Vec<(Span, String)>,
    help: Vec<String>,
}

impl Diagnostic {
    pub(crate) fn help(&mut self, text: impl Into<String>) -> &mut Self {
        self.help.push(text.into());
        self
    }

    pub(crate) fn also(&mut self, span: Span, label: impl Into<String>) -> &mut Self {
        // One range can clash with itself.
        if Some(span) != self.primary {
            self.related.push((span, label.into()));
        }
        self
    }

    pub(crate) fn suggest<'a>(
        &mut self,
        typed: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> &mut Self {
        self.help(suggestion(typed, known))
    }

    fn draw(&self, sources: &Sources, renderer: &Renderer) -> String {
        // With no source to show, the renderer would draw an empty margin.
        if self.primary.is_none() {
            return format!(
                "error: {}",
                Problem::new(&self.message, self.help.join("; "))
            );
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
        let group = Group::with_title(Level::ERROR.primary_title(&self.message))
            .elements(snippets)
            .elements(self.help.iter().map(|text| Level::HELP.message(text)));
        renderer.render(&[group])
    }
}

/// Collects every error of one run.
#[derive(Debug, Default)]
pub(crate) struct Errors(Vec<Diagnostic>);

impl Errors {
    pub(crate) fn at(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Some(span), message)
    }

    pub(crate) fn add(
        &mut self,
        primary: Option<Span>,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        let index = self.0.len();
        self.0.push(Diagnostic {
            message: message.into(),
            primary,
            related: Vec::new(),
            help: Vec::new(),
        });
        &mut self.0[index]
    }

    /// Reports a notation's complaint at the text that caused it.
    pub(crate) fn accept<T>(&mut self, span: Span, parsed: Result<T, Problem>) -> Option<T> {
        parsed
            .map_err(|problem| {
                self.at(span, problem.message).help(problem.help);
            })
            .ok()
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn into_report(mut self, sources: Sources) -> Report {
        self.0.sort_by_key(|error| error.primary);
        // What several maps or supplies share is checked once for each.
        let mut seen = HashSet::new();
        self.0
            .retain(|error| seen.insert((error.primary, error.message.clone())));
        Report {
            errors: self.0,
            sources,
        }
    }
}

/// What is wrong with a piece of text, and what to do about it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    pub message: String,
    pub help: String,
}

impl Problem {
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            help: help.into(),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n  = help: {}", self.message, self.help)
    }
}

impl std::error::Error for Problem {}

/// Everything that is wrong with one description.
pub struct Report {
    errors: Vec<Diagnostic>,
    sources: Sources,
}

impl Report {
    /// Each error, drawn with its source lines.
    pub fn messages(&self, colour: bool) -> Vec<String> {
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        let drawn = self.errors.iter().take(MOST_DRAWN);
        let mut messages: Vec<_> = drawn.map(|e| e.draw(&self.sources, &renderer)).collect();
        if self.errors.len() > MOST_DRAWN {
            let rest = self.errors.len() - MOST_DRAWN;
            messages.push(format!("error: and {rest} more errors"));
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

/// Such as "1 pin" and "2 pins".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The known name that `typed` is most likely a slip for.
pub(crate) fn closest<'a>(
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    equally_close(typed, known).first().copied()
}

fn equally_close<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let typed = typed.to_lowercase();
    // A name that shares no character with what was typed is no slip for it.
    let allowed = match typed.chars().count() {
        0 | 1 => 0,
        length => (length / 3).max(1),
    };
    let close: Vec<_> = known
        .into_iter()
        .filter(|name| name.len().abs_diff(typed.len()) <= 4 * allowed)
        .map(|name| (strsim::osa_distance(&typed, &name.to_lowercase()), name))
        .filter(|(distance, _)| *distance <= allowed)
        .collect();
    let least = close.iter().map(|(distance, _)| *distance).min();
    let mut names = Vec::new();
    for (distance, name) in close {
        if Some(distance) == least && names.len() < MOST_GUESSED && !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

/// "did you mean …?", or else the names to choose from.
pub fn suggestion<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    const MOST_LISTED: usize = 24;
    let known: Vec<_> = known.into_iter().collect();
    let guesses = equally_close(typed, known.iter().copied());
    if !guesses.is_empty() {
        return format!("did you mean `{}`?", guesses.join("` or `"));
    }
    if known.is_empty() {
        return "there is none to choose from".into();
    }
    let listed = known.iter().take(MOST_LISTED);
    let listed: Vec<_> = listed.map(|name| format!("`{name}`")).collect();
    let more = if known.len() > MOST_LISTED {
        ", …"
    } else {
        ""
    };
    format!("choose from {}{more}", listed.join(", "))
}
