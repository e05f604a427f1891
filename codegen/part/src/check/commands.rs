//! Commands have names, fields and aliases that resolve.

use std::collections::HashMap;

use vinka_read::notation::{Token, parse_pattern};
use vinka_read::{Errors, Key, Name, Problem, Table, suggestion, text_of};

use super::{bus, fields, pattern};
use crate::chip::{Alias, Bit, Command, FieldId, FieldKind, Role, alias_key, fields_of};
use crate::format;

/// Gives an entry for each command; [`is_sound`] tells which can be built on.
pub(super) fn check(
    raw: &Table<format::Command>,
    bus: Option<&format::Bus>,
    errors: &mut Errors,
) -> Vec<Command> {
    let bus = bus.filter(|bus| !raw.0.is_empty() || bus.command_bits.is_some());
    let widths = bus.and_then(|raw| Some((raw, bus::command_widths(raw, errors)?)));
    let checked = raw.0.iter().map(|(key, entry)| {
        let name = fields::name_of(key, errors);
        let sound = entry
            .get()
            .and_then(|raw| command(&name, raw, widths.as_ref(), errors));
        sound.unwrap_or_else(|| stand_in(name, entry.get()))
    });
    let mut commands: Vec<Command> = checked.collect();
    qualify_shared_names(&mut commands);
    resolve_clears(raw, &mut commands, errors);
    report_repeated_aliases(raw, errors);
    commands
}

pub(super) fn is_sound(command: &Command) -> bool {
    !command.bits.is_empty()
}

/// Keeps the names of a command that has errors, so that a step that uses one is not blamed.
fn stand_in(name: Name, raw: Option<&format::Command>) -> Command {
    let aliases = raw.into_iter().flat_map(|raw| raw.aliases.names());
    let alias = |name: &str| Alias {
        name: name.into(),
        assignments: Vec::new(),
    };
    Command {
        name,
        doc: String::new(),
        aliases: aliases.map(alias).collect(),
        bits: Vec::new(),
        fields: Vec::new(),
        fixed_mask: 0,
        fixed_bits: 0,
        continuation: 0,
        loses_to: Vec::new(),
    }
}

fn command(
    name: &Name,
    raw: &format::Command,
    widths: Option<&(&format::Bus, Vec<usize>)>,
    errors: &mut Errors,
) -> Option<Command> {
    let claims: Vec<_> = (raw.fields.0.iter())
        .map(|(_, field)| field.get()?.bits.parse(errors, |text| symbols(text)))
        .collect();
    let layout = pattern::lay_out(raw, &claims, widths, errors);
    let mut claims = claims.iter();
    let fields: Vec<_> = (raw.fields.0.iter())
        .map(|(key, raw)| {
            let symbols = claims.next()?.as_ref()?;
            fields::check(key, raw.get()?, symbols, layout.as_deref(), errors)
        })
        .collect();
    let bits = layout?;
    let mask = |wanted: fn(&Bit) -> bool| {
        bits.iter()
            .fold(0, |mask, bit| mask << 1 | u32::from(wanted(bit)))
    };
    let mut command = Command {
        name: name.clone(),
        doc: text_of(&raw.doc),
        aliases: Vec::new(),
        fields: fields.into_iter().collect::<Option<_>>()?,
        fixed_mask: mask(|bit| matches!(bit, Bit::Fixed(_))),
        fixed_bits: mask(|bit| *bit == Bit::Fixed(true)),
        continuation: mask(|bit| *bit == Bit::Continuation),
        loses_to: Vec::new(),
        bits,
    };
    let aliases: Vec<_> = (raw.aliases.0.iter())
        .map(|(key, values)| {
            let assignments = values.parse(errors, |text| command.assignments(&words(text)));
            let name = errors.accept(key.span, alias_name(&key.text));
            name.zip(assignments)
                .map(|(name, assignments)| Alias { name, assignments })
        })
        .collect();
    command.aliases = aliases.into_iter().collect::<Option<_>>()?;
    Some(command)
}

/// A step that names such an alias could mean either command.
fn report_repeated_aliases(raw: &Table<format::Command>, errors: &mut Errors) {
    let mut seen = HashMap::new();
    for (key, _) in raw.readable().flat_map(|(_, command)| &command.aliases.0) {
        if let Some(first) = seen.insert(alias_key(&key.text), key.span) {
            let error = errors.at(key.span, format!("the alias `{}` is given twice", key.text));
            error.also(first, "the other one").help("keep one");
        }
    }
}

