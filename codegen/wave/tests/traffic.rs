//! Commands and RAM accesses encode to the datasheets' bytes and bits.

use vinka_model::{Builtin, Input, Problem};
use vinka_plan::Plan;
use vinka_wave::Subject;

fn encode(part: &str, name: &str, words: &[&str]) -> Result<String, Problem> {
    let chip = Input::builtin(Builtin::find(part).unwrap())
        .load_chip()
        .unwrap()
        .value;
    Ok(Subject::parse(&Plan::new(&chip), name, words)?.to_string())
}

#[test]
fn known_traffic() {
    let cases: &[(&str, &str, &[&str], &str)] = &[
        ("vkl060", "system_set", &["reset=true"], "EA"),
        (
            "vkl060",
            "display_control",
            &[
                "frame_rate=53Hz",
                "inversion=frame",
                "power_mode=low_power_1",
            ],
            "BC",
        ),
        ("vkl060", "mode_set", &["display=on"], "C8"),
        (
            "vkl060",
            "ram_read",
            &["address=12", "data=D6"],
            "0C\nread D6",
        ),
        (
            "vkl144",
            "ram_write",
            &["address=34", "data=F5"],
            "EC 02 F5",
        ),
        ("vk2c24b", "mode_set", &["duty=1/16", "bias=1/5"], "82 0C"),
        (
            "vk2c24b",
            "ram_write",
            &["address=4", "data=81"],
            "80 04 81",
        ),
        (
            "vk1128c",
            "ram_write",
            &["address=0", "elements=1,0xC"],
            "101 000000 1000 0011",
        ),
        (
            "vkl060",
            "ram_write",
            &["address=12", "elements=0xD6"],
            "0C D6",
        ),
        ("vkl060", "sleep", &["bias=1/2"], "C4"),
        ("vk1128c", "LCD ON", &[], "100 000000110"),
        ("vk1128c", "CLR TIMER", &[], "100 000011000"),
        ("vk1128c", "CLR WDT", &[], "100 000011100"),
        (
            "vk1128c",
            "ram_write",
            &["address=2", "data=5F"],
            "101 000010 0101 1111",
        ),
        (
            "vk1128c",
            "ram_read",
            &["address=2", "data=5F"],
            "110 000010 0101 1111",
        ),
        (
            "vk1128c",
            "read_modify_write",
            &["address=2", "data=1"],
            "101 000010 r1110 0001",
        ),
    ];
    for (part, name, words, expected) in cases {
        assert_eq!(
            encode(part, name, words).unwrap().trim_end(),
            *expected,
            "{part} {name}"
        );
    }
}

#[test]
fn init_takes_the_duty_and_the_configuration() {
    let traffic = encode("vk2c24b", "init", &["duty=1/8", "bias=1/4"]).unwrap();
    let lines: Vec<_> = traffic.lines().collect();
    assert!(lines.contains(&"82 03"), "{traffic}");
    // SEG4 to SEG54 are bonded, and each has a byte.
    assert!(
        lines.contains(&&*format!("80 00{}", " 00".repeat(51))),
        "{traffic}"
    );
    let problem = encode("vk2c24b", "init", &["display=off"]).unwrap_err();
    assert_eq!(problem.message, "a sequence takes no setting `display`");
}

#[test]
fn bad_accesses_are_refused() {
    for (words, complaint) in [
        (["address=35", "data=F5"], "past the end"),
        (["address=0", "data=F"], "whole words"),
        (["address=0", "data=GG"], "not hex"),
        (["address=0", "elements=256"], "too large"),
        (["adress=0", "data=F5"], "cannot read"),
    ] {
        let problem = encode("vkl144", "ram_write", &words).unwrap_err();
        assert!(problem.message.contains(complaint), "{problem}");
    }
}
