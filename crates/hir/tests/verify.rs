//! Breaks each rule of the verifier in an otherwise valid program.

use jscil_hir::*;
use la_arena::{Idx, RawIdx};

/// A program of one module body, to which a test adds nodes.
struct Sample {
    program: Program,
    top: CallableId,
    scope: ScopeId,
}

impl Sample {
    fn new() -> Self {
        let mut program = Program::default();
        let (top, scope) = add_callable(&mut program, None);
        Self { program, top, scope }
    }

    fn body(&mut self) -> &mut Body {
        &mut self.program.callables[self.top].body
    }

    fn expr(&mut self, expr: Expr) -> ExprId {
        self.body().exprs.alloc(expr)
    }

    fn null(&mut self) -> ExprId {
        self.expr(Expr::Constant(Constant::Null))
    }

    fn empty(&mut self) -> StmtId {
        self.body().stmts.alloc(Stmt::Block([].into()))
    }

    fn run(&mut self, stmt: Stmt) {
        let stmt = self.body().stmts.alloc(stmt);
        self.body().root.push(stmt);
    }

    fn eval(&mut self, expr: Expr) {
        let expr = self.expr(expr);
        self.run(Stmt::Expr(expr));
    }

    fn block(&mut self, parent: ScopeId) -> ScopeId {
        let scope = Scope { parent: Some(parent), owner: self.top, kind: ScopeKind::Block, bindings: Vec::new() };
        self.program.scopes.alloc(scope)
    }

    fn variable(&mut self, scope: ScopeId) -> BindingId {
        let (name, kind, initial) = (self.program.strings.intern("x"), BindingKind::Let, Initial::Assigned);
        let binding = self.program.bindings.alloc(Binding { name, scope, kind, initial, exported: false });
        self.program.scopes[scope].bindings.push(binding);
        binding
    }
}

fn add_callable(program: &mut Program, parent: Option<ScopeId>) -> (CallableId, ScopeId) {
    let owner = Idx::from_raw(RawIdx::from_u32(program.callables.len() as u32));
    let scope = program.scopes.alloc(Scope { parent, owner, kind: ScopeKind::Function, bindings: Vec::new() });
    program.callables.alloc(Callable {
        module: Idx::from_raw(RawIdx::from_u32(0)),
        kind: CallableKind::Arrow,
        flavor: Flavor::Plain,
        strict: false,
        name: StringId::EMPTY,
        length: 0,
        span: Span::default(),
        scope,
        parameters: Vec::new(),
        hidden: HiddenArguments::default(),
        expected_properties: 0,
        body: Body::default(),
    });
    (owner, scope)
}

#[track_caller]
fn check(expected: Option<Rule>, build: impl FnOnce(&mut Sample)) {
    let mut sample = Sample::new();
    build(&mut sample);
    assert_eq!(sample.program.verify().err().map(|violation| violation.rule), expected);
}

#[test]
fn a_valid_program_passes() {
    check(None, |it| {
        let (binding, value) = (it.variable(it.scope), it.null());
        it.eval(Expr::Write { binding, value, checked: false });
        let (callable, _) = add_callable(&mut it.program, Some(it.scope));
        it.eval(Expr::Closure(callable));
    });
}

#[test]
fn a_body_is_a_tree() {
    check(Some(Rule::Tree), |it| _ = it.null());
    check(Some(Rule::Tree), |it| {
        let shared = it.null();
        it.eval(Expr::Binary(BinaryOp::Add, shared, shared));
    });
}

#[test]
fn a_scope_is_entered_from_its_parent() {
    check(Some(Rule::ScopeEntry), |it| {
        let outer = it.block(it.scope);
        let (inner, body) = (it.block(outer), it.empty());
        it.run(Stmt::Scoped(inner, body));
    });
}

#[test]
fn only_a_loop_head_is_renewed() {
    check(Some(Rule::ScopeRenewal), |it| it.run(Stmt::RenewScope(it.scope)));
}

#[test]
fn a_break_is_inside_its_label() {
    check(Some(Rule::Labels), |it| {
        it.run(Stmt::Break(LabelId(0)));
        let body = it.empty();
        it.run(Stmt::Labeled(LabelId(0), body));
    });
}

#[test]
fn a_binding_is_used_inside_its_scope() {
    check(Some(Rule::Visibility), |it| {
        let block = it.block(it.scope);
        let binding = it.variable(block);
        it.eval(Expr::Read { binding, checked: false });
    });
}

#[test]
fn a_checked_binding_starts_as_the_hole() {
    check(Some(Rule::DeadZone), |it| {
        let binding = it.variable(it.scope);
        it.eval(Expr::Read { binding, checked: true });
    });
}

#[test]
fn catch_stores_to_a_temporary() {
    check(Some(Rule::Receivers), |it| {
        let (body, caught, handler) = (it.empty(), it.variable(it.scope), it.empty());
        it.run(Stmt::TryCatch { body, caught, handler });
    });
}

#[test]
fn a_closure_is_made_in_one_place() {
    check(Some(Rule::Creation), |it| {
        let (callable, _) = add_callable(&mut it.program, Some(it.scope));
        it.eval(Expr::Closure(callable));
        it.eval(Expr::Closure(callable));
    });
}

#[test]
fn an_intrinsic_follows_its_signature() {
    let call = Expr::Intrinsic { op: Intrinsic::CoerceThis, text: None, operands: [].into() };
    check(Some(Rule::IntrinsicShape), |it| it.eval(call));
}

#[test]
fn hidden_arguments_are_declared() {
    check(Some(Rule::HiddenArguments), |it| it.eval(Expr::Hidden(Hidden::This)));
}

#[test]
fn a_plain_callable_does_not_suspend() {
    check(Some(Rule::Suspension), |it| {
        let value = it.null();
        it.eval(Expr::Suspend(SuspendKind::Await, value));
    });
}

#[test]
fn an_index_is_not_a_name() {
    check(Some(Rule::PropertyNames), |it| {
        let (object, name) = (it.null(), it.program.strings.intern("7"));
        it.eval(Expr::Get(object, name));
    });
}
