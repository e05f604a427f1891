//! Random drawing, settings, faults and cancellations. One good flush then shows what was drawn.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use vinka_driver_tests::{Bench, Call, VARIANTS, Variant};
use vinka_model::chip::Role;
use vinka_sim::{PageBehavior, Sim, ViolationKind};

use crate::setting_codes;

#[derive(Debug, Clone)]
enum Step {
    Draw((u8, u8), bool),
    Clear,
    Call(Call, Fault),
    /// The fault strikes the first recovery.
    PowerCycle(Fault),
    /// The fault strikes the redraw.
    Corrupt(Fault),
    Check,
}

#[derive(Debug, Clone, Copy)]
enum Fault {
    None,
    FailAfter(usize),
    CancelAfter(usize),
}

fn faults() -> impl Strategy<Value = Fault> + Clone {
    let point = prop_oneof![3 => 0..6usize, 2 => 0..50usize, 1 => 0..500usize];
    prop_oneof![
        2 => Just(Fault::None),
        1 => point.clone().prop_map(Fault::FailAfter),
        1 => point.prop_map(|polls| Fault::CancelAfter(polls + 1)),
    ]
}

fn steps(variant: &Variant) -> impl Strategy<Value = Vec<Step>> + use<> {
    let map = variant.map();
    let last = map.end - u16::from(map.words_per_write);
    let call = prop_oneof![
        6 => Just(Call::Flush),
        3 => select(setting_codes(variant)).prop_map(|(id, code)| Call::Set(id, code)),
        1 => (0..=last).prop_map(|address| Call::ReadRam(address, 1)),
        1 => select(vec![Call::Sleep, Call::Wake, Call::Wake, Call::Redraw]),
    ];
    let cell = select(map.cells().collect::<Vec<_>>());
    let step = prop_oneof![
        16 => (cell, prop::bool::weighted(0.7)).prop_map(|(cell, on)| Step::Draw(cell, on)),
        1 => Just(Step::Clear),
        10 => (call, faults()).prop_map(|(call, fault)| Step::Call(call, fault)),
        1 => faults().prop_map(Step::PowerCycle),
        1 => faults().prop_map(Step::Corrupt),
        2 => Just(Step::Check),
    ];
    prop::collection::vec(step, 1..60)
}

/// A bench, with what its user has asked for so far.
struct User<'a> {
    variant: &'a Variant,
    bench: Bench,
    drawn: BTreeSet<(u8, u8)>,
    settings: BTreeMap<String, String>,
}

impl User<'_> {
    fn take(&mut self, step: &Step) {
        match *step {
            Step::Draw((seg, com), on) => {
                self.bench.cells().set(seg, com, on).unwrap();
                self.drawn.remove(&(seg, com));
                self.drawn.extend(on.then_some((seg, com)));
            }
            Step::Clear => {
                self.bench.cells().clear();
                self.drawn.clear();
            }
            Step::Call(ref call, fault) => {
                self.attempt(call, fault);
                self.expect(call);
            }
            Step::PowerCycle(fault) => {
                self.bench.sim.power_cycle();
                if !self.attempt(&Call::Recover, fault) {
                    self.bench.call(&Call::Recover).unwrap();
                }
            }
            Step::Corrupt(fault) => {
                self.bench.sim.corrupt_ram();
                self.attempt(&Call::Redraw, fault);
            }
            Step::Check => self.check(),
        }
    }

    fn attempt(&mut self, call: &Call, fault: Fault) -> bool {
        let outcome = match fault {
            Fault::None => Some(Ok(self.bench.call(call).unwrap())),
            Fault::CancelAfter(polls) => self.bench.call_for(polls, call),
            Fault::FailAfter(count) => {
                self.bench.sim.fail_after(count);
                Some(self.bench.call(call))
            }
        };
        self.bench.sim.clear_faults();
        matches!(outcome, Some(Ok(_)))
    }

    /// What was asked for counts even if the call failed, since the next flush sends it.
    fn expect(&mut self, call: &Call) {
        let chip = self.variant.chip();
        let sequence = match *call {
            Call::Set(id, code) => return self.expect_code(id, code),
            Call::Sleep => &chip.sleep,
            Call::Wake => &chip.wake,
            _ => return,
        };
        for step in &sequence.steps {
            if let vinka_model::chip::Step::Send {
                command,
                assignments,
            } = step
            {
                for assignment in assignments {
                    let id = vinka_model::chip::FieldId {
                        command: *command,
                        field: assignment.field,
                    };
                    self.expect_code(id, assignment.code);
                }
            }
        }
        // A sequence stops at its fault, so its user runs it again.
        self.bench.call(call).unwrap();
    }

    fn expect_code(&mut self, id: vinka_model::chip::FieldId, code: u32) {
        let (chip, field) = (self.variant.chip(), self.variant.chip().field(id));
        self.settings
            .insert(field.unique_name.to_string(), field.describe(code).unwrap());
        if let Some(cleared) = field.clears.filter(|_| field.is_on(code)) {
            self.settings
                .insert(chip.field(cleared).unique_name.to_string(), "false".into());
        }
    }

    fn expected_on_glass(&self) -> Vec<(u8, u8)> {
        let chip = self.variant.chip();
        let value =
            |role| Some(self.settings[chip.field(chip.role(role)?).unique_name.as_str()].as_str());
        let is_off = [Role::DisplayOn, Role::OscillatorOn]
            .map(value)
            .contains(&Some("false"));
        match (is_off, value(Role::AllPixels)) {
            (true, _) | (_, Some("off")) => Vec::new(),
            (_, Some("on")) => self.variant.map().cells().collect(),
            _ => self.drawn.iter().copied().collect(),
        }
    }

    fn check(&mut self) {
        self.bench.call(&Call::Flush).unwrap();
        let sim = &self.bench.sim;
        assert_eq!(sim.settings(), self.settings);
        assert_eq!(sim.ram_cells(), Vec::from_iter(self.drawn.iter().copied()));
        assert_eq!(sim.lit(), self.expected_on_glass());
        // The faults themselves cut frames short.
        let mut violations = sim.take_violations();
        violations.retain(|violation| violation.kind != ViolationKind::CutShort);
        assert_eq!(violations, []);
    }
}

#[test]
fn one_good_flush_shows_what_was_drawn() {
    use PageBehavior::{ClearsAfterUse, FollowsPointer, Stays};
    for (seed, variant) in (0..).zip(VARIANTS) {
        let mut runner = TestRunner::new(Config {
            rng_seed: RngSeed::Fixed(seed),
            failure_persistence: None,
            // PROPTEST_CASES asks for a longer run.
            cases: Config::default().cases / 4,
            ..Config::default()
        });
        let limits = select(vec![None, None, Some(4), Some(16)]);
        let pages = select(vec![Stays, ClearsAfterUse, FollowsPointer]);
        let outcome = runner.run(&(steps(variant), limits, pages), |(steps, limit, page)| {
            let mut bench = Bench::on(Sim::from_chip(variant.chip().clone()), variant, limit);
            bench.sim.set_page_behavior(page);
            bench.call(&Call::Init).unwrap();
            let (drawn, settings) = (BTreeSet::new(), bench.sim.settings());
            let mut user = User {
                variant,
                bench,
                drawn,
                settings,
            };
            steps.iter().for_each(|step| user.take(step));
            user.check();
            Ok(())
        });
        outcome.unwrap_or_else(|failure| panic!("{variant}: {failure}"));
    }
}
