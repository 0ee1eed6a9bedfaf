//! Gives every reachable block its final offset and joins the blocks into a body.

use super::assembler::Point;
use super::block::Exit;
use super::flow::Flow;
use super::sizing::{self, GROWTH, Jump};
use super::{Assembler, Body, Branch, Clause, Handler, Label, LocalScope, Operand, SequencePoint, opcode};
use crate::Error;

const SHORT_BRANCH: usize = 2;

/// The size of a fat exception section has 24 bits; it covers a 4-byte header and 24 bytes a clause (II.25.4.5).
const MAX_CLAUSES: usize = (0xff_ffff - 4) / 24;

pub(super) fn lay_out(il: Assembler<'_>, flow: &Flow) -> Result<Body, Error> {
    let name = || il.module.method_name(il.method);
    if !il.debug.open_scopes.is_empty() {
        il.broken(format_args!("`begin_scope` has no `end_scope`"));
    }
    let max_stack = u16::try_from(flow.max_stack).map_err(|_| Error::StackTooDeep(name()))?;
    let layout = Layout::new(&il, flow)?;
    let clauses = layout.clauses();
    if clauses.len() > MAX_CLAUSES {
        return Err(Error::TooManyHandlers(name()));
    }
    Ok(Body {
        method: il.method,
        impl_flags: il.impl_flags,
        max_stack,
        code: layout.code(),
        operands: layout.operands(),
        clauses,
        positions: il.positions.iter().map(|&point| layout.reachable_offset(point)).collect(),
        sequence_points: layout.sequence_points(),
        scopes: layout.scopes(),
        locals: il.locals,
        pool: il.pool,
    })
}

struct Layout<'a> {
    il: &'a Assembler<'a>,
    flow: &'a Flow,
    /// The size of the branch or switch that ends each block.
    exit_sizes: Vec<usize>,
    /// The offset of each block, and lastly the size of the code. All fit in an `i32`.
    starts: Vec<usize>,
}

impl<'a> Layout<'a> {
    fn new(il: &'a Assembler<'a>, flow: &'a Flow) -> Result<Self, Error> {
        let mut layout = Self { il, flow, exit_sizes: vec![0; il.blocks.len()], starts: Vec::new() };
        layout.size_exits_short();
        layout.place_blocks();

        let (blocks, jumps): (Vec<usize>, Vec<Jump>) = layout.jumps().unzip();
        for (block, is_long) in blocks.into_iter().zip(sizing::choose_long(&jumps)) {
            layout.exit_sizes[block] += if is_long { GROWTH } else { 0 };
        }
        layout.place_blocks();
        i32::try_from(layout.starts[il.blocks.len()]).map_err(|_| Error::ImageTooLarge)?;
        Ok(layout)
    }

    fn size_exits_short(&mut self) {
        // Going backwards, this is the first block after the current one that has any bytes.
        let mut next_code = self.il.blocks.len();
        for (index, block) in self.il.blocks.iter().enumerate().rev() {
            if !self.flow.is_reachable(index) {
                continue;
            }
            // A branch into a protected block stays, or a label on it would come to lie inside that block.
            let is_next = |target: usize| {
                (index + 1..=next_code).contains(&target) && self.il.blocks[target].region == block.region
            };
            self.exit_sizes[index] = match &block.exit {
                Exit::Branch(Branch::Br, label) if is_next(self.target(*label)) => 0,
                Exit::Branch(..) => SHORT_BRANCH,
                Exit::Switch(labels) => 5 + 4 * labels.len(),
                Exit::FallThrough | Exit::EnterTry(_) | Exit::Return | Exit::Abandon => 0,
            };
            if self.exit_sizes[index] + self.il.extent(index).len() > 0 {
                next_code = index;
            }
        }
    }

    fn place_blocks(&mut self) {
        self.starts.clear();
        let mut offset = 0;
        for (index, exit_size) in self.exit_sizes.iter().enumerate() {
            self.starts.push(offset);
            if self.flow.is_reachable(index) {
                offset += self.il.extent(index).len() + exit_size;
            }
        }
        self.starts.push(offset);
    }

    fn jumps(&self) -> impl Iterator<Item = (usize, Jump)> {
        self.il.blocks.iter().enumerate().filter_map(|(index, block)| match block.exit {
            Exit::Branch(_, label) if self.exit_sizes[index] > 0 => {
                Some((index, Jump { end: self.starts[index + 1], target: self.starts[self.target(label)] }))
            }
            _ => None,
        })
    }

