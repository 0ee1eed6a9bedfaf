//! Callables: their records, their parameters and what runs before their first statement.

use jscil_hir::{
    self as hir, BindingId, BindingKind, CallableId, CallableKind, Constant, Expr, ExprId, Flavor, Hidden, Initial,
    Intrinsic, StringId, SuspendKind,
};
use oxc_ast::ast::{ArrowFunctionExpression, FormalParameter, FormalParameters, Function};
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashMap;

use super::patterns::{Element, Target};
use super::receiver::{Home, Receiver, This};
use super::{Frame, Lowerer, Statements, next_id};
use crate::analysis::syntax::Code;
use crate::analysis::{self, Role, SymbolId};

/// What is known about a callable before its code is lowered.
#[derive(Clone, Copy)]
pub(super) struct Header {
    pub kind: CallableKind,
    pub flavor: Flavor,
    pub strict: bool,
    pub name: StringId,
    pub span: Span,
}

fn flavor(is_async: bool, generator: bool) -> Flavor {
    match (is_async, generator) {
        (false, false) => Flavor::Plain,
        (false, true) => Flavor::Generator,
        (true, false) => Flavor::Async,
        (true, true) => Flavor::AsyncGenerator,
    }
}

impl<'a> Lowerer<'a, '_, '_> {
    /// Makes a callable in the innermost scope. Only an arrow has no `receiver`.
    pub(super) fn callable(
        &mut self,
        header: Header,
        receiver: Option<Receiver>,
        lower: impl FnOnce(&mut Self, &mut Statements),
    ) -> CallableId {
        let Header { kind, flavor, strict, name, span } = header;
        let (id, scope) = (next_id(&self.program.callables), next_id(&self.program.scopes));
        let outer = std::mem::replace(&mut self.frame, Frame::new(id, scope, flavor, strict));
        match kind {
            CallableKind::ModuleBody => self.add_scope(None, hir::ScopeKind::Module),
            _ => self.add_scope(Some(outer.scope), hir::ScopeKind::Function),
        };
        self.program.callables.alloc(hir::Callable {
            module: self.module,
            kind,
            flavor,
            strict,
            name,
            length: 0,
            span: self.span(span),
            scope,
            parameters: Vec::new(),
            hidden: hir::HiddenArguments::default(),
            expected_properties: 0,
            body: hir::Body::default(),
        });
        self.frame.hidden.callee = matches!(flavor, Flavor::Generator | Flavor::AsyncGenerator);
        self.frame.hidden.new_target = matches!(kind, CallableKind::ClassConstructor(_));

        let (mut root, mut statements) = (Vec::new(), Vec::new());
        match receiver {
            Some(receiver) => {
                self.enter_receiver(receiver);
                lower(self, &mut statements);
                self.leave_receiver(&mut root);
            }
            None => lower(self, &mut statements),
        }
        self.make_variable_table(&mut root);
        root.append(&mut statements);

        let frame = std::mem::replace(&mut self.frame, outer);
        let callable = &mut self.program.callables[id];
        callable.hidden = frame.hidden;
        callable.body = hir::Body { root, ..frame.body.into_inner() };
        id
    }

    pub(super) fn function_declaration(&mut self, node: &'a Function<'a>, name: &str) -> ExprId {
        let callable = self.function(node, CallableKind::FunctionDeclaration, self.intern(name), node.span, Home::None);
        self.expr(Expr::Closure(callable))
    }

    /// A function expression, which is called `name` unless it has a name of its own.
    pub(super) fn function_expression(&mut self, node: &'a Function<'a>, name: StringId) -> ExprId {
        let name = node.id.as_ref().map_or(name, |id| self.intern(id.name.as_str()));
        let callable = self.function(node, CallableKind::FunctionExpression, name, node.span, Home::None);
        self.expr(Expr::Closure(callable))
    }

