//! Calls of the four constructors of functions with constant arguments, which are compiled ahead of time.
//!
//! Which constructor a callee is can only be guessed here. So the call stays as it is, and the function is offered to
//! the runtime, whose constructors look for it by its text. A wrong guess wastes only space.

use jscil_hir::ModuleKind;
use oxc_allocator::Allocator;
use oxc_ast::ast::{
    Argument, BinaryOperator, Class, ClassElement, Expression, Function, IdentifierReference, Statement,
};
use oxc_syntax::number::ToJsString;

use crate::diagnostic::Reporter;

/// `Function`, or its counterpart for a kind of resumable function.
#[derive(Clone, Copy)]
pub(crate) struct Maker {
    is_async: bool,
    generator: bool,
}

impl Maker {
    /// The constructor that usually goes by a name.
    pub fn named(name: &str) -> Option<Self> {
        let (is_async, generator) = match name.strip_suffix("Function")? {
            "" => (false, false),
            "Generator" => (false, true),
            "Async" => (true, false),
            "AsyncGenerator" => (true, true),
            _ => return None,
        };
        Some(Self { is_async, generator })
    }

    /// The constructor that an expression stands for, given the ones that variables do.
    pub fn of<'a>(
        expression: &Expression<'a>,
        variable: impl FnOnce(&IdentifierReference<'a>) -> Option<Self>,
    ) -> Option<Self> {
        match last_operand(expression) {
            Expression::Identifier(identifier) => variable(identifier),
            Expression::ClassExpression(class) => Self::of_class(class, variable),
            Expression::StaticMemberExpression(member) => match member.property.name.as_str() {
                "constructor" => Self::inherited_by(&member.object),
                "Function" if is_global_object(&member.object) => Self::named("Function"),
                _ => None,
            },
            _ => None,
        }
    }

    /// The constructor that a class passes its arguments on to.
    pub fn of_class<'a>(
        class: &Class<'a>,
        variable: impl FnOnce(&IdentifierReference<'a>) -> Option<Self>,
    ) -> Option<Self> {
        let is_constructor = |it: &ClassElement<'a>| it.method_definition_kind().is_some_and(|it| it.is_constructor());
        Self::of(&class.heritage.as_ref()?.expression, variable).filter(|_| !class.body.body.iter().any(is_constructor))
    }

    /// The `constructor` of a function expression, or of its prototype.
    fn inherited_by(object: &Expression<'_>) -> Option<Self> {
        let function = match object.without_parentheses() {
            Expression::CallExpression(call) if call.callee_name() == Some("getPrototypeOf") => {
                call.arguments.first()?.as_expression()?
            }
            Expression::StaticMemberExpression(member) if member.property.name == "__proto__" => &member.object,
            function => function,
        };
        match function.without_parentheses() {
            Expression::FunctionExpression(it) => Some(Self { is_async: it.r#async, generator: it.generator }),
            Expression::ArrowFunctionExpression(it) => Some(Self { is_async: it.r#async, generator: false }),
            _ => None,
        }
    }
}

/// Whether an expression stands for `eval`, given which names are globals.
pub(crate) fn is_eval<'a>(expression: &Expression<'a>, is_global: impl Fn(&IdentifierReference<'a>) -> bool) -> bool {
    match last_operand(expression) {
        Expression::Identifier(identifier) => identifier.name == "eval" && is_global(identifier),
        Expression::StaticMemberExpression(it) => it.property.name == "eval" && is_global_object(&it.object),
        _ => false,
    }
}

fn last_operand<'t, 'a>(expression: &'t Expression<'a>) -> &'t Expression<'a> {
    match expression.without_parentheses() {
        Expression::SequenceExpression(it) => it.expressions.last().unwrap_or(expression),
        other => other,
    }
}

fn is_global_object(expression: &Expression<'_>) -> bool {
    expression.is_specific_id("globalThis") || expression.is_specific_id("global")
}

/// What a [`Maker`] makes of constant arguments.
pub(crate) struct DynamicFunction<'a> {
    /// Its text up to the end of the last parameter.
    pub head: String,
    pub body: String,
    /// The function, or the message of its `SyntaxError`.
    pub function: Result<&'a Function<'a>, String>,
    /// What to add to the function's spans to find its text in the module's source.
    pub offset: u32,
    /// The text that its spans refer to.
    pub source: &'a str,
}

/// Parses the function if every argument is a constant, and appends its text to `generated`.
pub(super) fn parse<'a>(
    allocator: &'a Allocator,
    maker: Maker,
    arguments: &[Argument<'a>],
    source_length: usize,
    generated: &mut String,
) -> Option<DynamicFunction<'a>> {
    let texts = arguments.iter().map(|argument| {
        let mut text = String::new();
        match argument.as_expression()? {
            Expression::NullLiteral(_) => Some("null".to_owned()),
            Expression::BooleanLiteral(it) => Some(it.value.to_string()),
            Expression::NumericLiteral(it) => Some(it.value.to_js_string()),
            string => append_constant(string, &mut text).map(|()| text),
        }
    });
    let mut parameters = texts.collect::<Option<Vec<_>>>()?;
    let body = parameters.pop().unwrap_or_default();
    let (before, after) = (if maker.is_async { "async " } else { "" }, if maker.generator { "*" } else { "" });
    let head = format!("{before}function{after} anonymous({}", parameters.join(","));
    let opening = format!("{head}\n) ");
    let text = allocator.alloc_str(&format!("{opening}{{\n{body}\n}}"));
    generated.push('\n');
    let offset = u32::try_from(source_length + generated.len()).ok()?;
    generated.push_str(text);

    let mut reporter = Reporter::new("", text);
    let function = match crate::parse::parse(allocator, text, ModuleKind::Script, &mut reporter).map(|it| &it.body[..])
    {
        // Neither part may close the other, as a comment that starts among the parameters would.
        Some([Statement::FunctionDeclaration(function)])
            if function.body.as_ref().is_some_and(|body| body.span.start as usize == opening.len()) =>
        {
            Ok(&**function)
        }
        Some(_) => Err("Arg string terminates parameters early".to_owned()),
        None => Err(reporter.finish().swap_remove(0).message),
    };
    Some(DynamicFunction { head, body, function, offset, source: text })
}

/// Appends the value of a string literal, or of a sum of them.
fn append_constant(expression: &Expression<'_>, text: &mut String) -> Option<()> {
    match expression.without_parentheses() {
        Expression::StringLiteral(literal) if !literal.lone_surrogates => text.push_str(&literal.value),
        Expression::TemplateLiteral(template) => match template.quasis.as_slice() {
            [only] if !only.lone_surrogates => text.push_str(&only.value.cooked?),
            _ => return None,
        },
        Expression::BinaryExpression(sum) if sum.operator == BinaryOperator::Addition => {
            append_constant(&sum.left, text)?;
            append_constant(&sum.right, text)?;
        }
        _ => return None,
    }
    Some(())
}
