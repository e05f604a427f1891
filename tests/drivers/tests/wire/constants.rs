//! Pinouts, geometry and timing, against the datasheets and their errata.

use vinka_runtime::Layout;
use vinka_runtime::tables::Pin;

#[track_caller]
fn assert_pins<const N: usize>(package: &[Pin], count: usize, expected: [(u16, &str); N]) {
    assert_eq!(package.len(), count);
    let found = expected.map(|(number, _)| package[usize::from(number) - 1]);
    assert_eq!(found.map(|pin| (pin.number, pin.name)), expected);
}

#[test]
fn pinouts() {
    assert_pins(
        vkl060::pins::SSOP24,
        24,
        [(1, "GND"), (4, "SEG11"), (18, "SEG25"), (24, "VDD")],
    );
    assert_pins(
        vkl076::pins::SSOP28,
        28,
        [(4, "SEG9"), (22, "SEG27"), (23, "COM0"), (27, "VLCD")],
    );
    assert_pins(
        vkl144::pins::TSSOP48,
        48,
        [(1, "SEG31"), (6, "COM0"), (18, "SEG0"), (48, "SEG30")],
    );
    assert_pins(
        vkl144::pins::QFN48L,
        48,
        [(1, "COM2"), (11, "SEG0"), (46, "SEG35"), (47, "COM0")],
    );
    assert_pins(
        vk1128c::pins::QFN48L,
        48,
        [(1, "/CS"), (13, "COM0"), (17, "SEG31"), (48, "SEG0")],
    );
    assert_pins(
        vk2c24b::pins::LQFP64,
        64,
        [(2, "SDA"), (9, "COM4/SEG0"), (63, "SEG54"), (64, "VLCD")],
    );
    assert_pins(
        vk2c24b::pins::DIE,
        83,
        [(1, "VDD"), (80, "SEG71"), (83, "TEST")],
    );
    assert_eq!(vk2c24b::pins::DIE[0].position_nm, Some((93_360, 1_990_420)));
    assert_eq!(
        vk2c24b::pins::DIE[82].position_nm,
        Some((464_010, 1_521_210))
    );
}

#[test]
fn geometry() {
    fn of<L: Layout>(_: L) -> (Vec<(u8, u8)>, u8) {
        (
            L::SEGS
                .iter()
                .map(|run| (*run.start(), *run.end()))
                .collect(),
            L::COMS,
        )
    }
    assert_eq!(of(vkl060::duty::OneQuarter), (vec![(11, 25)], 4));
    assert_eq!(of(vkl076::duty::OneQuarter), (vec![(9, 27)], 4));
    assert_eq!(of(vkl144::duty::OneQuarter), (vec![(0, 35)], 4));
    assert_eq!(of(vkl092q::duty::OneQuarter), (vec![(0, 9), (18, 30)], 4));
    assert_eq!(of(vk1128c::duty::OneHalf), (vec![(0, 31)], 2));
    assert_eq!(of(vk2c24b::duty::OneQuarter), (vec![(0, 54)], 4));
    assert_eq!(of(vk2c24b::duty::OneEighth), (vec![(4, 54)], 8));
    assert_eq!(of(vk2c24b::duty::OneSixteenth), (vec![(12, 54)], 16));
}

#[test]
fn timing_and_drive() {
    assert_eq!(vkl060::timing::CLOCK_MAX_HZ, 400_000);
    assert_eq!(vk2c24b::timing::POWER_ON_NS, 1_000_000);
    // NXP's figures for 1/4 duty and 1/3 bias.
    let drive = vk2c24b::waves::drive::DUTY_4_BIAS_3;
    assert_eq!(
        [drive.off_rms_milli, drive.on_rms_milli, drive.ratio_milli],
        [333, 577, 1732]
    );
}

#[test]
fn commands_encode_and_decode_at_compile_time() {
    use vkl060::commands::ModeSet;
    const ON: u8 = ModeSet {
        display: true,
        bias: vkl060::Bias::OneThird,
    }
    .encode();
    const DECODED: Option<ModeSet> = ModeSet::decode(ON);
    assert_eq!((ON, DECODED.map(|mode| mode.display)), (0xC8, Some(true)));
}
