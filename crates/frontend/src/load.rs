//! The entry point: reads, parses and lowers the files of a program.

use std::path::Path;

use jscil_hir::{Module, ModuleId, ModuleKind, Program};
use oxc_allocator::Allocator;
use rustc_hash::FxHashSet;

use crate::diagnostic::{Code, Diagnostic, Reporter, Severity};
use crate::loader::Loader;
use crate::{analysis, lower, parse};

/// How the entry files are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// As CommonJS modules.
    CommonJs,
    /// As ECMAScript modules.
    Module,
    /// As classic scripts that share one global scope.
    Script,
}

/// What [`load`] needs to know besides the files.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How the entry files are read, or `None` for Node's rules.
    pub goal: Option<Goal>,
}

/// Lowers the program that runs `entries` in order, and returns it with its warnings.
///
/// # Errors
///
/// Returns every diagnostic if any of them is an error.
pub fn load(
    entries: &[impl AsRef<Path>],
    options: &Options,
    loader: &dyn Loader,
) -> Result<(Program, Vec<Diagnostic>), Vec<Diagnostic>> {
    let kind = match options.goal {
        Some(Goal::Script) => ModuleKind::Script,
        Some(Goal::Module) => ModuleKind::EsModule,
        Some(Goal::CommonJs) | None => ModuleKind::CommonJs,
    };
    let mut loading = Loading::default();
    for entry in entries {
        let module = loading.add_file(entry.as_ref(), kind, loader);
        loading.program.entries.extend(module);
    }
    let Loading { program, diagnostics, .. } = loading;
    if diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        return Err(diagnostics);
    }
    debug_assert_eq!(program.verify(), Ok(()), "lowering broke a rule of the HIR");
    Ok((program, diagnostics))
}

#[derive(Default)]
struct Loading {
    program: Program,
    diagnostics: Vec<Diagnostic>,
    names: FxHashSet<String>,
}

impl Loading {
    fn add_file(&mut self, file: &Path, kind: ModuleKind, loader: &dyn Loader) -> Option<ModuleId> {
        let path = file.to_string_lossy().replace('\\', "/");
        let source = read_source(file, &path, loader).map_err(|error| self.diagnostics.push(*error)).ok()?;
        let allocator = Allocator::default();
        let mut reporter = Reporter::new(&path, &source);
        let lowered = parse::parse(&allocator, &source, kind, &mut reporter).map(|tree| {
            let analysis = analysis::analyze(&allocator, tree, kind);
            let body = lower::lower_module(&mut self.program, tree, &analysis, kind, &mut reporter);
            (body, analysis.generated_source)
        });
        self.diagnostics.extend(reporter.finish());
        let (body, generated_source) = lowered?;
        let name = self.unique_name(file);
        Some(self.program.modules.alloc(Module::new(name, path, source + &generated_source, kind, body)))
    }

    fn unique_name(&mut self, file: &Path) -> String {
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        let mut name = stem.to_string();
        let mut suffix = self.names.len();
        while !self.names.insert(name.clone()) {
            suffix += 1;
            name = format!("{stem}_{suffix}");
        }
        name
    }
}

fn read_source(file: &Path, path: &str, loader: &dyn Loader) -> Result<String, Box<Diagnostic>> {
    let unreadable = |error| Diagnostic::new(Code::Unreadable, path, format!("cannot read the file: {error}"));
    let bytes = loader.read(file).map_err(unreadable)?;
    String::from_utf8(bytes).map_err(|_| Diagnostic::new(Code::Encoding, path, "the file is not valid UTF-8").into())
}
