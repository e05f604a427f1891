//! What follows a call that failed or was dropped, on one part each.

use vinka_harness::{block_on, poll_at_most};
use vinka_runtime::Error;
use vinka_sim::Sim;

use crate::drivers::{six_digit, vk1128c, vkl060};
use crate::{example_glass, wires};

#[test]
fn a_redraw_in_an_outage_leaves_no_wrong_digit() {
    let sim = example_glass("six-digit");
    let mut display = six_digit::SixDigit::new(wires(&sim));
    display.init_with_bus_delay().unwrap();
    // One RAM word of a 7 or a 1 is that of an 8, inverted.
    for before in [788_888, 111_111] {
        display.digits(before).unwrap();
        display.flush().unwrap();
        sim.fail_after(0);
        display.set_display(true).unwrap_err();
        sim.fail_after(0);
        display.redraw().unwrap_err();

        display.digits(888_888).unwrap();
        display.flush().unwrap();
        assert_eq!(sim.screen().read("digits"), "888888");
    }
}

#[test]
fn a_flush_finishes_a_failed_wake() {
    let sim = Sim::new("vk1128c").unwrap();
    let mut lcd = vk1128c::Vk1128c::new(wires(&sim));
    lcd.init_with_bus_delay(Default::default()).unwrap();
    lcd.set(3, 1, true).unwrap();
    lcd.sleep().unwrap();
    sim.fail_after(0);
    lcd.wake().unwrap_err();
    lcd.flush().unwrap();
    assert_eq!(sim.lit(), [(3, 1)]);
}

#[test]
fn a_flush_after_a_failed_init_writes_ram_before_the_display_goes_on() {
    let sim = Sim::new("vkl060").unwrap();
    let mut lcd = vkl060::Vkl060::new(sim.i2c());
    sim.fail_after(0);
    lcd.init(&mut sim.delay(), Default::default()).unwrap_err();
    lcd.flush().unwrap();

    let frames = sim.take_traffic();
    let place = |frame| frames.iter().position(|sent| sent == frame).unwrap();
    assert!(
        place("0B 00 00 00 00 00 00 00 00") < place("C8"),
        "{frames:?}"
    );
}

#[test]
fn a_dropped_call_raises_cs() {
    for polls in 1..60 {
        let sim = Sim::new("vk1128c").unwrap();
        let mut lcd = vk1128c::Vk1128cAsync::new(wires(&sim));
        block_on(lcd.init_with_bus_delay(Default::default())).unwrap();
        assert_eq!(poll_at_most(polls, lcd.redraw()), None);
        assert!(sim.take_trace().last().unwrap().cs, "after {polls} polls");
    }
}

#[test]
fn a_flush_says_so_where_it_cannot_finish_a_start() {
    let sim = Sim::new("vkl060").unwrap();
    let (mut lcd, mut delay) = (vkl060::Vkl060Async::new(sim.i2c()), sim.delay());
    assert_eq!(
        poll_at_most(1, lcd.init(&mut delay, Default::default())),
        None
    );
    assert_eq!(block_on(lcd.flush()), Err(Error::Interrupted));
    assert_eq!(sim.take_traffic(), [""; 0]);

    block_on(lcd.init(&mut delay, Default::default())).unwrap();
    block_on(lcd.flush()).unwrap();
    assert!(sim.display_on());
}
