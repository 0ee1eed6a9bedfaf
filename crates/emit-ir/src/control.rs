//! Blocks and their exits, exception handlers, and suspension.
//!
//! CIL cannot jump into a protected region, which resuming must do, and a rethrow from a handler is slow. So a function
//! with handlers has one region around all of it, and a local that says which handler is in force:
//!
//! ```text
//! again: try {
//!     switch (next) { each state and each handler: goto its block }
//!     the blocks
//! } catch (JsException) when (handler != 0) { next = handler; goto again }
//! ```
//!
//! A `throw` that the same function catches is then a plain jump.

use jscil_clr::{Helper, Method};
use jscil_lir::{BlockId, Exit, Kinds, Rep, State, StateMachine, Value};
use jscil_metadata::{FieldHandle, Label, Local, Type};
use la_arena::ArenaMap;

use crate::conditions::Jump;
use crate::instructions;
use crate::operands::{Operands, clr_type, convert};

/// A jump table may have this many entries for each case.
const MAX_TABLE_SPREAD: i64 = 6;
/// Up to this many cases are compared one by one.
const MAX_LINEAR_CASES: usize = 3;

/// Writes the whole body, and returns how many values and references a suspension saves at most.
pub(crate) fn emit(method: &mut Method, values: &Operands, states: Option<&StateMachine>) -> (usize, usize) {
    let function = values.function;
    let labels = function.order.iter().map(|&block| (block, method.new_label())).collect();
    let all_states = states.map_or(&[][..], |machine| &machine.states);
    let handlers = function.order.iter().filter_map(|&block| match function.blocks[block].exit {
        Exit::Try(_, handler) => Some(handler),
        _ => None,
    });
    let handlers: Vec<_> = handlers.collect();
    let region = (!handlers.is_empty()).then(|| Region::new(method, &handlers, all_states.len()));
    // The array of all arguments keeps the first place among the references.
    let first_reference = usize::from(method.target().program.callables[function.callable].hidden.arguments);
    let this = Control { values, states, labels, region, first_reference };

    function.blocks[function.order[0]].insts.iter().for_each(|&value| instructions::emit(method, values, value));
    let stubs: Vec<_> = all_states.iter().map(|_| method.new_label()).collect();
    this.dispatch(method, &stubs, &handlers);
    for (position, &block) in function.order.iter().enumerate().skip(1) {
        this.block(method, block, function.order.get(position + 1).copied());
    }
    all_states.iter().zip(stubs).for_each(|(state, stub)| this.resume(method, state, stub));
    this.region.iter().for_each(|region| region.end(method, values));

    let most = |count: fn(&State) -> usize| all_states.iter().map(count).max().unwrap_or(0);
    (most(|state| state.values.len()), first_reference + most(|state| state.references.len()))
}

/// The one protected region.
struct Region {
    /// The number of each handler. They follow those of the states.
    numbers: ArenaMap<BlockId, i32>,
    handler: Local,
    next: Local,
    result: Local,
    again: Label,
    exit: Label,
}

impl Region {
    fn new(method: &mut Method, handlers: &[BlockId], states: usize) -> Self {
        let value = method.runtime().value.clone();
        Self {
            numbers: handlers.iter().copied().zip(int(states) + 1..).collect(),
            handler: method.new_local(Type::I32),
            next: method.new_local(Type::I32),
            result: method.new_local(value),
            again: method.new_label(),
            exit: method.new_label(),
        }
    }

    fn end(&self, method: &mut Method, values: &Operands) {
        let exception = &method.runtime().exception;
        method.begin_filter();
        method.isinst(exception);
        method.ldnull();
        method.cgt_un();
        method.ldloc(self.handler);
        method.ldc_i4(0);
        method.cgt_un();
        method.and();
        method.begin_filter_handler();
        method.castclass(exception);
        method.helper(Helper::Unwrap);
        let caught = values.caught(method);
        method.stloc(caught);
        method.ldloc(self.handler);
        method.stloc(self.next);
        method.leave(self.again);
        method.end_try();
        method.mark(self.exit);
        method.ldloc(self.result);
        method.ret();
    }
}

fn int(count: usize) -> i32 {
    i32::try_from(count).expect("the limits on source size keep counts under 2^31")
}

struct Control<'a> {
    values: &'a Operands<'a>,
    states: Option<&'a StateMachine>,
    labels: ArenaMap<BlockId, Label>,
    region: Option<Region>,
    first_reference: usize,
}

