//! Names that Rust cannot take get an error where they stand, among a description's other errors.

use vinka_model::{Description, Input, Loaded, Name, Report};
use vinka_rust::{RustName, variant, with_naming_rules};

fn load(text: &str) -> Result<Loaded<Description>, Report> {
    with_naming_rules(Input::text("mine.toml", text)).load()
}

#[test]
fn keywords_are_escaped() {
    for (name, member, type_name) in [
        ("type", "type_", "Type"),
        ("gen", "gen_", "Gen"),
        ("Self", "self_", "Self_"),
    ] {
        let name = Name::part(name).unwrap();
        assert_eq!((&*name.member(), &*name.type_name()), (member, type_name));
    }
    assert_eq!(variant("Self"), "Self_");
}

#[test]
fn a_keyword_cannot_name_a_crate() {
    for name in ["type", "gen", "self", "Self", "crate"] {
        let report = load(&format!("format = 1\nname = '{name}'\nextends = 'vkl060'")).unwrap_err();
        let expected =
            format!("error: `{name}` cannot name a crate and its driver\n --> mine.toml:2:8");
        assert!(report.to_string().starts_with(&expected), "{report}");
    }
}

#[test]
fn a_crates_name_has_up_to_64_characters() {
    let named = |length| {
        let name = "a".repeat(length);
        load(&format!("format = 1\nname = '{name}'\nextends = 'vkl060'"))
    };
    assert!(named(64).is_ok());
    let report = named(65).unwrap_err().to_string();
    assert!(report.contains("at most 64 characters"), "{report}");
}

#[test]
fn one_run_reports_names_and_other_mistakes() {
    let part = "format = 1\nname = 'mine'\nextends = 'vkl060'\nbus.adress = 1\n\
        [commands.option]\nbits = 'C 111 01 A B'\n\
        fields.config = { bits = 'A B', reset = 0, values = { '2 kHz' = 0, 2khz = 1 } }";
    insta::assert_snapshot!(load(part).unwrap_err());
}

/// Each case's last line clashes with the line before it.
#[test]
fn a_clash_points_at_both_names() {
    let part = "format = 1\nextends = 'vkl060'\nname = 'mine'";
    let command = format!("{part}\n[commands.extra]\nbits = 'C 111 01 A B'");
    let glass = "format = 1\nchip = 'vkl060'\nduty = '1/4'\nbias = '1/3'\n\
        map = { SEG11 = '1A 1B 1C 1D', SEG12 = '1E 1F 1G S1', SEG13 = 'S2 - - -' }\nname = 'mine'";
    let field = |name: &str| {
        format!(
            "commands.extra = {{ bits = 'C 111 01 A B', fields.{name} = {{ bits = 'A B', reset = 0 }} }}"
        )
    };
    let switch = |name, bit| format!("fields.{name} = {{ bits = '{bit}', reset = false }}");
    let cases = [
        (part, "commands.lcd_on.bits = 'C 111 0100'\ncommands.LcdOn.bits = 'C 111 0101'".into()),
        (part, "commands.f_1.bits = 'C 111 0100'\ncommands.f1.bits = 'C 111 0101'".into()),
        (part, "sequences.go_on.steps = ['mode_set']\nsequences.GoOn.steps = ['mode_set']".into()),
        (part, field("config")),
        (part, field("error")),
        (part, field("mine")),
        (part, field("mine_async")),
        (&command, switch("lcd_on", 'A') + "\n" + &switch("LcdOn", 'B')),
        (&command, "[commands.extra.fields.rate]\nbits = 'A B'\nreset = 0\nvalues.'2 kHz' = 0\nvalues.2khz = 1".into()),
        ("format = 1\nextends = 'vk16k33'\nname = 'mine'", "commands.extra = { bits = '1111 00 A B', fields.i2c_address = { bits = 'A B', reset = 0 } }".into()),
        ("format = 1\nextends = 'vk16k33'\nname = 'mine'", "registers.ram = { select = 'key_pointer key_address=1', bytes = 1, fields.a.bits = 0 }".into()),
        (glass, "icons.lcd_on = 'S1'\nicons.LcdOn = 'S2'".into()),
        (glass, "readouts.time.digits = '1'\nicons.time_writer = 'S1'".into()),
        (glass, "icons.flush = 'S1'".into()),
        (glass, "choices.number.values.on = 'S1'".into()),
    ];
    for (head, tail) in cases {
        let text = format!("{head}\n{tail}");
        let report = load(&text).expect_err(&text);
        let last = text.lines().count();
        let points_at_both = |message: &String| {
            let shown = |number: usize| message.contains(&format!("{number} | "));
            message.contains("become") && shown(last) && shown(last - 1)
        };
        assert!(
            report.messages(false).iter().any(points_at_both),
            "{report}"
        );
    }
}

#[test]
fn named_keys_take_the_name_key_only_on_a_glass_that_has_them() {
    let glass = "format = 1\nname = 'mine'\nextends = 'adafruit-7-segment'\n\
        remove = ['readouts.digits.colons']\nchoices.key.values.on = 'COLON'\n";
    assert!(load(glass).is_ok());
    let keys = "keys = { set_time = 'KS0/K1', set-time = 'KS0/K2' }";
    let report = load(&format!("{glass}{keys}")).unwrap_err().to_string();
    for name in ["Key", "SetTime"] {
        let expected = format!("two names both become `{name}`");
        assert!(report.contains(&expected), "{report}");
    }
}
