//! A pattern has the bus's width, and exactly one field claims each of its symbols.

use std::collections::HashMap;

use super::{bus, fields};
use crate::chip::{Alias, Bit, Command, FieldId, FieldKind, fields_of};
use crate::diagnostic::{Errors, suggestion};
use crate::format::{chip as format, text_of};
use crate::notation::{Token, parse_pattern};
use crate::read::{Key, Span, Table};
use crate::{Name, Problem};

pub(super) fn check(
    raw: &Table<format::Command>,
    bus: Option<&format::Bus>,
    errors: &mut Errors,
) -> Option<Vec<Command>> {
    let widths =
        bus.and_then(|raw| Some((raw.command_bits.span, bus::command_widths(raw, errors)?)));
    let mut commands = raw.check_all(|key, raw| command(key, raw, widths.as_ref(), errors))?;
    qualify_shared_names(&mut commands);
    resolve_clears(raw, &mut commands, errors);
    Some(commands)
}

fn command(
    key: &Key,
    raw: &format::Command,
    widths: Option<&(Span, Vec<usize>)>,
    errors: &mut Errors,
) -> Option<Command> {
    let name = errors.accept(key.span, Name::new(&key.text));
    let claims: Vec<_> = (raw.fields.0.iter())
        .map(|(_, field)| field.get()?.bits.parse(errors, |text| symbols(text)))
        .collect();
    let layout = lay_out(raw, &claims, widths, errors);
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
        name: name?,
        doc: text_of(&raw.doc),
        aliases: Vec::new(),
        fields: fields.into_iter().collect::<Option<_>>()?,
        fixed_mask: mask(|bit| matches!(bit, Bit::Fixed(_))),
        fixed_bits: mask(|bit| *bit == Bit::Fixed(true)),
        continuation: mask(|bit| *bit == Bit::Continuation),
        loses_to: Vec::new(),
        bits,
    };
    for (key, values) in &raw.aliases.0 {
        let assignments = values.parse(errors, |text| command.assignments(&words(text)));
        let name = errors.accept(key.span, alias_name(&key.text));
        command.aliases.extend(
            name.zip(assignments)
                .map(|(name, assignments)| Alias { name, assignments }),
        );
    }
    Some(command)
}

/// Splits `a=1 b=80 Hz` into `a=1` and `b=80 Hz`.
pub(super) fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = text.trim();
    while let Some(equals) = rest.rfind('=') {
        let start = rest[..equals].rfind(' ').map_or(0, |space| space + 1);
        words.push(&rest[start..]);
        rest = rest[..start].trim_end();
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

fn lay_out(
    raw: &format::Command,
    claims: &[Option<Vec<String>>],
    widths: Option<&(Span, Vec<usize>)>,
    errors: &mut Errors,
) -> Option<Vec<Bit>> {
    let before = errors.count();
    let at = raw.bits.span;
    let claim_span = |field: usize| {
        raw.fields.0[field]
            .1
            .get()
            .map_or(at, |field| field.bits.span)
    };
    let mut owners: Vec<(&str, usize)> = Vec::new();
    for (field, symbols) in claims.iter().enumerate() {
        for symbol in symbols.as_ref()? {
            match owners.iter().find(|(taken, _)| taken == symbol) {
                Some((_, first)) => {
                    let error = errors.at(
                        claim_span(field),
                        format!("bit `{symbol}` is claimed twice"),
                    );
                    error
                        .also(claim_span(*first), "first claimed here")
                        .help("give each bit to one field");
                }
                None => owners.push((symbol, field)),
            }
        }
    }
    let claimed: Vec<&str> = owners.iter().map(|(symbol, _)| *symbol).collect();
    let tokens = raw
        .bits
        .parse(errors, |text| parse_pattern(text, &claimed))?;
    let (widths_span, widths) = widths?;
    if !widths.contains(&tokens.len()) {
        let allowed = widths
            .iter()
            .map(usize::to_string)
            .collect::<Vec<_>>()
            .join(" or ");
        let error = errors.at(
            at,
            format!(
                "the pattern has {} bits, but a command has {allowed}",
                tokens.len()
            ),
        );
        error.also(*widths_span, "the width is set here");
        error.help("write one symbol for each bit, with X for a bit that the chip ignores");
    }
    let mut bits = Vec::new();
    let mut unclaimed = Vec::new();
    for token in tokens {
        let bit = match token {
            Token::Fixed(level) => Bit::Fixed(level),
            Token::Ignored => Bit::Ignored,
            Token::Symbol(symbol) => match owners.iter().find(|(claimed, _)| *claimed == symbol) {
                Some((_, field)) => Bit::Field {
                    field: *field,
                    symbol,
                },
                None if symbol == "C" || symbol == "C/D" => Bit::Continuation,
                None => {
                    unclaimed.push(symbol);
                    continue;
                }
            },
        };
        if matches!(bit, Bit::Field { .. } | Bit::Continuation) && bits.contains(&bit) {
            let error = errors.at(
                at,
                format!("`{}` stands twice in the pattern", bit.symbol()),
            );
            error.help("number the bits of a field, as in \"A1 A0\"");
        }
        bits.push(bit);
    }
    for (symbol, field) in owners {
        if !bits
            .iter()
            .any(|bit| matches!(bit, Bit::Field { symbol: own, .. } if own == symbol))
        {
            let error = errors.at(
                claim_span(field),
                format!("the pattern has no bit `{symbol}`"),
            );
            error
                .also(at, "the pattern")
                .help(match unclaimed.is_empty() {
                    true => "add the bit to the pattern, or remove the field".into(),
                    false => suggestion(symbol, unclaimed.iter().map(String::as_str)),
                });
        }
    }
    if let Some(first) = unclaimed.first() {
        let error = errors.at(at, format!("no field claims `{}`", unclaimed.join("`, `")));
        error.help(format!(
            "add a field with `bits = \"{first}\"`, or write X for an ignored bit"
        ));
    }
    (errors.count() == before).then_some(bits)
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
    let is_plain_switch = |id: FieldId| {
        let field = &commands[id.command].fields[id.field];
        matches!(field.kind, FieldKind::Switch { .. }) && field.role.is_none()
    };
    let mut links = Vec::new();
    for (id, _) in fields_of(commands) {
        let Some(named) = raw_field(raw, id).and_then(|(_, field)| field.clears.as_ref()) else {
            continue;
        };
        let target = named.parse(errors, |name| {
            let found = fields_of(commands).find(|(_, field)| field.unique_name.matches(name));
            let (target, _) = found.ok_or_else(|| {
                let known = fields_of(commands).map(|(_, field)| field.unique_name.as_str());
                Problem::new(format!("no field is named `{name}`"), suggestion(name, known))
            })?;
            // Settings are resent in this order, so the cleared switch must have the last word.
            let fits = is_plain_switch(id) && is_plain_switch(target) && target.command > id.command;
            fits.then_some(target).ok_or_else(|| {
                let help = "use it between two switches without roles, and put the cleared one's command later";
                Problem::new("`clears` cannot link these fields", help)
            })
        });
        links.push((id, target));
    }
    for (id, target) in links {
        commands[id.command].fields[id.field].clears = target;
    }
}
