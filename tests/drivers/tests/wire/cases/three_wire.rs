use vk1128c::commands::*;
use vk1128c::{
    Bias, ClockSource, Config, Supply, TestMode, ThreeWire, TimeBase, ToneFrequency, duty,
};

use super::{Vk1128c, finish};
use crate::pin_probe::{Line, Pin, Probe};

fn wires(probe: &Probe) -> ThreeWire<Pin, Pin, Pin, Probe> {
    ThreeWire::new(
        probe.pin(Line::Cs),
        probe.pin(Line::Wr),
        probe.pin(Line::Data),
        probe.clone(),
    )
}

macro_rules! assert_commands {
    ($duty:expr, $($kind:ident { $($fields:tt)* } => $code:expr;)*) => {$(
        let (probe, command) = (Probe::default(), $kind { $($fields)* });
        finish(Vk1128c::with_duty(wires(&probe), $duty).send(command)).unwrap();
        probe.saw(concat!("100 ", $code));
        let bits = u16::from_str_radix(&$code.replace('-', "").replace('X', "0"), 2).unwrap();
        assert_eq!(command.encode(), bits);
        assert_eq!($kind::decode(bits), Some(command));
    )*};
}

#[test]
fn commands() {
    assert_commands! { duty::OneQuarter,
        SystemControl { oscillator: false } => "0000-0000-X";
        SystemControl { oscillator: true } => "0000-0001-X";
        LcdControl { display: false } => "0000-0010-X";
        LcdControl { display: true } => "0000-0011-X";
        TimerControl { timer: false } => "0000-0100-X";
        WatchdogControl { watchdog: false } => "0000-0101-X";
        TimerControl { timer: true } => "0000-0110-X";
        WatchdogControl { watchdog: true } => "0000-0111-X";
        ToneControl { tone: false } => "0000-1000-X";
        ToneControl { tone: true } => "0000-1001-X";
        ClearTimer {} => "0000-11XX-X";
        ClearWatchdog {} => "0000-111X-X";
        ClockSelect { clock_source: ClockSource::Crystal } => "0001-01XX-X";
        ClockSelect { clock_source: ClockSource::Internal } => "0001-10XX-X";
        ClockSelect { clock_source: ClockSource::External } => "0001-11XX-X";
        ModeSet { duty: duty::OneQuarter, bias: Bias::OneHalf } => "0010-10X0-X";
        ModeSet { duty: duty::OneQuarter, bias: Bias::OneThird } => "0010-10X1-X";
        ToneSelect { tone_frequency: ToneFrequency::Khz4 } => "010X-XXXX-X";
        ToneSelect { tone_frequency: ToneFrequency::Khz2 } => "011X-XXXX-X";
        IrqControl { irq: false } => "100X-0XXX-X";
        IrqControl { irq: true } => "100X-1XXX-X";
        TimeBaseSelect { time_base: TimeBase::Hz1 } => "101X-X000-X";
        TimeBaseSelect { time_base: TimeBase::Hz2 } => "101X-X001-X";
        TimeBaseSelect { time_base: TimeBase::Hz4 } => "101X-X010-X";
        TimeBaseSelect { time_base: TimeBase::Hz8 } => "101X-X011-X";
        TimeBaseSelect { time_base: TimeBase::Hz16 } => "101X-X100-X";
        TimeBaseSelect { time_base: TimeBase::Hz32 } => "101X-X101-X";
        TimeBaseSelect { time_base: TimeBase::Hz64 } => "101X-X110-X";
        TimeBaseSelect { time_base: TimeBase::Hz128 } => "101X-X111-X";
        TestControl { test_mode: TestMode::Test } => "1110-0000-X";
        TestControl { test_mode: TestMode::Normal } => "1110-0011-X";
    }
    assert_commands!(duty::OneHalf, ModeSet { duty: duty::OneHalf, bias: Bias::OneHalf } => "0010-00X0-X";);
    assert_commands!(duty::OneThird, ModeSet { duty: duty::OneThird, bias: Bias::OneThird } => "0010-01X1-X";);
}

#[test]
fn defaults_are_the_rows_marked_as_reset() {
    assert_commands! { duty::OneQuarter,
        SystemControl { ..Default::default() } => "0000-0000-X";
        LcdControl { ..Default::default() } => "0000-0010-X";
        ToneControl { ..Default::default() } => "0000-1000-X";
        ClockSelect { ..Default::default() } => "0001-10XX-X";
        IrqControl { ..Default::default() } => "100X-0XXX-X";
        TimeBaseSelect { ..Default::default() } => "101X-X111-X";
        TestControl { ..Default::default() } => "1110-0011-X";
    }
}

