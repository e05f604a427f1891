//! The shapes of digits, and the built-in fonts.
//!
//! ```text
//!    7 segments     14 segments     16 segments      5x7
//!      ─A─           ──A──          ─A1─ ─A2─     A1 … E1
//!     F   B         F H J K B       F H  J  K B
//!      ─G─           ─G1 G2─        ─G1─ ─G2─     …     …
//!     E   C         E N M L C       E N  M  L C
//!      ─D─           ──D──          ─D1─ ─D2─     A7 … E7
//! ```

#[derive(Debug, Clone, PartialEq)]
pub struct Shape {
    /// 1 to 64. A built-in shape has them from the top left, row by row.
    pub segments: Vec<Segment>,
    /// It has 0 to 9, all different. Of glyphs that look alike, a reader sees the first.
    pub font: Vec<Glyph>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Segment {
    /// In upper case.
    pub name: String,
    /// What the labels call it, in upper case: its name, unless the vendor has other letters.
    pub letter: String,
    /// Where it lies, if a built-in shape has a segment of its name.
    pub figure: Option<Figure>,
}

/// A segment's place in its digit, as `(x, y)` from the top left.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Figure {
    /// Between two points of a grid that is two steps wide and two high, the upper or left one first.
    Stroke([(u8, u8); 2]),
    /// One of 5 × 7 dots.
    Dot(u8, u8),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Glyph {
    pub character: char,
    /// Bit `n` is the shape's `n`th segment.
    pub segments: u64,
}

const STROKES: [(&str, [(u8, u8); 2]); 19] = [
    ("A", [(0, 0), (2, 0)]),
    ("A1", [(0, 0), (1, 0)]),
    ("A2", [(1, 0), (2, 0)]),
    ("B", [(2, 0), (2, 1)]),
    ("C", [(2, 1), (2, 2)]),
    ("D", [(0, 2), (2, 2)]),
    ("D1", [(0, 2), (1, 2)]),
    ("D2", [(1, 2), (2, 2)]),
    ("E", [(0, 1), (0, 2)]),
    ("F", [(0, 0), (0, 1)]),
    ("G", [(0, 1), (2, 1)]),
    ("G1", [(0, 1), (1, 1)]),
    ("G2", [(1, 1), (2, 1)]),
    ("H", [(0, 0), (1, 1)]),
    ("J", [(1, 0), (1, 1)]),
    ("K", [(2, 0), (1, 1)]),
    ("L", [(1, 1), (2, 2)]),
    ("M", [(1, 1), (1, 2)]),
    ("N", [(1, 1), (0, 2)]),
];

#[rustfmt::skip]
const SEVEN: &[(char, &str)] = &[
    ('0', "abcdef"), ('1', "bc"), ('2', "abdeg"), ('3', "abcdg"), ('4', "bcfg"), ('5', "acdfg"),
    ('6', "acdefg"), ('7', "abc"), ('8', "abcdefg"), ('9', "abcdfg"), ('A', "abcefg"),
    ('b', "cdefg"), ('C', "adef"), ('d', "bcdeg"), ('E', "adefg"), ('F', "aefg"), ('-', "g"),
    ('c', "deg"), ('G', "acdef"), ('H', "bcefg"), ('h', "cefg"), ('I', "ef"), ('i', "e"),
    ('J', "bcde"), ('L', "def"), ('n', "ceg"), ('O', "abcdef"), ('o', "cdeg"), ('P', "abefg"),
    ('q', "abcfg"), ('r', "eg"), ('S', "acdfg"), ('t', "defg"), ('U', "bcdef"), ('u', "cde"),
    ('y', "bcdfg"), ('_', "d"), ('=', "dg"), ('°', "abfg"), ('"', "bf"), ('\'', "f"),
    ('[', "adef"), (']', "abcd"), ('?', "abeg"),
];

/// For 14 and 16 segments. `g` is G1 and `G` is G2; `a` and `d` light both of their halves.
#[rustfmt::skip]
const STARBURST: &[(char, &str)] = &[
    ('0', "abcdefkn"), ('1', "bc"), ('2', "abdegG"), ('3', "abcdG"), ('4', "bcfgG"),
    ('5', "acdfgG"), ('6', "acdefgG"), ('7', "abc"), ('8', "abcdefgG"), ('9', "abcdfgG"),
    ('A', "abcefgG"), ('B', "abcdGjm"), ('C', "adef"), ('D', "abcdjm"), ('E', "adefg"),
    ('F', "aefg"), ('-', "gG"), ('G', "acdefG"), ('H', "bcefgG"), ('I', "adjm"), ('J', "bcde"),
    ('K', "efgkl"), ('L', "def"), ('M', "bcefhk"), ('N', "bcefhl"), ('O', "abcdef"),
    ('P', "abefgG"), ('Q', "abcdefl"), ('R', "abefgGl"), ('S', "acdGh"), ('T', "ajm"),
    ('U', "bcdef"), ('V', "efkn"), ('W', "bcefln"), ('X', "hkln"), ('Y', "hkm"), ('Z', "adkn"),
    ('+', "gGjm"), ('*', "gGhjklmn"), ('/', "kn"), ('\\', "hl"), ('<', "kl"), ('>', "hn"),
    ('_', "d"), ('=', "dgG"), ('°', "abfgG"), ('"', "fj"), ('\'', "j"), ('[', "adef"),
    (']', "abcd"), ('?', "abGm"), ('%', "cfkn"), ('$', "acdfgGjm"), ('!', "dj"),
    ('#', "bcdgGjm"), ('&', "adeghjl"), ('(', "kl"), (')', "hn"), (',', "n"), (';', "jn"),
    ('@', "abdefGj"), ('^', "ln"), ('`', "h"), ('{', "adghn"), ('|', "jm"), ('}', "adGkl"),
    ('~', "fhk"),
];

/// How other fonts draw characters. These are only read.
#[rustfmt::skip]
const SEVEN_VARIANTS: &[(char, &str)] = &[('J', "bcd"), ('N', "abcef"), ('a', "abcdeg"), ('e', "abdefg")];

#[rustfmt::skip]
const STARBURST_VARIANTS: &[(char, &str)] = &[
    ('1', "bck"), ('3', "abcdgG"), ('5', "adfgl"), ('7', "akm"), ('7', "akn"), ('E', "adefgG"),
    ('F', "aefgG"), ('G', "acdef"), ('J', "bcd"), ('Y', "bcdfgG"), ('Y', "bfgGm"), ('Z', "adgGkn"),
    ('a', "degm"), ('b', "defgl"), ('c', "degG"), ('d', "bcdGn"), ('d', "bcdegG"), ('e', "degn"),
    ('f', "gGkm"), ('g', "bcdGk"), ('h', "efgm"), ('h', "cefgG"), ('i', "m"), ('j', "ejn"),
    ('k', "jklm"), ('l', "ef"), ('m', "cegGm"), ('n', "egm"), ('n', "cegG"), ('o', "cdegG"),
    ('p', "efgh"), ('q', "bcGk"), ('r', "eg"), ('r', "egG"), ('s', "dGl"), ('t', "defg"),
    ('t', "defgG"), ('u', "cde"), ('v', "cl"), ('v', "en"), ('w', "celn"), ('x', "gGln"),
    ('y', "cdl"), ('y', "bcdGj"), ('z', "dgn"), ('\'', "k"), ('"', "bj"), ('"', "bf"),
    ('^', "abkn"), ('=', "agG"), ('~', "gGkn"), ('%', "cfgGhkln"), ('<', "gkl"), ('>', "Ghn"),
];

const SEVEN_SEGMENTS: &str = "A F B G E C D";
const FOURTEEN_SEGMENTS: &str = "A F H J K B G1 G2 E N M L C D";
const SIXTEEN_SEGMENTS: &str = "A1 A2 F H J K B G1 G2 E N M L C D1 D2";

/// Bands of eight lines: the characters, then the rows of their dots.
const DOTS: &str = include_str!("font_5x7.txt");

impl Figure {
    /// The stroke that a segment of this name is in the built-in shapes.
    pub(crate) fn stroke(name: &str) -> Option<Self> {
        let found = STROKES.iter().find(|(stroke, _)| *stroke == name);
        found.map(|(_, ends)| Self::Stroke(*ends))
    }

