//! A bus's timing limits, each as the time between two edges. The simulator holds its pins to them,
//! and the decoder a capture.

use Edge::{Begin, Data, End, Fall, ReadFall, ReadRise, Rise};
use vinka_model::chip::{Bus, I2cTiming, StrobeTiming, ThreeWire, ThreeWireTiming, TwoWireTiming};

/// What can happen on a bus. Those of one moment count in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    /// A START, or the chip select falling.
    Begin,
    Fall,
    ReadFall,
    /// The host moves the data line.
    Data,
    Rise,
    ReadRise,
    End,
}

/// A limit on the time from the latest of some edges to the next of others, within a frame or from
/// one frame to the next.
#[derive(Debug)]
pub struct Limit {
    pub name: &'static str,
    pub from: &'static [Edge],
    pub to: &'static [Edge],
    pub ns: u32,
    pub is_longest: bool,
}

pub struct Limits {
    /// That of the clock's period comes first.
    pub list: Vec<Limit>,
    /// The supply that they hold at, if the part has others for another.
    pub supply: Option<String>,
}

impl Limits {
    /// 0 mV stands for the lowest supply that the part has figures for.
    pub fn new(bus: &Bus, millivolts: u32) -> Self {
        let (list, supply) = match bus {
            Bus::I2c(bus) => (i2c(bus.timing), None),
            Bus::TwoWire(bus) => (two_wire(bus.timing), None),
            Bus::Strobe(bus) => (strobe(bus.timing), None),
            Bus::ThreeWire(bus) => {
                let timing = timing_at(bus, millivolts);
                let supply = timing.supply.as_ref().filter(|_| bus.timings.len() > 1);
                (three_wire(timing), supply.map(ToString::to_string))
            }
        };
        Self { list, supply }
    }
}

/// The figures for the highest listed supply that is not above this one, or else the lowest.
pub(crate) fn timing_at(bus: &ThreeWire, millivolts: u32) -> &ThreeWireTiming {
    let is_reached = |timing: &&ThreeWireTiming| {
        let supply = timing.supply.as_ref();
        supply.is_none_or(|supply| (supply.value * 1e3).round() <= millivolts.into())
    };
    let found = bus.timings.iter().rfind(is_reached);
    found.unwrap_or(&bus.timings[0])
}

fn least(name: &'static str, from: &'static [Edge], to: &'static [Edge], ns: u32) -> Limit {
    Limit {
        name,
        from,
        to,
        ns,
        is_longest: false,
    }
}

#[rustfmt::skip]
fn i2c(timing: I2cTiming) -> Vec<Limit> {
    vec![
        least("the period of SCL", &[Rise], &[Rise], timing.period),
        least("the low time of SCL", &[Fall], &[Rise], timing.clock_low),
        least("the high time of SCL", &[Rise], &[Fall], timing.clock_high),
        least("the bus free time", &[End], &[Begin], timing.bus_free),
        least("the setup time of a repeated START", &[Rise], &[Begin], timing.start_setup),
        least("the hold time of a START", &[Begin], &[Fall], timing.start_hold),
        least("the setup time of a STOP", &[Rise], &[End], timing.stop_setup),
        least("the setup time of SDA", &[Data], &[Rise], timing.data_setup),
        least("the hold time of SDA", &[Fall], &[Data, Rise], timing.data_hold),
    ]
}

#[rustfmt::skip]
fn three_wire(timing: &ThreeWireTiming) -> Vec<Limit> {
    let mut list = vec![
        least("the period of /WR", &[Rise], &[Rise], timing.write_period),
        least("the low time of /WR", &[Fall], &[Rise], timing.write_pulse),
        least("the high time of /WR", &[Rise], &[Fall], timing.write_pulse),
        least("the period of /RD", &[ReadRise], &[ReadRise], timing.read_period),
        least("the low time of /RD", &[ReadFall], &[ReadRise], timing.read_pulse),
        least("the high time of /RD", &[ReadRise], &[ReadFall], timing.read_pulse),
        least("the high time of /CS", &[End], &[Begin], timing.cs_high),
        least("the setup time of /CS", &[Begin], &[Fall, ReadFall, Rise], timing.cs_setup),
        least("the hold time of /CS", &[Rise, ReadRise], &[End], timing.cs_hold),
        least("the setup time of DATA", &[Data], &[Rise], timing.data_setup),
        least("the hold time of DATA", &[Rise], &[Data], timing.data_hold),
    ];
    // /WR rests while a read-modify-write reads.
    list.extend(timing.longest_pulse.map(|ns| Limit {
        is_longest: true,
        ..least("a level of /WR", &[Rise, Fall, ReadRise], &[Rise, Fall], ns)
    }));
    list
}

fn two_wire(timing: TwoWireTiming) -> Vec<Limit> {
    vec![
        least("the period of SCLK", &[Rise], &[Rise], timing.period),
        least("the low time of SCLK", &[Fall], &[Rise], timing.pulse),
        least("the high time of SCLK", &[Rise], &[Fall], timing.pulse),
        least("the setup time of DIN", &[Data], &[Rise], timing.data_setup),
        least("the hold time of DIN", &[Rise], &[Data], timing.data_hold),
    ]
}

#[rustfmt::skip]
fn strobe(timing: StrobeTiming) -> Vec<Limit> {
    vec![
        least("the period of CLK", &[Rise], &[Rise], timing.period),
        least("the low time of CLK", &[Fall], &[Rise], timing.pulse),
        least("the high time of CLK", &[Rise], &[Fall], timing.pulse),
        least("the high time of STB", &[End], &[Begin], timing.strobe_high),
        least("the setup time of STB", &[Begin], &[Fall, Rise], timing.strobe_setup),
        least("the hold time of STB", &[Rise], &[End], timing.strobe_hold),
        least("the setup time of DIO", &[Data], &[Rise], timing.data_setup),
        least("the hold time of DIO", &[Rise], &[Data], timing.data_hold),
    ]
}
