//! Shows the compiler's decisions as text, JSON or a Graphviz picture.
//!
//! Each subject is first gathered into a plain report, which is the JSON document. The other two formats are drawn from
//! the same report, so the three cannot disagree. Ids in a report are positions in the program's arenas.

mod graphviz;
mod layouts;
mod plan;

use jscil_abi::Layouts;
use jscil_hir::{CallableId, CallableKind, Program};
use jscil_planner::Plan;
use serde::Serialize;

/// The `version` of the JSON documents. Adding a field does not change it.
pub const JSON_VERSION: u32 = 1;

/// The stage whose result [`Compiler::explain`](crate::Compiler::explain) shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// Where each variable lives, and the environment of each callable.
    Layouts,
    /// The callables, their dependencies and the order of compilation.
    Plan,
    /// The desugared program.
    Hir,
    /// The optimised control-flow graphs.
    Lir,
    /// The emitted code.
    Cil,
}

impl View {
    /// Whether the view can be written in a format. Every view can be written as text.
    pub fn supports(self, format: Format) -> bool {
        format == Format::Text || matches!(self, Self::Layouts | Self::Plan)
    }
}

/// How to write an explanation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people.
    #[default]
    Text,
    /// For tools.
    Json,
    /// For Graphviz.
    Dot,
}

/// Describes the scope objects, and each callable's environment and variables.
pub fn layouts(program: &Program, layouts: &Layouts, format: Format) -> String {
    render(&layouts::Report::new(program, layouts), format)
}

/// Describes the stages, with each cycle's members and late-bound calls.
pub fn plan(program: &Program, plan: &Plan, format: Format) -> String {
    render(&plan::Report::new(program, plan), format)
}

/// Lists the optimised LIR of each callable that has any.
pub(crate) fn lir(context: jscil_lir::Context) -> String {
    let program = context.program;
    let functions = program.callables.iter().map(|(id, _)| {
        if context.layouts.environment(id).is_legacy_emitted() {
            format!("function {} is legacy-emitted, and has no LIR\n", printable(&Source::new(program, id).label()))
        } else {
            jscil_lir::build(context, id).display(program).to_string()
        }
    });
    functions.collect::<Vec<_>>().join("\n")
}

/// A subject that can be shown in every format.
trait Explanation: Serialize {
    fn lines(&self) -> Vec<String>;
    fn picture(&self) -> graphviz::Graph;
}

fn render(report: &impl Explanation, format: Format) -> String {
    match format {
        Format::Text => report.lines().iter().map(|line| printable(line) + "\n").collect(),
        Format::Json => serde_json::to_string_pretty(report).expect("a report has no map with odd keys") + "\n",
        Format::Dot => report.picture().finish(),
    }
}

/// Spells out control characters, which a quoted method name can hold, so that they cannot break a line or a terminal.
fn printable(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            result.extend(character.escape_default());
        } else {
            result.push(character);
        }
    }
    result
}

/// A callable, as its author knows it.
#[derive(Serialize)]
struct Source {
    id: u32,
    name: String,
    path: String,
    line: u32,
    column: u32,
}

impl Source {
    fn new(program: &Program, id: CallableId) -> Self {
        let position = program.position(id);
        Self {
            id: id.into_raw().into_u32(),
            name: callable_name(program, id),
            path: program.modules[program.callables[id].module].path.clone(),
            line: position.line,
            column: position.column,
        }
    }

    fn label(&self) -> String {
        format!("{}#{}", self.name, self.id)
    }

    fn place(&self) -> String {
        format!("{}:{}:{}", self.path, self.line, self.column)
    }
}

fn callable_name(program: &Program, id: CallableId) -> String {
    let callable = &program.callables[id];
    let name = program.strings.text(callable.name);
    match callable.kind {
        CallableKind::ModuleBody => "<module>".to_owned(),
        CallableKind::ModuleLink => "<link>".to_owned(),
        CallableKind::ClassInitializer(_) => "<initializer>".to_owned(),
        _ if name.is_empty() => "<anonymous>".to_owned(),
        _ => name,
    }
}
