//! All that a driver knows about its chip, and the frames that follow from it. No I/O happens here.

use core::ops::Range;

use super::frame::Frame;
use super::{Array, Canvas, Header, Layout, Word};
use crate::OutOfRange;

/// Some bits of a remembered command.
#[derive(Debug, Clone, Copy)]
pub struct Setting {
    pub slot: usize,
    pub mask: u32,
}

impl Setting {
    pub const fn new(slot: usize, mask: u32) -> Self {
        Self { slot, mask }
    }
}

/// Each doubt is raised before the I/O that it covers and lowered after it, so that an error or a
/// dropped future leaves it standing.
pub struct Memory<L: Layout> {
    pub canvas: Canvas<L>,
    settings: L::Settings,
    /// The chip's RAM may differ from what the canvas counts as shown.
    pub(crate) ram_in_doubt: bool,
    /// The chip's settings may differ from the remembered ones.
    pub(crate) settings_in_doubt: bool,
    /// The chip's RAM page may be other than 0.
    pub(crate) page_in_doubt: bool,
    /// How many elements an I2C frame may have. It sits here to fill this type's padding.
    most_elements: u8,
}

impl<L: Layout> Memory<L> {
    pub const fn new(settings: L::Settings) -> Self {
        Self {
            canvas: Canvas::BLANK,
            settings,
            ram_in_doubt: true,
            settings_in_doubt: false,
            page_in_doubt: true,
            most_elements: Self::elements_in(usize::MAX),
        }
    }

    pub fn replace_settings(&mut self, settings: L::Settings) {
        self.settings = settings;
    }

    pub fn store(&mut self, setting: Setting, bits: u32) {
        if let Some(stored) = self.settings.as_mut().get_mut(setting.slot) {
            *stored = L::Settings::item((*stored).into() & !setting.mask | bits & setting.mask);
        }
    }

    /// Stops trusting anything that was sent, until [`Self::trust_settings`] and a flush.
    pub fn doubt_everything(&mut self) {
        self.ram_in_doubt = true;
        self.doubt_settings();
        self.doubt_page();
    }

    pub fn doubt_settings(&mut self) {
        self.settings_in_doubt = true;
    }

    pub fn doubt_page(&mut self) {
        self.page_in_doubt = true;
    }

    pub fn trust_settings(&mut self) {
        self.settings_in_doubt = false;
    }

    pub(crate) fn slots(&self) -> usize {
        self.settings.as_ref().len()
    }

    pub fn setting(&self, slot: usize) -> Word {
        let width = match L::PROTOCOL.setting_widths {
            [only] => *only,
            widths => widths.get(slot).copied().unwrap_or(0),
        };
        Word::new(
            self.settings
                .as_ref()
                .get(slot)
                .map_or(0, |bits| (*bits).into()),
            width,
        )
    }

    const fn page_of(address: usize) -> usize {
        address >> L::PROTOCOL.write.address_bits
    }

    /// What goes before data at `address`. Call [`Self::arrived`] once the access is over.
    pub(crate) fn header(&mut self, header: Header, address: usize) -> Word {
        let pointer = header.at(address);
        let Some(page) = L::PROTOCOL.page else {
            return pointer;
        };
        // A page other than 0 is always named, since the chip may or may not keep it.
        if !core::mem::replace(&mut self.page_in_doubt, true) && Self::page_of(address) == 0 {
            return pointer;
        }
        let mut command = self.setting(page.slot);
        command.bits |= (Self::page_of(address) as u32) << page.shift;
        command.then(pointer)
    }

    /// An access ended with the pointer at `address`. Crossing into a page may have selected it.
    pub(crate) fn arrived(&mut self, address: usize) {
        if L::PROTOCOL.page.is_some() {
            self.page_in_doubt = Self::page_of(address) != 0;
        }
    }

