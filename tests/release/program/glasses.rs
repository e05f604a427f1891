//! Glasses, through the macro and through `build.rs`.

use embedded_hal::i2c::I2c;
// In scope, as in any file that also has generic code, these must not hide a glass's own methods.
use vinka_runtime::{Cells, SegmentLcd, SegmentLcdAsync};
use vinka_runtime::{ReadoutWriter, Value};
use vinka_sim::Sim;

use crate::{Bus, Outcome, block_on, bus, sent};

include!(concat!(env!("OUT_DIR"), "/panel.rs"));
vinka_macros::glass!("glass/names.toml");
vinka_macros::glass!("glass/starburst.toml");
vinka_macros::glass!("glass/value.toml");

use panel::{Align, Error, Number, Panel, ReadoutError, Text, Unit};

struct Meter<I> {
    display: Panel<I>,
}

impl<I: I2c> Meter<I> {
    fn report(&mut self, level: impl Value) -> Result<(), Error<I::Error>> {
        self.display.level(level)?;
        self.display.flush()
    }
}

fn meter() -> (Meter<vinka_sim::I2c>, Sim) {
    let sim = Sim::new("glass/panel.toml").unwrap();
    let mut display = Panel::new(sim.i2c()).with_max_transfer(32);
    display.init(&mut sim.delay()).unwrap();
    (Meter { display }, sim)
}

#[test]
fn a_glass_with_every_key_sends_the_same_bytes() -> Outcome {
    let (Meter { mut display }, sim) = meter();
    assert_eq!(sim.setting("bias").as_deref(), Some("1/2"));
    display.level(-1234)?;
    display.week(7)?;
    display.unit(Unit::Percent);
    display.battery(2)?;
    display.bell(true);
    display.link(true);
    display.flush()?;
    sent(&sim);
    display.redraw()?;
    assert_eq!(sent(&sim), "00 33 87 63 63 FA B6");

    for unit in [Unit::Degrees, Unit::Percent, Unit::Both] {
        display.unit(Some(unit));
        display.flush()?;
        let name = match unit {
            Unit::Degrees => "degrees",
            Unit::Percent => "percent",
            Unit::Both => "both",
        };
        assert_eq!(sim.screen().read("unit"), name);
    }
    display.unit(None);
    assert_eq!(display.battery(4), Err(ReadoutError::Overflow));

    let config = panel::chip::Config {
        frame_rate: panel::chip::FrameRate::Hz53,
        ..Default::default()
    };
    display.init_with(&mut sim.delay(), config)?;
    sent(&sim);
    display.sleep()?;
    display.wake()?;
    display.set_display(true)?;
    display.chip_mut().set_blink(panel::chip::Blink::Hz1)?;
    assert_eq!(sent(&sim), "C4, CC, CC, F2");
    display.bell(true);
    sim.power_cycle();
    display.recover(&mut sim.delay())?;
    assert!(sim.screen().labels().eq(["BELL"]));
    display.clear();
    let chip: &panel::chip::Vkl144<vinka_sim::I2c> = display.chip();
    assert_eq!((chip.coms(), chip.get(4, 1)), (4, Ok(false)));
    let _: vinka_sim::I2c = display.release();
    Ok(())
}

#[test]
fn readouts_show_the_same_values() {
    #[track_caller]
    fn shows(value: impl Value, expected: &str) {
        let (mut meter, sim) = meter();
        meter.report(value).unwrap();
        assert_eq!(sim.screen().read("level"), expected);
    }

    shows(234, "23.4");
    shows(5u8, "0.5");
    shows(-128i8, "-12.8");
    shows(1999u16, "199.9");
    shows(-7i16, "-0.7");
    shows(10u32, "1.0");
    shows(11i64, "1.1");
    shows(12u64, "1.2");
    shows(13usize, "1.3");
    shows(-14isize, "-1.4");
    const NUMBER: Number = Number::fixed(-5, 2);
    shows(NUMBER, "-0.05");
    shows(Number::fixed(9995, 3).decimals(2), "10.00");
    shows(Number::fixed(99995, 2).fit(), "1000");
    shows(Number::new(7).zero_padded(), "00.7");
    shows(Number::hex(0xBEF), "bEF");
    shows(Number::fixed(4, 0).align(Align::Left), "4");
    shows("1:23", "1:23");
    shows(Text::new("HE").align(Align::Right), "HE");
    shows(format_args!("{}.{:02}", 3, 5), "3.05");

    // The arguments' types are inferred from the methods.
    let small = 12u8;
    shows(Number::new(small.into()), "1.2");
    shows(Number::fixed("25".parse().unwrap(), 1), "2.5");
    shows(Number::hex(small.into()), "C");
}

