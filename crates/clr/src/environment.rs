//! The CIL for reaching variables and for making scopes, chains and closures. It carries out what `jscil-abi` decided.

use jscil_abi::{ChainRecipe, ParentScope, ScopeField, SlotSource};
use jscil_hir::{CallableId, CallableKind, ScopeId};
use jscil_metadata::Type;

use crate::method::Form;
use crate::{Helper, Method, int, number};

/// Pushes the current object of one of the callable's own scopes, which only the emitter can find.
pub type Leaves<'a, 't> = &'a mut dyn FnMut(&mut Method<'t>, ScopeId);

impl<'t> Method<'t> {
    /// Pushes the `object[]` that the method was given.
    pub(crate) fn given_chain(&mut self) {
        let runtime = self.runtime();
        match self.form {
            Form::Static => self.ldarg(1),
            Form::Code => {
                self.ldarg(1);
                self.ldfld(runtime.function_scopes);
            }
            Form::Resume => {
                self.ldarg(0);
                self.ldfld(runtime.resumable_scopes);
            }
            Form::Boxed(abi) if abi.has_scopes_param() => self.ldarg(0),
            Form::Boxed(_) => {
                let class =
                    self.target.program.callables[self.callable].kind.class().expect("only a member has no `scopes`");
                self.ldarg(0);
                self.il.ldfld(self.target.classes[class].scopes.expect("the class needs scopes"));
            }
        }
    }

    /// Pushes the environment that the callable was given: its chain, or its link if it is linked.
    pub fn environment(&mut self) {
        let Some(link) = self.layout().link() else { return self.given_chain() };
        match self.form {
            Form::Static => self.ldarg(1),
            Form::Code => {
                self.ldarg(1);
                self.environment_of(self.callable);
            }
            Form::Resume => {
                let state = self.target.entries(self.callable).state.as_ref();
                self.ldarg(0);
                self.ldfld(state.and_then(|state| state.link).expect("a linked state has a link"));
            }
            Form::Boxed(_) => {
                self.chain_slot(1);
                self.il.castclass(self.target.scopes[link].ty);
            }
        }
    }

    /// Turns a `JsFunction` of `callee` on the stack into its environment.
    pub fn environment_of(&mut self, callee: CallableId) {
        let Some(link) = self.target.layouts.environment(callee).link() else {
            return self.il.ldfld(self.target.runtime.function_scopes);
        };
        let link = &self.target.scopes[link];
        if link.embedded != Some(callee) {
            self.helper(Helper::LinkOf);
        }
        self.castclass(link.ty);
    }

    fn chain_slot(&mut self, slot: u32) {
        self.given_chain();
        self.ldc_i4(int(slot));
        self.ldelem_ref();
    }

    fn follow_links(&mut self, hops: u32) {
        self.environment();
        let mut scope = self.layout().link().expect("only a linked callable follows links");
        for _ in 0..hops {
            let (field, parent) = self.target.scopes[scope].parent.expect("a link that is followed exists");
            self.ldfld(field);
            scope = parent;
        }
    }

    /// Pushes the object of `scope`, which the callable reaches as `parent` says.
    pub fn parent_scope(&mut self, parent: ParentScope, scope: ScopeId) {
        match parent {
            ParentScope::Frame => self.frame(),
            ParentScope::Slot(slot) => self.chain_slot(slot),
            ParentScope::Module(module) => {
                self.frame();
                self.ldc_i4(number(module));
                self.helper(Helper::Peer);
            }
            ParentScope::Link(hops) => return self.follow_links(hops),
        }
        self.il.castclass(self.target.scopes[scope].ty);
    }

    /// Turns the scope object on the stack into the value of one of its variables.
    pub fn load_field(&mut self, field: ScopeField) {
        match self.target.scopes[field.scope].fields.get(field.index as usize) {
            Some(&field) => self.ldfld(field),
            None => {
                self.field_address(field);
                self.il.ldobj(&self.target.runtime.value);
            }
        }
    }

