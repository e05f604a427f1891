//! For people: a line for each finding, then the final state.

use std::io::{self, Write};

use vinka_model::chip::{Outputs, RamMap};
use vinka_model::summarize;
use vinka_sim::engine::Receiver;

use super::{Entry, Place, Report, Summary, alias, hex, pressed, register_values, values};
use crate::timing::duration;

pub struct Listing<W> {
    out: W,
    has_entries: bool,
}

impl<W: Write> Listing<W> {
    pub fn new(out: W) -> Self {
        Self {
            out,
            has_entries: false,
        }
    }

    fn chip(&mut self, summary: &Summary) -> io::Result<()> {
        let state = summary.state;
        let display = match state.display_on() {
            true => "on",
            false if summary.is_presumed_on => "on, if it was switched on before the capture",
            false => "off",
        };
        if state.chip().display.is_some() {
            writeln!(self.out, "display: {display}")?;
        }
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
        if let Some((display, map)) = state.chip().display.as_ref().zip(state.map()) {
            self.picture(summary, &display.outputs, map)?;
        }
        Ok(())
    }

    fn picture(&mut self, summary: &Summary, outputs: &Outputs, map: &RamMap) -> io::Result<()> {
        let cells = summary.state.ram_cells();
        self.cells(&format!("set in RAM, at {} duty", map.duty), &cells)?;
        self.rows(&cells, outputs)?;
        self.cells("visible", &summary.visible)?;
        if let Some(diagnosis) = &summary.diagnosis {
            writeln!(self.out, "if it is blank: {diagnosis}")?;
        }
        Ok(())
    }

    fn rows(&mut self, cells: &[(u8, u8)], outputs: &Outputs) -> io::Result<()> {
        for seg in cells.chunk_by(|a, b| a.0 == b.0) {
            let coms: Vec<_> = seg.iter().map(|(_, com)| com.to_string()).collect();
            writeln!(
                self.out,
                "  {}{:<3} {} {}",
                outputs.seg,
                seg[0].0,
                outputs.com,
                coms.join(" ")
            )?;
        }
        Ok(())
    }

    fn cells(&mut self, heading: &str, cells: &[(u8, u8)]) -> io::Result<()> {
        let noun = if cells.len() == 1 { "cell" } else { "cells" };
        writeln!(self.out, "{heading}: {} {noun}", cells.len())
    }
}

impl<W: Write> Report for Listing<W> {
    fn assume(&mut self, assumption: &str) -> io::Result<()> {
        self.has_entries = true;
        writeln!(self.out, "note: {assumption}")
    }

    fn entry(
        &mut self,
        place: Place,
        _: Option<u64>,
        entry: &Entry,
        receiver: &Receiver,
    ) -> io::Result<()> {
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
                if let Some(display) = &state.chip().display {
                    let seg = &display.outputs.seg;
                    match &access.segs(state)[..] {
                        [] => write!(self.out, "  (no {seg})")?,
                        segs => write!(self.out, "  ({})", summarize(seg, segs))?,
                    }
                }
            }
            Entry::Register {
                index,
                first,
                bytes,
            } => {
                let register = &state.chip().registers[*index];
                write!(self.out, "read {}", register.name)?;
                if *first != 0 {
                    write!(self.out, " first_byte={first}")?;
                }
                write!(self.out, " data={}", hex(bytes))?;
                for (field, value) in register_values(register, *first, bytes) {
                    write!(self.out, " {}={}", field.name, value.replace(' ', ""))?;
                }
                match &pressed(register, *first, bytes)[..] {
                    _ if register.keys.is_empty() => {}
                    [] => write!(self.out, "  (no key)")?,
                    keys => write!(self.out, "  ({})", keys.join(", "))?,
                }
            }
            Entry::Chip(chip) => write!(self.out, "chip {}", chip.title())?,
            Entry::Cells(cells) => {
                self.cells("set in RAM", cells)?;
                let mut display = state.chip().display.iter();
                return display.try_for_each(|display| self.rows(cells, &display.outputs));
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
                trouble, message, ..
            } => write!(self.out, "{}: {message}", trouble.severity())?,
        }
        writeln!(self.out)
    }

    fn finish(&mut self, summary: &Summary) -> io::Result<()> {
        let tally = summary.tally;
        if self.has_entries {
            writeln!(self.out)?;
        }
        if tally.skipped > 0 {
            writeln!(self.out, "frames for other devices: {}", tally.skipped)?;
        }
        if let Some(timing) = summary.timing.filter(|_| tally.frames > 0) {
            let verdict = match timing.violations().count() {
                0 => "no limit is broken".into(),
                1 => "1 limit is broken".into(),
                count => format!("{count} limits are broken"),
            };
            let resolution = duration(timing.resolution_ns);
            writeln!(
                self.out,
                "timing: {verdict}, as far as samples {resolution} apart can tell"
            )?;
        }
        if summary.chips.is_empty() {
            self.chip(summary)?;
        }
        for (index, (chip, summary)) in summary.chips.iter().enumerate() {
            let gap = if index == 0 { "" } else { "\n" };
            writeln!(self.out, "{gap}chip {}", chip.title())?;
            self.chip(summary)?;
        }
        if let Some(screen) = summary.screen {
            write!(self.out, "\n{screen}")?;
        }
        self.out.flush()
    }
}
