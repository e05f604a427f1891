//! The commands that a driver remembers, since it cannot read them back.

use vinka_model::Chip;
use vinka_model::chip::{Assignment, Command, Field, FieldId, FieldKind, Role};

use crate::word::Word;

#[derive(Debug, Clone, PartialEq)]
pub struct Settings {
    /// The remembered commands, in the order that they are sent.
    pub slots: Vec<Slot>,
    /// The settings that `init` takes.
    pub config: Vec<ConfigMember>,
    /// The settings with a method that changes one, and sends its slot.
    pub setters: Vec<Setting>,
    /// What `init` changes in the caller's configuration: it turns the display and its clock on.
    pub running: Vec<Change>,
    /// A switch without which the chip ignores every other command, and RAM writes.
    pub awake: Option<Switch>,
    pub effects: Vec<Effect>,
    pub reset: Option<Reset>,
}

/// Where a driver remembers one command.
#[derive(Debug, Clone, PartialEq)]
pub struct Slot {
    /// What a configuration fills it with.
    pub word: Word,
    pub width: u8,
    /// The bits that it takes over when the caller sends the command. The others stay as they are.
    pub kept_mask: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ConfigMember {
    pub field: FieldId,
    /// The start-up sequence's code for it, or else `after_reset`.
    pub default: u32,
    pub after_reset: u32,
}

/// A field's bits in its slot.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Setting {
    pub field: FieldId,
    pub slot: usize,
    pub mask: u32,
}

/// A setting of one bit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Switch {
    pub setting: Setting,
    /// The setting's bits while it is off.
    pub off: u32,
}

/// New bits for some of a slot's fields.
#[derive(Debug, Clone, PartialEq)]
pub struct Change {
    pub slot: usize,
    pub mask: u32,
    pub bits: u32,
    /// The fields that make up `mask`.
    pub fields: Vec<Setting>,
}

/// A switch that the chip turns off when it gets another command.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Effect {
    pub trigger: Trigger,
    pub turns_off: Switch,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Trigger {
    /// The slot is changed, and this switch in it is then on.
    SentOn(Switch),
    Changed(Setting),
}

/// When the caller sends `switch` as on, the slots are filled from the configuration `after_reset`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Reset {
    pub switch: FieldId,
    /// Whether the chip then has exactly what the slots do. If not, the next flush sends them.
    pub is_exact: bool,
}

impl Settings {
    /// With `commands` in the slots, and with the reset state as the default.
    pub(crate) fn new(chip: &Chip, commands: &[usize]) -> Self {
        let configurable = chip.fields().filter(|(_, field)| field.is_configurable());
        let config = configurable.map(|(id, field)| ConfigMember {
            field: id,
            default: field.initial,
            after_reset: field.initial,
        });
        let mut settings = Self {
            slots: commands
                .iter()
                .map(|index| Slot::new(chip, *index))
                .collect(),
            config: config.collect(),
            setters: Vec::new(),
            running: Vec::new(),
            awake: None,
            effects: Vec::new(),
            reset: Reset::new(chip),
        };
        settings.awake = awake_switch(chip).map(|id| settings.switch(chip, id));
        for (id, field) in chip.fields() {
            if has_setter(field) {
                settings.setters.push(settings.setting(chip, id));
            }
            if let Some(cleared) = field.clears {
                let trigger = match field.kind {
                    FieldKind::Switch { .. } => Trigger::SentOn(settings.switch(chip, id)),
                    _ => Trigger::Changed(settings.setting(chip, id)),
                };
                let turns_off = settings.switch(chip, cleared);
                settings.effects.push(Effect { trigger, turns_off });
            }
        }
        settings
    }

    /// `None` if the command is not remembered.
    pub fn slot_of(&self, command: usize) -> Option<usize> {
        (self.slots.iter()).position(|slot| slot.word.command == command)
    }

