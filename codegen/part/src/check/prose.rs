//! Errata touch things that exist, and tables are rectangular.

use vinka_read::notation::expand_names;
use vinka_read::{
    At, Errors, KeyPath, Name, Problem, Span, Table, Text, counted, suggestion, text_of,
};

use super::limits::sections;
use super::references::References;
use crate::chip::{Command, DataTable, Erratum, Package, Target};
use crate::format;

pub(super) struct Targets<'a, F> {
    pub raw: &'a format::Chip,
    pub commands: &'a [Command],
    /// `None` if they have errors.
    pub packages: Option<&'a [Package]>,
    /// An inherited erratum may touch what the heir removed.
    pub may_dangle: F,
}

#[derive(Default)]
pub(super) struct Touches<'a> {
    pub touches: Vec<Target>,
    /// The same, as the description writes them.
    pub touched: Vec<String>,
    /// The first that is inherited and that the part lacks.
    gone: Option<&'a Text>,
}

pub(super) fn errata(
    targets: &Targets<'_, impl Fn(Span) -> bool>,
    references: &References<'_>,
    errors: &mut Errors,
) -> Option<Vec<Erratum>> {
    let errata = targets.raw.errata.check_all(|key, raw| {
        let Touches {
            touches,
            touched,
            gone,
        } = targets.touches(&raw.touches, "erratum", errors)?;
        if let Some(path) = gone {
            let is_left_out = touched.is_empty() && !targets.settles_overlap(raw);
            let (name, remove) = (&key.text, KeyPath::of(["errata", &key.text]));
            let (remove, lacked) = (KeyPath::remove_line([&remove]), path.text());
            if is_left_out {
                let message = format!(
                    "the inherited erratum `{name}` is left out, since the part lacks `{lacked}`"
                );
                errors
                    .warn(path.span, message)
                    .help(format!("add `{remove}`"));
                return Some(None);
            }
            let message =
                format!("the inherited erratum `{name}` touches `{lacked}`, which the part lacks");
            errors.warn(path.span, message).help(format!(
                "give it `touches` that fit this part, or add `{remove}`"
            ));
        }
        Some(Some(Erratum {
            name: key.text.clone(),
            printed: raw.printed.text(),
            holds: raw.holds.text(),
            evidence: raw.evidence.text(),
            references: references.named(&raw.references, errors),
            standing: *raw.standing.get()?,
            touches,
            touched,
            example: text_of(&raw.example),
        }))
    });
    Some(errata?.into_iter().flatten().collect())
}

fn index_in<T>(table: &Table<T>, name: &str) -> Result<usize, Problem> {
    let index = table.names().position(|listed| listed == name);
    index.ok_or_else(|| {
        Problem::new(
            format!("the erratum touches `{name}`, which the part does not have"),
            suggestion(name, table.names()),
        )
    })
}

