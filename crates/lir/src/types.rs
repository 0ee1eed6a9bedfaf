//! What a value can be, what each operator makes of that, and how such a value is best held.

use std::fmt;

use jscil_hir::{BinaryOp, Constant, ScopeId, UnaryOp};

/// Every integer up to this magnitude is a double.
pub const MAX_INTEGER: i64 = 1 << 53;

const INT32: (i64, i64) = (i32::MIN as i64, i32::MAX as i64);
const NO_RANGE: (i64, i64) = (i64::MAX, i64::MIN);

bitflags::bitflags! {
    /// A set of kinds of value.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Kinds: u16 {
        /// `undefined`.
        const UNDEFINED = 1;
        /// `null`.
        const NULL = 1 << 1;
        /// A boolean.
        const BOOL = 1 << 2;
        /// An integer in the type's range. Negative zero is not one.
        const INT = 1 << 3;
        /// Any other number.
        const FLOAT = 1 << 4;
        /// A string.
        const STRING = 1 << 5;
        /// A symbol.
        const SYMBOL = 1 << 6;
        /// A BigInt.
        const BIGINT = 1 << 7;
        /// An object, or a record of the runtime's.
        const OBJECT = 1 << 8;
        /// The hole.
        const HOLE = 1 << 9;
    }
}

impl Kinds {
    /// A number.
    pub const NUMBER: Self = Self::INT.union(Self::FLOAT);
    /// `undefined` or `null`.
    pub const NULLISH: Self = Self::UNDEFINED.union(Self::NULL);
    /// What `ToNumeric` can turn into a BigInt.
    pub const BIGINT_SOURCE: Self = Self::BIGINT.union(Self::OBJECT);
    /// What is equal only to the very same cell.
    pub const IDENTITY: Self = Self::NUMBER.union(Self::STRING).union(Self::BIGINT).complement();
}

/// A set of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Type {
    kinds: Kinds,
    range: (i64, i64),
}

/// How a value is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rep {
    /// There is no value.
    Nothing,
    /// A boolean.
    Bool,
    /// A 32-bit integer.
    Int32,
    /// A 64-bit integer, up to [`MAX_INTEGER`] in magnitude.
    Int64,
    /// A double.
    Float,
    /// A reference to something other than a number.
    Cell,
    /// A cell and a double, of which one counts.
    Tagged,
    /// The object of a scope.
    Scope(ScopeId),
    /// A scope chain.
    Chain,
}

impl Rep {
    /// Whether it holds only integers.
    pub fn is_integer(self) -> bool {
        matches!(self, Self::Int32 | Self::Int64)
    }

    /// Whether it holds only numbers.
    pub fn is_number(self) -> bool {
        self.is_integer() || self == Self::Float
    }
}

impl Type {
    /// No value.
    pub const NEVER: Self = Self::new(Kinds::empty());
    /// Any value.
    pub const ANY: Self = Self::new(Kinds::all());
    pub(crate) const NUMBER: Self = Self::new(Kinds::NUMBER);
    pub(crate) const BOOL: Self = Self::new(Kinds::BOOL);
    pub(crate) const STRING: Self = Self::new(Kinds::STRING);
    pub(crate) const OBJECT: Self = Self::new(Kinds::OBJECT);
    pub(crate) const INT32: Self = Self { kinds: Kinds::INT, range: INT32 };

    pub(crate) const fn new(kinds: Kinds) -> Self {
        Self { kinds, range: if kinds.contains(Kinds::INT) { (-MAX_INTEGER, MAX_INTEGER) } else { NO_RANGE } }
    }

    /// The numbers that the integers from `low` to `high` round to.
    fn integers(low: impl Into<i128>, high: impl Into<i128>) -> Self {
        let exact =
            |bound: i128| i64::try_from(bound).ok().filter(|bound| (-MAX_INTEGER..=MAX_INTEGER).contains(bound));
        exact(low.into()).zip(exact(high.into())).map_or(Self::NUMBER, |range| Self { kinds: Kinds::INT, range })
    }

    pub(crate) fn of(constant: Constant) -> Self {
        match constant {
            Constant::Undefined => Self::new(Kinds::UNDEFINED),
            Constant::Null => Self::new(Kinds::NULL),
            Constant::Hole => Self::new(Kinds::HOLE),
            Constant::Bool(_) => Self::BOOL,
            Constant::String(_) => Self::STRING,
            Constant::Number(number) => {
                let whole = number as i64;
                if (whole as f64).to_bits() == number.to_bits() { Self::integers(whole, whole) } else { Self::NUMBER }
            }
        }
    }

