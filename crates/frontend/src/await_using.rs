//! An early error that the parser misses: `await using` is allowed only where `await` is.

use jscil_hir::ModuleKind;
use oxc_ast::ast::{ArrowFunctionExpression, Function, Program, VariableDeclaration, VariableDeclarationKind};
use oxc_ast_visit::{Visit, walk};
use oxc_syntax::scope::ScopeFlags;

use crate::diagnostic::{Code, Reporter};

/// Reports each misplaced `await using`, but for those in static blocks, which the parser finds.
pub(crate) fn check(tree: &Program<'_>, kind: ModuleKind, reporter: &mut Reporter<'_>) {
    if tree.source_text.contains("using") {
        Checker { may_await: kind == ModuleKind::EsModule, reporter }.visit_program(tree);
    }
}

struct Checker<'r, 's> {
    may_await: bool,
    reporter: &'r mut Reporter<'s>,
}

impl Checker<'_, '_> {
    fn in_function(&mut self, is_async: bool, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.may_await, is_async);
        visit(self);
        self.may_await = outer;
    }
}

impl<'a> Visit<'a> for Checker<'_, '_> {
    fn visit_function(&mut self, it: &Function<'a>, flags: ScopeFlags) {
        self.in_function(it.r#async, |this| walk::walk_function(this, it, flags));
    }

    fn visit_arrow_function_expression(&mut self, it: &ArrowFunctionExpression<'a>) {
        self.in_function(it.r#async, |this| walk::walk_arrow_function_expression(this, it));
    }

    fn visit_variable_declaration(&mut self, it: &VariableDeclaration<'a>) {
        if it.kind == VariableDeclarationKind::AwaitUsing && !self.may_await {
            let message = "`await using` is only valid in async functions and the top level bodies of modules";
            self.reporter.report(Code::Syntax, it.span, message, None);
        }
        walk::walk_variable_declaration(self, it);
    }
}
