//! Standard output and standard error, kept apart where both go to one terminal.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::io::{self, Write};
use std::time::{Duration, Instant};

/// A decode that ends sooner shows no progress.
const FIRST_PROGRESS: Duration = Duration::from_secs(1);
const NEXT_PROGRESS: Duration = Duration::from_millis(200);

/// Where results and diagnostics go.
pub struct Streams<'a> {
    pub out: &'a mut dyn Write,
    pub err: &'a mut dyn Write,
    pub out_is_terminal: bool,
    pub err_is_terminal: bool,
}

/// What standard output gets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// It is for people, and so says most of what standard error would.
    Listing,
    Json,
    Picture,
}

/// Writing to it writes a result.
pub struct Console<'a> {
    /// What messages call the capture.
    pub name: &'a str,
    out: RefCell<&'a mut dyn Write>,
    err: RefCell<&'a mut dyn Write>,
    shares_terminal: bool,
    /// `None` if there is no terminal to show it on.
    progress_due: Cell<Option<Instant>>,
    progress_width: Cell<usize>,
    is_inside_line: Cell<bool>,
    has_warned: Cell<bool>,
    pub form: Form,
}

impl<'a> Console<'a> {
    pub fn new<'s: 'a>(streams: Streams<'s>, name: &'a str, form: Form) -> Self {
        let due = Instant::now() + FIRST_PROGRESS;
        Self {
            name,
            out: RefCell::new(streams.out),
            err: RefCell::new(streams.err),
            shares_terminal: streams.out_is_terminal && streams.err_is_terminal,
            progress_due: Cell::new(streams.err_is_terminal.then_some(due)),
            progress_width: Cell::new(0),
            is_inside_line: Cell::new(false),
            has_warned: Cell::new(false),
            form,
        }
    }

    /// Writes a line to standard error.
    pub fn tell(&self, line: fmt::Arguments) -> io::Result<()> {
        self.erase_progress();
        if !self.is_inside_line.get() {
            // Keeps the order where both streams go to one place.
            self.out.borrow_mut().flush()?;
        }
        self.write_err(&format!("{line}\n"));
        Ok(())
    }

    /// The same for a line that the listing has too, which a terminal would show twice.
    pub fn repeat(&self, line: fmt::Arguments) -> io::Result<()> {
        match self.shares_terminal && self.form == Form::Listing {
            true => Ok(()),
            false => self.tell(line),
        }
    }

    pub fn note_warning(&self) {
        self.has_warned.set(true);
    }

    pub fn has_warned(&self) -> bool {
        self.has_warned.get()
    }

    /// Shows how far the capture has been read, unless that was shown a moment ago.
    pub fn show_progress(&self, bytes: u64, total: Option<u64>) {
        let now = Instant::now();
        let is_due = self.progress_due.get().is_some_and(|due| now >= due);
        if !is_due || (self.shares_terminal && self.is_inside_line.get()) {
            return;
        }
        self.progress_due.set(Some(now + NEXT_PROGRESS));
        // The next write of a result reports a failure.
        _ = self.out.borrow_mut().flush();
        let line = match total {
            Some(total) => format!("reading: {:3} %", bytes * 100 / total.max(1)),
            None => format!("reading: {:.1} MB", bytes as f64 / 1e6),
        };
        self.write_err(&format!("{line}\r"));
        self.progress_width.set(line.len());
    }

    pub fn erase_progress(&self) {
        match self.progress_width.take() {
            0 => {}
            width => self.write_err(&format!("{:width$}\r", "")),
        }
    }

    fn write_err(&self, text: &str) {
        // Nowhere is left to say that this failed.
        _ = self.err.borrow_mut().write_all(text.as_bytes());
    }
}

impl Write for &Console<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.shares_terminal {
            self.erase_progress();
        }
        let count = self.out.borrow_mut().write(bytes)?;
        if let Some(last) = bytes[..count].last() {
            self.is_inside_line.set(*last != b'\n');
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.borrow_mut().flush()
    }
}
