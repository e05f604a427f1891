//! The built-in parts against Vinka's selection tables.

use vinka_model::{Builtin, Input};

use crate::support::heir;

/// Order code, SEG × COM at each duty, biases and package, from the datasheets of the VK1128C, the
/// VK2C24B and the VKL076. A size of `?` is one whose SEG numbers no source gives.
const SELECTION: &str = "
    VK1024B 6×2,6×3,6×4 1/2,1/3 SOP16
    VK1056B 14×2,14×3,14×4 1/2,1/3 SOP24
    VK1056C 14×2,14×3,14×4 1/2,1/3 SSOP24
    VK1056Q 14×2,14×3,14×4 1/2,1/3 QFN24L
    VK1072B ? 1/2,1/3 SOP28
    VK1072C ? 1/2,1/3 SOP28
    VK1072D ? 1/2,1/3 SSOP28
    VK1088B ? 1/2,1/3 QFN32L
    VK1128C 32×2,32×3,32×4 1/2,1/3 QFN48L
    VK2C21A 20×4,16×8 1/3,1/4 SOP28
    VK2C21AA 20×4,16×8 1/3,1/4 SSOP28
    VK2C21AQ 20×4,16×8 1/3,1/4 QFN28L
    VK2C21B 16×4,12×8 1/3,1/4 SOP24
    VK2C21BA 16×4,12×8 1/3,1/4 SSOP24
    VK2C21BQ 16×4,12×8 1/3,1/4 QFN24L
    VK2C21C 12×4,8×8 1/3,1/4 SOP20
    VK2C21CQ 12×4,8×8 1/3,1/4 QFN20L
    VK2C21D ? 1/3,1/4 SOP16
    VK2C21DQ ? 1/3,1/4 QFN16L
    VK2C22A 44×4 1/2,1/3 LQFP52
    VK2C22B 40×4 1/2,1/3 LQFP48
    VK2C22 44×4 1/2,1/3 die
    VK2C23A 55×4,51×8 1/3,1/4 LQFP64
    VK2C23B 35×8 1/3,1/4 LQFP48
    VK2C23 56×4,52×8 1/3,1/4 die
    VK2C24A 71×4,67×8,59×16 1/2,1/3,1/4,1/5 LQFP80
    VK2C24B 55×4,51×8,43×16 1/2,1/3,1/4,1/5 LQFP64
    VK2C24 72×4,68×8,60×16 1/2,1/3,1/4,1/5 die
    VKL060 15×4 1/2,1/3 SSOP24
    VKL076 19×4 1/2,1/3 SSOP28
    VKL092Q 23×4 1/2,1/3 QFN32L
    VKL128 32×4 1/2,1/3 LQFP44
    VKL144A 36×4 1/2,1/3 TSSOP48
    VKL144B 36×4 1/2,1/3 QFN48L
    VKL144C 36×4 1/2,1/3 LQFP48";

#[test]
fn each_order_code_finds_a_part_of_its_size() {
    for row in SELECTION.trim().lines().map(str::trim) {
        let code = row.split(' ').next().unwrap();
        let builtin = Builtin::find(&code.to_lowercase()).expect(code);
        let input = match builtin.is_incomplete() {
            true => heir(code, "ram.segs = '0-7'"),
            false => Input::builtin(builtin),
        };
        let chip = input.load_chip().unwrap().value;
        let sizes = chip
            .maps()
            .iter()
            .map(|map| format!("{}×{}", map.segs.len(), map.coms()));
        let sizes = match builtin.is_incomplete() {
            true => "?".into(),
            false => sizes.collect::<Vec<_>>().join(","),
        };
        let mut biases = chip.biases().to_vec();
        biases.sort();
        let biases: Vec<_> = biases.iter().map(ToString::to_string).collect();
        let orders = builtin.other_names().order_codes;
        let order = orders.iter().find(|order| order.code == code).expect(code);
        assert_eq!(
            format!("{code} {sizes} {} {}", biases.join(","), order.package),
            row
        );
    }
}

#[test]
fn a_compatible_parts_name_finds_ours() {
    for (theirs, ours) in [
        ("HT1621", "vk1621"),
        ("tm1621", "vk1621"),
        ("HT1622", "vk1622"),
        ("HT1623", "vk1623"),
        ("HT1625", "vk1625"),
        ("HT16C21", "vk2c21a"),
        ("HT16C22", "vk2c22a"),
        ("HT16C23", "vk2c23a"),
        ("HT16C24", "vk2c24"),
        ("BU9792", "vkl144"),
        ("TM1616", "vk1616"),
        ("TM1668", "vk1628"),
    ] {
        assert_eq!(Builtin::find(theirs).map(|found| found.name), Some(ours));
    }
}

#[test]
fn a_part_that_differs_only_in_its_package_is_found_as_the_other() {
    for (codes, ours) in [
        ("VK1668 VK1Q68D VK1S68C", "vk1628"),
        ("VK1620B", "vk1620"),
        ("VK1640A", "vk1640"),
        ("VK16K33A VK16K33AA VK16K33B VK16K33BA VK16K33C", "vk16k33"),
        ("VK0256B VK0256C", "vk0256"),
        ("VK0192M", "vk0192"),
        ("VK1621B", "vk1621"),
        ("VK1622S", "vk1622"),
        ("VK1623S", "vk1623"),
    ] {
        for code in codes.split(' ') {
            assert_eq!(Builtin::find(code).map(|found| found.name), Some(ours));
        }
    }
}

#[test]
fn no_name_stands_for_two_parts_and_none_is_inherited() {
    for builtin in Builtin::all() {
        for name in builtin.other_names().all() {
            assert_eq!(Builtin::find(name).unwrap().name, builtin.name, "{name}");
        }
    }
    let chip = heir("vkl144a", "").load_chip().unwrap().value;
    assert_eq!(chip.other_names.all().count(), 0);
}
