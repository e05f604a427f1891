//! The picture, what the chip holds of it, and the cheapest writes that make them equal.

use core::ops::Range;

use super::bits::{get_bit, put_bit};
use super::{Array, Layout, Pen};
use crate::OutOfRange;

/// Words are counted from the picture's first address.
pub struct Canvas<L: Layout> {
    picture: L::Picture,
    /// A copy, not dirty flags: clearing and drawing the same again must send nothing.
    shown: L::Picture,
}

impl<L: Layout> Canvas<L> {
    pub(crate) const BLANK: Self = Self {
        picture: L::Picture::ZERO,
        shown: L::Picture::ZERO,
    };

    pub fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), OutOfRange> {
        put_bit(self.picture.as_mut(), Self::position(seg, com)?, on);
        Ok(())
    }

    pub fn get(&self, seg: u8, com: u8) -> Result<bool, OutOfRange> {
        Ok(get_bit(self.picture.as_ref(), Self::position(seg, com)?))
    }

    pub fn clear(&mut self) {
        self.picture = L::Picture::ZERO;
    }

    pub fn pen(&mut self) -> Pen<'_> {
        Pen::new(self.picture.as_mut())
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

    fn read(bytes: &L::Picture, word: usize) -> u8 {
        let (index, shift) = Self::place(word);
        bytes
            .as_ref()
            .get(index)
            .map_or(0, |byte| byte >> shift & Self::WORD_MASK)
    }

    fn write(bytes: &mut L::Picture, word: usize, bits: u8) {
        let (index, shift) = Self::place(word);
        if let Some(byte) = bytes.as_mut().get_mut(index) {
            *byte ^= ((*byte >> shift ^ bits) & Self::WORD_MASK) << shift;
        }
    }

    /// Makes the next flush send these words.
    pub fn invalidate(&mut self, words: Range<usize>) {
        for word in words {
            Self::write(&mut self.shown, word, !Self::read(&self.picture, word));
        }
    }

    /// Gives a word to send, and counts it as shown.
    pub(crate) fn take(&mut self, word: usize) -> u8 {
        let bits = Self::read(&self.picture, word);
        Self::write(&mut self.shown, word, bits);
        bits
    }

    /// Notes a word that goes to the chip without a flush.
    pub(crate) fn overwrite(&mut self, address: usize, bits: u8) {
        if let Some(word) = address
            .checked_sub(L::MAP.first)
            .filter(|word| *word < L::MAP.words)
        {
            Self::write(&mut self.picture, word, bits);
            self.take(word);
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
        longest: usize,
        new_frame_cost: impl Fn(usize) -> usize,
    ) -> Option<Range<usize>> {
        let (mut start, mut end) = (from, from);
        for word in from..L::MAP.words {
            if word < end || Self::read(&self.picture, word) == Self::read(&self.shown, word) {
                continue;
            }
            if start == end {
                start = word;
            } else if word - end > new_frame_cost(word) || word - start >= longest {
                break;
            }
            end = start + ((word - start) | (L::MAP.words_per_write - 1)) + 1;
        }
        // The last byte must not run over the end, where the pointer may wrap.
        let overhang = usize::from(end > L::MAP.words);
        (start < end).then(|| start - overhang..end - overhang)
    }
}
