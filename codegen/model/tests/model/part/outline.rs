//! A part's facts in few lines, to hold beside its datasheet. Prose is left out.

use vinka_model::chip::{
    AfterLast, Assignment, Bounds, Bus, Command, Field, FieldKind, Key, KeyReading, Limit, Package,
    RamMap, Register, Sequence, Step,
};
use vinka_model::{Chip, summarize};

pub fn outline(chip: &Chip) -> String {
    let errata = chip
        .errata
        .iter()
        .map(|erratum| format!("{} ({})", erratum.name, erratum.standing.as_str()));
    let sections: [(&str, Vec<String>); 10] = [
        (chip.name.as_str(), bus(chip)),
        (
            "commands",
            chip.commands
                .iter()
                .flat_map(|listed| command(chip, listed))
                .collect(),
        ),
        (
            "registers",
            chip.registers
                .iter()
                .flat_map(|listed| register(chip, listed))
                .collect(),
        ),
        ("ram", chip.maps().iter().flat_map(map).collect()),
        (
            "sequences",
            chip.sequences()
                .map(|listed| sequence(chip, listed))
                .collect(),
        ),
        ("packages", chip.packages.iter().flat_map(package).collect()),
        (
            "limits, as min / typ / max",
            chip.limits.iter().map(limit).collect(),
        ),
        (
            "tables",
            chip.tables
                .iter()
                .map(|table| format!("{}: {} rows", table.name, table.rows.len()))
                .collect(),
        ),
        (
            "notes",
            chip.notes
                .iter()
                .map(|note| format!("{} ({})", note.name, note.standing.as_str()))
                .collect(),
        ),
        ("errata", errata.collect()),
    ];
    let sections = sections.iter().filter(|(_, lines)| !lines.is_empty());
    join(
        sections.map(|(title, lines)| format!("{title}\n  {}", lines.join("\n  "))),
        "\n",
    )
}

