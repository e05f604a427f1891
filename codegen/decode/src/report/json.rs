//! For programs: one document, written an event at a time so that none is kept.

use std::io::{self, Write};

use serde_json::{Map, Value, json};
use vinka_sim::Screen;
use vinka_sim::engine::Receiver;

use super::{Entry, Place, Report, Summary, alias, hex, pressed, register_values, values};

pub struct Json<W> {
    out: W,
    has_events: bool,
    assumed: Vec<String>,
    problems: u64,
}

const OPENING: &str = "{\"events\":[";

impl<W: Write> Json<W> {
    pub fn new(out: W) -> Self {
        Self {
            out,
            has_events: false,
            assumed: Vec::new(),
            problems: 0,
        }
    }
}

impl<W: Write> Report for Json<W> {
    fn assume(&mut self, assumption: &str) -> io::Result<()> {
        self.assumed.push(assumption.into());
        Ok(())
    }

    fn entry(
        &mut self,
        place: Place,
        frame: Option<u64>,
        entry: &Entry,
        receiver: &Receiver,
    ) -> io::Result<()> {
        let state = receiver.state();
        let mut event = match entry {
            Entry::Command { index, word } => {
                let command = &state.chip().commands[*index];
                let fields = values(command, *word)
                    .map(|(field, value)| (field.name.to_string(), value.into()));
                json!({
                    "kind": "command",
                    "name": command.name.as_str(),
                    "alias": alias(command, *word),
                    "sent": receiver.show(*word),
                    "fields": fields.collect::<Map<_, _>>(),
                })
            }
            Entry::Access(access) => json!({
                "kind": access.name(),
                "address": access.address,
                "data": access.hex(),
                "segs": access.segs(state),
            }),
            Entry::Register {
                index,
                first,
                bytes,
            } => {
                let register = &state.chip().registers[*index];
                let fields = register_values(register, *first, bytes)
                    .map(|(field, value)| (field.name.to_string(), value.into()));
                json!({
                    "kind": "register_read",
                    "name": register.name.as_str(),
                    "first_byte": first,
                    "data": hex(bytes),
                    "fields": fields.collect::<Map<_, _>>(),
                    "pressed": pressed(register, *first, bytes),
                })
            }
            Entry::Chip(chip) => json!({ "kind": "chip", "name": chip.name.as_str() }),
            Entry::Cells(cells) => json!({ "kind": "screen", "lit": cells }),
            Entry::Shown(screen) => json!({ "kind": "shows", "shows": shown(screen) }),
            Entry::Problem {
                trouble,
                message,
                times,
            } => {
                self.problems += 1;
                let mut event =
                    json!({ "kind": "problem", "problem": trouble.key(), "message": message });
                if let Some((limit, violation)) = times {
                    event["count"] = violation.count.into();
                    event["worst_ns"] = violation.worst_ns.into();
                    event["limit_ns"] = limit.ns.into();
                }
                event
            }
        };
        event["frame"] = frame.into();
        event["line"] = place.line.into();
        event["seconds"] = place.seconds.into();
        let before = if self.has_events { "," } else { OPENING };
        self.has_events = true;
        write!(self.out, "{before}\n{event}")
    }

    fn finish(&mut self, summary: &Summary) -> io::Result<()> {
        let Summary {
            state,
            tally,
            screen,
            ..
        } = *summary;
        let members: [(_, Value); 4] = [
            ("part", state.chip().name.as_str().into()),
            ("frames", tally.frames.into()),
            ("skipped", tally.skipped.into()),
            ("problems", self.problems.into()),
        ];
        let members = members
            .into_iter()
            .chain(of_chip(summary))
            .chain([("assumed", json!(self.assumed))]);
        let chips = summary.chips.iter().map(|(chip, summary)| {
            let names = [
                ("name", chip.name.as_str().into()),
                ("address", chip.address.into()),
            ];
            Value::from_iter(names.into_iter().chain(of_chip(summary)))
        });
        let chips = (!summary.chips.is_empty()).then(|| ("chips", chips.collect()));
        write!(
            self.out,
            "{}]",
            if self.has_events { "\n" } else { OPENING }
        )?;
        let of_glass = screen.iter().flat_map(|screen| {
            [
                ("shows", shown(screen)),
                ("remarks", screen.remarks().into()),
            ]
        });
        for (key, value) in members.chain(of_glass).chain(chips) {
            write!(self.out, ",\n\"{key}\":{value}")?;
        }
        writeln!(self.out, "}}")?;
        self.out.flush()
    }
}

fn of_chip(summary: &Summary) -> [(&'static str, Value); 6] {
    let state = summary.state;
    let settings = state
        .settings()
        .map(|(field, value)| (field.unique_name.to_string(), value.into()));
    [
        ("settings", settings.collect::<Map<_, _>>().into()),
        ("duty", state.map().map(|map| map.duty.to_string()).into()),
        (
            "display_on",
            (state.display_on() || summary.is_presumed_on).into(),
        ),
        ("lit", json!(state.ram_cells())),
        ("visible", json!(summary.visible)),
        ("diagnosis", json!(summary.diagnosis)),
    ]
}

fn shown(screen: &Screen) -> Value {
    screen.values().collect()
}