    /// Where it lies once the digit is turned by half a circle.
    pub(crate) fn turned(self) -> Self {
        match self {
            Self::Stroke([from, to]) => Self::Stroke([to, from].map(|(x, y)| (2 - x, 2 - y))),
            Self::Dot(x, y) => Self::Dot(4 - x, 6 - y),
        }
    }
}

impl Segment {
    pub(crate) fn new(name: &str, figure: Option<Figure>) -> Self {
        Self {
            name: name.into(),
            letter: name.into(),
            figure,
        }
    }
}

impl Shape {
    pub(crate) const BUILT_IN: [&str; 4] = ["7", "14", "16", "5x7"];

    pub(crate) fn built_in(name: &str) -> Option<Self> {
        Some(match name.to_lowercase().replace('×', "x").as_str() {
            "7" => Self::of_strokes(SEVEN_SEGMENTS, SEVEN),
            "14" => Self::of_strokes(FOURTEEN_SEGMENTS, STARBURST),
            "16" => Self::of_strokes(SIXTEEN_SEGMENTS, STARBURST),
            "5x7" => Self::of_dots(),
            _ => return None,
        })
    }

    fn of_strokes(names: &str, font: &[(char, &str)]) -> Self {
        let symbol = |name: &str| match name {
            "G2" => "G".into(),
            _ => name[..1].to_lowercase(),
        };
        let glyph = |&(character, lit): &(char, &str)| Glyph {
            character,
            segments: bits(names.split(' ').map(|name| lit.contains(&symbol(name)))),
        };
        let segment = |name| Segment::new(name, Figure::stroke(name));
        Self {
            segments: names.split(' ').map(segment).collect(),
            font: font.iter().map(glyph).collect(),
        }
    }

