//! The names that editors give a shape, and the labels that they may stand for.

use roxmltree::Node;

use crate::style::listed;

/// Unless it is edited, it is random.
pub(super) const DRAW_IO_ID: &str = "data-cell-id";
/// Editors number these to give every element an id.
const MADE_UP_IDS: &str = "svg g layer path rect circle ellipse line polyline polygon text tspan use \
    group vector rectangle frame union subtract star id xmlid";

/// Its name in Illustrator, its id, its name in Inkscape or Affinity, its title, and its id in draw.io.
pub(super) fn names<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = &'a str> {
    let in_editor = node.attributes().find(|attribute| {
        attribute.name() == "label" || attribute.name() == "id" && attribute.namespace().is_some()
    });
    let title = node.children().find(|child| child.has_tag_name("title"));
    let names = [
        node.attribute("data-name"),
        node.attribute("id"),
        in_editor.map(|attribute| attribute.value()),
        title.and_then(|title| title.text()),
        node.attribute(DRAW_IO_ID),
    ];
    names.into_iter().flatten()
}

/// An id cannot start with a digit or come twice, so editors write `_1A`, `_x31_A` or `BELL_1_`.
pub(super) fn spellings(name: &str) -> [String; 4] {
    let unnumbered = (name
        .strip_suffix('_')
        .and_then(|name| name.rsplit_once('_')))
    .filter(|(_, number)| number.bytes().all(|digit| digit.is_ascii_digit()))
    .map_or(name, |(name, _)| name);
    [
        name.into(),
        name.strip_prefix('_').unwrap_or(name).into(),
        unescaped(name),
        unescaped(unnumbered),
    ]
}

fn unescaped(mut name: &str) -> String {
    let escape = |rest: &str| {
        let (digits, _) = rest.split_once('_')?;
        let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
        Some((character, digits.len() + 1))
    };
    let mut plain = String::new();
    while let Some((before, rest)) = name.split_once("_x") {
        plain += before;
        match escape(rest) {
            Some((character, length)) => {
                plain.push(character);
                name = &rest[length..];
            }
            None => (plain, name) = (plain + "_x", rest),
        }
    }
    plain + name
}

pub(super) fn is_made_up(name: &str) -> bool {
    let name = unescaped(name).to_lowercase();
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || "-_ ".contains(c));
    listed(MADE_UP_IDS, stem).is_some()
}
