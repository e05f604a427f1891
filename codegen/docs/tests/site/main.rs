//! The site in a browser, and the Rust and the C that the docs quote.

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod calculators;
#[cfg(unix)]
mod controls;
mod documented;
#[cfg(unix)]
mod drawings;
#[cfg(unix)]
mod every_page;
#[cfg(unix)]
mod explainer;
#[cfg(unix)]
mod glass;
#[cfg(unix)]
mod in_browser;
#[cfg(unix)]
#[path = "../../../decode/tests/decode/pasted_cases.rs"]
mod pasted_cases;
mod quoted_c;
mod quoted_rust;
#[cfg(unix)]
mod text_layout;
mod told_frames;
