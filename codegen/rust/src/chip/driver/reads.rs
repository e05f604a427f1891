//! The methods that read registers.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_plan::RegisterRead;

use super::emitter::Emitter;
use crate::chip::{protocol, registers};
use crate::naming::RustName;
use crate::tokens::{decimal, ident, optional};

impl Emitter<'_> {
    pub(super) fn reads(&self) -> TokenStream {
        let methods = self.plan.reads.iter().map(|read| self.read(read));
        self.block(&self.transport.read_bound, methods.collect())
    }

    fn read(&self, read: &RegisterRead<'_>) -> TokenStream {
        let ((asyncness, wait), bus) = (self.mode.keywords(), &self.transport.parameter);
        let register = read.register;
        let method = registers::method(register);
        let kind = ident(&register.name.type_name());
        let slot = read.overwrites.map(|slot| protocol::slot(self.plan, slot));
        let slot = optional(slot.map(|slot| quote!(protocol::#slot)));
        let select = (read.select).map_or(quote!(engine::Bits::EMPTY), |bits| {
            protocol::bits(self.plan, bits)
        });
        let wait_ns = decimal(register.wait_ns);
        let doc = registers::read_doc(self.chip, register);
        quote! {
            #doc
            pub #asyncness fn #method(&mut self) -> Result<super::registers::#kind, Error<#bus::Error>> {
                let (slot, wait_ns) = (#slot, #wait_ns);
                let select = #select;
                let bytes = self.driver.read_register(slot, select, wait_ns)#wait?;
                Ok(super::registers::#kind(bytes))
            }
        }
    }
}
