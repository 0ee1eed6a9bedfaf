//! The CIL for values in the form that contract entries pass them, and for the delegates of legacy-emitted functions.

use jscil_abi::{CallableAbi, DirectChain, EnvironmentLayout, HiddenArgument, MAX_DELEGATE_ARITY};
use jscil_hir::{Callable, CallableId, CallableKind};
use jscil_metadata::{AssemblyHandle, Local, MethodHandle, MethodSig, ModuleBuilder, Type};

use crate::method::Form;
use crate::runtime::SERVICES;
use crate::{Argument, Method, argument, int};

/// Whether the function objects of a callable hold a `Func<object[], …>`, so that it needs no `Code` class. The runtime
/// makes function objects of its own for top levels and class members, and cannot give those a delegate.
pub(crate) fn has_delegate(callable: &Callable, layout: EnvironmentLayout) -> bool {
    let made_by_runtime =
        matches!(callable.kind, CallableKind::ModuleBody | CallableKind::ModuleLink) || callable.kind.class().is_some();
    layout.is_legacy_emitted() && layout.abi().fits_delegate() && !made_by_runtime
}

/// What the runtime's `DelegateCode` is told: a bit for each hidden argument, then the number of parameters.
pub(crate) fn delegate_shape(abi: CallableAbi) -> i32 {
    let bit = |hidden| match hidden {
        HiddenArgument::This => 1,
        HiddenArgument::Callee => 2,
        HiddenArgument::NewTarget => 4,
        HiddenArgument::Arguments => 8,
    };
    abi.hidden_arguments().map(bit).sum::<i32>() | int(abi.js_parameter_count()) << 4
}

/// The constructors that make a function object out of a contract entry.
#[derive(Debug)]
pub(crate) struct Delegates {
    /// That of `Func<object[], …>` for each arity.
    funcs: Vec<MethodHandle>,
    closure: MethodHandle,
}

impl Delegates {
    pub fn declare(builder: &mut ModuleBuilder, runtime: AssemblyHandle, frame: &Type) -> Self {
        let chain = Type::Object.array();
        let func = |arity| {
            let definition = Type::Class(builder.core_type("System", &format!("Func`{}", arity + 2)));
            let arguments = [chain.clone()].into_iter().chain((0..=arity).map(|_| Type::Object));
            let ty = builder.type_spec(definition.generic(arguments));
            builder.method_ref(ty, ".ctor", MethodSig::new_instance(Type::Void, [Type::Object, Type::NativeInt]))
        };
        let funcs = (0..=MAX_DELEGATE_ARITY).map(func).collect();
        let parameters = [frame.clone(), Type::I32, chain, Type::Class(builder.core_type("System", "Delegate"))];
        let ty = builder.type_ref(runtime, SERVICES, "DelegateClosure");
        Self { funcs, closure: builder.method_ref(ty, ".ctor", MethodSig::new_instance(Type::Void, parameters)) }
    }
}

/// For the entries that the legacy-style emitter writes.
impl Method<'_> {
    /// Pushes the `object` of the parameter at a JavaScript position.
    pub fn load_boxed_parameter(&mut self, position: u32) {
        self.il.ldarg(argument(self.boxed_abi().js_param_to_il_arg(position)));
    }

    /// Pops an `object` into the parameter at a JavaScript position.
    pub fn store_boxed_parameter(&mut self, position: u32) {
        self.il.starg(argument(self.boxed_abi().js_param_to_il_arg(position)));
    }

    /// Pushes the `object` of a hidden argument that the callable takes.
    pub fn load_boxed_hidden(&mut self, hidden: HiddenArgument) {
        if self.boxed_abi().is_instance_method() { self.ldarg(0) } else { self.boxed_hidden(hidden) }
    }

    /// Calls the contract entry of `callee`. Unlike in [`Self::call_direct`], values and the result are `object`s.
    pub fn call_contract(&mut self, callee: CallableId, chain: DirectChain, mut push: impl FnMut(&mut Self, Argument)) {
        match chain {
            DirectChain::FrameOnly => {
                self.frame_of(callee);
                self.il.ldfld(self.target.runtime.frame_chain);
            }
            DirectChain::Caller => self.environment(),
            DirectChain::FunctionObject => {
                push(self, Argument::Function);
                self.environment_of(callee);
            }
        }
        let abi = self.target.layouts.environment(callee).abi();
        let positional = (0..abi.js_parameter_count() as usize).map(Argument::Positional);
        positional.chain(abi.hidden_arguments().map(Argument::Hidden)).for_each(|argument| push(self, argument));
        self.il.call(self.target.entries(callee).contract);
    }

    /// Calls one of the callable's parts with the array of its variables.
    pub fn call_part(&mut self, index: usize, variables: Local) {
        (0..=self.boxed_abi().arity()).for_each(|position| self.ldarg(argument(position)));
        self.ldloc(variables);
        self.il.call(self.target.entries(self.callable).parts[index]);
    }

    /// Pushes the array of variables that a part was given.
    pub fn given_variables(&mut self) {
        self.il.ldarg(argument(1 + self.boxed_abi().arity()));
    }

    /// Turns the frame, number and chain of `callee`, which are on the stack, into a function object with a delegate.
    pub(crate) fn new_delegate_closure(&mut self, callee: CallableId) {
        let (target, delegates) = (self.target, &self.target.runtime.delegates);
        self.ldnull();
        self.ldftn(target.entries(callee).contract);
        self.newobj(delegates.funcs[target.layouts.environment(callee).abi().arity() as usize]);
        self.newobj(delegates.closure);
    }

    fn boxed_abi(&self) -> CallableAbi {
        let Form::Boxed(abi) = self.form else { panic!("only an entry of the contract has boxed arguments") };
        abi
    }
}
