//! The container: named tables of integers.
//!
//! ```text
//! archive   = count entry* table*
//! entry     = name-length name-bytes offset     offsets count from the first table
//! table     = count integer*
//! ```
//!
//! Every number is a zigzag LEB128 integer. Equal tables are stored once, which is how aliases share their data.

use std::{collections::BTreeMap, ops::RangeInclusive};

use anyhow::Result;

/// Collects tables, in the order in which the runtime will search their names.
#[derive(Default)]
pub struct Archive {
    tables: Vec<(String, Vec<i64>)>,
}

impl Archive {
    /// Adds a table of plain integers.
    pub fn add(&mut self, name: &str, values: Vec<i64>) {
        if !self.tables.iter().any(|(existing, _)| existing == name) {
            self.tables.push((name.to_owned(), values));
        }
    }

    /// Adds a set of code points as the gaps between the boundaries of its sorted ranges.
    pub fn add_set(&mut self, name: &str, ranges: &[RangeInclusive<u32>]) {
        let mut boundaries = Vec::new();
        for boundary in ranges.iter().flat_map(|range| [*range.start(), range.end() + 1]).map(i64::from) {
            // Ranges that touch become one.
            if boundaries.pop_if(|last| *last == boundary).is_none() {
                boundaries.push(boundary);
            }
        }
        let mut previous = 0;
        self.add(name, boundaries.into_iter().map(|next| next - std::mem::replace(&mut previous, next)).collect());
    }

    /// Adds a map from code points, in order, to sequences. A row is the gap from the previous key, the length of
    /// the sequence, and each of its members less the key.
    pub fn add_map(&mut self, name: &str, rows: impl Iterator<Item = (char, Vec<char>)>) {
        let mut values = Vec::new();
        let mut previous = 0;
        for (key, sequence) in rows {
            let key = code(key);
            values.extend([key - previous, length(sequence.len())]);
            values.extend(sequence.into_iter().map(|member| code(member) - key));
            previous = key;
        }
        self.add(name, values);
    }

    /// Lays the tables out.
    pub fn finish(self) -> Result<Vec<u8>> {
        let mut directory = Vec::new();
        let mut data = Vec::new();
        let mut offsets = BTreeMap::new();
        write(&mut directory, length(self.tables.len()));
        for (name, values) in &self.tables {
            let offset = *offsets.entry(values).or_insert_with(|| {
                let offset = data.len();
                write(&mut data, length(values.len()));
                values.iter().for_each(|&value| write(&mut data, value));
                offset
            });
            write(&mut directory, length(name.len()));
            directory.extend(name.bytes());
            write(&mut directory, i64::try_from(offset)?);
        }
        directory.extend(data);
        Ok(directory)
    }
}

/// A code point as a table value.
pub fn code(c: char) -> i64 {
    i64::from(u32::from(c))
}

/// A count as a table value.
pub fn length(count: usize) -> i64 {
    i64::try_from(count).expect("tables are far smaller than 2^63")
}

fn write(out: &mut Vec<u8>, value: i64) {
    let mut rest = ((value << 1) ^ (value >> 63)).cast_unsigned();
    while rest >= 0x80 {
        out.push(rest.to_le_bytes()[0] | 0x80);
        rest >>= 7;
    }
    out.push(rest.to_le_bytes()[0]);
}
