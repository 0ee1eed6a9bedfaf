//! Runs a generated program twice in step: on the language's own environment records, and as the facade directs.
//!
//! Every write stores a value that is new, so a read that reaches the wrong instance of a scope sees a difference.

use std::collections::HashMap;

use jscil_abi::{BindingStorage, ChainRecipe, DirectChain, Layouts, ParentScope, ScopeField, SlotSource};
use jscil_hir::{BindingId, CallableId, Expr, ExprId, ModuleId, Program, ScopeId, Stmt, StmtId};
use jscil_planner::{Dispatch, Plan};

/// Runs the top levels, and then every function object that was made. Panics at the first difference.
pub fn run(program: &Program, layouts: &Layouts, plan: &Plan) {
    let mut machine = Machine {
        program,
        layouts,
        plan,
        records: Vec::new(),
        objects: Vec::new(),
        functions: Vec::new(),
        modules: HashMap::new(),
        stamp: 0,
        fuel: 0,
    };
    for module in program.modules.values() {
        machine.fuel = FUEL;
        machine.call(module.body, None, Given::Nothing);
    }
    for index in 0..ESCAPED_CALLS {
        let Some(function) = machine.functions.get(index).cloned() else { break };
        machine.fuel = FUEL;
        machine.call(function.callable, Some(function.record), function.given);
    }
}

/// How many calls one run may make.
const FUEL: u32 = 12;
const ESCAPED_CALLS: usize = 60;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Value {
    #[default]
    Undefined,
    Stamp(u32),
    Function(usize),
}

/// An environment record of the language.
#[derive(Clone)]
struct Record {
    scope: ScopeId,
    parent: Option<usize>,
    values: HashMap<BindingId, Value>,
}

/// A scope object of the ABI.
#[derive(Clone)]
struct Object {
    scope: ScopeId,
    fields: Vec<Value>,
    parent: Option<usize>,
    is_function: bool,
}

/// The environment argument of an internal entry.
#[derive(Clone, Debug)]
enum Given {
    Nothing,
    Chain(Vec<Option<usize>>),
    Link(usize),
}

#[derive(Clone)]
struct Function {
    callable: CallableId,
    record: usize,
    given: Given,
}

struct Activation {
    callable: CallableId,
    record: Option<usize>,
    given: Given,
    leaves: HashMap<ScopeId, usize>,
    locals: HashMap<BindingId, Value>,
}

struct Machine<'a> {
    program: &'a Program,
    layouts: &'a Layouts,
    plan: &'a Plan,
    records: Vec<Record>,
    objects: Vec<Object>,
    functions: Vec<Function>,
    /// The record and the frame of each module.
    modules: HashMap<ModuleId, (usize, usize)>,
    stamp: u32,
    fuel: u32,
}

