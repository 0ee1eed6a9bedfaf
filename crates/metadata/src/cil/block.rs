//! Basic blocks, as the assembler collects them.

use super::{Branch, Label};

/// A run of instructions that is entered only at its start.
#[derive(Debug)]
pub(super) struct Block {
    /// Where its bytes start in the assembler's code. They end where the next block's start.
    pub start: usize,
    /// The stack depth at its end, relative to that at its start.
    pub delta: isize,
    /// The lowest relative depth inside it.
    pub lowest: isize,
    /// The highest relative depth inside it.
    pub highest: isize,
    /// The protected block or handler that it lies directly in; 0 is the method itself.
    pub region: usize,
    pub exit: Exit,
}

/// How control leaves a block. Branches are not yet among its bytes; the other final instructions are.
#[derive(Debug)]
pub(super) enum Exit {
    FallThrough,
    /// Falls into a protected block, which makes the handlers that start at these blocks reachable too.
    /// Each comes with its initial stack depth.
    EnterTry(Vec<(usize, isize)>),
    Branch(Branch, Label),
    Switch(Vec<Label>),
    /// `ret` or `endfilter`, which must leave the stack empty.
    Return,
    /// `throw`, `rethrow` or `endfinally`, which discard the stack.
    Abandon,
}

impl Block {
    pub fn new(start: usize, region: usize) -> Self {
        Self { start, delta: 0, lowest: 0, highest: 0, region, exit: Exit::FallThrough }
    }

    pub fn apply(&mut self, pops: usize, pushes: usize) {
        self.delta -= pops.cast_signed();
        self.lowest = self.lowest.min(self.delta);
        self.delta += pushes.cast_signed();
        self.highest = self.highest.max(self.delta);
    }
}

impl Exit {
    pub fn falls_through(&self) -> bool {
        !matches!(self, Exit::Branch(Branch::Br | Branch::Leave, _) | Exit::Return | Exit::Abandon)
    }

    pub fn targets(&self) -> &[Label] {
        match self {
            Exit::Branch(_, label) => std::slice::from_ref(label),
            Exit::Switch(labels) => labels,
            Exit::FallThrough | Exit::EnterTry(_) | Exit::Return | Exit::Abandon => &[],
        }
    }
}
