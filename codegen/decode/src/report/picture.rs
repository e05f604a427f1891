//! Only the glass at the end of the capture, as SVG. Problems still go to standard error.

use std::io::{self, Write};

use vinka_sim::Screen;
use vinka_sim::engine::Receiver;

use super::{Entry, Place, Report, Summary};

pub struct Picture<W>(pub W);

impl<W: Write> Report for Picture<W> {
    fn assume(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn entry(&mut self, _: Place, _: Option<u64>, _: &Entry, _: &Receiver) -> io::Result<()> {
        Ok(())
    }

    fn finish(&mut self, summary: &Summary) -> io::Result<()> {
        let picture = summary.screen.map(Screen::svg).unwrap_or_default();
        self.0.write_all(picture.as_bytes())?;
        self.0.flush()
    }
}
