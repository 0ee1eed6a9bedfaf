//! Binds each import to the exporter's variable, and finds the modules that cannot be loaded.
//!
//! A module is *exposed* if it is in a cycle of imports, or if an exposed module imports it. Only then can its exports
//! be read, or its functions called, before it has been evaluated. Any other module needs no link step, and reading
//! its exports needs no check for the dead zone.

use indexmap::IndexMap;
use jscil_hir::{Binding, BindingId, BindingKind, Initial, Program, RequestKind, ScopeId, StringId};
use la_arena::RawIdx;
use oxc_span::Span;
use rustc_hash::FxHashMap;

use super::exports::{self, Resolution};
use super::format::Format;
use super::{Content, Export, Failure, Graph, Imported, Need, Unit, UnitId};
use crate::analysis::SymbolKind;
use crate::diagnostic::Code;

/// A module, as the runtime is told of it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Namespace {
    Module(UnitId),
    Builtin(&'static str),
}

/// Where the value of an import or an export is.
#[derive(Clone, Copy)]
pub(crate) enum Origin {
    Variable(Variable),
    Namespace(Namespace),
}

/// An exported variable.
#[derive(Clone, Copy)]
pub(crate) struct Variable {
    /// Allocated ahead, so that modules can be lowered in any order. Its own module fills it in.
    pub binding: BindingId,
    /// Whether an exposed module may find it in its dead zone.
    pub may_be_hole: bool,
    may_change: bool,
}

/// What lowering needs to know about one unit.
#[derive(Default)]
pub(crate) struct Linkage<'a> {
    pub exposed: bool,
    pub is_async: bool,
    /// By local name.
    pub imports: IndexMap<&'a str, Origin>,
    /// The exported variables, by local name.
    pub variables: FxHashMap<&'a str, Variable>,
    /// The properties of its namespace object, in order, unless nothing can ask for that object.
    pub namespace: Option<IndexMap<&'a str, Origin>>,
}

/// The linkage of each unit.
pub(crate) type Links<'a> = [Linkage<'a>];

pub(crate) fn link<'a>(graph: &mut Graph<'a>, program: &mut Program) -> Vec<Linkage<'a>> {
    let units = &mut graph.units[..];
    let needed = needed(units, &graph.entries);
    (0..units.len()).for_each(|unit| check_imports(units, unit));
    spread_failures(units);
    for (unit, _) in units.iter_mut().zip(needed).filter(|(_, needed)| !needed) {
        unit.reporter.demote_errors();
    }

    let exposed = exposed(units);
    let mut links: Vec<_> = units.iter_mut().zip(exposed).map(|(unit, it)| reserve(unit, it, program)).collect();
    for (id, observed) in observed(units, &graph.entries).into_iter().enumerate() {
        bind_imports(units, id, &mut links);
        if observed {
            let names = exports::exported_names(units, id).into_iter();
            let origins =
                names.filter_map(|name| Some((name, origin(exports::resolve_export(units, id, name), &links)?)));
            links[id].namespace = Some(origins.collect());
        }
    }
    links
}

/// The module that a facade stands for.
fn behind(unit: &Unit<'_>) -> Option<UnitId> {
    match &unit.content {
        Content::Facade(facade) if let Namespace::Module(inner) = facade.inner => Some(inner),
        _ => None,
    }
}

