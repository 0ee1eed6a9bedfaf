//! Literals of every kind, and property keys.

use jscil_hir::{
    BinaryOp, BindingId, CallableKind, Constant, Expr, ExprId, Intrinsic, ScopeKind, SetMode, StmtId, StringId, UnaryOp,
};
use oxc_ast::ast::*;
use oxc_span::GetSpan;
use oxc_syntax::number::ToJsString;
use rustc_hash::FxHashSet;

use super::constant_data::{Run, element_runs, property_runs};
use super::expressions::Name;
use super::receiver::Home;
use super::{Lowerer, Statements};
use crate::analysis::Role;

/// The most operands that one array or object node takes. The rest of a literal is added piece by piece.
const MAX_OPERANDS: usize = 128;

/// An evaluated property key.
#[derive(Clone, Copy)]
pub(super) enum Key {
    Name(StringId),
    /// An array index, and its text.
    Index(u32, StringId),
    Computed(BindingId),
}

impl Key {
    /// The name of an anonymous function that is stored under the key.
    pub fn function_name(self) -> Name {
        match self {
            Self::Name(name) | Self::Index(_, name) => Name::Constant(name),
            Self::Computed(key) => Name::Computed(key),
        }
    }
}

/// A part of an array literal or an argument list.
#[derive(Clone, Copy)]
pub(super) enum ListItem<'a> {
    Value(&'a Expression<'a>),
    Spread(&'a Expression<'a>),
    Hole,
    /// A run of constants.
    Data(&'a [ArrayExpressionElement<'a>]),
}

/// The code units of a string as the parser stores it: with `escaped` text, U+FFFD and four digits are one unit.
pub(super) fn code_units(text: &str, escaped: bool) -> Vec<u16> {
    if !escaped {
        return text.encode_utf16().collect();
    }
    let mut pieces = text.split('\u{FFFD}');
    let mut units: Vec<u16> = pieces.next().unwrap_or_default().encode_utf16().collect();
    for piece in pieces {
        let (digits, rest) = piece.split_at(4);
        units.push(u16::from_str_radix(digits, 16).expect("the parser writes four hexadecimal digits"));
        units.extend(rest.encode_utf16());
    }
    units
}

/// Whether a property is `__proto__: value`, which sets the prototype.
pub(super) fn sets_prototype(property: &ObjectProperty<'_>) -> bool {
    is_data(property) && !(property.computed || property.shorthand) && property.key.is_specific_static_name("__proto__")
}

pub(super) fn is_data(property: &ObjectProperty<'_>) -> bool {
    property.kind == PropertyKind::Init && !property.method
}

impl<'a> Lowerer<'a, '_, '_> {
    fn intern_parsed(&self, text: &str, escaped: bool) -> StringId {
        if escaped { self.strings.borrow_mut().intern_units(&code_units(text, true)) } else { self.intern(text) }
    }

    /// The value of a primitive literal other than a BigInt.
    pub(super) fn literal_constant(&self, expression: &Expression<'a>) -> Option<Constant> {
        Some(match expression {
            Expression::NullLiteral(_) => Constant::Null,
            Expression::BooleanLiteral(it) => Constant::Bool(it.value),
            Expression::NumericLiteral(it) => Constant::Number(it.value),
            Expression::StringLiteral(it) => Constant::String(self.intern_parsed(&it.value, it.lone_surrogates)),
            Expression::UnaryExpression(it) if let Expression::NumericLiteral(number) = &it.argument => {
                match it.operator {
                    UnaryOperator::UnaryNegation => Constant::Number(-number.value),
                    UnaryOperator::Void => Constant::Undefined,
                    UnaryOperator::LogicalNot => Constant::Bool(number.value == 0.0),
                    _ => return None,
                }
            }
            _ => return None,
        })
    }

    pub(super) fn big_int(&self, literal: &BigIntLiteral<'a>) -> ExprId {
        self.site_intrinsic(Intrinsic::BigIntLiteral, self.intern(&literal.value), &[])
    }

