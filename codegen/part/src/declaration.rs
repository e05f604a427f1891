//! Lets a back end judge a description's names, which must fit its language and its own code.

use vinka_read::{Errors, Name, Problem, Span, Table, Text, required};

use crate::chip::{Bus, Field};

/// Gives a back end's objections to the declarations of one part or glass. The bus is the part's,
/// unless that has errors.
pub type NameRules = fn(&[Declaration<'_>], Option<&Bus>) -> Vec<Objection>;

/// Something that a description names. Each follows what it belongs to.
#[derive(Debug, Clone)]
pub enum Declaration<'a> {
    /// The part or the glass itself.
    Description(&'a Name),
    Command(&'a Name),
    CommandField(&'a Field),
    Register(&'a Name),
    RegisterField(&'a Field),
    /// The `variant` of a field's or a choice's value.
    Value(&'a str),
    Sequence(Name),
    Package(Name),
    Readout(Name),
    Choice(Name),
    /// An icon, a bar graph or a matrix.
    OtherElement(Name),
    /// A glass's `[keys]`, whose names follow as values.
    NamedKeys,
}

/// An error at one declaration. Both numbers are indices into the declarations.
#[derive(Debug, Clone)]
pub struct Objection {
    pub at: usize,
    pub problem: Problem,
    /// Another one to point at, with its label.
    pub also: Option<(usize, String)>,
}

pub fn description_name(raw: &Option<Text>, top: Span, errors: &mut Errors) -> Option<Name> {
    if raw.is_none() {
        let error = errors.at(top, "`name` is missing");
        error.help("add `name = \"…\"`; a name is not inherited, and a family is no part");
        return None;
    }
    let (span, text) = required(raw, "name", top, errors)?;
    errors.accept(span, Name::part(text))
}

/// All that is named and sound, each with its place.
pub struct Declarations<'a>(Vec<(Span, Declaration<'a>)>);

impl<'a> Declarations<'a> {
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

    pub fn new(raw: &Option<Text>, name: Option<&'a Name>) -> Self {
        let named = raw.iter().zip(name);
        Self(
            named
                .map(|(raw, name)| (raw.span, Declaration::Description(name)))
                .collect(),
        )
    }

    pub fn add(&mut self, span: Span, declaration: Declaration<'a>) {
        self.0.push((span, declaration));
    }

    pub fn add_keys<T>(
        &mut self,
        table: &Table<T>,
        parse: fn(&str) -> Result<Name, Problem>,
        declare: fn(Name) -> Declaration<'a>,
    ) {
        let keys = table.0.iter().map(|(key, _)| key);
        self.0
            .extend(keys.flat_map(|key| parse(&key.text).map(|name| (key.span, declare(name)))));
    }

    pub fn add_values<T>(&mut self, table: &Table<T>, variants: impl Iterator<Item = &'a str>) {
        let spans = table.0.iter().map(|(key, _)| key.span);
        self.0.extend(spans.zip(variants.map(Declaration::Value)));
    }
}
