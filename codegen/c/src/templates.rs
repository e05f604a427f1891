//! Turns the view into files.
//!
//! A template is tera with two shorthands, so that it reads as C. `drv_` and `DRV_` stand for the
//! driver's prefix, and a line that holds only a tag leaves no line behind.

use std::sync::LazyLock;

use serde_json::Value;
use tera::{Context, Kwargs, State, Tera};

macro_rules! embedded {
    ($($folder:literal: $($name:literal)*;)*) => {
        &[$($(($name, include_str!(concat!("../templates/", $folder, "/", $name))),)*)*]
    };
}

/// Each template's name and text.
pub const TEMPLATES: &[(&str, &str)] = embedded! {
    "src": "driver.h" "private.h" "driver.c" "settings.c" "pins.c" "cells.c" "ram.c" "reads.c" "keys.c"
        "readouts.c" "numbers.c" "text.c" "elements.c" "areas.c";
    "pieces": "enum" "write" "elements.h" "readouts.h" "registers.h" "standby.c" "transmit.c" "picture.c"
        "header.c" "integer.c" "write_run.c";
    "arduino": "class.h" "port.cpp" "sketch.ino" "library.properties";
    "project": "CMakeLists.txt" "README.md" "host_port.c" "main.c";
};

const COMMENT_COLUMNS: usize = 100;

static TERA: LazyLock<Tera> = LazyLock::new(|| {
    let mut tera = Tera::new();
    tera.register_filter("comment", |text: &str, _: Kwargs, _: &State| harmless(text));
    for (name, opening) in [("doc", "/**"), ("note", "/*")] {
        tera.register_filter(name, move |text: &str, arguments: Kwargs, _: &State| {
            let indent = arguments.get::<usize>("indent");
            indent.map(|indent| wrapped_comment(opening, text, indent.unwrap_or(0)))
        });
    }
    let templates = TEMPLATES.iter().map(|(name, text)| (*name, expanded(text)));
    let loaded = tera.add_raw_templates(templates);
    loaded.unwrap_or_else(|error| panic!("an embedded template is malformed: {error}"));
    tera
});

fn expanded(template: &str) -> String {
    let lines = template.split_inclusive('\n').map(|line| {
        let tag = line.trim_end();
        let is_only_a_tag = [("{%", "%}"), ("{#", "#}")]
            .iter()
            .any(|(open, close)| tag.rfind(open) == Some(0) && tag.ends_with(close));
        if is_only_a_tag { tag } else { line }
    });
    (lines.collect::<String>())
        .replace("drv_", "{{ lower }}_")
        .replace("DRV_", "{{ upper }}_")
}

/// A description's text as one line that can neither end a comment, nest one, nor be a trigraph.
fn harmless(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let mut line = String::new();
    for next in words.join(" ").chars() {
        let is_direction_mark = matches!(next, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        if let (Some('*'), '/') | (Some('/'), '*') | (Some('?'), '?') = (line.chars().last(), next)
        {
            line.push(' ');
        }
        line.extend((!is_direction_mark).then_some(next));
    }
    line
}

/// Its first line is left for the template to indent.
fn wrapped_comment(opening: &str, text: &str, indent: usize) -> String {
    let mut lines = vec![String::new()];
    for word in harmless(text).split(' ') {
        match lines.last_mut() {
            Some(line) if line.is_empty() || indent + line.len() + word.len() < COMMENT_COLUMNS => {
                *line += &format!(" {word}");
            }
            _ => lines.push(format!(" {word}")),
        }
    }
    if let [line] = &lines[..] {
        return format!("{opening}{line} */");
    }
    let lead = format!("\n{} *", " ".repeat(indent));
    format!("{opening}{lead}{}{lead}/", lines.join(&lead))
}

pub fn render(template: &str, view: &Value) -> String {
    let text = Context::from_serialize(view).and_then(|context| TERA.render(template, &context));
    text.unwrap_or_else(|error| panic!("a template and its view disagree: {error}"))
}

pub fn files(view: &Value) -> Vec<(String, String)> {
    let name = view["file"].as_str().unwrap_or_default();
    let has = |pointer: &str| {
        let value = view.pointer(pointer).unwrap_or(&Value::Null);
        !value.is_null() && *value != false && value.as_array().is_none_or(|list| !list.is_empty())
    };
    let optional = [
        (
            "settings.c",
            has("/commands") || has("/config") || has("/start_up") || has("/sequences"),
        ),
        ("pins.c", !has("/bus/is_i2c")),
        ("cells.c", has("/ram")),
        ("ram.c", has("/ram")),
        (
            "reads.c",
            has("/can_read") && (has("/bus/is_i2c") || has("/registers") || has("/awake")),
        ),
        ("keys.c", has("/keys")),
        ("readouts.c", has("/glass/readouts")),
        ("numbers.c", has("/glass/readouts")),
        ("text.c", has("/glass/readouts")),
        ("elements.c", has("/glass/has_other_elements")),
        ("areas.c", has("/glass")),
    ];
    let mut files = vec![("driver.c", format!("src/{name}.c"))];
    let needed = optional.into_iter().filter(|(_, is_needed)| *is_needed);
    files.extend(needed.map(|(template, _)| (template, format!("src/{name}_{template}"))));
    let mut view = view.clone();
    view["sources"] = files.iter().map(|(_, path)| path.clone()).collect();
    files.extend([
        ("driver.h", format!("src/{name}.h")),
        ("private.h", format!("src/{name}_private.h")),
        ("class.h", format!("src/{name}_arduino.h")),
        ("port.cpp", format!("src/{name}_arduino.cpp")),
        ("sketch.ino", "examples/Start/Start.ino".into()),
        ("host_port.c", "extras/host_port.c".into()),
        ("main.c", "extras/main.c".into()),
    ]);
    files.extend(["library.properties", "CMakeLists.txt", "README.md"].map(|at| (at, at.into())));
    (files.into_iter())
        .map(|(template, path)| (path, render(template, &view)))
        .collect()
}
