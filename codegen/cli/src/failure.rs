//! Why a command failed, and how that reaches the user.

use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use vinka_model::{Problem, Report};

pub type Outcome<T = ()> = Result<T, Failure>;

/// Errors that are ready to print, and the exit status.
#[derive(Debug)]
pub struct Failure {
    errors: Vec<String>,
    status: u8,
}

const BAD_INPUT: u8 = 1;
const BAD_USAGE: u8 = 2;

impl Failure {
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Problem::new(message, help).into()
    }

    /// For a command line that lacks something, where clap cannot tell.
    pub fn usage(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            status: BAD_USAGE,
            ..Self::new(message, help)
        }
    }

    /// The exit status is the answer, and there is nothing to complain of.
    pub fn status_only() -> Self {
        Self::of([])
    }

    fn of(errors: impl Into<Vec<String>>) -> Self {
        Self {
            errors: errors.into(),
            status: BAD_INPUT,
        }
    }

    /// For `map_err`: `doing` is a verb, such as "write".
    pub fn on_file(doing: &str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::of([format!("error: cannot {doing} {}: {error}", path.display())])
    }

    /// All the values, or all the errors.
    pub fn gather<T>(outcomes: impl IntoIterator<Item = Outcome<T>>) -> Outcome<Vec<T>> {
        let (mut values, mut errors) = (Vec::new(), Vec::new());
        for outcome in outcomes {
            match outcome {
                Ok(value) => values.push(value),
                Err(failure) => errors.extend(failure.errors),
            }
        }
        match errors.is_empty() {
            true => Ok(values),
            false => Err(Self::of(errors)),
        }
    }

    pub fn report(mut self) -> ExitCode {
        // A mistake in a family comes up once for each of its parts.
        let mut seen = HashSet::new();
        self.errors.retain(|error| seen.insert(error.clone()));
        let text = match self.errors.len() {
            0 => return self.status.into(),
            1 => self.errors.concat(),
            count => format!(
                "{}\n\nerror: found {count} errors",
                self.errors.join("\n\n")
            ),
        };
        // Nowhere is left to say that this failed.
        _ = writeln!(io::stderr(), "{text}");
        self.status.into()
    }
}

impl From<Report> for Failure {
    fn from(report: Report) -> Self {
        Self::of(report.messages(wants_colour()))
    }
}

pub fn wants_colour() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none()
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self::of([format!("error: {problem}")])
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            // The reader of standard output has merely gone away.
            io::ErrorKind::BrokenPipe => Self {
                errors: Vec::new(),
                status: 0,
            },
            _ => Self::of([format!("error: {error}")]),
        }
    }
}
