//! Runs the plan's procedures, as a driver would.

use vinka_model::chip::FieldId;
use vinka_plan::{Plan, Procedure, Step};

use super::{Event, Traffic, command_chunks};

impl Traffic {
    /// A procedure, with the default configuration but for `settings`. Any but the start-up runs
    /// after the start-up, and `wake` after `sleep` too.
    pub fn procedure(
        plan: &Plan<'_>,
        procedure: &Procedure<'_>,
        settings: &[(FieldId, u32)],
    ) -> Self {
        let mut driver = Driver {
            plan,
            inputs: [&plan.default_inputs(), settings].concat(),
            slots: Vec::new(),
            is_sent: vec![false; plan.settings.slots.len()],
        };
        match &plan.start_up {
            Some(start_up) if start_up.procedure == *procedure => {
                return driver.run(&start_up.init);
            }
            Some(start_up) => driver.run(&start_up.init),
            None => driver.run(&[Step::LoadConfig]),
        };
        if let Some(sleep) = &plan.sleep
            && plan.wake.as_ref() == Some(procedure)
        {
            driver.run(&sleep.steps);
        }
        driver.run(&procedure.steps)
    }
}

/// A driver whose picture stays blank, on a bus that never fails.
struct Driver<'a> {
    plan: &'a Plan<'a>,
    /// Its configuration and its duty.
    inputs: Vec<(FieldId, u32)>,
    slots: Vec<u32>,
    /// By slot: whether the chip is known to have it as it is remembered.
    is_sent: Vec<bool>,
}

impl Driver<'_> {
    fn run(&mut self, steps: &[Step]) -> Traffic {
        let (plan, settings) = (self.plan, &self.plan.settings);
        let mut traffic = Traffic::new(plan);
        for step in steps {
            match step {
                Step::Wait { ns } => traffic.events.push(Event::Wait { ns: *ns }),
                Step::LoadConfig => {
                    let words = settings.slots.iter().map(|slot| &slot.word);
                    self.slots = words
                        .map(|word| word.bits(plan.chip, &self.inputs))
                        .collect();
                }
                Step::Remember(change) => settings.remember(&mut self.slots, change),
                Step::RememberRunning => {
                    for change in &settings.running {
                        settings.remember(&mut self.slots, change);
                    }
                }
                Step::SendOnce(word) => {
                    let bits = word.bits(plan.chip, &self.inputs);
                    traffic.push(command_chunks(plan, word.command, bits));
                }
                Step::Resend { slot } => self.send(*slot, self.slots[*slot], &mut traffic),
                Step::ResendWith(passing) => {
                    let bits = passing.applied_to(self.slots[passing.slot]);
                    self.send(passing.slot, bits, &mut traffic);
                }
                Step::Configure { slots } => {
                    for slot in slots.clone() {
                        self.send(slot, self.slots[slot], &mut traffic);
                    }
                }
                Step::WritePicture => self.write_blank_picture(&mut traffic),
                Step::StartUp => {
                    let steps = plan
                        .start_up
                        .as_ref()
                        .map_or(&[][..], |start_up| &start_up.procedure.steps);
                    traffic.events.extend(self.run(steps).events);
                }
                // Of the sequences only the start-up flushes, and it trusts nothing.
                Step::Flush => traffic.events.extend(self.run(&plan.restore).events),
                // These matter only after a drawing, a failure or a write in standby, or with no `init`.
                Step::ClearPicture
                | Step::ForgetRam
                | Step::TakeOver
                | Step::RememberRunningIfNew
                | Step::BeginStartUp
                | Step::EndStartUp
                | Step::SettingsSent
                | Step::BeginSequence { .. }
                | Step::EndSequence
                | Step::CatchUp => {}
            }
        }
        traffic
    }

    fn send(&mut self, slot: usize, bits: u32, traffic: &mut Traffic) {
        self.is_sent[slot] = bits == self.slots[slot];
        let command = self.plan.settings.slots[slot].word.command;
        traffic.push(command_chunks(self.plan, command, bits));
    }

    fn write_blank_picture(&mut self, traffic: &mut Traffic) {
        let display = self.plan.expect_display();
        let (ram, map) = (&display.ram, display.map_for(&self.inputs));
        if let Some(slot) = ram.write_mode.filter(|slot| !self.is_sent[*slot]) {
            self.send(slot, self.slots[slot], traffic);
        }
        let stale_page = ram.page.filter(|page| !self.is_sent[page.slot]);
        let page_bits = stale_page.map(|page| self.slots[page.slot]);
        let blank = vec![false; map.window_bits()];
        traffic.write_ram(self.plan, map, map.window.start, &blank, page_bits);
    }
}
