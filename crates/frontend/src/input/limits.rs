//! How large a program may be. `docs/modules.md` states the same figures.
//!
//! The parser recurses with no limit of its own, so nesting is checked twice. Before parsing, an estimate refuses what
//! the parser's stack might not hold. After it, an exact count bounds the recursion of every later stage.

use oxc_ast::AstKind;
use oxc_ast::ast::*;
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, Span};

use super::brackets;
use crate::diagnostic::{Code, Reporter};

/// The size of one file.
pub(crate) const FILE_BYTES: usize = 256 << 20;
/// The size of all files together.
pub(crate) const PROGRAM_BYTES: usize = 512 << 20;
pub(crate) const MODULES: usize = 50_000;

/// The stack that the frontend runs on. Only the pages that it touches cost memory.
pub(crate) const STACK_BYTES: usize = (1 << 30) / NARROW;

/// How many brackets may be open at once. The parser can take time quadratic in this, as it tries arrow functions.
const BRACKETS: usize = 5_000 / NARROW;
/// The depth of the syntax tree, in which each operator of a chain is one level.
const DEPTH: usize = 25_000 / NARROW;
/// The estimate counts tokens, of which a level may have several.
const ESTIMATED_DEPTH: usize = 4 * DEPTH;

/// A 32-bit address space has room for only so much of the stack.
const NARROW: usize = if cfg!(target_pointer_width = "64") { 1 } else { 8 };

/// Reports source that is nested too deeply to parse, and says whether it is safe.
pub(crate) fn check_source(source: &str, reporter: &mut Reporter<'_>) -> bool {
    let Err(excess) = brackets::measure(source.as_bytes(), BRACKETS, ESTIMATED_DEPTH) else { return true };
    let span = Span::sized(excess.offset as u32, 1);
    if excess.of_brackets {
        reporter.report(Code::Limit, span, format!("brackets are nested more than {BRACKETS} deep"), None);
    } else {
        report_depth(span, reporter);
    }
    false
}

/// Reports a tree that is too deep for the stages that recurse over it, and says whether it is safe.
pub(crate) fn check_tree(tree: &Program<'_>, reporter: &mut Reporter<'_>) -> bool {
    let mut depth = Depth { current: 0, excess: None };
    // Each level takes at least one byte of source.
    if tree.source_text.len() > DEPTH {
        depth.visit_program(tree);
    }
    depth.excess.inspect(|&span| report_depth(span, reporter)).is_none()
}

fn report_depth(span: Span, reporter: &mut Reporter<'_>) {
    let hint = "each operator of a chain and each `else if` is one level";
    reporter.report(Code::Limit, span, format!("the code is nested more than {DEPTH} levels deep"), Some(hint));
}

struct Depth {
    current: usize,
    excess: Option<Span>,
}

impl Depth {
    fn allows(&mut self, node: &impl GetSpan) -> bool {
        if self.current > DEPTH {
            self.excess.get_or_insert_with(|| node.span());
        }
        self.excess.is_none()
    }
}

/// Every cycle in the grammar passes through one of these kinds of node.
macro_rules! stop_at_limit {
    ($($visit:ident, $walk:ident, $node:ident;)*) => {$(
        fn $visit(&mut self, it: &$node<'a>) {
            if self.allows(it) {
                walk::$walk(self, it);
            }
        }
    )*};
}

impl<'a> Visit<'a> for Depth {
    fn enter_node(&mut self, _kind: AstKind<'a>) {
        self.current += 1;
    }

    fn leave_node(&mut self, _kind: AstKind<'a>) {
        self.current -= 1;
    }

    stop_at_limit! {
        visit_statement, walk_statement, Statement;
        visit_expression, walk_expression, Expression;
        visit_binding_pattern, walk_binding_pattern, BindingPattern;
        visit_assignment_target, walk_assignment_target, AssignmentTarget;
        visit_jsx_child, walk_jsx_child, JSXChild;
        visit_jsx_attribute_value, walk_jsx_attribute_value, JSXAttributeValue;
        visit_jsx_member_expression, walk_jsx_member_expression, JSXMemberExpression;
        visit_ts_type, walk_ts_type, TSType;
        visit_ts_type_name, walk_ts_type_name, TSTypeName;
    }
}
