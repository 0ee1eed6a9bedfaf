//! Builds blocks, and turns assignments to variables into SSA values as it goes.
//!
//! The algorithm is that of Braun and others, "Simple and Efficient Construction of Static Single Assignment Form"
//! (2013), with a work stack in place of recursion. A block is *sealed* once all its predecessors are known, which is
//! late only for the header of a loop. Phis that turn out to choose nothing are left for a pass to remove.

use jscil_hir::{BindingId, CallableId, Constant, ScopeId, Span};
use la_arena::Arena;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::{Block, BlockId, Exit, Function, Inst, Op, Rep, Type, Value};

/// Something that has a current value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Variable {
    Binding(BindingId),
    /// The object of a loop head.
    Scope(ScopeId),
    /// One of lowering's own.
    Temporary(u32),
}

pub(super) struct Builder {
    pub function: Function,
    /// The block being filled, or `None` in code that cannot be reached, which is dropped.
    pub current: Option<BlockId>,
    /// What blocks get as they are begun.
    pub handler: Option<BlockId>,
    pub outer_loop: Option<BlockId>,
    pub undefined: Value,
    definitions: FxHashMap<(BlockId, Variable), Value>,
    /// The phis of each unsealed block.
    incomplete: FxHashMap<BlockId, Vec<(Variable, Value)>>,
    /// Phis that are waiting for their operands.
    pending: Vec<(BlockId, Variable, Value)>,
    temporaries: u32,
}

impl Builder {
    /// Starts in the second block, since the first is for [`Self::add_to_first_block`].
    pub fn new(callable: CallableId) -> Self {
        let (insts, blocks, slots) = (Arena::new(), Arena::new(), Arena::new());
        let mut function = Function { callable, insts, blocks, order: Vec::new(), slots };
        let mut this = Self {
            undefined: function.add_constant(Constant::Undefined),
            function,
            current: None,
            handler: None,
            outer_loop: None,
            definitions: FxHashMap::default(),
            incomplete: FxHashMap::default(),
            pending: Vec::new(),
            temporaries: 0,
        };
        let (first, second) = (this.new_block(), this.new_block());
        this.function.order.push(first);
        this.current = Some(first);
        this.go_on_in(second);
        this
    }

    pub fn new_block(&mut self) -> BlockId {
        self.function.blocks.alloc(Block {
            preds: SmallVec::new(),
            phis: Vec::new(),
            insts: Vec::new(),
            exit: Exit::Return(self.undefined),
            handler: None,
            outer_loop: None,
            is_header: false,
        })
    }

    /// Starts to fill a block that nothing else will jump to.
    pub fn begin(&mut self, id: BlockId) {
        debug_assert!(self.current.is_none(), "the previous block has no exit");
        let block = &mut self.function.blocks[id];
        if !block.preds.is_empty() {
            (block.handler, block.outer_loop) = (self.handler, self.outer_loop);
            self.function.order.push(id);
            self.current = Some(id);
        }
    }

    pub fn end(&mut self, exit: Exit) {
        let Some(block) = self.current.take() else { return };
        for successor in exit.successors() {
            self.function.blocks[successor].preds.push(block);
        }
        self.function.blocks[block].exit = exit;
    }

    pub fn go_on_in(&mut self, block: BlockId) {
        self.end(Exit::Jump(block));
        self.begin(block);
    }

    /// Starts a loop, and returns its header.
    pub fn begin_loop(&mut self) -> BlockId {
        let header = self.new_block();
        self.go_on_in(header);
        self.function.blocks[header].is_header = true;
        self.function.blocks[header].outer_loop = self.outer_loop.replace(header);
        self.incomplete.insert(header, Vec::new());
        header
    }

    /// Jumps back to the header, and seals it.
    pub fn end_loop(&mut self, header: BlockId) {
        self.end(Exit::Jump(header));
        self.outer_loop = self.function.blocks[header].outer_loop;
        let phis = self.incomplete.remove(&header).unwrap_or_default();
        self.pending.extend(phis.into_iter().map(|(variable, phi)| (header, variable, phi)));
        self.complete_phis();
    }

    pub fn add(&mut self, op: Op, args: &[Value], span: Option<Span>) -> Value {
        self.current.map_or(self.undefined, |block| self.add_to(block, op, args, span))
    }

    pub fn add_to_first_block(&mut self, op: Op) -> Value {
        self.add_to(self.function.order[0], op, &[], None)
    }

    pub fn add_to(&mut self, block: BlockId, op: Op, args: &[Value], span: Option<Span>) -> Value {
        let rep = op.fixed_rep().unwrap_or(Rep::Tagged);
        let value = self.function.insts.alloc(Inst { op, args: args.into(), ty: Type::ANY, rep, span });
        self.function.blocks[block].insts.push(value);
        value
    }

    pub fn temporary(&mut self) -> Variable {
        self.temporaries += 1;
        Variable::Temporary(self.temporaries)
    }

    pub fn write(&mut self, variable: Variable, value: Value) {
        if let Some(block) = self.current {
            self.definitions.insert((block, variable), value);
        }
    }

    pub fn read(&mut self, variable: Variable) -> Value {
        self.current.map_or(self.undefined, |block| self.read_in(block, variable))
    }

    /// The value of a variable at the end of a block.
    pub fn read_in(&mut self, block: BlockId, variable: Variable) -> Value {
        let value = self.find(block, variable);
        self.complete_phis();
        value
    }

    fn find(&mut self, start: BlockId, variable: Variable) -> Value {
        let mut block = start;
        let value = loop {
            if let Some(&value) = self.definitions.get(&(block, variable)) {
                break value;
            }
            let Block { ref preds, is_header, .. } = self.function.blocks[block];
            match preds[..] {
                // Only a path that no run takes can lack a definition.
                [] => break self.undefined,
                [only] if !is_header => block = only,
                _ => break self.add_phi(block, variable),
            }
        };
        if block != start {
            self.definitions.insert((start, variable), value);
        }
        value
    }

    fn add_phi(&mut self, block: BlockId, variable: Variable) -> Value {
        let rep = if let Variable::Scope(scope) = variable { Rep::Scope(scope) } else { Rep::Tagged };
        let phi =
            self.function.insts.alloc(Inst { op: Op::Phi, args: SmallVec::new(), ty: Type::ANY, rep, span: None });
        self.function.blocks[block].phis.push(phi);
        self.definitions.insert((block, variable), phi);
        match self.incomplete.get_mut(&block) {
            Some(waiting) => waiting.push((variable, phi)),
            None => self.pending.push((block, variable, phi)),
        }
        phi
    }

    fn complete_phis(&mut self) {
        while let Some((block, variable, phi)) = self.pending.pop() {
            for position in 0..self.function.blocks[block].preds.len() {
                let value = self.find(self.function.blocks[block].preds[position], variable);
                self.function.insts[phi].args.push(value);
            }
        }
    }
}
