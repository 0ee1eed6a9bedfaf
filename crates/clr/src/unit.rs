//! All the code of one callable: the body that an emitter writes, and the entries that forward to it.

use jscil_abi::{DirectChain, HiddenArgument};
use jscil_hir::{CallableId, CallableKind, Flavor, StringId};
use jscil_metadata::{Assembler, Body, Error, MethodHandle, Type};

use crate::entries::State;
use crate::method::{Form, Sites};
use crate::positions::Places;
use crate::{Argument, Entry, Helper, Method, Target, classes, int, number};

/// The code of one callable while it is being written.
#[derive(Debug)]
pub struct Unit<'t> {
    target: &'t Target<'t>,
    callable: CallableId,
    sites: Sites,
    methods: Vec<Located>,
    /// The lengths of a resumable callable's `Values` and `References`.
    state_size: (usize, usize),
}

/// The finished code of one callable.
#[derive(Debug)]
pub struct Compiled {
    pub(crate) callable: CallableId,
    pub(crate) sites: Vec<StringId>,
    pub(crate) methods: Vec<Located>,
}

/// A method, with the source text that its code comes from.
#[derive(Debug)]
pub(crate) struct Located {
    pub body: Body,
    /// `None` for a method that stack traces leave out.
    pub places: Option<Places>,
}

impl Compiled {
    /// The bodies: first those that the emitter wrote, then the synthesised ones.
    pub fn bodies(&self) -> impl Iterator<Item = &Body> {
        self.methods.iter().map(|method| &method.body)
    }
}

impl<'t> Unit<'t> {
    /// Starts the code of a callable.
    pub fn new(target: &'t Target<'t>, callable: CallableId) -> Self {
        Self { target, callable, sites: Sites::default(), methods: Vec::new(), state_size: (0, 0) }
    }

