//! Lowers the HIR of one callable to an untyped control-flow graph.

mod control;
mod expressions;
mod ssa;
mod variables;

use jscil_abi::{BindingStorage, HiddenArgument};
use jscil_hir::{BindingId, BindingKind, Body, CallableId, Constant, ExprId, Span};
use rustc_hash::FxHashMap;

use self::control::Control;
use self::ssa::Builder;
use self::variables::Variables;
use crate::{Context, Exit, Function, Op, Value};

/// Lowers a callable, and runs no pass.
pub fn lower(context: Context, callable: CallableId) -> Function {
    let source = &context.program.callables[callable];
    let mut this = Lowerer {
        context,
        callable,
        body: &source.body,
        ssa: Builder::new(callable),
        variables: Variables::new(context, callable),
        controls: Vec::new(),
        hidden: FxHashMap::default(),
    };
    this.prologue();
    source.body.root.iter().for_each(|&stmt| this.statement(stmt));
    this.ssa.end(Exit::Return(this.ssa.undefined));
    this.ssa.function
}

struct Lowerer<'a> {
    context: Context<'a>,
    callable: CallableId,
    body: &'a Body,
    ssa: Builder,
    variables: Variables<'a>,
    controls: Vec<Control>,
    hidden: FxHashMap<HiddenArgument, Value>,
}

impl Lowerer<'_> {
    fn prologue(&mut self) {
        let source = &self.context.program.callables[self.callable];
        let layout = self.context.layouts.environment(self.callable);
        // The driver of a resumable callable checks the stack each time that it resumes it.
        if self.context.plan.needs_stack_check(self.callable) && !source.flavor.is_resumable() {
            self.ssa.add(Op::CheckStack, &[], None);
        }
        for hidden in layout.abi().hidden_arguments().filter(|&hidden| hidden != HiddenArgument::Arguments) {
            self.hidden.insert(hidden, self.ssa.add(Op::Hidden(hidden), &[], None));
        }
        self.variables.enter(&mut self.ssa, source.scope);
        for (position, &parameter) in (0..).zip(&source.parameters) {
            let value = self.ssa.add(Op::Parameter(position), &[], None);
            debug_assert!(layout.storage(parameter) != BindingStorage::IlLocal);
            self.assign(parameter, value, None);
        }
    }

    fn assign(&mut self, binding: BindingId, value: Value, span: Option<Span>) {
        self.variables.write(&mut self.ssa, binding, value);
        let Context { program, layouts, debug, .. } = self.context;
        if debug && layouts.field(binding).is_none() && program.bindings[binding].kind != BindingKind::Temporary {
            self.ssa.add(Op::Reveal(binding), &[value], span);
        }
    }

    fn constant(&mut self, constant: Constant) -> Value {
        self.ssa.function.add_constant(constant)
    }

    /// Adds an instruction on behalf of an expression.
    fn add(&mut self, source: ExprId, op: Op, args: &[Value]) -> Value {
        self.ssa.add(op, args, self.body.spans.get(source).copied())
    }
}
