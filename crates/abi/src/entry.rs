//! The signatures of the methods through which a callable is entered.

use jscil_hir::{Callable, CallableKind, HiddenArguments};

use crate::narrow;

/// The most arguments after `scopes` that a `Func<object[], …>` delegate takes. Longer signatures use the dispatcher.
pub const MAX_DELEGATE_ARITY: u32 = 6;

/// One of the methods of a callable whose signature is part of the contract.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EntryKind {
    /// `static object Fn(object[] scopes, object p0, …, hidden…)`. Every callable has one.
    Contract,
    /// `instance void .ctor([object[] scopes,] object p0, …)`.
    Constructor,
    /// The public `object m(object p0, …)` of a class member, instance or static.
    Method,
    /// `object m__scoped(object[] scopes, object p0, …)`, to which the public method of a resumable member forwards.
    Scoped,
}

/// Where a method finds its chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ScopesSource {
    /// It has none, because its class captures nothing.
    None,
    /// In its `scopes` parameter.
    Argument,
    /// In `this._scopes`.
    ThisField,
    /// In the static `__js2il_class_scopes`, which the latest evaluation of the class set.
    ClassField,
}

/// An argument that follows the JavaScript parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HiddenArgument {
    /// The receiver.
    This,
    /// The function object.
    Callee,
    /// `new.target`.
    NewTarget,
    /// Every argument of the call.
    Arguments,
}

/// The shape of one entry. Only the facade makes these, so a method that reads `this._scopes` is always an instance
/// method without a `scopes` parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CallableAbi {
    kind: EntryKind,
    instance: bool,
    source: ScopesSource,
    parameters: u32,
    hidden: HiddenArguments,
}

impl CallableAbi {
    pub(crate) fn contract(callable: &Callable) -> Self {
        Self {
            kind: EntryKind::Contract,
            instance: false,
            source: ScopesSource::Argument,
            parameters: narrow(callable.parameters.len()),
            hidden: callable.hidden,
        }
    }

    /// The entries on its class of a constructor or a publicly named member. They keep the plain signature: they make up
    /// whatever hidden arguments the body uses.
    pub(crate) fn on_class(callable: &Callable, class_needs_scopes: bool) -> Vec<Self> {
        let entry = |kind, instance, source| Self {
            kind,
            instance,
            source,
            parameters: narrow(callable.parameters.len()),
            hidden: HiddenArguments::default(),
        };
        let (kind, instance, source) = match callable.kind {
            CallableKind::ClassConstructor(_) => (EntryKind::Constructor, true, ScopesSource::Argument),
            CallableKind::ClassMethod(_) => (EntryKind::Method, true, ScopesSource::ThisField),
            CallableKind::ClassStaticMethod(_) => (EntryKind::Method, false, ScopesSource::ClassField),
            CallableKind::ClassInitializer(_)
            | CallableKind::ModuleBody
            | CallableKind::ModuleLink
            | CallableKind::FunctionDeclaration
            | CallableKind::FunctionExpression
            | CallableKind::Arrow
            | CallableKind::ObjectMethod => return Vec::new(),
        };
        let public = entry(kind, instance, if class_needs_scopes { source } else { ScopesSource::None });
        let scoped = callable.flavor.is_resumable().then(|| entry(EntryKind::Scoped, instance, ScopesSource::Argument));
        [public].into_iter().chain(scoped).collect()
    }

    /// Which entry this is.
    pub fn kind(self) -> EntryKind {
        self.kind
    }

    /// Whether CIL argument 0 is `this`.
    pub fn is_instance_method(self) -> bool {
        self.instance
    }

    /// Whether the first declared parameter is `object[] scopes`.
    pub fn has_scopes_param(self) -> bool {
        self.source == ScopesSource::Argument
    }

    /// Where the chain comes from.
    pub fn scopes_source(self) -> ScopesSource {
        self.source
    }

    /// How many JavaScript parameters it has.
    pub fn js_parameter_count(self) -> u32 {
        self.parameters
    }

    /// The hidden arguments that it takes, in order.
    pub fn hidden_arguments(self) -> impl Iterator<Item = HiddenArgument> {
        let HiddenArguments { this, callee, new_target, arguments } = self.hidden;
        let all = [
            (HiddenArgument::This, this),
            (HiddenArgument::Callee, callee),
            (HiddenArgument::NewTarget, new_target),
            (HiddenArgument::Arguments, arguments),
        ];
        all.into_iter().filter_map(|(argument, passed)| passed.then_some(argument))
    }

    /// How many arguments follow `this` and `scopes`: the JavaScript parameters and the hidden arguments.
    pub fn arity(self) -> u32 {
        self.parameters + narrow(self.hidden_arguments().count())
    }

    /// Whether a `Func<object[], …>` delegate can point at it.
    pub fn fits_delegate(self) -> bool {
        self.kind == EntryKind::Contract && self.arity() <= MAX_DELEGATE_ARITY
    }

    /// The CIL argument that is `scopes`.
    pub fn scopes_argument(self) -> Option<u32> {
        self.has_scopes_param().then_some(u32::from(self.instance))
    }

    /// The CIL argument of the JavaScript parameter at a position.
    pub fn js_param_to_il_arg(self, parameter: u32) -> u32 {
        u32::from(self.instance) + u32::from(self.has_scopes_param()) + parameter
    }

    /// The CIL argument of a hidden argument, if the entry takes it.
    pub fn hidden_to_il_arg(self, hidden: HiddenArgument) -> Option<u32> {
        let position = self.hidden_arguments().position(|argument| argument == hidden)?;
        Some(self.js_param_to_il_arg(self.parameters) + narrow(position))
    }
}
