//! Walks the bodies that ask for the linked layout, to learn what can happen more than once and where accesses are.

use jscil_hir::{BindingId, Callable, CallableId, Expr, Node, Program, ScopeId, ScopeKind, Stmt};
use la_arena::ArenaMap;

use crate::Request;
use crate::captures::accessed;

/// What the linked layout needs to know about the shape of bodies.
#[derive(Debug, Default)]
pub(crate) struct Survey {
    joins_parent: ArenaMap<ScopeId, bool>,
    /// The closures that are made at most once for each instance of the scope directly around them, in source order.
    pub(super) made_once: Vec<(ScopeId, CallableId)>,
    /// Each access to a captured binding, with the scope directly around it.
    pub(super) accesses: Vec<(ScopeId, BindingId)>,
}

/// Where a node is.
#[derive(Clone, Copy)]
struct Site {
    scope: ScopeId,
    /// Whether a loop lies between the node and the scope.
    repeats: bool,
}

impl Survey {
    pub(crate) fn new(
        program: &Program,
        requests: &ArenaMap<CallableId, Request>,
        captured: &ArenaMap<BindingId, bool>,
    ) -> Self {
        let mut survey = Self::default();
        for (_, callable) in program.callables.iter().filter(|&(id, _)| requests[id] == Request::Linked) {
            survey.walk(program, callable, captured);
        }
        survey
    }

    /// Whether a scope keeps its variables in the row of its parent.
    pub(crate) fn joins_parent(&self, scope: ScopeId) -> bool {
        self.joins_parent.get(scope) == Some(&true)
    }

    fn walk(&mut self, program: &Program, callable: &Callable, captured: &ArenaMap<BindingId, bool>) {
        let body = &callable.body;
        let top = Site { scope: callable.scope, repeats: false };
        let mut pending: Vec<_> = body.root.iter().rev().map(|&stmt| (Node::Stmt(stmt), top)).collect();
        while let Some((node, mut site)) = pending.pop() {
            match node {
                Node::Stmt(stmt) => match body.stmts[stmt] {
                    Stmt::Loop(_) => site.repeats = true,
                    Stmt::Scoped(scope, _) => site = self.enter(program, scope, site),
                    _ => {}
                },
                Node::Expr(expr) => match body.exprs[expr] {
                    Expr::Closure(closure) if !site.repeats => self.made_once.push((site.scope, closure)),
                    ref expr => {
                        let binding = accessed(expr).filter(|&binding| captured[binding]);
                        self.accesses.extend(binding.map(|binding| (site.scope, binding)));
                    }
                },
            }
            let first_child = pending.len();
            body.for_each_child(node, |child| pending.push((child, site)));
            pending[first_child..].reverse();
        }
    }

    fn enter(&mut self, program: &Program, scope: ScopeId, site: Site) -> Site {
        let once = !site.repeats && !self.joins_parent.contains_idx(scope);
        // A frame is not a row, and a loop head is cloned.
        let open = matches!(program.scopes[site.scope].kind, ScopeKind::Function | ScopeKind::Block);
        self.joins_parent.insert(scope, once && open && program.scopes[scope].kind == ScopeKind::Block);
        Site { scope, repeats: false }
    }
}
