//! The transports. One that toggles pins is printed from the table of steps that the Rust driver plays.

use serde_json::{Value, json};
use vinka_model::chip::{Bus, I2c, ThreeWire};
use vinka_runtime::steps::{
    Line, PinTiming, Step, Steps, StrobeSteps, Table, ThreeWireSteps, Time, TwoWireAckSteps,
    TwoWireHighFirstSteps, TwoWireSteps,
};
use vinka_wave::{strobe_waits, three_wire_waits, two_wire_waits};

use crate::driver::Driver;
use crate::literal::{merged, microseconds, outside};

pub fn view(driver: &Driver<'_>) -> Value {
    use Line::{Clock, Data, Select};
    let pins = |table, lines: &[_]| Pins {
        driver,
        table,
        lines: lines.to_vec(),
    };
    match &driver.chip.bus {
        Bus::I2c(bus) => i2c(driver, bus),
        Bus::ThreeWire(bus) => {
            let mut pins = pins(
                ThreeWireSteps::TABLE,
                &[(Select, "CS"), (Clock, "WR"), (Data, "DATA")],
            );
            pins.lines
                .extend(bus.read_id.map(|_| (Line::ReadClock, "RD")));
            three_wire(&pins, bus)
        }
        Bus::TwoWire(bus) => {
            let (table, clock, data) = match (bus.acknowledges, bus.is_high_bit_first) {
                (true, _) => (TwoWireAckSteps::TABLE, "CLK", "DIO"),
                (_, true) => (TwoWireHighFirstSteps::TABLE, "SCLK", "DIN"),
                _ => (TwoWireSteps::TABLE, "SCLK", "DIN"),
            };
            pins(table, &[(Clock, clock), (Data, data)]).view(&[(0, two_wire_waits(bus))])
        }
        Bus::Strobe(bus) => {
            let pins = pins(
                StrobeSteps::TABLE,
                &[(Select, "STB"), (Clock, "CLK"), (Data, "DIO")],
            );
            pins.view(&[(0, strobe_waits(&bus.timing))])
        }
    }
}

/// The member of the configuration that holds the I2C address, if straps can give several.
pub fn address_member(driver: &Driver<'_>) -> Option<Value> {
    let Bus::I2c(bus) = &driver.chip.bus else {
        return None;
    };
    let runs = bus.addresses.chunk_by(|a, b| a + 1 == *b);
    let runs = Vec::from_iter(runs.map(|run| (run[0].into(), run[run.len() - 1].into())));
    (bus.addresses.len() > 1).then(|| {
        json!({
            "name": "i2c_address",
            "type": "uint8_t",
            "doc": format!("The 7-bit address that the chip's straps give: {}.", bus.address_list()),
            "default": format!("{}_I2C_ADDRESS", driver.names.upper),
            "is_invalid": outside("config->i2c_address", &runs, 0xFF),
            "statement": "display->address = config->i2c_address;",
        })
    })
}

fn i2c(driver: &Driver<'_>, bus: &I2c) -> Value {
    let strapped = driver.glass.as_ref().and_then(|plan| plan.glass.address);
    let host = bus.timing.of_host();
    let writes_before_reading = driver.plan.reads.iter().all(|read| read.select.is_some());
    json!({
        "is_i2c": true,
        "address": strapped.or(bus.address).map(|address| format!("0x{address:02X}")),
        "command_is_address": driver.plan.framing.command_is_address,
        "straps": bus.addresses.len() > 1,
        "repeated_start": bus.repeated_start && writes_before_reading,
        "most_bytes": driver.plan.framing.most_bytes,
        "max_hz": 1_000_000_000 / host.period.max(host.clock_low + host.clock_high).max(1),
    })
}

fn three_wire(pins: &Pins<'_>, bus: &ThreeWire) -> Value {
    let timings = bus.timings.iter();
    let supplies = timings.clone().map(|timing| {
        let volts = timing.supply.as_ref().map_or(0.0, |supply| supply.value);
        ((volts * 1e3).round() as u32, three_wire_waits(timing))
    });
    let cs_waits = timings.flat_map(|timing| [timing.cs_setup, timing.cs_hold, timing.cs_high]);
    let mut view = pins.view(&Vec::from_iter(supplies));
    view["has_spi"] = true.into();
    view["max_hz"] = (500_000_000 / bus.timings[0].write_level()).into();
    view["cs_wait_us"] = microseconds(cs_waits.fold(1, u32::max)).into();
    view
}

