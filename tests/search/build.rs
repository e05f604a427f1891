//! Generates a driver for one part of each kind.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let parts = [
        "vkl144", "vk2c21c", "vk16k33", "vk1024b", "vk1640", "vk1628",
    ];
    vinka_harness::glue::generate(&parts.map(String::from))
}
