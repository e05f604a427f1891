//! A glass's format as it is typed. The doc comments here are the JSON Schema's descriptions.

use vinka_read::{At, Plain, Scalar, Short, Table, Text, tables};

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
        /// The I2C address that the chip's straps give, such as 0x71.
        pub address: Option<Plain>,
        /// Several chips or modules that make one display, by name and from the left.
        pub chips: Table<Member>,
        /// The vendor's PIN × COM table, split by spaces, tabs, commas or `|`. `-` is an empty cell.
        pub table: Option<Text>,
        /// The glass pin of each COM of the table, in order, where the table does not show them.
        pub com_pins: Option<Plain>,
        /// The board: the chip's outputs and the glass pins that they reach, as in "SEG0-SEG7" = "12-5".
        pub wiring: Table<Scalar>,
        /// Instead of a table and wiring: each SEG's labels, from COM0 on. `-` is an empty cell.
        pub map: Table<String>,
        /// What code calls a label, as in "当前" = "current".
        pub label_names: Table<String>,
        /// The path of an SVG drawing whose shapes have the labels as their ids.
        pub drawing: Option<Text>,
        /// Rows of digits, by name.
        pub readouts: Table<Readout>,
        /// Icons, by name, each with the labels that light together.
        pub icons: Table<Short<Labels>>,
        /// Groups that show one of several values, by name.
        pub choices: Table<Choice>,
        /// Bar graphs, by name, each with its labels from the first bar to light.
        pub bars: Table<Short<Bars>>,
        /// Grids of pixels, by name, each with a line of labels for each row, or a block such as "A1-H8".
        pub matrices: Table<Short<Labels>>,
        /// Names for the part's keys, as in mode = "KS0/K1".
        pub keys: Table<String>,
        /// Digit shapes of your own, and changes to the built-in ones, by name.
        pub shapes: Table<Shape>,
    }

    pub(crate) struct Member {
        /// The module that this chip drives: a built-in name or a relative path.
        pub glass: Option<Text>,
        /// The I2C address that its straps give, such as 0x71.
        pub address: Option<Plain>,
        /// This chip's table, instead of the glass's.
        pub table: Option<Text>,
        /// The glass pin of each COM of the table, instead of the glass's.
        pub com_pins: Option<Plain>,
        /// This chip's outputs and the glass pins that they reach, instead of the glass's.
        pub wiring: Table<Scalar>,
        /// This chip's SEGs with their labels, instead of the glass's.
        pub map: Table<String>,
    }

    pub(crate) struct Readout {
        /// What the readout shows.
        pub doc: Option<Text>,
        /// The digits' names in their labels, from the left, such as "1-4".
        pub digits: Plain,
        /// 7, 14, 16, "5x7" or the name of one of `shapes`; 7 unless set.
        pub shape: Option<Plain>,
        /// The shapes of the digits that differ from `shape`, by digit.
        pub shapes: Table<Scalar>,
        /// How a segment's label is spelled; "{digit}{segment}" unless set.
        pub spelling: Option<Text>,
        /// Labels that break the spelling, as in 3G = "S7", or "-" for a segment that is not there.
        pub rename: Table<String>,
        /// The labels of the point after a digit, by digit.
        pub points: Table<String>,
        /// The labels of the colon after a digit, by digit.
        pub colons: Table<String>,
        /// Other marks between digits: by character and then by digit, the labels of each.
        pub separators: Table<Table<String>>,
        /// The labels of a minus sign. Without one, a minus takes a digit.
        pub sign: Option<Text>,
        /// Whether a minus stands next to the number while a digit is free, and only else in `sign`.
        pub floating_minus: Option<At<bool>>,
        /// The label of a "1" left of the digits, or of its upper and its lower half.
        pub leading_one: Option<Text>,
        /// How many decimals a plain integer has: with 1, 234 shows as 23.4.
        pub decimals: Option<Plain>,
        /// The name of another readout, whose labels this one may use.
        pub shares: Option<Text>,
        /// Whether it is read with the glass turned by half a circle.
        pub upside_down: Option<At<bool>>,
    }

    pub(crate) struct Labels {
        /// Labels or ranges of them, such as "S1 S2" or "B1-B4".
        pub labels: Text,
        /// What they show.
        pub doc: Option<Text>,
    }

    pub(crate) struct Bars {
        /// Labels or ranges of them, from the first bar to light. `+` joins those of one bar, as in "R1+G1".
        pub labels: Text,
        /// With false, a level lights only its own mark, as a pointer or a wheel does.
        pub fill: Option<At<bool>>,
        /// What they show.
        pub doc: Option<Text>,
    }

    pub(crate) struct Choice {
        /// What is chosen.
        pub doc: Option<Text>,
        /// Each value with the labels that it lights. Values may share labels.
        pub values: Table<Short<ChoiceValue>>,
    }

    pub(crate) struct ChoiceValue {
        /// The labels that it lights.
        pub labels: Text,
        /// Its name in generated code, such as "Millivolts".
        pub rust_name: Option<Text>,
    }

    pub(crate) struct Shape {
        /// The segments' names, such as "A B C D E F G H"; those of `like` unless set.
        pub segments: Option<Text>,
        /// 7, 14, 16 or "5x7": take that font's glyphs where this shape has their segments. G serves for G1 and G2.
        pub like: Option<Plain>,
        /// What the vendor calls each segment, from the top left, row by row.
        pub letters: Option<Text>,
        /// Each character with the segments that it lights.
        pub font: Table<String>,
    }
}

#[cfg(feature = "schema")]
pub fn glass_schema() -> schemars::Schema {
    vinka_read::schema::schema_of::<Glass>()
}
