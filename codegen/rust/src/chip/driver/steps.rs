//! The plan's steps as statements.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_plan::{Change, Step};

use super::emitter::Emitter;
use crate::chip::{config, field, protocol};
use crate::tokens::decimal;

impl Emitter<'_> {
    /// The body of a method that gives an outcome, and waits by `delay`.
    pub(super) fn body(&self, steps: &[Step], delay: &TokenStream) -> TokenStream {
        let (mut body, mut outcome) = (TokenStream::new(), None);
        for step in steps {
            body.extend(outcome.map(|call: TokenStream| quote!(#call?;)));
            let (statements, call) = self.step(step, delay);
            body.extend(statements);
            outcome = call;
        }
        let outcome = outcome.unwrap_or(quote!(Ok(())));
        quote!(#body #outcome)
    }

    /// The steps before the start-up, which neither wait nor send.
    pub(super) fn in_memory(&self, steps: &[Step]) -> TokenStream {
        let steps = steps.iter().take_while(|step| **step != Step::StartUp);
        steps.map(|step| self.step(step, &quote!()).0).collect()
    }

    pub(super) fn remember(&self, change: &Change) -> TokenStream {
        let (statements, arguments) = protocol::arguments(self.plan, change);
        quote!(#statements self.driver.state.remember(#arguments);)
    }

    /// Statements, and the call after them that can fail.
    fn step(&self, step: &Step, delay: &TokenStream) -> (TokenStream, Option<TokenStream>) {
        let (plan, (_, wait)) = (self.plan, self.mode.keywords());
        let send = |statements, call| (statements, Some(quote!(self.driver.#call #wait)));
        let statements = match step {
            Step::SendOnce(word) => {
                let command = field::word(self.chip, word, &quote!(super::commands));
                return send(quote!(let command = #command;), quote!(send_once(command)));
            }
            Step::Resend { slot } => {
                let slot = protocol::slot(plan, *slot);
                return send(quote!(), quote!(resend(protocol::#slot)));
            }
            Step::ResendWith(passing) => {
                let (statements, arguments) = protocol::arguments(plan, passing);
                return send(statements, quote!(resend_with(#arguments)));
            }
            Step::Configure { slots } => {
                let [first, last] =
                    [slots.start, slots.end - 1].map(|slot| protocol::slot(plan, slot));
                let slots = quote!(let slots = protocol::#first..protocol::#last + 1;);
                return send(slots, quote!(configure(slots)));
            }
            Step::WritePicture => return send(quote!(), quote!(write_picture())),
            Step::Flush => return send(quote!(), self.flush()),
            Step::StartUp => unreachable!("`init` and `recover` call it, each with its delay"),
            Step::Wait { ns } => {
                let ns = decimal(*ns);
                quote!(#delay.delay_ns(#ns)#wait;)
            }
            Step::LoadConfig => {
                let slots = config::slots_of(plan, &quote!(config));
                quote!(self.driver.state.replace_settings(#slots);)
            }
            Step::Remember(change) => self.remember(change),
            Step::RememberRunning => quote!(self.remember_running();),
            Step::RememberRunningIfNew => quote! {
                if self.driver.state.is_new() {
                    self.remember_running();
                }
            },
            Step::ClearPicture => quote!(self.clear();),
            Step::ForgetRam => quote!(self.driver.state.forget_ram();),
            Step::TakeOver => quote!(self.driver.state.resume();),
            Step::BeginStartUp => quote!(self.driver.state.begin_start_up();),
            Step::EndStartUp => quote!(self.driver.state.end_start_up();),
            Step::SettingsSent => quote!(self.driver.end_settings()#wait?;),
            Step::BeginSequence { group } => {
                let group = decimal(*group);
                quote!(let unfinished = self.driver.state.begin_sequence(#group);)
            }
            Step::EndSequence => quote!(self.driver.state.end_sequence(unfinished);),
            Step::CatchUp => {
                let flush = self.flush();
                quote! {
                    if self.driver.state.must_catch_up() {
                        return self.driver.#flush #wait;
                    }
                }
            }
        };
        (statements, None)
    }
}
