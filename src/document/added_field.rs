//! Serde for a field that the released forms lack.
//!
//! A binary format may tell fields apart only by their order, and could not read what it stored
//! before. So there the field is a unit, which takes no bytes, and a value in it is refused.

use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

pub fn is_unset<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

pub fn serialize<T: Serialize, S: Serializer>(value: &T, to: S) -> Result<S::Ok, S::Error> {
    if !to.is_human_readable() {
        let cause = "rooms, openings, a title and an unknown scale need a human-readable format";
        return Err(ser::Error::custom(cause));
    }
    value.serialize(to)
}

pub fn deserialize<'de, T, D>(from: D) -> Result<T, D::Error>
where
    T: Default + Deserialize<'de>,
    D: Deserializer<'de>,
{
    if !from.is_human_readable() {
        return <()>::deserialize(from).map(|()| T::default());
    }
    T::deserialize(from)
}
