//! No two names become one in Rust, and none takes a name that generated code needs.
//!
//! These lists must not grow for anything that a release could describe. A new method or type there
//! steps aside for the user's name instead: see `tokens::exports` and `glass::usual_methods`.

use std::collections::HashMap;

use vinka_model::chip::{Bus, FieldKind};
use vinka_model::{Declaration, Input, Name, Objection, Problem};

use crate::chip::field::has_named_type;
use crate::mode::Mode;
use crate::naming::{KEYWORDS, RustName, escaped};
use crate::transport::{Example, Transport};

/// Prelude names that generated modules rely on.
const PRELUDE: &str = "Option Some None Result Ok Err Default From TryFrom Sized";

/// What every generated crate defines or re-exports at its root.
const ROOT_TYPES: &str = "Align Cells Config Error Layout Number OutOfRange ReadoutError \
    SegmentLcd SegmentLcdAsync Supply Text ThreeWire Walk";

/// What a driver's own type must not be named: the traits and type parameters beside it or in its
/// example, its constructors, and the derives that would make a link to it ambiguous.
const DRIVER_SCOPE: &str = "BUS D DelayNs FnMut I I2C I2c Into OutputPin P ReadWires Wires \
    New WithDuty Clone Copy Debug Eq Hash Ord PartialEq PartialOrd";

/// Crates that generated code depends on, and folder names that cargo or Windows refuse.
const TAKEN_CRATES: &str = "alloc aux build con core defmt deps embedded_hal embedded_hal_async examples \
    incremental nul prn proc_macro std test vinka vinka_runtime";

/// The methods that every generated glass has, some through the prelude's traits.
const GLASS_METHODS: &str = "chip chip_mut clear flush init init_with init_with_bus_delay into new \
    recover recover_with_bus_delay redraw release set_display sleep try_into wake with_max_transfer \
    with_supply";

/// What the module `registers` needs beyond the prelude's names above.
const REGISTER_SCOPE: &str = "Iterator Key";
const REGISTER_METHODS: &str = "is_pressed pressed";

/// Makes loading `input` also report the names that Rust code cannot have. Code may be generated
/// only from what was loaded so.
pub fn with_naming_rules(input: Input) -> Input {
    input.with_name_rules(objections)
}

/// Where a Rust name must be unique. A number is the index of the declaration that owns the scope.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Scope {
    Root,
    Commands,
    Settings,
    DriverMethods,
    Registers,
    Getters(usize),
    Variants(usize),
    Pins,
    GlassMethods,
}

