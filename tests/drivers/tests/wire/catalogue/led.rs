use std::convert::identity as finish;

use embedded_hal_mock::eh1::delay::NoopDelay;
use vinka_runtime::Error;

use crate::i2c_probe::{self, assert_cells, assert_commands};
use crate::led_probe;

fn started_vk16k33() -> (
    i2c_probe::Probe,
    vk16k33::Vk16k33<embedded_hal_mock::eh1::i2c::Mock>,
) {
    let mut probe = i2c_probe::Probe::at(0x70);
    let mut led = vk16k33::Vk16k33::new(probe.bus());
    probe.expects("21 | 80 | 21 | A0 | EF | 00 00*16 | 81", || {
        led.init(&mut NoopDelay, Default::default())
    });
    (probe, led)
}

#[test]
fn vk16k33() {
    use vk16k33::commands::*;
    use vk16k33::{Address, Blink, Brightness, IntPolarity, KeyAddress};
    let (mut probe, mut led) = started_vk16k33();
    assert_cells! { probe, led,
        (0, 0) => "00 01", "00 00";
        (7, 0) => "00 80", "00 00";
        (8, 0) => "01 01", "01 00";
        (15, 0) => "01 80", "01 00";
        (0, 7) => "0E 01", "0E 00";
        (15, 7) => "0F 80", "0F 00";
    }
    let mut data = [0; 2];
    probe.expects("0E read A5 01", || led.read_ram(14, &mut data));
    assert_eq!(data, [0xA5, 0x01]);
    assert_commands! { probe, led,
        AddressSet { address: Address::of::<15>() } => "0F";
        SystemSetup { oscillator: true } => "21";
        KeyPointer { key_address: KeyAddress::of::<0>() } => "40";
        KeyPointer { key_address: KeyAddress::of::<5>() } => "45";
        FlagPointer {} => "60";
        DisplaySetup { blink: Blink::Off, display: false } => "80";
        DisplaySetup { blink: Blink::Hz2, display: true } => "83";
        DisplaySetup { blink: Blink::Hz1, display: true } => "85";
        DisplaySetup { blink: Blink::Hz0_5, display: true } => "87";
        RowIntSet { int_polarity: IntPolarity::ActiveLow, int_pin: true } => "A1";
        RowIntSet { int_polarity: IntPolarity::ActiveHigh, int_pin: true } => "A3";
        DimmingSet { brightness: Brightness::of::<0>() } => "E0";
        DimmingSet { brightness: Brightness::of::<15>() } => "EF";
        SystemSetup { oscillator: false } => "20";
    }
}

#[test]
fn the_vk16k33_gives_its_keys_by_name() {
    use vk16k33::registers::Key::*;
    let (mut probe, mut led) = started_vk16k33();
    probe.expects("40 read 81 01 02 00 00 10", || {
        let pressed: Vec<_> = led.read_keys()?.pressed().collect();
        assert_eq!(pressed, [Ks0K1, Ks0K8, Ks0K9, Ks1K2, Ks2K13]);
        Ok::<_, Error<_>>(())
    });
    for (answer, waits) in [("60 read FF", true), ("60 read 00", false)] {
        probe.expects(answer, || {
            led.read_flag()
                .map(|flag| assert_eq!(flag.key_waiting(), waits))
        });
    }
}

#[test]
fn straps_give_the_vk16k33_eight_addresses() {
    use vk16k33::{I2cAddress, Vk16k33};
    let possible = (0..=0x7F).filter(|address| I2cAddress::new(*address).is_some());
    assert!(possible.eq(0x70..=0x77));
    let mut probe = i2c_probe::Probe::at(0x75);
    let mut led = Vk16k33::new(probe.bus()).with_address(I2cAddress::of::<0x75>());
    probe.expects("81", || led.set_display(true));
}

#[test]
fn what_is_drawn_or_set_while_the_vk16k33_sleeps_is_sent_as_it_wakes() {
    let (mut probe, mut led) = started_vk16k33();
    probe.expects("80 | 20", || led.sleep());
    led.set(9, 1, true).unwrap();
    probe.expects("", || led.flush());
    probe.expects("", || led.set_brightness(vk16k33::Brightness::of::<3>()));
    assert_eq!(led.read_keys(), Err(Error::Asleep));
    let frames = "21 | A0 | E3 | 00 00 00 00 02 00*12 | 81";
    probe.expects(frames, || led.wake());
    probe.expects("", || led.flush());
}

#[test]
fn a_setting_in_standby_does_not_blank_a_glass_that_was_resumed() {
    let sim = vinka_sim::Sim::new("vk16k33").unwrap();
    let mut before = vk16k33::Vk16k33::new(sim.i2c());
    before.init(&mut sim.delay(), Default::default()).unwrap();
    before.set(9, 1, true).unwrap();
    before.flush().unwrap();

    let mut led = vk16k33::Vk16k33::new(sim.i2c());
    led.resume(Default::default());
    led.sleep().unwrap();
    led.set_brightness(vk16k33::Brightness::of::<3>()).unwrap();
    led.wake().unwrap();
    assert_eq!(sim.lit(), [(9, 1)]);
    assert_eq!(sim.setting("brightness").unwrap(), "3");
}

