//! A capture's bytes, which can be read again from the start even if they come through a pipe.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::Options;
use crate::console::Console;

/// What is kept of a pipe beyond this goes to a temporary file.
const MOST_IN_MEMORY: usize = 4 << 20;

pub enum Bytes {
    File(File),
    Stream(Box<dyn Read>),
}

trait Store: Read + Write + Seek {}
impl<T: Read + Write + Seek> Store for T {}

pub struct Source<'a> {
    pub console: &'a Console<'a>,
    /// Whether limits on its size are lifted.
    pub is_forced: bool,
    /// The file, or what has been read of the stream.
    store: Box<dyn Store>,
    /// The rest of the stream. A terminal ends its input only once, so it is dropped at its end.
    stream: Option<Box<dyn Read>>,
    is_last_pass: bool,
    position: u64,
    length: Option<u64>,
    /// Its first bytes, which tell the encoding or a binary format.
    pub magic: Vec<u8>,
    /// Its first lines, once its format has been told from them.
    pub head: Vec<String>,
}

impl<'a> Source<'a> {
    pub fn open(bytes: Bytes, console: &'a Console<'a>, options: &Options) -> io::Result<Self> {
        let spool = || Box::new(tempfile::spooled_tempfile(MOST_IN_MEMORY));
        let (store, stream, length): (Box<dyn Store>, Option<Box<dyn Read>>, _) = match bytes {
            Bytes::File(file) => match file.metadata() {
                Ok(about) if about.is_file() => (Box::new(file), None, Some(about.len())),
                _ => (spool(), Some(Box::new(file)), None),
            },
            Bytes::Stream(stream) => (spool(), Some(stream), None),
        };
        let mut source = Self {
            console,
            is_forced: options.force,
            store,
            stream,
            is_last_pass: false,
            position: 0,
            length,
            magic: Vec::new(),
            head: Vec::new(),
        };
        let mut magic = Vec::new();
        Read::by_ref(&mut source).take(8).read_to_end(&mut magic)?;
        source.magic = magic;
        Ok(source)
    }

    /// From here on, a stream is no longer kept.
    pub fn start_last_pass(&mut self) {
        self.is_last_pass = true;
    }

    /// Reads a stream to its end, or `most` bytes more of it, so that all of it can be sought.
    pub fn keep_whole(&mut self, most: u64) -> io::Result<()> {
        if self.stream.is_some() {
            io::copy(&mut Read::by_ref(self).take(most), &mut io::sink())?;
            (self.stream, self.length) = (None, Some(self.position));
        }
        Ok(())
    }

    /// All of it from the start, as UTF-8 in which each line ends with `\n`.
    pub fn text(&mut self) -> io::Result<Box<dyn BufRead + '_>> {
        self.rewind()?;
        let text = DecodeReaderBytesBuilder::new()
            .encoding(self.encoding_without_mark())
            .strip_bom(true)
            .build(self);
        let text = LineEnds {
            text,
            is_after_return: false,
        };
        Ok(Box::new(BufReader::new(text.chain(&b"\n"[..]))))
    }

    fn encoding_without_mark(&self) -> Option<&'static Encoding> {
        match self.magic[..] {
            [1..=0x7F, 0, ..] => Some(UTF_16LE),
            [0, 1..=0x7F, ..] => Some(UTF_16BE),
            _ => None,
        }
    }

    fn read_on(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.store.read(buffer)?;
        let Some(stream) = self
            .stream
            .as_mut()
            .filter(|_| count == 0 && !buffer.is_empty())
        else {
            return Ok(count);
        };
        let count = stream.read(buffer)?;
        if count == 0 {
            self.stream = None;
        } else if !self.is_last_pass {
            self.store.write_all(&buffer[..count])?;
        }
        Ok(count)
    }
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.read_on(buffer).map_err(|error| {
            let message = format!("cannot read {}: {error}", self.console.name);
            io::Error::new(error.kind(), message)
        })?;
        self.position += count as u64;
        self.console.show_progress(self.position, self.length);
        Ok(count)
    }
}

impl Seek for Source<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.store.seek(to)?;
        Ok(self.position)
    }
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
