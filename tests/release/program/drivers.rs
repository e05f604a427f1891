//! The committed crates, and what they send.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use vinka_runtime::{Error, NoRd, OutOfRange, Rd, ReadWires, Wires};
use vinka_sim::{DataPin, Delay, I2cError, Pin, PinError, Sim};

use crate::{Bus, Outcome, block_on, bus, sent};

const BLANK_VKL060: &str = "0B 00 00 00 00 00 00 00 00";

/// Firmware names its drivers' types.
struct Board<I> {
    lcd: vkl060::Vkl060<I>,
}

impl<I: I2c> Board<I> {
    fn alarm(&mut self) -> Result<(), vkl060::Error<I::Error>> {
        self.lcd.set(11, 0, true)?;
        self.lcd.flush()?;
        self.lcd.set_blink(vkl060::Blink::Hz2)
    }
}

#[test]
fn a_vkl060_sends_the_same_bytes() -> Outcome {
    use vkl060::*;

    let sim = Sim::new("vkl060")?;
    let mut board = Board {
        lcd: Vkl060::new(sim.i2c()),
    };
    let config = Config {
        bias: Bias::OneHalf,
        all_pixels: AllPixels::Normal,
        blink: Blink::Off,
        frame_rate: FrameRate::Hz53,
        inversion: Inversion::Frame,
        power_mode: PowerMode::LowPower1,
    };
    board.lcd.init(&mut sim.delay(), config)?;
    assert_eq!(sent(&sim), format!("EA, {BLANK_VKL060}, FC, F0, BC, CC"));
    board.alarm()?;
    assert_eq!(sent(&sim), "0B 80, F3");

    let mut lcd = board.lcd;
    lcd.flush()?;
    lcd.set_bias(Bias::OneThird)?;
    lcd.set_frame_rate(FrameRate::Hz80)?;
    lcd.set_inversion(Inversion::Line)?;
    lcd.set_power_mode(PowerMode::Normal)?;
    lcd.set_all_pixels(AllPixels::On)?;
    lcd.send(commands::AllPixelControl::default())?;
    assert_eq!(sent(&sim), "C8, A4, A0, A2, FE, FC");
    lcd.sleep()?;
    lcd.wake()?;
    lcd.set_display(false)?;
    lcd.set_display(true)?;
    assert_eq!(sent(&sim), "C0, C8, C0, C8");

    lcd.write_ram(0x0D, &[0x12, 0x34])?;
    assert_eq!(sent(&sim), "0D 12 34");
    let mut read = [0; 2];
    lcd.read_ram(0x0D, &mut read)?;
    assert_eq!((read, lcd.get(13, 3)), ([0x12, 0x34], Ok(true)));
    sent(&sim);
    lcd.redraw()?;
    assert_eq!(sent(&sim), "0B 80 12 34 00 00 00 00 00");

    let lit = sim.lit();
    sim.power_cycle();
    lcd.recover(&mut sim.delay())?;
    assert_eq!(sim.lit(), lit);
    lcd.clear();
    lcd.flush()?;
    assert_eq!(sim.lit(), []);
    let _: vinka_sim::I2c = lcd.release();
    assert_eq!(sim.violations(), []);
    Ok(())
}

#[test]
fn a_new_driver_flushes_the_picture_and_no_setting() -> Outcome {
    let sim = Sim::new("vkl060")?;
    let mut i2c = sim.i2c();
    vkl060::Vkl060::new(&mut i2c).init(&mut sim.delay(), Default::default())?;
    sent(&sim);
    let mut lcd = vkl060::Vkl060::new(&mut i2c);
    lcd.set(12, 3, true)?;
    lcd.flush()?;
    assert_eq!(sent(&sim), "0B 01 00 00 00 00 00 00 00");
    assert_eq!(sim.lit(), [(12, 3)]);
    Ok(())
}

