//! Questions about the shape of the syntax tree that both analysis and lowering ask.

use oxc_ast::ast::*;

/// Whether an expression's value is certainly not an object, whatever its operands are.
pub(crate) fn is_primitive(expression: &Expression<'_>) -> bool {
    matches!(
        expression.without_parentheses(),
        Expression::BooleanLiteral(_)
            | Expression::NullLiteral(_)
            | Expression::NumericLiteral(_)
            | Expression::BigIntLiteral(_)
            | Expression::StringLiteral(_)
            | Expression::TemplateLiteral(_)
            | Expression::UnaryExpression(_)
            | Expression::UpdateExpression(_)
            | Expression::BinaryExpression(_)
    )
}

/// The identifier, if an expression is exactly `arguments`.
pub(crate) fn as_arguments<'t, 'a>(expression: &'t Expression<'a>) -> Option<&'t IdentifierReference<'a>> {
    match expression {
        Expression::Identifier(identifier) if identifier.name == "arguments" => Some(identifier),
        _ => None,
    }
}

/// A call of the form `function.apply(receiver, arguments)`.
pub(crate) struct Forwarding<'t, 'a> {
    pub apply: &'t StaticMemberExpression<'a>,
    pub receiver: &'t Expression<'a>,
    pub arguments: &'t IdentifierReference<'a>,
}

pub(crate) fn as_forwarding<'t, 'a>(call: &'t CallExpression<'a>) -> Option<Forwarding<'t, 'a>> {
    let (Expression::StaticMemberExpression(apply), [receiver, list]) = (&call.callee, call.arguments.as_slice())
    else {
        return None;
    };
    if apply.property.name != "apply" || apply.optional || call.optional || apply.object.is_super() {
        return None;
    }
    Some(Forwarding { apply, receiver: receiver.as_expression()?, arguments: as_arguments(list.as_expression()?)? })
}

/// The name of the variable behind `export default`, unless it declares another. No identifier can be spelled so.
pub(crate) const DEFAULT: &str = "default";

pub(crate) fn default_export_name<'a>(export: &ExportDefaultDeclaration<'a>) -> &'a str {
    let id = match &export.declaration {
        ExportDefaultDeclarationKind::FunctionDeclaration(function) => function.id.as_ref(),
        ExportDefaultDeclarationKind::ClassDeclaration(class) => class.id.as_ref(),
        _ => None,
    };
    id.map_or(DEFAULT, |id| id.name.as_str())
}

/// The exported and the local name of each variable or import that a declaration exports.
pub(crate) fn local_exports<'a>(declaration: &ModuleDeclaration<'a>) -> Vec<(&'a str, &'a str)> {
    match declaration {
        ModuleDeclaration::ExportNamedDeclaration(export) => {
            export.specifiers.iter().map(|it| (it.exported.name().as_str(), it.local.name().as_str())).collect()
        }
        ModuleDeclaration::ExportDeclaration(export) => {
            let identifiers = match &export.declaration {
                Declaration::VariableDeclaration(variables) => {
                    variables.declarations.iter().flat_map(|it| it.id.get_binding_identifiers()).collect()
                }
                other => Vec::from_iter(other.id()),
            };
            identifiers.into_iter().map(|it| (it.name.as_str(), it.name.as_str())).collect()
        }
        ModuleDeclaration::ExportDefaultDeclaration(export) => vec![(DEFAULT, default_export_name(export))],
        _ => Vec::new(),
    }
}

/// Whether every parameter is a plain identifier.
pub(crate) fn are_simple(parameters: &FormalParameters<'_>) -> bool {
    parameters.rest.is_none()
        && parameters.items.iter().all(|item| item.initializer.is_none() && item.pattern.is_binding_identifier())
}

/// Whether evaluating a class runs static fields or blocks.
pub(crate) fn has_static_initializers(class: &Class<'_>) -> bool {
    class.body.body.iter().any(|element| match element {
        ClassElement::StaticBlock(_) => true,
        ClassElement::PropertyDefinition(field) => field.r#static,
        _ => false,
    })
}

/// The code of a function or an arrow.
#[derive(Clone, Copy)]
pub(crate) enum Code<'t, 'a> {
    Statements(&'t [Statement<'a>]),
    Expression(&'t Expression<'a>),
}

impl<'t, 'a> Code<'t, 'a> {
    pub fn of_function(function: &'t Function<'a>) -> Self {
        Self::Statements(function.body.as_ref().map_or(&[], |body| body.statements.as_slice()))
    }

    pub fn of_arrow(arrow: &'t ArrowFunctionExpression<'a>) -> Self {
        match &arrow.body {
            ArrowFunctionBody::FunctionBody(body) => Self::Statements(&body.statements),
            body => Self::Expression(body.to_expression()),
        }
    }
}
