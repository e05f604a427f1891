/// What a readout's method is.
fn temperature(_: impl vinka_runtime::Value) {}

fn main() {
    for reading in &[234_u16] {
        temperature(reading);
    }
}
