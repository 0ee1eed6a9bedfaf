//! The legacy-style emitter: the HIR of one callable in, its CIL out, in one pass and with no analysis.
//!
//! It is the quick debug build, the fallback for a callable that the IR emitter declines, and the optimiser's oracle.
//!
//! Invariants:
//! - The body is in the contract entry, and every value is an `object`: a boxed double or a cell. The JIT gives each
//!   struct temporary of a large method a stack slot of its own, so this also keeps the frames of huge bodies small.
//! - No body is too large for it. Variables past a fixed number of locals live in an array.
//! - A protected region holds only the body of a `try`. Handlers and finalisers run after it has been left, so they may
//!   jump anywhere, and run with the stack unwound.
//! - It is never given a resumable callable.
//!
//! ```
//! use jscil_abi::{Layouts, Request};
//! use jscil_clr::{Settings, Target};
//! use jscil_frontend::{MemoryLoader, Options, load};
//! use jscil_planner::{SccPolicy, plan};
//!
//! let loader = MemoryLoader::new().with_file("main.js", "const twice = x => 2 * x; console.log(twice(21));");
//! let (program, _) = load(&["main.js"], &Options::default(), &loader).unwrap();
//! let layouts = Layouts::uniform(&program, Request::Legacy);
//! let plan = plan(&program, &layouts, SccPolicy::Early);
//! let target = Target::declare("main", &program, &layouts, &plan, Settings::default())?;
//!
//! let bodies = plan.order().map(|callable| jscil_emit_legacy::emit(&target, callable)).collect::<Result<_, _>>()?;
//! assert!(target.write(bodies)?.dll.starts_with(b"MZ"));
//! # Ok::<(), jscil_metadata::Error>(())
//! ```

mod calls;
mod expressions;
mod operands;
mod statements;
mod variables;

use jscil_clr::{Compiled, Entry, Helper, Method, Target, Unit};
use jscil_hir::{Body, CallableId, Constant, ExprId};
use jscil_metadata::Error;

use crate::operands::Operands;
use crate::statements::Control;
use crate::variables::Variables;

/// Compiles a callable.
///
/// # Errors
/// If a method exceeds a limit of the CLR's.
///
/// # Panics
/// If the layouts did not give the callable to this emitter.
pub fn emit<'t>(target: &'t Target<'t>, callable: CallableId) -> Result<Compiled, Error> {
    assert!(target.layouts.environment(callable).is_legacy_emitted(), "the callable is the IR emitter's");
    let mut unit = Unit::new(target, callable);
    unit.emit(Entry::Contract, |il| write_body(il, callable, Entry::Contract))?;
    if target.has_instance_body(callable) {
        unit.emit(Entry::InstanceMethod, |il| write_body(il, callable, Entry::InstanceMethod))?;
    }
    unit.finish()
}

/// The state of one pass over a body.
struct Emitter<'m, 't> {
    il: &'m mut Method<'t>,
    callable: CallableId,
    entry: Entry,
    body: &'t Body,
    variables: Variables,
    operands: Operands,
    control: Control,
}

fn write_body(il: &mut Method, callable: CallableId, entry: Entry) {
    let target = il.target();
    let body = &target.program.callables[callable].body;
    il.prologue(true);
    if target.plan.needs_stack_check(callable) {
        il.check_stack();
    }
    let variables = Variables::enter_callable(il, callable);
    let (operands, control) = (Operands::default(), Control::default());
    let mut emitter = Emitter { il, callable, entry, body, variables, operands, control };
    body.root.iter().for_each(|&stmt| emitter.statement(stmt));
    emitter.il.cell_constant(Constant::Undefined);
    emitter.ret();
    emitter.epilogue();
}

impl Emitter<'_, '_> {
    /// Attributes the next instruction, which may throw, to an expression.
    fn locate(&mut self, expr: ExprId) {
        if let Some(&span) = self.body.spans.get(expr) {
            self.il.locate(span);
        }
    }

    /// Returns the value on the stack, from outside any protected region.
    fn ret(&mut self) {
        if self.entry == Entry::InstanceMethod {
            self.il.helper(Helper::Unbox);
            self.il.helper(Helper::ToClr);
        }
        self.il.ret();
    }
}

/// Narrows a count or an index.
fn int(count: usize) -> i32 {
    i32::try_from(count).expect("the limits on source size keep counts under 2^31")
}
