use super::{Probe, assert_codes, assert_use, blank, codes, wires};

/// What all parts with four COMs share.
macro_rules! assert_shared_codes {
    ($part:ident, $driver:ty) => {
        use $part::{Bias, TestMode, duty};
        assert_codes! { $driver,
            SystemControl { oscillator: false } => "00";
            SystemControl { oscillator: true } => "01";
            LcdControl { display: false } => "02";
            LcdControl { display: true } => "03";
            ModeSet { duty: duty::OneQuarter, bias: Bias::OneHalf } => "28";
            ModeSet { duty: duty::OneQuarter, bias: Bias::OneThird } => "29";
            TestControl { test_mode: TestMode::Test } => "E0";
            TestControl { test_mode: TestMode::Normal } => "E3";
        }
        let half = ModeSet {
            duty: duty::OneHalf,
            bias: Bias::OneHalf,
        };
        let third = ModeSet {
            duty: duty::OneThird,
            bias: Bias::OneThird,
        };
        assert_eq!([half.encode(), third.encode()], [0x20 << 1, 0x25 << 1]);
    };
}

#[test]
fn vk1621() {
    use vk1621::{ClockSource, TimeBase, ToneFrequency, Vk1621, commands::*};
    assert_shared_codes!(vk1621, Vk1621<_>);
    assert_codes! { Vk1621<_>,
        TimerControl { timer: false } => "04";
        WatchdogControl { watchdog: false } => "05";
        TimerControl { timer: true } => "06";
        WatchdogControl { watchdog: true } => "07";
        ToneControl { tone: false } => "08";
        ToneControl { tone: true } => "09";
        ClearTimer {} => "0C";
        ClearWatchdog {} => "0E";
        ClockSelect { clock_source: ClockSource::Crystal } => "14";
        ClockSelect { clock_source: ClockSource::Internal } => "18";
        ClockSelect { clock_source: ClockSource::External } => "1C";
        ToneSelect { tone_frequency: ToneFrequency::Khz4 } => "40";
        ToneSelect { tone_frequency: ToneFrequency::Khz2 } => "60";
        IrqControl { irq: false } => "80";
        IrqControl { irq: true } => "88";
        TimeBaseSelect { time_base: TimeBase::Hz1 } => "A0";
        TimeBaseSelect { time_base: TimeBase::Hz128 } => "A7";
    }
    assert_use! { Vk1621<_>, "02 E3 18 29 40 08 A7 04 05 80 01", blank("000000", 32),
        (0, 0) => "101 000000 1000";
        (0, 3) => "101 000000 0001";
        (31, 0) => "101 011111 1000";
        (31, 3) => "101 011111 0001";
    }
}

macro_rules! assert_small_codes {
    ($part:ident, $driver:ty) => {
        use $part::commands::*;
        assert_shared_codes!($part, $driver);
        assert_codes! { $driver,
            TimerOff {} => "04";
            WatchdogOff {} => "05";
            ToneOff {} => "08";
            InternalClock {} => "18";
            IrqOff {} => "80";
        }
        assert_eq!(ToneOff::decode(0x09 << 1), None);
    };
}

#[test]
fn vk1024b() {
    assert_small_codes!(vk1024b, vk1024b::Vk1024b<_>);
    assert_use! { vk1024b::Vk1024b<_>, "02 E3 29 04 05 08 80 01", blank("010011", 6),
        (19, 0) => "101 010011 1000";
        (19, 3) => "101 010011 0001";
        (24, 0) => "101 011000 1000";
        (24, 3) => "101 011000 0001";
    }
}

#[test]
fn vk1056b() {
    assert_small_codes!(vk1056b, vk1056b::Vk1056b<_>);
    assert_use! { vk1056b::Vk1056b<_>, "02 E3 29 04 05 08 80 01", blank("001001", 14),
        (9, 0) => "101 001001 1000";
        (9, 3) => "101 001001 0001";
        (22, 0) => "101 010110 1000";
        (22, 3) => "101 010110 0001";
    }
}