    pub(super) fn regular_expression(&self, literal: &RegExpLiteral<'a>) -> ExprId {
        let text = self.intern(&format!("{}/{}", literal.regex.flags, literal.regex.pattern.text));
        self.at(literal.span, self.site_intrinsic(Intrinsic::RegExpLiteral, text, &[]))
    }

    pub(super) fn template(&mut self, template: &'a TemplateLiteral<'a>) -> ExprId {
        let mut parts = Vec::new();
        for (index, quasi) in template.quasis.iter().enumerate() {
            if let Some(text) = quasi.value.cooked.filter(|text| !text.is_empty()) {
                parts.push(self.constant(Constant::String(self.intern_parsed(&text, quasi.lone_surrogates))));
            }
            if let Some(expression) = template.expressions.get(index) {
                let value = self.expression(expression);
                parts.push(self.at(expression.span(), self.unary(UnaryOp::ToString, value)));
            }
        }
        self.concatenate(&parts)
    }

    /// Joins strings. A long list is halved, because later stages recurse over the depth of the tree.
    fn concatenate(&self, parts: &[ExprId]) -> ExprId {
        let add = |left, right| self.expr(Expr::Binary(BinaryOp::Add, left, right));
        if parts.len() > MAX_OPERANDS {
            let (left, right) = parts.split_at(parts.len() / 2);
            return add(self.concatenate(left), self.concatenate(right));
        }
        parts.iter().copied().reduce(add).unwrap_or_else(|| self.string(""))
    }

    pub(super) fn is_index(&self, name: StringId) -> bool {
        self.strings.borrow().array_index(name).is_some()
    }

    /// The value of a string literal that is not an array index.
    pub(super) fn constant_name(&self, expression: &Expression<'a>) -> Option<StringId> {
        let Expression::StringLiteral(literal) = expression else { return None };
        Some(self.intern_parsed(&literal.value, literal.lone_surrogates)).filter(|&name| !self.is_index(name))
    }

    /// A public key that is known at compile time.
    pub(super) fn constant_key(&self, key: &PropertyKey<'a>) -> Option<Key> {
        let name = match key {
            PropertyKey::StaticIdentifier(it) => return Some(Key::Name(self.intern(&it.name))),
            PropertyKey::StringLiteral(it) => self.intern_parsed(&it.value, it.lone_surrogates),
            PropertyKey::NumericLiteral(it) => self.intern(&it.value.to_js_string()),
            PropertyKey::BigIntLiteral(it) => self.intern(&it.value),
            _ => return None,
        };
        Some(self.strings.borrow().array_index(name).map_or(Key::Name(name), |index| Key::Index(index, name)))
    }

    /// Evaluates a public key.
    pub(super) fn property_key(&mut self, key: &'a PropertyKey<'a>, out: &mut Statements) -> Key {
        self.constant_key(key).unwrap_or_else(|| {
            let value = self.computed_key(key);
            Key::Computed(self.spill(value, out))
        })
    }

    pub(super) fn computed_key(&mut self, key: &'a PropertyKey<'a>) -> ExprId {
        let value = self.expression(key.to_expression());
        self.at(key.span(), self.intrinsic(Intrinsic::ToPropertyKey, &[value]))
    }

    pub(super) fn key_value(&self, key: Key) -> ExprId {
        match key {
            Key::Name(name) => self.constant(Constant::String(name)),
            Key::Index(index, _) => self.number(index),
            Key::Computed(key) => self.read(key),
        }
    }

    /// CreateDataPropertyOrThrow.
    pub(super) fn define(&self, object: ExprId, key: Key, value: ExprId) -> StmtId {
        let mode = SetMode::Define;
        self.eval(self.expr(match key {
            Key::Name(name) => Expr::Set { object, name, value, mode },
            Key::Index(..) | Key::Computed(_) => Expr::SetKeyed { object, key: self.key_value(key), value, mode },
        }))
    }

