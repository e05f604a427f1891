//! The VK1650, from Titan's TM1650 datasheet, and the VK16D32, from the ESPHome driver for it.

use std::convert::identity as finish;

use embedded_hal_mock::eh1::delay::NoopDelay;
use vinka_runtime::Error;

use crate::i2c_probe::{Probe, assert_cells, assert_commands};

#[test]
fn vk1650() {
    use vk1650::Brightness::{Level1, Level4, Level7, Level8};
    use vk1650::commands::SystemSet;

    let mut probe = Probe::without_address();
    let mut led = vk1650::Vk1650::new(probe.bus());
    let config = vk1650::Config {
        brightness: Level7,
        ..Default::default()
    };
    probe.expects("48 00 | 68 00 | 6A 00 | 6C 00 | 6E 00 | 48 71", || {
        led.init(&mut NoopDelay, config)
    });
    assert_cells! { probe, led,
        (1, 1) => "68 01", "68 00";
        (8, 1) => "68 80", "68 00";
        (1, 4) => "6E 01", "6E 00";
        (8, 4) => "6E 80", "6E 00";
    }
    assert!(
        [(0, 1), (9, 1), (1, 0), (1, 5)]
            .iter()
            .all(|&(seg, dig)| led.get(seg, dig).is_err())
    );
    probe.expects("68 06 | 6A 5B | 6C 4F | 6E 66", || {
        led.write_ram(0, &[0x06, 0x5B, 0x4F, 0x66])
    });
    probe.expects("48 74", || led.sleep());
    probe.expects("48 71", || led.wake());
    assert_commands! { probe, led,
        SystemSet { brightness: Level1, seven_segments: false, running: true, display: true } => "48 11";
        SystemSet { brightness: Level8, seven_segments: true, running: true, display: true } => "48 09";
        SystemSet { brightness: Level4, seven_segments: false, running: false, display: true } => "48 45";
    }
    assert_eq!(
        vk1650::I2C_ADDRESSES,
        [0x24, 0x25, 0x26, 0x27, 0x34, 0x35, 0x36, 0x37]
    );
}

#[test]
fn the_vk1650_gives_its_key_in_the_frame_that_asks_for_it() {
    use vk1650::registers::Key::{self, *};

    let mut probe = Probe::without_address();
    let mut led = vk1650::Vk1650::new(probe.bus());
    let cases: [(&str, &[Key]); 7] = [
        ("49 read 2E", &[]),
        ("49 read 44", &[Dig1Ki1]),
        ("49 read 47", &[Dig4Ki1]),
        ("49 read 65", &[Dig2Ki5]),
        ("49 read 25", &[]),
        ("49 read 77", &[Dig4Ki7]),
        ("49 read 7D", &[Dig2Ki1, Dig2Ki2]),
    ];
    for (frame, keys) in cases {
        probe.expects(frame, || {
            assert_eq!(led.read_keys()?.pressed().collect::<Vec<_>>(), keys);
            Ok::<_, Error<_>>(())
        });
    }
}

#[test]
fn vk16d32() {
    let mut probe = Probe::at(0x42);
    let mut led = vk16d32::Vk16d32::new(probe.bus());
    probe.expects("12 01 | 10 07 | 11 0B | 00 00*12 | 12 03", || {
        led.init(&mut NoopDelay, Default::default())
    });
    assert_cells! { probe, led,
        (1, 1) => "00 01", "00 00";
        (8, 1) => "00 80", "00 00";
        (1, 12) => "0B 01", "0B 00";
        (8, 12) => "0B 80", "0B 00";
    }
    probe.expects("10 00", || {
        led.set_brightness(vk16d32::Brightness::of::<0>())
    });
    probe.expects("12 01", || led.set_display(false));
    probe.expects("12 00", || led.sleep());
    probe.expects("12 03", || led.wake());

    let mut led = vk16d32::Vk16d32::with_duty(probe.bus(), vk16d32::duty::OneQuarter);
    probe.expects("12 01 | 10 07 | 11 03 | 00 00*4 | 12 03", || {
        led.init(&mut NoopDelay, Default::default())
    });
}
