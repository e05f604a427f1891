//! Damaged captures of every format. `VINKA_FUZZ_CASES` makes the run longer, and
//! `VINKA_FUZZ_FIRST` starts it at another seed.

use std::io::{Cursor, Read};
use std::panic;

use fastrand::Rng;

use crate::i2c_exports::{COMBINED, LOGIC_1, LOGIC_2, SIGROK, dsview, pulseview};
use crate::levels::{dumps, tables};
use crate::spi_exports::{framed_exports, unframed_exports, words};
use crate::support::{decode, decode_json};
use crate::wave::{Case, THREE_WIRE, archive, cases};

/// What tends to trip a parser.
const PIECES: &[&str] = &[
    "\n",
    ",",
    ";",
    "\t",
    "\"",
    "'",
    ":",
    ": ",
    "#",
    "$",
    " $end ",
    "[",
    "]",
    "-",
    "+",
    " + ACK",
    "0x",
    "0b",
    "e999",
    "e-999",
    "NaN",
    "99999999999999999999",
    "18446744073709551615",
    "-2147483648",
    "0",
    "1",
    "µ",
    "\\x",
    " ",
    "\u{FEFF}",
    "[2147483647:-2147483648]",
    "read",
    "r",
];

fn seeds() -> Vec<(&'static str, Vec<u8>)> {
    let mut seeds = Vec::new();
    for Case {
        part, text, wave, ..
    } in cases()
    {
        let unnamed = wave.with_clock(90_000).probed(&[2, 1, 0]);
        let texts = [
            vec![text.into(), wave.vcd(), unnamed.logic_csv()],
            tables(&wave),
        ]
        .concat();
        seeds.extend(texts.into_iter().map(|text| (part, text.into_bytes())));
        seeds.extend([(part, wave.session(1, 500)), (part, wave.session(2, 999))]);
    }
    let i2c = [SIGROK, LOGIC_1, LOGIC_2, COMBINED, &pulseview(), &dsview()].map(String::from);
    seeds.extend(
        i2c.into_iter()
            .chain(dumps())
            .map(|text| ("vkl060", text.into_bytes())),
    );
    let bits = words(THREE_WIRE, 1);
    let spi = [framed_exports(&bits), unframed_exports(&bits)].concat();
    seeds.extend(spi.into_iter().map(|text| ("vk1128c", text.into_bytes())));
    seeds
}

fn damage(bytes: &mut Vec<u8>, other: &[u8], random: &mut Rng) {
    for _ in 0..random.usize(1..6) {
        // Headers are short, and have most of the rules.
        let reach = if random.bool() {
            bytes.len().min(200)
        } else {
            bytes.len()
        };
        let at = random.usize(..=reach);
        let end = bytes.len().min(at + random.usize(..40));
        match random.u8(..12) {
            0..3 => _ = bytes.splice(at..end.min(at + 1), [random.u8(..)]),
            3..7 => {
                _ = bytes.splice(
                    at..end.min(at + random.usize(..3)),
                    random.choice(PIECES).unwrap().bytes(),
                )
            }
            7 | 8 => _ = bytes.drain(at..end),
            9 => _ = bytes.splice(at..at, bytes[at..end].repeat(random.usize(..9))),
            10 => {
                _ = bytes.splice(
                    at..at,
                    other.iter().copied().skip(random.usize(..200)).take(99),
                )
            }
            _ => bytes.truncate(at),
        }
    }
}

/// Damages a file in an archive and packs it again, so that the checksums hold.
fn damage_inside(bytes: &[u8], random: &mut Rng) -> Option<Vec<u8>> {
    let mut files = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    let mut unpacked = Vec::new();
    for index in 0..files.len() {
        let (mut file, mut content) = (files.by_index(index).ok()?, Vec::new());
        file.read_to_end(&mut content).ok()?;
        if random.bool() {
            damage(&mut content, b"", random);
        }
        unpacked.push((file.name().to_owned(), content));
    }
    let files: Vec<_> = unpacked
        .iter()
        .map(|(name, content)| (name.clone(), &content[..]))
        .collect();
    Some(archive(&files))
}

fn try_case(seeds: &[(&'static str, Vec<u8>)], seed: u64) {
    let mut random = Rng::with_seed(seed);
    let [(fitting_part, bytes), (other_part, other)] =
        [(); 2].map(|()| random.choice(seeds).unwrap());
    let part = if random.u8(..10) == 0 {
        other_part
    } else {
        fitting_part
    };
    let bytes = damage_inside(bytes, &mut random)
        .filter(|_| random.bool())
        .unwrap_or_else(|| {
            let mut bytes = bytes.clone();
            damage(&mut bytes, other, &mut random);
            bytes
        });
    let args = if random.u8(..4) == 0 {
        &[part, "--force"][..]
    } else {
        &[*part]
    };
    let is_json = random.bool();
    let run = if is_json {
        decode_json(args, bytes)
    } else {
        decode(args, bytes)
    };
    assert!(run.err.lines().count() < 100, "{}", run.err);
    if run.out.is_empty() {
        assert_eq!((run.status, run.err.lines().count()), (1, 2), "{}", run.err);
    } else if is_json {
        assert!(run.json()["lit"].is_array());
    } else {
        assert!(run.out.contains("\nvisible: "), "{}", run.err);
    }
}

#[test]
fn a_damaged_capture_gives_a_whole_report_or_one_message() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let (first, count) = (
        number("VINKA_FUZZ_FIRST", 0),
        number("VINKA_FUZZ_CASES", 300),
    );
    let seeds = seeds();
    let fails = |seed: &u64| panic::catch_unwind(|| try_case(&seeds, *seed)).is_err();
    let failed: Vec<_> = (first..first + count).filter(fails).collect();
    assert!(failed.is_empty(), "these seeds fail: {failed:?}");
}
