//! One method of a callable while it is being written: what it is given, its constants and its sites.

use std::ops::{Deref, DerefMut};

use jscil_abi::{CallableAbi, EnvironmentLayout, HiddenArgument};
use jscil_hir::{BindingId, CallableId, Constant, Context, Intrinsic, SetMode, Span, StringId};
use jscil_metadata::{Assembler, Local, MethodHandle, Position, Type};
use rustc_hash::FxHashMap;

use crate::entries::code_arity;
use crate::runtime::MAX_SPREAD_ARITY;
use crate::{Helper, Runtime, Target, argument, int, number};

/// A method in which an emitter can write a callable's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// The IR emitter's, which returns a `JsValue`. That of a resumable callable is `Resume(JsValue sent)` on its state.
    Internal,
    /// The legacy-style emitter's, which returns a boxed value.
    Contract,
    /// The public method of a class, if [`Target::has_instance_body`]. It returns what [`Helper::ToClr`] gives.
    InstanceMethod,
    /// The method for one of [`Plan::parts`](jscil_planner::Plan::parts). It takes the arguments of the contract entry
    /// and then an `object[]` of the call's variables, and returns nothing.
    Part(usize),
}

/// How a method receives its environment and arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// `(frame, [environment], JsValue p…, hidden…)`.
    Static,
    /// `Code.CallN(function, this, JsValue p…)`.
    Code,
    /// `Resumable.Resume(sent)`. The parameters, then the hidden values, are the first of the state's `Values`, and the
    /// array of all arguments is the first of its `References`.
    Resume,
    /// An entry of the contract.
    Boxed(CallableAbi),
}

/// The constants and caches of one callable, which the runtime makes for each realm.
#[derive(Debug, Default)]
pub(crate) struct Sites {
    pub texts: Vec<StringId>,
    literals: FxHashMap<StringId, i32>,
}

/// An [`Assembler`] that knows which callable it is writing, and has the CIL that emitters share.
///
/// Whatever the entry, the methods here take and push JavaScript values as `JsValue`.
#[derive(Debug)]
pub struct Method<'t> {
    pub(crate) il: Assembler<'t>,
    pub(crate) target: &'t Target<'t>,
    pub(crate) callable: CallableId,
    pub(crate) form: Form,
    pub(crate) sites: Sites,
    pub(crate) locations: Vec<(Position, Span)>,
    pub(crate) function: Option<Local>,
    pub(crate) revealed: FxHashMap<BindingId, Local>,
    frame: Option<Local>,
    site_array: Option<Local>,
}

impl<'t> Deref for Method<'t> {
    type Target = Assembler<'t>;

    fn deref(&self) -> &Assembler<'t> {
        &self.il
    }
}

impl DerefMut for Method<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.il
    }
}

impl<'t> Method<'t> {
    pub(crate) fn new(target: &'t Target<'t>, callable: CallableId, handle: MethodHandle, form: Form) -> Self {
        let (il, sites, locations) = (Assembler::new(&target.module, handle), Sites::default(), Vec::new());
        let revealed = FxHashMap::default();
        Self { il, target, callable, form, sites, locations, revealed, function: None, frame: None, site_array: None }
    }

    /// The assembly.
    pub fn target(&self) -> &'t Target<'t> {
        self.target
    }

