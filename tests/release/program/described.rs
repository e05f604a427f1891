//! A user's own parts, through the macro and through `build.rs`.

use vinka_sim::Sim;

use crate::{Outcome, bus, sent};

include!(concat!(env!("OUT_DIR"), "/every_key.rs"));
include!(concat!(env!("OUT_DIR"), "/vk2c21a.rs"));
vinka_macros::chip!("parts/trimmed.toml");
vinka_macros::chip!("parts/vk1621.toml");
vinka_macros::chip!("copies/my_vkl092q.toml");
vinka_macros::chip!("vkl076");

// These may get warnings, in whatever way a macro can give one.
#[allow(warnings)]
mod warned {
    vinka_macros::chip!("warned/action_on.toml");
    vinka_macros::chip!("warned/low_pointer.toml");
    vinka_macros::chip!("warned/one_anchor.toml");
    vinka_macros::chip!("warned/shared_clears.toml");
    vinka_macros::chip!("warned/upside_down.toml");
    vinka_macros::glass!("warned/units.toml");
}

/// Starts a driver, and gives what `init` sent. One cell must then light.
fn start<L>(mut lcd: L, sim: &Sim, cell: (u8, u8)) -> String
where
    L: vinka_runtime::SegmentLcd<BusError: std::fmt::Debug>,
{
    lcd.init(&mut sim.delay(), Default::default()).unwrap();
    let frames = sent(sim);
    lcd.set(cell.0, cell.1, true).unwrap();
    lcd.flush().unwrap();
    assert_eq!(sim.lit(), [cell]);
    frames
}

#[test]
fn a_part_with_every_key_sends_the_same_bytes() -> Outcome {
    use every_key::*;

    let sim = Sim::new("parts/every_key.toml")?;
    let mut lcd = EveryKey::new(sim.i2c());
    let config = Config {
        bias: Bias::OneQuarter,
        inversion: Inversion::Frame,
        all_pixels: AllPixels::Normal,
        level: Level::of::<20>(),
        type_: true,
        timer: false,
        alarm: true,
    };
    lcd.init(&mut sim.delay(), config)?;
    assert_eq!(
        sent(&sim),
        "15, 25, 30, 41 21, 50, 53, 01 00 00 00 00 00, 12"
    );
    lcd.set(0, 0, true)?;
    lcd.flush()?;
    lcd.set_timer(true)?;
    lcd.run_night()?;
    lcd.send(commands::Chirp)?;
    lcd.sleep()?;
    assert_eq!(sent(&sim), "01 10, 51, 40 11, 64, 61, 64, 11");
    assert_eq!(sim.setting("alarm").as_deref(), Some("false"));

    let lcd = EveryKey::with_duty(lcd.release(), duty::OneEighth);
    start(lcd, &sim, (8, 7));
    assert_eq!(sim.violations(), []);
    assert_eq!((I2C_ADDRESS, pins::SOP20[12].name), (0x3A, "SEG8"));
    Ok(())
}

#[test]
fn a_parts_own_names_win() -> Outcome {
    use vk1621::*;

    let sim = Sim::new("parts/vk1621.toml")?;
    let mut lcd = Vk1621::new(bus(&sim).with_rd(sim.rd()));
    let config = Config {
        resume: false,
        value: Value::Low,
        wires: Wires::Four,
        address: Address::First,
        brightness: Brightness::of::<5>(),
        three_wire_spi: ThreeWireSpi::Off,
        readout_writer: ReadoutWriter::On,
        keys: Keys::Off,
        margin: false,
        blink: false,
        get: true,
    };
    lcd.init_with_bus_delay(config)?;
    assert_eq!(
        sent(&sim),
        "100 000000100, 100 000100100, 100 001011010, 100 010000010, 101 00000 0000 0000 0000 0000, 100 000000110"
    );
    lcd.run_resume()?;
    lcd.run_resume_with()?;
    lcd.set_address(Address::Second)?;
    lcd.set_resume(false)?;
    assert_eq!(
        sent(&sim),
        "100 000110100, 100 000111100, 100 000111110, 100 000101110"
    );
    lcd.run_flush()?;
    lcd.set_brightness(Brightness::of::<1>())?;
    lcd.run_blink()?;
    lcd.run_read_keys()?;
    lcd.set_margin(true)?;
    lcd.run_show()?;
    assert_eq!(
        sent(&sim),
        "100 001010000, 100 001010010, 100 010000110, 100 010010110, 100 010011110, 100 000000110"
    );
    lcd.modify_ram(3, 1, |_| 0b10)?;
    assert_eq!(sim.lit(), [(3, 1)]);
    assert_eq!(sim.violations(), []);
    Ok(())
}

#[test]
fn parts_that_build_on_built_in_ones_send_the_same_bytes() -> Outcome {
    let sim = Sim::new("parts/trimmed.toml")?;
    let frames = start(trimmed::Trimmed::new(sim.i2c()), &sim, (25, 3));
    assert_eq!(frames, "EA, 0B 00 00 00 00 00 00 00 00, FC, B2, F3, C8");

    let sim = Sim::new("vk2c21a")?;
    let frames = start(vk2c21a::Vk2c21a::new(sim.i2c()), &sim, (19, 3));
    let blank = " 00".repeat(10);
    assert_eq!(
        frames,
        format!("84 00, 82 00, 86 00, 88 00, 8A 30, 80 00{blank}, 84 03")
    );

    let sim = Sim::new("copies/my_vkl092q.toml")?;
    start(my_vkl092q::MyVkl092q::new(sim.i2c()), &sim, (30, 0));
    let sim = Sim::new("VKL076")?;
    start(vkl076::Vkl076::new(sim.i2c()), &sim, (9, 1));
    Ok(())
}

#[test]
fn descriptions_with_mistakes_still_give_drivers() -> Outcome {
    use warned::*;

    let sim = Sim::new("warned/action_on.toml")?;
    start(action_on::ActionOn::new(sim.i2c()), &sim, (9, 0));
    let sim = Sim::new("warned/low_pointer.toml")?;
    start(low_pointer::LowPointer::new(sim.i2c()), &sim, (9, 0));
    let sim = Sim::new("warned/one_anchor.toml")?;
    start(one_anchor::OneAnchor::new(bus(&sim)), &sim, (0, 0));
    assert_eq!(sent(&sim), "101 001001 1000");
    let sim = Sim::new("warned/shared_clears.toml")?;
    start(shared_clears::SharedClears::new(bus(&sim)), &sim, (0, 0));
    let sim = Sim::new("warned/upside_down.toml")?;
    start(upside_down::UpsideDown::new(sim.i2c()), &sim, (9, 0));

    let sim = Sim::new("warned/units.toml")?;
    let mut display = units::Units::new(sim.i2c());
    display.init(&mut sim.delay())?;
    display.count(1)?;
    display.half(true);
    for (unit, com) in [(units::Unit::MW, 0), (units::Unit::Mw, 1)] {
        display.unit(unit);
        display.flush()?;
        assert_eq!(sim.lit(), [(9, com), (9, 2), (10, 1), (10, 2)]);
    }
    Ok(())
}
