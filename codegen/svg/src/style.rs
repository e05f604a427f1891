//! An element's geometry and paint, from its attributes, the style sheet and its `style`.

use std::collections::{BTreeSet, HashMap};

use roxmltree::Node;

use crate::file::{Budget, length, numbers};
use crate::sheet::{Sheet, without_comments};

/// These mean nothing to a group.
pub(super) const GEOMETRY: &str = "d x y dx dy width height rx ry r cx cy x1 y1 x2 y2 points \
    pathLength rotate textLength lengthAdjust viewBox preserveAspectRatio overflow";
const PAINT: &str = "fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap \
    stroke-linejoin stroke-miterlimit stroke-dasharray stroke-dashoffset vector-effect paint-order \
    opacity color display visibility transform transform-origin font-family font-size font-style \
    font-weight font-variant font-stretch letter-spacing word-spacing text-anchor text-decoration \
    dominant-baseline alignment-baseline baseline-shift writing-mode direction";
/// In CSS these have another syntax than as attributes, or are no attributes, so they stay CSS.
const STAYS_CSS: &str = "transform transform-origin transform-box translate rotate scale";
/// What a value may call. `url` is not among them.
const FUNCTIONS: &str = "matrix translate translateX translateY scale scaleX scaleY rotate skew \
    skewX skewY rgb rgba hsl hsla";
/// A shape looks different without these.
const EFFECTS: &str = "clip-path mask mask-image filter marker marker-start marker-mid marker-end \
    mix-blend-mode font text-transform text-shadow animation animation-name offset-path";

pub(super) fn listed(list: &'static str, name: &str) -> Option<&'static str> {
    list.split(' ').find(|word| *word == name)
}

pub(super) struct Styles<'a> {
    pub sheet: Sheet<'a>,
    pub by_id: HashMap<&'a str, Node<'a, 'a>>,
    pub budget: Budget,
}

impl<'a> Styles<'a> {
    pub fn attributes(
        &self,
        node: Node<'_, '_>,
        dropped: &mut BTreeSet<String>,
    ) -> Vec<(&'static str, String)> {
        let plain = (node
            .attributes()
            .filter(|plain| plain.namespace().is_none()))
        .map(|plain| (plain.name(), plain.value(), Origin::Attribute));
        let inline = without_comments(node.attribute("style").unwrap_or(""));
        let rules = self.sheet.declarations(node, &self.budget);
        let declared = (rules.into_iter().chain([inline.as_str()]))
            .flat_map(|rule| rule.split(';'))
            .filter_map(|declaration| declaration.split_once(':'))
            .map(|(name, value)| match value.split_once('!') {
                Some((value, _)) => (name.trim(), value, Origin::Important),
                None => (name.trim(), value, Origin::Css),
            });
        // draw.io adds a colour for dark pages to each attribute. A glass is never dark.
        let declared = declared.filter(|(name, value, _)| {
            !(value.contains("light-dark(") && node.has_attribute(*name))
        });
        let mut all: Vec<_> = plain.chain(declared).collect();
        all.sort_by_key(|(.., origin)| *origin);

        let (mut kept, mut css) = (Vec::new(), Vec::new());
        for (name, value, origin) in all {
            let as_css = listed(STAYS_CSS, name).filter(|_| origin != Origin::Attribute);
            let known = as_css.or_else(|| listed(GEOMETRY, name).or_else(|| listed(PAINT, name)));
            if let Some(name) = known {
                let words: Vec<&str> = value.split_whitespace().collect();
                let value = words.join(" ").replace(['\'', '"'], "");
                match (is_inert(&value), as_css) {
                    (true, Some(_)) => set(&mut css, name, value),
                    (true, None) => set(&mut kept, name, value),
                    (false, _) => _ = dropped.insert(name.into()),
                }
            } else if name == "clip-path"
                && !node.has_tag_name("use")
                && let Some(clip) = self.clip(value)
            {
                set(&mut css, "clip-path", clip);
            } else if listed(EFFECTS, name).is_some() && !["none", "normal"].contains(&value.trim())
            {
                dropped.insert(name.into());
            }
        }
        let css = css.iter().map(|(name, value)| format!("{name}:{value};"));
        kept.extend(Some(("style", String::from_iter(css))).filter(|(_, css)| !css.is_empty()));
        kept
    }

    /// What a `use` shows, if that is in this file.
    pub fn target(&self, clone: Node<'_, '_>) -> Option<Node<'a, 'a>> {
        let link = clone.attributes().find(|link| link.name() == "href")?;
        self.by_id.get(link.value().strip_prefix('#')?).copied()
    }

    /// A clip to one rectangle, such as a frame or an artboard, in a form that needs no link.
    fn clip(&self, value: &str) -> Option<String> {
        let link = value.trim().strip_prefix("url(")?.strip_suffix(')')?;
        let clip = self
            .by_id
            .get(link.trim_matches(['"', '\'']).strip_prefix('#')?)?;
        let shape = clip.first_element_child()?;
        let rect = self.target(shape).unwrap_or(shape);
        let is_in_place = |node: Node<'_, '_>| {
            let moves = ["transform", "x", "y", "clip-path"];
            node == rect || !moves.iter().any(|name| node.has_attribute(*name))
        };
        let is_plain = self.budget.spend(rect.range().len())
            && rect.has_tag_name("rect")
            && shape.next_sibling_element().is_none()
            && clip.attribute("clipPathUnits") != Some("objectBoundingBox")
            && is_in_place(*clip)
            && is_in_place(shape);
        let shift = rect.attribute("transform").unwrap_or("translate(0)");
        let shift = shift.trim().strip_prefix("translate(").filter(|_| is_plain);
        let (left, top) = match numbers(shift?.strip_suffix(')')?)?[..] {
            [left] => (left, 0.0),
            [left, top] => (left, top),
            _ => return None,
        };
        let (x, y) = (left + length(rect, "x")?, top + length(rect, "y")?);
        let (width, height) = (length(rect, "width")?, length(rect, "height")?);
        let radius = length(rect, "rx")?.max(length(rect, "ry")?);
        let bounds = [x, y, width, height].map(|length| format!("{length}px"));
        let corners = format!("round {radius}px");
        Some(format!("xywh({} {corners})", bounds.join(" ")) + " view-box")
    }
}

/// From the weakest to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    Attribute,
    Css,
    Important,
}

/// As in a browser, the last value wins.
pub(super) fn set(pairs: &mut Vec<(&'static str, String)>, name: &'static str, value: String) {
    pairs.retain(|(earlier, _)| *earlier != name);
    pairs.push((name, value));
}

/// Whether a value is made of numbers, words, colours and the listed functions alone.
fn is_inert(value: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || " .,+-#%()".contains(c);
    let mut calls = value.match_indices('(').map(|(index, _)| {
        let mut words = value[..index].trim_end().rsplit([' ', ',', '(', ')']);
        words.next().unwrap_or("")
    });
    value.chars().all(is_plain) && calls.all(|name| listed(FUNCTIONS, name).is_some())
}
