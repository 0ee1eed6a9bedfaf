//! `using` and `await using`.

use jscil_hir::{BindingId, Constant, Expr, ExprId, Intrinsic, ResumeMode, Stmt, SuspendKind};
use oxc_ast::ast::{Statement, VariableDeclarationKind};
use oxc_span::Span;

use super::jumps::Reach;
use super::{Lowerer, Statements};

/// How the resources of a scope are disposed of.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Disposal {
    Sync,
    Async,
}

impl Disposal {
    pub fn of(kind: VariableDeclarationKind) -> Option<Self> {
        match kind {
            VariableDeclarationKind::Using => Some(Self::Sync),
            VariableDeclarationKind::AwaitUsing => Some(Self::Async),
            VariableDeclarationKind::Var | VariableDeclarationKind::Let | VariableDeclarationKind::Const => None,
        }
    }
}

/// The disposal that the declarations among some statements call for.
pub(super) fn needed_by(statements: &[Statement<'_>]) -> Option<Disposal> {
    let needs = statements.iter().filter_map(|statement| match statement {
        Statement::VariableDeclaration(declaration) => Disposal::of(declaration.kind),
        _ => None,
    });
    needs.max()
}

impl Lowerer<'_, '_, '_> {
    /// Lowers statements, and then disposes of their resources however they end.
    pub(super) fn with_resources(
        &mut self,
        disposal: Option<Disposal>,
        out: &mut Statements,
        lower: impl FnOnce(&mut Self, &mut Statements),
    ) {
        let Some(disposal) = disposal else { return lower(self, out) };
        let (resources, caught) = (self.spill(self.intrinsic(Intrinsic::OpenResources, &[]), out), self.temporary());
        let outer = self.frame.resources.replace(resources);
        let body = self.collect(lower);
        self.frame.resources = outer;
        // The exception is held back, as an error during disposal wraps it.
        let handler = self.perform(Intrinsic::RecordResourceError, &[self.read(resources), self.read(caught)]);
        let body = self.stmt(Stmt::TryCatch { body, caught, handler });
        let finalizer = self.collect(|this, out| {
            if disposal == Disposal::Async {
                this.await_disposals(resources, out);
            }
            out.push(this.perform(Intrinsic::CloseResources, &[this.read(resources)]));
        });
        out.push(self.stmt(Stmt::TryFinally { body, finalizer }));
    }

    fn await_disposals(&mut self, resources: BindingId, out: &mut Statements) {
        self.repeat(Reach::Internal, out, |this, exit, out| {
            let pending = this.spill(this.intrinsic(Intrinsic::DisposeUntilAwait, &[this.read(resources)]), out);
            out.push(this.jump_if(this.is(this.read(pending), Constant::Hole), exit));
            let outcome = this.spill(this.expr(Expr::Suspend(SuspendKind::Await, this.read(pending))), out);
            let record = this.perform(Intrinsic::RecordResourceError, &[this.read(resources), this.read(outcome)]);
            out.push(this.when(this.resumed_by(ResumeMode::Throw), record));
        });
    }

    /// Registers a value for disposal. The result is the value.
    pub(super) fn add_resource(&self, kind: VariableDeclarationKind, value: ExprId, span: Span) -> ExprId {
        let resources = self.frame.resources.expect("`using` is directly in a block, a body or a loop's head");
        let is_async = self.boolean(Disposal::of(kind) == Some(Disposal::Async));
        self.at(span, self.intrinsic(Intrinsic::AddResource, &[self.read(resources), value, is_async]))
    }
}
