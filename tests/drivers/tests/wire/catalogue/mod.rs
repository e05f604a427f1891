//! The rest of the catalogue, against Vinka's demo code and their own or their twins'
//! datasheets. Only the blocking drivers run here: the async ones share their tables.

mod eight_com;
mod four_com;
mod led;
mod led_i2c;
mod serial_led;
mod vk2c;

use vinka_runtime::ThreeWire;

use crate::pin_probe::{Line, Pin, Probe};

fn wires(probe: &Probe) -> ThreeWire<Pin, Pin, Pin, Probe> {
    let [cs, wr, data] = [Line::Cs, Line::Wr, Line::Data].map(|line| probe.pin(line));
    ThreeWire::new(cs, wr, data, probe.clone())
}

/// Three-wire command frames, from their codes in hex as the demos have them.
fn codes(hex: &str) -> String {
    let frame = |code| format!("100 {:08b} X", u8::from_str_radix(code, 16).unwrap());
    hex.split(' ').map(frame).collect::<Vec<_>>().join("|")
}

/// Checks that each command is sent as its code, and that the code decodes to it.
macro_rules! assert_codes {
    ($driver:ty, $($kind:ident { $($fields:tt)* } => $code:expr;)*) => {$(
        let (probe, command) = (Probe::default(), $kind { $($fields)* });
        <$driver>::new(wires(&probe)).send(command).unwrap();
        probe.saw(&codes($code));
        let bits = u16::from_str_radix($code, 16).unwrap() << 1;
        assert_eq!($kind::decode(bits), Some(command));
    )*};
}
use assert_codes;

/// Checks `init`, `sleep` and `wake`, and the frame that lights each cell alone.
macro_rules! assert_use {
    ($driver:ty, $before:expr, $blank:expr, $(($seg:expr, $com:expr) => $frame:expr;)*) => {
        let probe = Probe::default();
        let mut lcd = <$driver>::new(wires(&probe));
        lcd.init_with_bus_delay(Default::default()).unwrap();
        probe.saw(&format!("{} | {} | {}", codes($before), $blank, codes("03")));
        $(
            lcd.set($seg, $com, true).unwrap();
            lcd.flush().unwrap();
            probe.saw($frame);
            lcd.clear();
            lcd.flush().unwrap();
            probe.forget();
        )*
        lcd.sleep().unwrap();
        probe.saw(&codes("02 00"));
        lcd.wake().unwrap();
        probe.saw(&codes("01 03"));
    };
}
use assert_use;

fn blank(address: &str, nibbles: usize) -> String {
    format!("101 {address} {}", "0000".repeat(nibbles))
}
