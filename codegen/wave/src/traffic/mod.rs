//! The bits that commands, RAM accesses and sequences put on the bus, as the plan says.

mod procedure;
mod text;

use vinka_model::chip::{Assignment, BitString, RamMap, Register};
use vinka_model::glass::{Cell, Glass};
use vinka_plan::glass::{position, redrawn_words};
use vinka_plan::{Header, Lead, Plan};

/// Frames and waits, in order. It displays in the text form that `vinka decode` reads.
#[derive(Debug, Clone, PartialEq)]
pub struct Traffic {
    pub whole_bytes: bool,
    pub events: Vec<Event>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Event {
    Wait { ns: u32 },
    Frame(Frame),
}

/// One transaction, without what the bus adds to it.
#[derive(Debug, Clone, PartialEq)]
pub struct Frame {
    pub chunks: Vec<Chunk>,
}

/// A run of bits with one meaning. Bytes stand by their value, highest bit first.
#[derive(Debug, Clone, PartialEq)]
pub struct Chunk {
    pub meaning: Meaning,
    pub bits: Vec<bool>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Id,
    Address,
    /// By index.
    Command(usize),
    RamWritten,
    RamRead,
    /// The chip gives a register's byte, `wait_ns` after the command at the earliest.
    RegisterRead {
        wait_ns: u32,
    },
}

impl Frame {
    /// Whether the whole transaction is a read.
    pub fn starts_from_chip(&self) -> bool {
        self.chunks.first().is_some_and(Chunk::is_from_chip)
    }

    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        self.chunks.iter().flat_map(Chunk::bytes)
    }
}

impl Chunk {
    fn new(meaning: Meaning, word: BitString) -> Self {
        let bits = word.wire_bits().collect();
        Self { meaning, bits }
    }

    pub fn is_from_chip(&self) -> bool {
        matches!(
            self.meaning,
            Meaning::RamRead | Meaning::RegisterRead { .. }
        )
    }

    /// Its last 32 bits as a number.
    pub fn value(&self) -> u32 {
        value_of(&self.bits)
    }

    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        self.bits.chunks(8).map(|byte| value_of(byte) as u8)
    }
}

fn value_of(bits: &[bool]) -> u32 {
    bits.iter()
        .fold(0, |value, bit| value << 1 | u32::from(*bit))
}

impl Traffic {
    fn new(plan: &Plan<'_>) -> Self {
        Self {
            whole_bytes: plan.framing.whole_bytes,
            events: Vec::new(),
        }
    }

    /// One command, with its other fields at their initial values.
    pub fn command(plan: &Plan<'_>, command: usize, assignments: &[Assignment]) -> Self {
        let mut traffic = Self::new(plan);
        let bits = plan.chip.commands[command].encode(assignments).bits;
        traffic.push(command_chunks(plan, command, bits));
        traffic
    }

    /// Writes `bits` from `address` on, to a chip that is ready for it and whose RAM page is 0.
    pub fn ram_write(plan: &Plan<'_>, map: &RamMap, address: u16, bits: &[bool]) -> Self {
        let mut traffic = Self::new(plan);
        traffic.write_ram(plan, map, address, bits, None);
        traffic
    }

    /// See [`header_chunks`] for `page_bits`.
    fn write_ram(
        &mut self,
        plan: &Plan<'_>,
        map: &RamMap,
        address: u16,
        bits: &[bool],
        mut page_bits: Option<u32>,
    ) {
        let frame_bits = if map.auto_increment {
            bits.len().max(1)
        } else {
            8
        };
        for (address, bits) in (address..).zip(bits.chunks(frame_bits)) {
            let header = plan.expect_display().ram.write;
            let mut chunks = header_chunks(plan, header, address, page_bits.take());
            chunks.extend(data_chunks(map, bits, Meaning::RamWritten));
            self.push(chunks);
        }
    }

    /// A full redraw of one of a glass's chips, with these of its cells lit.
    pub fn redraw(plan: &Plan<'_>, glass: &Glass, lit: impl IntoIterator<Item = Cell>) -> Self {
        let (map, words) = (&glass.map, redrawn_words(glass));
        let mut bits = vec![false; map.window_bits()];
        for cell in lit {
            bits[usize::from(position(glass, cell))] = true;
        }
        let [first, end] =
            [words.start, words.end].map(|word| usize::from(word) * usize::from(map.word_bits));
        Self::ram_write(plan, map, map.window.start + words.start, &bits[first..end])
    }

