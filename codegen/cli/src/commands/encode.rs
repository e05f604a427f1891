use std::io::Write;

use vinka_model::Chip;
use vinka_plan::Plan;
use vinka_wave::{Subject, Traffic};

use crate::failure::Outcome;
use crate::inputs;

#[derive(clap::Args)]
pub struct Args {
    /// A built-in name or a description's path
    part: String,
    /// A command, a sequence such as init, a register, or ram_write, ram_read or read_modify_write
    name: String,
    /// Other fields take their reset values. A sequence takes settings, such as duty=1/8
    ///
    /// A RAM access takes address=NUMBER, and either data=HEX, whose digits are in the order of the
    /// wire, or elements=NUMBER,… as the driver's write_ram takes them. On three wires these differ:
    /// data=8 and elements=1 both light COM0, and data=1 lights COM3.
    #[arg(value_name = "FIELD=VALUE")]
    values: Vec<String>,
}

impl Args {
    pub fn traffic(&self) -> Outcome<(Chip, Traffic)> {
        let chip = inputs::part(&self.part)?;
        let (name, values) = self.rejoined(&chip);
        let values: Vec<&str> = values.iter().map(String::as_str).collect();
        let traffic = Subject::parse(&Plan::new(&chip), &name, &values)?;
        Ok((chip, traffic))
    }

    /// Without quotes, the shell splits an alias or a value such as `rate=80 Hz` into words.
    fn rejoined(&self, chip: &Chip) -> (String, Vec<String>) {
        let groups = self.values.chunk_by(|_, next| !next.contains('='));
        let mut values: Vec<String> = groups.map(|words| words.join(" ")).collect();
        let alias = values.first().map(|rest| format!("{} {rest}", self.name));
        match alias.filter(|alias| chip.invocation(alias, &[]).is_ok()) {
            Some(alias) => (alias, values.split_off(1)),
            None => (self.name.clone(), values),
        }
    }

    /// The name and the values, as typed.
    pub fn title(&self) -> String {
        [std::slice::from_ref(&self.name), &self.values]
            .concat()
            .join(" ")
    }
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    Ok(write!(out, "{}", args.traffic()?.1)?)
}
