//! What a transport gives to generated code.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_wave::PinTiming;

use crate::doc::Doc;
use crate::mode::Mode;
use crate::tokens::{decimal, ident};

pub(crate) struct Transport {
    /// The driver's type parameter for its bus.
    pub parameter: Ident,
    /// The constructor's argument.
    pub argument: Ident,
    /// What that argument may be, as Markdown.
    pub accepts: &'static str,
    /// What the bus must be to write, and to read.
    pub bound: TokenStream,
    pub read_bound: TokenStream,
    /// What it must be to lend its own delay, if it can have one.
    pub delay_bound: Option<TokenStream>,
    /// What those bounds name from the HAL, besides `DelayNs`.
    pub hal_imports: TokenStream,
    /// The engine's link, and its first value in a module of the part's crate.
    pub link_type: TokenStream,
    pub link: TokenStream,
    pub options: Vec<DriverOption>,
    /// Items for the crate's root, and the types among them.
    pub items: TokenStream,
    pub types: Vec<&'static str>,
    /// The runtime's types that users of this bus need.
    pub runtime_types: Vec<&'static str>,
    /// The module `timing`.
    pub timing: TokenStream,
    pub example: Example,
}

/// A method that takes a new driver and gives it back changed.
pub(crate) struct DriverOption {
    pub doc: &'static str,
    pub method: &'static str,
    pub argument: &'static str,
    /// One of the transport's `types`, or else `usize`.
    pub type_name: Option<&'static str>,
    /// What it does with the engine's `driver`.
    pub statement: TokenStream,
}

impl DriverOption {
    /// `root` is the path of the part's crate, and `driver` the way to the engine's driver.
    pub fn definition(&self, root: &TokenStream, driver: &TokenStream) -> TokenStream {
        let (doc, signature) = (Doc::new(self.doc), self.signature(root));
        let statement = &self.statement;
        quote! {
            #doc
            #[must_use]
            pub const #signature {
                #driver.#statement
                self
            }
        }
    }

    pub fn signature(&self, root: &TokenStream) -> TokenStream {
        let (method, argument) = (ident(self.method), ident(self.argument));
        let kind = self
            .type_name
            .map(ident)
            .map_or(quote!(usize), |name| quote!(#root::#name));
        quote!(fn #method(mut self, #argument: #kind) -> Self)
    }
}

/// How an example makes its bus.
pub(crate) enum Example {
    /// It is given, as `name: Type` for a `Type` with this trait.
    Given {
        name: &'static str,
        hal_trait: &'static str,
    },
    /// It is a type of the runtime, made of these pins and a delay.
    Pins {
        type_name: &'static str,
        pins: &'static [&'static str],
        /// Whether the last pin must be an input too.
        reads_data: bool,
    },
}

impl Transport {
    /// One that toggles pins with the times of `timing`. The runtime's names for it start with
    /// `kind`, such as `Strobe`.
    pub fn on_pins(mode: Mode, kind: &str, timing: TokenStream, example: Example) -> Self {
        let steps = ident(&format!("{kind}Steps"));
        let link_type = quote!(engine::PinLink<engine::#steps>);
        let runtime_trait = |name: &str| {
            let name = ident(&format!("{name}{}", mode.pick("", "Async")));
            quote!(vinka_runtime::#name)
        };
        let bound = runtime_trait(&format!("{kind}Bus"));
        let with_delay = runtime_trait("BusWithDelay");
        Self {
            parameter: ident("BUS"),
            argument: ident("bus"),
            accepts: "",
            read_bound: runtime_trait(&format!("{kind}ReadBus")),
            delay_bound: Some(quote!(#bound + #with_delay)),
            bound,
            hal_imports: TokenStream::new(),
            link: quote!(engine::PinLink::new(#timing)),
            link_type,
            options: Vec::new(),
            items: TokenStream::new(),
            types: Vec::new(),
            runtime_types: vec!["BusWithDelay", "BusWithDelayAsync", "DelayWithMargin"],
            timing: TokenStream::new(),
            example,
        }
    }

    /// What a method that uses the bus returns.
    pub fn outcome(&self) -> TokenStream {
        let bus = &self.parameter;
        quote!(Result<(), Error<#bus::Error>>)
    }

    /// Brings what the bounds and the outcome name into scope.
    pub fn imports(&self, mode: Mode) -> TokenStream {
        let (hal, more) = (mode.hal(), &self.hal_imports);
        quote! {
            use vinka_runtime::{Error, engine};
            use engine::#hal::{delay::DelayNs, #more};
        }
    }

    /// For a driver that never waits.
    pub fn imports_without_delay(&self, mode: Mode) -> TokenStream {
        let (hal, more) = (mode.hal(), &self.hal_imports);
        let more = (!more.is_empty()).then(|| quote!(use engine::#hal::{#more};));
        quote!(use vinka_runtime::{Error, engine}; #more)
    }
}

/// Constants for the module `timing`, each a name, a doc and a value.
pub(crate) fn constants(list: &[(&str, &str, u32)]) -> TokenStream {
    let constant = |(name, doc, value): &(&str, &str, u32)| {
        let (name, doc, value) = (ident(name), Doc::new(*doc), decimal(*value));
        quote!(#doc pub const #name: u32 = #value;)
    };
    list.iter().map(constant).collect()
}

/// The fastest clock with this period.
pub(crate) fn hertz(period_ns: u32) -> u32 {
    1_000_000_000 / period_ns.max(1)
}

/// A driver's waits, as a `&'static` value of the type `name`.
pub(crate) fn waits(name: TokenStream, waits: PinTiming) -> TokenStream {
    let times = [
        waits.write_level_ns,
        waits.read_level_ns,
        waits.cs_setup_ns,
        waits.cs_high_ns,
    ]
    .map(decimal);
    quote!(const { &#name::new(#(#times),*) })
}
