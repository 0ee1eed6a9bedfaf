//! How a caller supplies the environment that a callee expects.

use jscil_hir::ScopeId;

/// Where the maker of a function object finds one scope object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SlotSource {
    /// Nowhere: the callee does not need it.
    Null,
    /// The module frame.
    Frame,
    /// The current object of one of the maker's own scopes.
    Leaf(ScopeId),
    /// This slot of the maker's chain, which is never 0.
    CallerSlot(u32),
    /// The object that the maker, a linked callable, was given, after following so many parent links.
    CallerLink(u32),
}

/// How to give a new function object its environment. Closures made from equal recipes may share one array, as long as
/// none of the leaves that the recipe names has been entered or renewed in between.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ChainRecipe {
    /// The chain of the frame alone, which the frame caches.
    FrameOnly,
    /// The maker's own array, which holds exactly what the callee needs.
    Reuse,
    /// A new array with these elements.
    Build(Box<[SlotSource]>),
    /// Linked layout: a two-slot closure, whose parent is this object.
    Link(SlotSource),
    /// Linked layout: the current object of this scope of the maker is itself the function object.
    Embedded(ScopeId),
}

/// The environment that a direct call passes. None of these allocates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DirectChain {
    /// Nothing but the frame of the callee's module. A contract entry gets that frame's cached chain.
    FrameOnly,
    /// The environment that the caller itself was given.
    Caller,
    /// The environment in the callee's function object.
    FunctionObject,
}
