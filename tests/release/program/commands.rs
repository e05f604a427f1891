//! Commands, values and constants, with no bus.

use vinka_runtime::ThreeWireTiming;
use vinka_runtime::tables::{BusStep, BusWaveform, DriveWaveform, Pin};

#[test]
fn vkl_commands_are_full_struct_literals() {
    use vkl144::commands::*;
    use vkl144::*;

    const OFF: ModeSet = ModeSet {
        display: false,
        bias: Bias::OneHalf,
    };
    const BITS: u8 = OFF.encode();
    const BACK: Option<ModeSet> = ModeSet::decode(BITS);
    assert_eq!((BITS, BACK), (0xC4, Some(OFF)));

    let system = SystemSet {
        reset: true,
        address_high: true,
        clock_source: ClockSource::External,
    };
    let control = DisplayControl {
        frame_rate: FrameRate::Hz53,
        inversion: Inversion::Frame,
        power_mode: PowerMode::LowPower1,
    };
    let bytes = [
        system.encode(),
        control.encode(),
        AddressSet {
            address: Address::of::<5>(),
        }
        .encode(),
        AllPixelControl {
            all_pixels: AllPixels::On,
        }
        .encode(),
        BlinkControl {
            blink: Blink::Hz0_5,
        }
        .encode(),
        vkl060::commands::SystemSet { reset: true }.encode(),
    ];
    assert_eq!(bytes, [0xEF, 0xBC, 0x05, 0xFE, 0xF1, 0xEA]);
    assert_eq!(BlinkControl::decode(0xC4), None);
    assert_eq!(
        (Address::MIN, Address::MAX, Address::new(32)),
        (0, 31, None)
    );
    assert_eq!(I2C_ADDRESS, 0x3E);
}

#[test]
fn vk1128c_commands_are_full_struct_literals() {
    use vk1128c::commands::*;
    use vk1128c::*;

    let words: [(u16, u16); 13] = [
        (
            TestControl {
                test_mode: TestMode::Normal,
            }
            .encode(),
            0x1C6,
        ),
        (
            ClockSelect {
                clock_source: ClockSource::Internal,
            }
            .encode(),
            0x030,
        ),
        (SystemControl { oscillator: true }.encode(), 0x002),
        (LcdControl { display: true }.encode(), 0x006),
        (
            ModeSet {
                duty: duty::OneThird,
                bias: Bias::OneThird,
            }
            .encode(),
            0x04A,
        ),
        (
            ToneSelect {
                tone_frequency: ToneFrequency::Khz2,
            }
            .encode(),
            0x0C0,
        ),
        (ToneControl { tone: true }.encode(), 0x012),
        (
            TimeBaseSelect {
                time_base: TimeBase::Hz4,
            }
            .encode(),
            0x144,
        ),
        (TimerControl { timer: true }.encode(), 0x00C),
        (WatchdogControl { watchdog: true }.encode(), 0x00E),
        (IrqControl { irq: true }.encode(), 0x110),
        (ClearTimer.encode(), 0x018),
        (ClearWatchdog.encode(), 0x01C),
    ];
    for (encoded, expected) in words {
        assert_eq!(encoded, expected);
    }
}

#[test]
fn vk2c24b_commands_are_full_struct_literals() {
    use vk2c24b::commands::*;
    use vk2c24b::*;

    let voltage = VoltageAdjust {
        shared_pin: SharedPin::Vlcd,
        voltage_regulation: true,
        voltage_level: VoltageLevel::of::<9>(),
    };
    let words: [u16; 6] = [
        DisplayData {
            address: Address::new(119).unwrap(),
        }
        .encode(),
        ModeSet {
            duty: duty::OneEighth,
            bias: Bias::OneQuarter,
        }
        .encode(),
        SystemSet {
            oscillator: true,
            display: false,
        }
        .encode(),
        FrameRateSet {
            frame_rate: FrameRate::Hz160,
        }
        .encode(),
        BlinkControl { blink: Blink::Hz2 }.encode(),
        voltage.encode(),
    ];
    assert_eq!(words, [0x8077, 0x8203, 0x8402, 0x8601, 0x8801, 0x8A19]);
    assert_eq!(voltage.voltage_level.get(), 9);
    assert_eq!(ModeSet::default().encode(), 0x8200);
}

