//! The library's general entry point: it gives the stages threads to run on and files to read.

use std::collections::BTreeSet;
use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use jscil_hir::Program;

use crate::assembly::Names;
use crate::{Assembly, Code, Diagnostic, Error, FileSystemLoader, Format, Loader, Options, PathKind, View, pipeline};

/// The stages recurse over the nesting of the source, which the frontend limits. Only the pages that they touch cost memory.
const STACK_BYTES: usize = if cfg!(target_pointer_width = "64") { 1 << 30 } else { 1 << 27 };

/// Told the name of each stage as it begins.
pub(crate) type OnStage<'a> = &'a (dyn Fn(&'static str) + Sync);

/// A compilation with more control than [`compile_file`](crate::compile_file) gives.
///
/// ```
/// use jscil::{Compiler, Goal, MemoryLoader, Options};
///
/// let files = MemoryLoader::new().with_file("a.js", "var n = 1;").with_file("b.js", "console.log(n);");
/// let mut options = Options::default();
/// options.goal = Some(Goal::Script);
/// let assembly = Compiler::new(&options).loader(&files).compile(&["a.js", "b.js"])?;
/// assert_eq!(assembly.inputs.len(), 2);
/// # Ok::<(), jscil::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Compiler<'a> {
    options: &'a Options,
    loader: &'a dyn Loader,
    on_stage: OnStage<'a>,
}

/// What the frontend makes of the sources.
struct Loaded {
    program: Program,
    warnings: Vec<Diagnostic>,
    inputs: Vec<PathBuf>,
    names: Names,
}

impl<'a> Compiler<'a> {
    /// Makes a compiler that reads files from disk.
    pub fn new(options: &'a Options) -> Self {
        Self { options, loader: &FileSystemLoader, on_stage: &|_| {} }
    }

    /// Reads every file through `loader` instead.
    #[must_use]
    pub fn loader(self, loader: &'a dyn Loader) -> Self {
        Self { loader, ..self }
    }

    /// Calls `on_stage` with the name of each stage as it begins. The names are for people, and may change.
    #[must_use]
    pub fn on_stage(self, on_stage: &'a (dyn Fn(&'static str) + Sync)) -> Self {
        Self { on_stage, ..self }
    }

    /// Compiles the program that runs `entries` in order.
    ///
    /// # Errors
    ///
    /// Fails if a file cannot be read or has a mistake, or if the program exceeds a limit.
    pub fn compile(&self, entries: &[impl AsRef<Path>]) -> Result<Assembly, Error> {
        self.load_then(entries, |Loaded { program, mut warnings, inputs, names }| {
            match pipeline::compile(&program, &names.assembly, self.options, self.on_stage) {
                Ok(output) => {
                    warnings.extend(output.warnings);
                    let (file_stem, source_root) = (names.file_stem, program.source_root);
                    Ok(Assembly { file_stem, dll: output.dll, pdb: output.pdb, warnings, inputs, source_root })
                }
                Err(diagnostics) => Err(Error { diagnostics: [warnings, diagnostics].concat() }),
            }
        })
    }

    /// Shows what one stage makes of the program that runs `entries` in order.
    ///
    /// # Errors
    ///
    /// Fails as [`compile`](Self::compile) does.
    ///
    /// # Panics
    ///
    /// Panics unless `view` [supports](View::supports) `format`.
    pub fn explain(&self, entries: &[impl AsRef<Path>], view: View, format: Format) -> Result<String, Error> {
        assert!(view.supports(format), "the {view:?} view has no {format:?} format");
        self.load_then(entries, |Loaded { program, names, .. }| {
            pipeline::explain(&program, &names.assembly, self.options, view, format)
                .map_err(|diagnostics| Error { diagnostics })
        })
    }

    fn load_then<T: Send>(
        &self,
        entries: &[impl AsRef<Path>],
        finish: impl FnOnce(Loaded) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        let entries: Vec<&Path> = entries.iter().map(AsRef::as_ref).collect();
        let threads = rayon::ThreadPoolBuilder::new()
            .num_threads(self.options.threads.map_or(0, NonZeroUsize::get))
            .thread_name(|index| format!("jscil-{index}"))
            .stack_size(STACK_BYTES)
            .build()
            .map_err(|error| {
                let path = entries.first().map(|entry| entry.to_string_lossy()).unwrap_or_default();
                let message = format!("cannot start the compiler's threads: {error}");
                Error { diagnostics: vec![Diagnostic::new(Code::Limit, &path, message)] }
            })?;
        threads.install(|| finish(self.load(&entries)?))
    }

    fn load(&self, entries: &[&Path]) -> Result<Loaded, Error> {
        (self.on_stage)("frontend");
        let mut options = jscil_frontend::Options::default();
        options.goal = self.options.goal;
        options.includes.clone_from(&self.options.includes);
        let loader = Recording { loader: self.loader, read: Mutex::default() };
        let (program, warnings) =
            jscil_frontend::load(entries, &options, &loader).map_err(|diagnostics| Error { diagnostics })?;

        let stem = entries.first().and_then(|entry| entry.file_stem()).unwrap_or_default().to_string_lossy();
        let names = Names::new(self.options.name.as_deref().unwrap_or(&stem));
        let inputs = loader.read.into_inner().expect("nothing panics under the lock").into_iter().collect();
        Ok(Loaded { program, warnings, inputs, names })
    }
}

/// Notes which files another loader supplies.
struct Recording<'a> {
    loader: &'a dyn Loader,
    read: Mutex<BTreeSet<PathBuf>>,
}

#[warn(clippy::missing_trait_methods, reason = "a default method would bypass the loader inside")]
impl Loader for Recording<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let bytes = self.loader.read(path)?;
        self.read.lock().expect("nothing panics under the lock").insert(path.to_owned());
        Ok(bytes)
    }

    fn kind(&self, path: &Path) -> Option<PathKind> {
        self.loader.kind(path)
    }

    fn canonicalize(&self, path: &Path) -> PathBuf {
        self.loader.canonicalize(path)
    }
}
