//! Withdraws the syntax error that oxc gives to `{ function f() {} } let f;`.
//!
//! In sloppy code it moves a block's function to the scope of `var`s, where a later lexical declaration seems to clash
//! with it. The language only leaves such a function in its block.

use oxc_ast::AstKind;
use oxc_ast::ast::Program;
use oxc_ast_visit::Visit;
use oxc_diagnostics::OxcDiagnostic;
use oxc_semantic::Scoping;
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashMap;

/// The declarations that clash with nothing but the functions of a block, each with that block.
pub(crate) struct FalseClashes(FxHashMap<Span, Span>);

impl FalseClashes {
    pub fn find(tree: &Program<'_>, scoping: &Scoping) -> Self {
        let mut finder = Finder { scoping, ancestors: Vec::new(), found: FxHashMap::default() };
        finder.visit_program(tree);
        Self(finder.found)
    }

    pub fn explain(&self, error: &OxcDiagnostic) -> bool {
        let labels: Vec<_> = error.labels.iter().map(|label| Span::sized(label.offset(), label.len())).collect();
        matches!(labels[..], [first, second] if self.0.get(&second).is_some_and(|block| block.contains_inclusive(first)))
    }
}

struct Finder<'a, 's> {
    scoping: &'s Scoping,
    ancestors: Vec<AstKind<'a>>,
    found: FxHashMap<Span, Span>,
}

impl Finder<'_, '_> {
    /// The block that a function declaration here is scoped to, if it is not at the top of a function or a file.
    fn block(&self) -> Option<Span> {
        let is_transparent = |kind: &&AstKind| matches!(kind, AstKind::LabeledStatement(_) | AstKind::SwitchCase(_));
        match self.ancestors.iter().rfind(|kind| !is_transparent(kind))? {
            block @ (AstKind::BlockStatement(_) | AstKind::SwitchStatement(_) | AstKind::IfStatement(_)) => {
                Some(block.span())
            }
            _ => None,
        }
    }
}

impl<'a> Visit<'a> for Finder<'a, '_> {
    fn enter_node(&mut self, kind: AstKind<'a>) {
        if let AstKind::Function(function) = kind
            && let Some(id) = function.id.as_ref().filter(|_| function.is_declaration())
            && let Some(symbol) = id.symbol_id.get().filter(|&symbol| self.scoping.symbol_span(symbol) == id.span)
            && let Some(block) = self.block()
        {
            let declarations = self.scoping.symbol_redeclarations(symbol).iter().map(|it| it.span);
            let mut outside = declarations.filter(|&span| !block.contains_inclusive(span));
            if let (Some(only), None) = (outside.next(), outside.next()) {
                self.found.insert(only, block);
            }
        }
        self.ancestors.push(kind);
    }

    fn leave_node(&mut self, _: AstKind<'a>) {
        self.ancestors.pop();
    }
}

#[cfg(test)]
mod tests {
    use crate::{MemoryLoader, Options, load};

    fn compiles(source: &str) -> bool {
        load(&["main.cjs"], &Options::default(), &MemoryLoader::new().with_file("main.cjs", source)).is_ok()
    }

    #[test]
    fn a_block_function_clashes_only_within_its_block() {
        for source in [
            "{ function f() {} } let f;",
            "{ function f() {} function f() {} } class f {}",
            "{ function f() {} } { function f() {} } const f = 1;",
            "() => { switch (0) { case 0: l: function f() {} } let f; }",
            "if (0) function f() {} let f;",
            "if (0) function f() {} else function f() {} let f;",
        ] {
            assert!(compiles(source), "{source}");
        }
        for source in [
            "{ function f() {} let f; }",
            "{ function f() {} var f; } let f;",
            "{ function f() {} } let f; let f;",
            "{ function f() {} } let f; { var f; }",
            "{ function f() {} } function f() {} class f {}",
            "l: function f() {} let f;",
        ] {
            assert!(!compiles(source), "{source}");
        }
    }
}
