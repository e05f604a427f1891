//! An element's geometry and paint, from its attributes, its classes and its `style`.

use std::collections::BTreeSet;

use roxmltree::{Document, Node};

const GEOMETRY: &str = "d x y dx dy width height rx ry r cx cy x1 y1 x2 y2 points transform";
/// These may also stand in `style`.
pub(super) const PAINT: &str = "fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap \
    stroke-linejoin stroke-miterlimit stroke-dasharray opacity color display visibility \
    font-family font-size font-style font-weight letter-spacing text-anchor";
/// What a value may call. `url` is not among them.
const FUNCTIONS: &str = "matrix translate scale rotate skewX skewY rgb rgba hsl hsla";
/// A shape looks different without these.
const EFFECTS: &str = "clip-path mask filter";

pub(super) fn listed(list: &'static str, name: &str) -> Option<&'static str> {
    list.split_whitespace().find(|word| *word == name)
}

/// Each class with its declarations, in the order of the file. Illustrator and CorelDRAW paint so.
pub(super) struct Classes<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Classes<'a> {
    pub fn read(document: &'a Document<'_>, dropped: &mut BTreeSet<String>) -> Self {
        let sheets = document
            .descendants()
            .filter(|node| node.has_tag_name("style"));
        let texts = sheets
            .flat_map(|sheet| sheet.children())
            .filter_map(|node| node.text());
        let rules = texts
            .flat_map(|text| text.split('}'))
            .filter_map(|rule| rule.split_once('{'));
        let mut classes = Vec::new();
        for (selectors, declarations) in rules {
            for selector in selectors.split(',') {
                let is_name = |name: &&str| {
                    name.chars()
                        .all(|c| c.is_alphanumeric() || "-_".contains(c))
                };
                match selector.trim().strip_prefix('.').filter(is_name) {
                    Some(class) => classes.push((class, declarations)),
                    None => _ = dropped.insert("<style>".into()),
                }
            }
        }
        Self(classes)
    }

    pub fn attributes(
        &self,
        node: Node<'_, '_>,
        dropped: &mut BTreeSet<String>,
    ) -> Vec<(&'static str, String)> {
        let plain = node
            .attributes()
            .filter(|attribute| attribute.namespace().is_none());
        let plain = plain.map(|attribute| (attribute.name(), attribute.value()));
        let names = node.attribute("class").unwrap_or("");
        let classes = self
            .0
            .iter()
            .filter(|(class, _)| names.split_whitespace().any(|name| name == *class));
        let styles = classes
            .map(|(_, style)| *style)
            .chain(node.attribute("style"));
        let styles = styles
            .flat_map(|style| style.split(';'))
            .filter_map(|rule| rule.split_once(':'));
        let mut kept: Vec<(&'static str, String)> = Vec::new();
        // As in a browser, the last one wins.
        for (name, value) in plain.chain(styles) {
            let name = name.trim();
            if listed(EFFECTS, name).is_some() && value.trim() != "none" {
                dropped.insert(name.into());
            }
            let Some(name) = listed(GEOMETRY, name).or(listed(PAINT, name)) else {
                continue;
            };
            let words: Vec<&str> = value.split_whitespace().collect();
            let value = words.join(" ").replace(['\'', '"'], "");
            if is_inert(&value) {
                kept.retain(|(earlier, _)| *earlier != name);
                kept.push((name, value));
            } else {
                dropped.insert(name.into());
            }
        }
        kept
    }
}

/// Whether a value is made of numbers, words, colours and the listed functions alone.
fn is_inert(value: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || " .,+-#%()".contains(c);
    let mut calls = value.match_indices('(').map(|(index, _)| {
        let mut words = value[..index].trim_end().rsplit([' ', ',', '(', ')']);
        words.next().unwrap_or("")
    });
    value.chars().all(is_plain) && calls.all(|name| listed(FUNCTIONS, name).is_some())
}
