//! The CIL assembler.
//!
//! [`Assembler`] appends instructions to basic blocks and keeps branches apart, as each block's exit. Finishing
//! then takes three linear passes: `flow` finds the reachable blocks and their stack depths, `sizing` picks the
//! width of each branch, and `layout` joins the blocks into a [`Body`].

mod assembler;
mod block;
mod body;
mod debug;
mod flow;
mod instructions;
mod layout;
pub(crate) mod opcode;
mod regions;
mod sizing;

pub use assembler::{Assembler, Label, Local, Position};
pub use body::Body;
pub(crate) use body::{Clause, Handler, LocalScope, Operand, Pool};
pub use debug::{SequencePoint, SourceSpan};
pub use instructions::TypeOperand;
pub use opcode::{Branch, Op};
