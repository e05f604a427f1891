//! The driver's methods that follow the description's sequences.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::chip::{
    Assignment, BusKind, Command, Operation, Role, Sequence, StartUp, Step, Target,
};

use super::shell::Shell;
use super::{Part, commands, config, protocol, with_errata};
use crate::doc::{Doc, escape};
use crate::tokens::{count, decimal, hex, ident};

pub(super) fn start_up(part: &Part<'_>, shell: &Shell) -> TokenStream {
    let Shell {
        asyncness,
        wait,
        outcome,
        ..
    } = shell;
    let chip = part.chip;
    let doc = doc(part, &chip.init)
        .and("It works from any state of the chip, and starts with a blank picture.");
    let settings = config::settings_of(chip, &quote!(config));
    let turned_on = part.start_up.outcome.iter().map(|(command, assignment)| {
        protocol::store(
            &chip.commands[*command].fields[assignment.field],
            assignment.code,
            "self.driver.memory",
        )
    });
    let prepare = quote! {
        self.driver.memory.canvas.clear();
        self.driver.memory.replace_settings(#settings);
        #(#turned_on)*
    };
    let has_waits = part
        .start_up
        .operations
        .iter()
        .any(|operation| matches!(operation, Operation::Wait { .. }));
    let is_three_wire = chip.bus.kind() == BusKind::ThreeWire;
    let delay = if has_waits {
        quote!(delay)
    } else {
        quote!(_delay)
    };
    let recover = match is_three_wire && !has_waits {
        true => quote!(self.recover_with_bus_delay()#wait),
        false => replay(part, shell, &delay),
    };
    let with_bus_delay = is_three_wire.then(|| {
        let recover = replay(part, shell, &quote!(self.driver.link.wires.delay()));
        quote! {
            /// [`Self::init`], for firmware whose only delay belongs to the bus.
            pub #asyncness fn init_with_bus_delay(&mut self, config: Config) -> #outcome {
                #prepare
                self.recover_with_bus_delay()#wait
            }

            /// [`Self::recover`], for firmware whose only delay belongs to the bus.
            pub #asyncness fn recover_with_bus_delay(&mut self) -> #outcome {
                #recover
            }
        }
    });
    quote! {
        #doc
        pub #asyncness fn init(&mut self, delay: &mut impl DelayNs, config: Config) -> #outcome {
            #prepare
            self.recover(delay)#wait
        }

        /// Starts the chip again after it lost power, with the settings and the picture it had.
        pub #asyncness fn recover(&mut self, #delay: &mut impl DelayNs) -> #outcome {
            #recover
        }

        #with_bus_delay
    }
}

fn replay(part: &Part<'_>, shell: &Shell, delay: &TokenStream) -> TokenStream {
    let wait = &shell.wait;
    let commands = &part.chip.commands;
    let operations = merged(&part.start_up);
    let steps = operations.iter().map(|operation| match operation {
        Operation::Wait { ns } => {
            let ns = decimal(*ns);
            quote!(#delay.delay_ns(#ns)#wait;)
        }
        Operation::Literal {
            command,
            assignments,
        } => {
            let call = send_literal(&commands[*command], assignments);
            quote!(#call #wait?;)
        }
        Operation::Configure { slots } => {
            let slots = count(*slots);
            quote!(self.driver.configure(#slots)#wait?;)
        }
        Operation::Remembered { command, passing } => {
            let call = send(&commands[*command], passing);
            quote!(#call #wait?;)
        }
        Operation::Redraw => quote!(self.driver.write_picture()#wait?;),
    });
    quote! {
        self.driver.memory.doubt_everything();
        #(#steps)*
        self.driver.memory.trust_settings();
        Ok(())
    }
}

/// Folds plain sends of the next remembered commands into `Configure`, whose loop takes less flash.
fn merged(start_up: &StartUp) -> Vec<Operation> {
    let mut operations = Vec::new();
    for operation in &start_up.operations {
        match (operations.last_mut(), operation) {
            (Some(Operation::Configure { slots }), Operation::Remembered { command, passing })
                if passing.is_empty() && start_up.slots.get(*slots) == Some(command) =>
            {
                *slots += 1;
            }
            _ => operations.push(operation.clone()),
        }
    }
    operations
}

/// Sends a command at its initial values but for `assignments`, and remembers nothing.
fn send_literal(command: &Command, assignments: &[Assignment]) -> TokenStream {
    let name = ident(&command.name.type_name());
    let value = commands::literal(
        command,
        assignments,
        &quote!(super::commands::#name),
        &quote!(D::VALUE),
    );
    quote!(let command = #value; self.driver.send_unremembered(command))
}

/// Sends a command as it is remembered, but for `passing`.
fn send(command: &Command, passing: &[Assignment]) -> TokenStream {
    if !command.is_remembered() {
        return send_literal(command, passing);
    }
    let slot = protocol::slot_constant(command);
    if passing.is_empty() {
        return quote!(self.driver.resend(protocol::#slot));
    }
    let mask = passing.iter().fold(0, |mask, assignment| {
        mask | command.fields[assignment.field].mask()
    });
    let (mask, bits) = (hex(mask), hex(command.assign(0, passing)));
    quote!(self.driver.resend_with(engine::Setting::new(protocol::#slot, #mask), #bits))
}

fn doc(part: &Part<'_>, sequence: &Sequence) -> Doc {
    let doc = Doc::described(&sequence.doc, || {
        format!("Runs the sequence {}.", escape(sequence.name.as_str()))
    });
    with_errata(
        doc,
        part.chip,
        &Target::Sequence(sequence.name.words().into()),
    )
}

/// `sleep`, `wake`, and `run_…` for each of the others.
pub(super) fn others(part: &Part<'_>, shell: &Shell) -> TokenStream {
    let Shell {
        asyncness,
        wait,
        outcome,
        ..
    } = shell;
    let chip = part.chip;
    let named = [
        ("sleep".to_owned(), &chip.sleep),
        ("wake".to_owned(), &chip.wake),
    ];
    let others = chip
        .other_sequences
        .iter()
        .map(|sequence| (format!("run_{}", sequence.name.words()), sequence));
    let methods = named.into_iter().chain(others).map(|(name, sequence)| {
        let (name, doc) = (ident(&name), doc(part, sequence));
        let steps = sequence.steps.iter().filter_map(|step| match step {
            Step::Send {
                command,
                assignments,
            } => Some(step_of(part, *command, assignments)),
            _ => None,
        });
        let steps = steps.map(|(stores, call)| quote!(#stores #call #wait));
        let body = steps.reduce(|earlier, step| quote!(#earlier?; #step));
        quote! {
            #doc
            pub #asyncness fn #name(&mut self) -> #outcome {
                #body
            }
        }
    });
    quote!(#(#methods)*)
}

fn step_of(
    part: &Part<'_>,
    index: usize,
    assignments: &[Assignment],
) -> (TokenStream, TokenStream) {
    let command: &Command = &part.chip.commands[index];
    let memory = "self.driver.memory";
    let (kept, passing): (Vec<Assignment>, Vec<Assignment>) = assignments
        .iter()
        .partition(|assignment| command.fields[assignment.field].role != Some(Role::Action));
    let stores = kept.iter().map(|assignment| {
        let field = &command.fields[assignment.field];
        let cleared = field.clears.filter(|_| field.is_on(assignment.code));
        let cleared = cleared.map(|cleared| protocol::turn_off(part.chip, cleared, memory));
        let store = protocol::store(field, assignment.code, memory);
        quote!(#store #cleared)
    });
    (quote!(#(#stores)*), send(command, &passing))
}
