//! The times that the driver and the waveforms keep, from the figures that have a role.

use vinka_read::notation::Quantity;
use vinka_read::{Errors, Span};

use super::limits::{millivolts, sections};
use crate::chip::{Bounds, Limit, LimitRole};
use crate::format;

pub(super) struct Timing<'a> {
    /// The limits that have a role, each with its place.
    limits: Vec<(Span, &'a Limit)>,
}

impl<'a> Timing<'a> {
    /// `checked` has an entry for each limit of `raw`, which is `None` if that has errors.
    pub fn new(raw: &format::Chip, checked: &'a [Option<Limit>]) -> Self {
        let keys = sections(raw).into_iter().flat_map(|(_, table)| &table.0);
        let limits = keys.zip(checked).filter_map(|((key, _), limit)| {
            let limit = limit.as_ref().filter(|limit| limit.role.is_some())?;
            Some((key.span, limit))
        });
        Self {
            limits: limits.collect(),
        }
    }

    pub fn power_on(&self, errors: &mut Errors) -> Option<u32> {
        self.nanoseconds(LimitRole::PowerOnWait, None, errors)
    }

    /// The supply voltages that bus timing is given for, lowest first, or else a single `None`.
    pub fn supplies(&self) -> Vec<Option<&'a Quantity>> {
        let on_bus = self.limits.iter().filter(|(_, limit)| is_on_bus(limit));
        let rows = on_bus.flat_map(|(_, limit)| &limit.rows);
        let mut supplies: Vec<_> = rows.filter_map(|row| row.supply.as_ref()).collect();
        supplies.sort_by(|a, b| a.value.total_cmp(&b.value));
        supplies.dedup_by_key(|supply| millivolts(supply));
        match supplies.is_empty() {
            true => vec![None],
            false => supplies.into_iter().map(Some).collect(),
        }
    }

    /// Lets `build` look up the least time of each role that it needs, in nanoseconds.
    pub fn gather<T>(
        &self,
        supply: Option<&Quantity>,
        errors: &mut Errors,
        build: impl FnOnce(&mut dyn FnMut(LimitRole) -> u32) -> T,
    ) -> Option<T> {
        let before = errors.count();
        let times = build(&mut |role| self.nanoseconds(role, supply, errors).unwrap_or(0));
        (errors.count() == before).then_some(times)
    }

    /// A driver is timed for the lowest supply unless it is told another, so that must be the slowest.
    pub fn warn_if_a_higher_supply_is_slower(&self, errors: &mut Errors) {
        let supplies = self.supplies();
        let on_bus = self.limits.iter().filter(|(_, limit)| is_on_bus(limit));
        for (span, limit, role) in
            on_bus.filter_map(|(span, limit)| Some((span, limit, limit.role?)))
        {
            let time = |supply| self.nanoseconds(role, supply, &mut Errors::default());
            if let Some(lowest) = supplies[0]
                && let Some(higher) = supplies
                    .iter()
                    .flatten()
                    .find(|candidate| time(Some(candidate)) > time(Some(lowest)))
            {
                let message = format!(
                    "`{}` is slower at {higher} than at {lowest}, which the driver is timed for by default",
                    limit.symbol
                );
                errors
                    .warn(*span, message)
                    .help(format!("give this part's figure at {lowest} too"));
            }
        }
    }

    /// The strictest `max` of a time, in nanoseconds.
    pub fn longest(&self, role: LimitRole, supply: Option<&Quantity>) -> Option<u32> {
        let rows = self.find(role)?.1.rows.iter();
        rows.filter(|row| applies(row, supply))
            .filter_map(|row| row.max.as_ref()?.nanoseconds().ok())
            .min()
    }

    fn find(&self, role: LimitRole) -> Option<&(Span, &'a Limit)> {
        self.limits
            .iter()
            .find(|(_, limit)| limit.role == Some(role))
    }

    /// The strictest figure for `supply`, or for any supply; 0 if no limit has the role.
    fn nanoseconds(
        &self,
        role: LimitRole,
        supply: Option<&Quantity>,
        errors: &mut Errors,
    ) -> Option<u32> {
        let Some((span, limit)) = self.find(role) else {
            return Some(0);
        };
        let is_clock = matches!(role, LimitRole::Clock | LimitRole::ReadClock);
        let mut strictest = None;
        for row in limit.rows.iter().filter(|row| applies(row, supply)) {
            let bound = if is_clock { &row.max } else { &row.min };
            if let Some(figure) = bound.as_ref().or(row.typ.as_ref()) {
                strictest = strictest.max(Some(errors.accept(*span, figure.nanoseconds())?));
            }
        }
        if strictest.is_none() {
            let bound = if is_clock { "max" } else { "min" };
            let at = supply
                .map(|supply| format!(" at {supply}"))
                .unwrap_or_default();
            let error = errors.at(
                *span,
                format!("`{}` has no `{bound}` or `typ`{at}", limit.symbol),
            );
            error.help("its role makes the driver depend on that figure: add it");
        }
        strictest
    }
}

fn is_on_bus(limit: &Limit) -> bool {
    !matches!(limit.role, Some(LimitRole::Supply | LimitRole::PowerOnWait))
        && !limit.role.is_some_and(LimitRole::is_only_drawn)
}

fn applies(row: &Bounds, supply: Option<&Quantity>) -> bool {
    match (&row.supply, supply) {
        (Some(stated), Some(asked)) => millivolts(stated) == millivolts(asked),
        _ => true,
    }
}
