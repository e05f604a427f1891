//! A pattern has the bus's width, and exactly one field claims each of its symbols.

use vinka_read::notation::{Token, parse_pattern};
use vinka_read::{Errors, Span, counted, suggestion};

use crate::chip::{Bit, BusKind};
use crate::format;

/// A symbol, and the field that lists it.
struct Claim<'a> {
    symbol: &'a str,
    field: usize,
    span: Span,
}

/// `symbols` are those of each field, or `None` where they have errors.
pub(super) fn lay_out(
    raw: &format::Command,
    symbols: &[Option<Vec<String>>],
    widths: Option<&(&format::Bus, Vec<usize>)>,
    errors: &mut Errors,
) -> Option<Vec<Bit>> {
    let before = errors.count();
    let at = raw.bits.span;
    let claims = claims(raw, symbols, errors)?;
    let has_double_claim = errors.count() > before;
    let claimed: Vec<&str> = claims.iter().map(|claim| claim.symbol).collect();
    let tokens = raw
        .bits
        .parse(errors, |text| parse_pattern(text, &claimed))?;
    let width = tokens.len();

    let (mut bits, mut unclaimed) = (Vec::new(), Vec::new());
    for token in tokens {
        let bit = match token {
            Token::Fixed(level) => Bit::Fixed(level),
            Token::Ignored => Bit::Ignored,
            Token::Symbol(symbol) => match claims.iter().find(|claim| claim.symbol == symbol) {
                Some(&Claim { field, .. }) => Bit::Field { field, symbol },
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
            return None;
        }
        bits.push(bit);
    }
    let is_placed = |claim: &Claim<'_>| bits.iter().any(|bit| bit.symbol() == claim.symbol);
    let mut unplaced: Vec<_> = claims.iter().filter(|claim| !is_placed(claim)).collect();
    unplaced.dedup_by_key(|claim| claim.field);

    let misfit = widths.filter(|(_, widths)| !widths.contains(&width));
    let is_several_bits = |word: &&String| {
        word.starts_with(['0', '1']) || unplaced.iter().any(|claim| word.contains(claim.symbol))
    };
    // One unknown symbol keeps a word such as `abXc` whole, which spoils the count of bits.
    if let Some(word) = unclaimed
        .iter()
        .find(is_several_bits)
        .filter(|_| misfit.is_some())
    {
        let error = errors.at(at, format!("no field claims some of the bits in `{word}`"));
        error.help("add a field for each symbol in it; spaces between the bits show which is left");
        return None;
    }
    if let Some((bus, widths)) = misfit {
        report_width(at, width, bus, widths, errors);
    }
    for claim in &unplaced {
        let error = errors.at(
            claim.span,
            format!("the pattern has no bit `{}`", claim.symbol),
        );
        error
            .also(at, "the pattern")
            .help(match unclaimed.is_empty() {
                true => "add the bit to the pattern, or remove the field".into(),
                false => suggestion(claim.symbol, unclaimed.iter().map(String::as_str)),
            });
    }
    // Otherwise these are the bits that a mistaken claim was meant for.
    if let Some(first) = unclaimed
        .first()
        .filter(|_| unplaced.is_empty() && !has_double_claim)
    {
        let error = errors.at(at, format!("no field claims `{}`", unclaimed.join("`, `")));
        error.help(format!(
            "add a field with `bits = \"{first}\"`, or write X for an ignored bit"
        ));
    }
    (errors.count() == before && width <= 32).then_some(bits)
}

fn claims<'a>(
    raw: &format::Command,
    symbols: &'a [Option<Vec<String>>],
    errors: &mut Errors,
) -> Option<Vec<Claim<'a>>> {
    let mut claims: Vec<Claim<'a>> = Vec::new();
    for (field, ((_, entry), symbols)) in raw.fields.0.iter().zip(symbols).enumerate() {
        let span = entry.get()?.bits.span;
        let mut repeated = Vec::new();
        for symbol in symbols.as_ref()? {
            match claims.iter().find(|claim| claim.symbol == symbol) {
                Some(first) => repeated.push((symbol, first.span)),
                None => claims.push(Claim {
                    symbol,
                    field,
                    span,
                }),
            }
        }
        if let Some((symbol, first)) = repeated.first() {
            let error = errors.at(span, format!("bit `{symbol}` is claimed twice"));
            error
                .also(*first, "first claimed here")
                .help("give each bit to one field");
        }
    }
    (!raw.fields.is_broken()).then_some(claims)
}

fn report_width(at: Span, width: usize, bus: &format::Bus, allowed: &[usize], errors: &mut Errors) {
    let widths: Vec<_> = allowed.iter().map(usize::to_string).collect();
    let (found, widths) = (counted(width, "bit"), widths.join(" or "));
    let error = errors.at(
        at,
        format!("the pattern has {found}, but a command has {widths}"),
    );
    if let Some(widths) = &bus.command_bits {
        error.also(widths.span, "the width is set here");
    }
    error.help("write one symbol for each bit, with X for a bit that the chip ignores");
    if bus.kind.value == Some(BusKind::ThreeWire) && allowed.iter().all(|bits| *bits < width) {
        error.help("leave out the ID, which `command_id` gives");
    }
}
