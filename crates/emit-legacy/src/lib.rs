//! The legacy-style emitter: the HIR of one callable in, its CIL out, in one pass and with no analysis.
//!
//! It is the quick debug build, the fallback for a callable that the IR emitter declines, and the optimiser's oracle.
//!
//! Invariants:
//! - The body is in the contract entry, and every value is an `object`: a boxed double or a cell. The JIT gives each
//!   struct temporary of a large method a stack slot of its own, so this also keeps the frames of huge bodies small.
//! - No body is too large for it. Variables past a fixed number of locals live in an array, as do all those of a body
//!   that the plan cuts into parts.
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
use jscil_hir::{Body, CallableId, Constant, StmtId};
use jscil_metadata::Error;
use rustc_hash::FxHashMap;

use crate::operands::Operands;
use crate::statements::Control;
use crate::variables::{Homes, Variables};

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
    let (root, mut homes) = (&target.program.callables[callable].body.root, Homes::default());
    unit.emit(Entry::Contract, |il| write(il, callable, Entry::Contract, root, &mut homes))?;
    for (index, part) in target.plan.parts(callable).iter().enumerate() {
        unit.emit(Entry::Part(index), |il| write(il, callable, Entry::Part(index), &part.stmts, &mut homes))?;
    }
    if target.has_instance_body(callable) {
        unit.emit(Entry::InstanceMethod, |il| write(il, callable, Entry::InstanceMethod, root, &mut Homes::default()))?;
    }
    unit.finish()
}

/// The state of the pass that writes one method.
struct Emitter<'m, 't> {
    il: &'m mut Method<'t>,
    callable: CallableId,
    entry: Entry,
    body: &'t Body,
    /// The parts that this method calls, by their first statement.
    parts: FxHashMap<StmtId, usize>,
    variables: Variables<'m>,
    operands: Operands,
    control: Control,
}

fn write(il: &mut Method, callable: CallableId, entry: Entry, stmts: &[StmtId], homes: &mut Homes) {
    let (target, is_part) = (il.target(), matches!(entry, Entry::Part(_)));
    il.prologue(true);
    let (variables, parts) = if is_part {
        (Variables::enter_part(il, homes), &[][..])
    } else {
        if target.plan.needs_stack_check(callable) {
            il.check_stack();
        }
        (Variables::enter_callable(il, callable, homes), target.plan.parts(callable))
    };
    let parts = parts.iter().enumerate().map(|(index, part)| (part.stmts[0], index)).collect();
    let (body, operands, control) = (&target.program.callables[callable].body, Operands::default(), Control::default());
    let mut emitter = Emitter { il, callable, entry, body, parts, variables, operands, control };
    emitter.block(stmts);
    if !is_part {
        emitter.il.cell_constant(Constant::Undefined);
    }
    emitter.ret();
    emitter.epilogue();
}

impl Emitter<'_, '_> {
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
