//! Constructors of HIR nodes, scopes and temporaries.

use jscil_hir::{
    BinaryOp, Binding, BindingId, BindingKind, Constant, Context, Expr, ExprId, Initial, Intrinsic, LogicalOp, Scope,
    ScopeId, ScopeKind, SetMode, Stmt, StmtId, StringId, UnaryOp,
};
use oxc_span::Span;

use super::{Lowerer, Statements};

/// A value that has been computed, and can be used any number of times.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Binding(BindingId),
    Constant(Constant),
}

impl From<BindingId> for Operand {
    fn from(binding: BindingId) -> Self {
        Self::Binding(binding)
    }
}

/// The temporaries of one callable.
#[derive(Default)]
pub(super) struct Temporaries {
    made: usize,
    /// Those of the statements being lowered, innermost last.
    live: Vec<BindingId>,
    free: Vec<BindingId>,
}

impl Temporaries {
    /// A temporary with one store is the easiest to optimise, so they are reused only to bound a huge body's locals.
    const REUSE_AFTER: usize = 256;

    pub fn mark(&self) -> usize {
        self.live.len()
    }

    /// Frees the temporaries taken since `mark`.
    pub fn release(&mut self, mark: usize) {
        self.free.extend(self.live.drain(mark..));
    }
}

impl Lowerer<'_, '_, '_> {
    pub(super) fn intern(&self, text: &str) -> StringId {
        self.strings.borrow_mut().intern(text)
    }

    pub(super) fn add_scope(&mut self, parent: Option<ScopeId>, kind: ScopeKind) -> ScopeId {
        self.program.scopes.alloc(Scope { parent, owner: self.frame.callable, kind, bindings: Vec::new() })
    }

    /// Runs `lower` in a new scope, and returns the statement that enters it.
    pub(super) fn in_new_scope(&mut self, kind: ScopeKind, lower: impl FnOnce(&mut Self, &mut Statements)) -> StmtId {
        let outer = self.frame.scope;
        let scope = self.add_scope(Some(outer), kind);
        self.frame.scope = scope;
        let body = self.collect(lower);
        self.frame.scope = outer;
        self.stmt(Stmt::Scoped(scope, body))
    }

    pub(super) fn add_binding(&mut self, scope: ScopeId, name: &str, kind: BindingKind, initial: Initial) -> BindingId {
        let name = self.intern(name);
        let binding = self.program.bindings.alloc(Binding { name, scope, kind, initial, exported: false });
        self.program.scopes[scope].bindings.push(binding);
        binding
    }

    /// A binding that closures may capture, and that is written once, before any read.
    pub(super) fn synthetic(&mut self, scope: ScopeId, name: &str) -> BindingId {
        self.add_binding(scope, name, BindingKind::Synthetic, Initial::Assigned)
    }

    /// A temporary that lasts until the end of the current statement.
    pub(super) fn temporary(&mut self) -> BindingId {
        let pool = &mut self.frame.temporaries;
        pool.made += 1;
        let reused = if pool.made > Temporaries::REUSE_AFTER { pool.free.pop() } else { None };
        let temporary = reused.unwrap_or_else(|| self.unique_temporary());
        self.frame.temporaries.live.push(temporary);
        temporary
    }

    /// A temporary that nothing else ever uses.
    pub(super) fn unique_temporary(&mut self) -> BindingId {
        self.add_binding(self.frame.own_scope, "", BindingKind::Temporary, Initial::Assigned)
    }

    /// Evaluates an expression into a temporary.
    pub(super) fn spill(&mut self, value: ExprId, out: &mut Statements) -> BindingId {
        let temporary = self.temporary();
        out.push(self.store(temporary, value));
        temporary
    }

    pub(super) fn expr(&self, expr: Expr) -> ExprId {
        self.frame.body.borrow_mut().exprs.alloc(expr)
    }

    /// Sets the place that errors in an expression report.
    pub(super) fn at(&self, span: Span, expr: ExprId) -> ExprId {
        self.frame.body.borrow_mut().spans.insert(expr, self.span(span));
        expr
    }

    /// Like [`Self::at`], but keeps a place that the expression already has.
    pub(super) fn at_or_own(&self, span: Span, expr: ExprId) -> ExprId {
        self.frame.body.borrow_mut().spans.entry(expr).or_insert(self.span(span));
        expr
    }

    /// Gives a place to each statement that has none, so that a debugger can stop at it.
    pub(super) fn place_statements(&self, span: Span, statements: &[StmtId]) {
        for &statement in statements {
            let operand = self.frame.body.borrow().stmts[statement].operand();
            if let Some(operand) = operand {
                self.at_or_own(span, operand);
            }
        }
    }

    pub(super) fn constant(&self, constant: Constant) -> ExprId {
        self.expr(Expr::Constant(constant))
    }

    pub(super) fn undefined(&self) -> ExprId {
        self.constant(Constant::Undefined)
    }

    pub(super) fn boolean(&self, value: bool) -> ExprId {
        self.constant(Constant::Bool(value))
    }

    pub(super) fn number(&self, value: impl Into<f64>) -> ExprId {
        self.constant(Constant::Number(value.into()))
    }

    pub(super) fn string(&self, text: &str) -> ExprId {
        self.constant(Constant::String(self.intern(text)))
    }

    pub(super) fn read(&self, operand: impl Into<Operand>) -> ExprId {
        match operand.into() {
            Operand::Binding(binding) => self.expr(Expr::Read { binding, checked: false }),
            Operand::Constant(constant) => self.constant(constant),
        }
    }

    pub(super) fn write(&self, binding: BindingId, value: ExprId) -> ExprId {
        self.expr(Expr::Write { binding, value, checked: false })
    }

    pub(super) fn get(&self, object: ExprId, name: &str) -> ExprId {
        self.expr(Expr::Get(object, self.intern(name)))
    }

    /// How an assignment in the current code treats failure.
    pub(super) fn assignment_mode(&self) -> SetMode {
        if self.frame.strict { SetMode::Strict } else { SetMode::Sloppy }
    }

    pub(super) fn unary(&self, op: UnaryOp, operand: ExprId) -> ExprId {
        self.expr(Expr::Unary(op, operand))
    }

    pub(super) fn not(&self, operand: ExprId) -> ExprId {
        self.unary(UnaryOp::Not, operand)
    }

    /// `value === constant`.
    pub(super) fn is(&self, value: ExprId, constant: Constant) -> ExprId {
        self.expr(Expr::Binary(BinaryOp::StrictEqual, value, self.constant(constant)))
    }

    pub(super) fn logical(&self, op: LogicalOp, left: ExprId, right: ExprId) -> ExprId {
        self.expr(Expr::Logical(op, left, right))
    }

    pub(super) fn conditional(&self, test: ExprId, then: ExprId, otherwise: ExprId) -> ExprId {
        self.expr(Expr::Conditional(test, then, otherwise))
    }

    pub(super) fn call(&self, callee: ExprId, this: ExprId, arguments: &[ExprId], description: &str) -> ExprId {
        let description = self.intern(description);
        self.expr(Expr::Call { callee, this: Some(this), arguments: arguments.into(), description })
    }

    pub(super) fn intrinsic(&self, op: Intrinsic, operands: &[ExprId]) -> ExprId {
        debug_assert!(matches!(op.signature().context, Context::None | Context::Frame), "{op:?} needs a context");
        self.expr(Expr::Intrinsic { op, text: None, operands: operands.into() })
    }

    pub(super) fn site_intrinsic(&self, op: Intrinsic, text: StringId, operands: &[ExprId]) -> ExprId {
        self.expr(Expr::Intrinsic { op, text: Some(text), operands: operands.into() })
    }

    /// An intrinsic that receives the arguments of the current call.
    pub(super) fn arguments_intrinsic(&mut self, op: Intrinsic, operands: &[ExprId]) -> ExprId {
        self.frame.hidden.arguments = true;
        self.expr(Expr::Intrinsic { op, text: None, operands: operands.into() })
    }

    pub(super) fn throw_type_error(&self, message: &str) -> ExprId {
        self.intrinsic(Intrinsic::ThrowTypeError, &[self.string(message)])
    }

    /// Runs statements, if there are any, and then evaluates an expression.
    pub(super) fn after(&self, statements: Statements, value: ExprId) -> ExprId {
        if statements.is_empty() { value } else { self.expr(Expr::Then(self.block(statements), value)) }
    }

    /// Evaluates `first` for its effects, and then `value`.
    pub(super) fn sequence(&self, first: ExprId, value: ExprId) -> ExprId {
        self.expr(Expr::Then(self.eval(first), value))
    }

    /// Builds an expression that may need statements to run first.
    pub(super) fn with_prelude(&mut self, lower: impl FnOnce(&mut Self, &mut Statements) -> ExprId) -> ExprId {
        let mut prelude = Vec::new();
        let value = lower(self, &mut prelude);
        self.after(prelude, value)
    }

    pub(super) fn stmt(&self, stmt: Stmt) -> StmtId {
        self.frame.body.borrow_mut().stmts.alloc(stmt)
    }

    pub(super) fn eval(&self, expr: ExprId) -> StmtId {
        self.stmt(Stmt::Expr(expr))
    }

    /// The statement that calls an intrinsic.
    pub(super) fn perform(&self, op: Intrinsic, operands: &[ExprId]) -> StmtId {
        self.eval(self.intrinsic(op, operands))
    }

    pub(super) fn store(&self, binding: BindingId, value: ExprId) -> StmtId {
        self.eval(self.write(binding, value))
    }

    pub(super) fn when(&self, test: ExprId, then: StmtId) -> StmtId {
        self.stmt(Stmt::If { test, then, otherwise: None })
    }

    pub(super) fn block(&self, statements: Statements) -> StmtId {
        match statements[..] {
            [only] => only,
            _ => self.stmt(Stmt::Block(statements.into())),
        }
    }

    /// One statement for all that `lower` appends.
    pub(super) fn collect(&mut self, lower: impl FnOnce(&mut Self, &mut Statements)) -> StmtId {
        let mut statements = Vec::new();
        lower(self, &mut statements);
        self.block(statements)
    }
}
