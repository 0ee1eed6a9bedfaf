//! Expressions. Each is written for its value, for its truth or for its effect.

use jscil_abi::HiddenArgument;
use jscil_clr::Helper;
use jscil_hir::{
    BinaryOp, BindingId, CallableId, Constant, Expr, ExprId, Hidden, LogicalOp, StmtId, StringId, UnaryOp,
};
use jscil_metadata::Type;

use crate::{Emitter, int};

/// What the code of an expression leaves on the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pushed {
    /// An `object`.
    Value,
    /// A `bool`.
    Truth,
    /// Nothing, which stands for `undefined` if anything asks.
    Nothing,
}

impl Emitter<'_, '_> {
    /// Pushes the value of an expression.
    pub(crate) fn value(&mut self, expr: ExprId) {
        let pushed = self.expression(expr);
        self.make_value(pushed);
    }

    pub(crate) fn effect(&mut self, expr: ExprId) {
        if let Expr::Write { binding, value, checked } = self.body.exprs[expr] {
            self.prepare_write(binding, value, checked);
            self.variables.store(self.il, binding);
        } else if self.expression(expr) != Pushed::Nothing {
            self.il.pop();
        }
    }

    /// Branches on the truthiness of an expression.
    pub(crate) fn choose(&mut self, test: ExprId, then: impl FnOnce(&mut Self), otherwise: impl FnOnce(&mut Self)) {
        let (falsy, end) = (self.il.new_label(), self.il.new_label());
        self.truth(test);
        self.il.brfalse(falsy);
        then(self);
        self.il.br(end);
        self.il.mark(falsy);
        otherwise(self);
        self.il.mark(end);
    }

    /// Pushes the values of expressions, in order.
    pub(crate) fn values(&mut self, exprs: &[ExprId]) {
        let depth = self.operands.waiting.len();
        for &expr in exprs {
            self.value(expr);
            self.operands.waiting.push(Type::Object);
        }
        self.operands.waiting.truncate(depth);
    }

    /// Runs `write` while values of these types wait on the stack.
    pub(crate) fn above<const N: usize>(&mut self, waiting: [Type; N], write: impl FnOnce(&mut Self)) {
        let depth = self.operands.waiting.len();
        self.operands.waiting.extend(waiting);
        write(self);
        self.operands.waiting.truncate(depth);
    }

    /// Pushes an `object[]` of the values of expressions.
    pub(crate) fn list(&mut self, exprs: impl ExactSizeIterator<Item = ExprId>) {
        self.il.ldc_i4(int(exprs.len()));
        self.il.newarr(Type::Object);
        let list = self.operands.keep(self.il, Type::Object.array());
        for (index, expr) in exprs.enumerate() {
            self.il.ldloc(list);
            self.il.ldc_i4(int(index));
            self.above([Type::Object.array(), Type::I32], |this| this.value(expr));
            self.il.stelem_ref();
        }
        self.il.ldloc(list);
        self.operands.release([list]);
    }

    fn truth(&mut self, expr: ExprId) {
        let pushed = self.expression(expr);
        if pushed != Pushed::Truth {
            self.make_value(pushed);
            self.il.helper(Helper::BoxedToBoolean);
        }
    }

    fn make_value(&mut self, pushed: Pushed) {
        match pushed {
            Pushed::Value => {}
            Pushed::Truth => self.il.helper(Helper::FromBool),
            Pushed::Nothing => self.il.cell_constant(Constant::Undefined),
        }
    }

