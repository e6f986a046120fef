//! Why a call from another language was refused, and the names that such calls use.

use crate::{Error, Op, Set};

const OPS: [(&str, Op); 7] = [
    ("or", Op::Or),
    ("and", Op::And),
    ("a_minus_b", Op::AMinusB),
    ("b_minus_a", Op::BMinusA),
    ("xor", Op::Xor),
    ("a", Op::A),
    ("b", Op::B),
];

/// A refused call changes nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error(transparent)]
    Core(#[from] Error),
    #[error("a snapshot cannot be edited")]
    ReadOnly,
    #[error("a union holds at most 2^30 rectangles")]
    TooMany,
    #[error("an earlier internal error broke this union")]
    Broken,
    /// Holds a sentence that names the argument.
    #[error("{0}")]
    BadArgument(String),
    /// One of many rectangles is at fault.
    #[error("rects[{0}]: {1}")]
    InRect(usize, Box<Self>),
    /// One of many handles is stale.
    #[error("handles[{0}]: {stale}", stale = Error::StaleHandle)]
    InHandles(usize),
    /// Holds a sentence on why they cannot be loaded.
    #[error("{0}")]
    BadBytes(String),
}

impl Refusal {
    pub fn in_rect(self, index: usize) -> Self {
        Self::InRect(index, Box::new(self))
    }

    pub(super) fn in_set_b(self) -> Self {
        Self::BadArgument(format!("in set b, {self}"))
    }
}

pub fn op_named(name: &str) -> Result<Op, Refusal> {
    let found = OPS.iter().find(|(known, _)| *known == name);
    found.map(|&(_, op)| op).ok_or_else(|| {
        let names = OPS.map(|(name, _)| name).join(", ");
        Refusal::BadArgument(format!("{name:?} is no operation: use one of {names}"))
    })
}

pub fn set_name(set: Set) -> &'static str {
    match set {
        Set::A => "a",
        Set::B => "b",
    }
}

pub fn set_named(name: &str) -> Result<Set, Refusal> {
    let found = Set::BOTH.into_iter().find(|&set| set_name(set) == name);
    found.ok_or_else(|| Refusal::BadArgument(format!("{name:?} is no set: use a or b")))
}
