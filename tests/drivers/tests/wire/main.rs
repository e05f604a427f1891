//! What the committed crates put on the wire, against bytes and bits written out from the
//! datasheets and their errata. Neither the model nor the simulator takes part.

// Each case file is compiled once for each mode.
#![allow(clippy::duplicate_mod)]

mod catalogue;
mod constants;
mod i2c_probe;
mod led_probe;
mod pin_probe;
mod touch;

#[path = "cases"]
mod blocking {
    use {
        vk2c21a::Vk2c21a, vk2c23a::Vk2c23a, vk2c23b::Vk2c23b, vk2c24b::Vk2c24b, vk1128c::Vk1128c,
        vkl060::Vkl060, vkl076::Vkl076, vkl092q::Vkl092q, vkl128::Vkl128, vkl144::Vkl144,
    };

    use std::convert::identity as finish;

    mod three_wire;
    mod vk2c;
    mod vkl;
}

#[path = "cases"]
mod asynchronous {
    use {
        vk2c21a::Vk2c21aAsync as Vk2c21a, vk2c23a::Vk2c23aAsync as Vk2c23a,
        vk2c23b::Vk2c23bAsync as Vk2c23b, vk2c24b::Vk2c24bAsync as Vk2c24b,
        vk1128c::Vk1128cAsync as Vk1128c, vkl060::Vkl060Async as Vkl060,
        vkl076::Vkl076Async as Vkl076, vkl092q::Vkl092qAsync as Vkl092q,
        vkl128::Vkl128Async as Vkl128, vkl144::Vkl144Async as Vkl144,
    };

    use vinka_driver_tests::block_on as finish;

    mod three_wire;
    mod vk2c;
    mod vkl;
}
