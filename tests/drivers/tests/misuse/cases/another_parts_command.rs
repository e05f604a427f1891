fn misuse(lcd: &mut vkl060::Vkl060<vinka_sim::I2c>) {
    _ = lcd.send(vk1128c::commands::ClearTimer);
}

fn main() {}
