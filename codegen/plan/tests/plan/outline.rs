//! A plan as text, with names for its indices.

use vinka_model::chip::FieldId;
use vinka_plan::{Change, Plan, Source, Step, Word};

pub fn outline(plan: &Plan<'_>) -> String {
    let (chip, framing, settings) = (plan.chip, &plan.framing, &plan.settings);
    let (display, start_up) = (plan.expect_display(), plan.start_up.as_ref().unwrap());
    let ram = &display.ram;
    let field = |id: FieldId| chip.field(id).name.to_string();
    let mut lines = vec![
        format!(
            "whole bytes {}, overhead {} bits, most bytes {:?}, answers apart {}, reverses elements {}",
            framing.whole_bytes,
            framing.overhead_bits,
            framing.most_bytes,
            framing.answers_apart,
            ram.reverses_elements
        ),
        format!(
            "command ID {:?}",
            framing.command_id.map(|id| id.to_string())
        ),
        format!(
            "write {}, read {:?}",
            ram.write.word,
            ram.read.map(|read| read.word.to_string())
        ),
        format!("page {:?}, write mode {:?}", ram.page, ram.write_mode),
        format!(
            "awake {:?}, exact reset {:?}",
            settings.awake.map(|awake| field(awake.setting.field)),
            settings.reset.map(|reset| reset.is_exact)
        ),
        format!("a flush restores by {:?}", plan.restore),
        format!("init {:?}", start_up.init),
        format!("recover {:?}", start_up.recover),
        format!("resume {:?}", start_up.resume),
        format!("redraw {:?}", display.redraw),
    ];
    for slot in &settings.slots {
        lines.push(format!(
            "slot {}, keeps {:02X}",
            word(plan, &slot.word),
            slot.kept_mask
        ));
    }
    for effect in &settings.effects {
        lines.push(format!(
            "{} turns off {}",
            field(effect.trigger.cause().field),
            field(effect.turns_off.setting.field)
        ));
    }
    for running in &settings.running {
        lines.push(format!("running: {}", change(plan, running)));
    }
    for layout in &display.layouts {
        lines.push(format!(
            "{} duty: SEGs {:?}, picture {} bytes, frame {} bytes, {:?}",
            layout.map.duty,
            layout.segs,
            layout.picture_bytes,
            layout.frame_bytes,
            layout.positions
        ));
    }
    for procedure in plan.procedures() {
        lines.push(format!("{}:", procedure.sequence.name));
        lines.extend((procedure.steps.iter()).map(|listed| format!("    {}", step(plan, listed))));
    }
    lines.join("\n")
}

fn step(plan: &Plan<'_>, step: &Step) -> String {
    match step {
        Step::Remember(lasting) => format!("Remember {}", change(plan, lasting)),
        Step::SendOnce(sent) => format!("SendOnce {}", word(plan, sent)),
        Step::Resend { slot } => format!("Resend {}", slot_name(plan, *slot)),
        Step::ResendWith(passing) => format!("Resend {}", change(plan, passing)),
        other => format!("{other:?}"),
    }
}

fn slot_name(plan: &Plan<'_>, slot: usize) -> String {
    let command = plan.settings.slots[slot].word.command;
    plan.chip.commands[command].name.to_string()
}

/// Its bits by default, and the fields that the caller decides.
fn word(plan: &Plan<'_>, word: &Word) -> String {
    let command = &plan.chip.commands[word.command];
    let bits = word.bits(plan.chip, &plan.default_inputs());
    let fields = command.fields.iter().zip(&word.sources);
    let inputs = fields.filter(|(_, source)| !matches!(source, Source::Fixed(_)));
    let inputs = inputs.map(|(field, source)| format!(", {} from {source:?}", field.name));
    format!(
        "{} = {bits:02X}{}",
        command.name,
        inputs.collect::<String>()
    )
}

fn change(plan: &Plan<'_>, change: &Change) -> String {
    let fields = change
        .fields
        .iter()
        .map(|setting| plan.chip.field(setting.field));
    let values = fields.map(|field| format!(" {}={}", field.name, field.extract(change.bits)));
    slot_name(plan, change.slot) + &values.collect::<String>()
}
