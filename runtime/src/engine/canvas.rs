//! The picture, what the chip holds of it, and the cheapest writes that make them equal.

use core::ops::Range;

use super::bits::{Aligned, get_bit, put_bit};
use super::{Array, Layout};
use crate::OutOfRange;

/// Words are counted from the picture's first address.
pub struct Canvas<L: Layout> {
    picture: Aligned<L::Picture>,
    /// A copy, not dirty flags: clearing and drawing the same again must send nothing.
    shown: Aligned<L::Picture>,
}

impl<L: Layout> Canvas<L> {
    pub(crate) const BLANK: Self = Self {
        picture: Aligned(L::Picture::ZERO),
        shown: Aligned(L::Picture::ZERO),
    };

    pub fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), OutOfRange> {
        put_bit(self.picture.0.as_mut(), Self::position(seg, com)?, on);
        Ok(())
    }

    pub fn get(&self, seg: u8, com: u8) -> Result<bool, OutOfRange> {
        Ok(get_bit(self.picture.0.as_ref(), Self::position(seg, com)?))
    }

    pub fn clear(&mut self) {
        self.picture = Aligned(L::Picture::ZERO);
    }

    pub fn picture(&mut self) -> &mut L::Picture {
        &mut self.picture.0
    }

    fn position(seg: u8, com: u8) -> Result<usize, OutOfRange> {
        if com >= L::COMS
            || !L::SEGS
                .iter()
                .any(|run| (*run.start()..=*run.end()).contains(&seg))
        {
            return Err(OutOfRange);
        }
        let number =
            (L::MAP.origin + isize::from(seg) * L::MAP.bits_per_seg + isize::from(com)) as usize;
        Ok(if L::MAP.low_first {
            number
        } else {
            number ^ usize::from(L::MAP.word_bits - 1)
        })
    }

    /// The byte that holds a word, and how far up in it the word sits.
    const fn place(word: usize) -> (usize, u32) {
        match L::MAP.word_bits {
            8 => (word, 0),
            _ => (word / 2, 4 * (!word & 1) as u32),
        }
    }

    const WORD_MASK: u8 = u8::MAX >> (8 - L::MAP.word_bits);

    fn read(bytes: &Aligned<L::Picture>, word: usize) -> u8 {
        let (index, shift) = Self::place(word);
        bytes
            .0
            .as_ref()
            .get(index)
            .map_or(0, |byte| byte >> shift & Self::WORD_MASK)
    }

    fn write(bytes: &mut Aligned<L::Picture>, word: usize, bits: u8) {
        let (index, shift) = Self::place(word);
        if let Some(byte) = bytes.0.as_mut().get_mut(index) {
            *byte ^= ((*byte >> shift ^ bits) & Self::WORD_MASK) << shift;
        }
    }

    /// Makes the next flush send these words.
    pub fn invalidate(&mut self, words: Range<usize>) {
        for word in words {
            Self::write(&mut self.shown, word, !Self::read(&self.picture, word));
        }
    }

    /// What one element of a write at `word` holds.
    pub(crate) fn element(&self, word: usize) -> u8 {
        if L::MAP.words_per_write == 1 {
            return Self::read(&self.picture, word);
        }
        let byte = |index| self.picture.0.as_ref().get(index).copied().unwrap_or(0);
        // From an odd word, it straddles two bytes.
        let pair = u16::from_be_bytes([byte(word / 2), byte(word.div_ceil(2))]);
        (pair >> (4 * (word % 2))) as u8
    }

    fn is_changed(&self, word: usize) -> bool {
        let (index, shift) = Self::place(word);
        let bytes = self.picture.0.as_ref().get(index);
        let bytes = bytes.zip(self.shown.0.as_ref().get(index));
        bytes.is_some_and(|(new, old)| (new ^ old) >> shift & Self::WORD_MASK != 0)
    }

    pub(crate) fn mark_shown(&mut self) {
        self.shown = self.picture;
    }

    /// Notes a word that goes to the chip without a flush.
    pub(crate) fn overwrite(&mut self, address: usize, bits: u8) {
        if let Some(word) = address
            .checked_sub(L::MAP.first)
            .filter(|word| *word < L::MAP.words)
        {
            Self::write(&mut self.picture, word, bits);
            Self::write(&mut self.shown, word, bits);
        }
    }

    /// The next write, of at most `longest` words, starting the search at `from`.
    ///
    /// It runs on through unchanged words as long as they are no more than `new_frame_cost` says a
    /// frame at that word would take. Covering more for the same cost never hurts, so this greedy
    /// choice gives the least traffic.
    pub(crate) fn next_run(
        &self,
        from: usize,
        everything: bool,
        longest: usize,
        new_frame_cost: impl Fn(usize) -> usize,
    ) -> Option<Range<usize>> {
        let (mut start, mut end, mut word) = (from, from, from);
        while word < L::MAP.words {
            if !(everything || self.is_changed(word)) {
                word += 1;
                continue;
            }
            if start == end {
                start = word;
            } else if word - end > new_frame_cost(word) || word - start >= longest {
                break;
            }
            end = start + ((word - start) | (L::MAP.words_per_write - 1)) + 1;
            word = end;
        }
        // The last byte must not run over the end, where the pointer may wrap.
        let shift = usize::from(end > L::MAP.words || self.can_avoid_page(start..end, everything));
        (start < end).then(|| start - shift..end - shift)
    }

    /// Whether a run just reaches a RAM page, which costs a command, and can go a word earlier.
    fn can_avoid_page(&self, run: Range<usize>, everything: bool) -> bool {
        let starts_page = |word| L::MAP.first + word == 1 << L::PROTOCOL.write.address_bits;
        L::PROTOCOL.page.is_some()
            && !everything
            && (1..run.end).contains(&run.start)
            && (starts_page(run.start) || starts_page(run.end))
            && !self.is_changed(run.end - 1)
    }
}
