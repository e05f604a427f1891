//! No two names become one in Rust, and none takes a name that generated code uses.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::commands::raw_field;
use super::required;
use crate::chip::{Command, fields_of};
use crate::diagnostic::Errors;
use crate::format::{Text, chip as format};
use crate::names::is_keyword;
use crate::read::Span;
use crate::{Name, Problem};

/// Prelude names that generated modules rely on.
const PRELUDE: &[&str] = &[
    "Option", "Some", "None", "Result", "Ok", "Err", "Default", "From", "TryFrom", "Sized",
];

/// What every generated crate defines or re-exports at its root.
const ROOT_TYPES: &[&str] = &[
    "Align",
    "Cells",
    "Config",
    "Error",
    "Layout",
    "Number",
    "OutOfRange",
    "ReadoutError",
    "SegmentLcd",
    "SegmentLcdAsync",
    "Supply",
    "Text",
    "ThreeWire",
    "Walk",
];

/// What a driver's own type must not be named: the traits and type parameters beside it or in its
/// example, its constructors, and the derives that would make a link to it ambiguous.
const DRIVER_SCOPE: &str = "BUS D DelayNs FnMut I I2C I2c Into OutputPin P ReadWires Wires \
    New WithDuty Clone Copy Debug Eq Hash Ord PartialEq PartialOrd";

/// Crates that generated code depends on, and folder names that cargo or Windows refuse.
const TAKEN_CRATES: &str = "alloc aux build con core defmt deps embedded_hal embedded_hal_async examples \
    incremental nul prn proc_macro std test vinka vinka_runtime";

/// The Rust names taken in one scope.
#[derive(Default)]
pub(crate) struct Namespace(HashMap<String, Owner>);

enum Owner {
    Described(Span),
    Generated(Option<Span>),
}

impl Namespace {
    /// `part` is the name of the description, for which generated code needs `names`.
    pub fn reserving<'a>(names: impl IntoIterator<Item = &'a str>, part: Option<Span>) -> Self {
        Self(
            names
                .into_iter()
                .map(|name| (name.to_owned(), Owner::Generated(part)))
                .collect(),
        )
    }

    /// The types at the root of the crate that is generated for `name`.
    pub fn crate_root(name: Option<&Name>, part: Option<Span>) -> Self {
        let drivers = name
            .iter()
            .flat_map(|name| [name.type_name(), name.type_name() + "Async"]);
        let drivers: Vec<String> = drivers.collect();
        let fixed = PRELUDE.iter().chain(ROOT_TYPES).copied();
        Self::reserving(fixed.chain(drivers.iter().map(String::as_str)), part)
    }

    /// Returns whether the name was free.
    pub fn claim(&mut self, name: String, span: Span, errors: &mut Errors) -> bool {
        let taken = match self.0.entry(name) {
            Entry::Occupied(taken) => taken,
            Entry::Vacant(free) => {
                free.insert(Owner::Described(span));
                return true;
            }
        };
        let name = taken.key();
        match *taken.get() {
            Owner::Described(first) => {
                let error = errors.at(span, format!("two names both become `{name}` in Rust"));
                error
                    .also(first, "the other name")
                    .help("rename one of them");
            }
            Owner::Generated(part) => {
                let error = errors.at(
                    span,
                    format!("this name becomes `{name}`, which generated code uses"),
                );
                if let Some(part) = part {
                    error.also(
                        part,
                        format!("the crate generated for this has its own `{name}`"),
                    );
                }
                error.help("choose another name");
            }
        }
        false
    }
}

pub(crate) fn crate_name(raw: &Option<Text>, top: Span, errors: &mut Errors) -> Option<Name> {
    if raw.is_none() {
        let error = errors.at(top, "`name` is missing");
        error.help("add `name = \"…\"`; a name is not inherited, and a family is no part");
        return None;
    }
    let (span, text) = required(raw, "name", top, errors)?;
    let name = Name::part(text).and_then(|name| {
        let (words, type_name) = (name.words(), name.type_name());
        let is_device =
            words.len() == 4 && ["com", "lpt"].contains(&words.trim_end_matches(char::is_numeric));
        let is_taken = is_keyword(words)
            || is_device
            || TAKEN_CRATES.split(' ').any(|taken| taken == words)
            || DRIVER_SCOPE.split(' ').any(|taken| taken == type_name)
            || [PRELUDE, ROOT_TYPES].concat().contains(&type_name.as_str());
        if is_taken || words.len() > 64 {
            let help = "choose another name, of at most 64 characters";
            return Err(Problem::new(
                format!("`{text}` cannot name a crate and its driver"),
                help,
            ));
        }
        Ok(name)
    });
    errors.accept(span, name)
}

pub(super) fn check(
    raw: &format::Chip,
    name: Option<&Name>,
    commands: &[Command],
    errors: &mut Errors,
) {
    let part = raw.name.as_ref().map(|name| name.span);
    let mut command_types = Namespace::reserving(PRELUDE.iter().copied().chain(["D"]), part);
    let mut command_words = Namespace::default();
    for ((key, _), command) in raw.commands.0.iter().zip(commands) {
        _ = command_types.claim(command.name.type_name(), key.span, errors)
            && command_words.claim(command.name.constant(), key.span, errors);
    }
    let mut types = Namespace::crate_root(name, part);
    let mut members = Namespace::default();
    for (id, field) in fields_of(commands) {
        let Some((key, _)) = raw_field(&raw.commands, id) else {
            continue;
        };
        if members.claim(field.unique_name.member(), key.span, errors) && field.has_own_type() {
            types.claim(field.unique_name.type_name(), key.span, errors);
        }
    }
}
