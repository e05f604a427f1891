//! The commands that a driver remembers, since it cannot read them back.

use vinka_model::Chip;
use vinka_model::chip::{Assignment, Command, FieldId, FieldKind, Role};

#[derive(Debug, Clone, PartialEq)]
pub struct Settings {
    /// The remembered commands, in the order that they are sent.
    pub slots: Vec<usize>,
    /// When a flush sends every setting, the slots below this go before the picture.
    pub before_picture: usize,
    /// The slots from this one on go after the picture. The display's is among them.
    pub after_picture: usize,
    /// By command: its bits as they are remembered after a reset.
    pub after_reset: Vec<u32>,
    /// By command: the same, with the default configuration.
    pub defaults: Vec<u32>,
    /// What `init` changes in the caller's configuration: it turns the display and its clock on.
    pub running: Vec<Change>,
    pub display: FieldId,
    /// A switch without which the chip ignores every other command, and RAM writes.
    pub awake: Option<FieldId>,
    pub effects: Vec<Effect>,
    /// Whether a reset leaves the chip with exactly `after_reset`. If not, that is sent again.
    pub is_reset_exact: bool,
}

/// New values for some settings of one command.
#[derive(Debug, Clone, PartialEq)]
pub struct Change {
    pub command: usize,
    pub assignments: Vec<Assignment>,
}

/// A switch that the chip turns off when `cause` is sent as on or, if that is no switch, changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Effect {
    pub cause: FieldId,
    pub turns_off: FieldId,
}

impl Settings {
    /// With no slots yet, and with the reset state as the default.
    pub(crate) fn new(chip: &Chip) -> Self {
        let after_reset: Vec<u32> = chip.commands.iter().map(at_rest).collect();
        let effects = chip
            .fields()
            .filter_map(|(cause, field)| field.clears.map(|turns_off| Effect { cause, turns_off }));
        let awake = chip
            .role(Role::OscillatorOn)
            .filter(|_| chip.standby.ignores_writes);
        let mut kept = chip
            .fields()
            .filter(|(_, field)| field.is_setting() || field.is_held());
        Self {
            slots: Vec::new(),
            before_picture: 0,
            after_picture: 0,
            defaults: after_reset.clone(),
            after_reset,
            running: Vec::new(),
            display: chip
                .role(Role::DisplayOn)
                .expect("a part has a display switch"),
            awake,
            effects: effects.collect(),
            // The chip returns to its reset duty, which may not be the driver's.
            is_reset_exact: awake.is_none()
                && kept.all(|(_, field)| field.has_reset && field.role != Some(Role::Duty)),
        }
    }

    pub(crate) fn slot_of(&self, command: usize) -> usize {
        let slot = self.slots.iter().position(|own| *own == command);
        slot.expect("the command is remembered")
    }

    /// The effects that sending a command can have.
    pub fn effects_of(&self, command: usize) -> impl Iterator<Item = &Effect> {
        self.effects
            .iter()
            .filter(move |effect| effect.cause.command == command)
    }

    /// Makes a change to `remembered`, which is by command.
    pub fn remember(&self, chip: &Chip, remembered: &mut [u32], change: &Change) {
        let old = remembered[change.command];
        let new = chip.commands[change.command].assign(old, &change.assignments);
        remembered[change.command] = new;
        for effect in self.effects_of(change.command) {
            let cause = chip.field(effect.cause);
            if let Some(id) = cause.cleared_by(cause.extract(old), cause.extract(new)) {
                let off = turning_off(chip, id);
                remembered[id.command] =
                    chip.commands[id.command].assign(remembered[id.command], &[off]);
            }
        }
    }
}

pub(crate) fn turning_off(chip: &Chip, switch: FieldId) -> Assignment {
    Assignment {
        field: switch.field,
        code: chip.field(switch).off_code(),
    }
}

/// A command's initial bits, but with no action: sending it again must do nothing.
fn at_rest(command: &Command) -> u32 {
    let actions = command.fields.iter().enumerate().filter(|(_, field)| {
        field.role == Some(Role::Action) && matches!(field.kind, FieldKind::Switch { .. })
    });
    let off = actions.map(|(field, action)| Assignment {
        field,
        code: action.off_code(),
    });
    command.encode(&off.collect::<Vec<_>>()).bits
}
