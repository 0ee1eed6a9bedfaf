//! Functions, blocks and instructions.

use jscil_abi::{DirectChain, HiddenArgument, ParentScope, ScopeField};
use jscil_hir::{
    BinaryOp, CallableId, Constant, Intrinsic, ResumeMode, ScopeId, SetMode, Span, StringId, SuspendKind, UnaryOp,
};
use la_arena::{Arena, Idx};
use smallvec::SmallVec;

use crate::{Rep, Type};

/// An instruction of one [`Function`], and the value that it gives.
pub type Value = Idx<Inst>;
/// A block of one [`Function`].
pub type BlockId = Idx<Block>;
/// A variable that is assigned in a protected region and read by its handler. An exception can happen between any two
/// assignments, so no phi can describe it.
pub type Slot = Idx<Type>;

/// The code of one callable.
#[derive(Debug)]
#[non_exhaustive]
pub struct Function {
    /// The callable.
    pub callable: CallableId,
    /// The instructions. Constants are in no block, and nor are those that a pass has removed.
    pub insts: Arena<Inst>,
    /// The blocks.
    pub blocks: Arena<Block>,
    /// The blocks that can be reached, in order. The first only finds scope objects, and runs again on each resumption.
    pub order: Vec<BlockId>,
    /// The type of each slot.
    pub slots: Arena<Type>,
}

/// A straight run of instructions.
#[derive(Debug)]
#[non_exhaustive]
pub struct Block {
    /// The blocks whose exit leads here, each once.
    pub preds: SmallVec<[BlockId; 2]>,
    /// Its [`Op::Phi`]s.
    pub phis: Vec<Value>,
    /// Its other instructions.
    pub insts: Vec<Value>,
    /// How it ends.
    pub exit: Exit,
    /// The block that an exception in this one goes to, or `None` if it leaves the function.
    pub handler: Option<BlockId>,
    /// The header of the innermost loop around it. That of a header is the loop outside its own.
    pub outer_loop: Option<BlockId>,
    /// Whether it is the header of a loop.
    pub is_header: bool,
}

/// An operation with its operands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inst {
    /// What it does.
    pub op: Op,
    /// Its operands.
    pub args: SmallVec<[Value; 4]>,
    /// What its value can be.
    pub ty: Type,
    /// How its value is held.
    pub rep: Rep,
    /// The source text to report if it throws or calls.
    pub span: Option<Span>,
}

/// An operation. The comments give the operands. *Leaves* are the objects of the callable's own scopes that the layout
/// facade names for the operation.
#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    /// A constant.
    Constant(Constant),
    /// The argument at a position.
    Parameter(u32),
    /// `this`, the callee or `new.target`.
    Hidden(HiddenArgument),
    /// One operand for each predecessor.
    Phi,

    /// The object of a resumable callable's own scope.
    OwnState(ScopeId),
    /// The object of an enclosing scope, or a module frame.
    ParentScope(ParentScope, ScopeId),
    /// `leaves…`: pushes a scope, by making its object.
    NewScope(ScopeId),
    /// `object`: clones the object of a loop head.
    RenewScope(ScopeId),
    /// `object`: reads a captured variable.
    LoadField(ScopeField),
    /// `object, value`: assigns a captured variable.
    StoreField(ScopeField),
    /// `leaves…`: builds the chain of a callable.
    Chain(CallableId),
    /// `chain` or `leaves…`: makes a function object or a class.
    Closure(CallableId),
    /// `value`: throws if it is the hole, and otherwise has it. The string is the name of the variable.
    CheckHole(StringId),

    /// Reads a slot, at the start of a handler.
    LoadSlot(Slot),
    /// `value`: assigns a slot.
    StoreSlot(Slot),
    /// `value`: shows a debugger what an uncaptured variable now holds.
    Reveal(jscil_hir::BindingId),
    /// What was thrown, at the start of a handler.
    Caught,
    /// What the callable was resumed with, after [`Exit::Suspend`].
    Sent,
    /// Whether it was resumed in this way.
    ResumedBy(ResumeMode),
    /// Throws if the stack is nearly full, and lets the host stop the script.
    CheckStack,

    /// Reads a global, leniently if the flag is set.
    GetGlobal(StringId, bool),
    /// `value`: assigns a global, strictly if the flag is set.
    SetGlobal(StringId, bool),
    /// `object`: reads a named property.
    Get(StringId),
    /// `object, value`: assigns a named property.
    Set(StringId, SetMode),
    /// `object, key`: reads a property.
    GetKeyed,
    /// `object, key, value`: assigns a property.
    SetKeyed(SetMode),
    /// `values…`: makes an object with these names.
    Object(Box<[StringId]>),
    /// `elements…`: makes an array.
    Array,

    /// `value`: an operator or conversion.
    Unary(UnaryOp),
    /// `left, right`: an operator.
    Binary(BinaryOp),
    /// `value`: whether `typeof` gives this name.
    TypeIs(TypeName),
    /// `operands…`: an operation of the runtime, with the text of its site.
    Intrinsic(Intrinsic, Option<StringId>),

    /// `callee, this, arguments…`: calls through a function object that the string describes.
    Call(StringId),
    /// `callee, new.target, arguments…`: constructs through a function object that the string describes.
    Construct(StringId),
    /// `callee`: throws unless it is a constructor, if the flag is set, or else a function.
    CheckCallee(StringId, bool),
    /// `callee, this, new.target, arguments…`: calls a known callable. An operand that it does not need is `undefined`.
    CallDirect(CallableId, DirectChain),
    /// `new.target`: makes the `this` of a known constructor.
    Allocate,
    /// `result, this`: the value of a construction.
    ConstructResult,
}

