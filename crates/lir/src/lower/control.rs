//! Statements and conditions.

use jscil_hir::{BinaryOp, BindingId, Case, Constant, Expr, ExprId, LabelId, LogicalOp, Stmt, StmtId, UnaryOp};

use super::Lowerer;
use super::ssa::Variable;
use crate::{BlockId, Exit, Op, Type, Value};

/// Something that a jump can go to or must go through.
pub(super) enum Control {
    Label(LabelId, BlockId),
    Finally(Finally),
}

/// A finalizer is lowered once. Whatever enters it leaves a note of where to go afterwards.
pub(super) struct Finally {
    entry: BlockId,
    /// A position in `jumps`, or -1 to go on after the statement.
    route: Variable,
    /// The value that is being returned or thrown.
    pending: Variable,
    jumps: Vec<Jump>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Jump {
    Break(LabelId),
    Return,
    Throw,
}

impl Lowerer<'_> {
    pub(super) fn statement(&mut self, stmt: StmtId) {
        match self.body.stmts[stmt] {
            Stmt::Expr(expr) => _ = self.expression(expr),
            Stmt::Block(ref stmts) => stmts.iter().for_each(|&stmt| self.statement(stmt)),
            Stmt::Scoped(scope, body) => {
                self.variables.enter(&mut self.ssa, scope);
                self.statement(body);
            }
            Stmt::RenewScope(scope) => self.variables.renew(&mut self.ssa, scope),
            Stmt::If { test, then, otherwise } => self.if_statement(test, then, otherwise),
            Stmt::Loop(body) => {
                let header = self.ssa.begin_loop();
                if self.context.interruptible {
                    self.ssa.add(Op::CheckStack, &[], None);
                }
                self.statement(body);
                self.ssa.end_loop(header);
            }
            Stmt::Labeled(label, body) => {
                let after = self.ssa.new_block();
                self.controls.push(Control::Label(label, after));
                self.statement(body);
                self.controls.pop();
                self.ssa.go_on_in(after);
            }
            Stmt::Break(label) => self.jump(Jump::Break(label), self.ssa.undefined),
            Stmt::Switch(value, ref cases) => self.switch(value, cases),
            Stmt::Return(value) => {
                let value = self.expression(value);
                self.jump(Jump::Return, value);
            }
            Stmt::Throw(value) => {
                let value = self.expression(value);
                self.jump(Jump::Throw, value);
            }
            Stmt::TryCatch { body, caught, handler } => self.try_catch(body, caught, handler),
            Stmt::TryFinally { body, finalizer } => self.try_finally(body, finalizer),
        }
    }

    fn if_statement(&mut self, test: ExprId, then: StmtId, otherwise: Option<StmtId>) {
        let after = self.ssa.new_block();
        if let (&Stmt::Break(label), None) = (&self.body.stmts[then], otherwise)
            && let Some(&mut Control::Label(_, target)) = self.first_stop(Jump::Break(label))
        {
            self.condition(test, target, after);
            return self.ssa.begin(after);
        }
        let if_true = self.ssa.new_block();
        let if_false = otherwise.map_or(after, |_| self.ssa.new_block());
        self.condition(test, if_true, if_false);
        self.ssa.begin(if_true);
        self.statement(then);
        if let Some(otherwise) = otherwise {
            self.ssa.end(Exit::Jump(after));
            self.ssa.begin(if_false);
            self.statement(otherwise);
        }
        self.ssa.go_on_in(after);
    }

    /// Ends the current block by going one way or the other, without making a boolean.
    pub(super) fn condition(&mut self, test: ExprId, if_true: BlockId, if_false: BlockId) {
        match self.body.exprs[test] {
            Expr::Unary(UnaryOp::Not, operand) => self.condition(operand, if_false, if_true),
            Expr::Logical(op @ (LogicalOp::And | LogicalOp::Or), left, right) => {
                let next = self.ssa.new_block();
                if op == LogicalOp::And {
                    self.condition(left, next, if_false);
                } else {
                    self.condition(left, if_true, next);
                }
                self.ssa.begin(next);
                self.condition(right, if_true, if_false);
            }
            Expr::Then(stmt, value) => {
                self.statement(stmt);
                self.condition(value, if_true, if_false);
            }
            _ => {
                let value = self.expression(test);
                self.ssa.end(match self.ssa.function.constant(value) {
                    Some(Constant::Bool(truth)) => Exit::Jump(if truth { if_true } else { if_false }),
                    _ => Exit::Branch(value, if_true, if_false),
                });
            }
        }
    }

    /// The label that a jump goes to, or the first finalizer on its way. A throw finds its own way, by handlers.
    fn first_stop(&mut self, jump: Jump) -> Option<&mut Control> {
        self.controls.iter_mut().rev().find(|control| match control {
            Control::Label(label, _) => jump == Jump::Break(*label),
            Control::Finally(_) => jump != Jump::Throw,
        })
    }

