//! The iteration statements.

use jscil_hir::{BindingId, Constant, ExprId, Intrinsic, ScopeKind, Stmt};
use oxc_ast::ast::*;
use oxc_span::GetSpan;

use super::disposal::Disposal;
use super::iteration::Cursor;
use super::jumps::{Jump, Reach};
use super::patterns::Target;
use super::{Lowerer, Statements};
use crate::analysis::{Role, ScopeId, SymbolKind};

impl<'a> Lowerer<'a, '_, '_> {
    pub(super) fn while_loop(&mut self, it: &'a WhileStatement<'a>, labels: Vec<&'a str>, out: &mut Statements) {
        self.repeat(Reach::Break, out, |this, exit, out| {
            this.exit_unless(&it.test, exit, out);
            this.loop_body(&it.body, labels, out);
        });
    }

    pub(super) fn do_while_loop(&mut self, it: &'a DoWhileStatement<'a>, labels: Vec<&'a str>, out: &mut Statements) {
        self.repeat(Reach::Break, out, |this, exit, out| {
            this.loop_body(&it.body, labels, out);
            this.exit_unless(&it.test, exit, out);
        });
    }

    pub(super) fn for_loop(&mut self, it: &'a ForStatement<'a>, labels: Vec<&'a str>, out: &mut Statements) {
        let analysis = self.analysis;
        let scope = analysis.scope_of(it, Role::Own);
        // Only a closure can tell one iteration's variables from another's.
        let mut symbols = analysis.scopes[scope].symbols.iter().map(|&symbol| &analysis.symbols[symbol]);
        let renewed = symbols.any(|symbol| symbol.captured && symbol.kind == SymbolKind::Let);
        let declaration = match &it.init {
            Some(ForStatementInit::VariableDeclaration(declaration)) => Some(&**declaration),
            _ => None,
        };
        self.in_scope(scope, if renewed { ScopeKind::LoopHead } else { ScopeKind::Block }, out, |this, out| {
            this.with_resources(declaration.and_then(|it| Disposal::of(it.kind)), out, |this, out| {
                if let Some(declaration) = declaration {
                    this.variable_declaration(declaration, out);
                } else if let Some(init) = &it.init {
                    this.effect(init.to_expression(), out);
                }
                let renew = Stmt::RenewScope(this.frame.scope);
                out.extend((renewed && analysis.scopes[scope].closure_in_head).then(|| this.stmt(renew.clone())));
                this.repeat(Reach::Break, out, |this, exit, out| {
                    it.test.iter().for_each(|test| this.exit_unless(test, exit, out));
                    this.loop_body(&it.body, labels, out);
                    out.extend(renewed.then(|| this.stmt(renew)));
                    if let Some(update) = &it.update {
                        let first = out.len();
                        this.effect(update, out);
                        this.place_statements(update.span(), &out[first..]);
                    }
                });
            });
        });
    }

    pub(super) fn for_in_loop(&mut self, it: &'a ForInStatement<'a>, labels: Vec<&'a str>, out: &mut Statements) {
        if let ForStatementLeft::VariableDeclaration(declaration) = &it.left
            && declaration.kind.is_var()
        {
            // Annex B.3.5 allows an initialiser here.
            self.variable_declaration(declaration, out);
        }
        let subject = self.subject(self.analysis.scope_of(it, Role::Outer), &it.right);
        let keys = self.spill(self.intrinsic(Intrinsic::OpenKeys, &[subject]), out);
        self.repeat(Reach::Break, out, |this, exit, out| {
            let key = this.spill(this.intrinsic(Intrinsic::NextKey, &[this.read(keys)]), out);
            out.push(this.jump_if(this.is(this.read(key), Constant::Hole), exit));
            this.with_target(Reach::Continue(labels), out, |this, _, out| {
                this.iteration(this.analysis.scope_of(it, Role::Own), &it.left, key, &it.body, out);
            });
        });
    }

    pub(super) fn for_of_loop(&mut self, it: &'a ForOfStatement<'a>, labels: Vec<&'a str>, out: &mut Statements) {
        let subject = self.subject(self.analysis.scope_of(it, Role::Outer), &it.right);
        let (description, span) = (self.describe(&it.right), it.right.span());
        let cursor = if it.r#await {
            Cursor::Async(self.open_protocol(subject, true, &description, span, out))
        } else {
            self.open_iterator(subject, &description, span, out)
        };
        self.repeat(Reach::Break, out, |this, exit, out| {
            let value = this.next_value(cursor, exit, span, out);
            this.close_on_abrupt_exit(cursor, out, |this, out| {
                this.with_target(Reach::Continue(labels), out, |this, _, out| {
                    this.iteration(this.analysis.scope_of(it, Role::Own), &it.left, value, &it.body, out);
                });
            });
        });
    }

    /// What `for-in` or `for-of` goes over, evaluated where the loop's own variables are in their dead zone.
    fn subject(&mut self, dead_zone: ScopeId<'a>, expression: &'a Expression<'a>) -> ExprId {
        if !self.has_bindings(dead_zone) {
            return self.expression(expression);
        }
        let (subject, mut statements) = (self.temporary(), Vec::new());
        self.in_scope(dead_zone, ScopeKind::Block, &mut statements, |this, out| {
            let value = this.expression(expression);
            out.push(this.store(subject, value));
        });
        self.after(statements, self.read(subject))
    }

    /// Binds the variable of `for-in` or `for-of` and runs the body.
    fn iteration(
        &mut self,
        scope: ScopeId<'a>,
        left: &'a ForStatementLeft<'a>,
        value: BindingId,
        body: &'a Statement<'a>,
        out: &mut Statements,
    ) {
        let (target, kind) = match left {
            ForStatementLeft::VariableDeclaration(it) => (Target::Binding(&it.declarations[0].id), it.kind),
            _ => (Target::from(left.to_assignment_target()), VariableDeclarationKind::Var),
        };
        self.in_scope(scope, ScopeKind::Block, out, |this, out| {
            this.with_resources(Disposal::of(kind), out, |this, out| {
                let value = this.read(value);
                let value = if kind.is_using() { this.add_resource(kind, value, left.span()) } else { value };
                this.bind(target.into(), value, out);
                this.statement(body, out);
            });
        });
    }

    fn exit_unless(&mut self, test: &'a Expression<'a>, exit: Jump, out: &mut Statements) {
        if !matches!(test, Expression::BooleanLiteral(literal) if literal.value) {
            let value = self.expression(test);
            out.push(self.jump_if(self.at_or_own(test.span(), self.not(value)), exit));
        }
    }

    fn loop_body(&mut self, body: &'a Statement<'a>, labels: Vec<&'a str>, out: &mut Statements) {
        self.with_target(Reach::Continue(labels), out, |this, _, out| this.statement(body, out));
    }
}
