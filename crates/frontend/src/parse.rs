//! Source text to a syntax tree that is free of early errors.

use jscil_hir::ModuleKind;
use oxc_allocator::Allocator;
use oxc_ast::ast::Program;
use oxc_diagnostics::OxcDiagnostic;
use oxc_parser::{ParseOptions, Parser};
use oxc_semantic::SemanticBuilder;
use oxc_span::{SourceType, Span};

use crate::diagnostic::{Code, Reporter};

/// Parses a file. If it has errors, they are reported and there is no tree.
pub(crate) fn parse<'a>(
    allocator: &'a Allocator,
    source: &'a str,
    kind: ModuleKind,
    reporter: &mut Reporter<'_>,
) -> Option<&'a Program<'a>> {
    let source_type = match kind {
        ModuleKind::Script => SourceType::script(),
        ModuleKind::CommonJs => SourceType::cjs(),
        ModuleKind::EsModule => SourceType::mjs(),
    };
    let options = ParseOptions { parse_regular_expression: true, ..ParseOptions::default() };
    let parse = |text| Parser::new(allocator, text, source_type).with_options(options).parse();
    let parsed = crate::call_targets::parse_allowing(allocator, source, parse);
    parsed.diagnostics.errors().for_each(|error| report(error, reporter));
    if reporter.has_errors() {
        return None;
    }
    let program = &*allocator.alloc(parsed.program);
    let checked = SemanticBuilder::new().with_check_syntax_error(true).build(program);
    checked.diagnostics.errors().for_each(|error| report(error, reporter));
    (!reporter.has_errors()).then_some(program)
}

fn report(error: &OxcDiagnostic, reporter: &mut Reporter<'_>) {
    // A redeclaration labels both places, and the later one is at fault.
    let label = error.labels.iter().max_by_key(|label| (label.primary(), label.offset()));
    let span = label.map_or(Span::default(), |label| Span::sized(label.offset(), label.len()));
    reporter.report(Code::Syntax, span, error.message.as_ref(), error.help.as_deref());
}
