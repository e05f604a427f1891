//! Macros that generate a driver from a TOML description. The crate that uses them also depends on
//! `vinka-runtime`.
//!
//! Each takes a path from that crate's root and expands to `pub mod <name>`, which holds what a
//! generated crate holds. The crate rebuilds when the file changes, or any that it builds on.
//!
//! A description's warnings show as those of the `deprecated` lint, so `#![deny(deprecated)]` denies them.

#![warn(missing_docs)]

use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::LitStr;
use vinka_model::{Input, Loaded, Report};
use vinka_rust::{Library, with_naming_rules};

/// Generates a part's driver. It also takes the name of a built-in part.
///
/// ```
/// vinka_macros::chip!("vkl060"); // or "chips/mine.toml"
///
/// assert_eq!(vkl060::I2C_ADDRESS, 0x3E);
/// ```
#[proc_macro]
pub fn chip(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input, Input::load_chip, |chip| Library::chip(chip).tokens())
}

/// Generates a glass's typed display, with its chip's driver inside: `glass!("glass/meter.toml");`.
/// It also takes the name of a ready module, such as `"adafruit-7-segment"`.
#[proc_macro]
pub fn glass(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input, Input::load_glass, |glass| {
        Library::glass(glass).tokens()
    })
}

fn expand<T>(
    input: proc_macro::TokenStream,
    load: fn(&Input) -> Result<Loaded<T>, Report>,
    emit: fn(&T) -> TokenStream,
) -> proc_macro::TokenStream {
    let reference = syn::parse_macro_input!(input as LitStr);
    let error = |message: &str| {
        syn::Error::new(reference.span(), message.trim_start_matches("error: "))
            .into_compile_error()
    };
    let root = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let expanded = match Input::locate(&reference.value(), Path::new(&root))
        .map(|input| load(&with_naming_rules(input)))
    {
        Ok(Ok(loaded)) => {
            let warnings = warn(&loaded.warnings, reference.span());
            TokenStream::from_iter([emit(&loaded.value), track(&loaded.files), warnings])
        }
        Ok(Err(report)) => report
            .messages(false)
            .iter()
            .map(|message| error(message))
            .collect(),
        Err(problem) => error(&problem.to_string()),
    };
    expanded.into()
}

/// On stable Rust a macro cannot warn, but it can use a deprecated item, whose note rustc shows.
fn warn(warnings: &Report, span: Span) -> TokenStream {
    let messages = warnings.messages(false);
    let notes = messages
        .iter()
        .map(|message| message.trim_start_matches("warning: "));
    quote_spanned! {span=>
        #(const _: () = {
            #[deprecated(note = #notes)]
            const DESCRIPTION: () = ();
            DESCRIPTION
        };)*
    }
}

/// Makes rustc count the files among the crate's sources.
fn track(files: &[PathBuf]) -> TokenStream {
    let paths = files.iter().map(|file| file.to_string_lossy());
    quote!(#(const _: &[u8] = include_bytes!(#paths);)*)
}
