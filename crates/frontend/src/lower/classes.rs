//! ClassDefinitionEvaluation.
//!
//! Whatever the members need from the class is a binding of its scope, made only if it is used. The constructor finds
//! its parent and its instance initialiser through its own function object, so a plain class captures nothing.

use jscil_hir::{
    self as hir, BindingId, CallableId, CallableKind, ClassId, ClassMember, Constant, Expr, ExprId, Flavor, Intrinsic,
    MemberKind, ScopeKind, Stmt, StringId,
};
use oxc_ast::ast::*;
use oxc_span::{GetSpan, Span};

use super::expressions::Name;
use super::functions::Header;
use super::literals::Key;
use super::private_names::PrivateNames;
use super::receiver::{Home, Receiver, This};
use super::variables::Storage;
use super::{Lowerer, Statements, next_id};
use crate::analysis::{Role, syntax};

/// What the code inside a class needs to know about it.
pub(super) struct ClassContext<'a> {
    pub private: PrivateNames<'a>,
    /// Whether its instances get fields or a brand.
    pub initializes_instances: bool,
    scope: hir::ScopeId,
    /// The bindings that hold the prototype and the constructor for `super`.
    homes: [Option<BindingId>; 2],
}

/// A class that is being defined.
#[derive(Clone, Copy)]
struct Definition<'a> {
    node: &'a Class<'a>,
    id: ClassId,
    depth: usize,
    constructor: BindingId,
    prototype: BindingId,
}

impl Definition<'_> {
    fn home(self, is_static: bool) -> Home {
        Home::Class { depth: self.depth, is_static }
    }

    fn holder(self, is_static: bool) -> BindingId {
        if is_static { self.constructor } else { self.prototype }
    }
}

/// A part of an initialiser. A field's key is `None` if it is private.
#[derive(Clone, Copy)]
enum Step<'a> {
    Field(&'a PropertyDefinition<'a>, Option<Key>),
    Block(&'a StaticBlock<'a>),
}

impl<'a> Lowerer<'a, '_, '_> {
    pub(super) fn class_declaration(&mut self, node: &'a Class<'a>, out: &mut Statements) {
        let id = node.id.as_ref().expect("only a default export may lack a name");
        let analysis = self.analysis;
        let declaration = analysis.declaration(id);
        // If the two can never differ, the members use the outer name, and so need not capture the class's scope.
        if let (Some(outer), &[inner]) =
            (declaration.symbol, &analysis.scopes[analysis.scope_of(node, Role::Own)].symbols[..])
            && let Some(binding) = self.binding_of(outer)
            && !(analysis.symbols[outer].reassigned
                || analysis.symbols[inner].early
                || syntax::has_static_initializers(node))
        {
            self.storage.insert(inner, Storage::Binding(binding));
        }
        let value = self.class(node, Name::NONE);
        out.push(self.eval(self.write_declared(declaration, value, id.span)));
    }

    /// Evaluates a class, which is called `name` unless it has a name of its own.
    pub(super) fn class(&mut self, node: &'a Class<'a>, name: Name) -> ExprId {
        self.reject_proposals(node);
        let name = node.id.as_ref().map_or(name, |id| Name::Constant(self.intern(&id.name)));
        let (constructor, prototype) = (self.unique_temporary(), self.temporary());
        let strict = std::mem::replace(&mut self.frame.strict, true);
        let scoped = self.in_new_scope(ScopeKind::Block, |this, out| {
            this.declare_all(this.analysis.scope_of(node, Role::Own));
            // The heritage cannot see the class's private names.
            let parent = node.heritage.as_ref().map(|heritage| {
                let parent = this.expression(&heritage.expression);
                this.spill(parent, out)
            });
            let private = this.declare_private_names(node, name.constant(), out);
            let initializes_instances = private.brand(false).is_some() || instance_fields(node) > 0;
            let (id, depth) = (next_id(&this.program.classes), this.classes.len());
            this.classes.push(ClassContext {
                private,
                initializes_instances,
                scope: this.frame.scope,
                homes: [None; 2],
            });
            let class = Definition { node, id, depth, constructor, prototype };
            this.create_class(class, name, parent, out);
            this.define_members(class, out);
            this.classes.pop();
        });
        self.frame.strict = strict;
        self.expr(Expr::Then(scoped, self.read(constructor)))
    }

