//! What a decode says, apart from how a report prints it.

use std::collections::BTreeMap;
use std::io;
use std::sync::Arc;

use vinka_model::Glass;
use vinka_model::chip::{BitString, Role};
use vinka_model::glass::{Cell, Member};
use vinka_sim::Screen;
use vinka_sim::engine::{Direction, Receiver, State};

use crate::console::{Console, Form};
use crate::diagnosis::{Ending, misfit, switch};
use crate::place::Place;
use crate::report::{Access, Entry, Json, Listing, Picture, Report, Summary, Trouble};
use crate::{Error, Options, Outcome};

/// How many problems of one kind go to standard error. The rest are counted.
const MOST_OF_A_KIND: u64 = 10;

pub struct Reporter<'a> {
    console: &'a Console<'a>,
    report: Box<dyn Report + 'a>,
    /// The glass, if one was given, and what it last showed.
    glass: Option<(Arc<Glass>, Screen)>,
    /// The cells of the glass that each of its chips lights.
    lit: BTreeMap<usize, Vec<Cell>>,
    /// The cells last listed for each chip, if every screen is asked for.
    listed: Option<BTreeMap<usize, Vec<(u8, u8)>>>,
    /// RAM words that make one entry once their run ends: a write, a read, or one of each. They are
    /// of the frame with this place and number.
    runs: Vec<(Place, u64, Access)>,
    problems: BTreeMap<Trouble, u64>,
}

impl<'a> Reporter<'a> {
    pub fn new(console: &'a Console<'a>, glass: Option<Arc<Glass>>, options: &Options) -> Self {
        Self {
            console,
            report: match console.form {
                Form::Listing => Box::new(Listing::new(console)),
                Form::Json => Box::new(Json::new(console)),
                Form::Picture => Box::new(Picture(console)),
            },
            glass: glass.map(|glass| (Arc::clone(&glass), Screen::captured(glass, []))),
            lit: BTreeMap::new(),
            listed: options.screens.then(BTreeMap::new),
            runs: Vec::new(),
            problems: BTreeMap::new(),
        }
    }

    pub fn assume(&mut self, assumption: &str) -> io::Result<()> {
        self.report.assume(assumption)
    }

    pub fn access(
        &mut self,
        place: Place,
        frame: u64,
        (direction, address, word): (Direction, u32, BitString),
        receiver: &Receiver,
    ) -> io::Result<()> {
        match self
            .runs
            .iter_mut()
            .find(|(.., run)| run.direction == direction)
        {
            Some((.., run)) if run.address as usize + run.words.len() == address as usize => {
                run.words.push(word);
                return Ok(());
            }
            Some(_) => self.end_runs(receiver)?,
            None => {}
        }
        self.runs.push((
            place,
            frame,
            Access {
                direction,
                address,
                words: vec![word],
            },
        ));
        Ok(())
    }

    pub fn entry(
        &mut self,
        place: Place,
        frame: Option<u64>,
        entry: &Entry,
        receiver: &Receiver,
    ) -> io::Result<()> {
        self.end_runs(receiver)?;
        let Entry::Problem {
            trouble, message, ..
        } = *entry
        else {
            return self.report.entry(place, frame, entry, receiver);
        };
        let count = self.problems.entry(trouble).or_insert(0);
        *count += 1;
        let is_told = *count <= MOST_OF_A_KIND || trouble == Trouble::Timing;
        // A line that cannot be read has no place in the traffic that the listing tells.
        if is_told || trouble != Trouble::Unreadable || self.console.form != Form::Listing {
            self.report.entry(place, frame, entry, receiver)?;
        }
        self.console.note_warning();
        match is_told {
            true => self.console.repeat(format_args!(
                "{}: {}, {place}: {message}",
                trouble.severity(),
                self.console.name
            )),
            false => Ok(()),
        }
    }

