//! All that the handles of one simulator share: the chips on the bus, the clock and the faults.

use vinka_model::Chip;

use crate::bus::{Signal, Wires};
use crate::device::Device;

#[derive(Debug, Clone, Default)]
pub(crate) struct Board {
    pub sockets: Vec<Socket>,
    /// How many more bytes or pin operations succeed before one fails.
    pub fail_after: Option<usize>,
    /// Whether the one that fails takes effect even so.
    pub has_late_faults: bool,
    pub transfer_limit: Option<usize>,
    pub shifter: Shifter,
}

/// The shift register of the SPI peripheral, which runs on after the call that filled it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Shifter {
    byte: u8,
    bits_left: u8,
    level_ns: u64,
    /// When the clock has been high for long enough.
    may_fall_ns: u64,
}

impl Shifter {
    /// The bits that are still to go, and how many they are.
    pub fn rest(&self) -> (u8, u8) {
        (
            self.byte & !u8::MAX.unbounded_shl(self.bits_left.into()),
            self.bits_left,
        )
    }
}

/// A chip, and how it is wired.
#[derive(Debug, Clone)]
pub(crate) struct Socket {
    pub device: Device,
    /// Only an I2C part has one, unless its commands take the place of an address.
    pub address: Option<u8>,
    /// Every part on another bus has these.
    pub wires: Option<Wires>,
    /// Whether a transaction of the ready-made SPI device has begun, and none has run to its end since.
    pub is_spi_unfinished: bool,
}

impl Board {
    /// Powers a chip on in a new socket, strapped to `address` if there is one.
    pub fn add(&mut self, chip: Chip, address: Option<u8>) {
        let (first, now_ns) = (self.sockets.first(), self.now_ns());
        let others = first.and_then(|first| first.wires.as_ref());
        self.sockets.push(Socket {
            address: crate::bus::i2c_of(&chip).and_then(|bus| address.or(bus.address)),
            wires: Wires::new(&chip.bus, others, now_ns),
            device: Device::new(chip, now_ns),
            is_spi_unfinished: false,
        });
    }

    fn now_ns(&self) -> u64 {
        self.sockets.first().map_or(0, |first| first.device.now_ns)
    }

    pub fn wait(&mut self, ns: u64) {
        let end_ns = self.now_ns().saturating_add(ns);
        while self.shifter.bits_left > 0
            && self.shifter.may_fall_ns.max(self.now_ns()) + self.shifter.level_ns <= end_ns
        {
            self.shift_bit();
        }
        self.skip_to(end_ns);
    }

    fn skip_to(&mut self, ns: u64) {
        for Socket { device, .. } in &mut self.sockets {
            let passed_ns = ns.saturating_sub(device.now_ns);
            device.now_ns += passed_ns;
            device.receiver.state_mut().scan_keys(passed_ns);
        }
    }

    /// Finishes the byte before it, and clocks out half of this one.
    pub fn start_spi_byte(&mut self, byte: u8, level_ns: u64) {
        self.finish_spi_byte();
        self.shifter = Shifter {
            byte,
            bits_left: 8,
            level_ns,
            ..self.shifter
        };
        (0..4).for_each(|_| self.shift_bit());
    }

    /// Ends at the last edge of the clock, and tells whether there was any.
    pub fn finish_spi_byte(&mut self) -> bool {
        let bits = self.shifter.bits_left;
        (0..bits).for_each(|_| self.shift_bit());
        bits > 0
    }

    fn shift_bit(&mut self) {
        self.shifter.bits_left -= 1;
        let Shifter {
            byte,
            bits_left,
            level_ns,
            may_fall_ns,
        } = self.shifter;
        self.skip_to(may_fall_ns);
        self.drive(0, Signal::Clock, false);
        self.drive(0, Signal::Data, byte >> bits_left & 1 == 1);
        self.skip_to(self.now_ns() + level_ns);
        self.drive(0, Signal::Clock, true);
        self.shifter.may_fall_ns = self.now_ns() + level_ns;
    }

    /// Carries out a byte or a pin operation. `None` if it is the one to fail.
    pub fn attempt<T>(&mut self, operation: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let fails = self.is_fault_due();
        let outcome = (!fails || self.has_late_faults).then(|| operation(self));
        outcome.filter(|_| !fails)
    }

    /// Counts a byte or a pin operation, and tells whether it is the one to fail.
    pub fn is_fault_due(&mut self) -> bool {
        let is_due = self.fail_after == Some(0);
        self.fail_after = self.fail_after.and_then(|left| left.checked_sub(1));
        is_due
    }

    /// A select line reaches only the chip in `socket`. The other lines reach all.
    pub fn drive(&mut self, socket: usize, signal: Signal, is_high: bool) {
        for (index, reached) in self.sockets.iter_mut().enumerate() {
            if index == socket || signal != Signal::Select {
                reached.drive(signal, is_high);
            }
        }
    }

    /// The data line is low if the host or any chip pulls it low.
    pub fn data(&self) -> bool {
        self.sockets.iter().all(Socket::data)
    }
}

impl Socket {
    pub fn drive(&mut self, signal: Signal, is_high: bool) {
        if let Some(wires) = &mut self.wires {
            wires.drive(signal, is_high, &mut self.device);
        }
    }

    pub fn data(&self) -> bool {
        self.wires.iter().all(|wires| wires.lines.data())
    }

    pub fn power_cycle(&mut self) {
        self.device.power_cycle();
        if let Some(wires) = &mut self.wires {
            wires.lines.answer(true, self.device.now_ns);
        }
    }
}