macro_rules! assert_shared_commands {
    ($part:ident, $probe:ident, $led:ident) => {
        use $part::commands::*;
        use $part::{Address, Brightness};
        assert_commands! { $probe, $led,
            DataSet { fixed_address: true, ..Default::default() } => "44";
            DataSet { ..Default::default() } => "40";
            DisplayControl { display: false, brightness: Brightness::of::<0>() } => "80";
            DisplayControl { display: true, brightness: Brightness::of::<7>() } => "8F";
            AddressSet { address: Address::of::<0>() } => "C0";
            AddressSet { address: Address::of::<13>() } => "CD";
        }
        $probe.expects("87", || $led.sleep());
        $probe.expects("8F", || $led.wake());
        $probe.expects("8A", || $led.set_brightness(Brightness::of::<2>()));
    };
}

#[test]
#[allow(clippy::needless_update)]
fn vk1640() {
    let probe = led_probe::Probe::default();
    let mut led = vk1640::Vk1640::new(probe.two_wire());
    probe.expects("80 | 40 | C0 00*16 | 88", || {
        led.init_with_bus_delay(Default::default())
    });
    assert_cells! { probe, led,
        (1, 1) => "C0 01", "C0 00";
        (8, 1) => "C0 80", "C0 00";
        (1, 16) => "CF 01", "CF 00";
        (8, 16) => "CF 80", "CF 00";
    }
    let outside = [(0, 1), (9, 1), (1, 0), (1, 17)];
    assert!(
        outside
            .iter()
            .all(|&(seg, grid)| led.get(seg, grid).is_err())
    );
    assert_shared_commands!(vk1640, probe, led);
}

/// Two wires cannot end a frame without one more clock, which may be a byte's eighth.
#[test]
fn a_pin_that_fails_on_two_wires_never_makes_a_wrong_byte() {
    for (good, bad) in (0..70).flat_map(|good| [(good, 1), (good, 4)]) {
        let probe = led_probe::Probe::default();
        let mut led = vk1640::Vk1640::new(probe.two_wire());
        led.init_with_bus_delay(Default::default()).unwrap();
        probe.take_frames();
        probe.fail(good, bad);
        _ = led.write_ram(0, &[0x40, 0x80]);
        let cut = probe.take_frames();
        probe.fail(0, 0);
        led.set_display(true).unwrap();
        for frame in [cut, probe.take_frames()].concat() {
            let is_meant = [0xC0, 0x40, 0x80].starts_with(&frame) || frame == [0x88];
            assert!(is_meant, "{frame:02X?} after {good} operations");
        }
    }
}

macro_rules! assert_vk1628_at {
    ($duty:ident, $mode:expr, $blank:expr, $lacks:expr, $($cells:tt)*) => {{
        let probe = led_probe::Probe::default();
        let mut led = vk1628::Vk1628::with_duty(probe.strobe(), vk1628::duty::$duty);
        let frames = format!("80 | {} | 40 | C0 {} | 88", $mode, $blank);
        probe.expects(&frames, || led.init_with_bus_delay(Default::default()));
        assert_cells!(probe, led, (1, 1) => "C0 01", "C0 00"; $($cells)*);
        assert!([0, 11, $lacks].iter().all(|seg| led.get(*seg, 1).is_err()));
        assert_shared_commands!(vk1628, probe, led);
    }};
}

#[test]
fn vk1628() {
    assert_vk1628_at! { OneQuarter, "00", "00*8", 15,
        (8, 1) => "C0 80", "C0 00";
        (9, 1) => "C1 01", "C1 00";
        (10, 1) => "C1 02", "C1 00";
        (12, 1) => "C1 08", "C1 00";
        (14, 4) => "C7 20", "C7 00";
    }
    assert_vk1628_at!(OneFifth, "01", "00*10", 14, (13, 5) => "C9 10", "C9 00";);
    assert_vk1628_at!(OneSixth, "02", "00*12", 13, (12, 6) => "CB 08", "CB 00";);
    assert_vk1628_at! { N1Over7, "03", "00*14", 12,
        (1, 7) => "CC 01", "CC 00";
        (10, 7) => "CD 02", "CD 00";
    }
}

#[test]
fn the_vk1628_gives_its_keys_by_name_and_goes_back_to_writing() {
    use vk1628::registers::Key::*;
    let probe = led_probe::Probe::default();
    let mut led = vk1628::Vk1628::new(probe.strobe());
    led.init_with_bus_delay(Default::default()).unwrap();
    probe.take_frames();
    probe.answer("09 02 00 00 10");
    probe.expects("42 FF*5", || {
        let pressed: Vec<_> = led.read_keys()?.pressed().collect();
        assert_eq!(pressed, [Ks1K1, Ks2K1, Ks3K2, Ks10K2]);
        Ok::<_, Error<_>>(())
    });
    assert_cells!(probe, led, (1, 1) => "40 | C0 01", "C0 00";);
}
