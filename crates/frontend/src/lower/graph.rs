//! Makes a HIR module of each unit of the graph.

use jscil_hir::{self as hir, ModuleKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowerer;
use crate::analysis::Analysis;
use crate::graph::{Content, Graph, Links, Namespace, Unit, module_id};
use crate::input::paths;

pub(crate) fn lower_graph<'a>(program: &mut hir::Program, graph: &mut Graph<'a>, links: &Links<'a>) {
    let (mut names, no_analysis) = (Names::default(), Analysis::default());
    for (unit, linkage) in graph.units.iter_mut().zip(links) {
        let (analysis, text, kind) = match &unit.content {
            Content::Source(source) => (&source.analysis, source.tree.source_text, source.kind),
            Content::Facade(_) => (&no_analysis, "", ModuleKind::EsModule),
            Content::Json(_) | Content::Failed(_) => (&no_analysis, "", ModuleKind::CommonJs),
        };
        let mut lowerer = Lowerer::new(program, analysis, text, links, &mut unit.reporter);
        let body = match &unit.content {
            Content::Source(source) => lowerer.top_level(source.tree, kind),
            Content::Facade(facade) => lowerer.facade(facade),
            Content::Json(text) => lowerer.json_module(text),
            Content::Failed(failure) => lowerer.failed_module(failure),
        };
        let link = lowerer.finish();

        let path = unit.file.as_ref().map(|file| paths::slashed(&paths::relative(&graph.root, file)));
        let source = text.to_owned() + &analysis.generated_source;
        let mut module = hir::Module::new(names.unique(unit), path.unwrap_or_default(), source, kind, body);
        module.link = link;
        module.suffix = program.strings.intern(&unit.suffix);
        module.requests = requests(unit, &mut program.strings);
        module.exports = linkage.namespace.iter().flatten().map(|(name, _)| program.strings.intern(name)).collect();
        program.modules.alloc(module);
    }
    program.source_root.clone_from(&graph.root);
    program.entries = graph.entries.iter().copied().map(module_id).collect();
}

fn requests(unit: &Unit<'_>, strings: &mut hir::Strings) -> Vec<hir::Request> {
    let mut seen = FxHashSet::default();
    let resolved = unit.requests.iter().filter_map(|request| {
        let (module, specifier) = (module_id(request.target?), strings.intern(request.specifier));
        seen.insert((specifier, request.kind)).then_some(hir::Request { specifier, kind: request.kind, module })
    });
    resolved.collect()
}

/// The names of the modules so far.
#[derive(Default)]
struct Names {
    taken: FxHashSet<String>,
    /// How many modules have asked for each.
    counts: FxHashMap<String, usize>,
}

impl Names {
    fn unique(&mut self, unit: &Unit<'_>) -> String {
        let stem = unit.file.as_ref().and_then(|file| file.file_stem()).map(|stem| stem.to_string_lossy());
        let stem = match (&unit.content, stem) {
            (Content::Facade(facade), _) if let Namespace::Builtin(name) = facade.inner => format!("node_{name}"),
            (Content::Facade(_), Some(stem)) => format!("{stem}_exports"),
            (_, Some(stem)) => stem.into_owned(),
            (_, None) => "unresolved".to_owned(),
        };
        let count = self.counts.entry(stem.clone()).or_default();
        loop {
            *count += 1;
            let name = if *count == 1 { stem.clone() } else { format!("{stem}_{count}") };
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
