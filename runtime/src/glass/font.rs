//! The built-in fonts. Bit `n` of a glyph is the `n`th segment of its shape.
//!
//! ```text
//!    7 segments     14 segments     16 segments
//!      ─A─           ──A──          ─A1─ ─A2─
//!     F   B         F H J K B       F H  J  K B
//!      ─G─           ─G1 G2─        ─G1─ ─G2─
//!     E   C         E N M L C       E N  M  L C
//!      ─D─           ──D──          ─D1─ ─D2─
//! ```

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[doc(hidden)]
pub struct Glyph {
    pub character: char,
    pub segments: u16,
}

/// Where two characters share a glyph, reading the glass back gives the first.
pub type Font = [Glyph];

/// The segments `A B C D E F G`.
#[rustfmt::skip]
pub const SEVEN: &Font = &font("abcdefg", [
    ('0', "abcdef"), ('1', "bc"), ('2', "abdeg"), ('3', "abcdg"), ('4', "bcfg"), ('5', "acdfg"),
    ('6', "acdefg"), ('7', "abc"), ('8', "abcdefg"), ('9', "abcdfg"), ('A', "abcefg"),
    ('b', "cdefg"), ('C', "adef"), ('d', "bcdeg"), ('E', "adefg"), ('F', "aefg"), ('-', "g"),
    ('c', "deg"), ('G', "acdef"), ('H', "bcefg"), ('h', "cefg"), ('I', "ef"), ('i', "e"),
    ('J', "bcde"), ('L', "def"), ('n', "ceg"), ('O', "abcdef"), ('o', "cdeg"), ('P', "abefg"),
    ('q', "abcfg"), ('r', "eg"), ('S', "acdfg"), ('t', "defg"), ('U', "bcdef"), ('u', "cde"),
    ('y', "bcdfg"), ('_', "d"), ('=', "dg"), ('°', "abfg"), ('"', "bf"), ('\'', "f"),
    ('[', "adef"), (']', "abcd"), ('?', "abeg"),
]);

/// The segments `A B C D E F G1 G2 H J K L M N`.
pub const FOURTEEN: &Font = &font("abcdefgGhjklmn", STARBURST);

/// The segments `A1 A2 B C D1 D2 E F G1 G2 H J K L M N`: the same strokes, with A and D split.
pub const SIXTEEN: &Font = &font("aabcddefgGhjklmn", STARBURST);

/// `g` is G1 and `G` is G2.
#[rustfmt::skip]
const STARBURST: [(char, &str); 53] = [
    ('0', "abcdefkn"), ('1', "bc"), ('2', "abdegG"), ('3', "abcdG"), ('4', "bcfgG"),
    ('5', "acdfgG"), ('6', "acdefgG"), ('7', "abc"), ('8', "abcdefgG"), ('9', "abcdfgG"),
    ('A', "abcefgG"), ('B', "abcdGjm"), ('C', "adef"), ('D', "abcdjm"), ('E', "adefg"),
    ('F', "aefg"), ('-', "gG"), ('G', "acdefG"), ('H', "bcefgG"), ('I', "adjm"), ('J', "bcde"),
    ('K', "efgkl"), ('L', "def"), ('M', "bcefhk"), ('N', "bcefhl"), ('O', "abcdef"),
    ('P', "abefgG"), ('Q', "abcdefl"), ('R', "abefgGl"), ('S', "acdGh"), ('T', "ajm"),
    ('U', "bcdef"), ('V', "efkn"), ('W', "bcefln"), ('X', "hkln"), ('Y', "hkm"), ('Z', "adkn"),
    ('+', "gGjm"), ('*', "gGhjklmn"), ('/', "kn"), ('\\', "hl"), ('<', "kl"), ('>', "hn"),
    ('_', "d"), ('=', "dgG"), ('°', "abfgG"), ('"', "fj"), ('\'', "j"), ('[', "adef"),
    (']', "abcd"), ('?', "abGm"), ('%', "cfkn"), ('$', "acdfgGjm"),
];

/// Falls back to the other letter case.
pub fn find(font: &Font, character: char) -> Option<u16> {
    let exact = font.iter().find(|glyph| glyph.character == character);
    let glyph = exact.or_else(|| {
        font.iter()
            .find(|glyph| glyph.character.eq_ignore_ascii_case(&character))
    });
    glyph.map(|glyph| glyph.segments)
}

// This runs at compile time only, where a bad index is a build error.
#[allow(clippy::indexing_slicing)]
const fn font<const N: usize>(order: &str, strokes: [(char, &str); N]) -> [Glyph; N] {
    let mut glyphs = [Glyph {
        character: ' ',
        segments: 0,
    }; N];
    let mut index = 0;
    while index < N {
        let (character, lit) = strokes[index];
        glyphs[index].character = character;
        let mut pair = 0;
        while pair < order.len() * lit.len() {
            let (segment, stroke) = (pair / lit.len(), pair % lit.len());
            if order.as_bytes()[segment] == lit.as_bytes()[stroke] {
                glyphs[index].segments |= 1 << segment;
            }
            pair += 1;
        }
        index += 1;
    }
    glyphs
}
