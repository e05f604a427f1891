//! The simulator, under hand-written traffic.

use std::collections::BTreeMap;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use vinka_sim::{I2cError, Levels, LoadError, PageBehavior, Screen, Sim, Violation, ViolationKind};

use crate::{Outcome, sent};

fn kinds(sim: &Sim) -> Vec<ViolationKind> {
    let violations: Vec<Violation> = sim.take_violations();
    violations.iter().map(|violation| violation.kind).collect()
}

#[test]
fn an_i2c_chip_can_be_looked_at_and_upset() -> Outcome {
    let sim = Sim::new("vkl060")?;
    let mut i2c = sim.clone().i2c();
    i2c.write(0x3E, &[0x0B, 0x80, 0, 0, 0, 0, 0, 0, 0])?;
    let Violation { at_ns, message, .. } = &sim.violations()[0];
    assert!(*at_ns < 1_000_000 && !message.is_empty());
    assert_eq!(kinds(&sim), [ViolationKind::PowerOnWait]);
    sim.delay().delay_ms(1);
    assert!(sim.now_ns() >= 1_000_000u64);
    assert_eq!((sim.ram_cells(), sim.lit()), (vec![(11u8, 0u8)], vec![]));

    i2c.write(0x3E, &[0xBC, 0xC8])?;
    assert!(sim.display_on());
    assert_eq!(sent(&sim), "0B 80 00 00 00 00 00 00 00, BC C8");
    let settings: BTreeMap<String, String> = sim.settings();
    assert_eq!(settings["frame_rate"], "53 Hz");
    assert_eq!(settings["display"], "true");
    assert_eq!(sim.setting("nothing"), None);

    assert_eq!(i2c.write(0x44, &[0]), Err(I2cError::AddressNack));
    i2c.write(0x3E, &[0xF4])?;
    assert_eq!(kinds(&sim), [ViolationKind::UnknownCommand]);
    i2c.write(0x3E, &[0x1E, 0, 0])?;
    assert_eq!(kinds(&sim), [ViolationKind::PastRamEnd]);
    sim.fail_after(2);
    assert_eq!(i2c.write(0x3E, &[0x0B, 0xFF]), Err(I2cError::DataNack));
    assert_eq!(kinds(&sim), [ViolationKind::CutShort]);
    sim.fail_after(0);
    sim.clear_faults();
    sim.set_transfer_limit(Some(1));
    assert_eq!(i2c.write(0x3E, &[0x0B, 0xFF]), Err(I2cError::TooLong));
    sim.set_transfer_limit(None);

    sim.corrupt_ram();
    assert_ne!(sim.lit(), [(11, 0)]);
    sim.power_cycle();
    assert!(!sim.display_on());
    Ok(())
}

#[test]
fn a_page_behaves_as_chosen() -> Outcome {
    use PageBehavior::{ClearsAfterUse, FollowsPointer, Stays};
    for (behavior, seg) in [(Stays, 32), (ClearsAfterUse, 0), (FollowsPointer, 32)] {
        let sim = Sim::new("vkl144")?;
        sim.set_page_behavior(behavior);
        let mut lcd = vkl144::Vkl144::new(sim.i2c());
        lcd.init(&mut sim.delay(), Default::default())?;
        let mut i2c = lcd.release();
        i2c.write(0x3E, &[0xEC, 0x00, 0x00])?;
        i2c.write(0x3E, &[0x00, 0x80])?;
        assert_eq!(sim.lit(), [(seg, 0)], "{behavior:?}");
    }
    Ok(())
}

#[test]
fn three_wires_are_timed_and_traced() -> Outcome {
    let sim = Sim::new("vk1128c")?;
    let (mut cs, mut wr, mut data, mut delay) = (sim.cs(), sim.wr(), sim.data(), sim.delay());
    assert_eq!(data.is_high(), Ok(true));
    cs.set_low().unwrap();
    for bit in "100000000010".chars() {
        delay.delay_ns(100);
        wr.set_low().unwrap();
        data.set_state((bit == '1').into()).unwrap();
        delay.delay_ns(100);
        wr.set_high().unwrap();
    }
    delay.delay_us(1);
    cs.set_high().unwrap();
    assert_eq!(sent(&sim), "100 000000010");
    assert_eq!(sim.setting("oscillator").as_deref(), Some("true"));
    assert!(kinds(&sim).contains(&ViolationKind::Timing));

    let trace: Vec<Levels> = sim.take_trace();
    let Levels {
        at_ns,
        cs,
        wr,
        rd,
        data,
        ..
    } = *trace.last().unwrap();
    assert_eq!(
        (at_ns, [cs, wr, rd, data]),
        (3400, [true, true, true, false])
    );
    Ok(())
}

#[test]
fn a_screen_is_a_value() -> Outcome {
    let error: LoadError = Sim::new("no_part").unwrap_err();
    assert!(error.to_string().contains("no_part"));

    let sim = Sim::new("glass/panel.toml")?;
    let screen: Screen = sim.screen();
    assert_eq!(screen, sim.screen());
    let values: BTreeMap<&str, String> = screen.values().collect();
    let shown = ["level", "unit", "battery", "bell"].map(|name| values[name].as_str());
    assert_eq!(shown, ["", "none", "0", "off"]);
    assert!(screen.svg().contains("<svg"));
    assert!(screen.to_string().contains("level"));
    Ok(())
}
