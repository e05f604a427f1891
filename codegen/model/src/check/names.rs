//! A description has a name, and the back end accepts that and all the names within it.

use super::commands::raw_field;
use super::required;
use crate::chip::{Bus, Command, Field, FieldId, Register};
use crate::declaration::{Declaration, NameRules};
use crate::diagnostic::Errors;
use crate::format::{self, Text};
use crate::glass::{Element, ElementKind};
use crate::read::{Span, Table};
use crate::{Name, Problem};

pub(super) fn own_name(raw: &Option<Text>, top: Span, errors: &mut Errors) -> Option<Name> {
    if raw.is_none() {
        let error = errors.at(top, "`name` is missing");
        error.help("add `name = \"…\"`; a name is not inherited, and a family is no part");
        return None;
    }
    let (span, text) = required(raw, "name", top, errors)?;
    errors.accept(span, Name::part(text))
}

/// All that is named and sound, each with its place.
pub(super) struct Declarations<'a>(Vec<(Span, Declaration<'a>)>);

impl<'a> Declarations<'a> {
    pub fn of_part(
        raw: &format::chip::Chip,
        name: Option<&'a Name>,
        commands: &'a [Command],
        registers: &'a [Register],
    ) -> Self {
        let mut all = Self::of(&raw.name, name);
        for (index, ((key, _), command)) in raw.commands.0.iter().zip(commands).enumerate() {
            all.0.push((key.span, Declaration::Command(&command.name)));
            for (field, own) in command.fields.iter().enumerate() {
                if let Some((key, raw)) = raw_field(
                    &raw.commands,
                    FieldId {
                        command: index,
                        field,
                    },
                ) {
                    all.0.push((key.span, Declaration::CommandField(own)));
                    all.add_values(&raw.values, variants(own));
                }
            }
        }
        for ((key, raw), register) in raw.registers.readable().zip(registers) {
            all.0
                .push((key.span, Declaration::Register(&register.name)));
            for ((key, raw), own) in raw.fields.readable().zip(&register.fields) {
                all.0
                    .push((key.span, Declaration::RegisterField(&own.field)));
                all.add_values(&raw.values, variants(&own.field));
            }
        }
        all.add_keys(&raw.sequences, Name::new, Declaration::Sequence);
        all.add_keys(&raw.packages, Name::part, Declaration::Package);
        all
    }

    pub fn of_glass(
        raw: &format::glass::Glass,
        name: Option<&'a Name>,
        elements: &'a [Element],
    ) -> Self {
        let mut all = Self::of(&raw.name, name);
        all.add_keys(&raw.readouts, Name::new, Declaration::Readout);
        all.add_keys(&raw.icons, Name::new, Declaration::OtherElement);
        all.add_keys(&raw.bars, Name::new, Declaration::OtherElement);
        let mut choices = elements.iter().filter_map(|element| match &element.kind {
            ElementKind::Choice(choice) => Some(choice),
            _ => None,
        });
        for (key, raw) in raw.choices.readable() {
            all.0
                .extend(Name::new(&key.text).map(|name| (key.span, Declaration::Choice(name))));
            let values = choices.next().into_iter().flat_map(|choice| &choice.values);
            all.add_values(&raw.values, values.map(|value| &*value.variant));
        }
        all.add_keys(&raw.matrices, Name::new, Declaration::OtherElement);
        all
    }

    pub fn check(self, rules: NameRules, bus: Option<&Bus>, errors: &mut Errors) {
        let (spans, declarations): (Vec<_>, Vec<_>) = self.0.into_iter().unzip();
        for objection in rules(&declarations, bus) {
            let error = errors.at(spans[objection.at], objection.problem.message);
            error.help(objection.problem.help);
            if let Some((other, label)) = objection.also {
                error.also(spans[other], label);
            }
        }
    }

    fn of(raw: &Option<Text>, name: Option<&'a Name>) -> Self {
        let own = raw.iter().zip(name);
        Self(
            own.map(|(raw, name)| (raw.span, Declaration::Description(name)))
                .collect(),
        )
    }

    fn add_keys<T>(
        &mut self,
        table: &Table<T>,
        parse: fn(&str) -> Result<Name, Problem>,
        declare: fn(Name) -> Declaration<'a>,
    ) {
        let keys = table.0.iter().map(|(key, _)| key);
        self.0
            .extend(keys.flat_map(|key| parse(&key.text).map(|name| (key.span, declare(name)))));
    }

    fn add_values<T>(&mut self, table: &Table<T>, variants: impl Iterator<Item = &'a str>) {
        let spans = table.0.iter().map(|(key, _)| key.span);
        self.0.extend(spans.zip(variants.map(Declaration::Value)));
    }
}

fn variants(field: &Field) -> impl Iterator<Item = &str> {
    field.values().iter().map(|value| &*value.variant)
}
