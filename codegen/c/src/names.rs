//! How a description's names become C's. One that is taken gets `_`, or else `_2`, `_3` and so on.

use std::cell::RefCell;
use std::collections::HashSet;

use heck::{ToLowerCamelCase, ToShoutySnakeCase, ToUpperCamelCase};
use vinka_model::Name;

use crate::templates::TEMPLATES;

/// Words of C, C++ and the 8051's compilers, and lower-case macros of the C library and of Arduino.
const RESERVED: &str = "abs alien alignas alignof and and_eq asm assert at auto bdata bit bitClear bitRead \
    bitSet bitToggle bitWrite bitand bitor bool boolean break byte case catch char class cli code compact compl \
    complex concept const constexpr constrain continue critical data decltype default degrees delete do double \
    else enum errno explicit export extern false far float for friend goto highByte i386 idata if inline int \
    interrupt interrupts large linux long lowByte max min mutable namespace near new noInterrupts noexcept not \
    not_eq nullptr operator or or_eq pdata private protected public radians reentrant register requires \
    restrict return round sbit sei sfr sfr16 short signed sizeof small sq static stderr stdin stdout struct \
    switch template this throw true try typedef typeid typename typeof union unix unsigned using virtual void \
    volatile while word xdata xor xor_eq";

/// What the Arduino class has besides the description's names.
const CLASS_MEMBERS: &str = "begin beginBus blankIf clear flush getCell light recover redraw resume setCell \
    showFloat showInteger state wireError";

/// Headers of the C library and of Arduino, Arduino's classes, and the first words of the engine's own names.
const TAKEN_FILES: &str = "alloca arduino assert binary client complex ctype draw endian errno features fenv \
    float inttypes limits locale main malloc math memory new pins print put read sched serial server set \
    setjmp signal spi start stdarg stdbool stddef stdint stdio stdlib stream string strings threads time \
    two_wire unistd wchar wire write";

/// The C library and the engine have types of these names, with `_t` after them.
const TAKEN_TYPES: &str = "clock clockid dev div fpos gid id index ino int16 int32 int64 int8 key ldiv length \
    line locale mode off pid ptrdiff readout register row sigset size ssize stack timer uid uint16 uint32 \
    uint64 uint8 wint";

fn is_among(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

/// Names that must differ from each other.
#[derive(Default)]
pub struct Scope(RefCell<HashSet<String>>);

impl Scope {
    pub fn claim(&self, wanted: &str) -> String {
        let numbered = (2..).map(|number| format!("{wanted}_{number}"));
        let mut names = [wanted.to_owned(), format!("{wanted}_")]
            .into_iter()
            .chain(numbered);
        let mut taken = self.0.borrow_mut();
        let free = names.find(|name| !is_among(RESERVED, name) && taken.insert(name.clone()));
        free.expect("the numbers do not end")
    }
}

pub struct Names {
    /// The prefix of functions and types, and the name of the header.
    pub lower: String,
    pub upper: String,
    pub state_type: String,
    pub class: String,
    /// What follows the prefix.
    global: Scope,
    methods: Scope,
}

impl Names {
    pub fn new(name: &Name) -> Self {
        let renamed = |name: &str, list| match is_among(list, name) {
            true => format!("{name}_display"),
            false => name.to_owned(),
        };
        let lower = renamed(name.words(), TAKEN_FILES);
        let state_type = renamed(&lower, TAKEN_TYPES);
        let (global, methods) = (Scope::default(), Scope::default());
        global.0.borrow_mut().extend(names_in_templates());
        global
            .0
            .borrow_mut()
            .extend(["_t", "_display_t"].map(String::from));
        methods
            .0
            .borrow_mut()
            .extend(CLASS_MEMBERS.split(' ').map(String::from));
        Self {
            upper: lower.to_uppercase(),
            state_type: format!("{state_type}_t"),
            class: lower.to_upper_camel_case(),
            lower,
            global,
            methods,
        }
    }

    /// For a function, a type, or a macro that stands for a function.
    pub fn function(&self, words: &str) -> String {
        self.with_prefix(&self.lower, words)
    }

    /// It may hold any character. One that C would refuse gives its number: `%` is `U25`.
    pub fn constant(&self, text: &str) -> String {
        let pieces = text.chars().map(|c| match c {
            _ if c.is_ascii_alphanumeric() => c.to_ascii_uppercase().to_string(),
            '_' | '-' | '/' | '.' | ' ' => "_".into(),
            _ => format!("U{:X}", u32::from(c)),
        });
        self.with_prefix(&self.upper, &pieces.collect::<String>())
    }

    /// For a value of `owner`, by its `variant`.
    pub fn value(&self, owner: &Name, variant: &str) -> String {
        self.constant(&format!(
            "{}_{}",
            owner.words(),
            variant.to_shouty_snake_case()
        ))
    }

    /// For the Arduino class.
    pub fn method(&self, words: &str) -> String {
        self.methods.claim(&words.to_lower_camel_case())
    }

    fn with_prefix(&self, prefix: &str, rest: &str) -> String {
        // With the prefix, a reserved word is harmless.
        let claimed = self.global.claim(&format!("_{rest}"));
        format!("{prefix}{claimed}")
    }
}

/// What follows `drv` or `DRV` anywhere in the templates.
fn names_in_templates() -> impl Iterator<Item = String> {
    let is_gap = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    let words = TEMPLATES
        .iter()
        .flat_map(move |(_, text)| text.split(is_gap));
    words.filter_map(|word| {
        Some(
            word.strip_prefix("drv")
                .or(word.strip_prefix("DRV"))?
                .into(),
        )
    })
}
