//! Scans each body for the callables that it depends on, and for calls whose target is known.

use jscil_abi::{DirectChain, Layouts};
use jscil_hir::{Callable, CallableId, CallableKind, Expr, ExprId, Flavor, Program};
use rustc_hash::FxHashSet;

use crate::known::KnownValues;
use crate::members::Members;
use crate::{Edge, EdgeKind};

/// How calls within a cycle of the dependency graph are made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SccPolicy {
    /// Directly, which works because every callable is declared before any body is compiled.
    #[default]
    Early,
    /// Through the function object.
    Late,
}

/// How a call with a known target is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dispatch {
    /// By calling the callee's method, with this environment.
    Early(DirectChain),
    /// Through the function object, like a call of an unknown value.
    Late,
}

/// A call or `new` whose target is known, and accepts being called or constructed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CallSite {
    /// The function, or the constructor of the class.
    pub callee: CallableId,
    /// Whether the callee expression may be `undefined` instead, which is a `TypeError` once the arguments are evaluated.
    /// The hole is the business of the read: it is either checked or cannot happen.
    pub may_be_undefined: bool,
    /// How to make the call.
    pub dispatch: Dispatch,
}

/// What one body refers to.
#[derive(Debug, Default)]
pub(crate) struct References {
    /// Its dependencies, sorted and distinct.
    pub(crate) edges: Vec<Edge>,
    /// Its calls with a known target, sorted by expression.
    pub(crate) sites: Vec<(ExprId, CallSite)>,
    /// Whether it has any other call or `new`.
    pub(crate) calls_unknown: bool,
}

/// Finds the [`References`] of bodies.
pub(crate) struct Scanner<'a> {
    pub(crate) program: &'a Program,
    pub(crate) layouts: &'a Layouts,
    pub(crate) known: &'a KnownValues,
    pub(crate) members: Members<'a>,
}

impl Scanner<'_> {
    pub(crate) fn scan(&self, caller: CallableId) -> References {
        let exprs = &self.program.callables[caller].body.exprs;
        let mut found = References::default();
        let mut called = FxHashSet::default();
        for (id, expr) in exprs.iter() {
            let site = match *expr {
                Expr::Call { callee, .. } => self.site(caller, callee, EdgeKind::Call),
                Expr::New { callee, .. } => self.site(caller, callee, EdgeKind::Construct),
                Expr::CallMethod { .. } => None,
                _ => continue,
            };
            if let Some((callee, kind, site)) = site {
                called.insert(callee);
                found.edges.push(Edge { callee: site.callee, kind });
                found.sites.push((id, site));
            } else {
                found.edges.extend(self.members.edge(caller, expr));
                found.calls_unknown = true;
            }
        }
        for (id, expr) in exprs.iter() {
            let value = match *expr {
                Expr::Closure(closure) => Some(closure),
                Expr::Class(class) => Some(self.program.classes[class].constructor),
                Expr::Read { binding, .. } => self
                    .known
                    .binding(binding)
                    .and_then(|known| known.callable(self.program))
                    .filter(|_| !called.contains(&id)),
                _ => None,
            };
            found.edges.extend(value.map(|callee| Edge { callee, kind: EdgeKind::Value }));
        }
        found.edges.sort_unstable();
        found.edges.dedup();
        found
    }

    fn site(&self, caller: CallableId, target: ExprId, kind: EdgeKind) -> Option<(ExprId, EdgeKind, CallSite)> {
        let known = self.known.expr(self.program, caller, target)?;
        let callee = known.callable(self.program)?;
        if !accepts(&self.program.callables[callee], kind) {
            return None;
        }
        let dispatch = self.layouts.direct_call(caller, callee, known.shared).map_or(Dispatch::Late, Dispatch::Early);
        Some((target, kind, CallSite { callee, may_be_undefined: known.may_be_undefined, dispatch }))
    }
}

/// Whether a call or `new` runs the callable's body. If not, the function object throws.
fn accepts(callable: &Callable, kind: EdgeKind) -> bool {
    let constructs = kind == EdgeKind::Construct;
    match callable.kind {
        CallableKind::ClassConstructor(_) => constructs,
        CallableKind::FunctionDeclaration | CallableKind::FunctionExpression => {
            !constructs || callable.flavor == Flavor::Plain
        }
        CallableKind::Arrow
        | CallableKind::ObjectMethod
        | CallableKind::ClassMethod(_)
        | CallableKind::ClassStaticMethod(_)
        | CallableKind::ClassInitializer(_)
        | CallableKind::ModuleBody
        | CallableKind::ModuleLink => !constructs,
    }
}
