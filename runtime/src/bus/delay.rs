/// Lengthens every wait of a delay that may return early.
///
/// A driver's timing holds only if its delay waits at least as long as it is asked to. A delay that
/// counts a timer's ticks may instead end at the next tick, so give it one tick as its margin:
/// 30,518 ns for embassy-time at 32,768 Hz, or 1,000 ns for a timer at 1 MHz.
#[derive(Debug, Clone)]
pub struct DelayWithMargin<D> {
    delay: D,
    margin_ns: u32,
}

impl<D> DelayWithMargin<D> {
    /// Adds `margin_ns` to each wait of `delay`.
    pub const fn new(delay: D, margin_ns: u32) -> Self {
        Self { delay, margin_ns }
    }

    /// Gives the delay back.
    pub fn release(self) -> D {
        self.delay
    }
}

impl<D: embedded_hal::delay::DelayNs> embedded_hal::delay::DelayNs for DelayWithMargin<D> {
    fn delay_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns.saturating_add(self.margin_ns));
    }
}

#[cfg(feature = "async")]
impl<D: embedded_hal_async::delay::DelayNs> embedded_hal_async::delay::DelayNs
    for DelayWithMargin<D>
{
    async fn delay_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns.saturating_add(self.margin_ns)).await;
    }
}
