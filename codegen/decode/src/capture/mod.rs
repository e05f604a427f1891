//! The kinds of capture file, and how to tell them apart.

mod addresses;
mod channels;
mod input;
mod saleae;
mod sigrok;
mod text;
mod vcd;

use std::io::Read;
use std::path::Path;

use vinka_model::Chip;

use super::decoder::Decoder;
use crate::{Error, Outcome, transport};
use addresses::{AddressBits, Addresses};
use channels::Channels;
use input::Input;

pub const STARTS_IN_FRAME: &str = "truncated frame: the capture starts inside it, so it is skipped";
const ENDS_IN_FRAME: &str = "truncated frame: the capture ends inside it";

#[derive(clap::Args)]
pub struct Options {
    /// The kind of capture [default: told from its content]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// How a sigrok or Saleae export writes I2C addresses [default: 7, unless they can only be 8]
    #[arg(long, value_enum, value_name = "BITS")]
    address_bits: Option<AddressBits>,
    #[command(flatten)]
    channels: Channels,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// One transaction a line: hex bytes for I2C, bits for three wires
    Text,
    /// A value change dump of the bus's signals
    Vcd,
    /// The annotations of sigrok's I2C decoder
    Sigrok,
    /// The CSV export of Saleae's I2C analyzer, from Logic 1 or Logic 2
    Saleae,
}

/// A capture whose header, if it has one, is sound.
pub enum Capture {
    Text(Input),
    Vcd(vcd::Dump),
    Sigrok(Input, Addresses),
    Saleae(Box<saleae::Export>, Addresses),
}

pub fn open(bytes: Box<dyn Read>, path: &Path, chip: &Chip, options: &Options) -> Outcome<Capture> {
    let (head, input) = input::open(bytes).map_err(Error::reading(path))?;
    let format = options.format.map_or_else(|| detect(&head, path), Ok)?;
    let addresses = || {
        Addresses::new(chip, options.address_bits).ok_or_else(|| {
            Error::new(
                format!(
                    "{} holds I2C traffic, but the {} has {}",
                    path.display(),
                    chip.name,
                    transport::of(chip).name()
                ),
                "export the signals as a VCD file",
            )
        })
    };
    Ok(match format {
        Format::Text => Capture::Text(input),
        Format::Vcd => Capture::Vcd(vcd::Dump::open(
            input,
            path,
            &options.channels.wanted(transport::of(chip).as_ref()),
        )?),
        Format::Sigrok => Capture::Sigrok(input, addresses()?),
        Format::Saleae => {
            let addresses = addresses()?;
            Capture::Saleae(Box::new(saleae::Export::open(input, path)?), addresses)
        }
    })
}

impl Capture {
    pub fn feed(self, decoder: &mut Decoder) -> Outcome {
        let mut transport = transport::of(decoder.chip());
        Ok(match self {
            Self::Text(input) => text::feed(input, transport.as_ref(), decoder),
            Self::Vcd(dump) => dump.feed(transport.as_mut(), decoder),
            Self::Sigrok(input, addresses) => sigrok::feed(input, addresses, decoder),
            Self::Saleae(export, addresses) => export.feed(addresses, decoder),
        }?)
    }
}

/// Goes by the first line of `head` that only one format has.
fn detect(head: &str, path: &Path) -> Outcome<Format> {
    let refuse = |what: &str, help| Err(Error::new(format!("{} {what}", path.display()), help));
    if head.contains('\0') {
        return refuse(
            "is not text in UTF-8 or UTF-16",
            "export a capture as VCD; for a sigrok session, run `sigrok-cli -i FILE.sr -O vcd`",
        );
    }
    let lines = || {
        head.lines()
            .map(str::trim)
            .filter(|line| !line.starts_with('#'))
    };
    let format_of = |line| match line {
        _ if vcd::is_declaration(line) => Some(Format::Vcd),
        _ if saleae::is_header(line) => Some(Format::Saleae),
        _ if sigrok::is_annotation(line) => Some(Format::Sigrok),
        _ => None,
    };
    match lines().find_map(format_of) {
        Some(format) => Ok(format),
        None if lines().any(is_other_table) => refuse(
            "is a table, but not one of I2C traffic",
            "export the signals as a VCD file, or the results of Saleae's I2C analyzer as CSV",
        ),
        None => Ok(Format::Text),
    }
}

/// Raw samples from Saleae, sigrok or `vinka wave`, whose 0s and 1s could pass for traffic.
fn is_other_table(line: &str) -> bool {
    let line = line.trim_start_matches('"').to_lowercase();
    ["time", "start_ns", "logic,", "; csv"]
        .iter()
        .any(|start| line.starts_with(start))
}
