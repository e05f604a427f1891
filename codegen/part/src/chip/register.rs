use vinka_read::Name;

use super::{Assignment, Field};

/// Bytes that the host reads after the command that selects them, such as key data.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Register {
    pub name: Name,
    pub doc: String,
    /// The command that selects it, by index. Fields that are not assigned take their initial
    /// values; the command has no settings.
    pub command: usize,
    pub assignments: Vec<Assignment>,
    /// The least time from that command's last clock to the first that reads.
    pub wait_ns: u32,
    /// Its length: 1 to 32.
    pub bytes: u8,
    pub fields: Vec<RegisterField>,
    /// In the order of their bits. One register of a part at most has keys.
    pub keys: Vec<Key>,
    /// Whether presses add up until a read of all its bytes clears them.
    pub latches: bool,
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

/// A key of the scanned matrix, whose bit is 1 if it is pressed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Key {
    /// The datasheet's names of its scan line and its input, such as `KS0/K1`.
    pub name: String,
    pub scan: u8,
    pub input: u8,
    pub byte: u8,
    pub bit: u8,
}
