use embedded_hal::i2c::ErrorKind;
use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Wait};
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};

use super::{Vkl060, Vkl076, Vkl092q, Vkl128, Vkl144, finish};
use crate::i2c_probe::{Probe, assert_cells, assert_commands};

/// Soft reset; blank RAM; then pixels normal, no blink, 80 Hz at normal power, and display on.
macro_rules! started {
    ($driver:ident, $blank_ram:expr, $settings:expr) => {{
        let mut probe = Probe::at(0x3E);
        let mut lcd = $driver::new(probe.bus());
        let frames = format!("EA | {} | {} FC | F0 | A2 | C8", $blank_ram, $settings);
        probe.expects(&frames, || {
            finish(lcd.init(&mut NoopDelay, Default::default()))
        });
        (probe, lcd)
    }};
}

macro_rules! shared_commands {
    ($test:ident, $part:ident, $driver:ident) => {
        #[test]
        fn $test() {
            use $part::commands::*;
            use $part::{Address, AllPixels, Bias, Blink, FrameRate::*, Inversion::*, PowerMode::*};
            let mut probe = Probe::at(0x3E);
            let mut lcd = $driver::new(probe.bus());
            assert_commands! { probe, lcd,
                ModeSet { ..Default::default() } => "C0";
                ModeSet { display: true, bias: Bias::OneThird } => "C8";
                ModeSet { display: false, bias: Bias::OneHalf } => "C4";
                SystemSet { ..Default::default() } => "E8";
                AddressSet { address: Address::of::<0x0B>() } => "0B";
                AddressSet { address: Address::of::<0x14>() } => "14";
                AllPixelControl { ..Default::default() } => "FC";
                AllPixelControl { all_pixels: AllPixels::Off } => "FD";
                AllPixelControl { all_pixels: AllPixels::On } => "FE";
                BlinkControl { ..Default::default() } => "F0";
                BlinkControl { blink: Blink::Hz0_5 } => "F1";
                BlinkControl { blink: Blink::Hz1 } => "F2";
                BlinkControl { blink: Blink::Hz2 } => "F3";
                DisplayControl { ..Default::default() } => "A2";
                DisplayControl { frame_rate: Hz80, inversion: Line, power_mode: HighPower } => "A3";
                DisplayControl { frame_rate: Hz71, inversion: Line, power_mode: LowPower2 } => "A9";
                DisplayControl { frame_rate: Hz64, inversion: Frame, power_mode: Normal } => "B6";
                DisplayControl { frame_rate: Hz53, inversion: Frame, power_mode: LowPower1 } => "BC";
            }
            assert!(SystemSet::decode(0xEA).unwrap().reset);
            // Ignored bits, and the second code for all pixels off.
            assert_eq!(ModeSet::decode(0xDB), ModeSet::decode(0xC8));
            assert_eq!(AllPixelControl::decode(0xFF), AllPixelControl::decode(0xFD));
            assert_eq!(ModeSet::decode(0xEA), None);
        }
    };
}
shared_commands!(vkl060_commands, vkl060, Vkl060);
shared_commands!(vkl076_commands, vkl076, Vkl076);
shared_commands!(vkl144_commands, vkl144, Vkl144);
shared_commands!(vkl128_commands, vkl128, Vkl128);
shared_commands!(vkl092q_commands, vkl092q, Vkl092q);

#[test]
fn vkl144_system_set() {
    use vkl144::ClockSource::{External, Internal};
    use vkl144::commands::SystemSet;
    let mut probe = Probe::at(0x3E);
    let mut lcd = Vkl144::new(probe.bus());
    assert_commands! { probe, lcd,
        SystemSet { reset: true, address_high: false, clock_source: Internal } => "EA";
        SystemSet { reset: false, address_high: true, clock_source: Internal } => "EC";
        SystemSet { reset: false, address_high: false, clock_source: External } => "E9";
    }
}

#[test]
fn init_waits_a_millisecond_and_takes_the_vendor_demos_settings() {
    use vkl060::{Config, FrameRate, Inversion, PowerMode};
    let config = Config {
        frame_rate: FrameRate::Hz53,
        inversion: Inversion::Frame,
        power_mode: PowerMode::LowPower1,
        ..Config::default()
    };
    let mut probe = Probe::at(0x3E);
    let mut lcd = Vkl060::new(probe.bus());
    let mut delay = CheckedDelay::new(&[Wait::delay_ms(1)]);
    probe.expects("EA | 0B 00*8 | FC | F0 | BC | C8", || {
        finish(lcd.init(&mut delay, config))
    });
    delay.done();
}

#[test]
fn vkl060_corner_cells() {
    let (mut probe, mut lcd) = started!(Vkl060, "0B 00*8", "");
    assert_cells! { probe, lcd,
        (11, 0) => "0B 80", "0B 00";
        (11, 3) => "0B 10", "0B 00";
        (12, 0) => "0C 80", "0C 00";
        (25, 0) => "19 80", "19 00";
        (25, 3) => "19 10", "19 00";
    }
}

#[test]
fn vkl076_corner_cells() {
    let (mut probe, mut lcd) = started!(Vkl076, "09 00*10", "");
    assert_cells! { probe, lcd,
        (9, 0) => "09 80", "09 00";
        (9, 3) => "09 10", "09 00";
        (27, 0) => "1B 80", "1B 00";
        (27, 3) => "1B 10", "1B 00";
    }
}

