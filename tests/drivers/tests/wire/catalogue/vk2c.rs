use std::convert::identity as finish;

use embedded_hal_mock::eh1::delay::NoopDelay;

use crate::i2c_probe::{Probe, assert_cells, assert_commands};

/// Checks `init` at one duty, every command but Mode Set, and the corner cells.
macro_rules! assert_at_duty {
    ($part:ident :: $driver:ident, $address:expr, $duty:ident, $mode:expr, $blank:expr, $($cells:tt)*) => {{
        use $part::commands::*;
        use $part::{Blink, FrameRate, SharedPin, VoltageLevel};
        let mut probe = Probe::at($address);
        let mut lcd = $part::$driver::with_duty(probe.bus(), $part::duty::$duty);
        let frames = format!("84 00 | 82 {} | 86 00 | 88 00 | 8A 30 | 80 {} | 84 03", $mode, $blank);
        probe.expects(&frames, || lcd.init(&mut NoopDelay, Default::default()));
        assert_cells!(probe, lcd, $($cells)*);
        assert_commands! { probe, lcd,
            SystemSet { oscillator: true, display: false } => "84 02";
            FrameRateSet { frame_rate: FrameRate::Hz160 } => "86 01";
            BlinkControl { blink: Blink::Hz2 } => "88 01";
            BlinkControl { blink: Blink::Hz1 } => "88 02";
            BlinkControl { blink: Blink::Hz0_5 } => "88 03";
            VoltageAdjust { shared_pin: SharedPin::Vlcd, voltage_regulation: true, voltage_level: VoltageLevel::of::<15>() } => "8A 1F";
        }
        let mode = u8::from_str_radix($mode, 16).unwrap();
        probe.expects(&format!("82 {:02X}", mode | 1), || lcd.set_bias($part::Bias::OneQuarter));
    }};
}

#[test]
fn vk2c21b() {
    assert_at_duty! { vk2c21b::Vk2c21b, 0x38, OneQuarter, "00", "00 00*10",
        (0, 0) => "80 00 01", "80 00 00";
        (7, 3) => "80 03 80", "80 03 00";
        (10, 0) => "80 05 01", "80 05 00";
        (15, 3) => "80 07 80", "80 07 00";
        (19, 3) => "80 09 80", "80 09 00";
    }
    assert_at_duty! { vk2c21b::Vk2c21b, 0x38, OneEighth, "02", "00 00*16",
        (4, 0) => "80 00 01", "80 00 00";
        (19, 7) => "80 0F 80", "80 0F 00";
    }
    let probe = Probe::at(0x38);
    let lcd = vk2c21b::Vk2c21b::new(probe.bus());
    assert!([8, 9, 16, 17].iter().all(|seg| lcd.get(*seg, 0).is_err()));
}

#[test]
fn vk2c21c() {
    assert_at_duty! { vk2c21c::Vk2c21c, 0x38, OneQuarter, "00", "00 00*10",
        (0, 0) => "80 00 01", "80 00 00";
        (5, 3) => "80 02 80", "80 02 00";
        (10, 0) => "80 05 01", "80 05 00";
        (13, 3) => "80 06 80", "80 06 00";
        (18, 0) => "80 09 01", "80 09 00";
        (19, 3) => "80 09 80", "80 09 00";
    }
    assert_at_duty! { vk2c21c::Vk2c21c, 0x38, OneEighth, "02", "00 00*16",
        (4, 0) => "80 00 01", "80 00 00";
        (19, 7) => "80 0F 80", "80 0F 00";
    }
    let probe = Probe::at(0x38);
    let lcd = vk2c21c::Vk2c21c::new(probe.bus());
    assert!([6, 9, 14, 17].iter().all(|seg| lcd.get(*seg, 0).is_err()));
}

#[test]
fn vk2c23() {
    assert_at_duty! { vk2c23::Vk2c23, 0x3E, OneQuarter, "00", "00 00*28",
        (0, 0) => "80 00 01", "80 00 00";
        (55, 3) => "80 1B 80", "80 1B 00";
    }
    assert_at_duty! { vk2c23::Vk2c23, 0x3E, OneEighth, "02", "00 00*52",
        (4, 0) => "80 00 01", "80 00 00";
        (55, 7) => "80 33 80", "80 33 00";
    }
}

