//! A field's values fit its bits and differ, and its reset state is one of them.

use vinka_read::notation::plain;
use vinka_read::{
    At, Errors, Key, Name, Plain, Problem, Scalar, Short, Span, Table, counted, given, optional,
    text_of, variant_name,
};

use crate::chip::{Bit, Field, FieldKind, Value};
use crate::format;

/// Without a `layout`, whose errors are already reported, this only looks for more.
pub(super) fn check(
    key: &Key,
    raw: &format::Field,
    symbols: &[String],
    layout: Option<&[Bit]>,
    errors: &mut Errors,
) -> Option<Field> {
    let name = name_of(key, errors);
    let keys = KindKeys {
        values: &raw.values,
        min: &raw.min,
        max: &raw.max,
        active_low: &raw.active_low,
    };
    let kind = kind(&keys, symbols.len(), errors);
    let role = optional(&raw.role, errors, |role| Ok(*role));
    let position = |symbol: &String| {
        let bits = layout?.iter().rev();
        bits.zip(0..).find_map(|(bit, at)| {
            matches!(bit, Bit::Field { symbol: claimed, .. } if claimed == symbol).then_some(at)
        })
    };
    let positions = symbols.iter().filter_map(position).collect();
    let mut field = at_rest(name, text_of(&raw.doc), positions, kind?);
    field.role = role?;
    field.has_reset = raw.reset.is_some();
    field.initial = initial(key, raw, &field, symbols.len(), errors).unwrap_or(field.initial);
    Some(field)
}

/// A field without a role that starts off, or at its first value.
pub(super) fn at_rest(name: Name, doc: String, positions: Vec<u8>, kind: FieldKind) -> Field {
    Field {
        unique_name: name.clone(),
        name,
        doc,
        positions,
        initial: match &kind {
            FieldKind::Switch { on } => on ^ 1,
            FieldKind::Choice(values) => values[0].code,
            FieldKind::Number { min, .. } => *min,
        },
        kind,
        role: None,
        has_reset: false,
        clears: None,
    }
}

/// The keys that decide a field's kind, in a command or in a register.
pub(super) struct KindKeys<'a> {
    pub values: &'a Table<Short<format::Value>>,
    pub min: &'a Option<Plain>,
    pub max: &'a Option<Plain>,
    pub active_low: &'a Option<At<bool>>,
}

pub(super) fn kind(raw: &KindKeys<'_>, width: usize, errors: &mut Errors) -> Option<FieldKind> {
    let is_choice = !raw.values.0.is_empty() || raw.values.is_broken();
    let is_switch = !is_choice && width == 1;
    let bounds = [raw.min, raw.max]
        .into_iter()
        .flatten()
        .map(|bound| bound.span);
    for span in bounds.filter(|_| is_choice || is_switch) {
        let error = errors.at(span, "only a number has `min` and `max`");
        error.help("remove this; a number is a field of several bits without `values`");
    }
    if let Some(flag) = raw.active_low.as_ref().filter(|_| !is_switch) {
        let error = errors.at(flag.span, "only a switch has `active_low`");
        error.help("remove this; a switch is a field of one bit without `values`");
    }
    if is_choice {
        return values(raw, width, errors).map(FieldKind::Choice);
    }
    if is_switch {
        return Some(FieldKind::Switch {
            on: u32::from(given(raw.active_low) != Some(true)),
        });
    }
    let mut bound = |entry: &Option<Plain>| {
        optional(entry, errors, |value| fitting(number(value, width)?, width))
    };
    let (min, max) = (bound(raw.min), bound(raw.max));
    let (min, max) = (min?.unwrap_or(0), max?.unwrap_or((1 << width) - 1));
    if min > max {
        let error = errors.at(
            raw.min.as_ref()?.span,
            format!("`min` ({min}) is above `max` ({max})"),
        );
        error.help("swap them");
        return None;
    }
    Some(FieldKind::Number { min, max })
}

fn fitting(code: u32, width: usize) -> Result<u32, Problem> {
    let most = (1 << width) - 1;
    (code <= most).then_some(code).ok_or_else(|| {
        Problem::new(
            format!("{code} is too wide for a {width}-bit field"),
            format!("the greatest code is {most}; write binary as 0b10 or \"10\""),
        )
    })
}

/// As [`code`], for a place where no bit can be ignored and "1" is plainly one.
fn number(value: &Scalar, width: usize) -> Result<u32, Problem> {
    let digits = plain(&value.text).replace(' ', "");
    match digits.len() > 1 && digits.chars().all(|digit| "01".contains(digit)) && value.is_quoted {
        true => Ok(code(value, width)?.0),
        false => value.number(),
    }
}

