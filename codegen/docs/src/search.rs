//! The site's search index. It is a script, because a page on `file://` cannot fetch JSON.

use serde::Serialize;
use vinka_model::Chip;
use vinka_rust::RustName;

use crate::MARK;
use crate::view::{Summary, anchor, pin_runs, symbols, title};

#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    Part,
    Command,
    Field,
    Pin,
    Erratum,
}

#[derive(Debug, Serialize)]
struct Entry {
    kind: Kind,
    name: String,
    part: String,
    /// Shown under the name.
    detail: String,
    /// Other names that find it.
    aliases: Vec<String>,
    link: String,
}

pub fn index(chips: &[Chip]) -> String {
    let json = |entry| serde_json::to_string(&entry).expect("an entry is only strings");
    let lines: Vec<_> = chips.iter().flat_map(entries).map(json).collect();
    format!(
        "// {MARK}\nconst SEARCH_INDEX = [\n{}\n];\n",
        lines.join(",\n")
    )
}

fn entries(chip: &Chip) -> Vec<Entry> {
    let Summary {
        name: part,
        page,
        text,
        ..
    } = Summary::new(chip);
    let mut entries = Vec::new();
    let mut add = |kind, name: &str, detail, aliases, id: String| {
        let link = format!("{page}#{id}");
        entries.push(Entry {
            kind,
            name: name.into(),
            part: part.clone(),
            detail,
            aliases,
            link,
        });
    };
    let numbers = chip
        .packages
        .iter()
        .flat_map(|package| [package.part.clone(), package.name.to_string()]);
    add(Kind::Part, &part, text, numbers.collect(), "content".into());

    for command in &chip.commands {
        let aliases = command.aliases.iter().map(|alias| alias.name.clone());
        let aliases = aliases.chain([command.name.type_name()]).collect();
        add(
            Kind::Command,
            command.name.as_str(),
            command.doc.clone(),
            aliases,
            anchor::command(command),
        );
        for field in &command.fields {
            let symbols = symbols(command, field).map(String::from);
            let values = field.values().iter().map(|value| value.name.clone());
            let aliases = symbols
                .chain(values)
                .chain([field.unique_name.type_name()])
                .collect();
            let detail = format!("In {}. {}", command.name, field.doc);
            add(
                Kind::Field,
                field.name.as_str(),
                detail,
                aliases,
                anchor::field(command, field),
            );
        }
    }
    for (index, package) in chip.packages.iter().enumerate() {
        for run in pin_runs(chip, index) {
            for pin in &run.pins {
                let detail = format!("{} pin {}. {}", package.name, pin.number, pin.doc);
                let functions = pin.name.split('/').map(String::from).collect();
                add(
                    Kind::Pin,
                    &pin.name,
                    detail,
                    functions,
                    anchor::pin(package, run.pins[0]),
                );
            }
        }
    }
    for erratum in &chip.errata {
        let standing = vec![erratum.standing.as_str().into()];
        add(
            Kind::Erratum,
            &title(&erratum.name),
            erratum.holds.clone(),
            standing,
            anchor::erratum(erratum),
        );
    }
    entries
}
