//! The chips of a glass that has several, or those that a text names. The decoder follows one at a time, and the rest wait here.

use vinka_model::glass::Member;
use vinka_sim::engine::{Receiver, State};

use crate::tally::Tally;

/// Of those that a text names.
const MOST_CHIPS: usize = 128;

#[derive(Default)]
pub struct Chips {
    /// Empty while there is only one.
    all: Vec<Waiting>,
    /// Where a further chip starts, unless a glass has said which there are.
    start: Option<State>,
    selected: usize,
    /// The chip of the latest frame.
    announced: Option<usize>,
}

pub struct Waiting {
    pub member: Member,
    /// These two are with the decoder while the chip is selected.
    pub receiver: Receiver,
    pub was_on: bool,
    frames: u64,
    unanswered: u64,
}

impl Chips {
    pub fn new(members: &[Member], state: &State) -> Self {
        Self {
            all: Vec::from_iter(
                members
                    .iter()
                    .map(|member| Waiting::new(member.clone(), state)),
            ),
            start: members.is_empty().then(|| state.clone()),
            ..Self::default()
        }
    }

    /// Gives its index, if there is room for it.
    pub fn add(&mut self, member: Member) -> Option<usize> {
        let start = self
            .start
            .as_ref()
            .filter(|_| self.all.len() < MOST_CHIPS)?;
        self.all.push(Waiting::new(member, start));
        Some(self.all.len() - 1)
    }

    pub fn all(&self) -> &[Waiting] {
        &self.all
    }

    pub fn selected(&self) -> usize {
        self.selected
    }

    pub fn find(&self, is_wanted: impl Fn(&Member) -> bool) -> Option<usize> {
        self.all.iter().position(|chip| is_wanted(&chip.member))
    }

    /// Leaves the decoder's `receiver` and `was_on` with their chip, and gives it those of another.
    pub fn select(&mut self, index: usize, receiver: &mut Receiver, was_on: &mut bool) {
        self.trade(receiver, was_on);
        self.selected = index;
        self.trade(receiver, was_on);
    }

    /// Swaps them with those of the selected chip.
    pub fn trade(&mut self, receiver: &mut Receiver, was_on: &mut bool) {
        if let Some(chip) = self.all.get_mut(self.selected) {
            std::mem::swap(receiver, &mut chip.receiver);
            std::mem::swap(was_on, &mut chip.was_on);
        }
    }

    /// Counts a frame for the selected chip, and gives that chip if the frame before was another's.
    pub fn count_frame(&mut self) -> Option<Member> {
        let chip = self.all.get_mut(self.selected)?;
        chip.frames += 1;
        let is_new = self.announced.replace(self.selected) != Some(self.selected);
        is_new.then(|| chip.member.clone())
    }

    pub fn count_unanswered(&mut self) {
        if let Some(chip) = self.all.get_mut(self.selected) {
            chip.unanswered += 1;
        }
    }
}

impl Waiting {
    fn new(member: Member, state: &State) -> Self {
        Self {
            member,
            receiver: Receiver::new(state.clone()),
            was_on: false,
            frames: 0,
            unanswered: 0,
        }
    }

    /// The tally of all chips, with this one's frames.
    pub fn tally(&self, all: &Tally) -> Tally {
        Tally {
            frames: self.frames,
            unanswered: self.unanswered,
            ..all.clone()
        }
    }
}
