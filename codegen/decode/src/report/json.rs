//! For programs: one document, written an event at a time so that none is kept.

use std::io::{self, Write};

use serde_json::{Map, Value, json};
use vinka_sim::Screen;
use vinka_sim::engine::{Receiver, State};

use super::{Entry, Place, Report, Trouble, alias, values};

pub struct Json<W> {
    out: W,
    has_events: bool,
    frames: u64,
    is_in_frame: bool,
    problems: u64,
}

const OPENING: &str = "{\"events\":[";

impl<W: Write> Json<W> {
    pub fn new(out: W) -> Self {
        Self {
            out,
            has_events: false,
            frames: 0,
            is_in_frame: false,
            problems: 0,
        }
    }
}

impl<W: Write> Report for Json<W> {
    fn begin_frame(&mut self, _: Place) -> io::Result<()> {
        self.frames += 1;
        self.is_in_frame = true;
        Ok(())
    }

    fn entry(&mut self, place: Place, entry: &Entry, receiver: &Receiver) -> io::Result<()> {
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
            Entry::Shown(screen) => json!({ "kind": "shows", "shows": shown(screen) }),
            Entry::Problem {
                trouble,
                message,
                source,
            } => {
                self.problems += 1;
                trouble.diagnose(source, place, message);
                json!({ "kind": "problem", "problem": key(*trouble), "message": message })
            }
        };
        event["frame"] = self.is_in_frame.then_some(self.frames).into();
        event["line"] = place.line.into();
        event["seconds"] = place.seconds.into();
        let before = if self.has_events { "," } else { OPENING };
        self.has_events = true;
        write!(self.out, "{before}\n{event}")
    }

    fn end_frame(&mut self, _: &State) -> io::Result<()> {
        self.is_in_frame = false;
        Ok(())
    }

    fn finish(&mut self, state: &State, screen: Option<&Screen>, skipped: u64) -> io::Result<()> {
        let settings = state
            .settings()
            .map(|(field, value)| (field.unique_name.to_string(), value.into()));
        let members: [(_, Value); 9] = [
            ("part", state.chip().name.as_str().into()),
            ("frames", self.frames.into()),
            ("skipped", skipped.into()),
            ("problems", self.problems.into()),
            ("settings", settings.collect::<Map<_, _>>().into()),
            ("duty", state.map().duty.to_string().into()),
            ("display_on", state.display_on().into()),
            ("lit", json!(state.ram_cells())),
            ("visible", json!(state.lit())),
        ];
        write!(
            self.out,
            "{}]",
            if self.has_events { "\n" } else { OPENING }
        )?;
        let shows = screen.map(|screen| ("shows", shown(screen)));
        for (key, value) in members.into_iter().chain(shows) {
            write!(self.out, ",\n\"{key}\":{value}")?;
        }
        writeln!(self.out, "}}")?;
        self.out.flush()
    }
}

fn shown(screen: &Screen) -> Value {
    screen.values().collect()
}

fn key(trouble: Trouble) -> &'static str {
    match trouble {
        Trouble::Truncated => "truncated",
        Trouble::Unknown => "unknown",
        Trouble::PastRamEnd => "past_ram_end",
        Trouble::Protocol => "protocol",
        Trouble::Nack => "nack",
        Trouble::Ambiguous => "ambiguous",
        Trouble::Unreadable => "unreadable",
    }
}
