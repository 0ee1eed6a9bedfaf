//! What a debug build adds: source files, sequence points and the names of locals, for the portable PDB.

use jscil_hir::{BindingId, BindingKind, ModuleId, Program, Span};
use jscil_metadata::{
    AttributeArg, AttributeTarget, DocumentHandle, Local, MethodSig, ModuleBuilder, SourceSpan, Type,
};
use la_arena::ArenaMap;

use crate::scopes::identifier;
use crate::{Helper, Method};

/// The source file of each module. It is empty unless the build is for debugging.
pub(crate) type Documents = ArenaMap<ModuleId, DocumentHandle>;

/// Declares the source files, and asks the JIT not to optimise, so that every frame and local stays where it is.
pub(crate) fn declare(builder: &mut ModuleBuilder, program: &Program) -> Documents {
    let debuggable = builder.core_type("System.Diagnostics", "DebuggableAttribute");
    let signature = MethodSig::new_instance(Type::Void, [Type::Bool, Type::Bool]);
    let constructor = builder.method_ref(debuggable, ".ctor", signature);
    let (track, disable_optimizer) = (AttributeArg::Bool(true), AttributeArg::Bool(true));
    builder.add_attribute(AttributeTarget::Assembly, constructor, [track, disable_optimizer]);
    let documents = program.modules.iter().map(|(id, module)| {
        let file = program.source_root.join(&module.path);
        (id, builder.add_document(&file.to_string_lossy(), module.source.as_bytes()))
    });
    documents.collect()
}

impl Method<'_> {
    /// Says which variable a local holds, for debuggers.
    pub fn name_variable(&mut self, local: Local, binding: BindingId) {
        let program = self.target.program;
        if self.target.settings.debug && program.bindings[binding].kind != BindingKind::Temporary {
            self.il.name_local(local, &identifier(program, binding));
        }
    }

    /// Pops a `JsValue` into a local that has a variable's name and that only debuggers read. It is boxed, so that they
    /// show a number as a number.
    pub fn reveal(&mut self, binding: BindingId) {
        let local = self.revealed.get(&binding).copied().unwrap_or_else(|| {
            let local = self.il.new_local(Type::Object);
            self.name_variable(local, binding);
            self.revealed.insert(binding, local);
            local
        });
        self.helper(Helper::Box);
        self.il.stloc(local);
    }

    pub(crate) fn mark_sequence_point(&mut self, span: Span) {
        let program = self.target.program;
        let module = program.callables[self.callable].module;
        if let Some(&document) = self.target.documents.get(module) {
            let [start, end] = [span.start, span.end].map(|offset| program.modules[module].position(offset));
            let (start, end) = ((start.line, start.column), (end.line, end.column));
            self.il.sequence_point(SourceSpan { document, start, end });
        }
    }
}
