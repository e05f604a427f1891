//! Calls the rest of the API with values that the compiler cannot see, to show that none of it
//! links a panic. Its traffic means nothing.

#![no_std]
#![no_main]

use core::hint::black_box as hide;

use vinka_firmware::{Delay, I2c, Pin, finish};
use vinka_runtime::{Align, Number, SegmentLcd, Text, ThreeWire, Walk};

vinka_macros::glass!("../glass/gdc04212.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    glass();
    three_wire();
    wide();
    finish(true)
}

fn any_part(lcd: &mut impl SegmentLcd) {
    _ = lcd.init(&mut Delay, hide(Default::default()));
    _ = lcd.set(hide(12), hide(0), hide(true));
    _ = hide(lcd.get(hide(12), hide(0)));
    _ = hide(hide(Walk::new()).step(lcd));
    _ = lcd.flush();
    _ = lcd.redraw();
    _ = lcd.recover(&mut Delay);
    _ = lcd.sleep();
    _ = lcd.wake();
    _ = lcd.set_display(hide(false));
}

fn glass() {
    use gdc04212::chip::commands::SystemSet;
    let mut display = hide(gdc04212::Gdc04212::new(I2c).with_max_transfer(hide(16)));
    _ = display.digits(hide(Number::fixed(-125, 1).fit()));
    _ = display.digits(hide(Text::new("12:34").align(Align::Left)));
    _ = display.digits(hide(-1_i64));
    _ = display.digits(hide(Text::new("192.168.0.7").window(3)));
    _ = display.digits(hide(Number::fixed64(-125, 1)));
    _ = display.digits(hide(Number::new(5).truncate().roll_over().suffix("C")));
    _ = display.digits(hide(Some(1.05_f32)));
    _ = display.digits_digit(hide(1), hide('7'));
    _ = display.blank_if(hide(gdc04212::area::DIGITS.digit(1)), hide(true));
    _ = display.redraw();
    let lcd = display.chip_mut();
    any_part(lcd);
    _ = SystemSet::decode(hide(0xEC)).map(|command| lcd.send(command));
    _ = lcd.write_ram(hide(0), hide(&[1, 2][..]));
    _ = lcd.read_ram(hide(0), hide(&mut [0; 2][..]));
}

fn three_wire() {
    let wires = ThreeWire::new(Pin::<b'c'>, Pin::<b'w'>, Pin::<b'o'>, Delay).with_rd(Pin::<b'q'>);
    let mut lcd = hide(vk1128c::Vk1128c::new(wires).with_supply(hide(vk1128c::Supply::V5)));
    any_part(&mut lcd);
    _ = lcd.set_time_base(hide(vk1128c::TimeBase::Hz4));
    _ = lcd.write_ram(hide(0), hide(&[1, 2][..]));
    _ = lcd.read_ram(hide(0), hide(&mut [0; 2][..]));
    _ = lcd.modify_ram(hide(0), hide(2), hide);
}

fn wide() {
    let mut lcd = hide(vk2c24b::Vk2c24b::with_duty(
        I2c,
        vk2c24b::duty::OneSixteenth,
    ));
    any_part(&mut lcd);
    _ = vk2c24b::VoltageLevel::new(hide(3)).map(|level| lcd.set_voltage_level(level));
    _ = lcd.write_ram(hide(0), hide(&[1, 2][..]));
    _ = lcd.read_ram(hide(0), hide(&mut [0; 2][..]));
}
