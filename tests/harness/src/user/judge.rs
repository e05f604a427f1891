//! Holds a driver to the rules of the manual. It knows the description, the calls and the chip,
//! and nothing of what is inside the driver.

use std::hash::{Hash, Hasher};

use vinka_model::chip::{BusKind, FieldId, Role, Sequence};
use vinka_runtime::Error;
use vinka_sim::{Sim, ViolationKind};

use super::element::check_element;
use super::leeway::Leeway;
use super::repeating::{is_beyond_flush, waits};
use super::verdict::{Verdict, same};
use super::watch::{Pictures, Watch};
use crate::probe::Sight;
use crate::{Bench, Call, Cell, Expected, Outcome, Variant};

/// How a call went.
pub struct Attempt {
    /// `None` if it was cancelled.
    pub outcome: Option<Outcome>,
    /// Whether the bus failed.
    pub has_failed: bool,
    pub has_waited: bool,
    /// Whether the chip got a switch with the role `action`.
    pub has_acted: bool,
    pub sights: Vec<Sight>,
}

#[derive(Clone)]
pub struct Judge<'a> {
    expected: Expected<'a>,
    watch: Watch,
    leeway: Leeway,
    /// The failed call that a flush may ask for again.
    pub to_repeat: Option<Call>,
    /// Whether the driver has resumed, and must leave RAM alone since nothing was drawn.
    keeps_glass: bool,
    /// Whether it resumed a chip that was asleep, and firmware has not called `wake` yet.
    has_resumed_asleep: bool,
    /// Whether a key has woken the chip, and firmware has not called `sleep` again.
    is_woken_by_key: bool,
    /// Whether a start was cancelled in the wait after power-on.
    is_too_early: bool,
    /// Whether a call has failed since the last good flush.
    awaits_repair: bool,
    /// Whether the MCU was reset inside a byte since then.
    may_get_a_wrong_bit: bool,
    /// Whether firmware has sent the chip's reset command since then.
    was_reset: bool,
}

/// For the search. A judge that is as strict as another finds all that the other would.
impl Judge<'_> {
    pub fn hash_what_was_asked(&self, hasher: &mut impl Hasher) {
        (&self.expected, &self.to_repeat, self.keeps_glass).hash(hasher);
    }

    pub fn is_as_strict_as(&self, other: &Self) -> bool {
        let excuses = |judge: &Self| {
            [
                judge.has_resumed_asleep,
                judge.is_woken_by_key,
                judge.is_too_early,
                judge.awaits_repair,
                judge.may_get_a_wrong_bit,
                judge.was_reset,
            ]
        };
        let mut excuses = excuses(self).into_iter().zip(excuses(other));
        excuses.all(|(here, there)| here <= there)
            && self.watch.is_within(&other.watch)
            && self.leeway.is_within(&other.leeway)
    }
}

/// What happens between calls.
impl<'a> Judge<'a> {
    pub fn new(variant: &'a Variant) -> Self {
        Self {
            expected: Expected::started(variant),
            watch: Watch::default(),
            leeway: Leeway::default(),
            to_repeat: None,
            keeps_glass: false,
            has_resumed_asleep: false,
            is_woken_by_key: false,
            is_too_early: false,
            awaits_repair: false,
            may_get_a_wrong_bit: false,
            was_reset: false,
        }
    }

