use jscil_abi::{Layouts, Request};
use jscil_frontend::{Goal, MemoryLoader, Options, load};
use jscil_lir::{Context, Function};
use jscil_planner::{SccPolicy, plan};

/// Gives `test` the function `f` of a script, before any pass.
pub fn with_lowered<T>(source: &str, test: impl FnOnce(Context, Function) -> T) -> T {
    let mut options = Options::default();
    options.goal = Some(Goal::Script);
    let (program, _) = load(&["main.js"], &options, &MemoryLoader::new().with_file("main.js", source)).unwrap();
    let layouts = Layouts::uniform(&program, Request::Generalized);
    let plan = plan(&program, &layouts, SccPolicy::Early);
    let (f, _) = program.callables.iter().find(|(_, callable)| program.strings.is(callable.name, "f")).unwrap();
    let context = Context::new(&program, &layouts, &plan);
    test(context, jscil_lir::lower(context, f))
}
