//! Constant data as the text of an intrinsic, which is far smaller than the code that would build it.
//!
//! The text is a sequence of 16-bit units that the runtime's `ConstantData` reads. A value is a tag and its contents;
//! a count is two units, high first.
//!
//! | Tag | Value | Contents |
//! | --- | --- | --- |
//! | `u`, `n`, `t`, `f`, `h` | `undefined`, `null`, `true`, `false`, an absent element | none |
//! | `i` | A number from 0 to 65,535 | one unit |
//! | `d` | Any other number | its 64 bits, high first |
//! | `s` | A string | a count, and that many units |
//! | `r` | A string that has occurred before | a count: its number among the `s` tags |
//! | `[` | An array | a count, and that many values |
//! | `{` | An object | a count, that many strings for its keys, and a value for each |
//! | `o` | An object with the keys of an earlier one | a count: its number among the `{` tags; a value for each key |

use indexmap::IndexSet;
use jscil_hir::{Constant, ExprId, Intrinsic, StringId};
use oxc_ast::ast::*;
use rustc_hash::FxBuildHasher;

use super::Lowerer;
use super::literals::{code_units, is_data, sets_prototype};

/// A literal with fewer values than this is built faster by code.
const MIN_VALUES: usize = 100;
/// Deeper data is left to code, so that neither this check nor the runtime's reader recurses far.
const MAX_DEPTH: u32 = 16;

/// How many values a literal holds, if they are all constants.
fn count_values(expression: &Expression<'_>, depth: u32) -> Option<usize> {
    let inner: Option<usize> = match expression {
        Expression::NullLiteral(_)
        | Expression::BooleanLiteral(_)
        | Expression::NumericLiteral(_)
        | Expression::StringLiteral(_) => Some(0),
        Expression::UnaryExpression(it) => {
            let folds =
                matches!(it.operator, UnaryOperator::UnaryNegation | UnaryOperator::LogicalNot | UnaryOperator::Void);
            (folds && it.argument.is_number_literal()).then_some(0)
        }
        Expression::ArrayExpression(it) if depth < MAX_DEPTH => {
            it.elements.iter().map(|element| count_element(element, depth + 1)).sum()
        }
        Expression::ObjectExpression(it) if depth < MAX_DEPTH => {
            it.properties.iter().map(|property| count_property(property, depth + 1)).sum()
        }
        _ => None,
    };
    Some(inner? + 1)
}

fn count_element(element: &ArrayExpressionElement<'_>, depth: u32) -> Option<usize> {
    if element.is_elision() { Some(1) } else { count_values(element.as_expression()?, depth) }
}

fn count_property(property: &ObjectPropertyKind<'_>, depth: u32) -> Option<usize> {
    let property = property.as_property().filter(|it| is_data(it) && !it.computed && !sets_prototype(it))?;
    count_values(&property.value, depth)
}

/// Consecutive parts of a literal.
pub(super) enum Run<'t, T> {
    /// Enough constants to be worth encoding.
    Data(&'t [T]),
    Code(&'t [T]),
}

/// Splits the parts of a literal into runs, given how to count the values of one that is constant.
fn split<T>(parts: &[T], count: impl Fn(&T, u32) -> Option<usize>) -> Vec<Run<'_, T>> {
    let (mut runs, mut code, mut start, mut values) = (Vec::new(), 0, 0, 0);
    for end in 0..=parts.len() {
        if let Some(more) = parts.get(end).and_then(|part| count(part, 1)) {
            values += more;
            continue;
        }
        if values >= MIN_VALUES {
            runs.extend((code < start).then(|| Run::Code(&parts[code..start])));
            runs.push(Run::Data(&parts[start..end]));
            code = end;
        }
        (start, values) = (end + 1, 0);
    }
    runs.extend((code < parts.len()).then(|| Run::Code(&parts[code..])));
    runs
}

pub(super) fn element_runs<'t, 'a>(array: &'t ArrayExpression<'a>) -> Vec<Run<'t, ArrayExpressionElement<'a>>> {
    split(&array.elements, count_element)
}

pub(super) fn property_runs<'t, 'a>(object: &'t ObjectExpression<'a>) -> Vec<Run<'t, ObjectPropertyKind<'a>>> {
    split(&object.properties, count_property)
}

#[derive(Default)]
struct Encoder {
    units: Vec<u16>,
    strings: IndexSet<Vec<u16>, FxBuildHasher>,
    key_lists: IndexSet<Vec<Vec<u16>>, FxBuildHasher>,
}