#[test]
fn errors_keep_their_shapes() -> Outcome {
    let sim = Sim::new("vkl060")?;
    let mut lcd = vkl060::Vkl060::new(sim.i2c());
    lcd.init(&mut sim.delay(), Default::default())?;
    assert_eq!(lcd.set(0, 0, true), Err(OutOfRange));
    assert_eq!(lcd.write_ram(40, &[0]), Err(Error::OutOfRange));

    lcd.set(25, 3, true)?;
    sim.fail_after(0);
    let cause = match lcd.flush() {
        Err(Error::Bus(cause)) => cause,
        Ok(()) | Err(Error::OutOfRange | Error::Readout(_)) => panic!("no bus error"),
        Err(other) => panic!("{other}"),
    };
    assert_eq!(cause, I2cError::AddressNack);
    lcd.flush()?;
    assert_eq!(sim.lit(), [(25, 3)]);

    // A failed procedure is called again.
    sim.fail_after(5);
    assert!(lcd.init(&mut sim.delay(), Default::default()).is_err());
    lcd.init(&mut sim.delay(), Default::default())?;
    lcd.flush()?;
    assert!(sim.display_on() && sim.lit().is_empty());
    Ok(())
}

#[test]
fn a_vkl144_reaches_its_second_page_in_short_transfers() -> Outcome {
    use vkl144::*;

    let sim = Sim::new("vkl144")?;
    sim.set_transfer_limit(Some(8));
    let mut lcd: Vkl144Async<vinka_sim::I2c> = Vkl144Async::new(sim.i2c()).with_max_transfer(8);
    let config = Config {
        bias: Bias::OneThird,
        clock_source: ClockSource::Internal,
        all_pixels: AllPixels::Normal,
        blink: Blink::Off,
        frame_rate: FrameRate::Hz80,
        inversion: Inversion::Line,
        power_mode: PowerMode::Normal,
    };
    assert_eq!(config, Config::default());
    block_on(async {
        lcd.init(&mut sim.delay(), config).await?;
        sent(&sim);
        lcd.set(34, 0, true)?;
        lcd.flush().await?;
        assert_eq!(sent(&sim), "EC 02 80");
        lcd.set_clock_source(ClockSource::External).await?;
        lcd.sleep().await?;
        lcd.wake().await?;
        assert_eq!(sent(&sim), "E9, C0, C8");
        lcd.write_ram(0, &[0x01]).await?;
        lcd.read_ram(0, &mut [0]).await?;
        lcd.redraw().await?;
        lcd.recover(&mut sim.delay()).await
    })?;
    assert_eq!(sim.lit(), [(1, 3), (34, 0)]);
    assert_eq!(sim.violations(), []);
    Ok(())
}

#[test]
fn a_vk2c24b_has_its_duty_in_its_type() -> Outcome {
    use vk2c24b::*;

    fn corner<I: I2c, D: duty::Duty>(lcd: &mut Vk2c24b<I, D>) -> Result<(), Error<I::Error>> {
        lcd.set(54, D::COMS - 1, true)?;
        lcd.flush()
    }

    let sim = Sim::new("vk2c24b")?;
    let mut lcd: Vk2c24b<_, duty::OneEighth> = Vk2c24b::with_duty(sim.i2c(), duty::OneEighth);
    let config = Config {
        bias: Bias::OneQuarter,
        frame_rate: FrameRate::Hz160,
        blink: Blink::Off,
        shared_pin: SharedPin::Segment,
        voltage_regulation: true,
        voltage_level: VoltageLevel::of::<2>(),
    };
    lcd.init(&mut sim.delay(), config)?;
    let frames = sim.take_traffic();
    assert_eq!(frames[..5], ["84 00", "82 03", "86 01", "88 00", "8A 32"]);
    assert_eq!(frames[6..], ["84 03"]);
    corner(&mut lcd)?;
    assert_eq!(sim.lit(), [(54, 7)]);
    sent(&sim);
    lcd.set_voltage_level(VoltageLevel::of::<15>())?;
    lcd.set_voltage_regulation(false)?;
    lcd.set_shared_pin(SharedPin::Vlcd)?;
    lcd.set_oscillator(false)?;
    lcd.sleep()?;
    lcd.wake()?;
    assert_eq!(sent(&sim), "8A 3F, 8A 2F, 8A 0F, 84 01, 84 00, 84 03");

    let mut lcd: Vk2c24b<vinka_sim::I2c> = Vk2c24b::new(lcd.release());
    lcd.init(&mut sim.delay(), Config::default())?;
    corner(&mut lcd)?;
    assert_eq!(sim.lit(), [(54, 3)]);
    Ok(())
}

