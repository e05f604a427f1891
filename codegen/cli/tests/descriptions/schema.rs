//! The JSON Schemas accept what ships, and the reference pages have each of their keys.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};
use toml::de::{DeTable, DeValue};

use crate::project::{repository, vinka_in};

fn schema(flag: &str) -> Value {
    vinka_in(&repository(), &format!("schema {flag}")).json()
}

fn json_of(value: &DeValue<'_>) -> Value {
    match value {
        DeValue::String(text) => json!(text),
        DeValue::Boolean(switch) => json!(switch),
        DeValue::Integer(number) => {
            json!(i64::from_str_radix(number.as_str(), number.radix()).unwrap())
        }
        DeValue::Float(number) => json!(number.as_str().parse::<f64>().unwrap()),
        DeValue::Datetime(date) => json!(date.to_string()),
        DeValue::Array(items) => items.iter().map(|item| json_of(item.get_ref())).collect(),
        DeValue::Table(table) => table
            .iter()
            .map(|(key, item)| (key.get_ref().to_string(), json_of(item.get_ref())))
            .collect(),
    }
}

fn accepts(root: &Value, text: &str) -> bool {
    let table = DeTable::parse(text).unwrap().into_inner();
    fits(root, root, &json_of(&DeValue::Table(table)))
}

/// Validator crates would double the build, and these schemas use few keywords.
fn fits(root: &Value, schema: &Value, value: &Value) -> bool {
    let Some(keywords) = schema.as_object() else {
        return schema == true;
    };
    let members = || value.as_object().into_iter().flatten();
    keywords.iter().all(|(keyword, rule)| {
        let listed = rule
            .as_array()
            .map_or(std::slice::from_ref(rule), Vec::as_slice);
        let fitting = || {
            listed
                .iter()
                .filter(|option| fits(root, option, value))
                .count()
        };
        match keyword.as_str() {
            "$schema" | "title" | "description" | "definitions" => true,
            "$ref" => fits(
                root,
                root.pointer(&rule.as_str().unwrap()[1..]).unwrap(),
                value,
            ),
            "allOf" => fitting() == listed.len(),
            "anyOf" => fitting() > 0,
            "oneOf" => fitting() == 1,
            "const" | "enum" => listed.contains(value),
            "type" => listed
                .iter()
                .any(|name| has_type(value, name.as_str().unwrap())),
            "minimum" => value.as_f64() >= rule.as_f64(),
            "maximum" => value.as_f64() <= rule.as_f64(),
            "items" => value
                .as_array()
                .into_iter()
                .flatten()
                .all(|item| fits(root, rule, item)),
            "properties" => members().all(|(key, item)| {
                rule.get(key)
                    .is_none_or(|property| fits(root, property, item))
            }),
            "additionalProperties" => members()
                .all(|(key, item)| !schema["properties"][key].is_null() || fits(root, rule, item)),
            other => panic!("this test does not know the keyword `{other}`"),
        }
    })
}

fn has_type(value: &Value, name: &str) -> bool {
    match value {
        Value::Null => name == "null",
        Value::Bool(_) => name == "boolean",
        Value::Number(number) => name == "number" || name == "integer" && number.is_i64(),
        Value::String(_) => name == "string",
        Value::Array(_) => name == "array",
        Value::Object(_) => name == "object",
    }
}

#[test]
fn every_shipped_description_fits_its_schema_alone() {
    let (chip, glass) = (schema(""), schema("--glass"));
    for (folder, fitting, other) in [
        ("chips", &chip, &glass),
        ("chips/families", &chip, &glass),
        ("chips/modules", &glass, &chip),
        ("examples/glass", &glass, &chip),
    ] {
        let entries = fs::read_dir(repository().join(folder)).unwrap();
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.retain(|path| path.extension().is_some_and(|end| end == "toml"));
        assert!(!paths.is_empty());
        for path in paths {
            let text = fs::read_to_string(&path).unwrap();
            assert!(
                text.contains(vinka_model::FILL_IN)
                    || accepts(fitting, &text) && !accepts(other, &text),
                "{}",
                path.display()
            );
        }
    }
}

#[test]
fn an_editor_flags_slips() {
    let chip = schema("");
    for slip in [
        "format = 2",
        "remove = 'dc'",
        "bus.adress = 1",
        "bus.kind = 'spi'",
        "commands.a.fields.b.role = 'dsplay_on'",
        "sequences.init.steps = [1]",
    ] {
        assert!(!accepts(&chip, slip), "{slip}");
    }
}

/// The keys in the first column of each table that is headed "Key".
fn key_tables(page: &str) -> BTreeSet<BTreeSet<&str>> {
    let tables = page
        .split("\n\n")
        .filter(|block| block.starts_with("| Key "));
    let tables = tables.map(|table| {
        let cells = table
            .lines()
            .skip(1)
            .filter_map(|row| row.split('|').nth(1));
        cells
            .flat_map(|cell| cell.split('`').skip(1).step_by(2))
            .collect()
    });
    tables.collect()
}

#[test]
fn the_reference_has_each_table_of_the_schema_key_for_key() {
    for (flag, page) in [
        ("", "docs/chip-format.md"),
        ("--glass", "docs/glass-format.md"),
    ] {
        let (schema, page) = (
            schema(flag),
            fs::read_to_string(repository().join(page)).unwrap(),
        );
        let definitions = schema["definitions"].as_object().unwrap().values();
        let tables = definitions
            .chain([&schema])
            .filter_map(|table| table["properties"].as_object());
        let tables: BTreeSet<BTreeSet<_>> = tables
            .map(|keys| keys.keys().map(String::as_str))
            // The reference explains this key once, for all the tables that have it.
            .map(|keys| keys.filter(|key| *key != "source").collect())
            .collect();
        let documented = key_tables(&page);
        let differing: Vec<_> = tables.symmetric_difference(&documented).collect();
        assert!(differing.is_empty(), "{differing:#?}");
    }
}

/// Every name that `const` or `enum` allows, at any depth.
fn closed_names(schema: &Value) -> Vec<&str> {
    let listed = schema["enum"].as_array().into_iter().flatten();
    let at_top = listed.chain([&schema["const"]]).filter_map(Value::as_str);
    let members = schema
        .as_object()
        .into_iter()
        .flat_map(|keys| keys.values());
    let inner = members.chain(schema.as_array().into_iter().flatten());
    at_top.chain(inner.flat_map(closed_names)).collect()
}

#[test]
fn the_reference_has_each_role_and_other_closed_name() {
    let schema = schema("");
    let page = fs::read_to_string(repository().join("docs/chip-format.md")).unwrap();
    let names = closed_names(&schema);
    assert!(names.contains(&"ram_page") && names.contains(&"ground"));
    for name in names {
        assert!(page.contains(&format!("`{name}`")), "{name}");
    }
}
