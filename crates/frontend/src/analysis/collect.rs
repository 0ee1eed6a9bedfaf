//! Walks the tree in evaluation order, recording scopes, declarations and references.

use jscil_hir::ModuleKind;
use la_arena::{Idx, RawIdx};
use oxc_allocator::Allocator;
use oxc_ast::ast::{self, *};
use oxc_ast_visit::{Visit, walk};
use oxc_syntax::scope::ScopeFlags;
use rustc_hash::FxHashSet;

use super::syntax::{self, Code, DEFAULT};
use super::{
    Analysis, FunctionId, Maker, NEVER, Reference, Role, Scope, ScopeId, ScopeKind, SymbolId, SymbolKind, Time, Usage,
    address, dynamic_function,
};

const COMMONJS_NAMES: [&str; 5] = ["exports", "require", "module", "__filename", "__dirname"];

pub(super) fn collect<'a>(allocator: &'a Allocator, tree: &'a Program<'a>, kind: ModuleKind) -> Analysis<'a> {
    let strict = kind == ModuleKind::EsModule || tree.has_use_strict_directive();
    let mut analysis = Analysis::default();
    let scope_kind = if kind == ModuleKind::Script { ScopeKind::Global } else { ScopeKind::Variables };
    let (function, scope) = add_function(&mut analysis, None, scope_kind, strict, 0);
    analysis.node_scopes.insert((address(tree), Role::Own), scope);
    if kind == ModuleKind::CommonJs {
        for name in COMMONJS_NAMES {
            analysis.add_symbol(scope, name, SymbolKind::Host);
        }
    }
    let exported = tree.body.iter().filter_map(Statement::as_module_declaration).flat_map(syntax::local_exports);
    let exported = exported.map(|(_, local)| local);
    let at = Context { scope, variables: scope, receiver: function, strict, depth: 0 };
    let source_length = tree.source_text.len();
    let mut collector = Collector {
        allocator,
        analysis,
        at,
        clock: 0,
        source_length,
        makers: FxHashSet::default(),
        parent_maker: None,
    };
    collector.visit_statements(&tree.body);
    for name in exported {
        if let Some(symbol) = collector.analysis.top_level_symbol(name) {
            let symbol = &mut collector.analysis.symbols[symbol];
            symbol.exported = symbol.kind != SymbolKind::Import;
        }
    }
    collector.analysis
}

fn add_scope<'a>(
    analysis: &mut Analysis<'a>,
    parent: Option<ScopeId<'a>>,
    kind: ScopeKind,
    function: FunctionId<'a>,
    entered: Time,
) -> ScopeId<'a> {
    let (symbols, hoisted, names) = Default::default();
    analysis.scopes.alloc(Scope { parent, kind, function, symbols, hoisted, closure_in_head: false, names, entered })
}

fn add_function<'a>(
    analysis: &mut Analysis<'a>,
    parent: Option<ScopeId<'a>>,
    kind: ScopeKind,
    strict: bool,
    created: Time,
) -> (FunctionId<'a>, ScopeId<'a>) {
    let function = Idx::from_raw(RawIdx::from_u32(analysis.functions.len() as u32));
    let scope = add_scope(analysis, parent, kind, function, created);
    analysis.functions.alloc(super::Function {
        strict,
        parameters: scope,
        variables: scope,
        own_name: None,
        arguments: Default::default(),
        uses_super: false,
        properties: Default::default(),
        created,
        gate: None,
    });
    (function, scope)
}

/// Where the walk is.
#[derive(Clone, Copy)]
struct Context<'a> {
    scope: ScopeId<'a>,
    /// The scope that `var` declares in.
    variables: ScopeId<'a>,
    /// The function that supplies `this`.
    receiver: FunctionId<'a>,
    strict: bool,
    /// How many statements of the body enclose this point. Code at depth one runs before everything after it.
    depth: u32,
}

