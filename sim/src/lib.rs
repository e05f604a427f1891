//! A simulator of the chips, for host tests.
