//! The plans of one part for each way of framing, and of descriptions that are easy to get wrong.

mod outline;

use vinka_model::chip::Role;
use vinka_model::{Builtin, Chip, Input};
use vinka_plan::{ConfigMember, Plan, Positions, Step};

fn heir(parent: &str, more: &str) -> Chip {
    let text = format!("format = 1\nname = 'heir'\nextends = '{parent}'\n{more}");
    Input::text("heir.toml", &text).load_chip().unwrap().value
}

fn builtin(part: Builtin) -> Chip {
    Input::builtin(part).load_chip().unwrap().value
}

#[test]
fn plans() {
    for name in ["vkl144", "vk2c24b", "vk1128c"] {
        let chip = builtin(Builtin::find(name).unwrap());
        insta::with_settings!({ omit_expression => true }, {
            insta::assert_snapshot!(name, outline::outline(&Plan::new(&chip)));
        });
    }
}

#[test]
fn every_built_in_map_is_a_formula_that_agrees_with_its_table() {
    for chip in Builtin::parts().map(builtin) {
        let display = Plan::new(&chip).display;
        for layout in display.into_iter().flat_map(|display| display.layouts) {
            let Positions::Formula {
                origin,
                per_seg,
                per_com,
                flip,
            } = layout.positions
            else {
                panic!("the {} pays for a table", chip.name);
            };
            for (seg, com) in layout.map.cells() {
                let number = origin + i32::from(seg) * per_seg + i32::from(com) * per_com;
                assert_eq!(
                    number ^ i32::from(flip),
                    i32::from(layout.map.wire_position(seg, com))
                );
            }
        }
    }
}

#[test]
fn a_value_in_init_is_only_the_default() {
    let steps = "['wait 1 ms', 'system_set reset=true', 'clear_ram', 'configure', 'mode_set display=true bias=1/2']";
    let chip = heir("vkl060", &format!("sequences.init.steps = {steps}"));
    let (plan, bias) = (Plan::new(&chip), chip.role(Role::Bias).unwrap());
    let settings = &plan.settings;
    let member = settings.config.iter().find(|member| member.field == bias);
    let ConfigMember {
        default,
        after_reset,
        ..
    } = *member.unwrap();
    let running_with = |code| {
        let words = settings.slots.iter().map(|slot| &slot.word);
        let mut slots: Vec<u32> = words
            .map(|word| word.bits(&chip, &[(bias, code)]))
            .collect();
        for change in &settings.running {
            settings.remember(&mut slots, change);
        }
        slots[settings.slot_of(bias.command).unwrap()]
    };
    assert_eq!([after_reset, default].map(running_with), [0xC8, 0xCC]);
}

#[test]
fn an_action_is_never_remembered_as_on() {
    let chip = heir(
        "vkl060",
        "[commands.blink_control]
        bits = 'C 1 1 1 0 G BK1 BK0'
        fields.go = { bits = 'G', role = 'action', default = true }",
    );
    let command = chip.role(Role::Action).unwrap().command;
    let plan = Plan::new(&chip);
    let slot = &plan.settings.slots[plan.settings.slot_of(command).unwrap()];
    assert_eq!(slot.word.bits(&chip, &plan.default_inputs()), 0xF0);
    assert_eq!(slot.kept_mask, 0b011);
}

#[test]
fn a_command_that_is_sent_once_has_the_duty_of_the_driver() {
    let steps = "['wait 1 ms', 'system_set display=false', 'mode_set bias=1/4', 'configure', 'clear_ram', 'system_set oscillator=true display=true']";
    let chip = heir("vk2c24b", &format!("sequences.init.steps = {steps}"));
    let steps = Plan::new(&chip).start_up.unwrap().procedure.steps;
    let Step::SendOnce(mode_set) = &steps[3] else {
        panic!("{steps:?}");
    };
    let [duty, bias] = [Role::Duty, Role::Bias].map(|role| chip.role(role).unwrap());
    let sent = |duty_name| {
        let code = chip.field(duty).parse(duty_name).unwrap();
        // The step's bias is passing, so the configuration's does not count.
        mode_set.bits(&chip, &[(duty, code), (bias, 0)])
    };
    assert_eq!([sent("1/4"), sent("1/8")], [0x8201, 0x8203]);
}

#[test]
fn a_flush_finishes_only_a_sequence_whose_end_is_all_that_matters() {
    for (steps, is_left_to_flush) in [
        ("'TONE ON', 'IRQ EN', 'CLR WDT'", true),
        ("'TIMER EN', 'WDT EN'", true),
        ("'WDT EN', 'TIMER EN'", false),
        ("'TONE ON', 'TONE OFF'", false),
        ("'TONE ON', 'wait 1 ms'", false),
    ] {
        let chip = heir("vk1128c", &format!("sequences.custom.steps = [{steps}]"));
        let plan = Plan::new(&chip);
        let refuses_flush = plan.other_sequences[0].steps.contains(&Step::EndSequence);
        assert_eq!(refuses_flush, !is_left_to_flush, "{steps}");
    }
}

#[test]
fn a_flush_takes_over_from_init_after_its_last_wait_or_action() {
    let steps = "['LCD OFF', 'SYS EN', 'wait 1 ms', 'configure', 'CLR WDT', 'clear_ram', 'LCD ON']";
    let chip = heir("vk1128c", &format!("sequences.init.steps = {steps}"));
    let steps = Plan::new(&chip).start_up.unwrap().procedure.steps;
    let end = steps
        .iter()
        .position(|step| *step == Step::EndStartUp)
        .unwrap();
    assert!(matches!(
        &steps[end - 1],
        Step::SendOnce(word) if word.fixed_bits == 0b0_0001_1100
    ));
    assert_eq!(steps[end + 1], Step::WritePicture);
}
