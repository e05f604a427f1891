//! What a flush does after a call that failed.

use vinka_runtime::Error;
use vinka_runtime::engine::State;

use crate::parts::{AWAKE, DISPLAY, Keypad, Plain, light, running, starting};

const BLANK: &str = "000000000000000000";

#[test]
fn the_display_stays_off_until_ram_is_written() {
    let mut lcd = starting::<Plain>();
    lcd.change(DISPLAY, 1).unwrap();
    assert_eq!(light(&mut lcd, &[]), ["80", "A1", BLANK, "81"]);
    assert_eq!(light(&mut lcd, &[]), [""; 0]);
}

#[test]
fn a_failed_write_is_followed_by_the_whole_picture() {
    let mut lcd = running::<Plain>();
    lcd.bus.good_for = Some(0);
    lcd.state.set(0, 0, true).unwrap();
    assert_eq!(lcd.flush(), Err(Error::Bus(())));
    lcd.bus.good_for = None;
    lcd.state.clear();
    assert_eq!(light(&mut lcd, &[]), [BLANK]);
}

#[test]
fn a_failed_redraw_leaves_no_false_copy() {
    let mut lcd = running::<Plain>();
    lcd.bus.good_for = Some(0);
    lcd.change(DISPLAY, 1).unwrap_err();
    lcd.redraw(0..4).unwrap_err();
    lcd.bus.good_for = None;
    // The picture that a copy of inverted bits would take for sent.
    *lcd.state.picture_mut() = [0xFF, 0xFF, 0, 0, 0, 0, 0, 0];
    assert_eq!(light(&mut lcd, &[]), ["A1", "00FFFF000000000000", "81"]);
}

#[test]
fn after_resume_the_glass_is_left_alone_until_something_is_drawn() {
    let mut lcd = starting::<Plain>();
    lcd.state.resume();
    assert_eq!(light(&mut lcd, &[]), [""; 0]);
    lcd.bus.good_for = Some(0);
    lcd.change(DISPLAY, 1).unwrap_err();
    lcd.bus.good_for = None;
    assert_eq!(light(&mut lcd, &[0]), ["A1", "008000000000000000", "81"]);
}

#[test]
fn flush_refuses_until_the_sequence_that_was_cut_short_has_run() {
    let mut lcd = running::<Plain>();
    let _cut_short = lcd.state.begin_sequence(0);
    assert_eq!(lcd.flush(), Err(Error::Interrupted));
    for (group, outcome) in [(1, Err(Error::Interrupted)), (0, Ok(()))] {
        let unfinished = lcd.state.begin_sequence(group);
        lcd.state.end_sequence(unfinished);
        assert_eq!(lcd.flush(), outcome);
    }
    assert_eq!(lcd.bus.take(), ["A1", "81"]);
}

#[test]
fn a_part_with_no_display_gets_its_settings_back_before_its_standby() {
    let mut keypad = starting::<Keypad>();
    keypad.flush_settings().unwrap();
    assert_eq!(keypad.bus.take(), ["A1", "81"]);
    keypad.bus.good_for = Some(0);
    keypad.change(AWAKE, 0).unwrap_err();
    keypad.bus.good_for = None;
    keypad.flush_settings().unwrap();
    assert_eq!(keypad.bus.take(), ["A1", "81", "A0"]);
    assert!(size_of::<State<Keypad>>() < 8, "it has no picture");
}
