//! The assembler's state, with its labels, locals and transfers of control.

use super::block::{Block, Exit};
use super::body::Pool;
use super::debug::DebugMarks;
use super::regions::Regions;
use super::{Body, Branch, Operand, flow, layout, opcode};
use crate::{Error, ImplFlags, MethodHandle, Module, Type};

/// A branch target in one method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub(super) usize);

/// A local variable of one method. Locals start zeroed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Local(pub(crate) u16);

/// A place between two instructions, whose final offset [`Body::offset`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position(pub(super) usize);

/// A place in the code before layout.
#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub block: usize,
    pub at: usize,
}

/// Assembles the body of one method.
///
/// Every instruction takes its shortest form. Unreachable code is dropped unchecked, as is a `br` to the next
/// instruction, so a caller may emit a closing `ret` or `br` without knowing whether control gets there.
///
/// ```
/// # use jscil_metadata::*;
/// # let mut builder = ModuleBuilder::new("Example");
/// # let object = builder.core_type("System", "Object");
/// # let owner = builder.define_type("", "Numbers", TypeFlags::PUBLIC, Some(object));
/// let abs = builder.define_method(owner, "Abs", MethodFlags::PUBLIC, MethodSig::new_static(Type::I32, [Type::I32]));
/// let module = builder.freeze()?;
///
/// let mut il = Assembler::new(&module, abs);
/// let done = il.new_label();
/// il.ldarg(0);
/// il.dup();
/// il.ldc_i4(0);
/// il.bge(done);
/// il.neg();
/// il.mark(done);
/// il.ret();
/// let body = il.finish()?;
/// assert_eq!((body.code_size(), body.max_stack()), (7, 3));
/// # Ok::<(), Error>(())
/// ```
#[derive(Debug)]
pub struct Assembler<'m> {
    pub(super) module: &'m Module,
    pub(super) method: MethodHandle,
    pub(super) impl_flags: ImplFlags,
    /// The instructions so far, without the branches.
    pub(super) code: Vec<u8>,
    /// Never empty; the last is being filled.
    pub(super) blocks: Vec<Block>,
    /// The block at which each label is marked.
    pub(super) labels: Vec<Option<usize>>,
    pub(super) locals: Vec<Type>,
    pub(super) operands: Vec<(usize, Operand)>,
    pub(super) pool: Pool,
    pub(super) positions: Vec<Point>,
    pub(super) regions: Regions,
    pub(super) debug: DebugMarks,
    reachable: bool,
}

impl<'m> Assembler<'m> {
    /// Starts the body of `method`, which `module` must define.
    pub fn new(module: &'m Module, method: MethodHandle) -> Self {
        assert!(module.method(method).def().has_body(), "`{}` cannot have a body", module.method_name(method));
        Self {
            module,
            method,
            impl_flags: ImplFlags::empty(),
            code: Vec::new(),
            blocks: vec![Block::new(0, 0)],
            labels: Vec::new(),
            locals: Vec::new(),
            operands: Vec::new(),
            pool: Pool::default(),
            positions: Vec::new(),
            regions: Regions::default(),
            debug: DebugMarks::default(),
            reachable: true,
        }
    }

