//! The facade: every question that an emitter may ask about environments.

use jscil_hir::{BindingId, CallableId, ClassId, ModuleId, Program, ScopeId};
use la_arena::ArenaMap;

use crate::linked::Rows;
use crate::objects::Objects;
use crate::{
    Activation, BindingStorage, CallableAbi, ChainRecipe, DirectChain, ParentScope, Row, ScopeChainLayout, ScopeField,
    ScopeObject, ScopesLayoutKind, builder,
};

/// Who compiles a callable, and the layout that they would like. The facade falls back on
/// [`ScopesLayoutKind::Generalized`] where the callable does not fit it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Request {
    /// The IR emitter, with arrays.
    Generalized,
    /// The IR emitter, with linked scopes.
    Linked,
    /// The legacy-style emitter. For a resumable callable this counts as [`Request::Generalized`].
    Legacy,
}

/// The environments of one program. The ids given to its methods must come from that program.
#[derive(Debug)]
pub struct Layouts {
    pub(crate) objects: Objects,
    pub(crate) rows: Rows,
    pub(crate) homes: ArenaMap<BindingId, Home>,
    pub(crate) callables: ArenaMap<CallableId, Environment>,
    pub(crate) recipes: ArenaMap<CallableId, ChainRecipe>,
    pub(crate) classes: ArenaMap<ClassId, (CallableId, bool)>,
    /// The distinct chain layouts, which sibling callables mostly share.
    pub(crate) chains: Vec<ScopeChainLayout>,
}

/// Where a binding lives, whoever asks.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Home {
    Local,
    Argument(u32),
    Field { field: ScopeField, owner: CallableId, module: ModuleId },
}

/// What is decided for each callable.
#[derive(Debug)]
pub(crate) struct Environment {
    pub(crate) request: Request,
    pub(crate) kind: ScopesLayoutKind,
    pub(crate) module: ModuleId,
    pub(crate) chain: usize,
    pub(crate) addressing: Addressing,
    pub(crate) contract: CallableAbi,
    pub(crate) class_entries: Vec<CallableAbi>,
    /// Whether the array that it is given can outlive the call, so that a surplus slot would keep a scope alive.
    pub(crate) retains_chain: bool,
}

/// How a callable finds an enclosing scope other than the frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Addressing {
    /// At the scope's generalized index.
    Depth,
    /// In slot 1, as there is only one.
    Parent,
    /// By parent links from the object of this scope.
    Link(ScopeId),
}

impl Layouts {
    /// Lays out a program, given a request for each callable.
    pub fn build(program: &Program, request: impl FnMut(CallableId) -> Request) -> Self {
        builder::build(program, request)
    }

    /// Lays out a program with the same request for all callables.
    pub fn uniform(program: &Program, request: Request) -> Self {
        Self::build(program, |_| request)
    }

    /// The environment of a callable.
    pub fn environment(&self, callable: CallableId) -> EnvironmentLayout<'_> {
        EnvironmentLayout { layouts: self, callable, data: &self.callables[callable] }
    }

    /// The environment of a class.
    pub fn class(&self, class: ClassId) -> ClassLayout<'_> {
        let (constructor, needs_scopes) = self.classes[class];
        ClassLayout { needs_scopes, chain: self.environment(constructor).chain() }
    }

    /// The object that entering a scope makes, if any.
    pub fn object(&self, scope: ScopeId) -> Option<&ScopeObject> {
        self.objects.get(scope)
    }

    /// Every scope that has an object, outer ones first.
    pub fn objects(&self) -> impl Iterator<Item = (ScopeId, &ScopeObject)> {
        self.objects.iter()
    }

    /// The field that holds a binding, if it is captured or exported.
    pub fn field(&self, binding: BindingId) -> Option<ScopeField> {
        self.objects.field(binding)
    }

    /// How the code around a callable gives its function object an environment. The constructor's is the class's.
    pub fn recipe(&self, callee: CallableId) -> &ChainRecipe {
        &self.recipes[callee]
    }

    /// What `caller` passes when it calls a function object that is known to be of `callee`, or `None` if it must call
    /// through the object: legacy-emitted code has no array to give to a linked closure.
    ///
    /// `shared` is a scope around `callee` of which the caller and the function object are known to see the same
    /// instance, as they then do of its ancestors. A function object can come from another activation, so having a
    /// scope in common is not enough.
    pub fn direct_call(&self, caller: CallableId, callee: CallableId, shared: Option<ScopeId>) -> Option<DirectChain> {
        let (caller, callee) = (self.environment(caller), self.environment(callee));
        if !callee.needs_scopes() {
            return Some(DirectChain::FrameOnly);
        }
        if caller.is_legacy_emitted() && callee.link().is_some() {
            return None;
        }
        // Both scopes are ancestors of the callee, so the outer one has the lower id.
        let same_instances =
            callee.chain().slots().last().zip(shared).is_some_and(|(last, shared)| last.scope <= shared);
        let fits = match (caller.link(), callee.link()) {
            (None, None) if callee.data.retains_chain => {
                caller.data.retains_chain && caller.data.chain == callee.data.chain
            }
            (None, None) => caller.chain().covers(callee.chain()),
            (ours, theirs) => ours == theirs,
        };
        Some(if same_instances && fits { DirectChain::Caller } else { DirectChain::FunctionObject })
    }

    /// The slots of a scope's object, if its owner asked for the linked layout. The module frame is not a row.
    pub fn row(&self, scope: ScopeId) -> Option<&Row> {
        self.rows.get(scope)
    }

    /// The row or closure that is current for code directly in a scope, if that code can reach any by links.
    pub fn current(&self, scope: ScopeId) -> Option<Activation> {
        self.rows.current(scope)
    }

    /// The waterfall index of a binding for code directly in `scope`, which must use it. It counts slots from
    /// [`Self::current`] and overflows into each parent. A binding that the code reaches in another way has none.
    pub fn waterfall_index(&self, scope: ScopeId, binding: BindingId) -> Option<u32> {
        self.rows.waterfall_index(scope, self.field(binding)?)
    }

    /// The field at a waterfall index for code directly in `scope`, or `None` if no variable is there.
    pub fn resolve_waterfall(&self, scope: ScopeId, index: u32) -> Option<ScopeField> {
        self.field(self.rows.walk(scope, index)?)
    }
}