struct Collector<'a> {
    allocator: &'a Allocator,
    analysis: Analysis<'a>,
    at: Context<'a>,
    clock: Time,
    source_length: usize,
    /// The names of the symbols that have a [`Maker`], so that other callees need not be looked up.
    makers: FxHashSet<&'a str>,
    /// What the innermost class extends.
    parent_maker: Option<Maker>,
}

impl<'a> Collector<'a> {
    fn tick(&mut self) -> Time {
        self.clock += 1;
        self.clock
    }

    fn in_scope<T>(&mut self, node: &T, role: Role, kind: ScopeKind, visit: impl FnOnce(&mut Self)) {
        let outer = self.at;
        let (function, now) = (self.analysis.scopes[outer.scope].function, self.tick());
        self.at.scope = add_scope(&mut self.analysis, Some(outer.scope), kind, function, now);
        self.analysis.node_scopes.insert((address(node), role), self.at.scope);
        visit(self);
        self.at = outer;
    }

    fn refer(&mut self, name: &'a str, usage: Usage, stores_primitive: bool) -> usize {
        let time = self.tick();
        self.analysis.references.push(Reference {
            name,
            scope: self.at.scope,
            usage,
            symbol: None,
            through_with: false,
            early: false,
            closure: None,
            time,
            stores_primitive,
        });
        self.analysis.references.len() - 1
    }

    fn use_identifier(&mut self, identifier: &IdentifierReference<'a>, usage: Usage, stores_primitive: bool) {
        let index = self.refer(identifier.name.as_str(), usage, stores_primitive);
        identifier.set_reference_id(oxc_syntax::reference::ReferenceId::from_usize(index));
    }

