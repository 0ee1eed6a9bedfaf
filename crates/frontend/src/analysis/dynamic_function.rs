//! Calls of the `Function` constructor with constant arguments, which are compiled ahead of time.

use jscil_hir::ModuleKind;
use oxc_allocator::Allocator;
use oxc_ast::ast::{Argument, BinaryOperator, Expression, Function, Statement};

use crate::diagnostic::Reporter;

/// What `Function(…)` makes of constant arguments.
pub(crate) struct DynamicFunction<'a> {
    /// The function, or the message of its `SyntaxError`.
    pub function: Result<&'a Function<'a>, String>,
    /// What to add to the function's spans to find its text in the module's source.
    pub offset: u32,
    /// The text that its spans refer to.
    pub source: &'a str,
}

/// Parses the function if every argument is a constant string, and appends its text to `generated`.
pub(super) fn parse<'a>(
    allocator: &'a Allocator,
    arguments: &[Argument<'a>],
    source_length: usize,
    generated: &mut String,
) -> Option<DynamicFunction<'a>> {
    let texts = arguments.iter().map(|argument| {
        let mut text = String::new();
        append_constant(argument.as_expression()?, &mut text).map(|()| text)
    });
    let mut parameters = texts.collect::<Option<Vec<_>>>()?;
    let body = parameters.pop().unwrap_or_default();
    let head = format!("function anonymous({}\n) ", parameters.join(","));
    let text = allocator.alloc_str(&format!("{head}{{\n{body}\n}}"));
    generated.push('\n');
    let offset = u32::try_from(source_length + generated.len()).ok()?;
    generated.push_str(text);

    let mut reporter = Reporter::new("", text);
    let function = match crate::parse::parse(allocator, text, ModuleKind::Script, &mut reporter).map(|it| &it.body[..])
    {
        // Neither part may close the other, as a comment that starts among the parameters would.
        Some([Statement::FunctionDeclaration(function)])
            if function.body.as_ref().is_some_and(|body| body.span.start as usize == head.len()) =>
        {
            Ok(&**function)
        }
        Some(_) => Err("Arg string terminates parameters early".to_owned()),
        None => Err(reporter.finish().swap_remove(0).message),
    };
    Some(DynamicFunction { function, offset, source: text })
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
