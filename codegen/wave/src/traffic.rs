//! The bits that commands, RAM accesses and sequences put on the bus.

use std::fmt;

use vinka_model::Chip;
use vinka_model::chip::{Assignment, Bus, BusKind, Operation, RamMap, Role, Sequence, Step, Word};

/// Frames and waits, in order. It displays in the text form that `vinka decode` reads.
#[derive(Debug, Clone, PartialEq)]
pub struct Traffic {
    pub bus: BusKind,
    pub events: Vec<Event>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Event {
    Wait { ns: u32 },
    Frame(Frame),
}

/// One I2C transaction after its address, or all that happens while /CS is low.
#[derive(Debug, Clone, PartialEq)]
pub struct Frame {
    pub parts: Vec<Part>,
}

/// A run of bits with one meaning, in wire order.
#[derive(Debug, Clone, PartialEq)]
pub struct Part {
    pub label: String,
    pub bits: Vec<bool>,
    pub from_chip: bool,
}

impl Frame {
    /// On I2C, whether the transaction is a read.
    pub fn starts_from_chip(&self) -> bool {
        self.parts.first().is_some_and(|part| part.from_chip)
    }
}

impl Part {
    fn sent(label: &str, word: Word) -> Self {
        Self {
            label: label.into(),
            bits: word.wire_bits().collect(),
            from_chip: false,
        }
    }

    /// The bits as I2C bytes.
    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        self.bits
            .chunks(8)
            .map(|byte| byte.iter().fold(0, |byte, bit| byte << 1 | u8::from(*bit)))
    }
}

impl Traffic {
    fn new(chip: &Chip) -> Self {
        Self {
            bus: chip.bus.kind(),
            events: Vec::new(),
        }
    }

    /// One command, with its other fields at their initial values.
    pub fn command(chip: &Chip, command: usize, assignments: &[Assignment]) -> Self {
        let mut traffic = Self::new(chip);
        traffic.send(
            chip,
            command,
            chip.commands[command].encode(assignments).bits,
        );
        traffic
    }

    /// Writes `bits`, in wire order, from `address` on. The RAM page is taken to be 0 before.
    pub fn ram_write(chip: &Chip, map: &RamMap, address: u16, bits: &[bool]) -> Self {
        let mut traffic = Self::new(chip);
        let mut parts = address_parts(chip, address, false, None);
        parts.extend(data_parts(map, bits, false));
        traffic.push(parts);
        traffic
    }

    /// Reads from `address` on, and the chip answers with `bits`.
    pub fn ram_read(chip: &Chip, map: &RamMap, address: u16, bits: &[bool]) -> Self {
        let mut traffic = Self::new(chip);
        let mut parts = address_parts(chip, address, true, None);
        if traffic.bus == BusKind::I2c {
            traffic.push(std::mem::take(&mut parts));
        }
        parts.extend(data_parts(map, bits, true));
        traffic.push(parts);
        traffic
    }

    /// Reads each word of `old` and writes that of `new`, in one three-wire frame.
    pub fn read_modify_write(
        chip: &Chip,
        map: &RamMap,
        address: u16,
        old: &[bool],
        new: &[bool],
    ) -> Self {
        let mut traffic = Self::new(chip);
        let mut parts = address_parts(chip, address, false, None);
        let pairs = data_parts(map, old, true).zip(data_parts(map, new, false));
        parts.extend(pairs.flat_map(|(read, written)| [read, written]));
        traffic.push(parts);
        traffic
    }

    /// A sequence, with the default configuration. Any but `init` runs after `init`, and `wake`
    /// after `sleep` too.
    pub fn sequence(chip: &Chip, sequence: &Sequence) -> Self {
        let mut remembered: Vec<u32> = chip
            .commands
            .iter()
            .map(|command| command.initial_bits())
            .collect();
        let init = Self::init(chip, &mut remembered);
        if sequence.name == chip.init.name {
            return init;
        }
        if sequence.name == chip.wake.name {
            Self::run(chip, &chip.sleep, &mut remembered);
        }
        Self::run(chip, sequence, &mut remembered)
    }

    fn init(chip: &Chip, remembered: &mut [u32]) -> Self {
        let mut traffic = Self::new(chip);
        let start_up = chip.start_up();
        for (command, assignment) in &start_up.outcome {
            remembered[*command] =
                chip.commands[*command].assign(remembered[*command], &[*assignment]);
        }
        let page_command = chip.role(Role::RamPage).map(|id| id.command);
        let mut is_page_known = false;
        for operation in &start_up.operations {
            match operation {
                Operation::Wait { ns } => traffic.events.push(Event::Wait { ns: *ns }),
                Operation::Literal {
                    command,
                    assignments,
                } => {
                    traffic.send(
                        chip,
                        *command,
                        chip.commands[*command].encode(assignments).bits,
                    );
                }
                Operation::Configure { slots } => {
                    for command in &start_up.slots[..*slots] {
                        traffic.send(chip, *command, remembered[*command]);
                        is_page_known |= page_command == Some(*command);
                    }
                }
                Operation::Remembered { command, passing } => {
                    traffic.send(
                        chip,
                        *command,
                        chip.commands[*command].assign(remembered[*command], passing),
                    );
                    is_page_known |= page_command == Some(*command);
                }
                Operation::Redraw => {
                    let map = chip.initial_map();
                    let blank = vec![false; map.window_bits()];
                    let page = page_command
                        .filter(|_| !is_page_known)
                        .map(|command| remembered[command]);
                    let mut parts = address_parts(chip, map.window.start, false, page);
                    parts.extend(data_parts(map, &blank, false));
                    traffic.push(parts);
                }
            }
        }
        traffic
    }

