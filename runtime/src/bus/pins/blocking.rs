use embedded_hal::delay::DelayNs;

use super::payload::{Payload, Reading, Writing, reading_into};
use super::transfer::Transfer;
use super::{PinLink, ReadPins, WritePins};
use crate::Error;
use crate::bus::steps::Steps;
use crate::engine::blocking::{Bus, ModifyBus, ReadBus};
use crate::engine::{Frame, Request};

fn play<S: Steps, P: WritePins<S, Delay: DelayNs>>(
    pins: &mut P,
    link: &mut PinLink<S>,
    payload: impl Payload<S, P>,
) -> Result<(), Error<P::PinError>> {
    let mut transfer = Transfer::begin(pins, link, payload)?;
    while let Some(ns) = transfer.advance()? {
        transfer.pins.delay().delay_ns(ns);
    }
    Ok(())
}

impl<S: Steps, P: WritePins<S, Delay: DelayNs>> Bus<PinLink<S>> for P {
    type Error = P::PinError;

    fn write(&mut self, link: &mut PinLink<S>, frame: Frame<'_>) -> Result<(), Error<P::PinError>> {
        play(self, link, Writing::new(frame))
    }
}

impl<S: Steps, P: ReadPins<S, Delay: DelayNs>> ReadBus<PinLink<S>> for P {
    fn read(
        &mut self,
        link: &mut PinLink<S>,
        request: Request,
        answer: &mut [u8],
    ) -> Result<(), Error<P::PinError>> {
        play(self, link, reading_into(&request, answer))
    }
}

impl<S: Steps, P: ReadPins<S, Delay: DelayNs>> ModifyBus<PinLink<S>> for P {
    fn modify(
        &mut self,
        link: &mut PinLink<S>,
        request: Request,
        words: usize,
        mut change: impl FnMut(u8) -> u8,
    ) -> Result<(), Error<P::PinError>> {
        let payload = Reading::new(&request, words, |old| Some(change(old)));
        play(self, link, payload)
    }
}
