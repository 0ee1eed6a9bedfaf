//! Expressions: the dispatch over their kinds, and the operators.

use jscil_hir::{BinaryOp, BindingId, Constant, Expr, ExprId, Intrinsic, LogicalOp, StringId, UnaryOp};
use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};

use super::places::{Access, member_span};
use super::{Lowerer, Statements};

/// The name that an anonymous function or class takes from where it is written.
#[derive(Clone, Copy)]
pub(super) enum Name {
    Constant(StringId),
    /// A property key that is known only at run time.
    Computed(BindingId),
}

impl Name {
    pub const NONE: Self = Self::Constant(StringId::EMPTY);

    /// The name as far as it is known at compile time.
    pub fn constant(self) -> StringId {
        match self {
            Self::Constant(name) => name,
            Self::Computed(_) => StringId::EMPTY,
        }
    }
}

impl<'a> Lowerer<'a, '_, '_> {
    pub(super) fn expression(&mut self, expression: &'a Expression<'a>) -> ExprId {
        if let Some(constant) = self.literal_constant(expression) {
            return self.constant(constant);
        }
        match expression {
            Expression::Identifier(it) => self.identifier(it, false),
            Expression::ThisExpression(it) => self.this(it.span),
            Expression::NewTarget(_) => self.new_target(),
            Expression::ParenthesizedExpression(it) => self.expression(&it.expression),
            Expression::BigIntLiteral(it) => self.big_int(it),
            Expression::RegExpLiteral(it) => self.regular_expression(it),
            Expression::TemplateLiteral(it) => self.template(it),
            Expression::ArrayExpression(it) => self.array_literal(it),
            Expression::ObjectExpression(it) => self.object_literal(it),
            Expression::FunctionExpression(it) => self.function_expression(it, StringId::EMPTY),
            Expression::ArrowFunctionExpression(it) => self.arrow(it, StringId::EMPTY),
            Expression::ClassExpression(it) => self.class(it, Name::NONE),
            Expression::StaticMemberExpression(_)
            | Expression::ComputedMemberExpression(_)
            | Expression::PrivateFieldExpression(_) => self.member(expression.to_member_expression()),
            Expression::CallExpression(it) => self.call_expression(it),
            Expression::NewExpression(it) => self.new_expression(it),
            Expression::TaggedTemplateExpression(it) => self.with_prelude(|this, out| this.tagged_template(it, out)),
            Expression::ChainExpression(it) => self.chain(Constant::Undefined, |this| match &it.expression {
                ChainElement::CallExpression(call) => this.call_expression(call),
                member => this.member(member.to_member_expression()),
            }),
            Expression::AssignmentExpression(it) => self.with_prelude(|this, out| this.assignment(it, out)),
            Expression::UpdateExpression(it) => self.with_prelude(|this, out| this.update(it, true, out)),
            Expression::UnaryExpression(it) => self.unary_expression(it),
            Expression::BinaryExpression(it) => self.binary_expression(it),
            Expression::PrivateInExpression(it) => self.private_in(it),
            Expression::LogicalExpression(it) => {
                let (left, right) = (self.expression(&it.left), self.expression(&it.right));
                self.logical(logical_op(it.operator), left, right)
            }
            Expression::ConditionalExpression(it) => {
                let test = self.expression(&it.test);
                let (then, otherwise) = (self.expression(&it.consequent), self.expression(&it.alternate));
                self.conditional(test, then, otherwise)
            }
            Expression::SequenceExpression(it) => self.with_prelude(|this, out| {
                let (last, others) = it.expressions.split_last().expect("a sequence is not empty");
                others.iter().for_each(|other| this.effect(other, out));
                this.expression(last)
            }),
            Expression::AwaitExpression(it) => {
                let value = self.expression(&it.argument);
                self.await_value(value)
            }
            Expression::YieldExpression(it) => self.with_prelude(|this, out| this.yield_expression(it, out)),
            Expression::ImportExpression(it) => self.import_call(it),
            Expression::ImportMeta(_) => self.intrinsic(Intrinsic::ImportMeta, &[]),
            _ => self.unsupported(expression.span(), "this expression"),
        }
    }

