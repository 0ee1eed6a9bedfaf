//! Declared variables: their bindings, the scopes that hold them, and access to them.

use jscil_hir::{self as hir, BindingId, BindingKind, Constant, Expr, ExprId, Initial, Intrinsic};
use oxc_span::Span;
use rustc_hash::FxHashSet;

use super::build::Operand;
use super::{Lowerer, Statements};
use crate::analysis::{Reference, ScopeId, ScopeKind, Symbol, SymbolId, SymbolKind, Usage};

/// Where a symbol's value is. A symbol without storage is a global, or is never used.
#[derive(Clone, Copy)]
pub(super) enum Storage {
    Binding(BindingId),
    /// A parameter that is aliased by an element of the mapped `arguments` object, which holds it.
    Mapped {
        object: BindingId,
        index: u32,
    },
    /// A variable of a huge function, in the table that holds those for which there is no room.
    Slot {
        table: BindingId,
        index: u32,
    },
}

fn binding_kind(symbol: &Symbol<'_>) -> BindingKind {
    match symbol.kind {
        SymbolKind::Var => BindingKind::Var,
        SymbolKind::Let | SymbolKind::CatchParameter | SymbolKind::LoopShadow => BindingKind::Let,
        SymbolKind::Const | SymbolKind::FunctionName | SymbolKind::ClassName | SymbolKind::Import => BindingKind::Const,
        SymbolKind::Function => BindingKind::Function,
        SymbolKind::Parameter => BindingKind::Parameter,
        SymbolKind::Arguments | SymbolKind::WithObject | SymbolKind::Host => BindingKind::Synthetic,
    }
}

/// Whether a symbol needs a binding. Those that the source does not declare need one only if they are used.
fn is_needed(symbol: &Symbol<'_>) -> bool {
    symbol.used
        || !matches!(
            symbol.kind,
            SymbolKind::FunctionName | SymbolKind::ClassName | SymbolKind::LoopShadow | SymbolKind::Host
        )
}

impl<'a> Lowerer<'a, '_, '_> {
    /// Gives a symbol a binding in the innermost scope.
    pub(super) fn declare(&mut self, id: SymbolId<'a>) -> BindingId {
        let symbol = &self.analysis.symbols[id];
        let initial = match symbol.kind {
            _ if symbol.starts_undefined() => Initial::Undefined,
            _ if symbol.early => Initial::Hole,
            _ => Initial::Assigned,
        };
        let binding = if symbol.exported {
            self.exported_binding(symbol.name, binding_kind(symbol), initial)
        } else {
            self.add_binding(self.frame.scope, symbol.name, binding_kind(symbol), initial)
        };
        self.storage.insert(id, Storage::Binding(binding));
        binding
    }

    /// Declares the symbols of a scope that have no storage yet, in the innermost HIR scope.
    pub(super) fn declare_all(&mut self, scope: ScopeId<'a>) {
        let analysis = self.analysis;
        for &symbol in &analysis.scopes[scope].symbols {
            if is_needed(&analysis.symbols[symbol])
                && !self.storage.contains_idx(symbol)
                && !self.declare_in_table(symbol)
            {
                self.declare(symbol);
            }
        }
    }

    /// Runs `lower` in a scope of the source, which becomes a scope of the HIR if it has bindings.
    pub(super) fn in_scope(
        &mut self,
        scope: ScopeId<'a>,
        kind: hir::ScopeKind,
        out: &mut Statements,
        lower: impl FnOnce(&mut Self, &mut Statements),
    ) {
        if !self.has_bindings(scope) {
            return lower(self, out);
        }
        out.push(self.in_new_scope(kind, |this, out| {
            this.declare_all(scope);
            this.instantiate_functions(scope, out);
            lower(this, out);
        }));
    }

    pub(super) fn has_bindings(&self, scope: ScopeId<'a>) -> bool {
        self.analysis.scopes[scope].symbols.iter().any(|&symbol| is_needed(&self.analysis.symbols[symbol]))
    }

