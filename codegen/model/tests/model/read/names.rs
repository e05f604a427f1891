//! Names that trip generators become words, or get an error at the name.

use vinka_model::variant_name;

use crate::support::{assert_refused, chip, demo};

fn command(name: &str, field: &str) -> String {
    format!(
        "[commands.'{name}']\nbits = 'C 1 1 1 0 0 B1 B0'\nfields.'{field}' = {{ bits = 'B1 B0', reset = 0 }}"
    )
}

#[test]
fn a_name_that_starts_with_a_digit_is_refused_where_it_stands() {
    for name in ["2khz", "1/3"] {
        assert_refused(&demo("demo_i2c", &command(name, "rate")), "demo.toml:4:11");
        assert_refused(&demo("demo_i2c", &command("rate", name)), "demo.toml:6:8");
        assert_refused(
            &demo("demo_glass", &format!("icons.'{name}' = 'S1'")),
            "demo.toml:4:7",
        );
    }
}

#[test]
fn values_become_variants() {
    for (value, variant) in [
        ("type", "Type"),
        ("gen", "Gen"),
        ("self", "Self"),
        ("2khz", "Khz2"),
        ("0.5 Hz", "Hz0_5"),
        ("1/3", "OneThird"),
        ("2/3", "N2Over3"),
        ("50 %", "Percent50"),
        ("low power", "LowPower"),
        ("°C", "C"),
    ] {
        assert_eq!(variant_name(value).unwrap(), variant);
    }
}

#[test]
fn a_field_name_that_two_commands_share_is_qualified() {
    let chip = chip(&command("tone", "bias"));
    let names: Vec<_> = chip
        .fields()
        .map(|(_, field)| field.unique_name.words())
        .collect();
    assert_eq!(names, ["display", "mode_bias", "address", "tone_bias"]);
}
