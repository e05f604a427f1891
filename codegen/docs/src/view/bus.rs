//! How to talk to the part.

use serde::Serialize;
use vinka_model::chip::{Bus, Target};
use vinka_plan::Plan;

use super::errata::{Flag, flags};
use super::gallery::Gallery;
use super::table::{Format, Table};
use super::traffic::TrafficView;
use crate::units::{duration, hex};

#[derive(Debug, Serialize)]
pub struct BusView {
    doc: String,
    is_i2c: bool,
    has_continuation_bit: bool,
    facts: Table,
    flags: Vec<Flag>,
    accesses: Vec<TrafficView>,
}

impl BusView {
    pub fn new(plan: &Plan<'_>, gallery: &mut Gallery) -> Self {
        let chip = plan.chip;
        let mut facts = match &chip.bus {
            Bus::I2c(i2c) => vec![
                ("7-bit address", hex(i2c.address)),
                ("First byte of a write", hex(i2c.address << 1)),
                (
                    "First byte of a read",
                    if i2c.readable {
                        hex(i2c.address << 1 | 1)
                    } else {
                        "none: write only".into()
                    },
                ),
            ],
            Bus::TwoWire(_) | Bus::Strobe(_) => vec![("Bytes travel", "low bit first".into())],
            Bus::ThreeWire(wires) => vec![
                ("ID of a command", wires.command_id.to_string()),
                ("ID of a RAM write", wires.write_id.to_string()),
                (
                    "ID of a RAM read",
                    wires
                        .read_id
                        .map_or("none: write only".into(), |id| id.to_string()),
                ),
                (
                    "RAM address",
                    format!("{} bits, highest first", wires.address_bits),
                ),
            ],
        };
        if chip.power_on_ns > 0 {
            facts.push(("Quiet after power-on", duration(chip.power_on_ns.into())));
        }
        let (headings, values): (Vec<_>, Vec<_>) = facts
            .into_iter()
            .map(|(heading, value)| ((heading, Format::Term), value))
            .unzip();
        Self {
            doc: chip.bus_doc.clone(),
            is_i2c: matches!(chip.bus, Bus::I2c(_)),
            has_continuation_bit: chip.has_continuation_bit(),
            facts: Table::new(&headings, [values]),
            flags: flags(chip, &Target::Bus),
            accesses: TrafficView::of_accesses(plan, gallery),
        }
    }
}
