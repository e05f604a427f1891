fn misuse(lcd: &mut vkl060::Vkl060<vinka_sim::I2c>) {
    _ = lcd.set_clock_source(vkl144::ClockSource::External);
}

fn main() {}
