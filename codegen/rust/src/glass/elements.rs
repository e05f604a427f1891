//! The methods that draw in memory: on the glass's type, and on the `Update` that its `show` starts.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_model::Glass;
use vinka_model::glass::{Bars, Element, ElementKind, Readout};

use super::draw;
use crate::doc::{Doc, escape};
use crate::mode::Mode;
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::ident;
use crate::transport::Transport;

/// A method of the glass's type, which `Update` has too.
struct Method {
    name: Ident,
    doc: Doc,
    /// Each one's name and type.
    parameters: Vec<(Ident, TokenStream)>,
    can_fail: bool,
    /// An expression.
    body: TokenStream,
}

/// The name of a method of ours. It steps aside for an element of the same name.
pub(super) fn free_name(glass: &Glass, usual: &str) -> Ident {
    let is_taken = (glass.elements.iter()).any(|element| element.name.member() == usual);
    ident(&format!("{usual}{}", if is_taken { "_" } else { "" }))
}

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

pub(super) fn drawing(
    glass: &Glass,
    name: &Ident,
    transport: &Transport,
    mode: Mode,
) -> TokenStream {
    let Transport {
        parameter: bus,
        bound,
        ..
    } = transport;
    let ((asyncness, wait), outcome) = (mode.keywords(), transport.outcome());
    let elements = glass.elements.iter();
    let methods = elements.clone().flat_map(|element| methods(glass, element));
    let methods: Vec<Method> = methods.chain(area_methods(glass)).collect();
    let (plain, chained) = (
        methods.iter().map(Method::plain),
        methods.iter().map(Method::chained),
    );
    let (targets, chained_targets): (Vec<_>, Vec<_>) =
        elements.map(|element| target(glass, element)).unzip();
    let show = free_name(glass, "show");
    quote! {
        // The names come from the glass's description.
        #[allow(clippy::wrong_self_convention, clippy::should_implement_trait)]
        impl<#bus> #name<#bus> {
            /// Starts an update: call a method for each element to change, and end with `flush`.
            ///
            /// Unlike `?` after each element, this also sends the dashes of a value that does not fit.
            pub fn #show(&mut self) -> super::update::Update<'_, Self> {
                super::update::Update { display: self, drawn: Ok(()) }
            }

            #(#plain)*
            #(#targets)*
        }

        #[allow(clippy::wrong_self_convention, clippy::should_implement_trait)]
        impl<#bus> super::update::Update<'_, #name<#bus>> {
            /// Blanks the glass.
            pub fn clear(self) -> Self {
                self.display.chip.clear();
                self
            }

            #(#chained)*
            #(#chained_targets)*
        }

        impl<#bus: #bound> super::update::Update<'_, #name<#bus>> {
            /// Sends what changed. If that succeeds, it gives the first error of drawing, if there was one.
            pub #asyncness fn flush(self) -> #outcome {
                self.display.chip.flush()#wait?;
                Ok(self.drawn?)
            }
        }
    }
}