    pub(crate) fn setting(&self, chip: &Chip, field: FieldId) -> Setting {
        let slot = self.slot_of(field.command);
        Setting {
            field,
            slot: slot.expect("the field's command is remembered"),
            mask: chip.field(field).mask(),
        }
    }

    pub(crate) fn switch(&self, chip: &Chip, id: FieldId) -> Switch {
        let field = chip.field(id);
        Switch {
            setting: self.setting(chip, id),
            off: field.place(field.off_code()),
        }
    }

    pub(crate) fn change(&self, chip: &Chip, slot: usize, assignments: &[Assignment]) -> Change {
        let command = self.slots[slot].word.command;
        let fields: Vec<Setting> = (0..chip.commands[command].fields.len())
            .filter(|field| assignments.iter().any(|given| given.field == *field))
            .map(|field| self.setting(chip, FieldId { command, field }))
            .collect();
        Change {
            slot,
            mask: fields.iter().fold(0, |mask, field| mask | field.mask),
            bits: chip.commands[command].assign(0, assignments),
            fields,
        }
    }

    /// The effects that a change to a slot can have.
    pub fn effects_of(&self, slot: usize) -> impl Iterator<Item = &Effect> {
        (self.effects.iter()).filter(move |effect| effect.trigger.cause().slot == slot)
    }

    /// Makes a change, with its effects, to the bits that the slots hold.
    pub fn remember(&self, slots: &mut [u32], change: &Change) {
        let (old, new) = (slots[change.slot], change.applied_to(slots[change.slot]));
        slots[change.slot] = new;
        for effect in self.effects_of(change.slot) {
            let is_triggered = match effect.trigger {
                Trigger::SentOn(switch) => new & switch.setting.mask != switch.off,
                Trigger::Changed(setting) => (old ^ new) & setting.mask != 0,
            };
            if is_triggered {
                let Switch { setting, off } = effect.turns_off;
                slots[setting.slot] = slots[setting.slot] & !setting.mask | off;
            }
        }
    }
}

impl Slot {
    fn new(chip: &Chip, index: usize) -> Self {
        let command = &chip.commands[index];
        let settings = command.fields.iter().filter(|field| field.is_setting());
        Self {
            word: Word::new(chip, index, at_rest(command), Field::is_configurable),
            width: command.width(),
            kept_mask: settings.fold(0, |mask, field| mask | field.mask()),
        }
    }
}

impl Change {
    pub fn applied_to(&self, bits: u32) -> u32 {
        bits & !self.mask | self.bits
    }
}

impl Trigger {
    pub fn cause(self) -> Setting {
        match self {
            Self::SentOn(Switch { setting, .. }) | Self::Changed(setting) => setting,
        }
    }
}

impl Reset {
    fn new(chip: &Chip) -> Option<Self> {
        let fields = chip.fields().map(|(_, field)| field);
        let mut kept = fields.filter(|field| field.is_setting() || field.is_held());
        Some(Self {
            switch: chip.role(Role::Reset)?,
            // The chip returns to its reset duty, which may not be the driver's.
            is_exact: awake_switch(chip).is_none()
                && kept.all(|field| field.has_reset && field.role != Some(Role::Duty)),
        })
    }
}

/// The duty has none, since a driver's buffers are laid out for one.
pub fn has_setter(field: &Field) -> bool {
    field.is_setting() && field.role != Some(Role::Duty)
}

pub(crate) fn awake_switch(chip: &Chip) -> Option<FieldId> {
    (chip.role(Role::OscillatorOn)).filter(|_| chip.standby.ignores_writes)
}

/// A command's initial bits, but with no action: sending it again must do nothing.
pub(crate) fn at_rest(command: &Command) -> u32 {
    let actions = command.fields.iter().enumerate().filter(|(_, field)| {
        field.role == Some(Role::Action) && matches!(field.kind, FieldKind::Switch { .. })
    });
    let off = actions.map(|(field, action)| Assignment {
        field,
        code: action.off_code(),
    });
    command.encode(&off.collect::<Vec<_>>()).bits
}
