//! Calls, `new`, tagged templates and optional chains.

use jscil_hir::{Constant, Expr, ExprId, Intrinsic, LogicalOp, StringId, UnaryOp};
use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};

use super::build::Operand;
use super::literals::ListItem;
use super::places::{Access, member_span};
use super::{Lowerer, Statements};
use crate::analysis::syntax;

impl<'a> Lowerer<'a, '_, '_> {
    /// An optional chain: `short_circuit` if one of the guards that `lower` adds holds, and otherwise its value.
    ///
    /// The base of each `?.` is the first thing that the rest of the chain evaluates, so the guards can run first.
    pub(super) fn chain(&mut self, short_circuit: Constant, lower: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        let outer = std::mem::take(&mut self.frame.chain_guards);
        let value = lower(self);
        let guards = std::mem::replace(&mut self.frame.chain_guards, outer);
        match guards.into_iter().reduce(|earlier, guard| self.logical(LogicalOp::Or, earlier, guard)) {
            Some(test) => self.conditional(test, self.constant(short_circuit), value),
            None => value,
        }
    }

    /// Cuts the chain short if `base`, which the statements in `out` compute, is nullish.
    fn guard_chain(&mut self, base: Operand, out: &mut Statements) {
        let guard = self.after(std::mem::take(out), self.unary(UnaryOp::IsNullish, self.read(base)));
        self.frame.chain_guards.push(guard);
    }

    /// The object of a member, which is `optional` if `?.` follows it.
    pub(super) fn link(&mut self, object: &'a Expression<'a>, optional: bool) -> ExprId {
        if !optional {
            return self.expression(object);
        }
        let object = self.link_operand(object, true, true, &mut Vec::new());
        self.read(object)
    }

    pub(super) fn link_operand(
        &mut self,
        object: &'a Expression<'a>,
        optional: bool,
        used_at_once: bool,
        out: &mut Statements,
    ) -> Operand {
        let object = self.operand(object, used_at_once, out);
        if optional {
            self.guard_chain(object, out);
        }
        object
    }

    pub(super) fn call_expression(&mut self, call: &'a CallExpression<'a>) -> ExprId {
        if call.callee.is_super() {
            return self.with_prelude(|this, out| this.super_call(call, false, out));
        }
        let result = self.ordinary_call(call);
        self.with_dynamic_code(&call.callee, result)
    }

    fn ordinary_call(&mut self, call: &'a CallExpression<'a>) -> ExprId {
        let text = self.describe(&call.callee);
        if let Some(forwarded) = syntax::as_forwarding(call).and_then(|it| self.forward_arguments(&it, &text)) {
            return forwarded;
        }
        let (description, span) = (self.intern(&text), call_span(&call.callee));
        let has_spread = call.arguments.iter().any(Argument::is_spread);
        if let Some(member) = call.callee.as_member_expression().filter(|_| !(call.optional || has_spread))
            && let Some(callee) = self.namespace_member(member)
        {
            let (this, arguments) = (Some(self.expression(member.object())), self.plain_arguments(&call.arguments));
            return self.at(span, self.expr(Expr::Call { callee, this, arguments, description }));
        }
        if let Some(member) = call.callee.as_member_expression().filter(|member| !member.object().is_super())
            && !(call.optional || has_spread)
            && let Some(name) = self.member_name(member)
        {
            let (object, arguments) =
                (self.link(member.object(), member.optional()), self.plain_arguments(&call.arguments));
            return self.at(span, self.expr(Expr::CallMethod { object, name, arguments, description }));
        }
        self.with_prelude(|this, out| {
            let (mut callee, receiver) = this.callee(&call.callee, out);
            if call.optional {
                let function = this.spill(callee, out);
                this.guard_chain(function.into(), out);
                callee = this.read(function);
            }
            let receiver = receiver.map(|receiver| this.read(receiver));
            let result = if has_spread {
                let (receiver, list) =
                    (receiver.unwrap_or_else(|| this.undefined()), this.argument_array(&call.arguments));
                this.intrinsic(
                    Intrinsic::CallSpread,
                    &[callee, receiver, list, this.constant(Constant::String(description))],
                )
            } else {
                let arguments = this.plain_arguments(&call.arguments);
                this.expr(Expr::Call { callee, this: receiver, arguments, description })
            };
            this.at(span, result)
        })
    }

