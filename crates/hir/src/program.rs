//! The declarations of a program: modules, callables, scopes, bindings and classes.

use std::path::PathBuf;

use la_arena::{Arena, Idx};

use crate::{Body, StringId, Strings};

/// A module in one [`Program`].
pub type ModuleId = Idx<Module>;
/// A callable in one [`Program`].
pub type CallableId = Idx<Callable>;
/// A scope in one [`Program`].
pub type ScopeId = Idx<Scope>;
/// A binding in one [`Program`].
pub type BindingId = Idx<Binding>;
/// A class in one [`Program`].
pub type ClassId = Idx<Class>;

/// Everything that becomes one assembly. A scope or callable is allocated after the one that encloses it.
#[derive(Debug, Default)]
pub struct Program {
    /// The source files.
    pub modules: Arena<Module>,
    /// The modules that running the program evaluates, in order.
    pub entries: Vec<ModuleId>,
    /// The folder of the first entry. Only debugging information may depend on it.
    pub source_root: PathBuf,
    /// All code, the top level of each module included.
    pub callables: Arena<Callable>,
    /// The lexical scopes.
    pub scopes: Arena<Scope>,
    /// The variables, written and synthesised.
    pub bindings: Arena<Binding>,
    /// The class declarations and expressions.
    pub classes: Arena<Class>,
    /// Names and string literals.
    pub strings: Strings,
}

impl Program {
    /// The callable whose body declares a binding.
    pub fn owner(&self, binding: BindingId) -> CallableId {
        self.scopes[self.bindings[binding].scope].owner
    }

    /// A scope and its ancestors, innermost first.
    pub fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self.scopes[scope].parent)
    }

    /// The scope in which a callable is written, or `None` for the top level of a module.
    pub fn enclosing_scope(&self, callable: CallableId) -> Option<ScopeId> {
        self.scopes[self.callables[callable].scope].parent
    }

    /// Where a callable starts in its module's source.
    pub fn position(&self, callable: CallableId) -> Position {
        let callable = &self.callables[callable];
        self.modules[callable.module].position(callable.span.start)
    }
}

/// A range of bytes in a module's source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// One past the last byte.
    pub end: u32,
}

/// A place in a source file, as editors and Node count it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position {
    /// The line, from 1.
    pub line: u32,
    /// The column in UTF-16 code units, from 1.
    pub column: u32,
}

/// One source file.
#[derive(Debug)]
pub struct Module {
    /// A name for metadata, unique in the program.
    pub name: String,
    /// The path for messages and stack traces: relative to [`Program::source_root`], with forward slashes.
    /// It is empty if the module has no file.
    pub path: String,
    /// The text that spans refer to.
    pub source: String,
    /// How the module is loaded.
    pub kind: ModuleKind,
    /// The top level. Its scope is the module's scope, whose instance is the module frame.
    pub body: CallableId,
    /// What must run before any module of the graph is evaluated. It is nested in the module's scope.
    pub link: Option<CallableId>,
    /// The query and fragment of its URL, which tell the instances of one file apart.
    pub suffix: StringId,
    /// The modules that its constant specifiers lead to, in order.
    pub requests: Vec<Request>,
    /// The keys of its namespace object, in order, if anything can ask for that object.
    pub exports: Vec<StringId>,
    /// Known positions by byte offset: each line start, and a point every so often within long lines.
    marks: Vec<(u32, Position)>,
}

impl Module {
    /// Minified code is one line, so finding a column must not scan from the line's start.
    const MARK_SPACING: usize = 128;

    /// Makes a module with no link callable, requests or exports.
    pub fn new(name: String, path: String, source: String, kind: ModuleKind, body: CallableId) -> Self {
        let marks = Self::marks(&source);
        Self {
            name,
            path,
            source,
            kind,
            body,
            link: None,
            suffix: StringId::EMPTY,
            requests: Vec::new(),
            exports: Vec::new(),
            marks,
        }
    }

