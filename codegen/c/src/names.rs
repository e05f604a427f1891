//! How a description's names become C's. One that is taken gets `_`, or else `_2`, `_3` and so on.

use std::cell::RefCell;
use std::collections::HashSet;
use std::sync::LazyLock;

use heck::{ToLowerCamelCase, ToShoutySnakeCase, ToUpperCamelCase};
use vinka_model::Name;

use crate::templates::TEMPLATES;

/// Words of C, C++ and the 8051's compilers, and lower-case macros of the C library and of Arduino.
const RESERVED: &str = "abs alien alignas alignof and and_eq asm assert at auto bdata bit bitClear bitRead \
    bitSet bitToggle bitWrite bitand bitor bool boolean break byte case catch char class cli code compact compl \
    complex concept const const_cast consteval constexpr constinit constrain continue critical data decltype \
    default degrees delete do double dynamic_cast else enum errno explicit export extern false far feof ferror \
    float for friend getc getchar goto highByte i386 idata if inline int interrupt interrupts labs large linux \
    long lowByte max min mutable namespace near new noInterrupts noexcept not not_eq nullptr offsetof operator \
    or or_eq pdata private protected public putc putchar radians reentrant register reinterpret_cast requires \
    restrict reti return round sbit sei sfr sfr16 short signed sizeof small sq static static_assert static_cast \
    stderr stdin stdout struct switch template this thread_local throw true try typedef typeid typename typeof \
    union unix unsigned using virtual void volatile wchar_t while word xdata xor xor_eq";

/// What the Arduino class has or calls, besides the description's names.
const CLASS_MEMBERS: &str = "begin beginBus blankIf clear digitalWrite flush getCell holds light lround \
    pinMode recover redraw resume setCell showFloat showInteger showOverflow state wireError wireError_";

/// Headers of the C library and of Arduino, Arduino's classes, and the targets that CMake keeps.
const TAKEN_FILES: &str = "all alloca arduino assert binary clean client complex ctype endian errno f features \
    fenv float help install inttypes limits locale main malloc math memory new pins print printable sched serial \
    server setjmp signal spi stdarg stdbool stddef stdint stdio stdlib stream string strings threads time \
    two_wire udp unistd wchar wire";

/// The C library has types of these names, with `_t` after them.
const TAKEN_TYPES: &str = "blkcnt blksize caddr clock clockid dev div fpos gid id ino int16 int32 int64 int8 \
    intmax intptr key ldiv locale mode nlink off pid pthread ptrdiff register sigset size ssize stack timer \
    uid uint16 uint32 uint64 uint8 uintmax uintptr useconds wint";

/// Each of these follows the prefix and `_PIN_` or `_SEGMENT_`, which the templates do not spell out.
const PINS: &str = "CLK CS DATA DIN DIO RD SCLK STB WR";
const SEGMENTS: &str = "A A1 A2 B C D D1 D2 E F G G1 G2 H J K L M N";

/// Every word of the templates, so that no name can clash with one of the engine's.
static ENGINE_WORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| {
    let is_gap = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    (TEMPLATES.iter().flat_map(|(_, text)| text.split(is_gap))).collect()
});

fn is_among(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

/// Names that must differ from each other.
#[derive(Default)]
pub struct Scope(RefCell<HashSet<String>>);

impl Scope {
    fn with(taken: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self(RefCell::new(taken.into_iter().map(Into::into).collect()))
    }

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
    global: Scope,
    methods: Scope,
}

impl Names {
    pub fn new(name: &Name) -> Self {
        let renamed = |name: &str, is_taken| match is_taken {
            true => format!("{name}_display"),
            false => name.to_owned(),
        };
        let words = name.words();
        let clashes = fixed_names(words).any(|name| ENGINE_WORDS.contains(name.as_str()));
        let lower = renamed(words, clashes || is_among(TAKEN_FILES, words));
        let is_type =
            is_among(TAKEN_TYPES, &lower) || ENGINE_WORDS.contains(&*format!("{lower}_t"));
        let state_type = renamed(&lower, is_type) + "_t";
        let engine = ENGINE_WORDS.iter().map(|word| word.to_string());
        Self {
            upper: lower.to_uppercase(),
            class: renamed(&lower, is_arduino_constant(&lower)).to_upper_camel_case(),
            global: Scope::with(
                engine
                    .chain(fixed_names(&lower))
                    .chain([state_type.clone()]),
            ),
            methods: Scope::with(CLASS_MEMBERS.split(' ')),
            state_type,
            lower,
        }
    }

    /// For a function, a type, or a macro that stands for a function.
    pub fn function(&self, words: &str) -> String {
        self.global.claim(&format!("{}_{words}", self.lower))
    }

    /// It may hold any character. One that C would refuse gives its number: `%` is `U25`.
    pub fn constant(&self, text: &str) -> String {
        let pieces = text.chars().map(|c| match c {
            _ if c.is_ascii_alphanumeric() => c.to_ascii_uppercase().to_string(),
            '_' | '-' | '/' | '.' | ' ' => "_".into(),
            _ => format!("U{:X}", u32::from(c)),
        });
        (self.global).claim(&format!("{}_{}", self.upper, pieces.collect::<String>()))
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
}

/// The names that every driver with this prefix may have.
fn fixed_names(lower: &str) -> impl Iterator<Item = String> {
    let upper = lower.to_uppercase();
    let listed = [("PIN", PINS), ("SEGMENT", SEGMENTS)].into_iter();
    let listed = listed.flat_map(|(kind, list)| {
        list.split(' ')
            .map(move |name| format!("DRV_{kind}_{name}"))
    });
    let words = ENGINE_WORDS.iter().map(|word| word.to_string());
    words
        .chain(listed)
        .filter_map(move |word| match word.split_once('_')? {
            ("drv", rest) => Some(format!("{lower}_{rest}")),
            ("DRV", rest) => Some(format!("{upper}_{rest}")),
            _ => None,
        })
}

/// In capitals it is a pin such as `A0` or `D13`, or a binary number such as `B101`.
fn is_arduino_constant(name: &str) -> bool {
    let (letter, digits) = name.split_at(1);
    match letter {
        "a" | "d" | "t" => digits.parse().is_ok_and(|pin: u8| pin < 20),
        "b" => u8::from_str_radix(digits, 2).is_ok(),
        _ => false,
    }
}
