//! Turns the suspensions of a resumable callable into numbered states, each with the locals that must survive it.

use la_arena::ArenaMap;

use crate::ir::index;
use crate::{BlockId, Exit, Function, Home, LocalId, Locals, Op, Rep, Value};

/// The states of one function. State 0 is its start, and is not listed.
#[derive(Debug)]
#[non_exhaustive]
pub struct StateMachine {
    /// State 1 and the following.
    pub states: Vec<State>,
    numbers: ArenaMap<BlockId, usize>,
}

/// One suspension.
#[derive(Debug)]
#[non_exhaustive]
pub struct State {
    /// Where the function goes on.
    pub resume: BlockId,
    /// The live locals that hold JavaScript values.
    pub values: Vec<LocalId>,
    /// The live locals that hold scope objects and chains.
    pub references: Vec<LocalId>,
}

impl StateMachine {
    /// Finds the states of a function, and what is live in each.
    pub fn new(function: &Function, locals: &Locals) -> Self {
        let mut this = Self { states: Vec::new(), numbers: ArenaMap::default() };
        for &block in &function.order {
            if let Exit::Suspend(_, _, resume) = function.blocks[block].exit {
                this.states.push(State {
                    resume,
                    values: slots_in_use(function, locals, resume),
                    references: Vec::new(),
                });
                this.numbers.insert(resume, this.states.len());
            }
        }
        if !this.states.is_empty() {
            this.add_live_values(function, locals);
        }
        this
    }

    /// The number of the state that goes on in a block.
    pub fn number(&self, resume: BlockId) -> usize {
        self.numbers[resume]
    }

    /// Walks back from each use of a value to its definition. A handler can be entered from all of its region.
    fn add_live_values(&mut self, function: &Function, locals: &Locals) {
        let mut uses = vec![Vec::new(); function.insts.len()];
        let mut regions = vec![Vec::new(); function.blocks.len()];
        for &id in &function.order {
            let block = &function.blocks[id];
            block.handler.into_iter().for_each(|handler| regions[index(handler)].push(id));
            let from_preds = block.phis.iter().flat_map(|&phi| function.insts[phi].args.iter().zip(&block.preds));
            from_preds.for_each(|(&arg, &pred)| uses[index(arg)].push(pred));
            let operands = block.insts.iter().flat_map(|&value| &function.insts[value].args).copied();
            operands.chain(block.exit.operand()).for_each(|operand| uses[index(operand)].push(id));
        }
        let mut visited: Vec<Option<Value>> = vec![None; function.blocks.len()];
        // The first block runs again on each resumption.
        for &home in &function.order[1..] {
            for value in function.blocks[home].values() {
                let Home::Local(local) = locals.home(value) else { continue };
                let mut pending = std::mem::take(&mut uses[index(value)]);
                while let Some(block) = pending.pop() {
                    if block == home || visited[index(block)].replace(value) == Some(value) {
                        continue;
                    }
                    if let Some(&number) = self.numbers.get(block) {
                        let state = &mut self.states[number - 1];
                        let is_reference = matches!(locals.reps[local], Rep::Scope(_) | Rep::Chain);
                        if is_reference { &mut state.references } else { &mut state.values }.push(local);
                    }
                    pending.extend(function.blocks[block].preds.iter().chain(&regions[index(block)]));
                }
            }
        }
    }
}

/// The slots that the handlers around a block read.
fn slots_in_use(function: &Function, locals: &Locals, block: BlockId) -> Vec<LocalId> {
    let handlers = std::iter::successors(function.blocks[block].handler, |&handler| function.blocks[handler].handler);
    let loads = handlers.flat_map(|handler| &function.blocks[handler].insts).filter_map(|&value| {
        match function.insts[value].op {
            Op::LoadSlot(slot) => Some(locals.slot(slot)),
            _ => None,
        }
    });
    let mut slots: Vec<_> = loads.collect();
    slots.sort_unstable();
    slots.dedup();
    slots
}
