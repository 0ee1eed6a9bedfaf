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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn encoded(put: impl FnOnce(&mut Vec<u8>)) -> Vec<u8> {
        let mut out = Vec::new();
        put(&mut out);
        out
    }

    /// The payload of a compressed integer and its width in bits.
    fn decode(bytes: &[u8]) -> (u32, u32) {
        match *bytes {
            [a @ 0..0x80] => (a.into(), 7),
            [a @ 0x80..0xc0, b] => (u32::from_be_bytes([0, 0, a & 0x3f, b]), 14),
            [a @ 0xc0..0xe0, b, c, d] => (u32::from_be_bytes([a & 0x1f, b, c, d]), 29),
            _ => panic!("{bytes:x?} is not a compressed integer"),
        }
    }

    #[test]
    fn widths_change_at_the_specified_values() {
        for (value, bytes) in [
            (0x7f, &[0x7f][..]),
            (0x80, &[0x80, 0x80]),
            (0x3fff, &[0xbf, 0xff]),
            (0x4000, &[0xc0, 0, 0x40, 0]),
            (MAX_COMPRESSED, &[0xdf, 0xff, 0xff, 0xff]),
        ] {
            assert_eq!(encoded(|out| out.put_compressed(value)), bytes);
        }
        for (value, bytes) in [
            (-3, &[0x7b][..]),
            (-64, &[0x01]),
            (64, &[0x80, 0x80]),
            (-8192, &[0x80, 0x01]),
            (8192, &[0xc0, 0, 0x40, 0]),
            (-(1 << 28), &[0xc0, 0, 0, 0x01]),
        ] {
            assert_eq!(encoded(|out| out.put_compressed_signed(value)), bytes);
        }
        assert_eq!(Vec::new().put_count(1 << 29), Err(Error::ImageTooLarge));
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..Default::default()
        })]

        #[test]
        fn unsigned_integers_round_trip(value in 0..=MAX_COMPRESSED, shift in 0..29u32) {
            let value = value >> shift;
            prop_assert_eq!(decode(&encoded(|out| out.put_compressed(value))).0, value);
        }

        #[test]
        fn signed_integers_round_trip(value in -(1i32 << 28)..1 << 28, shift in 0..29u32) {
            let value = value >> shift;
            let (payload, bits) = decode(&encoded(|out| out.put_compressed_signed(value)));
            let sign = (payload & 1) << (bits - 1);
            prop_assert_eq!((payload >> 1).cast_signed() - sign.cast_signed(), value);
        }
    }
}
