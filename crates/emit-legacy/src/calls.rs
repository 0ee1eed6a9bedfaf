//! Calls of function objects, of contract entries and of the runtime's intrinsics.

use jscil_abi::{DirectChain, HiddenArgument};
use jscil_clr::{Argument, Helper};
use jscil_hir::{CallableId, Constant, Context, ExprId, Intrinsic, Returns, StringId};
use jscil_metadata::Type;
use jscil_planner::{CallSite, Dispatch};

use crate::Emitter;
use crate::expressions::Pushed;

/// Each argument of a direct call takes a local, so a longer list goes through the function object.
const MAX_DIRECT_ARGUMENTS: usize = 16;

impl Emitter<'_, '_> {
    pub(crate) fn call(
        &mut self,
        expr: ExprId,
        callee: ExprId,
        this: Option<ExprId>,
        arguments: &[ExprId],
        name: StringId,
    ) {
        self.value(callee);
        self.above([Type::Object], |emitter| match this {
            Some(this) => emitter.value(this),
            None => emitter.il.cell_constant(Constant::Undefined),
        });
        match self.il.target().plan.call_site(self.callable, expr) {
            Some(CallSite { callee, dispatch: Dispatch::Early(chain), .. })
                if arguments.len() <= MAX_DIRECT_ARGUMENTS =>
            {
                self.call_direct(callee, chain, arguments, name);
            }
            _ => self.dispatch(Helper::BoxedCall, arguments, name),
        }
    }

    pub(crate) fn call_method(&mut self, object: ExprId, key: StringId, arguments: &[ExprId], name: StringId) {
        self.value(object);
        let receiver = self.operands.keep(self.il, Type::Object);
        self.il.ldloc(receiver);
        self.get(key);
        self.il.ldloc(receiver);
        self.operands.release([receiver]);
        self.dispatch(Helper::BoxedCall, arguments, name);
    }

    /// It is the function object that makes the instance, so a known target would save nothing.
    pub(crate) fn construct(
        &mut self,
        callee: ExprId,
        new_target: Option<ExprId>,
        arguments: &[ExprId],
        name: StringId,
    ) {
        self.value(callee);
        match new_target {
            Some(new_target) => self.above([Type::Object], |this| this.value(new_target)),
            None => self.il.dup(),
        }
        self.dispatch(Helper::BoxedConstruct, arguments, name);
    }

    pub(crate) fn intrinsic(&mut self, op: Intrinsic, text: Option<StringId>, operands: &[ExprId]) -> Pushed {
        let (runtime, signature, depth) = (self.il.runtime(), op.signature(), self.operands.waiting.len());
        self.il.intrinsic_context(op, text);
        match signature.context {
            Context::None => {}
            Context::Frame => self.operands.waiting.push(runtime.frame.clone()),
            Context::Site => self.operands.waiting.extend([runtime.sites.clone(), Type::I32]),
            Context::Arguments => self.operands.waiting.push(runtime.values.clone()),
        }
        for &operand in operands {
            self.value(operand);
            self.il.helper(Helper::Unbox);
            self.operands.waiting.push(runtime.value.clone());
        }
        self.operands.waiting.truncate(depth);
        self.il.call(runtime.intrinsic(op));
        match signature.returns {
            Returns::Value => self.il.helper(Helper::Box),
            Returns::Int => {
                self.il.conv_r8();
                self.il.helper(Helper::BoxedNumber);
            }
            Returns::Bool => return Pushed::Truth,
            Returns::Nothing => return Pushed::Nothing,
        }
        Pushed::Value
    }

    /// Hands the function and the receiver or `new.target`, which are on the stack, to the runtime's dispatcher.
    fn dispatch(&mut self, helper: Helper, arguments: &[ExprId], name: StringId) {
        self.above([Type::Object, Type::Object], |this| this.list(arguments.iter().copied()));
        self.il.description(name);
        self.il.helper(helper);
    }

    /// Calls a contract entry, given the function and the receiver on the stack.
    fn call_direct(&mut self, callee: CallableId, chain: DirectChain, arguments: &[ExprId], name: StringId) {
        let this = self.operands.keep(self.il, Type::Object);
        let unchecked = self.operands.keep(self.il, Type::Object);
        let mut values = Vec::new();
        for &argument in arguments {
            self.value(argument);
            values.push(self.operands.keep(self.il, Type::Object));
        }
        self.il.ldloc(unchecked);
        self.il.description(name);
        self.il.helper(Helper::BoxedCallee);
        let function_type = self.il.runtime().function.clone();
        let function = self.operands.keep(self.il, function_type);
        self.il.call_contract(callee, chain, |il, argument| match argument {
            Argument::Function | Argument::Hidden(HiddenArgument::Callee) => il.ldloc(function),
            Argument::Hidden(HiddenArgument::This) => il.ldloc(this),
            Argument::Positional(position) if position < values.len() => il.ldloc(values[position]),
            Argument::Positional(_) | Argument::Hidden(HiddenArgument::NewTarget) => {
                il.cell_constant(Constant::Undefined);
            }
            Argument::Hidden(HiddenArgument::Arguments) => il.value_array(values.len(), |il, position| {
                il.ldloc(values[position]);
                il.helper(Helper::Unbox);
            }),
        });
        self.operands.release(values.into_iter().chain([this, unchecked, function]));
    }
}
