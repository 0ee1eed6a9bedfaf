//! Finds the references that may run before their variable is initialised.
//!
//! Within one instance of a scope, code that comes after a declaration also runs after it; only `switch` can jump
//! over one and stay in the scope. A reference in a nested function runs no earlier than that function is created. If
//! the function is held only by one variable, its *gate*, it also runs no earlier than the first read of the gate:
//!
//! ```js
//! function area(r) { return PI * r * r; } // Hoisted, but `area` is first read on the last line,
//! const PI = 3.14;                        // so reading `PI` needs no check.
//! area(1);
//! ```
//!
//! Gates are read by other gated functions, so the first reads are a shortest-path problem.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use la_arena::ArenaMap;

use super::{Analysis, NEVER, Reference, ScopeKind, SymbolId, SymbolKind, Time, Usage};

pub(super) fn mark_early_references(analysis: &mut Analysis<'_>) {
    let first_reads = first_reads(analysis);
    for reference in &mut analysis.references {
        let Some(symbol) = observed_symbol(reference) else { continue };
        let symbol = &mut analysis.symbols[symbol];
        if symbol.kind == SymbolKind::Function {
            continue;
        }
        let time = reference.closure.map_or(reference.time, |closure| {
            let closure = &analysis.functions[closure];
            let gate = closure.gate.filter(|_| analysis.scopes[symbol.scope].kind != ScopeKind::Switch);
            closure.created.max(gate.map_or(0, |gate| first_reads[gate]))
        });
        reference.early = time < symbol.ready || time > symbol.ready_until || symbol.ready == NEVER;
        symbol.early |= reference.early;
    }
}

fn observed_symbol<'a>(reference: &Reference<'a>) -> Option<SymbolId<'a>> {
    reference.symbol.filter(|_| !matches!(reference.usage, Usage::Initialize | Usage::InitializeVar))
}

/// For each symbol, a time before which nothing reads it.
fn first_reads<'a>(analysis: &Analysis<'a>) -> ArenaMap<SymbolId<'a>, Time> {
    let mut first = ArenaMap::with_capacity(analysis.symbols.len());
    for (id, symbol) in analysis.symbols.iter() {
        first.insert(id, if symbol.leaks || symbol.exported || analysis.is_global(id) { 0 } else { NEVER });
    }
    let mut behind_gate: ArenaMap<SymbolId<'a>, Vec<(SymbolId<'a>, Time)>> = ArenaMap::default();
    for reference in &analysis.references {
        let Some(symbol) = observed_symbol(reference) else { continue };
        match reference.closure.map(|closure| &analysis.functions[closure]).map(|it| (it.gate, it.created)) {
            Some((Some(gate), created)) => behind_gate.entry(gate).or_default().push((symbol, created)),
            Some((None, created)) => first[symbol] = created.min(first[symbol]),
            None => first[symbol] = reference.time.min(first[symbol]),
        }
    }
    let mut queue: BinaryHeap<_> = behind_gate.iter().map(|(gate, _)| Reverse((first[gate], gate))).collect();
    while let Some(Reverse((time, gate))) = queue.pop() {
        for (symbol, created) in behind_gate.remove(gate).unwrap_or_default() {
            let time = time.max(created);
            if time < first[symbol] {
                first[symbol] = time;
                queue.push(Reverse((time, symbol)));
            }
        }
    }
    first
}