/// Splits `a=1 b = 80 Hz` into `a=1` and `b = 80 Hz`.
pub(super) fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = text.trim();
    while let Some(equals) = rest.rfind('=') {
        let before_name = rest[..equals]
            .trim_end()
            .trim_end_matches(|c: char| !c.is_whitespace());
        words.push(&rest[before_name.len()..]);
        rest = before_name.trim_end().trim_end_matches(',');
    }
    words.extend((!rest.is_empty()).then_some(rest));
    words.reverse();
    words
}

/// Rust's `#[doc(alias)]` takes no quotes.
fn alias_name(text: &str) -> Result<String, Problem> {
    let name = text.split_whitespace().collect::<Vec<_>>().join(" ");
    if name.is_empty() || name.contains(['"', '\'']) {
        return Err(Problem::new(
            "an alias cannot be empty or hold quotes",
            "write it like \"SYS EN\"",
        ));
    }
    Ok(name)
}

fn symbols(text: &str) -> Result<Vec<String>, Problem> {
    let advice = "name the pattern's symbols, highest bit first, such as \"FR1 FR0\" or \"A4-A0\"";
    let symbol = |token| match token {
        Token::Symbol(symbol) => Ok(symbol),
        _ => Err(Problem::new(
            "0, 1 and X cannot be a field's symbols",
            advice,
        )),
    };
    let symbols = parse_pattern(text, &[])?
        .into_iter()
        .map(symbol)
        .collect::<Result<Vec<_>, _>>()?;
    if !(1..=16).contains(&symbols.len()) {
        return Err(Problem::new(
            format!("a field has 1 to 16 bits, not {}", symbols.len()),
            advice,
        ));
    }
    Ok(symbols)
}

fn qualify_shared_names(commands: &mut [Command]) {
    let mut uses = HashMap::<String, usize>::new();
    for (_, field) in fields_of(commands) {
        *uses.entry(field.name.words().to_owned()).or_default() += 1;
    }
    for command in commands {
        for field in command
            .fields
            .iter_mut()
            .filter(|field| uses[field.name.words()] > 1)
        {
            field.unique_name = field.name.within(&command.name);
        }
    }
}

/// The raw entries of a checked field.
pub(super) fn raw_field(
    raw: &Table<format::Command>,
    id: FieldId,
) -> Option<(&Key, &format::Field)> {
    let (key, field) = &raw.0[id.command].1.get()?.fields.0[id.field];
    Some((key, field.get()?))
}

fn resolve_clears(raw: &Table<format::Command>, commands: &mut [Command], errors: &mut Errors) {
    let field = |id: FieldId| &commands[id.command].fields[id.field];
    let is_switch = |id| matches!(field(id).kind, FieldKind::Switch { .. });
    let can_clear = |id| match is_switch(id) {
        true => field(id).role.is_none(),
        false => field(id).is_setting(),
    };
    let can_be_cleared =
        |id| is_switch(id) && matches!(field(id).role, None | Some(Role::DisplayOn));
    let all_sound = commands.iter().all(is_sound);
    let mut links = Vec::new();
    for (id, _) in fields_of(commands) {
        let Some(named) = raw_field(raw, id).and_then(|(_, field)| field.clears.as_ref()) else {
            continue;
        };
        let target = named.parse(errors, |name| {
            let found = fields_of(commands).find(|(_, field)| field.unique_name.matches(name));
            if found.is_none() && !all_sound {
                return Ok(None);
            }
            let (target, _) = found.ok_or_else(|| {
                let known = fields_of(commands).map(|(_, field)| field.unique_name.as_str());
                Problem::new(format!("no field is named `{name}`"), suggestion(name, known))
            })?;
            // Settings are resent in this order, so the cleared switch must have the last word.
            // The display switch has it anyway.
            let is_later = match field(target).role {
                Some(Role::DisplayOn) => target.command != id.command,
                _ => target.command > id.command,
            };
            let fits = can_clear(id) && can_be_cleared(target) && is_later;
            fits.then_some(Some(target)).ok_or_else(|| {
                let help = "a setting can clear the display switch, or a switch without a role in a later command; a switch that clears has no role";
                Problem::new("`clears` cannot link these fields", help)
            })
        });
        links.push((id, target.flatten()));
    }
    for (id, target) in links {
        commands[id.command].fields[id.field].clears = target;
    }
}
