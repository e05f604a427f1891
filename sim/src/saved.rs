//! What the project's own search needs, to go back to a state and to know one that it has seen.

use std::hash::{Hash, Hasher};

use vinka_model::chip::FieldId;

use crate::Sim;
use crate::board::Board;

/// A copy of the chips, the wires and the clock.
pub struct Saved(Board);

#[doc(hidden)]
impl Sim {
    pub fn save(&self) -> Saved {
        Saved(self.board().clone())
    }

    pub fn restore(&self, saved: &Saved) {
        self.board().clone_from(&saved.0);
    }

    /// What the chip holds for a field.
    pub fn code(&self, id: FieldId) -> u32 {
        self.with(|device| device.receiver.state().code(id))
    }

    /// The settings, the keys, what a read would give, and whether a frame is open.
    pub fn hash_registers(&self, hasher: &mut impl Hasher) {
        self.with(|device| {
            device.receiver.state().hash_registers(hasher);
            device.is_listening().hash(hasher);
        });
    }

    /// The levels of the wires, and how far an open frame has got.
    pub fn hash_bus(&self, hasher: &mut impl Hasher) {
        let board = self.board();
        let socket = &board.sockets[self.socket];
        socket.device.receiver.hash_frame(hasher);
        (&socket.wires, board.shifter.rest()).hash(hasher);
    }
}
