//! What kind of module a file is.

use std::path::Path;

use jscil_hir::ModuleKind;
use oxc_allocator::Allocator;
use oxc_ast::ast::Program;

use crate::diagnostic::Reporter;
use crate::input::paths;
use crate::parse::{self, Dialect};

/// What a file's name says about it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    /// The kind is `None` if it depends on the package and on the syntax.
    Code(Dialect, Option<ModuleKind>),
    Json,
    Addon,
    /// `require` takes it for JavaScript, and `import` refuses it.
    Unknown,
}

impl Format {
    pub fn of(file: &Path) -> Self {
        let (javascript, typescript) = (Dialect::default(), Dialect { typescript: true, jsx: false });
        match paths::extension(file).as_str() {
            "js" | "" => Self::Code(javascript, None),
            "mjs" => Self::Code(javascript, Some(ModuleKind::EsModule)),
            "cjs" => Self::Code(javascript, Some(ModuleKind::CommonJs)),
            "ts" => Self::Code(typescript, None),
            "mts" => Self::Code(typescript, Some(ModuleKind::EsModule)),
            "cts" => Self::Code(typescript, Some(ModuleKind::CommonJs)),
            "jsx" => Self::Code(Dialect { jsx: true, ..javascript }, None),
            "tsx" => Self::Code(Dialect { jsx: true, ..typescript }, None),
            "json" => Self::Json,
            "node" => Self::Addon,
            _ => Self::Unknown,
        }
    }

    pub fn dialect(self) -> Dialect {
        match self {
            Self::Code(dialect, _) => dialect,
            Self::Json | Self::Addon | Self::Unknown => Dialect::default(),
        }
    }
}

/// Parses a file as CommonJS, unless only an ECMAScript module can have its syntax.
pub(super) fn parse_either<'a>(
    allocator: &'a Allocator,
    source: &'a str,
    dialect: Dialect,
    reporter: &mut Reporter<'a>,
) -> Option<(ModuleKind, &'a Program<'a>)> {
    let (mut first, mut second) = (reporter.fresh(), reporter.fresh());
    let commonjs = parse::parse_dialect(allocator, source, ModuleKind::CommonJs, dialect, &mut first);
    if let (Some(tree), false) = (commonjs.tree, commonjs.has_module_syntax) {
        return Some((ModuleKind::CommonJs, tree));
    }
    let module = parse::parse_dialect(allocator, source, ModuleKind::EsModule, dialect, &mut second);
    // A parse that gives up leaves no statements to judge by, and then the one that got further is believed.
    let reach = |reporter: &Reporter<'_>| reporter.first_error().map(|error| error.position);
    let is_module = module.tree.is_some() || commonjs.has_module_syntax || reach(&second) > reach(&first);
    *reporter = if is_module { second } else { first };
    module.tree.map(|tree| (ModuleKind::EsModule, tree))
}
