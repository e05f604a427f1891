//! Which command some bits are.

use vinka_model::Chip;
use vinka_model::chip::{BitString, Command, Role};

pub(super) enum Match {
    /// By index.
    Command(usize),
    /// More bits may make it a command.
    Unfinished,
    Unknown,
}

pub(super) fn find(chip: &Chip, word: BitString) -> Match {
    let fits = |index: &usize| is_whole(&chip.commands[*index], word);
    let wins = |index: &usize| !chip.commands[*index].loses_to.iter().any(fits);
    // An address past the end still sets the pointer, and the access that follows is reported.
    let far_pointer = || {
        let index = chip.role(Role::RamPointer)?.command;
        has_pattern(&chip.commands[index], word).then_some(index)
    };
    let found = (0..chip.commands.len()).filter(fits).find(wins);
    let may_follow = |command: &Command| command.width() > word.width && starts(command, word);
    match found {
        Some(index) => Match::Command(index),
        None if chip.commands.iter().any(may_follow) => Match::Unfinished,
        None => far_pointer().map_or(Match::Unknown, Match::Command),
    }
}

/// Why `word` is no command.
pub(super) fn explain(chip: &Chip, word: BitString, shown: &str) -> String {
    let near = chip.commands.iter().filter(|near| has_pattern(near, word));
    let mut fields = near.flat_map(|near| near.fields.iter().map(move |field| (near, field)));
    match fields.find(|(_, field)| field.describe(field.extract(word.bits)).is_none()) {
        Some((command, field)) => format!(
            "unknown command {shown}: it looks like `{}`, but `{}` has no code {}",
            command.name,
            field.name,
            BitString {
                bits: field.extract(word.bits),
                width: field.width()
            }
        ),
        None if chip.commands.is_empty() => {
            format!("{shown} is written, but the part has no commands")
        }
        None => format!("unknown command {shown}"),
    }
}

/// The width of every command, if they all have the same.
pub(super) fn common_width(chip: &Chip) -> Option<u8> {
    let mut widths = chip.commands.iter().map(Command::width);
    let first = widths.next()?;
    widths.all(|width| width == first).then_some(first)
}

/// The continuation bit's mask, or 0, if all commands agree on it.
pub(super) fn common_continuation(chip: &Chip) -> Option<u32> {
    let mut masks = chip.commands.iter().map(|command| command.continuation);
    let first = masks.next()?;
    masks.all(|mask| mask == first).then_some(first)
}

fn starts(command: &Command, word: BitString) -> bool {
    let to_come = command.width() - word.width;
    (word.bits ^ command.fixed_bits >> to_come) & command.fixed_mask >> to_come == 0
}

fn has_pattern(command: &Command, word: BitString) -> bool {
    command.width() == word.width && starts(command, word)
}

fn is_whole(command: &Command, word: BitString) -> bool {
    let mut fields = command.fields.iter();
    has_pattern(command, word)
        && fields.all(|field| field.describe(field.extract(word.bits)).is_some())
}
