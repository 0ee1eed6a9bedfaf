//! Reads and writes of bindings, and the scope objects and closures that hold the captured ones.

use jscil_abi::{BindingStorage, ChainRecipe, ObjectKind, ParentScope, ScopeField, SlotSource};
use jscil_hir::{BindingId, BindingKind, CallableId, Constant, Expr, Initial, ScopeId, ScopeKind, Stmt};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::ssa::{Builder, Variable};
use crate::{BlockId, Context, Op, Slot, Type, Value};

type Operands = SmallVec<[Value; 4]>;

pub(super) struct Variables<'a> {
    context: Context<'a>,
    callable: CallableId,
    /// How many places in the body assign each binding.
    writes: FxHashMap<BindingId, u32>,
    /// The value of each variable that never changes once it has one. Finding those needs no search of the graph.
    fixed: FxHashMap<Variable, Value>,
    /// The bindings that the open protected regions assign, in order and with repeats.
    protected_writes: Vec<BindingId>,
    slots: FxHashMap<BindingId, Slot>,
    /// The chains that have been built, each usable in the rest of its block.
    chains: FxHashMap<(BlockId, &'a ChainRecipe, Operands), Value>,
}

impl<'a> Variables<'a> {
    pub fn new(context: Context<'a>, callable: CallableId) -> Self {
        let source = &context.program.callables[callable];
        let assigned = source.body.exprs.values().filter_map(|expr| match *expr {
            Expr::Write { binding, .. } => Some(binding),
            _ => None,
        });
        let caught = source.body.stmts.values().filter_map(|stmt| match *stmt {
            Stmt::TryCatch { caught, .. } => Some(caught),
            _ => None,
        });
        let mut writes = FxHashMap::default();
        for binding in assigned.chain(caught).chain(source.parameters.iter().copied()) {
            *writes.entry(binding).or_default() += 1;
        }
        let (fixed, slots, chains) = Default::default();
        Self { context, callable, writes, fixed, protected_writes: Vec::new(), slots, chains }
    }

    /// Whether a binding has one assignment, which comes before every read on every path.
    fn is_fixed(&self, id: BindingId) -> bool {
        let binding = &self.context.program.bindings[id];
        let is_declared = !matches!(binding.kind, BindingKind::Temporary | BindingKind::Synthetic);
        is_declared && binding.initial == Initial::Assigned && self.writes.get(&id) == Some(&1)
    }

    /// Gives a scope of the callable its object, and its uncaptured bindings their initial values.
    pub fn enter(&mut self, ssa: &mut Builder, scope: ScopeId) {
        let Context { program, layouts, .. } = self.context;
        if let Some(object) = layouts.object(scope) {
            let value = match object.kind {
                ObjectKind::Frame => ssa.add_to_first_block(Op::ParentScope(ParentScope::Frame, scope)),
                ObjectKind::Resumable => ssa.add_to_first_block(Op::OwnState(scope)),
                ObjectKind::Variables => {
                    let parent = layouts.row(scope).and_then(|row| row.parent()).map(|parent| parent.row());
                    let leaf = parent.filter(|&parent| program.scopes[parent].owner == self.callable);
                    let leaf = leaf.map(|parent| self.leaf(ssa, parent));
                    ssa.add(Op::NewScope(scope), leaf.as_slice(), None)
                }
            };
            if program.scopes[scope].kind == ScopeKind::LoopHead {
                ssa.write(Variable::Scope(scope), value);
            } else {
                self.fixed.insert(Variable::Scope(scope), value);
            }
        }
        for &binding in program.scopes[scope].bindings.iter().filter(|&&binding| layouts.field(binding).is_none()) {
            let initial = match program.bindings[binding].initial {
                Initial::Undefined => ssa.undefined,
                Initial::Hole => ssa.function.add_constant(Constant::Hole),
                Initial::Assigned => continue,
            };
            self.write(ssa, binding, initial);
        }
    }

    pub fn renew(&mut self, ssa: &mut Builder, scope: ScopeId) {
        if self.context.layouts.object(scope).is_some() {
            let old = self.leaf(ssa, scope);
            let new = ssa.add(Op::RenewScope(scope), &[old], None);
            ssa.write(Variable::Scope(scope), new);
        }
    }

