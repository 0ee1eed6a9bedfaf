//! Expressions.

use jscil_abi::{DirectChain, HiddenArgument};
use jscil_hir::{BindingId, CallableKind, Constant, Expr, ExprId, Hidden, LogicalOp, Returns, StringId, UnaryOp};
use jscil_planner::{CallSite, Dispatch, KnownValue};
use smallvec::{SmallVec, smallvec};

use super::Lowerer;
use crate::{Exit, Op, Value};

type Operands = SmallVec<[Value; 8]>;

impl Lowerer<'_> {
    pub(super) fn expression(&mut self, id: ExprId) -> Value {
        match self.body.exprs[id] {
            Expr::Constant(constant) => self.constant(constant),
            Expr::Read { binding, checked } => match self.known_constant(id) {
                Some(constant) => self.constant(constant),
                None => self.read(id, binding, checked),
            },
            Expr::Write { binding, value, checked } => {
                let value = self.expression(value);
                if checked {
                    self.read(id, binding, true);
                }
                self.assign(binding, value, self.body.spans.get(id).copied());
                value
            }
            Expr::Hidden(Hidden::This) => self.hidden[&HiddenArgument::This],
            Expr::Hidden(Hidden::Callee) => self.hidden[&HiddenArgument::Callee],
            Expr::Hidden(Hidden::NewTarget) => self.hidden[&HiddenArgument::NewTarget],
            Expr::GetGlobal { name, lenient } => self.add(id, Op::GetGlobal(name, lenient), &[]),
            Expr::SetGlobal { name, value, strict } => self.store(id, Op::SetGlobal(name, strict), &[value]),
            Expr::Get(object, name) => self.apply(id, Op::Get(name), &[object]),
            Expr::Set { object, name, value, mode } => self.store(id, Op::Set(name, mode), &[object, value]),
            Expr::GetKeyed(object, key) => self.apply(id, Op::GetKeyed, &[object, key]),
            Expr::SetKeyed { object, key, value, mode } => self.store(id, Op::SetKeyed(mode), &[object, key, value]),
            Expr::Unary(op, operand) => self.apply(id, Op::Unary(op), &[operand]),
            Expr::Binary(op, left, right) => self.apply(id, Op::Binary(op), &[left, right]),
            Expr::Logical(op, left, right) => self.logical(id, op, left, right),
            Expr::Conditional(test, then, otherwise) => self.conditional(test, then, otherwise),
            Expr::Call { callee, this, ref arguments, description } => {
                let callee = self.expression(callee);
                let this = this.map_or(self.ssa.undefined, |this| self.expression(this));
                self.call(id, [callee, this], arguments, description)
            }
            Expr::CallMethod { object, name, ref arguments, description } => {
                let this = self.expression(object);
                let callee = self.add(id, Op::Get(name), &[this]);
                self.call(id, [callee, this], arguments, description)
            }
            Expr::New { callee, new_target, ref arguments, description } => {
                let callee = self.expression(callee);
                let new_target = new_target.map_or(callee, |target| self.expression(target));
                self.construct(id, [callee, new_target], arguments, description)
            }
            Expr::Closure(callee) => self.variables.closure(&mut self.ssa, callee),
            Expr::Class(class) => {
                self.variables.closure(&mut self.ssa, self.context.program.classes[class].constructor)
            }
            Expr::Object(ref properties) => {
                let (names, values): (Vec<_>, Vec<_>) = properties.iter().copied().unzip();
                self.apply(id, Op::Object(names.into()), &values)
            }
            Expr::Array(ref elements) => self.apply(id, Op::Array, elements),
            Expr::Intrinsic { op, text, ref operands } => {
                let value = self.apply(id, Op::Intrinsic(op, text), operands);
                if op.signature().returns == Returns::Nothing { self.ssa.undefined } else { value }
            }
            Expr::Suspend(kind, value) => {
                let (value, next) = (self.expression(value), self.ssa.new_block());
                self.ssa.end(Exit::Suspend(kind, value, next));
                self.ssa.begin(next);
                self.add(id, Op::Sent, &[])
            }
            Expr::ResumedBy(mode) => self.add(id, Op::ResumedBy(mode), &[]),
            Expr::Then(stmt, value) => {
                self.statement(stmt);
                self.expression(value)
            }
        }
    }

    /// The value of a literal, or of a read that is sure to find one.
    pub(super) fn known_constant(&self, expr: ExprId) -> Option<Constant> {
        match self.body.exprs[expr] {
            Expr::Constant(constant) => Some(constant),
            Expr::Read { binding, checked } => {
                let known = self.context.plan.known(binding)?;
                // The reader of a module's exports, which has no source text, hands the hole on to the runtime.
                let is_made = self.context.program.callables[self.callable].span == jscil_hir::Span::default();
                let is_sure = !(known.may_be_undefined || known.may_be_hole && (checked || is_made));
                if let (true, KnownValue::Constant(constant)) = (is_sure, known.value) { Some(constant) } else { None }
            }
            _ => None,
        }
    }

    fn read(&mut self, id: ExprId, binding: BindingId, checked: bool) -> Value {
        let value = self.variables.read(&mut self.ssa, binding);
        if checked { self.add(id, Op::CheckHole(self.context.program.bindings[binding].name), &[value]) } else { value }
    }

    fn operands(&mut self, exprs: &[ExprId]) -> Operands {
        exprs.iter().map(|&expr| self.expression(expr)).collect()
    }

    fn apply(&mut self, id: ExprId, op: Op, operands: &[ExprId]) -> Value {
        let operands = self.operands(operands);
        self.add(id, op, &operands)
    }

    /// An assignment, which has the value of its last operand.
    fn store(&mut self, id: ExprId, op: Op, operands: &[ExprId]) -> Value {
        let operands = self.operands(operands);
        self.add(id, op, &operands);
        operands[operands.len() - 1]
    }

    fn logical(&mut self, id: ExprId, op: LogicalOp, left: ExprId, right: ExprId) -> Value {
        let (result, left) = (self.ssa.temporary(), self.expression(left));
        let (next, after) = (self.ssa.new_block(), self.ssa.new_block());
        self.ssa.write(result, left);
        let exit = match op {
            LogicalOp::And => Exit::Branch(left, next, after),
            LogicalOp::Or => Exit::Branch(left, after, next),
            LogicalOp::Coalesce => Exit::Branch(self.add(id, Op::Unary(UnaryOp::IsNullish), &[left]), next, after),
        };
        self.ssa.end(exit);
        self.ssa.begin(next);
        let right = self.expression(right);
        self.ssa.write(result, right);
        self.ssa.go_on_in(after);
        self.ssa.read(result)
    }

    fn conditional(&mut self, test: ExprId, then: ExprId, otherwise: ExprId) -> Value {
        let (result, [if_true, if_false, after]) = (self.ssa.temporary(), [(); 3].map(|()| self.ssa.new_block()));
        self.condition(test, if_true, if_false);
        for (block, expr) in [(if_true, then), (if_false, otherwise)] {
            self.ssa.begin(block);
            let value = self.expression(expr);
            self.ssa.write(result, value);
            self.ssa.end(Exit::Jump(after));
        }
        self.ssa.begin(after);
        self.ssa.read(result)
    }

    /// The site of a call that can go straight to its callee's body.
    fn direct(&self, call: ExprId) -> Option<(CallSite, DirectChain)> {
        let site = self.context.plan.call_site(self.callable, call)?;
        if let Dispatch::Early(chain) = site.dispatch { Some((site, chain)) } else { None }
    }

    fn call(&mut self, id: ExprId, [callee, this]: [Value; 2], arguments: &[ExprId], description: StringId) -> Value {
        let mut operands = self.operands(arguments);
        let Some((site, chain)) = self.direct(id) else {
            operands.insert_from_slice(0, &[callee, this]);
            return self.add(id, Op::Call(description), &operands);
        };
        if site.may_be_undefined {
            self.add(id, Op::CheckCallee(description, false), &[callee]);
        }
        self.call_direct(id, site, chain, [callee, this, self.ssa.undefined], &operands)
    }

    fn construct(
        &mut self,
        id: ExprId,
        [callee, target]: [Value; 2],
        arguments: &[ExprId],
        description: StringId,
    ) -> Value {
        let mut operands = self.operands(arguments);
        let Some((site, chain)) = self.direct(id) else {
            operands.insert_from_slice(0, &[callee, target]);
            return self.add(id, Op::Construct(description), &operands);
        };
        if site.may_be_undefined {
            self.add(id, Op::CheckCallee(description, true), &[callee]);
        }
        let program = self.context.program;
        if matches!(program.callables[site.callee].kind, CallableKind::ClassConstructor(it) if program.classes[it].derived)
        {
            return self.call_direct(id, site, chain, [callee, self.ssa.undefined, target], &operands);
        }
        let this = self.add(id, Op::Allocate, &[target]);
        let result = self.call_direct(id, site, chain, [callee, this, target], &operands);
        self.add(id, Op::ConstructResult, &[result, this])
    }

    fn call_direct(
        &mut self,
        id: ExprId,
        site: CallSite,
        chain: DirectChain,
        given: [Value; 3],
        arguments: &[Value],
    ) -> Value {
        let callee = &self.context.program.callables[site.callee];
        let hidden = callee.hidden;
        let needed = [hidden.callee || chain == DirectChain::FunctionObject, hidden.this, hidden.new_target];
        let mut operands: Operands = smallvec![self.ssa.undefined; 3];
        (0..3).filter(|&position| needed[position]).for_each(|position| operands[position] = given[position]);
        operands.extend(arguments.iter().copied().take(if hidden.arguments {
            usize::MAX
        } else {
            callee.parameters.len()
        }));
        self.add(id, Op::CallDirect(site.callee, chain), &operands)
    }
}
