//! Scope analysis: what each name refers to, and what lowering may assume about each variable.
//!
//! The scopes are those of ECMA-262, with parameter scopes, `with` and Annex B. `collect` records declarations and
//! references against a logical clock that follows evaluation order; `resolve` connects them; `dead_zones` finds the
//! references that may run before their variable is initialised.

mod collect;
mod dead_zones;
mod dynamic_function;
mod modules;
mod resolve;
pub(crate) mod syntax;

use jscil_hir::ModuleKind;
use la_arena::{Arena, Idx};
use oxc_allocator::Allocator;
use oxc_ast::ast;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use dynamic_function::{DynamicFunction, Maker, is_eval};

pub(crate) type ScopeId<'a> = Idx<Scope<'a>>;
pub(crate) type SymbolId<'a> = Idx<Symbol<'a>>;
pub(crate) type FunctionId<'a> = Idx<Function<'a>>;

/// A moment in the evaluation of a function's body, ignoring loops.
type Time = u32;
const NEVER: Time = Time::MAX;

/// Analyses a file. The tree's reference and symbol ids are overwritten with indices of [`Reference`]s.
pub(crate) fn analyze<'a>(allocator: &'a Allocator, tree: &'a ast::Program<'a>, kind: ModuleKind) -> Analysis<'a> {
    let mut analysis = collect::collect(allocator, tree, kind);
    resolve::resolve(&mut analysis);
    dead_zones::mark_early_references(&mut analysis);
    analysis
}

/// The facts about one file.
#[derive(Default)]
pub(crate) struct Analysis<'a> {
    pub scopes: Arena<Scope<'a>>,
    pub symbols: Arena<Symbol<'a>>,
    pub functions: Arena<Function<'a>>,
    /// The text of the functions that `Function("…")` calls make. It follows the file's own source.
    pub generated_source: String,
    references: Vec<Reference<'a>>,
    node_scopes: FxHashMap<(usize, Role), ScopeId<'a>>,
    /// Sloppy function declarations in blocks, which Annex B may also give a `var`.
    block_functions: Vec<(ScopeId<'a>, &'a ast::Function<'a>)>,
    block_function_variables: FxHashMap<usize, SymbolId<'a>>,
    dynamic_functions: FxHashMap<usize, DynamicFunction<'a>>,
}

/// Which of a node's scopes is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    /// The scope of a block, loop, clause or class, or the parameter scope of a function.
    Own,
    /// The dead zone around the subject of `for-in` and `for-of`, or the block implied by `if (x) function f() {}`.
    Outer,
    InstanceInitializer,
    StaticInitializer,
}

fn address<T>(node: &T) -> usize {
    std::ptr::from_ref(node).addr()
}