/// A result of `typeof` that has a quick test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant is the result of that name")]
pub enum TypeName {
    Undefined,
    Boolean,
    Number,
    String,
    Object,
    Function,
}

/// How a block ends. Its successors are distinct.
#[derive(Clone, Debug, PartialEq)]
pub enum Exit {
    /// Goes on in another block.
    Jump(BlockId),
    /// Goes to the first block if the value is truthy, and otherwise to the second.
    Branch(Value, BlockId, BlockId),
    /// Goes to the case whose integer is `===` the value, or else to the last block. The cases are sorted.
    Switch(Value, Box<[(i32, BlockId)]>, BlockId),
    /// Enters a protected region at the first block. The edge to the second, its handler, stands for every exception.
    Try(BlockId, BlockId),
    /// Hands a value to the driver, and goes on in the block when resumed.
    Suspend(SuspendKind, Value, BlockId),
    /// Returns a value.
    Return(Value),
    /// Throws a value, to the block's handler if it has one.
    Throw(Value),
}

impl Exit {
    /// The blocks that it can lead to.
    pub fn successors(&self) -> impl Iterator<Item = BlockId> {
        let (cases, others): (&[_], _) = match *self {
            Self::Jump(next) | Self::Suspend(_, _, next) => (&[], [Some(next), None]),
            Self::Branch(_, first, second) | Self::Try(first, second) => (&[], [Some(first), Some(second)]),
            Self::Switch(_, ref cases, default) => (cases, [Some(default), None]),
            Self::Return(_) | Self::Throw(_) => (&[], [None, None]),
        };
        cases.iter().map(|&(_, block)| block).chain(others.into_iter().flatten())
    }

    /// The value that it uses.
    pub fn operand(&self) -> Option<Value> {
        match *self {
            Self::Branch(value, ..)
            | Self::Switch(value, ..)
            | Self::Suspend(_, value, _)
            | Self::Return(value)
            | Self::Throw(value) => Some(value),
            Self::Jump(_) | Self::Try(..) => None,
        }
    }

    pub(crate) fn operand_mut(&mut self) -> Option<&mut Value> {
        match self {
            Self::Branch(value, ..)
            | Self::Switch(value, ..)
            | Self::Suspend(_, value, _)
            | Self::Return(value)
            | Self::Throw(value) => Some(value),
            Self::Jump(_) | Self::Try(..) => None,
        }
    }
}

impl Op {
    /// How its value is held, unless that is a JavaScript value, whose type decides.
    pub(crate) fn fixed_rep(&self) -> Option<Rep> {
        match *self {
            Self::OwnState(scope) | Self::ParentScope(_, scope) | Self::NewScope(scope) | Self::RenewScope(scope) => {
                Some(Rep::Scope(scope))
            }
            Self::Chain(_) => Some(Rep::Chain),
            Self::StoreField(_)
            | Self::StoreSlot(_)
            | Self::Reveal(_)
            | Self::CheckStack
            | Self::SetGlobal(..)
            | Self::Set(..)
            | Self::SetKeyed(_)
            | Self::CheckCallee(..) => Some(Rep::Nothing),
            Self::Intrinsic(op, _) if op.signature().returns == jscil_hir::Returns::Nothing => Some(Rep::Nothing),
            _ => None,
        }
    }
}

impl Function {
    /// The constant that a value is.
    pub fn constant(&self, value: Value) -> Option<Constant> {
        match self.insts[value].op {
            Op::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    /// The phis and other instructions of every block, in order.
    pub fn values(&self) -> impl Iterator<Item = Value> {
        self.order.iter().flat_map(|&block| self.blocks[block].values())
    }

    pub(crate) fn add_constant(&mut self, constant: Constant) -> Value {
        let ty = Type::of(constant);
        self.insts.alloc(Inst { op: Op::Constant(constant), args: SmallVec::new(), ty, rep: ty.rep(), span: None })
    }
}

impl Block {
    /// Its phis, then its other instructions.
    pub fn values(&self) -> impl Iterator<Item = Value> {
        self.phis.iter().chain(&self.insts).copied()
    }

    /// Whether it may run more than once in a call.
    pub fn is_in_loop(&self) -> bool {
        self.is_header || self.outer_loop.is_some()
    }
}

/// The position of an item in its arena, for tables that are plain vectors.
pub(crate) fn index<T>(id: Idx<T>) -> usize {
    id.into_raw().into_u32() as usize
}
