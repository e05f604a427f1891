//! Random values on every readout, in C and in the Rust runtime with the plan's tables.

use std::fs;

use fastrand::Rng;
use vinka_model::{Builtin, Description, Glass, Input};
use vinka_plan::glass::{CellRole, ElementPlan, GlassPlan, ReadoutPlan, Source, Values};
use vinka_runtime::engine::drawing::{AreaCell, Font, Fonts, Readout, Role, draw_digit, render};
use vinka_runtime::{Align, Area, Number, ReadoutError, Text, Value};

use crate::library::{Libraries, SANITIZERS, STRICT, repository};

const VALUES_ON_EACH_READOUT: usize = 4000;

type Outcome = Result<(), ReadoutError>;

/// One readout, as generated Rust has it.
struct Oracle<'a> {
    plan: &'a ReadoutPlan<'a>,
    element: &'a ElementPlan<'a>,
    readout: Readout<'a, u64>,
    fonts: Fonts<'a, u64>,
    area: Area,
}

impl<'a> Oracle<'a> {
    fn new(
        glass: &'a GlassPlan<'a>,
        element: &'a ElementPlan<'a>,
        plan: &'a ReadoutPlan<'a>,
    ) -> Self {
        let kinds = || plan.digits.iter().map(|digit| &glass.glyphs[digit.kind]);
        let numerals =
            kinds().map(|kind| &*Box::leak(Box::new(kind.numerals.map(|(_, glyph)| glyph))));
        let fonts = kinds().map(|kind| {
            let (characters, glyphs): (String, Vec<u64>) = kind.font.iter().copied().unzip();
            &*Box::leak(Box::new(Font {
                characters: characters.leak(),
                glyphs: glyphs.leak(),
            }))
        });
        let cells = element.area.iter().map(|cell| {
            let role = match cell.role {
                CellRole::Segment(_) => Role::OtherSegment,
                CellRole::Separator(mark) => Role::Separator(mark as u8),
                CellRole::Sign | CellRole::Plain => Role::Sign,
            };
            AreaCell(cell.place.position, cell.digit as u8, role)
        });
        Self {
            plan,
            element,
            readout: Readout {
                numerals: Vec::from_iter(numerals).leak(),
                points: plan.points().unwrap_or(0),
                whole_digits: plan.whole_digits,
                decimals: plan.decimals,
                has_sign: plan.has_sign,
                minus_takes_digit: plan.minus_takes_digit,
                point_takes_digit: plan.points().is_none(),
            },
            fonts: Fonts {
                digits: Vec::from_iter(fonts).leak(),
                separators: &plan.separators,
            },
            area: Area::new(Vec::from_iter(cells).leak()),
        }
    }

    fn draw(&self, picture: &mut [u8], value: impl Value) -> Outcome {
        let (mut glyphs, mut marks) = (
            vec![0; self.plan.digits.len()],
            vec![0; self.plan.separators.len()],
        );
        let (sign, outcome) = render(value, &self.readout, &self.fonts, &mut glyphs, &mut marks);
        for write in &self.element.writes {
            write.apply(picture, |source| match source {
                Source::Glyph(digit) => glyphs[digit].into(),
                Source::Separator(kind) => marks[kind].into(),
                Source::Sign | Source::Pattern => sign.into(),
            });
        }
        outcome
    }

