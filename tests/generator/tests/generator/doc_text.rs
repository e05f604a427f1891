//! rustdoc shows a description's text as it was typed.

use std::fs;

use vinka_model::Input;
use vinka_scratch::Project;

use crate::random::HOSTILE_TEXTS;
use crate::{ROOMY, SCRATCH, crates, load, quoted};

/// What a reader sees in each doc comment of a page, with white space as single spaces.
fn shown(project: &Project, page: &str) -> Vec<String> {
    let html = fs::read_to_string(project.target.join("doc/typed_text").join(page)).unwrap();
    let blocks = html.split("<div class=\"docblock\">").skip(1);
    let visible = |block: &str| {
        let (block, _) = block.split_once("</div>").unwrap();
        // Any other tag is markup, and so stays to fail the comparison.
        let text = block.replace("<p>", " ").replace("</p>", " ");
        let text = text.replace("&lt;", "<").replace("&gt;", ">");
        spaced(&text.replace("&quot;", "\"").replace("&amp;", "&"))
    };
    blocks.map(visible).collect()
}

fn spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn text_is_shown_as_typed_and_holds_no_doctest() {
    // Also after a long line, so that some of them start the next.
    let long = |length| (HOSTILE_TEXTS.iter()).map(move |text| "a".repeat(length) + " " + text);
    let texts = HOSTILE_TEXTS.iter().map(|text| (*text).to_owned());
    let texts: Vec<String> = texts.chain(long(90)).collect();
    let undocumented = ["1", "1.5", "1) a", "a*b*", "<b>"];

    let mut part = ROOMY.replace("\"roomy\"", "'typed_text'");
    part += "[commands.one]\nbits = '1 0000000 A7-A0'\n[commands.one.fields.one]\nbits = 'A7-A0'\nreset = 'v0'\n";
    for (code, text) in texts.iter().enumerate() {
        part += &format!(
            "values.v{code} = {{ code = {code}, doc = {} }}\n",
            quoted(text)
        );
    }
    for (name, code) in undocumented.iter().zip(200..) {
        part += &format!("values.'{name}' = {code}\n");
    }
    let project = Project::new(SCRATCH, "doc_text");
    crates::workspace(&project, [&load(Input::text("typed_text.toml", &part))]);
    let _pages = project.doc("--package typed_text");

    let shown = shown(&project, "enum.One.html");
    let names = undocumented.map(|name| format!("{name}."));
    for (index, typed) in texts.iter().chain(&names).enumerate() {
        assert_eq!(shown[index + 1], spaced(typed));
    }
    let doctests = project.cargo("test --doc --package typed_text");
    assert!(
        doctests.contains("running 1 test\n"),
        "only the crate's example: {doctests}"
    );
}
