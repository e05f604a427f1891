//! Cuts a waveform into the blocks that a row keeps whole, and gives each step its width.

use vinka_wave::{Label, Step, Waveform};

use super::canvas::text_width;
use super::style::Style;
use crate::units::duration;

/// Pixels for the shortest clock period.
const BIT_WIDTH: u64 = 24;
const IDLE_WIDTH: i32 = 8;
/// A run of equal blocks is folded from this length on.
const FOLD_FROM: usize = 5;

/// Which of a waveform's signals do what.
#[derive(Debug, Clone, Copy)]
pub struct Signals {
    is_i2c: bool,
    /// A mask of those whose rising edge samples a bit.
    pub clocks: u8,
    /// The mask of the clock that is low while the chip drives the data line, if there is one.
    read_clock: u8,
    /// The data line's index.
    pub data: usize,
    idle: u8,
}

impl Signals {
    pub fn of(wave: &Waveform) -> Self {
        let mask = |name| {
            let index = wave.signals.iter().position(|signal| *signal == name);
            index.map_or(0, |index| 1 << index)
        };
        Self {
            is_i2c: mask("SCL") != 0,
            clocks: mask("SCL") | mask("WR") | mask("RD"),
            read_clock: mask("RD"),
            data: wave.signals.len() - 1,
            idle: (1 << wave.signals.len()) - 1,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PieceKind {
    /// It has no label.
    Idle,
    Sent,
    Received,
    Acknowledge,
    /// An I2C START or STOP.
    Condition,
    Wait,
    /// Stands for blocks that repeat the one before.
    Fold,
}

impl PieceKind {
    pub fn has_bits(self) -> bool {
        matches!(self, Self::Sent | Self::Received | Self::Acknowledge)
    }
}

/// The steps under one label.
#[derive(Debug, Clone, PartialEq)]
pub struct Piece {
    pub kind: PieceKind,
    pub text: String,
    /// Levels, and their width in pixels.
    pub steps: Vec<(u8, i32)>,
}

impl Piece {
    /// Stretches the steps if the text needs more room.
    fn new(kind: PieceKind, text: String, mut steps: Vec<(u8, i32)>) -> Self {
        let needed = match kind {
            PieceKind::Idle => 0,
            PieceKind::Acknowledge | PieceKind::Condition => text_width(&text, &[Style::Small]) + 4,
            _ => text_width(&text, &[]) + 14,
        };
        let natural: i32 = steps.iter().map(|(_, width)| width).sum();
        if natural < needed {
            for (_, width) in &mut steps {
                *width = (*width * needed + natural - 1) / natural;
            }
        }
        Self { kind, text, steps }
    }

    pub fn width(&self) -> i32 {
        self.steps.iter().map(|(_, width)| width).sum()
    }
}

/// A byte with its acknowledge, or a word, with any start or stop that touches it.
#[derive(Debug, Clone, PartialEq)]
pub struct Block {
    pub pieces: Vec<Piece>,
    pub ends_frame: bool,
}

impl Block {
    pub fn width(&self) -> i32 {
        self.pieces.iter().map(Piece::width).sum()
    }
}

pub fn blocks(wave: &Waveform) -> Vec<Block> {
    let idle = Signals::of(wave).idle;
    let mut blocks: Vec<Block> = Vec::new();
    let mut pending = Vec::new();
    for piece in pieces(wave) {
        let is_framing = matches!(piece.kind, PieceKind::Idle | PieceKind::Condition);
        let rests = piece
            .steps
            .last()
            .is_some_and(|(levels, _)| *levels == idle);
        let ends_frame = rests && (is_framing || piece.kind == PieceKind::Wait);
        let trails = piece.kind == PieceKind::Acknowledge || is_framing && rests;
        match blocks.last_mut() {
            Some(block) if trails => {
                block.pieces.push(piece);
                block.ends_frame = ends_frame;
            }
            _ if is_framing => pending.push(piece),
            _ => {
                pending.push(piece);
                let pieces = std::mem::take(&mut pending);
                blocks.push(Block { pieces, ends_frame });
            }
        }
    }
    if !pending.is_empty() {
        blocks.push(Block {
            pieces: pending,
            ends_frame: true,
        });
    }
    blocks.chunk_by(Block::eq).flat_map(fold).collect()
}

/// Clearing RAM sends the same word dozens of times.
fn fold(run: &[Block]) -> Vec<Block> {
    let last_step = run[0].pieces.last().and_then(|piece| piece.steps.last());
    match last_step {
        Some(&(levels, _)) if run.len() >= FOLD_FROM && !run[0].ends_frame => {
            let text = format!("the same, {} more times", run.len() - 1);
            let pieces = vec![Piece::new(PieceKind::Fold, text, vec![(levels, 1)])];
            vec![
                run[0].clone(),
                Block {
                    pieces,
                    ends_frame: false,
                },
            ]
        }
        _ => run.to_vec(),
    }
}

fn pieces(wave: &Waveform) -> Vec<Piece> {
    let signals = Signals::of(wave);
    let period = shortest_period(&wave.steps, signals.clocks);
    let scaled = |step: &Step| {
        let width = (u64::from(step.ns) * BIT_WIDTH + period / 2) / period;
        (step.levels, width.clamp(2, BIT_WIDTH) as i32)
    };
    let unlabelled = |step: &Step| {
        Piece::new(
            PieceKind::Idle,
            String::new(),
            vec![(step.levels, IDLE_WIDTH)],
        )
    };
    let mut pieces = Vec::new();
    let (mut next, mut is_reading) = (0, false);
    for label in &wave.labels {
        pieces.extend(wave.steps[next..label.steps.start].iter().map(unlabelled));
        next = label.steps.end;
        let steps = &wave.steps[label.steps.clone()];
        let kind = kind_of(label, steps, signals, is_reading);
        is_reading = kind != PieceKind::Condition
            && (is_reading || signals.is_i2c && label.text.ends_with(" R"));
        let text = match kind {
            PieceKind::Wait => format!("{} {}", label.text, duration(steps[0].ns.into())),
            _ => label.text.clone(),
        };
        let steps = steps.iter().map(scaled).collect();
        pieces.push(Piece::new(kind, text, steps));
    }
    pieces.extend(wave.steps[next..].iter().map(unlabelled));
    pieces
}

/// A three-wire label may be any command's name, so only I2C labels are told apart by their text.
fn kind_of(label: &Label, steps: &[Step], signals: Signals, is_reading: bool) -> PieceKind {
    match (steps, label.text.as_str()) {
        ([only], _) if only.levels == signals.idle => PieceKind::Wait,
        (_, "START" | "STOP") if signals.is_i2c => PieceKind::Condition,
        (_, "ACK" | "NACK") if signals.is_i2c => PieceKind::Acknowledge,
        ([first, ..], _) if is_reading || !first.levels & signals.read_clock != 0 => {
            PieceKind::Received
        }
        _ => PieceKind::Sent,
    }
}

/// In nanoseconds, between two falling clock edges; never 0.
fn shortest_period(steps: &[Step], clocks: u8) -> u64 {
    let mut now = 0;
    let mut edges = Vec::new();
    for pair in steps.windows(2) {
        now += u64::from(pair[0].ns);
        if pair[0].levels & !pair[1].levels & clocks != 0 {
            edges.push(now);
        }
    }
    let periods = edges.windows(2).map(|pair| pair[1] - pair[0]);
    periods.min().unwrap_or(1).max(1)
}
