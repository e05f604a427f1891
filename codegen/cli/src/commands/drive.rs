use std::io::{self, Write};

use serde_json::{Value, json};
use vinka_model::chip::Drives;
use vinka_model::{Chip, Fraction};
use vinka_wave::{Drive, Inversion};

use crate::failure::{Failure, Outcome};
use crate::inputs;

/// The bias of static drive.
const STATIC: Fraction = Fraction(1);
const BASIS: &str =
    "These levels follow the standard multiplex scheme, not a figure in the datasheet.";

#[derive(clap::Args)]
pub struct Args {
    /// A built-in name or a description's path
    part: String,
    /// Such as 1/4 [default: the one that the driver starts with]
    #[arg(long)]
    duty: Option<String>,
    /// Such as 1/3 [default: the one that the driver starts with]
    #[arg(long)]
    bias: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let chip = inputs::part(&args.part)?;
    let display = chip.require_display()?;
    if display.drives == Drives::Led {
        return Err(Failure::new(
            format!("the {} drives LEDs, and has no LCD drive levels", chip.name),
            "its page from `vinka docs` shows how it scans them",
        ));
    }
    let duty = match &args.duty {
        Some(typed) => chip.map(typed.parse()?)?.duty,
        None => display.initial_map().duty,
    };
    let bias = match args.bias.as_deref().map(str::parse).transpose()? {
        Some(STATIC) if display.biases.is_empty() => STATIC,
        Some(asked) => chip.bias(asked)?,
        None => display.initial_bias.unwrap_or(STATIC),
    };
    let inversions = Inversion::of(&chip).into_iter();
    let drives: Vec<_> = inversions
        .map(|inversion| Drive::new(duty, bias, inversion))
        .collect();
    if args.json {
        writeln!(out, "{}", document(&chip, &drives))?;
    } else {
        print(&chip, &drives, out)?;
    }
    Ok(())
}

/// `drives` differ only in their inversion, which leaves the RMS voltages as they are.
fn document(chip: &Chip, drives: &[Drive]) -> Value {
    let table = |drive: &Drive| {
        json!({
            "inversion": drive.inversion.as_str(),
            "selected": drive.selected,
            "coms": drive.coms,
            "seg_on": drive.seg_on,
            "seg_off": drive.seg_off,
        })
    };
    let drive = &drives[0];
    json!({
        "part": chip.name.as_str(),
        "duty": drive.duty.to_string(),
        "bias": drive.bias.to_string(),
        "on_rms": drive.on_rms(),
        "off_rms": drive.off_rms(),
        "ratio": drive.ratio(),
        "top_level": drive.bias.0,
        "tables": drives.iter().map(table).collect::<Vec<_>>(),
        "basis": BASIS,
    })
}

fn print(chip: &Chip, drives: &[Drive], out: &mut impl Write) -> io::Result<()> {
    let first @ Drive { duty, bias, .. } = &drives[0];
    writeln!(out, "{} at {duty} duty and {bias} bias", chip.name)?;
    writeln!(out, "on RMS   {:.3} of the LCD voltage", first.on_rms())?;
    writeln!(out, "off RMS  {:.3} of the LCD voltage", first.off_rms())?;
    writeln!(out, "on / off {:.3}", first.ratio())?;
    for drive in drives {
        writeln!(out, "\n{} inversion", drive.inversion.as_str())?;
        row(out, "phase", &(0..2 * duty.0).collect::<Vec<_>>())?;
        row(out, "selects", &drive.selected)?;
        for (com, levels) in drive.coms.iter().enumerate() {
            row(out, &format!("COM{com}"), levels)?;
        }
        row(out, "SEG on", &drive.seg_on)?;
        row(out, "SEG off", &drive.seg_off)?;
    }
    writeln!(
        out,
        "\nA level counts steps of {bias} of the LCD voltage.\n{BASIS}"
    )
}

fn row(out: &mut impl Write, name: &str, numbers: &[u8]) -> io::Result<()> {
    write!(out, "{name:7}")?;
    numbers
        .iter()
        .try_for_each(|number| write!(out, "{number:3}"))?;
    writeln!(out)
}
