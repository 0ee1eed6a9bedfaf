//! The entry point: finds, links and lowers the files of a program.

use std::path::{Path, PathBuf};
use std::{panic, thread};

use jscil_hir::Program;
use oxc_allocator::Allocator;

use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::graph::{self, Relay};
use crate::input::{Files, limits, paths};
use crate::loader::Loader;
use crate::lower;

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
    /// Modules that only computed specifiers reach: the paths of files, or the names of packages.
    pub includes: Vec<PathBuf>,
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
    let entries: Vec<&Path> = entries.iter().map(AsRef::as_ref).collect();
    let first = entries.first().copied().unwrap_or(Path::new(""));
    let base = first.is_relative().then(|| paths::absolute(Path::new(".")));
    let files = Files::new(loader, base.as_deref());
    let (relay, questions) = Relay::new();
    thread::scope(|scope| {
        // The work recurses over the nesting of the source, and the caller's stack may be small.
        let worker = thread::Builder::new().name("jscil-frontend".to_owned()).stack_size(limits::STACK_BYTES);
        let worker = worker.spawn_scoped(scope, || run(&entries, options, files, relay)).map_err(|error| {
            let message = format!("cannot start the frontend's thread: {error}");
            vec![Diagnostic::new(Code::Limit, &paths::slashed(first), message)]
        })?;
        questions.answer(files);
        worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
    })
}

fn run(
    entries: &[&Path],
    options: &Options,
    files: Files<'_>,
    relay: Relay,
) -> Result<(Program, Vec<Diagnostic>), Vec<Diagnostic>> {
    let allocator = Allocator::default();
    let mut graph = graph::discover(&allocator, entries, options, files, relay);
    let mut program = Program::default();
    let links = graph::link(&mut graph, &mut program);
    lower::lower_graph(&mut program, &mut graph, &links);
    let diagnostics = graph.into_diagnostics();
    if diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        return Err(diagnostics);
    }
    debug_assert_eq!(program.verify(), Ok(()), "lowering broke a rule of the HIR");
    Ok((program, diagnostics))
}
