//! Finds the bindings that outlive their callable's activation, and what each callable uses from outside.

use jscil_hir::{BindingId, CallableId, Expr, Program, ScopeId, ScopeKind};
use la_arena::ArenaMap;

use crate::objects::Objects;

/// The variable that an expression reads or writes.
pub(crate) fn accessed(expr: &Expr) -> Option<BindingId> {
    match *expr {
        Expr::Read { binding, .. } | Expr::Write { binding, .. } => Some(binding),
        _ => None,
    }
}

/// The callable in whose body another is written.
pub(crate) fn enclosing_callable(program: &Program, callable: CallableId) -> Option<CallableId> {
    program.enclosing_scope(callable).map(|scope| program.scopes[scope].owner)
}

/// Each access by a callable to a binding that it does not declare.
fn free_accesses(program: &Program, callable: CallableId) -> impl Iterator<Item = BindingId> {
    let accesses = program.callables[callable].body.exprs.values().filter_map(accessed);
    accesses.filter(move |&binding| program.owner(binding) != callable)
}

/// Whether each binding must be a field: it is exported, or a callable other than its owner uses it.
pub(crate) fn captured(program: &Program) -> ArenaMap<BindingId, bool> {
    let mut captured: ArenaMap<_, _> = program.bindings.iter().map(|(id, binding)| (id, binding.exported)).collect();
    for (callable, _) in program.callables.iter() {
        for binding in free_accesses(program, callable) {
            captured[binding] = true;
        }
    }
    captured
}

/// What a callable and everything nested in it use from outside.
#[derive(Clone, Debug, Default)]
pub(crate) struct Needs {
    /// The scope objects other than frames, outermost first.
    pub(crate) scopes: Vec<ScopeId>,
    /// Whether a field of a module frame is used.
    pub(crate) frame_fields: bool,
}

impl Needs {
    /// A scope is allocated after its parent, so among the ancestors of one callable the order of ids is that of depth.
    fn normalize(&mut self) {
        self.scopes.sort_unstable();
        self.scopes.dedup();
    }
}

/// The needs of every callable. Those of a class constructor include those of the class's members.
pub(crate) fn needs(program: &Program, objects: &Objects) -> ArenaMap<CallableId, Needs> {
    let mut all: ArenaMap<_, _> = program.callables.iter().map(|(id, _)| (id, Needs::default())).collect();
    // Inner callables come later in the arena, so each is complete before it is added to the one around it.
    for (callable, _) in program.callables.iter().rev() {
        let mut needs = std::mem::take(&mut all[callable]);
        for binding in free_accesses(program, callable) {
            let host = objects.host(program.bindings[binding].scope);
            if program.scopes[host].kind == ScopeKind::Module {
                needs.frame_fields = true;
            } else {
                needs.scopes.push(host);
            }
        }
        needs.normalize();
        if let Some(outer) = enclosing_callable(program, callable) {
            all[outer].frame_fields |= needs.frame_fields;
            all[outer].scopes.extend(needs.scopes.iter().filter(|&&scope| program.scopes[scope].owner != outer));
        }
        all[callable] = needs;
    }
    for class in program.classes.values() {
        let mut union = std::mem::take(&mut all[class.constructor]);
        for member in &class.members {
            union.frame_fields |= all[member.callable].frame_fields;
            union.scopes.extend(&all[member.callable].scopes);
        }
        union.normalize();
        all[class.constructor] = union;
    }
    all
}
