//! What arrows share with the function around them: `this`, `new.target`, the callee and the home object.
//!
//! Each becomes a binding when it is first used, and the function's first statements initialise those that exist.

use jscil_hir::{BindingId, Constant, Expr, ExprId, Hidden, Initial, Intrinsic, ScopeId, Stmt, UnaryOp};
use oxc_ast::ast::CallExpression;
use oxc_span::Span;

use super::build::Operand;
use super::jumps::Jump;
use super::{Lowerer, Statements};

/// Where a callable's `this` comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum This {
    AsPassed,
    /// Sloppy mode's coercion of what is passed.
    Coerced,
    /// The result of `super(…)`.
    Derived,
    Global,
    Exports,
    Undefined,
}

/// The object whose prototype `super.x` looks at.
#[derive(Clone, Copy)]
pub(super) enum Home {
    None,
    Object(BindingId),
    /// A member of the class at this depth.
    Class {
        depth: usize,
        is_static: bool,
    },
}

pub(super) struct Receiver {
    source: This,
    home: Home,
    scope: Option<ScopeId>,
    this: Option<BindingId>,
    new_target: Option<BindingId>,
    callee: Option<BindingId>,
    /// Whether all code from here on runs with `this` initialised.
    initialized: bool,
    /// Whether some `super(…)` has been seen.
    calls_super: bool,
}

impl Receiver {
    pub fn new(source: This, home: Home) -> Self {
        let initialized = source != This::Derived;
        Self { source, home, scope: None, this: None, new_target: None, callee: None, initialized, calls_super: false }
    }
}

impl From<This> for Receiver {
    fn from(source: This) -> Self {
        Self::new(source, Home::None)
    }
}

impl<'a> Lowerer<'a, '_, '_> {
    pub(super) fn enter_receiver(&mut self, receiver: Receiver) {
        self.receivers.push(Receiver { scope: Some(self.frame.own_scope), ..receiver });
    }

    /// Appends the statements that initialise the bindings that the callable turned out to use.
    pub(super) fn leave_receiver(&mut self, out: &mut Statements) {
        let receiver = self.receivers.pop().expect("a receiver was entered");
        if let Some(binding) = receiver.this
            && let Some(value) = self.initial_this(receiver.source)
        {
            out.push(self.store(binding, value));
        }
        let is_function = matches!(receiver.source, This::AsPassed | This::Coerced | This::Derived);
        for (binding, hidden) in [(receiver.new_target, Hidden::NewTarget), (receiver.callee, Hidden::Callee)] {
            let Some(binding) = binding else { continue };
            let value = if is_function { self.hidden(hidden) } else { self.undefined() };
            out.push(self.store(binding, value));
        }
    }

    fn initial_this(&mut self, source: This) -> Option<ExprId> {
        Some(match source {
            This::AsPassed | This::Exports => self.hidden(Hidden::This),
            This::Coerced => {
                let passed = self.hidden(Hidden::This);
                self.intrinsic(Intrinsic::CoerceThis, &[passed])
            }
            This::Global => self.intrinsic(Intrinsic::CoerceThis, &[self.undefined()]),
            This::Undefined => self.undefined(),
            This::Derived => return None,
        })
    }

    fn receiver(&mut self) -> &mut Receiver {
        self.receivers.last_mut().expect("the top level has a receiver")
    }

    fn receiver_binding(&mut self, name: &str, slot: fn(&mut Receiver) -> &mut Option<BindingId>) -> BindingId {
        if let Some(binding) = *slot(self.receiver()) {
            return binding;
        }
        let scope = self.receiver().scope.expect("an entered receiver has a scope");
        let binding = self.synthetic(scope, name);
        *slot(self.receiver()).insert(binding)
    }

    fn this_binding(&mut self) -> BindingId {
        self.receiver_binding("this", |receiver| &mut receiver.this)
    }

    pub(super) fn this(&mut self, span: Span) -> ExprId {
        let initialized = self.receiver().initialized;
        self.read_this(initialized, span)
    }

    fn read_this(&mut self, initialized: bool, span: Span) -> ExprId {
        let binding = self.this_binding();
        if initialized {
            return self.read(binding);
        }
        self.program.bindings[binding].initial = Initial::Hole;
        self.at(span, self.expr(Expr::Read { binding, checked: true }))
    }

