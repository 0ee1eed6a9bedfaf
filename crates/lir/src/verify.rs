//! Checks the rules that passes and emitters rely on. [`Rule`] lists them.

use std::{error, fmt};

use crate::ir::index;
use crate::{BlockId, Function, Op, Rep, Value};

/// A rule of well-formed functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// The predecessors of a block are exactly the blocks whose exits lead to it.
    Edges,
    /// An edge goes forward, unless it goes to the header of a loop.
    Order,
    /// A block's phis are phis, with an operand for each predecessor, and its other instructions are not.
    Phis,
    /// The definition of an operand dominates its use.
    Dominance,
    /// An operand has a value, and those of a phi are scope objects exactly if the phi is one.
    Operands,
}

/// A broken rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The rule.
    pub rule: Rule,
    /// The position in [`Function::order`] of the block that breaks it.
    pub block: usize,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b{} breaks the rule {:?}", self.block, self.rule)
    }
}

impl error::Error for Violation {}

impl Function {
    /// Checks every [`Rule`].
    ///
    /// # Errors
    /// The first violation.
    pub fn verify(&self) -> Result<(), Violation> {
        let mut ranks = vec![usize::MAX; self.blocks.len()];
        self.order.iter().enumerate().for_each(|(rank, &block)| ranks[index(block)] = rank);
        self.verify_edges(&ranks)?;
        let spans = self.dominator_spans(&ranks);
        let mut places = vec![None; self.insts.len()];
        for (rank, &block) in self.order.iter().enumerate() {
            self.blocks[block].values().enumerate().for_each(|(at, value)| places[index(value)] = Some((rank, at)));
        }
        let is_available = |value: Value, rank: usize, at: usize| match places[index(value)] {
            Some((home, position)) if home == rank => position < at,
            Some((home, _)) => spans[home].contains(&spans[rank].start),
            None => self.constant(value).is_some(),
        };
        for (rank, &block) in self.order.iter().enumerate() {
            let block = &self.blocks[block];
            let require = |holds: bool, rule| if holds { Ok(()) } else { Err(Violation { rule, block: rank }) };
            for (at, value) in block.values().enumerate() {
                let (inst, is_phi) = (&self.insts[value], at < block.phis.len());
                require(
                    (inst.op == Op::Phi) == is_phi && (!is_phi || inst.args.len() == block.preds.len()),
                    Rule::Phis,
                )?;
                for (position, &arg) in inst.args.iter().enumerate() {
                    let (rank, at) =
                        if is_phi { (ranks[index(block.preds[position])], usize::MAX) } else { (rank, at) };
                    require(is_available(arg, rank, at), Rule::Dominance)?;
                    let (rep, is_scope) = (self.insts[arg].rep, |rep| matches!(rep, Rep::Scope(_)));
                    require(rep != Rep::Nothing && (!is_phi || is_scope(rep) == is_scope(inst.rep)), Rule::Operands)?;
                }
            }
            require(block.exit.operand().is_none_or(|it| is_available(it, rank, usize::MAX)), Rule::Dominance)?;
        }
        Ok(())
    }

    fn verify_edges(&self, ranks: &[usize]) -> Result<(), Violation> {
        let mut sources: Vec<Vec<BlockId>> = vec![Vec::new(); self.blocks.len()];
        for (rank, &block) in self.order.iter().enumerate() {
            for next in self.blocks[block].exit.successors() {
                sources[index(next)].push(block);
                if ranks[index(next)] == usize::MAX || ranks[index(next)] <= rank && !self.blocks[next].is_header {
                    return Err(Violation { rule: Rule::Order, block: rank });
                }
            }
        }
        let differs = |&block: &BlockId| self.blocks[block].preds[..] != sources[index(block)];
        self.order.iter().position(differs).map_or(Ok(()), |block| Err(Violation { rule: Rule::Edges, block }))
    }

    /// Numbers the dominator tree in preorder, and gives each rank the numbers of the blocks that it dominates. Loops
    /// have one entry, so back edges can be ignored.
    fn dominator_spans(&self, ranks: &[usize]) -> Vec<std::ops::Range<usize>> {
        let mut parents = vec![0; self.order.len()];
        for (rank, &block) in self.order.iter().enumerate() {
            let forward = self.blocks[block].preds.iter().map(|&pred| ranks[index(pred)]).filter(|&pred| pred < rank);
            let common = forward.rev().reduce(|mut a, mut b| {
                while a != b {
                    (a, b) = (a.min(b), parents[a.max(b)]);
                }
                a
            });
            parents[rank] = common.unwrap_or(0);
        }
        let mut sizes = vec![1; parents.len()];
        (1..parents.len()).rev().for_each(|rank| sizes[parents[rank]] += sizes[rank]);
        let mut spans: Vec<_> = sizes.iter().map(|&size| 0..size).collect();
        let mut next_free = vec![1; parents.len()];
        for rank in 1..parents.len() {
            let start = next_free[parents[rank]];
            next_free[parents[rank]] += sizes[rank];
            (spans[rank], next_free[rank]) = (start..start + sizes[rank], start + 1);
        }
        spans
    }
}
