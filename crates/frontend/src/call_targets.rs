//! Calls as the targets of assignments, as in `f() = 1`, which Annex B lets sloppy code contain but not run.
//!
//! The parser rejects them. So the source is parsed again with a member access after each such call, and the tree is
//! then made to describe the original text. The members are left without names, which is how lowering knows them.

use oxc_allocator::Allocator;
use oxc_ast::ast::*;
use oxc_ast_visit::{VisitMut, walk_mut};
use oxc_parser::ParserReturn;
use oxc_span::Span;

const MEMBER: &str = "._";

/// Each one costs another parse.
const MAX_TARGETS: usize = 32;

/// Runs `parse`, and again if all that it objects to are calls that are assigned to.
pub(crate) fn parse_allowing<'a>(
    allocator: &'a Allocator,
    source: &'a str,
    parse: impl Fn(&'a str) -> ParserReturn<'a>,
) -> ParserReturn<'a> {
    let original = parse(source);
    let (mut text, mut insertions) = (source, Vec::new());
    let mut next = rejected_call(&original, source);
    while let Some(end) = next.filter(|_| insertions.len() < MAX_TARGETS) {
        insertions.iter_mut().filter(|at| **at > end).for_each(|at| *at += MEMBER.len() as u32);
        insertions.push(end);
        let (before, after) = text.split_at(end as usize);
        text = allocator.alloc_concat_strs_array([before, MEMBER, after]);
        let mut parsed = parse(text);
        next = rejected_call(&parsed, text);
        if parsed.diagnostics.errors().next().is_none() {
            let mut restorer = Restorer { insertions: &insertions, marked: 0 };
            restorer.visit_program(&mut parsed.program);
            parsed.program.source_text = source;
            return if restorer.marked == insertions.len() { parsed } else { original };
        }
    }
    original
}

/// The call, if it is all that the source has for a target.
pub(crate) fn as_call<'t, 'a>(target: &'t SimpleAssignmentTarget<'a>) -> Option<&'t Expression<'a>> {
    match target {
        SimpleAssignmentTarget::StaticMemberExpression(it) if it.property.name.is_empty() => Some(&it.object),
        _ => None,
    }
}

/// Where a target ends that the parser rejected and that may be a call.
fn rejected_call(parsed: &ParserReturn<'_>, text: &str) -> Option<u32> {
    let error = parsed.diagnostics.errors().find(|error| error.message == "Cannot assign to this expression")?;
    let label = error.labels.first()?;
    Some(label.offset() + label.len()).filter(|&end| text.get(..end as usize).is_some_and(|it| it.ends_with(')')))
}

struct Restorer<'i> {
    /// Where each inserted member starts in the text that was parsed.
    insertions: &'i [u32],
    marked: usize,
}

impl Restorer<'_> {
    /// Unnames an inserted member, in one of the places that allow a call.
    fn mark(&mut self, target: Option<&mut SimpleAssignmentTarget<'_>>) {
        if let Some(SimpleAssignmentTarget::StaticMemberExpression(member)) = target
            && let Expression::CallExpression(call) = &member.object
            && self.insertions.contains(&call.span.end)
            && !call.callee.is_super()
        {
            member.property.name = "".into();
            self.marked += 1;
        }
    }
}

impl<'a> VisitMut<'a> for Restorer<'_> {
    fn visit_span(&mut self, span: &mut Span) {
        let restore = |offset: u32| {
            offset - self.insertions.iter().map(|&at| offset.saturating_sub(at).min(MEMBER.len() as u32)).sum::<u32>()
        };
        *span = Span::new(restore(span.start), restore(span.end));
    }

    fn visit_assignment_expression(&mut self, it: &mut AssignmentExpression<'a>) {
        self.mark(it.left.as_simple_assignment_target_mut().filter(|_| !it.operator.is_logical()));
        walk_mut::walk_assignment_expression(self, it);
    }

    fn visit_update_expression(&mut self, it: &mut UpdateExpression<'a>) {
        self.mark(Some(&mut it.argument));
        walk_mut::walk_update_expression(self, it);
    }

    fn visit_for_statement_left(&mut self, it: &mut ForStatementLeft<'a>) {
        self.mark(it.as_simple_assignment_target_mut());
        walk_mut::walk_for_statement_left(self, it);
    }
}
