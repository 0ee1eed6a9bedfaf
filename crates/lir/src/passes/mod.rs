//! The optimisations, each a function from a graph to a better one.

mod dead_code;
mod infer;
mod phis;
mod simplify;

use crate::ir::index;
use crate::{Context, Function, Value};

/// One step of optimisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pass {
    /// Removes the phis that choose between copies of one value.
    Phis,
    /// Finds the type of every value, integer ranges included, and from that how to hold it.
    Infer,
    /// Folds what the types decide: conversions, dead-zone checks, comparisons and constant arithmetic.
    Simplify,
    /// Removes what has no effect and no use.
    DeadCode,
}

impl Pass {
    /// What [`build`](crate::build) runs.
    pub const PIPELINE: [Self; 4] = [Self::Phis, Self::Infer, Self::Simplify, Self::DeadCode];

    /// A name for messages and tests.
    pub fn name(self) -> &'static str {
        match self {
            Self::Phis => "phis",
            Self::Infer => "infer",
            Self::Simplify => "simplify",
            Self::DeadCode => "dead-code",
        }
    }

    /// Runs the pass.
    pub fn run(self, context: Context, function: &mut Function) {
        match self {
            Self::Phis => phis::run(function),
            Self::Infer => infer::run(context, function),
            Self::Simplify => simplify::run(context, function),
            Self::DeadCode => dead_code::run(function),
        }
    }
}

/// Values that are to give way to others.
struct Replacements(Vec<Option<Value>>);

impl Replacements {
    fn new(function: &Function) -> Self {
        Self(vec![None; function.insts.len()])
    }

    fn set(&mut self, old: Value, new: Value) {
        self.0[index(old)] = Some(new);
    }

    fn next(&self, value: Value) -> Option<Value> {
        self.0.get(index(value)).copied().flatten()
    }

    /// What stands for a value now. It shortens the path there, so that long chains stay cheap.
    fn resolve(&mut self, value: Value) -> Value {
        let last = std::iter::successors(Some(value), |&value| self.next(value)).last().unwrap_or(value);
        let mut step = value;
        while let Some(next) = self.next(step) {
            self.set(step, last);
            step = next;
        }
        last
    }

    /// Removes the replaced values, and redirects their uses.
    fn apply(mut self, function: &mut Function) {
        for &id in &function.order {
            let block = &mut function.blocks[id];
            block.phis.retain(|&value| self.next(value).is_none());
            block.insts.retain(|&value| self.next(value).is_none());
            for value in block.values() {
                function.insts[value].args.iter_mut().for_each(|arg| *arg = self.resolve(*arg));
            }
            block.exit.operand_mut().into_iter().for_each(|operand| *operand = self.resolve(*operand));
        }
    }
}
