//! An I2C bus that takes exactly the expected frames, each as one plain call.

use std::fmt::Debug;

use embedded_hal_mock::eh1::i2c::{Mock, Transaction};

pub struct Probe {
    mock: Mock,
    address: Option<u8>,
}

impl Probe {
    pub fn at(address: u8) -> Self {
        Self {
            mock: Mock::new(&[]),
            address: Some(address),
        }
    }

    /// For a chip whose frames start with a command, which the HAL takes for the address.
    pub fn without_address() -> Self {
        Self {
            mock: Mock::new(&[]),
            address: None,
        }
    }

    pub fn bus(&self) -> Mock {
        self.mock.clone()
    }

    /// `frames` is like `0B 00*8 | read A5`: hex bytes, some repeated, with `|` between frames.
    /// `40 read 01` has a repeated START.
    pub fn expects<E: Debug>(&mut self, frames: &str, call: impl FnOnce() -> Result<(), E>) {
        println!("expecting {frames}");
        let frames = frames
            .split('|')
            .map(str::trim)
            .filter(|frame| !frame.is_empty());
        let transaction = |frame: &str| {
            let (address, frame) = match self.address {
                Some(address) => (address, frame),
                None => (bytes(&frame[..2])[0] >> 1, frame[2..].trim()),
            };
            match frame.split_once("read") {
                Some(("", answer)) => Transaction::read(address, bytes(answer)),
                Some((sent, answer)) => {
                    Transaction::write_read(address, bytes(sent), bytes(answer))
                }
                None => Transaction::write(address, bytes(frame)),
            }
        };
        let transactions: Vec<_> = frames.map(transaction).collect();
        self.mock.update_expectations(&transactions);
        call().unwrap();
        self.mock.done();
        self.mock.update_expectations(&[]);
    }
}

impl Drop for Probe {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.mock.done();
        }
    }
}

pub fn bytes(text: &str) -> Vec<u8> {
    let runs = text.split_whitespace().map(|word| {
        let (byte, count) = word.split_once('*').unwrap_or((word, "1"));
        vec![u8::from_str_radix(byte, 16).unwrap(); count.parse().unwrap()]
    });
    runs.flatten().collect()
}

/// Checks the frame that lights each cell alone, and darkens the cell again.
macro_rules! assert_cells {
    ($probe:ident, $lcd:ident, $(($seg:expr, $com:expr) => $on:expr, $off:expr;)*) => {$(
        for (on, frames) in [(true, $on), (false, $off)] {
            $lcd.set($seg, $com, on).unwrap();
            $probe.expects(frames, || finish($lcd.flush()));
        }
    )*};
}
pub(crate) use assert_cells;

/// Checks that each command is sent as its frame, and that the frame decodes to it.
macro_rules! assert_commands {
    ($probe:ident, $lcd:ident, $($kind:ident { $($fields:tt)* } => $frame:expr;)*) => {$(
        let command = $kind { $($fields)* };
        $probe.expects($frame, || finish($lcd.send(command)));
        let bits = u32::from_str_radix(&$frame.replace(' ', ""), 16).unwrap();
        assert_eq!(u32::from(command.encode()), bits);
        assert_eq!($kind::decode(bits.try_into().unwrap()), Some(command));
    )*};
}
pub(crate) use assert_commands;
