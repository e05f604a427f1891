//! Numbers as a datasheet prints them.

/// Such as `250 ns`, `3.34 µs` or `1 ms`, to at most three decimals.
pub fn duration(ns: u64) -> String {
    let units = [(1_000_000_000, "s"), (1_000_000, "ms"), (1_000, "µs")];
    let fitting = units.into_iter().find(|(size, _)| ns >= *size);
    let (size, unit) = fitting.unwrap_or((1, "ns"));
    let thousandths = (u128::from(ns) * 1000 + u128::from(size / 2)) / u128::from(size);
    format!("{} {unit}", thousandths as f64 / 1e3)
}

pub fn hex(number: impl Into<u32>) -> String {
    format!("0x{:02X}", number.into())
}

/// Such as `4–18`, or `4` if the ends are the same.
pub fn span<T: PartialEq + std::fmt::Display>(first: T, last: T) -> String {
    if first == last {
        first.to_string()
    } else {
        format!("{first}–{last}")
    }
}

pub fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(", ")
}

/// Such as `149 kHz`, rounded down so that it is safe as a limit.
pub fn frequency(hertz: u32) -> String {
    match hertz {
        ..10_000 => format!("{hertz} Hz"),
        _ => format!("{} kHz", hertz / 1000),
    }
}

/// Such as `a`, `a and b` or `a, b and c`.
pub fn and_list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    match &items[..] {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
