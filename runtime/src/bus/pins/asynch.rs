//! Frames on pins, with an async delay. From the first `impl` on, it is `blocking.rs` with `.await`.

use core::future::poll_fn;
use core::task::Poll;

use embedded_hal_async::delay::DelayNs;

use super::transfer::Transfer;
use super::{PinLink, Pins, ReadPins, WritePins, shift_in, shift_out, storing_in};
use crate::Error;
use crate::bus::lock::Levels;
use crate::bus::steps::{Line, Step, Steps};
use crate::engine::asynch::{Bus, ModifyBus, ReadBus};
use crate::engine::{Frame, Request};

/// Waits for pins that another chip has.
async fn take<'a, S, P: Pins>(
    pins: &'a mut P,
    link: &'a mut PinLink<S>,
) -> Result<Transfer<'a, S, P>, Error<P::PinError>> {
    // It holds the pins and not their lock, so that the future is `Send` wherever the pins are.
    let held = &mut *pins;
    poll_fn(move |context| match held.lock() {
        Some(lock) if !lock.is_free(context.waker()) => Poll::Pending,
        _ => Poll::Ready(()),
    })
    .await;
    Transfer::begin(pins, link)
}

impl<S: Steps, P: WritePins<S, Delay: DelayNs>> Bus<PinLink<S>> for P {
    type Error = P::PinError;

    async fn write(
        &mut self,
        link: &mut PinLink<S>,
        frame: Frame<'_>,
    ) -> Result<(), Error<P::PinError>> {
        let transfer = &mut take(self, link).await?;
        let outcome = start_with(transfer, frame).await;
        end(transfer, outcome).await
    }
}

impl<S: Steps, P: ReadPins<S, Delay: DelayNs>> ReadBus<PinLink<S>> for P {
    async fn read(
        &mut self,
        link: &mut PinLink<S>,
        request: Request,
        answer: &mut [u8],
    ) -> Result<(), Error<P::PinError>> {
        let transfer = &mut take(self, link).await?;
        let outcome = ask(transfer, request, answer.len(), storing_in(answer)).await;
        end(transfer, outcome).await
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
        let transfer = &mut take(self, link).await?;
        let outcome = ask(transfer, request, words, |old| Some(change(old))).await;
        end(transfer, outcome).await
    }
}

/// Starts a frame, and writes its bits or its header.
async fn start_with<S: Steps, P: WritePins<S, Delay: DelayNs>>(
    transfer: &mut Transfer<'_, S, P>,
    frame: Frame<'_>,
) -> Result<(), Error<P::PinError>> {
    if !transfer.was_idle {
        play(transfer, S::TABLE.recover).await?;
    }
    if let Some(steps) = &S::TABLE.acknowledge {
        let mut clocks = 0;
        while transfer.pins.is_held_low().map_err(Error::Bus)? {
            play(transfer, steps.free).await?;
            clocks += 1;
            if clocks == steps.most_free_clocks {
                return Err(Error::NoAcknowledge);
            }
        }
    }
    play(transfer, S::TABLE.start).await?;
    write_bits(transfer, frame).await
}

/// Each bit is `Table::WRITE_BIT`, spelt out because a frame spends its time here.
async fn write_bits<S: Steps, P: WritePins<S, Delay: DelayNs>>(
    transfer: &mut Transfer<'_, S, P>,
    frame: Frame<'_>,
) -> Result<(), Error<P::PinError>> {
    let level_ns = transfer.link.timing.write_level_ns;
    let mut rest = frame.bits;
    for mut byte in frame.bytes.iter().copied() {
        for _ in 0..rest.min(8) {
            let bit = shift_out::<S>(&mut byte);
            transfer.link.bit = Some(bit);
            transfer.drive(Line::Clock, false)?;
            transfer.drive(Line::Data, bit)?;
            transfer.pins.delay().delay_ns(level_ns).await;
            transfer.drive(Line::Clock, true)?;
            transfer.pins.delay().delay_ns(level_ns).await;
        }
        rest = rest.saturating_sub(8);
        if let Some(steps) = &S::TABLE.acknowledge {
            // Should a pin fail now, the line must be left to the chip.
            transfer.link.bit = Some(true);
            play(transfer, steps.after_write).await?;
            if !transfer.pins.is_held_low().map_err(Error::Bus)? {
                play(transfer, S::TABLE.stop).await?;
                return Err(Error::NoAcknowledge);
            }
        }
    }
    Ok(())
}

/// Writes a header, and reads `elements`. `receive` gets each, and may give one to write back.
async fn ask<S: Steps, P: ReadPins<S, Delay: DelayNs>>(
    transfer: &mut Transfer<'_, S, P>,
    request: Request,
    elements: usize,
    mut receive: impl FnMut(u8) -> Option<u8>,
) -> Result<(), Error<P::PinError>> {
    transfer.answer_ns = request.wait_ns;
    start_with(transfer, request.header()).await?;
    let mut turn_around = S::TABLE.turn_around;
    for _ in 0..elements {
        play(transfer, core::mem::take(&mut turn_around)).await?;
        let mut element = 0;
        for _ in 0..request.element_bits {
            play(transfer, S::TABLE.read_bit).await?;
            shift_in::<S>(&mut element, transfer.pins.sample().map_err(Error::Bus)?);
        }
        if let Some(steps) = &S::TABLE.acknowledge {
            play(transfer, steps.after_read).await?;
        }
        if let Some(new) = receive(element) {
            let bytes = &[new << (8 - request.element_bits)];
            let bits = request.element_bits.into();
            write_bits(transfer, Frame { bytes, bits }).await?;
            turn_around = S::TABLE.turn_around;
        }
    }
    Ok(())
}

/// A frame in which a pin failed is ended even so, since other chips may share the lines.
async fn end<S: Steps, P: Pins<Delay: DelayNs>>(
    transfer: &mut Transfer<'_, S, P>,
    mut outcome: Result<(), Error<P::PinError>>,
) -> Result<(), Error<P::PinError>> {
    if outcome.is_ok() {
        outcome = play(transfer, S::TABLE.stop).await;
    }
    match outcome {
        Ok(()) => transfer.link.levels = Levels::Idle,
        Err(Error::Bus(_)) => _ = play(transfer, S::TABLE.recover).await,
        Err(_) => {}
    }
    outcome
}

async fn play<S, P: Pins<Delay: DelayNs>>(
    transfer: &mut Transfer<'_, S, P>,
    steps: &[Step],
) -> Result<(), Error<P::PinError>> {
    for step in steps {
        let (line, high) = match (*step, transfer.link.bit) {
            (Step::Low(line), _) => (line, false),
            (Step::High(line), _) => (line, true),
            (Step::Put, Some(bit)) => (Line::Data, bit),
            (Step::Put, None) => continue,
            (Step::Wait(time), _) => {
                let ns = time.nanoseconds(transfer.link.timing, transfer.answer_ns);
                transfer.pins.delay().delay_ns(ns).await;
                continue;
            }
        };
        transfer.drive(line, high)?;
    }
    Ok(())
}
