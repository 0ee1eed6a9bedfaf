//! The string, blob, user-string and GUID heaps (II.24.2). Equal entries share one offset.

use rustc_hash::FxHashMap;

use super::bytes::{Put, size};
use crate::Error;

/// `ldstr` addresses a user string with the low 24 bits of its token.
const USER_STRING_LIMIT: usize = 1 << 24;
const USER_STRING_TAG: u32 = 0x7000_0000;

pub(super) struct Heaps<'a> {
    pub strings: Vec<u8>,
    pub blobs: Vec<u8>,
    pub user_strings: Vec<u8>,
    pub guids: Vec<u8>,
    string_offsets: FxHashMap<&'a str, u32>,
    blob_offsets: FxHashMap<Box<[u8]>, u32>,
    user_string_tokens: FxHashMap<&'a [u16], u32>,
}

impl<'a> Heaps<'a> {
    pub fn new() -> Self {
        Self {
            strings: vec![0],
            blobs: vec![0],
            user_strings: vec![0],
            guids: Vec::new(),
            string_offsets: FxHashMap::from_iter([("", 0)]),
            blob_offsets: FxHashMap::from_iter([(Box::default(), 0)]),
            user_string_tokens: FxHashMap::default(),
        }
    }

    pub fn string(&mut self, text: &'a str) -> Result<u32, Error> {
        if let Some(&offset) = self.string_offsets.get(text) {
            return Ok(offset);
        }
        let offset = self.unshared_string(text)?;
        self.string_offsets.insert(text, offset);
        Ok(offset)
    }

    pub fn unshared_string(&mut self, text: &str) -> Result<u32, Error> {
        let offset = size(self.strings.len())?;
        self.strings.extend_from_slice(text.as_bytes());
        self.strings.push(0);
        Ok(offset)
    }

    pub fn blob(&mut self, bytes: &[u8]) -> Result<u32, Error> {
        if let Some(&offset) = self.blob_offsets.get(bytes) {
            return Ok(offset);
        }
        let offset = size(self.blobs.len())?;
        self.blobs.put_count(bytes.len())?;
        self.blobs.extend_from_slice(bytes);
        self.blob_offsets.insert(bytes.into(), offset);
        Ok(offset)
    }

    /// The token of a string literal.
    pub fn user_string(&mut self, units: &'a [u16]) -> Result<u32, Error> {
        if let Some(&token) = self.user_string_tokens.get(units) {
            return Ok(token);
        }
        let heap = &mut self.user_strings;
        if heap.len() + 2 * units.len() >= USER_STRING_LIMIT {
            return Err(Error::UserStringHeapFull);
        }
        let token = USER_STRING_TAG | size(heap.len())?;
        heap.put_count(2 * units.len() + 1)?;
        heap.extend(units.iter().flat_map(|unit| unit.to_le_bytes()));
        // The last byte says whether the string needs more than 8-bit handling (II.24.2.4).
        let is_special = |&unit: &u16| matches!(unit, 0x01..=0x08 | 0x0e..=0x1f | 0x27 | 0x2d | 0x7f | 0x100..);
        heap.push(u8::from(units.iter().any(is_special)));
        self.user_string_tokens.insert(units, token);
        Ok(token)
    }

    /// Appends a GUID and returns its one-based index.
    pub fn guid(&mut self, guid: [u8; 16]) -> Result<u32, Error> {
        self.guids.extend_from_slice(&guid);
        size(self.guids.len() / guid.len())
    }
}
