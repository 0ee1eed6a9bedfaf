//! Little-endian and compressed integers.

use crate::Error;

/// The greatest compressed unsigned integer (II.23.2).
const MAX_COMPRESSED: u32 = 0x1fff_ffff;

/// Appends encoded values to a buffer.
pub(super) trait Put {
    fn put_u16(&mut self, value: u16);
    fn put_u32(&mut self, value: u32);
    /// Pads with zeros to a multiple of `alignment`.
    fn align(&mut self, alignment: usize);
    /// A compressed unsigned integer, which must be in range.
    fn put_compressed(&mut self, value: u32);
    /// A compressed signed integer, which must fit in 29 bits.
    fn put_compressed_signed(&mut self, value: i32);
    /// A length or count of any size, compressed.
    fn put_count(&mut self, count: usize) -> Result<(), Error>;
}

impl Put for Vec<u8> {
    fn put_u16(&mut self, value: u16) {
        self.extend_from_slice(&value.to_le_bytes());
    }

    fn put_u32(&mut self, value: u32) {
        self.extend_from_slice(&value.to_le_bytes());
    }

    fn align(&mut self, alignment: usize) {
        self.resize(self.len().next_multiple_of(alignment), 0);
    }

    fn put_compressed(&mut self, value: u32) {
        let bits = [7, 14, 29].into_iter().find(|bits| value >> bits == 0);
        put_bits(self, value, bits.expect("a compressed integer has at most 29 bits"));
    }

    fn put_compressed_signed(&mut self, value: i32) {
        let bits = [7, 14, 29].into_iter().find(|bits| matches!(value >> (bits - 1), 0 | -1));
        let bits = bits.expect("a compressed integer has at most 29 bits");
        // The sign moves to the lowest bit.
        put_bits(self, value.cast_unsigned().rotate_left(1) & ((1 << bits) - 1), bits);
    }

    fn put_count(&mut self, count: usize) -> Result<(), Error> {
        let count = u32::try_from(count).ok().filter(|&count| count <= MAX_COMPRESSED);
        self.put_compressed(count.ok_or(Error::ImageTooLarge)?);
        Ok(())
    }
}

fn put_bits(out: &mut Vec<u8>, value: u32, bits: u32) {
    let [a, b, c, d] = value.to_be_bytes();
    match bits {
        7 => out.push(d),
        14 => out.extend_from_slice(&[c | 0x80, d]),
        _ => out.extend_from_slice(&[a | 0xc0, b, c, d]),
    }
}

/// A size or offset in an image, which loaders treat as signed.
pub(super) fn size(value: usize) -> Result<u32, Error> {
    i32::try_from(value).map(i32::cast_unsigned).map_err(|_| Error::ImageTooLarge)
}
