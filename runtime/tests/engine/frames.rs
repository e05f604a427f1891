//! What a driver sends when nothing goes wrong.

use vinka_runtime::Error;
use vinka_runtime::engine::Bits;

use crate::parts::{AWAKE, Bitwise, DISPLAY, Modal, Plain, Sleepy, light, running};

#[test]
fn a_gap_is_bridged_only_while_that_is_no_dearer_than_a_new_frame() {
    // A frame costs the bus's byte and the pointer: four nibbles.
    assert_eq!(light(&mut running::<Plain>(), &[0, 6]), ["0080000080"]);
    assert_eq!(light(&mut running::<Plain>(), &[0, 7]), ["0080", "0780"]);
}

#[test]
fn the_last_nibble_goes_with_the_one_before_it() {
    assert_eq!(light(&mut running::<Plain>(), &[15]), ["0E08"]);
}

#[test]
fn drawing_the_same_again_sends_nothing() {
    let mut lcd = running::<Plain>();
    light(&mut lcd, &[3]);
    lcd.state.clear();
    assert_eq!(light(&mut lcd, &[3]), [""; 0]);
}

#[test]
fn a_transfer_limit_gives_each_piece_its_address() {
    let mut lcd = running::<Plain>();
    lcd.state.limit_transfers(3);
    assert_eq!(light(&mut lcd, &[1, 3, 5]), ["018080", "0580"]);
}

#[test]
fn padding_holds_what_the_next_addresses_hold() {
    let mut lcd = running::<Bitwise>();
    light(&mut lcd, &[0, 4]);
    // 1 0011, SEG3 as 1000, and then SEG4 and three bits of SEG5.
    assert_eq!(light(&mut lcd, &[3]), ["9C40"]);
    // 1 1111, SEG15 as 1000, and then SEG0, should the pointer wrap.
    assert_eq!(light(&mut lcd, &[15]), ["FC40"]);
}

#[test]
fn a_raw_write_pads_with_no_change_that_is_not_flushed() {
    let mut lcd = running::<Bitwise>();
    lcd.state.set(4, 0, true).unwrap();
    lcd.write_ram(3, &[0b1000]).unwrap();
    assert_eq!(lcd.bus.take(), ["9C00"]);
}

#[test]
fn padding_makes_up_no_other_command() {
    let mut lcd = running::<Bitwise>();
    lcd.state.replace_settings([0b010, 0b100]);
    lcd.change(DISPLAY, 1).unwrap();
    // 0 101, then 101 again and its first bit, where zeros would be the command 000.
    assert_eq!(lcd.bus.take(), ["5B"]);
}

#[test]
fn the_write_mode_is_set_again_after_a_register_read() {
    let mut lcd = running::<Modal>();
    assert_eq!(light(&mut lcd, &[0]), ["0080"]);
    lcd.read_register::<1>(Some(0), Bits::new(0xA2, 8), 0)
        .unwrap();
    assert_eq!(light(&mut lcd, &[]), ["A2"]);
    assert_eq!(light(&mut lcd, &[1]), ["A1", "0180"]);
    assert_eq!(light(&mut lcd, &[2]), ["0280"]);
}

#[test]
fn a_raw_write_sets_the_write_mode_after_a_reset_that_leaves_it_unknown() {
    let mut lcd = running::<Modal>();
    lcd.state.forget_settings();
    lcd.write_ram(1, &[0x80]).unwrap();
    assert_eq!(lcd.bus.take(), ["A1", "0180"]);
}

#[test]
fn what_a_standby_would_ignore_is_sent_after_it() {
    let mut lcd = running::<Sleepy>();
    lcd.change(AWAKE, 0).unwrap();
    assert_eq!(light(&mut lcd, &[0]), ["A0"]);
    assert_eq!(lcd.read_ram(0, &mut [0]), Err(Error::Asleep));
    lcd.change(AWAKE, 1).unwrap();
    assert_eq!(
        light(&mut lcd, &[]),
        ["A1", "A1", "008000000000000000", "81"]
    );
    assert_eq!(light(&mut lcd, &[1]), ["0180"]);
}

#[test]
fn a_standby_in_which_nothing_is_drawn_costs_nothing() {
    let mut lcd = running::<Sleepy>();
    lcd.change(AWAKE, 0).unwrap();
    lcd.flush().unwrap();
    lcd.change(AWAKE, 1).unwrap();
    assert_eq!(light(&mut lcd, &[]), ["A0", "A1"]);
}

#[test]
fn a_raw_write_after_a_failed_redraw_pads_with_the_picture() {
    let mut lcd = running::<Bitwise>();
    lcd.bus.good_for = Some(0);
    lcd.redraw(0..16).unwrap_err();
    lcd.bus.good_for = None;
    lcd.write_ram(3, &[0b1000]).unwrap();
    assert_eq!(lcd.bus.take(), ["9C00"]);
}
