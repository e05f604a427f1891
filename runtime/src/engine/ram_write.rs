//! Writing RAM: what changed in the picture, or a caller's elements.

use core::mem::{replace, take};
use core::ops::Range;
use core::slice;

use super::flags::Flags;
use super::frame::FrameSpace;
use super::standby::Event;
use super::{Bits, Frame, FrameBuffer, Header, Layout, State};
use crate::OutOfRange;

/// Says what to write.
pub(super) trait Source<L: Layout> {
    /// The addresses of the next frame.
    fn next_run(&mut self, state: &State<L>) -> Option<Range<usize>>;

    /// The next element of that frame, which starts at `address`.
    fn next_element(&mut self, state: &State<L>, address: usize) -> u8;

    /// What the chip's RAM is to hold once all is written.
    fn outcome<'a>(&self, state: &'a State<L>) -> &'a L::Picture;

    fn finish(&self, state: &mut State<L>);
}

pub(super) struct WriteRam<S> {
    source: S,
    is_page_stale: bool,
    is_write_mode_stale: bool,
    /// A run that waits for the command that goes before it.
    postponed: Option<Range<usize>>,
}

impl<S> WriteRam<S> {
    fn begin<L: Layout>(state: &mut State<L>, source: S) -> Self {
        let flags = state.flags;
        state.flags.raise(Flags::RAM_STALE | State::<L>::ADDRESSING);
        Self {
            source,
            is_page_stale: L::FRAMING.page.is_some() && flags.has(Flags::PAGE_STALE),
            is_write_mode_stale: L::FRAMING.write_mode.is_some()
                && flags.has(Flags::WRITE_MODE_STALE),
            postponed: None,
        }
    }

    /// Asking for a frame says that the one before it was sent.
    pub fn next_frame<'a, L: Layout>(
        &mut self,
        state: &mut State<L>,
        space: &'a mut FrameSpace<L>,
    ) -> Option<Frame<'a>>
    where
        S: Source<L>,
    {
        let postponed = L::FRAMING.write_mode.and_then(|_| self.postponed.take());
        let run = postponed.or_else(|| self.source.next_run(state))?;
        if state.holds_back(Event::Write) {
            return None;
        }
        let mut builder = space.builder();
        if let Some(slot) = L::FRAMING.write_mode
            && take(&mut self.is_write_mode_stale)
        {
            self.postponed = Some(run);
            builder.push(
                L::COMMANDS
                    .prefix
                    .then(state.made_safe(slot, state.shadow.command(slot))),
            );
            return Some(builder.finish(|| Bits::new(0, 1)));
        }
        builder.push(state.header(L::FRAMING.write, &run, &mut self.is_page_stale));
        let mut address = run.start;
        while address < run.end {
            let element = self.source.next_element(state, address);
            builder.push(Bits::new(element.into(), L::RAM.element_bits()));
            address += L::RAM.words_per_write;
        }
        // The chip may keep the bits that fill the last byte, so they are what the next addresses
        // hold anyway. After the last address, the pointer may wrap to the first.
        Some(builder.finish(|| {
            let next = if address == L::RAM.end { 0 } else { address };
            address = next + 1;
            let word =
                FrameBuffer::<L>::word(self.source.outcome(state), next.wrapping_sub(L::RAM.first));
            Bits::new(word.into(), L::RAM.word_bits)
        }))
    }

    pub fn finish<L: Layout>(&self, state: &mut State<L>)
    where
        S: Source<L>,
    {
        let page = Flags::PAGE_STALE.when(L::FRAMING.page.is_some() && !self.is_page_stale);
        let write_mode = L::FRAMING.write_mode.is_some() && !self.is_write_mode_stale;
        state
            .flags
            .lower(page | Flags::WRITE_MODE_STALE.when(write_mode));
        self.source.finish(state);
    }
}

const fn page_of<L: Layout>(address: usize) -> usize {
    address >> L::FRAMING.write.address_bits
}

impl<L: Layout> State<L> {
    /// What goes before an access to the addresses of `run`.
    pub(super) fn header(
        &self,
        header: Header,
        run: &Range<usize>,
        is_page_stale: &mut bool,
    ) -> Bits {
        let low_bits = run.start as u32 & ((1 << header.address_bits) - 1);
        let pointer = header.bits.value | low_bits << header.address_shift;
        let pointer = Bits::new(pointer, header.bits.width);
        let Some(page) = L::FRAMING.page else {
            return pointer;
        };
        // Crossing into a page may select it, and the chip may or may not keep a page other than 0.
        if !replace(is_page_stale, page_of::<L>(run.end) != 0) && page_of::<L>(run.start) == 0 {
            return pointer;
        }
        let mut command = self.shadow.command(page.slot);
        command.value |= (page_of::<L>(run.start) as u32) << page.shift;
        self.made_safe(page.slot, command).then(pointer)
    }

    /// The addresses of a raw access of `elements`, if RAM has them.
    pub(super) fn span(address: u16, elements: usize) -> Result<Range<usize>, OutOfRange> {
        let start = usize::from(address);
        let words = elements.saturating_mul(L::RAM.words_per_write);
        let end = words.saturating_add(start);
        match start < L::RAM.end && end <= L::RAM.end {
            true => Ok(start..end),
            false => Err(OutOfRange),
        }
    }

