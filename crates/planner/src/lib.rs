//! Plans a compilation: a [`Program`](jscil_hir::Program) and its [`Layouts`](jscil_abi::Layouts) in, a [`Plan`] out.
//!
//! The plan names every callable, says which calls have a known target, and orders the bodies so that dependencies come
//! first. A [`DeclarationWriter`] then collects a token for every callable in phase 1, and turns into the read-only
//! [`Registry`] of phase 2.
//!
//! Invariants:
//! - A callable is identified by its [`CallableId`], which is unique across modules. Names are for metadata only.
//! - The plan holds each callable once, and is the same for the same input.
//! - No analysis recurses, so chains of any length are safe.
//! - The crate does not know what a token is.
//!
//! ```
//! use jscil_abi::{Layouts, Request};
//! use jscil_frontend::{MemoryLoader, Options, load};
//! use jscil_planner::{SccPolicy, plan};
//!
//! let loader = MemoryLoader::new().with_file("main.js", "function outer() { inner(); } function inner() {}");
//! let (program, _) = load(&["main.js"], &Options::default(), &loader).unwrap();
//! let plan = plan(&program, &Layouts::uniform(&program, Request::Generalized), SccPolicy::Early);
//!
//! let order: Vec<_> = plan.order().map(|callable| plan.names().method(callable)).collect();
//! assert_eq!(order, ["inner", "outer", "Main"]);
//! ```

mod bases;
mod calls;
mod graph;
mod known;
mod members;
mod names;
mod parts;
mod plan;
mod registry;
mod stack;

pub use bases::ClassBase;
pub use calls::{CallSite, Dispatch, SccPolicy};
pub use graph::{Edge, EdgeKind, SccId, Stage};
pub use jscil_hir::CallableId;
pub use known::{Known, KnownValue};
pub use names::{Names, OwnerId, OwnerType};
pub use parts::Part;
pub use plan::{Plan, plan};
pub use registry::{CallableInfo, CallableSignature, Catalogue, DeclarationWriter, Registry, RegistryError};
