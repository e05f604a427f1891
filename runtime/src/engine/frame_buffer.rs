//! Cells and words in the picture. Words are counted from its first address.

use core::hash::{Hash, Hasher};
use core::ops::Range;

use super::bits::{Aligned, get_bit, put_bit};
use super::part::Display;
use super::{Array, FrameBuffer, Layout, Positions, Switch};
use crate::OutOfRange;

impl<L: Layout> Display for FrameBuffer<L> {
    const BLANK: Self = Self {
        picture: Aligned(L::Picture::ZERO),
        sent: Aligned(L::Picture::ZERO),
    };
    const SWITCH: Option<Switch> = Some(L::DISPLAY.switch);
    const IS_SWITCHED_EARLY: bool = L::DISPLAY.switch.setting.slot < L::DISPLAY.before_picture;
    const PAGE_SLOT: Option<usize> = match L::FRAMING.page {
        Some(page) => Some(page.slot),
        None => None,
    };
    const WRITE_MODE_SLOT: Option<usize> = L::FRAMING.write_mode;
    const MOST_ELEMENTS: u8 = L::FRAMING.elements_in(usize::MAX);

    fn is_blank(&self) -> bool {
        self.picture.0.as_ref().iter().all(|byte| *byte == 0)
    }
}

impl<L: Layout> Hash for FrameBuffer<L> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.picture.0, self.sent.0).hash(hasher);
    }
}

impl<L: Layout> FrameBuffer<L> {
    const WORDS_PER_CHUNK: usize = 32 / L::RAM.word_bits as usize;
    const WORD_MASK: u8 = u8::MAX >> (8 - L::RAM.word_bits);

    pub(super) fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), OutOfRange> {
        put_bit(self.picture.0.as_mut(), Self::position(seg, com)?, on);
        Ok(())
    }

    pub(super) fn get(&self, seg: u8, com: u8) -> Result<bool, OutOfRange> {
        Ok(get_bit(self.picture.0.as_ref(), Self::position(seg, com)?))
    }

    pub(super) fn position(seg: u8, com: u8) -> Result<usize, OutOfRange> {
        let row = com.wrapping_sub(L::FIRST_COM);
        let mut runs = L::SEGS.iter();
        if row >= L::COMS || !runs.any(|run| (*run.start()..=*run.end()).contains(&seg)) {
            return Err(OutOfRange);
        }
        match L::RAM.positions {
            Positions::Formula {
                origin,
                per_seg,
                per_com,
                flip,
            } => Ok(
                (origin + isize::from(seg) * per_seg + isize::from(com) * per_com) as usize ^ flip,
            ),
            Positions::Table {
                first_seg,
                positions,
            } => {
                let index = usize::from(seg - first_seg) * usize::from(L::COMS) + usize::from(row);
                positions
                    .get(index)
                    .map(|at| (*at).into())
                    .ok_or(OutOfRange)
            }
        }
    }

    /// The byte that holds a word, and how far up in it the word sits.
    const fn place(word: usize) -> (usize, u32) {
        match L::RAM.word_bits {
            8 => (word, 0),
            _ => (word / 2, 4 * (!word & 1) as u32),
        }
    }

    /// A word of `bytes`, or 0 for one outside the picture.
    pub(super) fn word(bytes: &L::Picture, word: usize) -> u8 {
        let (index, shift) = Self::place(word);
        let byte = bytes.as_ref().get(index);
        byte.map_or(0, |byte| byte >> shift & Self::WORD_MASK)
    }

    fn put_word(bytes: &mut L::Picture, word: usize, bits: u8) {
        let (index, shift) = Self::place(word);
        if let Some(byte) = bytes.as_mut().get_mut(index) {
            *byte ^= ((*byte >> shift ^ bits) & Self::WORD_MASK) << shift;
        }
    }

    /// What one element of a write at `word` holds.
    pub(super) fn element(&self, word: usize) -> u8 {
        if L::RAM.words_per_write == 1 {
            return Self::word(&self.picture.0, word);
        }
        let byte = |index| self.picture.0.as_ref().get(index).copied().unwrap_or(0);
        // From an odd word, it straddles two bytes.
        let pair = u16::from_be_bytes([byte(word / 2), byte(word / 2 + 1)]);
        (pair << (4 * (word % 2)) >> 8) as u8
    }

    /// Notes an element that goes to the chip without a flush.
    pub(super) fn overwrite(&mut self, address: usize, element: u8) {
        for (address, later_words) in (address..).zip((0..L::RAM.words_per_write).rev()) {
            let (word, bits) = (
                address.wrapping_sub(L::RAM.first),
                element >> (4 * later_words),
            );
            if word < L::RAM.words {
                Self::put_word(&mut self.picture.0, word, bits);
                Self::put_word(&mut self.sent.0, word, bits);
            }
        }
    }

    /// Makes these words count as changed. The copy is then false, so RAM must be marked stale.
    pub(super) fn mark_changed(&mut self, words: Range<usize>) {
        for word in words {
            Self::put_word(&mut self.sent.0, word, !Self::word(&self.picture.0, word));
        }
    }

    /// As `mark_changed` of every word, in less flash.
    pub(super) fn mark_all_changed(&mut self) {
        for (sent, byte) in self.sent.0.as_mut().iter_mut().zip(self.picture.0.as_ref()) {
            *sent = !byte;
        }
    }

    /// The first word from `word` on that differs from the copy. With none, it is past the picture.
    // Inlined in a future, it forgets that the chunks are aligned.
    #[inline(never)]
    pub(super) fn next_change(&self, mut word: usize) -> usize {
        let word_bits = usize::from(L::RAM.word_bits);
        let picture = self.picture.0.as_ref().as_chunks().0;
        let sent = self.sent.0.as_ref().as_chunks().0;
        while let Some(new) = picture.get(word / Self::WORDS_PER_CHUNK)
            && let Some(old) = sent.get(word / Self::WORDS_PER_CHUNK)
        {
            let difference = u32::from_be_bytes(*new) ^ u32::from_be_bytes(*old);
            let mut rest = difference << (word % Self::WORDS_PER_CHUNK * word_bits);
            if rest != 0 {
                while rest >> 24 == 0 {
                    rest <<= 8;
                    word += 8 / word_bits;
                }
                return word + usize::from(rest >> (32 - word_bits) == 0);
            }
            word = (word | (Self::WORDS_PER_CHUNK - 1)) + 1;
        }
        word
    }
}
