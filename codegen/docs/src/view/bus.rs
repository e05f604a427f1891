//! How to talk to the part.

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::{Bus, Role, Target, Unknown};
use vinka_plan::Plan;

use super::flag::flags;
use super::gallery::Gallery;
use super::table::{Format, Table};
use super::topic::{Topic, origin};
use super::{anchor, traffic};
use crate::transport::Transport;
use crate::units::duration;

#[derive(Debug, Serialize)]
pub struct BusView {
    notation: &'static str,
    has_continuation_bit: bool,
    overview: Topic,
    /// Each kind of RAM access, and the standby if it changes what the chip takes.
    topics: Vec<Topic>,
}

impl BusView {
    pub fn new(plan: &Plan<'_>, gallery: &mut Gallery) -> Self {
        let chip = plan.chip;
        let Transport {
            mut facts,
            notation,
            ..
        } = Transport::of(chip);
        if chip.is_unknown(Unknown::Clock) {
            let choice = match chip.bus {
                Bus::I2c(_) => "the waveforms here use I2C's standard 100 kHz",
                _ => "the driver's slow pace is a guess, and no limit of the chip",
            };
            facts.push(("Fastest clock", format!("not known: {choice}")));
        }
        if chip.power_on_ns > 0 {
            facts.push(("Quiet after power-on", duration(chip.power_on_ns.into())));
        }
        let rows = facts
            .into_iter()
            .map(|(name, value)| vec![name.into(), value]);
        let mut topics = traffic::accesses(plan, gallery);
        topics.extend(standby(chip));
        Self {
            notation,
            has_continuation_bit: chip.has_continuation_bit(),
            overview: Topic {
                origin: origin(chip, &["bus"]),
                paragraphs: vec![chip.bus_doc.clone()],
                flags: flags(chip, &Target::Bus),
                tables: vec![Table::new(
                    &[("Item", Format::Term), ("Value", Format::Prose)],
                    rows,
                )],
                ..Topic::new(anchor::BUS, "Bus")
            },
            topics,
        }
    }
}

fn standby(chip: &Chip) -> Option<Topic> {
    let id = chip.role(Role::OscillatorOn)?;
    let (command, field) = (&chip.commands[id.command].name, &chip.field(id).name);
    let effects = [
        chip.standby.ignores_writes.then(|| {
            format!(
                "While {field} is off, the chip ignores everything but {command}, RAM data too. \
                 The driver keeps what is drawn meanwhile, and sends it once the chip is awake."
            )
        }),
        chip.standby
            .key_wakes
            .then(|| format!("A key press turns {field} on, without a command.")),
    ];
    let paragraphs: Vec<_> = effects.into_iter().flatten().collect();
    (!paragraphs.is_empty()).then(|| Topic {
        paragraphs,
        ..Topic::new("standby", "Standby")
    })
}