#[test]
fn vk2c24() {
    assert_at_duty! { vk2c24::Vk2c24, 0x3D, OneQuarter, "00", "01 00*37",
        (0, 0) => "80 01 10", "80 01 00";
        (71, 3) => "80 25 08", "80 25 00";
    }
    assert_at_duty! { vk2c24::Vk2c24, 0x3D, OneEighth, "02", "00 00*68",
        (4, 0) => "80 00 01", "80 00 00";
        (71, 7) => "80 43 80", "80 43 00";
    }
    assert_at_duty! { vk2c24::Vk2c24, 0x3D, OneSixteenth, "08", "00 00*120",
        (12, 0) => "80 00 01", "80 00 00";
        (71, 15) => "80 77 80", "80 77 00";
    }
}

#[test]
fn vk2c24a() {
    assert_at_duty! { vk2c24a::Vk2c24a, 0x3D, OneQuarter, "00", "01 00*36",
        (0, 0) => "80 01 10", "80 01 00";
        (70, 3) => "80 24 80", "80 24 00";
    }
    assert_at_duty! { vk2c24a::Vk2c24a, 0x3D, OneEighth, "02", "00 00*67",
        (4, 0) => "80 00 01", "80 00 00";
        (70, 7) => "80 42 80", "80 42 00";
    }
    assert_at_duty! { vk2c24a::Vk2c24a, 0x3D, OneSixteenth, "08", "00 00*118",
        (12, 0) => "80 00 01", "80 00 00";
        (70, 15) => "80 75 80", "80 75 00";
    }
}

macro_rules! vk2c22 {
    ($part:ident :: $driver:ident, $blank:expr, $($cells:tt)*) => {
        #[test]
        fn $part() {
            use $part::commands::*;
            use $part::{Address, Bias, Blink, FrameRate, SharedPin, VoltageLevel};
            let mut probe = Probe::at(0x3F);
            let mut lcd = $part::$driver::new(probe.bus());
            let frames = format!("80 | C0 | 70 | 00 {} | 8C", $blank);
            probe.expects(&frames, || lcd.init(&mut NoopDelay, Default::default()));
            assert_cells!(probe, lcd, $($cells)*);
            probe.expects("80", || lcd.sleep());
            probe.expects("8C", || lcd.wake());
            let mut data = [0];
            probe.expects("15 | read A5", || lcd.read_ram(21, &mut data));
            assert_eq!((data, Address::new(22)), ([0xA5], None));
            assert_commands! { probe, lcd,
                AddressSet { address: Address::of::<21>() } => "15";
                ModeSet { frame_rate: FrameRate::Hz160, ..Default::default() } => "90";
                ModeSet { oscillator: true, ..Default::default() } => "88";
                ModeSet { bias: Bias::OneHalf, ..Default::default() } => "81";
                BlinkControl { blink: Blink::Hz2 } => "C1";
                BlinkControl { blink: Blink::Hz1 } => "C2";
                BlinkControl { blink: Blink::Hz0_5 } => "C3";
                VoltageAdjust { voltage_level: VoltageLevel::of::<2>(), ..Default::default() } => "72";
                VoltageAdjust { shared_pin: SharedPin::Vlcd, ..Default::default() } => "50";
                VoltageAdjust { voltage_regulation: false, ..Default::default() } => "60";
            }
        }
    };
}

vk2c22! { vk2c22a::Vk2c22a, "00*22",
    (0, 0) => "00 01", "00 00";
    (0, 3) => "00 08", "00 00";
    (43, 0) => "15 10", "15 00";
    (43, 3) => "15 80", "15 00";
}

vk2c22! { vk2c22b::Vk2c22b, "00*20",
    (0, 0) => "00 01", "00 00";
    (39, 3) => "13 80", "13 00";
}
