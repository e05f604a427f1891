//! The operating voltage agrees with the absolute ratings, and with the rows of the figures.

use vinka_read::notation::Quantity;
use vinka_read::{Errors, KeyPath, Span};

use super::limits::sections;
use crate::chip::{Limit, LimitRole, Section};
use crate::format;

/// `checked` has an entry for each figure of `raw`, which is `None` if that has errors.
pub(super) fn warn(
    raw: &format::Chip,
    checked: &[Option<Limit>],
    errors: &mut Errors,
) -> Option<()> {
    let entries = sections(raw).into_iter().flat_map(|(_, table)| &table.0);
    let figures: Vec<_> = entries
        .zip(checked)
        .filter_map(|((_, raw), limit)| Some((raw.get()?, limit.as_ref()?)))
        .collect();
    let &(raw_supply, supply) = figures
        .iter()
        .find(|(_, limit)| limit.role == Some(LimitRole::Supply))?;
    let (least, most) = range(raw_supply, supply);

    let rating = figures.iter().find(|(_, limit)| {
        limit.section == Section::Absolute && limit.symbol.eq_ignore_ascii_case(&supply.symbol)
    });
    if let Some((rated_at, rated)) = rating.and_then(|(raw, limit)| range(raw, limit).1)
        && let Some((span, volts)) = most
            .into_iter()
            .chain(least)
            .find(|(_, volts)| volts.value > rated.value)
    {
        let message = format!("the supply of {volts} is above the absolute maximum of {rated}");
        errors
            .warn(span, message)
            .also(rated_at, "the absolute maximum")
            .help("correct one of them");
        return None;
    }

    for (bound, is_upper) in [(least, false), (most, true)] {
        let Some((span, volts)) = bound else { continue };
        let is_outside = |row: &Quantity| {
            if is_upper {
                row.value > volts.value
            } else {
                row.value < volts.value
            }
        };
        let mut outside = Vec::new();
        for (raw, limit) in &figures {
            let supplies = limit.rows.iter().filter_map(|row| row.supply.as_ref());
            for ((key, _), _) in raw
                .at
                .0
                .iter()
                .zip(supplies)
                .filter(|(_, row)| is_outside(row))
            {
                outside.push((
                    key.span,
                    KeyPath::of([limit.section.key(), &limit.symbol, "at", &key.text]),
                ));
            }
        }
        if let Some((first, _)) = outside.first() {
            let remove = KeyPath::remove_line(outside.iter().map(|(_, path)| path));
            let warning = errors.warn(span, "some figures are for a supply outside this range");
            warning.also(*first, "this one, for example").help(format!(
                "correct the range, or drop those rows; if they are inherited, with `{remove}`"
            ));
        }
    }
    None
}

type Bound<'a> = Option<(Span, &'a Quantity)>;

/// A figure's own `min` and `max`, where they are plain volts.
fn range<'a>(raw: &format::Limit, limit: &'a Limit) -> (Bound<'a>, Bound<'a>) {
    let row = limit.rows.first().filter(|row| row.supply.is_none());
    let bound = |raw: &Option<vinka_read::Plain>, volts: Option<&'a Quantity>| {
        Some((
            raw.as_ref()?.span,
            volts.filter(|volts| volts.reference.is_empty())?,
        ))
    };
    (
        bound(&raw.min, row.and_then(|row| row.min.as_ref())),
        bound(&raw.max, row.and_then(|row| row.max.as_ref())),
    )
}
