//! Finds the reachable blocks and the stack depth at each, and checks the rules of III.1.7 on the way.

use super::block::Exit;
use super::{Assembler, Branch, Label};
use crate::listing;

/// How many instructions before a fault its message shows.
const CONTEXT_LINES: usize = 24;

pub(super) struct Flow {
    /// The stack depth on entry to each block, or `None` if it is unreachable.
    depths: Vec<Option<isize>>,
    pub max_stack: isize,
}

impl Flow {
    pub fn is_reachable(&self, block: usize) -> bool {
        self.depths[block].is_some()
    }
}

pub(super) fn analyse(il: &Assembler<'_>) -> Flow {
    let flow = Flow { depths: vec![None; il.blocks.len()], max_stack: 0 };
    let mut walk = Walk { il, flow, pending: Vec::new() };
    walk.reach(0, 0, 0);
    while let Some((block, depth)) = walk.pending.pop() {
        walk.visit(block, depth);
    }
    walk.check_backward_branches();
    walk.flow
}

struct Walk<'a> {
    il: &'a Assembler<'a>,
    flow: Flow,
    pending: Vec<(usize, isize)>,
}

impl Walk<'_> {
    fn visit(&mut self, index: usize, entry_depth: isize) {
        let il = self.il;
        let block = &il.blocks[index];
        if entry_depth + block.lowest < 0 {
            self.fail(index, &format!("stack underflow in a block entered with depth {entry_depth}"));
        }
        self.flow.max_stack = self.flow.max_stack.max(entry_depth + block.highest);
        let depth = entry_depth + block.delta;
        match &block.exit {
            Exit::Return if depth != 0 => self.fail(index, &format!("returns with {depth} left on the stack")),
            Exit::Return if block.region != 0 && !il.regions.is_filter(block.region) => {
                self.fail(index, "`ret` inside a protected block or handler");
            }
            Exit::EnterTry(_) if depth != 0 => {
                self.fail(index, &format!("enters a try block with stack depth {depth}"))
            }
            Exit::EnterTry(handlers) => handlers.iter().for_each(|&(handler, depth)| self.reach(index, handler, depth)),
            Exit::FallThrough | Exit::Branch(..) | Exit::Switch(_) | Exit::Return | Exit::Abandon => {}
        }
        let is_leave = matches!(block.exit, Exit::Branch(Branch::Leave, _));
        for &label in block.exit.targets() {
            let target = self.target(index, label);
            if !il.regions.allows(block.region, il.blocks[target].region, target, is_leave) {
                self.fail(index, &format!("the branch to label {} crosses the edge of a region illegally", label.0));
            }
            self.reach(index, target, if is_leave { 0 } else { depth });
            // Entering a protected block at its own first label still makes its handlers reachable.
            if let Some(Exit::EnterTry(handlers)) = target.checked_sub(1).map(|before| &il.blocks[before].exit) {
                handlers.iter().for_each(|&(handler, depth)| self.reach(index, handler, depth));
            }
        }
        if block.exit.falls_through() {
            if index + 1 == il.blocks.len() {
                self.fail(index, "control runs off the end of the method");
            }
            self.reach(index, index + 1, depth);
        }
    }

    fn reach(&mut self, from: usize, block: usize, depth: isize) {
        match self.flow.depths[block] {
            None => {
                self.flow.depths[block] = Some(depth);
                self.pending.push((block, depth));
            }
            Some(known) if known == depth => {}
            Some(known) => {
                self.fail(from, &format!("stack mismatch: a label is reached with depths {known} and {depth}"))
            }
        }
    }

    fn target(&self, from: usize, label: Label) -> usize {
        self.il.labels[label.0].unwrap_or_else(|| self.fail(from, &format!("label {} is never marked", label.0)))
    }

    /// One forward scan must be able to infer every depth, so a block that only later code reaches starts with an
    /// empty stack (III.1.7.5).
    fn check_backward_branches(&self) {
        let mut announced = vec![false; self.il.blocks.len() + 1];
        for clause in &self.il.regions.clauses {
            announced[clause.handler.0] = true;
            if let super::Handler::Filter(start) = clause.kind {
                announced[start] = true;
            }
        }
        for (index, block) in self.il.blocks.iter().enumerate() {
            let Some(depth) = self.flow.depths[index] else { continue };
            if depth != 0 && !announced[index] {
                self.fail(index, &format!("a label that only backward branches reach has stack depth {depth}"));
            }
            announced[index + 1] |= block.exit.falls_through();
            for &label in block.exit.targets() {
                announced[self.target(index, label)] = true;
            }
        }
    }

    fn fail(&self, block: usize, problem: &str) -> ! {
        let il = self.il;
        let mut lines = Vec::new();
        for index in block.saturating_sub(CONTEXT_LINES)..=block {
            let labels = il.labels.iter().enumerate().filter(|(_, at)| **at == Some(index));
            lines.extend(labels.map(|(label, _)| format!("label {label}:")));
            let extent = il.extent(index);
            let first = il.operands.partition_point(|&(at, _)| at < extent.start);
            let operands = il.operands[first..].iter().map(|&(_, operand)| operand);
            let instructions = listing::instructions(il.module, &il.code[extent], operands, &il.pool);
            lines.extend(instructions.into_iter().map(|(_, text)| format!("  {text}")));
            match &il.blocks[index].exit {
                Exit::Branch(branch, label) => lines.push(format!("  {branch:?} label {}", label.0).to_lowercase()),
                Exit::Switch(_) => lines.push("  switch".to_owned()),
                Exit::EnterTry(_) => lines.push(".try".to_owned()),
                Exit::FallThrough | Exit::Return | Exit::Abandon => {}
            }
        }
        let shown = CONTEXT_LINES + il.extent(block).len().min(10 * CONTEXT_LINES);
        let context = lines[lines.len().saturating_sub(shown)..].join("\n");
        il.broken(format_args!("{problem}, in the last block of:\n{context}"));
    }
}
