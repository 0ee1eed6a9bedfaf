//! The module graph: which files a program is made of, and what each import is bound to.
//!
//! [`discover`] parses the entries and follows their specifiers. [`link`] resolves every import to a variable of
//! another module. Each [`Unit`] then becomes the HIR module with the same index.
//!
//! Node finds a mistake in a module only when it is loaded, and a program may catch that. So a mistake is an error
//! only in a module that is [needed](Need::Certain). Any other becomes a module that throws, with a warning.

mod commonjs;
mod discover;
mod exports;
mod format;
mod link;
mod relay;
mod resolve;
mod scan;

use std::path::PathBuf;

use indexmap::{IndexMap, IndexSet};
use jscil_hir::{ModuleId, ModuleKind, RequestKind};
use la_arena::RawIdx;
use oxc_ast::ast;
use oxc_span::Span;

pub(crate) use discover::discover;
pub(crate) use link::{Linkage, Links, Namespace, Origin, link};
pub(crate) use relay::Relay;

use crate::analysis::Analysis;
pub(crate) use crate::analysis::syntax::DEFAULT;
use crate::diagnostic::{Diagnostic, Reporter};

/// A position in [`Graph::units`].
pub(crate) type UnitId = usize;

pub(crate) fn module_id(unit: UnitId) -> ModuleId {
    ModuleId::from_raw(RawIdx::from_u32(u32::try_from(unit).expect("the number of modules is limited")))
}

#[derive(Default)]
pub(crate) struct Graph<'a> {
    pub units: Vec<Unit<'a>>,
    pub entries: Vec<UnitId>,
    /// The folder of the first entry, to which the paths in the output are relative.
    pub root: PathBuf,
    /// The errors that belong to no unit.
    errors: Vec<Diagnostic>,
}

impl Graph<'_> {
    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        let mut diagnostics = self.errors;
        diagnostics.extend(self.units.into_iter().flat_map(|unit| unit.reporter.finish()));
        diagnostics.dedup();
        diagnostics
    }
}

/// A module of the program.
pub(crate) struct Unit<'a> {
    /// Its file, unless it has none.
    pub file: Option<PathBuf>,
    /// The query and fragment that it was imported with. Each gives a file another instance.
    pub suffix: String,
    pub content: Content<'a>,
    pub requests: Vec<Request<'a>>,
    pub reporter: Reporter<'a>,
}

impl<'a> Unit<'a> {
    fn source(&self) -> Option<&Source<'a>> {
        match &self.content {
            Content::Source(source) => Some(source),
            Content::Json(_) | Content::Facade(_) | Content::Failed(_) => None,
        }
    }

    fn is_es_module(&self) -> bool {
        self.source().is_some_and(|source| source.kind == ModuleKind::EsModule)
    }

    /// The modules that must be evaluated before it.
    fn dependencies(&self) -> impl Iterator<Item = UnitId> {
        self.requests.iter().filter(|request| request.kind == RequestKind::Import).filter_map(|request| request.target)
    }
}

pub(crate) enum Content<'a> {
    Source(Box<Source<'a>>),
    Json(&'a str),
    Facade(Facade<'a>),
    /// Loading it throws.
    Failed(Failure),
}

/// A file of code.
pub(crate) struct Source<'a> {
    pub kind: ModuleKind,
    pub tree: &'a ast::Program<'a>,
    pub analysis: Analysis<'a>,
    interface: Interface<'a>,
}

/// An ECMAScript module that stands for one of another kind. Its variables take their values once, as in Node.
pub(crate) struct Facade<'a> {
    /// What it stands for.
    pub inner: Namespace,
    /// What it exports, `default` first.
    pub names: IndexSet<&'a str>,
}

/// An error to throw at run time.
#[derive(Clone)]
pub(crate) struct Failure {
    pub name: &'static str,
    /// The value of its `code` property, or empty.
    pub code: &'static str,
    pub message: String,
}

impl Failure {
    fn new(name: &'static str, code: &'static str, message: String) -> Self {
        Self { name, code, message }
    }

    /// The first error that a reporter has.
    fn first_in(reporter: &Reporter<'_>) -> Self {
        let error = reporter.first_error().expect("whatever fails has reported why");
        Self::new(error.error_name, "", error.message.clone())
    }
}

/// A constant specifier in a file.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub specifier: &'a str,
    pub kind: RequestKind,
    /// `None` if the runtime is left to find it or to fail.
    pub target: Option<UnitId>,
    span: Span,
    need: Need,
    /// The value of its `type` attribute.
    module_type: Option<&'a str>,
}

impl<'a> Request<'a> {
    fn new(specifier: &'a str, kind: RequestKind, span: Span, need: Need) -> Self {
        Self { specifier, kind, target: None, span, need, module_type: None }
    }
}

/// How surely a module that runs needs what it requests.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    Certain,
    /// The program can deal with a failure: the request is an `import()`, or is inside `try`.
    Optional,
    /// It only looks like a request, so nothing is said if it fails.
    Guessed,
}

/// What a file says about its place in the graph, besides its requests.
#[derive(Default)]
struct Interface<'a> {
    /// By local name.
    imports: IndexMap<&'a str, Imported<'a>>,
    /// By exported name.
    exports: IndexMap<&'a str, Export<'a>>,
    /// The requests of `export *`.
    stars: Vec<usize>,
    has_top_level_await: bool,
    /// The first specifier that is not a constant.
    computed: Option<Span>,
}

/// Something of another module.
#[derive(Clone, Copy)]
struct Imported<'a> {
    /// A position in the unit's requests.
    request: usize,
    /// The export, or `None` for the namespace object.
    name: Option<&'a str>,
    span: Span,
}

#[derive(Clone, Copy)]
enum Export<'a> {
    Local(&'a str),
    Indirect(Imported<'a>),
}

impl<'a> Interface<'a> {
    /// Its imports and its indirect exports.
    fn imported(&self) -> impl Iterator<Item = Imported<'a>> {
        let indirect = self.exports.values().filter_map(|export| match *export {
            Export::Indirect(imported) => Some(imported),
            Export::Local(_) => None,
        });
        self.imports.values().copied().chain(indirect)
    }
}
