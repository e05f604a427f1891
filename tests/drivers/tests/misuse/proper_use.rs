use vk2c24b::{Bias, Vk2c24b, VoltageLevel, commands::ModeSet, duty};

fn main() {
    let sim = vinka_sim::Sim::new("vk2c24b").unwrap();
    let mut lcd = Vk2c24b::with_duty(sim.i2c(), duty::OneEighth);
    lcd.send(ModeSet { duty: duty::OneEighth, bias: Bias::OneQuarter }).unwrap();
    lcd.set_voltage_level(VoltageLevel::of::<15>()).unwrap();
    assert_eq!(sim.take_traffic(), ["82 03", "8A 3F"]);
}
