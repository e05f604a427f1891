use std::io::Write;

use vinka_docs::waveform_svg;
use vinka_model::chip::{Bus, ThreeWireTiming};
use vinka_model::{Chip, Dimension, Quantity};
use vinka_wave::{Waveform, write_csv, write_vcd, write_wavejson};

use super::encode;
use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
// Its group would clash with that of the flattened `Args`.
#[group(skip)]
pub struct Args {
    #[command(flatten)]
    subject: encode::Args,
    /// The kind of file to write
    #[arg(long, value_enum, ignore_case = true, default_value = "vcd")]
    format: Format,
    /// Time a three-wire part for this supply, such as "5 V" [default: the lowest, and slowest]
    #[arg(long, value_name = "VOLTAGE")]
    supply: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For PulseView, sigrok-cli and GTKWave
    Vcd,
    /// One row a step
    Csv,
    /// A picture
    Svg,
    /// For WaveDrom
    Wavejson,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let (chip, traffic) = args.subject.traffic()?;
    let supply = args
        .supply
        .as_ref()
        .map_or(Ok(0), |typed| timing_index(&chip, typed))?;
    let wave = Waveform::new(&chip, &traffic, supply);
    let title = format!("{} {}", chip.name, args.subject.title());
    Ok(match args.format {
        Format::Vcd => write_vcd(&wave, chip.name.as_str(), out),
        Format::Csv => write_csv(&wave, out),
        Format::Svg => out.write_all(waveform_svg(&wave, &title).as_bytes()),
        Format::Wavejson => write_wavejson(&wave, &title, out),
    }?)
}

/// Between two listed supplies, the lower one's figures are the safe ones.
fn timing_index(chip: &Chip, typed: &str) -> Outcome<usize> {
    let Bus::ThreeWire(wires) = &chip.bus else {
        let message = format!("the {} has one set of timing figures", chip.name);
        return Err(Failure::new(
            message,
            "`--supply` is for three-wire parts: leave it out",
        ));
    };
    let is_voltage =
        |asked: &Quantity| asked.dimension == Dimension::Voltage && asked.reference.is_empty();
    let with_unit = || format!("{typed} V").parse().ok();
    let asked = typed.parse().ok().or_else(with_unit);
    let Some(asked) = asked.filter(is_voltage) else {
        return Err(Failure::new(
            format!("`{typed}` is no supply voltage"),
            "write it like \"5 V\"",
        ));
    };
    let millivolts = |supply: &Quantity| (supply.value * 1e3).round();
    let is_reached = |timing: &ThreeWireTiming| {
        let supply = timing.supply.as_ref();
        supply.is_none_or(|supply| millivolts(supply) <= millivolts(&asked))
    };
    wires.timings.iter().rposition(is_reached).ok_or_else(|| {
        let listed = wires.timings.iter().flat_map(|timing| &timing.supply);
        let listed: Vec<_> = listed.map(Quantity::to_string).collect();
        Failure::new(
            format!(
                "the {} has no timing figures for a supply as low as {asked}",
                chip.name
            ),
            format!("it has them for {}", listed.join(", ")),
        )
    })
}
