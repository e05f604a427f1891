//! Follows a script as firmware that keeps to the manual would, and holds the driver to its rules.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::mem::take;
use std::sync::Arc;

use vinka_model::chip::{BusKind, Role, Sequence};
use vinka_model::glass::{Element, ElementKind};
use vinka_runtime::Error;
use vinka_sim::{Screen, ViolationKind};

use super::repeating::{is_beyond_flush, waits};
use super::script::{Fault, Script, Step};
use super::watch::Watch;
use crate::{Bench, Call, Cell, Expected, Outcome, Variant};

type Verdict = Result<(), String>;

pub fn follow(variant: &Variant, script: &Script) -> Verdict {
    let sim = variant.sim();
    sim.set_page_behavior(script.page);
    if variant.mode.is_spi {
        sim.set_padding(script.padding);
    }
    let mut user = User {
        variant,
        bench: Bench::on(sim, variant, script.transfer_limit),
        transfer_limit: script.transfer_limit,
        wired: match variant.glass() {
            Some(glass) => glass.labels.iter().map(|(_, cell)| *cell).collect(),
            None => variant.map().cells().collect(),
        },
        expected: Expected::started(variant),
        left_on_glass: None,
        watch: Watch::default(),
        outage_calls: 0,
        to_repeat: None,
        is_too_early: false,
        awaits_repair: false,
        may_get_a_wrong_bit: false,
        was_reset: false,
    };
    user.power_on(&script.first.0, script.first.1)?;
    script.steps.iter().try_for_each(|step| user.take(step))?;
    user.settle()
}

struct User<'a> {
    variant: &'a Variant,
    bench: Bench,
    transfer_limit: Option<usize>,
    /// The cells that reach the glass.
    wired: BTreeSet<Cell>,
    expected: Expected<'a>,
    /// What a driver that has resumed must leave in RAM, until something is drawn.
    left_on_glass: Option<BTreeSet<Cell>>,
    watch: Watch,
    /// For how many more calls the bus stays down.
    outage_calls: usize,
    /// The failed call that a flush may ask for again.
    to_repeat: Option<Call>,
    /// Whether a start was cancelled in the wait after power-on.
    is_too_early: bool,
    /// Whether a call has failed since the last good flush.
    awaits_repair: bool,
    /// Whether the MCU was reset inside a byte since then.
    may_get_a_wrong_bit: bool,
    /// Whether firmware has sent the chip's reset command since then.
    was_reset: bool,
}

fn same<T: PartialEq + Debug>(what: &str, found: T, expected: T) -> Verdict {
    match found == expected {
        true => Ok(()),
        false => Err(format!("{what}: found {found:?}, expected {expected:?}")),
    }
}

