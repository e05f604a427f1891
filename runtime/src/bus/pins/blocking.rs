//! Frames on pins, with a blocking delay. From the first `impl` on, `asynch.rs` is the same with
//! `.await`, and a test keeps it so.

use embedded_hal::delay::DelayNs;

use super::transfer::Transfer;
use super::{PinLink, Pins, ReadPins, WritePins, shift_in, shift_out, storing_in};
use crate::Error;
use crate::bus::lock::Levels;
use crate::bus::steps::{Line, Step, Steps};
use crate::engine::blocking::{Bus, ModifyBus, ReadBus};
use crate::engine::{Frame, Request};

/// Pins that another chip has are an error.
fn take<'a, S, P: Pins>(
    pins: &'a mut P,
    link: &'a mut PinLink<S>,
) -> Result<Transfer<'a, S, P>, Error<P::PinError>> {
    Transfer::begin(pins, link)
}

impl<S: Steps, P: WritePins<S, Delay: DelayNs>> Bus<PinLink<S>> for P {
    type Error = P::PinError;

    fn write(&mut self, link: &mut PinLink<S>, frame: Frame<'_>) -> Result<(), Error<P::PinError>> {
        let transfer = &mut take(self, link)?;
        let outcome = start_with(transfer, frame);
        end(transfer, outcome)
    }
}

impl<S: Steps, P: ReadPins<S, Delay: DelayNs>> ReadBus<PinLink<S>> for P {
    fn read(
        &mut self,
        link: &mut PinLink<S>,
        request: Request,
        answer: &mut [u8],
    ) -> Result<(), Error<P::PinError>> {
        let transfer = &mut take(self, link)?;
        let outcome = ask(transfer, request, answer.len(), storing_in(answer));
        end(transfer, outcome)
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
        let transfer = &mut take(self, link)?;
        let outcome = ask(transfer, request, words, |old| Some(change(old)));
        end(transfer, outcome)
    }
}

/// Starts a frame, and writes its bits or its header.
fn start_with<S: Steps, P: WritePins<S, Delay: DelayNs>>(
    transfer: &mut Transfer<'_, S, P>,
    frame: Frame<'_>,
) -> Result<(), Error<P::PinError>> {
    if !transfer.was_idle {
        play(transfer, S::TABLE.recover)?;
    }
    if let Some(steps) = &S::TABLE.acknowledge {
        let mut clocks = 0;
        while transfer.pins.is_held_low().map_err(Error::Bus)? {
            play(transfer, steps.free)?;
            clocks += 1;
            if clocks == steps.most_free_clocks {
                return Err(Error::NoAcknowledge);
            }
        }
    }
    play(transfer, S::TABLE.start)?;
    write_bits(transfer, frame)
}

/// Each bit is `Table::WRITE_BIT`, spelt out because a frame spends its time here.
fn write_bits<S: Steps, P: WritePins<S, Delay: DelayNs>>(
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
            transfer.pins.delay().delay_ns(level_ns);
            transfer.drive(Line::Clock, true)?;
            transfer.pins.delay().delay_ns(level_ns);
        }
        rest = rest.saturating_sub(8);
        if let Some(steps) = &S::TABLE.acknowledge {
            // Should a pin fail now, the line must be left to the chip.
            transfer.link.bit = Some(true);
            play(transfer, steps.after_write)?;
            if !transfer.pins.is_held_low().map_err(Error::Bus)? {
                play(transfer, S::TABLE.stop)?;
                return Err(Error::NoAcknowledge);
            }
        }
    }
    Ok(())
}

/// Writes a header, and reads `elements`. `receive` gets each, and may give one to write back.
fn ask<S: Steps, P: ReadPins<S, Delay: DelayNs>>(
    transfer: &mut Transfer<'_, S, P>,
    request: Request,
    elements: usize,
    mut receive: impl FnMut(u8) -> Option<u8>,
) -> Result<(), Error<P::PinError>> {
    transfer.answer_ns = request.wait_ns;
    start_with(transfer, request.header())?;
    let mut turn_around = S::TABLE.turn_around;
    for _ in 0..elements {
        play(transfer, core::mem::take(&mut turn_around))?;
        let mut element = 0;
        for _ in 0..request.element_bits {
            play(transfer, S::TABLE.read_bit)?;
            shift_in::<S>(&mut element, transfer.pins.sample().map_err(Error::Bus)?);
        }
        if let Some(steps) = &S::TABLE.acknowledge {
            play(transfer, steps.after_read)?;
        }
        if let Some(new) = receive(element) {
            let bytes = &[new << (8 - request.element_bits)];
            let bits = request.element_bits.into();
            write_bits(transfer, Frame { bytes, bits })?;
            turn_around = S::TABLE.turn_around;
        }
    }
    Ok(())
}

/// A frame in which a pin failed is ended even so, since other chips may share the lines.
fn end<S: Steps, P: Pins<Delay: DelayNs>>(
    transfer: &mut Transfer<'_, S, P>,
    mut outcome: Result<(), Error<P::PinError>>,
) -> Result<(), Error<P::PinError>> {
    if outcome.is_ok() {
        outcome = play(transfer, S::TABLE.stop);
    }
    match outcome {
        Ok(()) => transfer.link.levels = Levels::Idle,
        Err(Error::Bus(_)) => _ = play(transfer, S::TABLE.recover),
        Err(_) => {}
    }
    outcome
}

fn play<S, P: Pins<Delay: DelayNs>>(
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
                transfer.pins.delay().delay_ns(ns);
                continue;
            }
        };
        transfer.drive(line, high)?;
    }
    Ok(())
}
