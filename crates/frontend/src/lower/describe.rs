//! How error messages name an expression, in V8's words.

use oxc_ast::ast::*;
use oxc_syntax::number::ToJsString;

use super::Lowerer;

const UNNAMED: &str = "(intermediate value)";

/// Every link of a chain of calls describes the links before it, so a bound keeps the total linear.
const MAX_NODES: u32 = 24;

impl Lowerer<'_, '_, '_> {
    pub(super) fn describe(&self, expression: &Expression<'_>) -> String {
        let mut description = Description { text: String::new(), budget: MAX_NODES };
        description.expression(expression);
        description.text
    }
}

struct Description {
    text: String,
    budget: u32,
}

impl Description {
    fn expression(&mut self, expression: &Expression<'_>) {
        let Some(budget) = self.budget.checked_sub(1) else { return self.text.push_str(UNNAMED) };
        self.budget = budget;
        match expression.without_parentheses() {
            Expression::Identifier(it) => self.text.push_str(&it.name),
            Expression::ThisExpression(_) => self.text.push_str("this"),
            Expression::NullLiteral(_) => self.text.push_str("null"),
            Expression::BooleanLiteral(it) => self.text.push_str(it.as_str()),
            Expression::NumericLiteral(it) => self.text.push_str(&it.value.to_js_string()),
            Expression::StringLiteral(it) if it.value.len() < 100 => self.text.extend(["\"", &it.value, "\""]),
            Expression::ArrayExpression(it) if it.elements.is_empty() => self.text.push_str("[]"),
            Expression::ObjectExpression(it) if it.properties.len() < 8 => {
                self.text.extend(["{", &UNNAMED.repeat(it.properties.len()), "}"]);
            }
            Expression::CallExpression(it) => self.call(it),
            Expression::ChainExpression(it) => match &it.expression {
                ChainElement::CallExpression(call) => self.call(call),
                element => element.as_member_expression().into_iter().for_each(|member| self.member(member)),
            },
            Expression::BinaryExpression(it) => self.operation(&it.left, it.operator.as_str(), &it.right),
            Expression::LogicalExpression(it) => self.operation(&it.left, it.operator.as_str(), &it.right),
            Expression::SequenceExpression(it) if let [left, right] = it.expressions.as_slice() => {
                self.operation(left, ",", right);
            }
            other => match other.as_member_expression() {
                Some(member) => self.member(member),
                None => self.text.push_str(UNNAMED),
            },
        }
    }

    fn call(&mut self, call: &CallExpression<'_>) {
        self.expression(&call.callee);
        self.text.push_str("(...)");
    }

    fn operation(&mut self, left: &Expression<'_>, operator: &str, right: &Expression<'_>) {
        self.text.push('(');
        self.expression(left);
        self.text.extend([" ", operator, " "]);
        self.expression(right);
        self.text.push(')');
    }

    fn member(&mut self, member: &MemberExpression<'_>) {
        self.expression(member.object());
        let dot = if member.optional() { "?." } else { "." };
        match member {
            MemberExpression::StaticMemberExpression(it) => self.text.extend([dot, &it.property.name]),
            MemberExpression::PrivateFieldExpression(it) => self.text.extend([dot, "#", &it.field.name]),
            MemberExpression::ComputedMemberExpression(it) => match &it.expression {
                Expression::StringLiteral(name) if name.value.len() < 100 => self.text.extend([dot, &name.value]),
                key => {
                    self.text.push_str(if it.optional { "?.[" } else { "[" });
                    self.expression(key);
                    self.text.push(']');
                }
            },
        }
    }
}