    /// Pops a scope object, and stores what `value` pushes in one of its variables.
    pub fn store_field(&mut self, field: ScopeField, value: impl FnOnce(&mut Self)) {
        match self.target.scopes[field.scope].fields.get(field.index as usize) {
            Some(&field) => {
                value(self);
                self.stfld(field);
            }
            None => {
                self.field_address(field);
                value(self);
                self.il.stobj(&self.target.runtime.value);
            }
        }
    }

    /// Turns the scope object on the stack into the address of one of its variables.
    pub fn field_address(&mut self, field: ScopeField) {
        self.target.scopes[field.scope].address(&mut self.il, self.target, field.index as usize);
    }

    /// Pushes a fresh object for a scope of the callable. The scope of a module has the frame instead.
    pub fn new_scope(&mut self, scope: ScopeId, leaves: Leaves<'_, 't>) {
        let class = &self.target.scopes[scope];
        if class.embedded.is_some() {
            self.frame();
        }
        self.newobj(class.constructor);
        if let Some((link, parent)) = class.parent {
            self.dup();
            if self.target.program.scopes[parent].owner == self.callable {
                leaves(self, parent);
            } else {
                self.parent_scope(self.layout().parent_scope(parent), parent);
            }
            self.stfld(link);
        }
    }

    /// Turns the object of a loop head on the stack into a copy of it.
    pub fn renew_scope(&mut self, scope: ScopeId) {
        self.il.call(self.target.scopes[scope].renew.expect("only a loop head is renewed"));
    }

    /// Pushes the environment for a function object of `callee`, which is written in this callable.
    pub fn new_environment(&mut self, callee: CallableId, leaves: Leaves<'_, 't>) {
        match self.target.layouts.recipe(callee) {
            ChainRecipe::FrameOnly => {
                self.frame();
                self.il.ldfld(self.target.runtime.frame_chain);
            }
            ChainRecipe::Reuse => self.given_chain(),
            ChainRecipe::Build(sources) => {
                self.ldc_i4(int(sources.len()));
                self.newarr(Type::Object);
                for (slot, &source) in sources.iter().enumerate().filter(|(_, source)| **source != SlotSource::Null) {
                    self.dup();
                    self.ldc_i4(int(slot));
                    self.slot_source(source, leaves);
                    self.stelem_ref();
                }
            }
            &ChainRecipe::Link(source) => self.slot_source(source, leaves),
            &ChainRecipe::Embedded(scope) => leaves(self, scope),
        }
    }

    fn slot_source(&mut self, source: SlotSource, leaves: Leaves<'_, 't>) {
        match source {
            SlotSource::Null => self.ldnull(),
            SlotSource::Frame => self.frame(),
            SlotSource::Leaf(scope) => leaves(self, scope),
            SlotSource::CallerSlot(slot) => self.chain_slot(slot),
            SlotSource::CallerLink(hops) => self.follow_links(hops),
        }
    }

    /// Pushes the `JsCell` of a new function object or class, with what `environment` pushes: the result of
    /// [`Self::new_environment`].
    pub fn new_closure(&mut self, callee: CallableId, environment: impl FnOnce(&mut Self)) {
        let (target, runtime) = (self.target, self.runtime());
        let constructor = match (target.layouts.recipe(callee), target.program.callables[callee].kind) {
            (ChainRecipe::Embedded(_), _) => return environment(self),
            (ChainRecipe::Link(_), _) => runtime.new_linked_closure,
            (_, CallableKind::ClassConstructor(_)) => runtime.new_class_constructor,
            _ => runtime.closure_class.constructor,
        };
        self.frame();
        self.ldc_i4(number(callee));
        environment(self);
        if target.entries(callee).code.is_none() {
            return self.new_delegate_closure(callee);
        }
        if let CallableKind::ClassConstructor(class) = target.program.callables[callee].kind
            && let Some(latest) = target.classes.get(class).and_then(|class| class.class_scopes)
        {
            self.dup();
            self.stsfld(latest);
        }
        self.newobj(constructor);
    }
}
