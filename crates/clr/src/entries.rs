//! Declares the methods through which a callable is entered.
//!
//! ```text
//! call through a function object ──▶ Code.CallN(fn, this, p…) ──┐
//! direct call from IR code ─────────────────────────────────────┼─▶ internal entry (frame, [scopes], p…, hidden…)
//! direct call from legacy code, or C# ──▶ contract entry ───────┘
//! ```
//!
//! If nothing calls a callable directly, `CallN` is itself the internal entry, which saves a method to compile and a
//! jump. The body of a legacy-emitted callable is in its contract entry, and it has no internal one.

use jscil_abi::{CallableAbi, EntryKind, HiddenArgument, ScopesSource};
use jscil_hir::{Callable, CallableId, CallableKind, ClassId, HiddenArguments, ScopeId};
use jscil_metadata::{FieldFlags, FieldHandle, MethodFlags, MethodHandle, MethodSig, Type, TypeHandle};
use jscil_planner::{DeclarationWriter, Dispatch};
use la_arena::ArenaMap;
use rustc_hash::FxHashSet;

use crate::boxed::has_delegate;
use crate::classes::ClassType;
use crate::number;
use crate::runtime::{MAX_SPREAD_ARITY, call_name};
use crate::scopes::{ScopeType, identifier};
use crate::target::Declarer;

/// The methods of one callable.
#[derive(Debug)]
pub(crate) struct Entries {
    pub contract: MethodHandle,
    /// The static internal entry.
    pub internal: Option<MethodHandle>,
    /// The subclass of `Code` that its function objects run, unless they hold a delegate.
    pub code: Option<TypeHandle>,
    /// That class's one entry.
    pub call: Option<MethodHandle>,
    /// That class's `IClassCode.Allocate`.
    pub allocate: Option<MethodHandle>,
    pub on_class: Vec<(CallableAbi, MethodHandle)>,
    /// The one of `on_class` that has a body of its own.
    pub instance_body: Option<(CallableAbi, MethodHandle)>,
    pub state: Option<State>,
    pub parts: Vec<MethodHandle>,
}

/// The class that holds a suspended call.
#[derive(Debug)]
pub(crate) struct State {
    /// Its constructor, unless it is the class of the callable's own scope.
    pub constructor: Option<MethodHandle>,
    pub resume: MethodHandle,
    /// What a linked callable keeps in place of a chain.
    pub link: Option<FieldHandle>,
}

/// The argument count that the `Code` of a callable takes. More than [`MAX_SPREAD_ARITY`] stands for an array.
pub(crate) fn code_arity(callable: &Callable) -> usize {
    if callable.hidden.arguments { MAX_SPREAD_ARITY + 1 } else { callable.parameters.len().min(MAX_SPREAD_ARITY + 1) }
}

pub(crate) fn declare(
    declarer: &mut Declarer,
    scopes: &ArenaMap<ScopeId, ScopeType>,
    classes: &ArenaMap<ClassId, ClassType>,
    writer: &mut DeclarationWriter<Entries>,
) {
    let plan = declarer.plan;
    let sites = plan.order().flat_map(|caller| plan.call_sites(caller));
    let called: FxHashSet<_> =
        sites.filter(|(_, site)| site.dispatch != Dispatch::Late).map(|it| it.1.callee).collect();
    for (id, callable) in declarer.program.callables.iter() {
        let environment = declarer.layouts.environment(id);
        let link = environment.link().map(|scope| Type::Class(scopes[scope].ty));
        let mut this = Entry { d: declarer, id, callable };
        let is_static =
            called.contains(&id) || callable.flavor.is_resumable() || callable.hidden.new_target || link.is_some();
        let legacy = environment.is_legacy_emitted();
        let contract = this.boxed(environment.abi());
        let internal = (is_static && !legacy).then(|| this.internal(link.clone()));
        let (code, call) = (!has_delegate(callable, environment)).then(|| this.code()).unzip();
        let instances = matches!(callable.kind, CallableKind::ClassConstructor(class) if classes.contains_idx(class));
        let allocate = code.filter(|_| instances).map(|code| this.allocate(code));
        let on_class: Vec<_> =
            plan.catalogue().signature(id).class_entries.iter().map(|&abi| (abi, this.boxed(abi))).collect();
        let parts: Vec<_> = (0..plan.parts(id).len()).map(|index| this.part(environment.abi(), index)).collect();
        let plain =
            parts.is_empty() && HiddenArguments { this: false, ..callable.hidden } == HiddenArguments::default();
        let reads_field =
            |(abi, _): &(CallableAbi, _)| legacy && plain && abi.scopes_source() == ScopesSource::ThisField;
        let instance_body = on_class.iter().copied().find(reads_field);
        let state = callable.flavor.is_resumable().then(|| this.state(scopes, link));
        writer.declare(id, Entries { contract, internal, code, call, allocate, on_class, instance_body, state, parts });
    }
}

