//! The Rust that the register docs quote compiles against the generated crates, and sends what
//! the docs say that it sends.

use vinka_model::Chip;
use vinka_model::chip::BusKind;
use vinka_plan::Plan;
use vinka_rust::RustName;
use vinka_wave::Traffic;

use crate::documented::{PARTS, assert_compiles, cases, encodes_to};

/// In terms of an I2C bus `I`, a pin `P` and a delay `D`.
fn bus_type(chip: &Chip) -> &'static str {
    match chip.bus.kind() {
        BusKind::I2c => "I",
        BusKind::ThreeWire => "vinka_runtime::ThreeWire<P, P, P, D>",
        BusKind::TwoWire => "vinka_runtime::TwoWire<P, P, D>",
        BusKind::Strobe => "vinka_runtime::Strobe<P, P, P, D>",
    }
}

/// A statement for each code span that is Rust. `bus()` gives a bus, and `any()` any value.
fn statements(chip: &Chip, readme: &str) -> Vec<String> {
    let driver = chip.name.type_name();
    let mut statements = Vec::new();
    let variable = vinka_rust::spelling::variable(chip);
    let [set, read] = ["set_", "read_"].map(|verb| format!("{variable}.{verb}"));
    for line in readme.lines() {
        let spans: Vec<_> = line.split('`').skip(1).step_by(2).collect();
        for (index, span) in spans.iter().enumerate() {
            let expression = if span.starts_with("commands::") {
                statements.push(encodes_to(chip, span, spans[index + 1]));
                format!("{driver}::new(bus()).send({span})")
            } else if let Some(setter) = span.strip_prefix(&set) {
                format!("{driver}::new(bus()).set_{}", setter.replace('…', "any()"))
            } else if let Some(read) = span.strip_prefix(&read) {
                format!(
                    "{driver}::new(bus()).read_{read}.map(|value: {}| value)",
                    spans[index + 1]
                )
            } else if span.starts_with("registers::") {
                continue;
            } else if let Some(member) = span.strip_prefix("Config::") {
                format!("Config::default().{member}")
            } else if span.ends_with("(bus, …)") {
                let call = span.replace("(bus, …)", "(bus(), any())");
                format!("any::<fn({driver}<{}>)>()({call})", bus_type(chip))
            } else if *span == format!("{driver}Async") {
                format!("{span}::new(bus())")
            } else if let Some(number) = span.strip_suffix("::of::<N>()") {
                format!("{number}::new(0)")
            } else if span.contains("::") && !span.starts_with("use ") {
                span.replace("(bus", "(bus()")
            } else {
                continue;
            };
            statements.push(format!("_ = {expression};\n"));
        }
    }
    statements
}

/// What the site's calculators show, as `calculators` finds.
fn calculated(chip: &Chip) -> String {
    let (plan, mut items) = (Plan::new(chip), String::new());
    for (index, command) in chip.commands.iter().enumerate() {
        for case in cases(command) {
            let rust = vinka_rust::spelling::command(command, command.encode(&case).bits);
            let traffic = Traffic::command(&plan, index, &case).to_string();
            items += &encodes_to(chip, &rust, traffic.trim_end());
        }
    }
    items
}

fn example(readme: &str) -> &str {
    let (_, rest) = readme.split_once("```rust\n").unwrap();
    rest.split_once("```").unwrap().0
}

#[test]
fn the_example_and_every_rust_name_compile_with_cargo() {
    let mut source = String::from(
        "#![deny(warnings)]\n#![allow(dead_code)]
        use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}, i2c::I2c};\n",
    );
    for part in PARTS.iter() {
        let (_, readme) = vinka_docs::markdown(&part.chip).swap_remove(0);
        let name = part.chip.name.words();
        let statements = statements(&part.chip, &readme).concat() + &calculated(&part.chip);
        assert_eq!(
            statements.matches(".send(").count(),
            part.chip.commands.len()
        );
        let verb = part.chip.display.as_ref().map_or(".read_", |_| ".set_");
        assert!(statements.contains(verb), "{name}");
        let bus = bus_type(&part.chip);
        source += &format!(
            "mod {name}_example {{\n{}}}
            fn {name}_names<I: I2c, P: OutputPin + InputPin, D: DelayNs>(bus: fn() -> {bus}) {{\nuse {name}::*;\n{statements}}}\n",
            example(&readme)
        );
    }
    source += "fn any<T>() -> T { unimplemented!() }";
    assert_compiles("quoted_in_readmes", &PARTS, &source);
}