fn join(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

fn bus(chip: &Chip) -> Vec<String> {
    let mut lines = match &chip.bus {
        Bus::I2c(i2c) => vec![
            format!(
                "I2C at {}, readable: {}",
                i2c.address_list(),
                chip.bus.is_readable()
            ),
            format!("{:?}", i2c.timing),
        ],
        Bus::TwoWire(wires) => vec![format!("{:?}", wires.timing)],
        Bus::Strobe(wires) => vec![format!("{:?}", wires.timing)],
        Bus::ThreeWire(wires) => {
            let ids = format!(
                "three-wire: command {}, write {}, read {}, {} address bits, read-modify-write: {}",
                wires.command_id,
                wires.write_id,
                join(wires.read_id, ""),
                wires.address_bits,
                wires.read_modify_write
            );
            let timings = wires.timings.iter().map(|timing| {
                let levels = format!(
                    "/WR {} ns, /RD {} ns",
                    timing.write_level(),
                    timing.read_level()
                );
                let select = format!("/CS idle {} ns, lead {} ns", timing.idle(), timing.lead());
                format!("at {}: {levels}, {select}", join(&timing.supply, ""))
            });
            [ids].into_iter().chain(timings).collect()
        }
    };
    lines.push(format!(
        "power-on wait {} ns, bias {}",
        chip.power_on_ns,
        join(chip.biases(), " or ")
    ));
    lines
}

fn command(chip: &Chip, command: &Command) -> Vec<String> {
    let winners = command
        .loses_to
        .iter()
        .map(|index| format!(", loses to {}", chip.commands[*index].name));
    let mut lines = vec![format!(
        "{}: {}{}",
        command.name,
        command.pattern(),
        join(winners, "")
    )];
    lines.extend(
        command
            .fields
            .iter()
            .map(|member| format!("  {}", field(chip, member))),
    );
    if !command.aliases.is_empty() {
        let aliases = command
            .aliases
            .iter()
            .map(|alias| format!("\"{}\"{}", alias.name, values(command, &alias.assignments)));
        lines.push(format!("  also {}", join(aliases, ", ")));
    }
    lines
}

fn register(chip: &Chip, register: &Register) -> Vec<String> {
    let select = register.select.as_ref().map_or("nothing".into(), |select| {
        let command = &chip.commands[select.command];
        format!("{}{}", command.name, values(command, &select.assignments))
    });
    let head = format!(
        "{}: {} bytes, {} ns after {select}",
        register.name, register.bytes, register.wait_ns,
    );
    let fields = register
        .fields
        .iter()
        .map(|member| format!("  byte {}: {}", member.byte, field(chip, &member.field)));
    let place = |key: &Key| match &key.reading {
        KeyReading::Bit { byte, bit } => (*byte, bit.to_string()),
        KeyReading::Codes(codes) => (0, format!("{codes:02X?}")),
    };
    let keys = register
        .keys
        .chunk_by(|a, b| place(a).0 == place(b).0)
        .map(|keys| {
            let bits = keys
                .iter()
                .map(|key| format!("{}={}", key.name, place(key).1));
            format!("  byte {}: {}", place(&keys[0]).0, join(bits, " "))
        });
    [head].into_iter().chain(fields).chain(keys).collect()
}

fn field(chip: &Chip, field: &Field) -> String {
    let kind = match &field.kind {
        FieldKind::Switch { on } => format!("on={on}"),
        FieldKind::Number { min, max } => format!("{min} to {max}"),
        FieldKind::Choice(values) => {
            let values = values.iter().map(|value| {
                let bits = (0..field.width())
                    .rev()
                    .map(|bit| match value.ignored >> bit & 1 {
                        0 => (value.code >> bit & 1).to_string(),
                        _ => "X".into(),
                    });
                format!("{}={}", value.name, join(bits, ""))
            });
            join(values, ", ")
        }
    };
    let start = if field.has_reset { "reset" } else { "default" };
    let facts = [
        Some(kind),
        Some(format!(
            "{start} {}",
            field.describe(field.initial).unwrap()
        )),
        field.role.map(|role| format!("{role:?}")),
        field
            .clears
            .map(|id| format!("clears {}", chip.field(id).name)),
    ];
    format!(
        "{} [{}]: {}",
        field.name,
        join(&field.positions, " "),
        join(facts.iter().flatten(), "; ")
    )
}

fn values(command: &Command, assignments: &[Assignment]) -> String {
    let value = |assignment: &Assignment| {
        let field = &command.fields[assignment.field];
        format!(
            " {}={}",
            field.name,
            field.describe(assignment.code).unwrap()
        )
    };
    assignments.iter().map(value).collect()
}

fn map(map: &RamMap) -> [String; 2] {
    let cell = |seg: u8, com: u8| {
        let place = map.place(seg, com);
        format!(
            "SEG{seg} COM{com} at 0x{:02X} bit {}",
            place.address, place.bit
        )
    };
    let after_last = match map.after_last {
        AfterLast::Unknown => String::new(),
        known => format!(", then {known:?}"),
    };
    let unbonded = match &map.unbonded[..] {
        [] => String::new(),
        segs => format!(", unbonded {}", summarize("SEG", segs)),
    };
    [
        format!(
            "{} duty: {}{unbonded}; {}-bit words, {:?}",
            map.duty,
            summarize("SEG", &map.segs),
            map.word_bits,
            map.bit_order
        ),
        format!(
            "  {} to {}; a redraw writes 0x{:02X}–0x{:02X}; RAM ends at 0x{:02X}{after_last}",
            cell(map.segs[0], map.com_numbers().start),
            cell(*map.segs.last().unwrap(), map.com_numbers().end - 1),
            map.window.start,
            map.window.end - 1,
            map.end - 1
        ),
    ]
}

fn sequence(chip: &Chip, sequence: &Sequence) -> String {
    let steps = sequence.steps.iter().map(|step| match step {
        Step::Wait { ns } => format!("wait {ns} ns"),
        Step::Configure => "configure".into(),
        Step::ClearRam => "clear_ram".into(),
        Step::Send {
            command,
            assignments,
        } => {
            let command = &chip.commands[*command];
            format!("{}{}", command.name, values(command, assignments))
        }
    });
    format!("{}: {}", sequence.name, join(steps, "; "))
}

fn package(package: &Package) -> [String; 2] {
    let step = |a: Option<u32>, b: Option<u32>| Some(a?.abs_diff(b?));
    let runs = package.pins.chunk_by(|a, b| {
        let steps = (step(a.seg(), b.seg()), step(a.com(), b.com()));
        matches!(steps, (Some(1), None | Some(1)) | (None, Some(1)))
            && a.name.contains('/') == b.name.contains('/')
    });
    let runs = runs.map(|run| match run {
        [first, .., last] => format!(
            "{}–{} {}–{}",
            first.number, last.number, first.name, last.name
        ),
        _ => format!("{} {}", run[0].number, run[0].name),
    });
    let title = format!("{} {}", package.name, package.part);
    [
        format!(
            "{}: {:?}, {} dimensions",
            title.trim_end(),
            package.shape,
            package.dimensions.len()
        ),
        format!("  {}", join(runs, ", ")),
    ]
}

fn limit(limit: &Limit) -> String {
    let row = |row: &Bounds| {
        let figures = [&row.min, &row.typ, &row.max]
            .map(|figure| figure.as_ref().map_or("–".into(), ToString::to_string));
        let supply = row.supply.iter().map(|supply| format!(" at {supply}"));
        figures.join(" / ") + &join(supply, "")
    };
    let formula = Some(limit.formula.clone()).filter(|formula| !formula.is_empty());
    format!(
        "{}.{}: {}",
        limit.section.key(),
        limit.symbol,
        join(limit.rows.iter().map(row).chain(formula), "; ")
    )
}