    fn marks(source: &str) -> Vec<(u32, Position)> {
        let bytes = source.as_bytes();
        let (mut marks, mut position, mut start) = (Vec::new(), Position { line: 1, column: 1 }, 0);
        loop {
            marks.push((start as u32, position));
            let limit = source.floor_char_boundary(start + Self::MARK_SPACING);
            let line_end = (start..limit).find_map(|at| match bytes[at] {
                b'\n' => Some(at + 1),
                b'\r' if bytes.get(at + 1) != Some(&b'\n') => Some(at + 1),
                0xE2 if source[at..].starts_with(['\u{2028}', '\u{2029}']) => Some(at + 3),
                _ => None,
            });
            (position, start) = match line_end {
                Some(end) => (Position { line: position.line + 1, column: 1 }, end),
                None if limit == source.len() => return marks,
                None => (Position { column: position.column + utf16_length(&source[start..limit]), ..position }, limit),
            };
        }
    }

    /// The line and column of a byte offset.
    pub fn position(&self, offset: u32) -> Position {
        let (start, mark) = self.marks[self.marks.partition_point(|&(start, _)| start <= offset) - 1];
        let between = self.source.get(start as usize..offset as usize).unwrap_or_default();
        Position { line: mark.line, column: mark.column + utf16_length(between) }
    }
}

fn utf16_length(text: &str) -> u32 {
    (if text.is_ascii() { text.len() } else { text.encode_utf16().count() }) as u32
}

/// A specifier, and the module that it leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    /// The text.
    pub specifier: StringId,
    /// Where it is written.
    pub kind: RequestKind,
    /// What it means there.
    pub module: ModuleId,
}

/// What asks for a module. The numbers are those of the runtime's `RequestKind`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RequestKind {
    /// An `import` or `export … from` declaration.
    Import = 0,
    /// `import()`.
    DynamicImport = 1,
    /// `require()`.
    Require = 2,
}

/// How a module is loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModuleKind {
    /// A classic script: its top-level declarations are globals.
    Script,
    /// A CommonJS module.
    CommonJs,
    /// An ECMAScript module.
    EsModule,
}

/// A function, arrow, method, constructor, initialiser or module top level.
#[derive(Debug)]
pub struct Callable {
    /// The module that holds its source.
    pub module: ModuleId,
    /// What construct it is.
    pub kind: CallableKind,
    /// Whether and how it suspends.
    pub flavor: Flavor,
    /// Whether it is strict code.
    pub strict: bool,
    /// The initial value of its `name` property.
    pub name: StringId,
    /// The initial value of its `length` property.
    pub length: u32,
    /// Its source text. For a class constructor, that is the whole class.
    pub span: Span,
    /// Its outermost scope, which each call enters before the body runs.
    pub scope: ScopeId,
    /// One binding of `scope` per positional argument, which a call initialises. The body applies defaults and patterns.
    pub parameters: Vec<BindingId>,
    /// What the body needs besides its parameters.
    pub hidden: HiddenArguments,
    /// How many properties it seems to give `this`. Only a hint for sizing the objects that it constructs.
    pub expected_properties: u32,
    /// The code.
    pub body: Body,
}

/// The construct that a callable comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CallableKind {
    /// The top level of a module.
    ModuleBody,
    /// The link step of a module.
    ModuleLink,
    /// `function f() {}` as a statement.
    FunctionDeclaration,
    /// `function () {}` as an expression.
    FunctionExpression,
    /// An arrow function.
    Arrow,
    /// A method, getter or setter of an object literal.
    ObjectMethod,
    /// The constructor of a class, written or implied.
    ClassConstructor(ClassId),
    /// An instance method or accessor, public or private.
    ClassMethod(ClassId),
    /// A static method or accessor, public or private.
    ClassStaticMethod(ClassId),
    /// The field initialisers and static blocks of a class, called with the object to initialise as `this`.
    ClassInitializer(ClassId),
}

impl CallableKind {
    /// The class that the callable is a member of.
    pub fn class(self) -> Option<ClassId> {
        match self {
            Self::ClassConstructor(class)
            | Self::ClassMethod(class)
            | Self::ClassStaticMethod(class)
            | Self::ClassInitializer(class) => Some(class),
            Self::ModuleBody
            | Self::ModuleLink
            | Self::FunctionDeclaration
            | Self::FunctionExpression
            | Self::Arrow
            | Self::ObjectMethod => None,
        }
    }
}

