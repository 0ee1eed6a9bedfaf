//! Specifiers to files, by Node's rules. Those of TypeScript and JSX files may also leave out the extension.

use std::path::{Path, PathBuf};

use jscil_hir::{ModuleKind, RequestKind};
use oxc_resolver::{ResolveError, ResolveOptions, ResolverGeneric};
use percent_encoding::percent_decode_str;
use rustc_hash::FxHashMap;

use super::{Failure, Relay};
use crate::diagnostic::{Diagnostic, Reporter};
use crate::input::{self, Files};
use crate::loader::PathKind;

/// The modules of Node that the runtime has, as listed in `runtime/Node/NodeModules.cs`.
const BUILTINS: [&str; 12] = [
    "buffer",
    "events",
    "fs",
    "fs/promises",
    "module",
    "os",
    "path",
    "path/posix",
    "perf_hooks",
    "process",
    "url",
    "util",
];

pub(super) enum Resolved {
    File { path: PathBuf, suffix: String },
    Builtin(&'static str),
}

pub(super) struct Unresolved {
    pub failure: Failure,
    /// Whether the runtime gives the same error for any specifier that it does not know.
    pub is_not_found: bool,
    pub hint: Option<String>,
    /// The mistake in a `package.json` that is to blame.
    pub cause: Option<Diagnostic>,
}

pub(super) struct Resolver<'a> {
    files: Files<'a>,
    /// Indexed by whether the request is an import, and then by whether the referrer is plain JavaScript.
    resolvers: [[ResolverGeneric<Relay>; 2]; 2],
    package_types: FxHashMap<PathBuf, Result<Option<ModuleKind>, Box<Diagnostic>>>,
}

fn options(is_import: bool, is_plain: bool) -> ResolveOptions {
    let list = |words: &str| words.split(' ').map(str::to_owned).collect::<Vec<_>>();
    let aliases = [(".js", ".js .ts .tsx .jsx"), (".jsx", ".jsx .tsx"), (".mjs", ".mjs .mts"), (".cjs", ".cjs .cts")];
    let aliases = aliases.iter().filter(|_| !is_plain).map(|&(written, tried)| (written.to_owned(), list(tried)));
    ResolveOptions {
        condition_names: list(if is_import { "node module-sync import" } else { "node module-sync require" }),
        extensions: list(if is_plain { ".js .json .node" } else { ".ts .tsx .js .jsx .json" }),
        extension_alias: aliases.collect(),
        fully_specified: is_import && is_plain,
        builtin_modules: true,
        symlinks: false,
        node_path: false,
        ..ResolveOptions::default()
    }
}

impl<'a> Resolver<'a> {
    pub fn new(files: Files<'a>, relay: Relay) -> Self {
        let shared = ResolverGeneric::new_with_file_system(relay, options(false, true));
        let resolvers =
            [false, true].map(|import| [false, true].map(|it| shared.clone_with_options(options(import, it))));
        Self { files, resolvers, package_types: FxHashMap::default() }
    }

    pub fn resolve(
        &self,
        folder: &Path,
        specifier: &str,
        kind: RequestKind,
        is_plain: bool,
    ) -> Result<Resolved, Box<Unresolved>> {
        let is_import = kind != RequestKind::Require;
        let resolver = |is_plain: bool| &self.resolvers[usize::from(is_import)][usize::from(is_plain)];
        // The specifier of an import is a URL, and its path may have escapes.
        let (path, suffix) = match specifier.find(['?', '#']).filter(|&at| at > 0 && is_import) {
            Some(at) => specifier.split_at(at),
            None => (specifier, ""),
        };
        let is_url = is_import && !path.starts_with("file:");
        let path = if is_url { percent_decode_str(path).decode_utf8_lossy() } else { path.into() };
        let error = match resolver(is_plain).resolve(folder, &path) {
            Ok(found) if found.query().is_none() && found.fragment().is_none() => {
                let path = self.files.identify(&self.files.outer(found.path()));
                return Ok(Resolved::File { path, suffix: suffix.to_owned() });
            }
            Ok(_) => ResolveError::NotFound(specifier.to_owned()),
            Err(ResolveError::Builtin { resolved, .. }) => return builtin(&resolved, specifier),
            Err(error) => error,
        };
        let mut unresolved = self.explain(error, specifier, is_import);
        if unresolved.is_not_found
            && let (true, Ok(near)) = (specifier.starts_with('.'), resolver(false).resolve(folder, &path))
        {
            let way = input::paths::slashed(&input::paths::relative(folder, near.path()));
            unresolved.hint = Some(format!("did you mean '{}{way}'?", if way.starts_with("../") { "" } else { "./" }));
        }
        Err(unresolved.into())
    }