    fn of_dots() -> Self {
        let dot = |x: u8, y: u8| {
            let name = format!("{}{}", char::from(b'A' + x), y + 1);
            Segment::new(&name, Some(Figure::Dot(x, y)))
        };
        let lines = DOTS.lines().map(|line| line.split_whitespace().collect());
        let lines: Vec<Vec<&str>> = lines.collect();
        let font = lines.chunks(8).flat_map(|band| {
            let characters = band[0].iter().flat_map(|word| word.chars());
            characters.enumerate().map(|(column, character)| {
                let dots = band[1..].iter().flat_map(|row| row[column].chars());
                Glyph {
                    character,
                    segments: bits(dots.map(|dot| dot == '#')),
                }
            })
        });
        Self {
            segments: (0..35).map(|index| dot(index % 5, index / 5)).collect(),
            font: font.collect(),
        }
    }

    /// A character's segments, or else those of its other letter case.
    pub fn glyph(&self, character: char) -> Option<u64> {
        let font = || self.font.iter();
        let exact = font().find(|glyph| glyph.character == character);
        let other_case = || font().find(|glyph| glyph.character.eq_ignore_ascii_case(&character));
        exact.or_else(other_case).map(|glyph| glyph.segments)
    }

    /// The character that these segments are: in its font, or else as other fonts commonly draw one.
    pub fn character(&self, segments: u64) -> Option<char> {
        let find = |shape: &Self| {
            let found = shape.font.iter().find(|glyph| glyph.segments == segments);
            found.map(|glyph| glyph.character)
        };
        let dash = || (self.dash() == Some(segments)).then_some('-');
        find(self).or_else(dash).or_else(|| {
            let names =
                Vec::from_iter(self.segments.iter().map(|segment| &*segment.name)).join(" ");
            let variants = match &*names {
                SEVEN_SEGMENTS => SEVEN_VARIANTS,
                FOURTEEN_SEGMENTS | SIXTEEN_SEGMENTS => STARBURST_VARIANTS,
                _ => return None,
            };
            find(&Self::of_strokes(&names, variants))
        })
    }

    /// The segments of these names, if it has them all.
    pub fn segments_named(&self, names: &str) -> Option<u64> {
        let index = |name| {
            self.segments
                .iter()
                .position(|segment| segment.name == name)
        };
        names.split(' ').map(|name| Some(1 << index(name)?)).sum()
    }

    /// What stands for a value that cannot be shown: the minus, or else the middle segment.
    pub fn dash(&self) -> Option<u64> {
        let middle = || self.segments_named("G1 G2").or(self.segments_named("G"));
        let is_free = |segments: &u64| self.font.iter().all(|glyph| glyph.segments != *segments);
        self.glyph('-').or_else(|| middle().filter(is_free))
    }
}

/// The first is bit 0.
fn bits(switches: impl DoubleEndedIterator<Item = bool>) -> u64 {
    switches.rfold(0, |bits, is_on| bits << 1 | u64::from(is_on))
}