struct Pins<'a> {
    driver: &'a Driver<'a>,
    table: Table,
    /// Those that the part has, with their names.
    lines: Vec<(Line, &'static str)>,
}

const TIMES: [(Time, &str); 5] = [
    (Time::ClockLevel, "CLOCK_LEVEL_US"),
    (Time::ReadClockLevel, "READ_CLOCK_LEVEL_US"),
    (Time::AnyLevel, "ANY_LEVEL_US"),
    (Time::FrameEdge, "FRAME_EDGE_US"),
    (Time::BetweenFrames, "BETWEEN_FRAMES_US"),
];

impl Pins<'_> {
    /// Each supply is in millivolts, lowest first.
    fn view(&self, supplies: &[(u32, PinTiming)]) -> Value {
        let table = &self.table;
        let supplies = supplies.iter().map(|(millivolts, timing)| {
            let times = TIMES.map(|(time, name)| {
                let ns = time.nanoseconds(timing, 0);
                json!({ "name": name, "ns": ns, "us": microseconds(ns) })
            });
            json!({ "millivolts": millivolts, "times": times })
        });
        // A port's pins cannot fail, so no bit is ever left half sent.
        let recover = Vec::from_iter(
            table
                .recover
                .iter()
                .copied()
                .filter(|step| *step != Step::Put),
        );
        let released = format!("{}_RELEASED", self.driver.names.upper);
        let view = json!({
            "is_i2c": false,
            "pins": Vec::from_iter(self.lines.iter().map(|(_, name)| json!({ "name": name }))),
            "select_pin": self.name(Line::Select),
            "clock_pin": self.name(Line::Clock),
            "data_pin": self.name(Line::Data),
            "has_read_clock": self.name(Line::ReadClock).is_some(),
            "low_bit_first": table.low_bit_first,
            "waits_for_answer": table.turn_around.contains(&Step::Wait(Time::Answer)),
            "supplies": Vec::from_iter(supplies),
            "recover": self.statements(&recover, "1"),
            "start": self.statements(table.start, "1"),
            "write_bit": self.statements(Table::WRITE_BIT, "1"),
            "turn_around": self.statements(table.turn_around, &released),
            "read_bit": ([self.statements(table.read_bit, "1"), self.sample()].concat()),
            "stop": self.statements(table.stop, "1"),
        });
        let acknowledge = table.acknowledge.as_ref().map(|steps| {
            json!({
                "acknowledges": true,
                "most_free_clocks": steps.most_free_clocks,
                "free": self.statements(steps.free, "1"),
                "after_write": self.statements(steps.after_write, "1"),
                "after_read": self.statements(steps.after_read, "1"),
            })
        });
        merged(view, acknowledge.unwrap_or_default())
    }

    fn name(&self, line: Line) -> Option<&'static str> {
        let found = self.lines.iter().find(|(known, _)| *known == line);
        found.map(|(_, name)| *name)
    }

    /// Shifts the data line's level into `element`.
    fn sample(&self) -> Vec<String> {
        let lower = &self.driver.names.lower;
        let (moved, bit) = match self.table.low_bit_first {
            true => (">>", "0x80"),
            false => ("<<", "0x01"),
        };
        vec![
            format!("element = (uint8_t)(element {moved} 1);"),
            format!("if ({lower}_port_read_data(display)) element |= {bit};"),
        ]
    }

    /// `high` is the level that raises a line.
    fn statements(&self, steps: &[Step], high: &str) -> Vec<String> {
        let upper = &self.driver.names.upper;
        let set = |line, level: &str| {
            let pin = self.name(line).into_iter();
            Vec::from_iter(pin.map(|pin| format!("SET_PIN({upper}_PIN_{pin}, {level});")))
        };
        let statements = |step: &Step| match *step {
            Step::High(Line::ReadClock) if !steps.contains(&Step::Low(Line::ReadClock)) => {
                let guarded = |line| [format!("#if {upper}_READS"), line, "#endif".into()];
                set(Line::ReadClock, high)
                    .into_iter()
                    .flat_map(guarded)
                    .collect()
            }
            Step::High(line) => set(line, high),
            Step::Low(line) => set(line, "0"),
            Step::Put => set(Line::Data, "level"),
            Step::Wait(time) => {
                let name = TIMES.iter().find(|(known, _)| *known == time);
                vec![format!(
                    "WAIT_US({});",
                    name.map_or("wait_us", |(_, name)| name)
                )]
            }
        };
        steps.iter().flat_map(statements).collect()
    }
}
