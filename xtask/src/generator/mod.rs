//! Differential testing: a seed in, a closure-heavy JavaScript program out, and a comparison of what it prints on Node
//! and when compiled.
//!
//! Invariants of a generated program:
//! - It ends. Loops have small constant bounds. A function that calls anything first spends some of a shared fuel, and
//!   so does each turn of a loop in which one generator consumes another.
//! - It stays small in memory. A concatenation that is kept has at most one operand that can be a long string.
//! - The language fixes its output: it prints the names of errors but not their messages, and uses no inexact `Math`.
//! - Each line of its output starts with its seed, so that many programs can share a process.
//!
//! ```
//! assert_eq!(xtask::generator::program(7), xtask::generator::program(7));
//! assert_ne!(xtask::generator::program(7), xtask::generator::program(8));
//! ```

mod batch;
mod classes;
mod expressions;
mod functions;
mod names;
mod statements;
mod writer;

pub use batch::{Batch, configurations};
pub use writer::program;
