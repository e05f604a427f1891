//! Numbers and small expressions as C has them. Each is right where `int` has 16 bits.

use serde_json::Value;

pub fn hex(value: u32) -> String {
    match value {
        0..=0xFF => format!("0x{value:02X}u"),
        0x100..=0xFFFF => format!("0x{value:04X}u"),
        _ => format!("0x{value:08X}UL"),
    }
}

pub fn decimal(value: u32) -> String {
    format!("{value}{}", if value > 0xFFFF { "UL" } else { "u" })
}

/// The first `count` bytes of `value`, lowest first.
pub fn bytes(value: u64, count: usize) -> String {
    byte_list(&value.to_le_bytes()[..count])
}

pub fn byte_list(bytes: &[u8]) -> String {
    let bytes: Vec<_> = bytes.iter().map(|byte| format!("0x{byte:02X}")).collect();
    bytes.join(", ")
}

/// A character's Unicode number.
pub fn character(character: char) -> String {
    match character {
        '\'' | '\\' => format!("'\\{character}'"),
        ' '..='~' => format!("'{character}'"),
        _ => format!("0x{:02X}", u32::from(character)),
    }
}

/// The narrowest type that holds `most`.
pub fn unsigned(most: usize) -> &'static str {
    match most {
        0..=0xFF => "uint8_t",
        0x100..=0xFFFF => "uint16_t",
        _ => "uint32_t",
    }
}

pub fn with_bits(width: u8) -> &'static str {
    unsigned(1 << (width.clamp(1, 17) - 1))
}

/// `value` moved left, or right if `shift` is negative. `value` must bind as tightly as a cast.
pub fn shifted(value: &str, shift: i32) -> String {
    match shift {
        0 => value.into(),
        1.. => format!("({value} << {shift})"),
        _ => format!("({value} >> {})", -shift),
    }
}

/// Whether `value`, which is at most `most`, is in none of these ascending runs. It has no comparison
/// whose outcome a compiler could foretell, and is `None` if it would always be false.
pub fn outside(value: &str, runs: &[(u32, u32)], most: u32) -> Option<String> {
    let run = |&(first, last): &(u32, u32)| match (first, last) {
        _ if first == last => Some(format!("{value} != {}", decimal(first))),
        (0, _) if last == most => None,
        (0, _) => Some(format!("{value} > {}", decimal(last))),
        _ if last == most => Some(format!("{value} < {}", decimal(first))),
        _ => Some(format!(
            "({value} < {} || {value} > {})",
            decimal(first),
            decimal(last)
        )),
    };
    let tests: Option<Vec<String>> = runs.iter().map(run).collect();
    Some(tests?.join(" && "))
}

pub fn microseconds(ns: u32) -> u32 {
    ns.div_ceil(1000)
}

/// Adds the members of `more` to `view`.
pub fn merged(mut view: Value, more: Value) -> Value {
    if let (Some(view), Value::Object(more)) = (view.as_object_mut(), more) {
        view.extend(more);
    }
    view
}
