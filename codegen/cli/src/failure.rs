//! Why a command failed, and how that reaches the user.

use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use vinka_model::{Problem, Report};

pub type Outcome<T = ()> = Result<T, Failure>;

/// Errors, ready to print. Without any, the reader of standard output has merely gone away.
#[derive(Debug, Default)]
pub struct Failure(Vec<String>);

impl Failure {
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Problem::new(message, help).into()
    }

    /// For `map_err`: `doing` is a verb, such as "write".
    pub fn on_file(doing: &str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| {
            Self(vec![format!(
                "error: cannot {doing} {}: {error}",
                path.display()
            )])
        }
    }

    /// All the values, or all the errors.
    pub fn gather<T>(outcomes: impl IntoIterator<Item = Outcome<T>>) -> Outcome<Vec<T>> {
        let (mut values, mut failure) = (Vec::new(), None::<Self>);
        for outcome in outcomes {
            match outcome {
                Ok(value) => values.push(value),
                Err(Self(errors)) => failure.get_or_insert_default().0.extend(errors),
            }
        }
        failure.map_or(Ok(values), Err)
    }

    pub fn report(mut self) -> ExitCode {
        // A mistake in a family comes up once for each of its parts.
        let mut seen = HashSet::new();
        self.0.retain(|error| seen.insert(error.clone()));
        let text = match self.0.len() {
            0 => return ExitCode::SUCCESS,
            1 => self.0.concat(),
            count => format!("{}\n\nerror: found {count} errors", self.0.join("\n\n")),
        };
        // Nowhere is left to say that this failed.
        _ = writeln!(io::stderr(), "{text}");
        ExitCode::FAILURE
    }
}

impl From<Report> for Failure {
    fn from(report: Report) -> Self {
        Self(report.messages(wants_colour()))
    }
}

pub fn wants_colour() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none()
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self(vec![format!("error: {problem}")])
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::default(),
            _ => Self(vec![format!("error: {error}")]),
        }
    }
}
