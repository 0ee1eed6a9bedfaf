//! Branches on comparisons, type tests and truthiness. A boolean is made only if something else needs it.

use jscil_clr::{CellKind, Helper, Method};
use jscil_hir::{BinaryOp, Constant, StringId, UnaryOp};
use jscil_lir::{Home, Kinds, Op, Rep, TypeName, Value};
use jscil_metadata::{Branch, Label};

use crate::instructions;
use crate::operands::{Operands, convert};

/// A jump that is taken if a condition has a certain outcome. Otherwise control falls through.
#[derive(Clone, Copy)]
pub(crate) struct Jump<'a> {
    pub values: &'a Operands<'a>,
    pub when: bool,
    pub target: Label,
}

/// Whether [`Jump::on_test`] is the translation of an operation.
pub(crate) fn is_test(op: &Op) -> bool {
    use BinaryOp::{Greater, GreaterOrEqual, Less, LessOrEqual, LooseEqual, StrictEqual};
    matches!(
        op,
        Op::TypeIs(_)
            | Op::ResumedBy(_)
            | Op::Unary(UnaryOp::Not | UnaryOp::IsNullish | UnaryOp::IsObject)
            | Op::Binary(
                Less | LessOrEqual
                    | Greater
                    | GreaterOrEqual
                    | LooseEqual
                    | StrictEqual
                    | BinaryOp::In
                    | BinaryOp::InstanceOf
            )
    )
}

