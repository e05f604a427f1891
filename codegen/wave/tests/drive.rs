//! Drive levels carry no DC, and give the RMS voltages that other makers publish.

use std::collections::BTreeMap;
use std::fmt::Write;

use vinka_model::{Builtin, Fraction, Input};
use vinka_wave::{Drive, Inversion};

/// Each drive that any part has, once.
fn drives() -> impl Iterator<Item = Drive> {
    let chips = Builtin::parts().map(|part| Input::builtin(part).load_chip().unwrap().value);
    let keyed = |drive: Drive| ((drive.duty, drive.bias, drive.inversion.as_str()), drive);
    let drives: BTreeMap<_, _> = chips
        .flat_map(|chip| Drive::all(&chip))
        .map(keyed)
        .collect();
    drives.into_values()
}

#[test]
fn rms_voltages_match_the_nxp_tables() {
    // From the PCF8576C and PCF8534A datasheets: COMs, bias, off and on, and their ratio.
    let published = [
        (2, 2, Some(["0.354", "0.791"]), "2.236"),
        (2, 3, Some(["0.333", "0.745"]), "2.236"),
        (3, 3, Some(["0.333", "0.638"]), "1.915"),
        (4, 3, Some(["0.333", "0.577"]), "1.732"),
        (3, 2, None, "1.732"),
        (4, 2, None, "1.528"),
    ];
    for (coms, bias, voltages, ratio) in published {
        for inversion in [Inversion::Line, Inversion::Frame] {
            let drive = Drive::new(Fraction(coms), Fraction(bias), inversion);
            assert_eq!(format!("{:.3}", drive.ratio()), ratio);
            if let Some(voltages) = voltages {
                assert_eq!(
                    [drive.off_rms(), drive.on_rms()].map(|rms| format!("{rms:.3}")),
                    voltages
                );
            }
        }
    }
}

#[test]
fn no_cell_sees_dc_or_its_neighbours() {
    for drive in drives() {
        for pattern in [0x0000_u32, 0xFFFF, 0x0001, 0x5555, 0x8D36] {
            let is_lit = |com: u8| pattern >> com & 1 == 1;
            let seg = drive.seg(is_lit);
            assert!(seg.iter().all(|level| *level <= drive.bias.0));
            for com in 0..drive.duty.0 {
                let across = drive.across(com, &seg);
                assert_eq!(across.iter().sum::<i16>(), 0, "{drive:?}");
                let squares: f64 = across.iter().map(|step| f64::from(step * step)).sum();
                let rms = (squares / across.len() as f64).sqrt() / f64::from(drive.bias.0);
                let expected = if is_lit(com) {
                    drive.on_rms()
                } else {
                    drive.off_rms()
                };
                assert!((rms - expected).abs() < 1e-12, "{drive:?}");
            }
        }
    }
}

#[test]
fn levels() {
    let digits = |levels: &[u8]| levels.iter().map(u8::to_string).collect::<String>();
    let mut text = String::new();
    for drive in drives() {
        let Drive { duty, bias, .. } = drive;
        let (inversion, on, off) = (drive.inversion.as_str(), drive.on_rms(), drive.off_rms());
        writeln!(
            text,
            "duty {duty}, bias {bias}, {inversion}: on {on:.3}, off {off:.3}"
        )
        .unwrap();
        for coms in drive.coms.chunks(4) {
            let coms: Vec<_> = coms.iter().map(|com| digits(com)).collect();
            writeln!(text, "  COM {}", coms.join(" ")).unwrap();
        }
        writeln!(
            text,
            "  SEG {} {}",
            digits(&drive.seg_on),
            digits(&drive.seg_off)
        )
        .unwrap();
    }
    insta::assert_snapshot!(text);
}
