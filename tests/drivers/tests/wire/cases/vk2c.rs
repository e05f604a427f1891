use embedded_hal_mock::eh1::delay::NoopDelay;

use super::{Vk2c21a, Vk2c23a, Vk2c23b, Vk2c24b, finish};
use crate::i2c_probe::{Probe, assert_cells, assert_commands};

/// All off; the mode; 80 Hz, no blink and the adjustment's reset state; blank RAM; all on.
macro_rules! started {
    ($address:expr, |$bus:ident| $driver:expr, $mode:expr, $blank_ram:expr) => {{
        let mut probe = Probe::at($address);
        let $bus = probe.bus();
        let mut lcd = $driver;
        let frames = format!(
            "84 00 | 82 {} | 86 00 | 88 00 | 8A 30 | 80 {} | 84 03",
            $mode, $blank_ram
        );
        probe.expects(&frames, || {
            finish(lcd.init(&mut NoopDelay, Default::default()))
        });
        (probe, lcd)
    }};
}

macro_rules! shared_commands {
    ($test:ident, $part:ident, $driver:ident, $address:expr) => {
        #[test]
        fn $test() {
            use $part::commands::*;
            use $part::{Address, Blink, FrameRate, SharedPin::*, VoltageLevel as Level};
            let mut probe = Probe::at($address);
            let mut lcd = $driver::new(probe.bus());
            assert_commands! { probe, lcd,
                DisplayData { ..Default::default() } => "80 00";
                DisplayData { address: Address::of::<0x0D>() } => "80 0D";
                SystemSet { ..Default::default() } => "84 00";
                SystemSet { oscillator: true, display: false } => "84 02";
                SystemSet { oscillator: true, display: true } => "84 03";
                FrameRateSet { ..Default::default() } => "86 00";
                FrameRateSet { frame_rate: FrameRate::Hz160 } => "86 01";
                BlinkControl { ..Default::default() } => "88 00";
                BlinkControl { blink: Blink::Hz2 } => "88 01";
                BlinkControl { blink: Blink::Hz1 } => "88 02";
                BlinkControl { blink: Blink::Hz0_5 } => "88 03";
                VoltageAdjust { ..Default::default() } => "8A 30";
                VoltageAdjust { shared_pin: Vlcd, voltage_regulation: true, voltage_level: Level::of::<1>() } => "8A 11";
                VoltageAdjust { shared_pin: Segment, voltage_regulation: false, voltage_level: Level::of::<15>() } => "8A 2F";
            }
            assert_eq!(Level::new(16), None);
        }
    };
}
shared_commands!(vk2c24b_commands, vk2c24b, Vk2c24b, 0x3D);
shared_commands!(vk2c21a_commands, vk2c21a, Vk2c21a, 0x38);
shared_commands!(vk2c23a_commands, vk2c23a, Vk2c23a, 0x3E);
shared_commands!(vk2c23b_commands, vk2c23b, Vk2c23b, 0x3E);

#[test]
fn vk2c24b_at_a_quarter() {
    use vk2c24b::{Bias, commands::ModeSet, duty::OneQuarter as Duty};
    let (mut probe, mut lcd) = started!(0x3D, |bus| Vk2c24b::new(bus), "00", "01 00*28");
    // SEGn is nibble n + 3, low nibble first.
    assert_cells! { probe, lcd,
        (0, 0) => "80 01 10", "80 01 00";
        (0, 3) => "80 01 80", "80 01 00";
        (1, 0) => "80 02 01", "80 02 00";
        (54, 0) => "80 1C 10", "80 1C 00";
        (54, 3) => "80 1C 80", "80 1C 00";
    }
    assert_commands! { probe, lcd,
        ModeSet { ..Default::default() } => "82 00";
        ModeSet { duty: Duty, bias: Bias::OneQuarter } => "82 01";
        ModeSet { duty: Duty, bias: Bias::OneFifth } => "82 04";
        ModeSet { duty: Duty, bias: Bias::OneHalf } => "82 05";
    }
    assert_eq!(ModeSet::<Duty>::decode(0x8202), None);
}

