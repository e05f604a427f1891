//! The keys that a chip scans.

use std::collections::BTreeSet;

use vinka_model::chip::Register;

/// Keys go by their index in the register that holds them.
#[derive(Debug, Clone, Default, Hash)]
pub(super) struct Keys {
    held: BTreeSet<usize>,
    /// Presses that wait for a read.
    latched: BTreeSet<usize>,
}

impl Keys {
    pub fn press(&mut self, key: usize, latches: bool) {
        self.held.insert(key);
        self.latched.extend(latches.then_some(key));
    }

    pub fn release(&mut self, key: usize) {
        self.held.remove(&key);
    }

    pub fn forget_presses(&mut self) {
        self.latched.clear();
    }

    /// What a byte of any register reads as.
    pub fn byte_of(&self, register: &Register, byte: u8) -> u8 {
        let is_pressed = |key: &usize| self.held.contains(key) || self.latched.contains(key);
        let keys = register.keys.iter().enumerate();
        let keys = keys.filter(|(index, key)| key.byte == byte && is_pressed(index));
        let is_any_pressed = !self.held.is_empty() || !self.latched.is_empty();
        let fields = register.fields.iter().filter(|field| field.byte == byte);
        let fields = fields.map(|entry| match entry.is_key_flag {
            true if entry.field.is_on(1) == is_any_pressed => entry.mask,
            true => 0,
            false => entry.field.place(entry.field.initial) as u8,
        });
        let keys = keys.map(|(_, key)| 1 << key.bit);
        keys.chain(fields).fold(0, |byte, bits| byte | bits)
    }
}
