//! The values of the duty field and the RAM maps pair off.

use vinka_read::{Errors, KeyPath};

use crate::check::roles::role_span;
use crate::chip::{Command, RamMap, Role, find_role};
use crate::format;

pub(super) fn check(
    raw: &format::Ram,
    chip: &format::Chip,
    commands: &[Command],
    maps: &mut [RamMap],
    errors: &mut Errors,
) -> Option<()> {
    let before = errors.count();
    let keys = || raw.maps.0.iter().map(|(key, _)| key);
    let Some(id) = find_role(commands, Role::Duty) else {
        if let Some(second) = keys().nth(1) {
            let error = errors.at(
                second.span,
                "a second map needs a field with the role `duty`",
            );
            match keys()
                .next()
                .filter(|first| first.span.file != second.span.file)
            {
                Some(inherited) => {
                    let path = KeyPath::of(["ram", "maps", &inherited.text]);
                    error.also(inherited.span, "this map is inherited").help(format!(
                        "if the part has only one duty, add `{}`; if it has both, give the field that chooses the role `duty`",
                        KeyPath::remove_line([&path])
                    ))
                }
                None => {
                    error.help("add `role = \"duty\"` to the field that chooses between the maps")
                }
            };
        }
        return (errors.count() == before).then_some(());
    };
    let mut unmapped: Vec<_> = commands[id.command].fields[id.field]
        .values()
        .iter()
        .collect();
    for (key, map) in keys().zip(maps) {
        match unmapped
            .iter()
            .position(|value| value.name == map.duty.to_string())
        {
            Some(index) => map.duty_code = Some(unmapped.remove(index).code),
            None => {
                let error = errors.at(
                    key.span,
                    format!("no value of the duty field picks this {} map", map.duty),
                );
                error
                    .also(role_span(chip, id)?, "the duty field")
                    .help("add the value, or remove the map");
            }
        }
    }
    for value in unmapped {
        let error = errors.at(
            role_span(chip, id)?,
            format!("the duty {} has no RAM map", value.name),
        );
        error.help(format!(
            "add `[ram.maps.\"{}\"]`, or remove the value",
            value.name
        ));
    }
    (errors.count() == before).then_some(())
}