/// Each `match` names every variant, and has no wildcard.
macro_rules! exhaustive {
    ($kind:ty { $($variant:ident = $code:literal),* }) => {{
        type Kind = $kind;
        for value in [$(Kind::$variant),*] {
            let code: u8 = match value { $(Kind::$variant => $code),* };
            assert_eq!((value.code(), value as u8), (code, code));
            assert_eq!(Kind::from_code(code), Some(value));
        }
    }};
}

#[test]
fn values_can_be_matched_exhaustively() {
    exhaustive!(vkl060::Bias { OneThird = 0, OneHalf = 1 });
    exhaustive!(vkl060::AllPixels { Normal = 0, Off = 1, On = 2 });
    exhaustive!(vkl060::Blink { Off = 0, Hz0_5 = 1, Hz1 = 2, Hz2 = 3 });
    exhaustive!(vkl060::FrameRate { Hz80 = 0, Hz71 = 1, Hz64 = 2, Hz53 = 3 });
    exhaustive!(vkl060::Inversion { Line = 0, Frame = 1 });
    exhaustive!(vkl060::PowerMode { LowPower1 = 0, LowPower2 = 1, Normal = 2, HighPower = 3 });
    exhaustive!(vkl144::ClockSource { Internal = 0, External = 1 });
    exhaustive!(vk1128c::Bias { OneHalf = 0, OneThird = 1 });
    exhaustive!(vk1128c::TestMode { Test = 0, Normal = 3 });
    exhaustive!(vk1128c::ClockSource { Crystal = 1, Internal = 2, External = 3 });
    exhaustive!(vk1128c::ToneFrequency { Khz4 = 0, Khz2 = 1 });
    exhaustive!(vk1128c::TimeBase { Hz1 = 0, Hz2 = 1, Hz4 = 2, Hz8 = 3, Hz16 = 4, Hz32 = 5, Hz64 = 6, Hz128 = 7 });
    exhaustive!(vk2c24b::Bias { OneThird = 0, OneQuarter = 1, OneFifth = 2, OneHalf = 3 });
    exhaustive!(vk2c24b::Blink { Off = 0, Hz2 = 1, Hz1 = 2, Hz0_5 = 3 });
    exhaustive!(vk2c24b::SharedPin { Vlcd = 0, Segment = 1 });

    let volts = match vk1128c::Supply::default() {
        vk1128c::Supply::V3 => 3,
        vk1128c::Supply::V5 => 5,
    };
    assert_eq!(volts, 3);
}

#[test]
fn constants_keep_their_names_and_types() {
    use vk2c24b::Layout;
    use vk2c24b::duty::{Duty, OneEighth};

    let pins: &[Pin; 24] = vkl060::pins::SSOP24;
    assert_eq!((pins[3].number, pins[3].name), (4, "SEG11"));
    assert!(vk2c24b::pins::DIE[0].position_nm.is_some());
    assert_eq!((OneEighth::COMS, OneEighth::SEGS), (8, &[4..=54][..]));
    assert_eq!((OneEighth::CODE, OneEighth::VALUE), (1, OneEighth));

    let figures: [u32; 3] = [
        vkl060::timing::CLOCK_MAX_HZ,
        vkl060::timing::BUS_FREE_NS,
        vkl060::timing::POWER_ON_NS,
    ];
    assert_eq!(figures, [400_000, 1300, 1_000_000]);
    const TIMING: &ThreeWireTiming = vk1128c::Supply::V3.timing();
    let times: [u32; 4] = [
        TIMING.write_level_ns,
        TIMING.read_level_ns,
        TIMING.cs_setup_ns,
        TIMING.cs_high_ns,
    ];
    assert!(times[0] >= 3340 && times[1] >= 6670, "{times:?}");

    let wave: BusWaveform = vkl060::waves::commands::MODE_SET;
    assert!(wave.signals().eq(["SCL", "SDA"]));
    let BusStep { levels, ns, .. } = wave.steps().next().unwrap();
    assert_eq!((levels, ns), (0b11u8, 1300u32));
    for wave in [
        vk1128c::waves::sequences::INIT,
        vk1128c::waves::ram::READ_MODIFY_WRITE,
    ] {
        assert!(wave.signals().eq(["CS", "WR", "RD", "DATA"]));
    }
    let drive: DriveWaveform = vkl060::waves::drive::DUTY_4_BIAS_3_LINE;
    assert_eq!((drive.bias, drive.coms.len()), (3, 4));
    assert_eq!((drive.seg_on[1], drive.seg_off[1]), (3, 1));
    assert_eq!(
        [drive.on_rms_milli, drive.off_rms_milli, drive.ratio_milli],
        [577, 333, 1732]
    );
}
