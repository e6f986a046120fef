//! JSON values as slices of the file's text, so that numbers keep every digit and errors know their
//! place.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::error::Category;
use serde_json::value::RawValue;

use crate::formats::Error;
use crate::formats::error::{offset_in, quoted};
use crate::formats::parsing::marks::Marks;
use crate::formats::parsing::memory;
use crate::geometry::Decimal;

/// An object's members. One that is `null` counts as absent.
#[derive(Default, Deserialize)]
#[serde(transparent)]
pub struct Object<'t>(#[serde(borrow)] BTreeMap<String, Option<&'t RawValue>>);

impl<'t> Object<'t> {
    pub fn get(&self, key: &str) -> Option<&'t RawValue> {
        self.0.get(key).copied().flatten()
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &'t RawValue)> {
        self.0
            .iter()
            .filter_map(|(key, &value)| Some((&**key, value?)))
    }

    pub fn values(&self) -> impl Iterator<Item = &'t RawValue> {
        self.iter().map(|(_, value)| value)
    }

    /// The score and the flags among its members.
    pub fn marks(&self) -> Marks {
        Marks::among(self.iter().map(|(key, value)| (key, value.get())))
    }

    /// Also those that are `null`.
    pub fn into_members(self) -> impl Iterator<Item = (String, Option<&'t RawValue>)> {
        self.0.into_iter()
    }
}

#[derive(Clone, Copy)]
pub struct Source<'t> {
    /// Every raw value is a slice of this.
    pub(super) text: &'t str,
    /// The same before it was [made strict](super::made_strict), which moved nothing.
    original: &'t str,
}

impl<'t> Source<'t> {
    pub fn new(text: &'t str, original: &'t str) -> Self {
        Self { text, original }
    }

    /// The file's one value, the items of its array, or its value on each line.
    pub fn values(self) -> Result<Vec<&'t RawValue>, Error> {
        let mut values = Vec::new();
        for value in serde_json::Deserializer::from_str(self.text).into_iter::<&RawValue>() {
            let value = value.map_err(|error| self.error(self.text, &error))?;
            if value.get().starts_with('[') {
                memory::append(&mut values, self.list(Some(value))?)?;
            } else {
                memory::push(&mut values, value)?;
            }
        }
        Ok(values)
    }

    /// Empty if the first value is no object.
    pub fn first_object(self, values: &[&'t RawValue]) -> Result<Object<'t>, Error> {
        let first = values.first().filter(|first| first.get().starts_with('{'));
        first.map_or(Ok(Object::default()), |first| self.parse(first))
    }

    pub fn parse<T: Deserialize<'t>>(self, value: &'t RawValue) -> Result<T, Error> {
        serde_json::from_str(value.get()).map_err(|error| self.error(value.get(), &error))
    }

    /// The items of an array that may be absent.
    pub fn list(self, value: Option<&'t RawValue>) -> Result<Vec<&'t RawValue>, Error> {
        value.map_or(Ok(Vec::new()), |value| self.parse(value))
    }

    /// Also takes a number in quotes.
    pub fn number(self, value: &RawValue) -> Result<Decimal, Error> {
        let text = self.as_written(value).trim_matches('"');
        Decimal::parse(text).ok_or_else(|| self.locate(Error::expected("a number", text), value))
    }

    pub fn numbers<const N: usize>(self, values: [&RawValue; N]) -> Result<[Decimal; N], Error> {
        let mut numbers = [Decimal::default(); N];
        for (number, value) in numbers.iter_mut().zip(values) {
            *number = self.number(value)?;
        }
        Ok(numbers)
    }

    /// A string's text, or any other value as it is written. An id that went through a float, as
    /// `12.0` did, is the same id.
    pub fn text(self, value: &RawValue) -> Cow<'t, str> {
        let text = self.as_written(value);
        let unquoted = text
            .starts_with('"')
            .then(|| serde_json::from_str::<String>(text).ok());
        let whole = text.strip_suffix(".0").unwrap_or(text);
        unquoted.flatten().map_or(Cow::Borrowed(whole), Cow::Owned)
    }

    /// The score and the flags among some members, and then among those of an `inner` object.
    pub fn marks<const N: usize>(
        self,
        members: [(&str, Option<&RawValue>); N],
        inner: Option<&'t RawValue>,
    ) -> Marks {
        let present = members
            .into_iter()
            .filter_map(|(key, value)| Some((key, value?.get())));
        let inner = inner
            .filter(|it| it.get().starts_with('{'))
            .and_then(|it| self.parse::<Object<'t>>(it).ok());
        Marks::among(present).or(inner.unwrap_or_default().marks())
    }

    /// Empty for a value that is absent.
    pub fn text_of(self, value: Option<&RawValue>) -> Cow<'t, str> {
        value.map(|value| self.text(value)).unwrap_or_default()
    }

    fn as_written(self, value: &RawValue) -> &'t str {
        let start = offset_in(self.text, value.get());
        &self.original[start..start + value.get().len()]
    }

    pub fn offset(self, value: &RawValue) -> u64 {
        offset_in(self.text, value.get()) as u64
    }

    pub fn locate(self, error: Error, value: &RawValue) -> Error {
        error.at(self.text, value.get())
    }

    /// Moves an error's position from `part` to the whole text.
    fn error(self, part: &str, error: &serde_json::Error) -> Error {
        let lines_before = part
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1));
        let in_part = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(&*message, |(cause, _)| cause);
        let here = &part[part.floor_char_boundary(in_part)..];
        let error = match error.classify() {
            Category::Eof => Error::invalid("the JSON is truncated"),
            Category::Data => {
                Error::invalid(cause.replace("expected a sequence", "expected an array"))
            }
            _ => Error::invalid(format!("bad JSON: {cause} at {}", quoted(here))),
        };
        error.at(self.text, here)
    }
}
