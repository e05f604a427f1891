//! The methods that only a part with a display has.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_plan::Display;

use super::emitter::Emitter;
use crate::doc::{Doc, escape};

impl Emitter<'_> {
    pub(super) fn display(&self, display: &Display<'_>) -> TokenStream {
        let (drawing, (write, reads)) = (self.drawing(display), self.ram_access(display));
        let redraw = self.redraw(display);
        let writes = self.block(&self.transport.bound, quote!(#redraw #write));
        let reads = self.block(&self.transport.read_bound, reads);
        quote!(#drawing #writes #reads)
    }

    fn drawing(&self, display: &Display<'_>) -> TokenStream {
        let (layout, duty_parameter) = (&self.layout, &self.duty_parameter);
        let target = &self.target;
        let bus = &self.transport.parameter;
        let set_doc = Doc::new(format!(
            "Turns the cell at a {} and a {} on or off, in memory only.",
            escape(&display.outputs.seg),
            escape(&display.outputs.com)
        ));
        quote! {
            impl<#bus #duty_parameter> #target {
                #set_doc
                pub fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), OutOfRange> {
                    self.driver.state.set(seg, com, on)
                }

                /// Whether a cell is on in memory.
                pub fn get(&self, seg: u8, com: u8) -> Result<bool, OutOfRange> {
                    self.driver.state.get(seg, com)
                }

                /// Turns every cell off, in memory only.
                pub fn clear(&mut self) {
                    self.driver.state.clear();
                }

                /// For a glass's methods, which draw by position.
                #[doc(hidden)]
                pub fn picture_mut(&mut self) -> &mut <#layout as super::Layout>::Picture {
                    self.driver.state.picture_mut()
                }
            }
        }
    }

    fn redraw(&self, display: &Display<'_>) -> TokenStream {
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let body = self.body(&display.redraw, &quote!(delay));
        quote! {
            /// Sends the whole picture, changed or not, to repair what noise may have garbled.
            pub #asyncness fn redraw(&mut self) -> #outcome {
                #body
            }

            /// For a glass, which uses only these words of the picture.
            #[doc(hidden)]
            pub #asyncness fn redraw_words(&mut self, words: core::ops::Range<usize>) -> #outcome {
                self.driver.redraw(words)#wait
            }
        }
    }

    /// The method that writes RAM by address, and those that read it.
    fn ram_access(&self, display: &Display<'_>) -> (TokenStream, TokenStream) {
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let map = display.initial_map;
        let element = match (self.plan.framing.whole_bytes, map.words_per_write) {
            (true, 1) => "a byte as it travels, and fills one address".into(),
            (true, _) => "a byte as it travels, and fills two addresses".into(),
            (false, _) => format!(
                "the {} bits of one address, with D0 in bit 0",
                map.word_bits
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
        let write = quote! {
            #write_doc
            pub #asyncness fn write_ram(&mut self, address: u16, data: &[u8]) -> #outcome {
                self.driver.write_ram(address, data)#wait
            }
        };
        let read = display.ram.read.map(|_| {
            quote! {
                #read_doc
                pub #asyncness fn read_ram(&mut self, address: u16, data: &mut [u8]) -> #outcome {
                    self.driver.read_ram(address, data)#wait
                }
            }
        });
        let modify = display.ram.has_read_modify_write.then(|| quote! {
            /// Reads each of `words` addresses and writes back what `change` makes of it, in one frame.
            ///
            /// The picture takes the new words. Bits that `change` sets beyond a word are dropped.
            pub #asyncness fn modify_ram(&mut self, address: u16, words: usize, change: impl FnMut(u8) -> u8) -> #outcome {
                self.driver.modify_ram(address, words, change)#wait
            }
        });
        (write, quote!(#read #modify))
    }
}
