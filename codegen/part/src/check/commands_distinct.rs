//! The chip can tell every two commands apart, or an erratum says which wins.

use vinka_read::{Errors, Problem, Span, Text, suggestion};

use super::commands::is_sound;
use crate::chip::{Command, FieldKind};
use crate::format;

/// More would only repeat one mistake, at a cost that grows with the square of the commands.
const MOST_OVERLAPS: usize = 256;
const MOST_PATTERNS: usize = 256;

/// `may_dangle` tells where an erratum may name a command that was removed.
pub(super) fn check(
    raw: &format::Chip,
    commands: &mut [Command],
    may_dangle: impl Fn(Span) -> bool,
    errors: &mut Errors,
) {
    settle_by_errata(raw, commands, may_dangle, errors);
    let pattern_span = |index: usize| {
        raw.commands.0[index]
            .1
            .get()
            .map(|command| command.bits.span)
    };
    let mut pairs = Vec::new();
    let sound = (0..commands.len()).filter(|index| is_sound(&commands[*index]));
    find_overlaps(commands, sound.collect(), 0, &mut pairs);
    for (first, second) in pairs {
        let (a, b) = (&commands[first], &commands[second]);
        if a.loses_to.contains(&second) || b.loses_to.contains(&first) {
            continue;
        }
        let error = errors.add(
            pattern_span(second),
            format!("the chip cannot tell `{}` from `{}`", b.name, a.name),
        );
        if let Some(span) = pattern_span(first) {
            error.also(span, "this pattern matches some of the same bits");
        }
        // Only the pattern that fixes more bits leaves the other any room.
        let (winner, loser) = match a.fixed_mask.count_ones() > b.fixed_mask.count_ones() {
            true => (&a.name, &b.name),
            false => (&b.name, &a.name),
        };
        error.help(format!(
            "correct a pattern, or add an erratum with `overlap = {{ winner = \"{winner}\", loser = \"{loser}\" }}`"
        ));
    }
}

fn settle_by_errata(
    raw: &format::Chip,
    commands: &mut [Command],
    may_dangle: impl Fn(Span) -> bool,
    errors: &mut Errors,
) {
    for overlap in raw
        .errata
        .readable()
        .filter_map(|(_, erratum)| erratum.overlap.as_ref())
    {
        let Some(pair) = overlap.get() else { continue };
        let mut find = |name: &Text| {
            let is_known =
                |name: &String| commands.iter().any(|command| command.name.matches(name));
            if may_dangle(name.span) && !name.get().is_some_and(is_known) {
                return None;
            }
            name.parse(errors, |name| {
                commands
                    .iter()
                    .position(|command| command.name.matches(name))
                    .ok_or_else(|| {
                        let known = commands.iter().map(|command| command.name.as_str());
                        Problem::new(
                            format!("no command is named `{name}`"),
                            suggestion(name, known),
                        )
                    })
            })
        };
        let (Some(winner), Some(loser)) = (find(&pair.winner), find(&pair.loser)) else {
            continue;
        };
        let (won, lost) = (&commands[winner], &commands[loser]);
        if !is_sound(won) || !is_sound(lost) {
            continue;
        }
        let field_bits = lost
            .fields
            .iter()
            .fold(lost.continuation, |mask, field| mask | field.mask());
        let is_always_taken = won.width() != lost.width()
            || (lost.fixed_bits ^ won.fixed_bits) & won.fixed_mask & !field_bits == 0;
        if is_always_taken {
            let message = format!(
                "the driver could send `{}` as bits that the chip takes for `{}`",
                lost.name, won.name
            );
            let error = errors.at(overlap.span, message);
            error.help(
                "swap the two, or fix a bit of the loser's pattern so that it misses the winner's; X is sent as 0",
            );
        }
        commands[loser].loses_to.push(winner);
    }
}

/// The level of the bit that travels `column`-th, if the pattern fixes it.
fn fixed_at(command: &Command, column: u8) -> Option<bool> {
    let mask = 1 << command.width().checked_sub(column + 1)?;
    (command.fixed_mask & mask != 0).then_some(command.fixed_bits & mask != 0)
}

/// Splits the group on each bit that all its members fix, so that few pairs need comparing.
fn find_overlaps(
    commands: &[Command],
    group: Vec<usize>,
    from: u8,
    pairs: &mut Vec<(usize, usize)>,
) {
    if group.len() < 2 {
        return;
    }
    let all_fix = |column: &u8| {
        group
            .iter()
            .all(|index| fixed_at(&commands[*index], *column).is_some())
    };
    if let Some(column) = (from..32).find(all_fix) {
        let (ones, zeros) = group
            .iter()
            .partition(|index| fixed_at(&commands[**index], column) == Some(true));
        find_overlaps(commands, zeros, column + 1, pairs);
        return find_overlaps(commands, ones, column + 1, pairs);
    }
    let aligned = |index: &usize| {
        let (command, shift) = (&commands[*index], 32 - commands[*index].width());
        (
            *index,
            command.fixed_mask << shift,
            command.fixed_bits << shift,
        )
    };
    let group: Vec<_> = group.iter().map(aligned).collect();
    for (place, &(second, mask, bits)) in group.iter().enumerate() {
        for &(first, other_mask, other_bits) in &group[..place] {
            let (a, b) = (&commands[first], &commands[second]);
            if (bits ^ other_bits) & mask & other_mask == 0
                && can_match(a, b)
                && can_match(b, a)
                && share_a_pattern(a, b)
            {
                if pairs.len() == MOST_OVERLAPS {
                    return;
                }
                pairs.push((first, second));
            }
        }
    }
}

/// Whether each field of `command` has a value that agrees with the bits that `other` fixes.
fn can_match(command: &Command, other: &Command) -> bool {
    let align = |bits: u32| (bits << (32 - other.width())) >> (32 - command.width());
    command.fields.iter().all(|field| {
        let (mask, bits) = (
            field.extract(align(other.fixed_mask)),
            field.extract(align(other.fixed_bits)),
        );
        match &field.kind {
            FieldKind::Switch { .. } => true,
            FieldKind::Choice(values) => values
                .iter()
                .any(|v| (v.code ^ bits) & mask & !v.ignored == 0),
            FieldKind::Number { min, max } => (*min..=*max).any(|code| code & mask == bits),
        }
    })
}

/// Whether some values of their choices give bits that agree, where neither command fixes them.
fn share_a_pattern(a: &Command, b: &Command) -> bool {
    let theirs = patterns(b);
    patterns(a).iter().any(|(mask, bits)| {
        let agrees =
            |(other_mask, other_bits): &(u32, u32)| (bits ^ other_bits) & mask & other_mask == 0;
        theirs.iter().any(agrees)
    })
}

/// A mask and its bits for each combination of a command's choices, with the first bit as bit 31.
/// A choice that would make too many is left open.
fn patterns(command: &Command) -> Vec<(u32, u32)> {
    let mut patterns = vec![(command.fixed_mask, command.fixed_bits)];
    for field in &command.fields {
        if (1..=MOST_PATTERNS).contains(&(patterns.len() * field.values().len())) {
            let with_each_value = |(mask, bits): (u32, u32)| {
                let values = field.values().iter();
                values.map(move |value| {
                    (
                        mask | field.place(!value.ignored),
                        bits | field.place(value.code),
                    )
                })
            };
            patterns = patterns.into_iter().flat_map(with_each_value).collect();
        }
    }
    let shift = 32 - command.width();
    let align = |(mask, bits): (u32, u32)| (mask << shift, bits << shift);
    patterns.into_iter().map(align).collect()
}
