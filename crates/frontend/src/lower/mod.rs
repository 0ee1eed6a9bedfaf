//! Desugars an analysed syntax tree to HIR.
//!
//! Each submodule lowers one family of constructs. They share these conventions:
//! - A function that takes `out` appends the statements that must run before the expression or [`Place`] it returns.
//! - An expression node has one parent, so a value that is needed twice is held as an [`Operand`].
//! - Nodes may be built in any order; only their place in the tree decides when they run.
//!
//! [`Place`]: places::Place
//! [`Operand`]: build::Operand

mod arguments;
mod assignments;
mod build;
mod calls;
mod classes;
mod constant_data;
mod describe;
mod disposal;
mod dynamic_code;
mod expressions;
mod functions;
mod graph;
mod iteration;
mod jumps;
mod literals;
mod loops;
mod modules;
mod patterns;
mod places;
mod private_names;
mod receiver;
mod statements;
mod suspension;
mod top_level;
mod variable_tables;
mod variables;

use std::cell::RefCell;

use jscil_hir::{self as hir, BindingId, CallableId, ExprId, ModuleId, StmtId};
use la_arena::{Arena, ArenaMap, Idx, RawIdx};
use oxc_span::Span;

pub(crate) use graph::lower_graph;

use crate::analysis::{Analysis, SymbolId};
use crate::diagnostic::{Code, Reporter};
use crate::graph::Links;

/// The id that the next allocation in an arena will have.
fn next_id<T>(arena: &Arena<T>) -> Idx<T> {
    Idx::from_raw(RawIdx::from_u32(u32::try_from(arena.len()).expect("arena indices are 32 bits")))
}

type Statements = Vec<StmtId>;

struct Lowerer<'a, 'l, 'r> {
    program: &'l mut hir::Program,
    analysis: &'l Analysis<'a>,
    reporter: &'l mut Reporter<'r>,
    source: &'a str,
    module: ModuleId,
    links: &'l Links<'a>,
    /// The module's link step, if it has one.
    link: Option<CallableId>,
    /// The program's strings. They and the frame's body are in cells so that calls that build nodes can nest.
    strings: RefCell<hir::Strings>,
    storage: ArenaMap<SymbolId<'a>, variables::Storage>,
    /// The innermost callable.
    frame: Frame<'a>,
    /// The enclosing callables that have a `this` of their own, innermost last.
    receivers: Vec<receiver::Receiver>,
    /// The enclosing classes, innermost last.
    classes: Vec<classes::ClassContext<'a>>,
    /// Where the text being lowered starts in the module's source.
    span_offset: u32,
    /// The call of `Function` that made the text being lowered, if it is not the file's own.
    generated_at: Option<Span>,
}

/// The state of the callable being lowered.
struct Frame<'a> {
    callable: CallableId,
    flavor: hir::Flavor,
    strict: bool,
    body: RefCell<hir::Body>,
    hidden: hir::HiddenArguments,
    own_scope: hir::ScopeId,
    /// The innermost scope.
    scope: hir::ScopeId,
    temporaries: build::Temporaries,
    variables: variable_tables::Variables,
    labels: u32,
    /// What a jump from here may cross, innermost last.
    controls: Vec<jumps::Control<'a>>,
    /// What holds the value of a `return` while the constructs that it leaves are closed.
    result: Option<BindingId>,
    /// The tests that cut the innermost optional chain short, in order.
    chain_guards: Vec<ExprId>,
    /// What `using` declarations add their resources to.
    resources: Option<BindingId>,
    arguments: Option<arguments::Unmaterialized<'a>>,
}

impl Frame<'_> {
    fn new(callable: CallableId, scope: hir::ScopeId, flavor: hir::Flavor, strict: bool) -> Self {
        Self {
            callable,
            flavor,
            strict,
            body: RefCell::default(),
            hidden: hir::HiddenArguments::default(),
            own_scope: scope,
            scope,
            temporaries: build::Temporaries::default(),
            variables: variable_tables::Variables::default(),
            labels: 0,
            controls: Vec::new(),
            result: None,
            chain_guards: Vec::new(),
            resources: None,
            arguments: None,
        }
    }
}

impl<'a, 'l, 'r> Lowerer<'a, 'l, 'r> {
    /// Makes the lowerer of the module that the caller allocates next.
    fn new(
        program: &'l mut hir::Program,
        analysis: &'l Analysis<'a>,
        source: &'a str,
        links: &'l Links<'a>,
        reporter: &'l mut Reporter<'r>,
    ) -> Self {
        Self {
            module: next_id(&program.modules),
            strings: RefCell::new(std::mem::take(&mut program.strings)),
            frame: Frame::new(next_id(&program.callables), next_id(&program.scopes), hir::Flavor::Plain, false),
            program,
            analysis,
            reporter,
            source,
            links,
            link: None,
            storage: ArenaMap::default(),
            receivers: Vec::new(),
            classes: Vec::new(),
            span_offset: 0,
            generated_at: None,
        }
    }

    /// Gives the program back its strings, and returns the module's link step.
    fn finish(self) -> Option<CallableId> {
        self.program.strings = self.strings.into_inner();
        self.link
    }

    fn span(&self, span: Span) -> hir::Span {
        hir::Span { start: span.start + self.span_offset, end: span.end + self.span_offset }
    }

    fn report(&mut self, code: Code, span: Span, message: impl Into<String>, hint: Option<&str>) {
        self.reporter.report(code, self.generated_at.unwrap_or(span), message, hint);
    }

    /// Reports syntax that cannot be compiled, and returns a stand-in so that other errors can be found too.
    fn unsupported(&mut self, span: Span, what: &str) -> ExprId {
        self.report(Code::Unsupported, span, format!("{what} is not supported"), None);
        self.undefined()
    }
}