    /// Draws something, and gives the line that asks the C for the same. `ids` are the readout's and its area's.
    fn draw_anything(
        &self,
        picture: &mut [u8; 256],
        random: &mut Rng,
        ids: [usize; 2],
    ) -> (String, Outcome) {
        let (value, scale, text) = (
            integer(random),
            random.u8(..5) * random.u8(1..4),
            text(random),
        );
        let (number, options) = with_options(Number::fixed(value, scale), random);
        let (first, align) = (
            random.usize(..6),
            [Align::Right, Align::Left][options as usize & 1],
        );
        let (call, first, second, outcome) = match random.u8(..20) {
            0..3 => ('i', 0, 0, self.draw(picture, value)),
            3..5 => ('i', 1, 0, self.draw(picture, Number::new(value).fit())),
            5..10 => ('n', scale.into(), options, self.draw(picture, number)),
            10 => (
                's',
                scale.into(),
                options,
                self.draw(picture, number.suffix(&text)),
            ),
            11 => {
                let hex = Number::hex(value as u32).align(align);
                (
                    'h',
                    0,
                    options,
                    self.draw(
                        picture,
                        if options & 2 == 0 {
                            hex
                        } else {
                            hex.zero_padded()
                        },
                    ),
                )
            }
            12..16 => (
                't',
                0,
                options,
                self.draw(picture, Text::new(&text).align(align)),
            ),
            16 => (
                'w',
                first,
                0,
                self.draw(picture, Text::new(&text).window(first)),
            ),
            17 => {
                let shown = text
                    .chars()
                    .find(|shown| *shown < '\u{FFFF}')
                    .unwrap_or('8');
                let outcome = draw_digit(picture, self.area, first, shown, |copy, digit| {
                    self.draw(copy, digit)
                });
                ('d', first, shown.into(), outcome)
            }
            18 => {
                let (digits, on) = (self.area.digits(first..first + 2), Some(value != 0));
                match random.u8(..3) {
                    0 => ('a', 0, 0, self.area.draw(picture, on)),
                    1 => ('p', first, 0, digits.draw(picture, on)),
                    _ => ('p', first, '.'.into(), digits.point().draw(picture, on)),
                }
            }
            _ => ('-', 0, 0, self.draw(picture, None::<u8>)),
        };
        let target = ids[usize::from(matches!(call, 'a' | 'p'))];
        (
            format!("{call} {target} {value} {first} {second} {text}\n"),
            outcome,
        )
    }
}

/// Often one that is about to round up, or to need another digit.
fn integer(random: &mut Rng) -> i32 {
    let most = random.u32(1..=10);
    let power = 10_i32.pow(random.u32(..most));
    let magnitude = match random.u8(..20) {
        0 => return [i32::MIN, i32::MAX, 65536][random.usize(..3)],
        1..7 => power * random.i32(1..=2) - [0, 1, 5, 6, 50, 51][random.usize(..6)],
        _ => random.i32(0..2 * power),
    };
    if random.u8(..3) == 0 {
        -magnitude
    } else {
        magnitude
    }
}

fn text(random: &mut Rng) -> String {
    let characters = Vec::from_iter("0001158--...::  aAbCcEkZ'°−😀".chars());
    let start = ["", "", "", "-", "-0.", "0.", "-."][random.usize(..7)];
    let most = random.usize(1..12);
    let rest = (0..random.usize(..=most)).map(|_| characters[random.usize(..characters.len())]);
    start.chars().chain(rest).collect()
}

/// The options have the header's bits.
fn with_options(mut number: Number, random: &mut Rng) -> (Number, u32) {
    let (options, decimals) = (random.u32(..64) & random.u32(..64), random.u8(..5));
    let left = |number: Number| number.align(Align::Left);
    let methods = [
        left,
        Number::zero_padded,
        Number::fit,
        Number::truncate,
        Number::roll_over,
    ];
    for (bit, method) in methods.into_iter().enumerate() {
        number = if options >> bit & 1 == 1 {
            method(number)
        } else {
            number
        };
    }
    match options & 0x20 {
        0 => (number, options),
        _ => (
            number.decimals(decimals),
            options | u32::from(decimals) << 8,
        ),
    }
}

fn as_in_c(outcome: Outcome, picture: &[u8]) -> String {
    let code = match outcome {
        Ok(()) => 0,
        Err(ReadoutError::Overflow) => 5,
        Err(ReadoutError::NoGlyph) => 6,
        Err(ReadoutError::NoSeparator) => 7,
        Err(_) => 8,
    };
    format!(
        "{code} {}",
        String::from_iter(picture.iter().map(|byte| format!("{byte:02X}")))
    )
}