    /// Whether every value is of one of these kinds.
    pub fn is(self, kinds: Kinds) -> bool {
        kinds.contains(self.kinds)
    }

    /// Whether some value is of one of these kinds.
    pub fn may_be(self, kinds: Kinds) -> bool {
        self.kinds.intersects(kinds)
    }

    /// The least and the greatest value, if all are integers.
    pub fn range(self) -> Option<(i64, i64)> {
        (self.kinds == Kinds::INT).then_some(self.range)
    }

    /// Whether no value of this type is `===` one of the other.
    pub(crate) fn is_disjoint(self, other: Self) -> bool {
        !(self.may_be(other.kinds) || self.may_be(Kinds::NUMBER) && other.may_be(Kinds::NUMBER))
    }

    pub(crate) fn without(self, kinds: Kinds) -> Self {
        let kinds = self.kinds - kinds;
        Self { kinds, range: if kinds.contains(Kinds::INT) { self.range } else { NO_RANGE } }
    }

    pub(crate) fn join(self, other: Self) -> Self {
        let range = (self.range.0.min(other.range.0), self.range.1.max(other.range.1));
        Self { kinds: self.kinds | other.kinds, range }
    }

    /// A join that moves a growing bound straight to the next landmark, so that inference over a loop ends quickly.
    pub(crate) fn widen(self, next: Self) -> Self {
        let mut joined = self.join(next);
        if self.may_be(Kinds::INT) {
            let (low, high) = joined.range;
            if low < self.range.0 {
                joined.range.0 = [0, INT32.0].into_iter().find(|&mark| mark <= low).unwrap_or(-MAX_INTEGER);
            }
            if high > self.range.1 {
                joined.range.1 =
                    [INT32.1, u32::MAX.into()].into_iter().find(|&mark| mark >= high).unwrap_or(MAX_INTEGER);
            }
        }
        joined
    }

    /// The cheapest way to hold every value.
    pub fn rep(self) -> Rep {
        match self.range() {
            Some((low, high)) if low >= INT32.0 && high <= INT32.1 => Rep::Int32,
            Some(_) => Rep::Int64,
            None if self.kinds == Kinds::BOOL => Rep::Bool,
            None if !self.may_be(Kinds::NUMBER) => Rep::Cell,
            None if self.is(Kinds::NUMBER) => Rep::Float,
            None => Rep::Tagged,
        }
    }

    /// The range of `ToInt32`.
    fn int32(self) -> (i64, i64) {
        self.range().filter(|_| self.rep() == Rep::Int32).unwrap_or(INT32)
    }

    /// The result of an operator whose operands are of these types.
    pub(crate) fn unary(op: UnaryOp, operand: Self) -> Self {
        let number = match op {
            UnaryOp::Not | UnaryOp::IsNullish | UnaryOp::IsObject => return Self::BOOL,
            UnaryOp::TypeOf | UnaryOp::ToString => return Self::STRING,
            UnaryOp::ToNumber => return if operand.is(Kinds::NUMBER) { operand } else { Self::NUMBER },
            UnaryOp::ToNumeric if operand.is(Kinds::NUMBER) => operand,
            UnaryOp::ToNumeric => Self::NUMBER,
            UnaryOp::Increment => Self::sum(operand.range(), Some((1, 1))),
            UnaryOp::Decrement => Self::sum(operand.range(), Some((-1, -1))),
            UnaryOp::BitNot => Self::integers(!operand.int32().1, !operand.int32().0),
            UnaryOp::Negate => match operand.range() {
                Some((low, high)) if low > 0 || high < 0 => Self::integers(-high, -low),
                _ => Self::NUMBER,
            },
        };
        if operand.may_be(Kinds::BIGINT_SOURCE) { number.join(Self::new(Kinds::BIGINT)) } else { number }
    }