impl User<'_> {
    fn take(&mut self, step: &Step) -> Verdict {
        match *step {
            Step::Draw(cell, on) => self.draw(cell, on),
            Step::Invert => (self.variant.map().cells())
                .try_for_each(|cell| self.draw(cell, !self.expected.picture.contains(&cell))),
            Step::Call(ref call, fault) => {
                self.finish_sequence_before(call)?;
                self.call(call, fault).map(drop)
            }
            Step::PowerCycle(ref call, fault) => {
                self.finish_sequence_before(call)?;
                self.bench.sim.power_cycle();
                self.power_on(call, fault)
            }
            Step::Noise(fault) => {
                self.bench.sim.corrupt_ram();
                self.watch.allow(&self.wired);
                self.watch.allow(&BTreeSet::new());
                self.call(&Call::Redraw, fault).map(drop)
            }
            Step::McuReset(ref call, fault) => {
                // On two wires, the clock must rise to end a frame, and a new driver does not
                // know which bit the chip is waiting for.
                self.may_get_a_wrong_bit |=
                    self.awaits_repair && self.variant.chip().bus.kind() == BusKind::TwoWire;
                self.watch.is_excused |= self.may_get_a_wrong_bit;
                self.new_driver();
                self.call(call, fault).map(drop)
            }
            Step::DeepSleep => self.deep_sleep(),
            Step::Settle => self.settle(),
        }
    }

    fn draw(&mut self, (seg, com): Cell, on: bool) -> Verdict {
        self.left_on_glass = None;
        self.expected.set((seg, com), on);
        same("`set`", self.bench.cells().set(seg, com, on), Ok(()))
    }

    /// How far a sequence got before it failed is unknown, so it is repeated before another runs.
    fn finish_sequence_before(&mut self, call: &Call) -> Verdict {
        let failed = self
            .to_repeat
            .as_ref()
            .and_then(|own| self.expected.sequence(own));
        match (failed, self.expected.sequence(call)) {
            (Some(failed), Some(next)) if failed != next => self.settle(),
            _ => Ok(()),
        }
    }

    fn power_on(&mut self, call: &Call, fault: Fault) -> Verdict {
        self.watch.is_excused = self.bench.probe.is_switched_on();
        self.call(call, fault).map(drop)
    }

    fn new_driver(&mut self) {
        self.end_outage();
        self.bench = Bench::on(self.bench.sim.clone(), self.variant, self.transfer_limit);
        self.expected = Expected::started(self.variant);
        self.to_repeat = None;
    }

    fn deep_sleep(&mut self) -> Verdict {
        self.settle()?;
        let (before, config) = (self.expected.clone(), self.expected.config());
        let mut after = Expected::started(self.variant);
        let call = match config == after.config() {
            true => Call::Resume,
            false => Call::ResumeWith(config),
        };
        // Firmware can only vouch for a chip that runs as `init` would leave it.
        after.note(&call);
        if after.settings() != before.settings() {
            return Ok(());
        }
        let on_glass = self.left_on_glass.take().unwrap_or(before.picture);
        self.new_driver();
        (self.expected, self.left_on_glass) = (after, Some(on_glass));
        same("`resume` sent", self.bench.traffic_of(&call), Vec::new())
    }

    fn end_outage(&mut self) {
        self.outage_calls = 0;
        take(&mut *self.bench.probe.log.borrow_mut());
        self.bench.sim.clear_faults();
    }

    /// One flush, unless that asks for a call to be made again.
    fn settle(&mut self) -> Verdict {
        self.end_outage();
        if self.call(&Call::Flush, Fault::None)? {
            return Ok(());
        }
        let call = self
            .to_repeat
            .clone()
            .expect("`judge` allows no other error");
        self.call(&call, Fault::None)?;
        same(
            "the flush after the repeated call",
            self.call(&Call::Flush, Fault::None)?,
            true,
        )
    }

    /// Makes a call and checks all that it did. Says whether it succeeded.
    fn call(&mut self, call: &Call, fault: Fault) -> Result<bool, String> {
        let (began_ns, actions) = (self.bench.sim.now_ns(), self.bench.sim.action_count());
        let began_at_reset_duty = self.is_at_reset_duty();
        let (outcome, has_failed) = self.attempt(call, fault);
        if began_at_reset_duty && !matches!(call, Call::Flush | Call::Redraw) {
            self.bench.probe.log.borrow_mut().sights = None;
        }
        let has_waited = self.bench.sim.now_ns() > began_ns;
        let verdict = match self.bench.sim.action_count() > actions && !self.may_act(call) {
            true => Err("it sent an action that nobody asked for".into()),
            false => self.judge(call, outcome, has_failed, has_waited),
        };
        verdict.map_err(|complaint| format!("after {call:?} gave {outcome:?}: {complaint}"))?;
        Ok(outcome == Some(Ok(())))
    }

    fn may_act(&self, call: &Call) -> bool {
        let chip = self.variant.chip();
        match self.expected.sequence(call) {
            _ if self.may_get_a_wrong_bit => true,
            Some(sequence) => is_beyond_flush(chip, sequence),
            None => matches!(call, Call::Send(..) | Call::ReadRegister(_)),
        }
    }

    /// Also says whether the bus failed.
    fn attempt(&mut self, call: &Call, fault: Fault) -> (Option<Outcome>, bool) {
        let is_down = self.outage_calls > 0;
        let mut polls = usize::MAX;
        match fault {
            _ if is_down => self.bench.sim.fail_after(0),
            Fault::None => {}
            Fault::Once { after } | Fault::Outage { after, .. } => self.bench.sim.fail_after(after),
            Fault::Cancel { polls: most } => polls = most,
        }
        let log = &self.bench.probe.log;
        log.borrow_mut().is_outage = is_down || matches!(fault, Fault::Outage { .. });
        log.borrow_mut().sights = Some(Vec::new());

        let outcome = self.bench.call_for(polls, call);
        self.bench.probe.look();
        let has_failed = take(&mut self.bench.probe.log.borrow_mut().has_failed);
        self.outage_calls = match fault {
            _ if is_down => self.outage_calls - usize::from(has_failed),
            Fault::Outage { calls, .. } if has_failed => calls,
            _ => 0,
        };
        self.bench.sim.clear_faults();
        (outcome, has_failed)
    }

    fn judge(
        &mut self,
        call: &Call,
        outcome: Option<Outcome>,
        has_failed: bool,
        has_waited: bool,
    ) -> Verdict {
        let is_ok = outcome == Some(Ok(()));
        match outcome {
            None => {}
            Some(Ok(())) if !has_failed => {}
            Some(Err(Error::Bus(()))) if has_failed => {}
            Some(Err(Error::Asleep))
                if self.expected.ignores_writes() || self.to_repeat.is_some() => {}
            Some(Err(Error::Readout(_))) if matches!(call, Call::Show(..)) => {}
            Some(Err(Error::Interrupted))
                if matches!(call, Call::Flush | Call::Redraw) && self.to_repeat.is_some() => {}
            _ => {
                return Err(format!(
                    "that is the wrong result; the bus failed: {has_failed}"
                ));
            }
        }
        self.awaits_repair |= has_failed || outcome.is_none();
        self.note(call, is_ok)?;
        self.was_reset |= self.expected.has_reset;
        if let Some(sequence) = self.expected.sequence(call) {
            self.note_sequence(call, sequence, is_ok, has_waited);
        }
        let is_start = self.expected.sequence(call) == self.variant.chip().init.as_ref();
        if self.expected.has_reset || is_start && self.lights_on_reset() {
            // What the chip shows then is its own doing.
            self.bench.probe.log.borrow_mut().sights = None;
            (self.watch.is_excused, self.watch.must_stay_on) = (true, false);
        }
        if !matches!(call, Call::Clear | Call::Show(..)) {
            self.check_frames(outcome.is_none())?;
        }
        match is_ok && (is_start || matches!(call, Call::Flush | Call::Redraw)) {
            true => self.check_chip(),
            false => Ok(()),
        }
    }

    fn note(&mut self, call: &Call, is_ok: bool) -> Verdict {
        self.expected.note(call);
        match call {
            Call::Show(index, value) => self.note_element(*index, *value, is_ok)?,
            Call::ModifyRam(address, data) => self
                .expected
                .write(*address, &data[..self.bench.read.len()]),
            Call::ReadRam(address, _) if is_ok && self.is_at_its_duty() => {
                let ram = self.bench.sim.ram_cells();
                for (cell, on) in self.expected.cells_in(*address, &self.bench.read) {
                    same("a cell that was read", on, ram.contains(&cell))?;
                }
            }
            _ => {}
        }
        let leaves_ram = matches!(
            call,
            Call::Flush
                | Call::Sleep
                | Call::Wake
                | Call::Sequence(_)
                | Call::Send(..)
                | Call::Set(..)
                | Call::ReadRam(..)
                | Call::ReadRegister(_)
        );
        if !leaves_ram {
            self.left_on_glass = None;
        }
        Ok(())
    }

    fn lights_on_reset(&self) -> bool {
        let chip = self.variant.chip();
        let display = chip.field(chip.role(Role::DisplayOn).unwrap());
        chip.role(Role::Reset).is_some() && (!display.has_reset || display.is_on(display.initial))
    }

    /// The manual asks for a flush after a reset, which may have changed the duty.
    fn is_at_reset_duty(&self) -> bool {
        self.was_reset && !self.is_at_its_duty()
    }

    fn is_at_its_duty(&self) -> bool {
        let chip = self.variant.chip();
        let name = chip.role(Role::Duty).map(|id| &chip.field(id).unique_name);
        let duty = name.and_then(|name| self.bench.sim.setting(name.as_str()));
        duty.is_none_or(|duty| duty == self.variant.map().duty.to_string())
    }

    /// The element's new cells count only if the simulator reads them as the value.
    fn note_element(&mut self, index: usize, value: u32, is_ok: bool) -> Verdict {
        let glass = self.variant.glass().unwrap();
        let element = &glass.elements[index];
        for (seg, com) in element.cells() {
            let on = self.bench.cells().get(seg, com).unwrap();
            self.expected.set((seg, com), on);
        }
        let screen = Screen::new(Arc::clone(glass), self.expected.picture.iter().copied());
        let shown = screen.read(element.name.as_str());
        match (is_ok, &element.kind) {
            (true, _) => same("the element shows", shown, text_of(element, value)),
            (false, ElementKind::Readout(_)) => {
                same("a digit after an error", shown.find(char::is_numeric), None)
            }
            (false, _) => Ok(()),
        }
    }

    fn note_sequence(&mut self, call: &Call, sequence: &Sequence, is_ok: bool, has_waited: bool) {
        let chip = self.variant.chip();
        let is_start = Some(sequence) == chip.init.as_ref();
        if is_start {
            self.is_too_early = !is_ok && !has_waited && waits(&sequence.steps[0]);
        }
        let needs_repeat = match call {
            _ if is_ok => false,
            Call::Sleep | Call::Wake => [&chip.sleep, &chip.wake]
                .into_iter()
                .flatten()
                .any(|own| is_beyond_flush(chip, own)),
            _ => is_start && self.is_too_early || is_beyond_flush(chip, sequence),
        };
        self.to_repeat = needs_repeat.then(|| call.clone());
        self.watch.must_stay_on &= !is_start && !is_beyond_flush(chip, sequence);
    }

    fn check_frames(&mut self, was_dropped: bool) -> Verdict {
        if self.left_on_glass.is_none() {
            self.watch.follow(&self.expected);
        }
        self.watch.must_stay_on &= self.expected.display_on();
        let sights = self.bench.probe.log.borrow_mut().sights.take();
        let sights = sights.filter(|_| !self.is_at_reset_duty());
        for sight in sights.into_iter().flatten() {
            self.watch.check(sight, |cell| self.wired.contains(cell))?;
        }
        let is_at_its_duty = self.is_at_its_duty();
        let mut violations = self.bench.sim.take_violations();
        violations.retain(|violation| match violation.kind {
            // The faults themselves cut frames short.
            ViolationKind::CutShort => false,
            // Raw access does not wait for a failed start to be made up for.
            ViolationKind::PastRamEnd => is_at_its_duty,
            // A destructor cannot wait, so it raises /CS at once. The last bit may count or not.
            ViolationKind::Timing => !was_dropped || violation.at_ns < self.bench.sim.now_ns(),
            // A chip that was reset, or whose wake failed, ignores all until a flush wakes it.
            ViolationKind::Asleep => !self.awaits_repair && !self.was_reset,
            ViolationKind::UnknownCommand => !self.may_get_a_wrong_bit,
            ViolationKind::PowerOnWait => !self.is_too_early,
            _ => true,
        });
        self.bench.sim.take_traffic();
        self.bench.sim.take_trace();
        same("violations", violations, Vec::new())
    }

    fn check_chip(&mut self) -> Verdict {
        (self.awaits_repair, self.may_get_a_wrong_bit, self.was_reset) = (false, false, false);
        let sim = &self.bench.sim;
        same(
            "the display is on",
            sim.display_on(),
            self.expected.display_on(),
        )?;
        if self.expected.ignores_writes() {
            return Ok(());
        }
        same("the settings", sim.settings(), self.expected.settings())?;
        let picture = self
            .left_on_glass
            .as_ref()
            .unwrap_or(&self.expected.picture);
        let ram = BTreeSet::from_iter(sim.ram_cells());
        let wrong = ram.symmetric_difference(picture);
        let wrong: Vec<_> = wrong.filter(|cell| self.wired.contains(cell)).collect();
        same("wrong cells", wrong, Vec::new())?;
        self.watch = Watch::from(picture, sim.display_on());
        Ok(())
    }
}

/// What the simulator reads from an element that was given `value`.
fn text_of(element: &Element, value: u32) -> String {
    match &element.kind {
        ElementKind::Readout(readout) => {
            let decimals = usize::from(readout.decimals);
            let mut text = format!("{value:00$}", decimals + 1);
            if decimals > 0 {
                text.insert(text.len() - decimals, '.');
            }
            text
        }
        ElementKind::Icon(_) => if value == 1 { "on" } else { "off" }.into(),
        ElementKind::Bars(_) => value.to_string(),
        ElementKind::Matrix(matrix) => {
            let rows = matrix.pixels.chunks(matrix.width).enumerate();
            let rows = rows.map(|(y, row)| {
                let is_on = |x: usize| row[x].is_some() && (value >> ((x + y) % 20)) & 1 == 1;
                String::from_iter((0..row.len()).map(|x| if is_on(x) { '#' } else { '.' }))
            });
            rows.collect::<Vec<_>>().join("/")
        }
        ElementKind::Choice(choice) => {
            let chosen = choice.values.get(value as usize);
            chosen.map_or("none", |chosen| &chosen.name).into()
        }
    }
}