    fn expression(&mut self, expr: ExprId) -> Pushed {
        match self.body.exprs[expr] {
            Expr::Constant(Constant::Number(number)) => {
                self.il.ldc_r8(number);
                self.il.helper(Helper::BoxedNumber);
            }
            Expr::Constant(constant) => self.il.cell_constant(constant),
            Expr::Read { binding, checked } => self.read(binding, checked),
            Expr::Write { binding, value, checked } => {
                self.prepare_write(binding, value, checked);
                self.il.dup();
                self.variables.store(self.il, binding);
            }
            Expr::Hidden(hidden) => self.il.load_boxed_hidden(match hidden {
                Hidden::This => HiddenArgument::This,
                Hidden::Callee => HiddenArgument::Callee,
                Hidden::NewTarget => HiddenArgument::NewTarget,
            }),
            Expr::GetGlobal { name, lenient } => {
                self.il.site(name);
                self.il.ldc_i4(lenient.into());
                self.il.helper(Helper::BoxedGetGlobal);
            }
            Expr::SetGlobal { name, value, strict } => {
                self.value(value);
                self.il.site(name);
                self.il.ldc_i4(strict.into());
                self.il.helper(Helper::BoxedSetGlobal);
            }
            Expr::Get(object, name) => {
                self.value(object);
                self.get(name);
            }
            Expr::Set { object, name, value, mode } => {
                self.values(&[object, value]);
                self.il.site(name);
                self.il.set_mode(mode);
                self.il.helper(Helper::BoxedSet);
            }
            Expr::GetKeyed(object, key) => {
                self.values(&[object, key]);
                self.il.helper(Helper::BoxedGetKeyed);
            }
            Expr::SetKeyed { object, key, value, mode } => {
                self.values(&[object, key, value]);
                self.il.set_mode(mode);
                self.il.helper(Helper::BoxedSetKeyed);
            }
            Expr::Unary(op, operand) => return self.unary(op, operand),
            Expr::Binary(op, left, right) => return self.binary(op, left, right),
            Expr::Logical(op, left, right) => self.logical(op, left, right),
            Expr::Conditional(test, then, otherwise) => {
                self.choose(test, |this| this.value(then), |this| this.value(otherwise));
            }
            Expr::Call { callee, this, ref arguments, description } => {
                self.call(expr, callee, this, arguments, description);
            }
            Expr::CallMethod { object, name, ref arguments, description } => {
                self.call_method(object, name, arguments, description);
            }
            Expr::New { callee, new_target, ref arguments, description } => {
                self.construct(callee, new_target, arguments, description);
            }
            Expr::Closure(callable) => self.closure(callable),
            Expr::Class(class) => self.closure(self.il.target().program.classes[class].constructor),
            Expr::Object(ref properties) => self.object(properties),
            Expr::Array(ref elements) => {
                self.list(elements.iter().copied());
                self.il.frame();
                self.il.helper(Helper::BoxedArray);
            }
            Expr::Intrinsic { op, text, ref operands } => return self.intrinsic(op, text, operands),
            Expr::Then(stmt, value) => return self.then(stmt, value),
            Expr::Suspend(..) | Expr::ResumedBy(_) => unreachable!("resumable callables are the IR emitter's"),
        }
        Pushed::Value
    }

    /// Turns the receiver on the stack into the value of its property.
    pub(crate) fn get(&mut self, name: StringId) {
        let is_length = self.il.target().program.strings.is(name, "length");
        self.il.site(name);
        self.il.helper(if is_length { Helper::BoxedGetLength } else { Helper::BoxedGet });
    }

    fn read(&mut self, binding: BindingId, checked: bool) {
        self.variables.load(self.il, binding);
        if checked {
            let name = self.il.target().program.bindings[binding].name;
            self.il.description(name);
            self.il.helper(Helper::BoxedInitialized);
        }
    }

    /// Pushes the value to store.
    fn prepare_write(&mut self, binding: BindingId, value: ExprId, checked: bool) {
        self.value(value);
        if checked {
            self.read(binding, true);
            self.il.pop();
        }
    }

    fn then(&mut self, stmt: StmtId, value: ExprId) -> Pushed {
        let spilled = self.operands.spill(self.il);
        self.statement(stmt);
        self.operands.restore(self.il, spilled);
        self.expression(value)
    }

    fn closure(&mut self, callable: CallableId) {
        let variables = &self.variables;
        self.il.new_closure(callable, |il| il.new_environment(callable, &mut |il, scope| variables.leaf(il, scope)));
    }

    fn object(&mut self, properties: &[(StringId, ExprId)]) {
        if properties.is_empty() {
            self.il.frame();
            return self.il.helper(Helper::EmptyObject);
        }
        self.list(properties.iter().map(|&(_, value)| value));
        self.il.sites(properties.iter().map(|&(name, _)| name));
        self.il.helper(Helper::BoxedObject);
    }

