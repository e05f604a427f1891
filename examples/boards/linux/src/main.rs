//! Shows its argument on a four-digit glass, through a VKL144 on one of Linux's I2C buses.

use linux_embedded_hal::{Delay, I2cdev};

vinka_macros::glass!("../../glass/gdc04212.toml");
use gdc04212::Gdc04212;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, bus, text] = &arguments[..] else {
        return Err("give a bus and a text, such as /dev/i2c-1 12:34".into());
    };
    let mut display = Gdc04212::new(I2cdev::new(bus)?);
    display.init(&mut Delay)?;
    // Text that does not fit shows as dashes, so flush before giving up.
    let drawn = display.digits(text.as_str());
    display.flush()?;
    Ok(drawn?)
}
