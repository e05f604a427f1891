//! Takes every step from every state that a driver and its chip can reach, with a fault at every
//! point of every call. It goes breadth first, so the first sequence that fails is the shortest.

use std::any::Any;
use std::collections::{HashMap, HashSet, VecDeque};
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use vinka_model::chip::{BusKind, Role};
use vinka_sim::Saved;

use crate::user::{Fault, Judge, Setup, Step, User};
use crate::variant::codes;
use crate::{Call, Cell, Variant};

pub struct Search<'a> {
    pub variant: &'a Variant,
    pub setup: Setup,
    /// The cells that firmware draws.
    pub cells: &'a [Cell],
    /// The settings that it changes between two values, besides the display and the oscillator.
    pub settings: &'a [&'a str],
    /// The commands that it sends, as `vinka encode` takes them.
    pub commands: &'a [&'a str],
}

#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    /// The most steps after the first `init`.
    pub steps: usize,
    /// The most failed or cancelled calls between two good flushes.
    pub faults: usize,
}

/// How far a search went that found nothing wrong.
#[derive(Debug, Default)]
pub struct Coverage {
    pub states: usize,
    pub transitions: usize,
    /// The most steps that it takes to reach one of the states. Below the bound, none is left out.
    pub depth: usize,
}

/// The steps that lead to a state, last first.
struct Path {
    step: Step,
    before: Option<Rc<Path>>,
}

struct State<'a> {
    driver: Box<dyn Any>,
    chip: Saved,
    judge: Judge<'a>,
    path: Rc<Path>,
    steps: usize,
    faults: usize,
}

struct Explorer<'a> {
    search: &'a Search<'a>,
    user: User<'a>,
    queue: VecDeque<State<'a>>,
    /// By the hash of a state: the judges that it was queued with, each with its count of faults.
    queued: HashMap<u64, Vec<(Judge<'a>, usize)>>,
    /// The hashes of the states that a flush was tried from, each with the place in its frame.
    flushed: HashSet<u64>,
    coverage: Coverage,
}

impl Search<'_> {
    /// The error is the shortest sequence that breaks a rule.
    pub fn run(&self, bounds: Bounds) -> Result<Coverage, String> {
        let mut explorer = Explorer {
            search: self,
            user: User::new(self.variant, self.setup),
            queue: VecDeque::new(),
            queued: HashMap::new(),
            flushed: HashSet::new(),
            coverage: Coverage::default(),
        };
        explorer.take(None, Step::PowerCycle(Call::Init, Fault::None))?;
        let steps = self.steps();
        while let Some(state) = explorer.queue.pop_front() {
            for step in steps.iter().filter(|_| state.steps < bounds.steps) {
                explorer.take(Some(&state), step.clone())?;
                if state.faults < bounds.faults {
                    explorer.take_with_faults(&state, step)?;
                }
            }
        }
        Ok(explorer.coverage)
    }

    fn steps(&self) -> Vec<Step> {
        let drawing =
            (self.cells.iter()).flat_map(|cell| [true, false].map(|on| Step::Draw(*cell, on)));
        let calls = self.calls().into_iter();
        let events = [
            Step::Key,
            Step::Resume,
            Step::PowerCycle(Call::Recover, Fault::None),
            Step::McuReset(Call::Init, Fault::None),
        ];
        let noise = self
            .variant
            .has_display()
            .then_some(Step::Noise(Fault::None));
        let calls = calls.map(|call| Step::Call(call, Fault::None));
        drawing.chain(calls).chain(events).chain(noise).collect()
    }

    fn calls(&self) -> Vec<Call> {
        use Call::{Clear, Flush, Init, Recover, Redraw, Sleep, Wake};
        let (variant, chip) = (self.variant, self.variant.chip());
        let mut calls = vec![Flush, Sleep, Wake, Redraw, Init, Recover, Clear];
        calls.retain(|call| match call {
            Sleep => chip.sleep.is_some(),
            Wake => chip.wake.is_some(),
            Redraw | Clear => variant.has_display(),
            _ => true,
        });
        calls.extend((0..chip.other_sequences.len()).map(Call::Sequence));
        for (id, field) in variant.setters() {
            let is_switch = matches!(field.role, Some(Role::DisplayOn | Role::OscillatorOn));
            if is_switch || self.settings.contains(&field.unique_name.as_str()) {
                let other = codes(field).into_iter().find(|code| *code != field.initial);
                calls.extend([field.initial, other.unwrap()].map(|code| Call::Set(id, code)));
            }
        }
        for command in self.commands {
            let words: Vec<_> = command.split(' ').collect();
            let (index, assignments) = chip.invocation(words[0], &words[1..]).unwrap();
            calls.push(Call::Send(
                index,
                chip.commands[index].encode(&assignments).bits,
            ));
        }
        if !variant.has_display() {
            calls.extend((0..chip.registers.len()).map(Call::ReadRegister));
            return calls;
        }
        // A raw access to the last of the cells, which a write turns off.
        let (map, (seg, com)) = (variant.map(), self.cells[self.cells.len() - 1]);
        let address = map
            .place(seg, com)
            .address
            .min(map.end - u16::from(map.words_per_write));
        calls.push(Call::WriteRam(address, vec![0]));
        if !variant.mode.is_spi {
            let bus = &chip.bus;
            calls.extend(bus.is_readable().then_some(Call::ReadRam(address, 1)));
            calls.extend(
                bus.has_read_modify_write()
                    .then(|| Call::ModifyRam(address, vec![0])),
            );
            calls.extend((0..chip.registers.len().min(1)).map(Call::ReadRegister));
        }
        calls
    }
}