    fn jump(&mut self, jump: Jump, value: Value) {
        match self.first_stop(jump) {
            Some(&mut Control::Label(_, target)) => self.ssa.end(Exit::Jump(target)),
            Some(Control::Finally(finally)) => {
                let known = finally.jumps.iter().position(|&other| other == jump);
                finally.jumps.extend(known.is_none().then_some(jump));
                let (entry, route, pending) = (finally.entry, finally.route, finally.pending);
                let position = known.unwrap_or(finally.jumps.len() - 1);
                self.enter_finalizer(entry, [route, pending], position as f64, value);
            }
            None if jump == Jump::Throw => self.ssa.end(Exit::Throw(value)),
            None => self.ssa.end(Exit::Return(value)),
        }
    }

    fn enter_finalizer(&mut self, entry: BlockId, [route, pending]: [Variable; 2], position: f64, value: Value) {
        let position = self.constant(Constant::Number(position));
        self.ssa.write(route, position);
        self.ssa.write(pending, value);
        self.ssa.end(Exit::Jump(entry));
    }

    fn switch(&mut self, value: ExprId, cases: &[Case]) {
        let value = self.expression(value);
        let after = self.ssa.new_block();
        let blocks: Vec<_> = cases.iter().map(|_| self.ssa.new_block()).collect();
        let default = cases.iter().position(|case| case.test.is_none()).map_or(after, |position| blocks[position]);
        let tests = || cases.iter().zip(&blocks).filter_map(|(case, &block)| Some((case.test?, block)));
        let integer = |test| {
            let (low, high) = Type::of(self.known_constant(test)?).range()?;
            i32::try_from(low).ok().filter(|_| low == high)
        };
        if let Some(mut table) = tests().map(|(test, block)| Some((integer(test)?, block))).collect::<Option<Vec<_>>>()
        {
            table.sort_by_key(|&(integer, _)| integer);
            table.dedup_by_key(|&mut (integer, _)| integer);
            self.ssa.end(Exit::Switch(value, table.into(), default));
        } else {
            for (test, block) in tests() {
                let (candidate, next) = (self.expression(test), self.ssa.new_block());
                let matches = self.add(test, Op::Binary(BinaryOp::StrictEqual), &[value, candidate]);
                self.ssa.end(Exit::Branch(matches, block, next));
                self.ssa.begin(next);
            }
            self.ssa.end(Exit::Jump(default));
        }
        for (case, block) in cases.iter().zip(blocks) {
            self.ssa.go_on_in(block);
            self.statement(case.body);
        }
        self.ssa.go_on_in(after);
    }

    /// Lowers a protected region, which `region` must end, then begins its handler and returns what was thrown.
    fn protect(&mut self, region: impl FnOnce(&mut Self)) -> Value {
        let (before, first, handler) = (self.ssa.current, self.ssa.new_block(), self.ssa.new_block());
        self.ssa.end(Exit::Try(first, handler));
        let (outer, mark) = (self.ssa.handler.replace(handler), self.variables.begin_region());
        self.ssa.begin(first);
        region(self);
        self.ssa.handler = outer;
        self.ssa.begin(handler);
        if let Some(before) = before {
            self.variables.begin_handler(&mut self.ssa, before, mark);
        }
        self.ssa.add(Op::Caught, &[], None)
    }

    fn try_catch(&mut self, body: StmtId, caught: BindingId, handler: StmtId) {
        let after = self.ssa.new_block();
        let thrown = self.protect(|this| {
            this.statement(body);
            this.ssa.end(Exit::Jump(after));
        });
        self.assign(caught, thrown, None);
        self.statement(handler);
        self.ssa.go_on_in(after);
    }

    fn try_finally(&mut self, body: StmtId, finalizer: StmtId) {
        let (entry, after) = (self.ssa.new_block(), self.ssa.new_block());
        let notes @ [route, pending] = [self.ssa.temporary(), self.ssa.temporary()];
        self.controls.push(Control::Finally(Finally { entry, route, pending, jumps: vec![Jump::Throw] }));
        let mut completes = false;
        let thrown = self.protect(|this| {
            this.statement(body);
            completes = this.ssa.current.is_some();
            this.enter_finalizer(entry, notes, -1.0, this.ssa.undefined);
        });
        self.enter_finalizer(entry, notes, 0.0, thrown);
        let Some(Control::Finally(Finally { jumps, .. })) = self.controls.pop() else { unreachable!("controls nest") };

        self.ssa.begin(entry);
        let (route, pending) = (self.ssa.read(route), self.ssa.read(pending));
        self.statement(finalizer);
        let pads: Vec<_> = jumps.iter().map(|_| self.ssa.new_block()).collect();
        let mut cases: Vec<_> = (0..).zip(pads.iter().copied()).collect();
        let default = if completes { after } else { cases.remove(0).1 };
        self.ssa.end(Exit::Switch(route, cases.into(), default));
        for (jump, pad) in jumps.into_iter().zip(pads) {
            self.ssa.begin(pad);
            self.jump(jump, pending);
        }
        self.ssa.begin(after);
    }
}
