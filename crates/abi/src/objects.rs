//! Decides which scopes have a run-time object, and which object holds each captured variable.

use jscil_hir::{BindingId, Program, ScopeId, ScopeKind};
use la_arena::ArenaMap;

use crate::{ScopeField, narrow};

/// What a scope's object is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ObjectKind {
    /// The module frame, which lives as long as the module instance.
    Frame,
    /// Captured variables, made on each entry to the scope.
    Variables,
    /// The own scope of a resumable callable. Besides any variables, it holds the suspended state and the environment
    /// that the call started with.
    Resumable,
}

/// The run-time object of a scope.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScopeObject {
    /// What it is for.
    pub kind: ObjectKind,
    /// Its variables, which all take their [`Initial`](jscil_hir::Initial) value when it is made. In the linked layout
    /// they include those of inner blocks that are entered at most once for each of these objects.
    pub fields: Vec<BindingId>,
}

/// The scope objects of a program.
#[derive(Debug, Default)]
pub(crate) struct Objects {
    objects: ArenaMap<ScopeId, ScopeObject>,
    fields: ArenaMap<BindingId, ScopeField>,
    hosts: ArenaMap<ScopeId, ScopeId>,
    /// For each scope, the nearest scope at or above it that has a slot in chains, and the index of that slot.
    nearest: ArenaMap<ScopeId, (ScopeId, u32)>,
}

impl Objects {
    /// `joins_parent` says whether a scope keeps its variables in the same object as its parent does.
    pub(crate) fn new(
        program: &Program,
        captured: &ArenaMap<BindingId, bool>,
        joins_parent: impl Fn(ScopeId) -> bool,
    ) -> Self {
        let mut this = Self::default();
        for (id, scope) in program.scopes.iter() {
            let host = scope.parent.filter(|_| joins_parent(id)).map_or(id, |parent| this.hosts[parent]);
            this.hosts.insert(id, host);
            let resumable = program.callables[scope.owner].flavor.is_resumable();
            match scope.kind {
                ScopeKind::Module => _ = this.object_mut(id, ObjectKind::Frame),
                ScopeKind::Function if resumable => _ = this.object_mut(id, ObjectKind::Resumable),
                ScopeKind::Function | ScopeKind::Block | ScopeKind::LoopHead => {}
            }
            for &binding in scope.bindings.iter().filter(|&&binding| captured[binding]) {
                let fields = &mut this.object_mut(host, ObjectKind::Variables).fields;
                let index = narrow(fields.len());
                fields.push(binding);
                this.fields.insert(binding, ScopeField { scope: host, index });
            }
        }
        for (id, scope) in program.scopes.iter() {
            let nearest = match scope.parent.map(|parent| this.nearest[parent]) {
                None => (id, 0),
                Some((_, slot)) if this.has_variables(id) => (id, slot + 1),
                Some(outer) => outer,
            };
            this.nearest.insert(id, nearest);
        }
        this
    }

    fn object_mut(&mut self, scope: ScopeId, kind: ObjectKind) -> &mut ScopeObject {
        self.objects.entry(scope).or_insert_with(|| ScopeObject { kind, fields: Vec::new() })
    }

    pub(crate) fn get(&self, scope: ScopeId) -> Option<&ScopeObject> {
        self.objects.get(scope)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (ScopeId, &ScopeObject)> {
        self.objects.iter()
    }

    pub(crate) fn has_variables(&self, scope: ScopeId) -> bool {
        self.get(scope).is_some_and(|object| !object.fields.is_empty())
    }

    pub(crate) fn field(&self, binding: BindingId) -> Option<ScopeField> {
        self.fields.get(binding).copied()
    }

    /// The scope whose object holds the captured variables of `scope`.
    pub(crate) fn host(&self, scope: ScopeId) -> ScopeId {
        self.hosts[scope]
    }

    /// The nearest scope at or above `scope` that has a slot in chains.
    pub(crate) fn nearest(&self, scope: ScopeId) -> ScopeId {
        self.nearest[scope].0
    }

    /// The scope in the slot before that of `scope`.
    pub(crate) fn outer(&self, program: &Program, scope: ScopeId) -> Option<ScopeId> {
        program.scopes[scope].parent.map(|parent| self.nearest(parent))
    }

    /// The index of [`Self::nearest`] in every generalized chain that holds it.
    pub(crate) fn slot(&self, scope: ScopeId) -> u32 {
        self.nearest[scope].1
    }
}
