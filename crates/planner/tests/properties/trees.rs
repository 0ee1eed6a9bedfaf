//! Generates scope trees, and turns them into HIR.

use jscil_abi::Request;
use jscil_hir::{
    Binding, BindingId, BindingKind, Body, Callable, CallableId, CallableKind, Class, ClassId, ClassMember, Constant,
    Expr, ExprId, Flavor, HiddenArguments, Initial, MemberKind, Module, ModuleId, ModuleKind, Program, Scope, ScopeId,
    ScopeKind, Span, Stmt, StmtId, StringId,
};
use la_arena::{ArenaMap, Idx, RawIdx};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

/// A statement. Each `Index` picks among whatever is visible.
#[derive(Clone, Debug)]
pub enum Item {
    /// Declares a variable in the innermost scope, exported if that is a module's.
    Declare,
    /// Reads a variable, and then writes it.
    Update(Index),
    /// Calls what a holder has.
    Call(Index),
    /// Copies a holder into a new one, declared in some enclosing scope.
    Copy(Index, Index),
    Block(Vec<Item>),
    If(Vec<Item>),
    Loop(Vec<Item>),
    /// `for (let …; …; …)`, with its initialiser and its body.
    ForLet(Vec<Item>, Vec<Item>),
    /// Stores a closure in a new holder, declared in some enclosing scope.
    Function(Index, Function),
    /// A constructor and methods.
    Class(Index, Vec<Function>),
}

#[derive(Clone, Debug)]
pub struct Function {
    request: Request,
    resumable: bool,
    parameters: usize,
    items: Vec<Item>,
}

fn function(items: impl Strategy<Value = Vec<Item>>) -> impl Strategy<Value = Function> {
    let request = proptest::sample::select(&[Request::Generalized, Request::Linked, Request::Legacy][..]);
    (request, proptest::bool::weighted(0.2), 0..3usize, items)
        .prop_map(|(request, resumable, parameters, items)| Function { request, resumable, parameters, items })
}

/// The top levels of one or two modules.
pub fn modules() -> impl Strategy<Value = Vec<Function>> {
    let index = any::<Index>;
    let leaf = prop_oneof![
        2 => Just(Item::Declare),
        4 => index().prop_map(Item::Update),
        3 => index().prop_map(Item::Call),
        1 => (index(), index()).prop_map(|(from, to)| Item::Copy(from, to)),
    ];
    let item = leaf.prop_recursive(6, 400, 3, move |item| {
        let items = || vec(item.clone(), 0..6);
        prop_oneof![
            2 => items().prop_map(Item::Block),
            1 => items().prop_map(Item::If),
            1 => items().prop_map(Item::Loop),
            1 => (vec(item.clone(), 0..2), items()).prop_map(|(init, body)| Item::ForLet(init, body)),
            6 => (index(), function(items())).prop_map(|(home, function)| Item::Function(home, function)),
            1 => (index(), vec(function(items()), 1..3)).prop_map(|(home, members)| Item::Class(home, members)),
        ]
    });
    vec(function(vec(item, 1..5)), 1..3)
}

/// The program, and the request that was drawn for each callable.
pub fn lower(modules: &[Function]) -> (Program, ArenaMap<CallableId, Request>) {
    let mut lowering = Lowering::default();
    for (index, top) in modules.iter().enumerate() {
        let body = lowering.callable(CallableKind::ModuleBody, top);
        let module = Module::new(format!("m{index}"), String::new(), String::new(), ModuleKind::EsModule, body);
        let module = lowering.program.modules.alloc(module);
        lowering.program.entries.push(module);
    }
    (lowering.program, lowering.requests)
}

#[derive(Default)]
struct Lowering {
    program: Program,
    requests: ArenaMap<CallableId, Request>,
    /// The enclosing scopes, outermost first.
    scopes: Vec<ScopeId>,
    /// The bindings that are written once, with a function.
    holders: Vec<BindingId>,
}

fn next<T>(count: usize) -> Idx<T> {
    Idx::from_raw(RawIdx::from(u32::try_from(count).unwrap()))
}

impl Lowering {
    fn scope(&self) -> ScopeId {
        *self.scopes.last().unwrap()
    }

    fn body(&mut self) -> &mut Body {
        let owner = self.program.scopes[self.scope()].owner;
        &mut self.program.callables[owner].body
    }

    fn expr(&mut self, expr: Expr) -> ExprId {
        self.body().exprs.alloc(expr)
    }

    fn stmt(&mut self, stmt: Stmt) -> StmtId {
        self.body().stmts.alloc(stmt)
    }

    fn evaluate(&mut self, expr: Expr) -> StmtId {
        let expr = self.expr(expr);
        self.stmt(Stmt::Expr(expr))
    }

    fn write(&mut self, binding: BindingId, value: Expr) -> StmtId {
        let value = self.expr(value);
        self.evaluate(Expr::Write { binding, value, checked: false })
    }

    fn enter(&mut self, owner: CallableId, kind: ScopeKind) -> ScopeId {
        let scope = Scope { parent: self.scopes.last().copied(), owner, kind, bindings: Vec::new() };
        self.scopes.push(self.program.scopes.alloc(scope));
        self.scope()
    }

    fn declare(&mut self, scope: ScopeId, kind: BindingKind) -> BindingId {
        let exported = self.program.scopes[scope].kind == ScopeKind::Module;
        let binding = Binding { name: StringId::EMPTY, scope, kind, initial: Initial::Undefined, exported };
        let binding = self.program.bindings.alloc(binding);
        self.program.scopes[scope].bindings.push(binding);
        binding
    }

