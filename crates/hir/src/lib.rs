//! The high-level intermediate representation: a whole JavaScript program, desugared to a small core.
//!
//! A [`Program`] holds the modules, callables, scopes, bindings and classes of one compilation in arenas, so every id
//! is unique across modules. Each [`Callable`] has a tree-shaped [`Body`].
//!
//! Invariants:
//! - Names are resolved. A variable is a [`BindingId`]; only true externs are reached by name.
//! - There is no sugar: one loop, one jump, no patterns, no implicit conversions of control flow. `this`,
//!   `new.target`, `arguments`, home objects and private names are ordinary bindings, so capturing them needs no rule.
//! - The HIR says nothing about captures or storage. That is for `jscil-abi` to decide.
//!
//! A program prints through `Display`, and [`Program::verify`] checks each [`Rule`].
//!
//! ```
//! use jscil_hir::{Body, Constant, Expr, Node, Stmt};
//!
//! let mut body = Body::default();
//! let answer = body.exprs.alloc(Expr::Constant(Constant::Number(42.0)));
//! let done = body.stmts.alloc(Stmt::Return(answer));
//! body.for_each_child(Node::Stmt(done), |child| assert_eq!(child, Node::Expr(answer)));
//! ```

mod body;
mod intrinsic;
mod print;
mod program;
mod strings;
mod verify;
mod walk;

pub use body::{
    BinaryOp, Body, Case, Constant, Expr, ExprId, Hidden, LabelId, LogicalOp, ResumeMode, SetMode, Stmt, StmtId,
    SuspendKind, UnaryOp,
};
pub use intrinsic::{Context, Intrinsic, IntrinsicSignature, Returns};
pub use program::{
    Binding, BindingId, BindingKind, Callable, CallableId, CallableKind, Class, ClassId, ClassMember, Flavor,
    HiddenArguments, Initial, MemberKind, Module, ModuleId, ModuleKind, Position, Program, Request, RequestKind, Scope,
    ScopeId, ScopeKind, Span,
};
pub use strings::{StringId, Strings};
pub use verify::{Rule, Violation};
pub use walk::Node;
