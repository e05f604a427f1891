//! Seeded choices of numbers, names and text.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use crate::quoted;

/// Keywords, and names that the prelude, the lints or generated code have a use for.
const HOSTILE_NAMES: &str = "type gen self Self crate super async await match fn try dyn union raw \
    true u8 bool str usize bits value on code word new of get min max encode decode \
    from_code copy clone debug eq into iterator send drop box string vec format pin duty \
    commands protocol engine memory setting command driver chip glass display delay lcd show i p \
    n t e i2c_address frames len is_empty next add as_ref to_string into_inner from_str is_on \
    foo a_b_c a-1 x__y trailing_ HTTPServer lcdOn2 ram_write";

/// Names that some place refuses.
const DOUBTFUL_NAMES: &[&str] = &[
    "2khz", "1/3", "_", "", "größe", "r#type", "config", "default", "error", "option", "d",
    "flush", "init",
];

const HOSTILE_VALUES: &str = "2khz,1/3,1/7,0.5 Hz,1,10,1.5,50%,°C,3.3 V,4 µs,None,Some,a.b,A/B,x*y,\
    <b>,[x],low power,MAX,`q`,1) a,+,two\n\nlines";

pub const HOSTILE_TEXTS: &[&str] = &[
    "DA[3:0]",
    "COM<n>",
    "a | b\n--|--\n1 | 2",
    "*/ and /*",
    "```\npanic!()\n```",
    "~~~rust\nnot rust\n~~~",
    "text\n\n    indented();\n\n\ttabbed();",
    "<script>alert(1)</script>",
    "<!-- unclosed",
    "[Config] [`Self::none`] [a](b) ![c](d)",
    "[name]: target",
    "[^1] and [^1]: a note",
    "http://example.com/a_b and <me@example.com>",
    "# heading",
    "heading\n===",
    "- item\nlazy",
    "+ item",
    "1. item\n2) item",
    "12",
    "> quote",
    "---",
    "***",
    "*a* _b_ **c** ~~d~~ `e` f`",
    "&amp; &#65; &",
    "a -- b --- c ... d",
    "\"double\" and 'single'",
    "C:\\new\\ \\",
    "/ slash",
    "! bang",
    "{braces} {} $x %",
    "液晶显示驱动芯片，±10 µA 🙂",
];

/// Text of which some part has no look of its own.
const INVISIBLE_TEXTS: &[&str] = &[
    "",
    " \n ",
    "a\u{A0}b\u{3000}c\u{2028}d",
    "\u{200B}",
    "zero\u{200B}width, soft\u{AD}hyphen, \u{2060}\u{FEFF}",
];

/// Characters that rustc refuses in a comment or a literal.
const CONTROLS: &[&str] = &["\r", "\0", "\u{1B}", "\u{202E}", "\u{2066}"];

pub struct Dice {
    rng: fastrand::Rng,
    /// So that few descriptions are refused for a repeated name.
    used: HashSet<String>,
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self {
            rng: fastrand::Rng::with_seed(seed),
            used: HashSet::new(),
        }
    }

    pub fn number(&mut self, range: RangeInclusive<u32>) -> u32 {
        self.rng.u32(range)
    }

    pub fn one_in(&mut self, count: u32) -> bool {
        self.number(1..=count) == 1
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.number(0..=items.len() as u32 - 1) as usize].clone()
    }

    pub fn shuffled<T>(&mut self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let keyed = items.into_iter().map(|item| (self.rng.u64(..), item));
        let mut keyed: Vec<_> = keyed.collect();
        keyed.sort_by_key(|(key, _)| *key);
        keyed.into_iter().map(|(_, item)| item).collect()
    }

    /// At least one of `items`, in any order.
    pub fn some<T>(&mut self, items: impl IntoIterator<Item = T>, most: u32) -> Vec<T> {
        let mut items = self.shuffled(items);
        items.truncate(self.number(1..=most) as usize);
        items
    }

    fn fresh(&mut self, name: &str) -> String {
        if self.used.insert(name.to_lowercase()) {
            return name.into();
        }
        self.plain_name()
    }

    fn plain_name(&mut self) -> String {
        let stem = self.pick(&["mode", "Level", "tone_", "SET-", "x"]);
        let name = format!("{stem}{}", self.number(0..=9999));
        self.fresh(&name)
    }

    pub fn name(&mut self) -> String {
        let name = match self.number(1..=400) {
            1 => self.pick(DOUBTFUL_NAMES),
            2..=200 => self.pick(&HOSTILE_NAMES.split(' ').collect::<Vec<_>>()),
            _ => return self.plain_name(),
        };
        self.fresh(name)
    }

    pub fn part_name(&mut self) -> String {
        match self.one_in(2) {
            true => self.name(),
            false => self.plain_name(),
        }
    }

    pub fn value_name(&mut self) -> String {
        if self.one_in(2) {
            return self.name();
        }
        let name = self.pick(&HOSTILE_VALUES.split(',').collect::<Vec<_>>());
        match name == "+" && !self.one_in(8) {
            true => self.plain_name(),
            false => self.fresh(name),
        }
    }

    /// In TOML's quotes.
    pub fn text(&mut self) -> String {
        let mut text = String::new();
        for _ in 0..self.pick(&[1, 1, 2, 12]) {
            let texts = self.pick(&[HOSTILE_TEXTS, HOSTILE_TEXTS, INVISIBLE_TEXTS]);
            text += self.pick(texts);
            text += self.pick(&["", " ", " word ", "\n", "\n\n"]);
        }
        if self.one_in(1000) {
            text += self.pick(CONTROLS);
        }
        quoted(&text)
    }

    /// A line that sets `key` to some text, or nothing.
    pub fn maybe_text(&mut self, key: &str) -> String {
        match self.one_in(3) {
            true => String::new(),
            false => format!("{key} = {}\n", self.text()),
        }
    }
}
