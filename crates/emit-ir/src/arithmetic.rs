//! The operators that give numbers: written out where the operands are numbers, and a helper's job otherwise.

use jscil_clr::{Helper, Method};
use jscil_hir::{BinaryOp, Constant, UnaryOp};
use jscil_lir::{Kinds, MAX_INTEGER, Rep, Value};
use jscil_metadata::Op;

use crate::operands::Operands;

/// How an operand becomes a number.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    /// A guard has shown that it is one.
    Guarded,
    /// By a conversion. The other operand cannot be a BigInt, so one here is an error.
    Converted,
}

/// One arithmetic instruction.
pub(crate) struct Arithmetic<'a> {
    pub values: &'a Operands<'a>,
    pub result: Value,
}

impl Arithmetic<'_> {
    pub fn binary(&self, method: &mut Method, op: BinaryOp, left: Value, right: Value) {
        let values = self.values;
        let (a, b) = (values.ty(left), values.ty(right));
        if op == BinaryOp::Add && a.is(Kinds::STRING) && b.is(Kinds::STRING) {
            values.cell(method, left);
            values.cell(method, right);
            method.helper(Helper::Concat);
            return values.store(method, self.result, Rep::Cell);
        }
        let concatenates = op == BinaryOp::Add && [a, b].iter().any(|ty| ty.may_be(Kinds::STRING | Kinds::OBJECT));
        let is_numeric = !(concatenates || a.may_be(Kinds::BIGINT_SOURCE) && b.may_be(Kinds::BIGINT_SOURCE));
        let all_numbers = a.is(Kinds::NUMBER) && b.is(Kinds::NUMBER);
        if all_numbers || is_numeric && !values.is_compact() {
            let pushed = self.on_numbers(method, op, [left, right], Access::Converted);
            return values.store(method, self.result, pushed);
        }
        let fast = |method: &mut Method| self.on_numbers(method, op, [left, right], Access::Guarded);
        self.guarded(method, &[left, right], Helper::binary(op), fast);
    }

    pub fn unary(&self, method: &mut Method, op: UnaryOp, operand: Value) {
        let values = self.values;
        if op == UnaryOp::ToNumber {
            values.number(method, operand, Helper::CellToNumber);
            return values.store(method, self.result, Rep::Float);
        }
        let fast = |method: &mut Method| match op {
            UnaryOp::Increment => self.step(method, operand, 1),
            UnaryOp::Decrement => self.step(method, operand, -1),
            UnaryOp::BitNot => {
                self.int32(method, operand, Access::Guarded);
                method.not();
                Rep::Int32
            }
            UnaryOp::Negate if self.is_integral(&[operand]) => {
                values.load(method, operand, Rep::Int64);
                method.neg();
                Rep::Int64
            }
            _ => {
                values.load(method, operand, Rep::Float);
                if op == UnaryOp::Negate {
                    method.neg();
                }
                Rep::Float
            }
        };
        self.guarded(method, &[operand], Helper::unary(op), fast);
    }

    /// Runs `fast` if all operands are numbers, and otherwise calls `slow`.
    fn guarded(&self, method: &mut Method, operands: &[Value], slow: Helper, fast: impl FnOnce(&mut Method) -> Rep) {
        let values = self.values;
        if operands.iter().all(|&operand| values.ty(operand).is(Kinds::NUMBER)) {
            return values.store_number(method, self.result, fast);
        }
        let (otherwise, done) = (method.new_label(), method.new_label());
        if operands.iter().all(|&operand| values.ty(operand).may_be(Kinds::NUMBER)) && !values.is_compact() {
            operands.iter().for_each(|&operand| values.unless_number(method, operand, otherwise));
            values.store_number(method, self.result, fast);
            method.br(done);
        }
        method.mark(otherwise);
        operands.iter().for_each(|&operand| values.tagged(method, operand));
        method.helper(slow);
        values.store(method, self.result, Rep::Tagged);
        method.mark(done);
    }

    /// Whether the result and the operands are all integers, so that integer arithmetic is exact.
    fn is_integral(&self, operands: &[Value]) -> bool {
        operands.iter().chain([&self.result]).all(|&value| self.values.rep(value).is_integer())
    }

    fn on_numbers(&self, method: &mut Method, op: BinaryOp, operands: [Value; 2], access: Access) -> Rep {
        let (values, [left, right]) = (self.values, operands);
        let instruction = match op {
            BinaryOp::Add => Op::Add,
            BinaryOp::Subtract => Op::Sub,
            BinaryOp::Multiply => Op::Mul,
            BinaryOp::Divide => Op::Div,
            BinaryOp::Remainder | BinaryOp::Exponent => Op::Rem,
            _ => return self.bitwise(method, op, operands, access),
        };
        if self.is_integral(&operands) && !matches!(op, BinaryOp::Divide | BinaryOp::Exponent) {
            if let (BinaryOp::Add | BinaryOp::Subtract, Some((step @ (1 | -1), high))) = (op, values.ty(right).range())
                && step == high
            {
                return self.step(method, left, if op == BinaryOp::Add { step } else { -step });
            }
            let is_narrow = [left, right, self.result].iter().all(|&value| values.rep(value) == Rep::Int32);
            let rep = if is_narrow { Rep::Int32 } else { Rep::Int64 };
            operands.iter().for_each(|&operand| values.load(method, operand, rep));
            method.op(instruction);
            return rep;
        }
        operands.iter().for_each(|&operand| self.float(method, operand, access));
        match op {
            BinaryOp::Remainder => method.helper(Helper::NumberRemainder),
            BinaryOp::Exponent => method.helper(Helper::NumberExponent),
            _ => method.op(instruction),
        }
        Rep::Float
    }

    /// Adds 1 or -1. An integer stops at [`MAX_INTEGER`], as a double would.
    fn step(&self, method: &mut Method, operand: Value, step: i64) -> Rep {
        let values = self.values;
        let Some((low, high)) = values.ty(operand).range().filter(|_| self.is_integral(&[operand])) else {
            values.load(method, operand, Rep::Float);
            method.ldc_i4(step as i32);
            method.conv_r8();
            method.add();
            return Rep::Float;
        };
        let (done, limit) = (method.new_label(), step * MAX_INTEGER);
        values.load(method, operand, Rep::Int64);
        if low == limit || high == limit {
            method.dup();
            method.ldc_i8(limit);
            method.beq(done);
        }
        method.ldc_i8(step);
        method.add();
        method.mark(done);
        Rep::Int64
    }

    fn bitwise(&self, method: &mut Method, op: BinaryOp, [left, right]: [Value; 2], access: Access) -> Rep {
        self.int32(method, left, access);
        let is_shift = matches!(op, BinaryOp::ShiftLeft | BinaryOp::ShiftRight | BinaryOp::ShiftRightUnsigned);
        if op == BinaryOp::BitAnd || self.values.function.constant(right) != Some(Constant::Number(0.0)) {
            self.int32(method, right, access);
            if is_shift && !matches!(self.values.ty(right).range(), Some((0.., ..32))) {
                method.ldc_i4(31);
                method.and();
            }
            method.op(match op {
                BinaryOp::BitAnd => Op::And,
                BinaryOp::BitOr => Op::Or,
                BinaryOp::BitXor => Op::Xor,
                BinaryOp::ShiftLeft => Op::Shl,
                BinaryOp::ShiftRight => Op::Shr,
                BinaryOp::ShiftRightUnsigned => Op::ShrUn,
                _ => unreachable!("{op:?} is not arithmetic"),
            });
        }
        if op == BinaryOp::ShiftRightUnsigned {
            method.conv_u8();
            return Rep::Int64;
        }
        Rep::Int32
    }

    fn float(&self, method: &mut Method, operand: Value, access: Access) {
        match access {
            Access::Guarded => self.values.load(method, operand, Rep::Float),
            Access::Converted => self.values.number(method, operand, Helper::ToOperand),
        }
    }

    /// Pushes `ToInt32` of an operand.
    fn int32(&self, method: &mut Method, operand: Value, access: Access) {
        match self.values.rep(operand) {
            rep @ (Rep::Int32 | Rep::Bool) => self.values.load(method, operand, rep),
            Rep::Int64 => {
                self.values.load(method, operand, Rep::Int64);
                method.conv_i4();
            }
            _ => {
                self.float(method, operand, access);
                method.helper(Helper::ToInt32);
            }
        }
    }
}
