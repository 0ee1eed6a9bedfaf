//! `eval` and the constructors of functions, neither of which can make code at run time.

use jscil_hir::{CallableKind, Expr, ExprId, Intrinsic, StringId};
use oxc_ast::ast::{Expression, IdentifierReference};
use oxc_span::{GetSpan, Span};

use super::Lowerer;
use super::modules::made_header;
use crate::analysis::{DynamicFunction, Maker, is_eval};
use crate::diagnostic::Code;

impl<'a> Lowerer<'a, '_, '_> {
    /// A call or `new`, after the offer of the function that it may ask for.
    pub(super) fn with_dynamic_code(&mut self, callee: &Expression<'a>, call: ExprId) -> ExprId {
        let Some(dynamic) = self.analysis.dynamic_function(callee) else {
            self.warn_of_dynamic_code(callee);
            return call;
        };
        let factory = self.callable(made_header(CallableKind::Arrow), None, |this, out| {
            let function = this.dynamic_function(dynamic, callee.span());
            this.return_value(function, out);
        });
        let operands = [self.string(&dynamic.head), self.string(&dynamic.body), self.expr(Expr::Closure(factory))];
        self.sequence(self.intrinsic(Intrinsic::OfferFunction, &operands), call)
    }

    fn dynamic_function(&mut self, dynamic: &DynamicFunction<'a>, call: Span) -> ExprId {
        let node = match &dynamic.function {
            Ok(node) => node,
            Err(message) => return self.at(call, self.intrinsic(Intrinsic::ThrowSyntaxError, &[self.string(message)])),
        };
        let outer = (self.source, self.span_offset, self.generated_at);
        (self.source, self.span_offset) = (dynamic.source, dynamic.offset);
        self.generated_at.get_or_insert(call);
        let closure = self.function_expression(node, StringId::EMPTY);
        (self.source, self.span_offset, self.generated_at) = outer;
        closure
    }

    fn warn_of_dynamic_code(&mut self, callee: &Expression<'a>) {
        let analysis = self.analysis;
        let maker = |identifier: &IdentifierReference<'a>| match analysis.reference(identifier).symbol {
            Some(symbol) => analysis.symbols[symbol].maker,
            None => Maker::named(&identifier.name),
        };
        let (name, hint) = if is_eval(callee, |identifier| analysis.reference(identifier).symbol.is_none()) {
            ("eval", None)
        } else if Maker::of(callee, maker).is_some() {
            ("Function", Some("with constant arguments it is compiled ahead of time"))
        } else {
            return;
        };
        let message = format!("`{name}` would make code at run time, so it throws an EvalError if it is reached");
        self.report(Code::DynamicCode, callee.span(), message, hint);
    }
}
