//! The translation of each instruction, or the choice of the module that has it.

use jscil_clr::{Helper, INLINE_CAPACITIES, Method};
use jscil_hir::{Constant, Returns, ScopeId, SetMode, StringId, UnaryOp};
use jscil_lir::{Home, Inst, Op, Rep, Value};

use crate::arithmetic::Arithmetic;
use crate::calls;
use crate::conditions::{Jump, is_test};
use crate::operands::Operands;

/// Evaluates an instruction into its home.
pub(crate) fn emit(method: &mut Method, values: &Operands, value: Value) {
    let inst = values.inst(value);
    let arithmetic = Arithmetic { values, result: value };
    values.begin_instruction();
    match inst.op {
        _ if values.locals.home(value) == Home::AtUse => {}
        Op::Binary(op) if !is_test(&inst.op) => {
            locate(method, inst);
            arithmetic.binary(method, op, inst.args[0], inst.args[1]);
        }
        Op::Unary(op) if !is_test(&inst.op) && !matches!(op, UnaryOp::TypeOf | UnaryOp::ToString) => {
            locate(method, inst);
            arithmetic.unary(method, op, inst.args[0]);
        }
        _ => {
            let pushed = push(method, values, value);
            values.store(method, value, pushed);
        }
    }
}

fn locate(method: &mut Method, inst: &Inst) {
    inst.span.into_iter().for_each(|span| method.locate(span));
}

/// Evaluates an instruction other than arithmetic onto the stack, and says how the result is held.
pub(crate) fn push(method: &mut Method, values: &Operands, value: Value) -> Rep {
    let inst = values.inst(value);
    let args = &inst.args[..];
    locate(method, inst);
    match inst.op {
        Op::Constant(_) | Op::Phi => unreachable!("{:?} has no code of its own", inst.op),
        Op::Parameter(position) => method.parameter(position),
        Op::Hidden(hidden) => method.hidden(hidden),
        Op::Caught => {
            let caught = values.caught(method);
            method.ldloc(caught);
        }
        Op::Sent => method.ldarg(1),
        Op::GetGlobal(name, lenient) => {
            method.site(name);
            method.ldc_i4(lenient.into());
            method.load_helper(Helper::GetGlobal);
        }
        Op::Get(name) => get(method, values, args[0], name, values.is_called(value)),
        Op::GetKeyed => {
            let helper = key(method, values, args, [Helper::GetAt, Helper::GetKeyed]);
            method.helper(helper);
        }
        Op::LoadField(field) => {
            values.load(method, args[0], Rep::Scope(field.scope));
            method.load_field(field);
        }
        Op::CheckHole(name) => return check_hole(method, values, args[0], name),
        Op::LoadSlot(slot) => {
            let local = values.locals.slot(slot);
            method.ldloc(values.variable(local));
            return values.locals.reps[local];
        }
        Op::Unary(op @ (UnaryOp::TypeOf | UnaryOp::ToString)) => {
            values.tagged(method, args[0]);
            method.helper(Helper::unary(op));
            return Rep::Cell;
        }
        Op::Unary(_) | Op::Binary(_) | Op::TypeIs(_) | Op::ResumedBy(_) => return boolean(method, values, value),
        Op::Intrinsic(op, text) => {
            method.intrinsic(op, text, |method| args.iter().for_each(|&arg| values.tagged(method, arg)));
            return match op.signature().returns {
                Returns::Value => Rep::Tagged,
                Returns::Bool => Rep::Bool,
                Returns::Int => Rep::Int32,
                Returns::Nothing => Rep::Nothing,
            };
        }
        Op::Call(description) => return calls::call(method, values, args, description),
        Op::Construct(description) => return calls::construct(method, values, args, description),
        Op::CallDirect(callee, chain) => return calls::call_direct(method, values, args, callee, chain),
        Op::OwnState(_) | Op::ParentScope(..) | Op::NewScope(_) | Op::RenewScope(_) | Op::Chain(_) => {
            scope(method, values, inst);
            return inst.rep;
        }
        Op::Closure(_) | Op::Object(_) | Op::Array | Op::Allocate | Op::ConstructResult => {
            object(method, values, inst);
            return Rep::Cell;
        }
        Op::StoreField(_)
        | Op::StoreSlot(_)
        | Op::Reveal(_)
        | Op::SetGlobal(..)
        | Op::Set(..)
        | Op::SetKeyed(_)
        | Op::CheckStack
        | Op::CheckCallee(..) => {
            effect(method, values, inst);
            return Rep::Nothing;
        }
    }
    Rep::Tagged
}

