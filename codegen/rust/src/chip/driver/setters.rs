//! A method for each setting.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::chip::{Field, FieldId, FieldKind};

use super::emitter::Emitter;
use crate::bits::Bits;
use crate::chip::{field, protocol};
use crate::doc::{Doc, escape};
use crate::tokens::Unsigned;

impl Emitter<'_> {
    pub(super) fn setters(&self) -> TokenStream {
        let fields = self
            .chip
            .fields()
            .filter(|(_, field)| field::has_setter(field));
        let setters = fields.map(|(id, field)| self.setter(id, field));
        self.block(&self.transport.bound, setters.collect())
    }

    fn setter(&self, id: FieldId, field: &Field) -> TokenStream {
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let summary = format!(
            "Sets `{}` at once. {}",
            field.unique_name.words(),
            escape(&field.doc)
        );
        let words = |id| self.chip.field(id).unique_name.words();
        let effects = self.plan.settings.effects_of(id.command);
        let doc = effects.fold(Doc::new(summary), |doc, effect| {
            let when = match self.chip.field(effect.cause).kind {
                FieldKind::Switch { .. } => "is then on",
                _ => "changes",
            };
            let (cause, cleared) = (words(effect.cause), words(effect.turns_off));
            doc.and(format!(
                "If `{cause}` {when}, the chip turns `{cleared}` off."
            ))
        });
        let value = field::parameter(field);
        let (name, kind) = (
            field::setter_name(field),
            field::rust_type(field, &quote!(super)),
        );
        let bits = Bits::any_of(field::place(field, &value, Unsigned::U32));
        let setting = protocol::setting(field);
        quote! {
            #doc
            pub #asyncness fn #name(&mut self, #value: #kind) -> #outcome {
                self.driver.change(protocol::#setting, #bits)#wait
            }
        }
    }
}
