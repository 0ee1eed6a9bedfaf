//! Source text to a syntax tree that is free of early errors.

use jscil_hir::ModuleKind;
use oxc_allocator::Allocator;
use oxc_ast::ast::{Program, Statement};
use oxc_diagnostics::OxcDiagnostic;
use oxc_parser::{ParseOptions, Parser};
use oxc_semantic::{Scoping, SemanticBuilder};
use oxc_span::{GetSpan, SourceType, Span};

use crate::diagnostic::{Code, Reporter};
use crate::input::limits;
use crate::redeclarations::FalseClashes;
use crate::transform::transform;

/// What a file may have besides JavaScript.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub typescript: bool,
    pub jsx: bool,
}

pub(crate) struct Parsed<'a> {
    /// Plain JavaScript, or `None` if errors have been reported.
    pub tree: Option<&'a Program<'a>>,
    /// Whether the file has `import` or `export` declarations that only an ECMAScript module may have.
    pub has_module_syntax: bool,
}

/// Parses JavaScript. If it has errors, they are reported and there is no tree.
pub(crate) fn parse<'a>(
    allocator: &'a Allocator,
    source: &'a str,
    kind: ModuleKind,
    reporter: &mut Reporter<'_>,
) -> Option<&'a Program<'a>> {
    parse_dialect(allocator, source, kind, Dialect::default(), reporter).tree
}

pub(crate) fn parse_dialect<'a>(
    allocator: &'a Allocator,
    source: &'a str,
    kind: ModuleKind,
    dialect: Dialect,
    reporter: &mut Reporter<'_>,
) -> Parsed<'a> {
    if !limits::check_source(source, reporter) {
        return Parsed { tree: None, has_module_syntax: false };
    }
    let source_type = match kind {
        ModuleKind::Script => SourceType::script(),
        ModuleKind::CommonJs => SourceType::cjs(),
        ModuleKind::EsModule => SourceType::mjs(),
    };
    let source_type = source_type.with_typescript(dialect.typescript).with_jsx(dialect.jsx);
    let options = ParseOptions { parse_regular_expression: true, ..ParseOptions::default() };
    let parse = |text| Parser::new(allocator, text, source_type).with_options(options).parse();
    let parsed = crate::call_targets::parse_allowing(allocator, source, parse);
    parsed.diagnostics.errors().for_each(|error| report(error, reporter));
    let tree = allocator.alloc(parsed.program);
    let has_module_syntax = has_module_syntax(tree);
    let is_sound = !reporter.has_errors()
        && limits::check_tree(tree, reporter)
        && check_and_transform(allocator, tree, kind, dialect, reporter);
    Parsed { tree: is_sound.then_some(tree), has_module_syntax }
}

fn has_module_syntax(tree: &Program<'_>) -> bool {
    let is_commonjs = |statement: &Statement<'_>| matches!(statement, Statement::TSExportAssignment(_));
    !tree.body.iter().any(is_commonjs) && tree.body.iter().any(is_module_statement)
}

/// Whether a statement is an import or an export, and not only of types.
fn is_module_statement(statement: &Statement<'_>) -> bool {
    match statement {
        Statement::ImportDeclaration(import) => import.import_kind.is_value(),
        _ => statement.is_module_declaration(),
    }
}

fn check_and_transform<'a>(
    allocator: &'a Allocator,
    tree: &mut Program<'a>,
    kind: ModuleKind,
    dialect: Dialect,
    reporter: &mut Reporter<'_>,
) -> bool {
    let scoping = check(tree, SemanticBuilder::new().with_enum_eval(dialect.typescript), reporter);
    crate::await_using::check(tree, kind, reporter);
    if reporter.has_errors() || dialect == Dialect::default() {
        return !reporter.has_errors();
    }
    transform(allocator, tree, scoping, kind).iter().for_each(|error| report(error, reporter));
    if let Some(statement) = tree.body.iter().find(|it| kind != ModuleKind::EsModule && it.is_module_declaration()) {
        reporter.report(Code::Syntax, statement.span(), "Cannot use import or export outside a module", None);
    }
    // The checks of TypeScript leave most early errors to its type checker, but lowering relies on all of them.
    if dialect.typescript && !reporter.has_errors() {
        tree.source_type = tree.source_type.with_javascript(true);
        check(tree, SemanticBuilder::new(), reporter);
    }
    !reporter.has_errors()
}

/// Reports the early errors.
fn check<'a>(tree: &'a Program<'a>, builder: SemanticBuilder<'a>, reporter: &mut Reporter<'_>) -> Scoping {
    let checked = builder.with_check_syntax_error(true).build(tree);
    let scoping = checked.semantic.into_scoping();
    if checked.diagnostics.errors().next().is_some() {
        let clashes = FalseClashes::find(tree, &scoping);
        checked.diagnostics.errors().filter(|error| !clashes.explain(error)).for_each(|error| report(error, reporter));
    }
    scoping
}

fn report(error: &OxcDiagnostic, reporter: &mut Reporter<'_>) {
    // A redeclaration labels both places, and the later one is at fault.
    let label = error.labels.iter().max_by_key(|label| (label.primary(), label.offset()));
    let span = label.map_or(Span::default(), |label| Span::sized(label.offset(), label.len()));
    reporter.report(Code::Syntax, span, error.message.as_ref(), error.help.as_deref());
}
