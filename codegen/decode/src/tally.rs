//! Counts of what a decode met, by which trial decodes are compared.

use std::collections::BTreeSet;

#[derive(Default, Clone)]
pub struct Tally {
    /// For this chip.
    pub frames: u64,
    /// Those that did something, with no problem.
    pub good: u64,
    /// Those whose bits the chip would not take.
    pub bad: u64,
    /// Those that did something before a part of them that could not be read.
    pub partly_read: u64,
    /// Those whose I2C address it did not acknowledge.
    pub unanswered: u64,
    /// For other I2C devices.
    pub skipped: u64,
    /// Frames, for any device, that end part-way.
    pub truncated: u64,
    /// Those with a ninth clock for each byte, on two wires that have none.
    pub acknowledged: u64,
    pub unreadable: u64,
    /// Whether any of that is C, of which much is always unreadable.
    pub is_c: bool,
    /// Three-wire frames that were written without their ID. Other parts' bytes often pass for those.
    pub shorthand: u64,
    /// Whether a command has set the RAM address.
    pub has_ram_address: bool,
    /// I2C addresses that were sent whole.
    pub addressed: u64,
    pub other_addresses: BTreeSet<u8>,
    /// The one of the part's addresses that the chip answered.
    pub address: Option<u8>,
    pub bits: u64,
    pub good_bits: u64,
    /// Of the bits of all frames, to tell whether two decodes saw the same.
    pub digest: u64,
    pub first_problem: Option<String>,
    pub first_unreadable: Option<String>,
}

impl Tally {
    /// Whether enough frames are good that chance is no likely cause.
    pub fn is_convincing(&self) -> bool {
        self.good > 0 && self.good * 3 >= self.bad
    }

    /// Whether the traffic has the shape of I2C, whatever it means and whoever it is for.
    pub fn is_addressed(&self) -> bool {
        self.addressed > self.truncated
    }

    /// Whether a trial can stop, since it will never win.
    pub fn is_hopeless(&self) -> bool {
        self.bad.max(self.truncated) >= 24 && !self.is_convincing() && !self.is_addressed()
    }

    /// Whether the part takes nearly all of the traffic.
    pub fn fits(&self) -> bool {
        self.good > self.shorthand && (self.bad + self.unreadable) * 10 <= self.good
    }

    pub fn good_share(&self) -> f64 {
        self.good_bits as f64 / self.bits.max(1) as f64
    }

    pub fn digest(&mut self, value: u8) {
        // The prime of the FNV hash.
        self.digest = (self.digest ^ (u64::from(value) + 1)).wrapping_mul(0x100_0000_01B3);
    }
}