#[test]
fn vk2c24b_at_an_eighth() {
    use vk2c24b::{Bias, commands::ModeSet, duty::OneEighth as Duty};
    let (mut probe, mut lcd) =
        started!(0x3D, |bus| Vk2c24b::with_duty(bus, Duty), "02", "00 00*51");
    assert_cells! { probe, lcd,
        (4, 0) => "80 00 01", "80 00 00";
        (4, 7) => "80 00 80", "80 00 00";
        (54, 0) => "80 32 01", "80 32 00";
        (54, 7) => "80 32 80", "80 32 00";
    }
    assert_commands!(probe, lcd, ModeSet { duty: Duty, bias: Bias::OneQuarter } => "82 03";);
    probe.expects("80 43 FF", || finish(lcd.write_ram(0x43, &[0xFF])));
    assert_eq!(
        finish(lcd.write_ram(0x44, &[0xFF])),
        Err(vk2c24b::Error::OutOfRange)
    );
}

#[test]
fn vk2c24b_at_a_sixteenth() {
    use vk2c24b::{Bias, commands::ModeSet, duty::OneSixteenth as Duty};
    let (mut probe, mut lcd) =
        started!(0x3D, |bus| Vk2c24b::with_duty(bus, Duty), "08", "00 00*86");
    assert_cells! { probe, lcd,
        (12, 0) => "80 00 01", "80 00 00";
        (12, 7) => "80 00 80", "80 00 00";
        (12, 8) => "80 01 01", "80 01 00";
        (12, 15) => "80 01 80", "80 01 00";
        (54, 0) => "80 54 01", "80 54 00";
        (54, 15) => "80 55 80", "80 55 00";
    }
    assert_commands!(probe, lcd, ModeSet { duty: Duty, bias: Bias::OneFifth } => "82 0C";);
    probe.expects("82 0D", || finish(lcd.set_bias(Bias::OneHalf)));
    let mut data = [0];
    probe.expects("80 77 | read A5", || finish(lcd.read_ram(0x77, &mut data)));
    assert_eq!(data, [0xA5]);
    assert_eq!(
        finish(lcd.read_ram(0x78, &mut data)),
        Err(vk2c24b::Error::OutOfRange)
    );
}

#[test]
fn vk2c24b_remembers_shared_settings() {
    let (mut probe, mut lcd) = started!(0x3D, |bus| Vk2c24b::new(bus), "00", "01 00*28");
    probe.expects("84 02", || finish(lcd.set_display(false)));
    probe.expects("84 00", || finish(lcd.sleep()));
    probe.expects("84 03", || finish(lcd.wake()));
    probe.expects("8A 39", || {
        finish(lcd.set_voltage_level(vk2c24b::VoltageLevel::of::<9>()))
    });
    probe.expects("8A 29", || finish(lcd.set_voltage_regulation(false)));
    probe.expects("8A 09", || {
        finish(lcd.set_shared_pin(vk2c24b::SharedPin::Vlcd))
    });
}

#[test]
fn sibling_modes_and_corner_cells() {
    let (mut probe, mut lcd) = started!(0x38, |bus| Vk2c21a::new(bus), "00", "00 00*10");
    assert_cells! { probe, lcd,
        (0, 0) => "80 00 01", "80 00 00";
        (19, 3) => "80 09 80", "80 09 00";
    }
    probe.expects("82 01", || finish(lcd.set_bias(vk2c21a::Bias::OneQuarter)));

    let eighth = vk2c21a::duty::OneEighth;
    let (mut probe, mut lcd) = started!(
        0x38,
        |bus| Vk2c21a::with_duty(bus, eighth),
        "02",
        "00 00*16"
    );
    assert_cells! { probe, lcd,
        (4, 0) => "80 00 01", "80 00 00";
        (19, 7) => "80 0F 80", "80 0F 00";
    }

    let (mut probe, mut lcd) = started!(0x3E, |bus| Vk2c23a::new(bus), "00", "00 00*28");
    assert_cells!(probe, lcd, (54, 3) => "80 1B 08", "80 1B 00";);

    let eighth = vk2c23a::duty::OneEighth;
    let (mut probe, mut lcd) = started!(
        0x3E,
        |bus| Vk2c23a::with_duty(bus, eighth),
        "02",
        "00 00*51"
    );
    assert_cells!(probe, lcd, (54, 7) => "80 32 80", "80 32 00";);

    let (mut probe, mut lcd) = started!(0x3E, |bus| Vk2c23b::new(bus), "02", "00 00*35");
    assert_cells! { probe, lcd,
        (4, 0) => "80 00 01", "80 00 00";
        (38, 7) => "80 22 80", "80 22 00";
    }
}
