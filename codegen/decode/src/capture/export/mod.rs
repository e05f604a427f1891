//! Captures that an I2C or SPI analyzer has already cut into bytes or words.

mod i2c;
mod spi;

use std::collections::HashMap;
use std::io;

use super::{Capture, Choice, is_checkpoint};
use crate::decoder::{Decoder, Target};
use crate::read::{self, ExportReader, Finding, Halt, Symbol};
use crate::source::Source;
use crate::tally::Tally;
use crate::transport::{self, Analyzer};
use crate::{Error, Outcome};

/// Each analyzer has its own allowance, so that a busy one crowds out no other.
const PREVIEW_FINDINGS: usize = 8192;
const MOST_ANALYZERS: usize = 16;

pub struct Export {
    read: ExportReader,
    name: String,
    findings: Vec<Finding>,
}

pub enum Reading {
    I2c(i2c::Reading),
    Spi(spi::Reading),
}

/// Turns one protocol's symbols into frames.
trait Assembler {
    fn take(&mut self, finding: &Finding, decoder: &mut Decoder) -> io::Result<()>;
    fn finish(&mut self, decoder: &mut Decoder) -> io::Result<()>;
}

impl Export {
    pub fn preview(read: ExportReader, source: &mut Source, target: &Target) -> Outcome<Self> {
        let name = source.console.name.into();
        let mut preview = Self {
            read,
            name,
            findings: Vec::new(),
        };
        let (mut counts, mut total) = (HashMap::new(), 0);
        read::outcome(read(source, &mut |finding| {
            if counts.len() < MOST_ANALYZERS || counts.contains_key(&finding.analyzer) {
                let count = counts.entry(finding.analyzer.clone()).or_insert(0);
                *count += 1;
                preview
                    .findings
                    .extend((*count <= PREVIEW_FINDINGS).then_some(finding));
            }
            total += 1;
            match is_checkpoint(total) && preview.is_settled(target) {
                true => Err(Halt::Enough),
                false => Ok(()),
            }
        }))?;
        Ok(preview)
    }

    fn is_settled(&self, target: &Target) -> bool {
        let tally = self
            .choose(target)
            .and_then(|choice| self.trial(&choice.reading, target));
        tally.is_ok_and(|tally| tally.is_convincing() || tally.is_addressed())
    }

    fn has(&self, analyzer: Analyzer) -> bool {
        self.findings.iter().any(|finding| match finding.symbol {
            Symbol::I2c(_) => analyzer == Analyzer::I2c,
            Symbol::Spi(_) => analyzer == Analyzer::Spi,
            Symbol::Unreadable(_) => false,
        })
    }

    fn mismatch(&self, target: &Target) -> Error {
        let (name, chip) = (&self.name, target.state.chip());
        let help =
            "export the digital channels themselves, as CSV or VCD, or save a sigrok session";
        let held = [(Analyzer::I2c, "I2C"), (Analyzer::Spi, "SPI")];
        let unreadable = self
            .findings
            .iter()
            .find_map(|finding| match &finding.symbol {
                Symbol::Unreadable(message) => {
                    Some(format!("{name}, {}: {message}", finding.place))
                }
                _ => None,
            });
        let message = match held.into_iter().find(|(analyzer, _)| self.has(*analyzer)) {
            Some((_, held)) => format!(
                "{name} holds the results of an {held} analyzer, which cannot read the {} bus of the {}",
                chip.bus.kind().name(),
                chip.name
            ),
            None => unreadable
                .unwrap_or_else(|| format!("{name} holds no results of an I2C or SPI analyzer")),
        };
        Error::new(message, help)
    }
}

impl Capture for Export {
    type Reading = Reading;

    fn choose(&self, target: &Target) -> Outcome<Choice<Reading>> {
        match transport::of(target.state.chip())
            .analyzer()
            .filter(|analyzer| self.has(*analyzer))
        {
            Some(Analyzer::I2c) => i2c::choose(self, target),
            Some(Analyzer::Spi) => spi::choose(self, target),
            None => Err(self.mismatch(target)),
        }
    }

    fn trial(&self, reading: &Reading, target: &Target) -> Outcome<Tally> {
        Decoder::trial(target, |decoder| {
            let mut assembler = reading.assembler(decoder);
            for finding in &self.findings {
                take(assembler.as_mut(), finding, decoder)?;
                if decoder.tally().is_hopeless() {
                    break;
                }
            }
            assembler.finish(decoder)
        })
    }

    fn feed(&self, reading: &Reading, source: &mut Source, decoder: &mut Decoder) -> Outcome {
        let mut assembler = reading.assembler(decoder);
        let flow = (self.read)(source, &mut |finding| {
            Ok(take(assembler.as_mut(), &finding, decoder)?)
        });
        read::outcome(flow)?;
        Ok(assembler.finish(decoder)?)
    }
}

impl Reading {
    fn assembler(&self, decoder: &Decoder) -> Box<dyn Assembler> {
        match self {
            Self::I2c(reading) => Box::new(i2c::Frames::new(*reading)),
            Self::Spi(reading) => Box::new(spi::Frames::new(
                reading.clone(),
                transport::of(decoder.chip()),
            )),
        }
    }
}

fn take(assembler: &mut dyn Assembler, finding: &Finding, decoder: &mut Decoder) -> io::Result<()> {
    assembler.take(finding, decoder)?;
    match &finding.symbol {
        Symbol::Unreadable(message) => decoder.unreadable(finding.place, message),
        _ => Ok(()),
    }
}
