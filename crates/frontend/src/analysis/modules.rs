//! What linking tells the analysis of an ECMAScript module.

use la_arena::ArenaMap;

use super::{Analysis, Symbol, SymbolId, SymbolKind};

impl<'a> Analysis<'a> {
    pub fn top_level_symbol(&self, name: &str) -> Option<SymbolId<'a>> {
        self.scopes.values().next()?.names.get(name).copied()
    }

    /// An exported variable. If its module is `exposed`, others may read it before it is initialised.
    pub fn export(&mut self, name: &str, exposed: bool) -> &Symbol<'a> {
        let id = self.top_level_symbol(name).expect("exporting an undeclared name is an early error");
        let symbol = &mut self.symbols[id];
        symbol.early |= exposed && symbol.kind != SymbolKind::Function;
        symbol
    }

    /// Takes the name of each imported variable, whether it may change, and whether it may be in its dead zone.
    pub fn bind_imports<'n>(&mut self, imports: impl Iterator<Item = (&'n str, bool, bool)>) {
        let mut early = ArenaMap::default();
        for (name, may_change, may_be_hole) in imports {
            let id = self.top_level_symbol(name).expect("every import is declared");
            self.symbols[id].reassigned = may_change;
            early.extend(may_be_hole.then_some((id, ())));
        }
        for reference in &mut self.references {
            reference.early |= reference.symbol.is_some_and(|symbol| early.contains_idx(symbol));
        }
    }
}
