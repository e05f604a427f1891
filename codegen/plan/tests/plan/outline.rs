//! A plan as text, with names for its indices.

use vinka_model::chip::{Assignment, FieldId};
use vinka_plan::{Plan, Step};

pub fn outline(plan: &Plan<'_>) -> String {
    let (chip, framing, settings) = (plan.chip, &plan.framing, &plan.settings);
    let field = |id: FieldId| chip.field(id).name.to_string();
    let mut lines = vec![
        format!(
            "whole bytes {}, overhead {} bits, most bytes {:?}, answers apart {}, reverses elements {}",
            framing.whole_bytes,
            framing.overhead_bits,
            framing.most_bytes,
            framing.answers_apart,
            framing.reverses_elements
        ),
        format!(
            "command ID {:?}",
            framing.command_id.map(|id| id.to_string())
        ),
        format!("write {}, read {}", framing.write.word, framing.read.word),
        format!(
            "page {:?}, write mode {:?}",
            framing.page, framing.write_mode
        ),
        format!(
            "awake {:?}, exact reset {}",
            settings.awake.map(field),
            settings.is_reset_exact
        ),
    ];
    lines.push(format!(
        "a flush restores by {:?}",
        Step::restoring(settings)
    ));
    for command in &settings.slots {
        lines.push(format!(
            "slot {} = {:02X}",
            chip.commands[*command].name, settings.defaults[*command]
        ));
    }
    for effect in &settings.effects {
        lines.push(format!(
            "{} turns off {}",
            field(effect.cause),
            field(effect.turns_off)
        ));
    }
    for change in &settings.running {
        lines.push(format!(
            "running: {}",
            invocation(plan, change.command, &change.assignments)
        ));
    }
    for layout in &plan.layouts {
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
        lines.extend(
            procedure
                .steps
                .iter()
                .map(|own| format!("    {}", step(plan, own))),
        );
    }
    lines.join("\n")
}

fn step(plan: &Plan<'_>, step: &Step) -> String {
    match step {
        Step::Remember(change) => format!(
            "Remember {}",
            invocation(plan, change.command, &change.assignments)
        ),
        Step::SendOnce { command, bits } => format!(
            "SendOnce {} = {bits:02X}",
            plan.chip.commands[*command].name
        ),
        Step::Resend { command, passing } => {
            format!("Resend {}", invocation(plan, *command, passing))
        }
        other => format!("{other:?}"),
    }
}

fn invocation(plan: &Plan<'_>, command: usize, assignments: &[Assignment]) -> String {
    let command = &plan.chip.commands[command];
    let value = |own: &Assignment| format!(" {}={}", command.fields[own.field].name, own.code);
    command.name.to_string() + &assignments.iter().map(value).collect::<String>()
}
