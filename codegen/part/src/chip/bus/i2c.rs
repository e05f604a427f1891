/// Data follows the command with the `ram_pointer` field, up to the STOP. A read is that command,
/// a STOP or a repeated START, and then the read.
#[derive(Debug, Clone, PartialEq)]
pub struct I2c {
    /// Seven bits; the default, on a part with address straps. `None` if a frame's first byte is
    /// its command. A command whose last bit is 1 is then read from in its own frame.
    pub address: Option<u8>,
    /// All that straps can give, ascending, `address` among them.
    pub addresses: Vec<u8>,
    /// Without an `address`: those that the commands' first bytes make, ascending.
    pub command_addresses: Vec<u8>,
    /// Whether a command's first byte is a register's number, and a longer write runs on into the
    /// next register. The driver does not rely on it.
    pub numbered_registers: bool,
    /// Whether RAM can be read back, if that is known.
    pub readable: Option<bool>,
    /// Whether a read follows its command after a repeated START, with no STOP between.
    pub repeated_start: bool,
    /// Whether each command needs a transaction of its own.
    pub single_command: bool,
    pub timing: I2cTiming,
}

impl I2c {
    /// Every address that the chip may answer at, ascending.
    pub fn possible_addresses(&self) -> &[u8] {
        match self.address {
            Some(_) => &self.addresses,
            None => &self.command_addresses,
        }
    }

    /// Such as `0x3E` or `0x70–0x73, 0x76`.
    pub fn address_list(&self) -> String {
        let runs = self
            .possible_addresses()
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| match run {
                [first, .., last] => format!("0x{first:02X}–0x{last:02X}"),
                _ => format!("0x{:02X}", run[0]),
            });
        runs.collect::<Vec<_>>().join(", ")
    }
}

/// Least times in nanoseconds; 0 where no figure says.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct I2cTiming {
    pub period: u32,
    pub clock_low: u32,
    pub clock_high: u32,
    pub bus_free: u32,
    pub start_hold: u32,
    /// Before a repeated START.
    pub start_setup: u32,
    pub stop_setup: u32,
    pub data_setup: u32,
    pub data_hold: u32,
}

impl I2cTiming {
    /// The times of a host that keeps these limits. Where one is unknown, it takes half a period of
    /// the clock, which runs at 100 kHz unless a figure says otherwise.
    pub fn of_host(self) -> Self {
        const STANDARD_MODE_LEVEL_NS: u32 = 5_000;
        let level = match self.period {
            0 => STANDARD_MODE_LEVEL_NS
                .max(self.clock_low)
                .max(self.clock_high),
            period => period.div_ceil(2),
        };
        let or_level = |stated| if stated == 0 { level } else { stated };
        Self {
            clock_low: or_level(self.clock_low),
            clock_high: or_level(self.clock_high),
            bus_free: or_level(self.bus_free),
            start_hold: or_level(self.start_hold),
            stop_setup: or_level(self.stop_setup),
            ..self
        }
    }
}