/// Generic over the bus, as the drivers' own bounds are.
fn beep<W: Wires<Delay: DelayNs>>(lcd: &mut vk1128c::Vk1128c<W>) -> Result<(), Error<W::Error>> {
    lcd.set_tone(true)
}

fn peek<W: ReadWires<Delay: DelayNs>>(
    lcd: &mut vk1128c::Vk1128c<W>,
) -> Result<u8, Error<W::Error>> {
    let mut word = [0];
    lcd.read_ram(1, &mut word)?;
    Ok(word[0])
}

#[test]
fn a_vk1128c_sends_the_same_bits() -> Outcome {
    use vk1128c::*;

    let sim = Sim::new("vk1128c")?;
    sim.set_supply_mv(5000);
    let wires: ThreeWire<Pin, Pin, DataPin, Delay, Rd<Pin>> = bus(&sim).with_rd(sim.rd());
    let mut lcd = Vk1128c::new(wires).with_supply(Supply::V5);
    let config = Config {
        test_mode: TestMode::Normal,
        clock_source: ClockSource::Internal,
        bias: Bias::OneThird,
        tone_frequency: ToneFrequency::Khz4,
        tone: false,
        time_base: TimeBase::Hz128,
        timer: false,
        watchdog: false,
        irq: false,
    };
    lcd.init_with_bus_delay(config)?;
    let commands =
        |list: &str| -> Vec<String> { list.split(' ').map(|bits| format!("100 {bits}")).collect() };
    let mut frames = commands(
        "000000100 111000110 000110000 001010010 010000000 000010000 101001110 000001000 000001010 100000000 000000010 000000110",
    );
    frames.insert(11, format!("101 000000{}", " 0000".repeat(32)));
    assert_eq!(sim.take_traffic(), frames);

    beep(&mut lcd)?;
    lcd.set_watchdog(true)?;
    lcd.set_timer(true)?;
    lcd.send(commands::ClearWatchdog)?;
    lcd.sleep()?;
    lcd.wake()?;
    assert_eq!(
        sim.take_traffic(),
        commands("000010010 000001110 000001100 000011100 000000100 000000000 000000010 000000110")
    );

    lcd.set(31, 3, true)?;
    lcd.flush()?;
    lcd.write_ram(0, &[0b0001, 0b0100])?;
    assert_eq!(sent(&sim), "101 011111 0001, 101 000000 1000 0010");
    lcd.modify_ram(1, 1, |word| word | 0b0010)?;
    assert_eq!(peek(&mut lcd)?, 0b0110);
    sim.power_cycle();
    lcd.recover_with_bus_delay()?;
    assert_eq!(sim.lit(), [(0, 0), (1, 1), (1, 2), (31, 3)]);
    assert_eq!(sim.violations(), []);
    let (_cs, _wr, _data, _delay, _rd) = lcd.release().release();
    Ok(())
}

#[test]
fn a_vk1128c_is_async_and_needs_no_rd() -> Outcome {
    use vk1128c::*;

    fn is_send<T: Send>(value: T) -> T {
        value
    }

    let sim = Sim::new("vk1128c")?;
    let mut lcd: Vk1128cAsync<Bus, duty::OneThird> =
        is_send(Vk1128cAsync::with_duty(bus(&sim), duty::OneThird));
    let outcome: Result<(), Error<PinError>> = block_on(is_send(async {
        lcd.init(&mut sim.delay(), Config::default()).await?;
        lcd.set(2, 2, true)?;
        lcd.flush().await
    }));
    outcome?;
    assert_eq!(sim.lit(), [(2, 2)]);
    assert_eq!(sim.setting("duty").as_deref(), Some("1/3"));
    let wires: ThreeWire<_, _, _, _, NoRd> = lcd.release();
    let (_cs, _wr, _data, _delay) = wires.release();
    Ok(())
}
