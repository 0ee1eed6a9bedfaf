//! Running one test, and judging how it ended.

use anyhow::Result;

use super::case::{Case, Mode};
use super::suite::Suite;
use super::{Arguments, Failure};
use crate::batch::{Ending, Program, Session};

/// Runs a test in each of its modes, up to the first that fails.
pub fn run(session: &mut Session, suite: &Suite, case: &Case, arguments: &Arguments) -> Result<Option<Failure>> {
    let path = suite.test(&case.path);
    for &mode in case.modes().iter().take(if arguments.one_mode { 1 } else { usize::MAX }) {
        let prologue = if mode == Mode::Strict { "\"use strict\";\n" } else { "" };
        let program = Program {
            path: &path,
            source: &format!("{prologue}{}", case.source),
            is_module: mode == Mode::Module,
            includes: suite.dynamic_imports(case),
            emitter: arguments.emitter.as_deref(),
            layout: arguments.layout.as_deref(),
            debug: false,
        };
        let mut compiled = session.compile(&program)?;
        if arguments.verify {
            compiled = compiled.and_then(|assembly| session.verify(&assembly).map(|()| assembly));
        }
        let ending = match compiled {
            Ok(assembly) => session.run(&suite.preludes(case), &program, &assembly, case.has_flag("async"))?,
            Err(ending) => ending,
        };
        if let Some(message) = judge(case, &ending) {
            return Ok(Some(Failure { message: message.replace(['\n', '\r', '\t'], " "), mode }));
        }
    }
    Ok(None)
}

/// Says what is wrong with an ending, if anything is.
fn judge(case: &Case, ending: &Ending) -> Option<String> {
    match (ending, &case.negative) {
        (Ending::Completed(_), None) => None,
        (Ending::Error(error), Some(wanted)) if error.phase == wanted.phase && error.name == wanted.name => None,
        (_, None) => Some(ending.to_string()),
        (_, Some(wanted)) => Some(format!("wanted a {} {}, got {ending}", wanted.phase, wanted.name)),
    }
}
