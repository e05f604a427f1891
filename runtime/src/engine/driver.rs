//! The driver, written once and compiled as blocking and as async code.

macro_rules! driver {
    ($($async:ident $await:ident)?) => {
        use core::mem::replace;

        use super::frame::Frame;
        use super::{Command, Layout, Memory, Setting, Word};
        use crate::Error;

        pub trait Link<L: Layout> {
            type Error;

            /// Sends the first `width` bits of `bytes` as one transaction.
            $($async)? fn write(&mut self, bytes: &[u8], width: usize) -> Result<(), Self::Error>;
        }

        pub trait ReadLink<L: Layout>: Link<L> {
            /// Sends `header`, and fills `elements` in wire order.
            $($async)? fn read(&mut self, header: Word, elements: &mut [u8]) -> Result<(), Self::Error>;
        }

        pub struct Driver<L: Layout, K> {
            pub memory: Memory<L>,
            pub link: K,
        }

        impl<L: Layout, K: Link<L>> Driver<L, K> {
            /// Sends a command as it is.
            $($async)? fn transmit(&mut self, command: Word) -> Result<(), Error<K::Error>> {
                let word = L::PROTOCOL.command_id.then(command);
                let doubt = replace(&mut self.memory.settings_in_doubt, true);
                self.link.write(&word.to_bytes(), word.width.into())$(.$await)?.map_err(Error::Bus)?;
                self.memory.settings_in_doubt = doubt;
                Ok(())
            }

            pub $($async)? fn send<C: Command<L>>(&mut self, command: C) -> Result<(), Error<K::Error>> {
                if let Some(kept) = C::KEPT {
                    self.memory.store(kept, command.word().bits);
                }
                command.side_effects(&mut self.memory);
                self.send_unremembered(command)$(.$await)?
            }

            pub $($async)? fn send_unremembered(&mut self, command: impl Command<L>) -> Result<(), Error<K::Error>> {
                self.transmit(command.word())$(.$await)?
            }

            /// Changes some bits of a remembered command, and sends it.
            pub $($async)? fn change(&mut self, setting: Setting, bits: u32) -> Result<(), Error<K::Error>> {
                self.memory.store(setting, bits);
                self.resend(setting.slot)$(.$await)?
            }

            /// Sends a remembered command with some bits that are not to be remembered.
            pub $($async)? fn resend_with(&mut self, passing: Setting, bits: u32) -> Result<(), Error<K::Error>> {
                let mut word = self.memory.setting(passing.slot);
                word.bits = word.bits & !passing.mask | bits;
                self.transmit(word)$(.$await)??;
                if L::PROTOCOL.page.is_some_and(|page| page.slot == passing.slot) {
                    self.memory.page_in_doubt = false;
                }
                Ok(())
            }

            pub $($async)? fn resend(&mut self, slot: usize) -> Result<(), Error<K::Error>> {
                self.resend_with(Setting::new(slot, 0), 0)$(.$await)?
            }

            /// Sends the first `slots` remembered commands.
            pub $($async)? fn configure(&mut self, slots: usize) -> Result<(), Error<K::Error>> {
                for slot in 0..slots {
                    self.resend(slot)$(.$await)??;
                }
                Ok(())
            }

            pub $($async)? fn flush(&mut self) -> Result<(), Error<K::Error>> {
                if self.memory.settings_in_doubt {
                    self.configure(self.memory.slots())$(.$await)??;
                    self.memory.trust_settings();
                }
                self.write_picture()$(.$await)?
            }

            pub $($async)? fn redraw(&mut self) -> Result<(), Error<K::Error>> {
                self.memory.ram_in_doubt = true;
                self.flush()$(.$await)?
            }

            /// Sends what changed, or all of the picture while RAM is in doubt.
            pub $($async)? fn write_picture(&mut self) -> Result<(), Error<K::Error>> {
                let everything = replace(&mut self.memory.ram_in_doubt, true);
                let mut frame = Frame::EMPTY;
                let turn = self.memory.turning_point(everything);
                let mut done = turn.unwrap_or(0);
                while let Some(end) = self.memory.next_change(done, everything, &mut frame) {
                    self.link.write(frame.bytes(), frame.width)$(.$await)?.map_err(Error::Bus)?;
                    self.memory.arrived(L::MAP.first + end);
                    done = match turn {
                        Some(turn) if end == turn => break,
                        Some(turn) if end > turn => 0,
                        _ => end,
                    };
                }
                self.memory.canvas.mark_shown();
                self.memory.ram_in_doubt = false;
                Ok(())
            }

            pub $($async)? fn write_ram(&mut self, address: u16, elements: &[u8]) -> Result<(), Error<K::Error>> {
                let span = Memory::<L>::span(address, elements.len())?;
                if elements.iter().any(|element| u32::from(*element) >> L::MAP.write_bits() != 0) {
                    return Err(Error::OutOfRange);
                }
                let doubt = replace(&mut self.memory.ram_in_doubt, true);
                // The whole picture changes first, so that a flush after a failure finishes the write.
                for (address, element) in span.clone().step_by(L::MAP.words_per_write).zip(elements) {
                    self.memory.note_raw(address, *element);
                }
                let longest = self.memory.words_per_frame();
                let (mut address, mut elements) = (span.start, elements.iter());
                while address < span.end {
                    let mut frame = Frame::<L>::EMPTY;
                    frame.push(self.memory.header(L::PROTOCOL.write, address));
                    for element in elements.by_ref().take(longest / L::MAP.words_per_write) {
                        frame.push(Word::new(Memory::<L>::flip(*element).into(), L::MAP.write_bits()));
                        address += L::MAP.words_per_write;
                    }
                    self.link.write(frame.bytes(), frame.width)$(.$await)?.map_err(Error::Bus)?;
                    self.memory.arrived(address);
                }
                self.memory.ram_in_doubt = doubt;
                Ok(())
            }
        }

        impl<L: Layout, K: ReadLink<L>> Driver<L, K> {
            pub $($async)? fn read_ram(&mut self, address: u16, elements: &mut [u8]) -> Result<(), Error<K::Error>> {
                let mut address = Memory::<L>::span(address, elements.len())?.start;
                let longest = self.memory.words_per_frame() / L::MAP.words_per_write;
                let mut rest = elements;
                while !rest.is_empty() {
                    let (piece, later) = rest.split_at_mut_checked(longest.min(rest.len())).unwrap_or_default();
                    let header = self.memory.header(L::PROTOCOL.read, address);
                    self.link.read(header, piece)$(.$await)?.map_err(Error::Bus)?;
                    address += piece.len() * L::MAP.words_per_write;
                    self.memory.arrived(address);
                    piece.iter_mut().for_each(|element| *element = Memory::<L>::flip(*element));
                    rest = later;
                }
                Ok(())
            }
        }
    };
}
pub(super) use driver;
