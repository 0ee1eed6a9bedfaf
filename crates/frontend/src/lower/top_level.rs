//! The top level of a file.

use jscil_hir::{CallableId, CallableKind, Flavor, Intrinsic, ModuleKind, StringId};
use oxc_ast::ast::Program;
use oxc_span::Span;

use super::functions::Header;
use super::receiver::This;
use super::{Lowerer, Statements};
use crate::analysis::{Role, ScopeId, SymbolKind};

impl<'a> Lowerer<'a, '_, '_> {
    pub(super) fn top_level(&mut self, tree: &'a Program<'a>, kind: ModuleKind) -> CallableId {
        let function = self.analysis.function_of(tree, Role::Own);
        let header = Header {
            kind: CallableKind::ModuleBody,
            flavor: if self.linkage().is_async { Flavor::Async } else { Flavor::Plain },
            strict: function.strict,
            name: StringId::EMPTY,
            span: Span::sized(0, self.source.len() as u32),
        };
        let this = match kind {
            ModuleKind::Script => This::Global,
            ModuleKind::CommonJs => This::Exports,
            ModuleKind::EsModule => This::Undefined,
        };
        self.callable(header, Some(this.into()), |this, out| {
            match kind {
                ModuleKind::Script => this.declare_globals(function.variables, out),
                ModuleKind::CommonJs => {
                    this.declare_all(function.variables);
                    this.bind_commonjs_names(function.variables, out);
                }
                ModuleKind::EsModule => this.instantiate_module(tree, function.variables, out),
            }
            if kind != ModuleKind::EsModule {
                this.instantiate_functions(function.variables, out);
            }
            this.statement_list(&tree.body, out);
        })
    }

    /// GlobalDeclarationInstantiation. The intrinsic's text has a line for each name, after a letter for its kind.
    fn declare_globals(&mut self, scope: ScopeId<'a>, out: &mut Statements) {
        let mut text = String::new();
        for &symbol in &self.analysis.scopes[scope].symbols {
            let symbol = &self.analysis.symbols[symbol];
            text.push(match symbol.kind {
                SymbolKind::Let => 'l',
                SymbolKind::Const => 'c',
                SymbolKind::Function => 'f',
                _ if symbol.block_function_only => 'b',
                _ => 'v',
            });
            text.extend([symbol.name, "\n"]);
        }
        if !text.is_empty() {
            out.push(self.eval(self.site_intrinsic(Intrinsic::DeclareGlobals, self.intern(&text), &[])));
        }
    }

    fn bind_commonjs_names(&mut self, scope: ScopeId<'a>, out: &mut Statements) {
        let analysis = self.analysis;
        for &id in &analysis.scopes[scope].symbols {
            let symbol = &analysis.symbols[id];
            let Some(binding) = self.binding_of(id).filter(|_| symbol.kind == SymbolKind::Host) else { continue };
            let value = match symbol.name {
                "exports" => self.this(Span::default()),
                "module" => self.intrinsic(Intrinsic::CommonJsModule, &[]),
                "require" => self.intrinsic(Intrinsic::CommonJsRequire, &[]),
                "__filename" => self.intrinsic(Intrinsic::ModuleFileName, &[]),
                _ => self.intrinsic(Intrinsic::ModuleFolder, &[]),
            };
            out.push(self.store(binding, value));
        }
    }
}
