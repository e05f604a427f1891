//! Takes steps as firmware that keeps to the manual would, while a judge watches the chip.

mod element;
mod judge;
mod leeway;
mod repeating;
mod step;
mod verdict;
mod watch;

use std::mem::take;

use crate::{Bench, Call, Cell, Variant};
use judge::Attempt;
pub use judge::Judge;
pub use step::{Fault, Setup, Step};
pub use verdict::Verdict;
use verdict::same;

pub struct User<'a> {
    variant: &'a Variant,
    setup: Setup,
    pub bench: Bench,
    pub judge: Judge<'a>,
    /// Whether a fault has struck or a call was cancelled, since this was last set to false.
    pub was_struck: bool,
}

impl<'a> User<'a> {
    /// The first step must be a `PowerCycle`.
    pub fn new(variant: &'a Variant, setup: Setup) -> Self {
        let sim = variant.sim();
        sim.set_page_behavior(setup.page);
        sim.set_late_faults(setup.has_late_faults);
        if variant.mode.is_spi {
            sim.set_padding(setup.padding);
        }
        // With no picture to judge, what counts is that each read shows this key.
        if let Some(register) = variant
            .chip()
            .key_register()
            .filter(|_| !variant.has_display())
        {
            sim.press_key(&register.keys[register.keys.len() - 1].name);
        }
        Self {
            variant,
            setup,
            bench: Bench::on(sim, variant, setup.transfer_limit),
            judge: Judge::new(variant),
            was_struck: false,
        }
    }

    pub fn take(&mut self, step: &Step) -> Verdict {
        match *step {
            Step::Draw(cell, on) => self.draw(cell, on),
            Step::Invert => (self.variant.map().cells())
                .try_for_each(|cell| self.draw(cell, !self.judge.is_drawn(cell))),
            Step::Call(ref call, fault) => {
                self.finish_sequence_before(call)?;
                self.call(call, fault).map(drop)
            }
            Step::PowerCycle(ref call, fault) => {
                self.finish_sequence_before(call)?;
                self.bench.sim.power_cycle();
                // They are of a frame that was still open.
                self.bench.sim.take_violations();
                self.judge.note_power_on(&self.bench);
                self.call(call, fault).map(drop)
            }
            Step::Noise(fault) => {
                self.bench.sim.corrupt_ram();
                self.judge.note_noise();
                self.call(&Call::Redraw, fault).map(drop)
            }
            Step::McuReset(ref call, fault) => {
                self.new_driver();
                self.judge.note_mcu_reset();
                self.call(call, fault).map(drop)
            }
            Step::Resume => match self.judge.note_resume(&self.bench.sim) {
                Some(call) => {
                    self.new_driver();
                    same("`resume` sent", self.bench.traffic_of(&call), Vec::new())
                }
                None => Ok(()),
            },
            Step::Key => self.press_key(),
            Step::Settle => self.settle(),
        }
    }

    fn draw(&mut self, (seg, com): Cell, on: bool) -> Verdict {
        self.judge.note_drawing((seg, com), on);
        same("`set`", self.bench.cells().set(seg, com, on), Ok(()))
    }

    fn press_key(&mut self) -> Verdict {
        let Some(register) = self.variant.chip().key_register() else {
            return Ok(());
        };
        let name = register.keys[0].name.as_str();
        self.bench.sim.press_key(name);
        self.bench.sim.release_key(name);
        self.judge.check_key_press(&self.bench)
    }

    /// How far a sequence got before it failed is unknown, so it is repeated before another runs.
    fn finish_sequence_before(&mut self, call: &Call) -> Verdict {
        match self.judge.awaits_other_sequence_than(call) {
            true => self.settle(),
            false => Ok(()),
        }
    }

    fn new_driver(&mut self) {
        let sim = self.bench.sim.clone();
        self.bench = Bench::on(sim, self.variant, self.setup.transfer_limit);
    }

    fn settle(&mut self) -> Verdict {
        if self.call(&Call::Flush, Fault::None)? {
            return Ok(());
        }
        let cut_short = self.judge.to_repeat.clone();
        let cut_short = cut_short.expect("the judge allows no other error");
        self.call(&cut_short, Fault::None)?;
        let is_ok = self.call(&Call::Flush, Fault::None)?;
        same("the flush after the repeated call", is_ok, true)
    }

    /// Makes a call and has all that it did judged. Says whether it succeeded.
    fn call(&mut self, call: &Call, fault: Fault) -> Result<bool, String> {
        let began_at_reset_duty = self.judge.is_at_reset_duty(&self.bench.sim);
        let mut attempt = self.attempt(call, fault);
        if began_at_reset_duty && !matches!(call, Call::Flush | Call::Redraw) {
            attempt.sights.clear();
        }
        let outcome = attempt.outcome;
        self.was_struck |= attempt.has_failed || outcome.is_none();
        let verdict = self.judge.check_call(call, attempt, &mut self.bench);
        verdict.map_err(|complaint| format!("after {call:?} gave {outcome:?}: {complaint}"))?;
        Ok(outcome == Some(Ok(())))
    }

    fn attempt(&mut self, call: &Call, fault: Fault) -> Attempt {
        let sim = self.bench.sim.clone();
        let (began_ns, actions) = (sim.now_ns(), sim.action_count());
        let mut polls = usize::MAX;
        match fault {
            Fault::None => {}
            Fault::Once { after } | Fault::Outage { after } => sim.fail_after(after),
            Fault::Cancel { polls: most } => polls = most,
        }
        let log = &self.bench.probe.log;
        log.borrow_mut().is_outage = matches!(fault, Fault::Outage { .. });
        log.borrow_mut().sights = Some(Vec::new());

        let outcome = self.bench.call_for(polls, call);
        self.bench.probe.look();
        sim.clear_faults();
        let log = take(&mut *self.bench.probe.log.borrow_mut());
        Attempt {
            outcome,
            has_failed: log.has_failed,
            has_waited: sim.now_ns() > began_ns,
            has_acted: sim.action_count() > actions,
            sights: log.sights.unwrap_or_default(),
        }
    }
}
