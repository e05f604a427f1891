//! The facts that head a part's page and make its row in the index.

use serde::Serialize;
use vinka_model::chip::{Bounds, LimitRole, OrderCode, Package};
use vinka_model::{Chip, Name};

use super::flag::{Flag, doubts, general_doubts};
use super::topic::ancestor;
use crate::units::{and_list, list};

#[derive(Debug, Serialize)]
pub struct Summary {
    pub name: String,
    /// Its name in an address or a script.
    pub key: String,
    /// Its file on the site.
    pub page: String,
    text: String,
    /// The document that it cites, what it inherits from, and what no source tells.
    sources: Vec<String>,
    /// `LCD`, `LED` or `no display`.
    drives: &'static str,
    keys: usize,
    bus: String,
    bus_kind: &'static str,
    /// Such as `SEG × COM`.
    outputs: Option<String>,
    /// Their numbers, at each duty.
    sizes: Vec<(usize, u8)>,
    biases: String,
    packages: Vec<String>,
    /// The other makers' parts that it stands in for.
    compatible: Vec<String>,
    /// Those and its order codes.
    other_names: String,
    /// Empty if unknown.
    supply: String,
    doubts: Vec<Flag>,
    /// Those of them that may bear on the figures.
    general_doubts: Vec<Flag>,
    /// The standing of each doubt.
    standings: Vec<&'static str>,
}

impl Summary {
    pub fn new(chip: &Chip) -> Self {
        let display = chip.display.as_ref();
        let mut biases = chip.biases().to_vec();
        biases.sort();
        let names = &chip.other_names;
        let doubts = doubts(chip);
        let own_packages = chip
            .packages
            .iter()
            .filter(|package| package.twin.is_empty());
        let ordered = |order: &OrderCode| match order.package.as_str() {
            "" => format!("not known ({})", order.code),
            package if order.code == chip.name.as_str() => package.into(),
            package => format!("{package} ({})", order.code),
        };
        Self {
            name: chip.name.to_string(),
            key: chip.name.words().into(),
            page: page_of(&chip.name),
            text: chip.summary.clone(),
            sources: sources(chip),
            drives: display.map_or("no display", |display| display.drives.name()),
            keys: chip
                .key_register()
                .map_or(0, |register| register.keys.len()),
            bus: chip.bus.summary(),
            bus_kind: chip.bus.kind().name(),
            outputs: display
                .map(|display| format!("{} × {}", display.outputs.seg, display.outputs.com)),
            sizes: chip
                .maps()
                .iter()
                .map(|map| (map.segs.len(), map.coms()))
                .collect(),
            biases: list(biases),
            packages: match names.order_codes.is_empty() {
                true => own_packages.map(package_title).collect(),
                false => names.order_codes.iter().map(ordered).collect(),
            },
            compatible: names
                .compatible
                .iter()
                .map(|other| other.name.clone())
                .collect(),
            other_names: names.all().collect::<Vec<_>>().join(" "),
            supply: supply(chip),
            standings: doubts.iter().map(|flag| flag.standing).collect(),
            doubts,
            general_doubts: general_doubts(chip),
        }
    }
}

fn sources(chip: &Chip) -> Vec<String> {
    let sentence = |text: &str| format!("{}.", text.trim_end_matches('.'));
    let mut sentences =
        Vec::from_iter((!chip.datasheet.is_empty()).then(|| sentence(&chip.datasheet)));
    let ancestors = &chip.lineage.ancestors;
    if !ancestors.is_empty() {
        let names = and_list(ancestors.iter().map(|base| ancestor(chip, &base.name)));
        sentences.push(format!("The description inherits from {names}."));
    }
    let cited = ancestors.iter().filter(|base| {
        !base.is_family && ![&chip.datasheet[..], ""].contains(&&base.datasheet[..])
    });
    sentences
        .extend(cited.map(|base| sentence(&format!("For the {}: {}", base.name, base.datasheet))));
    let unknowns = chip.unknowns();
    if !unknowns.is_empty() {
        let names = and_list(unknowns.iter().map(|fact| fact.name()));
        sentences.push(format!("Not known: {names}."));
    }
    sentences
}

/// The file of a part's or a glass's page.
pub fn page_of(name: &Name) -> String {
    match name.words() {
        // No name has a hyphen, so this cannot clash either.
        "index" => "index-part.html".into(),
        words => format!("{words}.html"),
    }
}

pub fn package_title(package: &Package) -> String {
    match (package.twin.as_str(), package.part.as_str()) {
        ("", "") => package.name.to_string(),
        ("", part) => format!("{} ({part})", package.name),
        (twin, _) => format!("{} of the compatible {twin}", package.name),
    }
}

/// The operating range, or nothing.
pub fn supply(chip: &Chip) -> String {
    let limits = chip
        .limits
        .iter()
        .filter(|limit| limit.role == Some(LimitRole::Supply));
    list(limits.flat_map(|limit| &limit.rows).filter_map(range))
}

fn range(bounds: &Bounds) -> Option<String> {
    match (&bounds.min, &bounds.max) {
        (Some(min), Some(max)) => Some(format!("{min} to {max}")),
        (Some(min), None) => Some(format!("at least {min}")),
        (None, Some(max)) => Some(format!("at most {max}")),
        (None, None) => bounds.typ.as_ref().map(ToString::to_string),
    }
}
