//! All that the handles of one simulator share: the chips on the bus, the clock and the faults.

use vinka_model::Chip;

use crate::bus::{Signal, Wires};
use crate::device::Device;

#[derive(Debug, Default)]
pub(crate) struct Board {
    pub sockets: Vec<Socket>,
    /// How many more bytes or pin operations succeed before one fails.
    pub fail_after: Option<usize>,
    pub transfer_limit: Option<usize>,
}

/// A chip, and how it is wired.
#[derive(Debug)]
pub(crate) struct Socket {
    pub device: Device,
    /// Only an I2C part has one.
    pub address: Option<u8>,
    /// Every other part has these.
    pub wires: Option<Wires>,
}

impl Board {
    /// Powers a chip on, and returns its socket's index.
    pub fn add(&mut self, chip: Chip) -> usize {
        let first = self.sockets.first();
        let now_ns = first.map_or(0, |first| first.device.now_ns);
        let others = first.and_then(|first| first.wires.as_ref());
        self.sockets.push(Socket {
            address: crate::bus::i2c_of(&chip).map(|bus| bus.address),
            wires: Wires::new(&chip.bus, others, now_ns),
            device: Device::new(chip, now_ns),
        });
        self.sockets.len() - 1
    }

    pub fn wait(&mut self, ns: u64) {
        for Socket { device, .. } in &mut self.sockets {
            device.now_ns = device.now_ns.saturating_add(ns);
        }
    }

    /// Counts a byte or a pin operation, and tells whether it is the one to fail.
    pub fn is_fault_due(&mut self) -> bool {
        let is_due = self.fail_after == Some(0);
        self.fail_after = self.fail_after.and_then(|left| left.checked_sub(1));
        is_due
    }

    /// A select line reaches only the chip in `socket`. The other lines reach all.
    pub fn drive(&mut self, socket: usize, signal: Signal, is_high: bool) {
        for (index, Socket { device, wires, .. }) in self.sockets.iter_mut().enumerate() {
            if let Some(wires) = wires
                && (index == socket || signal != Signal::Select)
            {
                wires.drive(signal, is_high, device);
            }
        }
    }

    /// The data line is low if the host or any chip pulls it low.
    pub fn data(&self) -> bool {
        let mut wires = self.sockets.iter().flat_map(|socket| &socket.wires);
        wires.all(|wires| wires.lines.data())
    }
}

impl Socket {
    pub fn power_cycle(&mut self) {
        self.device.power_cycle();
        if let Some(wires) = &mut self.wires {
            wires.lines.answer(true, self.device.now_ns);
        }
    }
}
