//! Finds the files of a program, breadth first, so that their order depends only on their text.

use std::path::{Path, PathBuf};

use indexmap::IndexSet;
use jscil_hir::{ModuleKind, RequestKind};
use oxc_allocator::Allocator;
use oxc_span::Span;
use rustc_hash::{FxHashMap, FxHashSet};

use super::format::{self, Format};
use super::resolve::{Resolved, Resolver, Unresolved};
use super::{
    Content, DEFAULT, Facade, Failure, Graph, Namespace, Need, Relay, Request, Source, Unit, UnitId, commonjs, scan,
};
use crate::diagnostic::{Code, Diagnostic, Reporter};
use crate::input::{self, Files, limits, paths};
use crate::loader::PathKind;
use crate::parse::{self, Dialect};
use crate::{Goal, Options, analysis};

pub(crate) fn discover<'a>(
    allocator: &'a Allocator,
    entries: &[&Path],
    options: &Options,
    files: Files<'_>,
    relay: Relay,
) -> Graph<'a> {
    let mut discovery = Discovery {
        allocator,
        files,
        resolver: Resolver::new(files, relay),
        goal: options.goal,
        graph: Graph::default(),
        by_file: FxHashMap::default(),
        facades: FxHashMap::default(),
        bytes: 0,
    };
    entries.iter().for_each(|entry| discovery.add_entry(entry));
    let packages: Vec<_> = options.includes.iter().flat_map(|include| discovery.add_include(include)).collect();
    let mut next = 0;
    while next < discovery.graph.units.len() && discovery.is_within_limits() {
        discovery.follow_requests(next);
        discovery.serve_computed_specifiers(next, &packages, !options.includes.is_empty());
        next += 1;
    }
    if !discovery.is_within_limits() {
        let (modules, size) = (limits::MODULES, limits::PROGRAM_BYTES >> 20);
        let message = format!("the program has more than {modules} modules or {size} MiB of source");
        let entry = entries.first().map(|entry| paths::slashed(entry)).unwrap_or_default();
        return Graph { errors: vec![Diagnostic::new(Code::Limit, &entry, message)], ..Graph::default() };
    }
    commonjs::name_facade_exports(&mut discovery.graph.units);
    discovery.graph
}

struct Discovery<'a, 'f> {
    allocator: &'a Allocator,
    files: Files<'f>,
    resolver: Resolver<'f>,
    goal: Option<Goal>,
    graph: Graph<'a>,
    by_file: FxHashMap<(PathBuf, String), UnitId>,
    facades: FxHashMap<Namespace, UnitId>,
    bytes: usize,
}

/// How a file comes to be in the program.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arrival {
    Entry,
    Imported,
    Required,
}

