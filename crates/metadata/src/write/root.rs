//! The metadata root, which lists and holds the streams (II.24.2.1).

use super::bytes::{Put, size};
use super::heaps::Heaps;
use super::tables::Tables;
use crate::Error;

/// The tables that II.22 requires to be sorted.
const SORTED_TABLES: u64 = 0x0000_1600_3301_fa00;

pub(super) struct Root {
    pub bytes: Vec<u8>,
    /// Where the first stream starts. It is the one that holds the content's id, which is filled in last.
    pub first_stream: usize,
}

/// The metadata of an assembly. It starts with the GUID heap, whose first entry is the module's id.
pub(super) fn assembly_root(tables: &Tables, heaps: Heaps<'_>) -> Result<Root, Error> {
    let tables = tables.stream(&heaps, SORTED_TABLES, &[0; 64])?;
    let streams = [
        ("#GUID", &heaps.guids),
        ("#~", &tables),
        ("#Strings", &heaps.strings),
        ("#US", &heaps.user_strings),
        ("#Blob", &heaps.blobs),
    ];
    write("v4.0.30319", &streams)
}

pub(super) fn write(version: &str, streams: &[(&str, &Vec<u8>)]) -> Result<Root, Error> {
    let padded = |text: &str| (text.len() + 1).next_multiple_of(4);
    let put_text = |out: &mut Vec<u8>, text: &str| {
        out.extend(text.bytes().chain([0]));
        out.align(4);
    };
    let mut out = b"BSJB\x01\0\x01\0\0\0\0\0".to_vec();
    out.put_u32(size(padded(version))?);
    put_text(&mut out, version);
    out.put_u16(0);
    out.put_u16(u16::try_from(streams.len()).expect("there are few streams"));

    let first_stream = out.len() + streams.iter().map(|(name, _)| 8 + padded(name)).sum::<usize>();
    let mut offset = first_stream;
    for (name, bytes) in streams {
        let length = bytes.len().next_multiple_of(4);
        out.put_u32(size(offset)?);
        out.put_u32(size(length)?);
        put_text(&mut out, name);
        offset += length;
    }
    for (_, bytes) in streams {
        out.extend_from_slice(bytes);
        out.align(4);
    }
    Ok(Root { bytes: out, first_stream })
}

/// The GUID and time stamp that stand for a content hash.
pub(super) fn content_id(hash: &[u8; 32]) -> ([u8; 16], u32) {
    let mut guid: [u8; 16] = std::array::from_fn(|index| hash[index]);
    // Mark it as a version 4, variant 1 UUID.
    guid[7] = guid[7] & 0x0f | 0x40;
    guid[8] = guid[8] & 0x3f | 0x80;
    // The high bit keeps the stamp from being taken for a real time.
    (guid, u32::from_le_bytes([hash[16], hash[17], hash[18], hash[19]]) | 0x8000_0000)
}