    /// Has `write` write the body of an entry.
    ///
    /// # Errors
    /// If the method exceeds a limit of the CLR's.
    pub fn emit(&mut self, entry: Entry, write: impl FnOnce(&mut Method<'t>)) -> Result<(), Error> {
        let entries = self.target.entries(self.callable);
        let (handle, form) = match (entry, &entries.state, entries.internal) {
            (Entry::Internal, Some(state), _) => (state.resume, Form::Resume),
            (Entry::Internal, None, Some(internal)) => (internal, Form::Static),
            (Entry::Internal, None, None) => (entries.call.expect("IR code has no delegate"), Form::Code),
            (Entry::Contract, ..) => {
                (entries.contract, Form::Boxed(self.target.layouts.environment(self.callable).abi()))
            }
            (Entry::Part(index), ..) => {
                (entries.parts[index], Form::Boxed(self.target.layouts.environment(self.callable).abi()))
            }
            (Entry::InstanceMethod, ..) => {
                let (abi, handle) = entries.instance_body.expect("the callable has an instance body");
                (handle, Form::Boxed(abi))
            }
        };
        self.method(handle, form, write)
    }

    /// Says how many values and references a resumable callable saves when it suspends. Its arguments wait in the same
    /// arrays until it starts, so it must read them before it saves anything.
    pub fn reserve_state(&mut self, values: usize, references: usize) {
        self.state_size = (values, references);
    }

    /// Adds the entries that forward to the body, and the methods of the callable's scopes.
    ///
    /// # Errors
    /// If a method exceeds a limit of the CLR's.
    pub fn finish(mut self) -> Result<Compiled, Error> {
        let (target, id) = (self.target, self.callable);
        let (entries, layout) = (target.entries(id), target.layouts.environment(id));
        if let Some(call) = entries.call.filter(|_| entries.internal.is_some() || layout.is_legacy_emitted()) {
            self.method(call, Form::Code, forward_call)?;
        }
        if !layout.is_legacy_emitted() {
            self.method(entries.contract, Form::Boxed(layout.abi()), forward_contract)?;
        }
        if let (Some(state), Some(internal)) = (&entries.state, entries.internal) {
            let size = self.state_size;
            self.method(internal, Form::Static, |method| start(method, state, size))?;
        }
        let bodies = self.support_bodies()?;
        self.methods.extend(bodies.into_iter().map(|body| Located { body, places: None }));
        target.registry.mark_body_compiled(id);
        Ok(Compiled { callable: id, sites: self.sites.texts, methods: self.methods })
    }

    fn method(&mut self, handle: MethodHandle, form: Form, write: impl FnOnce(&mut Method<'t>)) -> Result<(), Error> {
        let mut method = Method::new(self.target, self.callable, handle, form);
        method.sites = std::mem::take(&mut self.sites);
        write(&mut method);
        self.sites = method.sites;
        let body = method.il.finish()?;
        let locations: Vec<_> =
            method.locations.iter().filter_map(|&(at, span)| Some((body.offset(at)?, span))).collect();
        let places = Some(Places::new(self.target.program, self.callable, &locations));
        self.methods.push(Located { body, places });
        Ok(())
    }

    fn support_bodies(&self) -> Result<Vec<Body>, Error> {
        let (target, id) = (self.target, self.callable);
        let (entries, callable) = (target.entries(id), &target.program.callables[id]);
        let mut bodies = Vec::new();
        for &scope in target.owned_scopes.get(id).into_iter().flatten() {
            bodies.extend(target.scopes[scope].bodies(target, scope)?);
        }
        for &(abi, method) in entries.on_class.iter().filter(|&&entry| Some(entry) != entries.instance_body) {
            bodies.push(classes::member_body(target, id, abi, method)?);
        }
        if let (Some(method), Some(class)) = (entries.allocate, callable.kind.class()) {
            bodies.push(classes::allocate_body(target, class)?);
            let mut il = Assembler::new(&target.module, method);
            il.ldarg(1);
            il.ldarg(2);
            il.newobj(target.classes[class].allocate);
            il.ret();
            bodies.push(il.finish()?);
        }
        if let Some(constructor) = entries.state.as_ref().and_then(|state| state.constructor) {
            let mut il = Assembler::new(&target.module, constructor);
            il.ldarg(0);
            il.call(target.runtime.resumable_class.constructor);
            il.ret();
            bodies.push(il.finish()?);
        }
        Ok(bodies)
    }
}

/// Calls the callable's own body with what the method was given.
fn forward(method: &mut Method, mut hidden: impl FnMut(&mut Method, HiddenArgument)) {
    let chain = if method.layout().needs_scopes() { DirectChain::Caller } else { DirectChain::FrameOnly };
    method.call_direct(method.callable, chain, |method, argument| match argument {
        Argument::Positional(position) => method.parameter(int(position).unsigned_abs()),
        Argument::Hidden(argument) => hidden(method, argument),
        Argument::Function => unreachable!("the environment is the caller's"),
    });
}

/// The body of `Code.CallN`. A user of `new.target` is passed that in place of `this`, and makes its own object.
fn forward_call(method: &mut Method) {
    let program = method.target.program;
    let callable = &program.callables[method.callable];
    if !callable.hidden.new_target {
        forward(method, |method, hidden| method.hidden(hidden));
        return method.ret();
    }
    let derived = matches!(callable.kind, CallableKind::ClassConstructor(class) if program.classes[class].derived);
    let new_target = method.il.new_local(method.runtime().value.clone());
    method.ldarg(1);
    method.ldarg(2);
    method.helper(Helper::NewTargetOf);
    method.stloc(new_target);
    if !derived {
        method.ldarg(2);
        method.helper(Helper::ThisOf);
        method.starg(2);
    }
    forward(method, |method, hidden| match hidden {
        HiddenArgument::NewTarget => method.ldloc(new_target),
        HiddenArgument::This | HiddenArgument::Callee | HiddenArgument::Arguments => method.hidden(hidden),
    });
    if !derived {
        method.ldarg(2);
        method.ldloc(new_target);
        method.helper(Helper::ResultOf);
    }
    method.ret();
}

/// The body of the contract entry of an IR callable.
fn forward_contract(method: &mut Method) {
    if method.target.entries(method.callable).internal.is_some() {
        forward(method, |method, hidden| method.hidden(hidden));
        method.helper(Helper::Box);
    } else {
        // The internal entry is part of a function object, which the runtime makes unless it is passed.
        method.ldarg(0);
        method.il.ldc_i4(number(method.callable));
        for hidden in [HiddenArgument::This, HiddenArgument::Callee, HiddenArgument::Arguments] {
            method.boxed_hidden(hidden);
        }
        let abi = method.layout().abi();
        classes::push_parameters(method, abi);
        method.helper(Helper::Forward);
    }
    method.ret();
}

/// The internal entry of a resumable callable: it makes the state, and hands it to the runtime's driver.
fn start(method: &mut Method, state: &State, (values, references): (usize, usize)) {
    let (runtime, layout) = (method.runtime(), method.layout());
    let callable = &method.target.program.callables[method.callable];
    match state.constructor {
        Some(constructor) => method.newobj(constructor),
        None => method.new_scope(callable.scope, &mut |_, _| unreachable!("a callable's own scope is its outermost")),
    }
    method.dup();
    method.frame();
    method.stfld(runtime.resumable_frame);
    if layout.needs_scopes() {
        method.dup();
        method.environment();
        method.stfld(state.link.unwrap_or(runtime.resumable_scopes));
    }
    let passed = layout.abi().arity() - u32::from(callable.hidden.arguments);
    method.dup();
    method.optional_array(&runtime.value, values.max(passed as usize));
    for position in 0..passed {
        method.dup();
        method.ldc_i4(int(position));
        method.parameter(position);
        method.stelem(&runtime.value);
    }
    method.stfld(runtime.resumable_values);
    method.dup();
    method.optional_array(&Type::Object, references.max(usize::from(callable.hidden.arguments)));
    if callable.hidden.arguments {
        method.dup();
        method.ldc_i4(0);
        method.hidden(HiddenArgument::Arguments);
        method.stelem_ref();
    }
    method.stfld(runtime.resumable_references);
    if callable.flavor != Flavor::Async {
        method.hidden(HiddenArgument::Callee);
    }
    method.helper(match callable.flavor {
        Flavor::Generator => Helper::StartGenerator,
        Flavor::AsyncGenerator => Helper::StartAsyncGenerator,
        Flavor::Async | Flavor::Plain => Helper::StartAsync,
    });
    method.ret();
}
