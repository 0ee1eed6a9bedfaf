//! Statements, which start and end with an empty evaluation stack.

use jscil_clr::Helper;
use jscil_hir::{Case, ExprId, LabelId, Stmt, StmtId};
use jscil_metadata::{Label, Local, Type};
use rustc_hash::FxHashMap;

use crate::{Emitter, int};

/// Where jumps go, and what they cross on the way.
#[derive(Default)]
pub(crate) struct Control {
    /// The end of each labelled statement, and how many regions are around it.
    labels: FxHashMap<LabelId, (Label, usize)>,
    /// The open protected regions, outermost first. One of a `catch` has no finaliser.
    regions: Vec<Option<Finalizer>>,
    /// Where a `return` goes from inside a region, and the local that holds its value.
    exit: Option<(Label, Local)>,
}

/// A way out of a `try` block.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Jump {
    Break(LabelId),
    /// The value is on the stack.
    Return,
    /// The exception is on the stack.
    Rethrow,
}

struct Finalizer {
    start: Label,
    /// The index in `jumps` of what to do after it, or -1 to go on.
    state: Local,
    /// The value or exception of that jump. A `return` in the finaliser may itself be cancelled, so this is not shared.
    value: Local,
    jumps: Vec<Jump>,
}

impl Emitter<'_, '_> {
    pub(crate) fn block(&mut self, mut stmts: &[StmtId]) {
        while let Some(first) = stmts.first() {
            if let Some(&index) = self.parts.get(first) {
                self.il.call_part(index, self.variables.array());
                stmts = &stmts[self.il.target().plan.parts(self.callable)[index].stmts.len()..];
            } else {
                self.statement(*first);
                stmts = &stmts[1..];
            }
        }
    }

    pub(crate) fn statement(&mut self, stmt: StmtId) {
        // A CLR frame's IL offset is that of the last point at which the evaluation stack was empty.
        if let Some(&span) = self.body.stmts[stmt].operand().and_then(|operand| self.body.spans.get(operand)) {
            self.il.locate(span);
        }
        match self.body.stmts[stmt] {
            Stmt::Expr(expr) => self.effect(expr),
            Stmt::Block(ref stmts) => self.block(stmts),
            Stmt::Scoped(scope, body) => {
                self.il.begin_scope();
                self.variables.enter(self.il, scope);
                self.statement(body);
                self.il.end_scope();
            }
            Stmt::RenewScope(scope) => self.variables.renew(self.il, scope),
            Stmt::If { test, then, otherwise } => self.choose(
                test,
                |this| this.statement(then),
                |this| otherwise.into_iter().for_each(|stmt| this.statement(stmt)),
            ),
            Stmt::Loop(body) => {
                let start = self.il.new_label();
                self.il.mark(start);
                if self.il.target().settings.interruptible {
                    self.il.check_stack();
                }
                self.statement(body);
                self.il.br(start);
            }
            Stmt::Labeled(label, body) => {
                let end = self.il.new_label();
                self.control.labels.insert(label, (end, self.control.regions.len()));
                self.statement(body);
                self.il.mark(end);
            }
            Stmt::Break(label) => self.jump(Jump::Break(label)),
            Stmt::Switch(value, ref cases) => self.switch(value, cases),
            Stmt::Return(value) => {
                self.value(value);
                self.jump(Jump::Return);
            }
            Stmt::Throw(value) => {
                self.value(value);
                self.il.helper(Helper::Unbox);
                self.il.helper(Helper::Wrap);
                self.il.throw();
            }
            Stmt::TryCatch { body, caught, handler } => {
                let end = self.il.new_label();
                self.protect(body, None);
                self.il.leave(end);
                let exception = self.catch();
                self.il.ldloc(exception);
                self.operands.release([exception]);
                self.il.helper(Helper::Unwrap);
                self.il.helper(Helper::Box);
                self.variables.store(self.il, caught);
                self.statement(handler);
                self.il.mark(end);
            }
            Stmt::TryFinally { body, finalizer } => self.try_finally(body, finalizer),
        }
    }

    /// Writes the code that a `return` inside a region leaves to.
    pub(crate) fn epilogue(&mut self) {
        if let Some((label, value)) = self.control.exit {
            self.il.mark(label);
            self.il.ldloc(value);
            self.ret();
        }
    }

