use core::future::poll_fn;
use core::task::Poll;

use embedded_hal_async::delay::DelayNs;

use super::payload::{Payload, Reading, Writing, reading_into};
use super::transfer::Transfer;
use super::{PinLink, Pins, ReadPins};
use crate::Error;
use crate::engine::asynch::{Bus, ModifyBus, ReadBus};
use crate::engine::{Frame, Request};

/// It holds the pins and not their lock, so that the future is `Send` wherever the pins are.
fn until_free(pins: &mut impl Pins) -> impl Future<Output = ()> {
    poll_fn(move |context| match pins.lock() {
        Some(lock) if !lock.is_free(context.waker()) => Poll::Pending,
        _ => Poll::Ready(()),
    })
}

async fn play<P: Pins<Delay: DelayNs>>(
    pins: &mut P,
    link: &mut PinLink<P::Steps>,
    payload: impl Payload<P>,
) -> Result<(), Error<P::Error>> {
    until_free(pins).await;
    let mut transfer = Transfer::begin(pins, link, payload)?;
    while let Some(ns) = transfer.advance()? {
        transfer.pins.delay().delay_ns(ns).await;
    }
    Ok(())
}

impl<S, P: Pins<Steps = S, Delay: DelayNs>> Bus<PinLink<S>> for P {
    type Error = P::Error;

    async fn write(
        &mut self,
        link: &mut PinLink<S>,
        frame: Frame<'_>,
    ) -> Result<(), Error<P::Error>> {
        play(self, link, Writing::new(frame)).await
    }
}

impl<S, P: ReadPins<Steps = S, Delay: DelayNs>> ReadBus<PinLink<S>> for P {
    async fn read(
        &mut self,
        link: &mut PinLink<S>,
        request: Request,
        answer: &mut [u8],
    ) -> Result<(), Error<P::Error>> {
        play(self, link, reading_into(&request, answer)).await
    }
}

impl<S, P: ReadPins<Steps = S, Delay: DelayNs>> ModifyBus<PinLink<S>> for P {
    async fn modify(
        &mut self,
        link: &mut PinLink<S>,
        request: Request,
        words: usize,
        mut change: impl FnMut(u8) -> u8,
    ) -> Result<(), Error<P::Error>> {
        let payload = Reading::new(&request, words, |old| Some(change(old)));
        play(self, link, payload).await
    }
}