    pub fn end_frame(
        &mut self,
        place: Place,
        frame: u64,
        chip: usize,
        receiver: &Receiver,
    ) -> io::Result<()> {
        self.end_runs(receiver)?;
        if let Some(listed) = &mut self.listed {
            let listed = listed.entry(chip).or_default();
            if std::mem::replace(listed, receiver.state().ram_cells()) != *listed {
                self.report
                    .entry(place, Some(frame), &Entry::Cells(listed), receiver)?;
            }
        }
        // A glass on one chip shows the first that a text names.
        if let Some((glass, shown)) = &mut self.glass
            && chip < glass.chips.len().max(1)
        {
            let cells = visible(receiver.state(), true).into_iter();
            self.lit.insert(
                chip,
                cells.filter_map(|cell| glass.cell_of(chip, cell)).collect(),
            );
            let screen = Screen::captured(Arc::clone(glass), self.lit.values().flatten().copied());
            // Equal screens may still differ in their remarks.
            if std::mem::replace(shown, screen) != *shown {
                self.report
                    .entry(place, Some(frame), &Entry::Shown(shown), receiver)?;
            }
        }
        Ok(())
    }

    /// `chips` has the ending of each, if there are several.
    pub fn finish(
        mut self,
        ending: &Ending,
        chips: &[(&Member, Ending)],
        receiver: &Receiver,
    ) -> Outcome {
        let Ending { tally, timing, .. } = *ending;
        for (timing, (limit, violation)) in timing
            .iter()
            .flat_map(|timing| timing.violations().map(move |found| (timing, found)))
        {
            let message = &timing.describe(limit, violation);
            let entry = Entry::Problem {
                trouble: Trouble::Timing,
                message,
                times: Some((limit, violation)),
            };
            self.entry(violation.place, None, &entry, receiver)?;
        }
        let given = self.glass.as_ref().map(|(glass, _)| &**glass);
        let mut whole = summary(ending, given);
        let chips = chips.iter();
        whole.chips = Vec::from_iter(chips.map(|(chip, ending)| (*chip, summary(ending, given))));
        whole.screen = self.glass.as_ref().map(|(_, screen)| screen);
        self.report.finish(&whole)?;
        let name = self.console.name;
        let untold = self.problems.iter().filter(|(trouble, count)| {
            **count > MOST_OF_A_KIND && !matches!(trouble, Trouble::Unreadable | Trouble::Timing)
        });
        for (trouble, count) in untold {
            let (more, kind) = (count - MOST_OF_A_KIND, trouble.key());
            self.console.repeat(format_args!(
                "warning: {name} has {more} more of the problem `{kind}`"
            ))?;
        }
        if tally.unreadable > 0 {
            let lines = if tally.unreadable == 1 {
                "line"
            } else {
                "lines"
            };
            return Err(Error::new(
                format!("{} {lines} of {name} could not be read", tally.unreadable),
                "the final state lacks that traffic; if the format was guessed wrong, give `--format`",
            ));
        }
        if tally.frames == 0 {
            self.console.note_warning();
            self.console
                .repeat(format_args!("warning: {name} has {}", ending.no_frame()))?;
        }
        Ok(())
    }

    fn end_runs(&mut self, receiver: &Receiver) -> io::Result<()> {
        self.runs.drain(..).try_for_each(|(place, frame, access)| {
            self.report
                .entry(place, Some(frame), &Entry::Access(access), receiver)
        })
    }
}

fn summary<'a>(ending: &Ending<'a>, glass: Option<&Glass>) -> Summary<'a> {
    let has_glass = glass.is_some();
    Summary {
        state: ending.state,
        tally: ending.tally,
        timing: ending.timing,
        is_presumed_on: has_glass && may_have_been_on(ending.state),
        visible: visible(ending.state, has_glass),
        screen: None,
        diagnosis: (glass.and_then(|glass| misfit(ending.state, glass)))
            .or_else(|| ending.diagnosis()),
        chips: Vec::new(),
    }
}

/// Whether nothing in the capture says that the display is off, or on.
fn may_have_been_on(state: &State) -> bool {
    switch(state, Role::DisplayOn).is_none() && switch(state, Role::OscillatorOn) != Some(false)
}

/// Someone who gives a glass wants to see it, and most captures start after it was switched on.
fn visible(state: &State, has_glass: bool) -> Vec<(u8, u8)> {
    match has_glass && may_have_been_on(state) {
        true => state.presumably_lit(),
        false => state.lit(),
    }
}
