//! The meaning of each element of an `object[] scopes`.

use jscil_hir::{Program, ScopeId};

use crate::narrow;
use crate::objects::Objects;

/// How a callable reaches the scopes around it. It is known at compile time only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ScopesLayoutKind {
    /// An array with a slot for each enclosing scope that has captured variables, outermost first.
    Generalized,
    /// An array of the module frame and the scope of the immediate parent function. The callables of a class get the
    /// whole chain, with generalized indices.
    Legacy,
    /// A reference to the nearest enclosing scope object, which links to those further out. Only the contract entry
    /// takes an array: the module frame, then that object.
    Linked,
}

/// One element of a chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ScopeSlot {
    /// Its index in the array.
    pub index: u32,
    /// The scope whose object belongs there.
    pub scope: ScopeId,
    /// Whether the callable, or something nested in it, uses the scope. If not, the element may be null.
    pub needed: bool,
}

/// The slots of a chain: contiguous from 0, the module frame first, outermost to innermost, and ending with a needed one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ScopeChainLayout {
    slots: Box<[ScopeSlot]>,
}

impl ScopeChainLayout {
    /// The frame, followed by at most one scope.
    pub(crate) fn short(frame: ScopeId, scope: Option<ScopeId>) -> Self {
        let scopes = [frame].into_iter().chain(scope).enumerate();
        Self { slots: scopes.map(|(index, scope)| ScopeSlot { index: narrow(index), scope, needed: true }).collect() }
    }

    /// Every slot up to the last of `needs`, which is sorted.
    pub(crate) fn whole(program: &Program, objects: &Objects, frame: ScopeId, needs: &[ScopeId]) -> Self {
        let innermost = needs.last().copied().unwrap_or(frame);
        let mut slots: Box<[_]> = std::iter::successors(Some(innermost), |&scope| objects.outer(program, scope))
            .map(|scope| {
                let needed = scope == frame || needs.binary_search(&scope).is_ok();
                ScopeSlot { index: objects.slot(scope), scope, needed }
            })
            .collect();
        slots.reverse();
        Self { slots }
    }

    /// The slots, in order.
    pub fn slots(&self) -> &[ScopeSlot] {
        &self.slots
    }

    /// Whether the chain is the module frame alone.
    pub fn is_frame_only(&self) -> bool {
        self.slots.len() == 1
    }

    /// Whether an array built for this layout has everything that `other` needs, at the same indices.
    pub fn covers(&self, other: &Self) -> bool {
        other.slots.iter().all(|slot| !slot.needed || self.slots.get(slot.index as usize) == Some(slot))
    }
}
