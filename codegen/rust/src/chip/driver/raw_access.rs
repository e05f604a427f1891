//! The methods that write and read RAM by address, and that read registers.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::chip::Register;

use super::emitter::Emitter;
use crate::chip::{protocol, registers};
use crate::doc::Doc;
use crate::naming::RustName;
use crate::tokens::{decimal, ident};

impl Emitter<'_> {
    pub(super) fn raw_access(&self) -> TokenStream {
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let map = self.chip.initial_map();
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
        let read = self.chip.bus.is_readable().then(|| {
            quote! {
                #read_doc
                pub #asyncness fn read_ram(&mut self, address: u16, data: &mut [u8]) -> #outcome {
                    self.driver.read_ram(address, data)#wait
                }
            }
        });
        let modify = self.chip.bus.has_read_modify_write().then(|| quote! {
            /// Reads each of `words` addresses and writes back what `change` makes of it, in one frame.
            ///
            /// The picture takes the new words. Bits that `change` sets beyond a word are dropped.
            pub #asyncness fn modify_ram(&mut self, address: u16, words: usize, change: impl FnMut(u8) -> u8) -> #outcome {
                self.driver.modify_ram(address, words, change)#wait
            }
        });
        let registers = self
            .chip
            .registers
            .iter()
            .map(|register| self.register_read(register));
        let reads = self.block(
            &self.transport.read_bound,
            quote!(#read #modify #(#registers)*),
        );
        [self.block(&self.transport.bound, write), reads]
            .into_iter()
            .collect()
    }

    fn register_read(&self, register: &Register) -> TokenStream {
        let ((asyncness, wait), bus) = (self.mode.keywords(), &self.transport.parameter);
        let (method, kind) = (
            registers::method(register),
            ident(&register.name.type_name()),
        );
        let command = &self.chip.commands[register.command];
        let slot = protocol::slot(command);
        let slot = if command.is_remembered() {
            quote!(Some(protocol::#slot))
        } else {
            quote!(None)
        };
        let (select, wait_ns) = (
            protocol::bits(command.encode(&register.assignments)),
            decimal(register.wait_ns),
        );
        let doc = registers::read_doc(self.chip, register);
        quote! {
            #doc
            pub #asyncness fn #method(&mut self) -> Result<super::registers::#kind, Error<#bus::Error>> {
                let bytes = self.driver.read_register(#slot, #select, #wait_ns)#wait?;
                Ok(super::registers::#kind(bytes))
            }
        }
    }
}
