//! `init`, rewritten so that `recover` can replay it with the remembered settings and picture.

use vinka_model::Chip;
use vinka_model::chip::{self, Assignment, Role};

use crate::procedure::{Procedure, Step};
use crate::settings::{Change, Settings, turning_off};

pub(crate) fn plan(chip: &Chip) -> (Settings, Procedure<'_>) {
    let listed = &chip.init.steps;
    let configure = listed
        .iter()
        .position(|step| *step == chip::Step::Configure);
    let configure = configure.expect("`init` has that step");
    let mut settings = Settings::new(chip);
    let early = order_slots(chip, &listed[configure..], &mut settings);

    let mut steps = vec![Step::BeginStartUp];
    // A flush can send the settings and the picture, but nothing else.
    let mut flush_takes_over_at = steps.len();
    for (index, step) in listed.iter().enumerate() {
        let (step, needs_init) = match step {
            chip::Step::Wait { ns } => (Step::Wait { ns: *ns }, true),
            chip::Step::Configure => (Step::Configure { slots: 0..early }, false),
            chip::Step::ClearRam => (Step::WritePicture, false),
            chip::Step::Send {
                command,
                assignments,
            } => {
                let send = Send {
                    chip,
                    command: *command,
                    assignments,
                    is_configured: index > configure,
                    earlier: &listed[..index],
                    later: &listed[index + 1..],
                };
                send.plan(&mut settings)
            }
        };
        match step {
            Step::Configure { slots } => Step::configure(&mut steps, slots),
            Step::Resend { command, passing } if passing.is_empty() => {
                let slot = settings.slot_of(command);
                Step::configure(&mut steps, slot..slot + 1);
            }
            step => steps.push(step),
        }
        if needs_init {
            flush_takes_over_at = steps.len();
        }
    }
    steps.insert(flush_takes_over_at, Step::EndStartUp);
    steps.push(Step::SettingsSent);
    split_slots(&steps, &mut settings);
    let restoring = Step::restoring(&settings);
    if steps.ends_with(&restoring) {
        steps.splice(steps.len() - restoring.len().., [Step::Flush]);
    }
    let sequence = &chip.init;
    (settings, Procedure { sequence, steps })
}

/// A flush sends before the picture what the start-up does, since RAM writes may depend on it.
fn split_slots(steps: &[Step], settings: &mut Settings) {
    let early = steps.iter().take_while(|step| **step != Step::WritePicture);
    let ends = early.map(|step| match step {
        Step::Configure { slots } => slots.end,
        Step::Resend { command, .. } => settings.slot_of(*command) + 1,
        _ => 0,
    });
    settings.before_picture = ends.fold(settings.awake.is_some().into(), usize::max);
    settings.after_picture = settings
        .before_picture
        .min(settings.slot_of(settings.display.command));
}

/// Puts the commands that `later` steps send last, and returns how many `configure` sends.
fn order_slots(chip: &Chip, later: &[chip::Step], settings: &mut Settings) -> usize {
    let is_remembered = |command: &usize| chip.commands[*command].is_remembered();
    // The command that ends a standby goes first, or the chip would ignore those before it.
    let first = settings.awake.map(|switch| switch.command);
    let is_movable = |command: &usize| is_remembered(command) && Some(*command) != first;
    let mut late: Vec<usize> = Vec::new();
    for command in sends(later).map(|(command, _)| command).filter(is_movable) {
        late.retain(|earlier| *earlier != command);
        late.push(command);
    }
    let others =
        (0..chip.commands.len()).filter(|command| is_movable(command) && !late.contains(command));
    settings.slots = first.into_iter().chain(others).collect();
    let early = settings.slots.len();
    settings.slots.extend(late);
    early
}

pub(crate) fn sends(steps: &[chip::Step]) -> impl Iterator<Item = (usize, &[Assignment])> {
    steps.iter().filter_map(|step| match step {
        chip::Step::Send {
            command,
            assignments,
        } => Some((*command, &assignments[..])),
        _ => None,
    })
}

/// A step of `init` that sends a command.
struct Send<'a> {
    chip: &'a Chip,
    command: usize,
    assignments: &'a [Assignment],
    /// Whether it comes after `configure`.
    is_configured: bool,
    earlier: &'a [chip::Step],
    later: &'a [chip::Step],
}

impl Send<'_> {
    /// Notes the values that last, and gives the step and whether only `init` can make it.
    fn plan(&self, settings: &mut Settings) -> (Step, bool) {
        let (index, command) = (self.command, &self.chip.commands[self.command]);
        let (lasting, mut passing): (Vec<Assignment>, _) =
            self.assignments.iter().partition(|own| self.lasts(own));
        let needs_init = passing.iter().any(|own| {
            let role = command.fields[own.field].role;
            !matches!(
                role,
                Some(Role::DisplayOn | Role::OscillatorOn | Role::Reset)
            )
        });
        let resets = command.has_role(Role::Reset) && !self.assignments.is_empty();
        let needs_init = needs_init || !(command.is_remembered() || resets);

        // The caller's configuration wins over the step, whose value is only the default.
        let (defaults, assignments): (Vec<Assignment>, Vec<_>) = lasting
            .iter()
            .partition(|own| command.fields[own.field].is_configurable());
        settings.defaults[index] = command.assign(settings.defaults[index], &defaults);
        if !assignments.is_empty() {
            settings.running.push(Change {
                command: index,
                assignments,
            });
        }

        let display = turning_off(self.chip, settings.display);
        let must_stay_dark =
            index == settings.display.command && self.later.contains(&chip::Step::ClearRam);
        if must_stay_dark && !passing.contains(&display) {
            passing.push(display);
        }
        let step = match (command.is_remembered(), self.is_configured) {
            (true, true) => Step::Resend {
                command: index,
                passing,
            },
            (is_remembered, _) => {
                let initial = match is_remembered {
                    true => settings.after_reset[index],
                    false => command.initial_bits(),
                };
                let initial = command.assign(initial, self.running_clock().as_slice());
                let bits = command.assign(initial, &[lasting, passing].concat());
                Step::SendOnce {
                    command: index,
                    bits,
                }
            }
        };
        (step, needs_init)
    }

    /// How an earlier step, since any reset, has set the oscillator, if this command holds that too.
    fn running_clock(&self) -> Option<Assignment> {
        let sets = |role, (command, assignments): (usize, &[Assignment])| {
            let id = self.chip.role(role).filter(|id| id.command == command)?;
            assignments
                .iter()
                .copied()
                .find(|own| own.field == id.field)
        };
        let earlier: Vec<_> = sends(self.earlier).collect();
        let since_reset = earlier
            .into_iter()
            .rev()
            .take_while(|step| sets(Role::Reset, *step).is_none());
        let mut own = since_reset.filter(|(command, _)| *command == self.command);
        own.find_map(|step| sets(Role::OscillatorOn, step))
    }

    /// `configure` overrides the steps before it, but it leaves a clock running.
    fn lasts(&self, assignment: &Assignment) -> bool {
        let field = &self.chip.commands[self.command].fields[assignment.field];
        let mut later = sends(self.later).filter(|(command, _)| *command == self.command);
        field.is_setting()
            && (self.is_configured || field.role == Some(Role::OscillatorOn))
            && !later.any(|(_, later)| later.iter().any(|other| other.field == assignment.field))
    }
}