    fn store(&mut self, home: Index, value: Expr) -> StmtId {
        let holder = self.declare(*home.get(&self.scopes), BindingKind::Function);
        self.holders.push(holder);
        self.write(holder, value)
    }

    /// One of the visible holders, or of the other visible variables.
    fn pick(&self, index: Index, holder: bool) -> Option<BindingId> {
        let visible: Vec<_> = (self.program.bindings.iter())
            .filter(|(_, binding)| binding.exported || self.scopes.contains(&binding.scope))
            .map(|(id, _)| id)
            .filter(|id| self.holders.contains(id) == holder)
            .collect();
        (!visible.is_empty()).then(|| *index.get(&visible))
    }

    fn callable(&mut self, kind: CallableKind, function: &Function) -> CallableId {
        let id = next(self.program.callables.len());
        let top = kind == CallableKind::ModuleBody;
        let scope = self.enter(id, if top { ScopeKind::Module } else { ScopeKind::Function });
        let count = if top { 0 } else { function.parameters };
        let parameters = (0..count).map(|_| self.declare(scope, BindingKind::Parameter)).collect();
        let resumable = function.resumable && !matches!(kind, CallableKind::ClassConstructor(_));
        let module: ModuleId = next(self.program.modules.len());
        self.program.callables.alloc(Callable {
            module,
            kind,
            flavor: if resumable { Flavor::Async } else { Flavor::Plain },
            strict: true,
            name: StringId::EMPTY,
            length: 0,
            span: Span::default(),
            scope,
            parameters,
            hidden: HiddenArguments::default(),
            expected_properties: 0,
            body: Body::default(),
        });
        self.requests.insert(id, function.request);
        self.program.callables[id].body.root = vec![self.items(&function.items)];
        self.scopes.pop();
        id
    }

    fn items(&mut self, items: &[Item]) -> StmtId {
        let stmts = items.iter().filter_map(|item| self.item(item)).collect();
        self.stmt(Stmt::Block(stmts))
    }

    fn scoped(&mut self, kind: ScopeKind, inside: impl FnOnce(&mut Self) -> StmtId) -> StmtId {
        let scope = self.enter(self.program.scopes[self.scope()].owner, kind);
        self.declare(scope, BindingKind::Let);
        let inside = inside(self);
        self.scopes.pop();
        self.stmt(Stmt::Scoped(scope, inside))
    }

    fn item(&mut self, item: &Item) -> Option<StmtId> {
        let read = |binding| Expr::Read { binding, checked: false };
        let stmt = match item {
            Item::Declare => {
                self.declare(self.scope(), BindingKind::Let);
                return None;
            }
            Item::Update(variable) => {
                let binding = self.pick(*variable, false)?;
                let operand = self.expr(read(binding));
                return Some(self.write(binding, Expr::Unary(jscil_hir::UnaryOp::Increment, operand)));
            }
            Item::Call(holder) => {
                let callee = self.expr(read(self.pick(*holder, true)?));
                let call = Expr::Call { callee, this: None, arguments: Box::new([]), description: StringId::EMPTY };
                return Some(self.evaluate(call));
            }
            Item::Copy(from, to) => return Some(self.store(*to, read(self.pick(*from, true)?))),
            Item::Block(items) => return Some(self.scoped(ScopeKind::Block, |this| this.items(items))),
            Item::If(items) => {
                let test = self.expr(Expr::Constant(Constant::Bool(true)));
                Stmt::If { test, then: self.items(items), otherwise: None }
            }
            Item::Loop(items) => Stmt::Loop(self.items(items)),
            Item::ForLet(init, body) => return Some(self.scoped(ScopeKind::LoopHead, |this| this.for_let(init, body))),
            Item::Function(home, function) => {
                // The holder comes first, so that the function can call itself.
                let holder = self.declare(*home.get(&self.scopes), BindingKind::Function);
                self.holders.push(holder);
                let closure = self.callable(CallableKind::FunctionExpression, function);
                return Some(self.write(holder, Expr::Closure(closure)));
            }
            Item::Class(home, members) => return Some(self.class(*home, members)),
        };
        Some(self.stmt(stmt))
    }

    fn for_let(&mut self, init: &[Item], body: &[Item]) -> StmtId {
        let init = self.items(init);
        let iteration = [self.items(body), self.stmt(Stmt::RenewScope(self.scope()))];
        let iteration = self.stmt(Stmt::Block(iteration.into()));
        let repeat = self.stmt(Stmt::Loop(iteration));
        self.stmt(Stmt::Block([init, repeat].into()))
    }

    fn class(&mut self, home: Index, functions: &[Function]) -> StmtId {
        let class: ClassId = self.program.classes.alloc(Class {
            name: StringId::EMPTY,
            scope: self.scope(),
            constructor: next(self.program.callables.len()),
            derived: false,
            base: None,
            members: Vec::new(),
        });
        self.callable(CallableKind::ClassConstructor(class), &functions[0]);
        let mut stmts = vec![self.store(home, Expr::Class(class))];
        for function in &functions[1..] {
            let callable = self.callable(CallableKind::ClassMethod(class), function);
            let key = Some(self.program.strings.intern("m"));
            self.program.classes[class].members.push(ClassMember { callable, kind: MemberKind::Method, key });
            stmts.push(self.store(home, Expr::Closure(callable)));
        }
        self.stmt(Stmt::Block(stmts.into()))
    }
}