fn boolean(method: &mut Method, values: &Operands, test: Value) -> Rep {
    let (if_false, done) = (method.new_label(), method.new_label());
    Jump { values, when: false, target: if_false }.on_test(method, test);
    method.ldc_i4(1);
    method.br(done);
    method.mark(if_false);
    method.ldc_i4(0);
    method.mark(done);
    Rep::Bool
}

fn check_hole(method: &mut Method, values: &Operands, operand: Value, name: StringId) -> Rep {
    let initialised = method.new_label();
    values.cell(method, operand);
    method.cell_constant(Constant::Hole);
    method.bne_un(initialised);
    method.description(name);
    method.helper(Helper::DeadZone);
    method.throw();
    method.mark(initialised);
    values.load(method, operand, values.rep(operand));
    values.rep(operand)
}

/// Pushes the receiver of a named access, and chooses the helper that takes a cell or the one that takes any value.
fn receiver(method: &mut Method, values: &Operands, object: Value, [of_cell, of_value]: [Helper; 2]) -> Helper {
    let is_cell = values.rep(object) == Rep::Cell;
    values.load(method, object, if is_cell { Rep::Cell } else { Rep::Tagged });
    if is_cell { of_cell } else { of_value }
}

fn get(method: &mut Method, values: &Operands, object: Value, name: StringId, is_called: bool) {
    if method.target().program.strings.is(name, "length") {
        values.tagged(method, object);
        method.site(name);
        return method.helper(Helper::GetLength);
    }
    let helpers =
        if is_called { [Helper::GetMethodOfCell, Helper::GetMethod] } else { [Helper::GetOfCell, Helper::Get] };
    let helper = receiver(method, values, object, helpers);
    method.site(name);
    method.load_helper(helper);
}

fn set(method: &mut Method, values: &Operands, args: &[Value], name: StringId, mode: SetMode) {
    let helper = receiver(method, values, args[0], [Helper::SetOfCell, Helper::Set]);
    values.tagged(method, args[1]);
    method.site(name);
    method.set_mode(mode);
    method.helper(helper);
}

/// Pushes the receiver and key of an access, and chooses the helper that takes an integer or the one that takes any key.
fn key(method: &mut Method, values: &Operands, args: &[Value], [at, keyed]: [Helper; 2]) -> Helper {
    let is_integer = values.rep(args[1]).is_integer();
    values.tagged(method, args[0]);
    values.load(method, args[1], if is_integer { Rep::Int64 } else { Rep::Tagged });
    if is_integer { at } else { keyed }
}

/// Pushes the one of an instruction's operands that is the object of a scope.
fn leaf(method: &mut Method, values: &Operands, inst: &Inst, scope: ScopeId) {
    let found = inst.args.iter().find(|&&arg| values.rep(arg) == Rep::Scope(scope));
    values.load(method, *found.expect("every leaf that the facade names is an operand"), Rep::Scope(scope));
}

/// The instructions that give a scope object or a chain.
fn scope(method: &mut Method, values: &Operands, inst: &Inst) {
    match inst.op {
        Op::OwnState(_) => method.ldarg(0),
        Op::ParentScope(parent, scope) => method.parent_scope(parent, scope),
        Op::NewScope(scope) => method.new_scope(scope, &mut |method, scope| leaf(method, values, inst, scope)),
        Op::RenewScope(scope) => {
            leaf(method, values, inst, scope);
            method.renew_scope(scope);
        }
        Op::Chain(callee) => method.new_environment(callee, &mut |method, scope| leaf(method, values, inst, scope)),
        _ => unreachable!("{:?} gives no scope", inst.op),
    }
}

