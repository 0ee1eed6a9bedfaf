//! Cuts a huge legacy-emitted body into several methods. A JIT needs gigabytes for one method of 100,000 statements,
//! and gives it a frame that no stack check allows for.

use jscil_hir::{Body, Node, Stmt, StmtId};
use la_arena::ArenaMap;
use rustc_hash::FxHashMap;

/// A body with more statements and expressions than this is cut up.
const HUGE: usize = 10_000;
/// The most that a part holds.
const PART_SIZE: usize = 2_000;
/// Less than this is not worth a method.
const MIN_PART_SIZE: usize = 50;

/// Consecutive statements of one block, which no jump leaves, to be compiled as a method of their own. No part is inside
/// another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The statements, of which there is at least one.
    pub stmts: Box<[StmtId]>,
}

#[derive(Clone, Copy)]
struct Measure {
    size: usize,
    /// Whether every jump in it stays in it.
    closed: bool,
}

pub(crate) fn parts(body: &Body) -> Vec<Part> {
    if body.stmts.len() + body.exprs.len() <= HUGE {
        return Vec::new();
    }
    let measures = measure(body);
    let blocks = body.stmts.iter().filter_map(|(id, stmt)| match stmt {
        Stmt::Block(stmts) if measures[id].size > PART_SIZE => Some(&stmts[..]),
        _ => None,
    });
    let mut parts = Vec::new();
    for mut rest in blocks.chain([&body.root[..]]) {
        while !rest.is_empty() {
            let (mut count, mut size) = (0, 0);
            while let Some(next) = rest.get(count).map(|&stmt| measures[stmt])
                && next.closed
                && size + next.size <= PART_SIZE
            {
                (count, size) = (count + 1, size + next.size);
            }
            if size >= MIN_PART_SIZE {
                parts.push(Part { stmts: rest[..count].into() });
            }
            rest = &rest[count.max(1)..];
        }
    }
    parts
}

fn measure(body: &Body) -> ArenaMap<StmtId, Measure> {
    /// A node in pre-order, in which the target of a jump comes before the jump, and 0 is the whole body.
    struct Visit {
        node: Option<Node>,
        parent: usize,
        size: usize,
        outermost_target: usize,
    }
    let mut visits = vec![Visit { node: None, parent: 0, size: 0, outermost_target: 0 }];
    let mut labels = FxHashMap::default();
    let mut pending: Vec<_> = body.root.iter().map(|&stmt| (Node::Stmt(stmt), 0)).collect();
    while let Some((node, parent)) = pending.pop() {
        let mut outermost_target = visits.len();
        if let Node::Stmt(stmt) = node {
            match body.stmts[stmt] {
                Stmt::Labeled(label, _) => _ = labels.insert(label, visits.len()),
                Stmt::Break(label) => outermost_target = labels[&label],
                Stmt::Return(_) => outermost_target = 0,
                _ => {}
            }
        }
        body.for_each_child(node, |child| pending.push((child, visits.len())));
        visits.push(Visit { node: Some(node), parent, size: 1, outermost_target });
    }
    let mut measures = ArenaMap::default();
    while let Some(Visit { node: Some(node), parent, size, outermost_target }) = visits.pop() {
        if let Node::Stmt(stmt) = node {
            measures.insert(stmt, Measure { size, closed: outermost_target >= visits.len() });
        }
        let parent = &mut visits[parent];
        parent.size += size;
        parent.outermost_target = parent.outermost_target.min(outermost_target);
    }
    measures
}
