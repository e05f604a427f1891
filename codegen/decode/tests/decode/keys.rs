//! Reads of keys: from the middle of the key data, with no command, and as codes.

use crate::support::{decode, with_description};

#[test]
fn a_read_of_one_scan_line_names_that_lines_keys() {
    let out = decode(&["vk16k33"], "42\nread 04 00\n45\nread 10 01").clean();
    assert!(out.contains("first_byte=2 data=0400  (KS1/K3)"), "{out}");
    assert!(out.contains("(KS0/K1, KS2/K13)"), "{out}");
}

#[test]
fn a_touch_chip_has_reads_and_nothing_of_a_display() {
    let out = decode(&["vk36n16i"], "read 01 80\nread 00 00").clean();
    assert!(
        out.contains("(TP0, TP15)") && out.contains("(no key)"),
        "{out}"
    );
    for word in ["display", "visible", "RAM", "blank"] {
        assert!(!out.contains(word), "{out}");
    }
    let written = decode(&["vk36n16i"], "00\nread 01 00");
    assert!(
        written.err.contains("the part has no commands"),
        "{}",
        written.err
    );
}

#[test]
fn a_code_names_its_keys() {
    let part = "format = 1\nname = 'coded'\nextends = 'i2c_bus'\nbus.address = 0x65
        [registers.keys]\nbytes = 1\nno_key = 0xFF
        key_codes = { 0xF0 = 'KS8/K1-KS1/K1', 0x10 = 'KS1/K1+KS2/K1' }";
    with_description(part, |path| {
        let out = decode(&[path], "read F7\nread 10\nread 33").clean();
        for line in ["F7  (KS1/K1)", "10  (KS1/K1, KS2/K1)", "33  (no key)"] {
            assert!(out.contains(line), "{out}");
        }
    });
}
