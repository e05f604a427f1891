//! A kitchen timer on the simulator: `cargo run --example kitchen_timer`.
//!
//! While it is being set, the chosen digit blinks. While it runs, the colon does. When the time is
//! up, all of it blinks beside the bell.

use std::io::{IsTerminal, stdout};
use std::time::Duration;

use embedded_hal::i2c::I2c;
use vinka_sim::Sim;

vinka_macros::glass!("glass/timer.toml");
use timer::{Error, Timer, area};

const GLASS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/glass/timer.toml");

#[derive(Clone, Copy)]
enum Mode {
    /// The digit to change, from 0 on the left.
    Setting(usize),
    Running,
    Ringing,
}

/// Call this twice a second, with `is_off_beat` true every other time.
///
/// It draws everything each time, since `flush` sends only what has changed.
fn show<I: I2c>(
    display: &mut Timer<I>,
    mode: Mode,
    seconds: u32,
    is_off_beat: bool,
) -> Result<(), Error<I::Error>> {
    let blinking = match mode {
        Mode::Setting(digit) => area::TIME.digit(digit),
        Mode::Running => area::TIME.colon(),
        Mode::Ringing => area::TIME,
    };
    display
        .show()
        .time(format_args!("{:02}:{:02}", seconds / 60, seconds % 60))
        .bell(matches!(mode, Mode::Ringing))
        .blank_if(blinking, is_off_beat)
        .flush()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // On a board, the HAL's I2C and delay take the simulator's place.
    let sim = Sim::new(GLASS)?;
    let mut display = Timer::new(sim.i2c());
    display.init(&mut sim.delay())?;

    // Someone steps to the last digit, sets three seconds and lets them run down.
    let setting = [(2, 0), (3, 0), (3, 1), (3, 2), (3, 3)]
        .map(|(digit, seconds)| (Mode::Setting(digit), seconds));
    let running = [3, 2, 1].map(|seconds| (Mode::Running, seconds));
    for (mode, seconds) in [&setting[..], &running, &[(Mode::Ringing, 0); 2]].concat() {
        for is_off_beat in [true, false] {
            show(&mut display, mode, seconds, is_off_beat)?;
            if stdout().is_terminal() {
                std::thread::sleep(Duration::from_millis(500));
                print!("\x1B[H\x1B[J"); // clears the terminal
            }
            println!("{}", sim.screen());
        }
    }
    Ok(())
}

#[test]
fn each_mode_blinks_its_own_part() {
    let sim = Sim::new(GLASS).unwrap();
    let mut display = Timer::new(sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    for (mode, off_beat) in [
        (Mode::Setting(1), "1 :34"),
        (Mode::Running, "1234"),
        (Mode::Ringing, "    "),
    ] {
        for (is_off_beat, shown) in [(true, off_beat), (false, "12:34")] {
            show(&mut display, mode, 754, is_off_beat).unwrap();
            assert_eq!(sim.screen().read_digits("time"), shown);
        }
    }
}
