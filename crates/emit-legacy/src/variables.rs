//! The homes of a body's uncaptured variables and scope objects, and the loads and stores of any binding.

use jscil_abi::{BindingStorage, ParentScope, ScopeField};
use jscil_clr::{Helper, Method};
use jscil_hir::{BindingId, BindingKind, CallableId, Constant, Initial, ScopeId, ScopeKind, Stmt};
use jscil_metadata::{Local, Type};
use rustc_hash::FxHashMap;

use crate::int;

/// Far fewer than the CLR's 65,535, because a frame must fit in the reserve that the runtime's stack check leaves.
const MAX_LOCALS: usize = 2000;

#[derive(Clone, Copy)]
enum Home {
    Local(Local),
    /// An element of the call's array of variables.
    Element(i32),
}

/// What the methods of one body agree on.
#[derive(Default)]
pub(crate) struct Homes {
    bindings: FxHashMap<BindingId, Home>,
    leaves: FxHashMap<ScopeId, Home>,
    locals_left: usize,
    elements: i32,
}

/// The variables as one method sees them.
pub(crate) struct Variables<'h> {
    homes: &'h mut Homes,
    array: Option<Local>,
    /// Holds a value while the place for it is pushed.
    scratch: Local,
}

impl<'h> Variables<'h> {
    /// Enters the callable's own scope, and moves there the parameters that cannot stay arguments.
    pub fn enter_callable(il: &mut Method, id: CallableId, homes: &'h mut Homes) -> Self {
        let program = il.target().program;
        let (callable, has_parts) = (&program.callables[id], !il.target().plan.parts(id).is_empty());
        let blocks = callable.body.stmts.values().filter_map(|stmt| match *stmt {
            Stmt::Scoped(scope, _) => Some(scope),
            _ => None,
        });
        // A scope with an object has a captured binding, which needs no home. Only the frame may have none.
        let most = 1 + blocks.chain([callable.scope]).map(|scope| program.scopes[scope].bindings.len()).sum::<usize>();
        homes.locals_left = if has_parts { 0 } else { MAX_LOCALS };
        let array = (most > homes.locals_left).then(|| {
            il.ldc_i4(int(most - homes.locals_left));
            il.newarr(Type::Object);
            keep_array(il)
        });
        let mut this = Self { homes, array, scratch: il.new_local(Type::Object) };
        this.enter(il, callable.scope);
        for (position, &parameter) in (0..).zip(&callable.parameters) {
            let is_argument = matches!(il.layout().storage(parameter), BindingStorage::IlArgument(_));
            if is_argument && has_parts {
                this.declare(il, parameter);
            }
            if !is_argument || has_parts {
                il.load_boxed_parameter(position);
                this.store(il, parameter);
            }
        }
        this
    }

    pub fn enter_part(il: &mut Method, homes: &'h mut Homes) -> Self {
        il.given_variables();
        Self { homes, array: Some(keep_array(il)), scratch: il.new_local(Type::Object) }
    }

    /// The local that holds the array of variables.
    pub fn array(&self) -> Local {
        self.array.expect("a body that runs out of locals has an array")
    }

    /// Makes a fresh instance of a scope. The pass meets each scope once, however often its code runs.
    pub fn enter(&mut self, il: &mut Method, scope: ScopeId) {
        let (target, layout) = (il.target(), il.layout());
        if target.layouts.object(scope).is_some() {
            match target.program.scopes[scope].kind {
                ScopeKind::Module => il.parent_scope(ParentScope::Frame, scope),
                ScopeKind::Function | ScopeKind::Block | ScopeKind::LoopHead => {
                    il.new_scope(scope, &mut |il, scope| self.leaf(il, scope));
                }
            }
            let home = self.new_home(il, target.scope_type(scope));
            self.homes.leaves.insert(scope, home);
            self.store_home(il, home);
        }
        let starts = [
            (Initial::Undefined, Some(Constant::Undefined)),
            (Initial::Hole, Some(Constant::Hole)),
            (Initial::Assigned, None),
        ];
        for (initial, value) in starts {
            let first_element = self.homes.elements;
            for &binding in &target.program.scopes[scope].bindings {
                if target.program.bindings[binding].initial == initial
                    && layout.storage(binding) == BindingStorage::IlLocal
                    && let (Home::Local(local), Some(value)) = (self.declare(il, binding), value)
                {
                    il.cell_constant(value);
                    il.stloc(local);
                }
            }
            if let Some(value) = value.filter(|_| self.homes.elements > first_element) {
                il.cell_constant(value);
                il.ldloc(self.array());
                il.ldc_i4(first_element);
                il.ldc_i4(self.homes.elements);
                il.helper(Helper::BoxedFill);
            }
        }
    }

