//! `init`, rewritten so that `recover` can replay it with the remembered settings and picture.

use vinka_model::Chip;
use vinka_model::chip::{self, Assignment, FieldId, Role};

use crate::display::Display;
use crate::procedure::{Procedure, Step};
use crate::settings::{Settings, at_rest, awake_switch};
use crate::word::Word;

/// The ways to put a driver in charge of its chip.
#[derive(Debug, Clone, PartialEq)]
pub struct StartUp<'a> {
    /// Sends the description's `init`, once the settings are remembered.
    pub procedure: Procedure<'a>,
    /// Starts the chip with the caller's configuration.
    pub init: Vec<Step>,
    /// Starts it again with all that is remembered.
    pub recover: Vec<Step>,
    /// Takes over a chip that runs with the caller's configuration.
    pub resume: Vec<Step>,
}

impl<'a> StartUp<'a> {
    pub(crate) fn new(mut procedure: Procedure<'a>, restore: &[Step]) -> Self {
        let steps = &mut procedure.steps;
        let clear = (steps.contains(&Step::WritePicture)).then_some(Step::ClearPicture);
        let start = [Step::LoadConfig, Step::RememberRunning, Step::StartUp];
        // To call the flush takes no more flash.
        if steps.ends_with(restore) {
            steps.splice(steps.len() - restore.len().., [Step::Flush]);
        }
        Self {
            procedure,
            init: clear.into_iter().chain(start).collect(),
            recover: vec![Step::RememberRunningIfNew, Step::StartUp],
            resume: vec![Step::LoadConfig, Step::RememberRunning, Step::TakeOver],
        }
    }
}

/// The settings and the start-up's steps, for the steps `listed` in `init`.
pub(crate) fn plan(chip: &Chip, listed: &[chip::Step]) -> (Settings, Vec<Step>) {
    let is_early = |step: &&chip::Step| **step != chip::Step::Configure;
    let configure = listed.iter().take_while(is_early).count();
    let (order, early) = order_slots(chip, &listed[configure..]);
    let mut settings = Settings::new(chip, &order);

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
            step => steps.push(step),
        }
        if needs_init {
            flush_takes_over_at = steps.len();
        }
    }
    steps.insert(flush_takes_over_at, Step::EndStartUp);
    steps.push(Step::SettingsSent);
    (settings, steps)
}

/// Sends every setting, with the picture in the place that the start-up gives it.
pub(crate) fn restore(settings: &Settings, display: Option<&Display<'_>>) -> Vec<Step> {
    let mut steps = Vec::new();
    if let Some(display) = display {
        Step::configure(&mut steps, 0..display.before_picture);
        steps.push(Step::WritePicture);
    }
    let after_picture = display.map_or(0, |display| display.after_picture);
    Step::configure(&mut steps, after_picture..settings.slots.len());
    steps.push(Step::SettingsSent);
    steps
}

/// The remembered commands, with those that `later` steps send last, and how many `configure` sends.
fn order_slots(chip: &Chip, later: &[chip::Step]) -> (Vec<usize>, usize) {
    let is_remembered = |command: &usize| chip.commands[*command].is_remembered();
    // The command that ends a standby goes first, or the chip would ignore those before it.
    let first = awake_switch(chip).map(|switch| switch.command);
    let is_movable = |command: &usize| is_remembered(command) && Some(*command) != first;
    let mut late: Vec<usize> = Vec::new();
    for command in sends(later).map(|(command, _)| command).filter(is_movable) {
        late.retain(|earlier| *earlier != command);
        late.push(command);
    }
    let others =
        (0..chip.commands.len()).filter(|command| is_movable(command) && !late.contains(command));
    let early: Vec<usize> = first.into_iter().chain(others).collect();
    ([&early[..], &late].concat(), early.len())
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
            self.assignments.iter().partition(|given| self.lasts(given));
        let needs_init = passing.iter().any(|given| {
            let role = command.fields[given.field].role;
            !matches!(
                role,
                Some(Role::DisplayOn | Role::OscillatorOn | Role::Reset)
            )
        });
        let resets = command.has_role(Role::Reset) && !self.assignments.is_empty();
        let needs_init = needs_init || !(command.is_remembered() || resets);

        let slot = settings.slot_of(index);
        if let Some(slot) = slot {
            self.keep(slot, &lasting, settings);
        }
        passing.extend(self.staying_dark());
        let step = match slot.filter(|_| self.is_configured) {
            Some(slot) if passing.is_empty() => Step::Configure {
                slots: slot..slot + 1,
            },
            Some(slot) => Step::ResendWith(settings.change(self.chip, slot, &passing)),
            None => {
                let initial = slot.map_or(command.initial_bits(), |_| at_rest(command));
                let initial = command.assign(initial, self.running_clock().as_slice());
                let bits = command.assign(initial, &[lasting, passing].concat());
                Step::SendOnce(Word::fixed(self.chip, index, bits))
            }
        };
        (step, needs_init)
    }

    /// The caller's configuration wins over the step, whose value is then only the default.
    fn keep(&self, slot: usize, lasting: &[Assignment], settings: &mut Settings) {
        let (command, mut running) = (self.command, Vec::new());
        for &Assignment { field, code } in lasting {
            let id = FieldId { command, field };
            match settings.config.iter_mut().find(|member| member.field == id) {
                Some(member) => member.default = code,
                None => running.push(Assignment { field, code }),
            }
        }
        if !running.is_empty() {
            let change = settings.change(self.chip, slot, &running);
            settings.running.push(change);
        }
    }

    /// The display's switch as off, if this command holds it and RAM is yet to be written.
    fn staying_dark(&self) -> Option<Assignment> {
        let switch = self.chip.role(Role::DisplayOn)?;
        let must_stay_dark =
            switch.command == self.command && self.later.contains(&chip::Step::ClearRam);
        must_stay_dark.then(|| Assignment {
            field: switch.field,
            code: self.chip.field(switch).off_code(),
        })
    }

    /// How an earlier step, since any reset, has set the oscillator, if this command holds that too.
    fn running_clock(&self) -> Option<Assignment> {
        let sets = |role, (command, assignments): (usize, &[Assignment])| {
            let id = self.chip.role(role).filter(|id| id.command == command)?;
            assignments
                .iter()
                .copied()
                .find(|given| given.field == id.field)
        };
        let earlier: Vec<_> = sends(self.earlier).collect();
        let since_reset = earlier
            .into_iter()
            .rev()
            .take_while(|step| sets(Role::Reset, *step).is_none());
        let mut same_command = since_reset.filter(|(command, _)| *command == self.command);
        same_command.find_map(|step| sets(Role::OscillatorOn, step))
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
