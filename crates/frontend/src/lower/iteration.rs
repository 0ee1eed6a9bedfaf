//! The iterator protocol: opening, stepping and closing.

use jscil_hir::{BindingId, Constant, ExprId, Intrinsic, Stmt, StmtId, UnaryOp};
use oxc_span::Span;

use super::jumps::Jump;
use super::{Lowerer, Statements};

/// An iterator and its `next` method, for code that has to see each result object.
#[derive(Clone, Copy)]
pub(super) struct Protocol {
    pub iterator: BindingId,
    pub next: BindingId,
}

/// An iteration in progress.
#[derive(Clone, Copy)]
pub(super) enum Cursor {
    /// The runtime's record of a synchronous iteration, and for a loop the count of its steps.
    Record(BindingId, Option<BindingId>),
    Async(Protocol),
}

impl Lowerer<'_, '_, '_> {
    pub(super) fn open_iterator(
        &mut self,
        iterable: ExprId,
        description: &str,
        span: Span,
        out: &mut Statements,
    ) -> Cursor {
        let record = self.at(span, self.intrinsic(Intrinsic::OpenIterator, &[iterable, self.string(description)]));
        Cursor::Record(self.spill(record, out), Some(self.spill(self.number(0), out)))
    }

    /// Calls an intrinsic that takes a record and its position.
    pub(super) fn on_record(&self, op: Intrinsic, record: BindingId, position: Option<BindingId>) -> ExprId {
        self.intrinsic(op, &[self.read(record), position.map_or_else(|| self.number(0), |it| self.read(it))])
    }

    pub(super) fn open_protocol(
        &mut self,
        iterable: ExprId,
        is_async: bool,
        description: &str,
        span: Span,
        out: &mut Statements,
    ) -> Protocol {
        let op = if is_async { Intrinsic::GetAsyncIterator } else { Intrinsic::GetIterator };
        let iterator = self.spill(self.at(span, self.intrinsic(op, &[iterable, self.string(description)])), out);
        Protocol { iterator, next: self.spill(self.get(self.read(iterator), "next"), out) }
    }

    /// Steps an iteration, and takes `exit` if it is done.
    pub(super) fn next_value(&mut self, cursor: Cursor, exit: Jump, span: Span, out: &mut Statements) -> BindingId {
        match cursor {
            Cursor::Record(record, position) => {
                let value = self.spill(self.at(span, self.on_record(Intrinsic::StepIterator, record, position)), out);
                out.push(self.jump_if(self.is(self.read(value), Constant::Hole), exit));
                out.extend(position.map(|it| self.store(it, self.unary(UnaryOp::Increment, self.read(it)))));
                value
            }
            Cursor::Async(Protocol { iterator, next }) => {
                let promise = self.at(span, self.call(self.read(next), self.read(iterator), &[], "iterator.next"));
                let result = self.await_value(promise);
                let result =
                    self.spill(self.at(span, self.intrinsic(Intrinsic::RequireIteratorResult, &[result])), out);
                out.push(self.jump_if(self.get(self.read(result), "done"), exit));
                self.spill(self.get(self.read(result), "value"), out)
            }
        }
    }

    /// Lowers statements that close an iterator if they throw or jump out.
    pub(super) fn close_on_abrupt_exit(
        &mut self,
        cursor: Cursor,
        out: &mut Statements,
        lower: impl FnOnce(&mut Self, &mut Statements),
    ) {
        let caught = self.temporary();
        let mut guarded = self.intercept_jumps(lower);
        let close = match cursor {
            Cursor::Record(record, position) => self.eval(self.on_record(Intrinsic::AbandonIterator, record, position)),
            Cursor::Async(protocol) => {
                // The first exception wins over anything that closing throws.
                let (body, caught) = (self.close_async(protocol.iterator), self.temporary());
                self.stmt(Stmt::TryCatch { body, caught, handler: self.block(Vec::new()) })
            }
        };
        let handler = self.block(vec![close, self.stmt(Stmt::Throw(self.read(caught)))]);
        guarded.body = self.stmt(Stmt::TryCatch { body: guarded.body, caught, handler });
        self.dispatch_jumps(guarded, out, |this, jump, out| {
            out.push(match cursor {
                Cursor::Record(record, position) => {
                    this.eval(this.on_record(Intrinsic::CloseIterator, record, position))
                }
                Cursor::Async(protocol) => this.close_async(protocol.iterator),
            });
            out.push(this.jump(jump));
        });
    }

    /// AsyncIteratorClose.
    fn close_async(&mut self, iterator: BindingId) -> StmtId {
        self.collect(|this, out| this.close_protocol(iterator, true, out))
    }

    /// Calls an iterator's `return` method, if it has one, and checks the result.
    pub(super) fn close_protocol(&mut self, iterator: BindingId, is_async: bool, out: &mut Statements) {
        let method = self.iterator_method(iterator, "return", out);
        let mut result = self.call(self.read(method), self.read(iterator), &[], "iterator.return");
        if is_async {
            result = self.await_value(result);
        }
        let present = self.not(self.is(self.read(method), Constant::Undefined));
        out.push(self.when(present, self.perform(Intrinsic::RequireIteratorResult, &[result])));
    }

    /// An optional method of an iterator, or `undefined`.
    pub(super) fn iterator_method(&mut self, iterator: BindingId, name: &str, out: &mut Statements) -> BindingId {
        self.spill(
            self.logical(jscil_hir::LogicalOp::Coalesce, self.get(self.read(iterator), name), self.undefined()),
            out,
        )
    }
}
