//! `sleep`, `wake` and the other sequences.
//!
//! Where it can, a procedure remembers all its settings before it sends the first. If it then
//! fails, a flush finishes the job.

use vinka_model::Chip;
use vinka_model::chip::{self, Assignment, Sequence};

use crate::procedure::{Procedure, Step};
use crate::settings::{Change, Settings};
use crate::start_up::sends;
use crate::word::Word;

/// Sequences past this one share its group.
const LAST_GROUP: u8 = 253;

/// Gives `sleep` and `wake`, then the others.
pub(crate) fn plan<'a>(
    chip: &'a Chip,
    settings: &Settings,
) -> ([Option<Procedure<'a>>; 2], Vec<Procedure<'a>>) {
    let planner = Planner { chip, settings };
    // What an action in these two does is unknown, and the display may depend on it. They share a
    // group, since either one makes up for the other.
    let pair = [chip.sleep.as_ref(), chip.wake.as_ref()];
    let is_opaque =
        |sequence: &&Sequence| planner.is_stepwise(sequence) || planner.has_action(sequence);
    let group = pair.iter().flatten().any(is_opaque).then_some(0);
    let others = chip
        .other_sequences
        .iter()
        .zip((1..LAST_GROUP).chain(std::iter::repeat(LAST_GROUP)));
    let others = others.map(|(sequence, group)| {
        planner.plan(sequence, planner.is_stepwise(sequence).then_some(group))
    });
    (
        pair.map(|sequence| Some(planner.plan(sequence?, group))),
        others.collect(),
    )
}

struct Planner<'a, 's> {
    chip: &'a Chip,
    settings: &'s Settings,
}

impl<'a> Planner<'a, '_> {
    /// One with a `group` is a procedure that a flush cannot finish.
    fn plan(&self, sequence: &'a Sequence, group: Option<u8>) -> Procedure<'a> {
        let mut steps: Vec<Step> = sequence
            .steps
            .iter()
            .flat_map(|step| self.steps_of(step))
            .collect();
        match group {
            Some(group) => {
                steps.insert(0, Step::BeginSequence { group });
                steps.push(Step::EndSequence);
            }
            None => steps.sort_by_key(|step| !matches!(step, Step::Remember(_))),
        }
        let changes_standby = self.settings.awake.is_some_and(|awake| {
            let changes = |change: &Change| change.fields.contains(&awake.setting);
            steps
                .iter()
                .any(|step| matches!(step, Step::Remember(change) if changes(change)))
        });
        if changes_standby {
            // A flush sends the settings in a safe order, but it cannot wait or act.
            let is_plain = group.is_none() && !self.has_action(sequence);
            let first_send = steps
                .iter()
                .position(|step| !matches!(step, Step::Remember(_)));
            let place = first_send.filter(|_| is_plain).unwrap_or(steps.len());
            steps.insert(place, Step::CatchUp);
        }
        Procedure { sequence, steps }
    }

    fn steps_of(&self, step: &chip::Step) -> Vec<Step> {
        let (command, assignments) = match step {
            chip::Step::Wait { ns } => return vec![Step::Wait { ns: *ns }],
            chip::Step::Send {
                command,
                assignments,
            } => (*command, assignments),
            chip::Step::Configure | chip::Step::ClearRam => unreachable!("only `init` has these"),
        };
        let (chip, settings) = (self.chip, self.settings);
        let owner = &chip.commands[command];
        let Some(slot) = settings.slot_of(command) else {
            let bits = owner.encode(assignments).bits;
            return vec![Step::SendOnce(Word::fixed(chip, command, bits))];
        };
        let (lasting, passing): (Vec<Assignment>, Vec<_>) = assignments
            .iter()
            .partition(|given| owner.fields[given.field].is_setting());
        let changes = !lasting.is_empty() || settings.effects_of(slot).next().is_some();
        let change = changes.then(|| Step::Remember(settings.change(chip, slot, &lasting)));
        let send = match passing.is_empty() {
            true => Step::Resend { slot },
            false => Step::ResendWith(settings.change(chip, slot, &passing)),
        };
        change.into_iter().chain([send]).collect()
    }

    /// Whether the way matters as well as the end: it waits, or a step changes what an earlier
    /// one sent.
    fn is_stepwise(&self, sequence: &Sequence) -> bool {
        let slots: Vec<usize> = sends(&sequence.steps)
            .filter_map(|(command, _)| self.settings.slot_of(command))
            .collect();
        let changes_earlier = slots.iter().enumerate().any(|(index, slot)| {
            let effects = self.settings.effects_of(*slot);
            let cleared = effects.map(|effect| effect.turns_off.setting.slot);
            (cleared.chain([*slot])).any(|changed| slots[..index].contains(&changed))
        });
        changes_earlier || sends(&sequence.steps).count() < sequence.steps.len()
    }

    fn has_action(&self, sequence: &Sequence) -> bool {
        sends(&sequence.steps).any(|(command, assignments)| {
            let command = &self.chip.commands[command];
            !command.is_remembered()
                || assignments
                    .iter()
                    .any(|given| !command.fields[given.field].is_setting())
        })
    }
}
