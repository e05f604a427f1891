//! What the calls so far have asked for, worked out from the description and never from a driver.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{Hash, Hasher};

use vinka_model::chip::{Assignment, FieldId, Role, Sequence, Step};

use crate::{Call, Cell, Variant};

#[derive(Clone)]
pub struct Expected<'a> {
    pub(crate) variant: &'a Variant,
    pub picture: BTreeSet<Cell>,
    codes: BTreeMap<FieldId, u32>,
    /// Whether the last call sent a reset, other than that of a start.
    pub(crate) has_reset: bool,
}

impl Hash for Expected<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.picture, &self.codes).hash(hasher);
    }
}

impl<'a> Expected<'a> {
    /// As `init` with the default `Config` leaves the chip.
    pub fn started(variant: &'a Variant) -> Self {
        let (picture, codes, has_reset) = Default::default();
        let mut expected = Self {
            variant,
            picture,
            codes,
            has_reset,
        };
        expected.start(&[]);
        expected
    }

    /// A call counts even if it fails, since the next flush makes up for it. A glass's elements
    /// and a read-modify-write, which counts as far as it got, are left to the caller.
    pub fn note(&mut self, call: &Call) {
        let chip = self.variant.chip();
        self.has_reset = false;
        match call {
            Call::Init | Call::InitWithBusDelay | Call::Resume => self.start(&[]),
            Call::InitWith(config) | Call::ResumeWith(config) => self.start(config),
            Call::Sleep | Call::Wake | Call::Sequence(_) => {
                for step in self
                    .sequence(call)
                    .iter()
                    .flat_map(|sequence| &sequence.steps)
                {
                    if let Step::Send {
                        command,
                        assignments,
                    } = step
                    {
                        self.send(*command, assignments);
                    }
                }
            }
            Call::Send(command, bits) => {
                let fields = chip.commands[*command].fields.iter().enumerate();
                let assignments = fields.map(|(index, field)| Assignment {
                    field: index,
                    code: field.extract(*bits),
                });
                self.send(*command, &assignments.collect::<Vec<_>>());
            }
            &Call::Set(FieldId { command, field }, code) => {
                self.send(command, &[Assignment { field, code }])
            }
            Call::WriteRam(address, data) => self.write(*address, data),
            Call::Clear => self.picture.clear(),
            _ => {}
        }
    }

