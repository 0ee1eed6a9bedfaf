//! Calls and constructions.

use jscil_abi::{DirectChain, HiddenArgument};
use jscil_clr::{Argument, Helper, Method};
use jscil_hir::{CallableId, Constant, StringId};
use jscil_lir::{Rep, Value};

use crate::operands::Operands;

/// Pushes the `JsFunction` in a value, after the check that `check` makes.
pub(crate) fn checked_function(
    method: &mut Method,
    values: &Operands,
    callee: Value,
    check: Helper,
    description: StringId,
) {
    values.cell(method, callee);
    method.description(description);
    method.helper(check);
}

/// Pushes the `JsFunction` in a value that is known to hold one.
pub(crate) fn known_function(method: &mut Method, values: &Operands, callee: Value) {
    values.cell(method, callee);
    method.helper(Helper::KnownFunction);
}

/// The operands are the callee, `this` and the arguments.
pub(crate) fn call(method: &mut Method, values: &Operands, operands: &[Value], description: StringId) -> Rep {
    checked_function(method, values, operands[0], Helper::Callee, description);
    method.call_function(operands.len() - 2, |method, argument| match argument {
        Argument::Positional(position) => values.tagged(method, operands[2 + position]),
        Argument::Hidden(_) | Argument::Function => values.tagged(method, operands[1]),
    });
    Rep::Tagged
}

/// The operands are the callee, `new.target` and the arguments.
pub(crate) fn construct(method: &mut Method, values: &Operands, operands: &[Value], description: StringId) -> Rep {
    let (runtime, this) = (method.runtime(), values.scratch_cell(method));
    checked_function(method, values, operands[0], Helper::Constructor, description);
    method.dup();
    known_function(method, values, operands[1]);
    method.helper(Helper::BeginConstruct);
    method.stloc(this);
    method.call_function(operands.len() - 2, |method, argument| match argument {
        Argument::Positional(position) => values.tagged(method, operands[2 + position]),
        Argument::Hidden(_) | Argument::Function => values.wrap(method, false, |method| method.ldloc(this)),
    });
    method.ldfld(runtime.value_cell);
    method.ldloc(this);
    method.helper(Helper::EndConstruct);
    Rep::Cell
}

/// The operands are the callee, `this`, `new.target` and the arguments.
pub(crate) fn call_direct(
    method: &mut Method,
    values: &Operands,
    operands: &[Value],
    callee: CallableId,
    chain: DirectChain,
) -> Rep {
    let arguments = &operands[3..];
    method.call_direct(callee, chain, |method, argument| match argument {
        Argument::Function => known_function(method, values, operands[0]),
        Argument::Hidden(HiddenArgument::Callee) => values.tagged(method, operands[0]),
        Argument::Hidden(HiddenArgument::This) => values.tagged(method, operands[1]),
        Argument::Hidden(HiddenArgument::NewTarget) => values.tagged(method, operands[2]),
        Argument::Hidden(HiddenArgument::Arguments) => {
            method.value_array(arguments.len(), |method, position| values.tagged(method, arguments[position]));
        }
        Argument::Positional(position) => match arguments.get(position) {
            Some(&argument) => values.tagged(method, argument),
            None => values.wrap(method, false, |method| method.cell_constant(Constant::Undefined)),
        },
    });
    Rep::Tagged
}
