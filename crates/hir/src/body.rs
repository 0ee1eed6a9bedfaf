//! Statements and expressions. Operands are evaluated in the order of their fields, and each node has one parent.

use la_arena::{Arena, ArenaMap, Idx};

use crate::{BindingId, CallableId, ClassId, Intrinsic, ScopeId, Span, StringId};

/// A statement in one [`Body`].
pub type StmtId = Idx<Stmt>;
/// An expression in one [`Body`].
pub type ExprId = Idx<Expr>;

/// A jump target, unique in one [`Body`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LabelId(pub u32);

/// The code of one callable. Every node in the arenas is reachable from `root`.
#[derive(Debug, Default)]
pub struct Body {
    /// The statements.
    pub stmts: Arena<Stmt>,
    /// The expressions.
    pub exprs: Arena<Expr>,
    /// The place to report for each expression that has one.
    pub spans: ArenaMap<ExprId, Span>,
    /// What a call runs. Reaching the end returns `undefined`.
    pub root: Vec<StmtId>,
}

/// A statement.
#[derive(Clone, Debug)]
pub enum Stmt {
    /// Evaluates an expression and drops its value.
    Expr(ExprId),
    /// Runs statements in order.
    Block(Box<[StmtId]>),
    /// Enters a fresh instance of a scope and runs the statement in it.
    Scoped(ScopeId, StmtId),
    /// Replaces the instance of the innermost scope, a loop head, by a copy of it.
    RenewScope(ScopeId),
    /// Chooses by truthiness.
    If {
        /// The condition.
        test: ExprId,
        /// What runs if it is truthy.
        then: StmtId,
        /// What runs if not.
        otherwise: Option<StmtId>,
    },
    /// Repeats a statement until something jumps out of it.
    Loop(StmtId),
    /// Runs a statement that [`Stmt::Break`] can leave.
    Labeled(LabelId, StmtId),
    /// Jumps to the end of an enclosing [`Stmt::Labeled`]. `continue` is a jump to the end of the loop's body.
    Break(LabelId),
    /// Compares a value with each case's test by `===`, then runs the bodies from the match on.
    Switch(ExprId, Box<[Case]>),
    /// Returns a value. In a resumable callable this completes the generator or resolves the promise.
    Return(ExprId),
    /// Throws a value.
    Throw(ExprId),
    /// Catches what `body` throws.
    TryCatch {
        /// The protected code.
        body: StmtId,
        /// A temporary that receives the thrown value.
        caught: BindingId,
        /// What runs after a throw.
        handler: StmtId,
    },
    /// Runs `finalizer` however `body` ends.
    TryFinally {
        /// The protected code.
        body: StmtId,
        /// What always runs.
        finalizer: StmtId,
    },
}

impl Stmt {
    /// The expression that the statement starts by evaluating, if it does. Its place is that of the statement.
    pub fn operand(&self) -> Option<ExprId> {
        match *self {
            Self::Expr(operand)
            | Self::If { test: operand, .. }
            | Self::Switch(operand, _)
            | Self::Return(operand)
            | Self::Throw(operand) => Some(operand),
            Self::Block(_)
            | Self::Scoped(..)
            | Self::RenewScope(_)
            | Self::Loop(_)
            | Self::Labeled(..)
            | Self::Break(_)
            | Self::TryCatch { .. }
            | Self::TryFinally { .. } => None,
        }
    }
}

/// One clause of a [`Stmt::Switch`].
#[derive(Clone, Copy, Debug)]
pub struct Case {
    /// The value to compare with, or `None` for `default`.
    pub test: Option<ExprId>,
    /// The code, which falls through to the next case.
    pub body: StmtId,
}