/// Whether and how a callable suspends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Flavor {
    /// It runs to completion.
    Plain,
    /// `function*`.
    Generator,
    /// `async function`, or a module with top-level `await`.
    Async,
    /// `async function*`.
    AsyncGenerator,
}

impl Flavor {
    /// Whether the callable becomes a state machine.
    pub fn is_resumable(self) -> bool {
        self != Self::Plain
    }
}

/// The arguments that a callable receives only because it uses them. They follow its parameters, in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct HiddenArguments {
    /// The body reads [`Hidden::This`](crate::Hidden::This).
    pub this: bool,
    /// The body reads [`Hidden::Callee`](crate::Hidden::Callee). Always set for a generator of either kind, whose
    /// result inherits from the callee's `prototype`.
    pub callee: bool,
    /// The body reads [`Hidden::NewTarget`](crate::Hidden::NewTarget). Always set for a class constructor.
    pub new_target: bool,
    /// The body has an intrinsic with [`Context::Arguments`](crate::Context::Arguments).
    pub arguments: bool,
}

/// A lexical scope. Each entry to it makes fresh bindings.
#[derive(Debug)]
pub struct Scope {
    /// The enclosing scope, which may belong to an enclosing callable. A module's scope has none.
    pub parent: Option<ScopeId>,
    /// The callable whose body enters it.
    pub owner: CallableId,
    /// What makes the scope.
    pub kind: ScopeKind,
    /// Its bindings, in order of declaration.
    pub bindings: Vec<BindingId>,
}

/// What makes a scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScopeKind {
    /// The outermost scope of a module's top level. It is entered once, when the module frame is made.
    Module,
    /// The outermost scope of any other callable.
    Function,
    /// Any scope that [`Stmt::Scoped`](crate::Stmt::Scoped) enters and nothing renews.
    Block,
    /// The head of `for (let …; …; …)`, which [`Stmt::RenewScope`](crate::Stmt::RenewScope) copies.
    LoopHead,
}

/// A variable.
#[derive(Debug)]
pub struct Binding {
    /// Its name, for messages and metadata. It need not be unique in its scope.
    pub name: StringId,
    /// The scope that declares it.
    pub scope: ScopeId,
    /// How it was declared.
    pub kind: BindingKind,
    /// What it holds when its scope is entered.
    pub initial: Initial,
    /// Whether its module exports it, so that it must live in the frame even if nothing captures it.
    pub exported: bool,
}

/// How a binding was declared. The frontend has already enforced what the kind implies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BindingKind {
    /// `var`.
    Var,
    /// `let`, a catch parameter or a class declaration.
    Let,
    /// `const`, `using`, or the inner name of a class or function expression.
    Const,
    /// A function declaration.
    Function,
    /// A parameter.
    Parameter,
    /// Made by the frontend, and may be captured: `this`, a home object, a private name, a default export.
    Synthetic,
    /// Made by the frontend to hold an intermediate value. Never captured.
    Temporary,
}

/// What a binding holds when its scope is entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Initial {
    /// `undefined`.
    Undefined,
    /// The hole: some access checks for the dead zone.
    Hole,
    /// Nothing in particular, because a write precedes every read at run time.
    Assigned,
}

/// A class declaration or expression.
#[derive(Debug)]
pub struct Class {
    /// Its name, which is empty for an anonymous class.
    pub name: StringId,
    /// The scope in which all of its callables are written: it is their [`Program::enclosing_scope`].
    pub scope: ScopeId,
    /// Its constructor.
    pub constructor: CallableId,
    /// Whether it has an `extends` clause.
    pub derived: bool,
    /// The binding that `extends` names, if the clause is a plain identifier.
    pub base: Option<BindingId>,
    /// Its methods, accessors and initialisers, in source order.
    pub members: Vec<ClassMember>,
}

/// A callable of a class other than its constructor.
#[derive(Clone, Copy, Debug)]
pub struct ClassMember {
    /// The code.
    pub callable: CallableId,
    /// Its role.
    pub kind: MemberKind,
    /// Its property name, if that is a public string known at compile time.
    pub key: Option<StringId>,
}

/// The role of a class member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MemberKind {
    /// A method.
    Method,
    /// A getter.
    Getter,
    /// A setter.
    Setter,
    /// Field initialisers or static blocks.
    Initializer,
}
