//! A field as C sees it: its type, its values, and the way in and out of a command's bits.

use serde_json::{Value, json};
use vinka_model::chip::{Field, FieldKind};
use vinka_plan::{Run, runs};

use crate::literal::{decimal, hex, outside, shifted, with_bits};
use crate::names::Names;

pub struct Typed<'a> {
    pub field: &'a Field,
    pub type_name: String,
    /// One for each of the field's values.
    constants: Vec<String>,
}

impl<'a> Typed<'a> {
    pub fn new(names: &Names, field: &'a Field) -> Self {
        let name = &field.unique_name;
        let type_name = match field.kind {
            FieldKind::Switch { .. } => "int".into(),
            // A wider type than the field's lets a value that is too large arrive as it is.
            FieldKind::Number { .. } => with_bits(field.width().max(16)).into(),
            FieldKind::Choice(_) => names.function(&format!("{}_t", name.words())),
        };
        let constants = field
            .values()
            .iter()
            .map(|value| names.value(name, &value.variant));
        Self {
            field,
            type_name,
            constants: constants.collect(),
        }
    }

    pub fn doc(&self) -> String {
        let field = self.field;
        let doc = match field.doc.trim() {
            "" => format!("The field {}.", field.name),
            doc => doc.into(),
        };
        match field.kind {
            FieldKind::Number { min, max } => format!("{doc} A number from {min} to {max}."),
            _ => doc,
        }
    }

    /// Its `enum`, if it has named values.
    pub fn choice(&self) -> Option<Value> {
        let values = self.field.values().iter().zip(&self.constants);
        let values = values.map(|(value, name)| {
            let doc = if value.doc.is_empty() {
                value.name.clone()
            } else {
                format!("{}: {}", value.name, value.doc)
            };
            json!({ "name": name, "code": value.code, "doc": doc })
        });
        let values: Vec<Value> = values.collect();
        let of = self.field.unique_name.words();
        (!values.is_empty()).then(
            || json!({ "of": of, "type": self.type_name, "doc": self.doc(), "values": values, "is_too_wide_for_enum": self.is_too_wide_for_enum() }),
        )
    }

    /// An `enum` holds only what an `int` does, which may have 16 bits.
    fn is_too_wide_for_enum(&self) -> bool {
        self.field.values().iter().any(|value| value.code > 0x7FFF)
    }

    pub fn literal(&self, code: u32) -> String {
        let named = self
            .field
            .values()
            .iter()
            .position(|value| value.matches(code));
        match (named, &self.field.kind) {
            (Some(index), _) => self.constants[index].clone(),
            (_, FieldKind::Switch { on }) => u8::from(code == *on).to_string(),
            _ => decimal(code),
        }
    }

    /// Whether the chip lacks the value of the variable `value`, if it can.
    pub fn is_invalid(&self, value: &str) -> Option<String> {
        match self.field.kind {
            FieldKind::Switch { .. } => None,
            FieldKind::Choice(_) if !self.is_too_wide_for_enum() => outside(
                &format!("(unsigned){value}"),
                &code_runs(self.field),
                u32::MAX,
            ),
            // A field has at most 16 bits.
            _ => outside(value, &code_runs(self.field), 0xFFFF),
        }
    }

    /// The terms that put `value` in its place in a word of the type `word`.
    pub fn place(&self, value: &str, word: &str) -> Vec<String> {
        let mask = hex(self.field.mask());
        match self.field.kind {
            FieldKind::Switch { on: 1 } => vec![format!("({value} ? {mask} : 0u)")],
            FieldKind::Switch { .. } => vec![format!("({value} ? 0u : {mask})")],
            _ => {
                let term = |Run { mask, shift }| {
                    shifted(&format!("(({word}){value} & {})", hex(mask)), shift)
                };
                runs(self.field).into_iter().map(term).collect()
            }
        }
    }
}

/// The codes that the chip has, as ascending runs. A code's ignored bits are 0.
pub fn code_runs(field: &Field) -> Vec<(u32, u32)> {
    let mut codes: Vec<u32> = match &field.kind {
        FieldKind::Switch { .. } => return vec![(0, 1)],
        FieldKind::Number { min, max } => return vec![(*min, *max)],
        FieldKind::Choice(values) => values.iter().map(|value| value.code).collect(),
    };
    codes.sort_unstable();
    let runs = codes.chunk_by(|a, b| a + 1 == *b);
    runs.map(|run| (run[0], run[run.len() - 1])).collect()
}

/// The field's code in `bits`, which must bind as tightly as a cast.
pub fn extract(field: &Field, bits: &str) -> String {
    let term = |Run { mask, shift }| match shift {
        // The mask makes it unsigned before it moves left.
        ..0 => shifted(&format!("({bits} & {})", hex(mask >> -shift)), -shift),
        _ => format!("({} & {})", shifted(bits, -shift), hex(mask)),
    };
    let terms: Vec<String> = runs(field).into_iter().map(term).collect();
    match &terms[..] {
        [only] => only.clone(),
        _ => format!("({})", terms.join(" | ")),
    }
}