fn objections(declarations: &[Declaration<'_>], bus: Option<&Bus>) -> Vec<Objection> {
    let crate_name = match declarations.first() {
        Some(Declaration::Description(name)) => Some(*name),
        _ => None,
    };
    let reserved = Reserved::new(crate_name, bus);
    let mut found = Vec::from_iter(crate_name.and_then(|name| reserved.refuse_crate(name)));
    let mut claimed = HashMap::new();
    let (mut register, mut owner) = (0, 0);
    for (at, declaration) in declarations.iter().enumerate() {
        match declaration {
            Declaration::Value(_) => {}
            Declaration::Register(_) => register = at,
            _ => owner = at,
        }
        // One objection to a name is enough.
        found.extend(
            claims(declaration, register, owner)
                .into_iter()
                .find_map(|(scope, name)| {
                    let first = *claimed.entry((scope, name.clone())).or_insert(at);
                    let (message, help, also) = if reserved.has(scope, &name) {
                        let label = format!("the crate generated for this has its own `{name}`");
                        let message =
                            format!("this name becomes `{name}`, which generated code uses");
                        (
                            message,
                            "choose another name",
                            crate_name.map(|_| (0, label)),
                        )
                    } else if first != at {
                        let message = format!("two names both become `{name}` in Rust");
                        (
                            message,
                            "rename one of them",
                            Some((first, "the other name".into())),
                        )
                    } else {
                        return None;
                    };
                    Some(Objection {
                        at,
                        problem: Problem::new(message, help),
                        also,
                    })
                }),
        );
    }
    found
}

/// The Rust names that a declaration takes.
fn claims(declaration: &Declaration<'_>, register: usize, owner: usize) -> Vec<(Scope, String)> {
    let method = |name: &Name| (Scope::GlassMethods, name.member());
    match declaration {
        Declaration::Description(_) => Vec::new(),
        Declaration::Command(name) => vec![(Scope::Commands, name.type_name())],
        Declaration::CommandField(field) => {
            let kind = has_named_type(field).then(|| (Scope::Root, field.unique_name.type_name()));
            [(Scope::Settings, field.unique_name.member())]
                .into_iter()
                .chain(kind)
                .collect()
        }
        Declaration::Register(name) => vec![
            (Scope::Registers, name.type_name()),
            (Scope::DriverMethods, format!("read_{}", name.words())),
        ],
        Declaration::RegisterField(field) => {
            let is_enum = matches!(field.kind, FieldKind::Choice(_));
            let kind = is_enum.then(|| (Scope::Registers, field.unique_name.type_name()));
            [(Scope::Getters(register), field.name.member())]
                .into_iter()
                .chain(kind)
                .collect()
        }
        Declaration::Value(variant) => vec![(Scope::Variants(owner), escaped(variant))],
        Declaration::Sequence(name) => {
            vec![(Scope::DriverMethods, format!("run_{}", name.words()))]
        }
        Declaration::Package(name) => vec![(Scope::Pins, name.constant())],
        Declaration::Readout(name) => {
            vec![
                method(name),
                (Scope::GlassMethods, format!("{}_writer", name.words())),
            ]
        }
        Declaration::Choice(name) => vec![method(name), (Scope::Root, name.type_name())],
        Declaration::OtherElement(name) => vec![method(name)],
        Declaration::NamedKeys => ["Key", "Keys"]
            .map(|name| (Scope::Root, name.into()))
            .into(),
    }
}

/// The names that generated code needs for one description.
struct Reserved {
    bus_types: Vec<&'static str>,
    drivers: Vec<String>,
}

impl Reserved {
    fn new(name: Option<&Name>, bus: Option<&Bus>) -> Self {
        let bus_types = bus.map_or(Vec::new(), |bus| {
            let mut transport = Transport::new(bus, Mode::Blocking);
            if let Example::Pins { type_name, .. } = transport.example {
                transport.types.push(type_name);
            }
            transport.types
        });
        let drivers = name
            .iter()
            .flat_map(|name| [Mode::Blocking, Mode::Async].map(|mode| mode.type_name(name)));
        Self {
            bus_types,
            drivers: drivers.map(|driver| driver.to_string()).collect(),
        }
    }

    fn has(&self, scope: Scope, name: &str) -> bool {
        match scope {
            Scope::Root => {
                self.is_root_type(name) || self.drivers.iter().any(|driver| driver == name)
            }
            Scope::Commands => is_among(&[PRELUDE, "D"], name),
            Scope::Registers => is_among(&[PRELUDE, REGISTER_SCOPE], name),
            Scope::Getters(_) => is_among(&[REGISTER_METHODS], name),
            Scope::DriverMethods => name == "read_ram",
            Scope::GlassMethods => is_among(&[GLASS_METHODS], name),
            Scope::Settings | Scope::Variants(_) | Scope::Pins => false,
        }
    }

    fn is_root_type(&self, name: &str) -> bool {
        is_among(&[PRELUDE, ROOT_TYPES], name) || self.bus_types.contains(&name)
    }

    fn refuse_crate(&self, name: &Name) -> Option<Objection> {
        let (words, type_name) = (name.words(), name.type_name());
        let is_device =
            words.len() == 4 && ["com", "lpt"].contains(&words.trim_end_matches(char::is_numeric));
        let is_taken = KEYWORDS.contains(&words)
            || is_device
            || is_among(&[TAKEN_CRATES], words)
            || is_among(&[DRIVER_SCOPE], &type_name)
            || self.is_root_type(&type_name);
        (is_taken || words.len() > 64).then(|| Objection {
            at: 0,
            problem: Problem::new(
                format!("`{name}` cannot name a crate and its driver"),
                "choose another name, of at most 64 characters",
            ),
            also: None,
        })
    }
}

fn is_among(lists: &[&str], name: &str) -> bool {
    lists
        .iter()
        .flat_map(|list| list.split(' '))
        .any(|listed| listed == name)
}
