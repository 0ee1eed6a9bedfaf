//! The optimising emitter: a callable in, the CIL of its internal entry out, by way of `jscil-lir`.
//!
//! Invariants:
//! - Each instruction is translated in one place. The choice of code depends only on what the LIR says of its operands.
//! - The evaluation stack is empty between instructions.
//! - Arithmetic on numbers is written out, and everything else is a call of a helper that the JIT may inline. The JIT
//!   compiles each method quickly first, and short CIL makes that cheap.
//!
//! ```
//! use jscil_abi::{Layouts, Request};
//! use jscil_clr::{Settings, Target};
//! use jscil_frontend::{MemoryLoader, Options, load};
//! use jscil_planner::{SccPolicy, plan};
//!
//! let loader = MemoryLoader::new().with_file("main.js", "console.log(6 * 7);");
//! let (program, _) = load(&["main.js"], &Options::default(), &loader).unwrap();
//! let layouts = Layouts::uniform(&program, Request::Generalized);
//! let plan = plan(&program, &layouts, SccPolicy::Early);
//! let target = Target::declare("main", &program, &layouts, &plan, Settings::default())?;
//!
//! let compiled = plan.order().map(|callable| jscil_emit_ir::emit(&target, callable)).collect::<Result<_, _>>()?;
//! assert!(target.write(compiled)?.dll.starts_with(b"MZ"));
//! # Ok::<(), jscil_metadata::Error>(())
//! ```

mod arithmetic;
mod calls;
mod conditions;
mod control;
mod instructions;
mod operands;

use jscil_clr::{Compiled, Entry, Target, Unit};
use jscil_hir::{CallableId, CallableKind, Constant, Context};
use jscil_lir::{Function, Locals, Op, StateMachine};
use jscil_metadata::Error;

use crate::operands::Operands;

/// Past this many arguments, a function object passes them in an array.
const MAX_ARGUMENTS_IN_PLACE: usize = 6;

/// Past this many instructions, the JIT would give up optimising a method whose fast paths were all written out.
const MAX_EXPANDED_INSTRUCTIONS: usize = 2500;

/// Compiles one callable.
///
/// # Errors
/// If a method exceeds a limit of the CLR's.
pub fn emit(target: &Target, callable: CallableId) -> Result<Compiled, Error> {
    let mut context = jscil_lir::Context::new(target.program, target.layouts, target.plan);
    context.interruptible = target.settings.interruptible;
    context.debug = target.settings.debug;
    let function = jscil_lir::build(context, callable);

    let source = &target.program.callables[callable];
    let is_resumable = source.flavor.is_resumable();
    let in_place = !is_resumable && !source.hidden.arguments && source.parameters.len() <= MAX_ARGUMENTS_IN_PLACE;
    let locals = Locals::new(&function, in_place);
    let states = is_resumable.then(|| StateMachine::new(&function, &locals));
    let is_cold = matches!(source.kind, CallableKind::ModuleBody | CallableKind::ModuleLink)
        || function.values().count() > MAX_EXPANDED_INSTRUCTIONS;

    let mut unit = Unit::new(target, callable);
    let mut state_size = (0, 0);
    unit.emit(Entry::Internal, |method| {
        method.prologue(has_sites(&function));
        let operands = Operands::new(method, &function, &locals, is_cold);
        state_size = control::emit(method, &operands, states.as_ref());
    })?;
    unit.reserve_state(state_size.0, state_size.1);
    unit.finish()
}

fn has_sites(function: &Function) -> bool {
    let is_string = |value| matches!(function.constant(value), Some(Constant::String(_)));
    let mut exits = function.order.iter().filter_map(|&block| function.blocks[block].exit.operand());
    let has_site = |op: &Op| match op {
        Op::Intrinsic(op, _) => op.signature().context == Context::Site,
        Op::Binary(op) => *op == jscil_hir::BinaryOp::InstanceOf,
        _ => matches!(op, Op::GetGlobal(..) | Op::SetGlobal(..) | Op::Get(_) | Op::Set(..) | Op::Object(_)),
    };
    let mut insts = function.values().map(|value| &function.insts[value]);
    insts.any(|inst| has_site(&inst.op) || inst.args.iter().copied().any(is_string)) || exits.any(is_string)
}
