//! The files of `chips/`: `PARTS`, `FAMILIES` and `MODULES` hold each one's name and bytes, in
//! alphabetical order.
//!
//! This crate is internal to vinka.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/files.rs"));
