//! Gives each value a home, and lets values whose lives do not overlap share a local.
//!
//! Blocks are in source order and loops are contiguous, so a life is an interval: from the definition to the last use,
//! or to the end of any loop that has a use but not the definition. A handler follows its region, so what it uses lives
//! throughout the region. One scan over the intervals then does the sharing, and no data-flow analysis is needed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use la_arena::{Arena, ArenaMap, Idx};
use rustc_hash::FxHashMap;

use crate::ir::index;
use crate::{BlockId, Exit, Function, Op, Rep, Slot, Value};

/// A variable of the emitted method.
pub type LocalId = Idx<Rep>;

/// Where a value is between its definition and its uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    /// Nowhere, as nothing uses it.
    Unused,
    /// Nowhere: each use evaluates it. It is a constant, an argument, or a test that only the next branch uses.
    AtUse,
    /// In a local.
    Local(LocalId),
}

/// The locals of one function.
#[derive(Debug)]
pub struct Locals {
    /// How each local holds its values.
    pub reps: Arena<Rep>,
    homes: Vec<Home>,
    slots: ArenaMap<Slot, LocalId>,
}

#[derive(Clone, Copy)]
struct Life {
    start: u32,
    end: u32,
    uses: u32,
}

impl Locals {
    /// Allocates the locals. If `arguments_stay`, the arguments can be read where they are at any time.
    pub fn new(function: &Function, arguments_stay: bool) -> Self {
        let lives = lives(function);
        let mut this = Self { reps: Arena::new(), homes: vec![Home::AtUse; lives.len()], slots: ArenaMap::default() };
        let mut waiting = Vec::new();
        for &block in &function.order {
            let block = &function.blocks[block];
            for value in block.values() {
                let (inst, life) = (&function.insts[value], lives[index(value)]);
                let feeds_branch = matches!(block.exit, Exit::Branch(test, ..) if test == value);
                match inst.op {
                    Op::StoreSlot(slot) => {
                        this.slots.entry(slot).or_insert_with(|| this.reps.alloc(function.slots[slot].rep()));
                        this.homes[index(value)] = Home::Unused;
                    }
                    _ if life.uses == 0 => this.homes[index(value)] = Home::Unused,
                    Op::Parameter(_) | Op::Hidden(_) if arguments_stay && inst.rep == Rep::Tagged => {}
                    _ if feeds_branch
                        && life.uses == 1
                        && inst.rep == Rep::Bool
                        && block.insts.last() == Some(&value) => {}
                    _ => waiting.push(value),
                }
            }
        }
        waiting.sort_by_key(|&value| lives[index(value)].start);
        this.scan(function, &lives, waiting);
        this
    }

    fn scan(&mut self, function: &Function, lives: &[Life], values: Vec<Value>) {
        let mut busy = BinaryHeap::<Reverse<(u32, LocalId)>>::new();
        let mut free = FxHashMap::<Rep, Vec<LocalId>>::default();
        for value in values {
            let (life, rep) = (lives[index(value)], function.insts[value].rep);
            // A result never shares with an operand, so that the code of an instruction may write it early.
            while let Some(&Reverse((_, local))) = busy.peek().filter(|Reverse((end, _))| *end < life.start) {
                busy.pop();
                free.entry(self.reps[local]).or_default().push(local);
            }
            let local = free.get_mut(&rep).and_then(Vec::pop).unwrap_or_else(|| self.reps.alloc(rep));
            busy.push(Reverse((life.end, local)));
            self.homes[index(value)] = Home::Local(local);
        }
    }

    /// Where a value is.
    pub fn home(&self, value: Value) -> Home {
        self.homes[index(value)]
    }

    /// The local of a slot that is in use.
    pub fn slot(&self, slot: Slot) -> LocalId {
        self.slots[slot]
    }
}

fn lives(function: &Function) -> Vec<Life> {
    let mut lives = vec![Life { start: 0, end: 0, uses: 0 }; function.insts.len()];
    // The position of each block's phis and of its exit. That of a header is then moved to the end of its loop.
    let mut extents = vec![(0, 0); function.blocks.len()];
    let mut position = 0;
    for &id in &function.order {
        let (block, start) = (&function.blocks[id], position);
        block.phis.iter().for_each(|&phi| lives[index(phi)].start = start);
        for &value in &block.insts {
            position += 1;
            lives[index(value)].start = position;
        }
        extents[index(id)] = (start, position + 1);
        position += 2;
    }
    let mut loop_ends: Vec<_> = extents.iter().map(|&(_, end)| end).collect();
    for &id in function.order.iter().rev() {
        if let Some(header) = function.blocks[id].outer_loop {
            loop_ends[index(header)] = loop_ends[index(header)].max(loop_ends[index(id)]);
        }
    }

    let note_use = |lives: &mut [Life], value: Value, block: BlockId, mut end: u32| {
        let life = &mut lives[index(value)];
        let mut around = if function.blocks[block].is_header { Some(block) } else { function.blocks[block].outer_loop };
        while let Some(header) = around.filter(|&header| extents[index(header)].0 > life.start) {
            (end, around) = (loop_ends[index(header)], function.blocks[header].outer_loop);
        }
        (life.end, life.uses) = (life.end.max(end), life.uses + 1);
    };
    for &id in &function.order {
        let block = &function.blocks[id];
        for &phi in &block.phis {
            for (&arg, &pred) in function.insts[phi].args.iter().zip(&block.preds) {
                note_use(&mut lives, arg, pred, extents[index(pred)].1);
            }
        }
        for &value in &block.insts {
            let position = lives[index(value)].start;
            function.insts[value].args.iter().for_each(|&arg| note_use(&mut lives, arg, id, position));
        }
        block.exit.operand().into_iter().for_each(|operand| note_use(&mut lives, operand, id, extents[index(id)].1));
    }
    // A phi is assigned at the end of each predecessor.
    for &id in &function.order {
        let block = &function.blocks[id];
        let exits = || block.preds.iter().map(|&pred| extents[index(pred)].1);
        let (Some(first), Some(last)) = (exits().min(), exits().max()) else { continue };
        for &phi in &block.phis {
            let life = &mut lives[index(phi)];
            (life.start, life.end) = (first, life.end.max(last));
        }
    }
    lives
}
