//! Removes the phis whose operands are all one value, or the phi itself.

use super::Replacements;
use crate::{Function, Value};

pub(super) fn run(function: &mut Function) {
    let mut replacements = Replacements::new(function);
    let mut phis: Vec<Value> = function.order.iter().flat_map(|&block| &function.blocks[block].phis).copied().collect();
    // Removing the phi of an inner loop can expose that of the loop around it, so this takes a round for each level.
    loop {
        let count = phis.len();
        phis.retain(|&phi| {
            let mut others =
                function.insts[phi].args.iter().map(|&arg| replacements.resolve(arg)).filter(|&arg| arg != phi);
            let only = others.next().filter(|&first| others.all(|other| other == first));
            only.inspect(|&only| replacements.set(phi, only)).is_none()
        });
        if phis.len() == count {
            return replacements.apply(function);
        }
    }
}