    /// The sequence that a call runs.
    pub(crate) fn sequence(&self, call: &Call) -> Option<&'a Sequence> {
        let chip = self.variant.chip();
        match call {
            Call::Init | Call::InitWith(_) | Call::InitWithBusDelay => chip.init.as_ref(),
            Call::Recover | Call::RecoverWithBusDelay => chip.init.as_ref(),
            Call::Sleep => chip.sleep.as_ref(),
            Call::Wake => chip.wake.as_ref(),
            Call::Sequence(index) => Some(&chip.other_sequences[*index]),
            _ => None,
        }
    }

    fn start(&mut self, config: &[u32]) {
        let chip = self.variant.chip();
        self.picture.clear();
        self.reset();
        // What `init` sets after `configure` is the default, and a `Config` wins over it.
        let late = chip
            .init
            .iter()
            .flat_map(|init| &init.steps)
            .skip_while(|step| **step != Step::Configure);
        for step in late {
            if let Step::Send {
                command,
                assignments,
            } = step
            {
                for &Assignment { field, code } in assignments {
                    let id = FieldId {
                        command: *command,
                        field,
                    };
                    self.codes.entry(id).and_modify(|stored| *stored = code);
                }
            }
        }
        let members = chip.fields().filter(|(_, field)| field.is_configurable());
        self.codes
            .extend(members.map(|(id, _)| id).zip(config.iter().copied()));
        let bias = self
            .variant
            .glass()
            .and_then(|glass| Some(glass.bias?.to_string()));
        let on = || Some("true".to_owned());
        for (role, value) in [
            (Role::DisplayOn, on()),
            (Role::OscillatorOn, on()),
            (Role::Bias, bias),
        ] {
            if let Some((id, value)) = chip.role(role).zip(value) {
                self.codes.insert(id, chip.field(id).parse(&value).unwrap());
            }
        }
    }

    /// The duty is part of the driver's type, so it outlasts a reset.
    fn reset(&mut self) {
        let chip = self.variant.chip();
        let settings = chip.fields().filter(|(_, field)| field.is_setting());
        self.codes = settings.map(|(id, field)| (id, field.initial)).collect();
        let duty = chip.role(Role::Duty);
        self.codes
            .extend(duty.and_then(|id| Some((id, self.variant.map().duty_code?))));
    }

    fn send(&mut self, command: usize, assignments: &[Assignment]) {
        let chip = self.variant.chip();
        let mut resets = false;
        for (index, field) in chip.commands[command].fields.iter().enumerate() {
            let id = FieldId {
                command,
                field: index,
            };
            let old = self.codes.get(&id).copied().unwrap_or(field.initial);
            let assigned = assignments
                .iter()
                .find(|assignment| assignment.field == index);
            let new = assigned.map_or(old, |assigned| assigned.code);
            resets |= field.role == Some(Role::Reset) && field.is_on(new);
            self.codes.entry(id).and_modify(|code| *code = new);
            if let Some(cleared) = field.cleared_by(old, new) {
                self.codes.insert(cleared, chip.field(cleared).off_code());
            }
        }
        if resets {
            self.has_reset = true;
            self.reset();
        }
    }

    pub fn write(&mut self, address: u16, data: &[u8]) {
        for (cell, on) in self.cells_in(address, data) {
            self.set(cell, on);
        }
    }

    pub fn set(&mut self, cell: Cell, on: bool) {
        self.picture.remove(&cell);
        self.picture.extend(on.then_some(cell));
    }

    /// The cells that a raw access covers, each with its bit of `data`.
    pub(crate) fn cells_in(&self, address: u16, data: &[u8]) -> Vec<(Cell, bool)> {
        let map = self.variant.map();
        let is_bytes = self.variant.chip().bus.carries_bytes();
        let bit_of = |(seg, com)| {
            let place = map.place(seg, com);
            let word = usize::from(place.address.checked_sub(address)?);
            let position = word * usize::from(map.word_bits) + usize::from(place.wire_index);
            let bits = match is_bytes {
                true => data.get(position / 8)? >> (7 - position % 8),
                false => data.get(word)? >> place.bit,
            };
            Some(((seg, com), bits & 1 == 1))
        };
        map.cells().filter_map(bit_of).collect()
    }

    pub(crate) fn codes(&self) -> impl Iterator<Item = (FieldId, u32)> {
        self.codes.iter().map(|(id, code)| (*id, *code))
    }

    /// As the simulator gives them.
    pub fn settings(&self) -> BTreeMap<String, String> {
        let describe = |(id, code): (&FieldId, &u32)| {
            let field = self.variant.chip().field(*id);
            (
                field.unique_name.to_string(),
                field.describe(*code).unwrap(),
            )
        };
        self.codes.iter().map(describe).collect()
    }

    /// The codes of the `Config` that holds these settings.
    pub fn config(&self) -> Vec<u32> {
        let fields = self.variant.chip().fields();
        let members = fields.filter(|(_, field)| field.is_configurable());
        members.map(|(id, _)| self.codes[&id]).collect()
    }

    /// Whether the part has that switch, and it is off.
    pub(crate) fn is_off(&self, role: Role) -> bool {
        let chip = self.variant.chip();
        let id = chip.role(role);
        id.is_some_and(|id| !chip.field(id).is_on(self.codes[&id]))
    }

    /// Whether the chip is in a standby in which it takes nothing.
    pub fn ignores_writes(&self) -> bool {
        self.variant.chip().standby.ignores_writes && self.is_off(Role::OscillatorOn)
    }

    pub fn display_on(&self) -> bool {
        !self.is_off(Role::DisplayOn) && !self.is_off(Role::OscillatorOn)
    }
}
