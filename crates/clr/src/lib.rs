//! What a JavaScript program looks like to the CLR: a program with its layouts and plan in, an assembly out.
//!
//! 1. [`Target::declare`] is phase 1. It fixes every type, field and method row.
//! 2. In phase 2 an emitter opens a [`Unit`] for each callable and writes its body through a [`Method`], which has the
//!    CIL that both emitters share: reaching a binding, making a scope, a chain or a closure, and calling. Finishing the
//!    unit adds the callable's other entries, which only forward.
//! 3. [`Target::write`] adds the tables that the runtime reads, and gives the bytes.
//!
//! Invariants:
//! - A [`Target`] cannot change, so units can be compiled on any thread and in any order.
//! - Where a variable lives is asked of `jscil-abi`, and never worked out here.
//! - Every member of the runtime that compiled code uses is declared once, in [`Helper`] or [`Runtime`].
//! - All CIL is verifiable.
//!
//! ```
//! use jscil_abi::{Layouts, Request};
//! use jscil_clr::{Entry, Settings, Target, Unit};
//! use jscil_frontend::{MemoryLoader, Options, load};
//! use jscil_hir::Constant;
//! use jscil_planner::{SccPolicy, plan};
//!
//! let (program, _) = load(&["main.js"], &Options::default(), &MemoryLoader::new().with_file("main.js", "")).unwrap();
//! let layouts = Layouts::uniform(&program, Request::Generalized);
//! let plan = plan(&program, &layouts, SccPolicy::Early);
//! let target = Target::declare("main", &program, &layouts, &plan, Settings::default())?;
//!
//! let mut unit = Unit::new(&target, plan.order().next().unwrap());
//! unit.emit(Entry::Internal, |method| {
//!     method.constant(Constant::Undefined);
//!     method.ret();
//! })?;
//! assert!(target.write(vec![unit.finish()?])?.dll.starts_with(b"MZ"));
//! # Ok::<(), jscil_metadata::Error>(())
//! ```

mod boxed;
mod calls;
mod classes;
mod debugging;
mod entries;
mod environment;
mod helpers;
mod image;
mod method;
mod positions;
mod runtime;
mod scopes;
mod target;
mod unit;

pub use calls::Argument;
pub use environment::Leaves;
pub use helpers::Helper;
pub use method::{Entry, Method};
pub use runtime::{CellKind, INLINE_CAPACITIES, Runtime};
pub use target::{Settings, Target};
pub use unit::{Compiled, Unit};

/// The number by which the runtime knows a callable or a module.
fn number<T>(id: la_arena::Idx<T>) -> i32 {
    int(id.into_raw().into_u32())
}

/// Narrows a count or an index.
fn int(count: impl TryInto<i32>) -> i32 {
    count.try_into().ok().expect("the limits on source size keep counts under 2^31")
}

/// Narrows the position of a CIL argument.
fn argument(position: impl TryInto<u16>) -> u16 {
    position.try_into().ok().expect("phase 1 refuses a method with more than 65,535 arguments")
}