/// A code and its ignored bits. Quoted bits of the field's width are binary, as tables print them.
fn code(value: &Scalar, width: usize) -> Result<(u32, u32), Problem> {
    let typed = plain(&value.text);
    let bits = typed.replace(' ', "").to_uppercase();
    let looks_hex = typed.starts_with("0x") && typed.len() > 2 && !typed[2..].contains(['x', 'X']);
    if !value.is_quoted
        || !bits.chars().all(|c| "01X".contains(c))
        || looks_hex && bits.len() != width
    {
        return Ok((fitting(value.number()?, width)?, 0));
    }
    if looks_hex {
        return Err(Problem::new(
            format!("`{typed}` could be a hex number, or bits with one ignored"),
            format!("write {typed} without quotes for the number, or \"{bits}\" for the bits"),
        ));
    }
    if bits.len() != width {
        let message = format!(
            "`{typed}` has {}, but the field has {width}",
            counted(bits.len(), "bit")
        );
        return Err(Problem::new(
            message,
            "write one of 0, 1 and X for each bit, or a number without quotes",
        ));
    }
    if bits.chars().all(|bit| bit == 'X') {
        return Err(Problem::new(
            "a code cannot ignore all its bits",
            "write X in the command's pattern instead",
        ));
    }
    let mask = |wanted| {
        bits.chars()
            .fold(0, |mask, bit| mask << 1 | u32::from(bit == wanted))
    };
    Ok((mask('1'), mask('X')))
}

fn values(raw: &KindKeys<'_>, width: usize, errors: &mut Errors) -> Option<Vec<Value>> {
    let mut codes: Vec<(u32, u32, Span)> = Vec::new();
    raw.values.check_all(|key, value| {
        let raw = &value.0;
        let variant = errors.accept(key.span, variant_name(&key.text));
        let (code, ignored) = raw.code.parse(errors, |value| code(value, width))?;
        let same = |(other, other_ignored, _): &&(u32, u32, Span)| {
            (code ^ other) & !(ignored | other_ignored) == 0
        };
        if let Some((.., first)) = codes.iter().find(same) {
            let error = errors.at(
                raw.code.span,
                format!("`{}` repeats another value's code", key.text),
            );
            error
                .also(*first, "the same code")
                .help("give each value its own; \"X1\" stands for both 01 and 11");
        }
        codes.push((code, ignored, raw.code.span));
        Some(Value {
            name: key.text.trim().to_owned(),
            variant: variant?,
            doc: text_of(&raw.doc),
            code,
            ignored,
        })
    })
}

/// `None` if the field needs none, or if it has errors.
fn initial(
    key: &Key,
    raw: &format::Field,
    field: &Field,
    width: usize,
    errors: &mut Errors,
) -> Option<u32> {
    match (&raw.reset, &raw.default) {
        (Some(reset), Some(default)) => {
            let error = errors.at(default.span, "a field has `reset` or `default`, not both");
            error
                .also(reset.span, "its reset state")
                .help("drop one; `remove` drops an inherited key");
            None
        }
        (Some(value), _) | (_, Some(value)) => {
            value.parse(errors, |value| state(value, field, width))
        }
        _ if field.is_setting() || field.is_held() => {
            let error = errors.at(key.span, format!("`{}` has no reset state", key.text));
            error.help("add `reset = …`, or `default = …` if the datasheet gives none");
            error.help("a bit that acts once and is not kept takes `role = \"action\"`");
            None
        }
        _ => None,
    }
}

/// A value's name or, failing that, its code.
fn state(value: &Scalar, field: &Field, width: usize) -> Result<u32, Problem> {
    if let FieldKind::Number { .. } = field.kind {
        return field.parse(&number(value, width)?.to_string());
    }
    let by_code = number(value, width).ok().and_then(|code| field.value(code));
    match (field.parse(&value.text), by_code) {
        (Ok(named), Some(coded)) if named != coded.code && !value.is_quoted => Err(Problem::new(
            format!(
                "{} is the name of one value and the code of `{}`",
                value.text, coded.name
            ),
            "write the name of the one that you mean in quotes",
        )),
        (Err(_), Some(coded)) => Ok(coded.code),
        (named, _) => named,
    }
}

pub(super) fn name_of(key: &Key, errors: &mut Errors) -> Name {
    let name = errors.accept(key.span, Name::new(&key.text));
    name.unwrap_or_else(|| Name::stand_in(&key.text, key.span))
}
