//! What happens to a driver in one run.

use std::fmt;

use fastrand::Rng;
use vinka_model::chip::{Assignment, BusKind, Role};
use vinka_sim::{Padding, PageBehavior};

use crate::user::{Fault, Setup, Step, User, Verdict};
use crate::variant::codes;
use crate::{Call, Variant};

pub struct Script {
    setup: Setup,
    /// An `init` or a `recover`, just after power-on.
    first: Step,
    pub steps: Vec<Step>,
}

impl Script {
    pub fn new(variant: &Variant, random: &mut Rng) -> Self {
        use PageBehavior::{ClearsAfterUse, FollowsPointer, Stays};
        let mut dice = Dice { variant, random };
        let length = dice.random.usize(1..60);
        Self {
            setup: Setup {
                transfer_limit: dice.pick([None, None, Some(5), Some(16)]),
                page: dice.pick([Stays, ClearsAfterUse, FollowsPointer]),
                padding: dice.pick([Padding::Dropped, Padding::Kept]),
                has_late_faults: dice.random.bool(),
            },
            first: Step::PowerCycle(dice.start(), dice.fault()),
            steps: (0..length).map(|_| dice.step()).collect(),
        }
    }

    pub fn follow(&self, variant: &Variant) -> Verdict {
        let mut user = User::new(variant, self.setup);
        let mut steps = [&self.first]
            .into_iter()
            .chain(&self.steps)
            .chain([&Step::Settle]);
        steps.try_for_each(|step| user.take(step))
    }
}

impl fmt::Display for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "  {:?}\n  {:?}", self.setup, self.first)?;
        (self.steps.iter()).try_for_each(|step| writeln!(f, "  {step:?}"))
    }
}

struct Dice<'a> {
    variant: &'a Variant,
    random: &'a mut Rng,
}

impl Dice<'_> {
    fn pick<T>(&mut self, items: impl IntoIterator<Item = T>) -> T {
        self.random.choice(Vec::from_iter(items)).unwrap()
    }

    fn step(&mut self) -> Step {
        match self.random.u8(..40) {
            1 | 7..17 if !self.variant.has_display() => Step::Key,
            0 => Step::PowerCycle(self.start(), self.fault()),
            1 => Step::Noise(self.fault()),
            2 => Step::McuReset(self.start(), self.fault()),
            3 => Step::Resume,
            4 => Step::Key,
            5..7 => Step::Settle,
            7..17 => self.drawing(),
            _ => Step::Call(self.call(), self.fault()),
        }
    }

    fn drawing(&mut self) -> Step {
        if self.random.u8(..4) == 0 {
            return Step::Invert;
        }
        let elements = self.variant.glass().map_or(0, |glass| glass.elements.len());
        if elements > 0 && self.random.u8(..4) != 0 {
            let most = self.pick([1, 1, 4, 9, 1999, 999_999]);
            let call = Call::Show(self.random.usize(..elements), self.random.u32(..=most));
            return Step::Call(call, Fault::None);
        }
        Step::Draw(
            self.pick(self.variant.map().cells()),
            self.random.u8(..4) != 0,
        )
    }

    fn fault(&mut self) -> Fault {
        let end = self.pick([3, 6, 6, 50, 50, 500]);
        let after = self.random.usize(..end);
        match self.random.u8(..6) {
            0 => Fault::Once { after },
            1 => Fault::Outage { after },
            2 if self.variant.mode.is_async => Fault::Cancel { polls: after + 1 },
            _ => Fault::None,
        }
    }

    fn start(&mut self) -> Call {
        let owns_delay =
            self.variant.chip().bus.kind() != BusKind::I2c && !self.variant.mode.is_spi;
        match self.random.u8(..8) {
            _ if self.variant.chip().init.is_none() => Call::Init,
            0 if owns_delay => Call::InitWithBusDelay,
            1 if owns_delay => Call::RecoverWithBusDelay,
            0 | 2 => Call::Init,
            3 | 4 => {
                let fields = self.variant.chip().fields().map(|(_, field)| field);
                let members = fields.filter(|field| field.is_configurable());
                Call::InitWith(members.map(|field| self.pick(codes(field))).collect())
            }
            _ => Call::Recover,
        }
    }

    fn call(&mut self) -> Call {
        let (chip, can_read) = (self.variant.chip(), !self.variant.mode.is_spi);
        let has_display = self.variant.has_display();
        let (address, data) = match has_display {
            true => self.raw_access(),
            false => (0, Vec::new()),
        };
        match self.random.u8(..24) {
            0 => self.start(),
            1..4 | 15..20 if !has_display => self.read_register(),
            1 => Call::Clear,
            2 | 3 => Call::Redraw,
            4 if chip.sleep.is_some() => Call::Sleep,
            5..8 if chip.wake.is_some() => Call::Wake,
            8 if !chip.other_sequences.is_empty() => {
                Call::Sequence(self.random.usize(..chip.other_sequences.len()))
            }
            9 | 10 if !chip.commands.is_empty() => self.send(),
            11..15 if self.variant.setters().next().is_some() => {
                let (id, code) = self.pick(self.variant.setting_codes());
                Call::Set(id, code)
            }
            15 | 16 => Call::WriteRam(address, data),
            17 if self.variant.can_read_ram() => Call::ReadRam(address, data.len()),
            18 if can_read && chip.bus.has_read_modify_write() => Call::ModifyRam(address, data),
            19 if can_read && !chip.registers.is_empty() => self.read_register(),
            _ => Call::Flush,
        }
    }

    fn read_register(&mut self) -> Call {
        Call::ReadRegister(self.random.usize(..self.variant.chip().registers.len()))
    }

    fn send(&mut self) -> Call {
        let (index, command) = self.pick(self.variant.chip().commands.iter().enumerate());
        let assignments: Vec<Assignment> = (command.fields.iter().enumerate())
            .map(|(position, field)| {
                let is_duty = field.role == Some(Role::Duty);
                let duty = is_duty.then(|| self.variant.map().duty_code).flatten();
                let code = duty.unwrap_or_else(|| self.pick(codes(field)));
                Assignment {
                    field: position,
                    code,
                }
            })
            .collect();
        Call::Send(index, command.encode(&assignments).bits)
    }

    /// Up to eight elements, which often reach the end of RAM.
    fn raw_access(&mut self) -> (u16, Vec<u8>) {
        let map = self.variant.map();
        let step = u16::from(map.words_per_write);
        let address = self
            .random
            .u16(map.window.start.saturating_sub(1)..=map.end - step);
        let count = self.random.u16(1..=8).min((map.end - address) / step);
        let most = u8::MAX >> (8 - map.word_bits * map.words_per_write);
        (
            address,
            (0..count).map(|_| self.random.u8(..=most)).collect(),
        )
    }
}
