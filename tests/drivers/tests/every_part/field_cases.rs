//! Faults that users of other drivers report.

use std::cell::RefCell;

use embedded_hal::i2c::I2c;
use embedded_hal_bus::i2c::RefCellDevice;
use vinka_harness::{Bench, Call};
use vinka_model::chip::BusKind;
use vinka_runtime::{Error, SegmentLcd, Walk};
use vinka_sim::{I2cError, PageBehavior, Sim};

use crate::{change_settings, draw_pattern, parts, show_pattern};

#[test]
fn init_after_an_mcu_reset_gives_the_state_of_power_on() {
    for variant in parts().filter(|variant| variant.mode.is_async) {
        let fresh = Bench::started(variant).sim.settings();
        for polls in (1..40).step_by(3) {
            let mut old = Bench::started(variant);
            for (id, code) in variant.setting_codes() {
                old.call(&Call::Set(id, code)).unwrap();
            }
            draw_pattern(&mut old, variant);
            // On three wires this leaves /CS low, in the middle of a frame.
            let sim = old.reset_during(polls, &Call::Flush);

            let mut new = Bench::on(sim, variant, None);
            new.call(&Call::Init).unwrap();
            assert_eq!(new.sim.settings(), fresh, "{variant}");
            assert_eq!(new.sim.ram_cells(), [], "{variant}");
        }
    }
}

#[test]
fn recovery_sends_the_settings_and_the_unchanged_picture() {
    for variant in parts() {
        let mut bench = Bench::started(variant);
        change_settings(&mut bench, variant);
        let (cells, settings) = (show_pattern(&mut bench, variant), bench.sim.settings());
        bench.sim.power_cycle();
        bench.call(&Call::Recover).unwrap();
        assert_eq!(bench.sim.lit(), cells, "{variant}");
        assert_eq!(bench.sim.settings(), settings, "{variant}");
        assert_eq!(bench.sim.violations(), [], "{variant}");
    }
}

#[test]
fn a_redraw_repairs_corrupt_ram() {
    for variant in parts() {
        let mut bench = Bench::started(variant);
        let cells = show_pattern(&mut bench, variant);
        bench.sim.corrupt_ram();
        assert_ne!(bench.sim.lit(), cells, "{variant}");
        bench.call(&Call::Redraw).unwrap();
        assert_eq!(bench.sim.lit(), cells, "{variant}");
    }
}

#[test]
fn each_piece_of_a_limited_transfer_carries_its_address() {
    for variant in parts().filter(|variant| variant.chip().bus.kind() == BusKind::I2c) {
        for limit in [3, 4, 16, 32] {
            let mut bench = Bench::on(variant.sim(), variant, Some(limit));
            bench.call(&Call::Init).unwrap();
            assert_eq!(bench.sim.lit(), [], "{variant}, {limit} bytes");
            let cells = show_pattern(&mut bench, variant);
            assert_eq!(bench.sim.lit(), cells, "{variant}, {limit} bytes");

            let map = variant.map();
            let count = map.window.len() / usize::from(map.words_per_write);
            let data: Vec<u8> = (1..=count as u8).collect();
            bench
                .call(&Call::WriteRam(map.window.start, data.clone()))
                .unwrap();
            if variant.can_read_ram() {
                assert_eq!(
                    bench.call(&Call::ReadRam(map.window.start, count)),
                    Ok(data)
                );
            }
            assert_eq!(bench.sim.violations(), [], "{variant}, {limit} bytes");
        }
    }
}

#[test]
fn the_vkl144_is_right_whatever_becomes_of_a5() {
    use PageBehavior::{ClearsAfterUse, FollowsPointer, Stays};
    for behavior in [Stays, ClearsAfterUse, FollowsPointer] {
        for (first, second) in
            (28..36).flat_map(|first| [0, 2, 31, 32, 35].map(|second| (first, second)))
        {
            let sim = Sim::new("vkl144").unwrap();
            sim.set_page_behavior(behavior);
            let mut lcd = vkl144::Vkl144::new(sim.i2c());
            lcd.init(&mut sim.delay(), Default::default()).unwrap();
            for seg in [first, second] {
                lcd.clear();
                lcd.set(seg, 1, true).unwrap();
                lcd.flush().unwrap();
                assert_eq!(sim.lit(), [(seg, 1)], "{behavior:?}");
            }
        }
    }
}

#[test]
fn a_nack_on_a_shared_bus_is_an_error_that_the_next_flush_repairs() {
    let sim = Sim::new("vkl060").unwrap();
    let bus = RefCell::new(sim.i2c());
    let mut sensor = RefCellDevice::new(&bus);
    let mut lcd = vkl060::Vkl060::new(RefCellDevice::new(&bus));
    lcd.init(&mut sim.delay(), Default::default()).unwrap();
    lcd.set(11, 0, true).unwrap();
    lcd.set(25, 3, true).unwrap();

    sim.fail_after(2);
    assert_eq!(lcd.flush(), Err(Error::Bus(I2cError::DataNack)));
    assert_eq!(sensor.write(0x44, &[0xFD]), Err(I2cError::AddressNack));
    lcd.flush().unwrap();
    assert_eq!(sim.lit(), [(11, 0), (25, 3)]);
}

/// Display code that is written once, for any part.
fn walk<L: SegmentLcd<BusError: std::fmt::Debug>>(mut lcd: L, sim: &Sim) -> Vec<(u8, u8)> {
    lcd.init(&mut sim.delay(), Default::default()).unwrap();
    let (mut walk, mut seen) = (Walk::new(), Vec::new());
    while let Some(cell) = walk.step(&mut lcd) {
        lcd.flush().unwrap();
        assert_eq!(sim.lit(), [cell]);
        seen.push(cell);
    }
    lcd.flush().unwrap();
    assert_eq!(sim.lit(), []);
    seen
}

#[test]
fn a_walk_lights_each_cell_exactly_once() {
    let cells = |segs: Vec<u8>, coms| -> Vec<(u8, u8)> {
        segs.into_iter()
            .flat_map(|seg| (0..coms).map(move |com| (seg, com)))
            .collect()
    };
    let sim = Sim::new("vkl092q").unwrap();
    let seen = walk(vkl092q::Vkl092q::new(sim.i2c()), &sim);
    assert_eq!(seen, cells((0..=9).chain(18..=30).collect(), 4));

    let sim = Sim::new("vk2c24b").unwrap();
    let seen = walk(
        vk2c24b::Vk2c24b::with_duty(sim.i2c(), vk2c24b::duty::OneSixteenth),
        &sim,
    );
    assert_eq!(seen, cells((12..=54).collect(), 16));

    let sim = Sim::new("vk1128c").unwrap();
    let wires = vk1128c::ThreeWire::new(sim.cs(), sim.wr(), sim.data(), sim.delay());
    let seen = walk(
        vk1128c::Vk1128c::with_duty(wires, vk1128c::duty::OneThird),
        &sim,
    );
    assert_eq!(seen, cells((0..=31).collect(), 3));
}
