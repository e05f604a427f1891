//! Cuts a waveform into the blocks that a row keeps whole, and gives each step its width.

use vinka_wave::LabelKind::{self, *};
use vinka_wave::{Step, Waveform};

use super::canvas::text_width;
use super::style::Style;
use crate::units::duration;

/// Pixels for the shortest clock period.
const BIT_WIDTH: u64 = 24;
const IDLE_WIDTH: i32 = 8;
/// A run of equal blocks is folded from this length on.
const FOLD_FROM: usize = 5;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PieceKind {
    /// It has no label.
    Idle,
    Labelled(LabelKind),
    /// Stands for blocks that repeat the one before.
    Fold,
}

impl PieceKind {
    pub fn has_bits(self) -> bool {
        matches!(self, Self::Labelled(Bits { .. } | Acknowledge { .. }))
    }
}

/// A step, as it is drawn.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Slice {
    pub levels: u8,
    pub width: i32,
    /// The index of the command's bit that the data line carries, if the picture follows it.
    pub bit: Option<usize>,
}

/// The steps under one label.
#[derive(Debug, Clone, PartialEq)]
pub struct Piece {
    pub kind: PieceKind,
    pub text: String,
    pub steps: Vec<Slice>,
}

impl Piece {
    /// Stretches the steps if the text needs more room.
    fn new(kind: PieceKind, text: String, mut steps: Vec<Slice>) -> Self {
        let needed = match kind {
            PieceKind::Idle => 0,
            PieceKind::Labelled(Acknowledge { .. } | Condition) => {
                text_width(&text, &[Style::Small]) + 4
            }
            _ => text_width(&text, &[]) + 14,
        };
        let natural: i32 = steps.iter().map(|step| step.width).sum();
        if natural < needed {
            for Slice { width, .. } in &mut steps {
                *width = (*width * needed + natural - 1) / natural;
            }
        }
        Self { kind, text, steps }
    }

    pub fn width(&self) -> i32 {
        self.steps.iter().map(|step| step.width).sum()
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

/// `bits` is by step, and may be empty: see [`Slice::bit`].
pub fn blocks(wave: &Waveform, bits: &[Option<usize>]) -> Vec<Block> {
    let idle = (1 << wave.signals.len()) - 1;
    let mut blocks: Vec<Block> = Vec::new();
    let mut pending = Vec::new();
    for piece in pieces(wave, bits) {
        let is_framing = matches!(piece.kind, PieceKind::Idle | PieceKind::Labelled(Condition));
        let rests = piece.steps.last().is_some_and(|step| step.levels == idle);
        let ends_frame = rests && (is_framing || piece.kind == PieceKind::Labelled(Wait));
        let trails =
            matches!(piece.kind, PieceKind::Labelled(Acknowledge { .. })) || is_framing && rests;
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
        Some(&step) if run.len() >= FOLD_FROM && !run[0].ends_frame => {
            let text = format!("the same, {} more times", run.len() - 1);
            let pieces = vec![Piece::new(
                PieceKind::Fold,
                text,
                vec![Slice { width: 1, ..step }],
            )];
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

fn pieces(wave: &Waveform, bits: &[Option<usize>]) -> Vec<Piece> {
    let period = shortest_period(&wave.steps, wave.clocks);
    let slice = |index: usize, width| Slice {
        levels: wave.steps[index].levels,
        width,
        bit: bits.get(index).copied().flatten(),
    };
    let scaled = |index: usize| {
        let width = (u64::from(wave.steps[index].ns) * BIT_WIDTH + period / 2) / period;
        slice(index, width.clamp(2, BIT_WIDTH) as i32)
    };
    let unlabelled = |index| {
        Piece::new(
            PieceKind::Idle,
            String::new(),
            vec![slice(index, IDLE_WIDTH)],
        )
    };
    let (mut pieces, mut next) = (Vec::new(), 0);
    for label in &wave.labels {
        pieces.extend((next..label.steps.start).map(unlabelled));
        next = label.steps.end;
        let text = match label.kind {
            Wait => format!(
                "{} {}",
                label.text,
                duration(wave.steps[label.steps.start].ns.into())
            ),
            _ => label.text.clone(),
        };
        let steps = label.steps.clone().map(scaled).collect();
        pieces.push(Piece::new(PieceKind::Labelled(label.kind), text, steps));
    }
    pieces.extend((next..wave.steps.len()).map(unlabelled));
    pieces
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