/// An expression. Its value is a JavaScript value, the hole, or an opaque record from an intrinsic.
#[derive(Clone, Debug)]
pub enum Expr {
    /// A constant.
    Constant(Constant),
    /// Reads a binding: one of an enclosing scope, or an exported one of another module.
    Read {
        /// The variable.
        binding: BindingId,
        /// Whether to throw a `ReferenceError` if it holds the hole.
        checked: bool,
    },
    /// Writes a binding, and has the written value.
    Write {
        /// The variable.
        binding: BindingId,
        /// Its new value.
        value: ExprId,
        /// Whether to throw a `ReferenceError`, once `value` is evaluated, if the binding holds the hole.
        checked: bool,
    },
    /// A hidden argument of this callable.
    Hidden(Hidden),
    /// Reads a global by name.
    GetGlobal {
        /// The name.
        name: StringId,
        /// Whether a missing global is `undefined`, as under `typeof`, rather than a `ReferenceError`.
        lenient: bool,
    },
    /// Assigns a global by name, and has the assigned value.
    SetGlobal {
        /// The name.
        name: StringId,
        /// The value.
        value: ExprId,
        /// Whether failure throws.
        strict: bool,
    },
    /// `object.name`, where the name is not an array index.
    Get(ExprId, StringId),
    /// `object.name = value`, where the name is not an array index. It has the assigned value.
    Set {
        /// The receiver.
        object: ExprId,
        /// The property.
        name: StringId,
        /// The value.
        value: ExprId,
        /// What kind of store it is.
        mode: SetMode,
    },
    /// `object[key]`.
    GetKeyed(ExprId, ExprId),
    /// `object[key] = value`. It has the assigned value.
    SetKeyed {
        /// The receiver.
        object: ExprId,
        /// The key, converted after the value is evaluated.
        key: ExprId,
        /// The value.
        value: ExprId,
        /// What kind of store it is.
        mode: SetMode,
    },
    /// A unary operator or conversion.
    Unary(UnaryOp, ExprId),
    /// A binary operator that evaluates both operands.
    Binary(BinaryOp, ExprId, ExprId),
    /// A short-circuiting operator.
    Logical(LogicalOp, ExprId, ExprId),
    /// `test ? then : otherwise`.
    Conditional(ExprId, ExprId, ExprId),
    /// Calls a value.
    Call {
        /// The function.
        callee: ExprId,
        /// The receiver, or `None` for `undefined`.
        this: Option<ExprId>,
        /// The arguments.
        arguments: Box<[ExprId]>,
        /// How a `TypeError` names the callee.
        description: StringId,
    },
    /// `object.name(arguments)`, where the name is not an array index.
    CallMethod {
        /// The receiver.
        object: ExprId,
        /// The property that holds the function.
        name: StringId,
        /// The arguments.
        arguments: Box<[ExprId]>,
        /// How a `TypeError` names the callee.
        description: StringId,
    },
    /// `new callee(arguments)`, or the construction that `super(arguments)` does.
    New {
        /// The constructor.
        callee: ExprId,
        /// The value of `new.target`, or `None` for the constructor itself.
        new_target: Option<ExprId>,
        /// The arguments.
        arguments: Box<[ExprId]>,
        /// How a `TypeError` names the callee.
        description: StringId,
    },
    /// Makes a function object for a callable written in the innermost scope. Each callable has at most one.
    Closure(CallableId),
    /// Makes the constructor of a class whose scope is the innermost one. Intrinsics then give it its members.
    Class(ClassId),
    /// Makes an object with data properties whose names are distinct and are not array indices.
    Object(Box<[(StringId, ExprId)]>),
    /// Makes an array. An element that is the hole is absent.
    Array(Box<[ExprId]>),
    /// Calls an operation of the runtime.
    Intrinsic {
        /// The operation.
        op: Intrinsic,
        /// The text of its site, exactly if its context is [`Context::Site`](crate::Context::Site).
        text: Option<StringId>,
        /// As many operands as its signature says.
        operands: Box<[ExprId]>,
    },
    /// Hands a value to whatever drives this resumable callable, and has the value that it is resumed with. It never
    /// throws or returns by itself: the code after it looks at [`Expr::ResumedBy`].
    Suspend(SuspendKind, ExprId),
    /// Whether the latest suspension was resumed in this way.
    ResumedBy(ResumeMode),
    /// Runs a statement, which may jump out, and then evaluates an expression.
    Then(StmtId, ExprId),
}

/// A value known at compile time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant {
    /// `undefined`.
    Undefined,
    /// `null`.
    Null,
    /// The marker of a dead zone, an absent element or a finished iteration. Scripts never see it.
    Hole,
    /// A boolean.
    Bool(bool),
    /// A number.
    Number(f64),
    /// A string.
    String(StringId),
}

/// An argument that is passed only to callables that use it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Hidden {
    /// The receiver as passed, before sloppy mode's coercion. When an ordinary function or the constructor of a base
    /// class is called by `new`, this is the new object. A derived constructor has none.
    This,
    /// The function object that was called.
    Callee,
    /// `new.target`.
    NewTarget,
}

/// The kinds of property store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SetMode {
    /// An assignment whose failure is silent.
    Sloppy,
    /// An assignment whose failure throws.
    Strict,
    /// `CreateDataPropertyOrThrow`, as for a class field.
    Define,
}

/// A unary operator or conversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    /// `!x`.
    Not,
    /// `-x`.
    Negate,
    /// `~x`.
    BitNot,
    /// `typeof x`.
    TypeOf,
    /// `+x`.
    ToNumber,
    /// `ToNumeric(x)`: the value of a postfix update.
    ToNumeric,
    /// `ToString(x)`, as in a template literal.
    ToString,
    /// `ToNumeric(x)` plus one.
    Increment,
    /// `ToNumeric(x)` minus one.
    Decrement,
    /// Whether `x` is `null` or `undefined`.
    IsNullish,
    /// Whether `x` is an object.
    IsObject,
}

/// A binary operator. `a != b` is `!(a == b)`. Strict equality also works on the hole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each variant is the JavaScript operator of that name")]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Exponent,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    LooseEqual,
    StrictEqual,
    In,
    InstanceOf,
}

/// A short-circuiting operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LogicalOp {
    /// `&&`.
    And,
    /// `||`.
    Or,
    /// `??`.
    Coalesce,
}

/// Why a callable suspends. The numbers are those of the runtime's `Suspension`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SuspendKind {
    /// A generator has bound its parameters, and its caller gets the generator object. It is only ever resumed by
    /// [`ResumeMode::Next`].
    Start = 1,
    /// The value is yielded.
    Yield = 2,
    /// The value is an inner iterator's result, which a synchronous `yield*` passes on untouched.
    YieldResult = 3,
    /// The value is awaited.
    Await = 4,
}

/// How a callable is resumed. The numbers are those of the runtime's `ResumeMode`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ResumeMode {
    /// By `next`, or by a fulfilled promise.
    Next = 0,
    /// By `throw`, or by a rejected promise.
    Throw = 1,
    /// By `return`.
    Return = 2,
}
