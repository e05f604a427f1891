//! The one place that reads a capture's bytes: it yields UTF-8 with `\n` line ends.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// Enough to reach past a comment or a title to a line that tells the format.
const HEAD_BYTES: u64 = 8 * 1024;
/// No line of an export comes near it.
const LONGEST_LINE: u64 = 64 * 1024;

pub type Input = BufReader<Box<dyn Read>>;

/// Returns the start of the text, and all of it.
pub fn open(bytes: Box<dyn Read>) -> io::Result<(String, Input)> {
    let (first, bytes) = peek(bytes, 2)?;
    let without_mark = match first[..] {
        [1..=0x7F, 0] => Some(UTF_16LE),
        [0, 1..=0x7F] => Some(UTF_16BE),
        _ => None,
    };
    let text = DecodeReaderBytesBuilder::new()
        .encoding(without_mark)
        .strip_bom(true)
        .build(bytes);
    let (head, text) = peek(
        LineEnds {
            text,
            is_after_return: false,
        },
        HEAD_BYTES,
    )?;
    // The last line may lack its end.
    let text: Box<dyn Read> = Box::new(text.chain(&b"\n"[..]));
    Ok((
        String::from_utf8_lossy(&head).into_owned(),
        BufReader::new(text),
    ))
}

fn peek<R: Read>(mut reader: R, count: u64) -> io::Result<(Vec<u8>, impl Read + use<R>)> {
    let mut head = Vec::new();
    reader.by_ref().take(count).read_to_end(&mut head)?;
    // A terminal ends its input only once, so an end that was seen must not be asked for again.
    let rest = if (head.len() as u64) < count {
        0
    } else {
        u64::MAX
    };
    Ok((head.clone(), Cursor::new(head).chain(reader.take(rest))))
}

/// Turns `\r\n` and `\r` into `\n`.
struct LineEnds<R> {
    text: R,
    is_after_return: bool,
}

impl<R: Read> Read for LineEnds<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (count, mut kept) = (self.text.read(buffer)?, 0);
            for index in 0..count {
                let byte = buffer[index];
                if byte != b'\n' || !self.is_after_return {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
                self.is_after_return = byte == b'\r';
            }
            if kept > 0 || count == 0 {
                return Ok(kept);
            }
        }
    }
}

/// Numbered lines, each cut to a length that keeps memory flat.
pub struct Lines {
    input: Input,
    number: u64,
}

impl Lines {
    pub fn new(input: Input) -> Self {
        Self { input, number: 0 }
    }

    /// What follows the last line that was read.
    pub fn into_rest(self) -> Input {
        self.input
    }
}

impl Iterator for Lines {
    type Item = io::Result<(u64, String)>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut read = || {
            let mut line = Vec::new();
            if self
                .input
                .by_ref()
                .take(LONGEST_LINE)
                .read_until(b'\n', &mut line)?
                == 0
            {
                return Ok(None);
            }
            if line.pop_if(|last| *last == b'\n').is_none() {
                self.input.skip_until(b'\n')?;
            }
            self.number += 1;
            Ok(Some((
                self.number,
                String::from_utf8_lossy(&line).into_owned(),
            )))
        };
        read().transpose()
    }
}

/// The start of some text, fit to stand in a message.
pub fn excerpt(text: &str) -> String {
    const MOST_CHARS: usize = 40;
    let printable = |c: char| if c.is_control() { '\u{FFFD}' } else { c };
    let start: String = text.chars().take(MOST_CHARS).map(printable).collect();
    let more = if text.chars().nth(MOST_CHARS).is_some() {
        "…"
    } else {
        ""
    };
    format!("`{start}{more}`")
}