impl<'a> Explorer<'a> {
    /// Moves each kind of fault later and later, until the call ends before it.
    fn take_with_faults(&mut self, from: &State<'a>, step: &Step) -> Result<(), String> {
        let variant = self.search.variant;
        let mut kinds: Vec<fn(usize) -> Fault> = vec![|after| Fault::Once { after }];
        // Only on a bus with pins does a call go on after a failure, to end the frame.
        if variant.chip().bus.kind() != BusKind::I2c {
            kinds.push(|after| Fault::Outage { after });
        }
        if variant.mode.is_async {
            kinds.push(|point| Fault::Cancel { polls: point + 1 });
        }
        for kind in kinds {
            for step in (0..).map_while(|point| step.with_fault(kind(point))) {
                self.take(Some(from), step)?;
                if !self.user.was_struck {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Takes a step. If that leads to a new state, it queues that and tries a flush from it.
    fn take(&mut self, from: Option<&State<'a>>, step: Step) -> Result<(), String> {
        let path = self.follow(from, step)?;
        let faults = match from {
            Some(from) if self.user.judge.awaits_repair() => {
                from.faults + usize::from(self.user.was_struck)
            }
            _ => 0,
        };
        let mut hasher = self.hasher();
        let (judge, earlier) = (
            &self.user.judge,
            self.queued.entry(hasher.finish()).or_default(),
        );
        let is_new = !(earlier.iter())
            .any(|(other, fewer)| *fewer <= faults && other.is_as_strict_as(judge));
        // Whatever call comes next ends an open frame first, so one flush tries each place in it.
        self.user.bench.sim.hash_bus(&mut hasher);
        if !self.flushed.insert(hasher.finish()) && !is_new {
            return Ok(());
        }
        earlier.extend(is_new.then(|| (judge.clone(), faults)));
        let state = State {
            driver: self.user.bench.driver.save(),
            chip: self.user.bench.sim.save(),
            judge: judge.clone(),
            path: Rc::new(path),
            steps: from.map_or(0, |from| from.steps + 1),
            faults,
        };
        let was_struck = self.user.was_struck;
        self.follow(Some(&state), Step::Settle)?;
        self.user.was_struck = was_struck;
        if is_new {
            (self.coverage.states, self.coverage.depth) = (self.queued.len(), state.steps);
            self.queue.push_back(state);
        }
        Ok(())
    }

    fn follow(&mut self, from: Option<&State<'a>>, step: Step) -> Result<Path, String> {
        let user = &mut self.user;
        if let Some(from) = from {
            user.bench.driver.restore(&*from.driver);
            user.bench.sim.restore(&from.chip);
            user.judge.clone_from(&from.judge);
        }
        user.was_struck = false;
        self.coverage.transitions += 1;
        let verdict = user.take(&step);
        let before = from.map(|from| Rc::clone(&from.path));
        let path = Path { step, before };
        match verdict {
            Ok(()) => Ok(path),
            Err(complaint) => Err(format!("{}: {complaint}\n{path}", self.search.variant)),
        }
    }

    /// Nobody draws the other cells, so all that counts of them is whether any holds garbage.
    fn hasher(&mut self) -> DefaultHasher {
        let (mut hasher, bench) = (DefaultHasher::new(), &mut self.user.bench);
        bench.driver.hash(&mut hasher);
        bench.sim.hash_registers(&mut hasher);
        let (drawn, others): (Vec<Cell>, Vec<Cell>) =
            (bench.sim.ram_cells().into_iter()).partition(|cell| self.search.cells.contains(cell));
        (drawn, others.is_empty()).hash(&mut hasher);
        self.user.judge.hash_what_was_asked(&mut hasher);
        hasher
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.before.iter().try_for_each(|before| before.fmt(f))?;
        writeln!(f, "  {:?}", self.step)
    }
}
