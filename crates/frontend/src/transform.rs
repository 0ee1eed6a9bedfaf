//! TypeScript and JSX to JavaScript. The tree is changed in place, so its spans still refer to the file as written.

use std::path::Path;

use jscil_hir::ModuleKind;
use oxc_allocator::Allocator;
use oxc_ast::ast::{Program, Statement};
use oxc_diagnostics::OxcDiagnostic;
use oxc_semantic::Scoping;
use oxc_transformer::{JsxRuntime, Module, TransformOptions, Transformer};

/// Returns the errors.
pub(crate) fn transform<'a>(
    allocator: &'a Allocator,
    tree: &mut Program<'a>,
    scoping: Scoping,
    kind: ModuleKind,
) -> Vec<OxcDiagnostic> {
    let mut options = TransformOptions::default();
    options.env.module = if kind == ModuleKind::EsModule { Module::Esm } else { Module::CommonJS };
    options.jsx.display_name_plugin = false;
    options.jsx.throw_if_namespace = false;
    // A file that names its factory, or that has the usual one at hand, needs no package to supply another.
    let names_factory =
        tree.comments.iter().any(|comment| comment.span.source_text(tree.source_text).contains("@jsx "));
    let has_factory = scoping.get_root_binding("React".into()).is_some();
    if names_factory || has_factory || kind == ModuleKind::Script {
        options.jsx.runtime = JsxRuntime::Classic;
    }
    let transformed = Transformer::new(allocator, Path::new(""), &options).build_with_scoping(scoping, tree);
    if kind != ModuleKind::EsModule {
        // Where it has removed imports of types, the transformer marks the file as a module with `export {}`.
        tree.body.retain(|it| !matches!(it, Statement::ExportNamedDeclaration(export) if export.specifiers.is_empty()));
    }
    transformed.diagnostics.errors().cloned().collect()
}
