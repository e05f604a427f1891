//! What a part's commands look like on the bus, and what its outputs do to the glass.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod catalogue;
mod drive;
mod traffic;
mod waveform;

pub use catalogue::Subject;
pub use drive::{Drive, Inversion};
pub use traffic::{Event, Frame, Part, Traffic};
pub use waveform::{Label, Step, Waveform};
