fn misuse(lcd: &mut vkl060::Vkl060<embedded_hal_mock::eh1::i2c::Mock>) {
    _ = lcd.send(vk1128c::commands::ClearTimer);
}

fn main() {}