impl<'a> Discovery<'a, '_> {
    fn is_within_limits(&self) -> bool {
        self.graph.units.len() <= limits::MODULES && self.bytes <= limits::PROGRAM_BYTES
    }

    fn add_entry(&mut self, given: &Path) {
        // Like Node, the command takes a folder, or a file without its extension.
        let (outer, file) = match self.find_file(given) {
            Some(file) if self.files.kind(&paths::absolute(given)) != Some(PathKind::File) => {
                (self.files.outer(&file), file)
            }
            _ => (given.to_owned(), self.files.identify(given)),
        };
        if self.graph.entries.is_empty() {
            self.graph.root = file.parent().unwrap_or(&file).to_owned();
        }
        let unit = self.add_file(file, &outer, String::new(), Arrival::Entry);
        self.graph.entries.push(unit);
    }

    fn find_file(&self, given: &Path) -> Option<PathBuf> {
        let absolute = paths::absolute(given);
        if self.files.kind(&absolute) == Some(PathKind::File) {
            return Some(self.files.identify(given));
        }
        match self.resolver.resolve(absolute.parent()?, absolute.to_str()?, RequestKind::Require, true) {
            Ok(Resolved::File { path, .. }) => Some(path),
            Ok(Resolved::Builtin(_)) | Err(_) => None,
        }
    }

    /// Adds a file. For a package, it returns the requests by which a computed specifier can find it.
    fn add_include(&mut self, given: &Path) -> Vec<Request<'a>> {
        if let Some(file) = self.find_file(given) {
            self.add_file(file.clone(), &self.files.outer(&file), String::new(), Arrival::Imported);
            return Vec::new();
        }
        let (specifier, root) = (self.allocator.alloc_str(&paths::slashed(given)), self.graph.root.clone());
        let requests = [RequestKind::Require, RequestKind::DynamicImport].into_iter().filter_map(|kind| {
            let request = Request::new(specifier, kind, Span::default(), Need::Guessed);
            let target = self.target_of(&root, request, true).ok()?;
            Some(Request { target, ..request })
        });
        let requests: Vec<_> = requests.collect();
        if requests.is_empty() {
            let message = "cannot find the file or package to include";
            self.graph.errors.push(Diagnostic::new(Code::Unresolved, specifier, message));
        }
        requests
    }

    fn serve_computed_specifiers(&mut self, id: UnitId, packages: &[Request<'a>], has_includes: bool) {
        let unit = &mut self.graph.units[id];
        let Some(span) = unit.source().and_then(|source| source.interface.computed) else { return };
        unit.requests.extend(packages);
        if !has_includes && !unit.file.as_deref().is_some_and(is_in_package) {
            let message = "a computed specifier can reach only the modules that are compiled";
            unit.reporter.report(Code::ComputedSpecifier, span, message, Some("add others with `--include`"));
        }
    }

    fn follow_requests(&mut self, id: UnitId) {
        let unit = &self.graph.units[id];
        let (Some(file), Some(_)) = (unit.file.clone(), unit.source()) else { return };
        let (folder, is_plain) = (file.parent().unwrap_or(&file), Format::of(&file).dialect() == Dialect::default());
        let mut reported = FxHashSet::default();
        for index in 0..unit.requests.len() {
            if !self.is_within_limits() {
                return;
            }
            let request = self.graph.units[id].requests[index];
            self.graph.units[id].requests[index].target = match self.target_of(folder, request, is_plain) {
                Ok(target) => target,
                Err(_) if request.need == Need::Guessed => None,
                Err(_) if !reported.insert((request.specifier, request.kind)) => None,
                Err(unresolved) => self.report_unresolved(id, request, *unresolved),
            };
        }
    }

    fn target_of(
        &mut self,
        folder: &Path,
        request: Request<'a>,
        is_plain: bool,
    ) -> Result<Option<UnitId>, Box<Unresolved>> {
        let is_static = request.kind == RequestKind::Import;
        let (file, suffix) = match self.resolver.resolve(folder, request.specifier, request.kind, is_plain)? {
            Resolved::Builtin(name) => return Ok(is_static.then(|| self.facade(Namespace::Builtin(name)))),
            Resolved::File { path, suffix } => (path, suffix),
        };
        if let Some((failure, hint)) = refusal(&file, request, is_plain) {
            let hint = hint.map(str::to_owned);
            return Err(Unresolved { failure, is_not_found: false, hint, cause: None }.into());
        }
        let outer = self.files.outer(&file);
        if request.kind == RequestKind::Require {
            return Ok(Some(self.add_file(file, &outer, suffix, Arrival::Required)));
        }
        let plain = self.add_file(file.clone(), &outer, String::new(), Arrival::Imported);
        Ok(Some(match &self.graph.units[plain] {
            unit if unit.is_es_module() => self.add_file(file, &outer, suffix, Arrival::Imported),
            Unit { content: Content::Failed(_), .. } => plain,
            _ => self.facade(Namespace::Module(plain)),
        }))
    }

    /// Returns the module that throws the error, if one is needed.
    fn report_unresolved(&mut self, id: UnitId, request: Request<'a>, unresolved: Unresolved) -> Option<UnitId> {
        let Unresolved { failure, is_not_found, hint, cause } = unresolved;
        let mut own = self.graph.units[id].reporter.fresh();
        own.report(Code::Unresolved, request.span, failure.message.clone(), hint.as_deref());
        for mut diagnostic in own.finish().into_iter().chain(cause) {
            if diagnostic.code == Code::Unresolved {
                diagnostic.error_name = failure.name;
            }
            let reporter = &mut self.graph.units[id].reporter;
            reporter.add(if request.kind == RequestKind::Import { diagnostic } else { diagnostic.into_warning() });
        }
        (request.kind == RequestKind::Import || !is_not_found).then(|| self.add_made(None, Content::Failed(failure)))
    }

    fn facade(&mut self, inner: Namespace) -> UnitId {
        if let Some(&known) = self.facades.get(&inner) {
            return known;
        }
        let file = match inner {
            Namespace::Module(unit) => self.graph.units[unit].file.clone(),
            Namespace::Builtin(_) => None,
        };
        let id = self.add_made(file, Content::Facade(Facade { inner, names: IndexSet::from([DEFAULT]) }));
        self.facades.insert(inner, id);
        id
    }

    fn add_made(&mut self, file: Option<PathBuf>, content: Content<'a>) -> UnitId {
        let reporter = Reporter::new("", "");
        self.graph.units.push(Unit { file, suffix: String::new(), content, requests: Vec::new(), reporter });
        self.graph.units.len() - 1
    }

    fn add_file(&mut self, file: PathBuf, outer: &Path, suffix: String, arrival: Arrival) -> UnitId {
        // A script runs each time that it is named, and no specifier means it.
        if arrival != Arrival::Entry || self.goal != Some(Goal::Script) {
            let next = self.graph.units.len();
            let id = *self.by_file.entry((file.clone(), suffix.clone())).or_insert(next);
            if id != next {
                return id;
            }
        }
        let shown = self.allocator.alloc_str(&paths::slashed(outer));
        let (mut reporter, mut requests) = (Reporter::new(shown, ""), Vec::new());
        let content = self.files.read_text(outer).and_then(|text| {
            self.bytes += text.len();
            let text = self.allocator.alloc_str(&text);
            reporter = Reporter::new(shown, text);
            self.parse(&file, text, arrival, &mut requests, &mut reporter)
        });
        let content = content.unwrap_or_else(|error| {
            reporter.add(*error);
            None
        });
        let content = content.unwrap_or_else(|| Content::Failed(Failure::first_in(&reporter)));
        self.graph.units.push(Unit { file: Some(file), suffix, content, requests, reporter });
        self.graph.units.len() - 1
    }

    /// Gives `None` once it has reported a mistake in the file, and an error for one in its `package.json`.
    fn parse(
        &mut self,
        file: &Path,
        text: &'a str,
        arrival: Arrival,
        requests: &mut Vec<Request<'a>>,
        reporter: &mut Reporter<'a>,
    ) -> Result<Option<Content<'a>>, Box<Diagnostic>> {
        let format = Format::of(file);
        if format == Format::Json {
            return Ok(input::check_json(text, reporter).then_some(Content::Json(text)));
        }
        let parsed = match self.kind_of(file, format, arrival)? {
            Some(kind) => {
                parse::parse_dialect(self.allocator, text, kind, format.dialect(), reporter).tree.map(|it| (kind, it))
            }
            None => format::parse_either(self.allocator, text, format.dialect(), reporter),
        };
        Ok(parsed.map(|(kind, tree)| {
            let analysis = analysis::analyze(self.allocator, tree, kind);
            let interface = scan::scan(tree, &analysis, kind, requests, reporter);
            Content::Source(Box::new(Source { kind, tree, analysis, interface }))
        }))
    }

    /// The kind of a file of code, unless its syntax decides.
    fn kind_of(
        &mut self,
        file: &Path,
        format: Format,
        arrival: Arrival,
    ) -> Result<Option<ModuleKind>, Box<Diagnostic>> {
        Ok(match (self.goal, format) {
            (Some(Goal::Script), _) if arrival == Arrival::Entry => Some(ModuleKind::Script),
            (Some(Goal::Module), _) if arrival == Arrival::Entry => Some(ModuleKind::EsModule),
            (Some(Goal::CommonJs), _) if arrival == Arrival::Entry => Some(ModuleKind::CommonJs),
            (_, Format::Code(_, Some(kind))) => Some(kind),
            (goal, _) => match self.resolver.package_type(file.parent().unwrap_or(file))? {
                // TypeScript would turn the imports of such a file into calls of `require`.
                Some(ModuleKind::CommonJs) if format.dialect() != Dialect::default() => None,
                // Whoever names one of these goals has left Node's rules, which still hold for packages.
                None if matches!(goal, Some(Goal::Script | Goal::Module))
                    && arrival == Arrival::Imported
                    && !is_in_package(file) =>
                {
                    Some(ModuleKind::EsModule)
                }
                declared => declared,
            },
        })
    }
}