    /// Gives the next iteration of a loop its own copy of the head's captured variables.
    pub fn renew(&self, il: &mut Method, scope: ScopeId) {
        if let Some(&home) = self.homes.leaves.get(&scope) {
            self.leaf(il, scope);
            il.renew_scope(scope);
            self.store_home(il, home);
        }
    }

    /// Pushes the current object of one of the callable's scopes.
    pub fn leaf(&self, il: &mut Method, scope: ScopeId) {
        let home = self.homes.leaves[&scope];
        self.load_home(il, home);
        if let Home::Element(_) = home {
            let ty = il.target().scope_type(scope);
            il.castclass(ty);
        }
    }

    /// Pushes the value of a binding, which may be the hole.
    pub fn load(&self, il: &mut Method, binding: BindingId) {
        match self.place(il, binding) {
            Place::Home(home) => self.load_home(il, home),
            Place::Argument(position) => il.load_boxed_parameter(position),
            Place::Field(parent, field) => {
                self.holder(il, parent, field.scope);
                il.load_field(field);
                il.helper(Helper::Box);
            }
        }
    }

    /// Pops a value into a binding.
    pub fn store(&self, il: &mut Method, binding: BindingId) {
        match self.place(il, binding) {
            Place::Home(home) => self.store_home(il, home),
            Place::Argument(position) => il.store_boxed_parameter(position),
            Place::Field(parent, field) => {
                il.stloc(self.scratch);
                self.holder(il, parent, field.scope);
                il.store_field(field, |il| {
                    il.ldloc(self.scratch);
                    il.helper(Helper::Unbox);
                });
            }
        }
    }

    fn place(&self, il: &Method, binding: BindingId) -> Place {
        match (il.layout().storage(binding), self.homes.bindings.get(&binding)) {
            (_, Some(&home)) => Place::Home(home),
            (BindingStorage::IlLocal, None) => unreachable!("a variable is used only inside its scope"),
            (BindingStorage::IlArgument(position), None) => Place::Argument(position),
            (BindingStorage::LeafScopeField(field), None) => Place::Field(None, field),
            (BindingStorage::ParentScopeField(parent, field), None) => Place::Field(Some(parent), field),
        }
    }

    /// Pushes the object of a scope.
    fn holder(&self, il: &mut Method, parent: Option<ParentScope>, scope: ScopeId) {
        match parent {
            Some(parent) => il.parent_scope(parent, scope),
            None => self.leaf(il, scope),
        }
    }

    fn declare(&mut self, il: &mut Method, id: BindingId) -> Home {
        let (target, home) = (il.target(), self.new_home(il, Type::Object));
        let binding = &target.program.bindings[id];
        if let Home::Local(local) = home
            && target.settings.debug
            && binding.kind != BindingKind::Temporary
        {
            il.name_local(local, &target.program.strings.text(binding.name));
        }
        self.homes.bindings.insert(id, home);
        home
    }

    fn new_home(&mut self, il: &mut Method, ty: Type) -> Home {
        if self.homes.locals_left > 0 {
            self.homes.locals_left -= 1;
            return Home::Local(il.new_local(ty));
        }
        self.homes.elements += 1;
        Home::Element(self.homes.elements - 1)
    }

    fn load_home(&self, il: &mut Method, home: Home) {
        match home {
            Home::Local(local) => il.ldloc(local),
            Home::Element(index) => {
                il.ldloc(self.array());
                il.ldc_i4(index);
                il.ldelem_ref();
            }
        }
    }

    fn store_home(&self, il: &mut Method, home: Home) {
        match home {
            Home::Local(local) => il.stloc(local),
            Home::Element(index) => {
                il.stloc(self.scratch);
                il.ldloc(self.array());
                il.ldc_i4(index);
                il.ldloc(self.scratch);
                il.stelem_ref();
            }
        }
    }
}

/// Where the value of a binding is.
enum Place {
    Home(Home),
    /// The CIL argument of a JavaScript position.
    Argument(u32),
    /// In an enclosing callable's scope, or else in one of this callable's.
    Field(Option<ParentScope>, ScopeField),
}

/// Pops the array of variables into a new local.
fn keep_array(il: &mut Method) -> Local {
    let array = il.new_local(Type::Object.array());
    il.stloc(array);
    array
}
