use vinka_read::notation::Fraction;
use vinka_read::vocabulary;

vocabulary! {
    pub enum Standing {
        /// The datasheet says so.
        Datasheet,
        /// A source other than the datasheet agrees.
        Confirmed,
        /// The maker's sales lists say so, which give features but no codes.
        Listed,
        /// It is known only of a compatible part from another maker.
        Twin,
        /// It follows by reasoning.
        Inferred,
        /// Sources conflict.
        Unverified,
    }

    pub enum Net {
        /// The positive supply.
        Supply,
        Ground,
        /// Nothing: the pin is left open.
        Open,
    }
}

impl Standing {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Datasheet => "datasheet",
            Self::Confirmed => "confirmed",
            Self::Listed => "listed",
            Self::Twin => "twin",
            Self::Inferred => "inferred",
            Self::Unverified => "unverified",
        }
    }
}

/// Evidence from outside the datasheet.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reference {
    pub title: String,
    /// It starts with `https://` or `http://`, and has no space, quote or angle bracket.
    pub url: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Note {
    pub name: String,
    pub text: String,
    pub references: Vec<Reference>,
    pub standing: Standing,
    pub touches: Vec<Target>,
    /// The same, as the description writes them.
    pub(crate) touched: Vec<String>,
    /// Whether a schematic needs it.
    pub is_for_board: bool,
    pub connection: Option<Connection>,
}

/// How some pins are wired, each in the same way.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Connection {
    /// As `[signals]` names them.
    pub pins: Vec<String>,
    pub to: Net,
    /// The label of the resistor between, or empty for a plain wire.
    pub through: String,
}

#[derive(Debug, Clone, PartialEq)]
pub struct DataTable {
    pub name: String,
    pub doc: String,
    pub columns: Vec<String>,
    /// Each as long as `columns`.
    pub rows: Vec<Vec<String>>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Erratum {
    pub name: String,
    pub printed: String,
    pub holds: String,
    pub evidence: String,
    pub references: Vec<Reference>,
    pub standing: Standing,
    pub touches: Vec<Target>,
    /// The same, as the description writes them.
    pub(crate) touched: Vec<String>,
    /// Lines of TOML to show as they are, or empty.
    pub example: String,
}

/// Something that an erratum or a note is flagged beside. Numbers are indices into the chip's lists.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Target {
    Bus,
    Map(Fraction),
    Command(usize),
    /// By name, as `Name::words` gives it.
    Sequence(String),
    Pin {
        package: usize,
        pin: usize,
    },
    Limit(usize),
}
