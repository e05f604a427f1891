//! Waiting on the virtual clock.

use crate::Sim;
use crate::pause::pause;

/// Moves the virtual clock on, and takes no real time.
///
/// An async delay is pending once. If it is dropped there, no time has passed.
#[derive(Debug, Clone)]
pub struct Delay(pub(crate) Sim);

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.board().wait(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        pause().await;
        self.0.board().wait(ns.into());
    }
}