    /// Makes the hoisted functions of a scope. Of several with one name, only the last can ever be seen.
    pub(super) fn instantiate_functions(&mut self, scope: ScopeId<'a>, out: &mut Statements) {
        let analysis = self.analysis;
        let mut names = FxHashSet::default();
        let named = analysis.scopes[scope].hoisted.iter().rev().filter_map(|&node| Some((node.id.as_ref()?, node)));
        let visible: Vec<_> = named.filter(|(id, _)| names.insert(id.name.as_str())).collect();
        for &(id, node) in visible.iter().rev() {
            let closure = self.function_declaration(node, id.name.as_str());
            out.push(self.eval(self.write_declared(analysis.declaration(id), closure, id.span)));
        }
    }

    pub(super) fn binding_of(&self, symbol: SymbolId<'a>) -> Option<BindingId> {
        match self.storage.get(symbol)? {
            Storage::Binding(binding) => Some(*binding),
            Storage::Mapped { .. } | Storage::Slot { .. } => None,
        }
    }

    fn storage_of(&self, reference: &Reference<'a>) -> Option<Storage> {
        self.storage.get(reference.symbol?).copied()
    }

    /// Whether an access must check for the dead zone.
    fn is_checked(&self, reference: &Reference<'a>) -> bool {
        reference.early && reference.symbol.is_some_and(|symbol| self.analysis.symbols[symbol].kind != SymbolKind::Var)
    }

