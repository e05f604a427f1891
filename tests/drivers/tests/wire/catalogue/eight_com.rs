use super::{Line, Probe, assert_codes, assert_use, blank, codes, wires};

/// The start-up sends no frequency, which would start the tone.
macro_rules! part {
    ($part:ident, $driver:ident, $blank:expr, $($cells:tt)*) => {
        #[test]
        fn $part() {
            use $part::{ClockSource, TestMode, TimeBase, Tone, $driver, commands::*};
            assert_codes! { $driver<_>,
                SystemControl { oscillator: false } => "00";
                SystemControl { oscillator: true } => "01";
                LcdControl { display: false } => "02";
                LcdControl { display: true } => "03";
                TimerControl { timer: false } => "04";
                WatchdogControl { watchdog: false } => "05";
                TimerControl { timer: true } => "06";
                WatchdogControl { watchdog: true } => "07";
                ToneControl { tone: Tone::Off } => "08";
                ClearTimer {} => "0D";
                ClearWatchdog {} => "0F";
                ClockSelect { clock_source: ClockSource::Internal } => "18";
                ClockSelect { clock_source: ClockSource::External } => "1C";
                ToneControl { tone: Tone::Khz4 } => "40";
                ToneControl { tone: Tone::Khz2 } => "60";
                IrqControl { irq: false } => "80";
                IrqControl { irq: true } => "88";
                TimeBaseSelect { time_base: TimeBase::Hz1 } => "A0";
                TimeBaseSelect { time_base: TimeBase::Hz2 } => "A1";
                TimeBaseSelect { time_base: TimeBase::Hz4 } => "A2";
                TimeBaseSelect { time_base: TimeBase::Hz8 } => "A3";
                TimeBaseSelect { time_base: TimeBase::Hz16 } => "A4";
                TimeBaseSelect { time_base: TimeBase::Hz32 } => "A5";
                TimeBaseSelect { time_base: TimeBase::Hz64 } => "A6";
                TimeBaseSelect { time_base: TimeBase::Hz128 } => "A7";
                TestControl { test_mode: TestMode::Test } => "E0";
                TestControl { test_mode: TestMode::Normal } => "E3";
            }
            assert_use!($driver<_>, "02 E3 18 08 A7 04 05 80 01", $blank, $($cells)*);
        }
    };
}

part! { vk0192, Vk0192, blank("000000", 48),
    (0, 0) => "101 000000 1000";
    (0, 7) => "101 000001 0001";
    (23, 0) => "101 101110 1000";
    (23, 7) => "101 101111 0001";
}

part! { vk0256, Vk0256, blank("000000", 64),
    (0, 0) => "101 000000 1000";
    (31, 7) => "101 111111 0001";
}

part! { vk1622, Vk1622, blank("000000", 64),
    (0, 0) => "101 000000 1000";
    (0, 3) => "101 000000 0001";
    (0, 4) => "101 000001 1000";
    (0, 7) => "101 000001 0001";
    (31, 0) => "101 111110 1000";
    (31, 7) => "101 111111 0001";
}

part! { vk1623, Vk1623, blank("0000000", 96),
    (0, 0) => "101 0000000 1000";
    (0, 7) => "101 0000001 0001";
    (47, 0) => "101 1011110 1000";
    (47, 7) => "101 1011111 0001";
}

part! { vk1625, Vk1625, blank("0000000", 128),
    (0, 0) => "101 0000000 1000";
    (0, 7) => "101 0000001 0001";
    (63, 0) => "101 1111110 1000";
    (63, 7) => "101 1111111 0001";
}

#[test]
fn a_tone_is_known_whatever_its_ignored_bits_hold() {
    use vk1622::{Tone, commands::ToneControl};
    let tone = |code: u16| ToneControl::decode(code << 1).map(|command| command.tone);
    assert_eq!(
        [0x5F, 0x6F, 0x70, 0x09].map(tone),
        [Some(Tone::Khz4), Some(Tone::Khz2), None, None]
    );
}

#[test]
fn each_level_of_wr_lasts_the_least_time() {
    let probe = Probe::default();
    let mut lcd = vk1622::Vk1622::new(wires(&probe));
    lcd.init_with_bus_delay(Default::default()).unwrap();
    assert_eq!(probe.shortest_ns(Line::Wr), Some(3340));
}
