//! The site in a browser, and the Rust that the docs quote.

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod controls;
mod documented;
#[cfg(unix)]
mod drawings;
mod explainer;
#[cfg(unix)]
mod glass;
#[cfg(unix)]
mod in_browser;
mod quoted_rust;
mod text_layout;
mod told_frames;
