//! The metadata tables (II.22, and the portable PDB format) and their stream (II.24.2.6).

use super::bytes::{Put, size};
use super::heaps::Heaps;
use crate::Error;

const MAX_ROW: u32 = 0xff_ffff;

/// The number of rows in each table, by table number.
pub(super) type RowCounts = [u32; 64];

#[derive(Clone, Copy)]
enum Column {
    U16,
    U32,
    Text,
    Guid,
    Blob,
    /// A row of one table.
    Row(Table),
    /// A row of one of several tables.
    Coded(&'static CodedIndex),
}

/// A kind of coded index. Of the tables that it can name, only those that this crate fills are listed, each with
/// its tag; the others are empty and so do not affect the width.
pub(super) struct CodedIndex {
    tag_bits: u32,
    tables: &'static [(Table, u32)],
}

macro_rules! tables {
    ($($table:ident = $number:literal [$($column:expr),*];)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u8)]
        pub(crate) enum Table {
            $($table = $number,)*
        }

        impl Table {
            const ALL: &[Table] = &[$(Table::$table,)*];

            fn name(self) -> &'static str {
                match self {
                    $(Table::$table => stringify!($table),)*
                }
            }

            fn columns(self) -> &'static [Column] {
                use Column::{Blob, Coded, Guid, Row, Text, U16, U32};
                match self {
                    $(Table::$table => const { &[$($column),*] },)*
                }
            }
        }
    };
}

tables! {
    Module = 0x00 [U16, Text, Guid, Guid, Guid];
    TypeRef = 0x01 [Coded(&RESOLUTION_SCOPE), Text, Text];
    TypeDef = 0x02 [U32, Text, Text, Coded(&TYPE_DEF_OR_REF), Row(Table::Field), Row(Table::MethodDef)];
    Field = 0x04 [U16, Text, Blob];
    MethodDef = 0x06 [U32, U16, U16, Text, Blob, Row(Table::Param)];
    Param = 0x08 [U16, U16, Text];
    InterfaceImpl = 0x09 [Row(Table::TypeDef), Coded(&TYPE_DEF_OR_REF)];
    MemberRef = 0x0a [Coded(&MEMBER_REF_PARENT), Text, Blob];
    CustomAttribute = 0x0c [Coded(&HAS_CUSTOM_ATTRIBUTE), Coded(&CUSTOM_ATTRIBUTE_TYPE), Blob];
    ClassLayout = 0x0f [U16, U32, Row(Table::TypeDef)];
    StandAloneSig = 0x11 [Blob];
    TypeSpec = 0x1b [Blob];
    FieldRva = 0x1d [U32, Row(Table::Field)];
    Assembly = 0x20 [U32, U16, U16, U16, U16, U32, Blob, Text, Text];
    AssemblyRef = 0x23 [U16, U16, U16, U16, U32, Blob, Text, Text, Blob];
    ManifestResource = 0x28 [U32, U32, Text, Coded(&IMPLEMENTATION)];
    NestedClass = 0x29 [Row(Table::TypeDef), Row(Table::TypeDef)];
    MethodSpec = 0x2b [Coded(&METHOD_DEF_OR_REF), Blob];
    Document = 0x30 [Blob, Guid, Blob, Guid];
    MethodDebugInformation = 0x31 [Row(Table::Document), Blob];
    // The `U16` indexes the LocalConstant table, which stays empty.
    LocalScope = 0x32 [Row(Table::MethodDef), Row(Table::ImportScope), Row(Table::LocalVariable), U16, U32, U32];
    LocalVariable = 0x33 [U16, U16, Text];
    ImportScope = 0x35 [Row(Table::ImportScope), Blob];
}

pub(super) const TYPE_DEF_OR_REF: CodedIndex =
    CodedIndex { tag_bits: 2, tables: &[(Table::TypeDef, 0), (Table::TypeRef, 1), (Table::TypeSpec, 2)] };
const RESOLUTION_SCOPE: CodedIndex =
    CodedIndex { tag_bits: 2, tables: &[(Table::Module, 0), (Table::AssemblyRef, 2), (Table::TypeRef, 3)] };
const MEMBER_REF_PARENT: CodedIndex = CodedIndex {
    tag_bits: 3,
    tables: &[(Table::TypeDef, 0), (Table::TypeRef, 1), (Table::MethodDef, 3), (Table::TypeSpec, 4)],
};
const CUSTOM_ATTRIBUTE_TYPE: CodedIndex =
    CodedIndex { tag_bits: 3, tables: &[(Table::MethodDef, 2), (Table::MemberRef, 3)] };
const METHOD_DEF_OR_REF: CodedIndex =
    CodedIndex { tag_bits: 1, tables: &[(Table::MethodDef, 0), (Table::MemberRef, 1)] };