    /// Declares a name and records the store that initialises it now.
    fn bind(&mut self, identifier: &BindingIdentifier<'a>, kind: SymbolKind, primitive: bool) -> SymbolId<'a> {
        let name = identifier.name.as_str();
        let usage = if kind == SymbolKind::Var { Usage::InitializeVar } else { Usage::Initialize };
        let index = self.refer(name, usage, primitive);
        identifier.set_symbol_id(oxc_syntax::symbol::SymbolId::from_usize(index));
        let id = self.declare(name, kind);
        let symbol = &mut self.analysis.symbols[id];
        match kind {
            SymbolKind::Var if self.at.depth == 1 => symbol.ready = symbol.ready.min(self.clock),
            SymbolKind::Var | SymbolKind::Function => {}
            _ => symbol.ready = self.clock,
        }
        id
    }

    fn declare(&mut self, name: &'a str, kind: SymbolKind) -> SymbolId<'a> {
        let scope = if kind == SymbolKind::Var { self.at.variables } else { self.at.scope };
        let Some(&id) = self.analysis.scopes[scope].names.get(name) else {
            return self.analysis.add_symbol(scope, name, kind);
        };
        let symbol = &mut self.analysis.symbols[id];
        match (symbol.kind, kind) {
            (SymbolKind::Parameter, SymbolKind::Function) => (symbol.reassigned, symbol.leaks) = (true, true),
            (_, SymbolKind::Var) => {}
            _ => (symbol.kind, symbol.ready, symbol.primitive) = (kind, 0, false),
        }
        id
    }

    fn pattern(&mut self, pattern: &BindingPattern<'a>, kind: SymbolKind) {
        let rest = match pattern {
            BindingPattern::BindingIdentifier(identifier) => {
                self.bind(identifier, kind, false);
                return;
            }
            BindingPattern::AssignmentPattern(pattern) => {
                self.visit_expression(&pattern.right);
                return self.pattern(&pattern.left, kind);
            }
            BindingPattern::ArrayPattern(array) => {
                array.elements.iter().flatten().for_each(|element| self.pattern(element, kind));
                &array.rest
            }
            BindingPattern::ObjectPattern(object) => {
                for property in &object.properties {
                    self.visit_property_key(&property.key);
                    self.pattern(&property.value, kind);
                }
                &object.rest
            }
        };
        if let Some(rest) = rest {
            self.pattern(&rest.argument, kind);
        }
    }

    fn declarator(&mut self, declarator: &VariableDeclarator<'a>, kind: SymbolKind) {
        let first_function = self.analysis.functions.len();
        if let Some(init) = &declarator.init {
            self.visit_expression(init);
        }
        let BindingPattern::BindingIdentifier(identifier) = &declarator.id else {
            return self.pattern(&declarator.id, kind);
        };
        if kind == SymbolKind::Var && declarator.init.is_none() {
            self.declare(identifier.name.as_str(), kind);
            return;
        }
        let symbol = self.bind(identifier, kind, declarator.init.as_ref().is_none_or(syntax::is_primitive));
        self.set_maker(symbol, declarator.init.as_ref().and_then(|it| Maker::of(it, |it| self.maker_named(it, false))));
        let symbol_kind = self.analysis.symbols[symbol].kind;
        let only_holder = kind != SymbolKind::Var || (self.at.depth == 1 && symbol_kind == SymbolKind::Var);
        if only_holder && declarator.init.as_ref().is_some_and(Expression::is_function) {
            self.gate(Idx::from_raw(RawIdx::from_u32(first_function as u32)), symbol, self.clock);
        }
    }

    fn gate(&mut self, function: FunctionId<'a>, symbol: SymbolId<'a>, created: Time) {
        let function = &mut self.analysis.functions[function];
        (function.gate, function.created) = (Some(symbol), created);
    }

    /// Makes the record of a function that is created now, and returns the context inside it.
    fn open_function<T>(&mut self, node: &T, role: Role, strict: bool) -> Context<'a> {
        let (strict, now) = (strict || self.at.strict, self.tick());
        let (receiver, scope) =
            add_function(&mut self.analysis, Some(self.at.scope), ScopeKind::Variables, strict, now);
        self.analysis.node_scopes.insert((address(node), role), scope);
        Context { scope, variables: scope, receiver, strict, depth: 0 }
    }

    fn function(&mut self, node: &ast::Function<'a>) -> FunctionId<'a> {
        let inner = self.open_function(node, Role::Own, node.has_use_strict_directive());
        let function = inner.receiver;
        if let (Some(id), true) = (&node.id, node.is_expression()) {
            let scope = add_scope(&mut self.analysis, Some(self.at.scope), ScopeKind::Block, function, 0);
            self.analysis.scopes[inner.scope].parent = Some(scope);
            let symbol = self.analysis.add_symbol(scope, id.name.as_str(), SymbolKind::FunctionName);
            self.analysis.functions[function].own_name = Some(symbol);
        }
        let arguments = &mut self.analysis.functions[function].arguments;
        (arguments.available, arguments.mapped) = (true, !inner.strict && syntax::are_simple(&node.params));
        self.function_contents(inner, &node.params, Code::of_function(node));
        function
    }

    fn function_contents(&mut self, inner: Context<'a>, parameters: &FormalParameters<'a>, code: Code<'_, 'a>) {
        let outer = std::mem::replace(&mut self.at, inner);
        for parameter in &parameters.items {
            if let Some(initializer) = &parameter.initializer {
                self.visit_expression(initializer);
            }
            self.pattern(&parameter.pattern, SymbolKind::Parameter);
        }
        if let Some(rest) = &parameters.rest {
            self.pattern(&rest.rest.argument, SymbolKind::Parameter);
        }
        let (function, now) = (self.analysis.scopes[inner.scope].function, self.tick());
        if !syntax::are_simple(parameters) {
            let scope = add_scope(&mut self.analysis, Some(inner.scope), ScopeKind::Variables, function, now);
            self.analysis.functions[function].variables = scope;
            (self.at.scope, self.at.variables) = (scope, scope);
        }
        self.analysis.scopes[self.at.scope].entered = now;
        match code {
            Code::Statements(statements) => statements.iter().for_each(|statement| self.visit_statement(statement)),
            Code::Expression(expression) => self.visit_expression(expression),
        }
        self.at = outer;
    }

    fn function_declaration(&mut self, node: &ast::Function<'a>) {
        let function = self.function(node);
        let Some(id) = &node.id else { return };
        let (node, scope) = (self.alloc(node), self.at.scope);
        let symbol = self.bind(id, SymbolKind::Function, false);
        self.gate(function, symbol, self.analysis.scopes[scope].entered);
        self.analysis.scopes[scope].hoisted.push(node);
        if scope != self.at.variables && !self.at.strict && !node.generator && !node.r#async {
            self.analysis.block_functions.push((scope, node));
        }
    }

    /// Visits the parts of a class that run before it exists, then the rest. Returns the functions that only the
    /// class's value gives access to.
    fn class_contents(&mut self, class: &Class<'a>) -> Vec<FunctionId<'a>> {
        self.at.strict = true;
        let functions_before = self.analysis.functions.len();
        if let Some(heritage) = &class.heritage {
            self.visit_expression(&heritage.expression);
        }
        class.body.body.iter().filter_map(ClassElement::property_key).for_each(|key| self.visit_property_key(key));
        let sealed = self.analysis.functions.len() == functions_before && !syntax::has_static_initializers(class);
        if let Some(id) = &class.id {
            let symbol = self.declare(id.name.as_str(), SymbolKind::ClassName);
            self.analysis.symbols[symbol].ready = self.tick();
        }
        let parent = class.heritage.as_ref().and_then(|it| Maker::of(&it.expression, |it| self.maker_named(it, true)));
        let (outer, outer_parent) = (self.at, std::mem::replace(&mut self.parent_maker, parent));
        let instance = self.open_function(class, Role::InstanceInitializer, true);
        let statics = self.open_function(class, Role::StaticInitializer, true);
        let mut members = vec![instance.receiver];
        for element in &class.body.body {
            match element {
                ClassElement::MethodDefinition(method) => members.push(self.function(&method.value)),
                ClassElement::PropertyDefinition(field) => {
                    self.at = if field.r#static { statics } else { instance };
                    field.value.iter().for_each(|value| self.visit_expression(value));
                }
                ClassElement::StaticBlock(block) => {
                    self.at = statics;
                    self.in_scope(&**block, Role::Own, ScopeKind::Variables, |this| {
                        this.at.variables = this.at.scope;
                        this.visit_statements(&block.body);
                    });
                }
                ClassElement::AccessorProperty(_) | ClassElement::TSIndexSignature(_) => {}
            }
            self.at = outer;
        }
        self.parent_maker = outer_parent;
        if sealed { members } else { Vec::new() }
    }

    fn enumeration<T>(&mut self, node: &T, left: &ForStatementLeft<'a>, right: &Expression<'a>, body: &Statement<'a>) {
        self.at.depth += 1;
        let declaration = match left {
            ForStatementLeft::VariableDeclaration(declaration) => Some(declaration),
            _ => None,
        };
        let declarator = declaration.and_then(|declaration| declaration.declarations.first());
        let kind = declaration.map_or(SymbolKind::Var, |declaration| symbol_kind(declaration.kind));
        if let Some(init) = declarator.and_then(|declarator| declarator.init.as_ref()) {
            self.visit_expression(init);
        }
        self.in_scope(node, Role::Outer, ScopeKind::Block, |this| {
            if let Some(declarator) = declarator.filter(|_| kind != SymbolKind::Var) {
                for identifier in declarator.id.get_binding_identifiers() {
                    let symbol = this.declare(identifier.name.as_str(), SymbolKind::LoopShadow);
                    this.analysis.symbols[symbol].ready = NEVER;
                }
            }
            this.visit_expression(right);
        });
        self.in_scope(node, Role::Own, ScopeKind::Block, |this| {
            match declarator {
                Some(declarator) => this.pattern(&declarator.id, kind),
                None => this.visit_assignment_target(left.to_assignment_target()),
            }
            this.visit_statement(body);
        });
        self.at.depth -= 1;
    }

    fn branch(&mut self, statement: &Statement<'a>) {
        match statement {
            Statement::FunctionDeclaration(function) => {
                self.in_scope(&**function, Role::Outer, ScopeKind::Block, |this| this.visit_statement(statement));
            }
            _ => self.visit_statement(statement),
        }
    }

    /// Visits an operand whose base object matters, as in a call or `delete`.
    fn reference_operand(&mut self, operand: &Expression<'a>) {
        match operand.without_parentheses().as_member_expression() {
            Some(member) => self.visit_member_expression(member),
            None => self.visit_expression(operand),
        }
    }

    fn set_maker(&mut self, symbol: SymbolId<'a>, maker: Option<Maker>) {
        let symbol = &mut self.analysis.symbols[symbol];
        symbol.maker = maker.or(symbol.maker);
        self.makers.extend(maker.map(|_| symbol.name));
    }

    /// The constructor of functions that a name stands for, by the declarations so far or, if `lenient`, its spelling.
    fn maker_named(&self, identifier: &IdentifierReference<'a>, lenient: bool) -> Option<Maker> {
        let (name, analysis) = (identifier.name.as_str(), &self.analysis);
        let spelled = Maker::named(name);
        if spelled.is_none() && !self.makers.contains(name) {
            return None;
        }
        match analysis.ancestors(self.at.scope).find_map(|scope| analysis.scopes[scope].names.get(name)) {
            Some(&symbol) => analysis.symbols[symbol].maker.or(spelled.filter(|_| lenient)),
            None => spelled,
        }
    }

    fn dynamic_function(&mut self, callee: &Expression<'a>, arguments: &[Argument<'a>]) {
        let maker =
            if callee.is_super() { self.parent_maker } else { Maker::of(callee, |it| self.maker_named(it, true)) };
        let Some(maker) = maker else { return };
        let generated = &mut self.analysis.generated_source;
        let Some(made) = dynamic_function::parse(self.allocator, maker, arguments, self.source_length, generated)
        else {
            return;
        };
        if let Ok(node) = made.function {
            // It is sloppy unless it says otherwise, and it sees only globals.
            let strict = std::mem::replace(&mut self.at.strict, false);
            let function = self.function(node);
            self.at.strict = strict;
            let scope = self.analysis.functions[function].parameters;
            self.analysis.scopes[scope].parent = None;
        }
        self.analysis.dynamic_functions.insert(address(callee), made);
    }
}

fn symbol_kind(kind: VariableDeclarationKind) -> SymbolKind {
    match kind {
        VariableDeclarationKind::Var => SymbolKind::Var,
        VariableDeclarationKind::Let => SymbolKind::Let,
        _ => SymbolKind::Const,
    }
}

impl<'a> Visit<'a> for Collector<'a> {
    fn visit_statement(&mut self, it: &Statement<'a>) {
        self.at.depth += 1;
        walk::walk_statement(self, it);
        self.at.depth -= 1;
    }

