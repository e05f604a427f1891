//! An alarm clock with a menu, on the simulator: `cargo run --example alarm_clock`.
//!
//! MODE steps through the hours and minutes of the time, and then those of the alarm. UP and DOWN
//! change the pair that blinks, and repeat while they are held. Outside the menu, UP arms the alarm,
//! which lights the last point. Any key silences it.
//!
//! Only the repeat needs a chip that keeps showing a held key. All else needs presses alone.

use embedded_hal::{delay::DelayNs, i2c::I2c};
use vinka_sim::Sim;

vinka_macros::glass!("glass/alarm_clock.toml");
use alarm_clock::{AlarmClock, Error, Key, KeyEvent, KeyEvents, area};

const GLASS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/glass/alarm_clock.toml");
const MINUTES_A_DAY: u16 = 24 * 60;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Mode {
    Running,
    Ringing,
    SetHour,
    SetMinute,
    SetAlarmHour,
    SetAlarmMinute,
}

struct Clock<I> {
    display: AlarmClock<I>,
    keys: KeyEvents<Key>,
    mode: Mode,
    /// These two are in minutes from midnight.
    time: u16,
    alarm: u16,
    is_armed: bool,
    minute_began_ms: u32,
}

impl<I: I2c> Clock<I> {
    fn start(i2c: I, delay: &mut impl DelayNs) -> Result<Self, Error<I::Error>> {
        let mut display = AlarmClock::new(i2c);
        display.init(delay)?;
        Ok(Self {
            display,
            keys: KeyEvents::new(),
            mode: Mode::Running,
            time: 6 * 60,
            alarm: 6 * 60,
            is_armed: false,
            minute_began_ms: 0,
        })
    }

    /// Call this every 25 ms or so.
    fn poll(&mut self, now_ms: u32) -> Result<(), Error<I::Error>> {
        if now_ms.wrapping_sub(self.minute_began_ms) >= 60_000 {
            self.minute_began_ms = self.minute_began_ms.wrapping_add(60_000);
            self.time = (self.time + 1) % MINUTES_A_DAY;
            if self.is_armed && self.time == self.alarm {
                self.mode = Mode::Ringing;
            }
        }
        let pressed = self.display.read_keys()?.pressed();
        for event in self.keys.update(now_ms, pressed) {
            self.handle(event);
        }
        // A value that is being changed stays lit.
        self.show(now_ms % 1000 >= 500 && self.keys.is_idle())
    }

    fn handle(&mut self, event: KeyEvent<Key>) {
        use KeyEvent::{LongPress, Press, Repeat};
        match (self.mode, event) {
            (Mode::Ringing, Press(_)) => self.mode = Mode::Running,
            (Mode::Running, Press(Key::Up)) => self.is_armed ^= true,
            (Mode::Running, Press(Key::Mode)) => self.mode = Mode::SetHour,
            (Mode::SetHour, Press(Key::Mode)) => self.mode = Mode::SetMinute,
            (Mode::SetMinute, Press(Key::Mode)) => self.mode = Mode::SetAlarmHour,
            (Mode::SetAlarmHour, Press(Key::Mode)) => self.mode = Mode::SetAlarmMinute,
            (Mode::SetAlarmMinute, Press(Key::Mode)) => self.mode = Mode::Running,
            (_, Press(Key::Up) | LongPress(Key::Up) | Repeat(Key::Up)) => self.change(1),
            (_, Press(Key::Down) | LongPress(Key::Down) | Repeat(Key::Down)) => self.change(-1),
            _ => {}
        }
    }

    fn change(&mut self, by: i16) {
        let (value, minutes) = match self.mode {
            Mode::Running | Mode::Ringing => return,
            Mode::SetHour => (&mut self.time, 60 * by),
            Mode::SetMinute => (&mut self.time, by),
            Mode::SetAlarmHour => (&mut self.alarm, 60 * by),
            Mode::SetAlarmMinute => (&mut self.alarm, by),
        };
        *value = (*value + MINUTES_A_DAY).wrapping_add_signed(minutes) % MINUTES_A_DAY;
    }