/// The instructions that give an object.
fn object(method: &mut Method, values: &Operands, inst: &Inst) {
    let args = &inst.args[..];
    match inst.op {
        Op::Closure(callee) => method.new_closure(callee, |method| match *args {
            [chain] if values.rep(chain) == Rep::Chain => values.load(method, chain, Rep::Chain),
            _ => method.new_environment(callee, &mut |method, scope| leaf(method, values, inst, scope)),
        }),
        Op::Object(_) | Op::Array if args.is_empty() => {
            method.frame();
            method.helper(if inst.op == Op::Array { Helper::EmptyArray } else { Helper::EmptyObject });
        }
        Op::Object(ref names) => literal(method, values, names, args),
        Op::Array => {
            method.frame();
            method.value_array(args.len(), |method, position| values.tagged(method, args[position]));
            method.helper(Helper::Array);
        }
        Op::Allocate => {
            calls::known_function(method, values, args[0]);
            method.helper(Helper::Allocate);
        }
        Op::ConstructResult => {
            args.iter().for_each(|&arg| values.cell(method, arg));
            method.helper(Helper::EndConstruct);
        }
        _ => unreachable!("{:?} gives no object", inst.op),
    }
}

/// An object literal. A small one is an instance of a class that has a field for each property.
fn literal(method: &mut Method, values: &Operands, names: &[StringId], args: &[Value]) {
    let runtime = method.runtime();
    method.sites(names.iter().copied());
    method.ldc_i4(i32::try_from(names.len()).expect("a literal has fewer than 2^31 properties"));
    let class = INLINE_CAPACITIES.iter().position(|&capacity| capacity >= names.len());
    method.helper(if class.is_some() { Helper::ShapeOf } else { Helper::Object });
    class.into_iter().for_each(|class| method.newobj(runtime.new_inline_object[class]));
    for ((position, &value), index) in args.iter().enumerate().zip(0..) {
        method.dup();
        if class.is_some() {
            method.ldflda(runtime.inline_slots[position]);
            values.store_at(method, value);
        } else {
            method.ldc_i4(index);
            values.tagged(method, value);
            method.helper(Helper::Initialize);
        }
    }
}

/// The instructions that give nothing.
fn effect(method: &mut Method, values: &Operands, inst: &Inst) {
    let args = &inst.args[..];
    match inst.op {
        Op::StoreField(field) => {
            values.load(method, args[0], Rep::Scope(field.scope));
            method.field_address(field);
            values.store_at(method, args[1]);
        }
        Op::StoreSlot(slot) => {
            let local = values.locals.slot(slot);
            values.load(method, args[0], values.locals.reps[local]);
            method.stloc(values.variable(local));
        }
        Op::Reveal(binding) => {
            values.tagged(method, args[0]);
            method.reveal(binding);
        }
        Op::SetGlobal(name, strict) => {
            values.tagged(method, args[0]);
            method.site(name);
            method.ldc_i4(strict.into());
            method.helper(Helper::SetGlobal);
        }
        Op::Set(name, mode) => set(method, values, args, name, mode),
        Op::SetKeyed(mode) => {
            let helper = key(method, values, args, [Helper::SetAt, Helper::SetKeyed]);
            values.tagged(method, args[2]);
            method.set_mode(mode);
            method.helper(helper);
        }
        Op::CheckStack => method.check_stack(),
        Op::CheckCallee(description, constructs) => {
            let check = if constructs { Helper::Constructor } else { Helper::Callee };
            calls::checked_function(method, values, args[0], check, description);
            method.pop();
        }
        _ => unreachable!("{:?} gives a value", inst.op),
    }
}