impl<'a> Analysis<'a> {
    pub fn scope_of<T>(&self, node: &T, role: Role) -> ScopeId<'a> {
        self.node_scopes[&(address(node), role)]
    }

    pub fn function_of<T>(&self, node: &T, role: Role) -> &Function<'a> {
        &self.functions[self.scopes[self.scope_of(node, role)].function]
    }

    pub fn reference(&self, identifier: &ast::IdentifierReference<'_>) -> &Reference<'a> {
        &self.references[identifier.reference_id().index()]
    }

    /// The store that a declaration makes to its variable.
    pub fn declaration(&self, identifier: &ast::BindingIdentifier<'_>) -> &Reference<'a> {
        &self.references[identifier.symbol_id().index()]
    }

    /// The `var` to which evaluating a function declaration in a block copies the function.
    pub fn block_function_variable(&self, function: &ast::Function<'_>) -> Option<SymbolId<'a>> {
        self.block_function_variables.get(&address(function)).copied()
    }

    /// What a call or `new` with this callee makes if the callee is the constructor that it seems to be.
    pub fn dynamic_function(&self, callee: &ast::Expression<'_>) -> Option<&DynamicFunction<'a>> {
        self.dynamic_functions.get(&address(callee))
    }

    /// A scope and its ancestors, innermost first.
    pub fn ancestors(&self, scope: ScopeId<'a>) -> impl Iterator<Item = ScopeId<'a>> {
        std::iter::successors(Some(scope), |&scope| self.scopes[scope].parent)
    }

    /// Whether a symbol is declared at the top level of a script, and so lives in the realm.
    pub fn is_global(&self, symbol: SymbolId<'a>) -> bool {
        self.scopes[self.symbols[symbol].scope].kind == ScopeKind::Global
    }

    fn add_symbol(&mut self, scope: ScopeId<'a>, name: &'a str, kind: SymbolKind) -> SymbolId<'a> {
        let plain = matches!(kind, SymbolKind::Var | SymbolKind::Let | SymbolKind::Const);
        let symbol = self.symbols.alloc(Symbol {
            name,
            kind,
            scope,
            used: false,
            captured: false,
            reassigned: false,
            early: false,
            exported: false,
            primitive: plain,
            block_function_only: false,
            copy_of: None,
            maker: None,
            ready: if kind == SymbolKind::Var { NEVER } else { 0 },
            ready_until: NEVER,
            leaks: false,
        });
        self.scopes[scope].symbols.push(symbol);
        self.scopes[scope].names.insert(name, symbol);
        symbol
    }
}

pub(crate) struct Scope<'a> {
    pub parent: Option<ScopeId<'a>>,
    pub kind: ScopeKind,
    pub function: FunctionId<'a>,
    pub symbols: Vec<SymbolId<'a>>,
    /// The function declarations to instantiate on entry.
    pub hoisted: Vec<&'a ast::Function<'a>>,
    /// Whether a closure is made in the initialiser of this `for` loop.
    pub closure_in_head: bool,
    names: FxHashMap<&'a str, SymbolId<'a>>,
    entered: Time,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScopeKind {
    /// The top level of a script.
    Global,
    /// Any other scope that `var` declarations are hoisted to.
    Variables,
    Block,
    Switch,
    /// The body of `with`. Its only symbol holds the object.
    With,
}

pub(crate) struct Symbol<'a> {
    pub name: &'a str,
    pub kind: SymbolKind,
    pub scope: ScopeId<'a>,
    /// Something other than its declaration refers to it.
    pub used: bool,
    /// A nested function refers to it.
    pub captured: bool,
    /// It may change after its initialisation.
    pub reassigned: bool,
    /// Some reference may run before its initialisation.
    pub early: bool,
    /// Other modules can see it.
    pub exported: bool,
    /// It never holds an object.
    pub primitive: bool,
    /// It is a `var` only because of a function in a block.
    pub block_function_only: bool,
    /// The parameter whose value this `var` starts with.
    pub copy_of: Option<SymbolId<'a>>,
    /// The constructor of functions that it is declared with.
    pub maker: Option<Maker>,
    /// Code in its scope that runs from `ready` to `ready_until` sees it initialised.
    ready: Time,
    ready_until: Time,
    /// Its value can be reached without naming it.
    leaks: bool,
}

impl Symbol<'_> {
    /// Whether it is a `var` that can be seen to hold its initial `undefined`.
    pub fn starts_undefined(&self) -> bool {
        self.kind == SymbolKind::Var && (self.early || self.ready == NEVER)
    }

    /// Whether it is `let`, `const` or a class.
    pub fn is_lexical(&self) -> bool {
        matches!(self.kind, SymbolKind::Let | SymbolKind::Const)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SymbolKind {
    Var,
    Let,
    Const,
    Function,
    Parameter,
    /// A catch parameter that is a plain identifier, which a `var` may shadow.
    CatchParameter,
    Arguments,
    /// The name of a function expression, seen from inside.
    FunctionName,
    /// The name of a class, seen from inside.
    ClassName,
    /// A loop variable as the subject of its `for-in` or `for-of` sees it: never initialised.
    LoopShadow,
    WithObject,
    /// A name that CommonJS gives each module.
    Host,
    Import,
}

/// A function, the initialisers of a class, or the top level.
pub(crate) struct Function<'a> {
    pub strict: bool,
    /// The scope of the parameters.
    pub parameters: ScopeId<'a>,
    /// The scope of the body, which is `parameters` unless they contain expressions.
    pub variables: ScopeId<'a>,
    /// The name of a function expression.
    pub own_name: Option<SymbolId<'a>>,
    pub arguments: ArgumentsUse<'a>,
    pub uses_super: bool,
    /// The properties that it assigns to `this`.
    pub properties: FxHashSet<&'a str>,
    /// It cannot run before `created`, nor before `gate`, the only variable that holds it, is read.
    created: Time,
    gate: Option<SymbolId<'a>>,
}

/// What a function does with `arguments`.
#[derive(Default)]
pub(crate) struct ArgumentsUse<'a> {
    /// Whether the function has an `arguments` of its own.
    available: bool,
    pub symbol: Option<SymbolId<'a>>,
    /// Whether the elements alias the parameters.
    pub mapped: bool,
    pub reads_elements: bool,
    pub forwarded: bool,
    /// Whether there is a use that needs the object.
    pub escapes: bool,
}

/// One occurrence of a name.
pub(crate) struct Reference<'a> {
    pub name: &'a str,
    pub scope: ScopeId<'a>,
    pub usage: Usage,
    /// The variable, or `None` for an undeclared global.
    pub symbol: Option<SymbolId<'a>>,
    /// Whether the object of a `with` may supply the name instead.
    pub through_with: bool,
    /// Whether it may run before the variable is initialised.
    pub early: bool,
    /// The outermost function around the reference that is nested in the variable's.
    closure: Option<FunctionId<'a>>,
    time: Time,
    stores_primitive: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Usage {
    Read,
    Assign,
    /// Initialises anything but a `var`.
    Initialize,
    /// `var x = …`.
    InitializeVar,
    /// `arguments.length`.
    ReadLength,
    /// `arguments[i]`.
    ReadElement,
    /// `f.apply(x, arguments)`.
    Forward,
}