    /// Keeps each I2C transfer to `bytes`, or to one element with its header.
    pub const fn limit_transfers(&mut self, bytes: usize) {
        self.most_elements = Self::elements_in(bytes);
    }

    const fn elements_in(bytes: usize) -> u8 {
        let page = match L::PROTOCOL.page {
            Some(page) => page.width,
            None => 0,
        };
        // Many I2C peripherals count a transfer's bytes in eight bits.
        let bytes = if bytes < 255 { bytes as u8 } else { 255 };
        match bytes.saturating_sub((page + L::PROTOCOL.write.word.width) / 8) {
            0 => 1,
            elements => elements,
        }
    }

    pub(crate) fn words_per_frame(&self) -> usize {
        match L::PROTOCOL.i2c_address {
            Some(_) => usize::from(self.most_elements) * L::MAP.words_per_write,
            None => L::MAP.end,
        }
    }

    fn next_run(&self, from: usize, everything: bool) -> Option<Range<usize>> {
        let frame_cost = |word| {
            let address_byte = if L::PROTOCOL.i2c_address.is_some() {
                8
            } else {
                0
            };
            let page = L::PROTOCOL
                .page
                .filter(|_| Self::page_of(L::MAP.first + word) != 0);
            let bits =
                address_byte + L::PROTOCOL.write.word.width + page.map_or(0, |page| page.width);
            usize::from(bits / L::MAP.word_bits)
        };
        self.canvas
            .next_run(from, everything, self.words_per_frame(), frame_cost)
    }

    /// Where the last run but one ends, if the last should go first. That is so if it names another
    /// page while page 0 must be named anyway: the next flush then need not name page 0 again.
    pub(crate) fn turning_point(&self, everything: bool) -> Option<usize> {
        L::PROTOCOL
            .page
            .filter(|_| self.page_in_doubt && !everything)?;
        let (mut turn, mut last) = (0, 0..0);
        while let Some(run) = self.next_run(last.end, false) {
            (turn, last) = (last.end, run);
        }
        (turn != 0 && Self::page_of(L::MAP.first + last.start) != 0).then_some(turn)
    }

    /// Fills `frame` with the next change from word `from` on, and returns the word after it.
    pub(crate) fn next_change(
        &mut self,
        from: usize,
        everything: bool,
        frame: &mut Frame<L>,
    ) -> Option<usize> {
        let run = self.next_run(from, everything)?;
        frame.width = 0;
        frame.push(self.header(L::PROTOCOL.write, L::MAP.first + run.start));
        let mut word = run.start;
        while word < run.end {
            frame.push(Word::new(
                self.canvas.element(word).into(),
                L::MAP.write_bits(),
            ));
            word += L::MAP.words_per_write;
        }
        Some(run.end)
    }

    /// The addresses of a raw access of `elements`, if RAM has them.
    pub(crate) fn span(address: u16, elements: usize) -> Result<Range<usize>, OutOfRange> {
        let start = usize::from(address);
        let end = elements
            .saturating_mul(L::MAP.words_per_write)
            .saturating_add(start);
        if start < L::MAP.end && end <= L::MAP.end {
            Ok(start..end)
        } else {
            Err(OutOfRange)
        }
    }

    /// Converts between an element of a raw access and wire order, either way. An I2C byte is in
    /// wire order already; a three-wire word has D0 in bit 0, as its datasheet has.
    pub(crate) const fn flip(element: u8) -> u8 {
        if L::PROTOCOL.i2c_address.is_none() && L::MAP.low_first {
            element.reverse_bits() >> (8 - L::MAP.word_bits)
        } else {
            element
        }
    }

    /// Notes an element of a raw write in the picture.
    pub(crate) fn note_raw(&mut self, address: usize, element: u8) {
        let bits = Self::flip(element);
        let last = address + L::MAP.words_per_write - 1;
        self.canvas.overwrite(last, bits);
        if last != address {
            self.canvas.overwrite(address, bits >> 4);
        }
    }
}