    /// Evaluates an expression whose value is not used.
    pub(super) fn effect(&mut self, expression: &'a Expression<'a>, out: &mut Statements) {
        let value = match expression.without_parentheses() {
            Expression::SequenceExpression(it) => return it.expressions.iter().for_each(|it| self.effect(it, out)),
            Expression::UpdateExpression(it) => self.update(it, false, out),
            Expression::AssignmentExpression(it) => self.assignment(it, out),
            _ => self.expression(expression),
        };
        out.push(self.eval(value));
    }

    /// NamedEvaluation, if the expression is an anonymous function or class.
    pub(super) fn named(&mut self, expression: &'a Expression<'a>, name: Name) -> ExprId {
        let function = match expression.without_parentheses() {
            Expression::FunctionExpression(it) if it.id.is_none() => self.function_expression(it, name.constant()),
            Expression::ArrowFunctionExpression(it) => self.arrow(it, name.constant()),
            Expression::ClassExpression(it) => return self.class(it, name),
            _ => return self.expression(expression),
        };
        self.apply_name(function, name, "")
    }

    /// Gives a function its name at run time, if it was not known earlier. The result is the function.
    pub(super) fn apply_name(&self, function: ExprId, name: Name, prefix: &str) -> ExprId {
        match name {
            Name::Constant(_) => function,
            Name::Computed(key) => {
                self.intrinsic(Intrinsic::NameFunction, &[function, self.read(key), self.string(prefix)])
            }
        }
    }

    fn identifier(&mut self, identifier: &IdentifierReference<'a>, lenient: bool) -> ExprId {
        self.with_prelude(|this, out| {
            let place = this.variable_place(this.analysis.reference(identifier), identifier.span, out);
            this.read_place_leniently(place, lenient)
        })
    }

    fn member(&mut self, member: &'a MemberExpression<'a>) -> ExprId {
        let direct = match member {
            _ if let Some(export) = self.namespace_member(member) => Some(export),
            MemberExpression::StaticMemberExpression(it) => self.arguments_length(&it.object),
            MemberExpression::ComputedMemberExpression(it) => self.arguments_element(&it.object, &it.expression),
            MemberExpression::PrivateFieldExpression(_) => None,
        };
        let read = match (member, self.member_name(member)) {
            _ if let Some(direct) = direct => return direct,
            _ if member.object().is_super() => None,
            (_, Some(name)) => Some(Expr::Get(self.link(member.object(), member.optional()), name)),
            (MemberExpression::ComputedMemberExpression(it), None) => {
                Some(Expr::GetKeyed(self.link(&it.object, it.optional), self.expression(&it.expression)))
            }
            (_, None) => None,
        };
        match read {
            Some(read) => self.at(member_span(member), self.expr(read)),
            None => self.with_prelude(|this, out| {
                let place = this.member_place(member, Access::Once, out);
                this.read_place(place)
            }),
        }
    }

    /// The property that a member names, if it is a public name known at compile time and not an array index.
    pub(super) fn member_name(&self, member: &MemberExpression<'a>) -> Option<StringId> {
        match member {
            MemberExpression::StaticMemberExpression(it) => Some(self.intern(it.property.name.as_str())),
            MemberExpression::ComputedMemberExpression(it) => self.constant_name(&it.expression),
            MemberExpression::PrivateFieldExpression(_) => None,
        }
    }

    fn unary_expression(&mut self, it: &'a UnaryExpression<'a>) -> ExprId {
        let op = match it.operator {
            UnaryOperator::Delete => return self.delete(&it.argument),
            UnaryOperator::Void => {
                return self.with_prelude(|this, out| {
                    this.effect(&it.argument, out);
                    this.undefined()
                });
            }
            UnaryOperator::UnaryPlus => UnaryOp::ToNumber,
            UnaryOperator::UnaryNegation => UnaryOp::Negate,
            UnaryOperator::LogicalNot => UnaryOp::Not,
            UnaryOperator::BitwiseNot => UnaryOp::BitNot,
            UnaryOperator::Typeof => UnaryOp::TypeOf,
        };
        let operand = match it.argument.without_parentheses() {
            Expression::Identifier(identifier) => self.identifier(identifier, op == UnaryOp::TypeOf),
            argument => self.expression(argument),
        };
        self.at(it.span, self.unary(op, operand))
    }