impl Control<'_> {
    fn dispatch(&self, method: &mut Method, stubs: &[Label], handlers: &[BlockId]) {
        if !stubs.is_empty() {
            state_field(method, method.runtime().resumable_state);
        }
        if let Some(region) = &self.region {
            if !stubs.is_empty() {
                method.stloc(region.next);
            }
            method.mark(region.again);
            method.begin_try();
            method.ldloc(region.next);
        } else if stubs.is_empty() {
            return;
        }
        let start = self.labels[self.values.function.order[1]];
        let handlers = handlers.iter().map(|&handler| self.labels[handler]);
        method.switch(&[start].into_iter().chain(stubs.iter().copied()).chain(handlers).collect::<Vec<_>>());
    }

    fn block(&self, method: &mut Method, id: BlockId, next: Option<BlockId>) {
        let (values, blocks) = (self.values, &self.values.function.blocks);
        let block = &blocks[id];
        method.mark(self.labels[id]);
        values.set_in_loop(block.is_in_loop());
        let arrives_elsewhere = |&pred: &BlockId| {
            blocks[pred].handler != block.handler || matches!(blocks[pred].exit, Exit::Try(..) | Exit::Suspend(..))
        };
        if let Some(region) = self.region.as_ref().filter(|_| block.preds.iter().any(arrives_elsewhere)) {
            method.ldc_i4(block.handler.map_or(0, |handler| region.numbers[handler]));
            method.stloc(region.handler);
        }
        block.insts.iter().for_each(|&value| instructions::emit(method, values, value));
        match block.exit {
            Exit::Jump(target) | Exit::Try(target, _) => self.go(method, id, target),
            Exit::Branch(test, if_true, if_false) => {
                let when = next != Some(if_true);
                let (taken, other) = if when { (if_true, if_false) } else { (if_false, if_true) };
                let target = self.edge(method, taken);
                Jump { values, when, target }.on_value(method, test);
                self.go(method, id, other);
                self.finish_edge(method, id, taken, target);
            }
            Exit::Switch(value, ref cases, default) => self.switch(method, id, value, cases, default),
            Exit::Return(value) => self.leave(method, value, 0),
            Exit::Suspend(kind, value, resume) => {
                self.save(method, resume);
                self.leave(method, value, kind as i32);
            }
            Exit::Throw(value) => {
                values.tagged(method, value);
                if let Some(handler) = block.handler {
                    let caught = values.caught(method);
                    method.stloc(caught);
                    method.br(self.labels[handler]);
                } else {
                    method.helper(Helper::Wrap);
                    method.throw();
                }
            }
        }
    }

    /// Takes an edge. The operands of the target's phis are all read before any phi is assigned.
    fn go(&self, method: &mut Method, from: BlockId, to: BlockId) {
        let (values, target) = (self.values, &self.values.function.blocks[to]);
        if !target.phis.is_empty() {
            // Predecessors are in the order of the blocks.
            let position = target.preds.binary_search_by_key(&values.rank(from), |&pred| values.rank(pred));
            let position = position.expect("an edge is among its target's predecessors");
            let source = |phi: Value| values.inst(phi).args[position];
            let moves = || {
                target.phis.iter().copied().filter(|&phi| values.locals.home(phi) != values.locals.home(source(phi)))
            };
            moves().for_each(|phi| values.load(method, source(phi), values.rep(phi)));
            moves().rev().for_each(|phi| values.store(method, phi, values.rep(phi)));
        }
        method.br(self.labels[to]);
    }

    /// The label for a conditional jump to a block: its own, or that of code that assigns its phis first.
    fn edge(&self, method: &mut Method, to: BlockId) -> Label {
        if self.values.function.blocks[to].phis.is_empty() { self.labels[to] } else { method.new_label() }
    }

    fn finish_edge(&self, method: &mut Method, from: BlockId, to: BlockId, label: Label) {
        if label != self.labels[to] {
            method.mark(label);
            self.go(method, from, to);
        }
    }

    fn switch(&self, method: &mut Method, from: BlockId, value: Value, cases: &[(i32, BlockId)], default: BlockId) {
        let values = self.values;
        let edges: Vec<_> = cases.iter().map(|&(integer, block)| (integer, self.edge(method, block))).collect();
        let (otherwise, index) = (self.edge(method, default), values.scratch_int(method));
        if values.rep(value) == Rep::Int32 {
            values.load(method, value, Rep::Int32);
            method.stloc(index);
        } else if values.ty(value).may_be(Kinds::NUMBER) {
            values.unless_number(method, value, otherwise);
            values.load(method, value, Rep::Float);
            method.conv_i4();
            method.stloc(index);
            method.ldloc(index);
            method.conv_r8();
            values.load(method, value, Rep::Float);
            method.bne_un(otherwise);
        } else {
            method.br(otherwise);
        }
        search(method, index, &edges, otherwise);
        cases.iter().zip(edges).for_each(|(&(_, block), (_, label))| self.finish_edge(method, from, block, label));
        self.finish_edge(method, from, default, otherwise);
    }

    /// Returns a value. A resumable callable also says why, by the number of the runtime's `Suspension`.
    fn leave(&self, method: &mut Method, value: Value, why: i32) {
        if self.states.is_some() {
            set_state_field(method, method.runtime().resumable_suspension, why);
        }
        self.values.tagged(method, value);
        if let Some(region) = &self.region {
            method.stloc(region.result);
            method.leave(region.exit);
        } else {
            method.ret();
        }
    }

    fn save(&self, method: &mut Method, resume: BlockId) {
        let (machine, runtime) = (self.states.expect("only a resumable callable suspends"), method.runtime());
        let number = machine.number(resume);
        let state = &machine.states[number - 1];
        set_state_field(method, runtime.resumable_state, int(number));
        for (position, &local) in state.values.iter().enumerate() {
            element(method, runtime.resumable_values, position);
            method.ldelema(&runtime.value);
            self.values.store_local_at(method, local);
        }
        for (position, &local) in state.references.iter().enumerate() {
            element(method, runtime.resumable_references, self.first_reference + position);
            method.ldloc(self.values.variable(local));
            method.stelem_ref();
        }
    }

    fn resume(&self, method: &mut Method, state: &State, stub: Label) {
        let (values, runtime) = (self.values, method.runtime());
        method.mark(stub);
        for (position, &local) in state.values.iter().enumerate() {
            element(method, runtime.resumable_values, position);
            method.ldelem(&runtime.value);
            convert(method, Rep::Tagged, values.locals.reps[local]);
            method.stloc(values.variable(local));
        }
        for (position, &local) in state.references.iter().enumerate() {
            element(method, runtime.resumable_references, self.first_reference + position);
            method.ldelem_ref();
            let ty = clr_type(method, values.locals.reps[local]);
            method.castclass(ty);
            method.stloc(values.variable(local));
        }
        method.br(self.labels[state.resume]);
    }
}

