//! Where a variable lives, as seen from one callable.

use jscil_hir::{ModuleId, ScopeId};

/// A field of a scope object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ScopeField {
    /// The scope that has the object. In the linked layout it may be an ancestor of the one that declares the variable.
    pub scope: ScopeId,
    /// The position in [`ScopeObject::fields`](crate::ScopeObject::fields).
    pub index: u32,
}

/// Where a callable finds the value of a binding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BindingStorage {
    /// Nothing captures it. The emitter chooses a local, or none.
    IlLocal,
    /// It is the parameter at this JavaScript position, and nothing captures it.
    IlArgument(u32),
    /// A field of a scope object that this callable makes. For the top level of a module, that includes the frame.
    LeafScopeField(ScopeField),
    /// A field of a scope object that this callable is given.
    ParentScopeField(ParentScope, ScopeField),
}

/// How a callable reaches a scope object that it did not make.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ParentScope {
    /// The frame of its own module: the first argument of an internal entry, and slot 0 of any chain.
    Frame,
    /// This slot of its chain, which is never 0.
    Slot(u32),
    /// The frame of another module, which its own frame can reach.
    Module(ModuleId),
    /// The object that a linked callable is given, after following so many parent links.
    Link(u32),
}