/// The environment of a class.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ClassLayout<'a> {
    /// Whether any of its callables uses a binding from outside, those of module frames included. Exactly then does its
    /// `.ctor` take `scopes` and store them in `_scopes`.
    pub needs_scopes: bool,
    /// The union of its callables' chains, with the same indices. It is also the chain of its constructor.
    pub chain: &'a ScopeChainLayout,
}

/// The environment of one callable.
#[derive(Clone, Copy, Debug)]
pub struct EnvironmentLayout<'a> {
    layouts: &'a Layouts,
    callable: CallableId,
    data: &'a Environment,
}

impl<'a> EnvironmentLayout<'a> {
    /// The layout of the environment that it is given.
    pub fn kind(self) -> ScopesLayoutKind {
        self.data.kind
    }

    /// Whether the legacy-style emitter compiles it, whatever its layout.
    pub fn is_legacy_emitted(self) -> bool {
        self.data.request == Request::Legacy
    }

    /// The meaning of its `object[] scopes`.
    pub fn chain(self) -> &'a ScopeChainLayout {
        &self.layouts.chains[self.data.chain]
    }

    /// Whether its internal entry takes an environment after the frame, because it or something nested in it uses a
    /// slot other than 0. That environment is the chain, unless there is a [`Self::link`].
    pub fn needs_scopes(self) -> bool {
        !self.chain().is_frame_only()
    }

    /// The scope whose object a linked callable is given in place of a chain.
    pub fn link(self) -> Option<ScopeId> {
        match self.data.addressing {
            Addressing::Link(scope) => Some(scope),
            Addressing::Depth | Addressing::Parent => None,
        }
    }

    /// The shape of its contract entry.
    pub fn abi(self) -> CallableAbi {
        self.data.contract
    }

    /// Its entries on the CLR class: `.ctor`, or a public method and perhaps `m__scoped`. Only constructors and members
    /// with a constant public name have any.
    pub fn class_entries(self) -> &'a [CallableAbi] {
        &self.data.class_entries
    }

    /// Where it finds a binding that it declares or uses. This takes constant time.
    pub fn storage(self, binding: BindingId) -> BindingStorage {
        match self.layouts.homes[binding] {
            Home::Local => BindingStorage::IlLocal,
            Home::Argument(parameter) => BindingStorage::IlArgument(parameter),
            Home::Field { field, owner, .. } if owner == self.callable => BindingStorage::LeafScopeField(field),
            Home::Field { field, module, .. } if module != self.data.module => {
                BindingStorage::ParentScopeField(ParentScope::Module(module), field)
            }
            Home::Field { field, .. } => BindingStorage::ParentScopeField(self.parent_scope(field.scope), field),
        }
    }

    /// How it reaches the object of an enclosing scope that it needs.
    pub fn parent_scope(self, scope: ScopeId) -> ParentScope {
        let objects = &self.layouts.objects;
        match (objects.slot(scope), self.data.addressing) {
            (0, _) => ParentScope::Frame,
            (slot, Addressing::Depth) => ParentScope::Slot(slot),
            (_, Addressing::Parent) => ParentScope::Slot(1),
            (slot, Addressing::Link(link)) => ParentScope::Link(objects.slot(link) - slot),
        }
    }
}
