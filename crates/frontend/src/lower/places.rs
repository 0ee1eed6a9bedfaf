//! References in the sense of ECMA-262: things that have been located, and can be read or written.

use jscil_hir::{BindingId, Constant, Expr, ExprId, Intrinsic, StringId, UnaryOp};
use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};

use super::build::Operand;
use super::private_names::PrivateName;
use super::{Lowerer, Statements};
use crate::analysis::{Reference, syntax};
use crate::call_targets;
use crate::diagnostic::Code;

#[derive(Clone, Copy)]
pub(super) struct Place<'a, 'l> {
    kind: PlaceKind<'a, 'l>,
    span: Span,
}

#[derive(Clone, Copy)]
enum PlaceKind<'a, 'l> {
    Variable(&'l Reference<'a>),
    /// A name inside `with`. The temporary holds the object that has it, or `undefined`.
    With(BindingId, &'l Reference<'a>),
    Named(Operand, StringId),
    Keyed(Operand, Operand),
    Super {
        base: Operand,
        key: Operand,
        this: Operand,
    },
    Private(Operand, PrivateName<'a>),
}

/// What will be done with a place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    /// One read or one write, perhaps after other code.
    Once,
    /// A read, and perhaps a write after other code.
    ReadThenWrite,
    /// A write whose value starts with a read. No code runs between the two uses of each operand.
    Update,
}

impl Place<'_, '_> {
    /// The place, reporting errors at another position.
    pub fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }

    /// The `this` of a call of the place's value.
    pub fn receiver(self) -> Option<Operand> {
        match self.kind {
            PlaceKind::Variable(_) => None,
            PlaceKind::With(object, _) => Some(object.into()),
            PlaceKind::Named(this, _)
            | PlaceKind::Keyed(this, _)
            | PlaceKind::Super { this, .. }
            | PlaceKind::Private(this, _) => Some(this),
        }
    }
}

