//! The keys that a chip scans.

use std::collections::{BTreeMap, BTreeSet};

use vinka_model::chip::{KeyReading, Register};

/// What a chip that latches presses makes of a key that is still down after a read.
///
/// Sources conflict, so firmware should work with either.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum HeldKey {
    /// It counts the key again.
    #[default]
    ReportedAgain,
    /// It ignores the key until that has been released.
    ReportedOnce,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Held {
    /// The chip counts it once this much more time has passed.
    Unseen {
        ns: u64,
    },
    Counted,
    /// It has been reported, and will not be again.
    Spent,
}

/// Keys go by their index in the register that holds them.
#[derive(Debug, Clone, Default, Hash)]
pub(crate) struct Keys {
    held: BTreeMap<usize, Held>,
    /// Presses that wait for a read.
    latched: BTreeSet<usize>,
    /// How long the chip takes to count a press.
    pub scan_ns: u64,
    pub held_key: HeldKey,
    /// Whether a test has taken the INT pin, which until then costs no SEG and no key input.
    pub is_int_wired: bool,
}

impl Keys {
    pub(super) fn press(&mut self, key: usize) {
        self.held.insert(key, Held::Unseen { ns: self.scan_ns });
    }

    pub fn release(&mut self, key: usize) {
        self.held.remove(&key);
    }

    /// How long it is until the chip counts another key, if it is about to.
    pub fn next_count_ns(&self) -> Option<u64> {
        let waits = self.held.values().filter_map(|held| match held {
            Held::Unseen { ns } => Some(*ns),
            Held::Counted | Held::Spent => None,
        });
        waits.min()
    }

    /// Lets time pass, and gives the keys that the chip has counted in it.
    pub(super) fn scan(&mut self, passed_ns: u64, can_see: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut counted = Vec::new();
        for (key, held) in &mut self.held {
            *held = match *held {
                Held::Unseen { ns } if ns > passed_ns => Held::Unseen { ns: ns - passed_ns },
                Held::Unseen { .. } if !can_see(*key) => Held::Spent,
                Held::Unseen { .. } => {
                    counted.push(*key);
                    Held::Counted
                }
                other => other,
            };
        }
        counted
    }

    pub(super) fn latch(&mut self, keys: Vec<usize>) {
        self.latched.extend(keys);
    }

    pub(super) fn forget_presses(&mut self) {
        self.latched.clear();
    }

    /// What a whole read does on a chip that latches presses.
    pub(super) fn clear_by_read(&mut self) {
        self.forget_presses();
        let next = match (self.held_key, self.scan_ns) {
            (HeldKey::ReportedOnce, _) => Held::Spent,
            (HeldKey::ReportedAgain, 0) => Held::Counted,
            (HeldKey::ReportedAgain, ns) => Held::Unseen { ns },
        };
        for held in self
            .held
            .values_mut()
            .filter(|held| **held == Held::Counted)
        {
            *held = next;
        }
    }

    /// The keys that a read would show.
    pub(super) fn shown(&self) -> BTreeSet<usize> {
        let counted = self.held.iter().filter(|(_, held)| **held == Held::Counted);
        let counted = counted.map(|(key, _)| key);
        counted.chain(&self.latched).copied().collect()
    }

    /// What a byte of any register reads as.
    pub(super) fn byte_of(&self, register: &Register, byte: u8) -> u8 {
        let shown = self.shown();
        if let Some(no_key) = register.no_key.filter(|_| byte == 0) {
            // The code that says most of what is pressed, and nothing else.
            let codes = register.key_codes().into_iter().rev();
            let true_codes = codes.filter(|(_, keys)| keys.iter().all(|key| shown.contains(key)));
            let fullest = true_codes.max_by_key(|(_, keys)| keys.len());
            return fullest.map_or(no_key, |(code, _)| code);
        }
        let keys = shown
            .iter()
            .filter_map(|key| match register.keys.get(*key)?.reading {
                KeyReading::Bit { byte: place, bit } if place == byte => Some(1 << bit),
                _ => None,
            });
        let fields = register.fields.iter().filter(|field| field.byte == byte);
        let fields = fields.map(|entry| match entry.is_key_flag {
            true if entry.field.is_on(1) != shown.is_empty() => entry.mask,
            true => 0,
            false => entry.field.place(entry.field.initial) as u8,
        });
        keys.chain(fields).fold(0, |byte, bits| byte | bits)
    }
}
