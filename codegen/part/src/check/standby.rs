//! A chip that ignores writes in standby is sent nothing while it is there.

use vinka_read::{Errors, given};

use super::SpoiledRoles;
use crate::chip::{Command, Register, Role, Sequence, Standby, Step, find_role};
use crate::format;

/// `registers` and `sequences` are `None` if they have errors.
pub(super) fn check(
    raw: &format::Chip,
    commands: &[Command],
    spoiled: &SpoiledRoles<Role>,
    registers: Option<&[Register]>,
    sequences: Option<&[Option<Sequence>; 3]>,
    errors: &mut Errors,
) -> Option<Standby> {
    let Some(entry) = &raw.standby else {
        return Some(Standby::default());
    };
    let raw_standby = entry
        .get()
        .filter(|_| !spoiled.cover(&[Role::OscillatorOn]))?;
    let standby = Standby {
        ignores_writes: given(&raw_standby.ignores_writes).unwrap_or(false),
        key_wakes: given(&raw_standby.key_wakes).unwrap_or(false),
    };
    let Some(id) = find_role(commands, Role::OscillatorOn) else {
        errors
            .at(entry.span, "no switch enters this standby")
            .help("add `role = \"oscillator_on\"` to the switch that wakes the chip");
        return None;
    };
    if standby.key_wakes
        && registers.is_some_and(|all| all.iter().all(|register| register.keys.is_empty()))
    {
        errors
            .at(
                raw_standby.key_wakes.as_ref()?.span,
                "the part has no keys to wake it",
            )
            .help("add a register with `keys`, or remove this");
    }
    let switch = &commands[id.command].fields[id.field];
    let enters_standby_by_reset = |step: &Step| {
        let (
            Some(reset),
            Step::Send {
                command,
                assignments,
            },
        ) = (find_role(commands, Role::Reset), step)
        else {
            return false;
        };
        let is_on = |code| commands[reset.command].fields[reset.field].is_on(code);
        let resets = *command == reset.command
            && assignments
                .iter()
                .any(|set| set.field == reset.field && is_on(set.code));
        resets && !(switch.has_reset && switch.is_on(switch.initial))
    };
    // A chip that `init` or `wake` meets may be in standby; one that `sleep` meets is not.
    // One that starts awake is only in standby after `sleep`, and `configure` ends that.
    let starts_awake = [
        switch.has_reset && switch.is_on(switch.initial),
        true,
        false,
    ];
    for (sequence, mut is_awake) in sequences?.iter().zip(starts_awake) {
        let Some(sequence) = sequence else { continue };
        let ignored = sequence.steps.iter().position(|step| match step {
            Step::Wait { .. } => false,
            Step::Send {
                command,
                assignments,
            } if *command == id.command => {
                if let Some(set) = assignments.iter().find(|set| set.field == id.field) {
                    is_awake = switch.is_on(set.code);
                }
                is_awake &= !enters_standby_by_reset(step);
                false
            }
            Step::Send { .. } if is_awake => {
                is_awake = !enters_standby_by_reset(step);
                false
            }
            Step::Send { .. } | Step::Configure | Step::ClearRam => !is_awake,
        });
        if let Some(index) = ignored.filter(|_| standby.ignores_writes) {
            let (_, listed) = raw
                .sequences
                .readable()
                .find(|(key, _)| key.text == sequence.name.as_str())?;
            errors
                .at(
                    listed.steps.get()?[index].span,
                    "the chip would ignore this step in standby",
                )
                .also(
                    raw_standby.ignores_writes.as_ref()?.span,
                    "it ignores writes there",
                )
                .help(format!(
                    "put the step where `{}` has been turned on",
                    switch.name
                ));
        }
    }
    Some(standby)
}
