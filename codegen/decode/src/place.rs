//! Where in the capture something is.

use std::fmt;

#[derive(Debug, Clone, Copy, Default)]
pub struct Place {
    pub line: Option<u64>,
    pub seconds: Option<f64>,
}

impl Place {
    pub fn line(line: u64) -> Self {
        Self {
            line: Some(line),
            seconds: None,
        }
    }

    pub fn at(self, seconds: Option<f64>) -> Self {
        Self {
            seconds: seconds.filter(|seconds| seconds.is_finite()),
            ..self
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match (self.line, self.seconds) {
            (Some(line), Some(seconds)) => format!("line {line} at {seconds:.6} s"),
            (Some(line), None) => format!("line {line}"),
            (None, Some(seconds)) => format!("at {seconds:.6} s"),
            (None, None) => "a frame".into(),
        })
    }
}
