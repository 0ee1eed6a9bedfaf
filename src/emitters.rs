//! Which emitter compiles each callable. This is the only place that falls back from one to the other.

use jscil_abi::{Layouts, Request};
use jscil_hir::{CallableId, CallableKind, Program};

use crate::{Code, Diagnostic, Emitter, Layout, Options};

/// The most statements and expressions in a body for the IR emitter. The JIT does not optimise a method that large, and
/// gives each unboxed temporary in it a stack slot, until the frame is more than a thread or Mono can hold.
const IR_BUDGET: usize = 60_000;

/// Chooses an emitter for each callable, and with it a layout. Each fallback is a warning, or under `strict_ir` an error.
pub(crate) fn lay_out(program: &Program, options: &Options) -> Result<(Layouts, Vec<Diagnostic>), Vec<Diagnostic>> {
    let ir = match options.layout {
        Layout::Generalized => Request::Generalized,
        Layout::Linked => Request::Linked,
    };
    let mut fallbacks = Vec::new();
    let layouts = Layouts::build(program, |id| {
        let callable = &program.callables[id];
        let size = callable.body.stmts.len() + callable.body.exprs.len();
        if callable.flavor.is_resumable() {
            ir
        } else if prefers_legacy(options.emitter, id) {
            Request::Legacy
        } else if size > IR_BUDGET {
            fallbacks.push(fallback(program, id, size, options.strict_ir));
            Request::Legacy
        } else {
            ir
        }
    });
    if options.strict_ir && !fallbacks.is_empty() { Err(fallbacks) } else { Ok((layouts, fallbacks)) }
}

fn prefers_legacy(emitter: Emitter, callable: CallableId) -> bool {
    match emitter {
        Emitter::Ir => false,
        Emitter::Legacy => true,
        Emitter::Mixed(seed) => {
            // A fixed hash, since a seed must give the same assembly on every platform and in every release.
            let stir = |bits: u64| (bits ^ bits >> 32).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            stir(stir(stir(seed) ^ u64::from(callable.into_raw().into_u32()))) >> 63 == 1
        }
    }
}

fn fallback(program: &Program, id: CallableId, size: usize, strict: bool) -> Diagnostic {
    let callable = &program.callables[id];
    let subject = match (callable.kind, program.strings.text(callable.name)) {
        (CallableKind::ModuleBody | CallableKind::ModuleLink, _) => "the top level".to_owned(),
        (_, name) if name.is_empty() => "this function".to_owned(),
        (_, name) => format!("`{name}`"),
    };
    let reason = format!("{subject} has {size} operations, which is over the IR emitter's budget of {IR_BUDGET}");
    let (code, outcome) = if strict {
        (Code::Limit, "and --strict-ir forbids a fallback")
    } else {
        (Code::Fallback, "so the legacy-style emitter compiles it")
    };
    let mut diagnostic = Diagnostic::new(code, &program.modules[callable.module].path, format!("{reason}, {outcome}"));
    diagnostic.position = Some(program.position(id));
    diagnostic.hint = Some("move the code that must be fast into smaller functions".to_owned());
    diagnostic
}
