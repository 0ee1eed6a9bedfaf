//! Destructuring, for declarations and assignments alike.

use jscil_hir::{Constant, Expr, ExprId, Intrinsic};
use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};

use super::build::Operand;
use super::expressions::Name;
use super::iteration::Cursor;
use super::literals::Key;
use super::places::{Access, Place};
use super::{Lowerer, Statements};

/// Something that a value can be bound or assigned to.
#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    Binding(&'a BindingPattern<'a>),
    Assignment(&'a AssignmentTarget<'a>),
    /// The name in `({ name } = …)`.
    Shorthand(&'a IdentifierReference<'a>),
}

/// A target, and what it receives in place of `undefined`.
#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    pub target: Target<'a>,
    pub default: Option<&'a Expression<'a>>,
}

/// Where the value that a pattern matches comes from, which decides the words of an error.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Written(&'a Expression<'a>),
    /// An argument, the value of an iteration or an exception.
    Passed,
    OuterPattern,
}

enum PatternKey<'a> {
    Written(&'a PropertyKey<'a>),
    Shorthand(&'a str),
}

/// A pattern of either syntax, one level deep.
enum Pattern<'a> {
    Array(Vec<Option<Element<'a>>>, Option<Target<'a>>),
    Object(Vec<(PatternKey<'a>, Element<'a>)>, Option<Target<'a>>),
}

impl<'a> From<&'a AssignmentTarget<'a>> for Target<'a> {
    fn from(target: &'a AssignmentTarget<'a>) -> Self {
        Self::Assignment(target)
    }
}

impl<'a> From<Target<'a>> for Element<'a> {
    fn from(target: Target<'a>) -> Self {
        match target {
            Target::Binding(BindingPattern::AssignmentPattern(it)) => {
                Self { target: Target::Binding(&it.left), default: Some(&it.right) }
            }
            _ => Self { target, default: None },
        }
    }
}

impl<'a> From<&'a AssignmentTargetMaybeDefault<'a>> for Element<'a> {
    fn from(element: &'a AssignmentTargetMaybeDefault<'a>) -> Self {
        match element {
            AssignmentTargetMaybeDefault::AssignmentTargetWithDefault(it) => {
                Self { target: Target::Assignment(&it.binding), default: Some(&it.init) }
            }
            _ => Target::Assignment(element.to_assignment_target()).into(),
        }
    }
}

impl<'a> Target<'a> {
    fn span(self) -> Span {
        match self {
            Self::Binding(it) => it.span(),
            Self::Assignment(it) => it.span(),
            Self::Shorthand(it) => it.span,
        }
    }

    fn pattern(self) -> Option<Pattern<'a>> {
        Some(match self {
            Self::Binding(BindingPattern::ArrayPattern(it)) => Pattern::Array(
                it.elements.iter().map(|element| element.as_ref().map(|it| Self::Binding(it).into())).collect(),
                it.rest.as_ref().map(|rest| Self::Binding(&rest.argument)),
            ),
            Self::Binding(BindingPattern::ObjectPattern(it)) => Pattern::Object(
                it.properties
                    .iter()
                    .map(|it| (PatternKey::Written(&it.key), Self::Binding(&it.value).into()))
                    .collect(),
                it.rest.as_ref().map(|rest| Self::Binding(&rest.argument)),
            ),
            Self::Assignment(AssignmentTarget::ArrayAssignmentTarget(it)) => Pattern::Array(
                it.elements.iter().map(|element| element.as_ref().map(Element::from)).collect(),
                it.rest.as_ref().map(|rest| Self::Assignment(&rest.target)),
            ),
            Self::Assignment(AssignmentTarget::ObjectAssignmentTarget(it)) => Pattern::Object(
                it.properties.iter().map(assignment_property).collect(),
                it.rest.as_ref().map(|rest| Self::Assignment(&rest.target)),
            ),
            _ => return None,
        })
    }
}