    fn visit_block_statement(&mut self, it: &BlockStatement<'a>) {
        self.in_scope(it, Role::Own, ScopeKind::Block, |this| this.visit_statements(&it.body));
    }

    fn visit_if_statement(&mut self, it: &IfStatement<'a>) {
        self.visit_expression(&it.test);
        self.branch(&it.consequent);
        it.alternate.iter().for_each(|alternate| self.branch(alternate));
    }

    fn visit_for_statement(&mut self, it: &ForStatement<'a>) {
        self.in_scope(it, Role::Own, ScopeKind::Block, |this| {
            let functions_before = this.analysis.functions.len();
            it.init.iter().for_each(|init| this.visit_for_statement_init(init));
            this.analysis.scopes[this.at.scope].closure_in_head = this.analysis.functions.len() > functions_before;
            it.test.iter().chain(&it.update).for_each(|expression| this.visit_expression(expression));
            this.visit_statement(&it.body);
        });
    }

    fn visit_for_in_statement(&mut self, it: &ForInStatement<'a>) {
        self.enumeration(it, &it.left, &it.right, &it.body);
    }

    fn visit_for_of_statement(&mut self, it: &ForOfStatement<'a>) {
        self.enumeration(it, &it.left, &it.right, &it.body);
    }

    fn visit_switch_statement(&mut self, it: &SwitchStatement<'a>) {
        self.visit_expression(&it.discriminant);
        self.in_scope(it, Role::Own, ScopeKind::Switch, |this| {
            for case in &it.cases {
                let declared = this.analysis.scopes[this.at.scope].symbols.len();
                this.visit_switch_case(case);
                // A jump to a later case skips the declarations of this one.
                for &symbol in &this.analysis.scopes[this.at.scope].symbols[declared..] {
                    this.analysis.symbols[symbol].ready_until = this.clock;
                }
            }
        });
    }