#[test]
fn clr_wdt_wins_where_it_overlaps_clr_timer() {
    assert_eq!(ClearTimer::decode(0x0D << 1), Some(ClearTimer));
    assert_eq!(ClearTimer::decode(0x0E << 1), None);
    assert_eq!(ClearWatchdog::decode(0x0F << 1), Some(ClearWatchdog));
}

#[test]
fn init_sleep_and_wake() {
    let probe = Probe::default();
    let mut lcd = Vk1128c::new(wires(&probe));
    finish(lcd.init(&mut probe.clone(), Config::default())).unwrap();
    let blank = "0000".repeat(32);
    probe.saw(&format!(
        "100 0000-0010-X | 100 1110-0011-X | 100 0001-10XX-X | 100 0010-10X1-X | 100 010X-XXXX-X |
         100 0000-1000-X | 100 101X-X111-X | 100 0000-0100-X | 100 0000-0101-X | 100 100X-0XXX-X |
         100 0000-0001-X | 101 000000 {blank} | 100 0000-0011-X"
    ));
    finish(lcd.sleep()).unwrap();
    probe.saw("100 0000-0010-X | 100 0000-0000-X");
    finish(lcd.wake()).unwrap();
    probe.saw("100 0000-0001-X | 100 0000-0011-X");
}

#[test]
fn corner_cells() {
    macro_rules! assert_cells {
        ($duty:expr, $(($seg:expr, $com:expr) => $frame:expr;)*) => {$(
            let probe = Probe::default();
            let mut lcd = Vk1128c::with_duty(wires(&probe), $duty);
            finish(lcd.init_with_bus_delay(Config::default())).unwrap();
            probe.forget();
            lcd.set($seg, $com, true).unwrap();
            finish(lcd.flush()).unwrap();
            probe.saw($frame);
        )*};
    }
    assert_cells! { duty::OneQuarter,
        (0, 0) => "101 000000 1000";
        (0, 3) => "101 000000 0001";
        (1, 0) => "101 000001 1000";
        (31, 0) => "101 011111 1000";
        (31, 3) => "101 011111 0001";
    }
    assert_cells!(duty::OneThird, (0, 0) => "101 000000 1000"; (31, 2) => "101 011111 0010";);
    assert_cells!(duty::OneHalf, (0, 0) => "101 000000 1000"; (31, 1) => "101 011111 0100";);
}

#[test]
fn raw_ram_travels_d0_first() {
    let probe = Probe::default();
    let mut lcd = Vk1128c::new(wires(&probe).with_rd(probe.pin(Line::Rd)));
    finish(lcd.write_ram(2, &[0b0001, 0b1100])).unwrap();
    probe.saw("101 000010 1000 0011");
    assert_eq!(
        finish(lcd.write_ram(2, &[0x10])),
        Err(vk1128c::Error::OutOfRange)
    );

    let mut data = [0; 2];
    probe.answer("1000 0111");
    finish(lcd.read_ram(30, &mut data)).unwrap();
    probe.saw("110 011110 rrrr rrrr");
    assert_eq!(data, [0b0001, 0b1110]);

    probe.answer("1000 0100");
    finish(lcd.modify_ram(5, 2, |old| old | 0b1000)).unwrap();
    probe.saw("101 000101 rrrr 1001 rrrr 0101");
    assert_eq!(lcd.get(6, 1), Ok(true));
}

#[test]
fn the_delays_alone_meet_the_pulse_widths() {
    for (supply, write_ns, read_ns) in [(Supply::default(), 3340, 6670), (Supply::V5, 1670, 3340)] {
        let probe = Probe::default();
        let mut lcd = Vk1128c::new(wires(&probe).with_rd(probe.pin(Line::Rd))).with_supply(supply);
        finish(lcd.init_with_bus_delay(Config::default())).unwrap();
        probe.answer("0000 0000");
        finish(lcd.read_ram(0, &mut [0; 2])).unwrap();
        assert_eq!(probe.shortest_ns(Line::Wr), Some(write_ns));
        assert_eq!(probe.shortest_ns(Line::Rd), Some(read_ns));
    }
}
