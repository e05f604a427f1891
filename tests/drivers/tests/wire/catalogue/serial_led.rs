//! The kin of the VK1628 and the VK1640, against their twins' command and RAM tables.

use std::convert::identity as finish;

use vinka_runtime::Error;

use crate::i2c_probe::{assert_cells, assert_commands};
use crate::led_probe::Probe;

/// Checks `init` at one duty, the commands, the corner cells, and some cells that it lacks.
macro_rules! assert_part {
    ($part:ident :: $driver:ident, $new:ident($bus:ident $(, $duty:ident)?), $settings:expr, $blank:expr, $lacks:expr, $($cells:tt)*) => {{
        use $part::commands::*;
        use $part::{Address, Brightness};
        let probe = Probe::default();
        let mut led = $part::$driver::$new(probe.$bus() $(, $part::duty::$duty)?);
        let frames = format!("80 | {} | C0 {} | 88", $settings, $blank);
        probe.expects(&frames, || led.init_with_bus_delay(Default::default()));
        assert_cells!(probe, led, (1, 1) => "C0 01", "C0 00"; $($cells)*);
        assert!($lacks.iter().all(|&(seg, grid)| led.get(seg, grid).is_err()));
        let mut fixed = DataSet::default();
        fixed.fixed_address = true;
        probe.expects("44", || led.send(fixed));
        assert_commands! { probe, led,
            AddressSet { address: Address::of::<11>() } => "CB";
            DisplayControl { display: true, brightness: Brightness::of::<7>() } => "8F";
        }
        probe.expects("87", || led.sleep());
    }};
}

#[test]
fn vk1616() {
    assert_part! { vk1616::Vk1616, new(strobe), "00 | 40", "00*7", [(8, 1), (1, 5)],
        (7, 1) => "C0 40", "C0 00";
        (7, 4) => "C6 40", "C6 00";
    }
}

#[test]
fn vk1618() {
    assert_part! { vk1618::Vk1618, with_duty(strobe, OneQuarter), "00 | 40", "00*8", [(6, 1), (11, 1)],
        (5, 1) => "C0 10", "C0 00";
        (12, 1) => "C1 08", "C1 00";
        (14, 4) => "C7 20", "C7 00";
    }
    assert_part! { vk1618::Vk1618, with_duty(strobe, N1Over7), "03 | 40", "00*13", [(12, 1)],
        (5, 7) => "CC 10", "CC 00";
    }
}

#[test]
fn the_vk1618_reads_three_bytes_of_keys() {
    use vk1618::registers::Key::*;
    let probe = Probe::default();
    let mut led = vk1618::Vk1618::new(probe.strobe());
    led.init_with_bus_delay(Default::default()).unwrap();
    probe.take_frames();
    probe.answer("02 10 02");
    probe.expects("42 FF*3", || {
        let pressed: Vec<_> = led.read_keys()?.pressed().collect();
        assert_eq!(pressed, [Ks1K2, Ks4K2, Ks5K2]);
        Ok::<_, Error<_>>(())
    });
}

#[test]
fn vk1620() {
    assert_part! { vk1620::Vk1620, with_duty(strobe, OneQuarter), "00 | 40", "00*8", [(9, 1), (12, 1)],
        (13, 1) => "C1 10", "C1 00";
        (14, 4) => "C7 20", "C7 00";
    }
    assert_part! { vk1620::Vk1620, with_duty(strobe, OneSixth), "02 | 40", "00*11", [(13, 1), (1, 7)],
        (8, 6) => "CA 80", "CA 00";
    }
}

#[test]
fn vk1624() {
    assert_part! { vk1624::Vk1624, with_duty(strobe, OneQuarter), "00 | 40", "00*8", [(15, 1)],
        (11, 1) => "C1 04", "C1 00";
        (14, 4) => "C7 20", "C7 00";
    }
    assert_part! { vk1624::Vk1624, with_duty(strobe, N1Over7), "03 | 40", "00*14", [(12, 1)],
        (11, 7) => "CD 04", "CD 00";
    }
}

#[test]
fn vk1629a() {
    assert_part! { vk1629a::Vk1629a, new(strobe), "40", "00*16", [(17, 1), (1, 9)],
        (16, 1) => "C1 80", "C1 00";
        (16, 8) => "CF 80", "CF 00";
    }
}

#[test]
fn vk1640b() {
    assert_part! { vk1640b::Vk1640b, new(two_wire), "40", "00*12", [(9, 1), (1, 13)],
        (8, 12) => "CB 80", "CB 00";
    }
}

#[test]
fn vk6932() {
    assert_part! { vk6932::Vk6932, new(strobe), "40", "00*16", [(9, 1), (1, 17)],
        (8, 16) => "CF 80", "CF 00";
    }
}