    fn visit_catch_clause(&mut self, it: &CatchClause<'a>) {
        self.in_scope(it, Role::Own, ScopeKind::Block, |this| {
            if let Some(CatchParameter { pattern, .. }) = &it.param {
                let kind = if pattern.is_binding_identifier() { SymbolKind::CatchParameter } else { SymbolKind::Let };
                this.pattern(pattern, kind);
            }
            this.visit_block_statement(&it.body);
        });
    }

    fn visit_with_statement(&mut self, it: &WithStatement<'a>) {
        self.visit_expression(&it.object);
        self.in_scope(it, Role::Own, ScopeKind::With, |this| {
            this.declare("with", SymbolKind::WithObject);
            this.visit_statement(&it.body);
        });
    }

    fn visit_variable_declaration(&mut self, it: &VariableDeclaration<'a>) {
        for declarator in &it.declarations {
            self.declarator(declarator, symbol_kind(it.kind));
            if let (true, Some(identifier)) = (it.kind.is_using(), declarator.id.get_binding_identifier()) {
                let symbol = self.analysis.scopes[self.at.scope].names[identifier.name.as_str()];
                self.analysis.symbols[symbol].leaks = true;
            }
        }
    }

    fn visit_function(&mut self, it: &ast::Function<'a>, _flags: ScopeFlags) {
        if it.is_expression() {
            self.function(it);
        } else {
            self.function_declaration(it);
        }
    }

