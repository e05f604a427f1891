//! The engine and the transports, on invented parts and with no generated code.

mod faults;
mod frames;
mod keys;
mod parts;
mod pins;
mod twins;