    pub(super) fn array_literal(&mut self, array: &'a ArrayExpression<'a>) -> ExprId {
        let item = |element: &'a ArrayExpressionElement<'a>| match element {
            ArrayExpressionElement::SpreadElement(spread) => ListItem::Spread(&spread.argument),
            ArrayExpressionElement::Elision(_) => ListItem::Hole,
            _ => ListItem::Value(element.to_expression()),
        };
        self.list(element_runs(array).into_iter().flat_map(|run| {
            let (data, code) = match run {
                Run::Data(elements) => (Some(ListItem::Data(elements)), &[][..]),
                Run::Code(elements) => (None, elements),
            };
            data.into_iter().chain(code.iter().map(item))
        }))
    }

    /// Makes an array of some items.
    pub(super) fn list(&mut self, items: impl Iterator<Item = ListItem<'a>>) -> ExprId {
        let mut items = items.peekable();
        let mut leading = Vec::new();
        while let Some(item) =
            items.next_if(|item| leading.len() < MAX_OPERANDS && matches!(item, ListItem::Value(_) | ListItem::Hole))
        {
            leading.push(self.list_item(item));
        }
        let array = match items.next_if(|item| leading.is_empty() && matches!(item, ListItem::Data(_))) {
            Some(data) => self.list_item(data),
            None => self.expr(Expr::Array(leading.into())),
        };
        if items.peek().is_none() {
            return array;
        }
        self.with_prelude(|this, out| {
            let array = this.spill(array, out);
            for item in items {
                let (mark, value) = (this.frame.temporaries.mark(), this.list_item(item));
                out.push(match item {
                    ListItem::Spread(iterable) => {
                        let operands = [this.read(array), value, this.string(&this.describe(iterable))];
                        this.eval(this.at(iterable.span(), this.intrinsic(Intrinsic::AppendSpread, &operands)))
                    }
                    ListItem::Data(_) => this.perform(Intrinsic::AppendElements, &[this.read(array), value]),
                    ListItem::Value(_) | ListItem::Hole => {
                        this.perform(Intrinsic::AppendElement, &[this.read(array), value])
                    }
                });
                this.frame.temporaries.release(mark);
            }
            this.read(array)
        })
    }

    fn list_item(&mut self, item: ListItem<'a>) -> ExprId {
        match item {
            ListItem::Value(expression) | ListItem::Spread(expression) => self.expression(expression),
            ListItem::Hole => self.constant(Constant::Hole),
            ListItem::Data(elements) => self.constant_array(elements),
        }
    }

    pub(super) fn object_literal(&mut self, object: &'a ObjectExpression<'a>) -> ExprId {
        let mut methods = object.properties.iter().filter_map(|it| method_of(it.as_property()?));
        if !methods.any(|method| self.analysis.function_of(method, Role::Own).uses_super) {
            return self.with_prelude(|this, out| this.object_contents(object, Home::None, out));
        }
        let result = self.temporary();
        let scoped = self.in_new_scope(ScopeKind::Block, |this, out| {
            let home = this.synthetic(this.frame.scope, "home object");
            let value = this.object_contents(object, Home::Object(home), out);
            out.push(this.store(result, this.write(home, value)));
        });
        self.expr(Expr::Then(scoped, self.read(result)))
    }

    fn object_contents(&mut self, object: &'a ObjectExpression<'a>, home: Home, out: &mut Statements) -> ExprId {
        let mut runs = property_runs(object).into_iter();
        let (made, others) = match runs.next() {
            Some(Run::Data(properties)) => (self.constant_object(properties), &[][..]),
            Some(Run::Code(properties)) => self.start_object(properties, home),
            None => self.start_object(&[], home),
        };
        if others.is_empty() && runs.len() == 0 {
            return made;
        }
        let made = self.spill(made, out);
        for run in std::iter::once(Run::Code(others)).chain(runs) {
            match run {
                Run::Data(properties) => {
                    let data = self.constant_object(properties);
                    out.push(self.perform(Intrinsic::CopyProperties, &[self.read(made), data]));
                }
                Run::Code(properties) => {
                    for property in properties {
                        let mark = self.frame.temporaries.mark();
                        self.add_property(made, property, home, out);
                        self.frame.temporaries.release(mark);
                    }
                }
            }
        }
        self.read(made)
    }