impl Encoder {
    fn tag(&mut self, tag: u8) {
        self.units.push(tag.into());
    }

    fn header(&mut self, tag: u8, count: usize) {
        self.tag(tag);
        self.units.extend([(count >> 16) as u16, count as u16]);
    }

    fn string(&mut self, units: Vec<u16>) {
        match self.strings.insert_full(units) {
            (number, false) => self.header(b'r', number),
            (number, true) => {
                self.header(b's', self.strings[number].len());
                self.units.extend(&self.strings[number]);
            }
        }
    }

    /// Starts an object, whose values must follow.
    fn keys(&mut self, keys: Vec<Vec<u16>>) {
        if let Some(number) = self.key_lists.get_index_of(&keys) {
            return self.header(b'o', number);
        }
        self.header(b'{', keys.len());
        keys.iter().for_each(|key| self.string(key.clone()));
        self.key_lists.insert(keys);
    }

    fn number(&mut self, value: f64) {
        let small = value as u16;
        if f64::from(small).to_bits() == value.to_bits() {
            self.tag(b'i');
            self.units.push(small);
        } else {
            self.tag(b'd');
            self.units.extend([48, 32, 16, 0].map(|shift| (value.to_bits() >> shift) as u16));
        }
    }
}

impl<'a> Lowerer<'a, '_, '_> {
    /// The intrinsic that builds an array of constant elements.
    pub(super) fn constant_array(&self, elements: &[ArrayExpressionElement<'a>]) -> ExprId {
        self.data_literal(|encoder| self.encode_array(elements, encoder))
    }

    /// The intrinsic that builds an object of constant properties.
    pub(super) fn constant_object(&self, properties: &[ObjectPropertyKind<'a>]) -> ExprId {
        self.data_literal(|encoder| self.encode_object(properties, encoder))
    }

    fn data_literal(&self, encode: impl FnOnce(&mut Encoder)) -> ExprId {
        let mut encoder = Encoder::default();
        encode(&mut encoder);
        let text = self.strings.borrow_mut().intern_units(&encoder.units);
        self.site_intrinsic(Intrinsic::DataLiteral, text, &[])
    }

    fn encode(&self, value: &Expression<'a>, encoder: &mut Encoder) {
        match value {
            Expression::StringLiteral(it) => encoder.string(code_units(&it.value, it.lone_surrogates)),
            Expression::ArrayExpression(array) => self.encode_array(&array.elements, encoder),
            Expression::ObjectExpression(object) => self.encode_object(&object.properties, encoder),
            _ => match self.literal_constant(value) {
                Some(Constant::Number(number)) => encoder.number(number),
                Some(Constant::Bool(value)) => encoder.tag(if value { b't' } else { b'f' }),
                Some(Constant::Null) => encoder.tag(b'n'),
                _ => encoder.tag(b'u'),
            },
        }
    }

    fn encode_array(&self, elements: &[ArrayExpressionElement<'a>], encoder: &mut Encoder) {
        encoder.header(b'[', elements.len());
        for element in elements {
            match element.as_expression() {
                Some(element) => self.encode(element, encoder),
                None => encoder.tag(b'h'),
            }
        }
    }

    fn encode_object(&self, properties: &[ObjectPropertyKind<'a>], encoder: &mut Encoder) {
        let properties = properties.iter().filter_map(ObjectPropertyKind::as_property);
        let keys = properties.clone().map(|property| {
            let key = self.constant_key(&property.key).expect("a key that is not computed is constant");
            self.strings.borrow().units(key.function_name().constant()).to_vec()
        });
        encoder.keys(keys.collect());
        properties.for_each(|property| self.encode(&property.value, encoder));
    }

    /// A pair of arrays: the cooked strings of a tagged template, and the raw ones.
    pub(super) fn encode_template(&self, template: &TemplateLiteral<'a>) -> StringId {
        let mut encoder = Encoder::default();
        encoder.header(b'[', 2);
        encoder.header(b'[', template.quasis.len());
        for quasi in &template.quasis {
            match quasi.value.cooked {
                Some(cooked) => encoder.string(code_units(&cooked, quasi.lone_surrogates)),
                None => encoder.tag(b'u'),
            }
        }
        encoder.header(b'[', template.quasis.len());
        template.quasis.iter().for_each(|quasi| encoder.string(code_units(&quasi.value.raw, false)));
        self.strings.borrow_mut().intern_units(&encoder.units)
    }
}
