use std::io::Write;

use vinka_model::chip::Bus;
use vinka_model::{Builtin, Input, suggestion};

use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Args {
    /// Print this built-in part's or family's description instead
    name: Option<String>,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let Some(name) = &args.name else {
        return table(out);
    };
    let builtin = Builtin::find(name).ok_or_else(|| {
        let known = Builtin::all().map(|builtin| builtin.name);
        Failure::new(
            format!("no part or family is named `{name}`"),
            suggestion(name, known),
        )
    })?;
    Ok(out.write_all(builtin.bytes)?)
}

fn table(out: &mut impl Write) -> Outcome {
    let mut rows = vec![["PART", "BUS", "SEG × COM", "PACKAGES"].map(String::from)];
    for part in Builtin::parts() {
        let chip = Input::builtin(part).load_chip()?.value;
        let bus = match &chip.bus {
            Bus::I2c(i2c) => format!("I2C 0x{:02X}", i2c.address),
            bus => bus.kind().name().into(),
        };
        let sizes: Vec<_> = chip
            .ram
            .maps
            .iter()
            .map(|map| format!("{}×{}", map.segs.len(), map.coms()))
            .collect();
        let packages: Vec<_> = chip
            .packages
            .iter()
            .map(|package| package.name.as_str())
            .collect();
        let packages = if packages.is_empty() {
            "no pinout known".into()
        } else {
            packages.join(", ")
        };
        rows.push([part.name.into(), bus, sizes.join(", "), packages]);
    }
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let (a, b, c) = (width(0), width(1), width(2));
    for [name, bus, sizes, packages] in &rows {
        writeln!(out, "{name:a$}  {bus:b$}  {sizes:c$}  {packages}")?;
    }
    let families: Vec<_> = Builtin::all()
        .filter(|builtin| builtin.is_family)
        .map(|family| family.name)
        .collect();
    Ok(writeln!(
        out,
        "\nFamilies to extend: {}",
        families.join(", ")
    )?)
}
