use vk2c24b::{Bias, Vk2c24b, commands::ModeSet, duty};

fn misuse(lcd: &mut Vk2c24b<embedded_hal_mock::eh1::i2c::Mock, duty::OneEighth>) {
    _ = lcd.send(ModeSet { duty: duty::OneSixteenth, bias: Bias::OneQuarter });
}

fn main() {}