impl<'a, 'l> Lowerer<'a, 'l, '_> {
    /// Evaluates an expression so that its value can be used again. If `used_at_once`, no code runs before its uses.
    pub(super) fn operand(
        &mut self,
        expression: &'a Expression<'a>,
        used_at_once: bool,
        out: &mut Statements,
    ) -> Operand {
        let direct = match expression.without_parentheses() {
            Expression::Identifier(it) => self.variable_operand(self.analysis.reference(it), used_at_once),
            Expression::ThisExpression(it) => Some(self.this_operand(it.span, out)),
            literal => self.literal_constant(literal).map(Operand::Constant),
        };
        direct.unwrap_or_else(|| {
            let value = self.expression(expression);
            self.spill(value, out).into()
        })
    }

    pub(super) fn variable_place(
        &mut self,
        reference: &'l Reference<'a>,
        span: Span,
        out: &mut Statements,
    ) -> Place<'a, 'l> {
        if !reference.through_with {
            return Place { kind: PlaceKind::Variable(reference), span };
        }
        Place { kind: PlaceKind::With(self.spill(self.find_with_object(reference), out), reference), span }
    }

    pub(super) fn simple_place(
        &mut self,
        target: &'a SimpleAssignmentTarget<'a>,
        access: Access,
        out: &mut Statements,
    ) -> Place<'a, 'l> {
        match target {
            SimpleAssignmentTarget::AssignmentTargetIdentifier(it) => {
                self.variable_place(self.analysis.reference(it), it.span, out)
            }
            _ if let Some(call) = call_targets::as_call(target) => self.call_place(call, out),
            _ => self.member_place(target.to_member_expression(), access, out),
        }
    }

    /// Annex B.3.9: makes the call and throws, so the place is never used.
    fn call_place(&mut self, call: &'a Expression<'a>, out: &mut Statements) -> Place<'a, 'l> {
        const MESSAGE: &str = "Invalid left-hand side in assignment";
        let (span, nothing) = (call.span(), Operand::Constant(Constant::Undefined));
        if self.frame.strict {
            self.report(Code::Syntax, span, MESSAGE, None);
        }
        self.effect(call, out);
        out.push(self.eval(self.at(span, self.intrinsic(Intrinsic::ThrowReferenceError, &[self.string(MESSAGE)]))));
        Place { kind: PlaceKind::Keyed(nothing, nothing), span }
    }

    pub(super) fn member_place(
        &mut self,
        member: &'a MemberExpression<'a>,
        access: Access,
        out: &mut Statements,
    ) -> Place<'a, 'l> {
        let span = member_span(member);
        if member.object().is_super() {
            return Place { kind: self.super_place(member, access, out), span };
        }
        let kind = match member {
            MemberExpression::StaticMemberExpression(it) => {
                let object = self.link_operand(&it.object, it.optional, access == Access::Update, out);
                PlaceKind::Named(object, self.intern(it.property.name.as_str()))
            }
            MemberExpression::PrivateFieldExpression(it) => {
                PlaceKind::Private(self.link_operand(&it.object, it.optional, false, out), self.private_name(&it.field))
            }
            MemberExpression::ComputedMemberExpression(it) => {
                let primitive = self.is_primitive(&it.expression);
                let at_once = access == Access::Update && primitive;
                let inert_key = it.expression.is_literal() || self.is_plain_variable(&it.expression);
                let object = self.link_operand(&it.object, it.optional, at_once && inert_key, out);
                match self.constant_name(&it.expression) {
                    Some(name) => PlaceKind::Named(object, name),
                    None if access == Access::Once || primitive => {
                        PlaceKind::Keyed(object, self.operand(&it.expression, at_once, out))
                    }
                    None => PlaceKind::Keyed(object, self.key_converted_once(object, &it.expression, out)),
                }
            }
        };
        Place { kind, span }
    }

    fn super_place(
        &mut self,
        member: &'a MemberExpression<'a>,
        access: Access,
        out: &mut Statements,
    ) -> PlaceKind<'a, 'l> {
        let this = self.this_operand(member.span(), out);
        let mut key = match member {
            MemberExpression::ComputedMemberExpression(it) => self.operand(&it.expression, false, out),
            _ => Operand::Constant(Constant::String(self.intern(member.static_property_name().unwrap_or_default()))),
        };
        let base = self.super_base();
        let base: Operand = self.spill(base, out).into();
        if access != Access::Once && member.is_computed() {
            key = self.spill(self.intrinsic(Intrinsic::ToMemberKey, &[self.read(base), self.read(key)]), out).into();
        }
        PlaceKind::Super { base, key, this }
    }

    /// A key for both a read and a write. Converting a primitive twice cannot be seen, and it keeps a number a number.
    fn key_converted_once(&mut self, object: Operand, key: &'a Expression<'a>, out: &mut Statements) -> Operand {
        let value = self.expression(key);
        let key = self.spill(value, out);
        let converted = self.intrinsic(Intrinsic::ToMemberKey, &[self.read(object), self.read(key)]);
        out.push(self.when(self.unary(UnaryOp::IsObject, self.read(key)), self.store(key, converted)));
        key.into()
    }

    fn is_plain_variable(&self, expression: &Expression<'a>) -> bool {
        matches!(expression, Expression::Identifier(it) if self.variable_operand(self.analysis.reference(it), true).is_some())
    }

    fn is_primitive(&self, expression: &Expression<'a>) -> bool {
        let Expression::Identifier(identifier) = expression else { return syntax::is_primitive(expression) };
        let symbol = self.analysis.reference(identifier).symbol;
        self.is_plain_variable(expression) && symbol.is_some_and(|symbol| self.analysis.symbols[symbol].primitive)
    }

    pub(super) fn read_place(&self, place: Place<'a, 'l>) -> ExprId {
        self.read_place_leniently(place, false)
    }

    /// Reads a place. If `lenient`, a missing global is `undefined`.
    pub(super) fn read_place_leniently(&self, place: Place<'a, 'l>, lenient: bool) -> ExprId {
        let value = match place.kind {
            PlaceKind::Variable(reference) => return self.read_declared(reference, lenient, place.span),
            PlaceKind::With(object, reference) => {
                let operands = [self.read(object), self.string(reference.name), self.boolean(self.frame.strict)];
                let declared = self.read_declared(reference, lenient, place.span);
                self.unless_with(object, declared, self.intrinsic(Intrinsic::WithGet, &operands))
            }
            PlaceKind::Named(object, name) => self.expr(Expr::Get(self.read(object), name)),
            PlaceKind::Keyed(object, key) => self.expr(Expr::GetKeyed(self.read(object), self.read(key))),
            PlaceKind::Super { base, key: Operand::Constant(Constant::String(name)), this } if !self.is_index(name) => {
                self.site_intrinsic(Intrinsic::GetSuperNamed, name, &[self.read(base), self.read(this)])
            }
            PlaceKind::Super { base, key, this } => {
                self.intrinsic(Intrinsic::GetSuper, &[self.read(base), self.read(key), self.read(this)])
            }
            PlaceKind::Private(object, name) => self.read_private(object, name),
        };
        self.at(place.span, value)
    }

    /// Reads a place in order to call it. A private method is left as a plain read, which can be called directly.
    pub(super) fn read_callee(&self, place: Place<'a, 'l>, out: &mut Statements) -> ExprId {
        match place.kind {
            PlaceKind::Private(object, name) if let Some(method) = name.method() => {
                out.push(self.eval(self.at(place.span, self.check_brand(object, name))));
                self.read(method)
            }
            _ => self.read_place(place),
        }
    }

    /// Writes a place. The result is the value.
    pub(super) fn write_place(&mut self, place: Place<'a, 'l>, value: ExprId) -> ExprId {
        let (mode, strict) = (self.assignment_mode(), self.frame.strict);
        let store = match place.kind {
            PlaceKind::Variable(reference) => return self.write_declared(reference, value, place.span),
            PlaceKind::With(object, reference) => self.with_prelude(|this, out| {
                let value = this.spill(value, out);
                let operands = [this.read(object), this.string(reference.name), this.read(value), this.boolean(strict)];
                let declared = this.write_declared(reference, this.read(value), place.span);
                this.unless_with(object, declared, this.intrinsic(Intrinsic::WithSet, &operands))
            }),
            PlaceKind::Named(object, name) => self.expr(Expr::Set { object: self.read(object), name, value, mode }),
            PlaceKind::Keyed(object, key) => {
                self.expr(Expr::SetKeyed { object: self.read(object), key: self.read(key), value, mode })
            }
            PlaceKind::Super { base, key, this } => {
                let operands = [self.read(base), self.read(key), value, self.read(this), self.boolean(strict)];
                self.intrinsic(Intrinsic::SetSuper, &operands)
            }
            PlaceKind::Private(object, name) => return self.write_private(object, name, value, place.span),
        };
        self.at(place.span, store)
    }

    pub(super) fn delete_place(&self, place: Place<'a, 'l>) -> ExprId {
        let delete = |object: Operand, key| {
            self.intrinsic(Intrinsic::DeleteProperty, &[self.read(object), key, self.boolean(self.frame.strict)])
        };
        let result = match place.kind {
            PlaceKind::Variable(reference) => self.delete_declared(reference),
            PlaceKind::With(object, reference) => self.unless_with(
                object,
                self.delete_declared(reference),
                delete(object.into(), self.string(reference.name)),
            ),
            PlaceKind::Named(object, name) => delete(object, self.constant(Constant::String(name))),
            PlaceKind::Keyed(object, key) => delete(object, self.read(key)),
            PlaceKind::Super { .. } => {
                self.intrinsic(Intrinsic::ThrowReferenceError, &[self.string("Unsupported reference to 'super'")])
            }
            PlaceKind::Private(..) => unreachable!("deleting a private name is an early error"),
        };
        self.at(place.span, result)
    }

    fn unless_with(&self, object: BindingId, declared: ExprId, on_object: ExprId) -> ExprId {
        self.conditional(self.is(self.read(object), Constant::Undefined), declared, on_object)
    }
}

/// Where V8 reports a failure to read a member: at its name, or at the bracket.
pub(super) fn member_span(member: &MemberExpression<'_>) -> Span {
    match member {
        MemberExpression::StaticMemberExpression(it) => it.property.span,
        MemberExpression::PrivateFieldExpression(it) => it.field.span,
        MemberExpression::ComputedMemberExpression(it) => Span::new(it.object.span().end.min(it.span.end), it.span.end),
    }
}