    fn variant(&self) -> &'a Variant {
        self.expected.variant
    }

    pub fn is_drawn(&self, cell: Cell) -> bool {
        self.expected.picture.contains(&cell)
    }

    pub fn awaits_repair(&self) -> bool {
        self.awaits_repair
    }

    pub fn awaits_other_sequence_than(&self, call: &Call) -> bool {
        let failed = self.to_repeat.as_ref();
        let failed = failed.and_then(|failed| self.expected.sequence(failed));
        (failed.zip(self.expected.sequence(call))).is_some_and(|(failed, next)| failed != next)
    }

    pub fn note_drawing(&mut self, cell: Cell, on: bool) {
        self.keeps_glass = false;
        self.expected.set(cell, on);
    }

    pub fn note_power_on(&mut self, bench: &Bench) {
        self.watch.is_excused = bench.probe.is_switched_on();
    }

    pub fn note_noise(&mut self) {
        (
            self.watch.pictures.has_noise,
            self.leeway.pictures.has_noise,
        ) = (true, true);
    }

    pub fn note_mcu_reset(&mut self) {
        self.may_get_a_wrong_bit |= self.may_be_inside_a_byte();
        self.watch.is_excused |= self.may_get_a_wrong_bit;
        (self.expected, self.to_repeat) = (Expected::started(self.variant()), None);
    }

    /// On two wires the clock must rise to end a frame, and a new driver does not know which bit
    /// the chip is waiting for.
    fn may_be_inside_a_byte(&self) -> bool {
        self.awaits_repair && self.variant().chip().bus.kind() == BusKind::TwoWire
    }

    /// Gives the call that takes the chip over. Firmware can only vouch for one that holds no
    /// garbage, and that is as `init` would leave it, or `sleep` after that.
    pub fn note_resume(&mut self, sim: &Sim) -> Option<Call> {
        let (mut resumed, config) = (Expected::started(self.variant()), self.expected.config());
        let call = match config == resumed.config() {
            true => Call::Resume,
            false => Call::ResumeWith(config),
        };
        resumed.note(&call);
        let mut asleep = resumed.clone();
        asleep.note(&Call::Sleep);
        let mut woken = asleep.clone();
        woken.note(&Call::Wake);

        let held = self.codes_in(sim);
        let is_running = resumed.codes().eq(held.iter().copied());
        let is_asleep = woken.codes().eq(resumed.codes())
            && (held.iter().zip(resumed.codes().zip(asleep.codes())))
                .all(|(held, (running, asleep))| [running, asleep].contains(held));
        let pictures = &self.watch.pictures;
        let has_garbage = pictures
            .stray(&sim.ram_cells(), self.variant().wired())
            .is_some();
        let is_doubtful = self.to_repeat.is_some() || self.was_reset || self.may_be_inside_a_byte();
        if !(is_running || is_asleep) || has_garbage || is_doubtful {
            return None;
        }
        self.leeway.pictures = pictures.clone();
        self.leeway.demand(held);
        self.leeway.allow(resumed.codes());
        (self.expected, self.keeps_glass) = (resumed, true);
        self.has_resumed_asleep = !is_running;
        Some(call)
    }

    pub fn check_key_press(&mut self, bench: &Bench) -> Verdict {
        let is_asleep = self.expected.is_off(Role::OscillatorOn);
        self.is_woken_by_key |= self.variant().chip().standby.key_wakes && is_asleep;
        self.watch
            .check(bench.probe.sight(), self.variant().wired())
    }
}

