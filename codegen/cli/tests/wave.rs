//! `vinka wave`.

mod support;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use support::{meaning, parts, vinka};
use vinka_model::chip::Bus;
use vinka_plan::Plan;
use vinka_sim::Sim;
use vinka_wave::{Subject, Waveform};

#[test]
fn sweep_every_vcd_decodes_as_its_text_does() {
    for (part, chip) in parts() {
        for subject in Subject::all(&Plan::new(&chip)) {
            let dump = vinka(&["wave", part, subject.name(&chip), "--format", "vcd"]).clean();
            let text = subject.traffic(&Plan::new(&chip)).to_string();
            assert_eq!(meaning(&[part], dump), meaning(&[part], text));
        }
    }
}

#[test]
fn the_simulator_takes_every_three_wire_table_at_every_supply() {
    for (part, chip) in parts() {
        let Bus::ThreeWire(wires) = &chip.bus else {
            continue;
        };
        for (supply, timing) in wires.timings.iter().enumerate() {
            for subject in Subject::all(&Plan::new(&chip)) {
                let traffic = subject.traffic(&Plan::new(&chip));
                let sim = Sim::from_chip(chip.clone());
                sim.set_supply_mv(
                    timing
                        .supply
                        .as_ref()
                        .map_or(0, |supply| (supply.value * 1e3).round() as u32),
                );
                sim.delay().delay_ns(chip.power_on_ns);
                let mut is_reading = false;
                for step in Waveform::new(&chip, &traffic, supply).steps {
                    // The table's DATA is the chip's from /RD falling until /WR does.
                    is_reading = (is_reading || !step.level(2)) && step.level(1);
                    for (signal, mut pin) in [sim.cs(), sim.wr(), sim.rd()].into_iter().enumerate()
                    {
                        pin.set_state(step.level(signal).into()).unwrap();
                    }
                    sim.data()
                        .set_state((is_reading || step.level(3)).into())
                        .unwrap();
                    sim.delay().delay_ns(step.ns);
                }
                assert_eq!(sim.violations(), [], "{part} {}", subject.name(&chip));
                assert_eq!(sim.take_traffic().len(), traffic.frames().count());
            }
        }
    }
}

#[test]
fn csv_has_a_row_a_step_at_the_chosen_supply() {
    for (supply, level_ns) in [
        (None, 3340),
        (Some("3.3V"), 3340),
        (Some("5 V"), 1670),
        (Some("5"), 1670),
    ] {
        let mut args = vec!["wave", "vk1128c", "LCD ON", "--format", "csv"];
        args.extend(supply.iter().flat_map(|supply| ["--supply", supply]));
        let table = vinka(&args).clean();
        let rows: Vec<_> = table.lines().collect();
        let first_bit = format!("350,{level_ns},0,0,1,1,ID");
        assert_eq!(
            rows[..4],
            [
                "start_ns,duration_ns,CS,WR,RD,DATA,label",
                "0,250,1,1,1,1,",
                "250,100,0,1,1,1,",
                &first_bit
            ]
        );
        assert_eq!(rows.len(), 1 + 2 + 12 * 2 + 1);
    }
}

#[test]
fn wavejson_lanes_line_up_and_name_the_bytes() {
    let picture = vinka(&[
        "wave",
        "vkl060",
        "mode_set",
        "display=true",
        "--format",
        "wavejson",
    ])
    .json();
    let lanes = picture["signal"].as_array().unwrap();
    assert_eq!([&lanes[0]["name"], &lanes[1]["name"]], ["SCL", "SDA"]);
    let shape = |index: usize| lanes[index]["wave"].as_str().unwrap();
    assert!((1..4).all(|index| shape(index).len() == shape(0).len()));
    assert_eq!(shape(0).matches('0').count(), 2 * 9 + 1);
    assert_eq!(
        lanes[2]["data"],
        serde_json::json!(["START", "0x3E W", "ACK", "C8", "ACK", "STOP"])
    );
    assert_eq!(shape(2).matches('=').count(), 6);
}

#[test]
fn svg_is_titled_with_what_was_asked() {
    let picture = vinka(&[
        "wave",
        "vkl060",
        "mode_set",
        "display=true",
        "--format",
        "svg",
    ])
    .clean();
    assert!(picture.contains("<svg") && picture.contains("VKL060 mode_set display=true"));
}

#[test]
fn bad_requests_are_refused() {
    vinka(&["wave", "vkl060", "inti"]).assert_refused("did you mean `init`");
    vinka(&["wave", "vkl060", "init", "--supply", "5 V"]).assert_refused("three-wire parts");
    vinka(&["wave", "vk1128c", "init", "--supply", "5 Hz"]).assert_refused("no supply voltage");
    vinka(&["wave", "vk1128c", "init", "--supply", "1.8 V"]).assert_refused("3 V, 5 V");
    assert_eq!(
        vinka(&["wave", "vkl060", "init", "--format", "png"]).status,
        Some(2)
    );
}