#[test]
fn a_value_that_does_not_fit_is_an_error_and_dashes() -> Outcome {
    let (mut meter, sim) = meter();
    assert_eq!(
        meter.report(2000),
        Err(Error::Readout(ReadoutError::Overflow))
    );
    meter.display.flush()?;
    assert_eq!(sim.screen().read("level"), "---");
    assert_eq!(meter.display.level("§"), Err(ReadoutError::NoGlyph));
    assert_eq!(meter.display.level("12:3"), Err(ReadoutError::NoSeparator));
    assert_ne!(ReadoutError::Format, ReadoutError::Overflow);
    Ok(())
}

#[test]
fn a_writer_takes_formatted_text() -> Outcome {
    let (Meter { mut display }, sim) = meter();
    let outcome: Result<(), ReadoutError> = write!(display.level_writer(), "{}:{:02}", 7, 5);
    outcome?;
    display.flush()?;
    assert_eq!(sim.screen().read("level"), "7:05");
    let mut writer: ReadoutWriter<'_, u8> = display.level_writer();
    writer.write_fmt(format_args!("{}", 42))?;
    display.flush()?;
    assert_eq!(sim.screen().read("level"), "42");
    Ok(())
}

#[test]
fn letters_keep_their_segments() -> Outcome {
    let sim = Sim::new("glass/starburst.toml")?;
    let mut display = starburst::StarburstAsync::new(sim.i2c());
    block_on(display.init(&mut sim.delay()))?;
    write!(display.text_writer(), "K")?;
    sent(&sim);
    block_on(display.flush())?;
    assert_eq!(sent(&sim), "80 00 70 18");
    block_on(SegmentLcdAsync::sleep(display.chip_mut()))?;
    assert!(!sim.display_on());

    let sim = Sim::new("glass/value.toml")?;
    let mut display = value::Value::new(sim.i2c());
    display.init(&mut sim.delay())?;
    display.letter("K")?;
    sent(&sim);
    SegmentLcd::flush(display.chip_mut())?;
    assert_eq!(sent(&sim), "02 1C 03");
    Ok(())
}

/// Calls each icon's method, which must light that icon.
macro_rules! icons {
    ($display:ident: $($name:ident)*) => {{
        $(let () = $display.$name(true);)*
        [$(stringify!($name)),*]
    }};
}

/// Draws every element of `names.toml`, and gives the icons' names.
macro_rules! draw_names {
    ($display:ident) => {{
        $display.time(4)?;
        $display.digit(7)?;
        $display.brightness(2)?;
        $display.value(names::Value::On);
        $display.wires(names::Wires::On);
        $display.address(names::Address::On);
        $display.readout_writer(names::ReadoutWriter::On);
        $display.three_wire_spi(names::ThreeWireSpi::On);
        $display.label(names::Label::On);
        $display.segment(names::Segment::On);
        $display.element(names::Element::On);
        icons!($display: resume resume_with blink show set get segs coms set_brightness read_keys
            update scroll fmt with_margin with_address set_label time_digit time_segment time_colon
            time_mut time_readout time_cells show_time set_time)
    }};
}

fn assert_all_lit(sim: &Sim, icons: &[&str]) {
    let screen = sim.screen();
    assert!(icons.iter().all(|name| screen.read(name) == "on"));
    for (name, shown) in screen.values() {
        let expected = match name {
            "time" => "4",
            "digit" => "7",
            "brightness" => "2",
            _ => "on",
        };
        assert_eq!(shown, expected, "{name}");
    }
}

#[test]
fn a_glasss_own_names_win() -> Outcome {
    let sim = Sim::new("glass/names.toml")?;
    let mut display: names::Names<Bus> =
        names::Names::new(bus(&sim)).with_supply(names::Supply::V3);
    display.init_with_bus_delay()?;
    let icons = draw_names!(display);
    display.flush()?;
    assert_all_lit(&sim, &icons);

    let wires: names::ThreeWire<_, _, _, _> = display.release();
    let mut display = names::NamesAsync::new(wires);
    block_on(display.init(&mut sim.delay()))?;
    let icons = draw_names!(display);
    block_on(display.recover_with_bus_delay())?;
    assert_all_lit(&sim, &icons);
    assert_eq!(sim.violations(), []);
    Ok(())
}
