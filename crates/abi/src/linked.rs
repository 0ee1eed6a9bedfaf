//! The linked layout: scopes as rows of slots, closures embedded in them, and waterfall indices.
//!
//! ```text
//! function make() {               row of make, which is also `up`      `down`
//!   let x = 0;                    [0] target: up  ◀───────────┐        [0] target: down
//!   const up = () => ++x;         [1] x                       └─────── [1] parent
//!   const down = () => --x;
//! }                               `up` finds x at index 1, and `down` at index 2 + 1
//! ```
//!
//! A block that is entered at most once for each instance of its parent keeps its variables in the parent's row. That
//! is what lets a closure written in the block be embedded in the outer row and still see them. A loop head is cloned
//! for each iteration, so it takes in neither blocks nor a closure, and a clone has no function identity to copy.

mod survey;

use jscil_hir::{BindingId, CallableId, Program, ScopeId, ScopeKind};
use la_arena::ArenaMap;

pub(crate) use self::survey::Survey;
use crate::captures::Needs;
use crate::layouts::{Addressing, Environment};
use crate::objects::Objects;
use crate::{ObjectKind, Request, ScopeField, narrow};

/// The slots of a closure that is not embedded: its target and its parent.
const CLOSURE_SLOTS: u32 = 2;

/// What runs when a row is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// The row is the function object of this callable.
    Closure(CallableId),
    /// The row is the own scope of this resumable callable, and resumes it.
    Continuation(CallableId),
}

/// What can be the current closure, and what a parent link can point at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Activation {
    /// The row of a scope.
    Row(ScopeId),
    /// A two-slot closure.
    Closure {
        /// Its first slot.
        target: CallableId,
        /// Its second slot: the row of this scope.
        parent: ScopeId,
    },
}

impl Activation {
    /// The first row at or behind it. A machine with typed references can point there and skip a two-slot closure.
    pub fn row(self) -> ScopeId {
        match self {
            Self::Row(scope) | Self::Closure { parent: scope, .. } => scope,
        }
    }
}

/// One slot of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RowSlot {
    /// The function target, which comes first.
    Target(Target),
    /// A captured variable.
    Variable(BindingId),
    /// The parent link, which comes last.
    Parent(Activation),
}

/// A scope object of the linked layout.
#[derive(Clone, Debug)]
pub struct Row {
    slots: Vec<RowSlot>,
    /// The outermost row that its links lead to.
    last: ScopeId,
    /// How many slots precede `last` when counting from this row. The difference of two is a waterfall distance.
    offset: u32,
}

impl Row {
    /// An optional target, the variables, and an optional parent link.
    pub fn slots(&self) -> &[RowSlot] {
        &self.slots
    }

    /// The callable whose function object this row is.
    pub fn embedded(&self) -> Option<CallableId> {
        match self.slots.first() {
            Some(&RowSlot::Target(Target::Closure(callable))) => Some(callable),
            _ => None,
        }
    }

    /// What its parent link points at, if it has one.
    pub fn parent(&self) -> Option<Activation> {
        match self.slots.last() {
            Some(&RowSlot::Parent(parent)) => Some(parent),
            _ => None,
        }
    }
}

/// The rows of a program.
#[derive(Debug, Default)]
pub(crate) struct Rows {
    rows: ArenaMap<ScopeId, Row>,
    current: ArenaMap<ScopeId, Activation>,
}

impl Rows {
    pub(crate) fn new(
        program: &Program,
        objects: &Objects,
        survey: &Survey,
        needs: &ArenaMap<CallableId, Needs>,
        callables: &ArenaMap<CallableId, Environment>,
    ) -> Self {
        let embedded = embeddings(program, objects, survey, callables);
        let reach = reach(program, objects, survey, needs, callables);
        let mut this = Self::default();
        for (id, scope) in program.scopes.iter() {
            let environment = &callables[scope.owner];
            if environment.request != Request::Linked {
                continue;
            }
            let around = match (scope.kind, environment.addressing) {
                (ScopeKind::Block | ScopeKind::LoopHead, _) => scope.parent.and_then(|parent| this.current(parent)),
                (_, Addressing::Link(row)) if embedded.get(row) == Some(&scope.owner) => Some(Activation::Row(row)),
                (_, Addressing::Link(parent)) => Some(Activation::Closure { target: scope.owner, parent }),
                (_, Addressing::Depth | Addressing::Parent) => None,
            };
            let mut current = around;
            if let Some(object) = objects.get(id).filter(|object| object.kind != ObjectKind::Frame) {
                let continuation = (object.kind == ObjectKind::Resumable).then_some(Target::Continuation(scope.owner));
                let target = continuation.or(embedded.get(id).copied().map(Target::Closure));
                let parent = around.filter(|_| reach.get(id).is_some_and(|&outermost| outermost < id));
                this.add(id, target, &object.fields, parent);
                if !object.fields.is_empty() {
                    current = Some(Activation::Row(id));
                }
            }
            if let Some(current) = current {
                this.current.insert(id, current);
            }
        }
        this
    }

