//! Keeps what has an effect and what that uses. A store to a slot has an effect only if a kept load reads the slot.

use jscil_hir::{BinaryOp, Intrinsic, UnaryOp};

use crate::ir::index;
use crate::{Function, Inst, Kinds, Op, Value};

pub(super) fn run(function: &mut Function) {
    let mut stores = vec![Vec::new(); function.slots.len()];
    let mut pending: Vec<Value> = function.order.iter().filter_map(|&it| function.blocks[it].exit.operand()).collect();
    for value in function.values() {
        match function.insts[value].op {
            Op::StoreSlot(slot) => stores[index(slot)].push(value),
            _ if has_effect(function, &function.insts[value]) => pending.push(value),
            _ => {}
        }
    }
    let mut live = vec![false; function.insts.len()];
    while let Some(value) = pending.pop() {
        if !std::mem::replace(&mut live[index(value)], true) {
            let inst = &function.insts[value];
            pending.extend(&inst.args);
            if let Op::LoadSlot(slot) = inst.op {
                pending.append(&mut stores[index(slot)]);
            }
        }
    }
    for block in function.blocks.values_mut() {
        block.phis.retain(|&value| live[index(value)]);
        block.insts.retain(|&value| live[index(value)]);
    }
}

/// Whether an instruction can change something, throw or run a script's code.
fn has_effect(function: &Function, inst: &Inst) -> bool {
    let converts =
        || !inst.args.iter().all(|&arg| function.insts[arg].ty.is(Kinds::NUMBER | Kinds::BOOL | Kinds::NULLISH));
    match inst.op {
        Op::Constant(_)
        | Op::Parameter(_)
        | Op::Hidden(_)
        | Op::Phi
        | Op::OwnState(_)
        | Op::ParentScope(..)
        | Op::NewScope(_)
        | Op::RenewScope(_)
        | Op::LoadField(_)
        | Op::Chain(_)
        | Op::LoadSlot(_)
        | Op::Caught
        | Op::Sent
        | Op::ResumedBy(_)
        | Op::Object(_)
        | Op::Array
        | Op::TypeIs(_)
        | Op::ConstructResult
        | Op::Intrinsic(Intrinsic::CoerceThis, _)
        | Op::Unary(UnaryOp::Not | UnaryOp::TypeOf | UnaryOp::IsNullish | UnaryOp::IsObject)
        | Op::Binary(BinaryOp::StrictEqual) => false,
        Op::Binary(BinaryOp::In | BinaryOp::InstanceOf) => true,
        Op::Unary(_) | Op::Binary(_) => converts(),
        // Making a class records it as the latest evaluation. An unused function is too rare to be worth telling apart.
        Op::Closure(_)
        | Op::StoreField(_)
        | Op::StoreSlot(_)
        | Op::Reveal(_)
        | Op::CheckHole(_)
        | Op::CheckStack
        | Op::GetGlobal(..)
        | Op::SetGlobal(..)
        | Op::Get(_)
        | Op::Set(..)
        | Op::GetKeyed
        | Op::SetKeyed(_)
        | Op::Intrinsic(..)
        | Op::Call(_)
        | Op::Construct(_)
        | Op::CheckCallee(..)
        | Op::CallDirect(..)
        | Op::Allocate => true,
    }
}