    /// Makes an object with as many of the first properties as one node can take, and returns the others.
    fn start_object(
        &mut self,
        properties: &'a [ObjectPropertyKind<'a>],
        home: Home,
    ) -> (ExprId, &'a [ObjectPropertyKind<'a>]) {
        if let [ObjectPropertyKind::SpreadProperty(spread), others @ ..] = properties {
            let source = self.expression(&spread.argument);
            return (self.at(spread.span, self.intrinsic(Intrinsic::CloneProperties, &[source])), others);
        }
        let (mut leading, mut names) = (Vec::new(), FxHashSet::default());
        for property in properties.iter().take(MAX_OPERANDS).map_while(ObjectPropertyKind::as_property) {
            let Some(key @ Key::Name(name)) = self.constant_key(&property.key) else { break };
            if property.kind != PropertyKind::Init || sets_prototype(property) || !names.insert(name) {
                break;
            }
            leading.push((name, self.property_value(property, key, home)));
        }
        let others = &properties[leading.len()..];
        (self.expr(Expr::Object(leading.into())), others)
    }

    fn add_property(
        &mut self,
        object: BindingId,
        property: &'a ObjectPropertyKind<'a>,
        home: Home,
        out: &mut Statements,
    ) {
        let (op, source) = match property {
            ObjectPropertyKind::SpreadProperty(spread) => (Intrinsic::CopyProperties, &spread.argument),
            ObjectPropertyKind::ObjectProperty(it) if sets_prototype(it) => (Intrinsic::SetLiteralPrototype, &it.value),
            ObjectPropertyKind::ObjectProperty(it) => {
                let key = self.property_key(&it.key, out);
                let value = self.property_value(it, key, home);
                let op = match it.kind {
                    PropertyKind::Init => return out.push(self.define(self.read(object), key, value)),
                    PropertyKind::Get => Intrinsic::DefineGetter,
                    PropertyKind::Set => Intrinsic::DefineSetter,
                };
                return out
                    .push(self.perform(op, &[self.read(object), self.key_value(key), value, self.boolean(true)]));
            }
        };
        let value = self.expression(source);
        out.push(self.eval(self.at(property.span(), self.intrinsic(op, &[self.read(object), value]))));
    }

    fn property_value(&mut self, property: &'a ObjectProperty<'a>, key: Key, home: Home) -> ExprId {
        let name = key.function_name();
        let Some(method) = method_of(property) else { return self.named(&property.value, name) };
        let prefix = match property.kind {
            PropertyKind::Init => "",
            PropertyKind::Get => "get ",
            PropertyKind::Set => "set ",
        };
        let callable =
            self.function(method, CallableKind::ObjectMethod, self.prefixed(prefix, name), property.span, home);
        self.apply_name(self.expr(Expr::Closure(callable)), name, prefix)
    }

    /// The name of a method or accessor, as far as it is known at compile time.
    pub(super) fn prefixed(&self, prefix: &str, name: Name) -> StringId {
        if prefix.is_empty() {
            return name.constant();
        }
        let mut strings = self.strings.borrow_mut();
        let units: Vec<u16> = prefix.encode_utf16().chain(strings.units(name.constant()).iter().copied()).collect();
        strings.intern_units(&units)
    }
}

fn method_of<'a>(property: &'a ObjectProperty<'a>) -> Option<&'a Function<'a>> {
    match &property.value {
        Expression::FunctionExpression(function) if !is_data(property) => Some(function),
        _ => None,
    }
}