fn assignment_property<'a>(property: &'a AssignmentTargetProperty<'a>) -> (PatternKey<'a>, Element<'a>) {
    match property {
        AssignmentTargetProperty::AssignmentTargetPropertyIdentifier(it) => {
            let element = Element { target: Target::Shorthand(&it.binding), default: it.init.as_ref() };
            (PatternKey::Shorthand(it.binding.name.as_str()), element)
        }
        AssignmentTargetProperty::AssignmentTargetPropertyProperty(it) => {
            (PatternKey::Written(&it.name), Element::from(&it.binding))
        }
    }
}

impl<'a, 'l> Lowerer<'a, 'l, '_> {
    /// Evaluates an expression for a target, which names it if it is an anonymous function.
    pub(super) fn value_for(&mut self, target: Target<'a>, value: &'a Expression<'a>) -> ExprId {
        let name = match target {
            Target::Binding(BindingPattern::BindingIdentifier(it)) => it.name.as_str(),
            Target::Assignment(AssignmentTarget::AssignmentTargetIdentifier(it)) if !self.is_parenthesized(it.span) => {
                it.name.as_str()
            }
            Target::Shorthand(it) => it.name.as_str(),
            _ => "",
        };
        self.named(value, Name::Constant(self.intern(name)))
    }

    /// Whether an assignment target that has a default is in parentheses, which the tree does not record.
    fn is_parenthesized(&self, target: Span) -> bool {
        self.source.get(target.end as usize..).is_some_and(|rest| rest.trim_start().starts_with(')'))
    }

    /// `target = value`, as in a declaration.
    pub(super) fn assign_to(&mut self, target: Target<'a>, value: &'a Expression<'a>, out: &mut Statements) {
        match self.target_place(target, out) {
            Some(place) => {
                let value = self.value_for(target, value);
                let store = self.write_place(place, value);
                out.push(self.eval(store));
            }
            None => {
                let operand = self.operand(value, false, out);
                self.destructure(target, operand, Source::Written(value), out);
            }
        }
    }

    /// Locates the target, evaluates `value`, applies the default and stores the result.
    pub(super) fn bind(&mut self, element: Element<'a>, value: ExprId, out: &mut Statements) {
        self.bind_from(Source::Passed, element, value, out);
    }

    fn bind_from(&mut self, source: Source<'a>, element: Element<'a>, mut value: ExprId, out: &mut Statements) {
        let place = self.target_place(element.target, out);
        if let Some(default) = element.default {
            let (given, default) = (self.temporary(), self.value_for(element.target, default));
            value = self.conditional(self.is(self.write(given, value), Constant::Undefined), default, self.read(given));
        }
        match place {
            Some(place) => {
                let store = self.write_place(place, value);
                out.push(self.eval(store));
            }
            None => {
                let value = self.spill(value, out);
                self.destructure(element.target, value.into(), source, out);
            }
        }
    }

    /// The place that a target names, or `None` for a pattern.
    fn target_place(&mut self, target: Target<'a>, out: &mut Statements) -> Option<Place<'a, 'l>> {
        let analysis = self.analysis;
        Some(match target {
            Target::Binding(BindingPattern::BindingIdentifier(it)) => {
                self.variable_place(analysis.declaration(it), it.span, out)
            }
            Target::Binding(_) => return None,
            Target::Assignment(it) => self.simple_place(it.as_simple_assignment_target()?, Access::Once, out),
            Target::Shorthand(it) => self.variable_place(analysis.reference(it), it.span, out),
        })
    }

    /// Matches a pattern against a value.
    pub(super) fn destructure(&mut self, target: Target<'a>, value: Operand, source: Source<'a>, out: &mut Statements) {
        let description = if let Source::Written(it) = source { self.describe(it) } else { String::new() };
        match target.pattern().expect("a target that has no place is a pattern") {
            Pattern::Array(elements, rest) => {
                let mut targets = elements.iter().flatten().copied().chain(rest.map(Element::from));
                let inert = targets.all(|it| self.cannot_throw(it));
                let operands = [self.read(value), self.string(&description), self.boolean(inert)];
                let record = self.spill(self.at(target.span(), self.intrinsic(Intrinsic::OpenPattern, &operands)), out);
                let steps = |this: &mut Self, out: &mut Statements| this.array_elements(record, &elements, rest, out);
                if inert {
                    steps(self, out);
                } else {
                    self.close_on_abrupt_exit(Cursor::Record(record, None), out, steps);
                }
                out.extend(rest.is_none().then(|| self.eval(self.on_record(Intrinsic::CloseIterator, record, None))));
            }
            Pattern::Object(properties, rest) => {
                let first = match properties.first() {
                    Some((PatternKey::Written(PropertyKey::StaticIdentifier(it)), _)) => it.name.as_str(),
                    Some((PatternKey::Shorthand(name), _)) => name,
                    _ => "",
                };
                let fail = if matches!(source, Source::OuterPattern) && !first.is_empty() {
                    self.get(self.read(value), first)
                } else {
                    let operands = [self.read(value), self.string(&description), self.string(first)];
                    self.intrinsic(Intrinsic::ThrowNotDestructurable, &operands)
                };
                let fail = self.at(target.span(), fail);
                out.push(self.when(self.unary(jscil_hir::UnaryOp::IsNullish, self.read(value)), self.eval(fail)));
                self.object_properties(value, &properties, rest, out);
            }
        }
    }

    /// Whether storing to an element runs no code and raises no error, so that its iterator needs no protection.
    fn cannot_throw(&self, element: Element<'a>) -> bool {
        let reference = match element.target {
            Target::Binding(BindingPattern::BindingIdentifier(it)) => self.analysis.declaration(it),
            Target::Assignment(AssignmentTarget::AssignmentTargetIdentifier(it)) => self.analysis.reference(it),
            _ => return false,
        };
        element.default.is_none_or(Expression::is_literal) && self.is_plain_store(reference)
    }

    fn array_elements(
        &mut self,
        record: jscil_hir::BindingId,
        elements: &[Option<Element<'a>>],
        rest: Option<Target<'a>>,
        out: &mut Statements,
    ) {
        let step =
            |this: &Self, op, position: usize| this.intrinsic(op, &[this.read(record), this.number(position as u32)]);
        for (position, element) in elements.iter().enumerate() {
            match *element {
                Some(element) => {
                    self.bind_from(Source::OuterPattern, element, step(self, Intrinsic::NextElement, position), out)
                }
                None => out.push(self.perform(Intrinsic::SkipElement, &[self.read(record)])),
            }
        }
        if let Some(rest) = rest {
            self.bind(rest.into(), step(self, Intrinsic::RemainingElements, elements.len()), out);
        }
    }

    fn object_properties(
        &mut self,
        object: Operand,
        properties: &[(PatternKey<'a>, Element<'a>)],
        rest: Option<Target<'a>>,
        out: &mut Statements,
    ) {
        let mut keys = Vec::with_capacity(properties.len());
        for (key, element) in properties {
            let key = match key {
                PatternKey::Written(key) => self.property_key(key, out),
                PatternKey::Shorthand(name) => Key::Name(self.intern(name)),
            };
            let value = match key {
                Key::Name(name) => Expr::Get(self.read(object), name),
                Key::Index(..) | Key::Computed(_) => Expr::GetKeyed(self.read(object), self.key_value(key)),
            };
            self.bind_from(Source::OuterPattern, *element, self.at(element.target.span(), self.expr(value)), out);
            keys.push(key);
        }
        if let Some(rest) = rest {
            let excluded = self.expr(Expr::Array(keys.into_iter().map(|key| self.key_value(key)).collect()));
            self.bind(rest.into(), self.intrinsic(Intrinsic::RemainingProperties, &[self.read(object), excluded]), out);
        }
    }
}
