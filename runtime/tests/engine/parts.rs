//! Invented parts, and a bus that notes their frames.

use std::ops::RangeInclusive;

use vinka_runtime::engine::blocking::{Bus, Driver, ReadBus};
use vinka_runtime::engine::{
    Bits, Frame, Framing, Header, Positions, Ram, Request, Setting, Settings, State, Switch,
};
use vinka_runtime::{Error, Layout};

pub const DISPLAY: Setting = Setting::new(1, 0x01);
pub const AWAKE: Setting = Setting::new(0, 0x01);

const RAM: Ram = Ram {
    word_bits: 4,
    words_per_write: 2,
    first: 0,
    words: 16,
    end: 16,
    reverses_elements: false,
    positions: Positions::Formula {
        origin: 0,
        per_seg: 4,
        per_com: 1,
        flip: 0,
    },
};
const POINTER: Header = Header {
    bits: Bits::new(0, 8),
    address_shift: 0,
    address_bits: 4,
};
const FRAMING: Framing = Framing {
    whole_bytes: true,
    overhead_bits: 8,
    most_bytes: Some(255),
    command_prefix: Bits::EMPTY,
    write: POINTER,
    read: POINTER,
    page: None,
    write_mode: None,
};
const SETTINGS: Settings = Settings {
    widths: &[8],
    before_picture: 1,
    after_picture: 1,
    display: Switch::new(DISPLAY, 0),
    awake: None,
    effects: &[],
};

macro_rules! part {
    ($(#[$doc:meta])* $name:ident, $ram:expr, $framing:expr, $settings:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name;

        impl Layout for $name {
            const SEGS: &'static [RangeInclusive<u8>] = &[0..=15];
            const COMS: u8 = 4;
            const RAM: Ram = $ram;
            const FRAMING: Framing = $framing;
            const SETTINGS: Settings = $settings;
            type Picture = [u8; 8];
            type Frame = [u8; 9];
            type Slots = [u8; 2];
        }
    };
}

part!(
    /// Sixteen nibbles behind a pointer byte. Its commands are `Ax` and `8x`, the display's.
    Plain, RAM, FRAMING, SETTINGS
);
part!(
    /// It ignores writes between `A0` and `A1`.
    Sleepy, RAM, FRAMING, Settings { awake: Some(Switch::new(AWAKE, 0)), ..SETTINGS }
);
part!(
    /// `Ax` sets it up for RAM writes.
    Modal, RAM, Framing { write_mode: Some(0), ..FRAMING }, SETTINGS
);
part!(
    /// Its frames are bits: `1` and a four-bit address, or `0` and a command of three bits.
    Bitwise,
    Ram { words_per_write: 1, ..RAM },
    Framing {
        whole_bytes: false,
        overhead_bits: 0,
        most_bytes: None,
        command_prefix: Bits::new(0, 1),
        write: Header { bits: Bits::new(0b1_0000, 5), ..POINTER },
        ..FRAMING
    },
    Settings { widths: &[3], ..SETTINGS }
);

#[derive(Default)]
pub struct Recorder {
    frames: Vec<String>,
    /// How many more frames get through.
    pub good_for: Option<usize>,
}

impl Recorder {
    /// The frames since the last call, as hex.
    pub fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.frames)
    }
}

impl Bus<()> for Recorder {
    type Error = ();

    fn write(&mut self, (): &mut (), frame: Frame<'_>) -> Result<(), Error<()>> {
        if self.good_for == Some(0) {
            return Err(Error::Bus(()));
        }
        self.good_for = self.good_for.map(|frames| frames - 1);
        self.frames.push(
            frame
                .bytes
                .iter()
                .map(|byte| format!("{byte:02X}"))
                .collect(),
        );
        Ok(())
    }
}

impl ReadBus<()> for Recorder {
    fn read(&mut self, link: &mut (), request: Request, _: &mut [u8]) -> Result<(), Error<()>> {
        self.write(link, request.header())
    }
}

pub type Lcd<L> = Driver<L, (), Recorder>;

/// A driver that has just been told to start, with the display to go on.
pub fn starting<L: Layout<Slots = [u8; 2]>>() -> Lcd<L> {
    let mut state = State::new([0xA1, 0x81]);
    state.begin_start_up();
    state.end_start_up();
    Driver {
        state,
        link: (),
        bus: Recorder::default(),
    }
}

pub fn running<L: Layout<Slots = [u8; 2]>>() -> Lcd<L> {
    let mut lcd = starting();
    lcd.flush().unwrap();
    lcd.bus.take();
    lcd
}

/// The frames of a flush after lighting COM0 of `segs`.
pub fn light<L: Layout>(lcd: &mut Lcd<L>, segs: &[u8]) -> Vec<String> {
    for seg in segs {
        lcd.state.set(*seg, 0, true).unwrap();
    }
    lcd.flush().unwrap();
    lcd.bus.take()
}