    fn show(&mut self, is_off_beat: bool) -> Result<(), Error<I::Error>> {
        let (shown, blinking) = match self.mode {
            Mode::Running => (self.time, area::DIGITS.colon()),
            Mode::Ringing => (self.time, area::DIGITS),
            Mode::SetHour => (self.time, area::DIGITS.digits(0..2)),
            Mode::SetMinute => (self.time, area::DIGITS.digits(2..4)),
            Mode::SetAlarmHour => (self.alarm, area::DIGITS.digits(0..2)),
            Mode::SetAlarmMinute => (self.alarm, area::DIGITS.digits(2..4)),
        };
        let point = if self.is_armed { "." } else { "" };
        self.display
            .show()
            .digits(format_args!("{:02}:{:02}{point}", shown / 60, shown % 60))
            .blank_if(blinking, is_off_beat)
            .flush()
    }
}

/// The clock on a simulated chip that takes its time to scan, with someone at the keys.
struct Bedside {
    sim: Sim,
    clock: Clock<vinka_sim::I2c>,
    poll_every_ms: u32,
}

impl Bedside {
    fn new(poll_every_ms: u32) -> Self {
        let sim = Sim::new(GLASS).unwrap();
        sim.set_scan_time(true);
        let clock = Clock::start(sim.i2c(), &mut sim.delay()).unwrap();
        Self {
            sim,
            clock,
            poll_every_ms,
        }
    }

    fn now_ms(&self) -> u32 {
        (self.sim.now_ns() / 1_000_000) as u32
    }

    fn wait_until(&mut self, ms: u32) {
        while self.now_ms() < ms {
            self.sim.delay().delay_ms(self.poll_every_ms);
            self.clock.poll(self.now_ms()).unwrap();
        }
    }

    /// Holds a key down, and then waits until nothing is blinked off.
    fn hold(&mut self, key: &str, ms: u32) {
        self.sim.press_key(key);
        self.wait_until(self.now_ms() + ms);
        self.sim.release_key(key);
        self.wait_until((self.now_ms() + 200).next_multiple_of(1000) + 100);
    }
}

fn main() {
    let mut bedside = Bedside::new(25);
    for (key, ms) in [("mode", 100), ("up", 100), ("mode", 100), ("up", 2000)] {
        bedside.hold(key, ms);
        println!("{key}, for {ms} ms:\n{}", bedside.sim.screen());
    }
}

#[cfg(test)]
mod tests {
    use vinka_sim::HeldKey::{ReportedAgain, ReportedOnce};

    use super::*;

    #[test]
    fn each_press_counts_once_however_often_it_reads_and_whatever_a_held_key_does() {
        for held_key in [ReportedAgain, ReportedOnce] {
            for poll_every_ms in [3, 25, 100] {
                let mut bedside = Bedside::new(poll_every_ms);
                bedside.sim.set_held_key(held_key);
                for (key, shown) in [
                    ("mode", "06:00"),
                    ("up", "07:00"),
                    ("mode", "07:00"),
                    ("down", "06:59"),
                    ("mode", "06:00"),
                    ("up", "07:00"),
                    ("mode", "07:00"),
                    ("mode", "06:59"),
                    ("up", "06:59."),
                ] {
                    bedside.hold(key, 300);
                    assert_eq!(bedside.sim.screen().read_digits("digits"), shown);
                }
                bedside.poll_every_ms = 100;
                bedside.wait_until(60_550);
                assert_eq!(bedside.sim.lit(), [], "all of it blinks");
                bedside.hold("down", 300);
                assert_eq!(bedside.clock.mode, Mode::Running);
                assert_eq!(bedside.sim.screen().read_digits("digits"), "07:00.");
                assert_eq!(bedside.sim.violations(), []);
            }
        }
    }

    #[test]
    fn a_held_key_repeats_only_on_a_chip_that_keeps_showing_it() {
        // The press, the long press at 0.8 s, and the repeats at 1.0 and 1.2 s.
        for (held_key, shown) in [(ReportedAgain, "10:00"), (ReportedOnce, "07:00")] {
            let mut bedside = Bedside::new(25);
            bedside.sim.set_held_key(held_key);
            bedside.hold("mode", 100);
            bedside.hold("up", 1350);
            assert_eq!(bedside.sim.screen().read_digits("digits"), shown);
        }
    }
}
