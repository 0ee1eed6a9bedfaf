//! `break`, `continue` and `return`, and the code that must run when they leave a construct.
//!
//! A construct with such code *intercepts* jumps: inside it, a jump only breaks to a landing pad after it, which runs
//! the code and then carries on with the jump. A body with no jumps out of it therefore pays nothing.

use jscil_hir::{BindingId, ExprId, LabelId, Stmt, StmtId};
use oxc_span::Span;

use super::{Lowerer, Statements};
use crate::diagnostic::Code;

/// A way to leave the current statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Jump {
    /// To the end of the [`Control::Target`] at this depth.
    Target(usize),
    /// Out of the callable, with the value of a temporary.
    Return(BindingId),
}

/// Which `break` and `continue` statements reach a target.
pub(super) enum Reach<'a> {
    /// `break name`.
    Named(&'a str),
    /// `break`.
    Break,
    /// `continue`, or `continue name` for one of the loop's labels.
    Continue(Vec<&'a str>),
    /// Only jumps that lowering makes.
    Internal,
}

pub(super) enum Control<'a> {
    /// The label is made when the first jump needs it.
    Target(Reach<'a>, Option<LabelId>),
    Intercept(Vec<(Jump, LabelId)>),
}

/// A statement whose outward jumps break to labels that are not placed yet.
pub(super) struct Intercepted {
    pub body: StmtId,
    exits: Vec<(Jump, LabelId)>,
}

impl<'a> Lowerer<'a, '_, '_> {
    fn new_label(&mut self) -> LabelId {
        self.frame.labels += 1;
        LabelId(self.frame.labels - 1)
    }

    /// Lowers statements whose end is a jump target. `lower` receives the jump that goes there.
    pub(super) fn with_target(
        &mut self,
        reach: Reach<'a>,
        out: &mut Statements,
        lower: impl FnOnce(&mut Self, Jump, &mut Statements),
    ) {
        let (mut body, jump) = (Vec::new(), Jump::Target(self.frame.controls.len()));
        self.frame.controls.push(Control::Target(reach, None));
        lower(self, jump, &mut body);
        match self.frame.controls.pop() {
            Some(Control::Target(_, Some(label))) => out.push(self.stmt(Stmt::Labeled(label, self.block(body)))),
            _ => out.append(&mut body),
        }
    }

    /// Lowers the body of a loop. `lower` receives the jump that leaves the loop.
    pub(super) fn repeat(
        &mut self,
        reach: Reach<'a>,
        out: &mut Statements,
        lower: impl FnOnce(&mut Self, Jump, &mut Statements),
    ) {
        self.with_target(reach, out, |this, exit, out| {
            let body = this.collect(|this, out| lower(this, exit, out));
            out.push(this.stmt(Stmt::Loop(body)));
        });
    }

    pub(super) fn break_statement(&mut self, label: Option<&str>, span: Span) -> StmtId {
        self.jump_to("break", span, |reach| match reach {
            Reach::Named(name) => label == Some(name),
            Reach::Break => label.is_none(),
            Reach::Continue(_) | Reach::Internal => false,
        })
    }

    pub(super) fn continue_statement(&mut self, label: Option<&str>, span: Span) -> StmtId {
        self.jump_to(
            "continue",
            span,
            |reach| matches!(reach, Reach::Continue(names) if label.is_none_or(|label| names.contains(&label))),
        )
    }

    fn jump_to(&mut self, keyword: &str, span: Span, wanted: impl Fn(&Reach<'a>) -> bool) -> StmtId {
        let depth = self.frame.controls.iter().rposition(|it| matches!(it, Control::Target(reach, _) if wanted(reach)));
        let Some(depth) = depth else {
            // The parser looks for the target past arrow functions, and so misses this early error.
            let hint = "a jump cannot leave a function; use `return`";
            self.report(Code::Syntax, span, format!("Illegal {keyword} statement"), Some(hint));
            return self.block(Statements::new());
        };
        self.jump(Jump::Target(depth))
    }

    pub(super) fn jump(&mut self, jump: Jump) -> StmtId {
        let floor = match jump {
            Jump::Target(depth) => depth,
            Jump::Return(_) => 0,
        };
        let interceptor = self.frame.controls[floor..].iter().rposition(|it| matches!(it, Control::Intercept(_)));
        let depth = match (interceptor, jump) {
            (Some(offset), _) => floor + offset,
            (None, Jump::Target(depth)) => depth,
            (None, Jump::Return(value)) => return self.stmt(Stmt::Return(self.read(value))),
        };
        let fresh = self.new_label();
        let label = match &mut self.frame.controls[depth] {
            Control::Target(_, label) => *label.get_or_insert(fresh),
            Control::Intercept(exits) => {
                let known = exits.iter().find(|(other, _)| *other == jump);
                known.map(|&(_, label)| label).unwrap_or_else(|| {
                    exits.push((jump, fresh));
                    fresh
                })
            }
        };
        self.frame.labels -= u32::from(label != fresh);
        self.stmt(Stmt::Break(label))
    }

    pub(super) fn jump_if(&mut self, test: ExprId, jump: Jump) -> StmtId {
        let jump = self.jump(jump);
        self.when(test, jump)
    }

    pub(super) fn return_value(&mut self, value: ExprId, out: &mut Statements) {
        if !self.frame.controls.iter().any(|control| matches!(control, Control::Intercept(_))) {
            return out.push(self.stmt(Stmt::Return(value)));
        }
        let result = self.frame.result.unwrap_or_else(|| self.unique_temporary());
        self.frame.result = Some(result);
        out.push(self.store(result, value));
        out.push(self.jump(Jump::Return(result)));
    }

    /// Lowers a `finally` block. It may start a return and then abandon it, so it must not overwrite a pending one.
    pub(super) fn finalizer(&mut self, lower: impl FnOnce(&mut Self, &mut Statements)) -> StmtId {
        let pending = self.frame.result.take();
        let finalizer = self.collect(lower);
        self.frame.result = pending;
        finalizer
    }

    pub(super) fn intercept_jumps(&mut self, lower: impl FnOnce(&mut Self, &mut Statements)) -> Intercepted {
        self.frame.controls.push(Control::Intercept(Vec::new()));
        let body = self.collect(lower);
        let Some(Control::Intercept(exits)) = self.frame.controls.pop() else { unreachable!("controls nest") };
        Intercepted { body, exits }
    }

    /// Appends the statement and a landing pad for each of its jumps, which `land` must end by jumping.
    pub(super) fn dispatch_jumps(
        &mut self,
        intercepted: Intercepted,
        out: &mut Statements,
        mut land: impl FnMut(&mut Self, Jump, &mut Statements),
    ) {
        let Intercepted { body, exits } = intercepted;
        if exits.is_empty() {
            return out.push(body);
        }
        let done = self.new_label();
        let mut statements = vec![body, self.stmt(Stmt::Break(done))];
        for (jump, label) in exits {
            statements = vec![self.stmt(Stmt::Labeled(label, self.block(statements)))];
            land(self, jump, &mut statements);
        }
        out.push(self.stmt(Stmt::Labeled(done, self.block(statements))));
    }
}
