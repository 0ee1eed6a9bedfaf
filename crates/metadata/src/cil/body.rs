//! A finished method body.

use super::{Local, Position, SequencePoint};
use crate::{FieldHandle, ImplFlags, MethodHandle, Type, TypeHandle};

/// The CIL of one method, complete but for its tokens, which [`AssemblyWriter`](crate::AssemblyWriter) fills in.
#[derive(Clone, Debug)]
pub struct Body {
    pub(crate) method: MethodHandle,
    pub(crate) impl_flags: ImplFlags,
    pub(crate) max_stack: u16,
    pub(crate) code: Vec<u8>,
    pub(crate) locals: Vec<Type>,
    /// The offset of each token in `code`, ascending, and what it stands for.
    pub(crate) operands: Vec<(u32, Operand)>,
    pub(crate) pool: Pool,
    /// Inner clauses precede outer ones.
    pub(crate) clauses: Vec<Clause>,
    pub(crate) positions: Vec<Option<u32>>,
    pub(crate) sequence_points: Vec<SequencePoint>,
    /// Ordered by start, and outer before inner.
    pub(crate) scopes: Vec<LocalScope>,
}

/// What a token stands for. Large operands are indices into the body's [`Pool`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operand {
    Type(TypeHandle),
    Field(FieldHandle),
    Method(MethodHandle),
    Constructed(u32),
    String(u32),
}

/// The operands of one body that the module does not declare.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pool {
    types: Vec<Type>,
    text: Vec<u16>,
    string_ends: Vec<usize>,
}

/// An exception handler and the code that it protects, as half-open ranges.
#[derive(Clone, Debug)]
pub(crate) struct Clause<At = u32> {
    pub protected: (At, At),
    pub handler: (At, At),
    pub kind: Handler<At>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Handler<At = u32> {
    Catch(Operand),
    /// Holds the start of the filter.
    Filter(At),
    Finally,
    Fault,
}

/// The locals that a debugger shows in a half-open range of code.
#[derive(Clone, Debug)]
pub(crate) struct LocalScope<At = u32> {
    pub range: (At, At),
    pub names: Vec<(Local, String)>,
}

impl Body {
    /// The method that this is the body of.
    pub fn method(&self) -> MethodHandle {
        self.method
    }

    /// The length of the CIL in bytes.
    pub fn code_size(&self) -> usize {
        self.code.len()
    }

    /// The greatest depth of the evaluation stack.
    pub fn max_stack(&self) -> u16 {
        self.max_stack
    }

    /// The final IL offset of a position, or `None` if it was in unreachable code.
    pub fn offset(&self, position: Position) -> Option<u32> {
        self.positions[position.0]
    }

    /// The sequence points of reachable code, by strictly ascending offset.
    pub fn sequence_points(&self) -> &[SequencePoint] {
        &self.sequence_points
    }
}

impl Pool {
    pub fn add_type(&mut self, ty: Type) -> Operand {
        self.types.push(ty);
        Operand::Constructed(last_index(self.types.len()))
    }

    pub fn add_string(&mut self, units: impl Iterator<Item = u16>) -> Operand {
        self.text.extend(units);
        self.string_ends.push(self.text.len());
        Operand::String(last_index(self.string_ends.len()))
    }

    pub fn constructed(&self, index: u32) -> &Type {
        &self.types[index as usize]
    }

    pub fn string(&self, index: u32) -> &[u16] {
        let index = index as usize;
        let start = index.checked_sub(1).map_or(0, |previous| self.string_ends[previous]);
        &self.text[start..self.string_ends[index]]
    }
}

fn last_index(len: usize) -> u32 {
    u32::try_from(len - 1).expect("more than 2^32 operands in one method")
}
