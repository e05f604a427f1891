use vinka_sim::{DataPin, Delay, Pin};
use vk1128c::{ThreeWire, Vk1128c};

fn misuse(lcd: &mut Vk1128c<ThreeWire<Pin, Pin, DataPin, Delay>>) {
    _ = lcd.read_ram(0, &mut [0]);
    _ = lcd.modify_ram(0, 1, |word| word);
}

fn main() {}
