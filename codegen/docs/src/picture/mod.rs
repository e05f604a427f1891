//! The SVG pictures, one module a kind.

pub mod bits;
mod blocks;
pub mod board;
mod canvas;
pub mod drive;
pub mod package;
pub mod ram;
pub mod scan;
mod style;
pub mod timing;
pub mod waveform;

pub use canvas::Canvas;
pub use style::{Style, shared_sheet};