impl<F: Fn(Span) -> bool> Targets<'_, F> {
    /// `noun` is what the list belongs to.
    pub fn touches<'a>(
        &self,
        paths: &'a Option<At<Vec<Text>>>,
        noun: &str,
        errors: &mut Errors,
    ) -> Option<Touches<'a>> {
        let mut found = Touches::default();
        for path in paths.iter().filter_map(At::get).flatten() {
            match self.resolve(path.get()?) {
                Ok(resolved) => {
                    found.touches.extend(resolved);
                    found.touched.push(path.get()?.clone());
                }
                Err(_) if (self.may_dangle)(path.span) => found.gone = found.gone.or(Some(path)),
                Err(problem) => {
                    let message =
                        problem
                            .message
                            .replacen("the erratum", &format!("the {noun}"), 1);
                    errors.at(path.span, message).help(problem.help);
                }
            }
        }
        Some(found)
    }

    fn settles_overlap(&self, erratum: &format::Erratum) -> bool {
        let is_command = |name: &Text| {
            self.commands
                .iter()
                .any(|command| command.name.matches(&name.text()))
        };
        let overlap = erratum.overlap.as_ref().and_then(|overlap| overlap.get());
        overlap.is_some_and(|pair| is_command(&pair.winner) && is_command(&pair.loser))
    }

    fn resolve(&self, path: &str) -> Result<Vec<Target>, Problem> {
        let (kind, name) = path.split_once('.').unwrap_or((path, ""));
        let mut limits_before = 0;
        for (section, table) in sections(self.raw) {
            if section.key() == kind {
                return Ok(vec![Target::Limit(limits_before + index_in(table, name)?)]);
            }
            limits_before += table.0.len();
        }
        match kind {
            "bus" => Ok(vec![Target::Bus]),
            "commands" => Ok(vec![Target::Command(index_in(&self.raw.commands, name)?)]),
            "sequences" => {
                index_in(&self.raw.sequences, name)?;
                Ok(vec![Target::Sequence(Name::new(name)?.words().to_owned())])
            }
            "ram" => self.maps(name.trim_matches('"')),
            "pins" => self.pins(None, name),
            "packages" => {
                let (package, pins) = name.split_once('.').unwrap_or((name, ""));
                self.pins(Some(index_in(&self.raw.packages, package)?), pins)
            }
            _ => {
                let known = [
                    "bus",
                    "ram",
                    "commands",
                    "sequences",
                    "pins",
                    "packages",
                    "absolute",
                    "dc",
                    "ac",
                    "timing",
                ];
                Err(Problem::new(
                    format!("the erratum cannot touch `{kind}`"),
                    suggestion(kind, known),
                ))
            }
        }
    }

    fn maps(&self, duty: &str) -> Result<Vec<Target>, Problem> {
        let Some(ram) = self.raw.ram.as_ref().and_then(|ram| ram.get()) else {
            return Ok(Vec::new());
        };
        if !duty.is_empty() {
            index_in(&ram.maps, duty)?;
        }
        let touched = ram
            .maps
            .names()
            .filter(|listed| duty.is_empty() || *listed == duty);
        Ok(touched
            .filter_map(|listed| listed.parse().ok())
            .map(Target::Map)
            .collect())
    }

    fn pins(&self, only: Option<usize>, names: &str) -> Result<Vec<Target>, Problem> {
        let Some(packages) = self.packages else {
            return Ok(Vec::new());
        };
        let packages = packages
            .iter()
            .enumerate()
            .filter(|(index, _)| only.is_none_or(|only| only == *index));
        let pins = packages.flat_map(|(package, pinout)| {
            pinout
                .pins
                .iter()
                .enumerate()
                .map(move |(pin, found)| (Target::Pin { package, pin }, found.name.as_str()))
        });
        let pins: Vec<_> = pins.collect();
        let mut touched = Vec::new();
        if names.is_empty() {
            return Err(Problem::new(
                "no pin is named",
                "add the pins' names, as in \"pins.SEG0-SEG7\"",
            ));
        }
        for name in expand_names(names)? {
            let is_named = |pin_name: &str| {
                pin_name
                    .split('/')
                    .chain([pin_name])
                    .any(|function| function.eq_ignore_ascii_case(&name))
            };
            let before = touched.len();
            touched.extend(
                pins.iter()
                    .filter(|(_, pin_name)| is_named(pin_name))
                    .map(|(target, _)| target.clone()),
            );
            if touched.len() == before {
                let known = pins.iter().map(|(_, pin_name)| *pin_name);
                return Err(Problem::new(
                    format!("the erratum touches pin `{name}`, which the part does not have"),
                    suggestion(&name, known),
                ));
            }
        }
        Ok(touched)
    }
}

pub(super) fn tables(raw: &format::Chip, errors: &mut Errors) -> Option<Vec<DataTable>> {
    raw.tables.check_all(|key, raw| {
        let columns: Vec<String> = raw.columns.get()?.iter().map(Text::text).collect();
        if columns.is_empty() {
            errors
                .at(raw.columns.span, "the table has no columns")
                .help("list their headings");
            return None;
        }
        let mut rows = Vec::new();
        for row in raw.rows.get()? {
            let cells = row.get()?;
            if cells.len() != columns.len() {
                let error = errors.at(
                    row.span,
                    format!(
                        "the row has {} for {}",
                        counted(cells.len(), "cell"),
                        counted(columns.len(), "column")
                    ),
                );
                error
                    .also(raw.columns.span, "the columns")
                    .help("write \"\" for an empty cell");
            }
            rows.push(
                cells
                    .iter()
                    .filter_map(|cell| Some(cell.get()?.text.clone()))
                    .collect(),
            );
        }
        Some(DataTable {
            name: key.text.clone(),
            doc: text_of(&raw.doc),
            columns,
            rows,
        })
    })
}