    fn add(&mut self, scope: ScopeId, target: Option<Target>, variables: &[BindingId], parent: Option<Activation>) {
        let variables = variables.iter().copied().map(RowSlot::Variable);
        let slots: Vec<_> =
            target.map(RowSlot::Target).into_iter().chain(variables).chain(parent.map(RowSlot::Parent)).collect();
        let (last, offset) = parent
            .map_or((scope, 0), |parent| (self.rows[parent.row()].last, self.offset(parent) + narrow(slots.len())));
        self.rows.insert(scope, Row { slots, last, offset });
    }

    fn offset(&self, activation: Activation) -> u32 {
        match activation {
            Activation::Row(scope) => self.rows[scope].offset,
            Activation::Closure { parent, .. } => self.rows[parent].offset + CLOSURE_SLOTS,
        }
    }

    pub(crate) fn get(&self, scope: ScopeId) -> Option<&Row> {
        self.rows.get(scope)
    }

    pub(crate) fn current(&self, scope: ScopeId) -> Option<Activation> {
        self.current.get(scope).copied()
    }

    pub(crate) fn waterfall_index(&self, scope: ScopeId, field: ScopeField) -> Option<u32> {
        let (current, row) = (self.current(scope)?, self.get(field.scope)?);
        let first_variable = u32::from(matches!(row.slots.first(), Some(RowSlot::Target(_))));
        let distance = self.offset(current).checked_sub(row.offset)?;
        (self.rows[current.row()].last == row.last).then_some(distance + first_variable + field.index)
    }

    /// The variable at a waterfall index.
    pub(crate) fn walk(&self, scope: ScopeId, mut index: u32) -> Option<BindingId> {
        let mut current = self.current(scope)?;
        loop {
            if let Activation::Closure { .. } = current {
                index = index.checked_sub(CLOSURE_SLOTS)?;
            }
            let row = &self.rows[current.row()];
            match row.slots.get(index as usize) {
                Some(&RowSlot::Variable(binding)) => return Some(binding),
                Some(RowSlot::Target(_) | RowSlot::Parent(_)) => return None,
                None => (current, index) = (row.parent()?, index - narrow(row.slots.len())),
            }
        }
    }
}

/// The closure that each row embeds: the first that is given a link and is made at most once for an instance of the row.
fn embeddings(
    program: &Program,
    objects: &Objects,
    survey: &Survey,
    callables: &ArenaMap<CallableId, Environment>,
) -> ArenaMap<ScopeId, CallableId> {
    let mut embedded = ArenaMap::default();
    for &(scope, closure) in &survey.made_once {
        let host = objects.host(scope);
        // The target slot of a resumable callable's scope is taken by its continuation.
        let free = objects.get(host).is_some_and(|object| object.kind == ObjectKind::Variables);
        let cloned = program.scopes[host].kind == ScopeKind::LoopHead;
        if free && !cloned && callables[closure].addressing == Addressing::Link(host) {
            embedded.entry(host).or_insert(closure);
        }
    }
    embedded
}

/// The outermost row that is reached by links from within each scope. Outer scopes have lower ids.
fn reach(
    program: &Program,
    objects: &Objects,
    survey: &Survey,
    needs: &ArenaMap<CallableId, Needs>,
    callables: &ArenaMap<CallableId, Environment>,
) -> ArenaMap<ScopeId, ScopeId> {
    let accesses = survey.accesses.iter().map(|&(site, binding)| (site, objects.host(program.bindings[binding].scope)));
    let closures = needs.iter().filter_map(|(callable, needs)| Some((program.enclosing_scope(callable)?, needs)));
    let captures = closures.flat_map(|(site, needs)| needs.scopes.iter().map(move |&scope| (site, scope)));

    let mut reach = ArenaMap::default();
    let extend = |reach: &mut ArenaMap<ScopeId, ScopeId>, site, row: ScopeId| {
        let outermost = reach.entry(site).or_insert(row);
        *outermost = row.min(*outermost);
    };
    for (site, row) in accesses.chain(captures) {
        let owner = program.scopes[site].owner;
        let by_links = program.scopes[row].owner == owner || matches!(callables[owner].addressing, Addressing::Link(_));
        if by_links && objects.slot(row) != 0 {
            extend(&mut reach, site, row);
        }
    }
    for (id, scope) in program.scopes.iter().rev() {
        let parent = scope.parent.filter(|&parent| program.scopes[parent].owner == scope.owner);
        if let (Some(parent), Some(&row)) = (parent, reach.get(id)) {
            extend(&mut reach, parent, row);
        }
    }
    reach
}
