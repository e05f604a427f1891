//! The SVG pictures, one module a kind.

pub mod bits;
mod blocks;
mod canvas;
pub mod drive;
pub mod package;
pub mod ram;
mod style;
pub mod waveform;

pub use canvas::Canvas;
pub use style::{Style, shared_sheet};