/// The units that certain requests lead to from the entries.
fn needed(units: &[Unit<'_>], entries: &[UnitId]) -> Vec<bool> {
    let (mut reached, mut pending) = (vec![false; units.len()], entries.to_vec());
    while let Some(unit) = pending.pop() {
        if !std::mem::replace(&mut reached[unit], true) {
            let certain = units[unit].requests.iter().filter(|request| request.need == Need::Certain);
            pending.extend(certain.filter_map(|request| request.target).chain(behind(&units[unit])));
        }
    }
    reached
}

/// Reports each import of a name that is not exported.
fn check_imports(units: &mut [Unit<'_>], id: UnitId) {
    let Some(source) = units[id].source() else { return };
    let mut mistakes: Vec<_> = source.interface.imported().filter_map(|it| mistake_in(units, id, it)).collect();
    for request in source.interface.stars.iter().map(|&star| units[id].requests[star]) {
        if let Some(Content::Facade(facade)) = request.target.map(|target| &units[target].content)
            && let Namespace::Builtin(name) = facade.inner
        {
            mistakes.push((request.span, format!("`export *` from '{name}' is not supported"), Some("list the names")));
        }
    }
    for (span, message, hint) in mistakes {
        units[id].reporter.report(Code::MissingExport, span, message, hint);
    }
}

fn mistake_in<'a>(
    units: &[Unit<'a>],
    id: UnitId,
    imported: Imported<'a>,
) -> Option<(Span, String, Option<&'static str>)> {
    let (request, name) = (units[id].requests[imported.request], imported.name?);
    let module = format!("The requested module '{}'", request.specifier);
    let (message, hint) = match exports::resolve_imported(units, id, imported) {
        Resolution::Variable(..) | Resolution::Namespace(_) | Resolution::Failed => return None,
        Resolution::Ambiguous => (format!("{module} contains conflicting star exports for name '{name}'"), None),
        Resolution::Missing if behind(&units[request.target?]).is_some_and(|it| units[it].source().is_some()) => {
            let hint = "its text is not seen to export that name; the default import is its `module.exports`";
            (format!("Named export '{name}' not found. {module} is a CommonJS module"), Some(hint))
        }
        Resolution::Missing => {
            let is_typescript = units[id].file.as_deref().is_some_and(|file| Format::of(file).dialect().typescript);
            let hint = is_typescript.then_some("if it is a type, write `type` before its name");
            (format!("{module} does not provide an export named '{name}'"), hint)
        }
    };
    Some((imported.span, message, hint))
}

/// A module fails if it has an error, or if it imports one that fails. Neither is evaluated at all.
fn spread_failures(units: &mut [Unit<'_>]) {
    let mut importers = vec![Vec::new(); units.len()];
    let (mut failed, mut mistaken) = (Vec::new(), Vec::new());
    for (id, unit) in units.iter().enumerate() {
        unit.dependencies().for_each(|dependency| importers[dependency].push(id));
        match &unit.content {
            Content::Failed(failure) => failed.push((id, failure.clone())),
            _ if unit.reporter.has_errors() => mistaken.push((id, Failure::first_in(&unit.reporter))),
            _ => {}
        }
    }
    // Failures to load are taken first, as they come before failures to link.
    let (mut pending, mut done) = ([mistaken, failed].concat(), vec![false; units.len()]);
    while let Some((id, failure)) = pending.pop() {
        if !std::mem::replace(&mut done[id], true) {
            pending.extend(importers[id].iter().map(|&importer| (importer, failure.clone())));
            units[id].content = Content::Failed(failure);
            units[id].requests.clear();
        }
    }
}

/// What is left after repeatedly removing the units that nothing imports is exactly what is exposed.
fn exposed(units: &[Unit<'_>]) -> Vec<bool> {
    let mut importers = vec![0usize; units.len()];
    units.iter().flat_map(Unit::dependencies).for_each(|dependency| importers[dependency] += 1);
    let mut free: Vec<_> = (0..units.len()).filter(|&unit| importers[unit] == 0).collect();
    while let Some(unit) = free.pop() {
        for dependency in units[unit].dependencies() {
            importers[dependency] -= 1;
            free.extend((importers[dependency] == 0).then_some(dependency));
        }
    }
    importers.into_iter().map(|count| count > 0).collect()
}

/// The units whose namespace object something can ask for.
fn observed(units: &[Unit<'_>], entries: &[UnitId]) -> Vec<bool> {
    let interfaces = || units.iter().filter_map(|unit| Some((unit, &unit.source()?.interface)));
    let any_is_computed = interfaces().any(|(_, interface)| interface.computed.is_some());
    // Only a static import that names what it wants can do without the object.
    let mut hidden = vec![false; units.len()];
    units.iter().flat_map(Unit::dependencies).for_each(|dependency| hidden[dependency] = !any_is_computed);
    entries.iter().for_each(|&entry| hidden[entry] = false);
    for (unit, interface) in interfaces() {
        let whole = interface.imported().filter(|it| it.name.is_none()).map(|it| &unit.requests[it.request]);
        let dynamic = unit.requests.iter().filter(|request| request.kind != RequestKind::Import);
        whole.chain(dynamic).filter_map(|request| request.target).for_each(|target| hidden[target] = false);
    }
    let has_namespace = |unit: &Unit<'_>| unit.is_es_module() || behind(unit).is_some();
    units.iter().zip(hidden).map(|(unit, hidden)| has_namespace(unit) && !hidden).collect()
}

/// Allocates the bindings of a unit's exported variables.
fn reserve<'a>(unit: &mut Unit<'a>, exposed: bool, program: &mut Program) -> Linkage<'a> {
    let mut linkage = Linkage { exposed, ..Linkage::default() };
    let mut reserve = |name, may_be_hole, may_change| {
        linkage.variables.entry(name).or_insert_with(|| {
            let (name, scope) = (StringId::EMPTY, ScopeId::from_raw(RawIdx::from_u32(0)));
            let unfilled = Binding { name, scope, kind: BindingKind::Var, initial: Initial::Undefined, exported: true };
            Variable { binding: program.bindings.alloc(unfilled), may_be_hole, may_change }
        });
    };
    match &mut unit.content {
        Content::Source(source) => {
            for export in source.interface.exports.values() {
                let Export::Local(name) = *export else { continue };
                let symbol = source.analysis.export(name, exposed);
                let is_var = symbol.kind == SymbolKind::Var;
                reserve(name, exposed && symbol.is_lexical(), symbol.reassigned || (exposed && is_var));
            }
            linkage.is_async = source.interface.has_top_level_await;
        }
        Content::Facade(facade) => facade.names.iter().for_each(|&name| reserve(name, false, exposed)),
        Content::Json(_) | Content::Failed(_) => {}
    }
    linkage
}

fn origin<'a>(resolution: Resolution<'a>, links: &Links<'a>) -> Option<Origin> {
    match resolution {
        Resolution::Variable(unit, name) => Some(Origin::Variable(links[unit].variables[name])),
        Resolution::Namespace(namespace) => Some(Origin::Namespace(namespace)),
        Resolution::Missing | Resolution::Ambiguous | Resolution::Failed => None,
    }
}

fn bind_imports<'a>(units: &mut [Unit<'a>], id: UnitId, links: &mut Links<'a>) {
    let Some(source) = units[id].source() else { return };
    let imports = source.interface.imports.iter().map(|(&local, &imported)| {
        let origin = origin(exports::resolve_imported(units, id, imported), links);
        (local, origin.expect("a module with a bad import has failed"))
    });
    links[id].imports = imports.collect();
    let (Content::Source(source), linkage) = (&mut units[id].content, &links[id]) else { return };
    source.analysis.bind_imports(linkage.imports.iter().filter_map(|(&local, origin)| match origin {
        Origin::Variable(it) => Some((local, it.may_change, it.may_be_hole && linkage.exposed)),
        Origin::Namespace(_) => None,
    }));
}
