use super::{Chip, Role};
use crate::Name;

#[derive(Debug, Clone, PartialEq)]
pub struct Sequence {
    pub name: Name,
    pub doc: String,
    pub steps: Vec<Step>,
}

/// `init` has one `Configure` and one `ClearRam`, and no other sequence has either.
#[derive(Debug, Clone, PartialEq)]
pub enum Step {
    Wait {
        ns: u32,
    },
    /// Sends a command, by index. Fields that are not assigned keep their remembered values; before
    /// `Configure` they take their initial ones.
    Send {
        command: usize,
        assignments: Vec<Assignment>,
    },
    /// Sends every remembered command that no later step sends.
    Configure,
    ClearRam,
}

/// A code for one of a command's fields, by index.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Assignment {
    pub field: usize,
    pub code: u32,
}

/// `init`, rewritten so that recovery can replay it with the remembered settings and picture.
#[derive(Debug, Clone, PartialEq)]
pub struct StartUp {
    /// The commands that the driver remembers, by index, in the order that `init` sends them.
    pub slots: Vec<usize>,
    /// What `init` changes in the caller's configuration, such as turning the display on.
    pub outcome: Vec<(usize, Assignment)>,
    pub operations: Vec<Operation>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Operation {
    Wait {
        ns: u32,
    },
    /// Sends a command at its initial values but for `assignments`, and remembers nothing.
    Literal {
        command: usize,
        assignments: Vec<Assignment>,
    },
    /// Sends the first `slots` remembered commands.
    Configure {
        slots: usize,
    },
    /// Sends a remembered command, with `passing` values that are not remembered.
    Remembered {
        command: usize,
        passing: Vec<Assignment>,
    },
    /// Writes the whole picture.
    Redraw,
}

impl Chip {
    pub fn start_up(&self) -> StartUp {
        let steps = &self.init.steps;
        let configure = steps
            .iter()
            .position(|step| *step == Step::Configure)
            .unwrap_or(0);
        let sends = |from: usize| {
            steps[from..].iter().filter_map(|step| match step {
                Step::Send {
                    command,
                    assignments,
                } => Some((*command, assignments)),
                _ => None,
            })
        };
        let is_remembered = |command: &usize| self.commands[*command].is_remembered();
        let mut late: Vec<usize> = Vec::new();
        for command in sends(configure)
            .map(|(command, _)| command)
            .filter(is_remembered)
        {
            late.retain(|earlier| *earlier != command);
            late.push(command);
        }
        let remembered = (0..self.commands.len()).filter(is_remembered);
        let mut slots: Vec<usize> = remembered
            .filter(|command| !late.contains(command))
            .collect();
        let early = slots.len();
        slots.extend(late);

        let mut outcome = Vec::new();
        let mut lower = |(index, step): (usize, &Step)| match *step {
            Step::Wait { ns } => Operation::Wait { ns },
            Step::Configure => Operation::Configure { slots: early },
            Step::ClearRam => Operation::Redraw,
            Step::Send {
                command,
                ref assignments,
            } if index < configure || !is_remembered(&command) => Operation::Literal {
                command,
                assignments: assignments.clone(),
            },
            Step::Send {
                command,
                ref assignments,
            } => {
                let (lasting, passing): (Vec<_>, _) = assignments.iter().partition(|assignment| {
                    let mut later = sends(index + 1).filter(|(other, _)| *other == command);
                    self.commands[command].fields[assignment.field].is_setting()
                        && !later
                            .any(|(_, later)| later.iter().any(|a| a.field == assignment.field))
                });
                outcome.extend(lasting.into_iter().map(|assignment| (command, assignment)));
                Operation::Remembered { command, passing }
            }
        };
        let mut operations: Vec<_> = steps.iter().enumerate().map(&mut lower).collect();
        self.keep_dark_until_cleared(&mut operations);
        StartUp {
            slots,
            outcome,
            operations,
        }
    }

    /// The display switch is remembered as on, so a send before the redraw must override it.
    fn keep_dark_until_cleared(&self, operations: &mut [Operation]) {
        let Some(display) = self.role(Role::DisplayOn) else {
            return;
        };
        let off = Assignment {
            field: display.field,
            code: self.field(display).off_code(),
        };
        for operation in operations
            .iter_mut()
            .take_while(|operation| **operation != Operation::Redraw)
        {
            if let Operation::Remembered { command, passing } = operation
                && *command == display.command
                && !passing.contains(&off)
            {
                passing.push(off);
            }
        }
    }
}
