//! GetExportedNames and ResolveExport (ECMA-262 §16.2.1.7).

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::{Content, DEFAULT, Export, Imported, Namespace, Unit, UnitId};

/// What an exported name leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Resolution<'a> {
    /// A variable of a unit, by its local name.
    Variable(UnitId, &'a str),
    Namespace(Namespace),
    Missing,
    Ambiguous,
    /// The way leads through a module that has failed, which has been reported.
    Failed,
}

/// What an import or an indirect export of a unit leads to.
pub(super) fn resolve_imported<'a>(units: &[Unit<'a>], unit: UnitId, imported: Imported<'a>) -> Resolution<'a> {
    Search { units, seen: FxHashSet::default() }.imported(unit, imported)
}

pub(super) fn resolve_export<'a>(units: &[Unit<'a>], unit: UnitId, name: &'a str) -> Resolution<'a> {
    Search { units, seen: FxHashSet::default() }.export(unit, name)
}

/// Every name that a unit might export, in the order of their code units.
pub(super) fn exported_names<'a>(units: &[Unit<'a>], start: UnitId) -> IndexSet<&'a str> {
    let (mut names, mut modules) = (IndexSet::new(), IndexSet::from([start]));
    let mut next = 0;
    while let Some(unit) = modules.get_index(next).map(|&id| &units[id]) {
        next += 1;
        match &unit.content {
            Content::Source(source) => {
                names.extend(source.interface.exports.keys().copied());
                modules.extend(source.interface.stars.iter().filter_map(|&star| unit.requests[star].target));
            }
            Content::Facade(facade) => names.extend(facade.names.iter().copied()),
            Content::Json(_) | Content::Failed(_) => {}
        }
    }
    names.sort_by(|a: &&str, b| a.encode_utf16().cmp(b.encode_utf16()));
    names
}

struct Search<'u, 'a> {
    units: &'u [Unit<'a>],
    seen: FxHashSet<(UnitId, &'a str)>,
}

impl<'a> Search<'_, 'a> {
    fn imported(&mut self, unit: UnitId, imported: Imported<'a>) -> Resolution<'a> {
        let Some(target) = self.units[unit].requests[imported.request].target else { return Resolution::Failed };
        match (imported.name, &self.units[target].content) {
            (Some(name), _) => self.export(target, name),
            // Only the runtime knows all the names of one of Node's modules.
            (None, Content::Facade(it)) if matches!(it.inner, Namespace::Builtin(_)) => Resolution::Namespace(it.inner),
            (None, _) => Resolution::Namespace(Namespace::Module(target)),
        }
    }

    fn export(&mut self, id: UnitId, name: &'a str) -> Resolution<'a> {
        if !self.seen.insert((id, name)) {
            return Resolution::Missing;
        }
        let units = self.units;
        let interface = match &units[id].content {
            Content::Source(source) => &source.interface,
            Content::Facade(facade) if facade.names.contains(name) => return Resolution::Variable(id, name),
            Content::Facade(_) | Content::Json(_) => return Resolution::Missing,
            Content::Failed(_) => return Resolution::Failed,
        };
        match interface.exports.get(name) {
            Some(&Export::Local(local)) => return Resolution::Variable(id, local),
            Some(&Export::Indirect(imported)) => return self.imported(id, imported),
            None if name == DEFAULT => return Resolution::Missing,
            None => {}
        }
        let mut found = Resolution::Missing;
        for &star in &interface.stars {
            match units[id].requests[star].target.map_or(Resolution::Failed, |target| self.export(target, name)) {
                Resolution::Missing => {}
                stop @ (Resolution::Ambiguous | Resolution::Failed) => return stop,
                other if found == Resolution::Missing || found == other => found = other,
                _ => return Resolution::Ambiguous,
            }
        }
        found
    }
}
