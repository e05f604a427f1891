//! Generates a driver for one part of each kind.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let invented = concat!(env!("CARGO_MANIFEST_DIR"), "/sleepy_pads.toml");
    let example = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../examples/parts/tm1637.toml"
    );
    let parts = [
        "vk36n16i", invented, "vkl144", "vk2c21c", "vk16k33", "vk1024b", "vk1640", "vk1628",
        "vk1650", "vk16d32", example,
    ];
    vinka_harness::glue::generate(&parts.map(String::from))
}
