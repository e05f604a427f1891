//! Glasses and their drawings: `vinka-glass` and `vinka-svg`.

mod drawings;
mod printed_tables;
