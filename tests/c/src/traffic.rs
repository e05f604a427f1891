//! Each driver has a simulated chip, and both get the same calls and faults.

use fastrand::Rng;
use vinka_harness::{Bench, Call, Cell, Fault, Step, Variant, random_use};
use vinka_model::chip::{BusKind, Field, FieldKind, Role};
use vinka_runtime::{Error, ReadoutError};
use vinka_sim::Sim;

use crate::Verdict;
use crate::port::Port;
use crate::program::{Given, Program, same};

/// Takes at least so many `steps`, and gives how many.
pub fn compare(c: Program, variant: &Variant, steps: usize, random: &mut Rng) -> Verdict<usize> {
    let mut pair = Pair {
        variant,
        rust: Bench::on(variant.sim(), variant, c.build.transfer_limit),
        port: Port::new(variant.sim(), &c),
        c,
        has_sent: false,
        random: random.fork(),
    };
    let mut taken = Vec::new();
    pair.call(&Call::Init, Fault::None)?;
    while taken.len() < steps {
        for step in random_use::steps(variant, random) {
            let outcome = pair.take(&step);
            taken.push(step);
            let last = &taken[taken.len().saturating_sub(6)..];
            outcome.map_err(|complaint| format!("{complaint}\n  after {last:?}"))?;
        }
    }
    Ok(taken.len())
}

struct Pair<'a> {
    variant: &'a Variant,
    rust: Bench,
    c: Program,
    port: Port,
    /// An async driver's first frame on SPI has more operations, so a fault would strike elsewhere.
    has_sent: bool,
    random: Rng,
}

impl Pair<'_> {
    fn on_both(&self, act: impl Fn(&Sim)) {
        act(&self.rust.sim);
        act(&self.port.sim);
    }

    fn take(&mut self, step: &Step) -> Verdict {
        match step {
            Step::Draw(cell, on) => self.draw(*cell, *on),
            Step::Invert => self.invert(),
            Step::Call(call, fault) => self.call(call, *fault),
            Step::PowerCycle(call, fault) => {
                self.on_both(Sim::power_cycle);
                self.call(call, *fault)
            }
            Step::Noise(fault) => self.call(&Call::Redraw, *fault),
            Step::McuReset(Call::InitWith(codes), Fault::None) => {
                self.restart(&Call::ResumeWith(codes.clone()), Fault::None)
            }
            Step::McuReset(_, fault) => self.restart(&Call::Init, *fault),
            Step::Resume => self.restart(&Call::Resume, Fault::None),
            Step::Key => {
                // The key stays down, so that reads show something.
                if let Some(register) = self.variant.chip().key_register() {
                    let key = &register.keys[self.random.usize(..register.keys.len())];
                    for held in &register.keys {
                        self.on_both(|sim| sim.release_key(&held.name));
                    }
                    self.on_both(|sim| sim.press_key(&key.name));
                }
                Ok(())
            }
            Step::Settle => self.call(&Call::Flush, Fault::None),
        }
    }

    fn restart(&mut self, call: &Call, fault: Fault) -> Verdict {
        self.rust = Bench::on(
            self.rust.sim.clone(),
            self.variant,
            self.c.build.transfer_limit,
        );
        self.has_sent = false;
        self.call(call, fault)
    }

    fn draw(&mut self, (seg, com): Cell, on: bool) -> Verdict {
        let was_on = self.rust.cells().get(seg, com).unwrap();
        self.rust.cells().set(seg, com, on).unwrap();
        let arguments = [seg.into(), com.into(), on.into()];
        let outcomes = ["get", "set"].map(|name| self.c.call(name, &arguments).0);
        same("`get` and `set`", outcomes, [was_on.into(), 0])
    }

    /// The C tries every SEG and COM, and counts those that it has.
    fn invert(&mut self) -> Verdict {
        let (cells, mut count) = (self.rust.cells(), 0);
        for (seg, com) in self.variant.map().cells() {
            let was_on = cells.get(seg, com).unwrap();
            cells.set(seg, com, !was_on).unwrap();
            count += 1;
        }
        same("the number of cells", self.c.call("invert", &[]).0, count)
    }

    fn call(&mut self, call: &Call, fault: Fault) -> Verdict {
        let Some((name, arguments)) = request(self.variant, call) else {
            return Ok(());
        };
        // A C port's pins cannot fail.
        let is_on_i2c = self.variant.chip().bus.kind() == BusKind::I2c;
        if let Fault::Once { after } | Fault::Outage { after } = fault
            && (is_on_i2c || self.variant.mode.is_spi && self.has_sent)
        {
            self.on_both(|sim| sim.fail_after(after));
        }
        let (error, read) =
            (self.c).call_with(&name, &arguments, |message| self.port.serve(message));
        let of_c = (error, if error == 0 { read } else { Vec::new() });
        let of_rust = as_in_c(self.rust.call(call));
        self.on_both(Sim::clear_faults);
        let sims = [&self.port.sim, &self.rust.sim];
        let [c_frames, rust_frames] = sims.map(Sim::take_traffic);
        self.has_sent |= !rust_frames.is_empty();
        same("the frames", c_frames, rust_frames)?;
        same("the outcome", of_c, of_rust)?;
        let [c_violations, rust_violations] = sims.map(Sim::take_violations);
        let what = format!("the count of {c_violations:?}");
        same(&what, c_violations.len(), rust_violations.len())
    }
}

