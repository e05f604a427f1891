//! The C driver against the Rust one. Each has a simulated chip, and both get the same calls and faults.

mod calls;
mod puppet;

use std::collections::HashSet;
use std::env;

use fastrand::Rng;
use vinka_harness::{Bench, Call, Cell, Fault, Step, Variant, random_use};
use vinka_model::chip::BusKind;
use vinka_runtime::{Error, ReadoutError};
use vinka_sim::Sim;

use crate::VARIANTS;
use puppet::Puppet;

struct Pair<'a> {
    variant: &'a Variant,
    transfer_limit: Option<usize>,
    rust: Bench,
    c: Puppet,
    /// An async driver's first frame on SPI has more operations, so a fault would strike elsewhere.
    has_sent: bool,
}

impl Pair<'_> {
    fn on_both(&self, act: impl Fn(&Sim)) {
        act(&self.rust.sim);
        act(&self.c.sim);
    }

    fn take(&mut self, step: &Step) -> Result<(), String> {
        match step {
            Step::Draw(cell, on) => self.draw(*cell, *on),
            Step::Invert => self.variant.map().cells().try_for_each(|(seg, com)| {
                let was_on = self.rust.cells().get(seg, com).unwrap();
                self.draw((seg, com), !was_on)
            }),
            Step::Call(call, fault) => self.call(call, *fault),
            Step::PowerCycle(call, fault) => {
                self.on_both(Sim::power_cycle);
                self.call(call, *fault)
            }
            Step::Noise(fault) => self.call(&Call::Redraw, *fault),
            Step::McuReset(_, fault) => self.restart(&Call::Init, *fault),
            Step::Resume => self.restart(&Call::Resume, Fault::None),
            Step::Key => {
                if let Some(register) = self.variant.chip().key_register() {
                    self.on_both(|sim| sim.press_key(&register.keys[0].name));
                    self.on_both(|sim| sim.release_key(&register.keys[0].name));
                }
                Ok(())
            }
            Step::Settle => self.call(&Call::Flush, Fault::None),
        }
    }

    fn restart(&mut self, call: &Call, fault: Fault) -> Result<(), String> {
        self.rust = Bench::on(self.rust.sim.clone(), self.variant, self.transfer_limit);
        self.has_sent = false;
        self.call(call, fault)
    }

    fn draw(&mut self, (seg, com): Cell, on: bool) -> Result<(), String> {
        let was_on = self.rust.cells().get(seg, com).unwrap();
        self.rust.cells().set(seg, com, on).unwrap();
        let arguments = [seg.into(), com.into(), on.into()];
        let outcomes = ["get", "set"].map(|name| self.c.call(name, &arguments)[0]);
        same("`get` and `set`", outcomes, [was_on.into(), 0])
    }

    fn call(&mut self, call: &Call, fault: Fault) -> Result<(), String> {
        let Some((name, arguments)) = calls::request(self.variant, call) else {
            return Ok(());
        };
        // A C port's pins cannot fail.
        let is_on_i2c = self.variant.chip().bus.kind() == BusKind::I2c;
        if let Fault::Once { after } | Fault::Outage { after } = fault
            && (is_on_i2c || self.variant.mode.is_spi && self.has_sent)
        {
            self.on_both(|sim| sim.fail_after(after));
        }
        let (of_c, of_rust) = (self.c.call(&name, &arguments), self.rust.call(call));
        self.on_both(Sim::clear_faults);
        let sims = [&self.c.sim, &self.rust.sim];
        let [c_frames, rust_frames] = sims.map(Sim::take_traffic);
        self.has_sent |= !rust_frames.is_empty();
        same("the frames", c_frames, rust_frames)?;
        same("the outcome", of_c, as_in_c(of_rust))?;
        let [c_violations, rust_violations] = sims.map(Sim::take_violations);
        same(
            &format!("the count of {c_violations:?}"),
            c_violations.len(),
            rust_violations.len(),
        )
    }
}

fn same<T: PartialEq + std::fmt::Debug>(what: &str, c: T, rust: T) -> Result<(), String> {
    (c == rust)
        .then_some(())
        .ok_or_else(|| format!("{what}: C {c:?}, Rust {rust:?}"))
}

fn as_in_c(outcome: Result<Vec<u8>, Error<()>>) -> Vec<u32> {
    vec![match outcome {
        Ok(read) => return [0].into_iter().chain(read).map(u32::from).collect(),
        Err(Error::Bus(())) => 1,
        Err(Error::OutOfRange) => 2,
        Err(Error::Interrupted) => 3,
        Err(Error::Asleep) => 4,
        Err(Error::Readout(ReadoutError::Overflow)) => 5,
        Err(other) => panic!("no call here gives {other:?}"),
    }]
}

fn compare(variant: &Variant, seed: u64, steps: usize) -> Result<(), String> {
    let is_on_i2c = variant.chip().bus.kind() == BusKind::I2c;
    let transfer_limit = [None, Some(5), None, Some(16)][seed as usize % 4].filter(|_| is_on_i2c);
    let mut pair = Pair {
        variant,
        transfer_limit,
        rust: Bench::on(variant.sim(), variant, transfer_limit),
        c: Puppet::new(variant, transfer_limit),
        has_sent: false,
    };
    let (mut random, mut taken) = (Rng::with_seed(seed), Vec::new());
    pair.call(&Call::Init, Fault::None)?;
    while taken.len() < steps {
        for step in random_use::steps(variant, &mut random) {
            let outcome = pair.take(&step);
            taken.push(step);
            let last = &taken[taken.len().saturating_sub(6)..];
            outcome.map_err(|complaint| format!("{complaint}\n  after {last:?}"))?;
        }
    }
    Ok(())
}

/// `VINKA_STEPS` is for each driver here, and `VINKA_ONLY` keeps those whose names start with it.
#[test]
#[ignore = "needs gcc"]
fn sends_and_gives_what_the_rust_driver_does() {
    let steps = env::var("VINKA_STEPS").map_or(500, |steps| steps.parse().unwrap());
    let only = env::var("VINKA_ONLY").unwrap_or_default();
    let mut seen = HashSet::new();
    let is_new = |variant: &&Variant| seen.insert(variant.to_string().replace("async", "blocking"));
    let variants = (0..).zip(VARIANTS.iter().filter(is_new));
    let variants =
        Vec::from_iter(variants.filter(|(_, variant)| variant.to_string().starts_with(&only)));
    let failures = variants.iter().filter_map(|(seed, variant)| {
        let complaint = compare(variant, *seed, steps).err()?;
        Some(format!("{variant}: {complaint}"))
    });
    let failures = Vec::from_iter(failures);
    assert!(
        !variants.is_empty() && failures.is_empty(),
        "{}",
        failures.join("\n\n")
    );
    println!(
        "{steps} steps or more on each of {} drivers",
        variants.len()
    );
}
