//! A glass's page lays out text as the runtime does.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;
use vinka_model::glass::{Cell, Digit, ElementKind, Readout};
use vinka_runtime::ReadoutError;
use vinka_runtime::engine::drawing;

use crate::browser::Site;
use crate::documented::{GLASSES, page_of};

const VALUES_PER_READOUT: usize = 400;

/// The cells that the runtime lights for each text, and its error. A glyph has a bit for each of
/// its digit's cells.
fn rendered(readout: &Readout, texts: &[String]) -> Vec<(Vec<Cell>, Option<ReadoutError>)> {
    let digits: Vec<&Digit> = readout.digits.iter().rev().collect();
    let (mut fonts, mut dashes) = (Vec::new(), Vec::new());
    for digit in &digits {
        let cells = digit.cells();
        let bit = |cell: &Cell| 1 << cells.binary_search(cell).unwrap();
        let glyph = |lit: Vec<Cell>| lit.iter().map(bit).sum::<u64>();
        let font = digit
            .glyphs()
            .map(|(character, lit)| (character, glyph(lit)));
        fonts.push(font.collect::<(String, Vec<u64>)>());
        // Of the numerals, text uses only the dash.
        let dash = digit.shape.dash().and_then(|dash| digit.cells_for(dash));
        dashes.push([dash.map_or(0, glyph); 19]);
    }
    let fonts = Vec::from_iter(
        (fonts.iter()).map(|(characters, glyphs)| drawing::Font { characters, glyphs }),
    );
    let separators = Vec::from_iter(readout.separator_characters().into_iter().map(|mark| {
        let follows =
            (digits.iter().enumerate()).filter(|(_, digit)| digit.separator(mark).is_some());
        (mark, follows.map(|(index, _)| 1 << index).sum::<u32>())
    }));
    let points = separators.iter().find(|(mark, _)| *mark == '.');
    let tables = drawing::Readout {
        numerals: &Vec::from_iter(&dashes),
        points: points.map_or(0, |(_, follows)| *follows),
        whole_digits: readout.whole_digits() as u8,
        decimals: readout.decimals,
        has_sign: !readout.sign.is_empty(),
        minus_takes_digit: readout.sign.is_empty() || readout.floating_minus,
        point_takes_digit: points.is_none(),
    };
    let fonts = drawing::Fonts {
        digits: &Vec::from_iter(&fonts),
        separators: &separators,
    };
    let render = |text: &String| {
        let (mut glyphs, mut marks) = (vec![0; digits.len()], vec![0; separators.len()]);
        let (has_sign, outcome) =
            drawing::render(text.as_str(), &tables, &fonts, &mut glyphs, &mut marks);

        let mut lit = Vec::from_iter(readout.sign.iter().copied().filter(|_| has_sign));
        for (index, digit) in digits.iter().enumerate() {
            let segments = (0..).zip(digit.cells());
            lit.extend(
                segments.filter_map(|(bit, cell)| (glyphs[index] >> bit & 1 == 1).then_some(cell)),
            );
            for ((mark, _), follows) in separators.iter().zip(&marks) {
                if follows >> index & 1 == 1 {
                    lit.extend(&digit.separator(*mark).unwrap().cells);
                }
            }
        }
        (lit, outcome.err())
    };
    texts.iter().map(render).collect()
}

/// Near to what the readout can show, where the rules for signs, half digits and separators meet.
fn random_text(readout: &Readout, random: &mut fastrand::Rng) -> String {
    let mut text = String::from(
        random
            .choice(["", "", "", "-", "-", "−", " ", " -", "-.", "-0."])
            .unwrap(),
    );
    let first = random.usize(..=readout.digits.len());
    for digit in &readout.digits[first * usize::from(random.bool())..] {
        let font = Vec::from_iter(digit.glyphs().map(|(character, _)| character));
        let known = random.choice(font).unwrap_or(' ');
        text.extend(match random.u8(..16) {
            0..=2 => Some('0'),
            3..=5 => Some(random.digit(10)),
            6 => Some(known.to_ascii_lowercase()),
            7 => Some(known.to_ascii_uppercase()),
            8 => random.choice([' ', '-', '−']),
            9 => random.choice(['.', ':', ',', '°', 'K', 'é', 'ſ', '\u{A0}', '🙂']),
            _ => Some(known),
        });
        let marks = digit.separators.iter().filter(|_| random.u8(..3) == 0);
        text.extend(marks.map(|separator| separator.character));
        if random.u8(..16) == 0 {
            text.extend(random.choice(readout.separator_characters()));
        }
    }
    text
}

/// For each text, the labels that it lights and the page's remark.
fn typed(site: &mut Site, element: &str, texts: &[String]) -> Vec<(BTreeSet<String>, String)> {
    let shown = site.evaluate(&format!(
        "{}.map(text => {{
            const [input] = all('.glass [data-element={element}]');
            input.value = text;
            input.dispatchEvent(new Event('input'));
            return [all('.glass .on').map(shape => shape.dataset.label), all('.glass .remark')[0].textContent];
        }})",
        json!(texts)
    ));
    serde_json::from_value(shown).unwrap()
}

#[test]
#[ignore = "needs chromium"]
fn it_agrees_with_the_runtime() {
    let mut random = fastrand::Rng::with_seed(20);
    let mut verdicts = BTreeMap::<String, usize>::new();
    let mut site = Site::new();
    for glass in GLASSES.iter() {
        let page = page_of(glass);
        for element in &glass.elements {
            let ElementKind::Readout(readout) = &element.kind else {
                continue;
            };
            let name = element.name.as_str();
            let texts = [(); VALUES_PER_READOUT].map(|()| random_text(readout, &mut random));
            site.open(&page);
            let both = typed(&mut site, name, &texts)
                .into_iter()
                .zip(rendered(readout, &texts));
            for (text, ((labels, remark), (lit, error))) in texts.iter().zip(both) {
                let lit = lit.iter().map(|cell| glass.label(*cell).unwrap().into());
                let reason = error.map(|error| error.to_string());
                // The page goes on to name the character that the font lacks.
                let told = remark
                    .split([':', '.'])
                    .nth(1)
                    .map(|told| told.trim().to_owned());
                assert_eq!(
                    (labels, &told),
                    (lit.collect(), &reason),
                    "{page}: {name}={text:?}"
                );
                *verdicts.entry(reason.unwrap_or_default()).or_default() += 1;
            }
        }
    }
    println!("{verdicts:?}");
    // Shown, and each of the three ways in which text can fail.
    let is_varied = verdicts.len() == 4 && verdicts.values().all(|count| *count > 200);
    assert!(is_varied, "{verdicts:?}");
}
