//! The dependency graph's edges, and its strongly connected components in dependency order.

use jscil_hir::{CallableId, CallableKind, Program};
use la_arena::{ArenaMap, Idx};
use petgraph::graph::{DiGraph, NodeIndex};

use crate::calls::References;

/// Why one callable depends on another. `obj.m()` makes no edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum EdgeKind {
    /// `f()`.
    Call,
    /// `new C()`.
    Construct,
    /// It makes the function object, or uses it as a value.
    Value,
    /// `this.m()`, where the class declares or inherits `m`.
    ThisMethod,
    /// `super.m()`, where the base class is known.
    SuperMethod,
}

/// A dependency of some callable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Edge {
    /// What it depends on.
    pub callee: CallableId,
    /// Why.
    pub kind: EdgeKind,
}

/// A stage of one [`Plan`](crate::Plan). Earlier stages have lower ids.
pub type SccId = Idx<Stage>;

/// A strongly connected component: callables that all depend on each other, or a single one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stage {
    /// The callables, in source order.
    pub members: Vec<CallableId>,
    /// Whether it has several members, or one that depends on itself.
    pub cyclic: bool,
}

/// The components of the graph of the edges that `follow` accepts: dependencies first, and the modules' top levels last.
pub(crate) fn components(
    program: &Program,
    references: &ArenaMap<CallableId, References>,
    follow: impl Fn(EdgeKind) -> bool,
) -> Vec<Stage> {
    let node = |callable: CallableId| NodeIndex::from(callable.into_raw().into_u32());
    let mut graph = DiGraph::<CallableId, ()>::with_capacity(program.callables.len(), 0);
    for (callable, _) in program.callables.iter() {
        graph.add_node(callable);
    }
    let callees = |caller| references[caller].edges.iter().filter(|edge| follow(edge.kind)).map(|edge| edge.callee);
    for (caller, _) in program.callables.iter() {
        for callee in callees(caller) {
            graph.add_edge(node(caller), node(callee), ());
        }
    }
    // Kosaraju's algorithm, because petgraph's version of Tarjan's recurses.
    let mut stages: Vec<_> = petgraph::algo::kosaraju_scc(&graph)
        .into_iter()
        .map(|nodes| {
            let mut members: Vec<_> = nodes.into_iter().map(|node| graph[node]).collect();
            members.sort_unstable();
            let cyclic = members.len() > 1 || callees(members[0]).any(|callee| callee == members[0]);
            Stage { members, cyclic }
        })
        .collect();
    // Nothing depends on a top level, so moving it to the end keeps the order valid.
    stages.sort_by_key(|stage| program.callables[stage.members[0]].kind == CallableKind::ModuleBody);
    stages
}