    fn code(&self) -> Vec<u8> {
        let mut code = Vec::with_capacity(self.starts[self.il.blocks.len()]);
        for (index, block) in self.il.blocks.iter().enumerate().filter(|&(index, _)| self.flow.is_reachable(index)) {
            code.extend_from_slice(&self.il.code[self.il.extent(index)]);
            let end = self.start(index + 1);
            let displacement = |label| self.start(self.target(label)).wrapping_sub(end).cast_signed();
            match (&block.exit, self.exit_sizes[index]) {
                (&Exit::Branch(branch, label), SHORT_BRANCH) => {
                    let short = i8::try_from(displacement(label)).expect("a short branch reaches its target");
                    code.extend_from_slice(&[branch.opcodes().0, short.cast_unsigned()]);
                }
                (&Exit::Branch(branch, label), 1..) => {
                    code.push(branch.opcodes().1);
                    code.extend_from_slice(&displacement(label).to_le_bytes());
                }
                (Exit::Switch(labels), _) => {
                    code.push(opcode::SWITCH.to_le_bytes()[0]);
                    code.extend_from_slice(&narrow(labels.len()).to_le_bytes());
                    code.extend(labels.iter().flat_map(|&label| displacement(label).to_le_bytes()));
                }
                _ => {}
            }
        }
        code
    }

    fn operands(&self) -> Vec<(u32, Operand)> {
        let mut operands = Vec::with_capacity(self.il.operands.len());
        let mut block = 0;
        for &(at, operand) in &self.il.operands {
            while self.il.extent(block).end <= at {
                block += 1;
            }
            operands.extend(self.reachable_offset(Point { block, at }).map(|offset| (offset, operand)));
        }
        operands
    }

    fn clauses(&self) -> Vec<Clause> {
        let range = |(start, end)| (self.start(start), self.start(end));
        let reachable = self.il.regions.clauses.iter().filter(|clause| self.flow.is_reachable(clause.handler.0));
        reachable
            .map(|clause| Clause {
                protected: range(clause.protected),
                handler: range(clause.handler),
                kind: match clause.kind {
                    Handler::Catch(ty) => Handler::Catch(ty),
                    Handler::Filter(block) => Handler::Filter(self.start(block)),
                    Handler::Finally => Handler::Finally,
                    Handler::Fault => Handler::Fault,
                },
            })
            .collect()
    }

    fn sequence_points(&self) -> Vec<SequencePoint> {
        let size = self.start(self.il.blocks.len());
        let mut points: Vec<SequencePoint> = Vec::with_capacity(self.il.debug.points.len());
        for &(point, span) in &self.il.debug.points {
            // A point in unreachable code moves to the next reachable instruction, unless a later one replaces it:
            // its span is still the one in force there.
            let offset = self.offset(point);
            points.pop_if(|last| last.offset == offset);
            if offset < size {
                points.push(SequencePoint { offset, span });
            }
        }
        points
    }

    fn scopes(&self) -> Vec<LocalScope> {
        let debug = &self.il.debug;
        let inner = debug.scopes.iter().filter(|scope| !scope.names.is_empty()).map(|scope| LocalScope {
            range: (self.offset(scope.range.0), self.offset(scope.range.1)),
            names: scope.names.clone(),
        });
        let mut scopes: Vec<LocalScope> = inner.filter(|scope| scope.range.0 < scope.range.1).collect();
        // Debuggers expect the first scope to cover the method.
        if !scopes.is_empty() || !debug.method_names.is_empty() {
            let range = (0, self.start(self.il.blocks.len()));
            scopes.insert(0, LocalScope { range, names: debug.method_names.clone() });
        }
        scopes
    }

    fn target(&self, label: Label) -> usize {
        self.il.labels[label.0].expect("flow analysis saw every reachable branch")
    }

    fn start(&self, block: usize) -> u32 {
        narrow(self.starts[block])
    }

    fn reachable_offset(&self, Point { block, at }: Point) -> Option<u32> {
        self.flow.is_reachable(block).then(|| narrow(self.starts[block] + at - self.il.blocks[block].start))
    }

    fn offset(&self, point: Point) -> u32 {
        self.reachable_offset(point).unwrap_or_else(|| self.start(point.block))
    }
}

fn narrow(offset: usize) -> u32 {
    u32::try_from(offset).expect("the size of the code was checked")
}