    pub(super) fn function(
        &mut self,
        node: &'a Function<'a>,
        kind: CallableKind,
        name: StringId,
        span: Span,
        home: Home,
    ) -> CallableId {
        let function = self.analysis.function_of(node, Role::Own);
        let header = Header { kind, flavor: flavor(node.r#async, node.generator), strict: function.strict, name, span };
        let this = if function.strict { This::AsPassed } else { This::Coerced };
        self.callable(header, Some(Receiver::new(this, home)), |this, out| this.function_code(node, out))
    }

    pub(super) fn arrow(&mut self, node: &'a ArrowFunctionExpression<'a>, name: StringId) -> ExprId {
        let function = self.analysis.function_of(node, Role::Own);
        let (kind, flavor) = (CallableKind::Arrow, flavor(node.r#async, false));
        let header = Header { kind, flavor, strict: function.strict, name, span: node.span };
        let callable = self.callable(header, None, |this, out| {
            this.instantiate(function, &node.params, out);
            this.code(Code::of_arrow(node), out);
        });
        self.expr(Expr::Closure(callable))
    }

    /// The parameters and body of a function, in the current callable.
    pub(super) fn function_code(&mut self, node: &'a Function<'a>, out: &mut Statements) {
        let function = self.analysis.function_of(node, Role::Own);
        self.program.callables[self.frame.callable].expected_properties = function.properties.len() as u32;
        if let Some(name) = function.own_name.filter(|&name| self.analysis.symbols[name].used) {
            let (binding, callee) = (self.declare(name), self.hidden(Hidden::Callee));
            out.push(self.store(binding, callee));
        }
        self.instantiate(function, &node.params, out);
        if node.generator {
            out.push(self.eval(self.expr(Expr::Suspend(SuspendKind::Start, self.undefined()))));
        }
        self.code(Code::of_function(node), out);
    }

    fn code(&mut self, code: Code<'a, 'a>, out: &mut Statements) {
        match code {
            Code::Statements(statements) => self.statement_list(statements, out),
            Code::Expression(expression) => {
                let value = self.expression(expression);
                self.return_value(self.at_or_own(expression.span(), value), out);
            }
        }
    }

    /// FunctionDeclarationInstantiation. The scopes of the parameters and of the body are each entered once in a
    /// call, so they share one HIR scope.
    fn instantiate(&mut self, function: &analysis::Function<'a>, list: &'a FormalParameters<'a>, out: &mut Statements) {
        let analysis = self.analysis;
        let symbols: Vec<_> = list.items.iter().map(|item| self.positional_symbol(item)).collect();
        // Of several parameters with one name, the last wins.
        let positions: FxHashMap<_, _> =
            symbols.iter().zip(0..).filter_map(|(&it, index)| Some((it?, index))).collect();
        let mut bindings = Vec::with_capacity(symbols.len());
        for (symbol, index) in symbols.iter().zip(0u32..) {
            bindings.push(match *symbol {
                Some(symbol) if positions[&symbol] == index => self.declare(symbol),
                _ => {
                    self.add_binding(self.frame.scope, &format!("p{index}"), BindingKind::Parameter, Initial::Assigned)
                }
            });
        }
        self.bind_arguments(function, &symbols, out);
        self.declare_all(function.parameters);
        for ((item, &binding), symbol) in list.items.iter().zip(&bindings).zip(&symbols) {
            self.bind_parameter(item, binding, symbol.is_some(), out);
        }
        if let Some(rest) = &list.rest {
            let rest_array = self.arguments_intrinsic(Intrinsic::RestArguments, &[self.number(symbols.len() as u32)]);
            self.bind(Target::Binding(&rest.rest.argument).into(), rest_array, out);
        }
        let callable = &mut self.program.callables[self.frame.callable];
        callable.parameters = bindings;
        callable.length = list.items.iter().take_while(|item| item.initializer.is_none()).count() as u32;

        self.declare_all(function.variables);
        for &variable in &analysis.scopes[function.variables].symbols {
            let parameter = analysis.symbols[variable].copy_of.and_then(|parameter| self.binding_of(parameter));
            out.extend(parameter.map(|parameter| self.eval(self.write_symbol(variable, self.read(parameter), None))));
        }
        self.instantiate_functions(function.variables, out);
    }

    /// The parameter's symbol, if it can receive the argument directly: it is no pattern and has no dead zone.
    fn positional_symbol(&self, parameter: &FormalParameter<'a>) -> Option<SymbolId<'a>> {
        let oxc_ast::ast::BindingPattern::BindingIdentifier(identifier) = &parameter.pattern else { return None };
        self.analysis.declaration(identifier).symbol.filter(|&symbol| !self.analysis.symbols[symbol].early)
    }

    fn bind_parameter(
        &mut self,
        item: &'a FormalParameter<'a>,
        argument: BindingId,
        direct: bool,
        out: &mut Statements,
    ) {
        let (target, default) = (Target::Binding(&item.pattern), item.initializer.as_deref());
        if !direct {
            self.bind(Element { target, default }, self.read(argument), out);
        } else if let Some(default) = default {
            let value = self.value_for(target, default);
            out.push(self.when(self.is(self.read(argument), Constant::Undefined), self.store(argument, value)));
        }
    }

    pub(super) fn hidden(&mut self, hidden: Hidden) -> ExprId {
        match hidden {
            Hidden::This => self.frame.hidden.this = true,
            Hidden::Callee => self.frame.hidden.callee = true,
            Hidden::NewTarget => self.frame.hidden.new_target = true,
        }
        self.expr(Expr::Hidden(hidden))
    }
}
