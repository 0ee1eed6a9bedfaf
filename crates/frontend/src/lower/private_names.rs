//! Private fields, methods and accessors.
//!
//! Each field has a private name of its own. Methods and accessors are bindings of the class's scope, and an object
//! has them if it carries the class's *brand*, one more private name.

use jscil_hir::{BindingId, Expr, ExprId, Intrinsic, StringId};
use oxc_ast::ast::*;
use oxc_span::Span;
use rustc_hash::FxHashMap;

use super::build::Operand;
use super::{Lowerer, Statements};

/// What `#name` means.
#[derive(Clone, Copy)]
pub(super) struct PrivateName<'a> {
    text: &'a str,
    /// The private name that an object must have: the field's own, or the brand.
    pub key: BindingId,
    kind: Kind,
    /// What the runtime says of an object without the key: a field's name, or the whole message for a brand.
    missing: StringId,
}

#[derive(Clone, Copy)]
enum Kind {
    Field,
    Method(BindingId),
    Accessor { getter: Option<BindingId>, setter: Option<BindingId> },
}

impl PrivateName<'_> {
    pub fn method(self) -> Option<BindingId> {
        self.function(MethodDefinitionKind::Method)
    }

    /// The binding of its method, getter or setter.
    pub fn function(self, kind: MethodDefinitionKind) -> Option<BindingId> {
        match (self.kind, kind) {
            (Kind::Method(method), MethodDefinitionKind::Method) => Some(method),
            (Kind::Accessor { getter, .. }, MethodDefinitionKind::Get) => getter,
            (Kind::Accessor { setter, .. }, MethodDefinitionKind::Set) => setter,
            _ => None,
        }
    }
}

/// The private names of one class.
#[derive(Default)]
pub(super) struct PrivateNames<'a> {
    names: FxHashMap<&'a str, PrivateName<'a>>,
    /// The brands of instances and of the constructor.
    brands: [Option<BindingId>; 2],
}

impl PrivateNames<'_> {
    pub fn brand(&self, is_static: bool) -> Option<BindingId> {
        self.brands[usize::from(is_static)]
    }
}

impl<'a> Lowerer<'a, '_, '_> {
    /// Makes the private names of a class in the innermost scope.
    pub(super) fn declare_private_names(
        &mut self,
        class: &'a Class<'a>,
        name: StringId,
        out: &mut Statements,
    ) -> PrivateNames<'a> {
        let name = self.strings.borrow().text(name);
        let name = if name.is_empty() { "anonymous" } else { &name };
        let mut declared = PrivateNames::default();
        for element in &class.body.body {
            let Some(PropertyKey::PrivateIdentifier(identifier)) = element.property_key() else { continue };
            let (text, label) = (identifier.name.as_str(), format!("#{}", identifier.name));
            let ClassElement::MethodDefinition(method) = element else {
                let key = self.new_private_name(&label, &label, out);
                declared.names.insert(text, PrivateName { text, key, kind: Kind::Field, missing: self.intern(&label) });
                continue;
            };
            let brand = &mut declared.brands[usize::from(method.r#static)];
            let key = *brand.get_or_insert_with(|| {
                self.new_private_name("brand", &format!("private methods of class {name}"), out)
            });
            let role = if method.r#static { "class" } else { "an instance of class" };
            let missing = self.intern(&format!("Receiver must be {role} {name}"));
            let function = self.synthetic(self.frame.scope, &label);
            let other = |kind| declared.names.get(text).and_then(|name| name.function(kind));
            let kind = match method.kind {
                MethodDefinitionKind::Get => {
                    Kind::Accessor { getter: Some(function), setter: other(MethodDefinitionKind::Set) }
                }
                MethodDefinitionKind::Set => {
                    Kind::Accessor { getter: other(MethodDefinitionKind::Get), setter: Some(function) }
                }
                MethodDefinitionKind::Method | MethodDefinitionKind::Constructor => Kind::Method(function),
            };
            declared.names.insert(text, PrivateName { text, key, kind, missing });
        }
        declared
    }

    fn new_private_name(&mut self, label: &str, description: &str, out: &mut Statements) -> BindingId {
        let binding = self.synthetic(self.frame.scope, label);
        out.push(self.store(binding, self.intrinsic(Intrinsic::NewPrivateName, &[self.string(description)])));
        binding
    }

    pub(super) fn private_name(&self, identifier: &PrivateIdentifier<'a>) -> PrivateName<'a> {
        let found = self.classes.iter().rev().find_map(|class| class.private.names.get(identifier.name.as_str()));
        *found.expect("an undeclared private name is an early error")
    }

    pub(super) fn private_intrinsic(&self, op: Intrinsic, name: PrivateName<'a>, operands: &[ExprId]) -> ExprId {
        self.site_intrinsic(op, name.missing, operands)
    }

    /// Reads the field or the brand, which throws if the object lacks it.
    pub(super) fn check_brand(&self, object: Operand, name: PrivateName<'a>) -> ExprId {
        self.private_intrinsic(Intrinsic::GetPrivateField, name, &[self.read(object), self.read(name.key)])
    }

    pub(super) fn read_private(&self, object: Operand, name: PrivateName<'a>) -> ExprId {
        let value = match name.kind {
            Kind::Field => return self.check_brand(object, name),
            Kind::Method(method) => self.read(method),
            Kind::Accessor { getter: Some(getter), .. } => self.call(self.read(getter), self.read(object), &[], ""),
            Kind::Accessor { .. } => self.throw_type_error(&format!("'#{}' was defined without a getter", name.text)),
        };
        self.sequence(self.check_brand(object, name), value)
    }

    pub(super) fn write_private(
        &mut self,
        object: Operand,
        name: PrivateName<'a>,
        value: ExprId,
        span: Span,
    ) -> ExprId {
        self.with_prelude(|this, out| {
            let value = this.spill(value, out);
            let store = match name.kind {
                Kind::Field => {
                    let operands = [this.read(object), this.read(name.key), this.read(value)];
                    this.private_intrinsic(Intrinsic::SetPrivateField, name, &operands)
                }
                Kind::Accessor { setter: Some(setter), .. } => {
                    this.call(this.read(setter), this.read(object), &[this.read(value)], "")
                }
                Kind::Accessor { .. } => {
                    this.throw_type_error(&format!("'#{}' was defined without a setter", name.text))
                }
                Kind::Method(_) => this.throw_type_error(&format!("Private method '#{}' is not writable", name.text)),
            };
            if !matches!(name.kind, Kind::Field) {
                out.push(this.eval(this.at(span, this.check_brand(object, name))));
            }
            out.push(this.eval(this.at(span, store)));
            this.read(value)
        })
    }

    pub(super) fn private_in(&mut self, it: &'a PrivateInExpression<'a>) -> ExprId {
        let (object, name) = (self.expression(&it.right), self.private_name(&it.left));
        let operands = [object, self.read(name.key)].into();
        self.at(it.span, self.expr(Expr::Intrinsic { op: Intrinsic::HasPrivateField, text: None, operands }))
    }
}
