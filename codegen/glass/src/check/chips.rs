//! Several chips behind one glass are alike, can be told apart, and each bring their labels.

use vinka_part::Chip;
use vinka_part::chip::Bus;
use vinka_read::notation::Fraction;
use vinka_read::{Errors, Key, Name, Plain, Problem, Sources, Span, optional};

use super::labels::{Labels, Reach};
use super::wiring::{self, Outputs, Sheet};
use crate::format;
use crate::glass::{Glass, Member};

const MOST_CHIPS: usize = 8;

/// The address that a glass gives, if the part has any other.
pub(super) fn address(raw: &Option<Plain>, chip: &Chip, errors: &mut Errors) -> Option<Option<u8>> {
    let (part, possible) = (&chip.name, addresses(chip));
    let address = optional(raw, errors, |value| {
        let number = value.number()?;
        let found = possible.iter().find(|known| u32::from(**known) == number);
        found.copied().ok_or_else(|| {
            let known = Vec::from_iter(possible.iter().map(|known| format!("0x{known:02X}")));
            let help = match known.is_empty() {
                true => "its bus has no addresses, so remove this".into(),
                false => format!("its 7-bit address can be {}", known.join(", ")),
            };
            Problem::new(format!("the {part} has no address 0x{number:02X}"), help)
        })
    })?;
    Some(address.filter(|_| possible.len() > 1))
}

fn addresses(chip: &Chip) -> &[u8] {
    match &chip.bus {
        Bus::I2c(bus) => &bus.addresses,
        _ => &[],
    }
}

/// Whether the entries of `[chips]`, if there are any, can be checked one by one.
pub(super) fn are_sound(raw: &format::Glass, errors: &mut Errors) -> bool {
    let Some((first, _)) = raw.chips.0.first() else {
        return raw.chips.is_whole();
    };
    let before = errors.count();
    if raw.chips.0.len() == 1 {
        errors
            .at(first.span, "`[chips]` lists only one chip")
            .help("add another; for one module write `extends = \"…\"` at the top instead");
    }
    if let Some((key, _)) = raw.chips.0.get(MOST_CHIPS) {
        errors
            .at(key.span, format!("a glass has at most {MOST_CHIPS} chips"))
            .help("make two displays of them");
    }
    if let Some(address) = &raw.address {
        errors
            .at(address.span, "each of several chips has its own address")
            .help("move this into an entry of `[chips]`");
    }
    for (key, entry) in raw.chips.readable() {
        if entry.glass.is_some() && !Sheet::of_chip(entry).is_empty() {
            errors
                .at(key.span, "a chip that names a `glass` is wired already")
                .help("give either the `glass`, or a table, wiring or map");
        }
    }
    let is_read = (raw.chips.readable()).any(|(_, entry)| entry.glass.is_none());
    if !is_read && !Sheet::of_glass(raw).is_empty() {
        errors
            .at(
                first.span,
                "every chip names a `glass`, so none uses this file's labels",
            )
            .help("remove the table, wiring or map at the top");
    }
    errors.count() == before && raw.chips.is_whole()
}

/// What the chips of a glass are checked against.
pub(super) struct Board<'a> {
    pub raw: &'a format::Glass,
    pub chip: &'a Chip,
    pub outputs: Outputs<'a>,
    pub bias: Option<Fraction>,
    /// For each chip, the glass that it names.
    pub modules: &'a [Option<Glass>],
}

impl Board<'_> {
    /// Stops at the first chip with errors, since the chips may share a table.
    pub fn check(&self, sources: &Sources, errors: &mut Errors) -> Option<(Labels, Vec<Member>)> {
        let (mut labels, mut members) = (Labels::default(), Vec::<Member>::new());
        let before = errors.count();
        for (index, (key, entry)) in self.raw.chips.readable().enumerate() {
            let name = errors.accept(key.span, Name::new(&key.text))?;
            let module = self.modules[index].as_ref();
            if let Some(module) = module {
                self.check_alike(module, key, errors)?;
            }
            let given = address(&entry.address, self.chip, errors)?;
            let mut member = Member {
                name: name.clone(),
                address: (given.or(module.and_then(|module| module.address)))
                    .or(self.unstrapped_address()),
                wiring: Vec::new(),
            };
            check_distinct(&member, &members, key, errors);
            if errors.count() > before {
                return None;
            }
            member.wiring = match module {
                Some(module) => {
                    if !module.keys.is_empty() {
                        errors
                            .warn(
                                key.span,
                                format!("the keys of {} lose their names", module.name),
                            )
                            .help("on several chips, read each one's keys through its own driver");
                    }
                    for (label, cell) in &module.labels {
                        let label = format!("{name}.{label}");
                        labels.define(&label, key.span, Reach::Wired(*cell), errors);
                    }
                    module.wiring.clone()
                }
                None => {
                    let (written, outputs) = (Sheet::of_chip(entry), Some(self.outputs));
                    // Chips that are wired alike would give each label several times.
                    let prefix = written.is_empty().then(|| format!("{name}."));
                    let sheet = written.or(Sheet::of_glass(self.raw));
                    let (mut wired, wiring) =
                        wiring::labels(&sheet, outputs, key.span, sources, errors)?;
                    wired.raise_coms(com_offset(index, self.outputs, key.span, errors)?);
                    labels.append(wired, &prefix.unwrap_or_default(), errors);
                    wiring
                }
            };
            members.push(member);
            if errors.count() > before {
                return None;
            }
        }
        Some((labels, members))
    }

    fn unstrapped_address(&self) -> Option<u8> {
        match &self.chip.bus {
            Bus::I2c(bus) if bus.addresses.len() > 1 => bus.address,
            _ => None,
        }
    }

    fn check_alike(&self, module: &Glass, key: &Key, errors: &mut Errors) -> Option<()> {
        let (name, duty) = (&module.name, module.map.duty);
        let difference = if module.chip != *self.chip {
            format!("has a {}, not this {}", module.chip.name, self.chip.name)
        } else if module.map != *self.outputs.map {
            format!("has {duty} duty, not {}", self.outputs.map.duty)
        } else if module.bias != self.bias {
            "has another bias".into()
        } else {
            return Some(());
        };
        errors
            .at(key.span, format!("{name} {difference}"))
            .help("the chips of one display are the same part, at one duty and bias");
        None
    }
}

/// What the COMs of the chip with this index are raised by.
pub(super) fn com_offset(
    index: usize,
    outputs: Outputs<'_>,
    span: Span,
    errors: &mut Errors,
) -> Option<u8> {
    let (map, coms) = (outputs.map, usize::from(outputs.map.coms()));
    let fits = index == 0
        || index * coms + usize::from(map.com_numbers().end) <= u8::MAX.into()
            && (index + 1) * map.window_bits().next_multiple_of(8) < u16::MAX.into();
    if !fits {
        errors
            .at(span, "the chips have too many cells together")
            .help("make two displays of them");
    }
    fits.then_some((index * coms) as u8)
}

fn check_distinct(member: &Member, earlier: &[Member], key: &Key, errors: &mut Errors) {
    let letters = |member: &Member| member.name.words().replace('_', "");
    for other in earlier {
        if letters(other) == letters(member) {
            errors
                .at(key.span, format!("this name is too like `{}`", other.name))
                .help("rename one of them");
        } else if let Some(address) = member.address.filter(|_| member.address == other.address) {
            errors
                .at(
                    key.span,
                    format!("`{}` has the address 0x{address:02X} too", other.name),
                )
                .help("strap each chip to its own, and give it as `address`");
        }
    }
}
