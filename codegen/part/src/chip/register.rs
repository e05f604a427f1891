use std::collections::BTreeMap;

use vinka_read::Name;

use super::{Assignment, Field};

/// Bytes that the host reads, such as key data.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Register {
    pub name: Name,
    pub doc: String,
    /// What goes before the read. Fields that are not assigned take their initial values; the
    /// command has no settings. Without it, the register is all that can be read from the part.
    pub select: Option<Selection>,
    /// The field of that command, by index, that says which byte a read starts at. Byte 0 then
    /// follows the last.
    pub pointer: Option<usize>,
    /// The least time from that command's last clock to the first that reads.
    pub wait_ns: u32,
    /// Its length: 1 to 32.
    pub bytes: u8,
    pub fields: Vec<RegisterField>,
    /// In the order of their bits, or of their first codes. One register of a part at most has keys.
    pub keys: Vec<Key>,
    /// What it reads while no key is pressed, if the keys are read as codes.
    pub no_key: Option<u8>,
    /// Whether presses add up until a read of all its bytes clears them.
    pub latches: bool,
    /// The longest that the chip takes to count a press, if that is known.
    pub scan_ns: Option<u32>,
    pub interrupt: Option<Interrupt>,
}

/// A command, by index, with values for some of its fields.
#[derive(Debug, Clone, PartialEq)]
pub struct Selection {
    pub command: usize,
    pub assignments: Vec<Assignment>,
}

/// A pin that is active while a read would show a key.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Interrupt {
    /// The settings that the pin needs, if it has another use too.
    pub when: Option<Selection>,
    /// The settings that make it active high. Otherwise it is active low.
    pub high_when: Option<Selection>,
    /// The SEG and the key input that it takes the place of.
    pub seg: Option<u8>,
    pub input: Option<u8>,
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct RegisterField {
    pub byte: u8,
    /// Its bits in that byte. A key flag may repeat its one bit in several.
    pub mask: u8,
    /// Whether it is a switch that is on while a key press waits to be read.
    pub is_key_flag: bool,
    /// Its positions are in `byte`. It has no role, and `initial` is what it reads at rest.
    pub field: Field,
}

/// A key of a scanned matrix, or a pad with a pin to itself.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Key {
    /// The datasheet's names of its scan line and its input, such as `KS0/K1`, or of its pad.
    pub name: String,
    /// The numbers of its scan line and its input. Either all keys of a part have them, or none.
    pub lines: Option<(u8, u8)>,
    /// Of one kind for all keys of a part.
    pub reading: KeyReading,
}

/// How a register shows that a key is pressed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum KeyReading {
    /// This bit is 1.
    Bit { byte: u8, bit: u8 },
    /// Byte 0 is one of these, which ascend. A code that keys share stands for all of them at once.
    Codes(Vec<u8>),
}

impl Register {
    /// The byte with this number, if it is among those `read` from the byte `first` on.
    pub fn byte_among(&self, first: u8, read: &[u8], byte: u8) -> Option<u8> {
        let place = (byte + self.bytes - first) % self.bytes;
        read.get(usize::from(place)).copied()
    }

    /// The keys that those bytes show as pressed.
    pub fn pressed(&self, first: u8, read: &[u8]) -> Vec<&Key> {
        let value = |byte| self.byte_among(first, read, byte);
        let is_pressed = |key: &&Key| match &key.reading {
            KeyReading::Bit { byte, bit } => value(*byte).is_some_and(|bits| bits >> bit & 1 == 1),
            KeyReading::Codes(codes) => value(0).is_some_and(|code| codes.contains(&code)),
        };
        self.keys.iter().filter(is_pressed).collect()
    }

    /// Each code, ascending, with the indices of the keys that it stands for.
    pub fn key_codes(&self) -> BTreeMap<u8, Vec<usize>> {
        let mut by_code = BTreeMap::<_, Vec<_>>::new();
        for (index, key) in self.keys.iter().enumerate() {
            if let KeyReading::Codes(codes) = &key.reading {
                for code in codes {
                    by_code.entry(*code).or_default().push(index);
                }
            }
        }
        by_code
    }

    /// The index of a key, whose name may be in any letter case and lack its `/`.
    pub fn find_key(&self, name: &str) -> Option<usize> {
        let plain = |name: &str| name.replace(['/', ' '], "").to_uppercase();
        (self.keys.iter()).position(|key| plain(&key.name) == plain(name))
    }

    pub fn is_selected_by(&self, command: usize) -> bool {
        (self.select.as_ref()).is_some_and(|select| select.command == command)
    }
}
