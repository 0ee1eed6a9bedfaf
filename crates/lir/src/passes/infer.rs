//! Infers types, optimistically: a value is nothing until some path shows otherwise.

use jscil_abi::HiddenArgument;
use jscil_hir::{Intrinsic, Returns};
use jscil_planner::KnownValue;

use crate::{Context, Function, Inst, Kinds, Op, Rep, Type};

/// A phi that still grows after this many rounds becomes [`Type::ANY`], which keeps the time linear.
const PATIENT_ROUNDS: u32 = 16;

pub(super) fn run(context: Context, function: &mut Function) {
    let holds_value = |inst: &Inst| !matches!(inst.rep, Rep::Nothing | Rep::Scope(_) | Rep::Chain);
    let values: Vec<_> = function.values().filter(|&value| holds_value(&function.insts[value])).collect();
    values.iter().for_each(|&value| function.insts[value].ty = Type::NEVER);
    function.slots.values_mut().for_each(|slot| *slot = Type::NEVER);
    let has_loops = function.order.iter().any(|&block| function.blocks[block].is_header);

    for round in 0.. {
        let mut changed = false;
        for &block in &function.order {
            let block = &function.blocks[block];
            for value in block.values() {
                let inst = &function.insts[value];
                if let Op::StoreSlot(slot) = inst.op {
                    function.slots[slot] = function.slots[slot].join(function.insts[inst.args[0]].ty);
                } else if holds_value(inst) {
                    let mut ty = inst.ty.join(type_of(context, function, inst));
                    if ty != inst.ty && (matches!(inst.op, Op::LoadSlot(_)) || block.is_header && inst.op == Op::Phi) {
                        ty = if round < PATIENT_ROUNDS { inst.ty.widen(ty) } else { Type::ANY };
                    }
                    changed |= ty != inst.ty;
                    function.insts[value].ty = ty;
                }
            }
        }
        if !(changed && has_loops) {
            break;
        }
    }
    for value in values {
        let inst = &mut function.insts[value];
        inst.rep = inst.ty.rep();
    }
}

fn type_of(context: Context, function: &Function, inst: &Inst) -> Type {
    let operand = |position: usize| function.insts[inst.args[position]].ty;
    match inst.op {
        Op::Constant(constant) => Type::of(constant),
        Op::Phi => (0..inst.args.len()).map(operand).fold(Type::NEVER, Type::join),
        Op::Unary(op) => Type::unary(op, operand(0)),
        Op::Binary(op) => Type::binary(op, operand(0), operand(1)),
        Op::LoadSlot(slot) => function.slots[slot],
        Op::CheckHole(_) if operand(0).is(Kinds::HOLE) => operand(0),
        Op::CheckHole(_) => operand(0).without(Kinds::HOLE),
        Op::TypeIs(_) | Op::ResumedBy(_) => Type::BOOL,
        Op::Hidden(HiddenArgument::Callee)
        | Op::Closure(_)
        | Op::Object(_)
        | Op::Array
        | Op::Construct(_)
        | Op::Allocate
        | Op::ConstructResult
        | Op::Intrinsic(Intrinsic::CoerceThis, _) => Type::OBJECT,
        Op::Intrinsic(op, _) => match op.signature().returns {
            Returns::Bool => Type::BOOL,
            Returns::Int => Type::INT32,
            Returns::Value | Returns::Nothing => Type::ANY,
        },
        Op::LoadField(field) => {
            let object = context.layouts.object(field.scope).expect("a field is in an object");
            let Some(known) = context.plan.known(object.fields[field.index as usize]) else { return Type::ANY };
            let mut others = Kinds::empty();
            others.set(Kinds::UNDEFINED, known.may_be_undefined);
            others.set(Kinds::HOLE, known.may_be_hole);
            Type::new(others).join(if let KnownValue::Constant(it) = known.value { Type::of(it) } else { Type::OBJECT })
        }
        Op::Parameter(_)
        | Op::Hidden(_)
        | Op::Caught
        | Op::Sent
        | Op::GetGlobal(..)
        | Op::Get(_)
        | Op::GetKeyed
        | Op::Call(_)
        | Op::CallDirect(..) => Type::ANY.without(Kinds::HOLE),
        Op::OwnState(_)
        | Op::ParentScope(..)
        | Op::NewScope(_)
        | Op::RenewScope(_)
        | Op::Chain(_)
        | Op::StoreField(_)
        | Op::StoreSlot(_)
        | Op::Reveal(_)
        | Op::CheckStack
        | Op::SetGlobal(..)
        | Op::Set(..)
        | Op::SetKeyed(_)
        | Op::CheckCallee(..) => unreachable!("{:?} gives no JavaScript value", inst.op),
    }
}
