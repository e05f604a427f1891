//! Makes the Rust in the manual a doctest. Paths in it start from this folder.

#![cfg(doctest)]

#[doc = include_str!("../docs/buses.md")]
mod buses {}

#[doc = include_str!("../docs/describing-a-glass.md")]
mod describing_a_glass {}

#[doc = include_str!("../docs/drivers.md")]
mod drivers {}

#[doc = include_str!("../docs/modules.md")]
mod modules {}

#[doc = include_str!("../docs/several-chips.md")]
mod several_chips {}

#[doc = include_str!("../docs/showing-values.md")]
mod showing_values {}

#[doc = include_str!("../docs/keys.md")]
mod keys {}

#[doc = include_str!("../docs/simulator.md")]
mod simulator {}
