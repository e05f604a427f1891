//! Hostile text gives the same structure as harmless text, and shows as it was typed.

mod support;

use pulldown_cmark::Event;
use support::{file, odd, parse_markdown, readme, svg_texts};
use vinka_plan::Plan;
use vinka_wave::{Subject, Waveform};

const HARMLESS: &str = "Harmless text";

const HOSTILE: &[&str] = &[
    "DA[3:0] and [a](b) and ![c](d) and [^e]",
    "COM<n> <script>alert(1)</script> <!-- ]]> </svg>",
    "a | b \\| c \\",
    "*/ *a* _b_ __c__ ~~d~~ $e$ `f` snake_case_",
    "```rust\npanic!()\n```",
    "````\n~~~\n\n    indented\n===",
    "# heading #",
    "- item",
    "+ item",
    "12. item",
    "1) item",
    "> quote",
    "---",
    "[!NOTE]",
    "&amp; &#60; \" onload=\"x",
    "{{ 1 + 1 }} {% endif %}",
    "<https://example.invalid> https://example.invalid",
    "液晶驱动，低功耗。",
];

/// The kinds of markup in order, and all the text.
fn markdown_parts(markdown: &str) -> (Vec<String>, String) {
    let (mut structure, mut shown) = (Vec::new(), String::new());
    for event in parse_markdown(markdown) {
        match event {
            Event::Text(text) => shown += &text,
            Event::InlineHtml(tag) if &*tag == "<br>" => shown += "\n",
            // These anchors follow a name.
            other => {
                let markup = format!("{other:?}");
                let cut = ["erratum-", "note-", "table-"].map(|kind| markup.find(kind));
                structure
                    .push(markup[..cut.into_iter().flatten().min().unwrap_or(markup.len())].into());
            }
        }
    }
    (structure, shown)
}

#[test]
fn in_markdown() {
    let (structure, shown) = markdown_parts(&readme(&odd(HARMLESS)));
    assert!(shown.matches(HARMLESS).count() > 30);
    for text in HOSTILE {
        let hostile = markdown_parts(&readme(&odd(text)));
        assert_eq!(hostile.0, structure, "{text}");
        assert_eq!(hostile.1, shown.replace(HARMLESS, text), "{text}");
    }
}

#[test]
fn in_pictures() {
    let texts = |text| -> Vec<String> {
        let files = vinka_docs::markdown(&odd(text));
        files[1..]
            .iter()
            .flat_map(|(_, svg)| svg_texts(svg))
            .collect()
    };
    let harmless = texts(HARMLESS);
    for typed in [HARMLESS, "<b>", "`*&", "</text>|&", "时钟"] {
        assert!(harmless.iter().any(|text| text == typed), "{typed}");
    }
    for text in HOSTILE {
        let expected: Vec<_> = harmless
            .iter()
            .map(|passage| passage.replace(HARMLESS, text))
            .collect();
        assert_eq!(texts(text), expected);
    }
}

#[test]
fn control_characters_leave_pictures_well_formed() {
    let chip = odd(HARMLESS);
    let wave = Waveform::new(&chip, &Subject::RamWrite.traffic(&Plan::new(&chip)), 0);
    let texts = svg_texts(&vinka_docs::waveform_svg(&wave, "a\0b\u{1B}c\u{FFFF}"));
    assert!(texts.contains(&"a\u{FFFD}b\u{FFFD}c\u{FFFD}".into()));
}

#[test]
fn in_html() {
    let delimiters = |text| {
        let files = vinka_docs::site(&[odd(text)], &[]);
        let pages = [file(&files, "index.html"), file(&files, "index-part.html")].concat();
        pages.replace(|c| !"<>\"".contains(c), "")
    };
    let harmless = delimiters(HARMLESS);
    for text in HOSTILE {
        assert!(delimiters(text) == harmless, "{text}");
    }
}

#[test]
fn in_the_search_index() {
    for text in HOSTILE {
        let files = vinka_docs::site(&[odd(text)], &[]);
        let (_, array) = file(&files, "assets/search-index.js")
            .split_once(" = ")
            .unwrap();
        let entries: serde_json::Value =
            serde_json::from_str(array.trim_end_matches(";\n")).unwrap();
        let head = entries["passages"][0][2].as_str().unwrap();
        assert!(head.starts_with(text), "{head}");
    }
}
