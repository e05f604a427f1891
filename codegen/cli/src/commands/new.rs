use std::fs::OpenOptions;
use std::io::{self, Write};
use std::path::Path;

use vinka_model::{Builtin, FILL_IN, FORMAT, Input, Name, decode_text};
use vinka_read::Node;
use vinka_rust::with_naming_rules;

use crate::failure::{Failure, Outcome};
use crate::inputs;
use crate::toml_edits::Edits;

#[derive(clap::Args)]
pub struct Args {
    /// The new part's name; the file is NAME.toml
    name: String,
    /// The closest part: a built-in one is copied; a ready module, or a description's path, is extended [default: NAME]
    #[arg(long, value_name = "PART")]
    like: Option<String>,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let name = Name::part(args.name.strip_suffix(".toml").unwrap_or(&args.name))?;
    let file = format!("{name}.toml");
    let like = args.like.as_deref().unwrap_or(name.as_str());
    let text = match Builtin::find(like) {
        Some(family) if family.is_incomplete() => to_complete(family, &name, &file)?,
        None if args.like.is_none() => {
            return Err(Failure::usage(
                format!("`--like PART` is missing, and needed for `{name}`"),
                "name the closest part from `vinka list`; `vinka new --help` says more",
            ));
        }
        _ => copy(like, &name, &file)?,
    };
    let created = OpenOptions::new().write(true).create_new(true).open(&file);
    created
        .and_then(|mut created| created.write_all(text.as_bytes()))
        .map_err(|error| match error.kind() {
            io::ErrorKind::AlreadyExists => Failure::new(
                format!("{file} exists already"),
                "choose another name, or delete it",
            ),
            _ => Failure::on_file("write", Path::new(&file))(error),
        })?;
    Ok(writeln!(out, "{file}")?)
}

fn copy(like: &str, name: &Name, file: &str) -> Result<String, Failure> {
    let model = inputs::part_or_glass(like)?;
    let body = match Builtin::find(like) {
        Some(builtin) => renamed(
            &decode_text(builtin.name, builtin.bytes)?,
            name,
            model.name(),
        ),
        None if Builtin::find_module(like).is_some() => {
            format!("format = {FORMAT}\nname = \"{name}\"\nextends = \"{like}\"\n")
        }
        None => {
            // Through `.`, a file whose name lacks `.toml` still reads as a path.
            let path = Path::new(".").join(like);
            let path = serde_json::Value::from(path.to_string_lossy().replace('\\', "/"));
            format!("format = {FORMAT}\nname = \"{name}\"\nextends = {path}\n")
        }
    };
    let text = format!(
        "# Every fact here, and in what it extends, is still that of {}. Hold it beside your\n\
         # datasheet, change or remove what differs, and run `vinka check {file}`.\n{body}",
        model.name()
    );
    with_naming_rules(Input::text(file, &text)).load()?;
    Ok(text)
}

/// The copy is another part, so it leaves behind the original's other names, its datasheet and its
/// citations. What is confirmed for the original is only inferred for the copy.
fn renamed(description: &str, name: &Name, original: &Name) -> String {
    fn doubt(node: &Node, edits: &mut Edits<'_>) {
        for (key, value) in node.entries() {
            if key.text == "standing" && value.text() == Some("confirmed") {
                edits.replace(value, "inferred");
            }
            doubt(value, edits);
        }
    }
    let (root, mut edits) = Edits::parse(description);
    for (key, value) in root.entries() {
        match key.text.as_str() {
            "order_codes" | "compatible" | "sources" => edits.remove(value),
            "name" => edits.replace(value, name.as_str()),
            "datasheet" => {
                edits.replace(
                    value,
                    &format!("None yet: the facts are those of the {original}"),
                );
            }
            _ => doubt(value, &mut edits),
        }
    }
    edits.apply()
}

/// A family with gaps is copied. One that lacks only its SEGs is extended.
fn to_complete(family: Builtin, name: &Name, file: &str) -> Result<String, Failure> {
    let description = decode_text(family.name, family.bytes)?;
    let head = format!("format = {FORMAT}\nname = \"{name}\"\n");
    // On a sound part, only the name can be wrong.
    if let Some(part) = Builtin::parts().next() {
        let heir = format!("{head}extends = \"{}\"", part.name);
        with_naming_rules(Input::text(file, &heir)).load()?;
    }
    Ok(match description.contains(FILL_IN) {
        true => {
            let (root, mut edits) = Edits::parse(&description);
            if let Some(format) = root.get("format") {
                edits.add_line_after(format, &format!("name = \"{name}\""));
            }
            format!(
                "# Replace each {FILL_IN} from your datasheet, add what else it gives, and run `vinka check {file}`.\n{}",
                edits.apply()
            )
        }
        false => {
            // The comment that heads the family's file says how to list its SEGs.
            let advice = description.lines().take_while(|line| line.starts_with('#'));
            format!(
                "{head}extends = \"{}\"\n\n[ram]\n{}\n\
                 # Fill in this line, as ranges such as \"0-3, 10-13\", and run `vinka check {file}`.\nsegs = \"\"\n",
                family.name,
                advice.collect::<Vec<_>>().join("\n")
            )
        }
    })
}
