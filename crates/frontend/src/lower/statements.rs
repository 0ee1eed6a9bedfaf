//! Statements other than loops.

use jscil_hir::{Case, Intrinsic, ScopeKind, Stmt, StmtId};
use oxc_ast::ast::*;
use oxc_span::GetSpan;

use super::jumps::Reach;
use super::patterns::Target;
use super::{Lowerer, Statements};
use crate::analysis::Role;

impl<'a> Lowerer<'a, '_, '_> {
    /// The statements that are directly in the body of a callable.
    pub(super) fn statement_list(&mut self, statements: &'a [Statement<'a>], out: &mut Statements) {
        self.with_resources(super::disposal::needed_by(statements), out, |this, out| {
            for statement in statements {
                match statement {
                    Statement::ExpressionStatement(statement)
                        if let Expression::CallExpression(call) = &statement.expression
                            && call.callee.is_super() =>
                    {
                        let result = this.super_call(call, true, out);
                        out.push(this.eval(result));
                    }
                    _ => this.statement(statement, out),
                }
            }
        });
    }

    pub(super) fn statement(&mut self, statement: &'a Statement<'a>, out: &mut Statements) {
        self.labeled_statement(statement, Vec::new(), out);
    }

    /// A statement that is directly inside the labeled statements named by `labels`.
    fn labeled_statement(&mut self, statement: &'a Statement<'a>, mut labels: Vec<&'a str>, out: &mut Statements) {
        let (mark, first) = (self.frame.temporaries.mark(), out.len());
        let name = |label: &'a Option<LabelIdentifier<'a>>| label.as_ref().map(|label| label.name.as_str());
        match statement {
            Statement::EmptyStatement(_) | Statement::DebuggerStatement(_) => {}
            Statement::ExpressionStatement(it) => self.effect(&it.expression, out),
            Statement::BlockStatement(it) => self.block_statement(it, out),
            Statement::VariableDeclaration(it) => self.variable_declaration(it, out),
            Statement::FunctionDeclaration(it) => {
                if let (Some(id), Some(variable)) = (&it.id, self.analysis.block_function_variable(it)) {
                    out.push(self.eval(self.copy_block_function(self.analysis.declaration(id), variable, id.span)));
                }
            }
            Statement::ClassDeclaration(it) => self.class_declaration(it, out),
            Statement::IfStatement(it) => {
                let (test, then) = (self.expression(&it.test), self.branch(&it.consequent));
                let otherwise = it.alternate.as_ref().map(|alternate| self.branch(alternate));
                out.push(self.stmt(Stmt::If { test, then, otherwise }));
            }
            Statement::LabeledStatement(it) => {
                labels.push(it.label.name.as_str());
                let reach = Reach::Named(it.label.name.as_str());
                self.with_target(reach, out, |this, _, out| this.labeled_statement(&it.body, labels, out));
            }
            Statement::BreakStatement(it) => out.push(self.break_statement(name(&it.label), it.span)),
            Statement::ContinueStatement(it) => out.push(self.continue_statement(name(&it.label), it.span)),
            Statement::ReturnStatement(it) => self.return_statement(it, out),
            Statement::ThrowStatement(it) => {
                let value = self.expression(&it.argument);
                out.push(self.stmt(Stmt::Throw(self.at_or_own(it.span, value))));
            }
            Statement::WhileStatement(it) => self.while_loop(it, labels, out),
            Statement::DoWhileStatement(it) => self.do_while_loop(it, labels, out),
            Statement::ForStatement(it) => self.for_loop(it, labels, out),
            Statement::ForInStatement(it) => self.for_in_loop(it, labels, out),
            Statement::ForOfStatement(it) => self.for_of_loop(it, labels, out),
            Statement::SwitchStatement(it) => self.switch_statement(it, out),
            Statement::TryStatement(it) => self.try_statement(it, out),
            Statement::WithStatement(it) => self.with_statement(it, out),
            _ if let Some(declaration) = statement.as_module_declaration() => self.module_declaration(declaration, out),
            _ => self.refuse(statement.span(), "this declaration", out),
        }
        self.place_statements(statement.span(), &out[first..]);
        self.frame.temporaries.release(mark);
    }

    fn block_statement(&mut self, block: &'a BlockStatement<'a>, out: &mut Statements) {
        self.in_scope(self.analysis.scope_of(block, Role::Own), ScopeKind::Block, out, |this, out| {
            this.with_resources(super::disposal::needed_by(&block.body), out, |this, out| {
                block.body.iter().for_each(|statement| this.statement(statement, out));
            });
        });
    }

    /// One arm of `if`, where Annex B allows a function declaration as if it were in a block.
    fn branch(&mut self, statement: &'a Statement<'a>) -> StmtId {
        self.collect(|this, out| match statement {
            Statement::FunctionDeclaration(function) => {
                let scope = this.analysis.scope_of(&**function, Role::Outer);
                this.in_scope(scope, ScopeKind::Block, out, |this, out| this.statement(statement, out));
            }
            _ => this.statement(statement, out),
        })
    }

    pub(super) fn variable_declaration(&mut self, declaration: &'a VariableDeclaration<'a>, out: &mut Statements) {
        for declarator in &declaration.declarations {
            let (mark, target) = (self.frame.temporaries.mark(), Target::Binding(&declarator.id));
            match &declarator.init {
                None if declaration.kind.is_var() => {}
                None => self.bind(target.into(), self.undefined(), out),
                Some(init) if declaration.kind.is_using() => {
                    let value = self.value_for(target, init);
                    self.bind(target.into(), self.add_resource(declaration.kind, value, init.span()), out);
                }
                Some(init) => self.assign_to(target, init, out),
            }
            self.frame.temporaries.release(mark);
        }
    }

    fn return_statement(&mut self, statement: &'a ReturnStatement<'a>, out: &mut Statements) {
        let value = match &statement.argument {
            None => self.undefined(),
            Some(argument) => {
                let value = self.expression(argument);
                let value = self.at_or_own(statement.span, value);
                self.await_in_async_generator(value)
            }
        };
        self.return_value(value, out);
    }

    fn switch_statement(&mut self, statement: &'a SwitchStatement<'a>, out: &mut Statements) {
        let scope = self.analysis.scope_of(statement, Role::Own);
        let mut subject = self.expression(&statement.discriminant);
        if self.has_bindings(scope) {
            let outside = self.spill(subject, out);
            subject = self.read(outside);
        }
        self.in_scope(scope, ScopeKind::Block, out, |this, out| {
            this.with_target(Reach::Break, out, |this, _, out| {
                let cases = statement.cases.iter().map(|case| Case {
                    test: case.test.as_ref().map(|test| this.expression(test)),
                    body: this.collect(|this, out| case.consequent.iter().for_each(|it| this.statement(it, out))),
                });
                let cases = cases.collect();
                out.push(this.stmt(Stmt::Switch(subject, cases)));
            });
        });
    }

    fn try_statement(&mut self, statement: &'a TryStatement<'a>, out: &mut Statements) {
        let mut body = self.collect(|this, out| this.block_statement(&statement.block, out));
        if let Some(clause) = &statement.handler {
            let caught = self.temporary();
            let handler = self.collect(|this, out| {
                this.in_scope(this.analysis.scope_of(&**clause, Role::Own), ScopeKind::Block, out, |this, out| {
                    if let Some(parameter) = &clause.param {
                        this.bind(Target::Binding(&parameter.pattern).into(), this.read(caught), out);
                    }
                    this.block_statement(&clause.body, out);
                });
            });
            body = self.stmt(Stmt::TryCatch { body, caught, handler });
        }
        if let Some(block) = &statement.finalizer {
            let finalizer = self.finalizer(|this, out| this.block_statement(block, out));
            body = self.stmt(Stmt::TryFinally { body, finalizer });
        }
        out.push(body);
    }

    fn with_statement(&mut self, statement: &'a WithStatement<'a>, out: &mut Statements) {
        let object = self.expression(&statement.object);
        let object = self.spill(self.at(statement.span, self.intrinsic(Intrinsic::WithObject, &[object])), out);
        let scope = self.analysis.scope_of(statement, Role::Own);
        out.push(self.in_new_scope(ScopeKind::Block, |this, out| {
            let binding = this.declare(this.analysis.scopes[scope].symbols[0]);
            out.push(this.store(binding, this.read(object)));
            this.statement(&statement.body, out);
        }));
    }
}
