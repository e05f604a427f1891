use std::io::{self, Write};

use vinka_model::chip::OtherNames;
use vinka_model::{Builtin, Input, suggestion};

use crate::failure::{Failure, Outcome};
use crate::{inputs, warnings};

#[derive(clap::Args)]
pub struct Args {
    /// Print this built-in part's, family's or module's description instead
    name: Option<String>,
    /// Print it with all that it inherits, as one file that stands alone. NAME may then be a path
    #[arg(long, requires = "name")]
    resolved: bool,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let Some(name) = &args.name else {
        return table(out);
    };
    if args.resolved {
        let text = warnings::show(inputs::locate(name)?.resolved()?)?;
        return Ok(out.write_all(text.as_bytes())?);
    }
    let builtin = Builtin::find(name).or(Builtin::find_module(name));
    let builtin = builtin.ok_or_else(|| {
        let known = Builtin::known_names();
        Failure::new(
            format!("no part or family is named `{name}`"),
            suggestion(name, known.iter().map(String::as_str)),
        )
    })?;
    Ok(out.write_all(builtin.bytes)?)
}

fn table(out: &mut impl Write) -> Outcome {
    let headings = [
        "PART",
        "DRIVES",
        "BUS",
        "SEG × COM",
        "BIAS",
        "PACKAGES",
        "ALSO KNOWN AS",
    ];
    let mut parts = vec![headings.map(String::from)];
    for part in Builtin::parts() {
        let chip = Input::builtin(part).load_chip()?.value;
        let keys = chip
            .key_register()
            .map(|register| format!(", {} keys", register.keys.len()));
        let drives = chip
            .display
            .as_ref()
            .map_or("no display", |display| display.drives.name());
        let sizes = chip
            .maps()
            .iter()
            .map(|map| format!("{}×{}", map.segs.len(), map.coms()));
        let mut biases = chip.biases().to_vec();
        biases.sort();
        parts.push([
            part.name.into(),
            format!("{drives}{}", keys.unwrap_or_default()),
            chip.bus.summary(),
            listed(sizes),
            listed(biases),
            listed(chip.package_names()),
            other_names(part, &chip.other_names),
        ]);
    }
    columns(out, &parts)?;

    writeln!(
        out,
        "\nReady modules, whose names stand for a glass's path:"
    )?;
    let modules = Builtin::modules().map(|module| [module.name.into(), module.summary()]);
    columns(out, &modules.collect::<Vec<_>>())?;

    let (incomplete, families): (Vec<_>, Vec<_>) = Builtin::all()
        .filter(|builtin| builtin.is_family)
        .partition(|family| family.is_incomplete());
    writeln!(
        out,
        "\nFor these, `vinka new PART` writes a description that you complete from your datasheet:"
    )?;
    let row = |part: Builtin| {
        [
            part.name.into(),
            part.summary(),
            other_names(part, &part.other_names()),
        ]
    };
    columns(out, &incomplete.into_iter().map(row).collect::<Vec<_>>())?;
    let families = listed(families.iter().map(|family| family.name));
    Ok(writeln!(out, "\nFamilies to extend: {families}")?)
}

fn other_names(part: Builtin, names: &OtherNames) -> String {
    listed(
        names
            .all()
            .filter(|name| !name.eq_ignore_ascii_case(part.name)),
    )
}

fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.is_empty() {
        true => "-".into(),
        false => items.join(" "),
    }
}

fn columns<const N: usize>(out: &mut impl Write, rows: &[[String; N]]) -> io::Result<()> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: [usize; N] = std::array::from_fn(|column| width(column).unwrap_or(0));
    for row in rows {
        let cells = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| format!("{cell:width$}  "));
        writeln!(out, "{}", cells.collect::<String>().trim_end())?;
    }
    Ok(())
}
