/// Data follows the command with the `ram_pointer` field, up to the STOP. A read is that command,
/// a STOP or a repeated START, and then the read.
#[derive(Debug, Clone, PartialEq)]
pub struct I2c {
    /// Seven bits; the default, on a part with address straps.
    pub address: u8,
    /// All that straps can give, ascending, `address` among them.
    pub addresses: Vec<u8>,
    /// Whether RAM can be read back.
    pub readable: bool,
    /// Whether a read follows its command after a repeated START, with no STOP between.
    pub repeated_start: bool,
    /// Whether each command needs a transaction of its own.
    pub single_command: bool,
    pub timing: I2cTiming,
}

impl I2c {
    /// Such as `0x3E` or `0x70–0x73, 0x76`.
    pub fn address_list(&self) -> String {
        let runs = self
            .addresses
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| match run {
                [first, .., last] => format!("0x{first:02X}–0x{last:02X}"),
                _ => format!("0x{:02X}", run[0]),
            });
        runs.collect::<Vec<_>>().join(", ")
    }
}

/// Least times in nanoseconds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct I2cTiming {
    pub period: u32,
    pub clock_low: u32,
    pub clock_high: u32,
    pub bus_free: u32,
    pub start_hold: u32,
    /// Before a repeated START; 0 where the datasheet sets none.
    pub start_setup: u32,
    pub stop_setup: u32,
    pub data_setup: u32,
    pub data_hold: u32,
}
