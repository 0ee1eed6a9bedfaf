//! ECMAScript modules, and the modules that have no code of their own.
//!
//! An import is the exporter's binding itself. A namespace object reads exports through one function of its module,
//! which takes the position of a name in [`hir::Module::exports`].

use jscil_hir::{
    self as hir, BindingId, BindingKind, CallableId, CallableKind, Case, Expr, ExprId, Flavor, Initial, Intrinsic,
    Stmt, StringId,
};
use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};

use super::expressions::Name;
use super::functions::Header;
use super::variables::Storage;
use super::{Lowerer, Statements};
use crate::analysis::{ScopeId, SymbolKind};
use crate::graph::{DEFAULT, Facade, Failure, Linkage, Namespace, Origin};

impl<'a, 'l> Lowerer<'a, 'l, '_> {
    pub(super) fn linkage(&self) -> &'l Linkage<'a> {
        &self.links[self.module.into_raw().into_u32() as usize]
    }

    /// Declares the variables of an ECMAScript module, and gives those that are hoisted their values.
    pub(super) fn instantiate_module(&mut self, tree: &'a Program<'a>, scope: ScopeId<'a>, out: &mut Statements) {
        let (analysis, linkage) = (self.analysis, self.linkage());
        for &id in &analysis.scopes[scope].symbols {
            let symbol = &analysis.symbols[id];
            match linkage.imports.get(symbol.name) {
                Some(Origin::Variable(variable)) => drop(self.storage.insert(id, Storage::Binding(variable.binding))),
                // The table for a huge number of variables is made by the body, which is too late for a link step.
                None if linkage.exposed => drop(self.declare(id)),
                Some(Origin::Namespace(_)) | None => {}
            }
        }
        self.declare_all(scope);
        self.link_step(out, |this, out| {
            for (&name, &origin) in &linkage.imports {
                if let (Origin::Namespace(namespace), Some(binding)) = (origin, this.top_level_binding(name)) {
                    out.push(this.store(binding, this.namespace_object(namespace)));
                }
            }
            this.instantiate_functions(scope, out);
            for statement in &tree.body {
                if let Statement::ExportDefaultDeclaration(export) = statement
                    && let ExportDefaultDeclarationKind::FunctionDeclaration(function) = &export.declaration
                    && function.id.is_none()
                {
                    let closure = this.function_declaration(function, DEFAULT);
                    out.push(this.store_default(closure));
                }
            }
        });
    }

    fn top_level_binding(&self, name: &str) -> Option<BindingId> {
        self.binding_of(self.analysis.top_level_symbol(name)?)
    }

    fn store_default(&self, value: ExprId) -> hir::StmtId {
        self.store(self.linkage().variables[DEFAULT].binding, value)
    }

    /// Fills in the binding that was allocated ahead for an exported variable.
    pub(super) fn exported_binding(&mut self, name: &str, kind: BindingKind, initial: Initial) -> BindingId {
        let (binding, scope) = (self.linkage().variables[name].binding, self.frame.scope);
        self.program.bindings[binding] = hir::Binding { name: self.intern(name), scope, kind, initial, exported: true };
        self.program.scopes[scope].bindings.push(binding);
        binding
    }

    /// Runs `lower` before any module is evaluated if this one is exposed, and otherwise at the start of its body.
    fn link_step(&mut self, out: &mut Statements, lower: impl FnOnce(&mut Self, &mut Statements)) {
        let step = |this: &mut Self, out: &mut Statements| {
            lower(this, out);
            this.publish_exports(out);
        };
        if self.linkage().exposed {
            self.link = Some(self.callable(made_header(CallableKind::ModuleLink), None, step));
        } else {
            step(self, out);
        }
    }

    fn publish_exports(&mut self, out: &mut Statements) {
        let Some(exports) = self.linkage().namespace.as_ref().filter(|exports| !exports.is_empty()) else { return };
        let header = Header { name: self.intern("exports"), ..made_header(CallableKind::Arrow) };
        let reader = self.callable(header, None, |this, out| {
            let index = this.add_binding(this.frame.scope, "index", BindingKind::Parameter, Initial::Assigned);
            this.program.callables[this.frame.callable].parameters = vec![index];
            let cases = exports.values().zip(0u32..).map(|(&origin, position)| {
                let value = match origin {
                    // The runtime checks for the dead zone, because its message has the exported name.
                    Origin::Variable(variable) => this.read(variable.binding),
                    Origin::Namespace(namespace) => this.namespace_object(namespace),
                };
                Case { test: Some(this.number(position)), body: this.stmt(Stmt::Return(value)) }
            });
            let cases = cases.collect();
            out.push(this.stmt(Stmt::Switch(this.read(index), cases)));
        });
        out.push(self.perform(Intrinsic::PublishExports, &[self.expr(Expr::Closure(reader))]));
    }

    /// How an intrinsic is told of a module.
    fn module_operand(&self, module: Namespace) -> ExprId {
        match module {
            Namespace::Module(unit) => self.number(unit as f64),
            Namespace::Builtin(name) => self.string(name),
        }
    }

    fn namespace_object(&self, module: Namespace) -> ExprId {
        self.intrinsic(Intrinsic::ModuleNamespace, &[self.module_operand(module)])
    }

    /// Reads `namespace.name` from the exporter's binding, if the object is an imported namespace that has the name.
    pub(super) fn namespace_member(&self, member: &MemberExpression<'a>) -> Option<ExprId> {
        let (Expression::Identifier(object), linkage) = (member.object(), self.linkage()) else { return None };
        self.analysis.reference(object).symbol.filter(|&it| self.analysis.symbols[it].kind == SymbolKind::Import)?;
        let Origin::Namespace(Namespace::Module(unit)) = linkage.imports[object.name.as_str()] else { return None };
        let exports = self.links[unit].namespace.as_ref()?;
        let Origin::Variable(variable) = *exports.get(member.static_property_name()?)? else { return None };
        let read = Expr::Read { binding: variable.binding, checked: variable.may_be_hole && linkage.exposed };
        Some(self.at(member.span(), self.expr(read)))
    }

    pub(super) fn module_declaration(&mut self, declaration: &'a ModuleDeclaration<'a>, out: &mut Statements) {
        match declaration {
            ModuleDeclaration::ExportDeclaration(export) => match &export.declaration {
                Declaration::VariableDeclaration(it) => self.variable_declaration(it, out),
                Declaration::ClassDeclaration(it) => self.class_declaration(it, out),
                Declaration::FunctionDeclaration(_) => {}
                other => self.refuse(other.span(), "this declaration", out),
            },
            ModuleDeclaration::ExportDefaultDeclaration(export) => self.export_default(&export.declaration, out),
            ModuleDeclaration::ImportDeclaration(import) if import.phase.is_some() => {
                self.refuse(import.span, "an import phase", out);
            }
            ModuleDeclaration::ImportDeclaration(_)
            | ModuleDeclaration::ExportAllDeclaration(_)
            | ModuleDeclaration::ExportFromDeclaration(_)
            | ModuleDeclaration::ExportNamedDeclaration(_) => {}
            ModuleDeclaration::TSExportAssignment(_) | ModuleDeclaration::TSNamespaceExportDeclaration(_) => {
                self.refuse(declaration.span(), "this export", out);
            }
        }
    }

    pub(super) fn refuse(&mut self, span: Span, what: &str, out: &mut Statements) {
        let stand_in = self.unsupported(span, what);
        out.push(self.eval(stand_in));
    }

    fn export_default(&mut self, exported: &'a ExportDefaultDeclarationKind<'a>, out: &mut Statements) {
        let name = Name::Constant(self.intern(DEFAULT));
        let value = match exported {
            ExportDefaultDeclarationKind::FunctionDeclaration(_) => return,
            ExportDefaultDeclarationKind::ClassDeclaration(it) if it.id.is_some() => {
                return self.class_declaration(it, out);
            }
            ExportDefaultDeclarationKind::ClassDeclaration(it) => self.class(it, name),
            ExportDefaultDeclarationKind::TSInterfaceDeclaration(it) => self.unsupported(it.span, "an interface"),
            expression => self.named(expression.to_expression(), name),
        };
        out.push(self.store_default(value));
    }

    pub(super) fn import_call(&mut self, call: &'a ImportExpression<'a>) -> ExprId {
        if call.phase.is_some() {
            return self.unsupported(call.span, "an import phase");
        }
        let specifier = self.expression(&call.source);
        let options = match &call.options {
            Some(options) => self.expression(options),
            None => self.undefined(),
        };
        self.at(call.span, self.intrinsic(Intrinsic::DynamicImport, &[specifier, options]))
    }

    pub(super) fn facade(&mut self, facade: &Facade<'a>) -> CallableId {
        self.callable(made_header(CallableKind::ModuleBody), None, |this, out| {
            let initial = if this.linkage().exposed { Initial::Undefined } else { Initial::Assigned };
            let bindings: Vec<_> =
                facade.names.iter().map(|name| this.exported_binding(name, BindingKind::Synthetic, initial)).collect();
            this.link_step(out, |_, _| {});
            out.push(this.store_default(this.intrinsic(Intrinsic::LoadForeign, &[this.module_operand(facade.inner)])));
            for (name, &binding) in facade.names.iter().zip(&bindings).skip(1) {
                let value = this.intrinsic(Intrinsic::ForeignExport, &[this.read(bindings[0]), this.string(name)]);
                out.push(this.store(binding, value));
            }
        })
    }

    pub(super) fn json_module(&mut self, text: &str) -> CallableId {
        self.callable(made_header(CallableKind::ModuleBody), None, |this, out| {
            out.push(this.perform(Intrinsic::ExportJson, &[this.string(text)]));
        })
    }

    pub(super) fn failed_module(&mut self, failure: &Failure) -> CallableId {
        self.callable(made_header(CallableKind::ModuleBody), None, |this, out| {
            let operands = [failure.name, failure.code, &failure.message].map(|text| this.string(text));
            out.push(this.perform(Intrinsic::ThrowLoadError, &operands));
        })
    }
}

/// The header of a callable that has no source text.
pub(super) fn made_header(kind: CallableKind) -> Header {
    Header { kind, flavor: Flavor::Plain, strict: true, name: StringId::EMPTY, span: Span::default() }
}
