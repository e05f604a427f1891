//! The chips of a glass that has several. The decoder follows one at a time, and the rest wait here.

use vinka_model::glass::Member;
use vinka_sim::engine::{Receiver, State};

use crate::tally::Tally;

#[derive(Default)]
pub struct Chips {
    /// Empty for a part, or for a glass on one chip.
    all: Vec<Waiting>,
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
        let all = members.iter().map(|member| Waiting {
            member: member.clone(),
            receiver: Receiver::new(state.clone()),
            was_on: false,
            frames: 0,
            unanswered: 0,
        });
        Self {
            all: all.collect(),
            ..Self::default()
        }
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
    /// The tally of all chips, with this one's frames.
    pub fn tally(&self, all: &Tally) -> Tally {
        Tally {
            frames: self.frames,
            unanswered: self.unanswered,
            ..all.clone()
        }
    }
}
