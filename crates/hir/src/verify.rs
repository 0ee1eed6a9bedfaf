//! Checks that a program keeps the promises on which later stages rely. Each is a [`Rule`].

use std::fmt;

use la_arena::ArenaMap;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    BindingId, BindingKind, Callable, CallableId, Context, Expr, Flavor, Hidden, Initial, LabelId, Node, Program,
    ScopeId, ScopeKind, Stmt, StringId, SuspendKind,
};

/// Something that must hold of every program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// Each node of a body is reached from its root exactly once.
    Tree,
    /// A block scope is entered in one place, directly inside its parent and by its owner.
    ScopeEntry,
    /// Only the innermost scope is renewed, and it is a loop head.
    ScopeRenewal,
    /// A label is placed once, and a break is inside the statement that it leaves.
    Labels,
    /// A binding is used inside its scope unless it is exported, and a temporary only by its owner.
    Visibility,
    /// A binding that is checked for the dead zone starts as the hole.
    DeadZone,
    /// A parameter belongs to its callable's own scope, and `catch` stores to a temporary.
    Receivers,
    /// A closure or class is made in one place, which is the scope that it is written in.
    Creation,
    /// An intrinsic has the operands and the text that its signature says.
    IntrinsicShape,
    /// A callable declares the hidden arguments that it uses.
    HiddenArguments,
    /// A callable suspends only in the ways that its flavor allows.
    Suspension,
    /// A property that is reached by name is not an array index, and an object's names are distinct.
    PropertyNames,
}

/// A broken [`Rule`], and where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    /// What does not hold.
    pub rule: Rule,
    /// The callable in which it does not.
    pub callable: CallableId,
    /// The node at fault, unless it is the callable as a whole.
    pub node: Option<Node>,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "fn{} breaks the HIR's rule {:?}", self.callable.into_raw(), self.rule)?;
        self.node.map_or(Ok(()), |node| write!(f, " at {node:?}"))
    }
}

impl std::error::Error for Violation {}

impl Program {
    /// Checks every [`Rule`].
    ///
    /// # Errors
    ///
    /// Returns the first violation.
    pub fn verify(&self) -> Result<(), Violation> {
        let mut verifier = Verifier { program: self, entered: ArenaMap::default(), created: ArenaMap::default() };
        self.callables.iter().try_for_each(|(id, callable)| verifier.callable(id, callable))
    }
}

struct Verifier<'a> {
    program: &'a Program,
    entered: ArenaMap<ScopeId, ()>,
    created: ArenaMap<CallableId, ()>,
}

/// Where a node is.
#[derive(Clone, Copy)]
struct Site<'a> {
    id: CallableId,
    callable: &'a Callable,
    scope: ScopeId,
}

enum Task {
    Visit(Node, ScopeId),
    Leave(LabelId),
}

fn require(condition: bool, rule: Rule) -> Result<(), Rule> {
    if condition { Ok(()) } else { Err(rule) }
}

