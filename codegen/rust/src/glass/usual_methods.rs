//! The methods that any glass has besides its elements'. Each steps aside for an element of its name.

use proc_macro2::Ident;
use vinka_model::Glass;
use vinka_model::glass::{Element, ElementKind};

use crate::naming::RustName;
use crate::tokens::ident;

#[derive(Clone, Copy)]
pub(super) enum Usual<'a> {
    Show,
    Light,
    BlankIf,
    /// Shows a character on one digit of this readout.
    Digit(&'a Element),
}

impl Usual<'_> {
    fn plain_name(self) -> String {
        match self {
            Self::Show => "show".into(),
            Self::Light => "light".into(),
            Self::BlankIf => "blank_if".into(),
            Self::Digit(readout) => format!("{}_digit", readout.name.words()),
        }
    }

    pub fn name(self, glass: &Glass) -> Ident {
        let plain = self.plain_name();
        let is_taken = (glass.elements.iter()).any(|element| element.name.member() == plain);
        ident(&if is_taken { plain + "_" } else { plain })
    }
}

/// Each method whose name an element has taken, with the name that it has instead.
pub fn renamed_methods(glass: &Glass) -> impl Iterator<Item = (String, String)> {
    let is_readout = |element: &&Element| matches!(element.kind, ElementKind::Readout(_));
    let digits = glass.elements.iter().filter(is_readout).map(Usual::Digit);
    (digits.chain([Usual::Show, Usual::Light, Usual::BlankIf]))
        .map(|method| (method.plain_name(), method.name(glass).to_string()))
        .filter(|(plain, name)| plain != name)
}
