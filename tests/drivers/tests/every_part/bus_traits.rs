//! Code that is generic over its bus needs only documented traits.

use vinka_harness::block_on;
use vinka_runtime::{Error, SharedWires, ThreeWire, ThreeWireSpi};
use vinka_sim::Sim;

use crate::drivers::six_digit::{self, SixDigit, SixDigitAsync};

const GLASS: &str = "../../examples/glass/six-digit.toml";

#[test]
fn one_function_draws_on_pins_on_spi_and_on_shared_wires() {
    fn draw<B: six_digit::ThreeWireBus>(sim: &Sim, bus: B) -> Result<String, Error<B::Error>> {
        let mut display = SixDigit::new(bus);
        sim.power_cycle();
        display.init(&mut sim.delay())?;
        display.show().digits(123_456).flush()?;
        Ok(sim.screen().read("digits"))
    }
    async fn draw_async<B: six_digit::ThreeWireBusAsync>(
        sim: &Sim,
        bus: B,
    ) -> Result<String, Error<B::Error>> {
        let mut display = SixDigitAsync::new(bus);
        sim.power_cycle();
        display.init(&mut sim.delay()).await?;
        display.show().digits(123_456).flush().await?;
        Ok(sim.screen().read("digits"))
    }
    let sim = &Sim::new(GLASS).unwrap();
    let wires = SharedWires::new(sim.wr(), sim.data());
    let pins = || ThreeWire::new(sim.cs(), sim.wr(), sim.data(), sim.delay());
    let shared = || wires.chip(sim.cs(), sim.delay()).unwrap();
    let spi = || ThreeWireSpi::new(sim.spi());
    let shown = [
        draw(sim, pins()).unwrap(),
        draw(sim, shared()).unwrap(),
        draw(sim, spi()).unwrap(),
        block_on(draw_async(sim, pins())).unwrap(),
        block_on(draw_async(sim, shared())).unwrap(),
        block_on(draw_async(sim, spi())).unwrap(),
    ];
    assert_eq!(shown, ["123456"; 6]);
}

#[test]
fn three_wires_with_rd_read() {
    use vk1621::*;

    fn echo<B: ThreeWireReadBus + BusWithDelay>(bus: B) -> Result<[u8; 1], Error<B::Error>> {
        let (mut lcd, mut word) = (Vk1621::new(bus), [0]);
        lcd.init_with_bus_delay(Config::default())?;
        lcd.modify_ram(3, 1, |_| 0b1001)?;
        lcd.read_ram(3, &mut word).map(|()| word)
    }
    async fn peek<B: ThreeWireReadBusAsync>(bus: B) -> Result<[u8; 1], Error<B::Error>> {
        let mut word = [0];
        Vk1621Async::new(bus)
            .read_ram(3, &mut word)
            .await
            .map(|()| word)
    }
    let sim = Sim::new("vk1621").unwrap();
    let bus = || ThreeWire::new(sim.cs(), sim.wr(), sim.data(), sim.delay()).with_rd(sim.rd());
    assert_eq!(echo(bus()), Ok([0b1001]));
    assert_eq!(block_on(peek(bus())), Ok([0b1001]));
}

#[test]
fn a_strobe_reads_keys() {
    use vk1628::registers::Key;
    use vk1628::*;

    fn is_held<B: StrobeReadBus + BusWithDelay>(bus: B) -> Result<bool, Error<B::Error>> {
        let mut leds = Vk1628::new(bus);
        leds.init_with_bus_delay(Config::default())?;
        Ok(leds.read_keys()?.is_pressed(Key::Ks1K1))
    }
    async fn is_held_async<B: StrobeReadBusAsync + BusWithDelayAsync>(
        bus: B,
    ) -> Result<bool, Error<B::Error>> {
        let mut leds = Vk1628Async::new(bus);
        leds.init_with_bus_delay(Config::default()).await?;
        Ok(leds.read_keys().await?.is_pressed(Key::Ks1K1))
    }
    let sim = Sim::new("vk1628").unwrap();
    let bus = || Strobe::new(sim.stb(), sim.clk(), sim.data(), sim.delay());
    assert_eq!(is_held(bus()), Ok(false));
    sim.press_key("KS1/K1");
    assert_eq!(block_on(is_held_async(bus())), Ok(true));
}

#[test]
fn two_wires_write() {
    use vk1640::*;

    fn start<B: TwoWireBus + BusWithDelay>(bus: B) -> Result<(), Error<B::Error>> {
        Vk1640::new(bus).init_with_bus_delay(Config::default())
    }
    async fn darken<B: TwoWireBusAsync>(bus: B) -> Result<(), Error<B::Error>> {
        Vk1640Async::new(bus).set_display(false).await
    }
    let sim = Sim::new("vk1640").unwrap();
    let bus = || TwoWire::new(sim.clk(), sim.data(), sim.delay());
    start(bus()).unwrap();
    assert!(sim.display_on());
    block_on(darken(bus())).unwrap();
    assert!(!sim.display_on());
}