    pub(super) fn this_operand(&mut self, span: Span, out: &mut Statements) -> Operand {
        if !self.receiver().initialized {
            let check = self.this(span);
            out.push(self.eval(check));
        }
        self.this_binding().into()
    }

    pub(super) fn new_target(&mut self) -> ExprId {
        let binding = self.receiver_binding("new.target", |receiver| &mut receiver.new_target);
        self.read(binding)
    }

    fn active_function(&mut self) -> ExprId {
        let binding = self.receiver_binding("callee", |receiver| &mut receiver.callee);
        self.read(binding)
    }

    /// The object in which `super.x` starts its search.
    pub(super) fn super_base(&mut self) -> ExprId {
        let home = match self.receiver().home {
            Home::Object(binding) => binding,
            Home::Class { depth, is_static } => self.class_home(depth, is_static),
            Home::None => unreachable!("`super` outside a method is an early error"),
        };
        self.intrinsic(Intrinsic::GetSuperBase, &[self.read(home)])
    }

    pub(super) fn super_constructor(&mut self) -> ExprId {
        let callee = self.active_function();
        self.intrinsic(Intrinsic::GetSuperBase, &[callee])
    }

    /// `super(…)`. It is `unconditional` if it is a statement directly in a function's body.
    pub(super) fn super_call(
        &mut self,
        call: &'a CallExpression<'a>,
        unconditional: bool,
        out: &mut Statements,
    ) -> ExprId {
        let (parent, new_target) = (self.super_constructor(), self.new_target());
        let made = self.construct(parent, Some(new_target), &call.arguments, self.intern("Super constructor"));
        let made = self.with_dynamic_code(&call.callee, self.at(call.span, made));
        let unconditional = unconditional && Some(self.frame.own_scope) == self.receiver().scope;
        let this = self.this_binding();
        if unconditional && !self.receiver().calls_super {
            out.push(self.store(this, made));
        } else {
            self.program.bindings[this].initial = Initial::Hole;
            let made = self.spill(made, out);
            let message = self.string("Super constructor may only be called once");
            let fail = self.at(call.span, self.intrinsic(Intrinsic::ThrowReferenceError, &[message]));
            out.push(self.when(self.not(self.is(self.read(this), Constant::Hole)), self.eval(fail)));
            out.push(self.store(this, self.read(made)));
        }
        self.receiver().calls_super = true;
        self.receiver().initialized |= unconditional;
        self.initialize_instance(this.into(), out);
        self.read(this)
    }

    /// InitializeInstanceElements, in a constructor.
    pub(super) fn initialize_instance(&mut self, instance: Operand, out: &mut Statements) {
        if let Home::Class { depth, .. } = self.receiver().home
            && self.classes[depth].initializes_instances
        {
            let callee = self.active_function();
            let initializer = self.intrinsic(Intrinsic::GetInstanceInitializer, &[callee]);
            out.push(self.eval(self.call(initializer, self.read(instance), &[], "")));
        }
    }

    /// The body of a derived constructor. Its result is checked only after every `finally` has run.
    pub(super) fn derived_body(
        &mut self,
        span: Span,
        out: &mut Statements,
        lower: impl FnOnce(&mut Self, &mut Statements),
    ) {
        let mut guarded = self.intercept_jumps(lower);
        let initialized = self.receiver().initialized;
        let this = self.read_this(initialized, span);
        guarded.body = self.block(vec![guarded.body, self.stmt(Stmt::Return(this))]);
        self.dispatch_jumps(guarded, out, |this, jump, out| {
            if let Jump::Return(result) = jump {
                let is_object = this.unary(UnaryOp::IsObject, this.read(result));
                out.push(this.when(is_object, this.stmt(Stmt::Return(this.read(result)))));
                let fail =
                    this.at(span, this.throw_type_error("Derived constructors may only return object or undefined"));
                out.push(this.when(this.not(this.is(this.read(result), Constant::Undefined)), this.eval(fail)));
            }
            let value = this.read_this(false, span);
            out.push(this.stmt(Stmt::Return(value)));
        });
    }
}
