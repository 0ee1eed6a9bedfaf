//! The one store of what is declared for each callable, seen through three views.
//!
//! The [`Catalogue`] lists what exists. A [`DeclarationWriter`] takes tokens in phase 1, and finishing it consumes it.
//! The [`Registry`] that results only answers questions, so code that compiles bodies cannot declare anything.

use std::sync::atomic::{AtomicBool, Ordering};
use std::{error, fmt};

use jscil_abi::{CallableAbi, Layouts, ScopesLayoutKind};
use jscil_hir::{CallableId, CallableKind, ClassId, Position, Program};
use la_arena::ArenaMap;

use crate::{ClassBase, Names, OwnerId};

/// What it takes to declare a callable's methods and to call them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CallableSignature {
    /// The type that holds the methods.
    pub owner: OwnerId,
    /// The layout of its environment.
    pub layout: ScopesLayoutKind,
    /// Whether its internal entry takes an environment after the frame.
    pub needs_scopes: bool,
    /// Its contract entry.
    pub contract: CallableAbi,
    /// Its `.ctor`, or its public method and `m__scoped`. There are none if the base of its class is dynamic, or if the
    /// class has so many members that this one is in another type.
    pub class_entries: Vec<CallableAbi>,
}

/// What the catalogue holds for one callable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CallableInfo {
    /// What construct it is.
    pub kind: CallableKind,
    /// Where it starts.
    pub position: Position,
    /// Its methods.
    pub signature: CallableSignature,
}

/// Every callable of a program, with its names and signature.
#[derive(Debug)]
pub struct Catalogue {
    names: Names,
    callables: ArenaMap<CallableId, CallableInfo>,
}

impl Catalogue {
    pub(crate) fn discover(program: &Program, layouts: &Layouts, bases: &ArenaMap<ClassId, ClassBase>) -> Self {
        let names = Names::new(program);
        let info = |id, kind| {
            let (owner, environment) = (names.owner(id), layouts.environment(id));
            let on_clr_class = names.owners()[owner].class.is_some_and(|class| bases[class] != ClassBase::Dynamic);
            let signature = CallableSignature {
                owner,
                layout: environment.kind(),
                needs_scopes: environment.needs_scopes(),
                contract: environment.abi(),
                class_entries: if on_clr_class { environment.class_entries().to_vec() } else { Vec::new() },
            };
            CallableInfo { kind, position: program.position(id), signature }
        };
        let callables = program.callables.iter().map(|(id, callable)| (id, info(id, callable.kind))).collect();
        Self { names, callables }
    }

    /// The metadata names.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// Every callable, outer ones first.
    pub fn iter(&self) -> impl Iterator<Item = (CallableId, &CallableInfo)> {
        self.callables.iter()
    }

    /// The signature of a callable.
    pub fn signature(&self, callable: CallableId) -> &CallableSignature {
        &self.callables[callable].signature
    }

    fn error(&self, problem: &'static str, callable: CallableId) -> RegistryError {
        let name = self.names.qualified(callable);
        RegistryError { problem, callable, name, position: self.callables[callable].position }
    }
}

/// A callable was declared or compiled twice, or not at all. It is a fault in the compiler, not in the program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegistryError {
    problem: &'static str,
    callable: CallableId,
    name: String,
    position: Position,
}

impl RegistryError {
    /// The callable at fault.
    pub fn callable(&self) -> CallableId {
        self.callable
    }
}

impl fmt::Display for RegistryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { problem, name, position: Position { line, column }, .. } = self;
        write!(f, "{problem} for {name} at line {line}, column {column}")
    }
}

impl error::Error for RegistryError {}

/// Phase 1: takes one token for each callable. `T` is whatever the back end calls a callable by.
#[derive(Debug)]
pub struct DeclarationWriter<'a, T> {
    catalogue: &'a Catalogue,
    tokens: ArenaMap<CallableId, T>,
}

impl<'a, T> DeclarationWriter<'a, T> {
    /// Starts with nothing declared.
    pub fn new(catalogue: &'a Catalogue) -> Self {
        Self { catalogue, tokens: ArenaMap::default() }
    }

    /// Records the token of a callable.
    ///
    /// # Panics
    /// If the callable has one already.
    pub fn declare(&mut self, callable: CallableId, token: T) {
        let previous = self.tokens.insert(callable, token);
        assert!(previous.is_none(), "{}", self.catalogue.error("a second token", callable));
    }

    /// Ends phase 1.
    ///
    /// # Errors
    /// If a callable of the catalogue has no token.
    pub fn finish(self) -> Result<Registry<'a, T>, RegistryError> {
        let Self { catalogue, tokens } = self;
        if let Some((callable, _)) = catalogue.iter().find(|&(callable, _)| !tokens.contains_idx(callable)) {
            return Err(catalogue.error("missing callable token", callable));
        }
        let compiled = catalogue.iter().map(|(callable, _)| (callable, AtomicBool::new(false))).collect();
        Ok(Registry { catalogue, tokens, compiled })
    }
}

/// Phase 2: has a token for every callable, and can be shared by the threads that compile bodies.
///
/// ```compile_fail,E0599
/// fn compile_body(registry: &mut jscil_planner::Registry<u32>, callable: jscil_planner::CallableId) {
///     registry.declare(callable, 1);
/// }
/// ```
#[derive(Debug)]
pub struct Registry<'a, T> {
    catalogue: &'a Catalogue,
    tokens: ArenaMap<CallableId, T>,
    compiled: ArenaMap<CallableId, AtomicBool>,
}

impl<'a, T> Registry<'a, T> {
    /// What exists.
    pub fn catalogue(&self) -> &'a Catalogue {
        self.catalogue
    }

    /// The token of a callable.
    pub fn token(&self, callable: CallableId) -> &T {
        &self.tokens[callable]
    }

    /// Notes that a callable has its body.
    ///
    /// # Panics
    /// If it had one already.
    pub fn mark_body_compiled(&self, callable: CallableId) {
        let already = self.compiled[callable].swap(true, Ordering::Relaxed);
        assert!(!already, "{}", self.catalogue.error("a second body", callable));
    }

    /// Checks that phase 2 is complete.
    ///
    /// # Errors
    /// If a callable has no body, as when the plan left it out.
    pub fn check_bodies(&self) -> Result<(), RegistryError> {
        let missing = self.compiled.iter().find(|(_, compiled)| !compiled.load(Ordering::Relaxed));
        missing.map_or(Ok(()), |(callable, _)| Err(self.catalogue.error("missing body", callable)))
    }
}