    fn switch(&mut self, value: ExprId, cases: &[Case]) {
        self.value(value);
        let value = self.operands.keep(self.il, Type::Object);
        let end = self.il.new_label();
        let starts: Vec<_> = cases.iter().map(|_| self.il.new_label()).collect();
        let mut default = end;
        for (case, &start) in cases.iter().zip(&starts) {
            let Some(test) = case.test else {
                default = start;
                continue;
            };
            self.value(test);
            self.il.ldloc(value);
            self.il.helper(Helper::BoxedStrictEqual);
            self.il.brtrue(start);
        }
        self.il.br(default);
        self.operands.release([value]);
        for (case, start) in cases.iter().zip(starts) {
            self.il.mark(start);
            self.statement(case.body);
        }
        self.il.mark(end);
    }

    /// Opens a protected region and writes its statement.
    fn protect(&mut self, body: StmtId, finalizer: Option<Finalizer>) -> Option<Finalizer> {
        self.il.begin_try();
        self.control.regions.push(finalizer);
        self.statement(body);
        self.control.regions.pop().flatten()
    }

    /// Closes the region. The code that follows runs after a throw, with the exception in the returned temporary.
    fn catch(&mut self) -> Local {
        let exception = &self.il.runtime().exception;
        self.il.begin_catch(exception);
        let caught = self.operands.keep(self.il, exception.clone());
        self.il.end_try();
        caught
    }

    fn try_finally(&mut self, body: StmtId, finalizer: StmtId) {
        let (state, value) = (self.operands.take(self.il, Type::I32), self.operands.take(self.il, Type::Object));
        let (start, end) = (self.il.new_label(), self.il.new_label());
        let open = Finalizer { start, state, value, jumps: vec![Jump::Rethrow] };
        let jumps = self.protect(body, Some(open)).expect("the region has its finaliser").jumps;
        self.il.ldc_i4(-1);
        self.il.stloc(state);
        self.il.leave(start);
        let exception = self.catch();
        self.il.ldloc(exception);
        self.operands.release([exception]);
        self.il.stloc(value);
        self.il.ldc_i4(0);
        self.il.stloc(state);

        self.il.mark(start);
        self.statement(finalizer);
        let continuations: Vec<_> = jumps.iter().map(|_| self.il.new_label()).collect();
        self.il.ldloc(state);
        self.il.switch(&continuations);
        self.il.br(end);
        for (jump, continuation) in jumps.into_iter().zip(continuations) {
            self.il.mark(continuation);
            if matches!(jump, Jump::Return | Jump::Rethrow) {
                self.il.ldloc(value);
            }
            self.jump(jump);
        }
        self.il.mark(end);
        self.operands.release([state, value]);
    }

    /// Goes to the target, or to the first finaliser on the way, which takes the jump up again when it is done.
    fn jump(&mut self, jump: Jump) {
        let (label, depth) = match jump {
            Jump::Break(label) => (Some(self.control.labels[&label].0), self.control.labels[&label].1),
            Jump::Return => (None, 0),
            Jump::Rethrow => {
                let exception = &self.il.runtime().exception;
                self.il.castclass(exception);
                return self.il.throw();
            }
        };
        let crossed = &mut self.control.regions[depth..];
        if let Some(Finalizer { start, state, value, jumps }) = crossed.iter_mut().rev().flatten().next() {
            if jump == Jump::Return {
                self.il.stloc(*value);
            }
            let index = jumps.iter().position(|&other| other == jump).unwrap_or_else(|| {
                jumps.push(jump);
                jumps.len() - 1
            });
            self.il.ldc_i4(int(index));
            self.il.stloc(*state);
            return self.il.leave(*start);
        }
        match (label, crossed.is_empty()) {
            (Some(label), true) => self.il.br(label),
            (Some(label), false) => self.il.leave(label),
            (None, true) => self.ret(),
            (None, false) => {
                let il = &mut *self.il;
                let (exit, value) =
                    *self.control.exit.get_or_insert_with(|| (il.new_label(), il.new_local(Type::Object)));
                il.stloc(value);
                il.leave(exit);
            }
        }
    }
}
