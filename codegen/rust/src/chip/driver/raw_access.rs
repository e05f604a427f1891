//! The methods that write and read RAM by address.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::chip::Bus;

use super::Driver;
use crate::chip::shell::Shell;
use crate::doc::Doc;
use crate::source::source;

impl Driver<'_> {
    pub(super) fn raw_access(&self) -> TokenStream {
        let Shell {
            asyncness,
            wait,
            outcome,
            bound,
            ..
        } = &self.shell;
        let map = self.chip.initial_map();
        let (element, read_bound, modifies) = match &self.chip.bus {
            Bus::I2c(_) if map.words_per_write == 1 => (
                "a byte as it travels, and fills one address".into(),
                bound.clone(),
                false,
            ),
            Bus::I2c(_) => (
                "a byte as it travels, and fills two addresses".into(),
                bound.clone(),
                false,
            ),
            Bus::TwoWire(_) | Bus::Strobe(_) => unreachable!("no part has this bus yet"),
            Bus::ThreeWire(wires) => (
                format!(
                    "the {} bits of one address, with D0 in bit 0",
                    map.word_bits
                ),
                source!("vinka_runtime::ReadWires<Delay: DelayNs>"),
                wires.read_modify_write,
            ),
        };
        let element = format!(
            "Each element is {element}. An access that runs past the end of RAM is out of range."
        );
        let write_doc = Doc::new("Writes RAM at once from `address` on, and the picture with it.")
            .and(&element);
        let read_doc =
            Doc::new("Reads the chip's RAM from `address` on. The picture stays as it is.")
                .and(&element);
        let modify = modifies.then(|| quote! {
            /// Reads each of `words` addresses and writes back what `change` makes of it, in one frame.
            ///
            /// The picture takes the new words. Bits that `change` sets beyond a word are dropped.
            pub #asyncness fn modify_ram(&mut self, address: u16, words: usize, change: impl FnMut(u8) -> u8) -> #outcome {
                self.driver.modify_ram(address, words, change)#wait
            }
        });
        let (head, read_head, full) = (self.head(bound), self.head(&read_bound), &self.full);
        let reads = self.chip.bus.is_readable().then(|| quote! {
            #read_head #full {
                #read_doc
                pub #asyncness fn read_ram(&mut self, address: u16, data: &mut [u8]) -> #outcome {
                    self.driver.read_ram(address, data)#wait
                }

                #modify
            }
        });
        quote! {
            #head #full {
                #write_doc
                pub #asyncness fn write_ram(&mut self, address: u16, data: &[u8]) -> #outcome {
                    self.driver.write_ram(address, data)#wait
                }
            }

            #reads
        }
    }
}
