//! Several chips on one clock and one data pin.

use std::cell::Cell;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::task::{Context, Wake, Waker};

use embedded_hal::digital::{ErrorKind, ErrorType, OutputPin};
use vinka_harness::{block_on, poll_at_most};
use vinka_runtime::SharedWires;
use vinka_sim::Sim;

use crate::drivers::six_digit;

/// Chips that share all but /CS, each with a glass of six digits.
fn board<const N: usize>() -> [Sim; N] {
    let glass = "../../examples/glass/six-digit.toml";
    let first = Sim::new(glass).unwrap();
    std::array::from_fn(|index| match index {
        0 => first.clone(),
        _ => first.add_chip(glass).unwrap(),
    })
}

#[test]
fn two_chips_share_wr_and_data() {
    let sims = board::<2>();
    let shared = SharedWires::new(sims[0].wr(), sims[0].data());
    let buses = sims
        .each_ref()
        .map(|sim| shared.chip(sim.cs(), sim.delay()).unwrap());
    for (mut display, number) in buses
        .map(six_digit::SixDigit::new)
        .into_iter()
        .zip([111_112, 987_654])
    {
        display.init_with_bus_delay().unwrap();
        display.digits(number).unwrap();
        display.flush().unwrap();
    }
    assert_eq!(
        sims.each_ref().map(|sim| sim.screen().read("digits")),
        ["111112", "987654"]
    );
    assert_eq!(sims.each_ref().map(Sim::violations), [[], []]);
}

#[test]
fn two_async_flushes_at_once_do_not_interleave_even_if_one_is_dropped() {
    for dropped_after in [usize::MAX, 1, 2, 7, 20, 33] {
        let sims = board::<2>();
        let shared = SharedWires::new(sims[0].wr(), sims[0].data());
        let buses = sims
            .each_ref()
            .map(|sim| shared.chip(sim.cs(), sim.delay()).unwrap());
        let [mut left, mut right] = buses.map(six_digit::SixDigitAsync::new);
        for (display, number) in [(&mut left, 111_112), (&mut right, 987_654)] {
            block_on(display.init_with_bus_delay()).unwrap();
            display.digits(number).unwrap();
        }
        let settings = sims[0].settings();
        {
            let mut context = Context::from_waker(Waker::noop());
            let (mut first, mut second) = (Some(Box::pin(left.flush())), pin!(right.flush()));
            for polls in 0..10_000 {
                first.take_if(|first| {
                    polls == dropped_after || first.as_mut().poll(&mut context).is_ready()
                });
                if second.as_mut().poll(&mut context).is_ready() {
                    break;
                }
            }
        }
        assert_eq!(sims[1].screen().read("digits"), "987654");
        if dropped_after != usize::MAX {
            block_on(left.flush()).unwrap();
        }
        assert_eq!(sims[0].screen().read("digits"), "111112");
        assert_eq!(sims[0].settings(), settings);
    }
}

/// A pin that fails, and stays as it is, with the chance in 1,000 that `risk` holds.
struct Flaky<'a, P> {
    pin: P,
    risk: &'a Cell<u32>,
    random: fastrand::Rng,
}

impl<'a, P: OutputPin> Flaky<'a, P> {
    fn new(pin: P, risk: &'a Cell<u32>, random: &mut fastrand::Rng) -> Self {
        let random = random.fork();
        Self { pin, risk, random }
    }

    fn set(&mut self, is_high: bool) -> Result<(), ErrorKind> {
        if self.random.u32(..1000) < self.risk.get() {
            return Err(ErrorKind::Other);
        }
        self.pin.set_state(is_high.into()).unwrap();
        Ok(())
    }
}

impl<P> ErrorType for Flaky<'_, P> {
    type Error = ErrorKind;
}

impl<P: OutputPin> OutputPin for Flaky<'_, P> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.set(true)
    }
}

struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Relaxed);
    }
}

type Task<'a> = Pin<Box<dyn Future<Output = ()> + 'a>>;

