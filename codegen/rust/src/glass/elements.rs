//! The methods that draw in memory: on the glass's type, and on the `Update` that its `show` starts.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_model::Glass;
use vinka_model::glass::{Bars, Element, ElementKind, Readout};
use vinka_plan::glass::GlassPlan;

use super::draw;
use super::usual_methods::Usual;
use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::ident;

/// A method of the glass's type, and its form on `Update`.
type Method = (TokenStream, TokenStream);

pub(super) fn update_module() -> Module {
    Module::new(
        "update",
        Scope::Public,
        Doc::new("Drawing and flushing in one statement."),
    )
    .with(quote! {
        /// Draws on a display, and then sends. A value that cannot be shown stops nothing: its readout
        /// gets dashes, the rest is drawn, and `flush` sends it all before it reports the error.
        #[must_use = "nothing is sent until `flush`"]
        pub struct Update<'a, D> {
            pub(super) display: &'a mut D,
            pub(super) drawn: Result<(), vinka_runtime::ReadoutError>,
        }
    })
}

/// The methods of the glass's type, and those of its `Update`.
pub(super) fn methods(plan: &GlassPlan<'_>) -> (TokenStream, TokenStream) {
    let glass = plan.glass;
    let methods = (glass.elements.iter()).flat_map(|element| element_methods(plan, element));
    let (plain, chained): (TokenStream, TokenStream) = methods.chain(area_methods(glass)).unzip();
    let show = Usual::Show.name(glass);
    let drawing = quote! {
        /// Blanks the glass, in memory only.
        pub fn clear(&mut self) {
            self.chip.clear();
        }

        /// Starts an update: call a method for each element to change, and end with `flush`.
        ///
        /// Unlike `?` after each element, this also sends the dashes of a value that does not fit.
        pub fn #show(&mut self) -> super::update::Update<'_, Self> {
            super::update::Update { display: self, drawn: Ok(()) }
        }

        #plain
    };
    let update = quote! {
        /// Blanks the glass.
        pub fn clear(self) -> Self {
            self.display.chip.clear();
            self
        }

        #chained
    };
    (drawing, update)
}

