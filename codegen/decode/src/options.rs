//! The flags of `vinka decode`.

use clap::ValueEnum;
use vinka_model::{Dimension, Quantity, parse_number};

#[derive(clap::Args)]
#[group(skip)]
pub struct Options {
    /// Print one JSON document
    #[arg(long)]
    pub(crate) json: bool,
    /// Print only the glass as the capture leaves it, as SVG
    #[arg(long, conflicts_with = "json")]
    pub(crate) svg: bool,
    /// List the cells that are set in RAM after each frame that changes them
    #[arg(long, conflicts_with = "svg")]
    pub(crate) screens: bool,
    /// The duty in force when the capture starts, such as 1/8 [default: the glass's, or the one that the driver starts with]
    #[arg(long)]
    pub(crate) duty: Option<String>,
    /// The 7-bit I2C address of the chip, for a part with address straps [default: told from the traffic]
    #[arg(long, value_parser = address)]
    pub(crate) address: Option<u8>,
    /// The kind of capture [default: told from its content]
    #[arg(long, value_enum, ignore_case = true)]
    pub(crate) format: Option<Format>,
    /// Decode a capture that seems to be the wrong file, another part's, or too large
    #[arg(long)]
    pub(crate) force: bool,

    /// How the export writes I2C addresses [default: told from the traffic]
    #[arg(long, value_enum, value_name = "BITS", help_heading = EXPORTS)]
    pub(crate) address_bits: Option<AddressBits>,
    /// The SPI analyzer's bits per word [default: told from the traffic]
    #[arg(long, value_name = "BITS", value_parser = clap::value_parser!(u8).range(1..=64), help_heading = EXPORTS)]
    pub(crate) word_bits: Option<u8>,
    /// The bit that the SPI analyzer took to come first [default: told from the traffic]
    #[arg(long, value_enum, ignore_case = true, help_heading = EXPORTS)]
    pub(crate) bit_order: Option<BitOrder>,
    /// The name of the SPI analyzer, in an export of several [default: told from the traffic]
    #[arg(long, value_name = "NAME", help_heading = EXPORTS)]
    pub(crate) analyzer: Option<String>,

    /// The chip's supply, such as 5V, where its limits depend on that [default: the lowest]
    #[arg(long, value_name = "VOLTS", value_parser = volts, help_heading = TIMING)]
    pub(crate) supply: Option<f64>,
    /// How often the levels were sampled, such as 24MHz [default: told from the file]
    #[arg(long, value_name = "RATE", value_parser = hertz, help_heading = TIMING)]
    pub(crate) sample_rate: Option<f64>,

    #[command(flatten)]
    pub(crate) channels: Channels,
}

const EXPORTS: &str = "An analyzer's export";
const TIMING: &str = "Timing";

#[derive(clap::Args)]
#[command(
    next_help_heading = "Channels [default: told from their names, or else from the traffic]"
)]
pub(crate) struct Channels {
    /// The I2C clock
    #[arg(long, value_name = "CHANNEL")]
    pub scl: Option<String>,
    /// The I2C data
    #[arg(long, value_name = "CHANNEL")]
    pub sda: Option<String>,
    /// The three-wire chip select
    #[arg(long, value_name = "CHANNEL")]
    pub cs: Option<String>,
    /// The three-wire write clock
    #[arg(long, value_name = "CHANNEL")]
    pub wr: Option<String>,
    /// The three-wire read clock, if it was captured
    #[arg(long, value_name = "CHANNEL")]
    pub rd: Option<String>,
    /// The three-wire data
    #[arg(long, value_name = "CHANNEL")]
    pub data: Option<String>,
    /// The two-wire clock
    #[arg(long, value_name = "CHANNEL")]
    pub sclk: Option<String>,
    /// The two-wire data
    #[arg(long, value_name = "CHANNEL")]
    pub din: Option<String>,
    /// The strobe of STB, CLK and DIO
    #[arg(long, value_name = "CHANNEL")]
    pub stb: Option<String>,
    /// The clock of STB, CLK and DIO
    #[arg(long, value_name = "CHANNEL")]
    pub clk: Option<String>,
    /// The data of STB, CLK and DIO
    #[arg(long, value_name = "CHANNEL")]
    pub dio: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// One transaction a line: hex bytes, or bits for three wires
    Text,
    /// A value change dump of the bus's signals
    Vcd,
    /// A table of the signals' levels, from Logic, sigrok or DSView
    Csv,
    /// A sigrok session, as PulseView saves it
    Sr,
    /// I2C or SPI annotations, from sigrok-cli, PulseView or DSView
    Sigrok,
    /// The results of an I2C or SPI analyzer, from Saleae's Logic 1 or Logic 2
    Saleae,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum AddressBits {
    /// The address alone
    #[value(name = "7")]
    Seven,
    /// The address, then the read/write bit
    #[value(name = "8")]
    Eight,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum BitOrder {
    /// The most significant
    Msb,
    /// The least significant
    Lsb,
}

fn address(text: &str) -> Result<u8, String> {
    let number = parse_number(text).map_err(|problem| problem.message)?;
    u8::try_from(number).map_err(|_| "an address is one byte, such as 0x71".into())
}

fn volts(text: &str) -> Result<f64, &'static str> {
    let supply = text
        .parse::<Quantity>()
        .ok()
        .filter(|supply| supply.dimension == Dimension::Voltage);
    supply
        .map(|supply| supply.value)
        .or(text.parse().ok())
        .ok_or("give a voltage, such as 3.3V")
}

fn hertz(text: &str) -> Result<f64, &'static str> {
    crate::read::sample_rate(text).ok_or("give a frequency, such as 24MHz")
}
