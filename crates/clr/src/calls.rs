//! The CIL for calls: through a function object, or straight to an entry of a known callable.

use jscil_abi::{DirectChain, HiddenArgument};
use jscil_hir::CallableId;
use jscil_metadata::Type;

use crate::method::Form;
use crate::runtime::MAX_SPREAD_ARITY;
use crate::{Helper, Method, number};

/// Something that a call needs the emitter to push. A call may ask for it more than once, or not at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// The `JsFunction` that is called.
    Function,
    /// The `JsValue` at a JavaScript position, or `undefined` if the call has none there.
    Positional(usize),
    /// A hidden argument: a `JsValue`, or the `JsValue[]` of all arguments.
    Hidden(HiddenArgument),
}

impl Method<'_> {
    /// Pops a `JsFunction`, calls it with `this` and `count` arguments, and pushes the result.
    pub fn call_function(&mut self, count: usize, mut push: impl FnMut(&mut Self, Argument)) {
        let runtime = self.runtime();
        let function = *self.function.get_or_insert_with(|| self.il.new_local(runtime.function.clone()));
        self.stloc(function);
        self.ldloc(function);
        self.ldfld(runtime.function_code);
        self.ldloc(function);
        push(self, Argument::Hidden(HiddenArgument::This));
        if count <= MAX_SPREAD_ARITY {
            (0..count).for_each(|index| push(self, Argument::Positional(index)));
        } else {
            self.value_array(count, |this, index| push(this, Argument::Positional(index)));
        }
        self.callvirt(runtime.code_calls[count.min(MAX_SPREAD_ARITY + 1)]);
    }

    /// Calls the body of `callee` and pushes the result. Between the two emitters' code it uses the contract entry.
    pub fn call_direct(&mut self, callee: CallableId, chain: DirectChain, mut push: impl FnMut(&mut Self, Argument)) {
        let (entries, layout) = (self.target.entries(callee), self.target.layouts.environment(callee));
        // A contract entry that forwards to its own internal entry does not cross between emitters.
        let crosses = matches!(self.form, Form::Boxed(_)) && self.layout().is_legacy_emitted();
        let Some(internal) = entries.internal.filter(|_| !crosses) else {
            self.call_contract(callee, chain, |this, argument| {
                push(this, argument);
                if !matches!(argument, Argument::Function | Argument::Hidden(HiddenArgument::Arguments)) {
                    this.helper(Helper::Box);
                }
            });
            return self.helper(Helper::Unbox);
        };
        self.frame_of(callee);
        match chain {
            DirectChain::FrameOnly => {}
            DirectChain::Caller => self.environment(),
            DirectChain::FunctionObject => {
                push(self, Argument::Function);
                self.environment_of(callee);
            }
        }
        let positional = (0..layout.abi().js_parameter_count() as usize).map(Argument::Positional);
        positional.chain(layout.abi().hidden_arguments().map(Argument::Hidden)).for_each(|it| push(self, it));
        self.call(internal);
    }

    pub(crate) fn frame_of(&mut self, callee: CallableId) {
        let callables = &self.target.program.callables;
        self.frame();
        if callables[callee].module != callables[self.callable].module {
            self.ldc_i4(number(callables[callee].module));
            self.helper(Helper::Peer);
        }
    }

    /// Pushes a hidden argument of a contract entry as it was passed, or null if the entry does not take it.
    pub(crate) fn boxed_hidden(&mut self, hidden: HiddenArgument) {
        match self.layout().abi().hidden_to_il_arg(hidden) {
            Some(position) => self.ldarg(crate::argument(position)),
            None => self.ldnull(),
        }
    }

    /// Pushes an array of `length` nulls, or null if that would be empty.
    pub(crate) fn optional_array(&mut self, element: &Type, length: usize) {
        if length == 0 {
            return self.ldnull();
        }
        self.ldc_i4(crate::int(length));
        self.newarr(element);
    }
}