    fn reject_proposals(&mut self, node: &Class<'a>) {
        let decorators = node.body.body.iter().flat_map(|element| match element {
            ClassElement::MethodDefinition(it) => &it.decorators[..],
            ClassElement::PropertyDefinition(it) => &it.decorators[..],
            _ => &[],
        });
        for decorator in node.decorators.iter().chain(decorators) {
            self.unsupported(decorator.span, "a decorator");
        }
        for element in node.body.body.iter().filter(|it| matches!(it, ClassElement::AccessorProperty(_))) {
            self.unsupported(element.span(), "`accessor`");
        }
    }

    /// Makes the constructor and the prototype.
    fn create_class(&mut self, class: Definition<'a>, name: Name, parent: Option<BindingId>, out: &mut Statements) {
        let heritage = class.node.heritage.as_ref().map(|heritage| &heritage.expression);
        let base = match heritage {
            Some(Expression::Identifier(it)) => Some(self.analysis.reference(it)).filter(|it| !it.through_with),
            _ => None,
        };
        self.program.classes.alloc(hir::Class {
            name: name.constant(),
            scope: self.frame.scope,
            constructor: next_id(&self.program.callables),
            derived: parent.is_some(),
            base: base.and_then(|reference| self.binding_of(reference.symbol?)),
            members: Vec::new(),
        });
        self.constructor(class, name.constant());
        out.push(self.store(class.constructor, self.expr(Expr::Class(class.id))));
        if matches!(name, Name::Computed(_)) {
            out.push(self.eval(self.apply_name(self.read(class.constructor), name, "")));
        }
        let parent = parent.map_or_else(|| self.constant(Constant::Hole), |parent| self.read(parent));
        let prototype = self.intrinsic(Intrinsic::SetUpClass, &[self.read(class.constructor), parent]);
        out.push(self.store(class.prototype, self.at(heritage.map_or(class.node.span, GetSpan::span), prototype)));
    }

    fn constructor(&mut self, class: Definition<'a>, name: StringId) {
        let written = class.node.body.body.iter().find_map(|element| match element {
            ClassElement::MethodDefinition(method) if method.kind.is_constructor() => Some(&**method),
            _ => None,
        });
        let (derived, span) = (class.node.heritage.is_some(), class.node.span);
        let header =
            Header { kind: CallableKind::ClassConstructor(class.id), flavor: Flavor::Plain, strict: true, name, span };
        let receiver = Receiver::new(if derived { This::Derived } else { This::AsPassed }, class.home(false));
        let callable = self.callable(header, Some(receiver), |this, out| match written {
            Some(method) if derived => {
                this.derived_body(method.span, out, |this, out| this.function_code(&method.value, out))
            }
            None if derived => {
                let operands = [this.super_constructor(), this.new_target()];
                let made = this.arguments_intrinsic(Intrinsic::ConstructWithArguments, &operands);
                let instance = this.spill(this.at(span, made), out);
                this.initialize_instance(instance.into(), out);
                out.push(this.stmt(Stmt::Return(this.read(instance))));
            }
            _ => {
                if this.classes[class.depth].initializes_instances {
                    let instance = this.this_operand(span, out);
                    this.initialize_instance(instance, out);
                }
                written.into_iter().for_each(|method| this.function_code(&method.value, out));
            }
        });
        self.program.callables[callable].expected_properties += instance_fields(class.node);
    }

