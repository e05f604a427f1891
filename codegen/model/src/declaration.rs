//! Lets a back end judge a description's names, which must fit its language and its own code.

use crate::chip::{Bus, Field};
use crate::{Name, Problem};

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
}

/// An error at one declaration. Both numbers are indices into the declarations.
#[derive(Debug, Clone)]
pub struct Objection {
    pub at: usize,
    pub problem: Problem,
    /// Another one to point at, with its label.
    pub also: Option<(usize, String)>,
}
