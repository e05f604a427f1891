//! Traffic as it stands in firmware's source.

use serde_json::json;

use crate::support::{decode, decode_json, meaning};

#[test]
fn c_says_what_its_bytes_say() {
    let expected = meaning(&["vkl060"], "EA C8\n0B C1 00");
    for c in [
        "{0xEAu, /* reset, 0x11 */ 0xC8U}\n/* two\nlines */ 0B C1 00// data",
        "static const uint8_t init[2] PROGMEM = {\n 0xEA, // reset\n 200\n};\nbyte data[] =\n{ 11, 0xC1,\n 0 };",
        "uint8_t frames[][3] = { {0xEA, 0xC8}, {0b1011, (uint8_t)0xC1, 0} };",
        "#include <Wire.h>\n#define RESET (0xEAu) /* soft */\n#define ON 200\nRESET ON\n0B C1 00",
        "void init(void)\n{\n send(0xEA,\n 0xC8); delay_ms(10);\n led_on();\n err = send(0x0B, 0xC1, 0);\n}",
        "Wire.beginTransmission(0x3E);\nWire.write(0xEA);\nWire.write(0xC8);\nWire.endTransmission();\n0B C1 00",
        "I2C_Start();\nput(0x7C);\nWaitAck();\nput(0xEA); put(0xC8);\nI2C_Stop();\n0B C1 00",
        "uint8_t init[] = {0xEA, 0xC8};\nHAL_I2C_Master_Transmit(&i2c, 0x7C, init, 2, 100);\n{0x0B,\n0xC1, 0x00}",
    ] {
        assert_eq!(meaning(&["vkl060"], c), expected, "{c}");
    }
    assert_eq!(
        meaning(&["vk1128c"], "send(0b100, 0b000000110u);"),
        meaning(&["vk1128c"], "100 000000110")
    );
}

#[test]
fn constants_alone_are_a_frame_each() {
    let header = "#define RESET 0xEA\n#define SDA_PIN 5\n#define ON 0xC8 // display";
    assert_eq!(meaning(&["vkl060"], header), meaning(&["vkl060"], "EA\nC8"));
}

#[test]
fn what_cannot_be_worked_out_is_named_and_the_rest_explained() {
    for (line, named) in [
        ("send(0x0B, level);", "`level` is not a number"),
        ("send(0x0B, 256);", "`256` is not a number"),
        ("send(0x80|1);", "`0x80|1` is not"),
        ("for (i = 0; i < 9; i++) {", "`for` is not"),
        ("data[1] = 0xC1;", "`data[…]` is not"),
        ("EA BC (init)", "`(` is not"),
    ] {
        let run = decode_json(&["vkl060"], format!("EA\n{line}\nsend(0xC8);"));
        run.assert_refused(named);
        assert_eq!(run.problems(), json!([["unreadable", 2]]), "{line}");
        assert_eq!(run.json()["display_on"], true, "{line}");
    }
    decode(&["vkl060"], "EA\n/* open\nC8").assert_refused("line 2: `/*` is not closed");
}
