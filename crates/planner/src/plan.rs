//! Runs the analyses in order, and answers questions about their results.

use jscil_abi::Layouts;
use jscil_hir::{BindingId, CallableId, ClassId, ExprId, Program};
use la_arena::{Arena, ArenaMap};

use crate::calls::{References, Scanner};
use crate::known::KnownValues;
use crate::members::Members;
use crate::{
    CallSite, Catalogue, ClassBase, Dispatch, Edge, Known, Names, Part, SccId, SccPolicy, Stage, bases, graph, parts,
    stack,
};

/// Plans the compilation of a program.
pub fn plan(program: &Program, layouts: &Layouts, policy: SccPolicy) -> Plan {
    let known = KnownValues::new(program);
    let bases = bases::bases(program, &known);
    let scanner = Scanner { program, layouts, known: &known, members: Members::new(program, &bases) };
    let mut references: ArenaMap<_, _> = program.callables.iter().map(|(id, _)| (id, scanner.scan(id))).collect();

    let stages: Arena<_> = graph::components(program, &references, |_| true).into_iter().collect();
    let membership: ArenaMap<_, _> =
        stages.iter().flat_map(|(id, stage)| stage.members.iter().map(move |&member| (member, id))).collect();
    if policy == SccPolicy::Late {
        for (caller, found) in references.iter_mut() {
            for (_, site) in found.sites.iter_mut().filter(|(_, site)| membership[site.callee] == membership[caller]) {
                site.dispatch = Dispatch::Late;
            }
        }
    }
    let stack_checks = stack::checks(program, &references);
    let catalogue = Catalogue::discover(program, layouts, &bases);
    let legacy = program.callables.iter().filter(|&(id, _)| layouts.environment(id).is_legacy_emitted());
    let parts = legacy.map(|(id, callable)| (id, parts::parts(&callable.body))).collect();
    Plan { parts, policy, catalogue, known, bases, references, stages, membership, stack_checks }
}

/// What is decided about a program before any code is made. The ids given to its methods must come from that program.
#[derive(Debug)]
pub struct Plan {
    parts: ArenaMap<CallableId, Vec<Part>>,
    policy: SccPolicy,
    catalogue: Catalogue,
    known: KnownValues,
    bases: ArenaMap<ClassId, ClassBase>,
    references: ArenaMap<CallableId, References>,
    stages: Arena<Stage>,
    membership: ArenaMap<CallableId, SccId>,
    stack_checks: ArenaMap<CallableId, bool>,
}

impl Plan {
    /// The policy that it was made with.
    pub fn policy(&self) -> SccPolicy {
        self.policy
    }

    /// Every callable, with its signature.
    pub fn catalogue(&self) -> &Catalogue {
        &self.catalogue
    }

    /// The metadata names.
    pub fn names(&self) -> &Names {
        self.catalogue.names()
    }

    /// The stages: dependencies first, and the top levels of modules last.
    pub fn stages(&self) -> &Arena<Stage> {
        &self.stages
    }

    /// Every callable once, in the order of the stages.
    pub fn order(&self) -> impl Iterator<Item = CallableId> {
        self.stages.values().flat_map(|stage| stage.members.iter().copied())
    }

    /// The stage that a callable is in.
    pub fn scc(&self, callable: CallableId) -> SccId {
        self.membership[callable]
    }

    /// What a callable depends on, sorted.
    pub fn edges(&self, caller: CallableId) -> &[Edge] {
        &self.references[caller].edges
    }

    /// The target of an [`Expr::Call`](jscil_hir::Expr::Call) or [`Expr::New`](jscil_hir::Expr::New), if it is known.
    pub fn call_site(&self, caller: CallableId, call: ExprId) -> Option<CallSite> {
        let sites = self.call_sites(caller);
        sites.binary_search_by_key(&call, |&(expr, _)| expr).ok().map(|index| sites[index].1)
    }

    /// Every call and `new` in a body whose target is known.
    pub fn call_sites(&self, caller: CallableId) -> &[(ExprId, CallSite)] {
        &self.references[caller].sites
    }

    /// What a binding holds, if its only write stores a function, a class or a constant.
    pub fn known(&self, binding: BindingId) -> Option<Known> {
        self.known.binding(binding)
    }

    /// What a class extends.
    pub fn class_base(&self, class: ClassId) -> ClassBase {
        self.bases[class]
    }

    /// The statements that get methods of their own, if the callable is legacy-emitted and huge.
    pub fn parts(&self, callable: CallableId) -> &[Part] {
        self.parts.get(callable).map_or(&[], Vec::as_slice)
    }

    /// Whether a callable must check the stack, because it can take part in recursion that the runtime does not see.
    pub fn needs_stack_check(&self, callable: CallableId) -> bool {
        self.stack_checks[callable]
    }
}