    fn delete(&mut self, operand: &'a Expression<'a>) -> ExprId {
        let delete_member = |this: &mut Self, member| {
            this.with_prelude(|this, out| {
                let place = this.member_place(member, Access::Once, out);
                this.delete_place(place)
            })
        };
        match operand.without_parentheses() {
            Expression::Identifier(it) => self.with_prelude(|this, out| {
                let place = this.variable_place(this.analysis.reference(it), it.span, out);
                this.delete_place(place)
            }),
            Expression::ChainExpression(it) if let Some(member) = it.expression.as_member_expression() => {
                self.chain(Constant::Bool(true), |this| delete_member(this, member))
            }
            operand if let Some(member) = operand.as_member_expression() => delete_member(self, member),
            operand => {
                let value = self.expression(operand);
                self.sequence(value, self.boolean(true))
            }
        }
    }

    fn binary_expression(&mut self, it: &'a BinaryExpression<'a>) -> ExprId {
        if matches!(it.operator, BinaryOperator::Equality | BinaryOperator::Inequality)
            && let Some(operand) = self.compared_with_nullish(it)
        {
            let operand = self.expression(operand);
            let test = self.unary(UnaryOp::IsNullish, operand);
            return if it.operator == BinaryOperator::Equality { test } else { self.not(test) };
        }
        let (left, right) = (self.expression(&it.left), self.expression(&it.right));
        self.binary(it.operator, left, right, self.operator_span(it.left.span(), it.right.span()))
    }

    /// The other operand, if one is `null` or `undefined`.
    fn compared_with_nullish(&self, it: &'a BinaryExpression<'a>) -> Option<&'a Expression<'a>> {
        let is_nullish = |operand: &Expression<'a>| match operand {
            Expression::Identifier(it) => matches!(
                self.variable_operand(self.analysis.reference(it), false),
                Some(super::build::Operand::Constant(Constant::Undefined))
            ),
            _ => operand.is_null() || operand.is_void_0(),
        };
        [(&it.left, &it.right), (&it.right, &it.left)].into_iter().find(|(_, other)| is_nullish(other)).map(|it| it.0)
    }

    pub(super) fn binary(&self, operator: BinaryOperator, left: ExprId, right: ExprId, span: Span) -> ExprId {
        let op = match operator {
            BinaryOperator::Equality | BinaryOperator::Inequality => BinaryOp::LooseEqual,
            BinaryOperator::StrictEquality | BinaryOperator::StrictInequality => BinaryOp::StrictEqual,
            BinaryOperator::LessThan => BinaryOp::Less,
            BinaryOperator::LessEqualThan => BinaryOp::LessOrEqual,
            BinaryOperator::GreaterThan => BinaryOp::Greater,
            BinaryOperator::GreaterEqualThan => BinaryOp::GreaterOrEqual,
            BinaryOperator::Addition => BinaryOp::Add,
            BinaryOperator::Subtraction => BinaryOp::Subtract,
            BinaryOperator::Multiplication => BinaryOp::Multiply,
            BinaryOperator::Division => BinaryOp::Divide,
            BinaryOperator::Remainder => BinaryOp::Remainder,
            BinaryOperator::Exponential => BinaryOp::Exponent,
            BinaryOperator::ShiftLeft => BinaryOp::ShiftLeft,
            BinaryOperator::ShiftRight => BinaryOp::ShiftRight,
            BinaryOperator::ShiftRightZeroFill => BinaryOp::ShiftRightUnsigned,
            BinaryOperator::BitwiseOR => BinaryOp::BitOr,
            BinaryOperator::BitwiseXOR => BinaryOp::BitXor,
            BinaryOperator::BitwiseAnd => BinaryOp::BitAnd,
            BinaryOperator::In => BinaryOp::In,
            BinaryOperator::Instanceof => BinaryOp::InstanceOf,
        };
        let result = self.at(span, self.expr(Expr::Binary(op, left, right)));
        let negated = matches!(operator, BinaryOperator::Inequality | BinaryOperator::StrictInequality);
        if negated { self.not(result) } else { result }
    }
}

pub(super) fn logical_op(operator: LogicalOperator) -> LogicalOp {
    match operator {
        LogicalOperator::And => LogicalOp::And,
        LogicalOperator::Or => LogicalOp::Or,
        LogicalOperator::Coalesce => LogicalOp::Coalesce,
    }
}
