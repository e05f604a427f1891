//! Outside evidence has a title and a web address, and errata and notes name only what is listed.

use vinka_read::{At, Errors, Problem, Table, Text, optional};

use crate::chip::Reference;
use crate::format;

pub(super) struct References<'a> {
    raw: &'a Table<format::Reference>,
    /// `None` if any has errors.
    checked: Option<Vec<Reference>>,
}

pub(super) fn check<'a>(raw: &'a format::Chip, errors: &mut Errors) -> References<'a> {
    let raw = &raw.references;
    let checked = raw.check_all(|_, raw| {
        let url = optional(&raw.url, errors, |text| web_address(text.trim()))?;
        let title = raw.title.text();
        Some(Reference { title, url })
    });
    References { raw, checked }
}

/// The docs link to it, so it must not be able to run a script or to end the link early.
fn web_address(text: &str) -> Result<String, Problem> {
    let rest = text
        .strip_prefix("https://")
        .or(text.strip_prefix("http://"));
    let is_plain = |c: char| !c.is_whitespace() && !"<>\"\\`".contains(c);
    match rest.is_some_and(|rest| !rest.is_empty() && rest.chars().all(is_plain)) {
        true => Ok(text.to_owned()),
        false => Err(Problem::new(
            format!("`{text}` is no web address"),
            "start it with https://, and write a space as %20",
        )),
    }
}

impl References<'_> {
    pub fn named(&self, names: &Option<At<Vec<Text>>>, errors: &mut Errors) -> Vec<Reference> {
        let names = names.iter().filter_map(At::get).flatten();
        let found = names.filter_map(|name| {
            let (text, checked) = (name.get()?, self.checked.as_ref()?);
            let place = self.raw.names().position(|name| name == text);
            if place.is_none() {
                let error = errors.at(name.span, format!("`[references]` has no entry `{text}`"));
                error.suggest(text, self.raw.names());
            }
            Some(checked[place?].clone())
        });
        found.collect()
    }
}