    fn logical(&mut self, op: LogicalOp, left: ExprId, right: ExprId) {
        let end = self.il.new_label();
        self.value(left);
        self.il.dup();
        self.il.helper(if op == LogicalOp::Coalesce { Helper::BoxedIsNullish } else { Helper::BoxedToBoolean });
        match op {
            LogicalOp::And | LogicalOp::Coalesce => self.il.brfalse(end),
            LogicalOp::Or => self.il.brtrue(end),
        }
        self.il.pop();
        self.value(right);
        self.il.mark(end);
    }

    fn unary(&mut self, op: UnaryOp, operand: ExprId) -> Pushed {
        let (helper, pushed) = match op {
            UnaryOp::Not => {
                self.truth(operand);
                self.il.ldc_i4(0);
                self.il.ceq();
                return Pushed::Truth;
            }
            UnaryOp::Negate => (Helper::BoxedNegate, Pushed::Value),
            UnaryOp::BitNot => (Helper::BoxedBitNot, Pushed::Value),
            UnaryOp::TypeOf => (Helper::BoxedTypeOf, Pushed::Value),
            UnaryOp::ToNumber => (Helper::BoxedToNumber, Pushed::Value),
            UnaryOp::ToNumeric => (Helper::BoxedToNumeric, Pushed::Value),
            UnaryOp::ToString => (Helper::BoxedToString, Pushed::Value),
            UnaryOp::Increment => (Helper::BoxedIncrement, Pushed::Value),
            UnaryOp::Decrement => (Helper::BoxedDecrement, Pushed::Value),
            UnaryOp::IsNullish => (Helper::BoxedIsNullish, Pushed::Truth),
            UnaryOp::IsObject => (Helper::BoxedIsObject, Pushed::Truth),
        };
        self.value(operand);
        self.il.helper(helper);
        pushed
    }

    fn binary(&mut self, op: BinaryOp, left: ExprId, right: ExprId) -> Pushed {
        self.values(&[left, right]);
        let (helper, pushed) = match op {
            BinaryOp::Add => (Helper::BoxedAdd, Pushed::Value),
            BinaryOp::Subtract => (Helper::BoxedSubtract, Pushed::Value),
            BinaryOp::Multiply => (Helper::BoxedMultiply, Pushed::Value),
            BinaryOp::Divide => (Helper::BoxedDivide, Pushed::Value),
            BinaryOp::Remainder => (Helper::BoxedRemainder, Pushed::Value),
            BinaryOp::Exponent => (Helper::BoxedExponent, Pushed::Value),
            BinaryOp::BitAnd => (Helper::BoxedBitAnd, Pushed::Value),
            BinaryOp::BitOr => (Helper::BoxedBitOr, Pushed::Value),
            BinaryOp::BitXor => (Helper::BoxedBitXor, Pushed::Value),
            BinaryOp::ShiftLeft => (Helper::BoxedShiftLeft, Pushed::Value),
            BinaryOp::ShiftRight => (Helper::BoxedShiftRight, Pushed::Value),
            BinaryOp::ShiftRightUnsigned => (Helper::BoxedShiftRightUnsigned, Pushed::Value),
            BinaryOp::Less => (Helper::BoxedLess, Pushed::Truth),
            BinaryOp::LessOrEqual => (Helper::BoxedLessOrEqual, Pushed::Truth),
            BinaryOp::Greater => (Helper::BoxedGreater, Pushed::Truth),
            BinaryOp::GreaterOrEqual => (Helper::BoxedGreaterOrEqual, Pushed::Truth),
            BinaryOp::LooseEqual => (Helper::BoxedLooseEqual, Pushed::Truth),
            BinaryOp::StrictEqual => (Helper::BoxedStrictEqual, Pushed::Truth),
            BinaryOp::In => (Helper::BoxedIn, Pushed::Truth),
            BinaryOp::InstanceOf => {
                self.il.site(StringId::EMPTY);
                (Helper::BoxedInstanceOf, Pushed::Truth)
            }
        };
        self.il.helper(helper);
        pushed
    }
}
