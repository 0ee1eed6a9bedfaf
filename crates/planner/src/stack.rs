//! Decides which callables check the stack.
//!
//! Almost any operation can run user code, but the runtime checks the stack whenever it calls back into it. So endless
//! recursion that the runtime does not see consists of explicit calls alone. Either one of them has an unknown target,
//! or they form a cycle of known calls, and a check in those callables catches it.

use jscil_hir::{CallableId, Program};
use la_arena::ArenaMap;

use crate::calls::References;
use crate::{EdgeKind, graph};

/// The most frames that known calls may push in a row with no check. The runtime's reserve of stack must cover them.
const MAX_UNCHECKED_DEPTH: u32 = 8;

pub(crate) fn checks(program: &Program, references: &ArenaMap<CallableId, References>) -> ArenaMap<CallableId, bool> {
    let is_call = |kind| matches!(kind, EdgeKind::Call | EdgeKind::Construct);
    // How many unchecked frames a call of each callable can push in a row. It is 0 for one that checks.
    let mut depths = ArenaMap::<CallableId, u32>::default();
    for stage in graph::components(program, references, is_call) {
        for &member in &stage.members {
            let found = &references[member];
            let below = found.sites.iter().filter_map(|(_, site)| depths.get(site.callee)).max();
            let depth = 1 + below.copied().unwrap_or(0);
            let checks = stage.cyclic || found.calls_unknown || depth > MAX_UNCHECKED_DEPTH;
            depths.insert(member, if checks { 0 } else { depth });
        }
    }
    depths.iter().map(|(callable, &depth)| (callable, depth == 0)).collect()
}
