//! The site's search index, taken from the pages themselves so that it misses no text.
//!
//! It is a script, because a page on `file://` cannot fetch JSON. The pages are our own, in which
//! every `<`, `>` and `"` of a text is escaped, so splitting at those is all the parsing they need.

use std::collections::HashMap;

use crate::MARK;

/// What is in these is a control, a drawing or a repetition.
const SKIPPED: [&str; 8] = [
    "head", "header", "nav", "form", "figure", "svg", "thead", "summary",
];

/// The text from an element with an `id` up to the next, or to its end if it is a table's row.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
struct Passage {
    id: String,
    /// Its first text.
    title: String,
    text: String,
    /// Its `data-also`: more words that find it.
    also: String,
    /// Where its facts come from, which finds it but is not shown.
    origin: String,
}

/// `pages` are paths and their HTML. A passage that several pages share stands once.
pub fn index<'a>(pages: impl Iterator<Item = &'a (String, String)>) -> String {
    let (mut names, mut entries) = (Vec::new(), Vec::<(Passage, Vec<usize>)>::new());
    let mut places = HashMap::new();
    for (page, (path, html)) in pages.enumerate() {
        let passages = passages(html);
        names.push((path, passages.first().map(|top| top.title.clone())));
        // Without their prefix, the C names leave a passage the same on a family's pages.
        let prefix = format!("{}_", path.trim_end_matches(".html"));
        for mut passage in passages {
            for prefix in [&prefix, &prefix.to_uppercase()] {
                passage.text = passage.text.replace(prefix, "…_");
            }
            let place = *places.entry(passage.clone()).or_insert_with(|| {
                entries.push((passage, Vec::new()));
                entries.len() - 1
            });
            entries[place].1.push(page);
        }
    }
    let entry = |(passage, pages): &(Passage, _)| {
        serde_json::json!([
            passage.id,
            passage.title,
            passage.text,
            passage.also,
            passage.origin,
            pages
        ])
        .to_string()
    };
    let entries: Vec<_> = entries.iter().map(entry).collect();
    let (names, entries) = (serde_json::json!(names), entries.join(",\n"));
    format!(
        "// {MARK}\nconst SEARCH_INDEX = {{\"pages\": {names}, \"passages\": [\n{entries}\n]}};\n"
    )
}

fn passages(html: &str) -> Vec<Passage> {
    let mut passages: Vec<Passage> = Vec::new();
    let (mut current, mut outside_row, mut skipping) = (None, None, None);
    for (tag, text) in html.split('<').filter_map(|piece| piece.split_once('>')) {
        let name = tag.split_whitespace().next().unwrap_or_default();
        if let Some(skipped) = skipping {
            if name.strip_prefix('/') != Some(skipped) {
                continue;
            }
            skipping = None;
        } else if SKIPPED.contains(&name) || attribute(tag, "class") == Some("permalink") {
            skipping = Some(name);
            continue;
        }
        match name {
            "tr" => outside_row = current,
            "/tr" => current = outside_row,
            _ => {}
        }
        if let Some(id) = attribute(tag, "id") {
            current = Some(passages.len());
            passages.push(Passage {
                id: id.into(),
                also: unescape(attribute(tag, "data-also").unwrap_or_default()),
                ..Passage::default()
            });
        }
        let text = unescape(text.trim());
        match current.map(|index| &mut passages[index]) {
            Some(passage) if attribute(tag, "class") == Some("origin") => passage.origin += &text,
            Some(passage) if passage.title.is_empty() => passage.title = text,
            Some(passage) if !text.is_empty() => {
                let is_joined = passage.text.is_empty() || text.starts_with([',', '.', ':', ';']);
                passage.text += if is_joined { "" } else { " " };
                passage.text += &text;
            }
            _ => {}
        }
    }
    passages
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    let (_, rest) = tag.split_once(&format!(" {name}=\""))?;
    rest.split('"').next()
}

fn unescape(text: &str) -> String {
    let references = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&amp;", "&"),
    ];
    references
        .into_iter()
        .fold(text.into(), |text, (from, to)| text.replace(from, to))
}