impl Method {
    fn plain(&self) -> TokenStream {
        let Self {
            name, doc, body, ..
        } = self;
        let (names, kinds): (Vec<_>, Vec<_>) = self.parameters.iter().cloned().unzip();
        let (outcome, end) = match self.can_fail {
            true => (quote!(-> Result<(), super::ReadoutError>), None),
            false => (quote!(), Some(quote!(;))),
        };
        quote! {
            #doc
            pub fn #name(&mut self, #(#names: #kinds),*) #outcome {
                #body #end
            }
        }
    }

    fn chained(&self) -> TokenStream {
        let Self { name, doc, .. } = self;
        let (names, kinds): (Vec<_>, Vec<_>) = self.parameters.iter().cloned().unzip();
        let call = quote!(self.display.#name(#(#names),*));
        let body = match self.can_fail {
            true => quote!(Self { drawn: self.drawn.and(#call), ..self }),
            false => quote!(#call; self),
        };
        quote! {
            #doc
            pub fn #name(self, #(#names: #kinds),*) -> Self {
                #body
            }
        }
    }
}

fn methods(glass: &Glass, element: &Element) -> Vec<Method> {
    let (draw, shown) = (draw::path(element), escape(element.name.as_str()));
    let method = |doc: String, parameter: &str, kind, argument: TokenStream, can_fail| Method {
        name: ident(&element.name.member()),
        doc: Doc::new(doc).and_text(&element.doc),
        parameters: vec![(ident(parameter), kind)],
        can_fail,
        body: quote!(#draw(self.chip.picture_mut(), #argument)),
    };
    match &element.kind {
        ElementKind::Readout(readout) => {
            let doc = readout_doc(readout, &shown);
            let whole = method(
                doc,
                "value",
                quote!(impl vinka_runtime::Value),
                quote!(value),
                true,
            );
            vec![whole, digit_method(glass, element)]
        }
        ElementKind::Icon(_) => {
            let doc = format!("Turns the icon {shown} on or off.");
            vec![method(doc, "on", quote!(bool), quote!(on), false)]
        }
        ElementKind::Choice(_) => {
            let doc = format!("Shows one value of {shown}, or with `None` none.");
            let kind = ident(&element.name.type_name());
            let kind = quote!(impl Into<Option<super::#kind>>);
            vec![method(doc, "value", kind, quote!(value.into()), false)]
        }
        ElementKind::Bars(Bars { cells, fills }) => {
            let doc = match (cells.len(), fills) {
                (most, true) => format!("Lights 0 to {most} bars of {shown}."),
                (most, false) => format!("Lights mark 1 to {most} of {shown}, or with 0 none."),
            };
            let doc = doc + " A higher level is an error and changes nothing.";
            vec![method(doc, "level", quote!(u8), quote!(level), true)]
        }
        ElementKind::Matrix(_) => Vec::new(),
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

fn digit_method(glass: &Glass, element: &Element) -> Method {
    let (draw, area) = (draw::path(element), ident(&element.name.constant()));
    Method {
        name: free_name(glass, &format!("{}_digit", element.name.words())),
        doc: Doc::new(format!(
            "Shows a character on one digit of {}, counted from 0 on the left. The rest stays.",
            escape(element.name.as_str())
        )),
        parameters: vec![
            (ident("index"), quote!(usize)),
            (ident("character"), quote!(char)),
        ],
        can_fail: true,
        body: quote! {
            vinka_runtime::engine::drawing::draw_digit(self.chip.picture_mut(), super::area::#area, index, character, #draw)
        },
    }
}

fn area_methods(glass: &Glass) -> [Method; 2] {
    let method = |name, doc: &str, switch: &str, state: TokenStream| Method {
        name: free_name(glass, name),
        doc: Doc::new(doc),
        parameters: vec![
            (ident("area"), quote!(super::area::Area)),
            (ident(switch), quote!(bool)),
        ],
        can_fail: true,
        body: quote!(area.draw(self.chip.picture_mut(), #state)),
    };
    [
        method(
            "light",
            "Turns an [area](super::area) on or off: an element, a digit, a segment, a separator or a label.",
            "on",
            quote!(Some(on)),
        ),
        method(
            "blank_if",
            "Blanks an [area](super::area), or else leaves it as drawn. To blink one, draw it and then call \
             this with a `blank` that alternates.",
            "blank",
            quote!(blank.then_some(false)),
        ),
    ]
}

/// The method that gives an element as something to draw on, and its form on `Update`.
fn target(glass: &Glass, element: &Element) -> (TokenStream, TokenStream) {
    let (draw, shown) = (draw::path(element), escape(element.name.as_str()));
    match element.kind {
        ElementKind::Readout(_) => {
            let name = ident(&format!("{}_writer", element.name.words()));
            let size = ident(if glass.map.window_bits().div_ceil(8) < 32 {
                "u8"
            } else {
                "u16"
            });
            let doc = Doc::new(format!("The readout {shown}, as the target of `write!`."));
            let plain = quote! {
                #doc
                pub fn #name(&mut self) -> vinka_runtime::ReadoutWriter<'_, #size> {
                    vinka_runtime::ReadoutWriter::new(self.chip.picture_mut(), |picture, text| #draw(picture, text))
                }
            };
            (plain, TokenStream::new())
        }
        ElementKind::Matrix(_) => {
            let name = ident(&element.name.member());
            let doc =
                Doc::new(format!("The pixels of {shown}, to draw on.")).and_text(&element.doc);
            let chained_doc = Doc::new(format!(
                "Turns each pixel of {shown} on or off as `is_on(x, y)` says."
            ));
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
            (plain, chained)
        }
        _ => Default::default(),
    }
}
