//! The traits that span all parts and glasses, by way of a part's own methods.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_plan::{Plan, Procedure};

use super::field::setter_name;
use crate::mode::Mode;
use crate::tokens::{decimal, ident};
use crate::transport::Transport;

pub(crate) struct Traits<'a> {
    pub plan: &'a Plan<'a>,
    pub mode: Mode,
    pub transport: &'a Transport,
    /// The type that gets the traits, and its parameters after the bus.
    pub target: TokenStream,
    pub more_parameters: TokenStream,
    /// The part's driver, from inside a method.
    pub chip: TokenStream,
    /// The path of the part's crate.
    pub root: TokenStream,
    pub layout: TokenStream,
    /// How many chips there are, whose COMs are numbered on from one to the next.
    pub chips: u8,
    /// Its own method that takes a delay and a `Config`.
    pub init: &'static str,
}

impl Traits<'_> {
    /// Shows no member, so that the bus need not be `Debug`.
    pub fn debug(&self, name: &proc_macro2::Ident) -> TokenStream {
        let (target, more_parameters) = (&self.target, &self.more_parameters);
        let (bus, name) = (&self.transport.parameter, name.to_string());
        quote! {
            impl<#bus #more_parameters> core::fmt::Debug for #target {
                fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                    f.debug_struct(#name).finish_non_exhaustive()
                }
            }
        }
    }

    /// Nothing, for a part without a display.
    pub fn display_traits(&self) -> TokenStream {
        let Some(display) = &self.plan.display else {
            return TokenStream::new();
        };
        let Self {
            plan,
            target,
            more_parameters,
            chip,
            root,
            layout,
            ..
        } = self;
        let (bus, bound) = (&self.transport.parameter, &self.transport.bound);
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let lcd = self.mode.pick(quote!(SegmentLcd), quote!(SegmentLcdAsync));
        let init = ident(self.init);
        let set_display = setter_name(plan.chip.field(display.switch.setting.field));
        let first_com = display.initial_map.com_numbers().start;
        let com_numbers = (first_com != 0).then(|| {
            let first = decimal(first_com);
            quote!(fn com_numbers(&self) -> core::ops::Range<u8> { #first..#first + self.coms() })
        });
        let times = (self.chips > 1).then(|| decimal(self.chips)).into_iter();
        let sleep = plan
            .sleep
            .as_ref()
            .map(|sleep| self.sequence("sleep", sleep));
        let wake = plan.wake.as_ref().map(|wake| self.sequence("wake", wake));
        quote! {
            impl<#bus #more_parameters> vinka_runtime::Cells for #target {
                fn segs(&self) -> &'static [core::ops::RangeInclusive<u8>] { <#layout as #root::Layout>::SEGS }
                fn coms(&self) -> u8 { <#layout as #root::Layout>::COMS #(* #times)* }
                #com_numbers
                fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), #root::OutOfRange> { #chip.set(seg, com, on) }
                fn get(&self, seg: u8, com: u8) -> Result<bool, #root::OutOfRange> { #chip.get(seg, com) }
                fn clear(&mut self) { #chip.clear(); }
            }

            impl<#bus: #bound #more_parameters> vinka_runtime::#lcd for #target {
                type BusError = #bus::Error;
                type Config = #root::Config;

                #asyncness fn init(&mut self, delay: &mut impl DelayNs, config: #root::Config) -> #outcome {
                    Self::#init(self, delay, config)#wait
                }
                #asyncness fn recover(&mut self, delay: &mut impl DelayNs) -> #outcome { Self::recover(self, delay)#wait }
                #asyncness fn flush(&mut self) -> #outcome { Self::flush(self)#wait }
                #asyncness fn redraw(&mut self) -> #outcome { Self::redraw(self)#wait }
                #asyncness fn set_display(&mut self, on: bool) -> #outcome { #chip.#set_display(on)#wait }
                #sleep
                #wake
            }
        }
    }

    fn sequence(&self, name: &str, procedure: &Procedure<'_>) -> TokenStream {
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let (name, with_delay) = (ident(name), ident(&format!("{name}_with_delay")));
        if !procedure.waits() {
            return quote!(#asyncness fn #name(&mut self) -> #outcome { Self::#name(self)#wait });
        }
        quote! {
            #asyncness fn #name(&mut self) -> #outcome { Err(Error::NeedsDelay) }
            #asyncness fn #with_delay(&mut self, delay: &mut impl DelayNs) -> #outcome { Self::#name(self, delay)#wait }
        }
    }
}