    /// The function to call, and its `this`.
    fn callee(&mut self, callee: &'a Expression<'a>, out: &mut Statements) -> (ExprId, Option<Operand>) {
        let place = match callee.without_parentheses() {
            Expression::Identifier(it) => self.variable_place(self.analysis.reference(it), it.span, out),
            Expression::ChainExpression(it) if let Some(member) = it.expression.as_member_expression() => {
                // `(a?.b)()` keeps its receiver.
                let receiver = self.spill(self.undefined(), out);
                let function = self.chain(Constant::Undefined, |this| {
                    this.with_prelude(|this, out| {
                        let place = this.member_place(member, Access::Once, out);
                        out.extend(place.receiver().map(|object| this.store(receiver, this.read(object))));
                        this.read_place(place)
                    })
                });
                return (function, Some(receiver.into()));
            }
            callee if let Some(member) = callee.as_member_expression() => self.member_place(member, Access::Once, out),
            callee => return (self.expression(callee), None),
        };
        (self.read_callee(place, out), place.receiver())
    }

    pub(super) fn new_expression(&mut self, it: &'a NewExpression<'a>) -> ExprId {
        let (callee, description) = (self.expression(&it.callee), self.intern(&self.describe(&it.callee)));
        let made = self.construct(callee, None, &it.arguments, description);
        self.with_dynamic_code(&it.callee, self.at(it.span, made))
    }

    pub(super) fn construct(
        &mut self,
        callee: ExprId,
        new_target: Option<ExprId>,
        arguments: &'a [Argument<'a>],
        description: StringId,
    ) -> ExprId {
        if !arguments.iter().any(Argument::is_spread) {
            let arguments = self.plain_arguments(arguments);
            return self.expr(Expr::New { callee, new_target, arguments, description });
        }
        let (new_target, list) = (new_target.unwrap_or_else(|| self.undefined()), self.argument_array(arguments));
        self.intrinsic(
            Intrinsic::ConstructSpread,
            &[callee, new_target, list, self.constant(Constant::String(description))],
        )
    }

    fn plain_arguments(&mut self, arguments: &'a [Argument<'a>]) -> Box<[ExprId]> {
        arguments.iter().map(|argument| self.expression(argument.to_expression())).collect()
    }

    fn argument_array(&mut self, arguments: &'a [Argument<'a>]) -> ExprId {
        self.list(arguments.iter().map(|argument| match argument {
            Argument::SpreadElement(spread) => ListItem::Spread(&spread.argument),
            _ => ListItem::Value(argument.to_expression()),
        }))
    }

    pub(super) fn tagged_template(&mut self, it: &'a TaggedTemplateExpression<'a>, out: &mut Statements) -> ExprId {
        let (callee, receiver) = self.callee(&it.tag, out);
        let this = receiver.map(|receiver| self.read(receiver));
        let strings = self.site_intrinsic(Intrinsic::TemplateObject, self.encode_template(&it.quasi), &[]);
        let arguments =
            std::iter::once(strings).chain(it.quasi.expressions.iter().map(|it| self.expression(it))).collect();
        let description = self.intern(&self.describe(&it.tag));
        self.at(it.quasi.span, self.expr(Expr::Call { callee, this, arguments, description }))
    }
}

/// Where V8 reports a call: at the name that is called, or else at the parenthesis.
fn call_span(callee: &Expression<'_>) -> Span {
    match callee {
        Expression::Identifier(it) => it.span,
        Expression::StaticMemberExpression(_) | Expression::PrivateFieldExpression(_) => {
            member_span(callee.to_member_expression())
        }
        _ => Span::empty(callee.span().end),
    }
}
