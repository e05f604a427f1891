//! The rules of a drawing's `style` elements, and which of them apply to an element.

use std::collections::{BTreeSet, HashMap};

use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, PseudoClass, Selector, SelectorToken, SelectorTokenizer};

use crate::file::Budget;

/// Matching recurses over a selector's parts.
const LONGEST_SELECTOR: usize = 256;

/// The rules by the class or id that an element must have, so that it need not try them all.
#[derive(Default)]
pub(super) struct Sheet<'a>(HashMap<Option<&'a str>, Vec<Rule<'a>>>);

struct Rule<'a> {
    selector: Selector<'a>,
    /// Its specificity, and then its place in the file. The greatest wins.
    rank: ([u8; 3], usize),
    declarations: &'a str,
}

/// The CSS of the whole drawing, without comments.
pub(super) fn text(document: &Document<'_>) -> String {
    let sheets = (document.descendants()).filter(|node| node.has_tag_name("style"));
    let texts = sheets.flat_map(|sheet| sheet.children().filter(Node::is_text));
    without_comments(&String::from_iter(texts.filter_map(|node| node.text())))
}

pub(super) fn without_comments(mut css: &str) -> String {
    let mut kept = String::new();
    while let Some((before, comment)) = css.split_once("/*") {
        kept += before;
        css = comment.split_once("*/").map_or("", |(_, after)| after);
    }
    kept + css
}

impl<'a> Sheet<'a> {
    /// `simplecss::StyleSheet` would skip rules without a word, and takes quadratic time.
    pub fn read(css: &'a str, dropped: &mut BTreeSet<String>) -> Self {
        let (mut sheet, mut depth) = (Self::default(), 0_usize);
        let statements = css.split_inclusive(|c| {
            depth = depth.saturating_add_signed(isize::from(c == '{') - isize::from(c == '}'));
            depth == 0 && "};".contains(c)
        });
        for (place, statement) in statements.map(str::trim).enumerate() {
            if statement.starts_with('@') {
                dropped.extend(statement.split([' ', '{', '(']).next().map(String::from));
            } else if let Some((selectors, declarations)) = statement.split_once('{') {
                for selector in selectors.split(',').map(str::trim) {
                    if (sheet.add(selector, place, declarations.trim_end_matches('}'))).is_none() {
                        dropped.insert("<style>".into());
                    }
                }
            }
        }
        sheet
    }

    fn add(&mut self, text: &'a str, place: usize, declarations: &'a str) -> Option<()> {
        let selector = Selector::parse(Some(text).filter(|text| text.len() <= LONGEST_SELECTOR)?)?;
        let key = SelectorTokenizer::from(text).fold(None, |_, token| match token {
            Ok(SelectorToken::ClassSelector(name) | SelectorToken::IdSelector(name)) => Some(name),
            _ => None,
        });
        self.0.entry(key).or_default().push(Rule {
            rank: (selector.specificity(), place),
            selector,
            declarations,
        });
        Some(())
    }

    /// Those of each rule that applies, the weakest first.
    pub fn declarations(&self, node: Node<'_, '_>, budget: &Budget) -> Vec<&'a str> {
        let classes = node.attribute("class").unwrap_or("").split_whitespace();
        let keys: BTreeSet<_> = (classes.map(Some).chain([node.attribute("id"), None])).collect();
        let index: &HashMap<Option<&str>, Vec<Rule<'a>>> = &self.0;
        let mut rules: Vec<_> = (keys.iter().filter_map(|key| index.get(key)).flatten())
            .take_while(|_| budget.spend(1))
            .filter(|rule| rule.selector.matches(&Element { node, budget }))
            .take_while(|rule| budget.spend(rule.declarations.len()))
            .collect();
        rules.sort_by_key(|rule| rule.rank);
        rules.iter().map(|rule| rule.declarations).collect()
    }
}

/// Each step costs, since a selector can backtrack without end.
struct Element<'a, 'input> {
    node: Node<'a, 'input>,
    budget: &'a Budget,
}

impl<'a, 'input> Element<'a, 'input> {
    fn step_to(&self, node: Option<Node<'a, 'input>>) -> Option<Self> {
        let node = node.filter(|_| self.budget.spend(1))?;
        Some(Self { node, ..*self })
    }
}

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.step_to(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step_to(self.node.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        let value = self.node.attribute(name);
        value.is_some_and(|value| self.budget.spend(value.len()) && operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}