    fn visit_arrow_function_expression(&mut self, it: &ArrowFunctionExpression<'a>) {
        let inner = self.open_function(it, Role::Own, it.has_use_strict_directive());
        self.function_contents(Context { receiver: self.at.receiver, ..inner }, &it.params, Code::of_arrow(it));
    }

    fn visit_class(&mut self, it: &Class<'a>) {
        let mut members = Vec::new();
        self.in_scope(it, Role::Own, ScopeKind::Block, |this| members = this.class_contents(it));
        if let (Some(id), true) = (&it.id, it.is_declaration()) {
            let symbol = self.bind(id, SymbolKind::Let, false);
            self.set_maker(symbol, Maker::of_class(it, |it| self.maker_named(it, false)));
            members.into_iter().for_each(|member| self.gate(member, symbol, self.clock));
        }
    }

    fn visit_import_declaration(&mut self, it: &ImportDeclaration<'a>) {
        for specifier in it.specifiers.iter().flatten() {
            self.declare(specifier.local().name.as_str(), SymbolKind::Import);
        }
    }

    /// The names of `export { a }` are not read there.
    fn visit_export_specifier(&mut self, _it: &ExportSpecifier<'a>) {}

    fn visit_export_default_declaration(&mut self, it: &ExportDefaultDeclaration<'a>) {
        let function = Idx::from_raw(RawIdx::from_u32(self.analysis.functions.len() as u32));
        walk::walk_export_default_declaration(self, it);
        match &it.declaration {
            _ if syntax::default_export_name(it) != DEFAULT => {}
            ExportDefaultDeclarationKind::FunctionDeclaration(_) => {
                let symbol = self.declare(DEFAULT, SymbolKind::Function);
                self.gate(function, symbol, 0);
            }
            _ => drop(self.declare(DEFAULT, SymbolKind::Const)),
        }
    }

    fn visit_super(&mut self, _it: &Super) {
        self.analysis.functions[self.at.receiver].uses_super = true;
    }

    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        self.use_identifier(it, Usage::Read, false);
    }

