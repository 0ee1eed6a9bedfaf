//! The two-phase coordinator: a program in, the bytes of its assembly out.

use jscil_abi::{Layouts, Request};
use jscil_hir::Program;

use crate::compiler::OnStage;
use crate::{Code, Diagnostic, Format, Layout, Options, View, explain};

pub(crate) struct Output {
    pub dll: Vec<u8>,
    pub pdb: Option<Vec<u8>>,
    pub warnings: Vec<Diagnostic>,
}

/// Compiles `program` into the assembly `name`. It is called on a thread pool whose threads have large stacks.
pub(crate) fn compile(
    _program: &Program,
    name: &str,
    _options: &Options,
    _on_stage: OnStage,
) -> Result<Output, Vec<Diagnostic>> {
    Err(vec![Diagnostic::new(Code::Limit, name, "this build has no emitter")])
}

/// Runs the stages up to the one that `view` shows. It is called as [`compile`] is.
pub(crate) fn explain(
    program: &Program,
    name: &str,
    options: &Options,
    view: View,
    format: Format,
) -> Result<String, Vec<Diagnostic>> {
    let request = match options.layout {
        Layout::Generalized => Request::Generalized,
        Layout::Linked => Request::Linked,
    };
    let layouts = Layouts::uniform(program, request);
    match view {
        View::Layouts => Ok(explain::layouts(program, &layouts, format)),
        View::Plan => Ok(explain::plan(program, &jscil_planner::plan(program, &layouts, options.scc_policy), format)),
        View::Hir | View::Lir | View::Cil => {
            Err(vec![Diagnostic::new(Code::Limit, name, format!("this build has no {view:?} view"))])
        }
    }
}
