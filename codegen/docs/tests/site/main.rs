//! The site in a browser, and the Rust that the docs quote.

#[cfg(unix)]
mod browser;
mod documented;
#[cfg(unix)]
mod glass;
mod explainer;
#[cfg(unix)]
mod in_browser;
mod quoted_rust;
