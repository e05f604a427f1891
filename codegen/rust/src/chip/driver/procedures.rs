//! The driver's methods that follow the plan's procedures.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::chip::Target;
use vinka_plan::{Procedure, Step};

use super::emitter::Emitter;
use crate::chip::{commands, protocol};
use crate::doc::{Doc, escape};
use crate::naming::RustName;
use crate::tokens::{count, decimal, ident};

impl Emitter<'_> {
    pub(super) fn procedures(&self) -> TokenStream {
        let Self { plan, layout, .. } = self;
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let named = [
            ("sleep".to_owned(), &plan.sleep),
            ("wake".to_owned(), &plan.wake),
        ];
        let others = (plan.other_sequences.iter())
            .map(|own| (format!("run_{}", own.sequence.name.words()), own));
        let sequences = named
            .into_iter()
            .chain(others)
            .map(|(name, own)| self.sequence(&name, own));
        let start_up = self.start_up();
        let methods = quote! {
            #start_up

            /// Sends what changed in the picture, and nothing if nothing did.
            ///
            /// After any call that failed or was cancelled, it sends all that the chip may have missed, or
            /// else it gives [`Error::Interrupted`].
            pub #asyncness fn flush(&mut self) -> #outcome {
                self.driver.flush()#wait
            }

            /// Sends the whole picture, changed or not, to repair what noise may have garbled.
            pub #asyncness fn redraw(&mut self) -> #outcome {
                self.driver.state.forget_ram();
                self.driver.flush()#wait
            }

            /// For a glass, which uses only these words of the picture.
            #[doc(hidden)]
            pub #asyncness fn redraw_words(&mut self, words: core::ops::Range<usize>) -> #outcome {
                self.driver.redraw(words)#wait
            }

            #(#sequences)*

            /// Sends any of the [`commands`](super::commands), and remembers the settings in it.
            pub #asyncness fn send(&mut self, command: impl engine::Command<#layout>) -> #outcome {
                self.driver.send(command)#wait
            }
        };
        let blocks = [
            self.block(&self.transport.bound, methods),
            self.start_up_with_bus_delay(),
        ];
        blocks.into_iter().collect()
    }

    fn start_up(&self) -> TokenStream {
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let start_up = &self.plan.start_up;
        let doc = self
            .doc(start_up)
            .and("It works from any state of the chip, and starts with a blank picture.");
        let (delay, passed, parameter) = match start_up.waits() {
            true => (
                quote!(delay),
                quote!(delay),
                quote!(, delay: &mut impl DelayNs),
            ),
            false => (quote!(_delay), quote!(), quote!()),
        };
        let body = self.body(start_up, &quote!(delay));
        let [init, recover] = preparations();
        quote! {
            #doc
            pub #asyncness fn init(&mut self, #delay: &mut impl DelayNs, config: Config) -> #outcome {
                #init
                self.start(#passed)#wait
            }

            /// Starts the chip again after it lost power, with the settings and the picture it had.
            pub #asyncness fn recover(&mut self, #delay: &mut impl DelayNs) -> #outcome {
                #recover
                self.start(#passed)#wait
            }

            #asyncness fn start(&mut self #parameter) -> #outcome {
                #body
            }
        }
    }

    fn start_up_with_bus_delay(&self) -> TokenStream {
        let Some(bound) = &self.transport.delay_bound else {
            return TokenStream::new();
        };
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let start_up = &self.plan.start_up;
        let (start, own_start) = match start_up.waits() {
            true => {
                let body = self.body(start_up, &quote!(self.driver.bus.delay()));
                let method =
                    quote!(#asyncness fn start_with_bus_delay(&mut self) -> #outcome { #body });
                (quote!(start_with_bus_delay), method)
            }
            false => (quote!(start), quote!()),
        };
        let [init, recover] = preparations();
        let methods = quote! {
            /// [`Self::init`], for firmware whose only delay belongs to the bus.
            pub #asyncness fn init_with_bus_delay(&mut self, config: Config) -> #outcome {
                #init
                self.#start()#wait
            }

            /// [`Self::recover`], for firmware whose only delay belongs to the bus.
            pub #asyncness fn recover_with_bus_delay(&mut self) -> #outcome {
                #recover
                self.#start()#wait
            }

            #own_start
        };
        self.block(bound, methods)
    }

    fn sequence(&self, name: &str, procedure: &Procedure<'_>) -> TokenStream {
        let ((asyncness, _), outcome) = (self.mode.keywords(), self.transport.outcome());
        let (name, doc, body) = (
            ident(name),
            self.doc(procedure),
            self.body(procedure, &quote!(delay)),
        );
        let delay = procedure
            .waits()
            .then(|| quote!(, delay: &mut impl DelayNs));
        quote! {
            #doc
            pub #asyncness fn #name(&mut self #delay) -> #outcome {
                #body
            }
        }
    }

    fn doc(&self, procedure: &Procedure<'_>) -> Doc {
        let sequence = procedure.sequence;
        let fallback = || format!("Runs the sequence {}.", escape(sequence.name.as_str()));
        Doc::described(&sequence.doc, fallback)
            .and_errata(self.chip, &Target::Sequence(sequence.name.words().into()))
    }

    fn body(&self, procedure: &Procedure<'_>, delay: &TokenStream) -> TokenStream {
        let steps = procedure.steps.iter().map(|step| self.step(step, delay));
        quote!(#(#steps)* Ok(()))
    }

    fn step(&self, step: &Step, delay: &TokenStream) -> TokenStream {
        let (commands, (_, wait)) = (&self.chip.commands, self.mode.keywords());
        match step {
            Step::Wait { ns } => {
                let ns = decimal(*ns);
                quote!(#delay.delay_ns(#ns)#wait;)
            }
            Step::Remember(change) => protocol::remember(self.chip, change),
            Step::SendOnce { command, bits } => {
                let name = ident(&commands[*command].name.type_name());
                let path = quote!(super::commands::#name);
                let value = commands::literal(&commands[*command], *bits, &path, &quote!(D::VALUE));
                quote!(let command = #value; self.driver.send_once(command)#wait?;)
            }
            Step::Resend { command, passing } if passing.is_empty() => {
                let slot = protocol::slot(&commands[*command]);
                quote!(self.driver.resend(protocol::#slot)#wait?;)
            }
            Step::Resend { command, passing } => {
                let arguments = protocol::setting_and_bits(&commands[*command], passing);
                quote!(self.driver.resend_with(#arguments)#wait?;)
            }
            Step::Configure { slots } => {
                let (start, end) = (count(slots.start), count(slots.end));
                quote!(self.driver.configure(#start..#end)#wait?;)
            }
            Step::WritePicture => quote!(self.driver.write_picture()#wait?;),
            Step::Flush => quote!(self.driver.flush()#wait?;),
            Step::BeginStartUp => quote!(self.driver.state.begin_start_up();),
            Step::EndStartUp => quote!(self.driver.state.end_start_up();),
            Step::SettingsSent => quote!(self.driver.state.settings_sent();),
            Step::BeginSequence { group } => {
                let group = decimal(*group);
                quote!(let unfinished = self.driver.state.begin_sequence(#group);)
            }
            Step::EndSequence => quote!(self.driver.state.end_sequence(unfinished);),
            Step::CatchUp => quote! {
                if self.driver.state.needs_settings() {
                    self.driver.flush()#wait?;
                }
            },
        }
    }
}

/// What `init` and `recover` do before the start-up.
fn preparations() -> [TokenStream; 2] {
    let init = quote!(self.prepare_start(config););
    let recover = quote! {
        if self.driver.state.is_new() {
            self.remember_running();
        }
    };
    [init, recover]
}
