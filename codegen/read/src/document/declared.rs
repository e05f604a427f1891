//! How the types that `tables!` and `vocabulary!` declare are deserialized.

use std::fmt;
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::{Deserializer, Error, SeqAccess, Visitor};

/// A table with fixed keys. The reader gives a value for each, even for one that is left out.
pub trait Fields: Sized {
    const KEYS: &[&str];

    fn from_values<'de, A: SeqAccess<'de>>(values: &mut A) -> Result<Self, A::Error>;
}

pub fn next_value<'de, A: SeqAccess<'de>, T: Deserialize<'de>>(
    values: &mut A,
    key: &'static str,
) -> Result<T, A::Error> {
    values
        .next_element()?
        .ok_or_else(|| Error::missing_field(key))
}

pub fn deserialize_fields<'de, D: Deserializer<'de>, T: Fields>(
    deserializer: D,
) -> Result<T, D::Error> {
    struct Values<T>(PhantomData<T>);
    impl<'de, T: Fields> Visitor<'de> for Values<T> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a table")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut values: A) -> Result<T, A::Error> {
            T::from_values(&mut values)
        }
    }
    deserializer.deserialize_struct("", T::KEYS, Values(PhantomData))
}

/// Which of an enum's `variants` is named.
pub fn deserialize_word<'de, D: Deserializer<'de>>(
    deserializer: D,
    variants: &'static [&'static str],
) -> Result<usize, D::Error> {
    struct Index;
    impl Visitor<'_> for Index {
        type Value = usize;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a name")
        }

        fn visit_u64<E>(self, index: u64) -> Result<usize, E> {
            Ok(index as usize)
        }
    }
    deserializer.deserialize_enum("", variants, Index)
}