    /// The same for two operands.
    pub(crate) fn binary(op: BinaryOp, left: Self, right: Self) -> Self {
        let ranges = left.range().zip(right.range());
        let mut result = match op {
            BinaryOp::Add if left.is(Kinds::STRING) || right.is(Kinds::STRING) => return Self::STRING,
            BinaryOp::Add => Self::sum(left.range(), right.range()),
            BinaryOp::Subtract => Self::sum(left.range(), right.range().map(|(low, high)| (-high, -low))),
            BinaryOp::Multiply => ranges.map_or(Self::NUMBER, Self::product),
            BinaryOp::Remainder => match ranges {
                Some(((0.., dividend), (1.., divisor))) => Self::integers(0, dividend.min(divisor - 1)),
                _ => Self::NUMBER,
            },
            BinaryOp::Divide | BinaryOp::Exponent => Self::NUMBER,
            BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => Self::bitwise(op, left.int32(), right.int32()),
            BinaryOp::ShiftLeft | BinaryOp::ShiftRight => Self::shift(op, left.int32(), right),
            BinaryOp::ShiftRightUnsigned => return Self::shift(op, left.int32(), right),
            BinaryOp::Less
            | BinaryOp::LessOrEqual
            | BinaryOp::Greater
            | BinaryOp::GreaterOrEqual
            | BinaryOp::LooseEqual
            | BinaryOp::StrictEqual
            | BinaryOp::In
            | BinaryOp::InstanceOf => return Self::BOOL,
        };
        // A BigInt cannot be mixed with a number, so one operand that is no BigInt makes the result a number.
        if left.may_be(Kinds::BIGINT_SOURCE) && right.may_be(Kinds::BIGINT_SOURCE) {
            result.kinds |= Kinds::BIGINT;
        }
        if op == BinaryOp::Add && left.join(right).may_be(Kinds::STRING | Kinds::OBJECT) {
            result.kinds |= Kinds::STRING;
        }
        result
    }

    /// One more than [`MAX_INTEGER`] rounds back to it, so a counter stays an integer however long it runs.
    fn sum(left: Option<(i64, i64)>, right: Option<(i64, i64)>) -> Self {
        let (Some(left), Some(right)) = (left, right) else { return Self::NUMBER };
        let (low, high) = (left.0 + right.0, left.1 + right.1);
        if matches!(right, (1, 1) | (-1, -1)) {
            let clamp = |bound: i64| bound.clamp(-MAX_INTEGER, MAX_INTEGER);
            return Self::integers(clamp(low), clamp(high));
        }
        Self::integers(low, high)
    }

    fn product((left, right): ((i64, i64), (i64, i64))) -> Self {
        let has_zero = |(low, high): (i64, i64)| low <= 0 && high >= 0;
        if has_zero(left) && right.0 < 0 || has_zero(right) && left.0 < 0 {
            return Self::NUMBER;
        }
        let mut corners = [(left.0, right.0), (left.0, right.1), (left.1, right.0), (left.1, right.1)]
            .map(|(a, b)| i128::from(a) * i128::from(b));
        corners.sort_unstable();
        Self::integers(corners[0], corners[3])
    }

    fn bitwise(op: BinaryOp, left: (i64, i64), right: (i64, i64)) -> Self {
        match (op, left, right) {
            (BinaryOp::BitAnd, (0.., a), (0.., b)) => Self::integers(0, a.min(b)),
            (BinaryOp::BitAnd, (0.., high), _) | (BinaryOp::BitAnd, _, (0.., high)) => Self::integers(0, high),
            (_, (0.., a), (0.., b)) => Self::integers(0, (a.max(b).unsigned_abs() + 1).next_power_of_two() - 1),
            _ => Self::INT32,
        }
    }

    fn shift(op: BinaryOp, (low, high): (i64, i64), count: Self) -> Self {
        let exact = count.range().filter(|(low, high)| low == high).map(|(count, _)| count & 31);
        match (op, exact) {
            (BinaryOp::ShiftLeft, Some(count)) => Some(Self::integers(low << count, high << count))
                .filter(|it| it.rep() == Rep::Int32)
                .unwrap_or(Self::INT32),
            (BinaryOp::ShiftLeft, None) => Self::INT32,
            (BinaryOp::ShiftRightUnsigned, _) if low < 0 => Self::integers(0, u32::MAX >> exact.unwrap_or(0)),
            (_, Some(count)) => Self::integers(low >> count, high >> count),
            (_, None) => Self::integers(low.min(0), high.max(0)),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.without(Kinds::HOLE) == Self::ANY.without(Kinds::HOLE) {
            return f.write_str("any");
        }
        let names = self.kinds.iter_names().filter_map(|(name, kind)| match kind {
            Kinds::INT if self.may_be(Kinds::FLOAT) => None,
            Kinds::INT => Some(format!("int[{}, {}]", self.range.0, self.range.1)),
            Kinds::FLOAT => Some("number".to_owned()),
            _ => Some(name.to_lowercase()),
        });
        f.write_str(&names.collect::<Vec<_>>().join("|"))
    }
}
