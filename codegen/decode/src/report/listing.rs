//! For people: a line for each finding, then the final state.

use std::io::{self, IsTerminal, Write};

use vinka_model::summarize;
use vinka_sim::Screen;
use vinka_sim::engine::{Receiver, State};

use super::{Entry, Place, Report, alias, values};

pub struct Listing<W> {
    out: W,
    /// On a terminal, standard error would only say each problem again.
    repeats_problems: bool,
    has_entries: bool,
}

impl<W: Write> Listing<W> {
    pub fn new(out: W) -> Self {
        Self {
            out,
            repeats_problems: !(io::stdout().is_terminal() && io::stderr().is_terminal()),
            has_entries: false,
        }
    }

    fn cells(&mut self, heading: &str, cells: &[(u8, u8)]) -> io::Result<()> {
        let noun = if cells.len() == 1 { "cell" } else { "cells" };
        writeln!(self.out, "{heading}: {} {noun}", cells.len())
    }
}

impl<W: Write> Report for Listing<W> {
    fn begin_frame(&mut self, _: Place) -> io::Result<()> {
        Ok(())
    }

    fn entry(&mut self, place: Place, entry: &Entry, receiver: &Receiver) -> io::Result<()> {
        let state = receiver.state();
        self.has_entries = true;
        write!(self.out, "{place:8}  ")?;
        match entry {
            Entry::Command { index, word } => {
                let command = &state.chip().commands[*index];
                write!(self.out, "{}  {}", receiver.show(*word), command.name)?;
                for (field, value) in values(command, *word) {
                    write!(self.out, " {}={}", field.name, value.replace(' ', ""))?;
                }
                if let Some(alias) = alias(command, *word) {
                    write!(self.out, "  ({alias})")?;
                }
            }
            Entry::Access(access) => {
                let (name, address) = (access.name(), access.address);
                write!(
                    self.out,
                    "{name} address=0x{address:02X} data={}",
                    access.hex()
                )?;
                match &access.segs(state)[..] {
                    [] => write!(self.out, "  (no SEG)")?,
                    segs => write!(self.out, "  ({})", summarize("SEG", segs))?,
                }
            }
            Entry::Shown(screen) => {
                write!(self.out, "shows")?;
                for (name, value) in screen.values() {
                    let quote = if value.is_empty() || value.contains(' ') {
                        "\""
                    } else {
                        ""
                    };
                    write!(self.out, " {name}={quote}{value}{quote}")?;
                }
            }
            Entry::Problem {
                trouble,
                message,
                source,
            } => {
                writeln!(self.out, "{}: {message}", trouble.severity())?;
                if self.repeats_problems {
                    // Keeps lines whole where both streams go to one place.
                    self.out.flush()?;
                    trouble.diagnose(source, place, message);
                }
                return Ok(());
            }
        }
        writeln!(self.out)
    }

    fn end_frame(&mut self, _: &State) -> io::Result<()> {
        Ok(())
    }

    fn finish(&mut self, state: &State, screen: Option<&Screen>, skipped: u64) -> io::Result<()> {
        if self.has_entries {
            writeln!(self.out)?;
        }
        if skipped > 0 {
            writeln!(self.out, "frames for other devices: {skipped}")?;
        }
        writeln!(
            self.out,
            "display: {}",
            if state.display_on() { "on" } else { "off" }
        )?;
        let settings: Vec<_> = state.settings().collect();
        writeln!(
            self.out,
            "settings:{}",
            if settings.is_empty() {
                " none seen"
            } else {
                ""
            }
        )?;
        for (field, value) in settings {
            writeln!(self.out, "  {} = {value}", field.unique_name)?;
        }
        let cells = state.ram_cells();
        self.cells(&format!("set in RAM, at {} duty", state.map().duty), &cells)?;
        for seg in cells.chunk_by(|a, b| a.0 == b.0) {
            let coms: Vec<_> = seg.iter().map(|(_, com)| com.to_string()).collect();
            writeln!(self.out, "  SEG{:<3} COM {}", seg[0].0, coms.join(" "))?;
        }
        self.cells("visible", &state.lit())?;
        if let Some(screen) = screen {
            write!(self.out, "\n{screen}")?;
        }
        self.out.flush()
    }
}