/// The start of the C program: the driver, and what `readouts.c` needs to know of its names.
fn preamble(glass: &Glass) -> String {
    let library =
        vinka_c::Library::new(&Description::Glass(Box::new(glass.clone())), None).unwrap();
    let view = library.view();
    let [lower, state] = ["lower", "type"].map(|name| view[name].as_str().unwrap());
    let sources = library
        .files()
        .into_iter()
        .filter(|(path, _)| path.ends_with(".c") && !path.ends_with("main.c"));
    let mut text = String::from_iter(
        sources.map(|(path, _)| format!("#include \"{}/{path}\"\n", glass.name.words())),
    );
    text += &format!("#define DRV(name) {lower}_##name\n#define STATE {state}\n");
    text += "static int plain(STATE *display, int readout, int32_t value, unsigned fits) {\n";
    for (index, readout) in view["glass"]["readouts"]
        .as_array()
        .unwrap()
        .iter()
        .enumerate()
    {
        let fit = if readout["decimals"] == 0 {
            "function"
        } else {
            "fit"
        };
        let [plain, fit] = ["function", fit].map(|name| readout[name].as_str().unwrap());
        text += &format!(
            "if (readout == {index}) return fits ? {fit}(display, value) : {plain}(display, value);\n"
        );
    }
    text + "return -1;\n}\n#include \"readouts.c\"\n"
}

fn compare(source: &str, glass: &Glass) -> usize {
    let (plan, mut random) = (GlassPlan::new(glass), Rng::with_seed(1));
    let readouts = plan
        .elements
        .iter()
        .enumerate()
        .filter_map(|(area, element)| match &element.values {
            Values::Readout(readout) => Some((area, Oracle::new(&plan, element, readout))),
            _ => None,
        });
    let (mut picture, mut input, mut expected) = ([0; 256], String::new(), Vec::new());
    for (id, (area, oracle)) in readouts.enumerate() {
        for _ in 0..VALUES_ON_EACH_READOUT {
            let (line, outcome) = oracle.draw_anything(&mut picture, &mut random, [id, area]);
            input += &line;
            expected.push(as_in_c(outcome, &picture[..plan.picture_bytes]));
        }
    }
    if expected.is_empty() {
        return 0;
    }
    let libraries = Libraries::of(&[source]);
    libraries.write("all.c", &preamble(glass));
    let build = format!(
        "gcc {STRICT} {SANITIZERS} -I$P -I{}/src all.c",
        glass.name.words()
    );
    let output = libraries.sh_with(&format!("{build}; ./a.out"), &input);
    for ((c, rust), line) in output.lines().zip(&expected).zip(input.lines()) {
        assert_eq!(c, rust, "{}: `{line}`", glass.name);
    }
    assert_eq!(output.lines().count(), expected.len());
    expected.len()
}

#[test]
#[ignore = "needs gcc"]
fn every_readout_shows_and_gives_what_it_does_in_rust() {
    let folders = ["tests/drivers/glass", "examples/glass"].map(repository);
    let paths = folders
        .iter()
        .flat_map(|folder| fs::read_dir(folder).unwrap());
    let paths = paths.map(|entry| entry.unwrap().path().display().to_string());
    let modules = Builtin::modules().map(|module| module.name.to_owned());
    let mut count = 0;
    for source in paths.filter(|path| path.ends_with(".toml")).chain(modules) {
        let input = Input::locate(&source, "".as_ref()).unwrap();
        if let Description::Glass(glass) = input.load().unwrap().value
            && glass.chip_count() == 1
        {
            count += compare(&source, &glass);
        }
    }
    println!("{count} values");
    assert!(count > 50_000);
}
