use vinka_read::notation::{parse_number, plain};
use vinka_read::{Name, Problem, suggestion, vocabulary};

use super::{Assignment, BitString};

vocabulary! {
    pub enum Role {
        /// A switch: the glass shows RAM.
        DisplayOn,
        /// A switch: the system clock runs. Nothing shows without it.
        OscillatorOn,
        /// Values named like "1/3".
        Bias,
        /// Values named like "1/4", one for each RAM map.
        Duty,
        /// On a bus of bytes: the RAM address that data goes to. Data follows this command.
        RamPointer,
        /// On a bus of bytes: the address bits above the pointer, in a command that is sent before it.
        RamPage,
        /// A switch that resets every setting.
        Reset,
        /// Values named "normal", "on" and "off" that override RAM.
        AllPixels,
        /// Values named "line" and "frame": how often the drive changes polarity.
        Inversion,
        /// Acts once, so the driver neither remembers nor repeats it.
        Action,
        /// A number or named values. `[scan]` says how bright each code is.
        Brightness,
        /// A switch that stops the RAM pointer from stepping. The driver keeps it off.
        FixedAddress,
        /// RAM can be written only while this has its initial value, so the driver keeps it there.
        WriteMode,
    }
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Command {
    pub name: Name,
    pub doc: String,
    pub aliases: Vec<Alias>,
    /// In wire order; 1 to 32 bits, without a three-wire ID.
    pub bits: Vec<Bit>,
    pub fields: Vec<Field>,
    /// Which bits identify the command.
    pub fixed_mask: u32,
    /// What those bits are.
    pub fixed_bits: u32,
    /// The mask of the bit that says "another command follows", or 0.
    pub continuation: u32,
    /// Commands, by index, that the chip takes instead where both patterns match.
    pub loses_to: Vec<usize>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Bit {
    Fixed(bool),
    /// Sent as 0.
    Ignored,
    /// Sent as 1, except in the RAM pointer command, which data follows.
    Continuation,
    /// `field` is an index into the command's fields.
    Field {
        field: usize,
        symbol: String,
    },
}

/// A name from the datasheet, for the command with some of its fields decided.
#[derive(Debug, Clone, PartialEq)]
pub struct Alias {
    pub name: String,
    pub assignments: Vec<Assignment>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FieldId {
    pub command: usize,
    pub field: usize,
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Field {
    /// Names the member of the command's struct.
    pub name: Name,
    /// Names its type, setter and `Config` member. It starts with the command's name if
    /// several commands have a field called `name`.
    pub unique_name: Name,
    pub doc: String,
    /// Where each bit of the code sits in the command, highest first; 0 is the last on the wire.
    pub positions: Vec<u8>,
    pub kind: FieldKind,
    pub role: Option<Role>,
    /// The code after reset or, without `has_reset`, the one that the driver starts with.
    pub initial: u32,
    pub has_reset: bool,
    /// A switch that the chip turns off as a side effect: see [`Field::cleared_by`].
    pub clears: Option<FieldId>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum FieldKind {
    /// One bit, which is `on` when the switch is on.
    Switch {
        on: u32,
    },
    Choice(Vec<Value>),
    Number {
        min: u32,
        max: u32,
    },
}

#[derive(Debug, Clone, PartialEq)]
pub struct Value {
    pub name: String,
    /// Its name as one word, such as `OneThird`. A user may type that too.
    pub variant: String,
    pub doc: String,
    /// With ignored bits as 0.
    pub code: u32,
    /// The bits of the code that the chip ignores.
    pub ignored: u32,
}

impl Value {
    pub fn matches(&self, code: u32) -> bool {
        code & !self.ignored == self.code
    }
}

impl Command {
    pub fn width(&self) -> u8 {
        self.bits.len() as u8
    }

    /// Whether `byte` could be its first, on a bus of bytes.
    pub fn starts_with(&self, byte: u8) -> bool {
        let first = |bits: u32| (bits >> (self.width() - 8)) as u8;
        byte & first(self.fixed_mask) == first(self.fixed_bits)
    }

    pub fn has_role(&self, role: Role) -> bool {
        self.fields.iter().any(|field| field.role == Some(role))
    }

    /// The bits that are sent whatever the fields hold.
    pub fn base_bits(&self) -> u32 {
        if self.has_role(Role::RamPointer) {
            self.fixed_bits
        } else {
            self.fixed_bits | self.continuation
        }
    }

    /// The command with every field at its initial value.
    pub fn initial_bits(&self) -> u32 {
        let fields = self.fields.iter();
        fields.fold(self.base_bits(), |bits, field| {
            bits | field.place(field.initial)
        })
    }

    /// The command with every field at its initial value but for `assignments`.
    pub fn encode(&self, assignments: &[Assignment]) -> BitString {
        self.word(self.assign(self.initial_bits(), assignments))
    }

    pub fn assign(&self, bits: u32, assignments: &[Assignment]) -> u32 {
        assignments.iter().fold(bits, |bits, assignment| {
            let field = &self.fields[assignment.field];
            bits & !field.mask() | field.place(assignment.code)
        })
    }

    pub fn word(&self, bits: u32) -> BitString {
        BitString {
            bits,
            width: self.width(),
        }
    }

    /// Whether the driver keeps a copy of it.
    pub fn is_remembered(&self) -> bool {
        let is_kept = |field: &Field| field.is_setting() || field.is_held();
        self.fields.iter().any(is_kept) || self.has_role(Role::RamPage)
    }

    /// The pattern, such as `C 1 0 X E M0 X X`.
    pub fn pattern(&self) -> String {
        self.bits
            .iter()
            .map(Bit::symbol)
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub(crate) fn assignments(&self, words: &[&str]) -> Result<Vec<Assignment>, Problem> {
        let mut assignments: Vec<Assignment> = Vec::new();
        for word in words {
            let (name, value) = word.split_once('=').ok_or_else(|| {
                Problem::new(format!("`{word}` gives no value"), "write FIELD=VALUE")
            })?;
            let (name, value) = (name.trim(), value.trim());
            let field = self
                .fields
                .iter()
                .position(|field| field.name.matches(name));
            let field = field.ok_or_else(|| {
                let known = self.fields.iter().map(|field| field.name.as_str());
                Problem::new(
                    format!("`{}` has no field `{name}`", self.name),
                    suggestion(name, known),
                )
            })?;
            if assignments.iter().any(|earlier| earlier.field == field) {
                return Err(Problem::new(format!("`{name}` is given twice"), "keep one"));
            }
            let code = self.fields[field].parse(value)?;
            assignments.push(Assignment { field, code });
        }
        Ok(assignments)
    }
}

impl Bit {
    pub fn symbol(&self) -> &str {
        match self {
            Self::Fixed(false) => "0",
            Self::Fixed(true) => "1",
            Self::Ignored => "X",
            Self::Continuation => "C",
            Self::Field { symbol, .. } => symbol,
        }
    }
}

impl Field {
    pub fn width(&self) -> u8 {
        self.positions.len() as u8
    }

    /// The field's bits in the command.
    pub fn mask(&self) -> u32 {
        self.place(u32::MAX)
    }

    /// Moves a code to the field's bits.
    pub fn place(&self, code: u32) -> u32 {
        let positions = self.positions.iter().rev().enumerate();
        positions.fold(0, |bits, (bit, position)| {
            bits | (code >> bit & 1) << position
        })
    }

    /// Takes the field's code out of a command.
    pub fn extract(&self, bits: u32) -> u32 {
        self.positions
            .iter()
            .fold(0, |code, position| code << 1 | bits >> position & 1)
    }

    /// Whether the chip keeps it and the user may change it, so that the driver must remember it.
    pub fn is_setting(&self) -> bool {
        !self.is_held()
            && !matches!(
                self.role,
                Some(Role::RamPointer | Role::RamPage | Role::Reset | Role::Action)
            )
    }

    /// Whether RAM writes rely on its initial value. The driver holds it there, and sends its
    /// command again after anything that changes it, such as a register read.
    pub fn is_held(&self) -> bool {
        matches!(self.role, Some(Role::FixedAddress | Role::WriteMode))
    }

    /// The switch that the chip turns off when this field, which held `old`, is sent as `new`. A
    /// switch does so whenever it is sent as on, and any other field when its value changes.
    pub fn cleared_by(&self, old: u32, new: u32) -> Option<FieldId> {
        self.clears.filter(|_| match self.kind {
            FieldKind::Switch { on } => new == on,
            FieldKind::Choice(_) => self.value(old) != self.value(new),
            FieldKind::Number { .. } => old != new,
        })
    }

    /// Whether the generated `Config` has it: `init` and the layout decide the other settings.
    pub fn is_configurable(&self) -> bool {
        self.is_setting()
            && !matches!(
                self.role,
                Some(Role::DisplayOn | Role::OscillatorOn | Role::Duty)
            )
    }

    /// The code that turns a switch off.
    pub fn off_code(&self) -> u32 {
        self.is_on(0).into()
    }

    /// Whether this is a switch, and `code` turns it on.
    pub fn is_on(&self, code: u32) -> bool {
        self.kind == FieldKind::Switch { on: code }
    }

    /// The named values; none for a switch or a number.
    pub fn values(&self) -> &[Value] {
        match &self.kind {
            FieldKind::Choice(values) => values,
            _ => &[],
        }
    }

    pub fn value(&self, code: u32) -> Option<&Value> {
        self.values().iter().find(|value| value.matches(code))
    }

    /// A code as a user would type it, or `None` if the chip has no such value.
    pub fn describe(&self, code: u32) -> Option<String> {
        match self.kind {
            FieldKind::Switch { on } => Some((code == on).to_string()),
            FieldKind::Choice(_) => self.value(code).map(|value| value.name.clone()),
            FieldKind::Number { min, max } => (min..=max).contains(&code).then(|| code.to_string()),
        }
    }

    /// The code for a value as a user types it. Case, spaces and underscores do not matter.
    pub fn parse(&self, typed: &str) -> Result<u32, Problem> {
        let loose = |text: &str| plain(text).to_lowercase().replace([' ', '_', '-'], "");
        let no_value =
            |help| Problem::new(format!("`{typed}` is no value of `{}`", self.name), help);
        match &self.kind {
            FieldKind::Switch { on } => match loose(typed).as_str() {
                "true" | "on" => Ok(*on),
                "false" | "off" => Ok(on ^ 1),
                "0" => Ok(0),
                "1" => Ok(1),
                _ => Err(no_value("write true or false".into())),
            },
            FieldKind::Choice(values) => {
                let exact = values
                    .iter()
                    .find(|value| value.name == typed || value.variant == typed);
                let found = exact.or_else(|| {
                    values
                        .iter()
                        .find(|value| loose(&value.name) == loose(typed))
                });
                let known = values.iter().map(|value| value.name.as_str());
                found
                    .map(|value| value.code)
                    .ok_or_else(|| no_value(suggestion(typed, known)))
            }
            FieldKind::Number { min, max } => {
                let code = parse_number(typed)
                    .ok()
                    .filter(|code| (min..=max).contains(&code));
                code.ok_or_else(|| no_value(format!("write a number from {min} to {max}")))
            }
        }
    }
}

pub(crate) fn fields_of(commands: &[Command]) -> impl Iterator<Item = (FieldId, &Field)> {
    commands.iter().enumerate().flat_map(|(command, owner)| {
        let fields = owner.fields.iter().enumerate();
        fields.map(move |(field, found)| (FieldId { command, field }, found))
    })
}

pub(crate) fn find_role(commands: &[Command], role: Role) -> Option<FieldId> {
    fields_of(commands)
        .find(|(_, field)| field.role == Some(role))
        .map(|(id, _)| id)
}
