//! The driver's methods that follow the plan's procedures.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::chip::Target;
use vinka_plan::{Procedure, StartUp};

use super::emitter::Emitter;
use crate::doc::{Doc, escape};
use crate::tokens::ident;

impl Emitter<'_> {
    pub(super) fn procedures(&self) -> TokenStream {
        let Self { plan, layout, .. } = self;
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let named = [("sleep", &plan.sleep), ("wake", &plan.wake)].into_iter();
        let named =
            named.filter_map(|(name, procedure)| Some(self.sequence(name, procedure.as_ref()?)));
        let others = plan.other_sequences.iter().map(|procedure| {
            let name = format!("run_{}", procedure.sequence.name.words());
            self.sequence(&name, procedure)
        });
        let sequences = named.chain(others);
        let start_up = plan
            .start_up
            .as_ref()
            .map(|start_up| self.start_up(start_up));
        let flush_doc = Doc::new(match plan.display {
            Some(_) => "Sends what changed in the picture, and nothing if nothing did.",
            None => "Sends nothing, unless a call failed.",
        });
        let flush = self.flush();
        let has_commands = !plan.chip.commands.is_empty();
        let flush = has_commands.then(|| {
            quote! {
                #flush_doc
                ///
                /// After any call that failed or was cancelled, it sends all that the chip may have missed, or
                /// else it gives [`Error::Interrupted`].
                pub #asyncness fn flush(&mut self) -> #outcome {
                    self.driver.#flush #wait
                }
            }
        });
        let send = has_commands.then(|| quote! {
            /// Sends any of the [`commands`](super::commands), and remembers the settings in it.
            pub #asyncness fn send(&mut self, command: impl engine::Command<#layout>) -> #outcome {
                self.driver.send(command)#wait
            }
        });
        let methods = quote!(#start_up #flush #(#sequences)* #send);
        let mut blocks = self.block(&self.transport.bound, methods);
        if let (Some(start_up), Some(bound)) = (&plan.start_up, &self.transport.delay_bound) {
            blocks.extend(self.block(bound, self.start_up_with_bus_delay(start_up)));
        }
        blocks
    }

    fn start_up(&self, start_up: &StartUp<'_>) -> TokenStream {
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let (blank, kept) = match self.plan.display {
            Some(_) => (", and starts with a blank picture", " and the picture"),
            None => ("", ""),
        };
        let doc = (self.doc(&start_up.procedure))
            .and(format!("It works from any state of the chip{blank}."));
        let recover_doc = Doc::new(format!(
            "Starts the chip again after it lost power, with the settings{kept} it had."
        ));
        let passed = start_up.procedure.waits().then(|| quote!(delay));
        let delay = passed.clone().unwrap_or(quote!(_delay));
        let parameter = delay_parameter(&start_up.procedure);
        let body = self.body(&start_up.procedure.steps, &quote!(delay));
        let recover = self.in_memory(&start_up.recover);
        quote! {
            #doc
            pub #asyncness fn init(&mut self, #delay: &mut impl DelayNs, config: Config) -> #outcome {
                self.prepare_start(config);
                self.start(#passed)#wait
            }

            #recover_doc
            pub #asyncness fn recover(&mut self, #delay: &mut impl DelayNs) -> #outcome {
                #recover
                self.start(#passed)#wait
            }

            #asyncness fn start(&mut self #parameter) -> #outcome {
                #body
            }
        }
    }

    fn start_up_with_bus_delay(&self, start_up: &StartUp<'_>) -> TokenStream {
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let (start, waiting_start) = match start_up.procedure.waits() {
            true => {
                let body = self.body(&start_up.procedure.steps, &quote!(self.driver.bus.delay()));
                let method =
                    quote!(#asyncness fn start_with_bus_delay(&mut self) -> #outcome { #body });
                (quote!(start_with_bus_delay), method)
            }
            false => (quote!(start), quote!()),
        };
        let recover = self.in_memory(&start_up.recover);
        quote! {
            /// [`Self::init`], for firmware whose only delay belongs to the bus.
            pub #asyncness fn init_with_bus_delay(&mut self, config: Config) -> #outcome {
                self.prepare_start(config);
                self.#start()#wait
            }

            /// [`Self::recover`], for firmware whose only delay belongs to the bus.
            pub #asyncness fn recover_with_bus_delay(&mut self) -> #outcome {
                #recover
                self.#start()#wait
            }

            #waiting_start
        }
    }

    fn sequence(&self, name: &str, procedure: &Procedure<'_>) -> TokenStream {
        let ((asyncness, _), outcome) = (self.mode.keywords(), self.transport.outcome());
        let name = ident(name);
        let doc = self.doc(procedure);
        let body = self.body(&procedure.steps, &quote!(delay));
        let delay = delay_parameter(procedure);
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
}

fn delay_parameter(procedure: &Procedure<'_>) -> Option<TokenStream> {
    (procedure.waits()).then(|| quote!(, delay: &mut impl DelayNs))
}
