//! Interned JavaScript strings.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// A string in one program's [`Strings`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StringId(u32);

impl StringId {
    /// The empty string, which every table holds.
    pub const EMPTY: Self = Self(0);

    /// The position of the string in its table.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The strings of a program, as UTF-16 code units so that lone surrogates survive.
#[derive(Clone, Debug)]
pub struct Strings {
    table: IndexSet<Box<[u16]>, FxBuildHasher>,
    scratch: Vec<u16>,
}

impl Default for Strings {
    fn default() -> Self {
        let mut strings = Self { table: IndexSet::default(), scratch: Vec::new() };
        strings.intern_units(&[]);
        strings
    }
}

impl Strings {
    /// Interns well-formed text.
    pub fn intern(&mut self, text: &str) -> StringId {
        let mut units = std::mem::take(&mut self.scratch);
        units.clear();
        if text.is_ascii() {
            units.extend(text.bytes().map(u16::from));
        } else {
            units.extend(text.encode_utf16());
        }
        let id = self.intern_units(&units);
        self.scratch = units;
        id
    }

    /// Interns any sequence of code units.
    pub fn intern_units(&mut self, units: &[u16]) -> StringId {
        let index = self.table.get_index_of(units).unwrap_or_else(|| self.table.insert_full(units.into()).0);
        StringId(u32::try_from(index).expect("the source size limit keeps strings under 2^32"))
    }

    /// The code units of a string.
    pub fn units(&self, id: StringId) -> &[u16] {
        &self.table[id.index()]
    }

    /// The string for display, with U+FFFD for each lone surrogate.
    pub fn text(&self, id: StringId) -> String {
        String::from_utf16_lossy(self.units(id))
    }

    /// Whether the string is exactly `text`.
    pub fn is(&self, id: StringId, text: &str) -> bool {
        self.units(id).iter().copied().eq(text.encode_utf16())
    }

    /// The array index of which the string is the canonical form, if there is one.
    pub fn array_index(&self, id: StringId) -> Option<u32> {
        let units = self.units(id);
        if units.is_empty() || (units.len() > 1 && units[0] == u16::from(b'0')) {
            return None;
        }
        let digit = |unit: u16| char::from_u32(unit.into())?.to_digit(10);
        let append = |index: u32, &unit: &u16| index.checked_mul(10)?.checked_add(digit(unit)?);
        units.iter().try_fold(0, append).filter(|&index| index != u32::MAX)
    }

    /// Every string, in the order of [`StringId::index`].
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u16]> {
        self.table.iter().map(AsRef::as_ref)
    }
}