    fn checked_name(&self, reference: &Reference<'a>) -> Option<&'a str> {
        self.is_checked(reference).then_some(reference.name)
    }

    /// The variable as an operand, if reading it has no effect, and `may_change` or it never changes.
    pub(super) fn variable_operand(&self, reference: &Reference<'a>, may_change: bool) -> Option<Operand> {
        if reference.through_with || self.is_checked(reference) {
            return None;
        }
        let Some(storage) = self.storage_of(reference) else {
            return global_constant(reference.name).map(Operand::Constant);
        };
        let symbol = &self.analysis.symbols[reference.symbol?];
        match storage {
            Storage::Binding(binding) if may_change || !(symbol.reassigned || reference.early) => Some(binding.into()),
            Storage::Binding(_) | Storage::Mapped { .. } | Storage::Slot { .. } => None,
        }
    }

    /// Whether storing to the variable runs no code and cannot fail.
    pub(super) fn is_plain_store(&self, reference: &Reference<'a>) -> bool {
        let mutable = |symbol| binding_kind(&self.analysis.symbols[symbol]) != BindingKind::Const;
        self.storage_of(reference).is_some()
            && !(reference.through_with || self.is_checked(reference))
            && (reference.usage == Usage::Initialize || reference.symbol.is_some_and(mutable))
    }

    /// Reads what a name means when no `with` object supplies it. A missing global is `undefined` if `lenient`.
    pub(super) fn read_declared(&self, reference: &Reference<'a>, lenient: bool, span: Span) -> ExprId {
        match self.storage_of(reference) {
            Some(Storage::Binding(binding)) if self.is_checked(reference) => {
                self.at(span, self.expr(Expr::Read { binding, checked: true }))
            }
            Some(Storage::Binding(binding)) => self.read(binding),
            Some(Storage::Mapped { object, index }) => {
                self.intrinsic(Intrinsic::GetMappedParameter, &[self.read(object), self.number(index)])
            }
            Some(Storage::Slot { table, index }) => {
                self.at(span, self.read_slot(table, index, self.checked_name(reference)))
            }
            None => match global_constant(reference.name) {
                Some(constant) => self.constant(constant),
                None => self.at(span, self.expr(Expr::GetGlobal { name: self.intern(reference.name), lenient })),
            },
        }
    }

    /// Assigns or initialises what a name means when no `with` object supplies it. The result is the value.
    pub(super) fn write_declared(&self, reference: &Reference<'a>, value: ExprId, span: Span) -> ExprId {
        let initializes = reference.usage == Usage::Initialize;
        let Some(id) = reference.symbol.filter(|&id| self.storage.contains_idx(id)) else {
            return self.at(span, self.write_global(reference, value));
        };
        let symbol = &self.analysis.symbols[id];
        let immutable = binding_kind(symbol) == BindingKind::Const;
        if immutable && !initializes {
            if symbol.kind == SymbolKind::FunctionName && !self.frame.strict {
                return value;
            }
            let mut before = vec![self.eval(value)];
            // An import is initialised from the start, whatever the state of the variable that it names.
            let is_early = reference.early && symbol.kind != SymbolKind::Import;
            before.extend(is_early.then(|| self.eval(self.read_declared(reference, false, span))));
            return self.after(before, self.at(span, self.throw_type_error("Assignment to constant variable.")));
        }
        self.at(span, self.write_symbol(id, value, self.checked_name(reference)))
    }

    /// Stores to a symbol that has storage. If it has a `checked_name`, it may be in its dead zone.
    pub(super) fn write_symbol(&self, symbol: SymbolId<'a>, value: ExprId, checked_name: Option<&str>) -> ExprId {
        match self.storage[symbol] {
            Storage::Binding(binding) => self.expr(Expr::Write { binding, value, checked: checked_name.is_some() }),
            Storage::Slot { table, index } => self.write_slot(table, index, value, checked_name),
            Storage::Mapped { object, index } => {
                self.intrinsic(Intrinsic::SetMappedParameter, &[self.read(object), self.number(index), value])
            }
        }
    }

    fn write_global(&self, reference: &Reference<'a>, value: ExprId) -> ExprId {
        let op = match reference.symbol.filter(|_| reference.usage == Usage::Initialize) {
            Some(symbol) if self.analysis.symbols[symbol].is_lexical() => Intrinsic::InitializeGlobalLexical,
            Some(_) => Intrinsic::InitializeGlobalFunction,
            None => {
                return self.expr(Expr::SetGlobal {
                    name: self.intern(reference.name),
                    value,
                    strict: self.frame.strict,
                });
            }
        };
        self.intrinsic(op, &[self.string(reference.name), value])
    }

    /// The innermost `with` object that has the name, or `undefined`.
    pub(super) fn find_with_object(&self, reference: &Reference<'a>) -> ExprId {
        let analysis = self.analysis;
        let declaring = reference.symbol.map(|symbol| analysis.symbols[symbol].scope);
        let crossed = analysis.ancestors(reference.scope).take_while(|&scope| Some(scope) != declaring);
        let with_scopes = crossed.map(|scope| &analysis.scopes[scope]).filter(|scope| scope.kind == ScopeKind::With);
        let objects: Vec<_> = with_scopes.filter_map(|scope| self.binding_of(scope.symbols[0])).collect();
        objects.into_iter().rev().fold(self.undefined(), |outer, object| {
            let has = self.intrinsic(Intrinsic::WithHasBinding, &[self.read(object), self.string(reference.name)]);
            self.conditional(has, self.read(object), outer)
        })
    }

    /// `delete name`, where no `with` object supplies it.
    pub(super) fn delete_declared(&self, reference: &Reference<'a>) -> ExprId {
        match self.storage_of(reference) {
            Some(_) => self.boolean(false),
            None => self.intrinsic(Intrinsic::DeleteGlobal, &[self.string(reference.name)]),
        }
    }

    /// Annex B.3.2: evaluating a function declaration in a block copies the function to a `var`.
    pub(super) fn copy_block_function(&self, function: &Reference<'a>, variable: SymbolId<'a>, span: Span) -> ExprId {
        let value = self.read_declared(function, false, span);
        if self.storage.contains_idx(variable) {
            return self.write_symbol(variable, value, None);
        }
        self.intrinsic(Intrinsic::SetGlobalBlockFunction, &[self.string(function.name), value])
    }
}

/// The value of a global that can be neither changed nor shadowed by another script.
fn global_constant(name: &str) -> Option<Constant> {
    match name {
        "undefined" => Some(Constant::Undefined),
        "NaN" => Some(Constant::Number(f64::NAN)),
        "Infinity" => Some(Constant::Number(f64::INFINITY)),
        _ => None,
    }
}
