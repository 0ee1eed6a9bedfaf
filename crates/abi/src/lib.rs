//! Closure conversion: a [`Program`](jscil_hir::Program) in, [`Layouts`] out.
//!
//! The layouts say where each variable lives, which scopes exist at run time, what environment each callable expects,
//! and how a caller supplies it. Every emitter asks here and does no index arithmetic of its own, which is what lets
//! their code call each other. `docs/abi.md` is the contract.
//!
//! ```text
//! let total;                      the chain of `add`
//! function outer(a) {             [0] ──▶ module frame { total }
//!   function middle(b) {          [1]     null: `add` never uses `a`
//!     const add = () =>           [2] ──▶ scope of middle { b }
//!       total += b;
//!   }
//!   return () => a;
//! }
//! ```
//!
//! Invariants:
//! - The crate speaks ids. It knows no token, cast or CIL local, and does not change the HIR.
//! - The module frame always exists and is slot 0. Any other scope has an object only if a variable in it is captured,
//!   or if it holds the state of a resumable callable.
//! - A chain never changes once built. It ends at the last slot that is needed, and is null where none is.
//! - The callee chooses the layout, and every caller can build it.
//!
//! ```
//! use jscil_abi::{BindingStorage, Layouts, ParentScope, Request};
//! use jscil_frontend::{MemoryLoader, Options, load};
//!
//! let loader = MemoryLoader::new().with_file("main.js", "function adder(n) { return x => x + n; }");
//! let (program, _) = load(&["main.js"], &Options::default(), &loader).unwrap();
//! let layouts = Layouts::uniform(&program, Request::Generalized);
//!
//! let (arrow, _) = program.callables.iter().next_back().unwrap();
//! let (n, _) = program.bindings.iter().find(|(_, binding)| program.strings.is(binding.name, "n")).unwrap();
//! let storage = layouts.environment(arrow).storage(n);
//! assert!(matches!(storage, BindingStorage::ParentScopeField(ParentScope::Slot(1), _)));
//! ```

mod builder;
mod captures;
mod chain;
mod entry;
mod layouts;
mod linked;
mod objects;
mod recipe;
mod storage;

pub use chain::{ScopeChainLayout, ScopeSlot, ScopesLayoutKind};
pub use entry::{CallableAbi, EntryKind, HiddenArgument, MAX_DELEGATE_ARITY, ScopesSource};
pub use layouts::{ClassLayout, EnvironmentLayout, Layouts, Request};
pub use linked::{Activation, Row, RowSlot, Target};
pub use objects::{ObjectKind, ScopeObject};
pub use recipe::{ChainRecipe, DirectChain, SlotSource};
pub use storage::{BindingStorage, ParentScope, ScopeField};

/// Narrows a count of scopes, bindings or parameters.
fn narrow(count: usize) -> u32 {
    u32::try_from(count).expect("an arena holds fewer than 2^32 items")
}
