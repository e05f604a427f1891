//! Draws with the runtime's own code, so the picture is the one that firmware would make.

use std::collections::HashSet;
use std::io::Write;
use std::sync::Arc;

use vinka_model::glass::{Cell, Choice, Digit, Element, ElementKind, Matrix, Readout};
use vinka_model::{Glass, suggestion};
use vinka_plan::Plan;
use vinka_plan::glass::{ElementPlan, GlassPlan, ReadoutPlan, Source, Values, position};
use vinka_runtime::ReadoutError;
use vinka_runtime::engine::drawing;
use vinka_sim::Screen;
use vinka_wave::Traffic;

use crate::failure::{Failure, Outcome};
use crate::inputs;

#[derive(clap::Args)]
pub struct Args {
    /// The path of a glass's description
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
    let mut picture = Picture::blank(&glass);
    let mut seen = HashSet::new();
    Failure::gather(args.values.iter().map(|word| {
        let (name, value) = word
            .split_once('=')
            .ok_or_else(|| Failure::new(format!("`{word}` gives no value"), "write NAME=VALUE"))?;
        let label = glass
            .labels
            .iter()
            .find(|(label, _)| label.eq_ignore_ascii_case(name));
        let (own_name, drawn) = match (glass.element(name), label) {
            (Ok(element), _) => (element.name.as_str(), picture.draw(element, value)),
            (_, Some((label, cell))) => (
                label.as_str(),
                switch(value).map(|on| picture.set(*cell, on)),
            ),
            (Err(problem), None) => return Err(problem.into()),
        };
        if !seen.insert(own_name) {
            return Err(Failure::new(format!("`{name}` is given twice"), "keep one"));
        }
        drawn.map_err(|help| Failure::new(format!("{own_name} cannot show `{value}`"), help))
    }))?;
    let cells = glass.labels.iter().map(|(_, cell)| *cell);
    let lit = cells.filter(|cell| picture.get(*cell));
    let text = if args.hex {
        Traffic::redraw(&Plan::new(&glass.chip), &glass, lit).to_string()
    } else if args.svg {
        Screen::new(Arc::clone(&glass), lit).svg()
    } else {
        Screen::new(Arc::clone(&glass), lit).to_string()
    };
    Ok(write!(out, "{text}")?)
}

/// What a driver keeps in memory.
struct Picture<'a> {
    plan: GlassPlan<'a>,
    bytes: Vec<u8>,
}

impl<'a> Picture<'a> {
    fn blank(glass: &'a Glass) -> Self {
        Self {
            plan: GlassPlan::new(glass),
            bytes: vec![0; glass.map.window_bits().div_ceil(8)],
        }
    }

    fn get(&self, cell: Cell) -> bool {
        drawing::get_bit(&self.bytes, position(self.plan.glass, cell))
    }

    fn set(&mut self, cell: Cell, on: bool) {
        drawing::set_bit(&mut self.bytes, position(self.plan.glass, cell), on);
    }

    /// On failure it gives the help.
    fn draw(&mut self, element: &Element, value: &str) -> Result<(), String> {
        let lit = match &element.kind {
            ElementKind::Readout(readout) => return self.text(element, readout, value),
            ElementKind::Icon(cells) if switch(value)? => cells.clone(),
            ElementKind::Icon(_) => Vec::new(),
            ElementKind::Choice(choice) => choose(choice, value)?,
            ElementKind::Matrix(matrix) => pixels(matrix, value)?,
            ElementKind::Bars(bars) => {
                let lit = value.parse().ok().and_then(|level| bars.lit(level));
                let help = || format!("give a number from 0 to {}", bars.cells.len());
                lit.ok_or_else(help)?.to_vec()
            }
        };
        for cell in element.cells() {
            self.set(cell, lit.contains(&cell));
        }
        Ok(())
    }

    fn text(&mut self, element: &Element, readout: &Readout, text: &str) -> Result<(), String> {
        let planned = self
            .plan
            .elements
            .iter()
            .find(|own| own.element.name == element.name);
        let Some(ElementPlan {
            values: Values::Readout(tables),
            writes,
            ..
        }) = planned
        else {
            unreachable!("the plan has each of the glass's readouts");
        };
        let (mut glyphs, mut separators) = (
            vec![0; tables.digits.len()],
            vec![0; tables.separators.len()],
        );
        let (sign, outcome) = render(&self.plan, tables, text, &mut glyphs, &mut separators);
        for write in writes {
            write.apply(&mut self.bytes, |source| match source {
                Source::Glyph(digit) => glyphs[digit].into(),
                Source::Separator(kind) => separators[kind].into(),
                Source::Sign | Source::Pattern => sign.into(),
            });
        }
        outcome.map_err(|error| explain(readout, error))
    }
}

/// As generated code does it, but from tables that are made at run time.
fn render(
    plan: &GlassPlan<'_>,
    tables: &ReadoutPlan,
    text: &str,
    glyphs: &mut [u64],
    separators: &mut [u32],
) -> (bool, Result<(), ReadoutError>) {
    let kinds = || tables.digits.iter().map(|kind| &plan.glyphs[*kind]);
    let fonts: Vec<(String, Vec<u64>)> = kinds()
        .map(|kind| kind.font.iter().copied().unzip())
        .collect();
    let fonts = fonts
        .iter()
        .map(|(characters, glyphs)| drawing::Font { characters, glyphs });
    let fonts: Vec<_> = fonts.collect();
    let readout = drawing::Readout {
        numerals: &kinds().map(|kind| &kind.numerals).collect::<Vec<_>>(),
        points: tables.points().unwrap_or(0),
        whole_digits: tables.whole_digits,
        decimals: tables.decimals,
        has_sign: tables.has_sign,
        minus_takes_digit: tables.minus_takes_digit,
        point_takes_digit: tables.points().is_none(),
    };
    let fonts = drawing::Fonts {
        digits: &fonts.iter().collect::<Vec<_>>(),
        separators: &tables.separators,
    };
    drawing::render(text, &readout, &fonts, glyphs, separators)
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

/// Rows and pixels that are left out at the end stay off.
fn pixels(matrix: &Matrix, rows: &str) -> Result<Vec<Cell>, String> {
    let (width, height) = (matrix.width, matrix.pixels.len() / matrix.width);
    let mut lit = Vec::new();
    for (y, row) in rows.split('/').enumerate() {
        for (x, pixel) in row.chars().enumerate() {
            if x >= width || y >= height || !"#1.0".contains(pixel) {
                return Err(format!(
                    "give up to {height} rows of {width} pixels, as in `#./.#`"
                ));
            }
            lit.extend(matrix.pixels[y * width + x].filter(|_| "#1".contains(pixel)));
        }
    }
    Ok(lit)
}

fn choose(choice: &Choice, wanted: &str) -> Result<Vec<Cell>, String> {
    let values = || choice.values.iter();
    let exact = values().find(|value| value.name == wanted);
    let found = exact.or_else(|| {
        values().find(|value| {
            [&value.name, &value.variant]
                .iter()
                .any(|name| name.eq_ignore_ascii_case(wanted))
        })
    });
    let lit = found.map(|value| value.lit.clone());
    lit.or(wanted.eq_ignore_ascii_case("none").then(Vec::new))
        .ok_or_else(|| {
            suggestion(
                wanted,
                values().map(|value| value.name.as_str()).chain(["none"]),
            )
        })
}