impl Machine<'_> {
    fn call(&mut self, id: CallableId, record: Option<usize>, given: Given) {
        let callable = &self.program.callables[id];
        let mut activation = Activation { callable: id, record, given, leaves: HashMap::new(), locals: HashMap::new() };
        self.enter(&mut activation, callable.scope);
        if record.is_none() {
            self.modules.insert(callable.module, (activation.record.unwrap(), activation.leaves[&callable.scope]));
        }
        callable.body.root.iter().for_each(|&stmt| self.stmt(&mut activation, stmt));
    }

    fn enter(&mut self, activation: &mut Activation, scope: ScopeId) {
        self.records.push(Record { scope, parent: activation.record, values: HashMap::new() });
        activation.record = Some(self.records.len() - 1);
        activation.locals.retain(|&binding, _| self.program.bindings[binding].scope != scope);
        if let Some(object) = self.layouts.object(scope) {
            let parent = self.layouts.row(scope).and_then(|row| row.parent()).map(|parent| {
                let own = activation.leaves.get(&parent.row()).copied();
                own.unwrap_or_else(|| self.parent_scope(activation, ParentScope::Link(0)))
            });
            let fields = vec![Value::Undefined; object.fields.len()];
            self.objects.push(Object { scope, fields, parent, is_function: false });
            activation.leaves.insert(scope, self.objects.len() - 1);
        }
    }

    fn stmt(&mut self, activation: &mut Activation, stmt: StmtId) {
        match self.program.callables[activation.callable].body.stmts[stmt] {
            Stmt::Expr(expr) => _ = self.expr(activation, expr),
            Stmt::Block(ref stmts) => stmts.iter().for_each(|&stmt| self.stmt(activation, stmt)),
            Stmt::If { then, .. } => self.stmt(activation, then),
            Stmt::Loop(body) => (0..2).for_each(|_| self.stmt(activation, body)),
            Stmt::Scoped(scope, body) => {
                let outer = activation.record;
                self.enter(activation, scope);
                self.stmt(activation, body);
                activation.record = outer;
                activation.leaves.remove(&scope);
            }
            Stmt::RenewScope(scope) => {
                self.records.push(self.records[activation.record.unwrap()].clone());
                activation.record = Some(self.records.len() - 1);
                if let Some(leaf) = activation.leaves.get_mut(&scope) {
                    assert!(!self.objects[*leaf].is_function, "a clone copies a function object");
                    self.objects.push(self.objects[*leaf].clone());
                    *leaf = self.objects.len() - 1;
                }
            }
            ref other => unreachable!("{other:?} is not generated"),
        }
    }

    fn expr(&mut self, activation: &mut Activation, expr: ExprId) -> Value {
        match self.program.callables[activation.callable].body.exprs[expr] {
            Expr::Read { binding, .. } => {
                let expected = *self.variable(activation, binding);
                assert_eq!(*self.storage(activation, binding), expected, "reading {binding:?}");
                expected
            }
            Expr::Write { binding, value, .. } => {
                let value = self.expr(activation, value);
                *self.variable(activation, binding) = value;
                *self.storage(activation, binding) = value;
                value
            }
            Expr::Unary(_, operand) => {
                self.expr(activation, operand);
                self.stamp += 1;
                Value::Stamp(self.stamp)
            }
            Expr::Closure(callable) => self.closure(activation, callable),
            Expr::Class(class) => self.closure(activation, self.program.classes[class].constructor),
            Expr::Call { callee, .. } => {
                let callee = self.expr(activation, callee);
                self.invoke(activation, expr, callee);
                Value::Undefined
            }
            ref other => unreachable!("{other:?} is not generated"),
        }
    }

    fn invoke(&mut self, activation: &Activation, call: ExprId, callee: Value) {
        let site = self.plan.call_site(activation.callable, call);
        let Value::Function(function) = callee else {
            return assert!(site.is_none_or(|site| site.may_be_undefined));
        };
        let function = self.functions[function].clone();
        assert!(site.is_none_or(|site| site.callee == function.callable));
        let given = match site.map(|site| site.dispatch) {
            Some(Dispatch::Early(DirectChain::FrameOnly)) => Given::Nothing,
            Some(Dispatch::Early(DirectChain::Caller)) => activation.given.clone(),
            Some(Dispatch::Early(DirectChain::FunctionObject) | Dispatch::Late) | None => function.given,
        };
        if self.fuel > 0 {
            self.fuel -= 1;
            self.call(function.callable, Some(function.record), given);
        }
    }

    fn closure(&mut self, activation: &Activation, callable: CallableId) -> Value {
        let given = match self.layouts.recipe(callable) {
            ChainRecipe::FrameOnly => Given::Nothing,
            ChainRecipe::Reuse => activation.given.clone(),
            ChainRecipe::Build(slots) => Given::Chain(slots.iter().map(|&slot| self.fill(activation, slot)).collect()),
            ChainRecipe::Link(parent) => Given::Link(self.fill(activation, *parent).unwrap()),
            ChainRecipe::Embedded(scope) => {
                let object = activation.leaves[scope];
                let was_function = std::mem::replace(&mut self.objects[object].is_function, true);
                assert!(!was_function, "an embedded closure is made twice for one instance of its scope");
                Given::Link(object)
            }
        };
        let environment = self.layouts.environment(callable);
        match &given {
            Given::Nothing => assert!(!environment.needs_scopes()),
            Given::Link(object) => assert_eq!(Some(self.objects[*object].scope), environment.link()),
            Given::Chain(chain) => {
                let held: Vec<_> = chain.iter().map(|slot| slot.map(|object| self.objects[object].scope)).collect();
                let slots = environment.chain().slots().iter();
                let needed: Vec<_> = slots.map(|slot| slot.needed.then_some(slot.scope)).collect();
                assert_eq!(held, needed, "a function object holds exactly the scopes that it needs");
            }
        }
        self.functions.push(Function { callable, record: activation.record.unwrap(), given });
        Value::Function(self.functions.len() - 1)
    }

    fn fill(&self, activation: &Activation, source: SlotSource) -> Option<usize> {
        Some(match source {
            SlotSource::Null => return None,
            SlotSource::Leaf(scope) => activation.leaves[&scope],
            SlotSource::Frame => self.parent_scope(activation, ParentScope::Frame),
            SlotSource::CallerSlot(slot) => self.parent_scope(activation, ParentScope::Slot(slot)),
            SlotSource::CallerLink(hops) => self.parent_scope(activation, ParentScope::Link(hops)),
        })
    }

    fn parent_scope(&self, activation: &Activation, place: ParentScope) -> usize {
        match (place, &activation.given) {
            (ParentScope::Frame, _) => self.modules[&self.program.callables[activation.callable].module].1,
            (ParentScope::Module(module), _) => self.modules[&module].1,
            (ParentScope::Slot(slot), Given::Chain(chain)) => chain[slot as usize].expect("a null slot is read"),
            (ParentScope::Link(hops), &Given::Link(link)) => {
                (0..hops).fold(link, |object, _| self.objects[object].parent.expect("a parent link is missing"))
            }
            (place, given) => panic!("{place:?} cannot be found in {given:?}"),
        }
    }

    /// The variable, as the facade locates it.
    fn storage<'s>(&'s mut self, activation: &'s mut Activation, binding: BindingId) -> &'s mut Value {
        let (object, ScopeField { scope, index }) = match self.layouts.environment(activation.callable).storage(binding)
        {
            BindingStorage::IlLocal | BindingStorage::IlArgument(_) => {
                return activation.locals.entry(binding).or_default();
            }
            BindingStorage::LeafScopeField(field) => (activation.leaves[&field.scope], field),
            BindingStorage::ParentScopeField(place, field) => (self.parent_scope(activation, place), field),
        };
        assert_eq!(self.objects[object].scope, scope, "a cast fails");
        &mut self.objects[object].fields[index as usize]
    }

    /// The variable, as the language resolves it.
    fn variable(&mut self, activation: &Activation, binding: BindingId) -> &mut Value {
        let scope = self.program.bindings[binding].scope;
        let lexical = std::iter::successors(activation.record, |&record| self.records[record].parent);
        let imported = self.modules.values().map(|&(record, _)| record);
        let record = lexical.chain(imported).find(|&record| self.records[record].scope == scope).unwrap();
        self.records[record].values.entry(binding).or_default()
    }
}
