use super::{Plain, Text, tables};
use crate::read::{Short, Table};

tables! {
    /// An LCD glass, its wiring to a chip, and what it can show.
    pub(crate) struct Glass {
        /// The glass's name. In lower case it names the crate. It is never inherited.
        pub name: Option<Text>,
        /// One or two sentences on what the glass is.
        pub summary: Option<Text>,
        /// The part that drives it: a built-in name or a relative path.
        pub chip: Option<Text>,
        /// Its duty, such as "1/4".
        pub duty: Option<Text>,
        /// Its bias, such as "1/3".
        pub bias: Option<Text>,
        /// The vendor's PIN × COM table, split by spaces, tabs, commas or `|`. `-` is an empty cell.
        pub table: Option<Text>,
        /// The glass pin of each COM of the table, in order, where the table does not show them.
        pub com_pins: Option<Plain>,
        /// The board: the chip's outputs and the glass pins that they reach, as in "SEG0-SEG7" = "12-5".
        #[serde(default)]
        pub wiring: Table<crate::read::Scalar>,
        /// Instead of a table and wiring: each SEG's labels, from COM0 on. `-` is an empty cell.
        #[serde(default)]
        pub map: Table<String>,
        /// Rows of digits, by name.
        #[serde(default)]
        pub readouts: Table<Readout>,
        /// Icons, by name, each with the labels that light together.
        #[serde(default)]
        pub icons: Table<Short<Labels>>,
        /// Groups that show one of several values, by name.
        #[serde(default)]
        pub choices: Table<Choice>,
        /// Bar graphs, by name, each with its labels from the first bar to light.
        #[serde(default)]
        pub bars: Table<Short<Labels>>,
        /// Digit shapes other than 7, 14 and 16 segments, by name.
        #[serde(default)]
        pub shapes: Table<Shape>,
    }

    pub(crate) struct Readout {
        /// What the readout shows.
        pub doc: Option<Text>,
        /// The digits' names in their labels, from the left, such as "1-4".
        pub digits: Plain,
        /// 7, 14, 16 or the name of one of `shapes`; 7 unless set.
        pub shape: Option<Plain>,
        /// How a segment's label is spelled; "{digit}{segment}" unless set.
        pub spelling: Option<Text>,
        /// Labels that break the spelling, as in 3G = "S7".
        #[serde(default)]
        pub rename: Table<String>,
        /// The label of the point after a digit, by digit.
        #[serde(default)]
        pub points: Table<String>,
        /// The label of the colon after a digit, by digit.
        #[serde(default)]
        pub colons: Table<String>,
        /// The label of a minus sign. Without one, a minus takes a digit.
        pub sign: Option<Text>,
        /// The label of a "1" left of the digits.
        pub leading_one: Option<Text>,
        /// How many decimals a plain integer has: with 1, 234 shows as 23.4.
        pub decimals: Option<Plain>,
    }

    pub(crate) struct Labels {
        /// Labels or ranges of them, such as "S1 S2" or "B1-B4".
        pub labels: Text,
        /// What they show.
        pub doc: Option<Text>,
    }

    pub(crate) struct Choice {
        /// What is chosen.
        pub doc: Option<Text>,
        /// Each value with the labels that it lights. Values may share labels.
        pub values: Table<String>,
    }

    pub(crate) struct Shape {
        /// The segments' names, such as "A B C D E F G H".
        pub segments: Text,
        /// 7, 14 or 16: take that font's glyphs where this shape has their segments. G serves for G1 and G2.
        pub like: Option<Plain>,
        /// Each character with the segments that it lights.
        #[serde(default)]
        pub font: Table<String>,
    }
}
