use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use vk2c24b::{Bias, Vk2c24b, VoltageLevel, commands::ModeSet, duty};

fn main() {
    let writes = [[0x82, 0x03], [0x8A, 0x3F]].map(|bytes| Transaction::write(0x3D, bytes.into()));
    let mut lcd = Vk2c24b::with_duty(Mock::new(&writes), duty::OneEighth);
    lcd.send(ModeSet { duty: duty::OneEighth, bias: Bias::OneQuarter }).unwrap();
    lcd.set_voltage_level(VoltageLevel::of::<15>()).unwrap();
    lcd.release().done();
}