struct Entry<'d, 'a> {
    d: &'d mut Declarer<'a>,
    id: CallableId,
    callable: &'a Callable,
}

impl Entry<'_, '_> {
    fn define(&mut self, name: &str, flags: MethodFlags, signature: MethodSig) -> MethodHandle {
        let owner = self.d.owners[self.d.plan.names().owner(self.id)];
        self.d.builder.define_method(owner, name, flags, signature)
    }

    /// An entry whose signature is part of the contract.
    fn boxed(&mut self, abi: CallableAbi) -> MethodHandle {
        let scopes = abi.has_scopes_param().then(|| self.d.runtime.chain.clone());
        let parameters = scopes.into_iter().chain((0..abi.arity()).map(|_| Type::Object));
        let result = if abi.kind() == EntryKind::Constructor { Type::Void } else { Type::Object };
        let mut signature = MethodSig::new_static(result, parameters);
        signature.has_this = abi.is_instance_method();
        let flags = if abi.kind() == EntryKind::Scoped { MethodFlags::PRIVATE } else { MethodFlags::PUBLIC };
        let method = self.define(&self.d.plan.names().entry(self.id, abi.kind()), flags, signature);
        let names = self.callable.parameters.iter().map(|&parameter| identifier(self.d.program, parameter));
        self.d
            .builder
            .set_param_names(method, abi.has_scopes_param().then(|| "scopes".to_owned()).into_iter().chain(names));
        method
    }

    fn part(&mut self, abi: CallableAbi, index: usize) -> MethodHandle {
        let array = || [self.d.runtime.chain.clone()].into_iter();
        let parameters = array().chain((0..abi.arity()).map(|_| Type::Object)).chain(array());
        let name = format!("<{}>{index}", self.d.plan.names().method(self.id));
        self.define(&name, MethodFlags::PRIVATE, MethodSig::new_static(Type::Void, parameters))
    }

    fn internal(&mut self, link: Option<Type>) -> MethodHandle {
        let (runtime, environment) = (&self.d.runtime, self.d.layouts.environment(self.id));
        let mut parameters = vec![runtime.frame.clone()];
        parameters.extend(environment.needs_scopes().then(|| link.unwrap_or_else(|| runtime.chain.clone())));
        parameters.extend(self.callable.parameters.iter().map(|_| runtime.value.clone()));
        parameters.extend(environment.abi().hidden_arguments().map(|hidden| match hidden {
            HiddenArgument::Arguments => runtime.values.clone(),
            HiddenArgument::This | HiddenArgument::Callee | HiddenArgument::NewTarget => runtime.value.clone(),
        }));
        let signature = MethodSig::new_static(runtime.value.clone(), parameters);
        self.define(&format!("<{}>", self.d.plan.names().method(self.id)), MethodFlags::INTERNAL, signature)
    }

    /// The runtime makes the one instance of this class without a constructor, which it would have to compile.
    fn code(&mut self) -> (TypeHandle, MethodHandle) {
        let arity = code_arity(self.callable);
        let code = self.d.support_type("Code", self.id, number(self.id), self.d.runtime.code_classes[arity]);
        let (flags, signature) = (MethodFlags::PUBLIC | MethodFlags::VIRTUAL, self.d.runtime.call_signature(arity));
        (code, self.d.builder.define_method(code, &call_name(arity), flags, signature))
    }

    fn allocate(&mut self, code: TypeHandle) -> MethodHandle {
        let runtime = &self.d.runtime;
        self.d.builder.add_interface(code, runtime.class_code);
        let flags = MethodFlags::PUBLIC | MethodFlags::VIRTUAL | MethodFlags::NEW_SLOT | MethodFlags::FINAL;
        let signature =
            MethodSig::new_instance(runtime.object.clone(), [runtime.shape.clone(), runtime.function.clone()]);
        self.d.builder.define_method(code, "Allocate", flags, signature)
    }

    /// The scope of a module with top-level `await` is its frame, so its state needs a class of its own.
    fn state(&mut self, scopes: &ArenaMap<ScopeId, ScopeType>, link: Option<Type>) -> State {
        let d = &mut *self.d;
        let (ty, constructor) = if self.callable.kind == CallableKind::ModuleBody {
            let ty = d.support_type("States", self.id, number(self.id), d.runtime.resumable_class.ty);
            (
                ty,
                Some(d.builder.define_method(
                    ty,
                    ".ctor",
                    MethodFlags::PUBLIC,
                    MethodSig::new_instance(Type::Void, []),
                )),
            )
        } else {
            (scopes[self.callable.scope].ty, None)
        };
        let signature = MethodSig::new_instance(d.runtime.value.clone(), [d.runtime.value.clone()]);
        let resume = d.builder.define_method(ty, "Resume", MethodFlags::PUBLIC | MethodFlags::VIRTUAL, signature);
        State {
            constructor,
            resume,
            link: link.map(|link| d.builder.define_field(ty, "<link>", FieldFlags::PUBLIC, link)),
        }
    }
}
