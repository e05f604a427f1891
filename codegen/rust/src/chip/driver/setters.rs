//! A method for each setting.

use vinka_model::chip::{Field, FieldKind};

use super::Driver;
use crate::bits::Bits;
use crate::chip::shell::Shell;
use crate::chip::{field, protocol};
use crate::doc::{Doc, escape};
use crate::source::{Source, source};
use crate::tokens::{Unsigned, ident};

/// rustfmt's limit.
const LINE_WIDTH: usize = 100;

impl Driver<'_> {
    pub(super) fn setters(&self) -> Source {
        let fields = self.chip.fields().map(|(_, field)| field);
        let fields = fields.filter(|field| protocol::has_setter(field));
        let setters: Vec<String> = fields.map(|field| self.setter(field)).collect();
        let (head, full) = (self.head(&self.shell.bound), &self.full);
        source!("{head} {full} {{\n{}}}\n", setters.join("\n"))
    }

    fn setter(&self, field: &Field) -> String {
        let Shell {
            asyncness,
            wait,
            outcome,
            ..
        } = &self.shell;
        let summary = format!(
            "Sets `{}` at once. {}",
            field.unique_name.words(),
            escape(&field.doc)
        );
        let doc = Doc::new(summary).comment("    ///");
        let value = match field.kind {
            FieldKind::Switch { .. } => "on",
            _ => "value",
        };
        let start = format!("    pub {asyncness}fn {}", setter_name(field));
        let parameter = format!("{value}: {}", field::rust_type(field));
        let mut signature = format!("{start}(&mut self, {parameter}) -> {outcome} {{");
        if signature.len() > LINE_WIDTH {
            signature = format!(
                "{start}(\n        &mut self,\n        {parameter},\n    ) -> {outcome} {{"
            );
        }
        let cleared = field.clears.map_or_else(String::new, |cleared| {
            let store = protocol::turn_off(self.chip, cleared, "self.driver.memory");
            format!("        if on {{\n            {store}\n        }}\n")
        });
        let bits = Bits::any_of(field::place(field, value, Unsigned::U32));
        let setting = protocol::setting(field);
        format!(
            "{doc}{signature}\n{cleared}        self.driver.change({setting}, {bits}){wait}\n    }}\n"
        )
    }
}

pub(crate) fn setter_name(field: &Field) -> proc_macro2::Ident {
    ident(&format!("set_{}", field.unique_name.words()))
}
