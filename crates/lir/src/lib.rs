//! The low-level intermediate representation: the HIR of one callable in, a typed SSA control-flow graph out.
//!
//! [`build`] lowers a body and runs the [`Pass`]es over it. [`Locals`] then gives each value a variable, and
//! [`StateMachine`] says what a resumable callable saves at each suspension.
//!
//! Invariants:
//! - A [`Function`] depends only on the program, its layouts and its plan, so bodies can be built in any order.
//! - Nothing is speculated. A [`Type`] holds in every run, so no code ever has to be thrown away.
//! - Blocks are in source order: a definition precedes its uses, and each loop is contiguous.
//! - `finally` is plain control flow, and a handler is an ordinary block.
//!
//! ```
//! use jscil_abi::{Layouts, Request};
//! use jscil_frontend::{MemoryLoader, Options, load};
//! use jscil_planner::{SccPolicy, plan};
//!
//! let loader = MemoryLoader::new().with_file("main.js", "exports.low = x => x & 0xff;");
//! let (program, _) = load(&["main.js"], &Options::default(), &loader).unwrap();
//! let layouts = Layouts::uniform(&program, Request::Generalized);
//! let plan = plan(&program, &layouts, SccPolicy::Early);
//!
//! let context = jscil_lir::Context::new(&program, &layouts, &plan);
//! let function = jscil_lir::build(context, plan.order().next().unwrap());
//! assert!(function.display(&program).to_string().contains("int[0, 255]"));
//! ```

mod ir;
mod locals;
mod lower;
mod passes;
mod print;
mod states;
mod types;
mod verify;

pub use ir::{Block, BlockId, Exit, Function, Inst, Op, Slot, TypeName, Value};
use jscil_abi::Layouts;
use jscil_hir::{CallableId, Program};
use jscil_planner::Plan;
pub use locals::{Home, LocalId, Locals};
pub use lower::lower;
pub use passes::Pass;
pub use states::{State, StateMachine};
pub use types::{Kinds, MAX_INTEGER, Rep, Type};
pub use verify::{Rule, Violation};

/// What is known about the whole program.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Context<'a> {
    /// The program.
    pub program: &'a Program,
    /// Where its variables live.
    pub layouts: &'a Layouts,
    /// Its plan.
    pub plan: &'a Plan,
    /// Whether every loop polls for a request to stop.
    pub interruptible: bool,
    /// Whether a debugger is to see the variables.
    pub debug: bool,
}

impl<'a> Context<'a> {
    /// The context of a program whose loops do not poll.
    pub fn new(program: &'a Program, layouts: &'a Layouts, plan: &'a Plan) -> Self {
        Self { program, layouts, plan, interruptible: false, debug: false }
    }
}

/// Lowers a callable and optimises it. A debug build verifies the result of every step.
pub fn build(context: Context, callable: CallableId) -> Function {
    let mut function = lower(context, callable);
    check(context, &function, "lowering");
    for pass in Pass::PIPELINE {
        pass.run(context, &mut function);
        check(context, &function, pass.name());
    }
    function
}

fn check(context: Context, function: &Function, step: &str) {
    if cfg!(debug_assertions)
        && let Err(violation) = function.verify()
    {
        panic!("after {step}: {violation}\n{}", function.display(context.program));
    }
}