    /// The module that the method belongs to.
    pub fn module(&self) -> &'m Module {
        self.module
    }

    /// The method being assembled.
    pub fn method(&self) -> MethodHandle {
        self.method
    }

    /// Adds implementation flags that depend on the body, such as on its size.
    pub fn add_impl_flags(&mut self, flags: ImplFlags) {
        self.impl_flags |= flags;
    }

    /// Roughly the bytes emitted so far, before branches are sized and unreachable code is dropped.
    pub fn estimated_size(&self) -> usize {
        self.code.len() + 2 * self.blocks.len()
    }

    /// Declares a local. Declaring too many makes [`finish`](Self::finish) fail.
    pub fn new_local(&mut self, ty: Type) -> Local {
        self.locals.push(ty);
        Local(u16::try_from(self.locals.len() - 1).unwrap_or(u16::MAX))
    }

    /// The type of a local.
    pub fn local_type(&self, local: Local) -> &Type {
        &self.locals[usize::from(local.0)]
    }

    /// Makes a label, which must be marked once if reachable code branches to it.
    pub fn new_label(&mut self) -> Label {
        self.labels.push(None);
        Label(self.labels.len() - 1)
    }

    /// Places a label before the next instruction.
    pub fn mark(&mut self, label: Label) {
        if self.labels[label.0].is_some() {
            self.broken(format_args!("label {} is marked twice", label.0));
        }
        if self.current().start != self.code.len() {
            self.end_block(Exit::FallThrough);
        }
        self.labels[label.0] = Some(self.blocks.len() - 1);
        self.reachable = true;
    }

    /// False between an unconditional transfer and the next label, where code is certainly unreachable.
    pub fn is_reachable(&self) -> bool {
        self.reachable
    }

    /// Remembers the place before the next instruction.
    pub fn position(&mut self) -> Position {
        self.positions.push(self.point());
        Position(self.positions.len() - 1)
    }

    /// Emits a branch. Only [`Branch::Leave`] may go out of a protected block or a catch handler.
    pub fn branch(&mut self, branch: Branch, target: Label) {
        self.current().apply(branch.pops(), 0);
        self.end_block(Exit::Branch(branch, target));
    }

    /// Emits `switch`, which falls through when the index is out of range.
    pub fn switch(&mut self, targets: &[Label]) {
        if targets.is_empty() {
            return self.pop();
        }
        self.current().apply(1, 0);
        self.end_block(Exit::Switch(targets.to_vec()));
    }

    /// Emits `ret`.
    pub fn ret(&mut self) {
        let returns_value = self.module.signature(self.method).ret != Type::Void;
        self.emit(opcode::RET, usize::from(returns_value), 0);
        self.end_block(Exit::Return);
    }

    /// Emits `throw`.
    pub fn throw(&mut self) {
        self.emit(opcode::THROW, 1, 0);
        self.end_block(Exit::Abandon);
    }

    /// Emits `rethrow`.
    pub fn rethrow(&mut self) {
        self.emit(opcode::RETHROW, 0, 0);
        self.end_block(Exit::Abandon);
    }

    /// Emits `endfinally`, to leave a finally or fault handler before its end.
    pub fn endfinally(&mut self) {
        self.emit(opcode::ENDFINALLY, 0, 0);
        self.end_block(Exit::Abandon);
    }

    /// Checks the flow of control, sizes the branches and computes the stack depth.
    ///
    /// # Errors
    /// If the method has too many locals or handlers, or too deep a stack.
    ///
    /// # Panics
    /// If reachable code underflows the stack, reaches a label with two depths, returns with values left over,
    /// branches to an unmarked label, crosses the edge of a region illegally, or runs off the end.
    pub fn finish(self) -> Result<Body, Error> {
        if self.locals.len() > usize::from(u16::MAX) {
            return Err(Error::TooManyLocals(self.module.method_name(self.method)));
        }
        if self.regions.is_open() {
            self.broken(format_args!("`begin_try` has no `end_try`"));
        }
        let flow = flow::analyse(&self);
        layout::lay_out(self, &flow)
    }

    pub(super) fn emit(&mut self, opcode: u16, pops: usize, pushes: usize) {
        let [prefix, code] = opcode.to_be_bytes();
        if prefix != 0 {
            self.code.push(prefix);
        }
        self.code.push(code);
        self.current().apply(pops, pushes);
    }

    pub(super) fn end_block(&mut self, exit: Exit) {
        self.reachable &= exit.falls_through();
        self.current().exit = exit;
        self.blocks.push(Block::new(self.code.len(), self.regions.current()));
    }

    pub(super) fn current(&mut self) -> &mut Block {
        self.blocks.last_mut().expect("there is always a block")
    }

    pub(super) fn point(&self) -> Point {
        Point { block: self.blocks.len() - 1, at: self.code.len() }
    }

    /// Where a block's bytes are in `code`.
    pub(super) fn extent(&self, block: usize) -> std::ops::Range<usize> {
        self.blocks[block].start..self.blocks.get(block + 1).map_or(self.code.len(), |next| next.start)
    }

    #[track_caller]
    pub(super) fn broken(&self, problem: std::fmt::Arguments<'_>) -> ! {
        panic!("invalid CIL in `{}`: {problem}", self.module.method_name(self.method));
    }
}