    fn visit_expression(&mut self, it: &Expression<'a>) {
        match it {
            Expression::StaticMemberExpression(member) if member.property.name == "length" && !member.optional => {
                if let Some(arguments) = syntax::as_arguments(&member.object) {
                    return self.use_identifier(arguments, Usage::ReadLength, false);
                }
            }
            Expression::ComputedMemberExpression(member) if !member.optional => {
                if let Some(arguments) = syntax::as_arguments(&member.object) {
                    self.use_identifier(arguments, Usage::ReadElement, false);
                    return self.visit_expression(&member.expression);
                }
            }
            _ => {}
        }
        walk::walk_expression(self, it);
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        self.reference_operand(&it.callee);
        self.dynamic_function(&it.callee, &it.arguments);
        if let Some(forwarding) = syntax::as_forwarding(it) {
            self.visit_expression(forwarding.receiver);
            self.use_identifier(forwarding.arguments, Usage::Forward, false);
        } else {
            self.visit_arguments(&it.arguments);
        }
    }

    fn visit_new_expression(&mut self, it: &NewExpression<'a>) {
        self.dynamic_function(&it.callee, &it.arguments);
        walk::walk_new_expression(self, it);
    }

    fn visit_tagged_template_expression(&mut self, it: &TaggedTemplateExpression<'a>) {
        self.reference_operand(&it.tag);
        self.visit_template_literal(&it.quasi);
    }

    fn visit_unary_expression(&mut self, it: &UnaryExpression<'a>) {
        if it.operator.is_delete() { self.reference_operand(&it.argument) } else { self.visit_expression(&it.argument) }
    }

    fn visit_assignment_expression(&mut self, it: &AssignmentExpression<'a>) {
        match &it.left {
            AssignmentTarget::AssignmentTargetIdentifier(identifier) => {
                let primitive = it.operator.to_binary_operator().is_some() || syntax::is_primitive(&it.right);
                self.use_identifier(identifier, Usage::Assign, primitive);
            }
            AssignmentTarget::StaticMemberExpression(member)
                if matches!(member.object, Expression::ThisExpression(_)) =>
            {
                self.analysis.functions[self.at.receiver].properties.insert(member.property.name.as_str());
            }
            target => self.visit_assignment_target(target),
        }
        self.visit_expression(&it.right);
    }

    fn visit_update_expression(&mut self, it: &UpdateExpression<'a>) {
        match &it.argument {
            SimpleAssignmentTarget::AssignmentTargetIdentifier(name) => self.use_identifier(name, Usage::Assign, true),
            target => self.visit_simple_assignment_target(target),
        }
    }

    fn visit_simple_assignment_target(&mut self, it: &SimpleAssignmentTarget<'a>) {
        match it {
            SimpleAssignmentTarget::AssignmentTargetIdentifier(name) => self.use_identifier(name, Usage::Assign, false),
            _ => walk::walk_simple_assignment_target(self, it),
        }
    }

    fn visit_assignment_target_property_identifier(&mut self, it: &AssignmentTargetPropertyIdentifier<'a>) {
        self.use_identifier(&it.binding, Usage::Assign, false);
        it.init.iter().for_each(|init| self.visit_expression(init));
    }
}
