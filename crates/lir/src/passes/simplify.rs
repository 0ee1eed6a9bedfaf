//! Replaces instructions with cheaper ones, where the types of their operands allow it.

use jscil_hir::{BinaryOp, Constant, Intrinsic, UnaryOp};
use smallvec::smallvec;

use super::Replacements;
use crate::{Context, Function, Inst, Kinds, Op, TypeName, Value};

enum Outcome {
    Value(Value),
    Constant(Constant),
    /// A test of one operand.
    Test(Op, Value),
    Op(Op),
}

pub(super) fn run(context: Context, function: &mut Function) {
    let mut replacements = Replacements::new(function);
    for value in function.values().collect::<Vec<_>>() {
        function.insts[value].args.iter_mut().for_each(|arg| *arg = replacements.resolve(*arg));
        while let Some(outcome) = simplify(context, function, &function.insts[value]) {
            let replacement = match outcome {
                Outcome::Value(other) => other,
                Outcome::Constant(constant) => function.add_constant(constant),
                Outcome::Test(op, operand) => {
                    (function.insts[value].op, function.insts[value].args) = (op, smallvec![operand]);
                    continue;
                }
                Outcome::Op(op) => {
                    function.insts[value].op = op;
                    continue;
                }
            };
            replacements.set(value, replacement);
            break;
        }
    }
    replacements.apply(function);
}

fn simplify(context: Context, function: &Function, inst: &Inst) -> Option<Outcome> {
    let &first = inst.args.first()?;
    let ty = function.insts[first].ty;
    let unchanged_if = |holds: bool| holds.then_some(Outcome::Value(first));
    let test = |yes: Kinds, maybe: Kinds| {
        (ty.is(yes) || !ty.may_be(maybe)).then(|| Outcome::Constant(Constant::Bool(ty.is(yes))))
    };
    match inst.op {
        Op::CheckHole(_) => unchanged_if(!ty.may_be(Kinds::HOLE)),
        Op::Unary(UnaryOp::ToNumber) => unchanged_if(ty.is(Kinds::NUMBER)),
        Op::Unary(UnaryOp::ToNumeric) => unchanged_if(ty.is(Kinds::NUMBER | Kinds::BIGINT)),
        Op::Unary(UnaryOp::ToString) => unchanged_if(ty.is(Kinds::STRING)),
        Op::Intrinsic(Intrinsic::CoerceThis, _) => unchanged_if(ty.is(Kinds::OBJECT)),
        Op::Intrinsic(Intrinsic::ToPropertyKey, _) => unchanged_if(!ty.may_be(Kinds::OBJECT)),
        Op::Unary(UnaryOp::IsNullish) => test(Kinds::NULLISH, Kinds::NULLISH),
        Op::Unary(UnaryOp::IsObject) => test(Kinds::OBJECT, Kinds::OBJECT),
        Op::TypeIs(TypeName::Undefined) => test(Kinds::UNDEFINED, Kinds::UNDEFINED),
        Op::TypeIs(TypeName::Boolean) => test(Kinds::BOOL, Kinds::BOOL),
        Op::TypeIs(TypeName::Number) => test(Kinds::NUMBER, Kinds::NUMBER),
        Op::TypeIs(TypeName::String) => test(Kinds::STRING, Kinds::STRING),
        Op::TypeIs(TypeName::Object) => test(Kinds::NULL, Kinds::NULL | Kinds::OBJECT),
        Op::TypeIs(TypeName::Function) => test(Kinds::empty(), Kinds::OBJECT),
        Op::Unary(UnaryOp::Negate) => Some(Outcome::Constant(Constant::Number(-number(function, first)?))),
        Op::Binary(op @ (BinaryOp::StrictEqual | BinaryOp::LooseEqual)) => {
            let second = inst.args[1];
            equality(context, function, op, first, second).or_else(|| equality(context, function, op, second, first))
        }
        Op::Binary(op) => {
            arithmetic(op, number(function, first)?, number(function, inst.args[1])?).map(Outcome::Constant)
        }
        _ => None,
    }
}

fn number(function: &Function, value: Value) -> Option<f64> {
    if let Constant::Number(number) = function.constant(value)? { Some(number) } else { None }
}

fn equality(context: Context, function: &Function, op: BinaryOp, left: Value, right: Value) -> Option<Outcome> {
    let (subject, other) = (&function.insts[left], &function.insts[right]);
    if let (Op::Unary(UnaryOp::TypeOf), &Op::Constant(Constant::String(text))) = (&subject.op, &other.op) {
        let names = [
            ("undefined", TypeName::Undefined),
            ("boolean", TypeName::Boolean),
            ("number", TypeName::Number),
            ("string", TypeName::String),
            ("object", TypeName::Object),
            ("function", TypeName::Function),
        ];
        let (_, name) = names.into_iter().find(|(name, _)| context.program.strings.is(text, name))?;
        return Some(Outcome::Test(Op::TypeIs(name), subject.args[0]));
    }
    let both = subject.ty.join(other.ty);
    if op == BinaryOp::StrictEqual {
        let is_sure = subject.ty.is_disjoint(other.ty);
        let is_same = [Kinds::UNDEFINED, Kinds::NULL, Kinds::HOLE].into_iter().any(|kind| both.is(kind));
        (is_sure || is_same).then_some(Outcome::Constant(Constant::Bool(is_same)))
    } else if other.ty.is(Kinds::NULLISH) {
        Some(Outcome::Test(Op::Unary(UnaryOp::IsNullish), left))
    } else {
        let converts_nothing =
            [Kinds::NUMBER, Kinds::STRING, Kinds::BOOL, Kinds::OBJECT].into_iter().any(|kind| both.is(kind));
        converts_nothing.then_some(Outcome::Op(Op::Binary(BinaryOp::StrictEqual)))
    }
}

/// Folds only what IEEE 754 defines exactly. A NaN is left to the CLR, as its bits depend on the compiler's machine.
fn arithmetic(op: BinaryOp, left: f64, right: f64) -> Option<Constant> {
    let int32 = |number: f64| Some(number as i32).filter(|&whole| f64::from(whole) == number);
    let result = match op {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        BinaryOp::Divide => left / right,
        BinaryOp::BitAnd => f64::from(int32(left)? & int32(right)?),
        BinaryOp::BitOr => f64::from(int32(left)? | int32(right)?),
        BinaryOp::ShiftLeft => f64::from(int32(left)? << (int32(right)? & 31)),
        _ => return None,
    };
    (!result.is_nan()).then_some(Constant::Number(result))
}
