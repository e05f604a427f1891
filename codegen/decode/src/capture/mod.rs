//! The three kinds of capture, and what each leaves to be worked out from its traffic.

mod export;
mod levels;
mod text;

use crate::Outcome;
use crate::decoder::{Decoder, Target};
use crate::source::Source;
use crate::tally::Tally;
pub use export::Export;
pub use levels::Levels;
pub use text::Text;

/// The start of a capture, in memory.
pub trait Capture {
    /// What the file leaves unsaid, such as which channel is which.
    type Reading;

    /// Finds the reading under which the start makes most sense.
    fn choose(&self, target: &Target) -> Outcome<Choice<Self::Reading>>;
    /// Decodes the start in silence.
    fn trial(&self, reading: &Self::Reading, target: &Target) -> Outcome<Tally>;
    /// Decodes the whole capture.
    fn feed(&self, reading: &Self::Reading, source: &mut Source, decoder: &mut Decoder) -> Outcome;
}

pub struct Choice<R> {
    pub reading: R,
    /// What the user should know was guessed.
    pub assumed: Vec<String>,
    /// Whether the traffic bears all of that out, so that standard error need not repeat it.
    pub is_sure: bool,
}

impl<R> Choice<R> {
    fn new(reading: R, assumed: impl IntoIterator<Item = String>) -> Self {
        Self {
            reading,
            assumed: Vec::from_iter(assumed),
            is_sure: false,
        }
    }
}

/// Where a first pass looks at what it has, to see if that is enough. They grow further apart, so
/// that time stays linear.
fn is_checkpoint(count: u64) -> bool {
    count >= 1 << 14 && count.is_power_of_two() && count.trailing_zeros().is_multiple_of(2)
}

/// Chooses among the devices that answer at addresses which the part's straps can give. Returns
/// what was assumed, if more than one could be the chip.
pub fn choose_address<C: Capture>(
    capture: &C,
    reading: &C::Reading,
    target: &mut Target,
) -> Outcome<Option<String>> {
    if target.addresses.len() < 2 || target.state.chip().bus.command_is_address() {
        return Ok(None);
    }
    if !target.chips.is_empty() {
        return Ok(None);
    }
    let tally = capture.trial(reading, target)?;
    let seen = tally.address.iter().chain(&tally.other_addresses);
    let mut chips = Vec::new();
    for address in seen.filter(|address| target.addresses.contains(address)) {
        let alone = Target {
            addresses: vec![*address],
            ..target.clone()
        };
        let tally = capture.trial(reading, &alone)?;
        chips.extend(tally.is_convincing().then_some((*address, tally.fits())));
    }
    chips.sort_by_key(|(_, fits)| !fits);
    let Some(((first, _), others)) = chips.split_first() else {
        return Ok(None);
    };
    target.addresses = vec![*first];
    let others: Vec<_> = others
        .iter()
        .map(|(other, _)| format!("0x{other:02X}"))
        .collect();
    Ok((!others.is_empty()).then(|| {
        format!(
            "this is the chip at 0x{first:02X}; for {}, give `--address`",
            others.join(" or ")
        )
    }))
}
