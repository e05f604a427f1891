//! Draws with the runtime's own code, so the picture is the one that firmware would make.

use std::collections::HashSet;
use std::io::Write;
use std::sync::Arc;

use vinka_model::glass::{Digit, Element, ElementKind, Readout};
use vinka_model::suggestion;
use vinka_plan::Plan;
use vinka_plan::glass::{ChoicePlan, GlassPlan, ICON_ON, Place, Values};
use vinka_runtime::ReadoutError;
use vinka_runtime::engine::drawing;
use vinka_sim::Screen;
use vinka_wave::{ReadoutDrawer, Traffic};

use crate::failure::{Failure, Outcome};
use crate::inputs;

#[derive(clap::Args)]
pub struct Args {
    /// A ready module's name, or the path of a glass's description
    glass: String,
    /// Text for a readout, on or off for an icon, a value's name for a choice, a number for bars,
    /// rows such as #./.# for a matrix. A label is also on or off
    #[arg(value_name = "NAME=VALUE")]
    values: Vec<String>,
    /// Print the traffic of a full redraw instead
    #[arg(long)]
    hex: bool,
    /// Draw as SVG
    #[arg(long, conflicts_with = "hex")]
    svg: bool,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let glass = Arc::new(inputs::glass(&args.glass)?);
    let plan = GlassPlan::new(&glass);
    let mut picture = vec![0; plan.picture_bytes];
    let mut seen = HashSet::new();
    Failure::gather(args.values.iter().map(|word| {
        let (name, value) = word
            .split_once('=')
            .ok_or_else(|| Failure::new(format!("`{word}` gives no value"), "write NAME=VALUE"))?;
        let label = (plan.labels.iter()).find(|place| place.label.eq_ignore_ascii_case(name));
        let (exact_name, drawn) = match (glass.element(name), label) {
            (Ok(element), _) => (
                element.name.as_str(),
                draw(&plan, element, value, &mut picture),
            ),
            (_, Some(place)) => (
                place.label,
                switch(value).map(|on| drawing::set_bit(&mut picture, place.position, on)),
            ),
            (Err(problem), None) => return Err(problem.into()),
        };
        if !seen.insert(exact_name) {
            return Err(Failure::new(format!("`{name}` is given twice"), "keep one"));
        }
        drawn.map_err(|help| Failure::new(format!("{exact_name} cannot show `{value}`"), help))
    }))?;
    let lit = (plan.labels.iter())
        .filter(|place| drawing::get_bit(&picture, place.position))
        .map(|place| place.cell);
    let text = if args.hex {
        Traffic::redraw_text(&Plan::new(&glass.chip), &glass, lit)
    } else if args.svg {
        Screen::new(Arc::clone(&glass), lit).svg()
    } else {
        Screen::new(Arc::clone(&glass), lit).to_string()
    };
    Ok(write!(out, "{text}")?)
}

/// On failure it gives the help.
fn draw(
    plan: &GlassPlan<'_>,
    element: &Element,
    value: &str,
    picture: &mut [u8],
) -> Result<(), String> {
    let planned = (plan.elements.iter())
        .find(|planned| planned.element.name == element.name)
        .expect("the plan has each of the glass's elements");
    let pattern = match &planned.values {
        Values::Readout(tables) => {
            let ElementKind::Readout(readout) = &element.kind else {
                unreachable!("only a readout has a readout's tables");
            };
            let drawn = ReadoutDrawer::new(plan, tables, &planned.writes).draw(picture, value);
            return drawn.map_err(|error| explain(readout, error));
        }
        Values::Matrix(rows) => return pixels(rows, value, picture),
        Values::Icon if switch(value)? => ICON_ON.into(),
        Values::Icon => 0,
        Values::Choice(choice) => choose(choice, value)?,
        Values::Bars(bars) => (value.parse().ok())
            .and_then(|level| bars.pattern(level))
            .ok_or_else(|| format!("give a number from 0 to {}", bars.bars.len()))?,
    };
    for write in &planned.writes {
        write.apply(picture, |_| pattern);
    }
    Ok(())
}

fn explain(readout: &Readout, error: ReadoutError) -> String {
    let font = |digit: &Digit| {
        digit
            .glyphs()
            .map(|(character, _)| character)
            .collect::<String>()
    };
    let (half, whole) = readout
        .digits
        .split_at(readout.digits.len() - readout.whole_digits());
    match error {
        ReadoutError::Overflow => {
            let half = half.iter().map(|digit| {
                let numerals: Vec<String> = digit.numerals().iter().map(char::to_string).collect();
                format!(
                    ", after a half digit that shows only {}",
                    numerals.join(", ")
                )
            });
            let (count, half) = (whole.len(), half.collect::<String>());
            let plural = if count == 1 { "" } else { "s" };
            format!("{error}: the readout has {count} digit{plural}{half}")
        }
        ReadoutError::NoGlyph => {
            let mut fonts: Vec<String> = whole.iter().map(font).collect();
            fonts.dedup();
            format!("{error}; from the left it has {}", fonts.join(", then "))
        }
        _ => error.to_string(),
    }
}

fn switch(value: &str) -> Result<bool, String> {
    match &*value.to_lowercase() {
        "on" | "true" | "1" => Ok(true),
        "off" | "false" | "0" => Ok(false),
        _ => Err("give `on` or `off`".into()),
    }
}

/// Rows and pixels that are left out at the end are off.
fn pixels(rows: &[Vec<Option<Place<'_>>>], text: &str, picture: &mut [u8]) -> Result<(), String> {
    let (width, height) = (rows[0].len(), rows.len());
    for place in rows.iter().flatten().flatten() {
        drawing::set_bit(picture, place.position, false);
    }
    for (y, row) in text.split('/').enumerate() {
        for (x, pixel) in row.chars().enumerate() {
            if x >= width || y >= height || !"#1.0".contains(pixel) {
                return Err(format!(
                    "give up to {height} rows of {width} pixels, as in `#./.#`"
                ));
            }
            if let Some(place) = rows[y][x] {
                drawing::set_bit(picture, place.position, "#1".contains(pixel));
            }
        }
    }
    Ok(())
}

/// The pattern of a value.
fn choose(choice: &ChoicePlan<'_>, wanted: &str) -> Result<u128, String> {
    let values = || choice.values.iter();
    let exact = values().find(|plan| plan.value.name == wanted);
    let found = exact.or_else(|| {
        values().find(|plan| {
            [&plan.value.name, &plan.value.variant]
                .iter()
                .any(|name| name.eq_ignore_ascii_case(wanted))
        })
    });
    let pattern = found.map(|plan| plan.pattern);
    (pattern.or(wanted.eq_ignore_ascii_case("none").then_some(0))).ok_or_else(|| {
        let names = values().map(|plan| plan.value.name.as_str());
        suggestion(wanted, names.chain(["none"]))
    })
}
