//! Equal descriptions for vinka and for device-driver, and a long capture.

use std::fmt::Write;

/// Each command has a switch, a choice of four and a five-bit number. A part also needs a RAM
/// pointer and a display switch, which device-driver is spared.
pub fn description(commands: usize) -> String {
    let mut text = String::from(
        r#"format = 1
name = "Large"
extends = "i2c"
fixed_bias = "1/3"
bus = { address = 0x3E, command_bits = 24, readable = true }
ram = { word_bits = 8, bit_order = "high_first", segs = "0-15", maps."1/8" = {} }

[sequences]
init.steps = ["wait 1 ms", "output display=false", "configure", "clear_ram", "output display=true"]
sleep.steps = ["output display=false"]
wake.steps = ["output display=true"]

[commands.pointer]
bits = "1111 1111 1111 1110 0000 A3-A0"
fields.address = { bits = "A3-A0", role = "ram_pointer" }

[commands.output]
bits = "1111 1111 1111 1111 0000 000E"
fields.display = { bits = "E", role = "display_on", reset = false }
"#,
    );
    for n in 0..commands {
        _ = write!(
            text,
            r#"
[commands.command{n}]
doc = "Command {n}."
bits = "{n:016b} E M1 M0 L4-L0"
fields.enable{n} = {{ bits = "E", reset = false, doc = "A switch." }}
fields.mode{n} = {{ bits = "M1 M0", reset = "slow", values = {{ slow = 0, steady = 1, quick = 2, fast = 3 }}, doc = "A choice." }}
fields.level{n} = {{ bits = "L4-L0", reset = 0, doc = "A number." }}
"#
        );
    }
    text
}

pub fn peer_description(commands: usize) -> String {
    let mut text = String::from(
        "device Large {\n default-byte-order: BE,\n command-address-type: u16,\n default-access: RW,\n",
    );
    for n in 0..commands {
        _ = write!(
            text,
            "
    /// Command {n}.
    command Command{n} {{
        address: {n},
        fields-in: fieldset Fields{n} {{
            size-bytes: 1,
            /// A switch.
            field enable 7 -> bool,
            /// A choice.
            field mode 6:5 -> uint as enum Mode{n} {{ Slow: 0, Steady: 1, Quick: 2, Fast: 3 }},
            /// A number.
            field level 4:0 -> uint,
        }}
    }},"
        );
    }
    text + "\n}\n"
}

/// Text traffic for a VKL144: a command or a RAM write a line.
pub fn capture(lines: usize) -> String {
    let line = |n: usize| match n % 4 {
        0 => "BC C8\n".to_owned(),
        _ => format!("{:02X} {:02X} 85 97 67\n", n % 24, n % 256),
    };
    (0..lines).map(line).collect()
}
