//! The compiler's tables of the runtime's methods, against the built runtime.

use jscil_abi::{Layouts, Request};
use jscil_clr::{Entry, Helper, Settings, Target, Unit};
use jscil_frontend::{MemoryLoader, Options, load};
use jscil_hir::{Constant, Intrinsic};
use jscil_planner::{SccPolicy, plan};

use crate::support::Sandbox;

/// A CLR cannot compile a method that takes the address of one that it does not find by name and signature.
#[test]
fn every_helper_and_intrinsic_exists() {
    let (program, _) = load(&["a.js"], &Options::default(), &MemoryLoader::new().with_file("a.js", "")).unwrap();
    let layouts = Layouts::uniform(&program, Request::Generalized);
    let plan = plan(&program, &layouts, SccPolicy::Early);
    let target = Target::declare("a", &program, &layouts, &plan, Settings::default()).unwrap();
    let compiled = plan.order().map(|callable| {
        let mut unit = Unit::new(&target, callable);
        unit.emit(Entry::Internal, |method| {
            let runtime = method.runtime();
            let helpers = Helper::ALL.iter().map(|&helper| runtime.helper(helper));
            for handle in helpers.chain(Intrinsic::ALL.iter().map(|&intrinsic| runtime.intrinsic(intrinsic))) {
                method.ldftn(handle);
                method.pop();
            }
            method.constant(Constant::Undefined);
            method.ret();
        })?;
        unit.finish()
    });
    let image = target.write(compiled.collect::<Result<_, _>>().unwrap()).unwrap();

    let sandbox = Sandbox::new(&[("a.js", "")]);
    let assembly = sandbox.build("a.js", &[]);
    std::fs::write(&assembly, image.dll).unwrap();
    sandbox.assert_prints(&assembly, "");
}
