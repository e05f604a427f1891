use embedded_hal::delay::DelayNs;

use super::payload::{Payload, Reading, Writing, reading_into};
use super::transfer::Transfer;
use super::{PinLink, Pins, ReadPins};
use crate::Error;
use crate::engine::blocking::{Bus, ModifyBus, ReadBus};
use crate::engine::{Frame, Request};

fn play<P: Pins<Delay: DelayNs>>(
    pins: &mut P,
    link: &mut PinLink<P::Steps>,
    payload: impl Payload<P>,
) -> Result<(), Error<P::Error>> {
    let mut transfer = Transfer::begin(pins, link, payload)?;
    while let Some(ns) = transfer.advance()? {
        transfer.pins.delay().delay_ns(ns);
    }
    Ok(())
}

impl<S, P: Pins<Steps = S, Delay: DelayNs>> Bus<PinLink<S>> for P {
    type Error = P::Error;

    fn write(&mut self, link: &mut PinLink<S>, frame: Frame<'_>) -> Result<(), Error<P::Error>> {
        play(self, link, Writing::new(frame))
    }
}

impl<S, P: ReadPins<Steps = S, Delay: DelayNs>> ReadBus<PinLink<S>> for P {
    fn read(
        &mut self,
        link: &mut PinLink<S>,
        request: Request,
        answer: &mut [u8],
    ) -> Result<(), Error<P::Error>> {
        play(self, link, reading_into(&request, answer))
    }
}

impl<S, P: ReadPins<Steps = S, Delay: DelayNs>> ModifyBus<PinLink<S>> for P {
    fn modify(
        &mut self,
        link: &mut PinLink<S>,
        request: Request,
        words: usize,
        mut change: impl FnMut(u8) -> u8,
    ) -> Result<(), Error<P::Error>> {
        let payload = Reading::new(&request, words, |old| Some(change(old)));
        play(self, link, payload)
    }
}