    fn define_members(&mut self, class: Definition<'a>, out: &mut Statements) {
        let mut steps = [Vec::new(), Vec::new()];
        for element in &class.node.body.body {
            match element {
                ClassElement::MethodDefinition(method) if !method.kind.is_constructor() => {
                    self.method(class, method, out)
                }
                ClassElement::PropertyDefinition(field) => {
                    let key = (!field.key.is_private_identifier()).then(|| self.field_key(&field.key, out));
                    steps[usize::from(field.r#static)].push(Step::Field(field, key));
                }
                ClassElement::StaticBlock(block) => steps[1].push(Step::Block(block)),
                _ => {}
            }
        }
        let [instance, statics] = [false, true].map(|it| self.initializer(class, it, &steps[usize::from(it)]));
        if let Some(initializer) = instance {
            let closure = self.expr(Expr::Closure(initializer));
            out.push(self.perform(Intrinsic::SetInstanceInitializer, &[self.read(class.constructor), closure]));
        }
        for (home, is_static) in self.classes[class.depth].homes.into_iter().zip([false, true]) {
            out.extend(home.map(|home| self.store(home, self.read(class.holder(is_static)))));
        }
        for &name in &self.analysis.scopes[self.analysis.scope_of(class.node, Role::Own)].symbols {
            let own = self.binding_of(name).filter(|&binding| self.program.bindings[binding].scope == self.frame.scope);
            out.extend(own.map(|binding| self.store(binding, self.read(class.constructor))));
        }
        if let Some(initializer) = statics {
            let call = self.call(self.expr(Expr::Closure(initializer)), self.read(class.constructor), &[], "");
            out.push(self.eval(self.at(class.node.span, call)));
        }
    }

    fn method(&mut self, class: Definition<'a>, method: &'a MethodDefinition<'a>, out: &mut Statements) {
        let (key, name) = match &method.key {
            PropertyKey::PrivateIdentifier(it) => (None, Name::Constant(self.intern(&format!("#{}", it.name)))),
            key => {
                let key = self.property_key(key, out);
                (Some(key), key.function_name())
            }
        };
        let (role, prefix) = match method.kind {
            MethodDefinitionKind::Get => (MemberKind::Getter, "get "),
            MethodDefinitionKind::Set => (MemberKind::Setter, "set "),
            MethodDefinitionKind::Method | MethodDefinitionKind::Constructor => (MemberKind::Method, ""),
        };
        let kind = if method.r#static {
            CallableKind::ClassStaticMethod(class.id)
        } else {
            CallableKind::ClassMethod(class.id)
        };
        let (span, home) = (self.method_span(method), class.home(method.r#static));
        let callable = self.function(&method.value, kind, self.prefixed(prefix, name), span, home);
        let public_name = matches!(key, Some(Key::Name(_) | Key::Index(..))).then(|| name.constant());
        self.program.classes[class.id].members.push(ClassMember { callable, kind: role, key: public_name });

        let closure = self.apply_name(self.expr(Expr::Closure(callable)), name, prefix);
        if let PropertyKey::PrivateIdentifier(identifier) = &method.key {
            let binding = self.private_name(identifier).function(method.kind);
            out.extend(binding.map(|binding| self.store(binding, closure)));
        } else if let Some(key) = key {
            let (holder, key) = (self.read(class.holder(method.r#static)), self.key_value(key));
            let define = match role {
                MemberKind::Getter => {
                    self.intrinsic(Intrinsic::DefineGetter, &[holder, key, closure, self.boolean(false)])
                }
                MemberKind::Setter => {
                    self.intrinsic(Intrinsic::DefineSetter, &[holder, key, closure, self.boolean(false)])
                }
                MemberKind::Method | MemberKind::Initializer => {
                    self.intrinsic(Intrinsic::DefineMethod, &[holder, key, closure])
                }
            };
            out.push(self.eval(self.at(method.key.span(), define)));
        }
    }

    /// The source text of a method, which does not include `static` or what separates that from the rest.
    fn method_span(&self, method: &MethodDefinition<'a>) -> Span {
        let text = self.source.get(method.span.start as usize..method.span.end as usize).unwrap_or_default();
        let Some(mut rest) = text.strip_prefix("static").filter(|_| method.r#static) else { return method.span };
        loop {
            rest = rest.trim_start();
            let after_comment = match rest.get(..2) {
                Some("/*") => rest[2..].split_once("*/"),
                Some("//") => rest.split_once(['\n', '\r', '\u{2028}', '\u{2029}']),
                _ => None,
            };
            let Some((_, after)) = after_comment else { break };
            rest = after;
        }
        Span::new(method.span.end - rest.len() as u32, method.span.end)
    }

    /// Evaluates the key of a public field, for an initialiser to use later.
    fn field_key(&mut self, key: &'a PropertyKey<'a>, out: &mut Statements) -> Key {
        self.constant_key(key).unwrap_or_else(|| {
            let (value, binding) = (self.computed_key(key), self.synthetic(self.frame.scope, "field key"));
            out.push(self.store(binding, value));
            Key::Computed(binding)
        })
    }

    /// The callable that gives an instance, or the constructor, its brand and fields, if there is any such work.
    fn initializer(&mut self, class: Definition<'a>, is_static: bool, steps: &[Step<'a>]) -> Option<CallableId> {
        let brand = self.classes[class.depth].private.brand(is_static);
        if brand.is_none() && steps.is_empty() {
            return None;
        }
        let name = self.intern(if is_static { "<static_initializer>" } else { "<instance_members_initializer>" });
        let span = class.node.span;
        let header =
            Header { kind: CallableKind::ClassInitializer(class.id), flavor: Flavor::Plain, strict: true, name, span };
        let callable =
            self.callable(header, Some(Receiver::new(This::AsPassed, class.home(is_static))), |this, out| {
                if let Some(brand) = brand {
                    let operands = [this.this(span), this.read(brand), this.undefined()];
                    let add =
                        this.site_intrinsic(Intrinsic::AddPrivateField, this.intern("private methods"), &operands);
                    out.push(this.eval(this.at(span, add)));
                }
                steps.iter().for_each(|&step| this.initializer_step(step, out));
            });
        self.program.classes[class.id].members.push(ClassMember { callable, kind: MemberKind::Initializer, key: None });
        Some(callable)
    }

    fn initializer_step(&mut self, step: Step<'a>, out: &mut Statements) {
        let (field, key) = match step {
            Step::Field(field, key) => (field, key),
            Step::Block(block) => {
                let scope = self.analysis.scope_of(block, Role::Own);
                self.declare_all(scope);
                self.instantiate_functions(scope, out);
                return self.statement_list(&block.body, out);
            }
        };
        let private =
            || Name::Constant(self.intern(&format!("#{}", field.key.private_name().map_or("", |it| it.as_str()))));
        let name = key.map_or_else(private, Key::function_name);
        let (mark, object) = (self.frame.temporaries.mark(), self.this(field.span));
        let value = match &field.value {
            Some(value) => self.named(value, name),
            None => self.undefined(),
        };
        if let PropertyKey::PrivateIdentifier(identifier) = &field.key {
            let name = self.private_name(identifier);
            let add = self.private_intrinsic(Intrinsic::AddPrivateField, name, &[object, self.read(name.key), value]);
            out.push(self.eval(self.at(field.span, add)));
        } else {
            out.extend(key.map(|key| self.define(object, key, value)));
        }
        self.frame.temporaries.release(mark);
    }

    /// The binding that holds the home object of the members of the class at `depth`.
    pub(super) fn class_home(&mut self, depth: usize, is_static: bool) -> BindingId {
        let (scope, slot) = (self.classes[depth].scope, usize::from(is_static));
        let home = self.classes[depth].homes[slot].unwrap_or_else(|| self.synthetic(scope, "home object"));
        *self.classes[depth].homes[slot].insert(home)
    }
}

fn instance_fields(class: &Class<'_>) -> u32 {
    let is_field =
        |element: &&ClassElement<'_>| matches!(element, ClassElement::PropertyDefinition(it) if !it.r#static);
    class.body.body.iter().filter(is_field).count() as u32
}