const IMPLEMENTATION: CodedIndex = CodedIndex { tag_bits: 2, tables: &[(Table::AssemblyRef, 1)] };
pub(super) const HAS_CUSTOM_ATTRIBUTE: CodedIndex = CodedIndex {
    tag_bits: 5,
    tables: &[
        (Table::MethodDef, 0),
        (Table::Field, 1),
        (Table::TypeRef, 2),
        (Table::TypeDef, 3),
        (Table::Param, 4),
        (Table::InterfaceImpl, 5),
        (Table::MemberRef, 6),
        (Table::Module, 7),
        (Table::StandAloneSig, 11),
        (Table::TypeSpec, 13),
        (Table::Assembly, 14),
        (Table::AssemblyRef, 15),
        (Table::ManifestResource, 18),
        (Table::MethodSpec, 21),
    ],
};

impl Table {
    pub fn token(self, row: u32) -> Result<u32, Error> {
        if row > MAX_ROW {
            return Err(Error::TooManyRows(self.name()));
        }
        Ok(u32::from(self as u8) << 24 | row)
    }
}

/// The row that a token names.
pub(super) fn row(token: u32) -> u32 {
    token & MAX_ROW
}

impl CodedIndex {
    /// Encodes a token. Zero stays zero, the null index.
    pub fn encode(&self, token: u32) -> u32 {
        if token == 0 {
            return 0;
        }
        let table = self.tables.iter().find(|&&(table, _)| u32::from(table as u8) == token >> 24);
        let (_, tag) = table.unwrap_or_else(|| panic!("the token {token:#010x} is of the wrong kind here"));
        row(token) << self.tag_bits | tag
    }

    fn is_wide(&self, counts: &RowCounts) -> bool {
        self.tables.iter().any(|&(table, _)| counts[table as usize] >> (16 - self.tag_bits) != 0)
    }
}

/// Rows whose cells are not yet narrowed. A cell that names a row holds its token.
pub(super) struct Tables {
    cells: [Vec<u32>; 64],
    pub counts: RowCounts,
}

impl Tables {
    pub fn new() -> Self {
        Self { cells: [const { Vec::new() }; 64], counts: [0; 64] }
    }

    /// Appends a row and returns its token.
    pub fn add(&mut self, table: Table, cells: &[u32]) -> Result<u32, Error> {
        assert_eq!(cells.len(), table.columns().len(), "the number of columns of {table:?}");
        let token = self.next_token(table)?;
        self.cells[table as usize].extend_from_slice(cells);
        self.counts[table as usize] += 1;
        Ok(token)
    }

    /// The token that the next row will get, which is where a run of fields, methods or parameters starts.
    pub fn next_token(&self, table: Table) -> Result<u32, Error> {
        table.token(self.counts[table as usize] + 1)
    }

    /// Writes the `#~` stream. `external` counts the rows of another file's tables that these rows index.
    pub fn stream(&self, heaps: &Heaps<'_>, sorted: u64, external: &RowCounts) -> Result<Vec<u8>, Error> {
        let is_large = |heap: &[u8]| size(heap.len().next_multiple_of(4)).map(|size| size > 0xffff);
        let (text, guid, blob) = (is_large(&heaps.strings)?, is_large(&heaps.guids)?, is_large(&heaps.blobs)?);
        let heap_sizes = u8::from(text) | u8::from(guid) << 1 | u8::from(blob) << 2;
        let mut out = vec![0, 0, 0, 0, 2, 0, heap_sizes, 1];
        put_counts_mask(&mut out, &self.counts);
        out.extend_from_slice(&sorted.to_le_bytes());
        put_counts(&mut out, &self.counts);

        let counts: RowCounts = std::array::from_fn(|table| self.counts[table] + external[table]);
        let is_wide = |column: &Column| match column {
            Column::U16 => false,
            Column::U32 => true,
            Column::Text => text,
            Column::Guid => guid,
            Column::Blob => blob,
            Column::Row(table) => counts[*table as usize] > 0xffff,
            Column::Coded(index) => index.is_wide(&counts),
        };
        for &table in Table::ALL {
            let columns: Vec<_> = table.columns().iter().map(|column| (column, is_wide(column))).collect();
            for (&cell, &(column, wide)) in self.cells[table as usize].iter().zip(columns.iter().cycle()) {
                let value = match column {
                    Column::Row(_) => row(cell),
                    Column::Coded(index) => index.encode(cell),
                    Column::U16 | Column::U32 | Column::Text | Column::Guid | Column::Blob => cell,
                };
                if wide {
                    out.put_u32(value);
                } else {
                    out.put_u16(u16::try_from(value).expect("a cell fits its column"));
                }
            }
        }
        // Some readers look one byte past the last row.
        out.push(0);
        Ok(out)
    }
}

/// Writes the bit vector of the tables that have rows.
pub(super) fn put_counts_mask(out: &mut Vec<u8>, counts: &RowCounts) {
    let mask = counts.iter().rev().fold(0u64, |mask, &count| mask << 1 | u64::from(count != 0));
    out.extend_from_slice(&mask.to_le_bytes());
}

/// Writes the size of each table that has rows.
pub(super) fn put_counts(out: &mut Vec<u8>, counts: &RowCounts) {
    counts.iter().filter(|&&count| count != 0).for_each(|&count| out.put_u32(count));
}