fn as_in_c(outcome: Result<Vec<u8>, Error<()>>) -> Given {
    let error = match outcome {
        Ok(read) => return (0, read),
        Err(Error::Bus(())) => 1,
        Err(Error::OutOfRange) => 2,
        Err(Error::Interrupted) => 3,
        Err(Error::Asleep) => 4,
        Err(Error::Readout(ReadoutError::Overflow)) => 5,
        Err(other) => panic!("no call here gives {other:?}"),
    };
    (error, Vec::new())
}

/// What C takes for a field's code.
fn value(field: &Field, code: u32) -> u32 {
    match field.kind {
        FieldKind::Switch { .. } => field.is_on(code).into(),
        _ => code,
    }
}

/// The call's name and arguments. The C driver has no read-modify-write.
fn request(variant: &Variant, call: &Call) -> Option<(String, Vec<u32>)> {
    let chip = variant.chip();
    let plain = |name: &str| (name.to_owned(), Vec::new());
    let sequence = |index: usize| plain(&format!("sequence {index}"));
    let config = |codes: &[u32]| {
        let fields = chip.fields().map(|(_, field)| field);
        let members = fields.filter(|field| field.is_configurable()).zip(codes);
        let has_glass_bias = variant.glass().is_some_and(|glass| glass.bias.is_some());
        let open = members.filter(|(field, _)| !has_glass_bias || field.role != Some(Role::Bias));
        open.map(|(field, code)| value(field, *code)).collect()
    };
    Some(match call {
        Call::Init | Call::InitWithBusDelay => plain("init"),
        Call::InitWith(codes) => ("init_with".into(), config(codes)),
        Call::Recover | Call::RecoverWithBusDelay => plain("recover"),
        Call::Resume => plain("resume"),
        Call::ResumeWith(codes) => ("resume_with".into(), config(codes)),
        Call::Flush => plain("flush"),
        Call::Redraw => plain("redraw"),
        Call::Clear => plain("clear"),
        Call::Sleep => sequence(0),
        Call::Wake => sequence(chip.sleep.iter().len()),
        Call::Sequence(index) => sequence(chip.sleep.iter().chain(&chip.wake).count() + index),
        Call::Send(index, bits) => {
            let fields = chip.commands[*index].fields.iter();
            let open = fields.filter(|field| field.role != Some(Role::Duty));
            let values = open.map(|field| value(field, field.extract(*bits)));
            (format!("send {index}"), values.collect())
        }
        Call::Set(id, code) => {
            let index = variant.setters().position(|(known, _)| known == *id)?;
            (
                format!("setter {index}"),
                vec![value(chip.field(*id), *code)],
            )
        }
        Call::WriteRam(address, data) => {
            let lead = [u32::from(*address), data.len() as u32].into_iter();
            let data = data.iter().copied().map(u32::from);
            ("write_ram".into(), lead.chain(data).collect())
        }
        Call::ReadRam(address, count) => {
            ("read_ram".into(), vec![u32::from(*address), *count as u32])
        }
        Call::ReadRegister(index) => plain(&format!("register {index}")),
        Call::Show(index, value) => (format!("show {index}"), vec![*value]),
        Call::ModifyRam(..) => return None,
    })
}