fn is_in_package(file: &Path) -> bool {
    file.iter().any(|name| name == "node_modules")
}

/// Why a request may not have the file that it names, and what to do about it. The runtime checks the attributes of
/// `import()`.
fn refusal(file: &Path, request: Request<'_>, is_plain: bool) -> Option<(Failure, Option<&'static str>)> {
    let (format, specifier) = (Format::of(file), request.specifier);
    let refuse = |code, message| Some((Failure::new("TypeError", code, message), None));
    match (request.kind, format, request.module_type) {
        (RequestKind::Require, Format::Addon, _) => {
            let message = format!("Cannot load the native addon '{specifier}'");
            Some((Failure::new("Error", "ERR_DLOPEN_FAILED", message), None))
        }
        (RequestKind::Require, ..) => None,
        (_, Format::Addon | Format::Unknown, _) => {
            let message = format!("Unknown file extension \".{}\" for '{specifier}'", paths::extension(file));
            refuse("ERR_UNKNOWN_FILE_EXTENSION", message)
        }
        (RequestKind::Import, Format::Json, None) if is_plain => {
            let message = format!("Module '{specifier}' needs an import attribute of type \"json\"");
            let failure = Failure::new("TypeError", "ERR_IMPORT_ASSERTION_TYPE_MISSING", message);
            Some((failure, Some("add `with { type: \"json\" }`")))
        }
        (_, Format::Json, Some("json")) | (.., None) => None,
        (.., Some("json")) => {
            refuse("ERR_IMPORT_ASSERTION_TYPE_FAILED", format!("Module '{specifier}' is not of type \"json\""))
        }
        (.., Some(other)) => {
            refuse("ERR_IMPORT_ASSERTION_TYPE_UNSUPPORTED", format!("Import attribute type \"{other}\" is unsupported"))
        }
    }
}
