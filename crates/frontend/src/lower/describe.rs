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
            Expression::RegExpLiteral(it) if it.span.size() < 100 => self.text.push_str(&it.regex.to_string()),
            Expression::TemplateLiteral(it) if it.span.size() < 100 => match it.single_quasi() {
                Some(text) => self.text.extend(["\"", &text, "\""]),
                None => it.expressions.iter().for_each(|it| self.expression(it)),
            },
            Expression::ArrayExpression(it) if it.elements.len() < 8 => self.array(it),
            Expression::UnaryExpression(it) if it.operator.is_arithmetic() && it.argument.is_number_literal() => {
                self.text.push_str(it.operator.as_str().trim_start_matches('+'));
                self.expression(&it.argument);
            }
            Expression::UnaryExpression(it) => {
                self.text.extend(["(", it.operator.as_str(), if it.operator.is_keyword() { " " } else { "" }]);
                self.expression(&it.argument);
                self.text.push(')');
            }
            Expression::UpdateExpression(it) => {
                let (before, after) = if it.prefix { (it.operator.as_str(), "") } else { ("", it.operator.as_str()) };
                self.text.extend(["(", before]);
                self.target(Some(&it.argument));
                self.text.extend([after, ")"]);
            }
            Expression::AssignmentExpression(it) => self.target(it.left.as_simple_assignment_target()),
            Expression::ConditionalExpression(_) => self.text.extend([UNNAMED; 3]),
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

    fn array(&mut self, array: &ArrayExpression<'_>) {
        self.text.push('[');
        for (index, element) in array.elements.iter().enumerate() {
            self.text.push_str(if index == 0 { "" } else { "," });
            match element.as_expression() {
                Some(element) => self.expression(element),
                None => self.text.push_str(UNNAMED),
            }
        }
        self.text.push(']');
    }

    fn target(&mut self, target: Option<&SimpleAssignmentTarget<'_>>) {
        match target {
            Some(SimpleAssignmentTarget::AssignmentTargetIdentifier(it)) => self.text.push_str(&it.name),
            Some(target) if let Some(member) = target.as_member_expression() => self.member(member),
            _ => self.text.push_str(UNNAMED),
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
