//! The driver's type, in its blocking and its async form.

mod definition;
mod raw_access;
mod setters;
mod traits;

use std::sync::Arc;

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Chip;

use super::shell::{Mode, Shell};
use super::{Part, marker, sequences};
use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::source::{Items, Source, source};
pub(crate) use setters::setter_name;

struct Driver<'a> {
    part: &'a Part<'a>,
    chip: &'a Chip,
    mode: Mode,
    shell: Shell,
    /// `D`, or the only duty's marker.
    layout: TokenStream,
    /// `, D: duty::Duty`, or nothing.
    duty_parameter: Option<Source>,
    /// The type with its parameters.
    full: Source,
}

pub(super) fn module<'a>(part: &Arc<Part<'a>>, mode: Mode) -> Module<'a> {
    let (name, scope, doc) = match mode {
        Mode::Blocking => ("driver", Scope::Flattened, "The blocking driver."),
        Mode::Async => ("driver_async", Scope::Async, "The async driver."),
    };
    let emitters: [fn(&Driver<'_>) -> Items; 4] = [
        |driver| driver.core().into(),
        |driver| driver.setters().into(),
        |driver| driver.raw_access().into(),
        |driver| driver.traits().into(),
    ];
    emitters
        .into_iter()
        .fold(Module::new(name, scope, Doc::new(doc)), |module, emit| {
            let part = Arc::clone(part);
            module.with(move || emit(&Driver::new(&part, mode)))
        })
}

impl<'a> Driver<'a> {
    fn new(part: &'a Part<'a>, mode: Mode) -> Self {
        let chip = part.chip;
        let shell = Shell::new(&chip.name, chip.bus.kind(), mode);
        let Shell { name, bus, .. } = &shell;
        let only = marker(&chip.ram.maps[0]);
        let (layout, duty_parameter, full) = match chip.ram.maps[0].duty_code {
            Some(_) => (
                quote!(D),
                Some(source!(", D: duty::Duty")),
                source!("{name}<{bus}, D>"),
            ),
            None => (quote!(duty::#only), None, source!("{name}<{bus}>")),
        };
        Self {
            part,
            chip,
            mode,
            shell,
            layout,
            duty_parameter,
            full,
        }
    }

    /// `impl<…>`, for a bus with `bound`.
    fn head(&self, bound: &Source) -> Source {
        let duty = self.duty_parameter.clone().unwrap_or_default();
        source!("impl<{}: {bound}{duty}>", self.shell.bus)
    }

    fn core(&self) -> TokenStream {
        let Shell {
            asyncness,
            wait,
            outcome,
            imports,
            bound,
            ..
        } = &self.shell;
        let Self { layout, full, .. } = self;
        let (definition, head) = (self.definition(), self.head(bound));
        let layout_import = self.duty_parameter.is_none().then(|| {
            quote!(
                use vinka_runtime::Layout;
            )
        });
        let (start_up, sequences) = (
            sequences::start_up(self.part, &self.shell),
            sequences::others(self.part, &self.shell),
        );
        quote! {
            use super::{Config, duty, protocol};
            #imports
            use vinka_runtime::{Cells, Error, OutOfRange, engine};
            #layout_import

            #definition

            #head #full {
                #start_up

                /// Sends what changed in the picture, and nothing if nothing did.
                ///
                /// After any call that failed or was cancelled, it sends all that the chip may have missed.
                pub #asyncness fn flush(&mut self) -> #outcome {
                    self.driver.flush()#wait
                }

                /// Sends the whole picture, changed or not, to repair what noise may have garbled.
                pub #asyncness fn redraw(&mut self) -> #outcome {
                    self.driver.redraw()#wait
                }

                #sequences

                /// Sends any of the [`commands`](super::commands), and remembers the settings in it.
                pub #asyncness fn send(&mut self, command: impl engine::Command<#layout>) -> #outcome {
                    self.driver.send(command)#wait
                }
            }
        }
    }
}