    fn explain(&self, error: ResolveError, specifier: &str, is_import: bool) -> Unresolved {
        let shown = |path: &Path| self.files.shown(path);
        let mut cause = None;
        let (name, code, message) = match error {
            ResolveError::PackagePathNotExported { subpath, package_json_path: package, .. } => {
                let message = match &*subpath {
                    "." => format!("No \"exports\" main defined in {}", shown(&package)),
                    _ => format!("Package subpath '{subpath}' is not defined by \"exports\" in {}", shown(&package)),
                };
                ("Error", "ERR_PACKAGE_PATH_NOT_EXPORTED", message)
            }
            ResolveError::PackageImportNotDefined(name, package) => {
                let message = format!("Package import specifier \"{name}\" is not defined in {}", shown(&package));
                ("TypeError", "ERR_PACKAGE_IMPORT_NOT_DEFINED", message)
            }
            ResolveError::InvalidPackageTarget(target, key, package) => {
                let message = format!("Invalid target \"{target}\" defined for '{key}' in {}", shown(&package));
                ("Error", "ERR_INVALID_PACKAGE_TARGET", message)
            }
            ResolveError::InvalidModuleSpecifier(subpath, package) => {
                let message = format!("Invalid module \"{subpath}\": it is not a valid subpath of {}", shown(&package));
                ("TypeError", "ERR_INVALID_MODULE_SPECIFIER", message)
            }
            ResolveError::InvalidPackageConfig(package)
            | ResolveError::InvalidPackageConfigDefault(package)
            | ResolveError::InvalidPackageConfigDirectory(package)
            | ResolveError::Json(oxc_resolver::JSONError { path: package, .. }) => {
                cause = self.read_package_type(&package).err().map(|cause| *cause);
                ("Error", "ERR_INVALID_PACKAGE_CONFIG", format!("Invalid package config {}", shown(&package)))
            }
            _ => {
                let code = if is_import { "ERR_MODULE_NOT_FOUND" } else { "MODULE_NOT_FOUND" };
                ("Error", code, format!("Cannot find module '{specifier}'"))
            }
        };
        let is_not_found = code.ends_with("NOT_FOUND");
        Unresolved { failure: Failure::new(name, code, message), is_not_found, hint: None, cause }
    }

    /// The `type` in the nearest `package.json`, if there is one.
    pub fn package_type(&mut self, folder: &Path) -> Result<Option<ModuleKind>, Box<Diagnostic>> {
        if let Some(known) = self.package_types.get(folder) {
            return known.clone();
        }
        let package = folder.join("package.json");
        let found = match folder.parent() {
            _ if folder.ends_with("node_modules") => Ok(None),
            _ if self.files.kind(&package) == Some(PathKind::File) => self.read_package_type(&package),
            Some(parent) => self.package_type(parent),
            None => Ok(None),
        };
        self.package_types.insert(folder.to_owned(), found.clone());
        found
    }

    fn read_package_type(&self, package: &Path) -> Result<Option<ModuleKind>, Box<Diagnostic>> {
        let (text, shown) = (self.files.read_text(&self.files.outer(package))?, self.files.shown(package));
        let mut reporter = Reporter::new(&shown, &text);
        if !input::check_json(&text, &mut reporter) {
            return Err(reporter.finish().remove(0).into());
        }
        let fields: serde_json::Value = serde_json::from_str(&text).unwrap_or_default();
        Ok(match fields["type"].as_str() {
            Some("module") => Some(ModuleKind::EsModule),
            Some("commonjs") => Some(ModuleKind::CommonJs),
            _ => None,
        })
    }
}

fn builtin(resolved: &str, specifier: &str) -> Result<Resolved, Box<Unresolved>> {
    let name = resolved.strip_prefix("node:").unwrap_or(resolved);
    BUILTINS.into_iter().find(|&known| known == name).map(Resolved::Builtin).ok_or_else(|| {
        Box::new(Unresolved {
            failure: Failure::new("Error", "MODULE_NOT_FOUND", format!("Cannot find module '{specifier}'")),
            is_not_found: true,
            hint: Some(format!("of Node's own modules, jscil has only {}", BUILTINS.join(", "))),
            cause: None,
        })
    })
}
