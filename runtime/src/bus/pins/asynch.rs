use core::future::poll_fn;
use core::task::Poll;

use embedded_hal_async::delay::DelayNs;

use super::payload::{Payload, Reading, Writing, reading_into};
use super::transfer::Transfer;
use super::{PinLink, Pins, ReadPins, WritePins};
use crate::Error;
use crate::bus::steps::Steps;
use crate::engine::asynch::{Bus, ModifyBus, ReadBus};
use crate::engine::{Frame, Request};

/// It holds the pins and not their lock, so that the future is `Send` wherever the pins are.
fn until_free(pins: &mut impl Pins) -> impl Future<Output = ()> {
    poll_fn(move |context| match pins.lock() {
        Some(lock) if !lock.is_free(context.waker()) => Poll::Pending,
        _ => Poll::Ready(()),
    })
}

async fn play<S: Steps, P: WritePins<S, Delay: DelayNs>>(
    pins: &mut P,
    link: &mut PinLink<S>,
    payload: impl Payload<S, P>,
) -> Result<(), Error<P::PinError>> {
    until_free(pins).await;
    let mut transfer = Transfer::begin(pins, link, payload)?;
    while let Some(ns) = transfer.advance()? {
        transfer.pins.delay().delay_ns(ns).await;
    }
    Ok(())
}

impl<S: Steps, P: WritePins<S, Delay: DelayNs>> Bus<PinLink<S>> for P {
    type Error = P::PinError;

    async fn write(
        &mut self,
        link: &mut PinLink<S>,
        frame: Frame<'_>,
    ) -> Result<(), Error<P::PinError>> {
        play(self, link, Writing::new(frame)).await
    }
}

impl<S: Steps, P: ReadPins<S, Delay: DelayNs>> ReadBus<PinLink<S>> for P {
    async fn read(
        &mut self,
        link: &mut PinLink<S>,
        request: Request,
        answer: &mut [u8],
    ) -> Result<(), Error<P::PinError>> {
        play(self, link, reading_into(&request, answer)).await
    }
}

impl<S: Steps, P: ReadPins<S, Delay: DelayNs>> ModifyBus<PinLink<S>> for P {
    async fn modify(
        &mut self,
        link: &mut PinLink<S>,
        request: Request,
        words: usize,
        mut change: impl FnMut(u8) -> u8,
    ) -> Result<(), Error<P::PinError>> {
        let payload = Reading::new(&request, words, |old| Some(change(old)));
        play(self, link, payload).await
    }
}