    fn current(&self, ssa: &mut Builder, variable: Variable) -> Value {
        self.fixed.get(&variable).copied().unwrap_or_else(|| ssa.read(variable))
    }

    fn leaf(&self, ssa: &mut Builder, scope: ScopeId) -> Value {
        self.current(ssa, Variable::Scope(scope))
    }

    /// The object and field that hold a binding, if it is captured.
    fn field(&mut self, ssa: &mut Builder, binding: BindingId) -> Option<(Value, ScopeField)> {
        match self.context.layouts.environment(self.callable).storage(binding) {
            BindingStorage::IlLocal | BindingStorage::IlArgument(_) => None,
            BindingStorage::LeafScopeField(field) => Some((self.leaf(ssa, field.scope), field)),
            BindingStorage::ParentScopeField(parent, field) => {
                let object = self.fixed.entry(Variable::Scope(field.scope));
                Some((*object.or_insert_with(|| ssa.add_to_first_block(Op::ParentScope(parent, field.scope))), field))
            }
        }
    }

    pub fn read(&mut self, ssa: &mut Builder, binding: BindingId) -> Value {
        match self.field(ssa, binding) {
            Some((object, field)) => ssa.add(Op::LoadField(field), &[object], None),
            None => self.current(ssa, Variable::Binding(binding)),
        }
    }

    pub fn write(&mut self, ssa: &mut Builder, binding: BindingId, value: Value) {
        if let Some((object, field)) = self.field(ssa, binding) {
            ssa.add(Op::StoreField(field), &[object, value], None);
        } else if self.is_fixed(binding) {
            self.fixed.insert(Variable::Binding(binding), value);
        } else {
            ssa.write(Variable::Binding(binding), value);
            if ssa.handler.is_some() && ssa.current.is_some() {
                let slot = *self.slots.entry(binding).or_insert_with(|| ssa.function.slots.alloc(Type::ANY));
                ssa.add(Op::StoreSlot(slot), &[value], None);
                self.protected_writes.push(binding);
            }
        }
    }

    /// Marks the start of a protected region, for [`Self::begin_handler`].
    pub fn begin_region(&self) -> usize {
        self.protected_writes.len()
    }

    /// Has the handler, which is the current block, find each binding that its region assigns in that binding's slot.
    /// The stores to slots that no handler turns out to read are dead code.
    pub fn begin_handler(&mut self, ssa: &mut Builder, before_region: BlockId, mark: usize) {
        let mut assigned = self.protected_writes.split_off(mark);
        assigned.sort_unstable();
        assigned.dedup();
        for &binding in &assigned {
            let (slot, variable) = (self.slots[&binding], Variable::Binding(binding));
            let before = ssa.read_in(before_region, variable);
            ssa.add_to(before_region, Op::StoreSlot(slot), &[before], None);
            let found = ssa.add(Op::LoadSlot(slot), &[], None);
            ssa.write(variable, found);
        }
        if ssa.handler.is_some() {
            self.protected_writes.append(&mut assigned);
        }
    }

    /// Makes the function object of a callable that is written here.
    pub fn closure(&mut self, ssa: &mut Builder, callee: CallableId) -> Value {
        let Some(block) = ssa.current else { return ssa.undefined };
        let recipe = self.context.layouts.recipe(callee);
        let mut leaf = |source: &SlotSource| match *source {
            SlotSource::Leaf(scope) => Some(self.leaf(ssa, scope)),
            SlotSource::Null | SlotSource::Frame | SlotSource::CallerSlot(_) | SlotSource::CallerLink(_) => None,
        };
        let operand = match recipe {
            ChainRecipe::FrameOnly | ChainRecipe::Reuse => None,
            ChainRecipe::Link(source) => leaf(source),
            &ChainRecipe::Embedded(scope) => leaf(&SlotSource::Leaf(scope)),
            ChainRecipe::Build(sources) => {
                let leaves: Operands = sources.iter().filter_map(leaf).collect();
                let chain = self.chains.entry((block, recipe, leaves));
                Some(*chain.or_insert_with_key(|(_, _, leaves)| ssa.add(Op::Chain(callee), leaves, None)))
            }
        };
        ssa.add(Op::Closure(callee), operand.as_slice(), None)
    }
}
