//! Reads a file's requests, imports and exports from its syntax.

use jscil_hir::{ModuleKind, RequestKind};
use oxc_ast::ast::*;
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, Span};
use oxc_syntax::scope::ScopeFlags;

use super::{DEFAULT, Export, Imported, Interface, Need, Request};
use crate::analysis::{Analysis, SymbolKind, syntax};
use crate::diagnostic::{Code, Reporter};

pub(super) fn scan<'a>(
    tree: &'a Program<'a>,
    analysis: &Analysis<'a>,
    kind: ModuleKind,
    requests: &mut Vec<Request<'a>>,
    reporter: &mut Reporter<'_>,
) -> Interface<'a> {
    let mut scanner = Scanner {
        analysis,
        reporter,
        requests,
        interface: Interface::default(),
        in_function: false,
        in_try: false,
        has_other_require: kind == ModuleKind::EsModule || tree.source_text.contains("createRequire"),
    };
    // An export may name an import that comes after it.
    tree.body.iter().filter_map(Statement::as_module_declaration).for_each(|it| scanner.declaration(it));
    let Interface { imports, exports, .. } = &mut scanner.interface;
    for export in exports.values_mut() {
        if let Export::Local(name) = *export
            && let Some(&imported) = imports.get(name)
        {
            *export = Export::Indirect(imported);
        }
    }
    scanner.visit_program(tree);
    if !scanner.has_other_require {
        scanner.requests.retain(|request| request.need != Need::Guessed);
    }
    scanner.interface
}

struct Scanner<'a, 's, 'r> {
    analysis: &'s Analysis<'a>,
    reporter: &'s mut Reporter<'r>,
    requests: &'s mut Vec<Request<'a>>,
    interface: Interface<'a>,
    in_function: bool,
    in_try: bool,
    /// Whether another variable called `require` may hold a real one, as the parameter of a UMD factory does.
    has_other_require: bool,
}

impl<'a> Scanner<'a, '_, '_> {
    fn declaration(&mut self, declaration: &'a ModuleDeclaration<'a>) {
        match declaration {
            ModuleDeclaration::ImportDeclaration(it) => self.import(it),
            ModuleDeclaration::ExportAllDeclaration(it) => {
                let request = self.static_request(&it.source, it.with_clause.as_deref());
                match &it.exported {
                    Some(name) => self.export(name, Export::Indirect(Imported { request, name: None, span: it.span })),
                    None => self.interface.stars.push(request),
                }
            }
            ModuleDeclaration::ExportFromDeclaration(it) => {
                let request = self.static_request(&it.source, it.with_clause.as_deref());
                for ExportSpecifier { local, exported, .. } in &it.specifiers {
                    let imported = Imported { request, name: Some(local.name().as_str()), span: local.span() };
                    self.export(exported, Export::Indirect(imported));
                }
            }
            _ => {
                let exports = syntax::local_exports(declaration).into_iter();
                self.interface.exports.extend(exports.map(|(exported, local)| (exported, Export::Local(local))));
            }
        }
    }

    fn import(&mut self, declaration: &ImportDeclaration<'a>) {
        let request = self.static_request(&declaration.source, declaration.with_clause.as_deref());
        for specifier in declaration.specifiers.iter().flatten() {
            let (name, span) = match specifier {
                ImportDeclarationSpecifier::ImportSpecifier(it) => {
                    (Some(it.imported.name().as_str()), it.imported.span())
                }
                ImportDeclarationSpecifier::ImportDefaultSpecifier(it) => (Some(DEFAULT), it.span),
                ImportDeclarationSpecifier::ImportNamespaceSpecifier(it) => (None, it.span),
            };
            self.interface.imports.insert(specifier.local().name.as_str(), Imported { request, name, span });
        }
    }

    fn export(&mut self, name: &ModuleExportName<'a>, export: Export<'a>) {
        self.interface.exports.insert(name.name().as_str(), export);
    }

    fn static_request(&mut self, source: &StringLiteral<'a>, attributes: Option<&WithClause<'a>>) -> usize {
        let mut request = Request::new(source.value.as_str(), RequestKind::Import, source.span, Need::Certain);
        for attribute in attributes.iter().flat_map(|clause| &clause.with_entries) {
            match attribute.key.as_arena_str().as_str() {
                "type" => request.module_type = Some(attribute.value.value.as_str()),
                key => {
                    let message = format!("Import attribute \"{key}\" is not supported");
                    self.reporter.report(Code::Unsupported, attribute.span, message, None);
                }
            }
        }
        self.requests.push(request);
        self.requests.len() - 1
    }

