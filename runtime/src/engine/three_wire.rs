//! Frames over three wires. The delays alone meet the timing, however fast the pins are.

use crate::ThreeWireTiming;

pub struct ThreeWireLink<W> {
    pub wires: W,
    pub timing: &'static ThreeWireTiming,
    /// False at first, and after a frame that failed or was dropped: the pins may be at any level.
    pub(super) is_idle: bool,
}

impl<W> ThreeWireLink<W> {
    pub const fn new(wires: W, timing: &'static ThreeWireTiming) -> Self {
        Self {
            wires,
            timing,
            is_idle: false,
        }
    }
}

macro_rules! three_wire_link {
    ($hal:ident $(, $async:ident $await:ident)?) => {
        use $hal::delay::DelayNs;

        use super::ThreeWireLink;
        use super::bits::get_bit;
        use crate::three_wire::{Line, ReadWires, Wires};

        /// One frame's hold on the pins.
        struct Pins<'a, W>(&'a mut ThreeWireLink<W>);

        impl<W: Wires<Delay: DelayNs>> Pins<'_, W> {
            $($async)? fn hold(&mut self, line: Line, high: bool, ns: u32) -> Result<(), W::Error> {
                self.0.wires.drive(line, high)?;
                self.0.wires.delay().delay_ns(ns)$(.$await)?;
                Ok(())
            }

            /// Waits out whichever level may have just begun.
            $($async)? fn settle(&mut self) {
                let longest = self.0.timing.write_level_ns.max(self.0.timing.read_level_ns);
                self.0.wires.delay().delay_ns(longest)$(.$await)?;
            }

            /// /CS goes first, so that raising a clock latches nothing.
            $($async)? fn release(&mut self) -> Result<(), W::Error> {
                for line in [Line::Cs, Line::Wr, Line::Rd] {
                    self.0.wires.drive(line, true)?;
                }
                self.hold(Line::Data, true, self.0.timing.cs_high_ns)$(.$await)?
            }

            $($async)? fn begin(&mut self, bytes: &[u8], width: usize) -> Result<(), W::Error> {
                if !replace(&mut self.0.is_idle, false) {
                    self.settle()$(.$await)?;
                    self.release()$(.$await)??;
                    self.settle()$(.$await)?;
                }
                self.hold(Line::Cs, false, self.0.timing.cs_setup_ns)$(.$await)??;
                self.send(bytes, width)$(.$await)?
            }

            $($async)? fn send(&mut self, bytes: &[u8], width: usize) -> Result<(), W::Error> {
                let ns = self.0.timing.write_level_ns;
                for position in 0..width {
                    self.0.wires.drive(Line::Wr, false)?;
                    self.hold(Line::Data, get_bit(bytes, position), ns)$(.$await)??;
                    self.hold(Line::Wr, true, ns)$(.$await)??;
                }
                Ok(())
            }

            /// Deselects the chip even after an error, since other chips may share the lines.
            $($async)? fn end(&mut self, outcome: Result<(), W::Error>) -> Result<(), W::Error> {
                if outcome.is_err() {
                    self.settle()$(.$await)?;
                }
                outcome.and(self.release()$(.$await)?)?;
                self.0.is_idle = true;
                Ok(())
            }
        }

        impl<W: ReadWires<Delay: DelayNs>> Pins<'_, W> {
            $($async)? fn receive(&mut self, width: u8) -> Result<u8, W::Error> {
                let ns = self.0.timing.read_level_ns;
                self.0.wires.drive(Line::Data, true)?;
                let mut bits = 0;
                for _ in 0..width {
                    self.hold(Line::Rd, false, ns)$(.$await)??;
                    self.hold(Line::Rd, true, ns)$(.$await)??;
                    bits = bits << 1 | u8::from(self.0.wires.sample()?);
                }
                Ok(bits)
            }

            $($async)? fn read(&mut self, header: Word, width: u8, words: &mut [u8]) -> Result<(), W::Error> {
                self.begin(&header.to_bytes(), header.width.into())$(.$await)??;
                for word in words {
                    *word = self.receive(width)$(.$await)??;
                }
                Ok(())
            }

            $($async)? fn modify<L: Layout>(
                &mut self,
                memory: &mut Memory<L>,
                span: core::ops::Range<usize>,
                mut change: impl FnMut(u8) -> u8,
            ) -> Result<(), W::Error> {
                let (header, width) = (L::PROTOCOL.write.at(span.start), L::MAP.word_bits);
                self.begin(&header.to_bytes(), header.width.into())$(.$await)??;
                for address in span {
                    let old = Memory::<L>::flip(self.receive(width)$(.$await)??);
                    let new = change(old) & u8::MAX >> (8 - width);
                    memory.note_raw(address, new);
                    self.send(&[Memory::<L>::flip(new) << (8 - width)], width.into())$(.$await)??;
                }
                Ok(())
            }
        }

        impl<L: Layout, W: Wires<Delay: DelayNs>> Link<L> for ThreeWireLink<W> {
            type Error = W::Error;

            fn max_transfer(&self) -> usize {
                size_of::<L::Frame>()
            }

            $($async)? fn write(&mut self, bytes: &[u8], width: usize) -> Result<(), W::Error> {
                let mut pins = Pins(self);
                let outcome = pins.begin(bytes, width)$(.$await)?;
                pins.end(outcome)$(.$await)?
            }
        }

        impl<L: Layout, W: ReadWires<Delay: DelayNs>> ReadLink<L> for ThreeWireLink<W> {
            $($async)? fn read(&mut self, header: Word, elements: &mut [u8]) -> Result<(), W::Error> {
                let mut pins = Pins(self);
                let outcome = pins.read(header, L::MAP.word_bits, elements)$(.$await)?;
                pins.end(outcome)$(.$await)?
            }
        }

        impl<L: Layout, W: ReadWires<Delay: DelayNs>> Driver<L, ThreeWireLink<W>> {
            pub $($async)? fn modify_ram(
                &mut self,
                address: u16,
                words: usize,
                change: impl FnMut(u8) -> u8,
            ) -> Result<(), Error<W::Error>> {
                let span = Memory::<L>::span(address, words)?;
                if span.is_empty() {
                    return Ok(());
                }
                let doubt = replace(&mut self.memory.ram_in_doubt, true);
                let mut pins = Pins(&mut self.link);
                let outcome = pins.modify(&mut self.memory, span, change)$(.$await)?;
                pins.end(outcome)$(.$await)?.map_err(Error::Bus)?;
                self.memory.ram_in_doubt = doubt;
                Ok(())
            }
        }
    };
}
pub(super) use three_wire_link;
