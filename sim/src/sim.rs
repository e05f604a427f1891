//! The handle that a test holds.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use vinka_model::Chip;
use vinka_model::chip::Bus;

use crate::board::Board;
use crate::load::load;
use crate::wires::Signal;
use crate::{DataPin, Delay, I2c, Levels, LoadError, PageBehavior, Pin, Violation};

/// One simulated chip. Clones, and the buses, pins and delays that it hands out, share that chip.
#[derive(Clone)]
pub struct Sim(Arc<Mutex<Board>>);

/// Setting up.
impl Sim {
    /// A chip that has just been powered on. `part` is a built-in name, in any letter case, or the
    /// path of a description.
    ///
    /// RAM holds garbage, the same on every run. A setting that has no reset state starts at a
    /// value other than the driver's default.
    pub fn new(part: &str) -> Result<Self, LoadError> {
        load(part).map(Self::from_chip)
    }

    #[doc(hidden)]
    pub fn from_chip(chip: Chip) -> Self {
        Self(Arc::new(Mutex::new(Board::new(chip))))
    }

    /// The I2C bus.
    ///
    /// # Panics
    ///
    /// If the part has a three-wire bus.
    #[track_caller]
    pub fn i2c(&self) -> I2c {
        let board = self.board();
        let chip = board.chip();
        let Bus::I2c(bus) = &chip.bus else {
            panic!(
                "the {} has no I2C bus: use `cs`, `wr`, `rd` and `data`",
                chip.name
            );
        };
        I2c {
            sim: self.clone(),
            bus: bus.clone(),
        }
    }

    /// The /CS pin.
    ///
    /// # Panics
    ///
    /// If the part has an I2C bus.
    #[track_caller]
    pub fn cs(&self) -> Pin {
        self.pin(Signal::Cs)
    }

    /// The /WR pin. It panics as [`cs`](Self::cs) does.
    #[track_caller]
    pub fn wr(&self) -> Pin {
        self.pin(Signal::Wr)
    }

    /// The /RD pin. It panics as [`cs`](Self::cs) does.
    #[track_caller]
    pub fn rd(&self) -> Pin {
        self.pin(Signal::Rd)
    }

    /// The DATA pin. It panics as [`cs`](Self::cs) does.
    #[track_caller]
    pub fn data(&self) -> DataPin {
        DataPin(self.pin(Signal::Data))
    }

    /// A delay on the virtual clock.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }

    /// Checks three-wire timing against the figures for the highest listed supply that is not
    /// above this one. The default, and the floor, is the lowest listed supply. I2C parts have one
    /// set of figures.
    pub fn set_supply_mv(&self, millivolts: u32) {
        if let Some(wires) = &mut self.board().wires {
            wires.set_supply(millivolts);
        }
    }

    /// Picks what becomes of the RAM page after use, on a part that has one.
    pub fn set_page_behavior(&self, behavior: PageBehavior) {
        self.board().receiver.state_mut().page_behavior = behavior;
    }

    #[track_caller]
    fn pin(&self, signal: Signal) -> Pin {
        let board = self.board();
        assert!(
            board.wires.is_some(),
            "the {} has no three-wire bus: use `i2c`",
            board.chip().name
        );
        Pin {
            sim: self.clone(),
            signal,
        }
    }

    pub(crate) fn board(&self) -> MutexGuard<'_, Board> {
        // A test that has panicked may still look at the chip.
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Looking at the chip.
impl Sim {
    /// The `(seg, com)` cells that the glass shows, sorted: none unless
    /// [`display_on`](Self::display_on), and all or none in an all-pixel mode. Blinking cells count
    /// as lit.
    pub fn lit(&self) -> Vec<(u8, u8)> {
        self.board().receiver.state().lit()
    }

    /// The `(seg, com)` cells of the current duty that are set in RAM, sorted, whether they show
    /// or not.
    pub fn ram_cells(&self) -> Vec<(u8, u8)> {
        self.board().receiver.state().ram_cells()
    }

    /// Whether the display is switched on and, on a part that can stop it, the oscillator runs.
    pub fn display_on(&self) -> bool {
        self.board().receiver.state().display_on()
    }

    /// A setting's value as the description names it, such as `1/3`, `80 Hz` or `true`. `None` if
    /// the part has no such setting.
    pub fn setting(&self, name: &str) -> Option<String> {
        let board = self.board();
        let mut settings = board.receiver.state().settings();
        settings
            .find(|(field, _)| field.unique_name.matches(name))
            .map(|(_, value)| value)
    }

    /// Every setting, by name.
    pub fn settings(&self) -> BTreeMap<String, String> {
        let board = self.board();
        let settings = board.receiver.state().settings();
        settings
            .map(|(field, value)| (field.unique_name.to_string(), value))
            .collect()
    }

    /// What the real chip would not have taken, oldest first.
    pub fn violations(&self) -> Vec<Violation> {
        self.board().violations.clone()
    }

    /// The same, and forgets them.
    pub fn take_violations(&self) -> Vec<Violation> {
        std::mem::take(&mut self.board().violations)
    }

    /// The frames that have ended since the last call, one a line, as `vinka decode` reads them.
    /// A frame that was cut short has the bytes or bits that reached the chip.
    pub fn take_traffic(&self) -> Vec<String> {
        self.board().transcript.take()
    }

    /// The three-wire levels since the last call: those at its start, then one entry for each
    /// moment at which any changed. Empty on an I2C part.
    pub fn take_trace(&self) -> Vec<Levels> {
        let board = &mut *self.board();
        let wires = board.wires.as_mut();
        wires.map_or_else(Vec::new, |wires| wires.trace.take(board.now_ns))
    }

    /// The virtual clock, which starts at 0. Only delays and I2C transfers move it.
    pub fn now_ns(&self) -> u64 {
        self.board().now_ns
    }
}

/// Faults.
impl Sim {
    /// Lets `count` more I2C bytes or pin operations succeed, and fails the next, once. With 0 the
    /// very next one fails.
    ///
    /// The chip's address counts as a byte. Reading DATA counts as an operation, and so does
    /// setting a pin to the level that it has.
    pub fn fail_after(&self, count: usize) {
        self.board().fail_after = Some(count);
    }

    /// Withdraws a [`fail_after`](Self::fail_after) that has not struck yet. A transfer limit
    /// stays.
    pub fn clear_faults(&self) {
        self.board().fail_after = None;
    }

    /// Makes the I2C bus refuse a write or a read of more than `bytes` after the address, as some
    /// HALs do. `None` lifts the limit.
    pub fn set_transfer_limit(&self, bytes: Option<usize>) {
        self.board().transfer_limit = bytes;
    }

    /// Turns the chip alone off and on: it forgets its settings, its RAM and any open frame, and
    /// the power-on wait starts again.
    pub fn power_cycle(&self) {
        self.board().power_cycle();
    }

    /// Fills RAM with new garbage, and leaves the settings.
    pub fn corrupt_ram(&self) {
        self.board().corrupt_ram();
    }
}

impl fmt::Debug for Sim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let board = self.board();
        f.debug_struct("Sim")
            .field("part", &board.chip().name.as_str())
            .field("now_ns", &board.now_ns)
            .finish_non_exhaustive()
    }
}