/// Polls the tasks that were woken in random order, and now and then drops one.
fn race(tasks: Vec<Task<'_>>, random: &mut fastrand::Rng) {
    let woken = |task| (task, Arc::new(Woken(true.into())));
    let mut tasks: Vec<_> = tasks.into_iter().map(woken).collect();
    while !tasks.is_empty() {
        if random.u8(..200) == 0 {
            drop(tasks.swap_remove(random.usize(..tasks.len())));
            continue;
        }
        random.shuffle(&mut tasks);
        let next = tasks.iter().position(|task| task.1.0.swap(false, Relaxed));
        let next = next.expect("every task waits, and nothing wakes one");
        let (task, woken) = &mut tasks[next];
        let waker = Waker::from(woken.clone());
        if task
            .as_mut()
            .poll(&mut Context::from_waker(&waker))
            .is_ready()
        {
            drop(tasks.swap_remove(next));
        }
    }
}

#[test]
fn one_good_flush_each_makes_up_for_races_faults_and_cancellations() {
    let random = &mut fastrand::Rng::with_seed(0);
    let (sims, risk) = (board::<3>(), &Cell::new(0));
    let shared = SharedWires::new(
        Flaky::new(sims[0].wr(), risk, random),
        Flaky::new(sims[0].data(), risk, random),
    );
    let mut displays = sims.each_ref().map(|sim| {
        let bus = shared.chip(Flaky::new(sim.cs(), risk, random), sim.delay());
        six_digit::SixDigitAsync::new(bus.unwrap())
    });
    for display in &mut displays {
        block_on(display.init_with_bus_delay()).unwrap();
    }
    let settings = sims[0].settings();

    for round in 0..500 {
        let numbers = [(); 3].map(|()| random.u32(100_000..1_000_000));
        risk.set(random.choice([0, 2, 20, 300]).unwrap());
        let tasks = displays.iter_mut().zip(numbers).map(|(display, number)| {
            let call = random.u8(..3);
            display.digits(number).unwrap();
            Box::pin(async move {
                _ = match call {
                    0 => display.flush().await,
                    1 => display.redraw().await,
                    _ => display.set_display(true).await,
                };
            }) as Task<'_>
        });
        race(tasks.collect(), random);

        risk.set(0);
        // A chip whose /CS failed to rise keeps the others off the wires until its own flush.
        let flushed = displays.each_mut().map(|display| block_on(display.flush()));
        for (display, outcome) in displays.iter_mut().zip(flushed) {
            if let Err(error) = outcome {
                assert_eq!(error, vinka_runtime::Error::Busy, "in round {round}");
                block_on(display.flush()).unwrap();
            }
        }
        for (sim, number) in sims.iter().zip(numbers) {
            let found = (sim.screen().read("digits"), sim.settings());
            assert_eq!(
                found,
                (number.to_string(), settings.clone()),
                "in round {round}"
            );
            sim.take_trace();
        }
    }
}

#[test]
fn two_strobe_chips_share_clk_and_dio_and_each_has_its_keys_read() {
    use vk1628::registers::Key::{Ks1K1, Ks2K2};
    use vk1628::{Config, Vk1628, Vk1628Async};

    let first = Sim::new("vk1628").unwrap();
    let sims = [first.add_chip("vk1628").unwrap(), first];
    let wires = vk1628::SharedWires::new(sims[0].clk(), sims[0].data());
    let bus = |sim: &Sim| wires.chip(sim.stb(), sim.delay()).unwrap();
    let (mut left, mut right) = (Vk1628::new(bus(&sims[0])), Vk1628Async::new(bus(&sims[1])));
    left.init_with_bus_delay(Config::default()).unwrap();
    block_on(right.init_with_bus_delay(Config::default())).unwrap();
    sims[0].press_key("KS1/K1");
    sims[1].press_key("KS2/K2");
    left.set(1, 2, true).unwrap();
    right.set(3, 4, true).unwrap();
    left.flush().unwrap();
    block_on(right.flush()).unwrap();
    let keys = block_on(right.read_keys()).unwrap();
    assert_eq!(
        [Ks1K1, Ks2K2].map(|key| keys.is_pressed(key)),
        [false, true]
    );
    assert_eq!(sims.each_ref().map(Sim::violations), [[], []]);

    // A read may be dropped while its chip holds DIO low.
    for polls in 1.. {
        let is_whole = poll_at_most(polls, right.read_keys()).is_some();
        let keys = left.read_keys().unwrap();
        assert_eq!(
            [Ks1K1, Ks2K2].map(|key| keys.is_pressed(key)),
            [true, false]
        );
        if is_whole {
            break;
        }
    }
    assert_eq!(sims.each_ref().map(Sim::lit), [[(1, 2)], [(3, 4)]]);
    assert_eq!(sims[0].violations(), []);
}