    /// Takes as much off the front of `rest` as one frame holds.
    pub(super) fn next_piece(&self, rest: &mut Range<usize>) -> Option<Range<usize>> {
        let end = rest.end.min(rest.start + self.words_per_frame());
        Some(replace(&mut rest.start, end)..end).filter(|piece| !piece.is_empty())
    }

    /// Writes what changed, or the whole picture if RAM is stale. The words of `also` are written
    /// in any case. `None` if that leaves nothing to write.
    pub(super) fn begin_picture(&mut self, also: Range<usize>) -> Option<WriteRam<Changes>> {
        self.buffer.mark_changed(also);
        if self.flags.has(Flags::RAM_STALE) {
            self.buffer.mark_all_changed();
        }
        let next = self.buffer.next_change(0);
        self.is_dirty = next < L::RAM.words;
        self.is_dirty
            .then(|| WriteRam::begin(self, Changes { next }))
    }

    /// Marks RAM stale, and gives the flag to lower after a raw write. A chip whose settings are
    /// stale may be at another duty, and drop the write.
    pub(super) fn begin_raw_change(&mut self) -> Flags {
        let is_settled = self.is_in_order();
        self.forget_ram();
        Flags::RAM_STALE.when(is_settled)
    }

    pub(super) fn begin_raw_write<'a>(
        &mut self,
        address: u16,
        elements: &'a [u8],
    ) -> Result<WriteRam<Elements<'a>>, OutOfRange> {
        let span = Self::span(address, elements.len())?;
        if elements
            .iter()
            .any(|element| u32::from(*element) >> L::RAM.element_bits() != 0)
        {
            return Err(OutOfRange);
        }
        // The whole picture changes first, so that a flush after a failure finishes the write.
        for (address, element) in span.clone().step_by(L::RAM.words_per_write).zip(elements) {
            self.buffer.overwrite(address, L::RAM.reorder(*element));
        }
        self.is_dirty |= !elements.is_empty();
        let source = Elements {
            elements: elements.iter(),
            rest: span,
            settles: self.begin_raw_change(),
        };
        Ok(WriteRam::begin(self, source))
    }
}

/// The cheapest writes that bring the chip's RAM in line with the picture.
pub(super) struct Changes {
    /// The first word that is left to write. With none, it is past the picture.
    next: usize,
}

impl Changes {
    /// How many words take as long as starting a frame at `word`.
    fn frame_cost<L: Layout>(word: usize) -> usize {
        let page = L::FRAMING
            .page
            .filter(|_| page_of::<L>(L::RAM.first + word) != 0);
        let header = L::FRAMING.write.bits.width + page.map_or(0, |page| page.command_width);
        usize::from((L::FRAMING.overhead_bits + header) / L::RAM.word_bits)
    }
}

impl<L: Layout> Source<L> for Changes {
    /// A run goes on through unchanged words as long as that is no dearer than a new frame.
    /// Covering more for the same cost never hurts, so this greedy choice gives the least traffic.
    fn next_run(&mut self, state: &State<L>) -> Option<Range<usize>> {
        let start = self.next;
        if start >= L::RAM.words {
            return None;
        }
        let end = loop {
            let end = start + ((self.next - start) | (L::RAM.words_per_write - 1)) + 1;
            self.next = state.buffer.next_change(end);
            if self.next >= L::RAM.words
                || self.next - end > Self::frame_cost::<L>(self.next)
                || self.next - start >= state.words_per_frame()
            {
                break end;
            }
        };
        // The last byte must not run over the end, where the pointer may wrap.
        let over = usize::from(end > L::RAM.words);
        Some(L::RAM.first + start - over..L::RAM.first + end - over)
    }

    fn next_element(&mut self, state: &State<L>, address: usize) -> u8 {
        state.buffer.element(address - L::RAM.first)
    }

    fn outcome<'a>(&self, state: &'a State<L>) -> &'a L::Picture {
        state.picture()
    }

    fn finish(&self, state: &mut State<L>) {
        state.buffer.sent = state.buffer.picture;
        state.is_dirty = false;
        state.flags.lower(Flags::RAM_STALE | Flags::RAM_GARBAGE);
    }
}

/// The elements of a raw write.
pub(super) struct Elements<'a> {
    elements: slice::Iter<'a, u8>,
    rest: Range<usize>,
    settles: Flags,
}

impl<L: Layout> Source<L> for Elements<'_> {
    fn next_run(&mut self, state: &State<L>) -> Option<Range<usize>> {
        state.next_piece(&mut self.rest)
    }

    fn next_element(&mut self, _: &State<L>, _: usize) -> u8 {
        self.elements
            .next()
            .map_or(0, |element| L::RAM.reorder(*element))
    }

    /// The copy of what was sent is false while RAM is stale.
    fn outcome<'a>(&self, state: &'a State<L>) -> &'a L::Picture {
        match self.settles.has(Flags::RAM_STALE) {
            true => &state.buffer.sent.0,
            false => state.picture(),
        }
    }

    fn finish(&self, state: &mut State<L>) {
        state.flags.lower(self.settles);
    }
}
