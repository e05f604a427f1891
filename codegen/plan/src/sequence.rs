//! `sleep`, `wake` and the other sequences.
//!
//! Where it can, a procedure remembers all its settings before it sends the first. If it then
//! fails, a flush finishes the job.

use vinka_model::Chip;
use vinka_model::chip::{self, Assignment, Sequence};

use crate::procedure::{Procedure, Step};
use crate::settings::{Change, Settings};
use crate::start_up::sends;

/// Sequences past this one share its group.
const LAST_GROUP: u8 = 253;

/// Gives `sleep` and `wake`, then the others.
pub(crate) fn plan<'a>(
    chip: &'a Chip,
    settings: &Settings,
) -> ([Procedure<'a>; 2], Vec<Procedure<'a>>) {
    let planner = Planner { chip, settings };
    // What an action in these two does is unknown, and the display may depend on it. They share a
    // group, since either one makes up for the other.
    let pair = [&chip.sleep, &chip.wake];
    let is_opaque =
        |sequence: &&Sequence| planner.is_stepwise(sequence) || planner.has_action(sequence);
    let group = pair.iter().any(is_opaque).then_some(0);
    let others = chip
        .other_sequences
        .iter()
        .zip((1..LAST_GROUP).chain(std::iter::repeat(LAST_GROUP)));
    let others = others.map(|(sequence, group)| {
        planner.plan(sequence, planner.is_stepwise(sequence).then_some(group))
    });
    (
        pair.map(|sequence| planner.plan(sequence, group)),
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
        let ends_standby = self.settings.awake.is_some_and(|switch| {
            let mut own = sends(&sequence.steps).filter(|(command, _)| *command == switch.command);
            let is_on = |own: &Assignment| {
                own.field == switch.field && self.chip.field(switch).is_on(own.code)
            };
            own.any(|(_, assignments)| assignments.iter().any(is_on))
        });
        steps.extend(ends_standby.then_some(Step::CatchUp));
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
        let owner = &self.chip.commands[command];
        if !owner.is_remembered() {
            let bits = owner.encode(assignments).bits;
            return vec![Step::SendOnce { command, bits }];
        }
        let (assignments, passing): (Vec<Assignment>, _) = assignments
            .iter()
            .partition(|own| owner.fields[own.field].is_setting());
        let changes = !assignments.is_empty() || self.settings.effects_of(command).next().is_some();
        let change = changes.then_some(Step::Remember(Change {
            command,
            assignments,
        }));
        change
            .into_iter()
            .chain([Step::Resend { command, passing }])
            .collect()
    }

    /// Whether the way matters as well as the end: it waits, or a step changes what an earlier
    /// one sent.
    fn is_stepwise(&self, sequence: &Sequence) -> bool {
        let commands = sends(&sequence.steps).map(|(command, _)| command);
        let commands: Vec<_> = commands
            .filter(|command| self.chip.commands[*command].is_remembered())
            .collect();
        let changes_earlier = commands.iter().enumerate().any(|(index, command)| {
            let cleared = self
                .settings
                .effects_of(*command)
                .map(|effect| effect.turns_off.command);
            cleared
                .chain([*command])
                .any(|changed| commands[..index].contains(&changed))
        });
        changes_earlier || sends(&sequence.steps).count() < sequence.steps.len()
    }

    fn has_action(&self, sequence: &Sequence) -> bool {
        sends(&sequence.steps).any(|(command, assignments)| {
            let command = &self.chip.commands[command];
            !command.is_remembered()
                || assignments
                    .iter()
                    .any(|own| !command.fields[own.field].is_setting())
        })
    }
}
