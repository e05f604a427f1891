//! What several drivers behind one glass have in common. It does no I/O.

use core::marker::PhantomData;

use super::bits::{get_bit, put_bit};
use super::{FrameBuffer, Layout, State};
use crate::OutOfRange;

/// The chips' pictures, end to end. Each chip's COMs are numbered on from those of the one before.
pub struct Pictures<L, const CHIPS: usize, const BYTES: usize> {
    bytes: [u8; BYTES],
    /// Which drivers have not been given what was drawn last.
    is_newer: [bool; CHIPS],
    layout: PhantomData<L>,
}

impl<L: Layout, const CHIPS: usize, const BYTES: usize> Pictures<L, CHIPS, BYTES> {
    pub const BLANK: Self = Self {
        bytes: [0; BYTES],
        is_newer: [false; CHIPS],
        layout: PhantomData,
    };
    const BYTES_EACH: usize = BYTES / CHIPS;

    pub fn bytes_mut(&mut self) -> &mut [u8; BYTES] {
        self.is_newer = [true; CHIPS];
        &mut self.bytes
    }

    /// After `resume`, every chip keeps what it shows until something is drawn on any.
    pub fn resume(&mut self) {
        self.is_newer = [self.bytes != [0; BYTES]; CHIPS];
    }

    /// Gives a chip's driver its share, if anything was drawn since it last got it.
    pub fn hand_to(&mut self, chip: usize, state: &mut State<L>) {
        if self.is_newer.get_mut(chip).is_some_and(core::mem::take) {
            let share = self.bytes.iter().skip(chip * Self::BYTES_EACH);
            let picture = state.picture_mut().as_mut().iter_mut();
            for (byte, drawn) in picture.zip(share).take(Self::BYTES_EACH) {
                *byte = *drawn;
            }
        }
    }

    pub fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), OutOfRange> {
        let position = Self::position(seg, com)?;
        put_bit(self.bytes_mut(), position, on);
        Ok(())
    }

    pub fn get(&self, seg: u8, com: u8) -> Result<bool, OutOfRange> {
        Ok(get_bit(&self.bytes, Self::position(seg, com)?))
    }

    fn position(seg: u8, com: u8) -> Result<usize, OutOfRange> {
        let chip = com.checked_sub(L::FIRST_COM).ok_or(OutOfRange)? / L::COMS;
        if usize::from(chip) >= CHIPS {
            return Err(OutOfRange);
        }
        let within = FrameBuffer::<L>::position(seg, com - chip * L::COMS)?;
        Ok(usize::from(chip) * Self::BYTES_EACH * 8 + within)
    }
}

/// A call that every driver is to get. `B` is the part's brightness.
#[derive(Clone, Copy)]
pub enum Call<B> {
    Brightness(B),
    Sleep,
    Wake,
    Display(bool),
    Redraw,
    Flush,
}

/// A call that needs a delay, so that no later call can make it instead.
#[derive(Clone, Copy)]
pub enum Waiting {
    StartUp,
    SleepOrWake,
}

/// What each driver has yet to be told.
///
/// A call that is cancelled counts as made, but the drivers after the one that it had reached know
/// nothing of it. So a call is noted for all before the first gets it, and the next call passes on
/// what is left.
pub struct Backlog<B, const CHIPS: usize>([Untold<B>; CHIPS]);

#[derive(Clone, Copy)]
struct Untold<B> {
    /// In the order of sending. A call replaces an earlier one of its kind.
    brightness: Option<Call<B>>,
    power: Option<Call<B>>,
    display: Option<Call<B>>,
    picture: Option<Call<B>>,
    start_up: bool,
    waiting_power: bool,
}

impl<B: Copy, const CHIPS: usize> Backlog<B, CHIPS> {
    pub const EMPTY: Self = Self(
        [Untold {
            brightness: None,
            power: None,
            display: None,
            picture: None,
            start_up: false,
            waiting_power: false,
        }; CHIPS],
    );

    pub fn add(&mut self, call: Call<B>) {
        for untold in &mut self.0 {
            match call {
                Call::Brightness(_) => untold.brightness = Some(call),
                Call::Sleep | Call::Wake => untold.set_power(Some(call)),
                Call::Display(_) => untold.display = Some(call),
                Call::Redraw => untold.picture = Some(call),
                Call::Flush => _ = untold.picture.get_or_insert(call),
            }
        }
    }

    /// Takes a driver's next call out. The picture goes only `with_picture`, since other calls must
    /// not show one that is half drawn.
    pub fn take(&mut self, chip: usize, with_picture: bool) -> Option<Call<B>> {
        let untold = self.0.get_mut(chip)?;
        (untold.brightness.take())
            .or_else(|| untold.power.take())
            .or_else(|| untold.display.take())
            .or_else(|| untold.picture.take_if(|_| with_picture))
    }

    /// Notes for every driver a call that only its caller can make.
    pub fn add_waiting(&mut self, call: Waiting) {
        for untold in &mut self.0 {
            match call {
                Waiting::StartUp => untold.start_up = true,
                Waiting::SleepOrWake => untold.set_power(None),
            }
        }
    }

    /// The driver gets that call next, and from then on knows itself whether it was finished.
    pub fn take_waiting(&mut self, chip: usize, call: Waiting) {
        match (self.0.get_mut(chip), call) {
            (Some(untold), Waiting::StartUp) => untold.start_up = false,
            (Some(untold), Waiting::SleepOrWake) => untold.waiting_power = false,
            (None, _) => {}
        }
    }

    /// Whether a driver has missed a call that needs a delay.
    pub fn is_interrupted(&self, chip: usize) -> bool {
        (self.0.get(chip)).is_some_and(|untold| untold.start_up || untold.waiting_power)
    }
}

impl<B> Untold<B> {
    /// `None` stands for a `sleep` or `wake` that waits. Each of them also sets the display.
    fn set_power(&mut self, call: Option<Call<B>>) {
        self.waiting_power = call.is_none();
        (self.power, self.display) = (call, None);
    }
}