impl Verifier<'_> {
    fn callable(&mut self, id: CallableId, callable: &Callable) -> Result<(), Violation> {
        let (body, fail) = (&callable.body, |rule, node| Violation { rule, callable: id, node });
        let is_own = |&parameter: &BindingId| self.program.bindings[parameter].scope == callable.scope;
        require(callable.parameters.iter().all(is_own), Rule::Receivers).map_err(|rule| fail(rule, None))?;

        let (mut stmts, mut exprs) = (ArenaMap::default(), ArenaMap::default());
        // Whether each label that has been placed is still open.
        let mut labels = FxHashMap::default();
        let mut tasks: Vec<_> = body.root.iter().map(|&stmt| Task::Visit(Node::Stmt(stmt), callable.scope)).collect();
        while let Some(task) = tasks.pop() {
            let (node, scope) = match task {
                Task::Visit(node, scope) => (node, scope),
                Task::Leave(label) => {
                    labels.insert(label, false);
                    continue;
                }
            };
            let site = Site { id, callable, scope };
            let inner = match node {
                Node::Stmt(stmt) => require(stmts.insert(stmt, ()).is_none(), Rule::Tree)
                    .and_then(|()| self.stmt(&body.stmts[stmt], site, &mut labels, &mut tasks)),
                Node::Expr(expr) => require(exprs.insert(expr, ()).is_none(), Rule::Tree)
                    .and_then(|()| self.expr(&body.exprs[expr], site).map(|()| scope)),
            };
            let inner = inner.map_err(|rule| fail(rule, Some(node)))?;
            body.for_each_child(node, |child| tasks.push(Task::Visit(child, inner)));
        }
        let lost_stmt = body.stmts.iter().find(|it| !stmts.contains_idx(it.0)).map(|it| Node::Stmt(it.0));
        let lost_expr = body.exprs.iter().find(|it| !exprs.contains_idx(it.0)).map(|it| Node::Expr(it.0));
        lost_stmt.or(lost_expr).map_or(Ok(()), |node| Err(fail(Rule::Tree, Some(node))))
    }

    /// Checks a statement, and returns the scope of its children.
    fn stmt(
        &mut self,
        stmt: &Stmt,
        site: Site<'_>,
        labels: &mut FxHashMap<LabelId, bool>,
        tasks: &mut Vec<Task>,
    ) -> Result<ScopeId, Rule> {
        match *stmt {
            Stmt::Scoped(id, _) => {
                let scope = &self.program.scopes[id];
                let is_block = matches!(scope.kind, ScopeKind::Block | ScopeKind::LoopHead);
                let in_place = scope.parent == Some(site.scope) && scope.owner == site.id;
                require(is_block && in_place && self.entered.insert(id, ()).is_none(), Rule::ScopeEntry)?;
                return Ok(id);
            }
            Stmt::RenewScope(id) => {
                require(id == site.scope && self.program.scopes[id].kind == ScopeKind::LoopHead, Rule::ScopeRenewal)?;
            }
            Stmt::Labeled(label, _) => {
                require(labels.insert(label, true).is_none(), Rule::Labels)?;
                tasks.push(Task::Leave(label));
            }
            Stmt::Break(label) => require(labels.get(&label) == Some(&true), Rule::Labels)?,
            Stmt::TryCatch { caught, .. } => {
                require(self.program.bindings[caught].kind == BindingKind::Temporary, Rule::Receivers)?;
                self.access(caught, false, site)?;
            }
            Stmt::Expr(_)
            | Stmt::Block(_)
            | Stmt::If { .. }
            | Stmt::Loop(_)
            | Stmt::Switch(..)
            | Stmt::Return(_)
            | Stmt::Throw(_)
            | Stmt::TryFinally { .. } => {}
        }
        Ok(site.scope)
    }

    fn expr(&mut self, expr: &Expr, site: Site<'_>) -> Result<(), Rule> {
        let Callable { hidden, flavor, .. } = *site.callable;
        match *expr {
            Expr::Read { binding, checked } | Expr::Write { binding, checked, .. } => {
                self.access(binding, checked, site)
            }
            Expr::Hidden(Hidden::This) => require(hidden.this, Rule::HiddenArguments),
            Expr::Hidden(Hidden::Callee) => require(hidden.callee, Rule::HiddenArguments),
            Expr::Hidden(Hidden::NewTarget) => require(hidden.new_target, Rule::HiddenArguments),
            Expr::Get(_, name) | Expr::Set { name, .. } | Expr::CallMethod { name, .. } => self.name(name),
            Expr::Object(ref properties) => {
                let mut names = FxHashSet::default();
                properties
                    .iter()
                    .try_for_each(|&(name, _)| require(names.insert(name), Rule::PropertyNames).and(self.name(name)))
            }
            Expr::Closure(callable) => self.creation(callable, site),
            Expr::Class(class) => self.creation(self.program.classes[class].constructor, site),
            Expr::Intrinsic { op, text, ref operands } => {
                let signature = op.signature();
                require(operands.len() == signature.operands, Rule::IntrinsicShape)?;
                require(text.is_some() == (signature.context == Context::Site), Rule::IntrinsicShape)?;
                require(hidden.arguments || signature.context != Context::Arguments, Rule::HiddenArguments)
            }
            Expr::Suspend(kind, _) => require(allows(flavor, kind), Rule::Suspension),
            Expr::ResumedBy(_) => require(flavor.is_resumable(), Rule::Suspension),
            Expr::Constant(_)
            | Expr::GetGlobal { .. }
            | Expr::SetGlobal { .. }
            | Expr::GetKeyed(..)
            | Expr::SetKeyed { .. }
            | Expr::Unary(..)
            | Expr::Binary(..)
            | Expr::Logical(..)
            | Expr::Conditional(..)
            | Expr::Call { .. }
            | Expr::New { .. }
            | Expr::Array(_)
            | Expr::Then(..) => Ok(()),
        }
    }

    fn access(&self, id: BindingId, checked: bool, site: Site<'_>) -> Result<(), Rule> {
        let binding = &self.program.bindings[id];
        let visible = match binding.kind {
            BindingKind::Temporary => binding.scope == site.callable.scope,
            _ => binding.exported || self.program.ancestors(site.scope).any(|scope| scope == binding.scope),
        };
        require(visible, Rule::Visibility)?;
        require(!checked || binding.initial == Initial::Hole, Rule::DeadZone)
    }

    fn creation(&mut self, callable: CallableId, site: Site<'_>) -> Result<(), Rule> {
        let in_place = self.program.enclosing_scope(callable) == Some(site.scope);
        require(in_place && self.created.insert(callable, ()).is_none(), Rule::Creation)
    }

    fn name(&self, name: StringId) -> Result<(), Rule> {
        require(self.program.strings.array_index(name).is_none(), Rule::PropertyNames)
    }
}

fn allows(flavor: Flavor, kind: SuspendKind) -> bool {
    match kind {
        SuspendKind::Start | SuspendKind::Yield => matches!(flavor, Flavor::Generator | Flavor::AsyncGenerator),
        SuspendKind::YieldResult => flavor == Flavor::Generator,
        SuspendKind::Await => matches!(flavor, Flavor::Async | Flavor::AsyncGenerator),
    }
}
