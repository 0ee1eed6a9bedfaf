//! `await`, `yield` and `yield*`.

use jscil_hir::{BindingId, Constant, Expr, ExprId, Flavor, Intrinsic, ResumeMode, Stmt, StmtId, SuspendKind};
use oxc_ast::ast::{Expression, YieldExpression};
use oxc_span::GetSpan;

use super::iteration::Protocol;
use super::jumps::Reach;
use super::{Lowerer, Statements};

/// The state of a `yield*`: how the generator was last resumed, and with what.
#[derive(Clone, Copy)]
struct Delegation {
    inner: Protocol,
    mode: BindingId,
    received: BindingId,
}

fn code(mode: ResumeMode) -> Constant {
    Constant::Number(f64::from(mode as u8))
}

impl<'a> Lowerer<'a, '_, '_> {
    pub(super) fn await_value(&mut self, value: ExprId) -> ExprId {
        self.with_prelude(|this, out| {
            let result = this.suspend_or_throw(SuspendKind::Await, value, out);
            this.read(result)
        })
    }

    /// An async generator awaits what it yields or returns.
    pub(super) fn await_in_async_generator(&mut self, value: ExprId) -> ExprId {
        if self.frame.flavor == Flavor::AsyncGenerator { self.await_value(value) } else { value }
    }

    fn suspend_or_throw(&mut self, kind: SuspendKind, value: ExprId, out: &mut Statements) -> BindingId {
        let received = self.spill(self.expr(Expr::Suspend(kind, value)), out);
        out.push(self.when(self.resumed_by(ResumeMode::Throw), self.stmt(Stmt::Throw(self.read(received)))));
        received
    }

    pub(super) fn resumed_by(&self, mode: ResumeMode) -> ExprId {
        self.expr(Expr::ResumedBy(mode))
    }

    pub(super) fn yield_expression(&mut self, it: &'a YieldExpression<'a>, out: &mut Statements) -> ExprId {
        let value = match &it.argument {
            Some(argument) if it.delegate => return self.delegate(argument, out),
            Some(argument) => self.expression(argument),
            None => self.undefined(),
        };
        let value = self.await_in_async_generator(value);
        let received = self.suspend_or_throw(SuspendKind::Yield, value, out);
        let finish = self.return_received(received);
        out.push(self.when(self.resumed_by(ResumeMode::Return), finish));
        self.read(received)
    }

    fn return_received(&mut self, received: BindingId) -> StmtId {
        self.collect(|this, out| {
            let value = this.await_in_async_generator(this.read(received));
            this.return_value(value, out);
        })
    }

    /// `yield* iterable`.
    fn delegate(&mut self, iterable: &'a Expression<'a>, out: &mut Statements) -> ExprId {
        let (is_async, span) = (self.frame.flavor == Flavor::AsyncGenerator, iterable.span());
        let value = self.expression(iterable);
        let inner = self.open_protocol(value, is_async, &self.describe(iterable), span, out);
        let mode = self.spill(self.constant(code(ResumeMode::Next)), out);
        let state = Delegation { inner, mode, received: self.spill(self.undefined(), out) };
        let result = self.temporary();
        self.repeat(Reach::Internal, out, |this, exit, out| {
            let method = this.delegated_method(state, is_async, out);
            let call = this.call(
                this.read(method),
                this.read(inner.iterator),
                &[this.read(state.received)],
                "iterator method",
            );
            let returned = this.await_in_async_generator(this.at(span, call));
            out.push(this.store(result, this.at(span, this.intrinsic(Intrinsic::RequireIteratorResult, &[returned]))));
            out.push(this.jump_if(this.get(this.read(result), "done"), exit));
            this.pass_on(state, result, is_async, out);
        });
        let value = self.spill(self.get(self.read(result), "value"), out);
        let finish = self.collect(|this, out| this.return_value(this.read(value), out));
        out.push(self.when(self.is(self.read(mode), code(ResumeMode::Return)), finish));
        self.read(value)
    }

    /// The inner iterator's method for the way in which the generator was resumed.
    fn delegated_method(&mut self, state: Delegation, is_async: bool, out: &mut Statements) -> BindingId {
        let method = self.spill(self.read(state.inner.next), out);
        for (mode, name) in [(ResumeMode::Throw, "throw"), (ResumeMode::Return, "return")] {
            let look_up = self.collect(|this, out| {
                let found = this.iterator_method(state.inner.iterator, name, out);
                let missing = match mode {
                    ResumeMode::Throw => this.collect(|this, out| {
                        this.close_protocol(state.inner.iterator, is_async, out);
                        out.push(this.eval(this.throw_type_error("The iterator does not provide a 'throw' method.")));
                    }),
                    ResumeMode::Return | ResumeMode::Next => this.return_received(state.received),
                };
                out.push(this.when(this.is(this.read(found), Constant::Undefined), missing));
                out.push(this.store(method, this.read(found)));
            });
            out.push(self.when(self.is(self.read(state.mode), code(mode)), look_up));
        }
        method
    }

    /// Yields an inner result, and records how the generator is resumed.
    fn pass_on(&mut self, state: Delegation, result: BindingId, is_async: bool, out: &mut Statements) {
        let suspension = if is_async {
            Expr::Suspend(SuspendKind::Yield, self.get(self.read(result), "value"))
        } else {
            Expr::Suspend(SuspendKind::YieldResult, self.read(result))
        };
        out.push(self.store(state.received, self.expr(suspension)));
        let throw_or = |this: &Self, otherwise| {
            this.conditional(this.resumed_by(ResumeMode::Throw), this.constant(code(ResumeMode::Throw)), otherwise)
        };
        let mut returning = self.constant(code(ResumeMode::Return));
        if is_async {
            // The value given to `return` is awaited, and a rejection turns the request into `throw`.
            let awaited = self.expr(Expr::Suspend(SuspendKind::Await, self.read(state.received)));
            returning = self.sequence(self.write(state.received, awaited), throw_or(self, returning));
        }
        let otherwise = throw_or(self, self.constant(code(ResumeMode::Next)));
        out.push(self.store(state.mode, self.conditional(self.resumed_by(ResumeMode::Return), returning, otherwise)));
    }
}
