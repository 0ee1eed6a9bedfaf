//! Assignment and update operators.

use jscil_hir::{Expr, ExprId, UnaryOp};
use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};

use super::expressions::{Name, logical_op};
use super::patterns::{Source, Target};
use super::places::Access;
use super::{Lowerer, Statements};
use crate::call_targets::as_call;

impl<'a> Lowerer<'a, '_, '_> {
    pub(super) fn assignment(&mut self, it: &'a AssignmentExpression<'a>, out: &mut Statements) -> ExprId {
        let Some(target) = it.left.as_simple_assignment_target() else {
            let value = self.operand(&it.right, false, out);
            self.destructure(Target::from(&it.left), value, Source::Written(&it.right), out);
            return self.read(value);
        };
        let operator = self.operator_span(it.left.span(), it.right.span());
        if let Some(op) = it.operator.to_binary_operator() {
            let place = self.simple_place(target, Access::Update, out);
            let (old, operand) = (self.read_place(place), self.expression(&it.right));
            return self.write_place(place.at(operator), self.binary(op, old, operand, operator));
        }
        // `(f) = function () {}` does not name the function.
        let name = match target {
            SimpleAssignmentTarget::AssignmentTargetIdentifier(id) if id.span.start == it.span.start => {
                Name::Constant(self.intern(id.name.as_str()))
            }
            _ => Name::NONE,
        };
        if let Some(op) = it.operator.to_logical_operator() {
            let place = self.simple_place(target, Access::ReadThenWrite, out);
            let (old, value) = (self.read_place(place), self.named(&it.right, name));
            let store = self.write_place(place.at(operator), value);
            return self.logical(logical_op(op), old, store);
        }
        if let Some(store) = self.plain_member_assignment(target, &it.right) {
            return self.at(operator, store);
        }
        let place = self.simple_place(target, Access::Once, out);
        let value = self.named(&it.right, name);
        self.write_place(place.at(operator), value)
    }

    /// `a.b = c` and `a[b] = c`, which use each operand once and so need no temporary.
    fn plain_member_assignment(
        &mut self,
        target: &'a SimpleAssignmentTarget<'a>,
        value: &'a Expression<'a>,
    ) -> Option<ExprId> {
        let is_plain = |member: &&MemberExpression<'_>| !member.object().is_super() && as_call(target).is_none();
        let member = target.as_member_expression().filter(is_plain)?;
        let mode = self.assignment_mode();
        let store = match (member, self.member_name(member)) {
            (_, Some(name)) => {
                Expr::Set { object: self.expression(member.object()), name, value: self.expression(value), mode }
            }
            (MemberExpression::ComputedMemberExpression(it), None) => {
                let (object, key) = (self.expression(&it.object), self.expression(&it.expression));
                Expr::SetKeyed { object, key, value: self.expression(value), mode }
            }
            _ => return None,
        };
        Some(self.expr(store))
    }

    /// `++` and `--`. A postfix one keeps the old value only if `value_used`.
    pub(super) fn update(&mut self, it: &'a UpdateExpression<'a>, value_used: bool, out: &mut Statements) -> ExprId {
        let op = match it.operator {
            UpdateOperator::Increment => UnaryOp::Increment,
            UpdateOperator::Decrement => UnaryOp::Decrement,
        };
        let place = self.simple_place(&it.argument, Access::Update, out);
        let current = self.read_place(place);
        if it.prefix || !value_used {
            return self.write_place(place, self.at(it.span, self.unary(op, current)));
        }
        let old = self.temporary();
        let kept = self.write(old, self.at(it.span, self.unary(UnaryOp::ToNumeric, current)));
        let store = self.write_place(place, self.unary(op, kept));
        out.push(self.eval(store));
        self.read(old)
    }

    /// The place of the operator between two operands.
    pub(super) fn operator_span(&self, left: Span, right: Span) -> Span {
        let between = self.source.get(left.end as usize..right.start as usize).unwrap_or_default();
        let start = left.end + (between.len() - between.trim_start().len()) as u32;
        Span::new(start, right.end.max(start))
    }
}