    /// Adds a request for each constant that a specifier may be.
    fn dynamic_request(&mut self, specifier: &Expression<'a>, kind: RequestKind, need: Need) {
        match specifier.without_parentheses() {
            Expression::ConditionalExpression(it) => {
                self.dynamic_request(&it.consequent, kind, need);
                self.dynamic_request(&it.alternate, kind, need);
            }
            other => match constant_text(other) {
                Some(text) => self.requests.push(Request::new(text, kind, other.span(), need)),
                None if need == Need::Guessed => {}
                None => self.note_computed(other.span()),
            },
        }
    }

    fn note_computed(&mut self, span: Span) {
        self.interface.computed.get_or_insert(span);
    }

    /// Whether an identifier is one that CommonJS provides, or `None` if it is a global.
    fn is_provided(&self, identifier: &IdentifierReference<'a>) -> Option<bool> {
        self.analysis.reference(identifier).symbol.map(|it| self.analysis.symbols[it].kind == SymbolKind::Host)
    }

    /// The need of a call of `require`, `require.resolve` or `module.require`.
    fn need_of(&self, callee: &Expression<'a>) -> Option<Need> {
        let (identifier, only_resolves) = match callee {
            Expression::Identifier(it) if it.name == "require" => (it, false),
            Expression::StaticMemberExpression(member) => match (&member.object, member.property.name.as_str()) {
                (Expression::Identifier(it), "resolve") if it.name == "require" => (it, true),
                (Expression::Identifier(it), "require") if it.name == "module" => (it, false),
                _ => return None,
            },
            Expression::CallExpression(maker) if maker.callee_name() == Some("createRequire") => {
                return Some(Need::Guessed);
            }
            _ => return None,
        };
        Some(match self.is_provided(identifier)? {
            false => Need::Guessed,
            true if self.in_try || only_resolves => Need::Optional,
            true => Need::Certain,
        })
    }

    fn function_body(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = (std::mem::replace(&mut self.in_function, true), std::mem::take(&mut self.in_try));
        visit(self);
        (self.in_function, self.in_try) = outer;
    }
}

/// The value of a string literal, or of a template with no substitutions.
pub(super) fn constant_text<'a>(expression: &Expression<'a>) -> Option<&'a str> {
    match expression {
        Expression::StringLiteral(literal) => Some(literal.value.as_str()),
        Expression::TemplateLiteral(template) => template.single_quasi().map(|text| text.as_str()),
        _ => None,
    }
}

impl<'a> Visit<'a> for Scanner<'a, '_, '_> {
    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        match (self.need_of(&it.callee), it.arguments.first().and_then(Argument::as_expression)) {
            (Some(need), Some(specifier)) => self.dynamic_request(specifier, RequestKind::Require, need),
            _ => self.visit_expression(&it.callee),
        }
        for argument in &it.arguments {
            if let Argument::Identifier(name) = argument {
                self.has_other_require |= name.name == "require" && self.is_provided(name) == Some(true);
            }
        }
        self.visit_arguments(&it.arguments);
    }

    fn visit_import_expression(&mut self, it: &ImportExpression<'a>) {
        self.dynamic_request(&it.source, RequestKind::DynamicImport, Need::Optional);
        walk::walk_import_expression(self, it);
    }

    fn visit_try_statement(&mut self, it: &TryStatement<'a>) {
        let outer = self.in_try;
        self.in_try |= it.handler.is_some();
        self.visit_block_statement(&it.block);
        self.in_try = outer;
        it.handler.iter().for_each(|handler| self.visit_catch_clause(handler));
        it.finalizer.iter().for_each(|finalizer| self.visit_block_statement(finalizer));
    }

    fn visit_function(&mut self, it: &Function<'a>, flags: ScopeFlags) {
        self.function_body(|this| walk::walk_function(this, it, flags));
    }

    fn visit_arrow_function_expression(&mut self, it: &ArrowFunctionExpression<'a>) {
        self.function_body(|this| walk::walk_arrow_function_expression(this, it));
    }

    fn visit_await_expression(&mut self, it: &AwaitExpression<'a>) {
        self.interface.has_top_level_await |= !self.in_function;
        walk::walk_await_expression(self, it);
    }

    fn visit_for_of_statement(&mut self, it: &ForOfStatement<'a>) {
        self.interface.has_top_level_await |= it.r#await && !self.in_function;
        walk::walk_for_of_statement(self, it);
    }

    fn visit_variable_declaration(&mut self, it: &VariableDeclaration<'a>) {
        self.interface.has_top_level_await |= it.kind == VariableDeclarationKind::AwaitUsing && !self.in_function;
        walk::walk_variable_declaration(self, it);
    }
}
