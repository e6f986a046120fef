//! The records of a GDSII stream: two bytes of length, a type, a data type, and big-endian data.

use crate::formats::Error;
use crate::geometry::Coord;

pub const HEADER: u8 = 0x00;
pub const BGNLIB: u8 = 0x01;
pub const LIBNAME: u8 = 0x02;
pub const UNITS: u8 = 0x03;
pub const ENDLIB: u8 = 0x04;
pub const BGNSTR: u8 = 0x05;
pub const STRNAME: u8 = 0x06;
pub const ENDSTR: u8 = 0x07;
pub const BOUNDARY: u8 = 0x08;
pub const PATH: u8 = 0x09;
pub const SREF: u8 = 0x0a;
pub const AREF: u8 = 0x0b;
pub const TEXT: u8 = 0x0c;
pub const LAYER: u8 = 0x0d;
pub const DATATYPE: u8 = 0x0e;
pub const WIDTH: u8 = 0x0f;
pub const XY: u8 = 0x10;
pub const ENDEL: u8 = 0x11;
pub const SNAME: u8 = 0x12;
pub const COLROW: u8 = 0x13;
pub const NODE: u8 = 0x15;
pub const STRANS: u8 = 0x1a;
pub const MAG: u8 = 0x1b;
pub const ANGLE: u8 = 0x1c;
pub const PATHTYPE: u8 = 0x21;
pub const PROPATTR: u8 = 0x2b;
pub const BOX: u8 = 0x2d;
pub const BOXTYPE: u8 = 0x2e;
pub const BGNEXTN: u8 = 0x30;
pub const ENDEXTN: u8 = 0x31;

pub const HEADER_BYTES: usize = 4;

#[derive(Clone, Copy)]
pub struct Record<'b> {
    pub kind: u8,
    pub offset: usize,
    data: &'b [u8],
}

pub struct Records<'b> {
    bytes: &'b [u8],
    offset: usize,
}

impl<'b> Records<'b> {
    pub fn new(bytes: &'b [u8]) -> Self {
        Self { bytes, offset: 0 }
    }

    /// A stream ends with ENDLIB, so running out of bytes is an error.
    pub fn next(&mut self) -> Result<Record<'b>, Error> {
        let (offset, rest) = (self.offset, &self.bytes[self.offset..]);
        let truncated = || {
            let size = self.bytes.len();
            Error::invalid(format!(
                "the GDSII stream is truncated: it stops at byte {size}"
            ))
        };
        let &[high, low, kind, _] = rest.first_chunk().ok_or_else(truncated)?;
        let length = usize::from(u16::from_be_bytes([high, low]));
        if length < HEADER_BYTES {
            return Err(damaged(offset, "a record of at least four bytes"));
        }
        let data = rest.get(HEADER_BYTES..length).ok_or_else(truncated)?;
        self.offset += length;
        Ok(Record { kind, offset, data })
    }
}

impl Record<'_> {
    pub fn expected(self, what: &str) -> Error {
        damaged(self.offset, what)
    }

    fn item<const N: usize>(self, index: usize) -> Result<[u8; N], Error> {
        let item = self.data.as_chunks().0.get(index).copied();
        item.ok_or_else(|| self.expected("more data in this record"))
    }

    /// Unsigned, as tools take layer numbers and counts.
    pub fn short(self, index: usize) -> Result<u16, Error> {
        self.item(index).map(u16::from_be_bytes)
    }

    pub fn long(self) -> Result<Coord, Error> {
        Ok(i32::from_be_bytes(self.item(0)?).into())
    }

    /// A sign bit, a power of 16 in excess 64, and a fraction of 56 bits.
    pub fn real(self, index: usize) -> Result<f64, Error> {
        let bits = u64::from_be_bytes(self.item(index)?);
        let fraction = (bits & ((1 << 56) - 1)) as f64;
        let exponent = ((bits >> 56) & 0x7f) as i32 - 64;
        let size = fraction * 2_f64.powi(4 * exponent - 56);
        Ok(if bits >> 63 == 1 { -size } else { size })
    }

    pub fn points(self) -> Result<impl Iterator<Item = [Coord; 2]>, Error> {
        if !self.data.len().is_multiple_of(8) {
            return Err(self.expected("whole pairs of coordinates"));
        }
        let pairs = self.data.as_chunks::<4>().0.as_chunks::<2>().0.iter();
        Ok(pairs.map(|pair| pair.map(|bytes| i32::from_be_bytes(bytes).into())))
    }

    /// Without the padding. Bytes that are not UTF-8 are Latin-1, which keeps names apart.
    pub fn name(self) -> String {
        let bytes = self
            .data
            .split(|&byte| byte == 0)
            .next()
            .unwrap_or_default();
        match str::from_utf8(bytes) {
            Ok(name) => name.to_owned(),
            Err(_) => bytes.iter().copied().map(char::from).collect(),
        }
    }
}

fn damaged(offset: usize, expected: &str) -> Error {
    Error::invalid(format!(
        "byte {offset}: the GDSII stream is damaged: expected {expected}"
    ))
}