#[test]
fn vkl144_corner_cells() {
    let (mut probe, mut lcd) = started!(Vkl144, "E8 00 00*18", "E8 |");
    assert_cells! { probe, lcd,
        (0, 0) => "00 80", "00 00";
        (0, 3) => "00 10", "00 00";
        (32, 0) => "EC 00 80", "EC 00 00";
        (34, 0) => "EC 02 80", "EC 02 00";
        // A byte at 0x23 would wrap onto SEG0.
        (35, 0) => "EC 02 08", "EC 02 00";
        (35, 3) => "EC 02 01", "EC 02 00";
        // A5 may still be set.
        (1, 0) => "E8 01 80", "01 00";
    }
}

#[test]
fn vkl144_names_the_first_page_again_after_the_second() {
    let (mut probe, mut lcd) = started!(Vkl144, "E8 00 00*18", "E8 |");
    for (on, frames) in [(true, "00 80 | EC 02 80"), (false, "E8 00 00 | EC 02 00")] {
        lcd.set(0, 0, on).unwrap();
        lcd.set(34, 0, on).unwrap();
        probe.expects(frames, || finish(lcd.flush()));
    }
}

#[test]
fn sibling_corner_cells() {
    let (mut probe, mut lcd) = started!(Vkl128, "00 00*16", "");
    assert_cells! { probe, lcd,
        (0, 0) => "00 80", "00 00";
        (31, 3) => "1E 01", "1E 00";
    }
    let (mut probe, mut lcd) = started!(Vkl092q, "00 00*16", "");
    assert_cells! { probe, lcd,
        (0, 0) => "00 80", "00 00";
        (9, 3) => "09 10", "09 00";
        (18, 0) => "12 80", "12 00";
        (30, 3) => "1E 10", "1E 00";
    }
}

#[test]
fn a_byte_keeps_the_neighbouring_seg() {
    let (mut probe, mut lcd) = started!(Vkl060, "0B 00*8", "");
    assert_cells!(probe, lcd, (12, 3) => "0C 10", "0C 00";);
    lcd.set(12, 3, true).unwrap();
    probe.expects("0C 10", || finish(lcd.flush()));
    assert_cells!(probe, lcd, (11, 0) => "0B 81", "0B 01";);
}

#[test]
fn settings_that_share_a_command_are_remembered() {
    use vkl144::{Bias, ClockSource, FrameRate, Inversion, PowerMode};
    let (mut probe, mut lcd) = started!(Vkl144, "E8 00 00*18", "E8 |");
    probe.expects("CC", || finish(lcd.set_bias(Bias::OneHalf)));
    probe.expects("C4", || finish(lcd.sleep()));
    probe.expects("CC", || finish(lcd.wake()));
    probe.expects("C4", || finish(lcd.set_display(false)));
    probe.expects("CC", || finish(lcd.set_display(true)));
    probe.expects("BA", || finish(lcd.set_frame_rate(FrameRate::Hz53)));
    probe.expects("BE", || finish(lcd.set_inversion(Inversion::Frame)));
    probe.expects("BC", || finish(lcd.set_power_mode(PowerMode::LowPower1)));
    probe.expects("E9", || finish(lcd.set_clock_source(ClockSource::External)));
    assert_cells!(probe, lcd, (34, 0) => "ED 02 80", "ED 02 00";);
}

#[test]
fn a_raw_command_is_remembered_and_a_reset_forgets() {
    use vkl060::commands::{ModeSet, SystemSet};
    let (mut probe, mut lcd) = started!(Vkl060, "0B 00*8", "");
    let mode = ModeSet {
        display: false,
        bias: vkl060::Bias::OneHalf,
    };
    probe.expects("C4", || finish(lcd.send(mode)));
    probe.expects("CC", || finish(lcd.set_display(true)));
    probe.expects("EA", || finish(lcd.send(SystemSet { reset: true })));
    probe.expects("C8", || finish(lcd.set_display(true)));
}

#[test]
fn raw_ram_is_written_and_read_in_wire_order() {
    let (mut probe, mut lcd) = started!(Vkl144, "E8 00 00*18", "E8 |");
    probe.expects("03 81 42", || finish(lcd.write_ram(3, &[0x81, 0x42])));
    assert_eq!(
        [(3, 0), (4, 3), (3, 1)].map(|(seg, com)| lcd.get(seg, com)),
        [true, true, false].map(Ok)
    );
    let mut data = [0; 2];
    probe.expects("03 | read 12 34", || finish(lcd.read_ram(3, &mut data)));
    assert_eq!(data, [0x12, 0x34]);
    probe.expects("EC 00 | read 56 78", || {
        finish(lcd.read_ram(0x20, &mut data))
    });
    assert_eq!(data, [0x56, 0x78]);
}

#[test]
fn each_piece_of_a_limited_transfer_has_its_address() {
    let mut probe = Probe::at(0x3E);
    let mut lcd = Vkl144::new(probe.bus()).with_max_transfer(16);
    probe.expects("E8 00 00*14 | 1C 00*4", || finish(lcd.redraw()));
}

#[test]
fn the_buss_own_error_is_returned() {
    let failure = Transaction::write(0x3E, vec![0xC8]).with_error(ErrorKind::ArbitrationLoss);
    let mut lcd = Vkl060::new(Mock::new(&[failure]));
    assert_eq!(
        finish(lcd.wake()),
        Err(vkl060::Error::Bus(ErrorKind::ArbitrationLoss))
    );
    lcd.release().done();
}