    /// The references to the runtime.
    pub fn runtime(&self) -> &'t Runtime {
        &self.target.runtime
    }

    /// The callable's environment.
    pub fn layout(&self) -> EnvironmentLayout<'t> {
        self.target.layouts.environment(self.callable)
    }

    /// Loads what the rest of the body needs often. It comes first, and without `sites` the body can have none.
    pub fn prologue(&mut self, sites: bool) {
        if matches!(self.form, Form::Boxed(_)) {
            self.frame();
            self.frame = Some(self.keep(self.runtime().frame.clone()));
        }
        if sites {
            self.frame();
            self.il.ldc_i4(number(self.callable));
            self.helper(Helper::SitesOf);
            self.site_array = Some(self.keep(self.runtime().sites.clone()));
        }
    }

    fn keep(&mut self, ty: Type) -> Local {
        let local = self.new_local(ty);
        self.stloc(local);
        local
    }

    /// Says which source text the following code comes from, for stack traces and debuggers. A CLR frame reports the
    /// last point at which the evaluation stack was empty, so this is exact only where it is.
    pub fn locate(&mut self, span: Span) {
        if self.locations.last().is_none_or(|&(_, last)| last != span) {
            self.locations.push((self.il.position(), span));
            self.mark_sequence_point(span);
        }
    }

    /// Calls a helper.
    pub fn helper(&mut self, helper: Helper) {
        self.il.call(self.target.runtime.helper(helper));
    }

    /// Calls a helper that gives the place of a value, and pushes the value.
    pub fn load_helper(&mut self, helper: Helper) {
        self.helper(helper);
        self.il.ldobj(&self.target.runtime.value);
    }

    /// Calls an intrinsic, whose operands `operands` pushes. `text` is that of its site.
    pub fn intrinsic(&mut self, intrinsic: Intrinsic, text: Option<StringId>, operands: impl FnOnce(&mut Self)) {
        self.intrinsic_context(intrinsic, text);
        operands(self);
        self.il.call(self.target.runtime.intrinsic(intrinsic));
    }

    /// Pushes what an intrinsic takes before its operands.
    pub fn intrinsic_context(&mut self, intrinsic: Intrinsic, text: Option<StringId>) {
        match intrinsic.signature().context {
            Context::None => {}
            Context::Frame => self.frame(),
            Context::Site => self.site(text.expect("an intrinsic with a site has a text")),
            Context::Arguments => self.hidden(HiddenArgument::Arguments),
        }
    }

    /// Pushes the `ModuleFrame`.
    pub fn frame(&mut self) {
        if let Some(local) = self.frame {
            return self.ldloc(local);
        }
        match self.form {
            Form::Static => self.ldarg(0),
            Form::Code => {
                self.ldarg(1);
                self.il.ldfld(self.target.runtime.function_frame);
            }
            Form::Resume => {
                self.ldarg(0);
                self.il.ldfld(self.target.runtime.resumable_frame);
            }
            Form::Boxed(_) => {
                self.given_chain();
                self.helper(Helper::FrameOf);
            }
        }
    }

    /// Throws a `RangeError` if the stack is nearly full, and stops the script if its host has asked for that.
    pub fn check_stack(&mut self) {
        self.frame();
        self.helper(Helper::CheckStack);
    }

    /// Pushes the argument at a JavaScript position, as it was passed.
    pub fn parameter(&mut self, position: u32) {
        match self.form {
            Form::Static => self.il.ldarg(argument(1 + u32::from(self.layout().needs_scopes()) + position)),
            Form::Code if code_arity(&self.target.program.callables[self.callable]) <= MAX_SPREAD_ARITY => {
                self.ldarg(argument(3 + position));
            }
            Form::Code => {
                self.ldarg(3);
                self.ldc_i4(int(position));
                self.helper(Helper::Argument);
            }
            Form::Resume => {
                self.ldarg(0);
                self.il.ldfld(self.target.runtime.resumable_values);
                self.ldc_i4(int(position));
                self.il.ldelem(&self.target.runtime.value);
            }
            Form::Boxed(abi) => {
                self.ldarg(argument(abi.js_param_to_il_arg(position)));
                self.helper(Helper::Unbox);
            }
        }
    }

    /// Pushes a hidden argument that the callable takes. [`HiddenArgument::Arguments`] is a `JsValue[]`.
    pub fn hidden(&mut self, hidden: HiddenArgument) {
        let (runtime, contract) = (self.runtime(), self.layout().abi());
        let position = contract.hidden_to_il_arg(hidden).expect("the callable takes the argument") - 1;
        match (self.form, hidden) {
            (Form::Code, HiddenArgument::This) => self.ldarg(2),
            (Form::Code, HiddenArgument::Callee) => {
                self.ldarg(1);
                self.wrap_cell();
            }
            (Form::Code, HiddenArgument::Arguments) => self.ldarg(3),
            (Form::Code, HiddenArgument::NewTarget) => unreachable!("a user of `new.target` has a static entry"),
            (Form::Resume, HiddenArgument::Arguments) => {
                self.ldarg(0);
                self.ldfld(runtime.resumable_references);
                self.ldc_i4(0);
                self.ldelem_ref();
                self.castclass(&runtime.values);
            }
            (Form::Boxed(abi), _) if abi.is_instance_method() => {
                self.ldarg(0);
                self.wrap_cell();
            }
            (Form::Boxed(_), HiddenArgument::Arguments) => {
                self.ldarg(argument(position + 1));
                self.castclass(&runtime.values);
            }
            (Form::Static | Form::Resume | Form::Boxed(_), _) => self.parameter(position),
        }
    }

    /// Pushes the array of sites and the index of a new one, which has a cache of its own.
    pub fn site(&mut self, text: StringId) {
        self.sites([text]);
    }

    /// The same for the first of several consecutive new sites.
    pub fn sites(&mut self, texts: impl IntoIterator<Item = StringId>) {
        let first = int(self.sites.texts.len());
        self.sites.texts.extend(texts);
        self.push_site(first);
    }

    fn push_site(&mut self, index: i32) {
        self.il.ldloc(self.site_array.expect("the prologue loaded the sites"));
        self.ldc_i4(index);
    }

    /// Pushes the frame and the number of a string, for a helper that needs it only in an error message.
    pub fn description(&mut self, text: StringId) {
        self.frame();
        self.ldc_i4(int(text.index()));
    }

    /// Pushes the `SetMode` of a store.
    pub fn set_mode(&mut self, mode: SetMode) {
        self.ldc_i4(match mode {
            SetMode::Sloppy => 0,
            SetMode::Strict => 1,
            SetMode::Define => 2,
        });
    }

    /// Pushes a constant.
    pub fn constant(&mut self, constant: Constant) {
        if let Constant::Number(number) = constant {
            self.ldc_r8(number);
            self.wrap_number();
        } else {
            self.cell_constant(constant);
            self.wrap_cell();
        }
    }

    /// Pushes the `JsCell` of a constant, which is null for a number.
    pub fn cell_constant(&mut self, constant: Constant) {
        let runtime = self.runtime();
        match constant {
            Constant::Undefined => self.ldsfld(runtime.undefined),
            Constant::Null => self.ldsfld(runtime.null),
            Constant::Hole => self.ldsfld(runtime.hole),
            Constant::Bool(truth) => self.ldsfld(if truth { runtime.true_ } else { runtime.false_ }),
            Constant::Number(_) => self.ldnull(),
            Constant::String(text) => {
                let Sites { texts, literals } = &mut self.sites;
                let index = *literals.entry(text).or_insert_with(|| {
                    texts.push(text);
                    int(texts.len() - 1)
                });
                self.push_site(index);
                self.helper(Helper::String);
            }
        }
    }

    /// Turns the `JsCell` on the stack into a `JsValue`.
    pub fn wrap_cell(&mut self) {
        self.il.newobj(self.target.runtime.value_of_cell);
    }

    /// Turns the `double` on the stack into a `JsValue`.
    pub fn wrap_number(&mut self) {
        self.il.newobj(self.target.runtime.value_of_number);
    }

    /// Pushes a `JsValue[]` of the values that `element` pushes.
    pub fn value_array(&mut self, length: usize, mut element: impl FnMut(&mut Self, usize)) {
        let value = &self.runtime().value;
        self.ldc_i4(int(length));
        self.newarr(value);
        for index in 0..length {
            self.dup();
            self.ldc_i4(int(index));
            element(self, index);
            self.stelem(value);
        }
    }
}
