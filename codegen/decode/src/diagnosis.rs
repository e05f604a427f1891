//! Why the display is blank, in a line.

use vinka_model::Glass;
use vinka_model::chip::{Bus, Role};
use vinka_sim::engine::State;

use crate::parts::{builtin_parts, either};
use crate::tally::Tally;
use crate::timing::{Timing, duration};

const MOST_ADDRESSES_NAMED: usize = 8;

/// What is known at the end of a capture.
pub struct Ending<'a> {
    pub state: &'a State,
    pub tally: &'a Tally,
    pub timing: Option<&'a Timing>,
    /// The I2C addresses that the chip could have.
    pub addresses: &'a [u8],
    pub was_on: bool,
}

impl Ending<'_> {
    /// The first cause to mend. `None` if there is no reason to think that the display is blank.
    pub fn diagnosis(&self) -> Option<String> {
        let cause = self
            .cause()
            .filter(|_| self.state.chip().display.is_some())?;
        Some(match self.slow_sampling() {
            Some(why) => format!("sampled too slowly to tell: {why}. As captured, {cause}"),
            None => cause,
        })
    }

    /// Broken frames may be the capture's fault, and not the firmware's.
    fn slow_sampling(&self) -> Option<String> {
        let Tally {
            frames,
            good,
            bad,
            truncated,
            unanswered,
            acknowledged,
            ..
        } = *self.tally;
        // A capture may start and end inside a frame.
        let is_broken = bad > acknowledged
            || truncated > 2
            || good == 0 && (truncated > 0 || frames > unanswered + acknowledged);
        let timing = self
            .timing
            .filter(|timing| is_broken && timing.violations().next().is_none())?;
        let pulse_ns = f64::from(timing.missable_pulse_ns()?);
        Some(format!(
            "samples {} apart can miss a pulse of {}, so capture again at {} MHz or more",
            duration(timing.resolution_ns),
            duration(pulse_ns),
            (2e3 / pulse_ns).ceil()
        ))
    }

    fn cause(&self) -> Option<String> {
        let Self { state, tally, .. } = self;
        let (display, oscillator) = (
            switch(state, Role::DisplayOn),
            switch(state, Role::OscillatorOn),
        );
        if tally.frames == 0 {
            let cause = if tally.skipped > 0 {
                "wrong address"
            } else {
                "no traffic"
            };
            return Some(format!("{cause}: the capture has {}", self.no_frame()));
        }
        if tally.acknowledged * 2 > tally.frames {
            return Some(format!(
                "wrong part: the traffic has an acknowledge clock, which the {} lacks; describe the chip with `acknowledge = true`",
                state.chip().name
            ));
        }
        if let Some(timing) = self.timing
            && let Some((limit, violation)) = timing.violations().next()
        {
            let cause = if limit.is_longest {
                "too slow"
            } else {
                "too fast"
            };
            return Some(format!("{cause}: {}", timing.describe(limit, violation)));
        }
        let cause = if tally.unanswered == tally.frames {
            "no answer: the chip never acknowledges its address, so check its supply, its wiring and its address"
        } else if oscillator == Some(false) {
            "oscillator off: it is stopped at the end of the capture"
        } else if display == Some(false) && self.was_on {
            "switched off: the display was on, and was switched off or reset"
        } else if display == Some(false) {
            "never switched on: the display stays off throughout"
        } else if display.is_none() {
            "never switched on, unless that was before the capture began"
        } else if oscillator.is_none() && state.chip().role(Role::OscillatorOn).is_some() {
            "oscillator off, unless it was started before the capture began"
        } else if !state.lit().is_empty() {
            return None;
        } else if state.ram_cells().is_empty() {
            "nothing drawn: the display is on, but the capture leaves no cell set in RAM"
        } else {
            "forced off: a command holds every cell off"
        };
        Some(cause.into())
    }

    /// Says that there is none for the chip, and whose frames there are.
    pub fn no_frame(&self) -> String {
        let missing = format!("no frame for the {}", self.state.chip().name);
        let others = &self.tally.other_addresses;
        let possible = self.addresses.iter();
        let (Some(first), Some(last), false) =
            (possible.clone().min(), possible.max(), others.is_empty())
        else {
            return missing;
        };
        let expected = match first == last {
            true => format!("0x{first:02X}"),
            false => format!("0x{first:02X} to 0x{last:02X}"),
        };
        let mut named: Vec<_> = others
            .iter()
            .take(MOST_ADDRESSES_NAMED)
            .map(|other| format!("0x{other:02X}"))
            .collect();
        named.extend((others.len() > MOST_ADDRESSES_NAMED).then(|| "more".into()));
        format!(
            "{missing} at {expected}, only for {}{}",
            named.join(", "),
            self.address_hint()
        )
    }

    fn address_hint(&self) -> String {
        let others = &self.tally.other_addresses;
        let has = |change: fn(u8) -> u8| {
            self.addresses
                .iter()
                .any(|address| others.contains(&change(*address)))
        };
        if has(|address| address << 1) {
            return "; if the export includes the read/write bit, give `--address-bits 8`; if not, the \
                    firmware passes an 8-bit address where 7 bits are wanted"
                .into();
        }
        if has(|address| address >> 1) {
            return "; the firmware may pass a 7-bit address where it is wanted shifted left"
                .into();
        }
        let is_seen = |bus: &Bus| matches!(bus, Bus::I2c(bus) if bus.possible_addresses().iter().any(|address| others.contains(address)));
        let parts = builtin_parts()
            .filter(|(_, chip)| is_seen(&chip.bus))
            .map(|(name, _)| name);
        match either(parts) {
            parts if parts.is_empty() => parts,
            parts => format!(", which could be {parts}"),
        }
    }
}

/// Whether the switch with this role is on, if the capture has shown that.
pub fn switch(state: &State, role: Role) -> Option<bool> {
    let (field, value) = state
        .settings()
        .find(|(field, _)| field.role == Some(role))?;
    Some(Some(value) != field.describe(field.off_code()))
}

/// A duty or a bias that the capture leaves, and that the glass was not made for.
pub fn misfit(state: &State, glass: &Glass) -> Option<String> {
    let wanted = [
        ("duty", Role::Duty, Some(glass.map.duty)),
        ("bias", Role::Bias, glass.bias),
    ];
    let causes = wanted.into_iter().filter_map(|(name, role, wanted)| {
        let (_, set) = state
            .settings()
            .find(|(field, _)| field.role == Some(role))?;
        let wanted = wanted?.to_string();
        (set != wanted)
            .then(|| format!("wrong {name}: the capture sets {set}, and the glass needs {wanted}"))
    });
    causes.reduce(|duty, bias| format!("{duty}; {bias}"))
}
