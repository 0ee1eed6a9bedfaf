//! The two-phase coordinator: a program in, the bytes of its assembly out.

use jscil_clr::{Compiled, Settings, Target};
use jscil_hir::{CallableId, Program};
use jscil_metadata::Error;
use rayon::prelude::*;

use crate::compiler::OnStage;
use crate::emitters::lay_out;
use crate::{Code, Diagnostic, Format, Options, View, explain};

pub(crate) struct Output {
    pub dll: Vec<u8>,
    pub pdb: Option<Vec<u8>>,
    pub warnings: Vec<Diagnostic>,
}

/// Compiles `program` into the assembly `name`. It is called on a thread pool whose threads have large stacks.
pub(crate) fn compile(
    program: &Program,
    name: &str,
    options: &Options,
    on_stage: OnStage,
) -> Result<Output, Vec<Diagnostic>> {
    on_stage("layouts");
    let (layouts, warnings) = lay_out(program, options)?;
    on_stage("plan");
    let plan = jscil_planner::plan(program, &layouts, options.scc_policy);
    on_stage("declare");
    let target = Target::declare(name, program, &layouts, &plan, settings(options)).map_err(|it| limit(program, it))?;
    on_stage("bodies");
    let compiled = compile_bodies(&target).map_err(|it| limit(program, it))?;
    on_stage("write");
    let image = target.write(compiled).map_err(|it| limit(program, it))?;
    Ok(Output { dll: image.dll, pdb: image.pdb, warnings })
}

/// Runs the stages up to the one that `view` shows. It is called as [`compile`] is.
pub(crate) fn explain(
    program: &Program,
    name: &str,
    options: &Options,
    view: View,
    format: Format,
) -> Result<String, Vec<Diagnostic>> {
    let (layouts, _) = lay_out(program, options)?;
    let plan = jscil_planner::plan(program, &layouts, options.scc_policy);
    match view {
        View::Layouts => Ok(explain::layouts(program, &layouts, format)),
        View::Plan => Ok(explain::plan(program, &plan, format)),
        View::Hir => Ok(program.to_string()),
        View::Lir => {
            let mut context = jscil_lir::Context::new(program, &layouts, &plan);
            context.interruptible = options.interruptible;
            Ok(explain::lir(context))
        }
        View::Cil => {
            let target =
                Target::declare(name, program, &layouts, &plan, settings(options)).map_err(|it| limit(program, it))?;
            let compiled = compile_bodies(&target).map_err(|it| limit(program, it))?;
            let bodies = compiled.iter().flat_map(Compiled::bodies).map(|body| body.listing(&target.module));
            Ok([target.module.listing()].into_iter().chain(bodies).collect::<Vec<_>>().join("\n"))
        }
    }
}

fn settings(options: &Options) -> Settings {
    let mut settings = Settings::default();
    settings.debug = options.debug;
    settings.interruptible = options.interruptible;
    settings
}

/// Phase 2. A body depends only on declarations, so the threads cannot affect the result, which is in the plan's order.
fn compile_bodies(target: &Target) -> Result<Vec<Compiled>, Error> {
    let order: Vec<CallableId> = target.plan.order().collect();
    let results: Vec<_> = order.into_par_iter().map(|callable| compile_body(target, callable)).collect();
    results.into_iter().collect()
}

fn compile_body(target: &Target, callable: CallableId) -> Result<Compiled, Error> {
    if target.layouts.environment(callable).is_legacy_emitted() {
        jscil_emit_legacy::emit(target, callable)
    } else {
        jscil_emit_ir::emit(target, callable)
    }
}

fn limit(program: &Program, error: Error) -> Vec<Diagnostic> {
    let path = program.entries.first().map_or("", |&entry| &program.modules[entry].path);
    vec![Diagnostic::new(Code::Limit, path, error.to_string())]
}
