//! Sets and operations. They are plain integers, since C may pass any value for an enum.

use super::status::{Failure, Status};
use crate::{Op, Set};

/// One of a pair's two sets. A plain union is set A, beside a set B that stays empty.
pub type SetCode = i32;

pub const RECTUNION_SET_A: SetCode = 0;
pub const RECTUNION_SET_B: SetCode = 1;
/// For `rectunion_restore` alone: the set that the rectangle was detached from.
pub const RECTUNION_SET_FORMER: SetCode = -1;

/// A way to make one region of the two sets. A result has no part of zero width.
pub type OpCode = i32;

/// What either set covers. This is the one for a plain union.
pub const RECTUNION_OP_OR: OpCode = 0;
/// What both cover.
pub const RECTUNION_OP_AND: OpCode = 1;
/// What A covers and B does not.
pub const RECTUNION_OP_A_MINUS_B: OpCode = 2;
/// What B covers and A does not.
pub const RECTUNION_OP_B_MINUS_A: OpCode = 3;
/// What exactly one of them covers.
pub const RECTUNION_OP_XOR: OpCode = 4;
/// What A covers, whatever B does.
pub const RECTUNION_OP_A: OpCode = 5;
/// What B covers, whatever A does.
pub const RECTUNION_OP_B: OpCode = 6;

pub(super) fn set_of(code: SetCode) -> Result<Set, Failure> {
    match code {
        RECTUNION_SET_A => Ok(Set::A),
        RECTUNION_SET_B => Ok(Set::B),
        _ => Err(unknown("set", code)),
    }
}

pub(super) fn code_of(set: Set) -> SetCode {
    match set {
        Set::A => RECTUNION_SET_A,
        Set::B => RECTUNION_SET_B,
    }
}

pub(super) fn op_of(code: OpCode) -> Result<Op, Failure> {
    Ok(match code {
        RECTUNION_OP_OR => Op::Or,
        RECTUNION_OP_AND => Op::And,
        RECTUNION_OP_A_MINUS_B => Op::AMinusB,
        RECTUNION_OP_B_MINUS_A => Op::BMinusA,
        RECTUNION_OP_XOR => Op::Xor,
        RECTUNION_OP_A => Op::A,
        RECTUNION_OP_B => Op::B,
        _ => return Err(unknown("op", code)),
    })
}

fn unknown(argument: &str, code: i32) -> Failure {
    Failure::new(
        Status::BadArgument,
        format_args!("`{argument}` cannot be {code}"),
    )
}
