use std::io::Write;

use serde_json::json;
use vinka_diff::{Difference, Facts, Impact};
use vinka_model::Description;

use crate::failure::{Failure, Outcome};
use crate::inputs;

#[derive(clap::Args)]
pub struct Args {
    /// The old part or glass: a built-in name or a description's path
    a: String,
    /// The new one
    b: String,
    /// Print the differences as JSON, not as Markdown
    #[arg(long)]
    json: bool,
    /// Exit with status 1 if they differ
    #[arg(long)]
    exit_code: bool,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let both =
        Failure::gather([&args.a, &args.b].map(|reference| inputs::part_or_glass(reference)))?;
    let [old, new] = match &both[..] {
        [Description::Chip(a), Description::Chip(b)] => [a, b].map(|chip| Facts::of_part(chip)),
        [Description::Glass(a), Description::Glass(b)] => {
            [a, b].map(|glass| Facts::of_glass(glass))
        }
        _ => {
            return Err(Failure::new(
                format!(
                    "of {} and {}, one is a part and the other a glass",
                    args.a, args.b
                ),
                "compare two parts, or two glasses",
            ));
        }
    };
    let differences = old.compare(&new);
    let text = match args.json {
        true => {
            let differences: Vec<_> = differences.iter().map(json).collect();
            format!(
                "{:#}\n",
                json!({ "a": args.a, "b": args.b, "differences": differences })
            )
        }
        false => vinka_diff::report(&args.a, &args.b, &differences),
    };
    let written = out.write_all(text.as_bytes());
    if args.exit_code && !differences.is_empty() {
        return Err(Failure::status_only());
    }
    Ok(written?)
}

fn json(difference: &Difference) -> serde_json::Value {
    let details = difference.details.iter();
    let details: Vec<_> = details
        .map(|(name, value)| json!({ "name": name, "value": value }))
        .collect();
    json!({
        "impact": match difference.impact {
            Impact::Wire => "wire",
            Impact::Firmware => "firmware",
            Impact::Other => "other",
            Impact::Prose => "prose",
        },
        "topic": difference.topic,
        "name": difference.name(),
        "old": difference.old,
        "new": difference.new,
        "details": details,
    })
}
