//! Variables beyond what a CLR method can have as locals.
//!
//! Once a callable has many variables that no closure captures, further ones become the slots of one table, made as a
//! call starts.

use jscil_hir::{BindingId, ExprId, Intrinsic};

use super::variables::Storage;
use super::{Lowerer, Statements};
use crate::analysis::{SymbolId, SymbolKind};

/// The CLR allows 65,535 locals, but its JIT slows down long before that.
const MAX_LOCALS: u32 = 2048;

/// The variables of one callable.
#[derive(Default)]
pub(super) struct Variables {
    locals: u32,
    /// The binding that holds the table, and how many slots it has.
    table: Option<(BindingId, u32)>,
}

impl<'a> Lowerer<'a, '_, '_> {
    /// Gives a variable of the innermost scope a slot in place of a binding, if the callable has too many.
    pub(super) fn declare_in_table(&mut self, id: SymbolId<'a>) -> bool {
        let symbol = &self.analysis.symbols[id];
        if symbol.captured || symbol.exported {
            return false;
        }
        self.frame.variables.locals += 1;
        let is_written =
            matches!(symbol.kind, SymbolKind::Var | SymbolKind::Let | SymbolKind::Const | SymbolKind::Function);
        // All entries to a block share the slot, which a dead zone would reveal.
        let needs_fresh = self.frame.scope != self.frame.own_scope && symbol.early;
        if self.frame.variables.locals <= MAX_LOCALS || !is_written || needs_fresh {
            return false;
        }
        let known = self.frame.variables.table;
        let (table, index) = known.unwrap_or_else(|| (self.synthetic(self.frame.own_scope, "variables"), 0));
        self.frame.variables.table = Some((table, index + 1));
        self.storage.insert(id, Storage::Slot { table, index });
        true
    }

    /// Appends the statement that makes the callable's table, if it turned out to need one.
    pub(super) fn make_variable_table(&self, out: &mut Statements) {
        if let Some((table, count)) = self.frame.variables.table {
            out.push(self.store(table, self.intrinsic(Intrinsic::NewVariableTable, &[self.number(count)])));
        }
    }

    /// Reads a slot. If it has a `checked_name`, it may be in its dead zone.
    pub(super) fn read_slot(&self, table: BindingId, index: u32, checked_name: Option<&str>) -> ExprId {
        let slot = || [self.read(table), self.number(index)];
        let value = self.intrinsic(Intrinsic::GetVariable, &slot());
        let Some(name) = checked_name else { return value };
        self.sequence(self.site_intrinsic(Intrinsic::CheckVariable, self.intern(name), &slot()), value)
    }

    pub(super) fn write_slot(&self, table: BindingId, index: u32, value: ExprId, checked_name: Option<&str>) -> ExprId {
        let operands = [self.read(table), self.number(index), value];
        match checked_name {
            Some(name) => self.site_intrinsic(Intrinsic::SetCheckedVariable, self.intern(name), &operands),
            None => self.intrinsic(Intrinsic::SetVariable, &operands),
        }
    }
}
