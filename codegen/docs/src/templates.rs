//! The two tera engines. Each escapes every value for its own language.

use std::sync::LazyLock;

use tera::{Context, Kwargs, State, Tera, Value};

use crate::{MARK, escape};

macro_rules! embedded {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../templates/", $name)))),*]
    };
}

static MARKDOWN: LazyLock<Tera> = LazyLock::new(|| {
    let mut tera = Tera::new();
    tera.autoescape_on([".md"]);
    tera.set_escape_fn(|text, out| out.write_all(escape::markdown(text).as_bytes()));
    tera.register_filter("code", |text: &str, _: Kwargs, _: &State| {
        Value::safe_string(&escape::code_span(text))
    });
    tera.register_filter("fenced", |text: &str, arguments: Kwargs, _: &State| {
        let language = arguments.must_get::<&str>("language");
        language.map(|language| Value::safe_string(&escape::code_block(text, language)))
    });
    load(
        tera,
        &embedded![
            "markdown/components.md",
            "markdown/command.md",
            "markdown/glass.md",
            "markdown/readme.md"
        ],
    )
});

static HTML: LazyLock<Tera> = LazyLock::new(|| {
    let mut tera = Tera::new();
    tera.set_escape_fn(|text, out| out.write_all(escape::markup(text).as_bytes()));
    tera.register_filter("json", |value: &Value, _: Kwargs, _: &State| {
        // Tera keeps keys in no order, and serde_json's own value sorts them.
        let sorted = serde_json::to_value(value).map_err(tera::Error::message);
        sorted.map(|value| value.to_string())
    });
    let templates = embedded![
        "site/components.html",
        "site/base.html",
        "site/command.html",
        "site/contents.html",
        "site/ram.html",
        "site/glass.html",
        "site/compare.html",
        "site/to_complete.html",
        "site/index.html",
        "site/part.html",
    ];
    load(tera, &templates)
});

/// Both forms say these things in the same words.
const WORDING: [(&str, &str); 1] = embedded!["wording.txt"];

fn load(mut tera: Tera, templates: &[(&str, &str)]) -> Tera {
    tera.global_context().insert("mark", MARK);
    let loaded = tera.add_raw_templates(templates.iter().chain(&WORDING).copied());
    loaded.unwrap_or_else(|error| panic!("an embedded template is malformed: {error}"));
    tera
}

fn render(tera: &Tera, template: &str, context: &Context) -> String {
    let rendered = tera.render(template, context);
    rendered.unwrap_or_else(|error| panic!("a template and its view disagree: {error}"))
}

pub fn markdown(template: &str, context: &Context) -> String {
    render(&MARKDOWN, template, context)
}

pub fn html(template: &str, context: &Context) -> String {
    render(&HTML, template, context)
}
