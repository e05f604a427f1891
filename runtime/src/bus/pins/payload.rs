//! The bits of a frame, one at a time.

use super::{Pins, ReadPins};
use crate::bus::steps::Steps;
use crate::engine::bits::get_bit;
use crate::engine::{Frame, Request};

pub enum Bit {
    Write(bool),
    Read,
}

pub trait Payload<S, P: Pins> {
    fn next_bit(&mut self) -> Option<Bit>;

    /// Whether the last bit ended a byte.
    fn ends_byte(&self) -> bool;

    fn sample(&mut self, _pins: &mut P) -> Result<(), P::PinError> {
        Ok(())
    }

    fn answer_ns(&self) -> u32 {
        0
    }
}

pub struct Writing<'a> {
    frame: Frame<'a>,
    position: usize,
}

impl<'a> Writing<'a> {
    pub fn new(frame: Frame<'a>) -> Self {
        Self { frame, position: 0 }
    }
}

impl<S: Steps, P: Pins> Payload<S, P> for Writing<'_> {
    fn next_bit(&mut self) -> Option<Bit> {
        let position = Some(self.position).filter(|position| *position < self.frame.bits)?;
        self.position += 1;
        let mirror = if S::TABLE.low_bit_first { 7 } else { 0 };
        Some(Bit::Write(get_bit(self.frame.bytes, position ^ mirror)))
    }

    fn ends_byte(&self) -> bool {
        self.position != 0 && self.position.is_multiple_of(8)
    }
}

/// A header, and then elements from the chip. `take` gets each, and may give one to write back.
pub struct Reading<'a, F> {
    request: &'a Request,
    header: Writing<'a>,
    elements: usize,
    take: F,
    element: u8,
    to_read: u8,
    to_write: u8,
}

impl<'a, F> Reading<'a, F> {
    pub fn new(request: &'a Request, elements: usize, take: F) -> Self {
        Self {
            request,
            header: Writing::new(request.header()),
            elements,
            take,
            element: 0,
            to_read: 0,
            to_write: 0,
        }
    }
}

/// Reads into `answer`, and writes nothing back.
pub fn reading_into<'a>(
    request: &'a Request,
    answer: &'a mut [u8],
) -> Reading<'a, impl FnMut(u8) -> Option<u8>> {
    let mut places = answer.iter_mut();
    Reading::new(request, places.len(), move |element| {
        *places.next()? = element;
        None
    })
}

impl<S: Steps, P: ReadPins<S>, F: FnMut(u8) -> Option<u8>> Payload<S, P> for Reading<'_, F> {
    fn next_bit(&mut self) -> Option<Bit> {
        if let Some(bit) = Payload::<S, P>::next_bit(&mut self.header) {
            return Some(bit);
        }
        if self.to_write != 0 {
            self.to_write -= 1;
            return Some(Bit::Write(self.element >> self.to_write & 1 == 1));
        }
        if self.to_read == 0 {
            self.elements = self.elements.checked_sub(1)?;
            (self.element, self.to_read) = (0, self.request.element_bits);
        }
        Some(Bit::Read)
    }

    fn ends_byte(&self) -> bool {
        self.to_read == 0 && Payload::<S, P>::ends_byte(&self.header)
    }

    fn sample(&mut self, pins: &mut P) -> Result<(), P::PinError> {
        let bit = u8::from(pins.sample()?);
        self.element = match S::TABLE.low_bit_first {
            true => self.element >> 1 | bit << 7,
            false => self.element << 1 | bit,
        };
        self.to_read -= 1;
        if self.to_read == 0
            && let Some(new) = (self.take)(self.element)
        {
            (self.element, self.to_write) = (new, self.request.element_bits);
        }
        Ok(())
    }

    fn answer_ns(&self) -> u32 {
        self.request.wait_ns
    }
}
