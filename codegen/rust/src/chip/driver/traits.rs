//! The traits that span all parts.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::chip::Role;

use super::{Driver, setter_name};
use crate::chip::shell::{Mode, Shell};
use crate::tokens::ident;

impl Driver<'_> {
    pub(super) fn traits(&self) -> TokenStream {
        let Shell {
            asyncness,
            wait,
            outcome,
            bound,
            bus,
            ..
        } = &self.shell;
        let Self {
            layout,
            duty_parameter,
            full,
            ..
        } = self;
        let (lcd, export) = match self.mode {
            Mode::Blocking => (quote!(vinka_runtime::SegmentLcd), None),
            Mode::Async => (
                quote!(SegmentLcdAsync),
                Some(quote!(
                    pub use vinka_runtime::SegmentLcdAsync;
                )),
            ),
        };
        let display = self
            .chip
            .role(Role::DisplayOn)
            .map(|id| setter_name(self.chip.field(id)));
        let plain = ["flush", "redraw", "sleep", "wake"].map(ident);
        let head = self.head(bound);
        quote! {
            #export

            impl<#bus #duty_parameter> Cells for #full {
                fn segs(&self) -> &'static [core::ops::RangeInclusive<u8>] { #layout::SEGS }
                fn coms(&self) -> u8 { #layout::COMS }
                fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), OutOfRange> { Self::set(self, seg, com, on) }
                fn get(&self, seg: u8, com: u8) -> Result<bool, OutOfRange> { Self::get(self, seg, com) }
                fn clear(&mut self) { Self::clear(self); }
            }

            #head #lcd for #full {
                type BusError = #bus::Error;
                type Config = Config;

                #asyncness fn init(&mut self, delay: &mut impl DelayNs, config: Config) -> #outcome {
                    Self::init(self, delay, config)#wait
                }
                #asyncness fn recover(&mut self, delay: &mut impl DelayNs) -> #outcome {
                    Self::recover(self, delay)#wait
                }
                #asyncness fn set_display(&mut self, on: bool) -> #outcome {
                    Self::#display(self, on)#wait
                }
                #(#asyncness fn #plain(&mut self) -> #outcome { Self::#plain(self)#wait })*
            }
        }
    }
}
