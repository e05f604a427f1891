//! What RAM holds before it is written.

/// A linear congruential generator, so that every run and platform sees the same garbage.
#[derive(Debug, Clone, Default)]
pub(crate) struct Garbage(u64);

impl Garbage {
    pub fn bit(&mut self) -> bool {
        // Knuth's MMIX constants. The top bit has the longest period.
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005);
        self.0 = self.0.wrapping_add(1_442_695_040_888_963_407);
        self.0 >> 63 == 1
    }
}
