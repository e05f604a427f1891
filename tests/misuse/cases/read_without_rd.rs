use embedded_hal_mock::eh1::{delay::NoopDelay, digital::Mock as Pin};
use vk1128c::{ThreeWire, Vk1128c};

fn misuse(lcd: &mut Vk1128c<ThreeWire<Pin, Pin, Pin, NoopDelay>>) {
    _ = lcd.read_ram(0, &mut [0]);
    _ = lcd.modify_ram(0, 1, |word| word);
}

fn main() {}
