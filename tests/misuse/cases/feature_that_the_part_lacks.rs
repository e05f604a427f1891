fn misuse(lcd: &mut vkl060::Vkl060<embedded_hal_mock::eh1::i2c::Mock>) {
    _ = lcd.set_clock_source(vkl144::ClockSource::External);
}

fn main() {}
