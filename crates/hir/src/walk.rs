//! Generic traversal of bodies.

use crate::{Body, Expr, ExprId, Stmt, StmtId};

/// A statement or an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// A statement.
    Stmt(StmtId),
    /// An expression.
    Expr(ExprId),
}

impl Body {
    /// Calls `visit` with each direct child of a node, in source order.
    pub fn for_each_child(&self, node: Node, mut visit: impl FnMut(Node)) {
        match node {
            Node::Stmt(stmt) => stmt_children(&self.stmts[stmt], &mut visit),
            Node::Expr(expr) => expr_children(&self.exprs[expr], &mut visit),
        }
    }
}

fn stmt_children(stmt: &Stmt, visit: &mut impl FnMut(Node)) {
    match *stmt {
        Stmt::RenewScope(_) | Stmt::Break(_) => {}
        Stmt::Expr(value) | Stmt::Return(value) | Stmt::Throw(value) => visit(Node::Expr(value)),
        Stmt::Block(ref stmts) => stmts.iter().copied().map(Node::Stmt).for_each(visit),
        Stmt::Scoped(_, body) | Stmt::Loop(body) | Stmt::Labeled(_, body) => visit(Node::Stmt(body)),
        Stmt::If { test, then, otherwise } => {
            visit(Node::Expr(test));
            [then].into_iter().chain(otherwise).map(Node::Stmt).for_each(visit);
        }
        Stmt::Switch(value, ref cases) => {
            visit(Node::Expr(value));
            for case in cases {
                case.test.into_iter().map(Node::Expr).for_each(&mut *visit);
                visit(Node::Stmt(case.body));
            }
        }
        Stmt::TryCatch { body, handler: after, .. } | Stmt::TryFinally { body, finalizer: after } => {
            [body, after].into_iter().map(Node::Stmt).for_each(visit);
        }
    }
}

fn expr_children(expr: &Expr, visit: &mut impl FnMut(Node)) {
    if let Expr::Then(stmt, _) = *expr {
        visit(Node::Stmt(stmt));
    }
    let mut each = |operands: &[ExprId]| operands.iter().for_each(|&operand| visit(Node::Expr(operand)));
    match *expr {
        Expr::Constant(_)
        | Expr::Read { .. }
        | Expr::Hidden(_)
        | Expr::GetGlobal { .. }
        | Expr::Closure(_)
        | Expr::Class(_)
        | Expr::ResumedBy(_) => {}
        Expr::Write { value, .. }
        | Expr::SetGlobal { value, .. }
        | Expr::Get(value, _)
        | Expr::Unary(_, value)
        | Expr::Suspend(_, value)
        | Expr::Then(_, value) => each(&[value]),
        Expr::Set { object: left, value: right, .. }
        | Expr::GetKeyed(left, right)
        | Expr::Binary(_, left, right)
        | Expr::Logical(_, left, right) => each(&[left, right]),
        Expr::SetKeyed { object, key, value, .. } => each(&[object, key, value]),
        Expr::Conditional(test, then, otherwise) => each(&[test, then, otherwise]),
        Expr::Call { callee, this: second, ref arguments, .. }
        | Expr::New { callee, new_target: second, ref arguments, .. } => {
            each(&[callee]);
            each(second.as_slice());
            each(arguments);
        }
        Expr::CallMethod { object, ref arguments, .. } => {
            each(&[object]);
            each(arguments);
        }
        Expr::Object(ref properties) => properties.iter().for_each(|&(_, value)| each(&[value])),
        Expr::Array(ref operands) | Expr::Intrinsic { ref operands, .. } => each(operands),
    }
}
