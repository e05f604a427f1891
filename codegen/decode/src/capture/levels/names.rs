//! What the names of channels say about the signals that they carry.

use crate::read::Channel;
use crate::transport::Signal;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    None,
    /// Such as `lcd_cs`, or `sclk` for `clk`.
    HasWord,
    /// Case and punctuation do not count, nor by default an active-low mark: `/CS`, `nCS`, `CS_N`.
    Same,
    /// As the user typed it.
    Exact,
}

pub fn likeness(signal: &Signal, channel: &Channel) -> Likeness {
    let names = [&channel.name].into_iter().chain(&channel.other_names);
    let of_name = |name: &String| match &signal.typed {
        Some(typed) if typed == name => Likeness::Exact,
        Some(typed) if loose(typed) == loose(name) => Likeness::Same,
        Some(_) => Likeness::None,
        None if is_signal(&loose(name), signal) => Likeness::Same,
        None if name
            .split(|c: char| !c.is_alphabetic())
            .any(|word| is_signal(&loose(word), signal) || loose(word).ends_with(signal.name)) =>
        {
            Likeness::HasWord
        }
        None => Likeness::None,
    };
    names.map(of_name).max().unwrap_or(Likeness::None)
}

/// The shortest name that no other channel has.
pub fn unique<'a>(channel: &'a Channel, all: &[Channel]) -> &'a str {
    let is_shared = all
        .iter()
        .filter(|other| other.name == channel.name)
        .count()
        > 1;
    channel
        .other_names
        .first()
        .filter(|_| is_shared)
        .unwrap_or(&channel.name)
}

fn is_signal(name: &str, signal: &Signal) -> bool {
    [Some(name), name.strip_prefix('n'), name.strip_suffix('n')].contains(&Some(signal.name))
}

fn loose(name: &str) -> String {
    name.to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "")
}
