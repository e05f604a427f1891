//! A method for each setting.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_plan::{Setting, Trigger};

use super::emitter::Emitter;
use crate::bits::Bits;
use crate::chip::{field, protocol};
use crate::doc::{Doc, escape};
use crate::tokens::Unsigned;

impl Emitter<'_> {
    pub(super) fn setters(&self) -> TokenStream {
        let setters = (self.plan.settings.setters.iter()).map(|setting| self.setter(*setting));
        self.block(&self.transport.bound, setters.collect())
    }

    fn setter(&self, setting: Setting) -> TokenStream {
        let field = self.chip.field(setting.field);
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let summary = format!(
            "Sets `{}` at once. {}",
            field.unique_name.words(),
            escape(&field.doc)
        );
        let words = |setting: Setting| self.chip.field(setting.field).unique_name.words();
        let effects = self.plan.settings.effects_of(setting.slot);
        let doc = effects.fold(Doc::new(summary), |doc, effect| {
            let when = match effect.trigger {
                Trigger::SentOn(_) => "is then on",
                Trigger::Changed(_) => "changes",
            };
            let cause = words(effect.trigger.cause());
            let cleared = words(effect.turns_off.setting);
            doc.and(format!(
                "If `{cause}` {when}, the chip turns `{cleared}` off."
            ))
        });
        let value = field::parameter(field);
        let name = field::setter_name(field);
        let kind = field::rust_type(field, &quote!(super));
        let bits = Bits::any_of(field::place(field, &value, Unsigned::U32));
        let setting = protocol::setting(self.plan, setting);
        quote! {
            #doc
            pub #asyncness fn #name(&mut self, #value: #kind) -> #outcome {
                let bits = #bits;
                self.driver.change(protocol::#setting, bits)#wait
            }
        }
    }
}