/// `body` is an expression.
fn method(
    name: &Ident,
    doc: &Doc,
    parameters: &[(&str, TokenStream)],
    can_fail: bool,
    body: &TokenStream,
) -> Method {
    let names: Vec<_> = parameters.iter().map(|(name, _)| ident(name)).collect();
    let kinds = parameters.iter().map(|(_, kind)| kind);
    let parameters = quote!(#(#names: #kinds),*);
    let call = quote!(self.display.#name(#(#names),*));
    let (plain, chained) = match can_fail {
        true => (
            quote!(-> Result<(), super::ReadoutError> { #body }),
            quote!(Self { drawn: self.drawn.and(#call), ..self }),
        ),
        false => (quote!({ #body; }), quote!(#call; self)),
    };
    (
        quote!(#doc pub fn #name(&mut self, #parameters) #plain),
        quote!(#doc pub fn #name(self, #parameters) -> Self { #chained }),
    )
}

fn element_methods(plan: &GlassPlan<'_>, element: &Element) -> Vec<Method> {
    let (draw, shown) = (draw::path(element), escape(element.name.as_str()));
    let name = ident(&element.name.member());
    let whole = |doc: String, parameter, argument: TokenStream, can_fail| {
        let doc = Doc::new(doc).and_text(&element.doc);
        let body = quote!(#draw(self.chip.picture_mut(), #argument));
        method(&name, &doc, &[parameter], can_fail, &body)
    };
    match &element.kind {
        ElementKind::Readout(readout) => {
            let value = ("value", quote!(impl vinka_runtime::Value));
            let whole = whole(readout_doc(readout, &shown), value, quote!(value), true);
            vec![whole, digit(plan.glass, element), writer(plan, element)]
        }
        ElementKind::Icon(_) => {
            let doc = format!("Turns the icon {shown} on or off.");
            vec![whole(doc, ("on", quote!(bool)), quote!(on), false)]
        }
        ElementKind::Choice(_) => {
            let doc = format!("Shows one value of {shown}, or with `None` none.");
            let kind = ident(&element.name.type_name());
            let kind = quote!(impl Into<Option<super::#kind>>);
            vec![whole(doc, ("value", kind), quote!(value.into()), false)]
        }
        ElementKind::Bars(Bars { steps, fills }) => {
            let doc = match (steps.len(), fills) {
                (most, true) => format!("Lights 0 to {most} bars of {shown}."),
                (most, false) => format!("Lights mark 1 to {most} of {shown}, or with 0 none."),
            };
            let doc = doc + " A higher level is an error and changes nothing.";
            vec![whole(doc, ("level", quote!(u8)), quote!(level), true)]
        }
        ElementKind::Matrix(_) => {
            let doc = Doc::new(format!("The pixels of {shown}, to draw on."));
            let doc = doc.and_text(&element.doc);
            let fills = format!("Turns each pixel of {shown} on or off as `is_on(x, y)` says.");
            let chained_doc = Doc::new(fills);
            let plain = quote! {
                #doc
                pub fn #name(&mut self) -> vinka_runtime::Matrix<'_> {
                    #draw(self.chip.picture_mut())
                }
            };
            let chained = quote! {
                #chained_doc
                pub fn #name(self, is_on: impl FnMut(usize, usize) -> bool) -> Self {
                    self.display.#name().fill(is_on);
                    self
                }
            };
            vec![(plain, chained)]
        }
    }
}

fn readout_doc(readout: &Readout, shown: &str) -> String {
    let step = match usize::from(readout.decimals) {
        0 => String::new(),
        decimals => format!(
            " An integer counts steps of 0.{}1.",
            "0".repeat(decimals - 1)
        ),
    };
    format!(
        "Shows an integer, a float, a [`Number`](super::Number) or text on {shown}.{step} \
         If the value cannot be shown, the readout shows dashes."
    )
}

fn digit(glass: &Glass, element: &Element) -> Method {
    let (draw, area) = (draw::path(element), ident(&element.name.constant()));
    let name = Usual::Digit(element).name(glass);
    let doc = Doc::new(format!(
        "Shows a character on one digit of {}, counted from 0 on the left. The rest stays.",
        escape(element.name.as_str())
    ));
    let parameters = [("index", quote!(usize)), ("character", quote!(char))];
    let body = quote! {
        vinka_runtime::engine::drawing::draw_digit(self.chip.picture_mut(), super::area::#area, index, character, #draw)
    };
    method(&name, &doc, &parameters, true, &body)
}

/// `Update` lacks it.
fn writer(plan: &GlassPlan<'_>, element: &Element) -> Method {
    let (draw, shown) = (draw::path(element), escape(element.name.as_str()));
    let name = ident(&format!("{}_writer", element.name.words()));
    let size = ident(if plan.picture_bytes < 32 { "u8" } else { "u16" });
    let doc = Doc::new(format!("The readout {shown}, as the target of `write!`."));
    let plain = quote! {
        #doc
        pub fn #name(&mut self) -> vinka_runtime::ReadoutWriter<'_, #size> {
            vinka_runtime::ReadoutWriter::new(self.chip.picture_mut(), |picture, text| #draw(picture, text))
        }
    };
    (plain, TokenStream::new())
}

fn area_methods(glass: &Glass) -> [Method; 2] {
    let on_area = |usual: Usual<'_>, doc: &str, switch, state: TokenStream| {
        let parameters = [("area", quote!(super::area::Area)), (switch, quote!(bool))];
        let (name, body) = (
            usual.name(glass),
            quote!(area.draw(self.chip.picture_mut(), #state)),
        );
        method(&name, &Doc::new(doc), &parameters, true, &body)
    };
    let light = "Turns an [area](super::area) on or off: an element, a digit, a segment, a separator or a label.";
    let blank = "Blanks an [area](super::area), or else leaves it as drawn. To blink one, draw it and then call \
        this with a `blank` that alternates.";
    [
        on_area(Usual::Light, light, "on", quote!(Some(on))),
        on_area(
            Usual::BlankIf,
            blank,
            "blank",
            quote!(blank.then_some(false)),
        ),
    ]
}
