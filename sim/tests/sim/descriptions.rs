//! Users' own descriptions work, including kinds of chip that no built-in part is.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use vinka_sim::ViolationKind::*;
use vinka_sim::{I2cError, Sim};

use crate::support::*;

/// One- and two-byte commands, no continuation bit, no reads, and SEGs with a gap.
const MIXED_WIDTHS: &str = r#"
format = 1
name = "Mixed"
extends = "i2c"
summary = "An invented part."
fixed_bias = "1/3"
bus = { address = 0x70, command_bits = [8, 16], readable = false }
ram = { word_bits = 8, bit_order = "high_first", segs = "0-1, 3", maps."1/8" = {} }
sequences.init.steps = ["wait 1 ms", "show display=false", "configure", "clear_ram", "show display=true"]
sequences.sleep.steps = ["show display=false"]
sequences.wake.steps = ["show display=true"]

[commands.pointer]
bits = "0000 A3-A0"
fields.address = { bits = "A3-A0", role = "ram_pointer" }

[commands.show]
bits = "1000 000 D"
fields.display = { bits = "D", role = "display_on", reset = false }

[commands.contrast]
bits = "1110 0000 L7-L0"
fields.level = { bits = "L7-L0", reset = 0 }
"#;

#[test]
fn commands_of_several_widths_share_a_frame() {
    let sim = described(MIXED_WIDTHS);
    write(&sim, 0x70, "E0 81 81 00 01 00 FF 80");
    assert_setting(&sim, "level", "129");
    assert_eq!(sim.lit(), [(0, 0), (3, 7)]);
    assert_eq!(kinds(&sim), []);
}

#[test]
fn nothing_is_taken_after_a_command_of_unknown_width() {
    let sim = described(MIXED_WIDTHS);
    write(&sim, 0x70, "40 81");
    assert_eq!(kinds(&sim), [UnknownCommand]);
    assert!(!sim.display_on());
}

#[test]
fn a_write_only_chip_refuses_a_read() {
    let outcome = described(MIXED_WIDTHS).i2c().read(0x70, &mut [0]);
    assert_eq!(outcome, Err(I2cError::AddressNack));
}

#[test]
fn a_path_loads_and_a_slip_gets_a_suggestion() {
    let sim = Sim::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../chips/vkl076.toml")).unwrap();
    assert_setting(&sim, "bias", "1/3");
    let error = Sim::new("vkl06").unwrap_err().to_string();
    assert!(error.contains("did you mean"), "{error}");
}

#[test]
fn a_part_without_a_display_takes_commands_and_refuses_ram_data() {
    // No description can say this yet.
    let input = vinka_model::Input::text("test.toml", MIXED_WIDTHS);
    let mut chip = input.load_chip().unwrap().value;
    chip.display = None;
    let sim = Sim::from_chip(chip);
    sim.delay().delay_ms(1);
    sim.i2c().write(0x70, &[0x00]).unwrap();
    assert_eq!(kinds(&sim), []);
    _ = sim.i2c().write(0x70, &[0x00, 0xFF]);
    assert_eq!(kinds(&sim), [PastRamEnd]);
    assert_eq!(sim.lit(), []);
}
