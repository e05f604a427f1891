//! Reading RAM.

use core::mem::take;
use core::ops::Range;

use super::flags::Flags;
use super::{Layout, Request, State};
use crate::OutOfRange;

/// A read, in as many pieces as the bus needs.
pub(super) struct ReadRam<'a> {
    rest: Range<usize>,
    elements: &'a mut [u8],
    is_page_stale: bool,
}

impl<'a> ReadRam<'a> {
    pub fn begin<L: Layout>(
        state: &mut State<L>,
        address: u16,
        elements: &'a mut [u8],
    ) -> Result<Self, OutOfRange> {
        let rest = State::<L>::span(address, elements.len())?;
        let page = Flags::PAGE_STALE.when(L::FRAMING.page.is_some());
        Ok(Self {
            rest,
            elements,
            is_page_stale: state.flags.raise(page) == Flags::NONE,
        })
    }

    /// The next request, and where its answer goes.
    pub fn next_request<L: Layout>(
        &mut self,
        state: &mut State<L>,
    ) -> Option<(Request, &'a mut [u8])> {
        let Some(run) = state.next_piece(&mut self.rest) else {
            state
                .flags
                .lower(Flags::PAGE_STALE.when(!self.is_page_stale));
            return None;
        };
        let count = run.len() / L::RAM.words_per_write;
        let (piece, later) = take(&mut self.elements).split_at_mut_checked(count)?;
        self.elements = later;
        let header = state.header(L::FRAMING.read, &run, &mut self.is_page_stale);
        Some((Request::new(header, L::RAM.element_bits(), 0), piece))
    }
}

/// A frame that reads each word and writes it back.
pub(super) struct ModifyRam {
    pub request: Request,
    address: usize,
    settles: Flags,
}

impl ModifyRam {
    pub fn begin<L: Layout>(
        state: &mut State<L>,
        address: u16,
        words: usize,
    ) -> Result<Self, OutOfRange> {
        let span = State::<L>::span(address, words)?;
        state.is_dirty |= words != 0;
        let header = state.header(L::FRAMING.write, &span, &mut false);
        Ok(Self {
            request: Request::new(header, L::RAM.word_bits, 0),
            address: span.start,
            settles: state.begin_raw_change(),
        })
    }

    /// What to write back for the next word, as frames have it.
    pub fn change<L: Layout>(
        &mut self,
        state: &mut State<L>,
        old: u8,
        change: impl FnOnce(u8) -> u8,
    ) -> u8 {
        let new = change(L::RAM.reorder(old)) & u8::MAX >> (8 - L::RAM.word_bits);
        let new = L::RAM.reorder(new);
        state.buffer.overwrite(self.address, new);
        self.address += 1;
        new
    }

    pub fn finish<L: Layout>(self, state: &mut State<L>) {
        state.flags.lower(self.settles);
    }
}
