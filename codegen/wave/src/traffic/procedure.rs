//! Runs the plan's procedures, as a driver would.

use vinka_model::chip::{Assignment, FieldId, RamMap, Role};
use vinka_plan::{Plan, Procedure, Step};

use super::{Event, Meaning, Traffic, command_chunks, data_chunks, header_chunks};

impl Traffic {
    /// A procedure, with the default configuration but for `settings`. Any but the start-up runs
    /// after the start-up, and `wake` after `sleep` too.
    pub fn procedure(
        plan: &Plan<'_>,
        procedure: &Procedure<'_>,
        settings: &[(FieldId, u32)],
    ) -> Self {
        let mut driver = Driver::new(plan, settings);
        let start_up = driver.run(&plan.start_up.steps);
        if *procedure == plan.start_up {
            return start_up;
        }
        if *procedure == plan.wake {
            driver.run(&plan.sleep.steps);
        }
        driver.run(&procedure.steps)
    }
}

struct Driver<'a> {
    plan: &'a Plan<'a>,
    map: &'a RamMap,
    /// By command.
    remembered: Vec<u32>,
    /// By command: whether the chip is known to have it as it is remembered.
    is_sent: Vec<bool>,
}

impl<'a> Driver<'a> {
    fn new(plan: &'a Plan<'a>, settings: &[(FieldId, u32)]) -> Self {
        let chip = plan.chip;
        let (mut remembered, mut map) = (plan.settings.defaults.clone(), chip.initial_map());
        for &(FieldId { command, field }, code) in settings {
            let owner = &chip.commands[command];
            remembered[command] = owner.assign(remembered[command], &[Assignment { field, code }]);
            if owner.fields[field].role == Some(Role::Duty) {
                let mut maps = chip.ram.maps.iter();
                map = maps.find(|map| map.duty_code == Some(code)).unwrap_or(map);
            }
        }
        for change in &plan.settings.running {
            plan.settings.remember(chip, &mut remembered, change);
        }
        Self {
            plan,
            map,
            is_sent: vec![false; remembered.len()],
            remembered,
        }
    }

    fn run(&mut self, steps: &[Step]) -> Traffic {
        let plan = self.plan;
        let mut traffic = Traffic::new(plan);
        for step in steps {
            match step {
                Step::Wait { ns } => traffic.events.push(Event::Wait { ns: *ns }),
                Step::Remember(change) => {
                    plan.settings
                        .remember(plan.chip, &mut self.remembered, change)
                }
                Step::SendOnce { command, bits } => {
                    // The driver's type decides the duty.
                    let duty = plan
                        .chip
                        .role(Role::Duty)
                        .filter(|id| id.command == *command);
                    let mask = duty.map_or(0, |id| plan.chip.field(id).mask());
                    let bits = bits & !mask | self.remembered[*command] & mask;
                    traffic.push(command_chunks(plan, *command, bits));
                }
                Step::Resend { command, passing } => self.resend(*command, passing, &mut traffic),
                Step::Configure { slots } => {
                    for command in &plan.settings.slots[slots.clone()] {
                        self.resend(*command, &[], &mut traffic);
                    }
                }
                Step::WritePicture => self.write_blank_picture(&mut traffic),
                Step::Flush => traffic
                    .events
                    .extend(self.run(&Step::restoring(&plan.settings)).events),
                // These matter only after a failure, or after a write in standby.
                Step::BeginStartUp
                | Step::EndStartUp
                | Step::SettingsSent
                | Step::BeginSequence { .. }
                | Step::EndSequence
                | Step::CatchUp => {}
            }
        }
        traffic
    }

    fn resend(&mut self, command: usize, passing: &[Assignment], traffic: &mut Traffic) {
        let bits = self.plan.chip.commands[command].assign(self.remembered[command], passing);
        self.is_sent[command] = bits == self.remembered[command];
        traffic.push(command_chunks(self.plan, command, bits));
    }

    fn write_blank_picture(&mut self, traffic: &mut Traffic) {
        let (plan, map) = (self.plan, self.map);
        if let Some(command) = plan
            .framing
            .write_mode
            .filter(|command| !self.is_sent[*command])
        {
            self.resend(command, &[], traffic);
        }
        let stale_page = plan.framing.page.filter(|page| !self.is_sent[page.command]);
        let remembered = stale_page.map(|_| &self.remembered[..]);
        let mut chunks = header_chunks(plan, plan.framing.write, map.window.start, remembered);
        chunks.extend(data_chunks(
            map,
            &vec![false; map.window_bits()],
            Meaning::RamWritten,
        ));
        traffic.push(chunks);
    }
}
