use std::fs::OpenOptions;
use std::io::{self, Write};
use std::path::Path;

use vinka_model::{Builtin, FORMAT, Input, Name, decode_text};

use crate::failure::{Failure, Outcome};
use crate::inputs;

#[derive(clap::Args)]
pub struct Args {
    /// The new part's name; the file is NAME.toml
    name: String,
    /// The closest part: a built-in one is copied; a description's path, of a part or a glass, is extended
    #[arg(long, value_name = "PART")]
    like: String,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let name = Name::part(args.name.strip_suffix(".toml").unwrap_or(&args.name))?;
    let like = Builtin::find(&args.like);
    let model = inputs::part_or_glass(&args.like)?;
    let body = match like {
        Some(builtin) => renamed(&decode_text(builtin.name, builtin.bytes)?, &name),
        None => {
            // Through `.`, a file whose name lacks `.toml` still reads as a path.
            let path = Path::new(".").join(&args.like);
            let path = serde_json::Value::from(path.to_string_lossy().replace('\\', "/"));
            format!("format = {FORMAT}\nname = \"{name}\"\nextends = {path}\n")
        }
    };
    let file = format!("{name}.toml");
    let text = format!(
        "# Every fact here, and in what it extends, is still that of {}. Hold it beside your\n\
         # datasheet, change or remove what differs, and run `vinka check {file}`.\n{body}",
        model.name()
    );
    Input::text(&file, &text).load()?;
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

fn renamed(description: &str, name: &Name) -> String {
    let mut lines: Vec<String> = description.lines().map(str::to_owned).collect();
    if let Some(line) = lines.iter_mut().find(|line| line.starts_with("name =")) {
        *line = format!("name = \"{name}\"");
    }
    lines.join("\n") + "\n"
}
