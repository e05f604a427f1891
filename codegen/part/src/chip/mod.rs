//! The checked model of a part, which every emitter reads.

mod bus;
mod command;
mod display;
mod limit;
mod lineage;
mod outputs;
mod package;
mod prose;
mod ram;
mod register;
mod sequence;
mod unknown;

pub use bus::{
    BitString, Bus, BusKind, I2c, I2cTiming, Strobe, StrobeTiming, ThreeWire, ThreeWireTiming,
    TwoWire, TwoWireTiming,
};
pub use command::{Alias, Bit, Command, Field, FieldId, FieldKind, Role, Value};
pub use display::Display;
pub use limit::{Bounds, Limit, LimitRole, Section};
pub use lineage::{Ancestor, Lineage, Provenance};
pub use outputs::{Drives, Level, Outputs, Scan};
pub use package::{Die, Direction, Package, Pin, Shape};
pub use prose::{Connection, DataTable, Erratum, Net, Note, Reference, Standing, Target};
pub use ram::{AfterLast, BitOrder, Place, Ram, RamMap};
pub use register::{Interrupt, Key, KeyReading, Register, RegisterField, Selection};
pub use sequence::{Assignment, Sequence, Step};
pub use unknown::Unknown;
pub use vinka_read::{Compatible, OrderCode, OtherNames};

use vinka_read::notation::Fraction;
use vinka_read::{Name, Problem, suggestion};

/// A part: commands, with or without a display. Every index in it is valid, and every role that
/// the driver needs is there.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Chip {
    pub name: Name,
    pub summary: String,
    pub datasheet: String,
    pub other_names: OtherNames,
    pub bus: Bus,
    pub bus_doc: String,
    /// How long the bus must stay quiet after power-on; 0 if no figure says.
    pub power_on_ns: u32,
    pub commands: Vec<Command>,
    pub registers: Vec<Register>,
    pub display: Option<Display>,
    pub standby: Standby,
    /// A part with a display has `init`, `sleep` and `wake`.
    pub init: Option<Sequence>,
    pub sleep: Option<Sequence>,
    pub wake: Option<Sequence>,
    pub other_sequences: Vec<Sequence>,
    pub packages: Vec<Package>,
    pub limits: Vec<Limit>,
    pub tables: Vec<DataTable>,
    pub notes: Vec<Note>,
    pub errata: Vec<Erratum>,
    pub lineage: Lineage,
}

/// What the chip does while its `oscillator_on` switch is off.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Standby {
    /// It ignores everything but that switch's command, RAM data too, and it forgets its keys.
    pub ignores_writes: bool,
    /// A key press turns the switch on.
    pub key_wakes: bool,
}

impl Chip {
    pub fn field(&self, id: FieldId) -> &Field {
        &self.commands[id.command].fields[id.field]
    }

    pub fn fields(&self) -> impl Iterator<Item = (FieldId, &Field)> {
        command::fields_of(&self.commands)
    }

    /// The field with a role. Only `Action` and `WriteMode` can occur more than once.
    pub fn role(&self, role: Role) -> Option<FieldId> {
        command::find_role(&self.commands, role)
    }

    /// `init`, `sleep` and `wake`, then the others.
    pub fn sequences(&self) -> impl Iterator<Item = &Sequence> {
        [&self.init, &self.sleep, &self.wake]
            .into_iter()
            .flatten()
            .chain(&self.other_sequences)
    }

    /// One for each duty of its display.
    pub fn maps(&self) -> &[RamMap] {
        self.display
            .as_ref()
            .map_or(&[], |display| &display.ram.maps)
    }

    pub fn biases(&self) -> &[Fraction] {
        self.display.as_ref().map_or(&[], |display| &display.biases)
    }

    pub fn map(&self, duty: Fraction) -> Result<&RamMap, Problem> {
        let found = self.maps().iter().find(|map| map.duty == duty);
        found.ok_or_else(|| self.lacks("duty", duty, self.maps().iter().map(|map| map.duty)))
    }

    pub fn bias(&self, bias: Fraction) -> Result<Fraction, Problem> {
        let found = self.biases().contains(&bias).then_some(bias);
        found.ok_or_else(|| self.lacks("bias", bias, self.biases().iter().copied()))
    }

    fn lacks(&self, what: &str, asked: Fraction, known: impl Iterator<Item = Fraction>) -> Problem {
        let known: Vec<_> = known.map(|fraction| fraction.to_string()).collect();
        let message = format!("the {} has no {asked} {what}", self.name);
        match known.is_empty() {
            true => Problem::new(message, format!("it has no {what} at all: leave it out")),
            false => Problem::new(message, format!("it has {}", known.join(", "))),
        }
    }

    /// The packages that its order codes name or, without any, those that it has its own pinouts for.
    pub fn package_names(&self) -> Vec<&str> {
        match &self.other_names.order_codes[..] {
            [] => (self
                .packages
                .iter()
                .filter(|package| package.twin.is_empty()))
            .map(|package| package.name.as_str())
            .collect(),
            codes => {
                let packages = codes.iter().map(|order| order.package.as_str());
                packages.filter(|package| !package.is_empty()).collect()
            }
        }
    }

    /// The register that holds the keys, if the part scans any.
    pub fn key_register(&self) -> Option<&Register> {
        self.registers
            .iter()
            .find(|register| !register.keys.is_empty())
    }

    /// Reads a command's name or alias and `FIELD=VALUE` words, as a user types them.
    pub fn invocation(
        &self,
        name: &str,
        words: &[&str],
    ) -> Result<(usize, Vec<Assignment>), Problem> {
        invocation(&self.commands, name, words)
    }

    /// The errata that are flagged beside `target`.
    pub fn errata_on<'a>(&'a self, target: &'a Target) -> impl Iterator<Item = &'a Erratum> {
        self.errata
            .iter()
            .filter(move |erratum| erratum.touches.contains(target))
    }

    /// Whether a bit in each command says that another command follows.
    pub fn has_continuation_bit(&self) -> bool {
        self.commands
            .iter()
            .any(|command| command.continuation != 0)
    }
}

pub(crate) use command::{fields_of, find_role};

/// Aliases match in any letter case, with `_` or `-` for a space.
pub(crate) fn alias_key(text: &str) -> String {
    let words: Vec<_> = text.split_whitespace().collect();
    words.join("_").to_lowercase().replace('-', "_")
}

pub(crate) fn invocation(
    commands: &[Command],
    name: &str,
    words: &[&str],
) -> Result<(usize, Vec<Assignment>), Problem> {
    let by_name = commands
        .iter()
        .position(|command| command.name.matches(name));
    let by_alias = || {
        commands.iter().enumerate().find_map(|(index, command)| {
            let alias = command
                .aliases
                .iter()
                .find(|alias| alias_key(&alias.name) == alias_key(name))?;
            Some((index, alias.assignments.clone()))
        })
    };
    let Some((index, mut assignments)) = by_name.map(|index| (index, Vec::new())).or_else(by_alias)
    else {
        let known = commands.iter().map(|command| command.name.as_str());
        return Err(Problem::new(
            format!("no command is named `{name}`"),
            suggestion(name, known),
        ));
    };
    let typed = commands[index].assignments(words)?;
    assignments.retain(|preset| typed.iter().all(|given| given.field != preset.field));
    assignments.extend(typed);
    Ok((index, assignments))
}