/// Calls.
impl Judge<'_> {
    pub fn check_call(&mut self, call: &Call, mut attempt: Attempt, bench: &mut Bench) -> Verdict {
        self.check_result(call, &attempt)?;
        let is_ok = attempt.outcome == Some(Ok(()));
        let sequence = self.expected.sequence(call);
        let is_start = sequence.is_some() && sequence == self.variant().chip().init.as_ref();
        let was_holding = self.may_hold_back() && !is_start;

        self.awaits_repair |= attempt.has_failed || attempt.outcome.is_none();
        self.note(call, is_ok, bench)?;
        if let Some(sequence) = sequence {
            self.note_sequence(call, sequence, &attempt);
        }
        self.note_leeway(call, was_holding, is_start);
        if self.expected.has_reset || is_start && self.lights_on_reset() {
            // What the chip shows then is its own doing.
            attempt.sights.clear();
            (self.watch.is_excused, self.watch.must_stay_on) = (true, false);
        }
        if !matches!(call, Call::Clear | Call::Show(..)) {
            self.check_frames(call, attempt, &bench.sim)?;
        }
        match is_ok && (is_start || matches!(call, Call::Flush | Call::Redraw)) {
            true => self.check_chip(&bench.sim),
            false => Ok(()),
        }
    }

    fn check_result(&self, call: &Call, attempt: &Attempt) -> Verdict {
        let (chip, sequence) = (self.variant().chip(), self.expected.sequence(call));
        let may_act = match sequence {
            _ if self.may_get_a_wrong_bit => true,
            Some(sequence) => is_beyond_flush(chip, sequence),
            None => matches!(call, Call::Send(..) | Call::ReadRegister(_)),
        };
        if attempt.has_acted && !may_act {
            return Err("it sent an action that nobody asked for".into());
        }
        let may_flush = matches!(call, Call::Flush | Call::Redraw)
            || sequence.is_some() && chip.standby.ignores_writes;
        let is_right = match attempt.outcome {
            None => true,
            Some(Ok(())) => !attempt.has_failed,
            Some(Err(Error::Bus(()))) => attempt.has_failed,
            Some(Err(Error::Asleep)) => self.expected.ignores_writes() || self.to_repeat.is_some(),
            Some(Err(Error::Readout(_))) => matches!(call, Call::Show(..)),
            Some(Err(Error::Interrupted)) => may_flush && self.to_repeat.is_some(),
            Some(Err(_)) => false,
        };
        let complaint = || format!("a wrong result; the bus failed: {}", attempt.has_failed);
        is_right.then_some(()).ok_or_else(complaint)
    }

    fn note(&mut self, call: &Call, is_ok: bool, bench: &mut Bench) -> Verdict {
        self.expected.note(call);
        self.was_reset |= self.expected.has_reset;
        match call {
            Call::Show(index, value) => {
                check_element(&mut self.expected, bench, *index, *value, is_ok)?
            }
            Call::ModifyRam(address, data) => {
                self.expected.write(*address, &data[..bench.read.len()])
            }
            Call::ReadRam(address, _) if is_ok && self.is_at_its_duty(&bench.sim) => {
                let ram = bench.sim.ram_cells();
                for (cell, on) in self.expected.cells_in(*address, &bench.read) {
                    same("a cell that was read", on, ram.contains(&cell))?;
                }
            }
            Call::ReadRegister(index) if is_ok && !self.variant().has_display() => {
                let register = &self.variant().chip().registers[*index];
                let held = Vec::from_iter(register.keys.last());
                same(
                    "the keys that were read",
                    register.pressed(0, &bench.read),
                    held,
                )?;
            }
            _ => {}
        }
        self.keeps_glass &= !call.draws();
        Ok(())
    }

    fn note_sequence(&mut self, call: &Call, sequence: &Sequence, attempt: &Attempt) {
        let chip = self.variant().chip();
        let (is_start, is_ok) = (
            Some(sequence) == chip.init.as_ref(),
            attempt.outcome == Some(Ok(())),
        );
        if is_start {
            self.is_too_early = !is_ok && !attempt.has_waited && waits(&sequence.steps[0]);
        }
        let needs_repeat = match call {
            _ if is_ok => false,
            Call::Sleep | Call::Wake => [&chip.sleep, &chip.wake]
                .into_iter()
                .flatten()
                .any(|either| is_beyond_flush(chip, either)),
            _ => is_start && self.is_too_early || is_beyond_flush(chip, sequence),
        };
        self.to_repeat = needs_repeat.then(|| call.clone());
        self.watch.must_stay_on &= !is_start && !is_beyond_flush(chip, sequence);
        self.has_resumed_asleep &= !is_start && !matches!(call, Call::Sleep | Call::Wake);
    }

    fn may_hold_back(&self) -> bool {
        self.expected.ignores_writes() || self.has_resumed_asleep
    }

    fn note_leeway(&mut self, call: &Call, was_holding: bool, is_start: bool) {
        let is_held = was_holding && self.may_hold_back();
        let chip = self.variant().chip();
        let picture = &self.expected.picture;
        match call {
            _ if self.keeps_glass => {}
            _ if !is_held && (is_start || matches!(call, Call::Flush | Call::Redraw)) => {
                self.leeway.pictures = Pictures::only(picture)
            }
            _ => self.leeway.pictures.allow(picture),
        }
        self.is_woken_by_key &=
            self.expected.is_off(Role::OscillatorOn) && !is_start && *call != Call::Sleep;
        if !is_held {
            return self.leeway.demand(self.expected.codes());
        }
        self.leeway.allow(self.expected.codes());
        // A key must not light a display that is to be off, and `sleep` ends what a key began.
        let switches = [Role::DisplayOn, Role::OscillatorOn].into_iter();
        let switches = switches.take(if *call == Call::Sleep { 2 } else { 1 });
        let off = switches.filter(|role| self.expected.is_off(*role));
        let off = off.filter_map(|role| chip.role(role));
        self.leeway
            .demand(off.map(|id| (id, chip.field(id).off_code())));
    }

    fn check_frames(&mut self, call: &Call, attempt: Attempt, sim: &Sim) -> Verdict {
        if !self.keeps_glass {
            self.watch.pictures.allow(&self.expected.picture);
        }
        self.watch.must_stay_on &= self.expected.display_on();
        if !self.is_at_reset_duty(sim) {
            for sight in attempt.sights {
                self.watch.check(sight, self.variant().wired())?;
            }
        }
        let has_read = attempt.outcome == Some(Ok(()))
            && matches!(call, Call::ReadRam(..) | Call::ReadRegister(_));
        let may_be_asleep = self.awaits_repair || self.was_reset || self.has_resumed_asleep;
        let mut violations = sim.take_violations();
        violations.retain(|violation| match violation.kind {
            // The faults themselves cut frames short.
            ViolationKind::CutShort => false,
            // Raw access does not wait for a failed start to be made up for.
            ViolationKind::PastRamEnd => self.is_at_its_duty(sim),
            // A destructor cannot wait, so it raises /CS at once. The last bit may count or not.
            ViolationKind::Timing => attempt.outcome.is_some() || violation.at_ns < sim.now_ns(),
            // A write that is lost is made up for, but a read would give nonsense.
            ViolationKind::Asleep => has_read || !may_be_asleep,
            ViolationKind::UnknownCommand => !self.may_get_a_wrong_bit,
            ViolationKind::PowerOnWait => !self.is_too_early,
            _ => true,
        });
        sim.take_traffic();
        sim.take_trace();
        same("violations", violations, Vec::new())
    }

    /// After a good flush. A chip that sleeps is held to as much as one that runs.
    fn check_chip(&mut self, sim: &Sim) -> Verdict {
        (self.awaits_repair, self.may_get_a_wrong_bit, self.was_reset) = (false, false, false);
        let mut held = self.codes_in(sim).into_iter();
        let woken = self
            .variant()
            .chip()
            .role(Role::OscillatorOn)
            .filter(|_| self.is_woken_by_key);
        let is_wrong =
            |(id, code): &(FieldId, u32)| !self.leeway.allows(*id, *code) && Some(*id) != woken;
        if let Some((id, code)) = held.find(is_wrong) {
            let field = self.variant().chip().field(id);
            let value = field.describe(code).unwrap_or_default();
            return Err(format!("the chip's `{}` is {value}", field.unique_name));
        }
        let ram = sim.ram_cells();
        if let Some(cell) = self.leeway.pictures.stray(&ram, self.variant().wired()) {
            return Err(format!("the chip's RAM is wrong at {cell:?}"));
        }
        self.watch = Watch {
            pictures: self.leeway.pictures.clone(),
            must_stay_on: sim.display_on() && self.expected.display_on(),
            is_excused: false,
        };
        Ok(())
    }

    /// The chip's settings, in the order of `Expected::codes`.
    fn codes_in(&self, sim: &Sim) -> Vec<(FieldId, u32)> {
        let ids = self.expected.codes().map(|(id, _)| id);
        ids.map(|id| (id, sim.code(id))).collect()
    }

    fn lights_on_reset(&self) -> bool {
        let chip = self.variant().chip();
        let display = chip.role(Role::DisplayOn).map(|id| chip.field(id));
        let may_light = display.is_some_and(|field| !field.has_reset || field.is_on(field.initial));
        chip.role(Role::Reset).is_some() && may_light
    }

    /// The manual asks for a flush after a reset, which may have changed the duty.
    pub fn is_at_reset_duty(&self, sim: &Sim) -> bool {
        self.was_reset && !self.is_at_its_duty(sim)
    }

    fn is_at_its_duty(&self, sim: &Sim) -> bool {
        let duty = self.variant().chip().role(Role::Duty);
        duty.is_none_or(|id| Some(sim.code(id)) == self.variant().map().duty_code)
    }
}
