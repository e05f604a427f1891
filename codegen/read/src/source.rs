//! The text of each file that was read, and places in it.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::Problem;

const MOST_MEBIBYTES: u64 = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(file: usize, range: Range<usize>) -> Self {
        Self {
            file,
            start: range.start,
            end: range.end,
        }
    }

    pub fn holds(self, inner: Self) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

#[derive(Debug, Clone)]
pub struct Source {
    pub name: String,
    /// Built-in descriptions have none.
    pub path: Option<PathBuf>,
    pub text: String,
}

#[derive(Debug, Clone, Default)]
pub struct Sources(Vec<Source>);

impl Sources {
    pub fn add(&mut self, source: Source) -> usize {
        self.0.push(source);
        self.0.len() - 1
    }

    /// Adds a file that a description names, but that is no description.
    pub fn read(&mut self, path: &Path) -> Result<usize, Problem> {
        let name = path.display().to_string();
        let mut bytes = read_bytes(path)?;
        if declares_latin_1(&bytes) && str::from_utf8(&bytes).is_err() {
            bytes = String::from_iter(bytes.into_iter().map(char::from)).into_bytes();
        }
        let text = decode_text(&name, &bytes)?;
        let path = Some(path.into());
        Ok(self.add(Source { name, path, text }))
    }

    pub fn get(&self, file: usize) -> &Source {
        &self.0[file]
    }

    pub fn files(&self) -> Vec<PathBuf> {
        self.0.iter().filter_map(|s| s.path.clone()).collect()
    }
}

/// As the first line of an XML file may.
fn declares_latin_1(bytes: &[u8]) -> bool {
    let first_tag = bytes.split(|byte| *byte == b'>').next().unwrap_or_default();
    let first_tag = String::from_utf8_lossy(first_tag).to_lowercase();
    let mut words = first_tag.split(['"', '\'']);
    words.any(|word| ["iso-8859-1", "latin1", "windows-1252"].contains(&word))
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Problem> {
    let most = MOST_MEBIBYTES << 20;
    let shown = path.display();
    let unreadable = |error: io::Error| {
        let reason = match error.kind() {
            io::ErrorKind::NotFound => "there is no such file".into(),
            _ => error.to_string(),
        };
        Problem::new(
            format!("cannot read {shown}: {reason}"),
            "check the path; one in a description starts from that file's folder",
        )
    };
    // Opening a pipe or a device could block for ever.
    if !path.metadata().map_err(unreadable)?.is_file() {
        return Err(Problem::new(
            format!("{shown} is not a file"),
            "name a description's `.toml` file",
        ));
    }
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(most + 1).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    if bytes.len() as u64 > most {
        return Err(Problem::new(
            format!("{shown} is larger than the limit of {MOST_MEBIBYTES} MiB"),
            "a description takes a few kilobytes; check that this is the right file",
        ));
    }
    Ok(bytes)
}

/// Decodes UTF-8 or UTF-16, drops a byte-order mark and turns every line end into `\n`.
pub fn decode_text(name: &str, bytes: &[u8]) -> Result<String, Problem> {
    const RESAVE: &str = "save the file as UTF-8";
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, rest) = bytes.as_chunks::<2>();
        let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
        String::from_utf16(&units)
            .ok()
            .filter(|_| rest.is_empty())
            .ok_or_else(|| Problem::new(format!("{name} is damaged UTF-16"), RESAVE))
    };
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(Problem::new(format!("{name} is UTF-32"), RESAVE));
        }
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(u16::from_be_bytes)?,
        _ => String::from_utf8(bytes.to_vec()).map_err(|error| {
            let valid = &bytes[..error.utf8_error().valid_up_to()];
            let line = valid.split(|byte| *byte == b'\n').count();
            Problem::new(
                format!(
                    "{name}:{line} is not UTF-8: the file seems to be in a legacy encoding, \
                     such as GBK or Windows-1252"
                ),
                RESAVE,
            )
        })?,
    };
    let text = text.trim_start_matches('\u{FEFF}');
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}