    fn run(chip: &Chip, sequence: &Sequence, remembered: &mut [u32]) -> Self {
        let mut traffic = Self::new(chip);
        for step in &sequence.steps {
            if let Step::Send {
                command,
                assignments,
            } = step
            {
                let owner = &chip.commands[*command];
                traffic.send(
                    chip,
                    *command,
                    owner.assign(remembered[*command], assignments),
                );
                let kept = assignments
                    .iter()
                    .filter(|assignment| owner.fields[assignment.field].is_setting());
                remembered[*command] =
                    owner.assign(remembered[*command], &kept.copied().collect::<Vec<_>>());
            }
        }
        traffic
    }

    fn send(&mut self, chip: &Chip, command: usize, bits: u32) {
        let command = &chip.commands[command];
        let mut parts = match &chip.bus {
            Bus::I2c(_) => Vec::new(),
            Bus::TwoWire(_) | Bus::Strobe(_) => unreachable!("no part has this bus yet"),
            Bus::ThreeWire(wires) => vec![Part::sent("ID", wires.command_id)],
        };
        parts.push(Part::sent(command.name.as_str(), command.word(bits)));
        self.push(parts);
    }

    fn push(&mut self, parts: Vec<Part>) {
        self.events.push(Event::Frame(Frame { parts }));
    }

    pub fn frames(&self) -> impl Iterator<Item = &Frame> {
        self.events.iter().filter_map(|event| match event {
            Event::Frame(frame) => Some(frame),
            Event::Wait { .. } => None,
        })
    }
}

/// `page_bits` forces the page command to be sent, with those bits beside the page.
fn address_parts(chip: &Chip, address: u16, is_read: bool, page_bits: Option<u32>) -> Vec<Part> {
    let address = u32::from(address);
    if let Bus::ThreeWire(wires) = &chip.bus {
        let id = wires.read_id.filter(|_| is_read).unwrap_or(wires.write_id);
        let address = Word {
            bits: address,
            width: wires.address_bits,
        };
        return vec![Part::sent("ID", id), Part::sent("address", address)];
    }
    let part = |role, code, bits: Option<u32>| {
        let id = chip.role(role)?;
        let command = &chip.commands[id.command];
        let bits = command.assign(
            bits.unwrap_or(command.initial_bits()),
            &[Assignment {
                field: id.field,
                code,
            }],
        );
        Some(Part::sent(command.name.as_str(), command.word(bits)))
    };
    let page = chip
        .role(Role::RamPointer)
        .map_or(0, |id| address >> chip.field(id).width());
    let page = part(Role::RamPage, page, page_bits).filter(|_| page != 0 || page_bits.is_some());
    page.into_iter()
        .chain(part(Role::RamPointer, address, None))
        .collect()
}

fn data_parts(map: &RamMap, bits: &[bool], from_chip: bool) -> impl Iterator<Item = Part> {
    bits.chunks(usize::from(map.word_bits * map.words_per_write))
        .map(move |bits| Part {
            label: if from_chip { "read" } else { "data" }.into(),
            bits: bits.to_vec(),
            from_chip,
        })
}

impl fmt::Display for Traffic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for event in &self.events {
            let frame = match event {
                Event::Frame(frame) => frame,
                Event::Wait { ns } => {
                    writeln!(f, "# wait {} us", f64::from(*ns) / 1e3)?;
                    continue;
                }
            };
            let parts = frame.parts.iter();
            let words: Vec<String> = match self.bus {
                BusKind::I2c => (frame
                    .starts_from_chip()
                    .then(|| "read".to_owned())
                    .into_iter())
                .chain(
                    parts
                        .flat_map(Part::bytes)
                        .map(|byte| format!("{byte:02X}")),
                )
                .collect(),
                BusKind::TwoWire | BusKind::Strobe => unreachable!("no part has this bus yet"),
                BusKind::ThreeWire => {
                    // A read-modify-write has a write's ID, so only a mark tells its reads apart.
                    let ends_with_write = frame.parts.last().is_some_and(|part| !part.from_chip);
                    let word = |part: &Part| {
                        let mark = (part.from_chip && ends_with_write).then_some('r');
                        let digits = part.bits.iter().map(|bit| if *bit { '1' } else { '0' });
                        mark.into_iter().chain(digits).collect()
                    };
                    parts.map(word).collect()
                }
            };
            writeln!(f, "{}", words.join(" "))?;
        }
        Ok(())
    }
}
