use std::io::Write;

use serde_json::json;
use vinka_diff::{Difference, Facts, Impact};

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
    let both = Failure::gather([&args.a, &args.b].map(|reference| inputs::part(reference)))?;
    let differences = Facts::of_part(&both[0]).compare(&Facts::of_part(&both[1]));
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
