//! The VK1128C takes its datasheet's frames, and holds the host to its timing.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use vinka_sim::Sim;
use vinka_sim::ViolationKind::*;

use crate::support::*;

fn blank() -> Sim {
    let sim = ready("vk1128c");
    frame(&sim, "100 0010-1001-0 0000-0001-0 0000-0011-0");
    frame(&sim, &format!("101 000000 {}", "0000".repeat(32)));
    assert_eq!(kinds(&sim), []);
    sim.take_traffic();
    sim
}

#[test]
fn several_commands_follow_one_id_and_com0_travels_first() {
    let sim = blank();
    frame(&sim, "101 000010 1000 0001");
    assert_eq!(sim.lit(), [(2, 0), (3, 3)]);
    assert_eq!(sim.take_traffic(), ["101 000010 1000 0001"]);
}

#[test]
fn a_smaller_duty_hides_the_upper_coms() {
    let sim = blank();
    frame(&sim, "101 000000 1111");
    frame(&sim, "100 0010-0001-0");
    assert_eq!(sim.lit(), [(0, 0), (0, 1)]);
}

#[test]
fn stopping_the_clock_darkens_the_glass() {
    let sim = blank();
    frame(&sim, "101 000000 1000");
    frame(&sim, "100 0000-0000-1");
    assert_eq!((sim.lit(), sim.ram_cells()), (vec![], vec![(0, 0)]));
}

#[test]
fn settings_without_a_reset_state_shun_the_default() {
    let sim = ready("vk1128c");
    assert_ne!(sim.setting("duty").unwrap(), "1/4");
    assert_setting(&sim, "bias", "1/2");
    assert_setting(&sim, "time_base", "128 Hz");
}

#[test]
fn the_timer_disconnects_the_watchdog() {
    let sim = blank();
    frame(&sim, "100 0000-0111-0 0000-0100-0");
    assert_setting(&sim, "watchdog", "true");
    frame(&sim, "100 0000-0110-0");
    assert_setting(&sim, "watchdog", "false");
}

#[test]
fn reads_step_and_read_modify_write_steps_on_the_write() {
    let sim = blank();
    frame(&sim, "101 000001 1000 1101");
    select(&sim);
    clock_in(&sim, "101 000001", WRITE_LEVEL_NS);
    for (old, new) in [("1000", "0110"), ("1101", "0001")] {
        assert_eq!(clock_out(&sim, 4, READ_LEVEL_NS), old);
        clock_in(&sim, new, WRITE_LEVEL_NS);
    }
    deselect(&sim);
    select(&sim);
    clock_in(&sim, "110 000001", WRITE_LEVEL_NS);
    assert_eq!(clock_out(&sim, 8, READ_LEVEL_NS), "01100001");
    deselect(&sim);
    assert_eq!(kinds(&sim), []);
    assert_eq!(
        sim.take_traffic()[1..],
        ["101 000001 r1000 0110 r1101 0001", "110 000001 0110 0001"]
    );
}

#[test]
fn bad_frames_are_told_apart_and_change_nothing() {
    let sim = blank();
    let settings = sim.settings();
    for (bits, kind) in [
        ("10", CutShort),
        ("100", CutShort),
        ("100 0000-0010", CutShort),
        ("101 0000", CutShort),
        ("101 000000 111", CutShort),
        ("111 000000 1111", UnknownCommand),
        ("100 1111-1111-0", UnknownCommand),
        ("100 0010-1101-0", UnknownCommand),
        ("101 100000 1111", PastRamEnd),
        ("110 000000 1111", Protocol),
    ] {
        frame(&sim, bits);
        assert_eq!(kinds(&sim), [kind], "{bits}");
        assert_eq!(
            (sim.settings(), sim.ram_cells()),
            (settings.clone(), vec![])
        );
    }
}

#[test]
fn clocks_are_ignored_while_cs_is_high() {
    let sim = blank();
    clock_in(&sim, "101 000000 1111", 0);
    assert_eq!((kinds(&sim), sim.lit()), (vec![], vec![]));
}

#[test]
fn each_clock_level_has_its_least_time_at_each_supply() {
    for (millivolts, write_ns, read_ns) in
        [(2400, 3340, 6670), (3300, 3340, 6670), (5000, 1670, 3340)]
    {
        for (write_short, read_short) in [(0, 0), (1, 0), (0, 1)] {
            let sim = blank();
            sim.set_supply_mv(millivolts);
            select(&sim);
            clock_in(&sim, "110 000000", write_ns - write_short);
            clock_out(&sim, 4, read_ns - read_short);
            deselect(&sim);
            let mut kinds = kinds(&sim);
            kinds.dedup();
            assert_eq!(kinds, vec![Timing; (write_short + read_short) as usize]);
        }
    }
}

#[test]
fn each_setup_and_hold_time_is_checked() {
    let names = [
        "setup time of /CS",
        "setup time of DATA",
        "hold time of DATA",
        "hold time of /CS",
        "high time of /CS",
    ];
    for (short, name) in names.iter().enumerate() {
        let sim = blank();
        let wait = |index: usize, ns: u32| sim.delay().delay_ns(ns - u32::from(index == short));
        sim.cs().set_low().unwrap();
        wait(0, 100);
        sim.wr().set_low().unwrap();
        sim.delay().delay_us(4);
        sim.data().set_high().unwrap();
        wait(1, 120);
        sim.wr().set_high().unwrap();
        wait(2, 120);
        sim.data().set_low().unwrap();
        sim.delay().delay_us(4);
        sim.wr().set_low().unwrap();
        sim.delay().delay_us(4);
        sim.wr().set_high().unwrap();
        wait(3, 100);
        sim.cs().set_high().unwrap();
        wait(4, 250);
        sim.cs().set_low().unwrap();
        let mut violations = sim.violations();
        violations.retain(|violation| violation.kind == Timing);
        assert!(
            matches!(&violations[..], [only] if only.message.contains(name)),
            "{name}: {violations:?}"
        );
    }
}

#[test]
fn a_host_that_holds_data_low_cannot_read() {
    let sim = blank();
    select(&sim);
    clock_in(&sim, "110 000000", WRITE_LEVEL_NS);
    sim.rd().set_low().unwrap();
    sim.delay().delay_ns(READ_LEVEL_NS);
    sim.rd().set_high().unwrap();
    assert_eq!(kinds(&sim), [Protocol]);
}

#[test]
fn the_trace_has_one_entry_a_moment() {
    let sim = Sim::new("vk1128c").unwrap();
    sim.delay().delay_ns(50);
    frame(&sim, "0");
    let rows = || -> Vec<_> {
        let trace = sim.take_trace();
        trace
            .iter()
            .map(|at| (at.at_ns, [at.cs, at.wr, at.rd, at.data].map(u8::from)))
            .collect()
    };
    let expected = [
        (0, [1, 1, 1, 1]),
        (50, [0, 1, 1, 1]),
        (150, [0, 0, 1, 0]),
        (3490, [0, 1, 1, 0]),
        (6830, [1, 1, 1, 0]),
    ];
    assert_eq!(rows(), expected);
    assert_eq!(rows(), [(7080, [1, 1, 1, 0])]);
}