impl Jump<'_> {
    /// The condition is that a value is truthy.
    pub fn on_value(self, method: &mut Method, value: Value) {
        let (values, inst) = (self.values, self.values.inst(value));
        let is_operand = matches!(inst.op, Op::Constant(_) | Op::Parameter(_) | Op::Hidden(_));
        if values.locals.home(value) == Home::AtUse && !is_operand {
            if is_test(&inst.op) {
                return self.on_test(method, value);
            }
            let pushed = instructions::push(method, values, value);
            convert(method, pushed, Rep::Bool);
            return self.on_stack(method);
        }
        match (values.function.constant(value), inst.rep) {
            (Some(constant), _) => self.on_known(method, is_truthy(constant)),
            (_, rep @ (Rep::Bool | Rep::Int32 | Rep::Int64)) => {
                values.load(method, value, rep);
                self.on_stack(method);
            }
            (_, Rep::Float) => self.on_float(method, value),
            (_, Rep::Tagged) if values.is_compact() => self.on_helper(method, Helper::ToBoolean, &[value]),
            (_, Rep::Tagged) => {
                let (number, done) = (method.new_label(), method.new_label());
                values.cell(method, value);
                method.brfalse(number);
                self.on_truthy_cell(method, value);
                method.br(done);
                method.mark(number);
                self.on_float(method, value);
                method.mark(done);
            }
            _ => self.on_truthy_cell(method, value),
        }
    }

    /// The condition is an instruction for which [`is_test`] holds.
    pub fn on_test(self, method: &mut Method, test: Value) {
        let inst = self.values.inst(test);
        inst.span.into_iter().for_each(|span| method.locate(span));
        match (&inst.op, &inst.args[..]) {
            (Op::Unary(UnaryOp::Not), &[operand]) => Self { when: !self.when, ..self }.on_value(method, operand),
            (Op::Unary(UnaryOp::IsNullish), &[operand]) => self.on_kind(method, operand, CellKind::Null),
            (Op::Unary(UnaryOp::IsObject), &[operand]) => self.on_kind(method, operand, CellKind::Object),
            (&Op::TypeIs(name), &[operand]) => self.on_type(method, operand, name),
            (&Op::ResumedBy(mode), _) => {
                let field = method.runtime().resumable_mode;
                method.ldarg(0);
                method.ldfld(field);
                method.ldc_i4(mode as i32);
                self.on_equal(method);
            }
            (Op::Binary(BinaryOp::StrictEqual), &[left, right]) => self.on_identity(method, left, right),
            (Op::Binary(BinaryOp::In), operands) => self.on_helper(method, Helper::In, operands),
            (Op::Binary(BinaryOp::InstanceOf), operands) => {
                operands.iter().for_each(|&operand| self.values.tagged(method, operand));
                method.site(StringId::EMPTY);
                self.on_helper(method, Helper::InstanceOf, &[]);
            }
            (&Op::Binary(op), &[left, right]) => self.on_comparison(method, op, [left, right]),
            (op, _) => unreachable!("{op:?} is not a test"),
        }
    }

    fn on_known(self, method: &mut Method, outcome: bool) {
        if outcome == self.when {
            method.br(self.target);
        }
    }

    fn on_stack(self, method: &mut Method) {
        method.branch(if self.when { Branch::Brtrue } else { Branch::Brfalse }, self.target);
    }

    fn on_equal(self, method: &mut Method) {
        method.branch(if self.when { Branch::Beq } else { Branch::BneUn }, self.target);
    }

    fn on_helper(self, method: &mut Method, helper: Helper, operands: &[Value]) {
        operands.iter().for_each(|&operand| self.values.tagged(method, operand));
        method.helper(helper);
        self.on_stack(method);
    }

    fn on_cell(self, method: &mut Method, value: Value, helper: Helper) {
        self.values.cell(method, value);
        self.on_helper(method, helper, &[]);
    }

    fn on_float(self, method: &mut Method, value: Value) {
        self.values.load(method, value, Rep::Float);
        self.on_helper(method, Helper::NumberIsTruthy, &[]);
    }

    /// Runs `rest` with the label of the code for the outcome `false`.
    fn with_false(self, method: &mut Method, rest: impl FnOnce(&mut Method, Label)) {
        let done = method.new_label();
        rest(method, if self.when { done } else { self.target });
        method.mark(done);
    }

    /// The condition is false for a number, and otherwise decided by `test`.
    fn unless_number(self, method: &mut Method, value: Value, test: impl FnOnce(&mut Method)) {
        self.with_false(method, |method, if_false| {
            if self.values.ty(value).may_be(Kinds::NUMBER) {
                self.values.cell(method, value);
                method.brfalse(if_false);
            }
            test(method);
        });
    }

    fn on_truthy_cell(self, method: &mut Method, value: Value) {
        self.values.cell(method, value);
        convert(method, Rep::Cell, Rep::Bool);
        self.on_stack(method);
    }

    /// `Null` stands for the kinds up to it, and `Object` for those from it on.
    fn on_kind(self, method: &mut Method, value: Value, kind: CellKind) {
        let [holds, fails] = match kind {
            CellKind::Null => [Branch::Ble, Branch::Bgt],
            CellKind::Object => [Branch::Bge, Branch::Blt],
            _ => [Branch::Beq, Branch::BneUn],
        };
        self.unless_number(method, value, |method| {
            let field = method.runtime().cell_kind;
            self.values.cell(method, value);
            method.ldfld(field);
            method.ldc_i4(kind as i32);
            method.branch(if self.when { holds } else { fails }, self.target);
        });
    }

    fn on_type(self, method: &mut Method, value: Value, name: TypeName) {
        match name {
            TypeName::Undefined => {
                self.values.cell(method, value);
                method.cell_constant(Constant::Undefined);
                self.on_equal(method);
            }
            TypeName::Number => {
                self.values.cell(method, value);
                Self { when: !self.when, ..self }.on_stack(method);
            }
            TypeName::Boolean => self.on_kind(method, value, CellKind::Boolean),
            TypeName::String => self.on_kind(method, value, CellKind::String),
            TypeName::Object => {
                self.unless_number(method, value, |method| self.on_cell(method, value, Helper::CellIsTypeObject))
            }
            TypeName::Function => self.on_kind(method, value, CellKind::Function),
        }
    }

    /// `===`.
    fn on_identity(self, method: &mut Method, left: Value, right: Value) {
        let values = self.values;
        let known = |kinds| [(left, right), (right, left)].into_iter().find(|&(known, _)| values.ty(known).is(kinds));
        if values.rep(left) == Rep::Bool && values.rep(right) == Rep::Bool {
            [left, right].iter().for_each(|&operand| values.load(method, operand, Rep::Bool));
            self.on_equal(method);
        } else if known(Kinds::IDENTITY).is_some() {
            [left, right].iter().for_each(|&operand| values.cell(method, operand));
            self.on_equal(method);
        } else if let Some((_, other)) = known(Kinds::NUMBER) {
            self.with_false(method, |method, if_false| {
                values.unless_number(method, other, if_false);
                self.on_numbers(method, BinaryOp::StrictEqual, [left, right]);
            });
        } else if let Some((text, other)) = known(Kinds::STRING) {
            self.unless_number(method, other, |method| {
                values.cell(method, other);
                self.on_cell(method, text, Helper::CellIsText);
            });
        } else {
            self.on_helper(method, Helper::StrictEqual, &[left, right]);
        }
    }

    fn on_comparison(self, method: &mut Method, op: BinaryOp, operands: [Value; 2]) {
        let values = self.values;
        let types = operands.map(|operand| values.ty(operand));
        if types.iter().all(|ty| ty.is(Kinds::NUMBER)) {
            return self.on_numbers(method, op, operands);
        }
        // The helper for `==` has its own quick test, which covers objects too.
        let is_likely = op != BinaryOp::LooseEqual || types.iter().any(|ty| ty.is(Kinds::NUMBER));
        let (slow, done) = (method.new_label(), method.new_label());
        if is_likely && types.iter().all(|ty| ty.may_be(Kinds::NUMBER)) && !values.is_compact() {
            operands.iter().for_each(|&operand| values.unless_number(method, operand, slow));
            self.on_numbers(method, op, operands);
            method.br(done);
        }
        method.mark(slow);
        self.on_helper(method, Helper::binary(op), &operands);
        method.mark(done);
    }

    fn on_numbers(self, method: &mut Method, op: BinaryOp, operands: [Value; 2]) {
        let rep = match operands.map(|operand| self.values.rep(operand)) {
            [Rep::Int32, Rep::Int32] => Rep::Int32,
            [left, right] if left.is_integer() && right.is_integer() => Rep::Int64,
            _ => Rep::Float,
        };
        operands.iter().for_each(|&operand| self.values.load(method, operand, rep));
        // Every comparison with a NaN is false, so the opposite branch on doubles is the unordered one.
        let [holds, fails, fails_unordered] = match op {
            BinaryOp::Less => [Branch::Blt, Branch::Bge, Branch::BgeUn],
            BinaryOp::LessOrEqual => [Branch::Ble, Branch::Bgt, Branch::BgtUn],
            BinaryOp::Greater => [Branch::Bgt, Branch::Ble, Branch::BleUn],
            BinaryOp::GreaterOrEqual => [Branch::Bge, Branch::Blt, Branch::BltUn],
            _ => return self.on_equal(method),
        };
        let fails = if rep == Rep::Float { fails_unordered } else { fails };
        method.branch(if self.when { holds } else { fails }, self.target);
    }
}

fn is_truthy(constant: Constant) -> bool {
    match constant {
        Constant::Undefined | Constant::Null | Constant::Hole => false,
        Constant::Bool(truth) => truth,
        Constant::Number(number) => number != 0.0 && !number.is_nan(),
        Constant::String(text) => text != StringId::EMPTY,
    }
}
