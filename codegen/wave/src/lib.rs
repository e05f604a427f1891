//! What a part's commands look like on the bus, and what its outputs do to the glass.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod catalogue;
mod drive;
#[cfg(feature = "formats")]
mod formats;
mod readout;
mod traffic;
mod waveform;

pub use catalogue::Subject;
pub use drive::{Drive, Inversion};
#[cfg(feature = "formats")]
pub use formats::{write_csv, write_vcd, write_wavejson};
pub use readout::ReadoutDrawer;
pub use traffic::{Chunk, Event, Frame, Meaning, Traffic};
pub use vinka_runtime::steps::PinTiming;
pub use waveform::{
    Label, LabelKind, Step, Waveform, strobe_waits, three_wire_waits, two_wire_waits,
};