    /// The same as text. For several chips, each one's traffic follows a comment with its name.
    pub fn redraw_text(
        plan: &Plan<'_>,
        glass: &Glass,
        lit: impl IntoIterator<Item = Cell>,
    ) -> String {
        let located: Vec<_> = lit.into_iter().map(|cell| glass.locate(cell)).collect();
        let texts = (0..glass.chip_count()).map(|index| {
            let cells = located.iter().filter(|(chip, _)| *chip == index);
            let traffic = Self::redraw(plan, glass, cells.map(|(_, cell)| *cell));
            match glass.chips.get(index) {
                Some(chip) => format!("# {}\n{traffic}", chip.title()),
                None => traffic.to_string(),
            }
        });
        texts.collect()
    }

    /// Reads from `address` on, and the chip answers with `bits`.
    pub fn ram_read(plan: &Plan<'_>, map: &RamMap, address: u16, bits: &[bool]) -> Self {
        let header = plan.expect_display().ram.read.expect("RAM can be read");
        let header = header_chunks(plan, header, address, None);
        Self::read(plan, header, data_chunks(map, bits, Meaning::RamRead))
    }

    /// Reads a register, and the chip answers with `bits`.
    pub fn register_read(plan: &Plan<'_>, register: &Register, bits: &[bool]) -> Self {
        let read = plan.reads.iter().find(|read| read.register == register);
        let select = read.expect("the register is the part's").select;
        let wait_ns = register.wait_ns;
        let answer = bits.chunks(8).map(|byte| Chunk {
            meaning: Meaning::RegisterRead { wait_ns },
            bits: byte.to_vec(),
        });
        let command = (register.select.as_ref().zip(select))
            .map(|(select, word)| command_chunks(plan, select.command, word.bits));
        Self::read(plan, command.unwrap_or_default(), answer)
    }

    fn read(plan: &Plan<'_>, mut chunks: Vec<Chunk>, answer: impl Iterator<Item = Chunk>) -> Self {
        let mut traffic = Self::new(plan);
        if plan.framing.answers_apart && !chunks.is_empty() {
            traffic.push(std::mem::take(&mut chunks));
        }
        chunks.extend(answer);
        traffic.push(chunks);
        traffic
    }

    /// Reads each word of `old` and writes that of `new`, in one frame.
    pub fn read_modify_write(
        plan: &Plan<'_>,
        map: &RamMap,
        address: u16,
        old: &[bool],
        new: &[bool],
    ) -> Self {
        let mut traffic = Self::new(plan);
        let mut chunks = header_chunks(plan, plan.expect_display().ram.write, address, None);
        let pairs =
            data_chunks(map, old, Meaning::RamRead).zip(data_chunks(map, new, Meaning::RamWritten));
        chunks.extend(pairs.flat_map(|(read, written)| [read, written]));
        traffic.push(chunks);
        traffic
    }

    fn push(&mut self, chunks: Vec<Chunk>) {
        self.events.push(Event::Frame(Frame { chunks }));
    }

    pub fn frames(&self) -> impl Iterator<Item = &Frame> {
        self.events.iter().filter_map(|event| match event {
            Event::Frame(frame) => Some(frame),
            Event::Wait { .. } => None,
        })
    }
}

fn command_chunks(plan: &Plan<'_>, command: usize, bits: u32) -> Vec<Chunk> {
    let id = plan
        .framing
        .command_id
        .map(|id| Chunk::new(Meaning::Id, id));
    let word = plan.chip.commands[command].word(bits);
    id.into_iter()
        .chain([Chunk::new(Meaning::Command(command), word)])
        .collect()
}

/// `page_bits` is what the page's slot holds, and forces the page to be named.
fn header_chunks(
    plan: &Plan<'_>,
    header: Header,
    address: u16,
    page_bits: Option<u32>,
) -> Vec<Chunk> {
    let (word, number) = header.at(address);
    let page = plan.expect_display().ram.page;
    let page = page.filter(|_| number != 0 || page_bits.is_some());
    let mut chunks = page.map_or_else(Vec::new, |page| {
        let word = &plan.settings.slots[page.slot].word;
        let bits = page_bits.unwrap_or_else(|| word.bits(plan.chip, &plan.default_inputs()));
        command_chunks(plan, word.command, bits | number << page.shift)
    });
    match header.lead {
        Lead::Command(command) => chunks.push(Chunk::new(Meaning::Command(command), word)),
        Lead::Id(id) => {
            let width = header.address_bits;
            chunks.push(Chunk::new(Meaning::Id, id));
            chunks.push(Chunk::new(Meaning::Address, BitString { width, ..word }));
        }
    }
    chunks
}

fn data_chunks(map: &RamMap, bits: &[bool], meaning: Meaning) -> impl Iterator<Item = Chunk> {
    let elements = bits.chunks(usize::from(map.word_bits * map.words_per_write));
    elements.map(move |bits| Chunk {
        meaning,
        bits: bits.to_vec(),
    })
}
