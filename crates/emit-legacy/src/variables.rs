//! The homes of a body's uncaptured variables and scope objects, and the loads and stores of any binding.

use jscil_abi::{BindingStorage, ParentScope, ScopeField};
use jscil_clr::{Helper, Method};
use jscil_hir::{BindingId, CallableId, Constant, Initial, ScopeId, ScopeKind, Stmt};
use jscil_metadata::{Local, Type};
use rustc_hash::FxHashMap;

use crate::int;

/// Far fewer than the CLR's 65,535, because a frame must fit in the reserve that the runtime's stack check leaves.
const MAX_LOCALS: usize = 2000;

#[derive(Clone, Copy)]
enum Home {
    Local(Local),
    /// An element of the array in this local.
    Element(Local, i32),
}

pub(crate) struct Variables {
    bindings: FxHashMap<BindingId, Home>,
    leaves: FxHashMap<ScopeId, Home>,
    /// The array for what gets no local, if the body needs one.
    overflow: Option<Local>,
    /// Holds a value while the place for it is pushed.
    scratch: Local,
}

impl Variables {
    /// Enters the callable's own scope, and moves its captured parameters there.
    pub fn enter_callable(il: &mut Method, id: CallableId) -> Self {
        let program = il.target().program;
        let callable = &program.callables[id];
        let blocks = callable.body.stmts.values().filter_map(|stmt| match *stmt {
            Stmt::Scoped(scope, _) => Some(scope),
            _ => None,
        });
        // A scope with an object has a captured binding, which needs no home. Only the frame may have none.
        let most = 1 + blocks.chain([callable.scope]).map(|scope| program.scopes[scope].bindings.len()).sum::<usize>();
        let overflow = (most > MAX_LOCALS).then(|| {
            let array = il.new_local(Type::Object.array());
            il.ldc_i4(int(most - MAX_LOCALS));
            il.newarr(Type::Object);
            il.stloc(array);
            array
        });
        let (bindings, leaves, scratch) = (FxHashMap::default(), FxHashMap::default(), il.new_local(Type::Object));
        let mut this = Self { bindings, leaves, overflow, scratch };
        this.enter(il, callable.scope);
        for (position, &parameter) in (0..).zip(&callable.parameters) {
            if let BindingStorage::LeafScopeField(field) = il.layout().storage(parameter) {
                this.leaf(il, field.scope);
                il.store_field(field, |il| il.parameter(position));
            }
        }
        this
    }

    /// Makes a fresh instance of a scope. The pass meets each scope once, however often its code runs.
    pub fn enter(&mut self, il: &mut Method, scope: ScopeId) {
        let target = il.target();
        if target.layouts.object(scope).is_some() {
            let home = self.new_home(il, target.scope_type(scope));
            home.store(il, |il| match target.program.scopes[scope].kind {
                ScopeKind::Module => il.parent_scope(ParentScope::Frame, scope),
                ScopeKind::Function | ScopeKind::Block | ScopeKind::LoopHead => {
                    il.new_scope(scope, &mut |il, scope| self.leaf(il, scope));
                }
            });
            self.leaves.insert(scope, home);
        }
        for &id in &target.program.scopes[scope].bindings {
            if il.layout().storage(id) != BindingStorage::IlLocal {
                continue;
            }
            let (binding, home) = (&target.program.bindings[id], self.new_home(il, Type::Object));
            self.bindings.insert(id, home);
            if let Home::Local(local) = home {
                il.name_variable(local, id);
            }
            match binding.initial {
                Initial::Undefined => home.store(il, |il| il.cell_constant(Constant::Undefined)),
                Initial::Hole => home.store(il, |il| il.cell_constant(Constant::Hole)),
                Initial::Assigned => {}
            }
        }
    }

    /// Gives the next iteration of a loop its own copy of the head's captured variables.
    pub fn renew(&self, il: &mut Method, scope: ScopeId) {
        if let Some(home) = self.leaves.get(&scope) {
            home.store(il, |il| {
                self.leaf(il, scope);
                il.renew_scope(scope);
            });
        }
    }

    /// Pushes the current object of one of the callable's scopes.
    pub fn leaf(&self, il: &mut Method, scope: ScopeId) {
        let home = self.leaves[&scope];
        home.load(il);
        if let Home::Element(..) = home {
            let ty = il.target().scope_type(scope);
            il.castclass(ty);
        }
    }

    /// Pushes the value of a binding, which may be the hole.
    pub fn load(&self, il: &mut Method, binding: BindingId) {
        let field = match il.layout().storage(binding) {
            BindingStorage::IlLocal => return self.bindings[&binding].load(il),
            BindingStorage::IlArgument(position) => return il.load_boxed_parameter(position),
            BindingStorage::LeafScopeField(field) => self.holder(il, None, field),
            BindingStorage::ParentScopeField(parent, field) => self.holder(il, Some(parent), field),
        };
        il.load_field(field);
        il.helper(Helper::Box);
    }

    /// Pops a value into a binding.
    pub fn store(&self, il: &mut Method, binding: BindingId) {
        let (parent, field) = match il.layout().storage(binding) {
            BindingStorage::IlLocal => match self.bindings[&binding] {
                Home::Local(local) => return il.stloc(local),
                element @ Home::Element(..) => {
                    il.stloc(self.scratch);
                    return element.store(il, |il| il.ldloc(self.scratch));
                }
            },
            BindingStorage::IlArgument(position) => return il.store_boxed_parameter(position),
            BindingStorage::LeafScopeField(field) => (None, field),
            BindingStorage::ParentScopeField(parent, field) => (Some(parent), field),
        };
        il.stloc(self.scratch);
        self.holder(il, parent, field);
        il.field_address(field);
        il.ldloc(self.scratch);
        il.helper(Helper::BoxedStore);
    }

    /// Pushes the object that has a field.
    fn holder(&self, il: &mut Method, parent: Option<ParentScope>, field: ScopeField) -> ScopeField {
        match parent {
            Some(parent) => il.parent_scope(parent, field.scope),
            None => self.leaf(il, field.scope),
        }
        field
    }

    fn new_home(&self, il: &mut Method, ty: Type) -> Home {
        match (self.bindings.len() + self.leaves.len()).checked_sub(MAX_LOCALS) {
            None => Home::Local(il.new_local(ty)),
            Some(index) => Home::Element(self.overflow.expect("the homes were counted"), int(index)),
        }
    }
}

impl Home {
    fn load(self, il: &mut Method) {
        match self {
            Self::Local(local) => il.ldloc(local),
            Self::Element(array, index) => {
                il.ldloc(array);
                il.ldc_i4(index);
                il.ldelem_ref();
            }
        }
    }

    fn store<'t>(self, il: &mut Method<'t>, value: impl FnOnce(&mut Method<'t>)) {
        match self {
            Self::Local(local) => {
                value(il);
                il.stloc(local);
            }
            Self::Element(array, index) => {
                il.ldloc(array);
                il.ldc_i4(index);
                value(il);
                il.stelem_ref();
            }
        }
    }
}
