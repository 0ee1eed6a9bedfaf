//! Finds the bindings that have exactly one write, and what that write stores.

use jscil_hir::{
    BindingId, CallableId, CallableKind, ClassId, Constant, Expr, ExprId, Hidden, Initial, Program, ScopeId, ScopeKind,
    Stmt,
};
use la_arena::ArenaMap;

/// A value that is known at compile time, up to the identity of function objects.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum KnownValue {
    /// A function object of this callable.
    Function(CallableId),
    /// The constructor of an evaluation of this class.
    Class(ClassId),
    /// A constant.
    Constant(Constant),
}

/// What a binding with a single write in the program's text can hold. That write may run many times, so two reads may
/// see different function objects of the one callable.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Known {
    /// What the write stores.
    pub value: KnownValue,
    /// Whether a read may see `undefined` instead.
    pub may_be_undefined: bool,
    /// Whether a read may see the hole instead, which a checked read turns into an error.
    pub may_be_hole: bool,
    /// The innermost scope of which a reader and the function object are sure to see the same instance.
    pub(crate) shared: Option<ScopeId>,
}

impl Known {
    /// Whether every read sees [`Self::value`].
    pub fn is_certain(self) -> bool {
        !self.may_be_undefined && !self.may_be_hole
    }

    /// The code that calling or constructing the value runs.
    pub fn callable(self, program: &Program) -> Option<CallableId> {
        match self.value {
            KnownValue::Function(callable) => Some(callable),
            KnownValue::Class(class) => Some(program.classes[class].constructor),
            KnownValue::Constant(_) => None,
        }
    }

    /// What is known once the value has been stored in a binding.
    fn stored_in(mut self, program: &Program, binding: BindingId) -> Self {
        let binding = &program.bindings[binding];
        self.may_be_undefined |= binding.initial == Initial::Undefined;
        self.may_be_hole |= binding.initial == Initial::Hole;
        // Renewing a loop head carries the value into an instance that the function object has never seen.
        let home = &program.scopes[binding.scope];
        let stable = if home.kind == ScopeKind::LoopHead { home.parent } else { Some(binding.scope) };
        self.shared = self.shared.zip(stable).and_then(|(a, b)| common_ancestor(program, a, b));
        self
    }

    fn read(mut self, checked: bool) -> Self {
        self.may_be_hole &= !checked;
        self
    }
}

/// A scope is allocated after its parent, so the later of two is never an ancestor of the other.
fn common_ancestor(program: &Program, mut a: ScopeId, mut b: ScopeId) -> Option<ScopeId> {
    while a != b {
        (a, b) = (a.min(b), program.scopes[a.max(b)].parent?);
    }
    Some(a)
}

/// Where the value of an expression comes from.
enum Origin {
    Literal(Known),
    Read { binding: BindingId, checked: bool },
    Unknown,
}

fn origin(program: &Program, callable: CallableId, mut expr: ExprId) -> Origin {
    let literal = |value, shared| Origin::Literal(Known { value, may_be_undefined: false, may_be_hole: false, shared });
    let function = |id: CallableId| match program.callables[id].kind {
        CallableKind::ClassConstructor(class) => literal(KnownValue::Class(class), program.enclosing_scope(id)),
        _ => literal(KnownValue::Function(id), program.enclosing_scope(id)),
    };
    loop {
        return match program.callables[callable].body.exprs[expr] {
            Expr::Then(_, value) | Expr::Write { value, .. } => {
                expr = value;
                continue;
            }
            Expr::Constant(constant) => literal(KnownValue::Constant(constant), None),
            Expr::Closure(closure) => function(closure),
            Expr::Hidden(Hidden::Callee) => function(callable),
            Expr::Class(class) => function(program.classes[class].constructor),
            Expr::Read { binding, checked } => Origin::Read { binding, checked },
            _ => Origin::Unknown,
        };
    }
}

/// The known value of every binding that has one.
#[derive(Debug)]
pub(crate) struct KnownValues(ArenaMap<BindingId, Known>);

impl KnownValues {
    pub(crate) fn new(program: &Program) -> Self {
        let mut writes = single_writes(program);
        let mut values = ArenaMap::<BindingId, Known>::default();
        let mut copies = Vec::new();
        for (start, _) in program.bindings.iter() {
            // Follows `a = b`, `b = c` and so on to a literal. Taking each write as it is passed ends cycles.
            let mut binding = start;
            let mut known = loop {
                let Some((callable, value)) = writes.remove(binding) else { break values.get(binding).copied() };
                match origin(program, callable, value) {
                    Origin::Literal(known) => {
                        copies.push((binding, false));
                        break Some(known);
                    }
                    Origin::Read { binding: source, checked } => {
                        copies.push((binding, checked));
                        binding = source;
                    }
                    Origin::Unknown => break None,
                }
            };
            while let Some((binding, checked)) = copies.pop() {
                known = known.map(|known| known.read(checked).stored_in(program, binding));
                values.extend(known.map(|known| (binding, known)));
            }
        }
        Self(values)
    }

    pub(crate) fn binding(&self, binding: BindingId) -> Option<Known> {
        self.0.get(binding).copied()
    }

    pub(crate) fn expr(&self, program: &Program, callable: CallableId, expr: ExprId) -> Option<Known> {
        match origin(program, callable, expr) {
            Origin::Literal(known) => Some(known),
            Origin::Read { binding, checked } => Some(self.binding(binding)?.read(checked)),
            Origin::Unknown => None,
        }
    }
}

/// The value expression of each binding that exactly one expression writes, and nothing else does.
fn single_writes(program: &Program) -> ArenaMap<BindingId, (CallableId, ExprId)> {
    let mut writes = ArenaMap::default();
    let mut others = Vec::new();
    for (id, callable) in program.callables.iter() {
        others.extend(&callable.parameters);
        for stmt in callable.body.stmts.values() {
            if let Stmt::TryCatch { caught, .. } = *stmt {
                others.push(caught);
            }
        }
        for expr in callable.body.exprs.values() {
            if let Expr::Write { binding, value, .. } = *expr
                && writes.insert(binding, (id, value)).is_some()
            {
                others.push(binding);
            }
        }
    }
    for binding in others {
        writes.remove(binding);
    }
    writes
}