fn state_field(method: &mut Method, field: FieldHandle) {
    method.ldarg(0);
    method.ldfld(field);
}

fn set_state_field(method: &mut Method, field: FieldHandle, value: i32) {
    method.ldarg(0);
    method.ldc_i4(value);
    method.stfld(field);
}

/// Pushes an array of the state, and an index.
fn element(method: &mut Method, array: FieldHandle, position: usize) {
    state_field(method, array);
    method.ldc_i4(int(position));
}

/// Jumps to the label of an integer among sorted cases: by a table where they are dense, and by halving where not.
fn search(method: &mut Method, index: Local, cases: &[(i32, Label)], otherwise: Label) {
    if cases.len() <= MAX_LINEAR_CASES {
        for &(integer, label) in cases {
            method.ldloc(index);
            method.ldc_i4(integer);
            method.beq(label);
        }
        return method.br(otherwise);
    }
    let (low, high) = (cases[0].0, cases[cases.len() - 1].0);
    if i64::from(high) - i64::from(low) < MAX_TABLE_SPREAD * i64::from(int(cases.len())) {
        let mut table = vec![otherwise; high.abs_diff(low) as usize + 1];
        cases.iter().for_each(|&(integer, label)| table[integer.abs_diff(low) as usize] = label);
        method.ldloc(index);
        method.ldc_i4(low);
        method.sub();
        method.switch(&table);
        return method.br(otherwise);
    }
    let ((lower, upper), second_half) = (cases.split_at(cases.len() / 2), method.new_label());
    method.ldloc(index);
    method.ldc_i4(upper[0].0);
    method.bge(second_half);
    search(method, index, lower, otherwise);
    method.mark(second_half);
    search(method, index, upper, otherwise);
}
