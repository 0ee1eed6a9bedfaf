//! The `arguments` object, which is made only when something could tell that it is missing.

use jscil_hir::{BindingId, Constant, Expr, ExprId, Hidden, Initial, Intrinsic, LogicalOp};
use oxc_ast::ast::{Expression, IdentifierReference};

use super::build::Operand;
use super::variables::Storage;
use super::{Lowerer, Statements};
use crate::analysis::syntax::{self, Forwarding};
use crate::analysis::{Function, SymbolId};

/// An `arguments` whose every use can work on the call's argument list.
#[derive(Clone, Copy)]
pub(super) struct Unmaterialized<'a> {
    symbol: SymbolId<'a>,
    /// Whether its `callee` is the function rather than an accessor that throws.
    has_callee: bool,
    /// Holds the object once it has been passed to an `apply` that is not the built-in one.
    object: Option<BindingId>,
}

impl<'a> Lowerer<'a, '_, '_> {
    /// Initialises `arguments`, and moves the `parameters` that it aliases into it.
    pub(super) fn bind_arguments(
        &mut self,
        function: &Function<'a>,
        parameters: &[Option<SymbolId<'a>>],
        out: &mut Statements,
    ) {
        let (usage, symbols) = (&function.arguments, &self.analysis.symbols);
        let Some(symbol) = usage.symbol else { return };
        let binding = self.declare(symbol);
        let mut mapped = parameters.iter().flatten().map(|&parameter| &symbols[parameter]).filter(|_| usage.mapped);
        let sees_stores =
            (usage.escapes || usage.reads_elements || usage.forwarded) && mapped.clone().any(|it| it.reassigned);
        let makes_stores = (usage.escapes || usage.forwarded) && mapped.any(|parameter| parameter.used);
        if sees_stores || makes_stores {
            let object = self.synthetic(self.frame.own_scope, "mapped arguments");
            let callee = self.hidden(Hidden::Callee);
            let count = self.number(parameters.len() as u32);
            let made = self.arguments_intrinsic(Intrinsic::CreateMappedArguments, &[callee, count]);
            out.push(self.store(binding, self.write(object, made)));
            for (parameter, index) in parameters.iter().zip(0..) {
                parameter
                    .iter()
                    .for_each(|&parameter| _ = self.storage.insert(parameter, Storage::Mapped { object, index }));
            }
        } else if usage.escapes {
            let made = self.create_arguments(usage.mapped);
            out.push(self.store(binding, made));
        } else {
            self.program.bindings[binding].initial = Initial::Undefined;
            let object = usage.forwarded.then_some(binding);
            self.frame.arguments = Some(Unmaterialized { symbol, has_callee: usage.mapped, object });
        }
    }

    fn arguments_callee(&mut self, has_callee: bool) -> ExprId {
        if has_callee { self.hidden(Hidden::Callee) } else { self.undefined() }
    }

    fn create_arguments(&mut self, has_callee: bool) -> ExprId {
        let callee = self.arguments_callee(has_callee);
        self.arguments_intrinsic(Intrinsic::CreateArguments, &[callee])
    }

    fn unmaterialized(&self, identifier: &IdentifierReference<'a>) -> Option<Unmaterialized<'a>> {
        self.frame.arguments.filter(|arguments| self.analysis.reference(identifier).symbol == Some(arguments.symbol))
    }

    /// `object.length`, if the object is an `arguments` that has not been made.
    pub(super) fn arguments_length(&mut self, object: &Expression<'a>) -> Option<ExprId> {
        let arguments = self.unmaterialized(syntax::as_arguments(object)?)?;
        let count = self.arguments_intrinsic(Intrinsic::ArgumentCount, &[]);
        let Some(object) = arguments.object else { return Some(count) };
        Some(self.conditional(
            self.is(self.read(object), Constant::Undefined),
            count,
            self.get(self.read(object), "length"),
        ))
    }

    /// `object[key]`, if the object is an `arguments` that has not been made.
    pub(super) fn arguments_element(&mut self, object: &Expression<'a>, key: &'a Expression<'a>) -> Option<ExprId> {
        let arguments = self.unmaterialized(syntax::as_arguments(object)?)?;
        let callee = self.arguments_callee(arguments.has_callee && !key.is_number_literal());
        let Some(object) = arguments.object else {
            let key = self.expression(key);
            return Some(self.arguments_intrinsic(Intrinsic::GetArgument, &[key, callee]));
        };
        Some(self.with_prelude(|this, out| {
            let key = this.operand(key, true, out);
            let direct = this.arguments_intrinsic(Intrinsic::GetArgument, &[this.read(key), callee]);
            let through_object = this.expr(Expr::GetKeyed(this.read(object), this.read(key)));
            this.conditional(this.is(this.read(object), Constant::Undefined), direct, through_object)
        }))
    }

    /// `function.apply(receiver, arguments)`, if `arguments` has not been made.
    pub(super) fn forward_arguments(&mut self, call: &Forwarding<'a, 'a>, description: &str) -> Option<ExprId> {
        let arguments = self.unmaterialized(call.arguments)?;
        let (object, span) = (arguments.object?, call.apply.property.span);
        Some(self.with_prelude(|this, out| {
            let function = this.operand(&call.apply.object, false, out);
            let apply: Operand = this.spill(this.at(span, this.get(this.read(function), "apply")), out).into();
            let receiver = this.operand(call.receiver, true, out);
            let is_built_in = this.intrinsic(Intrinsic::IsFunctionApply, &[this.read(apply)]);
            let direct = this.logical(LogicalOp::And, this.is(this.read(object), Constant::Undefined), is_built_in);
            let forwarded =
                this.arguments_intrinsic(Intrinsic::CallWithArguments, &[this.read(function), this.read(receiver)]);
            let made = this.create_arguments(arguments.has_callee);
            let list = this.logical(LogicalOp::Coalesce, this.read(object), this.write(object, made));
            let general = this.call(this.read(apply), this.read(function), &[this.read(receiver), list], description);
            this.conditional(direct, this.at(span, forwarded), this.at(span, general))
        }))
    }
}
