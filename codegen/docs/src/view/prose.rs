//! Headings.

const ACRONYMS: [&str; 14] = [
    "com", "i2c", "int", "irq", "lcd", "led", "lqfp", "qfn", "ram", "seg", "ssop", "tssop", "vdd",
    "vlcd",
];

/// Makes a heading of a key: `lcd_voltage` gives "LCD voltage". Other texts stay as they are.
pub fn title(key: &str) -> String {
    if !key
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "_-".contains(c))
    {
        return key.into();
    }
    let words = key.split('_').map(|word| {
        let (stem, ending) = word.split_at(word.strip_suffix('s').unwrap_or(word).len());
        match ACRONYMS.contains(&stem) {
            true => stem.to_uppercase() + ending,
            false => word.into(),
        }
    });
    let mut title = words.collect::<Vec<_>>().join(" ");
    if let Some(first) = title.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    title
}
